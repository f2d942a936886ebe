//! Traverso's traces: the useful part of every matrix of one run, to be replayed on other
//! coefficients without pairs, hashing or rows that reduce to zero.
//!
//! A replay trusts that the omitted rows are still zero, so its result must be checked.

use multirees_rings::Control;

use super::{Matrix, NewRow, Stop};
use crate::elimination::{Arithmetic, Demand, Task};

#[derive(Default)]
pub(super) struct Step {
    matrix: Matrix,
    /// The columns of each resulting row.
    supports: Vec<Vec<u32>>,
}

#[derive(Default)]
pub(crate) struct Trace {
    pub(super) steps: Vec<Step>,
    /// The reduction of the tails.
    pub(super) last: Step,
}

type Coefficients<A> = Vec<Vec<<A as Arithmetic>::Coefficient>>;

impl Step {
    pub(super) fn new<C>(matrix: Matrix, rows: &[NewRow<C>]) -> Self {
        Self { matrix, supports: rows.iter().map(|row| row.columns.clone()).collect() }
    }

    fn replay<A: Arithmetic>(
        &self,
        arithmetic: &A,
        polynomials: &Coefficients<A>,
        demand: Demand,
        control: &Control,
    ) -> Result<Option<Coefficients<A>>, Stop> {
        let task = Task { matrix: &self.matrix, polynomials, control, demand, seed: 0 };
        let rows = match arithmetic.eliminate(&task) {
            Err(Stop::NotInvertible) => return Ok(None),
            result => result?.rows,
        };
        let same_course = rows.iter().map(|row| &row.columns).eq(&self.supports);
        Ok(same_course.then(|| rows.into_iter().map(|row| row.coefficients).collect()))
    }
}

impl Trace {
    /// Whether a replay outlasts the start of a thread.
    pub(crate) fn is_large(&self) -> bool {
        self.steps.iter().chain([&self.last]).map(|step| step.matrix.weight()).sum::<usize>() > 2000
    }

    /// The coefficients of the result for these coefficients of the inputs, or `None` if the
    /// computation takes another course with them.
    pub(crate) fn replay<A: Arithmetic>(
        &self,
        arithmetic: &A,
        mut polynomials: Coefficients<A>,
        control: &Control,
    ) -> Result<Option<Coefficients<A>>, Stop> {
        for step in &self.steps {
            let Some(rows) = step.replay(arithmetic, &polynomials, Demand::Sources, control)?
            else {
                return Ok(None);
            };
            polynomials.extend(rows);
        }
        self.last.replay(arithmetic, &polynomials, Demand::Tails, control)
    }
}
