//! What a dual space is computed from, so that it can be computed again modulo another prime.

use std::hash::Hash;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::Ideal;
use multirees_poly::{Monomial, PolyRing};
use multirees_rings::{Control, Field, Residue};

use super::algebra::Algebra;
use super::explicit::{self, Explicit};
use super::options::{DualStrategy, Step};
use super::orders::OrderLoop;
use super::{border, integration, macaulay};
use crate::modular::{Reduction, to_words};
use crate::row::Row;
use crate::tuning::{BEFORE_TEST, STEPS_PER_TEST};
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

    pub(super) fn specialize<M: Reduction<K>>(&self, map: &M) -> Option<Source<M::Target>> {
        let Self { ideal, strategy, truncation, kept } = self;
        Some(Source {
            ideal: map.ideal(ideal)?,
            strategy: *strategy,
            truncation: *truncation,
            kept: kept.clone(),
        })
    }

    /// No finite number of steps tells a deep point from a curve. So when the steps go on, a share of the
    /// time goes to a Gröbner test, which decides. It is not run first because it is global, and can cost
    /// far more than the whole dual space.
    pub(super) fn algebra(&self, control: &Control) -> Result<(Algebra<K>, Vec<Step>)> {
        if self.truncation.is_some() {
            return self.order_by_order(control);
        }
        let (ideal, options) = (self.ideal.clone(), control.into());
        let test = move || match ideal.is_isolated_at_origin_with(&options) {
            Ok(false) => Verdict::Decided(Err(DualError::NotIsolated)),
            // If both routes withdraw, the other one's error is returned.
            _ => Verdict::Withdrawn(Err(DualError::NotIsolated)),
        };
        let steps = || Verdict::of(self.order_by_order(control), DualError::limit);
        Competition::new(control, Meter::Time)
            .rival("test for an isolated point", Share::one_in(STEPS_PER_TEST), test)
            .run("dual space order by order", Share::equal().with_head_start(BEFORE_TEST), steps)
    }

    /// The same from the field on words, if that is another.
    fn in_residues(&self, control: &Control) -> Result<Option<(Algebra<K>, Vec<Step>)>> {
        let field = self.ideal.ambient().coefficient_ring();
        let source = to_words(field).and_then(|map| self.specialize(&map));
        let Some((source, prime)) = source.zip(field.as_prime_field()) else { return Ok(None) };
        let (Algebra { basis, products, .. }, steps) = source.order_by_order(control)?;
        let convert = |rows: Vec<Row<Residue>>| {
            rows.into_iter().map(|row| row.map(|c| prime.preimage(c))).collect()
        };
        Ok(Some((
            Algebra {
                field: field.clone(),
                basis,
                products: products.into_iter().map(convert).collect(),
            },
            steps,
        )))
    }

    fn order_by_order(&self, control: &Control) -> Result<(Algebra<K>, Vec<Step>)> {
        if let Some(found) = self.in_residues(control)? {
            return Ok(found);
        }
        let (ring, generators) = (self.ideal.ambient(), self.ideal.generators());
        let orders = &mut OrderLoop::new(&self.ideal, self.truncation, control);
        let algebra = match self.strategy {
            DualStrategy::Automatic => border::run(generators, orders),
            strategy => explicit::run(orders, |known, order| match strategy {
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
        Ok((self.project(algebra?, control)?, std::mem::take(&mut orders.steps)))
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
