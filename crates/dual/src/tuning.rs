//! The numbers that trade one cost against another. No answer depends on them.

/// The nanoseconds before the test for an isolated point starts. Most dual spaces are complete by then.
pub(crate) const BEFORE_TEST: u64 = 200_000_000;
/// The steps get so many times the time of that test, because most points are isolated.
pub(crate) const STEPS_PER_TEST: u32 = 4;

/// A row is dense when more than one entry in so many is nonzero: the vector kernels take eight at a time.
pub(crate) const SPARSITY: usize = 8;

/// From so many standard monomials below it, a piece outlasts the waking of a thread.
pub(crate) const PARALLEL_SIZE: usize = 100;
/// From so many products on, the two halves of making a layer each outlast it.
pub(crate) const PARALLEL_PRODUCTS: usize = 200;
/// The rows that a thread takes at a time. Each share sets up its own sums.
pub(crate) const SHARE: usize = 16;
