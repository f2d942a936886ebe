//! Discrete invariants through reductions to finite fields.

use std::hash::Hash;

use multirees_groebner::{Ideal, invariant_of_images};
use multirees_rings::{Control, DynField, Field, PrimeField, Ring};

use crate::Result;

/// Evaluates `$body`, which must be generic in the field of `$ideals`, by [`through_primes`].
macro_rules! invariant {
    ($input:expr, $control:expr, |$ideals:ident| $body:expr) => {
        crate::modular::through_primes(
            $input,
            $control,
            |$ideals| $body,
            |$ideals| $body,
            |$ideals| $body,
        )
    };
}

/// What the random choices for these ideals depend on.
pub(crate) fn fingerprint<R: Ring>(ideals: &[Ideal<R>]) -> impl Hash {
    Vec::from_iter(ideals.iter().map(|ideal| (ideal.ring().relations(), ideal.generators())))
}

/// An invariant of one or more ideals: on their images over finite fields until two draws agree, or by
/// `exact` where that is not possible or not allowed. A refusal is an answer like any other.
pub(crate) fn through_primes<K: Field, T: PartialEq>(
    ideals: &[Ideal<K>],
    control: &Control,
    over_prime_field: impl Fn(&[Ideal<PrimeField>]) -> Result<T>,
    over_extension: impl Fn(&[Ideal<DynField>]) -> Result<T>,
    exact: impl FnOnce(&[Ideal<K>]) -> Result<T>,
) -> Result<T> {
    let unless_failed = |result: Result<T>| match result {
        Err(failure) if failure.is_failure() => Err(failure),
        answer => Ok(answer),
    };
    let agreed = invariant_of_images(
        ideals,
        control,
        &|images| unless_failed(over_prime_field(images)),
        &|images| unless_failed(over_extension(images)),
    )?;
    agreed.unwrap_or_else(|| exact(ideals))
}
