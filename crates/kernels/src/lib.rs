#![doc = include_str!("../README.md")]

mod vector;
#[allow(unsafe_code)]
mod widest;
mod word_echelon;

pub use vector::{LANES, Moduli, Sums, Words};
pub use widest::with_widest_vectors;
pub use word_echelon::WordEchelon;
