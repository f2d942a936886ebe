//! Derivatives, values and homogenisation.

use multirees_rings::Ring;

use crate::error::check_length;
use crate::monomial::total_degree;
use crate::{Monomial, PolyError, Polynomial};

impl<R: Ring> Polynomial<R> {
    /// The partial derivative by the variable at `index`.
    ///
    /// # Errors
    /// If the index is out of range.
    pub fn derivative(&self, index: usize) -> Result<Self, PolyError> {
        self.ring.check_index(index)?;
        Ok(self.partial(index))
    }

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

    /// Raises every term to the largest total degree by a power of the variable at `index`.
    ///
    /// # Errors
    /// If the index is out of range, or an exponent overflows.
    pub fn homogenize(&self, index: usize) -> Result<Self, PolyError> {
        let degree = self.degree().unwrap_or(0);
        self.with_exponents_of(index, |m| degree - total_degree(m) + u64::from(m[index]))
    }

    /// Sets the variable at `index` to 1.
    ///
    /// # Errors
    /// If the index is out of range.
    pub fn dehomogenize(&self, index: usize) -> Result<Self, PolyError> {
        self.with_exponents_of(index, |_| 0)
    }

    fn with_exponents_of(
        &self,
        index: usize,
        exponent: impl Fn(&[u32]) -> u64,
    ) -> Result<Self, PolyError> {
        self.ring.check_index(index)?;
        let mut exponents = self.exponents.clone();
        for monomial in exponents.chunks_exact_mut(self.ring.variable_count()) {
            monomial[index] = exponent(monomial).try_into().or(Err(PolyError::ExponentOverflow))?;
        }
        Ok(Self::normalized(&self.ring, exponents, self.coefficients.clone()))
    }
}
