//! Why a decomposition was refused or stopped.

use multirees_factor::FactorError;
use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_polytope::PolytopeError;
use multirees_rings::{Interrupted, Limit, RingError};

/// Why a decomposition was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ComponentError {
    /// The coefficients are not a field that the library knows. A field of your own becomes known
    /// through a hook such as `Ring::as_prime_field`.
    #[error("ideals are decomposed over the library's fields, and not over {0}")]
    Coefficients(String),
    /// The ideal to localise at is not prime.
    #[error("the ideal to localise at is not prime")]
    NotPrime,
    /// The prime does not contain the ideal, or a smaller prime does too.
    #[error("the prime is not a minimal prime of the ideal")]
    NotMinimal,
    /// Points were asked for, and the zeros have this dimension.
    #[error("the zeros are not isolated points: they have dimension {0}")]
    NotZeroDimensional(usize),
    /// The singular locus has this dimension.
    #[error("the singularities are not isolated: they have dimension {0}")]
    NotIsolated(usize),
    /// The ring has relations.
    #[error("integral closures are computed in a polynomial ring, not in a quotient of one")]
    QuotientRing,
    /// A factorisation on the way failed.
    #[error(transparent)]
    Factor(FactorError),
    /// A Newton polyhedron on the way exceeded a limit.
    #[error(transparent)]
    Polytope(PolytopeError),
    /// The input mixes rings, a limit was exceeded, or the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
}

impl ComponentError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Factor(cause) => cause.limit(),
            Self::Polytope(cause) => cause.limit(),
            Self::Groebner(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<FactorError> for ComponentError {
    fn from(error: FactorError) -> Self {
        match error {
            FactorError::Poly(cause) => cause.into(),
            _ => Self::Factor(error),
        }
    }
}

impl From<PolytopeError> for ComponentError {
    fn from(error: PolytopeError) -> Self {
        match error {
            PolytopeError::Interrupted(cause) => cause.into(),
            _ => Self::Polytope(error),
        }
    }
}

impl From<PolyError> for ComponentError {
    fn from(cause: PolyError) -> Self {
        Self::Groebner(cause.into())
    }
}

impl From<RingError> for ComponentError {
    fn from(cause: RingError) -> Self {
        PolyError::from(cause).into()
    }
}

impl From<Interrupted> for ComponentError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}
