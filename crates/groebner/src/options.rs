//! How Gröbner bases are to be computed.

use multirees_rings::Options;

pub use multirees_control::strategies::GroebnerStrategy;

/// A [`GroebnerStrategy`] and a [`Control`](multirees_rings::Control).
pub type GroebnerOptions = Options<GroebnerStrategy>;

/// Whether an operation may use what only F4 can do: modules, and saturation on the way.
pub(crate) fn runs_f4(options: &GroebnerOptions) -> bool {
    matches!(options.strategy, GroebnerStrategy::Automatic | GroebnerStrategy::F4)
}
