#![doc = include_str!("../README.md")]

/// Defines an operation `name` with default options from its twin `name_with`.
macro_rules! with_default_options {
    ($(#[$doc:meta])* $name:ident $with:ident($($argument:ident: $Type:ty),*) -> $Output:ty) => {
        $(#[$doc])*
        pub fn $name(&self, $($argument: $Type),*) -> Result<$Output, crate::GroebnerError> {
            self.$with($($argument,)* &Default::default())
        }
    };
}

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
mod quotient_ring;
mod specialization;
mod standard;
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
