#![doc = include_str!("../README.md")]

mod algebra;
mod derived;
mod elimination;
mod error;
mod joining;
mod options;
mod presentation;
mod relations;
mod saturation;
mod symmetric;
mod toric;
mod tuning;

pub use algebra::{MultiRees, multi_rees, multi_rees_with};
pub use derived::GradedAlgebra;
pub use error::ReesError;
pub use options::{ReesOptions, ReesStrategy};
pub use relations::{UnsaturatedRelations, unsaturated_relations, unsaturated_relations_with};
pub use symmetric::{
    is_linear_type, is_linear_type_with, symmetric_algebra, symmetric_algebra_with,
};
