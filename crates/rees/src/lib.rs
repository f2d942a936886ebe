#![doc = include_str!("../README.md")]

mod algebra;
mod by_degrees;
mod derived;
mod elimination;
mod end_test;
mod equations;
mod error;
mod extension;
mod homological;
mod joining;
mod lifting;
mod local_generators;
mod module;
mod options;
mod presentation;
mod relations;
mod routes;
mod saturation;
#[cfg(feature = "serde")]
mod stored;
mod symmetric;
mod toric;
mod tuning;

pub use algebra::{MultiRees, multi_rees, multi_rees_with};
pub use derived::GradedAlgebra;
pub use equations::Bidegree;
pub use error::ReesError;
pub use local_generators::{g_condition, g_condition_with};
pub use module::{ModuleRees, module_rees, module_rees_with};
pub use options::{ReesOptions, ReesStrategy};
pub use relations::{UnsaturatedRelations, unsaturated_relations, unsaturated_relations_with};
pub use symmetric::{
    is_linear_type, is_linear_type_with, symmetric_algebra, symmetric_algebra_with,
};

use ReesError as Error;
