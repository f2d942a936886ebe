//! The routes to mixed multiplicities.

use multirees_rings::Options;

/// How mixed multiplicities are computed. All routes give the same numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MultiplicityStrategy {
    /// The route that is expected to be fastest among those that apply.
    #[default]
    Automatic,
    /// The route of Goel, Roy and Verma: the defining ideal of the multi-Rees algebra of all the
    /// ideals, and then the Hilbert polynomial of that algebra modulo I_0.
    Rees,
}

/// A [`MultiplicityStrategy`] and a [`Control`](multirees_rings::Control).
pub type MultiplicityOptions = Options<MultiplicityStrategy>;
