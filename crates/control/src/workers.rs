//! Parallel loops in which the calling thread works too, and others join only if they are idle.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::interruption::Scope;
use crate::seats::{self, MOST_THREADS};

/// How long a caller that has finished looks out for its helpers before it goes to sleep.
const SPINNING: Duration = Duration::from_micros(200);

#[derive(Default)]
pub(crate) struct Workers {
    /// With 0, the size of the current rayon pool.
    pub(crate) requested: usize,
    /// The threads at work besides the first.
    busy: AtomicUsize,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs when it is dropped, so also after a panic in a user's ring.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        (self.0)();
    }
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
        if self.requested == 0 { seats::default_count() } else { self.requested }
    }

    pub(crate) fn idle(&self) -> usize {
        self.count().saturating_sub(1 + self.busy.load(Ordering::Relaxed))
    }

    /// Runs `work` here, and on up to `wanted` idle threads. Whoever leaves first frees a place for
    /// the loops inside the others' work.
    fn together(&self, wanted: usize, work: &(dyn Fn() + Sync)) {
        let wanted = wanted.min(self.idle());
        let is_default = self.requested == 0;
        // Default controls share one set of threads, however many of them are at work.
        let among = if is_default { self.count() } else { MOST_THREADS };
        let reserved = (!(is_default && seats::is_in_foreign_pool()))
            .then(|| Vec::from_iter(seats::free(among).take(wanted)));
        let helpers = reserved.as_ref().map_or(wanted, Vec::len);
        self.busy.fetch_add(helpers, Ordering::Relaxed);
        let working = AtomicUsize::new(helpers + 1);
        let scope = Scope::current();
        let take_part = || {
            let _leave = Finally(|| {
                if working.fetch_sub(1, Ordering::Relaxed) > 1 {
                    self.busy.fetch_sub(1, Ordering::Relaxed);
                }
            });
            scope.clone().enter(&mut || work());
        };
        let lead = || {
            take_part();
            let since = Instant::now();
            while working.load(Ordering::Relaxed) > 0 && since.elapsed() < SPINNING {
                std::thread::yield_now();
            }
        };
        match reserved {
            Some(reserved) => seats::run(reserved, self.count(), &take_part, &lead),
            None => rayon::in_place_scope(|scope| {
                (0..helpers).for_each(|_| scope.spawn(|_| take_part()));
                lead();
            }),
        }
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
        self.together(count - 1, &|| {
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
        let most_ahead = 4 * self.count();
        self.together(count - 1, &|| {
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
