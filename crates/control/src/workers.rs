//! Parallel loops in which the calling thread works too, and others join only if they are idle.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::scope::{Frame, Scope};
use crate::tuning::{ITEMS_AHEAD, MOST_THREADS, SPINNING};

#[derive(Default)]
pub(crate) struct Workers {
    /// With 0, the current rayon pool is used, and its size is the number of threads.
    pub(crate) requested: usize,
    /// For any other number, the threads besides the caller's. They start on first use.
    pool: OnceLock<Option<ThreadPool>>,
    /// The threads at work besides the first.
    busy: AtomicUsize,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs when it is dropped, so also after a panic in a user's ring.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

fn spawn<'a>(
    pool: &rayon::Scope<'a>,
    helpers: usize,
    help: &'a (dyn Fn() + Sync),
    lead: &dyn Fn(),
) {
    (0..helpers).for_each(|_| pool.spawn(|_| help()));
    lead();
}

struct Line<T> {
    started: usize,
    consumed: usize,
    ready: BTreeMap<usize, T>,
    is_over: bool,
}

impl Workers {
    pub(crate) fn new(requested: usize) -> Self {
        Self { requested: requested.min(MOST_THREADS), ..Self::default() }
    }

    pub(crate) fn count(&self) -> usize {
        if self.requested == 0 { rayon::current_num_threads() } else { self.requested }
    }

    pub(crate) fn idle(&self) -> usize {
        let idle = self.count().saturating_sub(1 + self.busy.load(Ordering::Relaxed));
        if idle == 0 {
            return 0;
        }
        let scope = Scope::current();
        if scope.is_on_trial() || self.requested == 0 && scope.is_outside_pool() { 0 } else { idle }
    }

    /// Counts up to `wanted` idle threads as busy, and returns how many.
    pub(crate) fn reserve(&self, wanted: usize) -> usize {
        let most = self.count().saturating_sub(1);
        let raise = |busy: usize| Some(busy.max(most.min(busy + wanted)));
        let before = self.busy.fetch_update(Ordering::Relaxed, Ordering::Relaxed, raise);
        wanted.min(most.saturating_sub(before.unwrap_or(most)))
    }

    pub(crate) fn release(&self) {
        self.busy.fetch_sub(1, Ordering::Relaxed);
    }

    fn own_pool(&self) -> Option<&ThreadPool> {
        let start = || {
            let builder = ThreadPoolBuilder::new().num_threads(self.requested - 1);
            builder.thread_name(|_| "multirees".to_owned()).build().ok()
        };
        self.pool.get_or_init(start).as_ref()
    }

    /// Runs `work` here, and on up to `wanted` idle threads. Whoever leaves first frees a place for
    /// the loops inside the others' work. If the parts `are_independent`, this thread can be suspended.
    fn together(&self, wanted: usize, are_independent: bool, work: &(dyn Fn() + Sync)) {
        let pool = match self.requested {
            0 => None,
            _ if self.own_pool().is_none() => return work(),
            _ => self.own_pool(),
        };
        let helpers = self.reserve(wanted.min(self.count()));
        let working = AtomicUsize::new(helpers + 1);
        let take_part = |scope: &Scope| {
            let _leave = Finally(|| {
                if working.fetch_sub(1, Ordering::Relaxed) > 1 {
                    self.release();
                }
            });
            scope.clone().enter(&mut || work());
        };
        let (own, helping) = (Scope::current(), Scope::current().with(Frame::Helper));
        let lead = || {
            take_part(if are_independent { &own } else { &helping });
            let since = Instant::now();
            while working.load(Ordering::Relaxed) > 0 && since.elapsed() < SPINNING {
                std::thread::yield_now();
            }
        };
        let help = || take_part(&helping);
        // While a thread of a pool waits, it runs other people's jobs, which our limits must not end.
        Scope::default().enter(&mut || match pool {
            Some(pool) => pool.in_place_scope(|pool| spawn(pool, helpers, &help, &lead)),
            None => rayon::in_place_scope(|pool| spawn(pool, helpers, &help, &lead)),
        });
    }

    /// Runs `first` here, and `second` on an idle thread or else afterwards.
    pub(crate) fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        if self.idle() == 0 {
            first();
            return second();
        }
        let (caller, first, second) =
            (std::thread::current().id(), Mutex::new(Some(first)), Mutex::new(Some(second)));
        self.together(1, true, &|| {
            if std::thread::current().id() == caller {
                let job = lock(&first).take();
                job.into_iter().for_each(|job| job());
            }
            let job = lock(&second).take();
            job.into_iter().for_each(|job| job());
        });
    }

    pub(crate) fn map<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        work: impl Fn(T) -> U + Sync,
    ) -> Vec<U> {
        let count = items.len();
        if count <= 1 || self.idle() == 0 {
            return items.into_iter().map(work).collect();
        }
        let mut results = Vec::from_iter(items.iter().map(|_| None));
        let queue = Mutex::new(items.into_iter().zip(&mut results));
        self.together(count - 1, true, &|| {
            for (item, result) in std::iter::from_fn(|| lock(&queue).next()) {
                *result = Some(work(item));
            }
        });
        drop(queue);
        results.into_iter().flatten().collect()
    }

    pub(crate) fn pipeline<S: Default, T: Send>(
        &self,
        count: usize,
        produce: impl Fn(&mut S, usize) -> T + Sync,
        mut consume: impl FnMut(T) -> bool + Send,
    ) {
        if count <= 1 || self.idle() == 0 {
            let mut state = S::default();
            (0..count).all(|index| consume(produce(&mut state, index)));
            return;
        }
        let line = Line { started: 0, consumed: 0, ready: BTreeMap::new(), is_over: false };
        let (line, consume, moved) = (Mutex::new(line), Mutex::new(consume), Condvar::new());
        let most_ahead = ITEMS_AHEAD * self.count();
        self.together(count - 1, false, &|| {
            let _release_the_others = Finally(|| {
                lock(&line).is_over |= std::thread::panicking();
                moved.notify_all();
            });
            let mut state = S::default();
            loop {
                let mut now = lock(&line);
                let (due, index) = (now.consumed, now.started);
                if now.is_over {
                    return;
                } else if let Some(item) = now.ready.remove(&due) {
                    drop(now);
                    let goes_on = lock(&consume)(item);
                    now = lock(&line);
                    (now.consumed, now.is_over) = (due + 1, now.is_over || !goes_on);
                    moved.notify_all();
                } else if index == count {
                    return;
                } else if index >= due + most_ahead {
                    drop(moved.wait(now));
                } else {
                    now.started += 1;
                    drop(now);
                    let item = produce(&mut state, index);
                    lock(&line).ready.insert(index, item);
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_loops_keep_their_order_and_free_their_threads() {
        for workers in [0, 1, 2, 7].map(Workers::new) {
            let sums = workers.map((0..200).collect(), |n: u64| {
                workers.map((1..=n).collect(), |k| 2 * k - 1).into_iter().sum::<u64>()
            });
            assert_eq!(sums, Vec::from_iter((0..200).map(|n| n * n)));
            assert_eq!(workers.idle(), workers.count() - 1);
        }
    }

    #[test]
    fn a_pipeline_consumes_in_order_until_it_is_stopped() {
        for workers in [0, 1, 2, 7].map(Workers::new) {
            for (count, most) in [(usize::MAX, 500), (300, 500), (0, 1)] {
                let mut seen = Vec::new();
                let consume = |index| {
                    seen.push(index);
                    seen.len() < most
                };
                workers.pipeline(count, |(), index| index, consume);
                assert_eq!(seen, Vec::from_iter(0..count.min(most)));
            }
        }
    }

    #[test]
    #[should_panic = "a fault in the work"]
    fn a_panic_reaches_the_caller() {
        let produce = |(): &mut (), index| assert!(index != 40, "a fault in the work");
        Workers::new(3).pipeline(usize::MAX, produce, |()| true);
    }
}
