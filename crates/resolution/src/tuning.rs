//! The numbers that trade one cost against another. No answer depends on them.

/// Other threads join the work on a level with so many generators, which takes milliseconds.
pub(crate) const GENERATORS_FOR_THREADS: usize = 256;

/// They join the work on one matrix with so many entries.
pub(crate) const ENTRIES_FOR_THREADS: usize = 1 << 16;

/// Dense elimination is much faster than sparse once rows fill in, and is used while its echelon
/// form has at most so many entries: 256 MB.
pub(crate) const LARGEST_DENSE_ECHELON: usize = 1 << 26;

/// So many linear forms are tried as the next element of a regular sequence. Over a large field the
/// first will do, and over Z/2 perhaps none exists.
pub(crate) const LINEAR_FORMS: usize = 4;
