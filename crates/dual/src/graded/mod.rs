//! Multigraded dual spaces (Cummings and Hauenstein).

mod bases;
mod builder;
mod evaluator;
mod grading;
mod operations;
mod piece;
mod semigroup;
mod space;
#[cfg(feature = "serde")]
mod stored;
mod table;
mod tower;
mod values;

pub use grading::AbelianGrading;
pub use space::{GradedDual, graded_dual};
pub use table::HilbertTable;
