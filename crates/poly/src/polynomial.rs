//! The polynomial type and what can be read off it.

use std::hash::{Hash, Hasher};

use multirees_macros::precompiled;
use multirees_rings::{PrimeField, Ring, Specialization, checkpoint};

use crate::error::check_length;
use crate::monomial::total_degree;
use crate::{Monomial, PolyError, PolyRing};

/// A sparse polynomial that knows its ring. Its terms run from the largest monomial down.
///
/// `Display` output parses back; the alternate form `{:#}` has no spaces.
///
/// # Panics
/// `+`, `-` and `*` panic on operands of different rings, and `*` and [`pow`](Self::pow) on an
/// exponent of 2³² or more. The `checked_` methods return these as errors.
#[derive(Clone)]
pub struct Polynomial<R: Ring> {
    pub(crate) ring: PolyRing<R>,
    /// One exponent vector after the other.
    pub(crate) exponents: Vec<u32>,
    pub(crate) coefficients: Vec<R::Element>,
}

#[precompiled]
impl<R: Ring> Polynomial<R> {
    /// Sorts terms, adds up equal monomials and drops zeros.
    #[precompiled]
    pub(crate) fn normalized(
        ring: &PolyRing<R>,
        exponents: Vec<u32>,
        coefficients: Vec<R::Element>,
    ) -> Self {
        let raw = Self { ring: ring.clone(), exponents, coefficients };
        let base = ring.coefficient_ring();
        let descending =
            |&i: &usize, &j: &usize| ring.order().compare(raw.monomial(j), raw.monomial(i));
        if (1..raw.term_count()).all(|i| descending(&(i - 1), &i).is_lt())
            && !raw.coefficients.iter().any(|c| base.is_zero(c))
        {
            return raw;
        }
        let mut positions: Vec<_> = (0..raw.term_count()).collect();
        positions.sort_by(descending);
        let mut result = ring.zero();
        for run in positions.chunk_by(|&i, &j| raw.monomial(i) == raw.monomial(j)) {
            let first = raw.coefficients[run[0]].clone();
            let sum = run[1..].iter().fold(first, |sum, &i| base.add(&sum, &raw.coefficients[i]));
            result.push(raw.monomial(run[0]), sum);
        }
        result
    }

    /// Appends a term below all others, unless it is zero.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: R::Element) {
        checkpoint(1 + monomial.len());
        if !self.ring.coefficient_ring().is_zero(&coefficient) {
            self.exponents.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn monomial(&self, position: usize) -> &[u32] {
        let n = self.ring.variable_count();
        &self.exponents[position * n..][..n]
    }

    /// The ring.
    pub fn ring(&self) -> &PolyRing<R> {
        &self.ring
    }

    /// The number of nonzero terms.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&e| e == 0)
    }

    /// The `(exponents, coefficient)` of each term, from the leading one down.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[u32], &R::Element)> + ExactSizeIterator + Clone {
        self.monomials().zip(&self.coefficients)
    }

    /// The exponent vectors, from the leading one down.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.term_count()).map(|position| self.monomial(position))
    }

    /// The coefficients, from the leading one down.
    pub fn coefficients(&self) -> &[R::Element] {
        &self.coefficients
    }

    /// The largest monomial, or `None` for zero.
    pub fn leading_monomial(&self) -> Option<&[u32]> {
        self.monomials().next()
    }

    /// The coefficient of the largest monomial, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&R::Element> {
        self.coefficients.first()
    }

    /// The coefficient of a monomial, which is zero if it does not occur. A list of the wrong length
    /// is no monomial of the ring, so it gives zero too; [`checked_coefficient`](Self::checked_coefficient)
    /// refuses it.
    pub fn coefficient(&self, exponents: &[u32]) -> R::Element {
        checkpoint(self.term_count());
        let term = self.terms().rev().find(|(monomial, _)| *monomial == exponents);
        term.map_or_else(|| self.ring.coefficient_ring().zero(), |(_, c)| c.clone())
    }

    /// The [coefficient](Self::coefficient) of a monomial.
    ///
    /// # Errors
    /// If there is not one exponent for each variable.
    pub fn checked_coefficient(&self, exponents: &[u32]) -> Result<R::Element, PolyError> {
        check_length("exponents", self.ring.variable_count(), exponents.len())?;
        Ok(self.coefficient(exponents))
    }

    /// The value at the origin.
    pub fn constant_term(&self) -> R::Element {
        self.coefficient(&Monomial::one(self.ring.variable_count()))
    }

    /// The largest total degree of a term, or `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(total_degree).max()
    }

    /// The least total degree of a term, or `None` for zero.
    pub fn lowest_degree(&self) -> Option<u64> {
        self.monomials().map(total_degree).min()
    }

    /// Whether all terms have one total degree. See [`Grading`](crate::Grading) for other degrees.
    pub fn is_homogeneous(&self) -> bool {
        self.degree() == self.lowest_degree()
    }

    /// The largest exponent of each variable: the lcm of the monomials.
    #[precompiled]
    pub fn monomial_lcm(&self) -> Monomial {
        checkpoint(self.exponents.len());
        self.monomials().fold(Monomial::one(self.ring.variable_count()), |lcm, m| lcm.lcm(m))
    }

    /// The least exponent of each variable: the gcd of the monomials, or 1 for zero.
    #[precompiled]
    pub fn monomial_gcd(&self) -> Monomial {
        self.monomials().fold(self.monomial_lcm(), |gcd, m| gcd.gcd(m))
    }

    /// The terms whose exponents pass `keep`.
    #[must_use]
    pub fn filter_terms(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Self {
        let mut result = self.ring.zero();
        self.terms().filter(|(m, _)| keep(m)).for_each(|(m, c)| result.push(m, c.clone()));
        result
    }

    /// The polynomial in `target` with the same exponent vectors and mapped coefficients.
    ///
    /// # Errors
    /// If `target` has another number of variables.
    pub fn map_coefficients<S: Ring>(
        &self,
        target: &PolyRing<S>,
        mut map: impl FnMut(&R::Element) -> S::Element,
    ) -> Result<Polynomial<S>, PolyError> {
        target.polynomial(self.terms().map(|(monomial, c)| (monomial, map(c))))
    }

    /// The image in `target`, a copy of this ring over the specialization's field. `None` if a
    /// coefficient has a zero or a pole there, or if `target` is not such a copy.
    pub fn specialize(
        &self,
        map: &Specialization<R::Element>,
        target: &PolyRing<PrimeField>,
    ) -> Option<Polynomial<PrimeField>> {
        let fits = *target.coefficient_ring() == map.target()
            && target.variable_count() == self.ring.variable_count();
        let images = fits.then(|| self.coefficients.iter().map(|c| map.apply_to_unit(c)))?;
        Some(Polynomial::normalized(target, self.exponents.clone(), images.collect::<Option<_>>()?))
    }
}

impl<R: Ring> PartialEq for Polynomial<R> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents
            && self.coefficients == other.coefficients
            && self.ring == other.ring
    }
}

impl<R: Ring> Eq for Polynomial<R> {}

impl<R: Ring> Hash for Polynomial<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // By their text, because hashing a `BigRational` expands it into a continued fraction.
        let mut text = String::new();
        self.coefficients.iter().for_each(|c| self.ring.coefficient_ring().write(c, &mut text));
        (&self.exponents, text).hash(state);
    }
}

/// So that a list of polynomials or of references to them is accepted alike.
impl<R: Ring> From<&Polynomial<R>> for Polynomial<R> {
    fn from(f: &Polynomial<R>) -> Self {
        f.clone()
    }
}
