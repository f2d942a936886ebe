//! Products and powers that refuse to explode, for text and substitutions.

use multirees_rings::Ring;

use crate::limits::check_exponents;
use crate::{PolyError, Polynomial};

/// The most word products that one multiplication may take.
const MOST_WORK: u64 = 100_000_000;
/// The most terms that a power may have by its estimate.
const MOST_TERMS: f64 = 1e7;

const REFUSAL: PolyError = PolyError::TooLarge("the expanded polynomial");

impl<R: Ring> Polynomial<R> {
    fn words(&self) -> u64 {
        self.coefficients.iter().map(|c| self.ring.coefficient_ring().words(c)).sum()
    }

    pub(crate) fn bounded_mul(&self, other: &Self) -> Result<Self, PolyError> {
        if self.words().saturating_mul(other.words()) > MOST_WORK {
            return Err(REFUSAL);
        }
        self.checked_mul(other)
    }

    pub(crate) fn bounded_pow(&self, exponent: u32) -> Result<Self, PolyError> {
        self.power_by(exponent, Self::bounded_mul)
    }

    pub(crate) fn check_power(&self, exponent: u32) -> Result<(), PolyError> {
        let k = f64::from(exponent);
        // A term of the power is a multiset of k terms, and lies in a box of exponents.
        let multisets: f64 = (1..self.term_count()).map(|i| (k + i as f64) / i as f64).product();
        let spans = self.monomial_lcm().colon(&self.monomial_gcd());
        let in_box: f64 = spans.iter().map(|&span| f64::from(span) * k + 1.0).product();
        let terms = if exponent > 1 { multisets.min(in_box) } else { 0.0 };
        if terms > MOST_TERMS {
            return Err(REFUSAL);
        }
        check_exponents("the expanded polynomial", terms as usize, self.ring.variable_count())
    }
}
