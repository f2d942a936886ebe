//! Discrete invariants through reductions to prime fields.

use std::hash::Hash;

use multirees_groebner::Ideal;
use multirees_rings::{Control, Field, PrimeField, Ring, modular_consensus};

use crate::Result;

/// Evaluates `$body`, which must be generic in the field of `$ideals`, by [`through_primes`].
macro_rules! invariant {
    ($input:expr, $control:expr, |$ideals:ident| $body:expr) => {
        crate::modular::through_primes($input, $control, |$ideals| $body, |$ideals| $body)
    };
}

/// What the random choices for these ideals depend on.
pub(crate) fn fingerprint<R: Ring>(ideals: &[Ideal<R>]) -> impl Hash {
    Vec::from_iter(ideals.iter().map(|ideal| (ideal.ring().relations(), ideal.generators())))
}

/// An invariant of one or more ideals: by `modular` on their images until two draws agree, or by
/// `exact` where that is not possible or not allowed. A refusal is an answer like any other.
pub(crate) fn through_primes<K: Field, T: PartialEq>(
    ideals: &[Ideal<K>],
    control: &Control,
    modular: impl Fn(&[Ideal<PrimeField>]) -> Result<T>,
    exact: impl FnOnce(&[Ideal<K>]) -> Result<T>,
) -> Result<T> {
    let agreed = modular_consensus(
        ideals[0].ambient().coefficient_ring(),
        &fingerprint(ideals),
        control,
        |map| {
            let images: Option<Vec<_>> = ideals.iter().map(|ideal| ideal.specialize(map)).collect();
            match images.map(|images| modular(&images)) {
                Some(Err(failure)) if failure.is_failure() => Err(failure),
                answer => Ok(answer),
            }
        },
    )?;
    agreed.unwrap_or_else(|| exact(ideals))
}
