#![doc = include_str!("../README.md")]

mod vector;
mod word_echelon;

pub use vector::{LANES, Moduli, Sums, Words};
pub use word_echelon::WordEchelon;
