#![doc = include_str!("../README.md")]

mod arithmetic;
mod completion;
mod elimination;
mod engine;
mod error;
mod field;
mod matrix;
mod monomials;
mod reducer;
mod result;
mod settings;
mod strong;
mod trace;
mod tuning;

pub use completion::Deficit;
pub use engine::{Engine, Pause};
pub use error::EngineError;
pub use field::ceiling_of;
pub use reducer::Reducer;
pub use result::PackedBasis;
pub use settings::{Goal, Settings};
pub use trace::{PRIMES_AT_ONCE, Trace};
