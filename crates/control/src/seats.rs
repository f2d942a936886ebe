//! The helper threads, which all controls of a process share.
//!
//! Each is a pool of one thread, started on first use, so a loop wakes only those that it needs.
//! A thread stays awake for a while after its work: waking takes longer than many of our loops, and
//! the system tends to put the woken thread on the core of the one that woke it.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};

pub(crate) const MOST_THREADS: usize = 256;
const LINGERING: Duration = Duration::from_millis(2);

struct Seat {
    thread: OnceLock<Option<ThreadPool>>,
    is_taken: AtomicBool,
}

static SEATS: [Seat; MOST_THREADS] =
    [const { Seat { thread: OnceLock::new(), is_taken: AtomicBool::new(false) } }; MOST_THREADS];

thread_local! {
    /// On a helper thread, the thread count of the loop that it works for.
    static INHERITED: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The thread count of a control that asks for none.
pub(crate) fn default_count() -> usize {
    INHERITED.get().unwrap_or_else(rayon::current_num_threads)
}

/// Whether this thread belongs to a rayon pool of the user's.
pub(crate) fn is_in_foreign_pool() -> bool {
    INHERITED.get().is_none() && rayon::current_thread_index().is_some()
}

/// A helper thread that is reserved until this is dropped.
pub(crate) struct Reservation {
    seat: &'static Seat,
    thread: &'static ThreadPool,
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.seat.is_taken.store(false, Ordering::Release);
    }
}

/// Reserves the free threads among the first `among`, one by one.
pub(crate) fn free(among: usize) -> impl Iterator<Item = Reservation> {
    SEATS.iter().take(among).filter_map(|seat| {
        let start = || {
            let builder = ThreadPoolBuilder::new().num_threads(1);
            builder.thread_name(|_| "multirees".to_owned()).build().ok()
        };
        let thread = seat.thread.get_or_init(start).as_ref()?;
        (!seat.is_taken.swap(true, Ordering::Acquire)).then(|| Reservation { seat, thread })
    })
}

/// Runs `help` on each reserved thread and `lead` here, and waits for all.
pub(crate) fn run(
    mut helpers: Vec<Reservation>,
    thread_count: usize,
    help: &(dyn Fn() + Sync),
    lead: &dyn Fn(),
) {
    let Some(helper) = helpers.pop() else { return lead() };
    helper.thread.in_place_scope(|scope| {
        scope.spawn(move |_| {
            INHERITED.set(Some(thread_count));
            help();
            rayon::spawn(linger);
            drop(helper);
        });
        run(helpers, thread_count, help, lead);
    });
}

fn linger() {
    let since = Instant::now();
    while rayon::yield_now() == Some(Yield::Idle) && since.elapsed() < LINGERING {
        std::thread::yield_now();
    }
}
