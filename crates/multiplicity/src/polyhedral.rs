//! Mixed multiplicities of monomial ideals as mixed volumes.
//!
//! With Newton polyhedra Nⱼ and N = u₁ N₁ + ... + uᵣ Nᵣ, the volume of N outside u₀ N₀ + N
//! has the eₐ as coefficients. Cutting the orthant and each Nⱼ off at one large total degree
//! commutes with these sums, and makes eₐ a difference of two mixed volumes. If I₀ is the maximal
//! ideal and the others are each generated in one degree, it is a single one in a dimension less.

use multirees_poly::{Monomial, MonomialIdeal};
use multirees_polytope::{Polytope, repeated_mixed_volume_with};
use multirees_rings::{BigInt, Control};

use crate::{MixedMultiplicities, MultiplicityError, Result};

/// The table, or only its `wanted` entry with zeros elsewhere.
pub(crate) fn table(
    ideals: &[MonomialIdeal],
    wanted: Option<&[usize]>,
    control: &Control,
) -> Result<MixedMultiplicities> {
    let (first, d) = (&ideals[0], ideals[0].variable_count());
    if first.is_unit() {
        return Err(MultiplicityError::MissesPoint);
    } else if !first.has_finite_colength() {
        return Err(MultiplicityError::NotPrimary);
    } else if d == 0 || ideals.iter().any(|ideal| ideal.generators().is_empty()) {
        return Err(MultiplicityError::DimensionZero);
    }
    let degrees =
        |ideal: &MonomialIdeal| Vec::from_iter(ideal.generators().iter().map(Monomial::degree));
    let is_flat = degrees(first).iter().all(|&degree| degree == 1)
        && ideals.iter().map(degrees).all(|all| all.first() == all.last());
    let top = ideals.iter().flat_map(degrees).max().unwrap_or(1);
    let polytope = |ideal: &MonomialIdeal| {
        if is_flat {
            return Polytope::new_with(
                ideal.generators().iter().map(|m| m[1..].iter().copied()),
                control,
            );
        }
        let raised = |m: &Monomial, i: usize| {
            Vec::from_iter((0..d).map(|j| u64::from(m[j]) + u64::from(i == j) * (top - m.degree())))
        };
        Polytope::new_with(
            ideal.generators().iter().flat_map(|m| (0..=d).map(move |i| raised(m, i))),
            control,
        )
    };
    let polytopes = ideals.iter().map(polytope).collect::<Result<Vec<_>, _>>()?;
    MixedMultiplicities::from_fn(ideals.len(), d, |a| {
        let mut factors: Vec<_> = polytopes.iter().cloned().zip(a.iter().copied()).collect();
        let volume = |factors: &[_]| repeated_mixed_volume_with(factors, &control.into());
        if wanted.is_some_and(|wanted| wanted != a) {
            return Ok(BigInt::ZERO);
        } else if is_flat {
            return Ok(volume(&factors)?);
        }
        factors[0].1 += 1;
        let inside = volume(&factors)?;
        factors[0].0 = Polytope::standard_simplex(d).dilate(top);
        Ok(volume(&factors)? - inside)
    })
}
