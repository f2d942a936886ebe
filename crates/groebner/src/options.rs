//! How Gröbner bases are to be computed.

use multirees_rings::Options;

/// The algorithm for every Gröbner basis that an operation needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GroebnerStrategy {
    /// F4, through a change of order where that is faster.
    #[default]
    Automatic,
    /// F4 directly in the wanted order.
    F4,
    /// The grevlex basis, converted by linear algebra. It needs a field and a zero-dimensional
    /// ideal.
    Fglm,
    /// Buchberger's algorithm as in the textbook: slow, deterministic, and independent of F4.
    Buchberger,
}

/// A [`GroebnerStrategy`] and a [`Control`](multirees_rings::Control).
pub type GroebnerOptions = Options<GroebnerStrategy>;

impl GroebnerStrategy {
    /// Whether an operation may use what only F4 can do: modules, and saturation on the way.
    pub(crate) fn runs_f4(self) -> bool {
        matches!(self, Self::Automatic | Self::F4)
    }
}
