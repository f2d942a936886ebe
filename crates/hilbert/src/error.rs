//! Why a Hilbert series or one of its invariants was not computed.

use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_rings::{Interrupted, Limit};

/// Why a Hilbert series or one of its invariants was not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HilbertError {
    /// The ideal is not homogeneous.
    #[error(
        "the ideal is not homogeneous: {generator} has terms of degrees {first:?} and {second:?}"
    )]
    NotHomogeneous {
        /// A generator or relation whose homogeneous components are not in the ideal.
        generator: String,
        /// The degree of its leading term.
        first: Vec<i64>,
        /// The degree of another term.
        second: Vec<i64>,
    },
    /// Infinitely many monomials have degree 0.
    #[error("the grading is not positive: it has an infinite-dimensional piece")]
    InfinitePiece,
    /// The invariant is defined only when every degree is 0 or a unit vector, and each unit vector
    /// occurs.
    #[error("a standard multigrading is needed, in which the degrees are the unit vectors")]
    NotStandard,
    /// The grading does not fit the ring, a limit was exceeded, or the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
}

impl HilbertError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Groebner(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<PolyError> for HilbertError {
    fn from(error: PolyError) -> Self {
        match error {
            PolyError::NotHomogeneous { polynomial, first, second } => {
                Self::NotHomogeneous { generator: polynomial, first, second }
            }
            _ => Self::Groebner(error.into()),
        }
    }
}

impl From<Interrupted> for HilbertError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}

pub(crate) fn check_degree<T>(rank: usize, degree: &[T]) -> Result<(), PolyError> {
    let error =
        PolyError::Length { what: "entries in a degree", expected: rank, found: degree.len() };
    if degree.len() == rank { Ok(()) } else { Err(error) }
}
