//! The component of an ideal at an isolated zero.
//!
//! Adding the k-th powers of the variables cuts away every other zero. When doubling k no longer
//! changes the colength, those powers lie in the ideal locally, by Nakayama's lemma.

use multirees_groebner::{AffineRing, GroebnerError, GroebnerOptions, Ideal};
use multirees_poly::{Grading, Monomial, PolyError, Polynomial};
use multirees_rings::{BigInt, Field, Ring};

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
    let (mut k, mut component, mut isolated) = (2u32, truncated(2)?, false);
    loop {
        // Truncation never ends on a curve, so before it gets dear the global test is made.
        if k == 16 && !std::mem::replace(&mut isolated, true) && !is_isolated(&lifted, options)? {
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

/// The origin is an isolated zero if it is not in the closure of the zeros where x is nonzero,
/// for any variable x.
fn is_isolated<K: Field>(
    ideal: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<bool, GroebnerError> {
    if ideal.colength_with(options)?.is_some() {
        return Ok(true);
    }
    for variable in ideal.ambient().variables() {
        if vanish_at_origin(
            ideal.saturation_with(&ideal.ring().ideal([variable])?, options)?.generators(),
        ) {
            return Ok(false);
        }
    }
    Ok(true)
}
