//! Counts of the work that was done under a control.

use std::collections::BTreeMap;
use std::fmt;

/// The work done under a control and its clones, in all routes that were tried.
///
/// The counts explain a running time. Unlike an answer, they can depend on the threads and the
/// machine, and change between releases.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// How often each route gave an answer, where there was a choice. The names are for people.
    pub routes: BTreeMap<&'static str, u64>,
    /// The critical pairs that were reduced.
    pub pairs: u64,
    /// The matrices of F4 that were built.
    pub matrices: u64,
    /// The rows of those matrices that gave no new element.
    pub zero_rows: u64,
    /// The rows that were reduced only within random combinations. It is 0 under `certify`.
    pub skipped_rows: u64,
    /// The rows, with the pivots, and the columns of the matrix with the most columns.
    pub largest_matrix: (usize, usize),
    /// The reductions to a prime field that were computed in.
    pub primes: u64,
    /// The independent draws of general elements.
    pub draws: u64,
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (route, count) in &self.routes {
            writeln!(f, "route:          {route} ({count})")?;
        }
        writeln!(f, "pairs:          {}", self.pairs)?;
        writeln!(f, "matrices:       {}", self.matrices)?;
        writeln!(f, "zero rows:      {}", self.zero_rows)?;
        writeln!(f, "skipped rows:   {}", self.skipped_rows)?;
        writeln!(f, "largest matrix: {} x {}", self.largest_matrix.0, self.largest_matrix.1)?;
        writeln!(f, "primes:         {}", self.primes)?;
        write!(f, "draws:          {}", self.draws)
    }
}
