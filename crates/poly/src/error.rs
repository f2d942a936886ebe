//! Why an operation on polynomials was refused.

use multirees_rings::{Interrupted, Limit, RingError};

use crate::{ParseError, RingTextError};

/// Why an operation on polynomials was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolyError {
    /// Two operands belong to different rings.
    #[error("mixed rings: expected {expected}, found {found}")]
    MixedRings {
        /// The ring of the first operand.
        expected: String,
        /// The ring of the other.
        found: String,
    },
    /// A name is not one of the ring's variables.
    #[error("unknown variable `{0}`")]
    UnknownVariable(String),
    /// A variable's index is not below the number of variables.
    #[error("there is no variable with index {index} among {count}")]
    VariableIndex {
        /// The index, counted from 0.
        index: usize,
        /// The number of variables.
        count: usize,
    },
    /// A list has the wrong length.
    #[error("expected {expected} {what}, found {found}")]
    Length {
        /// What the list holds.
        what: &'static str,
        /// The length that fits.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// An order ranks a variable below 1.
    #[error("not a monomial order: the variable `{0}` is smaller than 1")]
    OrderNotGlobal(String),
    /// The text of a monomial order could not be read.
    #[error(
        "`{0}` is not an order such as grevlex, lex, glex, local, weights(1,2) or blocks(2: lex, 3: grevlex)"
    )]
    OrderText(String),
    /// An exponent would reach 2³².
    #[error("an exponent exceeds the limit of 4294967295")]
    ExponentOverflow,
    /// A degree does not fit 64 bits.
    #[error("a degree exceeds the limit of 64 bits")]
    DegreeOverflow,
    /// A polynomial has terms of two degrees.
    #[error("{polynomial} is not homogeneous: it has terms of degrees {first:?} and {second:?}")]
    NotHomogeneous {
        /// The polynomial, shortened if it is long.
        polynomial: String,
        /// The degree of its leading term.
        first: Vec<i64>,
        /// The degree of another term.
        second: Vec<i64>,
    },
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// An exact division leaves a remainder.
    #[error("the division is not exact")]
    NotDivisible,
    /// A square-free part needs a p-th root that the coefficient field cannot give.
    #[error(
        "the polynomial has an inseparable factor, and its coefficients have no known p-th roots"
    )]
    Inseparable,
    /// A monomial ideal leaves infinitely many monomials outside.
    #[error("the ideal is not zero-dimensional")]
    NotZeroDimensional,
    /// The text is not a list of rows.
    #[error("expected a matrix by rows, such as {{{{x,y}},{{z,0}}}}")]
    NotAMatrix,
    /// A Pfaffian was asked of another matrix.
    #[error("Pfaffians need an alternating matrix: skew-symmetric, with zeros on the diagonal")]
    NotAlternating,
    /// A result would not fit in memory.
    #[error("{0} is too large: it exceeds the size limit")]
    TooLarge(&'static str),
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The text of a ring could not be read.
    #[error("cannot read the ring: {0}")]
    RingText(#[from] RingTextError),
    /// A variable's name is unusable.
    #[error(transparent)]
    Ring(RingError),
    /// The computation was stopped.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

impl PolyError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            Self::TooLarge(what) => Some(Limit::TooLarge(what)),
            Self::Parse(cause) if *cause.kind() == crate::ParseErrorKind::TooLarge => {
                Some(Limit::TooLarge("the expansion of the text"))
            }
            _ => None,
        }
    }
}

impl From<RingError> for PolyError {
    fn from(error: RingError) -> Self {
        match error {
            RingError::Interrupted(cause) => Self::Interrupted(cause),
            RingError::TooLarge(what) => Self::TooLarge(what),
            _ => Self::Ring(error),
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
