#![doc = include_str!("../README.md")]

mod coefficients;
mod error;
mod factorization;
mod resultant;
#[cfg(feature = "serde")]
mod stored;

pub use error::FactorError;
pub use factorization::{Factorization, factor, factor_with};
pub use resultant::{discriminant, discriminant_with, resultant, resultant_with};
