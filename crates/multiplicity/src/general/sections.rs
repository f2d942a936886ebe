//! Mixed multiplicities of the maximal ideal and primary ideals of a polynomial ring (Teissier).
//!
//! Nothing needs to be saturated: eₐ is the length of aⱼ general elements of each Iⱼ on a general linear
//! subspace of dimension a₁ + ... + aᵣ. Restriction makes polynomials dense, and their terms beyond the
//! highest corner do not matter. So each degree is restricted only when the ceiling has risen above it.

use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::{PolyRing, Polynomial, RingMap};
use multirees_rings::{BigInt, Control, Field};
use num_traits::Zero;

use super::Sampler;
use crate::local::is_equigenerated;
use crate::{MultiplicityError, Result};

/// The restriction to a general linear subspace, on which the first variables are coordinates.
pub(super) fn general_subspace<K: Field>(
    source: &PolyRing<K>,
    codimension: usize,
    sampler: &mut Sampler<K>,
) -> Result<RingMap<K>> {
    let n = source.variable_count();
    let target = source.without_variables(&Vec::from_iter(n - codimension..n))?;
    let forms = (0..codimension)
        .map(|_| sampler.element_of(&target.maximal_ideal()))
        .collect::<Result<Vec<_>>>()?;
    Ok(RingMap::new(source, &target, [target.variables(), forms].concat())?)
}

/// Whether these are primary ideals of a polynomial ring. Those that are each generated in one degree
/// are left to Bezout's theorem.
pub(crate) fn applies<K: Field>(ideals: &[Ideal<K>], control: &Control) -> Result<bool> {
    if is_equigenerated(ideals) || !ideals[0].ring().relations().is_empty() {
        return Ok(false);
    }
    for ideal in ideals {
        if ideal.local_colength_with(control)?.is_none_or(|length| length.is_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The entry with `counts` elements of the `ideals`, from one draw. `ceiling` is where to start; it is
/// left at the one that has sufficed, for the next draw.
pub(crate) fn entry<K: Field>(
    ideals: &[Ideal<K>],
    counts: &[usize],
    ceiling: &mut u64,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<BigInt> {
    let chosen = ideals.iter().zip(counts).flat_map(|(ideal, &count)| vec![ideal; count]);
    let elements = chosen.map(|ideal| sampler.element_of(ideal)).collect::<Result<Vec<_>>>()?;
    let (source, dimension) = (ideals[0].ambient(), elements.len());
    if dimension == 0 {
        return Ok(1.into());
    }
    let map = general_subspace(source, source.variable_count() - dimension, sampler)?;
    let orders = elements.iter().filter_map(Polynomial::lowest_degree);
    *ceiling = (*ceiling).max(orders.map(|order| order.saturating_sub(1)).sum::<u64>() + 2);
    // A corner this high is rare. It may also be that the draw is bad, and there is none.
    let too_high = 2 * elements.iter().filter_map(Polynomial::degree).sum::<u64>();

    let (mut images, mut restricted) = (vec![map.target().zero(); dimension], 0);
    loop {
        let band = restricted..*ceiling;
        for (image, f) in images.iter_mut().zip(&elements) {
            let terms = f.filter_terms(|m| band.contains(&m.iter().map(|&e| u64::from(e)).sum()));
            *image = image.checked_add(&map.apply(&terms)?)?;
        }
        let ideal = map.target().ideal(&images)?;
        if *ceiling > too_high {
            return ideal.local_colength_with(control)?.ok_or(MultiplicityError::Degenerate);
        } else if let Some(length) = ideal.local_colength_below(*ceiling, control)? {
            return Ok(length);
        }
        // Each step about doubles the monomials below the ceiling.
        restricted = *ceiling;
        *ceiling += ceiling.div_ceil(dimension as u64 + 1);
    }
}
