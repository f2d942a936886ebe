//! The ε-multiplicity of Ulrich and Validashti, for monomial ideals.

use multirees_groebner::Ideal;
use multirees_macros::{interruptible, precompiled};
use multirees_polytope::NewtonPolyhedron;
use multirees_rings::{BigRational, Control, Field};

use crate::Result;
use crate::monomial::exponents;

/// The limit of n! / kⁿ times the length of (Iᵏ : m<sup>∞</sup>) / Iᵏ, for a monomial ideal in n
/// variables. It is a rational number between 0 and the j-multiplicity, and for a primary ideal it is
/// the Hilbert-Samuel multiplicity.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// assert_eq!(epsilon_multiplicity(&r.parse_ideal("x*y, y*z, x*z")?)?.to_string(), "1/2");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ideal is not a monomial ideal of a polynomial ring, or a limit is exceeded.
pub fn epsilon_multiplicity<K: Field>(ideal: &Ideal<K>) -> Result<BigRational> {
    epsilon_multiplicity_with(ideal, &Control::new())
}

/// [`epsilon_multiplicity`] under a control.
///
/// # Errors
/// As `epsilon_multiplicity`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn epsilon_multiplicity_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<BigRational> {
    let exponents = exponents(ideal, control)?;
    if exponents.generators().is_empty() {
        return Ok(BigRational::default());
    }
    Ok(NewtonPolyhedron::new_with(&exponents, control)?.epsilon_multiplicity_with(control)?)
}
