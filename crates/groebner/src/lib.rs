#![doc = include_str!("../README.md")]

mod as_field;
mod basis;
mod binomial;
mod buchberger;
mod consensus;
mod error;
mod fglm;
mod ideal;
mod modular;
mod module_basis;
mod options;
mod parametric;
mod planner;
mod program;
mod quotient_ring;
mod specialization;
mod standard;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod submodule;
mod system;
mod tangent_cone;
mod tuning;
mod variables;

pub use basis::GroebnerBasis;
pub use consensus::invariant_of_images;
pub use error::GroebnerError;
pub use ideal::families::{
    MatrixIdeals, edge_ideal, monomial_curve, monomial_curve_with, random_forms,
};
pub use ideal::{AffineRing, Ideal, kernel, kernel_with};
pub use module_basis::ModuleBasis;
pub use options::{GroebnerOptions, GroebnerStrategy};
pub use quotient_ring::QuotientRing;
pub use standard::{LocalOrder, StandardBasis, StandardOptions, StandardStrategy};
pub use submodule::{ModuleStandardBasis, Submodule};
pub use tangent_cone::TangentCone;

use GroebnerError as Error;
