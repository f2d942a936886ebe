//! K(t)\[x\] through K\[t, x\], or Q(t)\[x\] through Z\[t, x\].
//!
//! By Gauss's lemma both have the same irreducible polynomials, apart from those without x, which
//! are units of the first. Nothing here is generic, so it is compiled once.

use multirees_rings::{
    DynElement, DynField, Fraction, FunctionField, Multivariate, MultivariateRing, Ring,
};

use super::square_free::{self, Factorial, frobenius_root};
use crate::PolyError;

/// A polynomial as its exponent vectors, one after the other, and its coefficients.
#[derive(Debug)]
pub struct Terms {
    /// The exponents.
    pub exponents: Vec<u32>,
    /// The coefficients.
    pub coefficients: Vec<DynElement>,
}

/// A polynomial ring whose variables are followed by the parameters of its field.
#[derive(Debug)]
pub struct Flat {
    field: DynField,
    /// The same field as K(t), with no t if it has none.
    fractions: FunctionField,
    /// The variables x come first, so that the terms of one monomial in them are adjacent.
    ring: MultivariateRing,
    variables: usize,
}

impl Flat {
    /// The ring with so many variables over `field`.
    pub fn new(field: &DynField, variables: usize) -> Result<Self, PolyError> {
        let fractions = FunctionField::new(field.clone(), [""; 0])?;
        let taken = fractions.base().parameters();
        let names = (0..).map(|i| format!("x{i}"));
        let names = names.filter(|name| taken.iter().all(|(other, _)| other != name));
        let names = names.take(variables + fractions.names().len());
        let ring = FunctionField::new(fractions.base().clone(), names)?.polynomials().clone();
        Ok(Self { field: field.clone(), fractions, ring, variables })
    }

    /// K\[x, t\].
    pub fn ring(&self) -> &MultivariateRing {
        &self.ring
    }

    pub(super) fn gcd(&self, f: Terms, g: Terms) -> Result<Terms, PolyError> {
        self.export(&self.ring.gcd(&self.import(f)?, &self.import(g)?).gcd)
    }

    pub(super) fn lcm(&self, f: Terms, g: Terms) -> Result<Terms, PolyError> {
        let (f, g) = (self.import(f)?, self.import(g)?);
        self.export(&self.ring.mul(&f, &self.ring.gcd(&f, &g).right))
    }

    pub(super) fn square_free_part(&self, f: Terms) -> Result<Terms, PolyError> {
        self.export(&square_free::part(self, self.import(f)?)?)
    }

    /// `f` times its common denominator.
    pub fn import(&self, f: Terms) -> Result<Multivariate, PolyError> {
        let row: Vec<Fraction> = match self.field.as_function_field() {
            Some(map) => f.coefficients.iter().map(|c| map.image(c)).collect(),
            None => f.coefficients.iter().map(|c| self.fractions.constant(c)).collect(),
        };
        let mut terms = Vec::new();
        for (i, numerator) in self.fractions.clear_denominators(&row).numerators.iter().enumerate()
        {
            let outer = &f.exponents[i * self.variables..][..self.variables];
            for (inner, c) in self.fractions.polynomials().terms(numerator) {
                terms.push((Vec::from_iter(outer.iter().map(|&e| e.into()).chain(inner)), c));
            }
        }
        Ok(self.ring.with_terms(terms)?)
    }

    /// `f` with its parameters back in the coefficients.
    pub fn export(&self, f: &Multivariate) -> Result<Terms, PolyError> {
        let (count, terms) = (self.variables, Vec::from_iter(self.ring.terms(f)));
        let mut result = Terms { exponents: Vec::new(), coefficients: Vec::new() };
        let functions = self.field.as_function_field();
        for run in terms.chunk_by(|a, b| a.0[..count] == b.0[..count]) {
            for &exponent in &run[0].0[..count] {
                result
                    .exponents
                    .push(exponent.try_into().map_err(|_| PolyError::ExponentOverflow)?);
            }
            let Some(map) = &functions else {
                result.coefficients.push(run[0].1.clone());
                continue;
            };
            let inner = run.iter().map(|(exponents, c)| (&exponents[count..], c.clone()));
            let numerator = self.fractions.polynomials().with_terms(inner)?;
            result.coefficients.push(map.preimage(self.fractions.polynomial(numerator)));
        }
        Ok(result)
    }
}

impl Factorial for Flat {
    type Element = Multivariate;

    fn variable_count(&self) -> usize {
        self.ring.names().len()
    }

    fn characteristic(&self) -> Option<u64> {
        square_free::small_characteristic(&self.ring)
    }

    fn is_constant(&self, f: &Multivariate) -> bool {
        f.is_constant()
    }

    fn derivative(&self, f: &Multivariate, variable: usize) -> Result<Multivariate, PolyError> {
        Ok(self.ring.derivative(f, variable))
    }

    fn product(&self, f: &Multivariate, g: &Multivariate) -> Result<Multivariate, PolyError> {
        Ok(self.ring.mul(f, g))
    }

    fn split(&self, f: &Multivariate, g: &Multivariate) -> Result<[Multivariate; 2], PolyError> {
        let found = self.ring.gcd(f, g);
        Ok([found.gcd, found.left])
    }

    fn root(&self, f: &Multivariate, p: u64) -> Result<Multivariate, PolyError> {
        let f = self.ring.mul(f, &self.ring.normalizing_unit(f));
        let mut terms = Vec::new();
        for (mut exponents, c) in self.ring.terms(&f) {
            debug_assert!(exponents.iter().all(|e| e % p == 0));
            exponents.iter_mut().for_each(|e| *e /= p);
            terms.push((exponents, frobenius_root(self.ring.base(), &c, p)?));
        }
        Ok(self.ring.with_terms(terms)?)
    }
}
