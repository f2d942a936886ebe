//! The control and the options that every long computation takes.

use crate::Random;

/// How a long computation runs: threads, seed, deadline, cancellation, progress and the demand for
/// proof. Its methods are listed under [`multirees_control::Control`].
///
/// ```
/// use multirees_rings::{Control, Integers, Interrupted, Ring};
/// use std::time::Duration;
///
/// let control = Control::new().with_threads(1).with_timeout(Duration::from_millis(10));
/// let digits = control.run(|| Integers.format(&Integers.pow(&3.into(), 1 << 32)));
/// assert_eq!(digits, Err(Interrupted::Deadline));
/// ```
pub type Control = multirees_control::Control<Random>;

/// The last argument of the `_with` functions that have a choice of algorithm: the public fields `strategy`
/// and `control`. It is made by `Options::new(strategy).with_control(control)`.
///
/// A plain `&control` can be passed in its place, and takes the automatic strategy.
pub type Options<S> = multirees_control::Options<S, Random>;
