//! The loop over orders that every algorithm shares, and how it ends.

use multirees_groebner::Ideal;
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use super::options::Step;
use crate::{DualError, Result};

const HIGHEST_ORDER: usize = 100_000;

pub(super) struct OrderLoop<'a, K: Field> {
    ideal: &'a Ideal<K>,
    pub(super) control: &'a Control,
    pub(super) steps: Vec<Step>,
    truncation: Option<usize>,
    multiplicity: usize,
    bound: usize,
}

/// The product of the n largest degrees, which no isolated zero's multiplicity exceeds.
pub(crate) fn bezout_bound(n: usize, mut degrees: Vec<u64>) -> usize {
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    degrees.resize(n, 0);
    degrees
        .into_iter()
        .fold(1, |product, degree| product.saturating_mul(degree.try_into().unwrap_or(usize::MAX)))
}

impl<'a, K: Field> OrderLoop<'a, K> {
    pub(super) fn new(
        ideal: &'a Ideal<K>,
        truncation: Option<usize>,
        control: &'a Control,
    ) -> Self {
        let degrees = ideal.generators().iter().filter_map(Polynomial::degree).collect();
        Self {
            bound: truncation.map_or_else(
                || bezout_bound(ideal.ambient().variable_count(), degrees),
                |_| usize::MAX,
            ),
            steps: Vec::new(),
            multiplicity: 1,
            ideal,
            control,
            truncation,
        }
    }

    pub(super) fn ring(&self) -> &'a PolyRing<K> {
        self.ideal.ambient()
    }

    pub(super) fn record(&mut self, rows: usize, columns: usize, found: usize) {
        self.steps.push(Step { order: self.steps.len() + 1, rows, columns, found });
        self.multiplicity += found;
        self.control.report("dual space: functionals", self.multiplicity as u64);
    }

    /// The order of the next step, or `None` when the space is complete.
    pub(super) fn next_order(&mut self) -> Result<Option<usize>> {
        self.control.check()?;
        let done = self.steps.len();
        if self.steps.last().is_some_and(|step| step.found == 0) || self.truncation == Some(done) {
            return Ok(None);
        } else if self.multiplicity > self.bound {
            return Err(DualError::NotIsolated);
        } else if done == 0 {
            self.check_axes()?;
        } else if done > HIGHEST_ORDER {
            return Err(DualError::too_large("the order of the dual space"));
        }
        Ok(Some(done + 1))
    }

    /// Along an axis, the dual space reaches at least as far as the generators vanish.
    fn check_axes(&self) -> Result<()> {
        for k in 0..self.ring().variable_count() {
            let monomials = self.ideal.generators().iter().flat_map(Polynomial::monomials);
            let powers = monomials.filter(|m| m.iter().enumerate().all(|(i, &e)| i == k || e == 0));
            match powers.map(|m| m[k] as usize - 1).chain(self.truncation).min() {
                None => return Err(DualError::NotIsolated),
                Some(order) if order > HIGHEST_ORDER => {
                    return Err(DualError::too_large("the order of the dual space"));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }
}
