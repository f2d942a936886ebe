//! The routes to the defining ideal.

use multirees_rings::Options;

/// How the defining ideal is computed. All routes give the same ideal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReesStrategy {
    /// Elimination for each ideal by itself, and a saturation to join it to the ones before.
    #[default]
    Automatic,
    /// The relations f_ik T_ij - f_ij T_ik, saturated by one generator of each ideal that is not a
    /// zero divisor (Goel, Roy and Verma, Theorem 2.2).
    Saturation,
    /// For monomial ideals of a polynomial ring: the same binomials, saturated by the variables
    /// (Cox, Lin and Sosa).
    Monomial,
    /// Elimination of one t_i after the other from the T_ij - f_ij t_i. It applies to every input.
    Elimination,
}

/// A [`ReesStrategy`] and a [`Control`](multirees_rings::Control).
pub type ReesOptions = Options<ReesStrategy>;
