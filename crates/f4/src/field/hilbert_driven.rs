//! Traverso's use of a known Hilbert series: in a degree where the leading monomials found so far
//! already give the right dimension, every pair reduces to zero.

use std::collections::BTreeMap;

use multirees_poly::{Grading, MonomialIdeal};
use multirees_rings::{BigInt, Control};
use num_traits::{Signed, Zero};

use crate::error::EngineError;

pub(super) enum Missing {
    Nothing,
    /// New leading monomials are missing in this degree, and in none below.
    FromDegree(u128),
    /// The series does not belong to this ideal, as happens modulo an unlucky prime.
    Unknown,
}

pub(super) fn missing(
    leads: &MonomialIdeal,
    weights: &[u32],
    numerator: &BTreeMap<Vec<i64>, BigInt>,
    control: &Control,
) -> Result<Missing, EngineError> {
    let grading = Grading::weighted(weights.iter().map(|&weight| weight.into()));
    let mut difference = leads.k_polynomial_with(&grading, control)?;
    numerator.iter().for_each(|(degree, c)| *difference.entry(degree.clone()).or_default() -= c);
    Ok(match difference.into_iter().find(|(_, c)| !c.is_zero()) {
        None => Missing::Nothing,
        Some((degree, c)) if c.is_positive() => Missing::FromDegree(degree[0] as u128),
        Some(_) => Missing::Unknown,
    })
}
