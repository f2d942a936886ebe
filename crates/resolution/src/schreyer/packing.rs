//! Monomials as words, with a field of bits for each variable.
//!
//! The top bit of each field is spare, so that a subtraction shows which exponents are smaller. The
//! last variable has the highest field of the first word. Among monomials of one degree, increasing
//! words are then decreasing monomials in reverse lexicographic order.

pub(crate) struct Packing {
    variables: usize,
    bits: usize,
    /// The length of a monomial.
    pub(crate) words: usize,
    spare: u64,
}

impl Packing {
    /// For exponents up to `largest`.
    pub(super) fn new(variables: usize, largest: u32) -> Self {
        let bits = largest.max(1).ilog2() as usize + 2;
        let spare = (1..=64 / bits).map(|field| 1 << (field * bits - 1)).sum();
        Self { variables, bits, words: variables.div_ceil(64 / bits).max(1), spare }
    }

    /// The word and the shift of a variable.
    fn place(&self, variable: usize) -> (usize, usize) {
        let (field, fields) = (self.variables - 1 - variable, 64 / self.bits);
        (field / fields, (fields - 1 - field % fields) * self.bits)
    }

    /// Appends the monomial with these exponents.
    pub(super) fn pack(&self, exponents: &[u32], out: &mut Vec<u64>) {
        let start = out.len();
        out.resize(start + self.words, 0);
        for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
            debug_assert_eq!(u64::from(exponent) >> (self.bits - 1), 0);
            let (word, shift) = self.place(variable);
            out[start + word] |= u64::from(exponent) << shift;
        }
    }

    pub(super) fn exponents(&self, monomial: &[u64]) -> Vec<u32> {
        let (mut exponents, fields) = (vec![0; self.variables], 64 / self.bits);
        for (chunk, word) in exponents.rchunks_mut(fields).zip(monomial) {
            for (exponent, field) in chunk.iter_mut().rev().zip((0..fields).rev()) {
                *exponent = (word >> (field * self.bits) & ((1 << self.bits) - 1)) as u32;
            }
        }
        exponents
    }

    #[inline]
    pub(super) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| ((b | self.spare) - a) & self.spare == self.spare)
    }

    /// Sets `out` to a divided by its gcd with b.
    pub(super) fn colon(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
            let difference = (a | self.spare) - b;
            let nonnegative = difference & self.spare;
            *out = difference & (nonnegative - (nonnegative >> (self.bits - 1)));
        }
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::*;

    #[test]
    fn words_behave_as_exponents() {
        let mut random = Random::new(1);
        for (variables, largest) in [(0, 1), (1, u32::MAX), (3, 7), (3, 8), (40, 1), (70, 300)] {
            let packing = Packing::new(variables, largest);
            let packed = |exponents: &[u32]| {
                let mut words = Vec::new();
                packing.pack(exponents, &mut words);
                words
            };
            for _ in 0..50 {
                let mut draw = |_| random.below(u64::from(largest) + 1) as u32;
                let [a, b] = [(); 2].map(|()| Vec::from_iter((0..variables).map(&mut draw)));
                let colon = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| a.saturating_sub(*b)));
                let mut out = vec![0; packing.words];
                packing.colon(&packed(&a), &packed(&b), &mut out);
                assert_eq!(packing.exponents(&out), colon);
                assert!(packing.divides(&out, &packed(&a)));
                assert_eq!(
                    packing.divides(&packed(&a), &packed(&b)),
                    colon.iter().all(|&e| e == 0)
                );
                assert_eq!(packed(&a).cmp(&packed(&b)), a.iter().rev().cmp(b.iter().rev()));
            }
        }
    }
}
