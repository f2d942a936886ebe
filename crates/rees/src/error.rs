//! Why a multi-Rees algebra was not computed.

use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_resolution::ResolutionError;
use multirees_rings::{Interrupted, Limit};

/// Why a multi-Rees algebra was not computed. Ideals are counted from 0 in the fields and from 1
/// in the messages, like the variables `T1_1`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReesError {
    /// The list of ideals is empty, so there is no ring.
    #[error("at least one ideal is needed")]
    NoIdeals,
    /// There is no ideal at this position.
    #[error("there is no ideal number {}", .0.saturating_add(1))]
    NoSuchIdeal(usize),
    /// In a quotient of a polynomial ring, the saturation theorem met an ideal whose generators are
    /// all zero divisors.
    #[error("the saturation strategy needs a generator that is not a zero divisor, and ideal {} has none", .0 + 1)]
    OnlyZeroDivisors(usize),
    /// The monomial strategy was given a relation, or a generator with several terms.
    #[error("the monomial strategy needs monomial ideals of a polynomial ring")]
    NotMonomial,
    /// A relation has a unit as coefficient, so no matrix gives it as a product with the variables.
    #[error("the generators are not minimal at the origin, so there is no Jacobian dual")]
    NotMinimal,
    /// Heights were asked for in a ring with relations.
    #[error("the condition G_s needs a polynomial ring, not a quotient of one")]
    QuotientRing,
    /// A failure in a module or a resolution.
    #[error(transparent)]
    Resolution(ResolutionError),
    /// The ideals belong to different rings, a limit was exceeded, or the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
}

impl ReesError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Groebner(cause) => cause.limit(),
            Self::Resolution(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<PolyError> for ReesError {
    fn from(error: PolyError) -> Self {
        Self::Groebner(error.into())
    }
}

impl From<Interrupted> for ReesError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}

impl From<ResolutionError> for ReesError {
    fn from(error: ResolutionError) -> Self {
        match error {
            ResolutionError::Groebner(cause) => Self::Groebner(cause),
            _ => Self::Resolution(error),
        }
    }
}
