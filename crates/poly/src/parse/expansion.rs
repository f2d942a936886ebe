//! The arithmetic of the parser, under a control and within a limit on memory.

use hashbrown::HashSet;
use multirees_rings::{Control, Interrupted, Random, Ring};

use super::ParseErrorKind;
use super::error::Fault;
use super::sum::Sum;
use crate::{Monomial, PolyError, PolyRing, Polynomial};

/// The most that the polynomials of one text may hold at a time, counted in exponents, with two for
/// a word of a coefficient. This is 1 GB; a short text can ask for more, since in a ring of 10 000
/// variables every term takes 40 kB.
const MOST_EXPONENTS: u64 = 1 << 28;

/// A product being read: a monomial, kept apart because most factors are variables, times the rest.
pub(super) struct Product<R: Ring> {
    monomial: Monomial,
    rest: Option<Polynomial<R>>,
    pub(super) negative: bool,
}

pub(super) struct Expansion<'a, R: Ring> {
    pub(super) ring: &'a PolyRing<R>,
    pub(super) control: &'a Control,
    /// Whether the second half of the variables are the inverses of the first.
    has_inverses: bool,
    /// The size of all unfinished products and sums, and of the finished items of the list.
    pub(super) held: u64,
}

impl<'a, R: Ring> Expansion<'a, R> {
    pub(super) fn new(ring: &'a PolyRing<R>, has_inverses: bool, control: &'a Control) -> Self {
        Self { ring, control, has_inverses, held: 0 }
    }

    fn size(&self, f: &Polynomial<R>) -> u64 {
        let words: u64 = f.coefficients.iter().map(|c| self.ring.coefficient_ring().words(c)).sum();
        f.exponents.len() as u64 + 2 * words
    }

    /// Counts `f` towards the limit.
    pub(super) fn hold(&mut self, f: &Polynomial<R>, offset: usize) -> Result<(), Fault> {
        self.held += self.size(f);
        if self.held > MOST_EXPONENTS {
            return Err(Fault::At(offset, ParseErrorKind::TooLarge));
        }
        Ok(())
    }

    pub(super) fn unit(&self) -> Product<R> {
        Product { monomial: Monomial::one(self.ring.variable_count()), rest: None, negative: false }
    }

    pub(super) fn multiply(
        &mut self,
        product: &mut Product<R>,
        mut factor: Polynomial<R>,
        offset: usize,
    ) -> Result<(), Fault> {
        if let Some(rest) = product.rest.take() {
            self.held -= self.size(&rest);
            factor = self.product(&rest, &factor).map_err(Fault::of_arithmetic(offset))?;
        }
        self.hold(&factor, offset)?;
        product.rest = Some(factor);
        Ok(())
    }

    fn product(&self, f: &Polynomial<R>, g: &Polynomial<R>) -> Result<Polynomial<R>, PolyError> {
        self.control.check()?;
        let room = MOST_EXPONENTS.saturating_sub(self.held);
        let most_terms = room / self.ring.variable_count().max(1) as u64;
        let pairs = (f.term_count() as u64).saturating_mul(g.term_count() as u64);
        if pairs > MOST_EXPONENTS || pairs > most_terms && self.has_more_terms(f, g, most_terms)? {
            return Err(PolyError::TooLarge("the expanded polynomial"));
        }
        f.bounded_mul(g)
    }

    /// Whether more than `most` monomials arise in `f * g`. They are counted without being stored,
    /// by a hash that is linear in the exponents.
    fn has_more_terms(
        &self,
        f: &Polynomial<R>,
        g: &Polynomial<R>,
        most: u64,
    ) -> Result<bool, Interrupted> {
        let mut random = Random::new(0);
        let weights = Vec::from_iter(self.ring.names().iter().map(|_| random.below(u64::MAX)));
        let hash = |monomial: &[u32]| {
            let summands = monomial.iter().zip(&weights).map(|(&e, w)| w.wrapping_mul(e.into()));
            summands.fold(0, u64::wrapping_add)
        };
        let (right, mut seen) = (Vec::from_iter(g.monomials().map(hash)), HashSet::new());
        for left in f.monomials().map(hash) {
            self.control.check()?;
            seen.extend(right.iter().map(|right| right.wrapping_add(left)));
            if seen.len() as u64 > most {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn multiply_by_variable(
        &self,
        product: &mut Product<R>,
        mut index: usize,
        exponent: i64,
        offset: usize,
    ) -> Result<(), Fault> {
        if exponent < 0 {
            if !self.has_inverses {
                return Err(Fault::At(offset, ParseErrorKind::NegativeExponent));
            }
            index += self.ring.variable_count() / 2;
        }
        let sum = u32::try_from(i64::from(product.monomial[index]) + exponent.abs());
        product.monomial[index] =
            sum.or(Err(Fault::At(offset, ParseErrorKind::ExponentTooLarge)))?;
        Ok(())
    }

    pub(super) fn divide(
        &mut self,
        product: &mut Product<R>,
        divisor: Product<R>,
        offset: usize,
    ) -> Result<(), Fault> {
        let (held, mut terms) = (self.held, Sum::new(self.ring));
        let released = divisor.rest.as_ref().map_or(0, |rest| self.size(rest));
        self.add(&mut terms, divisor, offset)?;
        self.held = held - released;
        let inverse = self.inverse(terms.finish(self.control)?, offset)?;
        self.multiply(product, inverse, offset)
    }

    /// Moves the terms of `product` into `sum`, where they still count towards the limit.
    pub(super) fn add(
        &mut self,
        sum: &mut Sum<R>,
        product: Product<R>,
        offset: usize,
    ) -> Result<(), Fault> {
        let Product { monomial, rest, negative } = product;
        let rest = match rest {
            Some(rest) => rest,
            None => {
                let one = self.ring.one();
                self.hold(&one, offset)?;
                one
            }
        };
        let (base, n) = (self.ring.coefficient_ring(), self.ring.variable_count());
        for (position, c) in rest.coefficients.into_iter().enumerate() {
            self.control.check()?;
            let term = monomial.checked_mul(&rest.exponents[position * n..][..n]);
            let term = term.map_err(Fault::of_arithmetic(offset))?;
            sum.push(&term, if negative { base.neg(&c) } else { c });
        }
        Ok(())
    }

    pub(super) fn power(
        &self,
        base: Polynomial<R>,
        exponent: i64,
        offset: usize,
    ) -> Result<Polynomial<R>, Fault> {
        let base = match exponent {
            1 => return Ok(base),
            0.. => base,
            _ if base.is_constant() || self.has_inverses => self.inverse(base, offset)?,
            _ => return Err(Fault::At(offset, ParseErrorKind::NegativeExponent)),
        };
        base.power_by(exponent.unsigned_abs() as u32, |f, g| self.product(f, g))
            .map_err(Fault::of_arithmetic(offset))
    }

    pub(super) fn inverse(
        &self,
        mut divisor: Polynomial<R>,
        offset: usize,
    ) -> Result<Polynomial<R>, Fault> {
        let base = self.ring.coefficient_ring();
        let kind = match &divisor.coefficients[..] {
            [] => ParseErrorKind::DivisionByZero,
            [value] if self.has_inverses || divisor.is_constant() => match base.inverse(value) {
                Some(inverse) => {
                    divisor.coefficients[0] = inverse;
                    // Each variable trades places with its inverse. A constant stays as it is.
                    divisor.exponents.rotate_left(self.ring.variable_count() / 2);
                    return Ok(divisor);
                }
                None => {
                    ParseErrorKind::DivisionByNonUnit(self.ring.constant(value.clone()).to_string())
                }
            },
            _ if self.has_inverses => ParseErrorKind::DivisionBySum,
            _ => ParseErrorKind::DivisionByPolynomial,
        };
        Err(Fault::At(offset, kind))
    }
}
