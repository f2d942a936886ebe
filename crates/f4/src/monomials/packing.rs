//! Exponent vectors packed into words, several to a word.
//!
//! The top bit of each field is a guard that stays clear. So a product is a sum of words in which
//! a set guard means overflow, and divisibility is one subtraction a word.

use multirees_rings::checkpoint;
use smallvec::SmallVec;

pub(crate) type Packed = SmallVec<[u64; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) variables: usize,
    pub(crate) words: usize,
    /// The position of a field's guard.
    value_bits: u32,
    field_bits: u32,
    guards: u64,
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
        Self { variables, words, value_bits, field_bits, guards }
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

    /// The largest monomial in these variables, which as a mask selects them.
    pub(crate) fn fields(&self, variables: &[usize]) -> Packed {
        let mut exponents = vec![0; self.variables];
        variables.iter().for_each(|&i| exponents[i] = u32::MAX >> (u32::BITS - self.value_bits));
        self.pack(&exponents)
    }

    #[inline]
    pub(crate) fn overflows(&self, packed: &[u64]) -> bool {
        packed.iter().fold(0, |any, word| any | word) & self.guards != 0
    }

    #[inline]
    pub(crate) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| b.wrapping_sub(*a) & self.guards == 0)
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
        a.iter().zip(b).map(|(&a, &b)| b + self.excess(a, b)).collect()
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

    /// A summary whose bits are a subset of those of any multiple: each variable's exponent in
    /// unary, cut off at its share of the word.
    pub(crate) fn divisibility_mask(&self, packed: &[u64]) -> u64 {
        let share = (64 / self.variables.max(1) as u32).clamp(1, 32);
        self.exponents(packed).zip(0u32..).fold(0, |mask, (exponent, variable)| {
            mask | ((1u64 << exponent.min(share)) - 1).wrapping_shl(variable * share)
        })
    }

    pub(crate) fn weight(&self, packed: &[u64], weights: &[u32]) -> u128 {
        let parts = self.exponents(packed).zip(weights);
        parts.map(|(e, &weight)| u128::from(u64::from(e) * u64::from(weight))).sum()
    }
}

/// `a / b` for a divisor `b`.
#[inline]
pub(crate) fn quotient(a: &[u64], b: &[u64]) -> Packed {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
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
                    if let Some(wider) = layout.widened() {
                        assert_eq!(layout.repack(&packed, &wider), *wider.pack(a));
                    }
                }
            }
        }
    }
}
