//! The seeded source of every random choice.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, RngExt, SeedableRng};

use crate::{BigInt, PrimeField};

/// A seeded generator. Its stream is fixed within a release, and is not cryptographic.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A uniform 64-bit word.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number in `0..bound`, or 0 if `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.random_range(0..bound.max(1))
    }

    /// A uniform number of at most so many bits.
    pub fn integer(&mut self, bits: u64) -> BigInt {
        let words = bits.div_ceil(64);
        (0..words).fold(BigInt::ZERO, |n, _| (n << 64) + self.word()) >> (64 * words - bits)
    }

    /// The field of a uniform prime between 2³⁰ and 2³¹, of which there are about 50 million.
    pub fn prime_field(&mut self) -> PrimeField {
        loop {
            if let Ok(field) = PrimeField::new(1 << 30 | self.word() >> 34 | 1) {
                return field;
            }
        }
    }
}

impl multirees_control::Seeded for Random {
    fn seeded(seed: u64) -> Self {
        Self::new(seed)
    }
}
