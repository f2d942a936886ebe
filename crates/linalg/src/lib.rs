#![doc = include_str!("../README.md")]

mod dense;
mod error;
mod hermite;
mod krylov;
mod matrix;
mod reconstruction;
mod simplex;
mod sparse;

pub mod lattice;
pub mod lifting;

pub use dense::DenseEchelon;
pub use error::LinalgError;
pub use hermite::HermiteForm;
pub use krylov::SparseOperator;
pub use matrix::Matrix;
pub use reconstruction::{Reconstruction, chinese_remainder, rational_reconstruction};
pub use sparse::SparseEchelon;
