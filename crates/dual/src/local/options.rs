//! The algorithms for a dual space at a point, and what they report.

use std::fmt;

use multirees_rings::Options;

pub use multirees_control::strategies::DualStrategy;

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
