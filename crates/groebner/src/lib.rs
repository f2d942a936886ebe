#![doc = include_str!("../README.md")]

mod as_field;
mod basis;
mod buchberger;
mod error;
mod fglm;
mod ideal;
mod modular;
mod options;
mod parametric;
mod planner;
mod quotient_ring;
mod specialization;
#[cfg(feature = "serde")]
mod stored;
mod system;
mod tangent_cone;
mod tuning;
mod variables;

pub use basis::GroebnerBasis;
pub use error::GroebnerError;
pub use ideal::{AffineRing, Ideal, kernel, kernel_with};
pub use options::{GroebnerOptions, GroebnerStrategy};
pub use quotient_ring::QuotientRing;
pub use tangent_cone::TangentCone;
