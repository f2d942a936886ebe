//! What an ideal is like near the origin.
//!
//! Its component at an isolated zero is found by truncation. Adding the k-th powers of the variables
//! cuts away every other zero. When doubling k no longer changes the colength, those powers lie in
//! the ideal locally, by Nakayama's lemma.

use multirees_groebner::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};
use multirees_poly::{Grading, Monomial, MonomialOrder, PolyError, Polynomial};
use multirees_rings::{BigInt, Field, Ring};

use crate::MultiplicityError;

pub(crate) enum AtOrigin<K: Field> {
    /// The ideal does not vanish at the origin.
    Unit,
    NotIsolated,
    Primary(Component<K>),
}

pub(crate) struct Component<K: Field> {
    pub(crate) length: BigInt,
    /// The ideal with enough added that the origin is its only zero.
    pub(crate) ideal: Ideal<K>,
}

pub(crate) fn vanish_at_origin<R: Ring>(polynomials: &[Polynomial<R>]) -> bool {
    polynomials.iter().all(|f| f.lowest_degree() != Some(0))
}

pub(crate) fn at_origin<K: Field>(
    ideal: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<AtOrigin<K>, GroebnerError> {
    let (ambient, lifted) = (ideal.ambient(), ideal.lift());
    let (generators, n) = (lifted.generators(), ambient.variable_count());
    if !vanish_at_origin(generators) {
        return Ok(AtOrigin::Unit);
    }
    if generators.len() < n {
        return Ok(AtOrigin::NotIsolated);
    }
    // The zeros of a graded ideal form a cone, so the global answer is the local one.
    if Grading::positive_weights(ambient, generators).is_some() {
        let component = |length| AtOrigin::Primary(Component { length, ideal: ideal.clone() });
        return Ok(ideal.colength_with(options)?.map_or(AtOrigin::NotIsolated, component));
    }
    let truncated = |k: u32| {
        let powers = (0..n).map(|i| ambient.monomial(Monomial::power(n, i, k)));
        let ideal = ideal.sum(&ideal.ring().ideal(powers.collect::<Result<Vec<_>, _>>()?)?)?;
        Ok::<_, GroebnerError>(Component {
            length: ideal.colength_with(options)?.unwrap_or_default(),
            ideal,
        })
    };
    let (mut k, mut component) = (2u32, truncated(2)?);
    loop {
        // Truncation never ends on a curve, so before it gets dear the global test is made.
        if k == 16 && !lifted.is_isolated_at_origin_with(options)? {
            return Ok(AtOrigin::NotIsolated);
        }
        k = k.checked_mul(2).ok_or(PolyError::ExponentOverflow)?;
        let next = truncated(k)?;
        if next.length == component.length {
            return Ok(AtOrigin::Primary(component));
        }
        component = next;
    }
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

/// Whether `small` lies in `large` near the origin, where their quotient is then the unit ideal.
pub(crate) fn contains_locally<K: Field>(
    large: &Ideal<K>,
    small: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<bool, GroebnerError> {
    Ok(large.contains_ideal_with(small, options)?
        || !vanish_at_origin(large.quotient_with(small, options)?.lift().generators()))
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
