//! Answers over Q, K(t) and number fields through their reductions to prime fields.

use std::any::Any;
use std::hash::Hash;

use multirees_linalg::lifting::lift;
use multirees_rings::{
    BigRational, Control, Field, PrimeField, Rationals, Residue, Specialization, modular_consensus,
};

use crate::{DualError, Result, Terms};

const ATTEMPTS: usize = 8;

/// What `modular` gives for two random reductions, or `None` if the field itself must be used. A
/// refusal is an answer like any other.
pub(crate) fn agreed<K: Field, T: PartialEq>(
    field: &K,
    input: &impl Hash,
    control: &Control,
    modular: impl Fn(&Specialization<K::Element>) -> Option<Result<T>>,
) -> Result<Option<T>> {
    let draw = |map: &Specialization<K::Element>| match modular(map) {
        Some(Err(failure @ DualError::Groebner(_))) => Err(failure),
        answer => Ok(answer),
    };
    modular_consensus(field, input, control, draw)?.transpose()
}

/// Over Q, the polynomials whose reductions `modular` gives; `None` if the field itself must be
/// used. One prime fixes their terms, others give the coefficients, and the first confirms those.
pub(crate) fn lifted<K: Field>(
    field: &K,
    input: &impl Hash,
    control: &Control,
    modular: impl Fn(&Specialization<K::Element>) -> Option<Result<Vec<Terms<Residue>>>> + Sync,
) -> Result<Option<Vec<Terms<K::Element>>>> {
    if control.certify() || !(field as &dyn Any).is::<Rationals>() {
        return Ok(None);
    }
    let reduction = |prime: PrimeField| {
        Specialization::new(prime, move |a: &K::Element| {
            prime.rational((a as &dyn Any).downcast_ref()?)
        })
    };
    let mut random = control.random(&(input, "coefficients"));
    for _ in 0..ATTEMPTS {
        let witness = random.prime_field();
        let Some(pattern) = modular(&reduction(witness)).transpose()? else { continue };
        let fractions = lift(&mut random, control, |[prime]| {
            let fits = |image: &Vec<Terms<Residue>>| {
                let same = |(f, g): (&Terms<_>, &Terms<_>)| {
                    f.iter().map(|term| &term.0).eq(g.iter().map(|term| &term.0))
                };
                prime != witness
                    && image.len() == pattern.len()
                    && image.iter().zip(&pattern).all(same)
            };
            let words = |f: Terms<Residue>| f.iter().map(|(_, c)| [c.value() as u32]).collect();
            let image = modular(&reduction(prime)).transpose()?.filter(fits);
            Ok::<_, DualError>(image.map(|image| image.into_iter().map(words).collect()))
        })?;
        let confirmed = |((monomial, residue), fraction): ((_, Residue), BigRational)| {
            let mut slot = (witness.rational(&fraction) == Some(residue)).then_some(fraction);
            Some((
                monomial,
                (&mut slot as &mut dyn Any).downcast_mut::<Option<K::Element>>()?.take()?,
            ))
        };
        let join = |(f, fractions): (Terms<_>, Vec<_>)| {
            f.into_iter().zip(fractions).map(confirmed).collect()
        };
        if let Some(lifted) =
            fractions.and_then(|fractions| pattern.into_iter().zip(fractions).map(join).collect())
        {
            return Ok(Some(lifted));
        }
    }
    Ok(None)
}
