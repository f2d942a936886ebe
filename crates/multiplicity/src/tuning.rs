//! The numbers that choose between routes. No answer depends on them.

/// The nanoseconds in which an exact route often finishes. Setting up general elements takes as long.
pub(crate) const IMMEDIATE: u64 = 2_000_000;

/// The nanoseconds that the likelier route runs alone. Most input from papers is over by then.
pub(crate) const HEAD_START: u64 = 100_000_000;

/// From so many variables on, general elements are too dense to be the likelier route, unless the
/// generators outnumber the variables, which makes the Rees algebra dearer still.
pub(crate) const MANY_VARIABLES: usize = 7;

/// The formulas for the Newton boundary sum over all sets of variables, and so end at this many.
pub(crate) const MOST_NEWTON_VARIABLES: usize = 24;
