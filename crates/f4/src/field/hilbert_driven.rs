//! Traverso's use of a known Hilbert function, by multidegree. In the lowest degree in which the leading
//! monomials found so far miss it, the difference counts the elements to come in each multidegree. Pairs of
//! lower degree reduce to zero, a matrix ends when it has given so many, and most are never built.

use std::collections::BTreeMap;

use multirees_poly::{Grading, MonomialIdeal, PolyError};
use multirees_rings::{BigInt, Control};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::error::EngineError;
use crate::settings::{KnownLeads, Settings};

/// By degree, and by the hash of the multidegree.
type Numerator = BTreeMap<(i64, u32), BigInt>;

/// Bounds on the new elements of one degree, by the hash of the multidegree. Where there is no entry,
/// nothing is missing.
pub(super) type Ranks = BTreeMap<u32, usize>;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Missing {
    Nothing,
    /// So many new leading monomials are missing in this degree, and none below.
    FromDegree(u128, Ranks),
    /// The series does not belong to this ideal, as happens modulo an unlucky prime, or it is too large.
    Unknown,
}

/// The Hilbert function of the ideal that is being completed.
pub(super) struct KnownSeries {
    leads: MonomialIdeal,
    grading: Grading,
    /// It is computed when it is first needed.
    numerator: Option<Numerator>,
}

impl KnownSeries {
    pub(super) fn new(known: &KnownLeads, settings: &Settings) -> Self {
        let degrees = settings.weights.iter().zip(&known.degree_hashes);
        let degrees = degrees.map(|(&weight, &hash)| vec![weight.into(), hash.into()]);
        let grading = Grading::new(Vec::from_iter(degrees)).expect("all degrees are pairs");
        Self { leads: known.leads.clone(), grading, numerator: None }
    }

    fn numerator(&self, leads: &MonomialIdeal, control: &Control) -> Result<Numerator, PolyError> {
        let mut numerator = Numerator::new();
        for (degree, c) in leads.k_polynomial_with(&self.grading, control)? {
            let entry = |i: usize| degree.get(i).copied().unwrap_or(0);
            *numerator.entry((entry(0), entry(1) as u32)).or_default() += c;
        }
        Ok(numerator)
    }

    fn excess(&mut self, leads: &MonomialIdeal, control: &Control) -> Result<Numerator, PolyError> {
        if self.numerator.is_none() {
            self.numerator = Some(self.numerator(&self.leads, control)?);
        }
        let mut excess = self.numerator(leads, control)?;
        for (&degree, c) in self.numerator.iter().flatten() {
            *excess.entry(degree).or_default() -= c;
        }
        excess.retain(|_, c| !c.is_zero());
        Ok(excess)
    }

    pub(super) fn missing(
        &mut self,
        leads: &MonomialIdeal,
        control: &Control,
    ) -> Result<Missing, EngineError> {
        let excess = match self.excess(leads, control) {
            Err(PolyError::DegreeOverflow | PolyError::TooLarge(_)) => return Ok(Missing::Unknown),
            excess => excess?,
        };
        let Some((&(lowest, _), _)) = excess.first_key_value() else { return Ok(Missing::Nothing) };
        let mut ranks = Ranks::new();
        for (&(_, hash), c) in excess.range(..=(lowest, u32::MAX)) {
            if c.is_negative() {
                return Ok(Missing::Unknown);
            }
            ranks.insert(hash, c.to_usize().unwrap_or(usize::MAX));
        }
        Ok(Missing::FromDegree(lowest as u128, ranks))
    }
}
