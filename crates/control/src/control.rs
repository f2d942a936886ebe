//! Threads, seed, deadline, cancellation and progress for long computations.

use std::borrow::Cow;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::limits::Limits;
use crate::options::Defaults;
use crate::scope;
use crate::workers::Workers;
use crate::{Cancellation, Interrupted, Statistics};

/// What a computation reports while it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, in words for people; the wording may change.
    pub stage: &'static str,
    /// The count so far.
    pub count: u64,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.stage, self.count)
    }
}

type ProgressCallback = dyn Fn(Progress) + Send + Sync;

/// A generator of random numbers that [`Control::random`] can start.
pub trait Seeded {
    /// The generator with this seed.
    fn seeded(seed: u64) -> Self;
}

/// How a long computation runs. Cloning is cheap.
///
/// The default uses every core, the seed 0 and no deadline, and allows randomised algorithms.
/// `G` is the kind of generator that [`random`](Self::random) starts.
///
/// ```
/// use multirees_control::{Control, Interrupted};
/// use std::time::Duration;
///
/// let control = <Control>::new().with_threads(1).with_timeout(Duration::ZERO);
/// assert_eq!(control.check(), Err(Interrupted::Deadline));
/// ```
pub struct Control<G = ()> {
    workers: Arc<Workers>,
    seed: u64,
    certify: bool,
    limits: Arc<Limits>,
    progress: Option<Arc<ProgressCallback>>,
    statistics: Arc<Mutex<Statistics>>,
    /// They hold copies of the other fields, so every change starts from a clone, which has none.
    defaults: OnceLock<Box<Defaults<G>>>,
    generator: PhantomData<fn() -> G>,
}

impl<G> Default for Control<G> {
    fn default() -> Self {
        Self {
            workers: Arc::default(),
            seed: 0,
            certify: false,
            limits: Arc::default(),
            progress: None,
            statistics: Arc::default(),
            defaults: OnceLock::new(),
            generator: PhantomData,
        }
    }
}

impl<G> Clone for Control<G> {
    fn clone(&self) -> Self {
        Self {
            workers: self.workers.clone(),
            limits: self.limits.clone(),
            progress: self.progress.clone(),
            statistics: self.statistics.clone(),
            defaults: OnceLock::new(),
            ..*self
        }
    }
}

impl<G> Control<G> {
    /// The default control.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most `threads` threads. With 0, as many as the current rayon pool has; called
    /// from a thread of that pool, the work stays in it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { workers: Arc::new(Workers::new(threads)), ..self.clone() }
    }

    /// Seeds every random choice. A seed gives the same answer with any number of threads.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self.clone() }
    }

    /// With `true`, only algorithms that prove their answer are used.
    #[must_use]
    pub fn with_certify(self, certify: bool) -> Self {
        Self { certify, ..self.clone() }
    }

    /// Stops with [`Interrupted::Deadline`] once `deadline` has passed.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        self.with_limits(|limits| limits.deadline = Some(deadline))
    }

    /// Sets the deadline to `timeout` from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        self.with_limits(|limits| limits.deadline = Instant::now().checked_add(timeout))
    }

    /// Stops with [`Interrupted::Cancelled`] once `cancellation` is raised.
    #[must_use]
    pub fn with_cancellation(self, cancellation: &Cancellation) -> Self {
        self.with_limits(|limits| limits.cancellations = vec![cancellation.clone()])
    }

    fn with_limits(self, change: impl FnOnce(&mut Limits)) -> Self {
        let mut changed = self.clone();
        change(Arc::make_mut(&mut changed.limits));
        changed
    }

    pub(crate) fn defaults(&self) -> &Defaults<G> {
        self.defaults.get_or_init(|| Box::new(Defaults::under(self)))
    }

    /// Calls `callback` as work proceeds, possibly from several threads.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self.clone() }
    }

    /// The number of threads that parallel work runs on.
    pub fn threads(&self) -> usize {
        self.workers.count()
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The deadline, if there is one.
    pub fn deadline(&self) -> Option<Instant> {
        self.limits.deadline
    }

    /// Whether answers must be proved.
    pub fn certify(&self) -> bool {
        self.certify
    }

    /// Whether the computation may go on.
    ///
    /// # Errors
    /// If it was cancelled or its deadline has passed.
    pub fn check(&self) -> Result<(), Interrupted> {
        scope::check(&self.limits, 0)
    }

    /// A [`check`](Self::check) that also counts `work` for competitions with [`Meter::Work`](crate::Meter::Work).
    /// The amounts must not depend on the threads or the machine.
    ///
    /// # Errors
    /// As `check`.
    pub fn spend(&self, work: u64) -> Result<(), Interrupted> {
        scope::check(&self.limits, work)
    }

    /// Runs `work`, and stops it at the deadline or on cancellation. This reaches what takes no
    /// control: operators, the arithmetic of coefficients, and printing. Every `_with` function
    /// does it by itself.
    ///
    /// `work` is left by unwinding, as in a panic but without a message, so what it was changing may
    /// be half changed. The library's own values stay sound. With `panic = "abort"` it runs to its end.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
        let (mut work, mut result) = (Some(work), None);
        scope::run(&self.limits, &mut || result = work.take().map(|work| work()))?;
        Ok(result.expect("the work has run"))
    }

    /// Passes a count to the progress callback.
    pub fn report(&self, stage: &'static str, count: u64) {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, count });
        }
    }

    /// What has been done under this control and its clones so far.
    pub fn statistics(&self) -> Statistics {
        self.statistics.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Adds to the [statistics](Self::statistics).
    pub fn record(&self, count: impl FnOnce(&mut Statistics)) {
        count(&mut self.statistics.lock().unwrap_or_else(PoisonError::into_inner));
    }

    /// Notes in the [statistics](Self::statistics) that a route has given an answer.
    pub fn record_route(&self, name: &'static str) {
        self.record(|counts| *counts.routes.entry(name).or_default() += 1);
    }

    pub(crate) fn workers(&self) -> &Arc<Workers> {
        &self.workers
    }

    /// A generator determined by the seed and by `input`. Mixing in the input means that no
    /// input can be built from the primes that will be drawn for it.
    pub fn random(&self, input: &(impl Hash + ?Sized)) -> G
    where
        G: Seeded,
    {
        let mut hasher = DefaultHasher::new();
        (self.seed, input).hash(&mut hasher);
        G::seeded(hasher.finish())
    }

    /// Applies `work` to every item on this control's threads, and keeps the order.
    pub fn map<T: Send, U: Send>(&self, items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
        self.workers.map(items, work)
    }

    /// Runs `first` on this thread, and `second` beside it if a thread is idle, or else afterwards.
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
        self.workers.join(&mut || a = first.take().map(|job| job()), &mut || {
            b = second.take().map(|job| job())
        });
        a.zip(b).expect("both jobs have run")
    }

    /// Produces items 0 to `count - 1` on this control's threads, each with a state of its own, and
    /// consumes them in order until `consume` returns false. Neither may start a parallel loop.
    pub fn pipeline<S: Default, T: Send>(
        &self,
        count: usize,
        produce: impl Fn(&mut S, usize) -> T + Sync,
        consume: impl FnMut(T) -> bool + Send,
    ) {
        self.workers.pipeline(count, produce, consume);
    }

    /// How many threads would join a loop that starts now. No result may depend on it.
    pub fn idle_threads(&self) -> usize {
        self.workers.idle()
    }

    /// The same control, for work that is too small for other threads unless `is_large`.
    #[must_use]
    pub fn parallel_if(&self, is_large: bool) -> Cow<'_, Self> {
        if is_large || self.workers.requested == 1 {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.clone().with_threads(1))
    }
}

impl<G> fmt::Debug for Control<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("threads", &self.workers.requested)
            .field("seed", &self.seed)
            .field("certify", &self.certify)
            .field("deadline", &self.limits.deadline)
            .field("cancellations", &self.limits.cancellations)
            .finish_non_exhaustive()
    }
}
