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

/// The last argument of every `_with` function: a strategy and a [`Control`].
///
/// A bare control converts with `.into()`, and takes the automatic strategy.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options<S> {
    /// The algorithm.
    pub strategy: S,
    /// Threads, seed, deadline and the demand for proof.
    pub control: Control,
}

impl<S> Options<S> {
    /// The given strategy under the default control.
    pub fn new(strategy: S) -> Self {
        Self { strategy, control: Control::new() }
    }

    /// Replaces the control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}

impl<S: Default> From<Control> for Options<S> {
    fn from(control: Control) -> Self {
        Self { strategy: S::default(), control }
    }
}

impl<S: Default> From<&Control> for Options<S> {
    fn from(control: &Control) -> Self {
        control.clone().into()
    }
}
