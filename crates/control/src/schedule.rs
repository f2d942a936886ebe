//! Whose turn it is in a competition, and the threads on which the routes wait for theirs.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use crate::scope::{self, Frame, Scope, Turn};
use crate::tuning::{STACK_BYTES, TURN_GROWTH};
use crate::workers::{Workers, lock};

/// What the routes of a competition are charged for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meter {
    /// Nanoseconds. Routes run side by side if a thread is idle. The winner depends on the machine,
    /// so all routes must give the same value.
    Time,
    /// What they pass to [`Control::spend`](crate::Control::spend). One runs at a time, and the same
    /// route wins on every machine.
    Work,
}

/// How much of the [`Meter`] a route gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share {
    weight: f64,
    head_start: u64,
}

impl Share {
    /// As much as any other route.
    pub fn equal() -> Self {
        Self { weight: 1.0, head_start: 0 }
    }

    /// One `parts`-th of an equal share.
    pub fn one_in(parts: u32) -> Self {
        Self { weight: 1.0 / f64::from(parts.max(1)), head_start: 0 }
    }

    /// For a route that is either immediate or slow: so much on one thread, and more only when all
    /// others have withdrawn.
    pub fn trial(amount: u64) -> Self {
        Self { weight: 0.0, head_start: amount }
    }

    /// Lets the route spend so much before a later one gets a turn. Easy input then pays for no rival.
    #[must_use]
    pub fn with_head_start(self, amount: u64) -> Self {
        Self { head_start: amount, ..self }
    }
}

/// A route that has not started. It returns whether it has decided the competition.
pub(crate) type Job = Box<dyn FnOnce() -> bool + Send>;

type Payload = Box<dyn Any + Send>;

enum Status {
    Unstarted(Job),
    Running,
    Suspended,
    Ended,
}

struct Route {
    share: Share,
    spent: u64,
    status: Status,
}

impl Route {
    /// The route with the least progress is due.
    fn progress(&self) -> f64 {
        if self.spent <= self.share.head_start {
            0.0
        } else {
            self.spent as f64 / self.share.weight
        }
    }
}

struct State {
    routes: Vec<Route>,
    /// The threads of the control that are taken for running side by side.
    reserved: usize,
    /// The route that has decided, or how one has unwound.
    decision: Option<Result<usize, Payload>>,
    threads: Vec<JoinHandle<()>>,
}

impl State {
    /// The waiting route with the least progress.
    fn next(&self) -> Option<usize> {
        let is_waiting =
            |&i: &usize| matches!(self.routes[i].status, Status::Unstarted(_) | Status::Suspended);
        let waiting = (0..self.routes.len()).filter(is_waiting);
        waiting.min_by(|&i, &j| self.routes[i].progress().total_cmp(&self.routes[j].progress()))
    }
}

pub(crate) struct Schedule {
    meter: Meter,
    workers: Arc<Workers>,
    /// What the caller is inside.
    outer: Scope,
    /// Whether the caller is a thread of a rayon pool.
    blocks_pool: bool,
    is_over: AtomicBool,
    state: Mutex<State>,
    changed: Condvar,
}

struct Place(Arc<Schedule>, usize);

impl Schedule {
    /// Runs the competition to its end. Returns the route that has decided, if any.
    pub(crate) fn run(
        workers: &Arc<Workers>,
        meter: Meter,
        share: Share,
        first: &mut dyn FnMut() -> bool,
        rivals: Vec<(Share, Job)>,
    ) -> Result<Option<usize>, Payload> {
        let rivals = rivals.into_iter().map(|(share, job)| (share, Status::Unstarted(job)));
        let routes = [(share, Status::Running)].into_iter().chain(rivals);
        let routes = routes.map(|(share, status)| Route { share, spent: 0, status }).collect();
        let schedule = Arc::new(Self {
            meter,
            workers: workers.clone(),
            outer: Scope::current(),
            blocks_pool: rayon::current_thread_index().is_some(),
            is_over: AtomicBool::new(false),
            state: Mutex::new(State { routes, reserved: 0, decision: None, threads: Vec::new() }),
            changed: Condvar::new(),
        });
        // The time until now belongs to the routes further out.
        crate::checkpoint(usize::MAX);
        schedule.work_through(0, first, false);

        let is_running =
            |route: &Route| matches!(route.status, Status::Running | Status::Suspended);
        let mut state =
            schedule.wait(lock(&schedule.state), |state| !state.routes.iter().any(is_running));
        (0..std::mem::take(&mut state.reserved)).for_each(|_| workers.release());
        let (threads, decision) = (std::mem::take(&mut state.threads), state.decision.take());
        drop(state);
        if !threads.is_empty() {
            threads.into_iter().for_each(|thread| drop(thread.join()));
            scope::restart_clock();
        }
        decision.transpose()
    }

    fn wait<'a>(
        &self,
        state: MutexGuard<'a, State>,
        until: impl Fn(&State) -> bool,
    ) -> MutexGuard<'a, State> {
        self.changed
            .wait_while(state, |state| !until(state))
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a route on this thread, and after it any that are due and have not started.
    fn work_through(
        self: &Arc<Self>,
        position: usize,
        job: &mut dyn FnMut() -> bool,
        is_new_thread: bool,
    ) {
        let mut scope = self.outer.with(Frame::Route(Arc::new(Place(self.clone(), position))));
        if is_new_thread && self.blocks_pool {
            scope = scope.with(Frame::OutsidePool);
        }
        scope::restart_clock();
        let mut decides = false;
        let outcome = catch_unwind(AssertUnwindSafe(|| scope.enter(&mut || decides = job())));

        let mut state = lock(&self.state);
        state.routes[position].status = Status::Ended;
        match outcome {
            Err(payload) if !scope::is_interruption(&*payload) => {
                state.decision = Some(Err(payload))
            }
            _ if state.decision.is_some() => {}
            Err(payload) => state.decision = Some(Err(payload)),
            Ok(()) if decides => state.decision = Some(Ok(position)),
            Ok(()) => {}
        }
        self.is_over.store(state.decision.is_some(), Ordering::Relaxed);
        self.changed.notify_all();
        let Some(next) = state.next().filter(|_| state.decision.is_none()) else {
            if state.reserved > 0 {
                state.reserved -= 1;
                self.workers.release();
            }
            return;
        };
        if let Status::Unstarted(job) =
            std::mem::replace(&mut state.routes[next].status, Status::Running)
        {
            drop(state);
            self.start_here(next, job, is_new_thread);
        }
    }

    fn start_here(self: &Arc<Self>, position: usize, job: Job, is_new_thread: bool) {
        let mut job = Some(job);
        self.work_through(position, &mut || job.take().is_some_and(|job| job()), is_new_thread);
    }

    /// Lets a waiting route run on a thread of its own. It returns false if the system has none.
    fn wake(self: &Arc<Self>, state: &mut State, position: usize) -> bool {
        if matches!(state.routes[position].status, Status::Suspended) {
            state.routes[position].status = Status::Running;
            self.changed.notify_all();
            return true;
        }
        // The job is handed over only once the thread exists, so that it is not lost with it.
        let (sender, receiver) = std::sync::mpsc::channel();
        let schedule = self.clone();
        let start = move || {
            receiver.recv().into_iter().for_each(|job| schedule.start_here(position, job, true))
        };
        let builder =
            std::thread::Builder::new().name("multirees".to_owned()).stack_size(STACK_BYTES);
        let Ok(thread) = builder.spawn(start) else { return false };
        state.threads.push(thread);
        if let Status::Unstarted(job) =
            std::mem::replace(&mut state.routes[position].status, Status::Running)
        {
            sender.send(job).expect("the thread waits for its job");
        }
        true
    }

    fn spend(self: &Arc<Self>, position: usize, amount: u64) {
        let may_go_on = |state: &State| {
            state.decision.is_some() || matches!(state.routes[position].status, Status::Running)
        };
        // A route that holds a competition of its own can be on several threads.
        let mut state = self.wait(lock(&self.state), may_go_on);
        let route = &mut state.routes[position];
        route.spent = route.spent.saturating_add(amount);
        let progress = route.progress();
        let is_due = |&next: &usize| progress > TURN_GROWTH * state.routes[next].progress();
        let Some(next) = state.next().filter(is_due).filter(|_| state.decision.is_none()) else {
            return;
        };

        if progress.is_infinite() && matches!(state.routes[next].status, Status::Unstarted(_)) {
            // This route will not be due before the other has ended, so they can share a stack.
            state.routes[position].status = Status::Suspended;
            let status = std::mem::replace(&mut state.routes[next].status, Status::Running);
            drop(state);
            if let Status::Unstarted(job) = status {
                self.start_here(next, job, position > 0);
            }
            state = lock(&self.state);
        } else if !self.wake(&mut state, next) {
            // Without threads the route just runs on, and the others follow if it withdraws.
            state.routes[position].share.head_start = u64::MAX;
            return;
        } else if self.meter == Meter::Time && progress.is_finite() && self.workers.reserve(1) == 1
        {
            state.reserved += 1;
            return;
        } else {
            state.routes[position].status = Status::Suspended;
        }
        self.wait(state, may_go_on).routes[position].status = Status::Running;
    }
}

impl Turn for Place {
    fn spend(&self, nanoseconds: u64, work: u64) {
        let amount = if self.0.meter == Meter::Time { nanoseconds } else { work };
        if amount > 0 {
            self.0.spend(self.1, amount);
        }
    }

    fn has_lost(&self) -> bool {
        self.0.is_over.load(Ordering::Relaxed)
    }

    fn is_on_trial(&self) -> bool {
        let state = lock(&self.0.state);
        state.routes[self.1].share.weight == 0.0 && state.next().is_some()
    }
}
