//! Dimension and degree, from the leading monomials in an order that goes by degree.

use std::collections::BTreeMap;

use multirees_poly::{Grading, MonomialIdeal};
use multirees_rings::BigInt;
use num_traits::Zero;

use crate::Result;

/// The dimension and the affine degree of a nonzero module. The degree is the sum, over the primes
/// of that dimension, of the length at the prime times its degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) dimension: usize,
    pub(crate) degree: BigInt,
}

impl Size {
    /// Of the ring modulo an ideal with these leading monomials. `None` for the unit ideal.
    pub(crate) fn of(leads: &MonomialIdeal) -> Result<Option<Self>> {
        Ok(Self::from_numerator(numerator(leads)?, leads.variable_count()))
    }

    /// Of J/I, from the leading monomials of I and of a larger ideal J. `None` if they are equal.
    pub(crate) fn between(smaller: &MonomialIdeal, larger: &MonomialIdeal) -> Result<Option<Self>> {
        let mut difference = numerator(smaller)?;
        for (power, c) in numerator(larger)? {
            *difference.entry(power).or_default() -= c;
        }
        Ok(Self::from_numerator(difference, smaller.variable_count()))
    }

    /// The lowest term of N(1 - z) is the degree times z to the codimension.
    fn from_numerator(mut terms: BTreeMap<Vec<i64>, BigInt>, variables: usize) -> Option<Self> {
        for codimension in 0..=variables {
            let degree: BigInt = terms.values().sum();
            if !degree.is_zero() {
                return Some(Self { dimension: variables - codimension, degree });
            }
            for (power, c) in &mut terms {
                *c = &*c * (codimension as i64 - power[0]) / (codimension + 1);
            }
        }
        None
    }

    /// The degree of a module of at most this dimension, which is 0 if its own is lower.
    pub(crate) fn degree_in(size: Option<Self>, dimension: usize) -> BigInt {
        debug_assert!(size.as_ref().is_none_or(|size| size.dimension <= dimension));
        size.filter(|size| size.dimension == dimension).map(|size| size.degree).unwrap_or_default()
    }
}

fn numerator(leads: &MonomialIdeal) -> Result<BTreeMap<Vec<i64>, BigInt>> {
    if leads.generators().is_empty() || leads.is_unit() {
        return Ok([(vec![0], u8::from(!leads.is_unit()).into())].into());
    }
    Ok(leads.k_polynomial(&Grading::standard(leads.variable_count()))?)
}
