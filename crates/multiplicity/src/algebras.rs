//! Multiplicities of blow-up algebras from mixed multiplicities (Goel, Roy and Verma, 1.1).
//! All ideals must vanish at the origin and have positive height there.

use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{BigInt, Control, Field};

use crate::local::{check_proper, vanish_at_origin};
use crate::{MultiplicityError, MultiplicityOptions, Result, mixed_multiplicities_with};

/// An ideal has positive height if what a power of it annihilates is nilpotent.
fn check_heights<K: Field>(ideals: &[Ideal<K>], control: &Control) -> Result<()> {
    check_proper(ideals)?;
    let (zero, options) = (ideals[0].ring().zero_ideal(), &control.into());
    for ideal in ideals {
        if vanish_at_origin(
            zero.saturation_with(&zero.saturation_with(ideal, options)?, options)?.generators(),
        ) {
            return Err(MultiplicityError::HeightZero);
        }
    }
    Ok(())
}

/// The multiplicity of the form ring R\[I₀ t₀, ..., Iᵣ tᵣ\] / I₀ with respect to its elements of
/// positive degree: the sum of all mixed multiplicities (Herrmann, Hyry, Ribbe and Tang).
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let ideals = [r.maximal_ideal(), r.parse_ideal("x^2, y^3")?];
/// assert_eq!(form_ring_multiplicity(&ideals)?, 3.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If I₀ is not primary at the origin, or an ideal misses the origin or has height zero.
pub fn form_ring_multiplicity<K: Field>(ideals: &[Ideal<K>]) -> Result<BigInt> {
    form_ring_multiplicity_with(ideals, &MultiplicityOptions::default())
}

/// [`form_ring_multiplicity`] with options.
///
/// # Errors
/// As `form_ring_multiplicity`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn form_ring_multiplicity_with<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<BigInt> {
    check_heights(ideals, &options.control)?;
    Ok(mixed_multiplicities_with(ideals, options)?.iter().map(|(_, e)| e).sum())
}

/// The multiplicity of R\[I₁ t₁, ..., Iᵣ tᵣ\] at its homogeneous maximal ideal: the sum of all
/// eₐ(m | I₁, ..., Iᵣ) (Verma).
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// // The blow-up of the origin is a quadric.
/// assert_eq!(rees_algebra_multiplicity(&[r.maximal_ideal()])?, 2.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the list is empty, or an ideal misses the origin or has height zero.
pub fn rees_algebra_multiplicity<K: Field>(ideals: &[Ideal<K>]) -> Result<BigInt> {
    rees_algebra_multiplicity_with(ideals, &MultiplicityOptions::default())
}

/// [`rees_algebra_multiplicity`] with options.
///
/// # Errors
/// As `rees_algebra_multiplicity`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn rees_algebra_multiplicity_with<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<BigInt> {
    let maximal = ideals.first().ok_or(MultiplicityError::NoIdeals)?.ring().maximal_ideal();
    form_ring_multiplicity_with(&[&[maximal], ideals].concat(), options)
}

/// The multiplicity of the extended algebra R\[Iᵢ tᵢ, 1/tᵢ\] at its homogeneous maximal ideal
/// (D'Cruz). With L = m² + I₁ + ... + Iᵣ, it is 2⁻ᵈ times the sum of the eₐ(L | I₁, ..., Iᵣ),
/// each weighted by the product of the 2<sup>max(aⱼ, 1)</sup> for j ≥ 1.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// // The algebra is a polynomial ring in x t, y t and 1/t.
/// assert_eq!(extended_rees_algebra_multiplicity(&[r.maximal_ideal()])?, 1.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the list is empty, or an ideal misses the origin or has height zero.
pub fn extended_rees_algebra_multiplicity<K: Field>(ideals: &[Ideal<K>]) -> Result<BigInt> {
    extended_rees_algebra_multiplicity_with(ideals, &MultiplicityOptions::default())
}

/// [`extended_rees_algebra_multiplicity`] with options.
///
/// # Errors
/// As `extended_rees_algebra_multiplicity`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn extended_rees_algebra_multiplicity_with<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<BigInt> {
    check_heights(ideals, &options.control)?;
    // Terms of degree two or more add nothing to m².
    let ring = ideals[0].ring();
    let linear_parts = ideals
        .iter()
        .flat_map(Ideal::generators)
        .map(|f| f.filter_terms(|m| m.iter().map(|&e| u64::from(e)).sum::<u64>() == 1));
    let first = ring.ideal(linear_parts)?.sum(&ring.maximal_ideal().power(2)?)?;
    let table = mixed_multiplicities_with(&[&[first], ideals].concat(), options)?;
    let weighted = table.iter().map(|(a, e)| e << a[1..].iter().map(|&a| a.max(1)).sum::<usize>());
    Ok(weighted.sum::<BigInt>() >> table.dimension())
}
