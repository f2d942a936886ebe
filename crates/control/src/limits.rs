//! Deadlines and cancellation.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Why a computation stopped before its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Interrupted {
    /// The deadline passed.
    #[error("timeout: the time limit was reached")]
    Deadline,
    /// [`Cancellation::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
}

/// A resource that ran out. The errors of all crates name it in the same way, by their method `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The deadline passed, or the computation was cancelled.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// What is named would not fit in memory.
    #[error("{0} is too large: it exceeds the size limit")]
    TooLarge(&'static str),
}

/// A flag that stops computations from another thread. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every computation that holds this flag to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// When a computation must stop. Once it must, that stays so.
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits {
    pub(crate) deadline: Option<Instant>,
    pub(crate) cancellations: Vec<Cancellation>,
}

impl Limits {
    pub(crate) fn are_none(&self) -> bool {
        self.deadline.is_none() && self.cancellations.is_empty()
    }

    pub(crate) fn reached(&self) -> Option<Interrupted> {
        if self.cancellations.iter().any(Cancellation::is_cancelled) {
            Some(Interrupted::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Interrupted::Deadline)
        } else {
            None
        }
    }
}
