//! The loop over orders that every algorithm shares, and how it ends.
//!
//! No finite number of steps tells a deep point from a curve. So when the steps go on, a share of
//! the time goes to a Gröbner test, which decides. It is not run first because it is global, and
//! can cost far more than the whole dual space.

use std::time::{Duration, Instant};

use multirees_groebner::{GroebnerError, Ideal};
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, Field, Interrupted};

use super::Step;
use crate::{DualError, Result};

const FIRST_TEST: Duration = Duration::from_millis(200);
const HIGHEST_ORDER: usize = 100_000;

pub(super) struct Course<'a, K: Field> {
    ideal: &'a Ideal<K>,
    pub(super) control: &'a Control,
    pub(super) steps: Vec<Step>,
    truncation: Option<usize>,
    multiplicity: usize,
    bound: usize,
    start: Instant,
    /// `None` once no test is needed.
    next_test: Option<Duration>,
}

/// The product of the n largest degrees, which no isolated zero's multiplicity exceeds.
pub(crate) fn bezout_bound(n: usize, mut degrees: Vec<u64>) -> usize {
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    degrees.resize(n, 0);
    degrees
        .into_iter()
        .fold(1, |product, degree| product.saturating_mul(degree.try_into().unwrap_or(usize::MAX)))
}

impl<'a, K: Field> Course<'a, K> {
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
            next_test: truncation.is_none().then_some(FIRST_TEST),
            steps: Vec::new(),
            multiplicity: 1,
            start: Instant::now(),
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
        let elapsed = self.start.elapsed();
        if self.next_test.is_some_and(|due| elapsed > due) {
            self.next_test = Some(elapsed * 2);
            let deadline = self
                .control
                .deadline()
                .into_iter()
                .fold(Instant::now() + elapsed / 4, Instant::min);
            match self.test(&self.control.clone().with_deadline(deadline)) {
                Err(DualError::Groebner(GroebnerError::Interrupted(Interrupted::Deadline))) => {
                    self.control.check()?
                }
                result => result?,
            }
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

    /// Fails if the point is not isolated.
    pub(super) fn test(&mut self, control: &Control) -> Result<()> {
        if self.next_test.is_some() && !self.ideal.is_isolated_at_origin_with(&control.into())? {
            return Err(DualError::NotIsolated);
        }
        self.next_test = None;
        Ok(())
    }
}
