//! The algorithms for a dual space at a point, and what they report.

use std::fmt;

use multirees_rings::Options;

/// How a dual space is computed. All give the same basis; they differ in their matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DualStrategy {
    /// The integration method on multiplication tables, without writing the functionals out. Its
    /// columns are the corners of the staircase, and its rows their minimal syzygies and the
    /// generators.
    #[default]
    Automatic,
    /// Macaulay's algorithm: at order t, a column for each monomial of degree up to t, and a row for
    /// each generator times each monomial of lower degree.
    Macaulay,
    /// Mourrain's integration method: a column for each known functional and variable, and rows for
    /// commutation, the generators and the known primal basis.
    Integration,
    /// Macaulay's algorithm without the columns of the known primal basis, the columns that have a
    /// divisor outside the known support, and the rows that are then zero.
    ModifiedMacaulay,
    /// The integration method with one column deleted for each known functional, in place of a row
    /// added, without zero rows, and with the variables integrated in order of their depth.
    ModifiedIntegration,
}

/// A [`DualStrategy`] and a [`Control`](multirees_rings::Control).
pub type DualOptions = Options<DualStrategy>;

/// The matrix whose kernel gave the functionals of one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// The order, from 1.
    pub order: usize,
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// The number of new functionals.
    pub found: usize,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "order {}: {} x {} matrix, {} new",
            self.order, self.rows, self.columns, self.found
        )
    }
}
