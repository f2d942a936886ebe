//! The numbers that choose between routes. The ideal does not depend on them, but its generators can.

/// The matrix entries that the likeliest route spends alone, which take about 50 ms. It is usually
/// the fastest, but each other one beats it a hundredfold on some input, and nothing cheap tells which.
pub(crate) const HEAD_START: u64 = 1 << 21;

/// The relations among monomials are taken to be complete when so many random points have added no condition.
/// Further primes would show it if they were not.
pub(crate) const SPARE_POINTS: usize = 2;
