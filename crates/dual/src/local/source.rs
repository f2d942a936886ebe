//! What a dual space is computed from, so that it can be computed again modulo another prime.

use std::hash::Hash;

use multirees_groebner::{GroebnerError, Ideal};
use multirees_poly::{Monomial, PolyRing};
use multirees_rings::{Control, Field, PrimeField, Specialization};

use super::algebra::Algebra;
use super::course::Course;
use super::explicit::{self, Explicit};
use super::{DualStrategy, Step, border, integration, macaulay};
use crate::row::Row;
use crate::{DualError, Result};

#[derive(Clone, Debug)]
pub(super) struct Source<K: Field> {
    /// In a polynomial ring, with the point moved to the origin.
    pub(super) ideal: Ideal<K>,
    pub(super) strategy: DualStrategy,
    pub(super) truncation: Option<usize>,
    /// The variables that are not eliminated.
    pub(super) kept: Vec<usize>,
}

/// What is known of a dual space without its coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Structure {
    pub(super) basis: Vec<Monomial>,
    pub(super) directional: Vec<usize>,
    pub(super) steps: Vec<Step>,
}

impl<K: Field> Source<K> {
    pub(super) fn fingerprint(&self) -> impl Hash {
        self.ideal.generators()
    }

    pub(super) fn specialize(
        &self,
        map: &Specialization<K::Element>,
    ) -> Option<Source<PrimeField>> {
        let Self { ideal, strategy, truncation, kept } = self;
        Some(Source {
            ideal: ideal.specialize(map)?,
            strategy: *strategy,
            truncation: *truncation,
            kept: kept.clone(),
        })
    }

    pub(super) fn algebra(&self, control: &Control) -> Result<(Algebra<K>, Vec<Step>)> {
        let (ring, generators) = (self.ideal.ambient(), self.ideal.generators());
        let course = &mut Course::new(&self.ideal, self.truncation, control);
        let algebra = match self.strategy {
            DualStrategy::Automatic => border::run(generators, course),
            strategy => explicit::run(course, |known, order| match strategy {
                DualStrategy::Macaulay => macaulay::plain(ring, generators, order, control),
                DualStrategy::ModifiedMacaulay => {
                    macaulay::modified(ring, generators, known, control)
                }
                _ => integration::system(
                    ring,
                    generators,
                    known,
                    strategy == DualStrategy::ModifiedIntegration,
                    control,
                ),
            }),
        };
        if let Err(DualError::Groebner(GroebnerError::TooLarge(_))) = algebra {
            course.test(control)?;
        }
        Ok((self.project(algebra?, control)?, std::mem::take(&mut course.steps)))
    }

    /// The dual space of an elimination ideal drops the terms in the eliminated variables.
    fn project(&self, algebra: Algebra<K>, control: &Control) -> Result<Algebra<K>> {
        if self.kept.len() == algebra.products.len() {
            return Ok(algebra);
        }
        let ring = PolyRing::new(
            algebra.field.clone(),
            self.kept.iter().map(|&k| &self.ideal.ambient().names()[k]),
        )?;
        let restricted =
            |(m, c): (Monomial, _)| (Monomial::from_iter(self.kept.iter().map(|&k| m[k])), c);
        let symbols = algebra
            .functionals(&self.kept, control)?
            .into_iter()
            .map(|terms| ring.polynomial(terms.into_iter().map(restricted)));
        Ok(Explicit::spanned_by(&ring, &symbols.collect::<Result<Vec<_>, _>>()?, control)?
            .into_algebra(&ring))
    }

    pub(super) fn solve(&self, control: &Control) -> Result<(Algebra<K>, Structure)> {
        let (algebra, steps) = self.algebra(control)?;
        let along = |k| algebra.nilpotency(&Row::new([(k, algebra.field.one())]), control);
        let directional = (0..self.kept.len()).map(along).collect::<Result<_>>()?;
        let structure = Structure { basis: algebra.basis.clone(), directional, steps };
        Ok((algebra, structure))
    }
}
