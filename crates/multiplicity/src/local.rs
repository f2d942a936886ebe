//! What an ideal is like near the origin.

use multirees_control::{Competition, Meter, Share};
use multirees_groebner::{
    AffineRing, GroebnerError, GroebnerOptions, Ideal, LocalOrder, QuotientRing,
};
use multirees_poly::{Monomial, MonomialOrder, Polynomial};
use multirees_rings::{Control, Field, Ring};

use crate::routes::verdict;
use crate::tuning::IMMEDIATE;
use crate::{MultiplicityError, Result};

pub(crate) fn vanish_at_origin<R: Ring>(polynomials: &[Polynomial<R>]) -> bool {
    polynomials.iter().all(|f| f.lowest_degree() != Some(0))
}

/// An ideal with an isolated zero at the origin, and enough added that it has no other zero.
pub(crate) fn component_at_origin<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Ideal<K>> {
    let (ambient, n) = (ideal.ambient(), ideal.ambient().variable_count());
    let basis = ideal.standard_basis_with(&LocalOrder::degree(), &control.into())?;
    let Some(ceiling) = basis.ceiling() else { return Ok(ideal.clone()) };
    let exponent = ceiling.try_into().or(Err(multirees_poly::PolyError::ExponentOverflow))?;
    let powers = (0..n).map(|i| ambient.monomial(Monomial::power(n, i, exponent)));
    Ok(ideal.sum(&ideal.ring().ideal(powers.collect::<Result<Vec<_>, _>>()?)?)?)
}

pub(crate) fn check_ring<R: Ring>(ring: &QuotientRing<R>) -> Result<(), MultiplicityError> {
    if vanish_at_origin(ring.relations()) {
        Ok(())
    } else {
        Err(MultiplicityError::RingMissesPoint)
    }
}

/// Checks that the ideals share a ring with the origin, and are not the whole local ring.
pub(crate) fn check_proper<R: Ring>(ideals: &[Ideal<R>]) -> Result<(), MultiplicityError> {
    check_ring(common_ring(ideals)?)?;
    if ideals.iter().all(|ideal| vanish_at_origin(ideal.generators())) {
        Ok(())
    } else {
        Err(MultiplicityError::UnitIdeal)
    }
}

pub(crate) fn common_ring<R: Ring>(
    ideals: &[Ideal<R>],
) -> Result<&QuotientRing<R>, MultiplicityError> {
    let ring = ideals.first().ok_or(MultiplicityError::NoIdeals)?.ring();
    ideals.iter().try_for_each(|ideal| ring.check_same(ideal.ring()))?;
    Ok(ring)
}

/// Whether `small` lies in `large` near the origin.
///
/// A standard basis of `large` tells. In positive dimension it can be far dearer than the global test,
/// that the quotient of the two ideals does not vanish at the origin.
pub(crate) fn contains_locally<K: Field>(
    large: &Ideal<K>,
    small: &Ideal<K>,
    control: &Control,
) -> Result<bool> {
    let (own_large, own_small, options) = (large.clone(), small.clone(), control.into());
    let globally = move || -> Result<bool> {
        Ok(own_large.contains_ideal_with(&own_small, &options)?
            || !vanish_at_origin(
                own_large.quotient_with(&own_small, &options)?.lift().generators(),
            ))
    };
    let locally = || -> Result<bool> {
        for f in small.generators().iter().filter(|f| !large.generators().contains(f)) {
            let basis = large.standard_basis_with(&LocalOrder::degree(), &control.into())?;
            if !basis.contains_with(f, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    };
    large.ring().check_same(small.ring())?;
    Competition::new(control, Meter::Time)
        .rival("membership by a quotient", Share::equal(), move || verdict(globally()))
        .run("membership by a standard basis", Share::equal().with_head_start(IMMEDIATE), || {
            verdict(locally())
        })
}

/// As [`trimmed`], and with simpler generators that may have other zeros away from the origin.
pub(crate) fn simplified<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Ideal<K>> {
    Ok(trimmed(&ideal.simplified_at_origin()?, &control.into())?)
}

/// The same local ideal in grevlex, with fewer generators where that is easy to see.
pub(crate) fn trimmed<K: Field>(
    ideal: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>, GroebnerError> {
    let ideal = ideal.with_order(MonomialOrder::grevlex())?;
    if !vanish_at_origin(ideal.generators()) {
        return ideal.ring().ideal([ideal.ambient().one()]);
    }
    match ideal.minimal_generators_with(options) {
        Err(GroebnerError::NotGraded) => {
            ideal.ring().ideal(ideal.generators().iter().filter(|f| !f.is_zero()))
        }
        minimal => ideal.ring().ideal(minimal?),
    }
}

/// Whether the ring is standard graded and each ideal is generated in one degree. General elements
/// are then forms, which makes them much the fastest route.
pub(crate) fn is_equigenerated<R: Ring>(ideals: &[Ideal<R>]) -> bool {
    ideals.iter().all(|ideal| {
        let mut degrees =
            ideal.generators().iter().flat_map(|f| f.degree().into_iter().chain(f.lowest_degree()));
        let first = degrees.next();
        ideal.ring().relations().iter().all(Polynomial::is_homogeneous)
            && degrees.all(|degree| Some(degree) == first)
    })
}
