#![doc = include_str!("../README.md")]

mod error;
mod laurent;
mod polynomial;
mod rational;
mod series;
#[cfg(feature = "serde")]
mod stored;

pub use error::HilbertError;
pub use laurent::LaurentPolynomial;
pub use polynomial::HilbertPolynomial;
pub use rational::RationalSeries;
pub use series::{HilbertSeries, hilbert_series, hilbert_series_with};
