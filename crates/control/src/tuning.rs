//! The numbers that trade one cost against another. No answer depends on them.

use std::time::Duration;

/// The word operations between two looks at the clock. A look costs about 50 of them, and the
/// dearest operation that counts as one takes a microsecond.
pub(crate) const WORK_BETWEEN_LOOKS: usize = 1 << 13;

/// More threads than this only cost memory.
pub(crate) const MOST_THREADS: usize = 256;

/// How long a thread that has finished its part of a loop looks out for the others before it goes to
/// sleep. They are usually about to finish, and waking takes longer.
pub(crate) const SPINNING: Duration = Duration::from_micros(200);

/// How many items a pipeline may produce for each thread before the first is consumed. More would
/// be wasted when the consumer stops early.
pub(crate) const ITEMS_AHEAD: usize = 4;

/// A route keeps its turn until it has spent this many times what a rival has. A change of turn
/// empties the caches, so turns grow; the loser then wastes at most this many times the winner's cost.
pub(crate) const TURN_GROWTH: f64 = 1.1;

/// The stack of a route's thread: that of a program's main thread, which the route may be used to.
pub(crate) const STACK_BYTES: usize = 8 << 20;
