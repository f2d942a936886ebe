//! The numbers that choose between routes, and the limits. No answer depends on them.

/// The matrix entries that F4 may spend in a slow order before a change of order starts. They take
/// under a millisecond, which is about the fixed cost of that change.
pub(crate) const TRIAL_ENTRIES: u64 = 20_000;
/// The same where coefficients swell, and an entry can cost a thousand times more.
pub(crate) const EXACT_TRIAL_ENTRIES: u64 = 400;

/// The change of order by linear algebra holds dense square matrices of this size. Beyond it,
/// F4 with a known Hilbert series is chosen.
pub(crate) const LARGEST_QUOTIENT: usize = 6_000;
/// Where that change is asked for by name, it is refused from this size on: the matrices take 18 GB.
pub(crate) const LARGEST_POSSIBLE_QUOTIENT: usize = 48_000;

/// A run with fewer matrix entries is over before another thread could start on the confirming run.
pub(crate) const SHORT_RUN: usize = 1 << 14;

/// After so many unlucky specializations the field's own arithmetic takes over.
pub(crate) const ATTEMPTS: usize = 8;

/// The nanoseconds that a fraction-free replay gets before interpolation starts, which takes about
/// so long to find its degrees.
pub(crate) const FRACTION_FREE_HEAD_START: u64 = 2_000_000;
/// Interpolation holds the value of each coefficient at each point of its grid: at most 128 MB.
pub(crate) const MOST_GRID_VALUES: usize = 1 << 24;
/// It holds a square table for the points of a line too: at most 75 MB, for degrees up to 1,500.
pub(crate) const MOST_POINTS_ON_A_LINE: usize = 3_072;
