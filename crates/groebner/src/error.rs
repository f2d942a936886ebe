//! Why a computation with ideals was refused or stopped.

use multirees_control::Verdict;
use multirees_f4::EngineError;
use multirees_poly::PolyError;
use multirees_rings::{Interrupted, Limit};

pub(crate) type Result<T, E = GroebnerError> = std::result::Result<T, E>;

/// Why a computation with ideals or modules was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GroebnerError {
    /// The ideal is not homogeneous for any positive weights.
    #[error("the generators are not homogeneous for any positive weights")]
    NotGraded,
    /// An expression for an ideal is faulty.
    #[error("in `{text}`: {cause}")]
    Expression {
        /// The part of the expression that holds the fault.
        text: String,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The strategy needs a field, or a ring that claims to be one has a nonzero element without
    /// an inverse.
    #[error("the coefficients are not a field")]
    NotAField,
    /// Parameters were asked about, and the coefficients are no field of rational functions.
    #[error("the coefficients are not a field of rational functions in parameters, such as QQ(t)")]
    NoParameters,
    /// A vector, a row or a list of degrees does not fit.
    #[error("expected {expected} {what}, found {found}")]
    Length {
        /// What is counted.
        what: &'static str,
        /// How many there should be.
        expected: usize,
        /// How many there are.
        found: usize,
    },
    /// A result or an intermediate step would not fit in memory.
    #[error("{0} is too large: it exceeds the size limit")]
    TooLarge(&'static str),
    /// The computation was stopped.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The input mixes rings, names an unknown variable, or overflows an exponent.
    #[error(transparent)]
    Poly(PolyError),
}

impl GroebnerError {
    /// Compares the number of `what` that is needed with the number that is there.
    ///
    /// # Errors
    /// [`Length`](Self::Length), if they differ.
    pub fn check_length(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }

    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            Self::TooLarge(what) => Some(Limit::TooLarge(what)),
            Self::Poly(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<PolyError> for GroebnerError {
    fn from(error: PolyError) -> Self {
        match error {
            PolyError::Interrupted(cause) => Self::Interrupted(cause),
            _ => Self::Poly(error),
        }
    }
}

impl From<EngineError> for GroebnerError {
    fn from(error: EngineError) -> Self {
        match error {
            EngineError::Overflow => PolyError::ExponentOverflow.into(),
            EngineError::TooLarge => Self::TooLarge("a matrix of the Gröbner basis computation"),
            EngineError::NotInvertible => Self::NotAField,
            EngineError::Poly(cause) => cause.into(),
        }
    }
}

/// A route that meets a size limit leaves the work to the other.
pub(crate) fn verdict<T>(result: Result<T, GroebnerError>) -> Verdict<Result<T, GroebnerError>> {
    Verdict::of(result, GroebnerError::limit)
}
