//! Why something could not be read, written or drawn.

use multirees_dual::DualError;
use multirees_groebner::GroebnerError;
use multirees_poly::PolyError;
use multirees_polytope::PolytopeError;
use multirees_rings::Limit;

/// Why something could not be read, written or drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The other program has no such ring.
    #[error("{program} has no ring {ring}")]
    UnsupportedRing {
        /// The program.
        program: &'static str,
        /// The ring.
        ring: String,
    },
    /// The other program would refuse or misread a name, an exponent or a coefficient.
    #[error("cannot write this for {program}: {reason}")]
    Unwritable {
        /// The program.
        program: &'static str,
        /// What it cannot take.
        reason: String,
    },
    /// A system file does not have the layout of its format.
    #[error("not a system file of {program}: {reason}")]
    Layout {
        /// The program.
        program: &'static str,
        /// What is wrong, and on which line.
        reason: String,
    },
    /// A system file is read over a ring of another characteristic than it states.
    #[error("the file has characteristic {expected}, but the ring is {ring}")]
    Characteristic {
        /// The characteristic in the file.
        expected: u64,
        /// The coefficient ring.
        ring: String,
    },
    /// A picture needs two variables or coordinates.
    #[error("a picture needs two variables or coordinates, found {0}")]
    NotPlanar(usize),
    /// A picture would have too many parts.
    #[error("the picture is too large: it exceeds the size limit")]
    TooLarge,
    /// From polynomials, their text or ideals.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
    /// From polytopes.
    #[error(transparent)]
    Polytope(#[from] PolytopeError),
    /// From dual spaces.
    #[error(transparent)]
    Dual(#[from] DualError),
}

impl FormatError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Dual(cause) => cause.limit(),
            Self::Groebner(cause) => cause.limit(),
            Self::Polytope(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl From<PolyError> for FormatError {
    fn from(error: PolyError) -> Self {
        Self::Groebner(error.into())
    }
}
