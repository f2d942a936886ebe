//! A strategy with a control, and how a bare control stands in for that.
//!
//! A function that takes `&Options<S>` should accept `&control` too. A generic parameter would do that, but
//! then `&control.into()` and `&Default::default()` would not compile. Only a deref coercion allows all three,
//! and a type has one `Deref` target. So a control derefs to the default options of the first kind, those
//! to the next kind, and so on, and the compiler follows this chain to the kind that is asked for.
//!
//! Options that a user has made must not be in the chain, or passing the wrong kind would silently drop their
//! strategy. So the links have the origin [`Lent`], which is a subtype of the usual origin [`Own`]: a link
//! can be passed as ordinary options, and ordinary options do not deref.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use crate::Control;
use crate::strategies::{
    DualStrategy, GroebnerStrategy, MixedVolumeStrategy, MultiplicityStrategy, ReesStrategy,
    SequenceStrategy, StandardStrategy,
};

type Own = fn(&'static ());
type Lent = for<'a> fn(&'a ());

/// The last argument of the `_with` functions that have a choice of algorithm: a strategy and a [`Control`].
///
/// A plain `&control` can be passed in its place, and takes the automatic strategy. `Origin` serves only that.
///
/// ```
/// use multirees_control::strategies::ReesStrategy;
/// use multirees_control::{Control, Options};
///
/// fn seed(options: &Options<ReesStrategy>) -> u64 {
///     options.control.seed()
/// }
/// assert_eq!(seed(&Control::new().with_seed(7)), 7);
/// assert_eq!(seed(&Options::new(ReesStrategy::Elimination)), 0);
/// ```
///
/// Options of another kind are refused.
///
/// ```compile_fail,E0308
/// # use multirees_control::strategies::{GroebnerStrategy, ReesStrategy};
/// # use multirees_control::Options;
/// # fn seed(options: &Options<ReesStrategy>) {}
/// seed(&Options::<GroebnerStrategy>::new(GroebnerStrategy::F4));
/// ```
pub struct Options<S, G = (), Origin = Own> {
    /// The algorithm.
    pub strategy: S,
    /// Threads, seed, deadline and the demand for proof.
    pub control: Control<G>,
    origin: PhantomData<Origin>,
}

impl<S, G> Options<S, G> {
    /// The given strategy under the default control.
    pub fn new(strategy: S) -> Self {
        Self { strategy, control: Control::new(), origin: PhantomData }
    }

    /// Replaces the control.
    #[must_use]
    pub fn with_control(self, control: Control<G>) -> Self {
        Self { control, ..self }
    }
}

impl<S: Clone, G> Clone for Options<S, G> {
    fn clone(&self) -> Self {
        Self { strategy: self.strategy.clone(), control: self.control.clone(), origin: PhantomData }
    }
}

impl<S: fmt::Debug, G> fmt::Debug for Options<S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { strategy, control, .. } = self;
        f.debug_struct("Options").field("strategy", strategy).field("control", control).finish()
    }
}

impl<S: Default, G> Default for Options<S, G> {
    fn default() -> Self {
        Self::new(S::default())
    }
}

impl<S: Default, G> From<Control<G>> for Options<S, G> {
    fn from(control: Control<G>) -> Self {
        Self { strategy: S::default(), control, origin: PhantomData }
    }
}

impl<S: Default, G> From<&Control<G>> for Options<S, G> {
    fn from(control: &Control<G>) -> Self {
        control.clone().into()
    }
}

/// The default options of every kind under one control.
pub(crate) struct Defaults<G> {
    groebner: Options<GroebnerStrategy, G, Lent>,
    standard: Options<StandardStrategy, G, Lent>,
    rees: Options<ReesStrategy, G, Lent>,
    multiplicity: Options<MultiplicityStrategy, G, Lent>,
    sequence: Options<SequenceStrategy, G, Lent>,
    mixed_volume: Options<MixedVolumeStrategy, G, Lent>,
    dual: Options<DualStrategy, G, Lent>,
}

impl<G> Defaults<G> {
    pub(crate) fn under(control: &Control<G>) -> Self {
        fn lent<S: Default, G>(control: &Control<G>) -> Options<S, G, Lent> {
            Options { strategy: S::default(), control: control.clone(), origin: PhantomData }
        }
        Self {
            groebner: lent(control),
            standard: lent(control),
            rees: lent(control),
            multiplicity: lent(control),
            sequence: lent(control),
            mixed_volume: lent(control),
            dual: lent(control),
        }
    }
}

/// Lets `&control` be passed for [`Options`] of any kind.
impl<G> Deref for Control<G> {
    type Target = Options<GroebnerStrategy, G, Lent>;

    fn deref(&self) -> &Self::Target {
        &self.defaults().groebner
    }
}

macro_rules! chain {
    ($($From:ident => $To:ident in $field:ident),*) => {$(
        #[doc(hidden)]
        impl<G> Deref for Options<$From, G, Lent> {
            type Target = Options<$To, G, Lent>;

            fn deref(&self) -> &Self::Target {
                &self.control.defaults().$field
            }
        }
    )*};
}

chain!(
    GroebnerStrategy => StandardStrategy in standard,
    StandardStrategy => ReesStrategy in rees,
    ReesStrategy => MultiplicityStrategy in multiplicity,
    MultiplicityStrategy => SequenceStrategy in sequence,
    SequenceStrategy => MixedVolumeStrategy in mixed_volume,
    MixedVolumeStrategy => DualStrategy in dual
);

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_changed_control_lends_its_new_settings() {
        fn seen(last: &Options<DualStrategy>) -> (u64, bool, usize, bool) {
            let control = &last.control;
            (control.seed(), control.certify(), control.threads(), control.check().is_err())
        }
        let mut control = Control::new().with_threads(1);
        assert_eq!(seen(&control), (0, false, 1, false));
        control = control.with_seed(3);
        assert_eq!(seen(&control), (3, false, 1, false));
        control = control.with_certify(true);
        assert_eq!(seen(&control), (3, true, 1, false));
        control = control.with_threads(2);
        assert_eq!(seen(&control), (3, true, 2, false));
        control = control.with_timeout(Duration::ZERO);
        assert_eq!(seen(&control), (3, true, 2, true));
    }
}
