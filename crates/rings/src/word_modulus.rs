//! Arithmetic modulo a machine word, with precomputed reciprocals in place of division.

use std::fmt;
use std::num::NonZeroU64;

/// A modulus n below 2⁶⁴, for residues in `0..n`. Other arguments give meaningless results.
///
/// ```
/// let modulus = multirees_rings::WordModulus::new(12.try_into()?);
/// assert_eq!(modulus.mul_add(5, 7, 3), 2);
/// # Ok::<(), std::num::TryFromIntError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct WordModulus {
    value: u64,
    /// Barrett's ⌊(2⁶⁴ - 1) / n⌋, which divides one word.
    narrow: u64,
    /// The reciprocal of Möller and Granlund, which divides two: the low word of ⌊(2¹²⁸ - 1) / d⌋, where d
    /// is n shifted up to the top bit.
    wide: u64,
}

impl WordModulus {
    /// The modulus `n`.
    pub fn new(n: NonZeroU64) -> Self {
        let wide = u128::MAX / u128::from(n.get() << n.leading_zeros());
        Self { value: n.get(), narrow: u64::MAX / n, wide: wide as u64 }
    }

    /// The number n.
    #[inline]
    pub fn get(&self) -> u64 {
        self.value
    }

    /// The residue of any word.
    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.narrow)) >> 64) as u64;
        self.subtract_once(a - quotient * self.value)
    }

    /// The residue of a b + c.
    #[inline]
    pub fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.value >> 32 == 0 {
            self.reduce(a.wrapping_mul(b).wrapping_add(c))
        } else {
            self.reduce_wide(u128::from(a) * u128::from(b) + u128::from(c))
        }
    }

    /// The residue of a number below 2⁶⁴ n.
    #[inline]
    pub(crate) fn reduce_wide(&self, a: u128) -> u64 {
        let shift = self.value.leading_zeros() & 63;
        let (divisor, a) = (self.value << shift, a << shift);
        let estimate = (u128::from(self.wide) * (a >> 64)).wrapping_add(a);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (a as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if rest > estimate as u64 {
            rest = rest.wrapping_add(divisor);
        }
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }

    /// The residue of a number below 2 n.
    #[inline]
    pub(crate) fn subtract_once(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.value))
    }
}

impl fmt::Debug for WordModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_division_at_every_size() {
        let random = &mut Random::new(0);
        for bits in 1..=64 {
            let top = u64::MAX >> (64 - bits);
            for n in [top, top / 2 + 1, random.below(top) + 1] {
                let modulus = WordModulus::new(n.try_into().unwrap());
                let residues = [0, n / 2, n - 1, random.below(n), random.below(n)];
                for (a, b) in residues.iter().flat_map(|&a| residues.map(|b| (a, b))) {
                    let expected = (u128::from(a) * u128::from(b) + u128::from(a)) % u128::from(n);
                    assert_eq!(u128::from(modulus.mul_add(a, b, a)), expected, "{a} {b} {n}");
                }
                for a in [0, n, u64::MAX, random.word()] {
                    assert_eq!(modulus.reduce(a), a % n);
                }
            }
        }
    }
}
