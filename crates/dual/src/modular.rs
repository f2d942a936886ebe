//! Answers over Q, K(t) and number fields through their reductions to prime fields.

use std::hash::Hash;

use multirees_linalg::lifting::lift_terms;
use multirees_rings::{Control, Field, PrimeField, Residue, Specialization, modular_consensus};

use crate::{DualError, Result, Terms};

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
/// used.
pub(crate) fn lifted<K: Field>(
    field: &K,
    input: &impl Hash,
    control: &Control,
    modular: impl Fn(&Specialization<K::Element>) -> Option<Result<Vec<Terms<Residue>>>> + Sync,
) -> Result<Option<Vec<Terms<K::Element>>>> {
    let Some(rationals) = field.as_rationals().filter(|_| !control.certify()) else {
        return Ok(None);
    };
    let modulo = |prime: PrimeField| {
        let field = field.clone();
        modular(&Specialization::new(prime, move |a| {
            prime.rational(&field.as_rationals()?.image(a))
        }))
        .transpose()
    };
    let lifted = lift_terms(&modulo, &mut control.random(&(input, "coefficients")), control)?;
    let own =
        |terms: Terms<_>| terms.into_iter().map(|(m, c)| (m, rationals.preimage(c))).collect();
    Ok(lifted.map(|rows| rows.into_iter().map(own).collect()))
}
