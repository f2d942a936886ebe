//! Faults in the text of a ring.

use crate::ParseError;

/// Why the text of a ring was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RingTextError {
    /// From here on, the text should be in brackets.
    #[error("expected matching brackets at `{0}`; rings look like QQ[x,y]")]
    Brackets(String),
    /// The text does not end with variables in square brackets.
    #[error("it must end with its variables, as in QQ[x,y]")]
    NoVariables,
    /// The text starts with no known ring.
    #[error("`{0}` is not QQ, ZZ, ZZ/n or GF(q)")]
    UnknownBase(String),
    /// The order of a finite field is no prime power, or too large.
    #[error(
        "{0} is no finite field: it needs p^k elements, for a prime p below 2^63 and k up to 2000"
    )]
    NoFiniteField(String),
    /// `frac` is applied to something else than a polynomial ring.
    #[error("frac takes a polynomial ring, as in frac(QQ[t])[x,y]")]
    FractionField,
    /// The coefficients are no principal ideal ring that the library has.
    #[error(
        "the coefficients must be a field, ZZ, ZZ[i]/(i^2+1), a polynomial ring in one variable \
         over a field, or a quotient of these; move the rest into the last brackets"
    )]
    Unsupported,
    /// The coefficients do not fit the type that was asked for.
    #[error("the coefficients {found} are not known to be {expected}")]
    WrongCoefficients {
        /// What the type stands for.
        expected: &'static str,
        /// The coefficients in the text.
        found: String,
    },
    /// A polynomial ring was asked for, and the text has relations.
    #[error("it has relations, so read it as a `QuotientRing`")]
    Relations,
    /// A count or a degree is too large.
    #[error("{what} exceeds the limit of {limit}")]
    Limit {
        /// What is too large.
        what: &'static str,
        /// The largest that is allowed.
        limit: usize,
    },
    /// A modulus or a relation cannot be read.
    #[error("in the {part}, {cause}")]
    Polynomial {
        /// Which part of the ring it is.
        part: &'static str,
        /// The fault in it.
        cause: ParseError,
    },
}
