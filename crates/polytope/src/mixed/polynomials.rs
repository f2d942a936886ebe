//! The polynomials whose coefficients are mixed volumes.

use multirees_macros::interruptible;
use multirees_poly::{Monomial, PolyRing, Polynomial};
use multirees_rings::{BigInt, BigRational, Control, Rationals};

use super::sums::{common_dimension, each_minkowski_sum, origin};
use super::volume::{MixedVolumeOptions, repeated_mixed_volume_with};
use crate::integer::factorial;
use crate::measure::ehrhart_ring;
use crate::{Polytope, PolytopeError};

/// The Euclidean volume of l1 P₁ + ... + lk Pₖ as a polynomial in `l1, ..., lk`. The coefficient
/// of lᵈ is MV(P₁, d₁; ...; Pₖ, dₖ) / (d₁! ... dₖ!).
///
/// ```
/// use multirees_polytope::{Polytope, volume_polynomial};
///
/// let polytopes = [Polytope::standard_simplex(2), Polytope::new([[0, 0], [3, 0]])?];
/// assert_eq!(volume_polynomial(&polytopes)?.to_string(), "1/2*l1^2 + 3*l1*l2");
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// If the polytopes lie in different spaces, or the polynomial has too many terms.
pub fn volume_polynomial(polytopes: &[Polytope]) -> Result<Polynomial<Rationals>, PolytopeError> {
    volume_polynomial_with(polytopes, &MixedVolumeOptions::default())
}

/// [`volume_polynomial`] with options.
///
/// # Errors
/// As `volume_polynomial`, or if it is interrupted.
#[interruptible]
pub fn volume_polynomial_with(
    polytopes: &[Polytope],
    options: &MixedVolumeOptions,
) -> Result<Polynomial<Rationals>, PolytopeError> {
    let n = common_dimension(polytopes.iter())?;
    let ring = PolyRing::new(Rationals, (1..=polytopes.len()).map(|i| format!("l{i}")))
        .expect("the names are valid");
    let monomials = Monomial::of_degree(polytopes.len(), n as u32)
        .or(Err(PolytopeError::TooLarge("the volume polynomial")))?;
    let mut terms = Vec::new();
    for monomial in monomials {
        let repeated: Vec<_> =
            polytopes.iter().cloned().zip(monomial.iter().map(|&d| d as usize)).collect();
        let denominator: BigInt = repeated.iter().map(|(_, d)| factorial(*d)).product();
        terms.push((
            monomial,
            BigRational::new(repeated_mixed_volume_with(&repeated, options)?, denominator),
        ));
    }
    Ok(ring.polynomial(terms).expect("there is one exponent for each polytope"))
}

/// The mixed Ehrhart polynomial: the sum over all nonempty subsets J of the k polytopes of
/// (-1)<sup>k - |J|</sup> times the Ehrhart polynomial of their Minkowski sum (Goel, Roy and Verma,
/// 1.3).
///
/// For n polytopes in Zⁿ it is MV tⁿ + (-1)ⁿ⁺¹.
///
/// ```
/// # use multirees_polytope::Polytope;
/// # use multirees_polytope::*;
/// let triangle = Polytope::standard_simplex(2);
/// assert_eq!(mixed_ehrhart_polynomial(&[triangle.dilate(2), triangle])?.to_string(), "2*t^2 - 1");
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// If the polytopes lie in different spaces, or a limit is exceeded.
pub fn mixed_ehrhart_polynomial(
    polytopes: &[Polytope],
) -> Result<Polynomial<Rationals>, PolytopeError> {
    mixed_ehrhart_polynomial_with(polytopes, &Control::new())
}

/// [`mixed_ehrhart_polynomial`] under a control.
///
/// # Errors
/// As `mixed_ehrhart_polynomial`, or if it is interrupted.
#[interruptible]
pub fn mixed_ehrhart_polynomial_with(
    polytopes: &[Polytope],
    control: &Control,
) -> Result<Polynomial<Rationals>, PolytopeError> {
    let (base, once) = (
        origin(common_dimension(polytopes.iter())?)?,
        Vec::from_iter(polytopes.iter().map(|p| (p.clone(), 1))),
    );
    // This cancels the empty subset, which the walk includes.
    let mut sum = ehrhart_ring().one() * if polytopes.len() % 2 == 1 { 1 } else { -1 };
    each_minkowski_sum(&once, base, 1.into(), control, &mut |polytope, sign| {
        sum += polytope.ehrhart_polynomial_with(control)? * sign;
        Ok(())
    })?;
    Ok(sum)
}
