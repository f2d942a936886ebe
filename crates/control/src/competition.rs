//! Routes to the same answer, when nothing tells which is fastest.
//!
//! One can be slower than another by orders of magnitude, so a constant factor is a small price. The
//! route that has spent least runs, and the others are suspended, each on its own stack. No work is
//! done twice: two equal routes cost at most 2.1 times the better one.

use std::panic::resume_unwind;
use std::sync::{Arc, Mutex};

use crate::schedule::{Job, Schedule};
pub use crate::schedule::{Meter, Share};
use crate::workers::lock;
use crate::{Control, Limit};

/// How a route has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict<T> {
    /// With an answer, or with an error that every route would meet. The competition is over.
    Decided(T),
    /// With an obstacle that another route may not have.
    Withdrawn(T),
}

impl<T, E> Verdict<Result<T, E>> {
    /// A route that meets a size limit leaves the work to the others, and any other result decides. `limit`
    /// is the error's method of that name.
    pub fn of(result: Result<T, E>, limit: fn(&E) -> Option<Limit>) -> Self {
        match result.as_ref().err().and_then(limit) {
            Some(Limit::TooLarge(_)) => Self::Withdrawn(result),
            _ => Self::Decided(result),
        }
    }
}

/// The values of the routes that have ended.
type Values<T> = Arc<Mutex<Vec<Option<T>>>>;

/// Routes that compete for one answer. The first runs on the caller's thread, and the others start
/// only when their turn comes.
///
/// ```
/// use multirees_control::{Competition, Control, Meter, Share, Verdict, checkpoint};
///
/// let answer = Competition::new(&<Control>::new(), Meter::Time)
///     .rival("at once", Share::equal(), || Verdict::Decided(7))
///     .run("never", Share::equal(), || loop {
///         checkpoint(1);
///     });
/// assert_eq!(answer, 7);
/// ```
pub struct Competition<'a, G, T> {
    control: &'a Control<G>,
    meter: Meter,
    names: Vec<&'static str>,
    rivals: Vec<(Share, Job)>,
    values: Values<T>,
}

/// Keeps the value, and tells whether it decides.
fn settle<T>(values: &Values<T>, route: usize, verdict: Verdict<T>) -> bool {
    let decides = matches!(verdict, Verdict::Decided(_));
    let (Verdict::Decided(value) | Verdict::Withdrawn(value)) = verdict;
    lock(values)[route] = Some(value);
    decides
}

impl<'a, G, T: Send + 'static> Competition<'a, G, T> {
    /// A competition on the threads of `control`, whose statistics get the winner's name.
    pub fn new(control: &'a Control<G>, meter: Meter) -> Self {
        let values = Arc::new(Mutex::new(vec![None]));
        Self { control, meter, names: Vec::new(), rivals: Vec::new(), values }
    }

    /// Adds a route after the first.
    #[must_use]
    pub fn rival(
        mut self,
        name: &'static str,
        share: Share,
        route: impl FnOnce() -> Verdict<T> + Send + 'static,
    ) -> Self {
        let (values, position) = (self.values.clone(), 1 + self.rivals.len());
        lock(&values).push(None);
        self.names.push(name);
        self.rivals.push((share, Box::new(move || settle(&values, position, route()))));
        self
    }

    /// Starts with this route, and returns the value that decides. If all routes withdraw, it returns
    /// that of this one.
    pub fn run(
        mut self,
        name: &'static str,
        share: Share,
        route: impl FnOnce() -> Verdict<T>,
    ) -> T {
        self.names.insert(0, name);
        let mut route = Some(route);
        let first = &mut || route.take().is_some_and(|route| settle(&self.values, 0, route()));
        let winner = Schedule::run(self.control.workers(), self.meter, share, first, self.rivals);
        let winner = winner.unwrap_or_else(|payload| resume_unwind(payload));
        if let Some(winner) = winner {
            self.control.record_route(self.names[winner]);
        }
        let value = lock(&self.values)[winner.unwrap_or(0)].take();
        value.expect("the route has ended")
    }
}

impl<G, T> std::fmt::Debug for Competition<'_, G, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Competition").field("rivals", &self.names).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};
    use std::time::Duration;

    use super::Verdict::{Decided, Withdrawn};
    use super::*;
    use crate::{Interrupted, checkpoint};

    fn controls() -> [Control; 3] {
        [1, 2, 0].map(|threads| Control::new().with_threads(threads))
    }

    fn endless() -> Verdict<u64> {
        loop {
            checkpoint(1000);
        }
    }

    /// A route that ends after so many steps, which it adds to `total`.
    fn steps(
        control: &Control,
        total: &Arc<AtomicU64>,
        count: u64,
    ) -> impl FnOnce() -> Verdict<u64> + use<> {
        let (control, total) = (control.clone(), total.clone());
        move || {
            for _ in 0..count {
                total.fetch_add(1, Ordering::Relaxed);
                control.spend(1).unwrap();
            }
            Decided(count)
        }
    }

    #[test]
    fn two_routes_cost_about_twice_the_better_one() {
        for control in &controls() {
            for (first, second) in [(5_000, u64::MAX), (u64::MAX, 3_000), (4_000, 9_000)] {
                let total = Arc::default();
                let best = Competition::new(control, Meter::Work)
                    .rival("second", Share::equal(), steps(control, &total, second))
                    .run(
                        "first",
                        Share::equal().with_head_start(100),
                        steps(control, &total, first),
                    );
                assert_eq!(best, first.min(second));
                assert!(total.load(Ordering::Relaxed) <= best * 21 / 10 + 2);
            }
            assert_eq!(control.statistics().routes, [("first", 2), ("second", 1)].into());
        }
    }

    #[test]
    fn a_suspended_route_goes_on_when_its_rival_withdraws() {
        for control in &controls() {
            for share in [Share::equal(), Share::trial(10)] {
                let total = Arc::default();
                let answer = Competition::new(control, Meter::Work)
                    .rival("second", Share::equal(), || Withdrawn(0))
                    .run("first", share, steps(control, &total, 500));
                assert_eq!((answer, total.load(Ordering::Relaxed)), (500, 500));
            }
            let all_withdraw =
                Competition::new(control, Meter::Time)
                    .rival("second", Share::equal(), || Withdrawn(2));
            assert_eq!(all_withdraw.run("first", Share::equal(), || Withdrawn(1)), 1);
        }
    }

    #[test]
    fn competitions_nest() {
        for control in controls() {
            let inner = |control: &Control, rival: fn() -> Verdict<u64>| {
                let competition =
                    Competition::new(control, Meter::Time).rival("inner", Share::equal(), rival);
                Decided(competition.run("endless", Share::equal(), endless))
            };
            let own = control.clone();
            let outer = Competition::new(&control, Meter::Time).rival(
                "second",
                Share::equal(),
                move || inner(&own, || Decided(7)),
            );
            let first = Share::equal().with_head_start(3_000_000);
            assert_eq!(outer.run("first", first, || inner(&control, endless)), 7);
            assert_eq!(control.idle_threads(), control.threads() - 1);
        }
    }

    #[test]
    fn a_deadline_ends_every_route() {
        for control in controls().map(|control| control.with_timeout(Duration::from_millis(20))) {
            let competition =
                Competition::new(&control, Meter::Time).rival("second", Share::equal(), endless);
            let stopped = control.run(|| competition.run("first", Share::equal(), endless));
            assert_eq!(stopped, Err(Interrupted::Deadline));
        }
    }

    #[test]
    fn routes_inside_a_full_pool_do_not_wait_for_it() {
        let sums = rayon::broadcast(|_| {
            let (control, own) = (<Control>::new(), <Control>::new());
            let rival = move || Decided(own.map(vec![1, 2, 3], |n| n).into_iter().sum());
            Competition::new(&control, Meter::Time).rival("second", Share::equal(), rival).run(
                "first",
                Share::equal(),
                endless,
            )
        });
        assert!(sums.iter().all(|&sum| sum == 6));
    }

    #[test]
    #[should_panic = "a fault in the route"]
    fn a_panic_reaches_the_caller() {
        Competition::new(&<Control>::new(), Meter::Time)
            .rival("second", Share::equal(), || panic!("a fault in the route"))
            .run("first", Share::equal(), endless);
    }
}
