//! Derivatives, values and homogenisation.

use multirees_macros::precompiled;
use multirees_rings::Ring;

use crate::error::check_length;
use crate::{Monomial, PolyError, Polynomial, Variable};

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// The partial derivative by a variable.
    ///
    /// # Errors
    /// If the ring has no such variable.
    pub fn derivative(&self, variable: impl Variable<R>) -> Result<Self, PolyError> {
        Ok(self.partial(variable.index_in(&self.ring)?))
    }

    #[precompiled]
    fn partial(&self, index: usize) -> Self {
        let (base, mut derivative) = (self.ring.coefficient_ring(), self.ring.zero());
        for (monomial, c) in self.terms().filter(|(monomial, _)| monomial[index] > 0) {
            let mut lowered = Monomial::from(monomial);
            lowered[index] -= 1;
            derivative.push(&lowered, base.mul(c, &base.small_integer(monomial[index].into())));
        }
        derivative
    }

    /// All partial derivatives.
    #[precompiled]
    pub fn gradient(&self) -> Vec<Self> {
        (0..self.ring.variable_count()).map(|index| self.partial(index)).collect()
    }

    /// The value at a point.
    ///
    /// # Errors
    /// If there is not one coordinate for each variable.
    pub fn evaluate(&self, point: &[R::Element]) -> Result<R::Element, PolyError> {
        check_length("coordinates", self.ring.variable_count(), point.len())?;
        let base = self.ring.coefficient_ring();
        let value = |(monomial, c): (&[u32], &R::Element)| {
            let powers = point.iter().zip(monomial).filter(|(_, e)| **e > 0);
            powers.fold(c.clone(), |product, (a, &e)| base.mul(&product, &base.pow(a, e.into())))
        };
        Ok(self.terms().map(value).fold(base.zero(), |sum, value| base.add(&sum, &value)))
    }

    /// Raises every term to the largest total degree by a power of a variable.
    ///
    /// # Errors
    /// If the ring has no such variable, or an exponent overflows.
    pub fn homogenize(&self, variable: impl Variable<R>) -> Result<Self, PolyError> {
        self.homogenize_weighted(variable, &vec![1; self.ring.variable_count()])
    }

    /// [`homogenize`](Self::homogenize) for a weighted degree.
    ///
    /// # Errors
    /// As `homogenize`; or if there is not one weight for each variable, or the weight at `index`
    /// does not divide a missing degree.
    pub fn homogenize_weighted(
        &self,
        variable: impl Variable<R>,
        weights: &[u32],
    ) -> Result<Self, PolyError> {
        self.homogenize_at(variable.index_in(&self.ring)?, weights)
    }

    #[precompiled]
    fn homogenize_at(&self, index: usize, weights: &[u32]) -> Result<Self, PolyError> {
        check_length("weights", self.ring.variable_count(), weights.len())?;
        let weight = |m: &[u32]| {
            m.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum::<u128>()
        };
        let degree = self.monomials().map(weight).max().unwrap_or(0);
        self.with_exponents_of(index, |m| {
            let (missing, step) = (degree - weight(m), u128::from(weights[index]));
            let steps =
                missing.is_multiple_of(step).then(|| missing.checked_div(step).unwrap_or(0));
            let exponent = steps.ok_or(PolyError::NotDivisible)? + u128::from(m[index]);
            exponent.try_into().or(Err(PolyError::ExponentOverflow))
        })
    }

    /// Sets a variable to 1.
    ///
    /// # Errors
    /// If the ring has no such variable.
    pub fn dehomogenize(&self, variable: impl Variable<R>) -> Result<Self, PolyError> {
        self.dehomogenize_at(variable.index_in(&self.ring)?)
    }

    #[precompiled]
    fn dehomogenize_at(&self, index: usize) -> Result<Self, PolyError> {
        self.with_exponents_of(index, |_| Ok(0))
    }

    fn with_exponents_of(
        &self,
        index: usize,
        exponent: impl Fn(&[u32]) -> Result<u32, PolyError>,
    ) -> Result<Self, PolyError> {
        let mut exponents = self.exponents.clone();
        for monomial in exponents.chunks_exact_mut(self.ring.variable_count()) {
            monomial[index] = exponent(monomial)?;
        }
        Ok(Self::normalized(&self.ring, exponents, self.coefficients.clone()))
    }
}
