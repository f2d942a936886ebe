#![doc = include_str!("../README.md")]

/// Defines the function `name`, under the default control, from its twin `name_with`.
macro_rules! with_default_control {
    ($(#[$doc:meta])* $name:ident $with:ident($($argument:ident: $Type:ty),*) -> $Output:ty) => {
        $(#[$doc])*
        pub fn $name<K: Field>($($argument: $Type),*) -> Result<$Output> {
            $with($($argument,)* &Control::new())
        }
    };
}

mod along;
mod basis;
mod binomial;
mod closure;
mod component;
mod decomposition;
mod error;
mod extended_rees;
mod fibre;
mod length;
mod monomial;
mod normalization;
mod point;
mod primality;
mod primary;
mod search;
mod singularities;
mod size;
#[cfg(feature = "serde")]
mod stored;
mod tower;
mod transfer;
mod tuning;

pub use along::*;
pub use closure::*;
pub use component::{Component, PrimaryComponent};
pub use decomposition::*;
pub use error::ComponentError;
pub use point::Point;
pub use singularities::*;

type Result<T, E = ComponentError> = std::result::Result<T, E>;

// The algorithms are compiled once, for the field that is chosen at run time.
type Poly = multirees_poly::Polynomial<multirees_rings::DynField>;
type Ambient = multirees_poly::PolyRing<multirees_rings::DynField>;
