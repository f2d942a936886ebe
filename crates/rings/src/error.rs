//! Why a ring could not be built.

use multirees_control::Limit;

/// Why a ring could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RingError {
    /// A prime field was asked for with a modulus that is not prime.
    #[error("the modulus {0} is not prime, so the integers modulo {0} are not a field")]
    NotPrime(u64),
    /// A prime field was asked for with a modulus of 2⁶³ or more.
    #[error("the modulus {0} is too large: a prime field's modulus must be below 2^63")]
    ModulusTooLarge(num_bigint::BigInt),
    /// A [`GaloisField`](crate::GaloisField) was asked for whose elements do not fit a machine word.
    #[error(
        "the field with {characteristic}^{degree} elements is too large: it exceeds the size limit"
    )]
    FieldTooLarge {
        /// The prime.
        characteristic: u64,
        /// The degree over the prime field.
        degree: usize,
    },
    /// A quotient was asked for by zero or by a unit.
    #[error("the modulus {0} is zero or a unit")]
    TrivialModulus(String),
    /// A field extension was asked for with a reducible polynomial.
    #[error("{0} is reducible, so the quotient by it is not a field")]
    Reducible(String),
    /// A field extension was asked for with a polynomial whose irreducibility is undecided.
    #[error("{0} could not be proved irreducible, so the quotient by it may not be a field")]
    IrreducibilityUnknown(String),
    /// A name would not be read back as one name.
    #[error(
        "`{0}` is not a valid name: use a letter, then letters, digits, `_` or `'`, \
         and last any indices, as in x[1], x(1)(2) or x_(1,2)"
    )]
    InvalidName(String),
    /// An item of a list of names has `..` but is no range.
    #[error("`{0}` is not a range such as a..d, x_1..x_9 or x[1..9]")]
    InvalidRange(String),
    /// A list of names is too long.
    #[error("the number of variables exceeds the limit of {0}")]
    TooManyNames(usize),
    /// Two variables or parameters have the same name.
    #[error("the name `{0}` is used twice")]
    RepeatedName(String),
    /// A term was given that a [`MultivariateRing`](crate::MultivariateRing) does not have.
    #[error("not a term of the ring: {0}")]
    InvalidTerm(&'static str),
    /// A factorisation or a resultant would not fit in memory.
    #[error("{0} is too large: it exceeds the size limit")]
    TooLarge(&'static str),
    /// A p-th root was needed in an algebraic extension of a field of parameters, whose constants
    /// are themselves algebraic over parameters.
    #[error(
        "p-th roots are not available in a field with parameters above and below an algebraic extension"
    )]
    Inseparable,
    /// The search for a factor of a modulus was stopped.
    #[error(transparent)]
    Interrupted(#[from] crate::Interrupted),
}

impl RingError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            Self::TooLarge(what) => Some(Limit::TooLarge(what)),
            _ => None,
        }
    }
}
