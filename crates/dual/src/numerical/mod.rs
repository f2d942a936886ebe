//! Dual spaces in floating point, for inexact coefficients and approximate roots.
//!
//! The generators are shifted to the point exactly, freed of noise, and only then rounded, in units
//! that balance their terms. Each has norm 1 and each basis is kept orthonormal, so singular values
//! can be compared with the noise and the tolerance. One that is neither clearly zero nor clearly
//! not is an error, and a result tells the smallest gap that it relied on.
//!
//! For exact input at an exact root the dimensions come from the exact method modulo random primes
//! of 31 bits. Two primes must agree, and the singular values must show the same ranks.
//!
//! A root with about six correct digits is first refined by deflation.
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

mod balance;
mod closedness;
mod deflation;
mod exact;
mod graded;
mod inexact;
mod local;
mod matrix;
mod modular;
mod noise;
mod options;
mod orders;
mod orthogonal;
mod polynomial;
mod ranks;
mod refinement;
mod series;
mod spaces;
mod stated;
mod system;
mod taylor;
mod tuning;

/// A complex number with `f64` parts: the `Complex64` of num-complex.
pub type Complex = num_complex::Complex64;

pub use options::NumericalOptions;
pub use polynomial::NumericalPolynomial;
pub use spaces::{NumericalDualSpace, NumericalGradedDual};
pub use system::NumericalSystem;
