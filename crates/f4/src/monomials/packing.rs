//! Exponent vectors packed into words, several to a word.
//!
//! The top bit of each field is a guard that stays clear. So a product is a sum of words in which
//! a set guard means overflow, and divisibility is one subtraction a word.

use multirees_rings::checkpoint;
use smallvec::SmallVec;

use crate::tuning::FEW_VARIABLES;

/// The fields of a word in the narrowest layout.
const MOST_FIELDS: usize = 8;
const INLINE_WORDS: usize = 8;

pub(crate) type Packed = SmallVec<[u64; INLINE_WORDS]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) variables: usize,
    pub(crate) words: usize,
    /// The position of a field's guard.
    value_bits: u32,
    field_bits: u32,
    guards: u64,
    /// The exponents 1, 2, ... that a mask tells apart.
    mask_levels: u32,
}

impl Layout {
    /// The narrowest layout that leaves some room above `largest_exponent`.
    pub(crate) fn fitting(variables: usize, largest_exponent: u32) -> Self {
        let fits = |bits: &u32| u64::from(largest_exponent) >> (bits - 2) == 0;
        Self::new(variables, [8, 16, 32].into_iter().find(fits).unwrap_or(64))
    }

    fn new(variables: usize, field_bits: u32) -> Self {
        let value_bits = (field_bits - 1).min(u32::BITS);
        let fields = 64 / field_bits;
        let guards = (0..fields).map(|field| 1 << (field * field_bits + value_bits)).sum();
        let words = variables.div_ceil(fields as usize).max(1);
        let mask_levels = if variables <= FEW_VARIABLES {
            (64 / variables.max(1) as u32).min(32)
        } else {
            (field_bits / words as u32).max(1)
        };
        Self { variables, words, value_bits, field_bits, guards, mask_levels }
    }

    /// The next wider layout, unless this one holds every `u32` already.
    pub(crate) fn widened(&self) -> Option<Self> {
        (self.field_bits < 64).then(|| Self::new(self.variables, 2 * self.field_bits))
    }

    /// Which of the four widths this is, from 0 for the narrowest.
    pub(crate) fn width(&self) -> usize {
        self.field_bits.ilog2() as usize - 3
    }

    /// Monomials of this layout, one after the other, in a wider one.
    pub(crate) fn repack(&self, words: &[u64], wider: &Self) -> Vec<u64> {
        debug_assert!(wider.field_bits >= self.field_bits && wider.variables == self.variables);
        let repacked = |monomial| wider.pack(&Vec::from_iter(self.exponents(monomial)));
        words.chunks_exact(self.words).flat_map(repacked).collect()
    }

    #[inline]
    fn place(&self, variable: usize) -> (usize, usize) {
        let bit = variable * self.field_bits as usize;
        (bit / 64, bit % 64)
    }

    pub(crate) fn pack(&self, exponents: &[u32]) -> Packed {
        checkpoint(exponents.len());
        let mut packed = Packed::from_elem(0, self.words);
        for (variable, &exponent) in exponents.iter().enumerate() {
            debug_assert!(u64::from(exponent) >> self.value_bits == 0, "the exponent fits");
            let (word, shift) = self.place(variable);
            packed[word] |= u64::from(exponent) << shift;
        }
        packed
    }

    #[inline]
    pub(crate) fn exponents(&self, packed: &[u64]) -> impl Iterator<Item = u32> {
        let largest = (1 << self.value_bits) - 1;
        (0..self.variables).map(move |variable| {
            let (word, shift) = self.place(variable);
            (packed[word] >> shift & largest) as u32
        })
    }

    pub(crate) fn largest_exponent(&self) -> u32 {
        u32::MAX >> (u32::BITS - self.value_bits)
    }

    /// The largest monomial in these variables, which as a mask selects them.
    pub(crate) fn fields(&self, variables: &[usize]) -> Packed {
        let mut exponents = vec![0; self.variables];
        variables.iter().for_each(|&i| exponents[i] = self.largest_exponent());
        self.pack(&exponents)
    }

    #[inline]
    pub(crate) fn overflows(&self, packed: &[u64]) -> bool {
        packed.iter().fold(0, |any, word| any | word) & self.guards != 0
    }

    #[inline]
    pub(crate) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).fold(0, |any, (a, b)| any | b.wrapping_sub(*a)) & self.guards == 0
    }

    /// `a - b` in each field where that is positive, and 0 elsewhere.
    #[inline]
    pub(crate) fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let positive = difference & self.guards;
        difference & (positive - (positive >> self.value_bits))
    }

    #[inline]
    pub(crate) fn lcm(&self, a: &[u64], b: &[u64]) -> Packed {
        combine(a, b, |a, b| b + self.excess(a, b))
    }

    /// The lowest bit of every field.
    #[inline]
    pub(crate) fn units(&self) -> u64 {
        self.guards >> self.value_bits
    }

    /// Whole fields for the lowest bits in `units`.
    #[inline]
    pub(crate) fn spread(&self, units: u64) -> u64 {
        (units << self.value_bits) - units
    }

    /// The variables that occur, with their exponents.
    #[inline]
    pub(crate) fn each_factor(&self, packed: &[u64], mut visit: impl FnMut(usize, u32)) {
        let (shift, largest) = (self.field_bits.trailing_zeros(), (1 << self.value_bits) - 1);
        for (index, &word) in packed.iter().enumerate() {
            let mut flags = self.exceeding(word, 0);
            while flags != 0 {
                let bit = flags.trailing_zeros() as usize;
                visit((index * 64 + bit) >> shift, (word >> bit & largest) as u32);
                flags &= flags - 1;
            }
        }
    }

    #[inline]
    pub(crate) fn exponent(&self, packed: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.place(variable);
        (packed[word] >> shift & ((1 << self.value_bits) - 1)) as u32
    }

    /// The linear form with these weights of the variables.
    pub(crate) fn form(&self, weights: &[u64]) -> LinearForm {
        let pad = |weights: &[u64]| std::array::from_fn(|i| weights.get(i).copied().unwrap_or(0));
        let by_word = weights.chunks(64 / self.field_bits as usize).map(pad).enumerate();
        LinearForm {
            weights: by_word.filter(|(_, weights)| *weights != [0; MOST_FIELDS]).collect(),
            shifts: std::array::from_fn(|i| i as u64 * u64::from(self.field_bits) % 64),
            largest: (1 << self.value_bits) - 1,
        }
    }

    /// The lowest bit of each field that is greater than `level`.
    #[inline]
    fn exceeding(&self, word: u64, level: u32) -> u64 {
        let lowered = (word | self.guards) - self.units() * u64::from(level + 1);
        (lowered & self.guards) >> self.value_bits
    }

    /// A summary whose bits are a subset of those of any multiple: each variable's exponent in
    /// unary, cut off at its share of the word. With too many variables, several share a bit.
    #[inline(always)]
    pub(crate) fn divisibility_mask(&self, packed: &[u64]) -> u64 {
        let (levels, mut mask) = (self.mask_levels, 0);
        if self.variables <= FEW_VARIABLES {
            for (exponent, variable) in self.exponents(packed).zip(0..) {
                mask |= ((1u64 << exponent.min(levels)) - 1) << (variable * levels);
            }
            return mask;
        }
        // All fields of a word are compared at once, and the words fill the gaps between those bits.
        let by_words = |packed: &[u64], levels: u32| {
            let mut mask = 0;
            for (&word, index) in packed.iter().zip(0..) {
                for level in 0..levels {
                    mask |= self.exceeding(word, level).rotate_left(index * levels + level);
                }
            }
            mask
        };
        // Constant bounds let the compiler unroll the usual cases.
        match (packed.len(), levels) {
            (3, 2) => by_words(&packed[..3], 2),
            (4, 2) => by_words(&packed[..4], 2),
            (_, 1) => by_words(packed, 1),
            _ => by_words(packed, levels),
        }
    }

    /// The first sixteen exponents in a byte each, cut off at `largest`.
    #[inline(always)]
    pub(crate) fn first_exponents(&self, packed: &[u64], largest: u8) -> [u64; 2] {
        if self.field_bits == u8::BITS {
            let cut = |word: u64| word - self.excess(word, self.units() * u64::from(largest));
            return [cut(packed[0]), packed.get(1).map_or(0, |&word| cut(word))];
        }
        let mut bytes = [0; 2];
        for (i, exponent) in self.exponents(packed).enumerate().take(2 * MOST_FIELDS) {
            bytes[i / 8] |= u64::from(exponent.min(largest.into())) << (i % 8 * 8);
        }
        bytes
    }

    /// The bit of a mask which says exactly that this variable has a higher exponent, or 0 if no bit does.
    pub(crate) fn mask_bit_above(&self, variable: usize, exponent: u32) -> u64 {
        let (levels, (word, shift)) = (self.mask_levels, self.place(variable));
        if exponent >= levels {
            0
        } else if self.variables <= FEW_VARIABLES {
            1 << (variable as u32 * levels + exponent)
        } else if self.words <= self.field_bits as usize {
            1 << (shift as u32 + word as u32 * levels + exponent)
        } else {
            0
        }
    }

    #[inline]
    pub(crate) fn weight(&self, packed: &[u64], weights: &[u32]) -> u128 {
        let mut sum = 0;
        if !weights.is_empty() {
            self.each_factor(packed, |i, e| {
                sum += u128::from(u64::from(e) * u64::from(weights[i]))
            });
        }
        sum
    }
}

/// A linear form on packed monomials, modulo 2⁶⁴, that treats all fields of a word at once.
#[derive(Clone, Debug)]
pub(crate) struct LinearForm {
    /// The words that count, with a weight for each field.
    weights: Vec<(usize, [u64; MOST_FIELDS])>,
    shifts: [u64; MOST_FIELDS],
    largest: u64,
}

impl LinearForm {
    #[inline(always)]
    pub(crate) fn value(&self, packed: &[u64]) -> u64 {
        let mut sums = [0u64; MOST_FIELDS];
        for (word, weights) in &self.weights {
            let word = packed[*word];
            for i in 0..MOST_FIELDS {
                let exponent = word >> self.shifts[i] & self.largest;
                sums[i] = sums[i].wrapping_add(exponent.wrapping_mul(weights[i]));
            }
        }
        sums.into_iter().fold(0, u64::wrapping_add)
    }
}

/// `a / b` for a divisor `b`.
#[inline]
pub(crate) fn quotient(a: &[u64], b: &[u64]) -> Packed {
    combine(a, b, |a, b| a - b)
}

/// Word by word. Collecting an iterator would test the capacity for each.
#[inline]
fn combine(a: &[u64], b: &[u64], word: impl Fn(u64, u64) -> u64) -> Packed {
    let mut result = if a.len() <= INLINE_WORDS {
        Packed::from_buf_and_len([0; INLINE_WORDS], a.len())
    } else {
        Packed::from_elem(0, a.len())
    };
    result.iter_mut().zip(a.iter().zip(b)).for_each(|(result, (&a, &b))| *result = word(a, b));
    result
}

#[cfg(test)]
mod tests {
    use multirees_poly::Monomial;

    use super::*;
    use crate::monomials::random_exponents;

    #[test]
    fn packed_monomials_behave_as_exponent_vectors() {
        for variables in [0, 1, 7, 8, 33, 70] {
            for largest in [1, 63, 64, 40_000, u32::MAX] {
                let layout = Layout::fitting(variables, largest);
                let unpack = |packed: &[u64]| layout.exponents(packed).collect::<Monomial>();
                for pair in random_exponents(variables, largest, 40).windows(2) {
                    let (a, b) = (&pair[0], &pair[1]);
                    let (packed, lcm) =
                        (layout.pack(a), layout.lcm(&layout.pack(a), &layout.pack(b)));
                    assert_eq!((&unpack(&packed), unpack(&lcm)), (a, a.lcm(b)));
                    assert_eq!(unpack(&quotient(&lcm, &packed)), b.colon(a));
                    assert_eq!(layout.divides(&packed, &layout.pack(b)), a.divides(b));
                    assert!(layout.divides(&packed, &lcm));
                    assert_eq!(
                        layout.divisibility_mask(&packed) & !layout.divisibility_mask(&lcm),
                        0
                    );
                    let (mask, mut factors) = (layout.divisibility_mask(&packed), Vec::new());
                    layout.each_factor(&packed, |i, exponent| factors.push((i, exponent)));
                    assert_eq!(factors, Vec::from_iter(a.support().map(|i| (i, a[i]))));
                    for i in 0..variables {
                        let bit = layout.mask_bit_above(i, b[i]);
                        assert!(bit == 0 || (mask & bit != 0) == (a[i] > b[i]));
                    }
                    if let Some(wider) = layout.widened() {
                        assert_eq!(layout.repack(&packed, &wider), *wider.pack(a));
                    }
                }
            }
        }
    }
}
