//! When to go over from a matrix's own rows to random combinations of them.
//!
//! A batch of combinations always has full rank, but touches every row and every pivot. A batch of
//! own rows touches few, and the first rows tend to be independent. Work is counted in products.

use multirees_kernels::LANES;

use crate::matrix::Matrix;
use crate::tuning::{CHEAP_BATCHES, PRODUCTS_PER_SCAN, ROWS_PER_PRICE, SHARE_AT_RISK};

/// What own rows have saved, compared with combinations that would have found as many new rows.
pub(super) struct CostModel {
    rows: usize,
    scan: usize,
    free_columns: usize,
    /// The work of the next batch of combinations.
    price: usize,
    best: usize,
    /// How far the savings have fallen below the best.
    loss: usize,
    tolerance: usize,
}

impl CostModel {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let (scan, free_columns) = (PRODUCTS_PER_SCAN * matrix.columns, matrix.free_columns());
        let (rows, price) = (matrix.rows.len(), matrix.weight() + scan);
        Self { rows, scan, free_columns, price, best: 0, loss: 0, tolerance: price / 4 }
    }

    /// Books a batch of own rows, and tells whether they are still worth going on with.
    pub(super) fn book(&mut self, products: usize, new_rows: usize) -> bool {
        let (spent, saved) = (self.loss + products + self.scan, self.price / LANES * new_rows);
        self.best += saved.saturating_sub(spent);
        self.loss = spent.saturating_sub(saved);
        self.price += new_rows * self.free_columns;
        let is_cheap = CHEAP_BATCHES * (products + self.scan) < self.price;
        let leeway = if is_cheap { self.price / ROWS_PER_PRICE * self.rows } else { 0 };
        self.loss <= self.tolerance + leeway.max(self.best / SHARE_AT_RISK)
    }

    /// The own rows had to go on, so the next attempt to stop comes later.
    pub(super) fn postpone_switch(&mut self) {
        (self.loss, self.tolerance) = (0, 2 * self.tolerance.max(self.price));
    }
}
