//! Series given as a numerator over factors 1 - tᵈ.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::LaurentPolynomial;
use crate::laurent::monomial_text;

/// A Laurent polynomial divided by a product of factors 1 - tᵈ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalSeries {
    pub(crate) numerator: LaurentPolynomial,
    pub(crate) denominator: Vec<Vec<i64>>,
}

impl RationalSeries {
    /// The numerator.
    pub fn numerator(&self) -> &LaurentPolynomial {
        &self.numerator
    }

    /// The d of each factor 1 - tᵈ, with repetitions.
    pub fn denominator(&self) -> &[Vec<i64>] {
        &self.denominator
    }

    pub(crate) fn reduced(&self) -> Self {
        let mut factors = self.denominator.clone();
        // 1 - t divides 1 - t^2, so the longer one is tried first.
        factors.sort_by_key(|d| {
            std::cmp::Reverse(d.iter().map(|e| u128::from(e.unsigned_abs())).sum::<u128>())
        });
        let mut numerator = self.numerator.clone();
        // A factor that does not divide the numerator divides none of its quotients.
        let mut stuck = BTreeSet::new();
        factors.retain(|d| {
            if !stuck.contains(d)
                && let Some(quotient) = numerator.without_factor(d)
            {
                numerator = quotient;
                return false;
            }
            stuck.insert(d.clone());
            true
        });
        Self { numerator, denominator: factors }
    }

    pub(crate) fn multiplicities(&self) -> BTreeMap<&[i64], usize> {
        let mut counts = BTreeMap::new();
        self.denominator.iter().for_each(|d| *counts.entry(&d[..]).or_default() += 1);
        counts
    }
}

impl fmt::Display for RationalSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factor = |(d, count): (&[i64], usize)| match count {
            1 => format!("(1 - {})", monomial_text(d)),
            _ => format!("(1 - {})^{count}", monomial_text(d)),
        };
        let factors: Vec<_> = self.multiplicities().into_iter().rev().map(factor).collect();
        let numerator = &self.numerator;
        if factors.is_empty() || numerator.is_zero() {
            return write!(f, "{numerator}");
        }
        if numerator.is_single_positive_term() {
            write!(f, "{numerator}")
        } else {
            write!(f, "({numerator})")
        }?;
        if factors.len() == 1 {
            write!(f, "/{}", factors[0])
        } else {
            write!(f, "/({})", factors.join("*"))
        }
    }
}
