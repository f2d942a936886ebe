//! The numbers that choose between routes. The ideal does not depend on them, but its generators can.

/// The matrix entries that the likeliest route spends alone, which take about 50 ms. It is usually
/// the fastest, but each other one beats it a hundredfold on some input, and nothing cheap tells which.
pub(crate) const HEAD_START: u64 = 1 << 21;

/// Lifted equations are evaluated at so many points modulo a prime above 2³⁰. A wrong one of degree d in the
/// variables of the base ring passes each with a chance below d / 2³⁰.
pub(crate) const TEST_POINTS: usize = 4;
