//! What is asked of one matrix.

use multirees_rings::{Control, Random};

use crate::matrix::{Coefficients, Matrix, NewRow, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// The reduced echelon form of the rows modulo the pivots.
    Span,
    /// That, and the rows that are independent of the rows before them.
    Sources,
    /// Each row's tail modulo the pivots. The first coefficient stays, outside the columns.
    Tails,
}

/// A matrix with its coefficients, and what is wanted of its rows.
pub(crate) struct Reduction<'a, C> {
    pub(crate) matrix: &'a Matrix,
    pub(crate) polynomials: Coefficients<'a, C>,
    pub(crate) demand: Demand,
    /// At most so many rows are independent, so the others need no look once these are found.
    pub(crate) rank: usize,
    /// For the random combinations of rows.
    pub(crate) seed: u64,
    pub(crate) control: &'a Control,
}

pub(crate) struct Echelon<C> {
    pub(crate) rows: Vec<NewRow<C>>,
    /// The positions of the independent rows, if they were asked for.
    pub(crate) sources: Vec<usize>,
}

impl<'a, C> Reduction<'a, C> {
    /// One for each column of the row, which a ceiling may have cut short.
    #[inline]
    pub(super) fn coefficients(&self, row: &Row) -> &'a [C] {
        &self.polynomials.get(row)[..=self.matrix.list_length(row.tail)]
    }

    /// Notes that so many rows are left to random combinations.
    pub(super) fn skip(&self, rows: usize) {
        debug_assert!(!self.control.certify());
        self.control.record(|counts| counts.skipped_rows += rows as u64);
    }

    /// The generator of the random combination with this number.
    pub(super) fn random(&self, draw: usize) -> Random {
        Random::new(self.seed.wrapping_add(draw as u64))
    }
}

/// How many random combinations in a row must vanish modulo `p` before the span counts as found.
/// While it is incomplete each vanishes with a chance of at most 1/p, so all do with 2⁻⁶⁰.
pub(super) fn vanishing_draws(p: u64) -> usize {
    (60.0 / (p as f64).log2()).ceil() as usize
}
