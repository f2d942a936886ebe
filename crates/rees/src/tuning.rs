//! The numbers that choose between routes. The ideal does not depend on them, but its generators can.

/// The matrix entries that the likeliest route spends alone, which take about 50 ms. It is usually
/// the fastest, but each other one beats it a hundredfold on some input, and nothing cheap tells which.
pub(crate) const HEAD_START: u64 = 1 << 21;
/// After that the other routes together get one part for so many of its own.
pub(crate) const RIVAL_PARTS: u32 = 4;

/// Lifted equations are evaluated at so many points modulo a prime above 2³⁰. A wrong one of degree d in the
/// variables of the base ring passes each with a chance below d / 2³⁰.
pub(crate) const TEST_POINTS: usize = 4;

/// The end test spends one matrix entry for so many of the elimination's. They are wasted where the last
/// equation has about the highest degree of the basis.
pub(crate) const END_TEST_PARTS: usize = 8;
/// It may be so many entries ahead of that, which take about a millisecond.
pub(crate) const END_TEST_HEAD_START: usize = 1 << 16;

/// Moving so many terms to another ring outlasts the start of a thread.
pub(crate) const PARALLEL_TERMS: usize = 1 << 13;
