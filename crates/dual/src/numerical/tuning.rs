//! The thresholds of the floating-point dual spaces.

/// The relative error of an `f64` that a few operations have made.
pub(super) const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The tolerance unless the caller states one.
pub(super) const TOLERANCE: f64 = 1e-6;

/// A value within this factor of the tolerance decides nothing.
pub(super) const MARGIN: f64 = 10.0;

/// What the method's own rounding can leave of a zero after some tens of orders.
pub(super) const ARITHMETIC_NOISE: f64 = 1e-11;

/// A value that counts as zero exceeds the input's noise by at most this factor.
pub(super) const DROPPED_OVER_NOISE: f64 = 100.0;

/// A value that counts as nonzero exceeds the noise by at least this factor, since noise grows from
/// one order to the next.
pub(super) const KEPT_OVER_NOISE: f64 = 1000.0;

/// Noise and structure are told apart only where the sizes of coefficients jump by this factor.
pub(super) const SEPARATION: f64 = 100.0;

/// A system is well balanced if all its terms are above this. Smaller ones may be noise that was
/// mistaken for structure, and products of three of them are lost in the noise.
pub(super) const RESOLVED: f64 = 1e-3;

/// Noise in the coefficients may exceed the residual, which is one sample of it, by this factor.
pub(super) const NOISE_OVER_RESIDUAL: f64 = 1e4;

/// A small coefficient of rounded input that a move of the point by less than this would remove
/// may well be what cancellation left of a zero.
pub(super) const LEAST_DISTANCE: f64 = 1e-12;

/// How often a bound on the error of one coordinate is passed on to the others. Fewer rounds only
/// leave weaker bounds.
pub(super) const BOUND_ROUNDS: usize = 4;

/// The weight of a term against one of the degree below, when balancing: first all count alike.
/// That hides the linear term of x⁵⁰ - 1 at 1 under the binomial coefficients, so then the low
/// degrees count most.
pub(super) const DECAYS: [f64; 2] = [1.0, 0.05];

/// Sizes to try for the units that balancing leaves free, as it does for a homogeneous system.
pub(super) const FREE_SCALES: [f64; 3] = [0.0, 20.0, 60.0];

/// The bound on numerator times denominator of a fraction recognised in an `f64`. One arbitrary
/// number in thousands has so short a fraction.
pub(super) const LARGEST_FRACTION: f64 = (1u64 << 40) as f64;

/// The entries of one matrix: 320 MB.
pub(super) const MOST_ENTRIES: usize = 20_000_000;

/// The bits that one variable's shift may add to a number. A product of two takes well below 1 s.
pub(super) const MOST_BITS: u64 = 1 << 20;

/// A point with so many significant digits in a coordinate comes from a solver, and is refined unasked.
pub(super) const SOLVER_DIGITS: usize = 6;

/// How far such a point may move: its last digit, and a margin.
pub(super) const REACH: f64 = 1e-4;

/// The radii of the polydiscs for deflation. One serves if it is above the error of the point times
/// the depth of the root, and below the distance to other roots.
pub(super) const RADII: [f64; 6] = [1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2];

/// Deflated steps at least square the error. More rounds would mean linear convergence, to a root that
/// is not deflated enough.
pub(super) const NEWTON_ROUNDS: usize = 6;

/// The iterations for an implicit function beyond one for each order, which settle its constant term.
pub(super) const EXTRA_ITERATIONS: u64 = 12;

/// The ranges of orders to which deflation expands its series. Every radius is tried in one before the
/// next: a radius that is too small can ask for ever higher orders, and a series that is cut off too early
/// can hide the root. Deflation multiplies by factorials up to the order, and 170! is the last in an `f64`.
pub(super) const SERIES_ORDERS: [[u64; 2]; 3] = [[3, 5], [7, 10], [14, 100]];

/// The products of terms after which deflation gives up, as it must on a curve: some seconds.
pub(super) const MOST_PRODUCTS: usize = 30_000_000;
