//! Integer vectors and the lattices that they span: elimination without fractions, and reduction.
//!
//! A vector is a slice of [`HybridInt`](multirees_rings::HybridInt)s, so word-sized entries allocate
//! nothing and no entry overflows. Everything here stops with the control that it
//! [runs under](multirees_rings::Control::run).

mod elimination;
mod lll;
mod vector;

pub(crate) use elimination::eliminate;
pub use elimination::{DualBasis, independent};
pub use lll::lll;
pub use vector::{cross, dot, primitive};
