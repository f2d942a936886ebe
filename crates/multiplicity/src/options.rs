//! The routes to multiplicities.

use multirees_rings::Options;

/// How mixed multiplicities are computed. All routes give the same numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MultiplicityStrategy {
    /// Polyhedral for monomial ideals. Otherwise general elements, or the tangent cone of the
    /// multi-Rees algebra along I₀, whichever finishes first; only the latter under `certify`.
    #[default]
    Automatic,
    /// The route of Goel, Roy and Verma: the defining ideal of the multi-Rees algebra of all the
    /// ideals, and then the Hilbert polynomial of that algebra modulo I₀.
    Rees,
    /// Intersection numbers on curves cut out by general elements (Trung and Verma). It cannot be
    /// certified.
    GeneralElements,
    /// Mixed volumes of Newton polyhedra, for monomial ideals of a polynomial ring.
    Polyhedral,
}

/// A [`MultiplicityStrategy`] and a [`Control`](multirees_rings::Control).
pub type MultiplicityOptions = Options<MultiplicityStrategy>;

/// How a multiplicity sequence is computed. All routes give the same numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SequenceStrategy {
    /// Mixed volumes for a monomial ideal of a polynomial ring. Otherwise the Hilbert route; in a
    /// complete intersection, whichever route finishes first.
    #[default]
    Automatic,
    /// The bivariate Hilbert series of grₘ(gr<sub>I</sub> R). It applies in every ring.
    Hilbert,
    /// Intersection numbers on general curves. The ring must be equidimensional, which is checked.
    /// It cannot be certified.
    GeneralElements,
}

/// A [`SequenceStrategy`] and a [`Control`](multirees_rings::Control).
pub type SequenceOptions = Options<SequenceStrategy>;
