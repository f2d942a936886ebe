#![doc = include_str!("../README.md")]

mod arithmetic;
mod calculus;
mod content;
mod display;
mod division;
mod error;
mod expansion;
mod gcd;
mod grading;
mod homogeneity;
mod k_polynomial;
pub mod limits;
mod map;
mod matrix;
mod matrix_families;
mod monomial;
mod monomial_ideal;
mod operators;
mod order;
mod order_text;
mod parse;
mod polynomial;
mod pseudo_division;
mod ring;
mod ring_text;
mod staircase;
mod variable;

/// Shared with the other `multirees` crates. Not part of the API.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;

pub use division::Division;
pub use error::PolyError;
/// Shared with the other `multirees` crates. Not part of the API.
#[doc(hidden)]
pub use gcd::flat;
pub use grading::Grading;
pub use map::RingMap;
pub use matrix::PolyMatrix;
pub use monomial::Monomial;
pub use monomial_ideal::MonomialIdeal;
pub use operators::IntegerOperand;
pub use order::MonomialOrder;
pub use parse::{ParseError, ParseErrorKind};
pub use polynomial::Polynomial;
pub use pseudo_division::PseudoDivision;
pub use ring::PolyRing;
pub use ring_text::{FromDynRing, RingText, RingTextError};
pub use staircase::Staircase;
#[cfg(feature = "serde")]
pub use stored::StorableRing;
pub use variable::Variable;
