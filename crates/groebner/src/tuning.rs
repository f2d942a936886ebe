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

/// The matrix entries that F4 with ecarts spends before runs under a ceiling start. Input that is nearly
/// a standard basis is over by then.
pub(crate) const ECART_HEAD_START: u64 = 2_000;
/// After that it gets one part for so many of theirs: it wins only where ecarts stay small.
pub(crate) const ECART_PARTS: u32 = 4;
/// The search for syzygies may cost so many times as much as the runs under a ceiling, before that rises.
pub(crate) const SYZYGY_PARTS: usize = 2;
/// The nanoseconds that a standard basis runs alone before a curve is also sought globally.
pub(crate) const LOCAL_HEAD_START: u64 = 20_000_000;
/// The global search then gets one part for so many. It is wasted whenever the length is finite.
pub(crate) const GLOBAL_TEST_PARTS: u32 = 4;
/// A linear form replaces a variable only up to this power. Higher ones have too many terms, most of
/// them beyond the highest corner.
pub(crate) const HIGHEST_EXPANDED_POWER: u64 = 8;
/// The nanoseconds that a fraction-free replay gets before interpolation starts, which takes about
/// so long to find its degrees.
pub(crate) const FRACTION_FREE_HEAD_START: u64 = 2_000_000;
/// Interpolation holds the value of each coefficient at each point of its grid: at most 128 MB.
pub(crate) const MOST_GRID_VALUES: usize = 1 << 24;
/// It holds a square table for the points of a line too: at most 75 MB, for degrees up to 1,500.
pub(crate) const MOST_POINTS_ON_A_LINE: usize = 3_072;

/// The most entries of the dense matrix of a lattice. Its elimination is cubic, and takes seconds here.
pub(crate) const LARGEST_LATTICE: usize = 1 << 21;
/// The gradings of project-and-lift can double with each variable, and are rounded to stay below this.
/// Then degrees fit in 64 bits.
pub(crate) const LARGEST_LIFTING_WEIGHT: i64 = 1 << 20;
/// The steps on binomials between two looks at the control. They take about 0.1 ms.
pub(crate) const BINOMIAL_WORK_PER_CHECK: u64 = 1 << 15;
/// A thread takes so many pairs of binomials at a time.
pub(crate) const BINOMIAL_PAIRS_IN_A_SHARE: usize = 64;
/// So many pairs of binomials outlast the start of a thread, and so does forming the square of this number.
pub(crate) const PARALLEL_BINOMIALS: usize = 128;
/// New binomials wait for their pairs until they are one in so many, or their degree is done.
pub(crate) const ELEMENTS_PER_UNPAIRED: usize = 32;
/// The most memory for the elements and pairs of a basis of binomials.
pub(crate) const MOST_BINOMIAL_BYTES: usize = u32::MAX as usize;
