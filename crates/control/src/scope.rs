//! What a thread is in the middle of, for code that holds no control.
//!
//! A loop that holds a control asks it, and returns [`Interrupted`]. But one product of rational
//! functions can take minutes, and `a * b` has no error to return. So each thread notes the calls of
//! `Control::run` and the competing routes that it is inside, and arithmetic counts its work with
//! [`checkpoint`]. There a route waits for its next turn, and a computation that must stop unwinds
//! the stack to the call that returns the error. No panic hook runs. A cache must therefore be
//! complete, and its lock free, whenever it calls arithmetic.
//!
//! With `panic = "abort"` nothing can unwind, and only the loops that hold a control stop.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::time::Instant;

use crate::limits::{Interrupted, Limits};
use crate::tuning::WORK_BETWEEN_LOOKS;

/// A route's place in a competition.
pub(crate) trait Turn: Send + Sync {
    /// Books what the route has spent since the last call, and waits while it is another's turn.
    fn spend(&self, nanoseconds: u64, work: u64);
    /// Whether the competition has been decided without this route.
    fn has_lost(&self) -> bool;
    /// Whether the route is only being tried, and should start no other threads.
    fn is_on_trial(&self) -> bool;
}

#[derive(Clone)]
pub(crate) enum Frame {
    Limits(Arc<Limits>),
    Route(Arc<dyn Turn>),
    /// The thread works on a part of a parallel loop. It does not wait for the turn of a route
    /// further out, because the other parts may be waiting for it.
    Helper,
    /// The thread stands in for a thread of a rayon pool, which waits for it. So it must not wait
    /// for that pool.
    OutsidePool,
}

/// The frames that a thread is inside, the innermost first.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Arc<(Frame, Scope)>>);

thread_local! {
    static SCOPE: RefCell<Scope> = const { RefCell::new(Scope(None)) };
    static WORK: Cell<usize> = const { Cell::new(0) };
    /// Until when this thread's time has been booked to its routes.
    static BOOKED: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// What the stack unwinds with.
struct Unwinding;

/// Counts `work` word operations, and ends the computation if the control that it
/// [runs under](crate::Control::run) has stopped. Without such a control it does nothing.
///
/// Call it in the long loops of a ring of your own, with no lock held. It costs one addition.
#[inline]
pub fn checkpoint(work: usize) {
    let total = WORK.get().saturating_add(work);
    WORK.set(total);
    if total >= WORK_BETWEEN_LOOKS {
        look_now();
    }
}

#[cold]
fn look_now() {
    // An error means that nothing can unwind; the next loop that holds a control will see it too.
    let _ = look(None, 0);
}

/// Books time and `work` to the thread's routes, and stops if one has lost or a limit other than
/// `own` is reached.
fn look(own: Option<&Arc<Limits>>, work: u64) -> Result<(), Interrupted> {
    WORK.set(0);
    let scope = Scope::current();
    if scope.0.is_none() || std::thread::panicking() {
        return Ok(());
    }
    let mut turns = scope.own_turns().peekable();
    if turns.peek().is_some() {
        let elapsed = BOOKED.get().map_or(0, |booked| booked.elapsed().as_nanos() as u64);
        turns.for_each(|turn| turn.spend(elapsed, work));
        restart_clock();
    }
    let stopped = scope.frames().find_map(|frame| match frame {
        Frame::Limits(limits) if !own.is_some_and(|own| Arc::ptr_eq(own, limits)) => {
            limits.reached()
        }
        Frame::Route(turn) if turn.has_lost() => Some(Interrupted::Cancelled),
        _ => None,
    });
    match stopped {
        Some(_) if cfg!(panic = "unwind") => resume_unwind(Box::new(Unwinding)),
        Some(cause) => Err(cause),
        None => Ok(()),
    }
}

/// Leaves the time until now unbooked, as the thread has been waiting or has just begun a route.
pub(crate) fn restart_clock() {
    BOOKED.set(Some(Instant::now()));
}

/// Whether the stack was unwound by a checkpoint, and not by a panic.
pub(crate) fn is_interruption(payload: &(dyn Any + Send)) -> bool {
    payload.is::<Unwinding>()
}

pub(crate) fn check(limits: &Arc<Limits>, work: u64) -> Result<(), Interrupted> {
    if let Some(cause) = limits.reached() {
        return Err(cause);
    }
    look(Some(limits), work)
}

pub(crate) fn run(limits: &Arc<Limits>, work: &mut dyn FnMut()) -> Result<(), Interrupted> {
    check(limits, 0)?;
    if limits.are_none() {
        work();
        return Ok(());
    }
    let mut scope = Scope::current();
    if !scope
        .frames()
        .any(|frame| matches!(frame, Frame::Limits(known) if Arc::ptr_eq(known, limits)))
    {
        scope = scope.with(Frame::Limits(limits.clone()));
    }
    let Err(payload) = catch_unwind(AssertUnwindSafe(|| scope.enter(work))) else {
        return Ok(());
    };
    match limits.reached() {
        Some(cause) if is_interruption(&*payload) => Err(cause),
        // A real panic, or the limit of an enclosing call.
        _ => resume_unwind(payload),
    }
}

impl Scope {
    pub(crate) fn current() -> Self {
        // A thread that is being torn down has no scope any more.
        SCOPE.try_with(|scope| scope.borrow().clone()).unwrap_or_default()
    }

    pub(crate) fn with(&self, frame: Frame) -> Self {
        Self(Some(Arc::new((frame, self.clone()))))
    }

    fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(self.0.as_ref(), |link| link.1.0.as_ref()).map(|link| &link.0)
    }

    /// The routes that this thread takes turns for.
    fn own_turns(&self) -> impl Iterator<Item = &dyn Turn> {
        let own = self.frames().take_while(|frame| !matches!(frame, Frame::Helper));
        own.filter_map(|frame| if let Frame::Route(turn) = frame { Some(&**turn) } else { None })
    }

    pub(crate) fn is_on_trial(&self) -> bool {
        self.frames().any(|frame| matches!(frame, Frame::Route(turn) if turn.is_on_trial()))
    }

    pub(crate) fn is_outside_pool(&self) -> bool {
        self.frames().any(|frame| matches!(frame, Frame::OutsidePool))
    }

    /// Runs `work` in this scope, which is how one thread takes over from another.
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
    use crate::{Cancellation, Control};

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
