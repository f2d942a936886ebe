//! The thresholds of factorisation. None affects a result.

/// Primes for one variable over Z start here. Few divide a discriminant, and a product of long
/// polynomials still takes one transform.
pub(super) const FIRST_PRIME: u64 = 1000;

/// So many primes prove most irreducible polynomials so by their degrees, with no lifting.
pub(super) const PRIMES_TRIED: usize = 5;

/// From this degree on another prime costs more than to lift [`FEW_FACTORS`].
pub(super) const HIGH_DEGREE: usize = 64;

/// A lattice of this rank is reduced in well under a millisecond.
pub(super) const FEW_FACTORS: usize = 20;

/// The bits of a datum that a lattice takes in one step. A Gram matrix has twice as many more, which
/// leaves about 20 of the 53 bits of a float.
pub(super) const BITS_AT_ONCE: u32 = 14;

/// The points that are tried in one attempt for an image without multiple roots.
pub(super) const POINTS_TRIED: usize = 4;

/// The most coefficients of a dense image in one variable. The tables for its powers take gigabytes.
pub(super) const LONGEST_LINE: u64 = 1 << 17;

/// The most coefficients of a dense image in two variables, for the same reason.
pub(super) const LARGEST_PLANE: u64 = 1 << 26;
