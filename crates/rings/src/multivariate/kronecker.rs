//! Kronecker's substitution: monomials within known degrees as single numbers that add when the
//! monomials multiply. Variables that do not occur take no room.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::support::Support;

/// A monomial as bit fields, for a heap.
pub(super) trait Key: Ord + Clone + Default {
    fn set(&mut self, exponent: u64, shift: u32);
    fn get(&self, shift: u32, mask: u64) -> u64;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Option<Self>;
}

macro_rules! machine_keys {
    ($($Word:ty),*) => {$(
        impl Key for $Word {
            #[inline]
            fn set(&mut self, exponent: u64, shift: u32) {
                *self |= Self::from(exponent) << shift;
            }

            #[inline]
            fn get(&self, shift: u32, mask: u64) -> u64 {
                (self >> shift) as u64 & mask
            }

            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn minus(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }
        }
    )*};
}

machine_keys!(u64, u128);

impl Key for BigUint {
    fn set(&mut self, exponent: u64, shift: u32) {
        if exponent != 0 {
            *self |= Self::from(exponent) << shift;
        }
    }

    fn get(&self, shift: u32, mask: u64) -> u64 {
        let mut words = self.iter_u64_digits().skip(shift as usize / 64).map(u128::from);
        let low = words.next().unwrap_or(0);
        (low | words.next().unwrap_or(0) << 64).get(shift % 64, mask)
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self - other)
    }
}

struct Digit {
    variable: usize,
    degree: u64,
    shift: u32,
    mask: u64,
    stride: u64,
}

pub(super) struct Kronecker {
    /// The last variable first.
    digits: SmallVec<[Digit; 8]>,
    /// The bits of a key.
    pub(super) bits: u32,
    /// The number of monomials within the degrees, saturated.
    pub(super) volume: u64,
}

impl Kronecker {
    pub(super) fn new(degrees: &[u64]) -> Self {
        let (mut digits, mut bits, mut volume) = (SmallVec::new(), 0, 1u64);
        for (variable, &degree) in degrees.iter().enumerate().rev().filter(|(_, d)| **d > 0) {
            let mask = u64::MAX >> degree.leading_zeros();
            digits.push(Digit { variable, degree, shift: bits, mask, stride: volume });
            bits += mask.count_ones();
            volume = volume.saturating_mul(degree + 1);
        }
        Self { digits, bits, volume }
    }

    pub(super) fn keys<K: Key>(&self, support: &Support) -> Vec<K> {
        let mut keys = vec![K::default(); support.len()];
        for digit in &self.digits {
            let column = support.column(digit.variable);
            keys.iter_mut().zip(column).for_each(|(key, e)| key.set(e, digit.shift));
        }
        keys
    }

    /// The `(variable, exponent)` of a key.
    #[inline]
    pub(super) fn of_key(&self, key: &impl Key) -> impl Iterator<Item = (usize, u64)> + Clone {
        self.digits.iter().map(|digit| (digit.variable, key.get(digit.shift, digit.mask)))
    }

    /// Positions in an array of `volume` entries.
    pub(super) fn indices(&self, support: &Support) -> Vec<usize> {
        let mut indices = vec![0; support.len()];
        for digit in &self.digits {
            let column = support.column(digit.variable);
            indices.iter_mut().zip(column).for_each(|(i, e)| *i += (e * digit.stride) as usize);
        }
        indices
    }

    /// The `(variable, exponent)` of a position.
    #[inline]
    pub(super) fn of_index(&self, index: usize) -> impl Iterator<Item = (usize, u64)> + Clone {
        debug_assert!(self.volume >> 32 == 0);
        self.digits.iter().scan(index as u32, |rest, digit| {
            let radix = digit.degree as u32 + 1;
            let exponent = *rest % radix;
            *rest /= radix;
            Some((digit.variable, exponent.into()))
        })
    }
}
