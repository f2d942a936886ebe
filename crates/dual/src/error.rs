//! Why a dual space was not computed.

use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_polytope::PolytopeError;
use multirees_rings::{Interrupted, Limit};

/// Why a dual space was not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DualError {
    /// A generator or a relation of the ring does not vanish at the point.
    #[error("the point is not a root: polynomial {position} does not vanish there")]
    NotARoot {
        /// Counted from 1, through the generators and then the ring's relations.
        position: usize,
    },
    /// A curve of zeros passes through the point, so the dual space has infinite dimension.
    #[error("the point is not an isolated root; its dual space can only be truncated at an order")]
    NotIsolated,
    /// The polynomials are not a basis of the ring modulo the primary component.
    #[error("the polynomials are not a basis of the ring modulo the primary component")]
    NotABasis,
    /// A direction is the zero vector.
    #[error("the direction is zero")]
    ZeroDirection,
    /// Some degree has infinitely many monomials.
    #[error(
        "the grading has pieces of infinite dimension: a monomial other than 1 has degree zero"
    )]
    InfinitePieces,
    /// The order of a cyclic factor of the grading group is below 1.
    #[error("the order of a torsion factor must be positive, found {0}")]
    TorsionOrder(i64),
    /// Two operands have different gradings.
    #[error("the dual spaces have different gradings")]
    MixedGradings,
    /// A singular value or a Taylor coefficient is too large to be the input's noise, and too small
    /// to be trusted.
    #[error(
        "the rank is unclear at {place}: a value of about 1e{exponent} is neither clearly noise nor clearly above the noise and the tolerance; refine the root, give more digits, or state another tolerance"
    )]
    UnclearRank {
        /// The order, degree or monomial at which it happened.
        place: String,
        /// The power of ten nearest to the value.
        exponent: i32,
    },
    /// A floating-point number is infinite or not a number, or overflows on the way.
    #[error("a number is not finite in floating point")]
    NotFinite,
    /// The tolerance is not between 0 and 1.
    #[error("the tolerance must lie strictly between 0 and 1")]
    Tolerance,
    /// The singular value decomposition did not converge.
    #[error("the singular value decomposition did not converge")]
    NoConvergence,
    /// The input mixes rings, has the wrong length or is not homogeneous, a limit was exceeded, or
    /// the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
    /// Two numerical systems have different variables.
    #[error("the systems have different variables")]
    MixedVariables,
}

impl DualError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Groebner(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl DualError {
    #[cfg(feature = "numerical")]
    pub(crate) fn is_interruption(&self) -> bool {
        matches!(self.limit(), Some(Limit::Interrupted(_)))
    }

    pub(crate) fn too_large(what: &'static str) -> Self {
        GroebnerError::TooLarge(what).into()
    }
}

impl From<Interrupted> for DualError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}

impl From<PolyError> for DualError {
    fn from(error: PolyError) -> Self {
        Self::Groebner(error.into())
    }
}

impl From<PolytopeError> for DualError {
    fn from(error: PolytopeError) -> Self {
        match error {
            PolytopeError::Interrupted(cause) => cause.into(),
            _ => Self::too_large("the weight cone"),
        }
    }
}

pub(crate) fn check_length(
    what: &'static str,
    expected: usize,
    found: usize,
) -> Result<(), PolyError> {
    if expected == found { Ok(()) } else { Err(PolyError::Length { what, expected, found }) }
}

#[cfg(feature = "numerical")]
pub(crate) fn unclear(place: String, value: f64) -> DualError {
    DualError::UnclearRank { place, exponent: value.max(f64::MIN_POSITIVE).log10().round() as i32 }
}
