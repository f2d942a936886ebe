//! Dual spaces in floating point, for inexact coefficients and approximate roots.
//!
//! Each generator is scaled to norm 1 and each basis is kept orthonormal, so one absolute tolerance
//! separates the singular values that stand for zero from the others. A singular value within a
//! factor of 10 of the tolerance is an error, and a result tells the smallest gap that it relied on.
//!
//! ```
//! use multirees_dual::numerical::NumericalSystem;
//!
//! let system = NumericalSystem::parse(["x", "y"], "x^2 + (y - 1)^2 - 1, y^2")?;
//! let space = system.dual_space_at(&system.parse_point("1e-11, -2e-11 + 1e-11*i")?)?;
//! assert_eq!((space.multiplicity(), space.directional_multiplicities()), (4, &[4, 2][..]));
//! assert!(space.gap() > 1e6);
//! # Ok::<(), multirees_dual::DualError>(())
//! ```

mod closedness;
mod spaces;
mod system;

/// A complex number with `f64` parts: the `Complex64` of num-complex.
pub type Complex = faer::c64;

pub use spaces::{NumericalDualSpace, NumericalGradedDual, NumericalOptions};
pub use system::{NumericalPolynomial, NumericalSystem};
