//! F4 in orders in which some variables are less than 1 (Mora; Greuel and Pfister, "A Singular
//! introduction to commutative algebra", sections 1.7 and 2.3).
//!
//! A reduction in such an order can go on for ever, in ever higher degrees. Two things end it.
//!
//! The *ecart* of a polynomial is by how much its degree exceeds that of its lead. A matrix of sugar s
//! takes only multiples of degree at most s. A new row may therefore have a lead that the basis
//! divides. It is kept as a reducer, since its ecart is smaller, and it makes one pair: with that
//! divisor. This is Mora's normal form, for many polynomials at once.
//!
//! If the order goes by lowest degree first and every monomial of degree N or more is a lead, all of
//! them lie in the local ideal. From then on terms are cut off at that *ceiling*, finitely many
//! monomials are left, and the ecart no longer matters. A ceiling can also be set from the start.

use multirees_poly::{Grading, MonomialIdeal, PolyError};
use multirees_rings::Control;

use super::FieldF4;
use crate::completion::Rows;
use crate::elimination::Elimination;
use crate::error::EngineError;
use crate::monomials::{Layout, Leads, Packed};
use crate::tuning::ENTRIES_PER_SERIES_WORD;

/// The least degree from which on all monomials lie in `leads`, if there is one. It is one more than
/// the degree of the highest corner.
///
/// # Errors
/// If a limit is exceeded, or it is interrupted.
pub fn ceiling_of(
    leads: &MonomialIdeal,
    weights: &[u32],
    control: &Control,
) -> Result<Option<u64>, PolyError> {
    if !leads.has_finite_colength() {
        return Ok(None);
    }
    // The Hilbert series is a polynomial, whose degree is that of its numerator less all weights.
    let weights = Vec::from_iter(weights.iter().map(|&weight| i64::from(weight)));
    let numerator = leads.k_polynomial_with(&Grading::weighted(weights.clone()), control)?;
    let top = numerator.last_key_value().map(|(degree, _)| degree[0] - weights.iter().sum::<i64>());
    Ok(Some(top.map_or(0, |top| top as u64 + 1)))
}

/// What a run in a local or mixed order keeps beside the basis.
pub(super) struct LocalState {
    /// The elements that may reduce, the best first.
    reducers: Leads,
    /// The sugar of the current round.
    pub(super) sugar: u128,
    /// Whether a power of each variable is a lead.
    has_power: Vec<bool>,
    /// The entries of all matrices at the time when the corner was last sought.
    entries_at_corner: Option<usize>,
}

impl LocalState {
    pub(super) fn new(layout: Layout) -> Self {
        Self {
            reducers: Leads::new(layout),
            sugar: 0,
            has_power: vec![false; layout.variables],
            entries_at_corner: None,
        }
    }

    pub(super) fn widen(&mut self, layout: Layout) {
        self.reducers.widen(layout);
    }
}

impl<A: Elimination> FieldF4<A> {
    fn state(&mut self) -> &mut LocalState {
        self.local.as_mut().expect("the order is not global")
    }

    /// The element to reduce `monomial` by, if any is allowed.
    pub(super) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
        let elements = &self.elements;
        let Some(local) = &self.local else { return elements.active.reducer(monomial) };
        let is_allowed = |&best: &u32| {
            elements.settings.ceiling.is_some()
                || elements.degree(monomial) + elements.excess[best as usize] <= local.sugar
        };
        local.reducers.reducer(monomial).filter(is_allowed)
    }

    pub(super) fn is_below_ceiling(&self, monomial: &[u64]) -> bool {
        let ceiling = self.elements.settings.ceiling;
        ceiling.is_none_or(|ceiling| self.elements.degree(monomial) < ceiling.into())
            && !self.elements.settings.is_negligible(&self.elements.layout, monomial)
    }

    /// Notes the ecart of an element, and lets it take the place of the reducers that are no better.
    pub(super) fn add_reducer(&mut self, new: u32) {
        let (elements, Some(local)) = (&mut self.elements, &mut self.local) else { return };
        let support = &elements.supports[new as usize];
        let ecart = match elements.settings.ceiling {
            Some(_) => 0,
            None => {
                support.degree(&elements.layout, &elements.settings.weights)
                    - elements.degree(&support.lead)
            }
        };
        elements.excess[new as usize] = ecart;
        local
            .reducers
            .remove_multiples(&support.lead, |old| elements.excess[old as usize] >= ecart);
        local.reducers.push(&support.lead, new);
    }

    /// Puts the reducers with the least ecart first, and among them the shortest.
    pub(super) fn sort_reducers(&mut self) {
        let (elements, Some(local)) = (&self.elements, &mut self.local) else { return };
        let mut sorted = std::mem::replace(&mut local.reducers, Leads::new(elements.layout)).owners;
        sorted.sort_by_key(|&i| {
            (elements.excess[i as usize], elements.coefficients[i as usize].len())
        });
        sorted.into_iter().for_each(|i| local.reducers.push(elements.lead(i), i));
    }

    /// Makes new rows elements of the basis, or only reducers if the basis divides their leads.
    pub(super) fn admit_locally(
        &mut self,
        rows: Rows<A::Coefficient>,
        control: &Control,
    ) -> Result<(), EngineError> {
        let mut stored = Vec::from_iter(self.elements.store(rows, 0).into_iter().map(|(i, _)| i));
        if stored.is_empty() {
            return Ok(());
        }
        // A divisor must come before its multiples.
        stored.sort_by_key(|&new| self.elements.degree(self.elements.lead(new)));
        for new in stored {
            control.check()?;
            let lead = Packed::from(self.elements.lead(new));
            if self.elements.active.has_divisor(&lead) {
                self.queue_again(new, &lead);
                continue;
            }
            self.add_reducer(new);
            self.elements.active.push(&lead, new);
            self.pair_from(self.elements.active.owners.len() - 1, control);
            self.elements.active.remove_multiples(&lead, |old| old != new);
            let exponents = self.elements.layout.exponents(&lead).enumerate();
            match Vec::from_iter(exponents.filter(|&(_, exponent)| exponent > 0))[..] {
                [] => {
                    // The ideal is the whole ring.
                    self.pairs.clear();
                    break;
                }
                [(variable, _)] => self.state().has_power[variable] = true,
                _ => {}
            }
        }
        self.lower_ceiling(control)?;
        self.sort_reducers();
        Ok(())
    }

    /// Sees to it that a row whose lead the basis divides is reduced further.
    fn queue_again(&mut self, new: u32, lead: &[u64]) {
        if self.elements.settings.ceiling.is_some() {
            return self.pairs.push_row(self.elements.degree(lead), new);
        }
        let (reducers, mut divisors) =
            (&self.local.as_ref().expect("it is local").reducers, vec![]);
        reducers.find_divisor(lead, 0, |position| {
            divisors.push(reducers.owners[position]);
            false
        });
        let old = divisors.into_iter().min_by_key(|&old| self.elements.excess[old as usize]);
        let old = old.expect("every lead of the basis is a multiple of a reducer's");
        self.add_reducer(new);
        if let Some(degree) = self.elements.pair_degree([old, new], lead) {
            self.pairs.push_pair(degree, old, new);
        }
    }

    /// Brings the ceiling down to the highest corner, unless that costs more than the matrices do.
    fn lower_ceiling(&mut self, control: &Control) -> Result<(), EngineError> {
        let (elements, Some(local)) = (&mut self.elements, &mut self.local) else { return Ok(()) };
        let price = ENTRIES_PER_SERIES_WORD * elements.active.all_words().len();
        if !(elements.settings.seeks_corner && elements.settings.has_degree_order())
            || local.has_power.contains(&false)
            || local.entries_at_corner.is_some_and(|then| self.entries - then <= price)
        {
            return Ok(());
        }
        local.entries_at_corner = Some(self.entries);
        let found = ceiling_of(&elements.active.ideal(), &elements.settings.weights, control)?;
        if elements.settings.ceiling.is_none() {
            elements.excess.fill(0);
            local.reducers = elements.active.clone();
        }
        elements.settings.ceiling = found.into_iter().chain(elements.settings.ceiling).min();
        Ok(())
    }
}
