//! The symmetric algebra, whose equations are the part of the defining ideal that is linear in T.

use multirees_groebner::Ideal;
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, PrincipalIdealRing};

use crate::presentation::{Presentation, embed};
use crate::{GradedAlgebra, ReesError, ReesOptions, multi_rees_with};

/// The symmetric algebra of the direct sum of `ideals`, in the ring and grading of their
/// [multi-Rees algebra](crate::MultiRees). Each syzygy (aⱼ) of an ideal gives the equation
/// ∑ aⱼ Tᵢⱼ.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_rees::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let symmetric = symmetric_algebra(&[r.parse_ideal("x^2, x*y, y^2")?])?;
/// let conic = symmetric.ideal().ambient().parse("T1_1*T1_3 - T1_2^2")?;
/// assert!(!symmetric.ideal().contains(&conic)?);
/// # Ok::<(), multirees_rees::ReesError>(())
/// ```
///
/// # Errors
/// If the list is empty, the ideals belong to different rings, or a limit is exceeded.
pub fn symmetric_algebra<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
) -> Result<GradedAlgebra<R>, ReesError> {
    symmetric_algebra_with(ideals, &Control::new())
}

/// [`symmetric_algebra`] under a control.
///
/// # Errors
/// As `symmetric_algebra`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn symmetric_algebra_with<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    control: &Control,
) -> Result<GradedAlgebra<R>, ReesError> {
    let presentation = Presentation::new(ideals)?;
    let (ring, mut equations) = (presentation.ring.ambient(), Vec::new());
    for (ideal, block) in ideals.iter().zip(&presentation.blocks) {
        for syzygy in ideal.syzygies_with(&control.into())?.rows() {
            equations.push(
                ring.sum(
                    embed(syzygy, ring)?.into_iter().zip(block).map(|(a, g)| a * &g.variable),
                )?,
            );
        }
    }
    Ok(GradedAlgebra {
        ideal: presentation.public_ideal(&equations, control)?,
        grading: presentation.grading(),
    })
}

/// Whether the multi-Rees algebra of `ideals` equals their [`symmetric_algebra`].
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rees::is_linear_type;
/// use multirees_rings::{Integers, Quotient};
///
/// let over_z = PolyRing::new(Integers, ["x", "y"])?;
/// assert!(is_linear_type(&[over_z.parse_ideal("2*x, 2*y")?])?);
/// let over_z8 = over_z.with_coefficients(Quotient::new(Integers, 8.into())?)?;
/// assert!(!is_linear_type(&[over_z8.parse_ideal("2*x, 2*y")?])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`multi_rees`](crate::multi_rees).
pub fn is_linear_type<R: PrincipalIdealRing>(ideals: &[Ideal<R>]) -> Result<bool, ReesError> {
    is_linear_type_with(ideals, &ReesOptions::default())
}

/// [`is_linear_type`] with options.
///
/// # Errors
/// As [`multi_rees_with`].
#[precompiled]
#[interruptible]
pub fn is_linear_type_with<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Result<bool, ReesError> {
    let rees = multi_rees_with(ideals, options)?;
    let ordered = |ideal: &Ideal<R>| ideal.with_order(rees.preferred_order().clone());
    let symmetric = ordered(symmetric_algebra_with(ideals, &options.control)?.ideal())?;
    Ok(symmetric.contains_ideal_with(&ordered(rees.ideal())?, &(&options.control).into())?)
}
