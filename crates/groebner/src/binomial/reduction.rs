//! The reduction of a difference of monomials: each side is rewritten to its normal form.

use std::cmp::Ordering;

use multirees_poly::PolyError;

use super::element::{Binomial, Dense, Power, sparse};
use super::rules::{CommonFactor, Rules};
use super::tree::{Search, SupportTree};
use crate::tuning::BINOMIAL_WORK_PER_CHECK;

/// A basis so far.
pub(super) struct Reducers<'a> {
    pub(super) rules: &'a Rules,
    pub(super) elements: Vec<Binomial>,
    /// The leading monomials of the elements that have not been retired.
    pub(super) tree: SupportTree,
}

/// How a reduction has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// The difference is zero, or can be dropped.
    Nothing,
    Irreducible,
    /// It has taken so long that the control must be asked. It can be resumed.
    Unfinished,
}

/// The two monomials at hand.
pub(super) struct Reduction {
    pub(super) sides: [Dense; 2],
    pub(super) search: Search,
}

/// Multiplies by (tail / lead)^`times`, which must give a monomial.
fn rewrite(monomial: &mut Dense, by: &Binomial, times: u32) -> Result<(), PolyError> {
    for power in &by.lead {
        monomial.set(power.index(), monomial[power.index()] - power.exponent * times);
    }
    for power in &by.tail {
        let factor = power.exponent.checked_mul(times);
        let exponent = factor.and_then(|e| e.checked_add(monomial[power.index()]));
        monomial.set(power.index(), exponent.ok_or(PolyError::ExponentOverflow)?);
    }
    Ok(())
}

/// The highest power of `divisor` that divides a multiple of it, or 1 for a constant.
fn multiplicity(exponents: &[u32], divisor: &[Power]) -> u32 {
    if divisor.iter().any(|power| exponents[power.index()] / 2 < power.exponent) {
        return 1;
    }
    divisor.iter().map(|power| exponents[power.index()] / power.exponent).min().unwrap_or(1)
}

impl Reduction {
    pub(super) fn new(variables: usize) -> Self {
        Self { sides: [(); 2].map(|()| Dense::one(variables)), search: Search::default() }
    }

    pub(super) fn write(&mut self, binomial: &Binomial) {
        self.sides[0].write(&binomial.lead);
        self.sides[1].write(&binomial.tail);
    }

    pub(super) fn write_pair(&mut self, old: &Binomial, new: &Binomial) -> Result<(), PolyError> {
        let [first, second] = &mut self.sides;
        first.write(&old.lead);
        first.join(&new.lead);
        second.copy_from(first);
        rewrite(first, old, 1)?;
        rewrite(second, new, 1)
    }

    /// The two sides, the larger first.
    pub(super) fn binomial(&self, rules: &Rules) -> Binomial {
        let [first, second] = &self.sides;
        let (lead, tail) = match rules.order.compare(first, second) {
            Ordering::Less => (second, first),
            _ => (first, second),
        };
        Binomial { lead: sparse(lead), tail: sparse(tail) }
    }

    /// Brings one side to its normal form, unless it is seen that the two can be dropped.
    pub(super) fn reduce_side(&mut self, side: usize, by: &Reducers) -> Result<Outcome, PolyError> {
        let limit = self.search.work + BINOMIAL_WORK_PER_CHECK;
        while let Some(reducer) = by.tree.find(&self.sides[side], &mut self.search, |_| true) {
            let reducer = &by.elements[reducer as usize];
            let times = multiplicity(&self.sides[side], &reducer.lead);
            rewrite(&mut self.sides[side], reducer, times)?;
            let other = &self.sides[1 - side];
            if reducer.tail.iter().any(|p| other[p.index()] > 0 && by.rules.drops(p.index())) {
                return Ok(Outcome::Nothing);
            }
            self.search.work += 1;
            if self.search.work > limit {
                return Ok(Outcome::Unfinished);
            }
        }
        Ok(Outcome::Irreducible)
    }

    /// Divides out what cancels. Returns false if the two sides can be dropped.
    fn cancel(&mut self, rules: &Rules) -> bool {
        let [first, second] = &mut self.sides;
        let mut bits = first.mask() & second.mask();
        while bits != 0 {
            for i in (bits.trailing_zeros() as usize..first.len()).step_by(u64::BITS as usize) {
                let common = first[i].min(second[i]);
                match rules.factors[i] {
                    CommonFactor::Drops if common > 0 => return false,
                    CommonFactor::Cancels => {
                        first.set(i, first[i] - common);
                        second.set(i, second[i] - common);
                    }
                    _ => {}
                }
            }
            bits &= bits - 1;
        }
        true
    }

    pub(super) fn reduce(&mut self, by: &Reducers) -> Result<Outcome, PolyError> {
        self.search.work += self.sides[0].len() as u64;
        // A divisor of a normal form is one, so cancelling does not undo a reduction.
        for side in 0..2 {
            if !self.cancel(by.rules) {
                return Ok(Outcome::Nothing);
            }
            match self.reduce_side(side, by)? {
                Outcome::Irreducible => {}
                outcome => return Ok(outcome),
            }
        }
        let remains = self.cancel(by.rules) && *self.sides[0] != *self.sides[1];
        Ok(if remains { Outcome::Irreducible } else { Outcome::Nothing })
    }
}
