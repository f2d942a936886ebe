//! Traverso's use of a known Hilbert function. In the lowest degree in which the leading monomials found so
//! far miss it, the difference counts the elements to come. Pairs of lower degree reduce to zero, and a
//! matrix ends when it has given so many.
//!
//! The series is in one grading. In the finest one it would cost more than the matrices that it saves.

use std::collections::BTreeMap;

use multirees_poly::{Grading, MonomialIdeal};
use multirees_rings::{BigInt, Control};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::error::EngineError;
use crate::settings::Settings;

type Numerator = BTreeMap<Vec<i64>, BigInt>;

/// Bounds on the new elements of one degree.
#[derive(Clone, Debug, Default)]
pub(super) enum Ranks {
    #[default]
    Unknown,
    Total(usize),
    /// By the hash of the multidegree. Where there is no entry, nothing is missing.
    Each(BTreeMap<u32, usize>),
}

impl Ranks {
    pub(super) fn of(&self, multidegree: u32) -> usize {
        match self {
            Self::Unknown => usize::MAX,
            Self::Total(count) => *count,
            Self::Each(counts) => counts.get(&multidegree).copied().unwrap_or(0),
        }
    }
}

pub(super) enum Missing {
    Nothing,
    /// So many new leading monomials are missing in this degree, and none below.
    FromDegree(u128, usize),
    /// The series does not belong to this ideal, as happens modulo an unlucky prime.
    Unknown,
}

/// The Hilbert function of the ideal that is being completed.
pub(super) struct KnownSeries {
    leads: MonomialIdeal,
    /// In the weights alone. It is computed when it is first needed.
    numerator: Option<Numerator>,
}

impl KnownSeries {
    pub(super) fn new(leads: MonomialIdeal) -> Self {
        Self { leads, numerator: None }
    }

    pub(super) fn missing(
        &mut self,
        leads: &MonomialIdeal,
        settings: &Settings,
        control: &Control,
    ) -> Result<Missing, EngineError> {
        let grading = Grading::weighted(settings.weights.iter().map(|&weight| weight.into()));
        let known = match &mut self.numerator {
            Some(known) => known,
            none => none.insert(self.leads.k_polynomial_with(&grading, control)?),
        };
        let mut excess = leads.k_polynomial_with(&grading, control)?;
        known.iter().for_each(|(degree, c)| *excess.entry(degree.clone()).or_default() -= c);
        Ok(match excess.into_iter().find(|(_, c)| !c.is_zero()) {
            None => Missing::Nothing,
            Some((degree, c)) if c.is_positive() => {
                Missing::FromDegree(degree[0] as u128, c.to_usize().unwrap_or(usize::MAX))
            }
            Some(_) => Missing::Unknown,
        })
    }
}
