#![doc = include_str!("../README.md")]

mod echelon;
mod error;
mod functional;
mod graded;
mod layer;
mod local;
mod modular;
#[cfg(feature = "numerical")]
pub mod numerical;
mod row;
#[cfg(feature = "serde")]
mod stored;
mod summary;
mod tuning;

pub use error::DualError;
pub use functional::Functional;
pub use graded::{AbelianGrading, GradedDual, HilbertTable, graded_dual};
pub use local::{
    DualOptions, DualSpace, DualStrategy, Step, dual_space, dual_space_at, dual_space_at_with,
    dual_space_with, truncated_dual_space, truncated_dual_space_with,
};

type Result<T, E = DualError> = std::result::Result<T, E>;

/// The terms of a polynomial or functional, without their ring.
type Terms<E> = Vec<(multirees_poly::Monomial, E)>;

use DualError as Error;
