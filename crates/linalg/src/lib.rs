#![doc = include_str!("../README.md")]

mod dense;
mod error;
mod hermite;
mod matrix;
mod reconstruction;
mod simplex;
mod sparse;
mod word_echelon;

/// Shared with the other `multirees` crates. Not part of the API.
#[doc(hidden)]
pub mod vector;

/// Shared with the other `multirees` crates. Not part of the API.
#[doc(hidden)]
pub mod lifting;

pub use dense::DenseEchelon;
pub use error::LinalgError;
pub use hermite::HermiteForm;
pub use matrix::Matrix;
pub use reconstruction::{Reconstruction, chinese_remainder, rational_reconstruction};
pub use sparse::SparseEchelon;
/// Shared with the other `multirees` crates. Not part of the API.
#[doc(hidden)]
pub use word_echelon::WordEchelon;
