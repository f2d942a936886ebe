//! The numbers that trade one cost against another. No answer depends on them.

/// Up to this dimension the facets are few enough that the hull is always the best way to the
/// vertices.
pub(crate) const LARGEST_DIMENSION_FOR_HULLS: usize = 5;

/// Above it, the hull may create one facet for so many pairs of points. Then it has cost about as
/// much as the linear programs that take over.
pub(crate) const PAIRS_PER_FACET: usize = 4;

/// With so many facets for each point, the hull reviews the order in which it takes the points.
/// A polytope of dimension 3 never gets there, and before that little work can be lost.
pub(crate) const FACETS_BEFORE_REVIEW: usize = 4;

/// A thread forgets the faces that it has triangulated once they take so many words of four bytes.
pub(crate) const REMEMBERED_WORDS: usize = 1 << 23;

/// Other threads join the work on so many facets, which take a millisecond or more.
pub(crate) const FACETS_FOR_THREADS: usize = 500;

/// A simplex costs as much as so many points of its parallelepiped, at about 2 ns each.
pub(crate) const POINTS_PER_SIMPLEX: u64 = 400;

/// Barvinok's algorithm may look at one cone for so many points of parallelepipeds. A cone costs
/// as much as 3000 of them, so an attempt that is given up adds about a quarter.
pub(crate) const POINTS_PER_CONE: u64 = 12_000;

/// The points of parallelepipeds that are worth a task of their own: a few milliseconds.
pub(crate) const POINTS_PER_TASK: u64 = 1 << 21;
