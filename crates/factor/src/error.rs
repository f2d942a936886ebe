//! Why a factorisation or a resultant was refused or stopped.

use multirees_poly::PolyError;
use multirees_rings::{Interrupted, Limit, RingError};

/// Why a factorisation or a resultant was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FactorError {
    /// The polynomial to factor is zero.
    #[error("the zero polynomial has no factorisation")]
    Zero,
    /// The coefficients are neither Z nor a field that the library knows. A field of your own
    /// becomes known through a hook such as `Ring::as_prime_field`.
    #[error("polynomials are factored over ZZ and over the library's fields, and not over {0}")]
    Coefficients(String),
    /// A discriminant was asked for in a variable that does not occur.
    #[error("the polynomial has no discriminant in {0}, which does not occur in it")]
    Constant(String),
    /// The input mixes rings, names an unknown variable or is too large, or the computation was stopped.
    #[error(transparent)]
    Poly(#[from] PolyError),
}

impl FactorError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Poly(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<Interrupted> for FactorError {
    fn from(cause: Interrupted) -> Self {
        Self::Poly(cause.into())
    }
}

impl From<RingError> for FactorError {
    fn from(cause: RingError) -> Self {
        Self::Poly(cause.into())
    }
}
