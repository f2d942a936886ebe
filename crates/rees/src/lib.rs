#![doc = include_str!("../README.md")]

mod algebra;
mod derived;
mod elimination;
mod error;
mod joining;
mod options;
mod presentation;
mod saturation;

pub use algebra::{MultiRees, multi_rees, multi_rees_with};
pub use derived::GradedAlgebra;
pub use error::ReesError;
pub use options::{ReesOptions, ReesStrategy};
