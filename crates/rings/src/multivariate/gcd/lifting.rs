//! Gcds over Z from their images modulo primes (Brown).
//!
//! The first prime finds the monomials. The coefficients are combined by the Chinese remainder
//! theorem, and offered as soon as they are much smaller than the modulus.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::bounds::Shapes;
use super::interpolation::{Inputs, Problem, interpolate};
use super::trie::Trie;
use super::{Attempt, GcdDomain};
use crate::euclid::remainders_until;
use crate::multivariate::coefficients::{HybridIntegers, WordField};
use crate::multivariate::sparse::Poly;
use crate::multivariate::support::Exponents;
use crate::{HybridInt, PrimeField, Random, Rationals, Ring, checkpoint, long};

/// A wrong residue is so many bits shorter than the modulus with a chance of 2^-MARGIN.
const MARGIN: u64 = 10;

pub(super) fn random_prime(random: &mut Random) -> WordField {
    loop {
        if let Ok(prime) = PrimeField::new(1 << 62 | random.word() >> 2 | 1) {
            return WordField::new(prime);
        }
    }
}

impl Attempt {
    /// Finding a prime takes longer than a small gcd, so first attempts share theirs.
    pub(super) fn prime(&mut self, index: usize) -> WordField {
        static SHARED: [OnceLock<WordField>; 64] = [const { OnceLock::new() }; 64];
        match SHARED.get(index) {
            Some(shared) if self.number == 0 => {
                *shared.get_or_init(|| random_prime(&mut Random::new(!(index as u64))))
            }
            _ => random_prime(&mut self.random),
        }
    }

    /// When to give up on monomials that may be wrong. A factor is at most as long as the inputs'
    /// `words` and one bit for each degree (Gelfond). Fractions get more room in later attempts.
    pub(super) fn most_primes(&self, problem: &Problem, words: u64) -> usize {
        let degrees: usize = problem.tries[0].0.iter().map(|level| level.degree).sum();
        (4 + 4 * words as usize + degrees / 32) << self.number
    }
}

/// Integers of least absolute value with given residues.
pub(super) struct Remainders {
    modulus: BigInt,
    values: Vec<BigInt>,
}

impl Remainders {
    pub(super) fn new() -> Self {
        Self { modulus: BigInt::one(), values: Vec::new() }
    }

    /// `None` for a repeated prime.
    pub(super) fn add(&mut self, k: &WordField, residues: &[u64]) -> Option<()> {
        let (inverse, p) = (k.inverse(&k.integer(&self.modulus))?, k.modulus());
        self.values.resize(residues.len(), BigInt::ZERO);
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let digit = k.mul(&k.sub(residue, &k.integer(value)), &inverse);
            *value += &self.modulus * (digit as i64 - if digit > p / 2 { p as i64 } else { 0 });
        }
        self.modulus *= p;
        Some(())
    }

    fn are_small(&self) -> bool {
        self.values.iter().all(|value| value.bits() + MARGIN < self.modulus.bits())
    }

    /// Wang's reconstruction. The denominators so far usually serve for the next value too.
    pub(super) fn fractions(&self) -> Option<Vec<BigRational>> {
        let bits = (self.modulus.bits() - MARGIN) / 2;
        let mut denominator = BigInt::one();
        let fraction = |value: &BigInt| {
            let scaled = long::product(value, &denominator);
            let [_, found] = remainders_until(&self.modulus, &scaled, bits);
            denominator *= found.cofactor.abs();
            if denominator.bits() > bits {
                return None;
            }
            Rationals.fraction(found.value * found.cofactor.signum(), denominator.clone())
        };
        self.values.iter().map(fraction).collect()
    }
}

pub(super) fn longest<K: Ring>(k: &K, inputs: &Inputs<K::Element>) -> u64 {
    inputs.iter().flatten().map(|c| k.words(c)).max().unwrap_or(0)
}

fn reduce(k: &WordField, values: &[HybridInt]) -> Vec<u64> {
    values.iter().map(|c| k.hybrid(c)).collect()
}

impl GcdDomain for HybridIntegers {
    fn common_factor(&self, values: &[HybridInt]) -> HybridInt {
        checkpoint(values.len());
        let mut gcd = HybridInt::ZERO;
        // Starting at both ends finds a short value sooner.
        for value in values.last().into_iter().chain(values) {
            gcd = gcd.gcd(value);
            if self.is_one(&gcd) {
                break;
            }
        }
        gcd
    }

    fn normalizer(&self, leading: &HybridInt) -> HybridInt {
        HybridInt::from(if leading.big().is_negative() { -1 } else { 1 })
    }

    fn suits_euclid(&self) -> bool {
        false
    }

    fn bounds(&self, shapes: &Shapes, pair: [&[HybridInt]; 2], attempt: &mut Attempt) -> Exponents {
        let k = attempt.prime(0);
        shapes.bounds(&k, pair.map(|f| reduce(&k, f)), &mut || attempt.random.below(k.modulus()))
    }

    fn guess(
        &self,
        problem: &Problem,
        inputs: &Inputs<HybridInt>,
        attempt: &mut Attempt,
        accept: &mut dyn FnMut(Poly<Self>) -> bool,
    ) {
        let (mut skeleton, mut remainders) = (Trie::default(), Remainders::new());
        for index in 0..attempt.most_primes(problem, longest(self, inputs)) {
            let k = attempt.prime(index);
            let inputs = inputs.each_ref().map(|f| reduce(&k, f));
            let draw = &mut || attempt.random.below(k.modulus());
            let Some(image) = interpolate(&k, problem, &mut skeleton, &inputs, draw) else {
                return;
            };
            if remainders.add(&k, &image).is_some() && remainders.are_small() {
                let values = Vec::from_iter(remainders.values.iter().map(|c| self.integer(c)));
                if accept(problem.polynomial(self, &skeleton, &values)) {
                    return;
                }
            }
        }
    }
}
