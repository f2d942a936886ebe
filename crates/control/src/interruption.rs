//! Deadlines and cancellation, also for code that cannot return an error.
//!
//! A loop that holds a control asks it, and returns [`Interrupted`]. But one product of rational
//! functions can take minutes, and `a * b` has no error to return. So [`Limits::run`] notes the
//! limits for the length of a call, and arithmetic counts its work with [`checkpoint`]. Once a limit
//! is passed, the checkpoint unwinds the stack to that call, which returns the error. No panic hook
//! runs. A cache must therefore be complete whenever it calls arithmetic.
//!
//! With `panic = "abort"` nothing can unwind, and only the loops that hold a control stop.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// The work between two looks at the clock. A look costs about 30 word operations, and the dearest
/// operation that counts as one takes a microsecond.
const WORK_BETWEEN_LOOKS: usize = 1 << 13;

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

/// The limits of the calls of [`Limits::run`] that a thread is inside, the innermost first.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Arc<(Arc<Limits>, Scope)>>);

thread_local! {
    static SCOPE: RefCell<Scope> = const { RefCell::new(Scope(None)) };
    static WORK: Cell<usize> = const { Cell::new(0) };
}

/// What the stack unwinds with.
struct Unwinding;

/// Counts `work` word operations, and ends the computation if the control that it
/// [runs under](crate::Control::run) has stopped. Without such a control it does nothing.
///
/// Call it in the long loops of a ring of your own. It costs one addition.
#[inline]
pub fn checkpoint(work: usize) {
    let total = WORK.get().saturating_add(work);
    WORK.set(total);
    if total >= WORK_BETWEEN_LOOKS {
        unwind_if_stopped(None);
    }
}

/// Looks at the limits of the enclosing calls, other than those that the caller has `checked`.
#[cold]
fn unwind_if_stopped(checked: Option<&Arc<Limits>>) {
    WORK.set(0);
    let is_stopped = |limits: &Arc<Limits>| {
        !checked.is_some_and(|checked| Arc::ptr_eq(checked, limits)) && limits.reached().is_some()
    };
    // A thread that is being torn down has no scope any more.
    let must_stop = SCOPE.try_with(|scope| scope.borrow().limits().any(is_stopped)) == Ok(true);
    if must_stop && cfg!(panic = "unwind") && !std::thread::panicking() {
        resume_unwind(Box::new(Unwinding));
    }
}

impl Limits {
    fn reached(&self) -> Option<Interrupted> {
        if self.cancellations.iter().any(Cancellation::is_cancelled) {
            Some(Interrupted::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Interrupted::Deadline)
        } else {
            None
        }
    }

    pub(crate) fn check(self: &Arc<Self>) -> Result<(), Interrupted> {
        if let Some(cause) = self.reached() {
            return Err(cause);
        }
        unwind_if_stopped(Some(self));
        Ok(())
    }

    pub(crate) fn run(self: &Arc<Self>, work: &mut dyn FnMut()) -> Result<(), Interrupted> {
        self.check()?;
        if self.deadline.is_none() && self.cancellations.is_empty() {
            work();
            return Ok(());
        }
        let mut scope = Scope::current();
        if !scope.limits().any(|limits| Arc::ptr_eq(limits, self)) {
            scope = Scope(Some(Arc::new((self.clone(), scope))));
        }
        let Err(payload) = catch_unwind(AssertUnwindSafe(|| scope.enter(work))) else {
            return Ok(());
        };
        match self.reached() {
            Some(cause) if payload.is::<Unwinding>() => Err(cause),
            // A real panic, or the limit of an enclosing call.
            _ => resume_unwind(payload),
        }
    }
}

impl Scope {
    pub(crate) fn current() -> Self {
        SCOPE.with_borrow(Clone::clone)
    }

    fn limits(&self) -> impl Iterator<Item = &Arc<Limits>> {
        std::iter::successors(self.0.as_ref(), |link| link.1.0.as_ref()).map(|link| &link.0)
    }

    /// Runs `work` in this scope, which is how a helper thread takes over the caller's limits.
    pub(crate) fn enter(self, work: &mut dyn FnMut()) {
        struct Restore(Scope);
        impl Drop for Restore {
            fn drop(&mut self) {
                SCOPE.set(std::mem::take(&mut self.0));
            }
        }
        let _restore = Restore(SCOPE.replace(self));
        work();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;

    fn cancel_and_go_on(cancellation: &Cancellation) {
        cancellation.cancel();
        loop {
            checkpoint(1);
        }
    }

    #[test]
    fn a_checkpoint_unwinds_to_the_control_that_has_stopped() {
        let [outer_flag, inner_flag] = [(); 2].map(|()| Cancellation::new());
        let outer = <Control>::new().with_cancellation(&outer_flag);
        let inner = <Control>::new().with_cancellation(&inner_flag);
        let nested = |flag| outer.run(|| inner.run(|| cancel_and_go_on(flag)));
        assert_eq!(outer.run(|| inner.run(|| 7)), Ok(Ok(7)));
        assert_eq!(nested(&outer_flag), Err(Interrupted::Cancelled));
        let outer = <Control>::new().with_cancellation(&Cancellation::new());
        let stopped = outer.run(|| inner.run(|| cancel_and_go_on(&inner_flag)));
        assert_eq!(stopped, Ok(Err(Interrupted::Cancelled)));
        // Outside, the limits are gone.
        checkpoint(usize::MAX);
    }

    #[test]
    fn helper_threads_stop_too() {
        let flag = Cancellation::new();
        let control = <Control>::new().with_threads(3).with_cancellation(&flag);
        let stopped = control.run(|| control.map(vec![&flag; 8], cancel_and_go_on));
        assert_eq!(stopped, Err(Interrupted::Cancelled));
    }

    #[test]
    #[should_panic = "a fault in the work"]
    fn a_panic_is_not_taken_for_an_interruption() {
        let flag = Cancellation::new();
        let _ = <Control>::new().with_cancellation(&flag).run(|| {
            flag.cancel();
            panic!("a fault in the work");
        });
    }
}
