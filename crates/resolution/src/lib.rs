#![doc = include_str!("../README.md")]

mod betti;
mod depth;
mod error;
mod graded;
mod minimal;
mod schreyer;
#[cfg(feature = "serde")]
mod stored;
mod tuning;

pub use betti::BettiTable;
pub use depth::{depth, depth_with, is_cohen_macaulay, is_cohen_macaulay_with};
pub use error::ResolutionError;
pub use graded::{
    GradedModule, betti_table, betti_table_with, free_resolution, free_resolution_with,
};
pub use minimal::FreeResolution;
#[doc(no_inline)]
pub use multirees_groebner::{ModuleBasis, Submodule};

use ResolutionError as Error;
