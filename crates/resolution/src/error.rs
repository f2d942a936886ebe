//! Why a computation with modules was refused or stopped.

use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_rings::{Interrupted, Limit};

pub(crate) type Result<T, E = ResolutionError> = std::result::Result<T, E>;

/// Why a computation with modules was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResolutionError {
    /// A generator or a relation of the ring has terms of different degrees.
    #[error("the input is not homogeneous in this grading")]
    NotHomogeneous,
    /// Some degree has infinitely many monomials.
    #[error(
        "the grading is not positive: no linear form is positive on the degrees of all variables"
    )]
    NotPositive,
    /// The input mixes rings or could not be read, a limit was exceeded, or the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
}

impl ResolutionError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Groebner(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<PolyError> for ResolutionError {
    fn from(error: PolyError) -> Self {
        Self::Groebner(error.into())
    }
}

impl From<Interrupted> for ResolutionError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}

pub(crate) fn too_large(what: &'static str) -> ResolutionError {
    GroebnerError::TooLarge(what).into()
}
