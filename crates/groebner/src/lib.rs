#![doc = include_str!("../README.md")]

mod as_field;
mod backend;
mod basis;
mod buchberger;
mod elimination;
mod error;
mod f4;
mod fglm;
mod ideal;
mod modular;
mod options;
mod packing;
mod planner;
mod quotient_ring;
mod reduction;
#[cfg(feature = "serde")]
mod stored;
mod strong;
mod table;
mod touched;
mod variables;

pub use basis::GroebnerBasis;
pub use error::GroebnerError;
pub use ideal::{Ideal, kernel, kernel_with};
pub use options::{GroebnerOptions, GroebnerStrategy};
pub use quotient_ring::{AffineRing, QuotientRing};
