//! Why an operation on matrices or residues was refused.

use multirees_rings::Limit;

/// Why an operation on matrices or residues was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinalgError {
    /// A row, vector or second factor does not have the length that the matrix asks for.
    #[error("expected length {expected}, found {found}")]
    Length {
        /// The length that fits.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A square matrix is needed.
    #[error("a square matrix is needed, but this one is {rows} by {columns}")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// The matrix has no inverse.
    #[error("the matrix is singular")]
    Singular,
    /// Two matrices have different coefficient rings.
    #[error("the matrices have different rings")]
    MixedRings,
    /// A prime of a reconstruction is repeated or too large.
    #[error("the prime {0} is repeated or not below 2^31")]
    UnusablePrime(u64),
    /// The computation was stopped.
    #[error(transparent)]
    Interrupted(#[from] multirees_rings::Interrupted),
}

impl LinalgError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            _ => None,
        }
    }
}

pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), LinalgError> {
    if expected == found { Ok(()) } else { Err(LinalgError::Length { expected, found }) }
}

/// The result of a computation that can only be interrupted, under a control that never does so.
pub(crate) fn unstoppable<T>(result: Result<T, LinalgError>) -> T {
    result.expect("the default control has no deadline")
}
