//! The linear algebra of F4, for each kind of coefficient.

mod eliminator;
mod exact;
mod lanes;
mod modular;
mod savings;
mod sparse;
mod tiers;

pub(crate) use exact::{AnyField, FractionFree};
pub(crate) use modular::{EightPrimes, LargePrime, SmallPrime};
use multirees_rings::{Control, Random};

use crate::f4::{Matrix, NewRow, Row, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// The reduced echelon form of the rows modulo the pivots.
    Span,
    /// That, and the rows that are independent of the rows before them.
    Sources,
    /// Each row's tail modulo the pivots. The first coefficient stays, outside the columns.
    Tails,
}

pub(crate) struct Task<'a, C> {
    pub(crate) matrix: &'a Matrix,
    /// The coefficients of each polynomial, the leading one first.
    pub(crate) polynomials: &'a [Vec<C>],
    pub(crate) demand: Demand,
    pub(crate) seed: u64,
    pub(crate) control: &'a Control,
}

pub(crate) struct Echelon<C> {
    pub(crate) rows: Vec<NewRow<C>>,
    pub(crate) sources: Vec<usize>,
}

impl<'a, C> Task<'a, C> {
    #[inline]
    fn coefficients(&self, row: &Row) -> &'a [C] {
        &self.polynomials[row.polynomial as usize]
    }

    /// Notes that so many rows are left to random combinations.
    fn skip(&self, rows: usize) {
        debug_assert!(!self.control.certify());
        self.control.record(|counts| counts.skipped_rows += rows as u64);
    }

    /// The generator of the random combination with this number.
    fn random(&self, draw: usize) -> Random {
        Random::new(self.seed.wrapping_add(draw as u64))
    }
}

/// How many random combinations in a row must vanish modulo `p` before the span counts as found.
/// While it is incomplete each vanishes with a chance of at most 1/p, so all do with 2⁻⁶⁰.
fn vanishing_draws(p: u64) -> usize {
    (60.0 / (p as f64).log2()).ceil() as usize
}

/// Coefficients, and sums of their products whose reduction may be delayed.
pub(crate) trait Arithmetic: Sync + Sized {
    type Coefficient: Clone + Send + Sync;
    type Sum: Clone + Send;

    /// How many products to make between two looks at the clock.
    const WORK_BETWEEN_CHECKS: usize = 1 << 16;

    fn zero(&self) -> Self::Sum;

    /// A sum that holds one coefficient.
    fn load(&self, coefficient: &Self::Coefficient) -> Self::Sum;

    /// The value of a sum unless it is zero. The sum is zero afterwards.
    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Coefficient>;

    /// How to cancel `entry` with a row that starts with `lead`: a factor for everything reduced
    /// so far, unless it is 1, and the multiple of that row to add.
    fn cancel(
        &self,
        entry: Self::Coefficient,
        lead: &Self::Coefficient,
    ) -> (Option<Self::Coefficient>, Self::Coefficient);

    /// Multiplies by a factor from [`cancel`](Self::cancel). Monic rows never ask for it.
    fn rescale<'a>(
        &self,
        _factor: &Self::Coefficient,
        _sums: &mut [Self::Sum],
        _coefficients: impl Iterator<Item = &'a mut Self::Coefficient>,
    ) where
        Self::Coefficient: 'a,
    {
    }

    /// `sums[columns[j]] += factor * row[j]` for each `(factor, row)`.
    fn add_rows(
        &self,
        sums: &mut [Self::Sum],
        columns: &[u32],
        rows: &[(Self::Coefficient, &[Self::Coefficient])],
    );

    /// Scales a row to its canonical multiple.
    fn normalize(&self, row: &mut [Self::Coefficient]) -> Result<(), Stop>;

    fn eliminate(
        &self,
        task: &Task<'_, Self::Coefficient>,
    ) -> Result<Echelon<Self::Coefficient>, Stop> {
        sparse::eliminate(self, task)
    }
}
