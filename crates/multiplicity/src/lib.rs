#![doc = include_str!("../README.md")]

#[macro_use]
mod modular;
#[macro_use]
mod general;

mod algebras;
mod buchsbaum_rim;
mod classes;
mod complete_intersection;
mod cone;
mod epsilon;
mod equidimensional;
mod error;
mod exceptional;
mod form_ring;
mod graph;
mod indexing;
mod lazard;
mod local;
mod local_ring;
mod milnor;
mod mixed;
mod monomial;
mod newton_numbers;
mod options;
mod polyhedral;
mod rational_map;
mod reduction;
mod reduction_number;
mod routes;
mod sequence;
#[cfg(feature = "serde")]
mod stored;
mod table;
mod terms;
mod tuning;
mod volume;

pub use algebras::*;
pub use buchsbaum_rim::*;
pub use classes::*;
pub use complete_intersection::*;
pub use cone::*;
pub use epsilon::*;
pub use equidimensional::*;
pub use error::MultiplicityError;
pub use exceptional::*;
pub use local_ring::*;
pub use milnor::*;
pub use mixed::*;
pub use monomial::*;
pub use options::*;
pub use rational_map::*;
pub use reduction::*;
pub use reduction_number::*;
pub use sequence::*;
pub use table::MixedMultiplicities;
pub use terms::*;
pub use volume::*;

type Result<T, E = MultiplicityError> = std::result::Result<T, E>;
