//! The pairs that a new element forms with the older ones.
//!
//! They are pruned by the product and chain criteria, and by Hemmecke and Malkin's cancellation criterion.
//! For that, let the generators generate a lattice ideal, and let x have positive weight in a nonnegative
//! grading of it. If both monomials are multiples of x, their difference is x times an element of the ideal of
//! lower degree. By induction on the degree that reduces to zero in the end, so the pair is dropped.

use multirees_poly::PolyError;

use super::element::{Binomial, Dense, Power, bit, degree};
use super::reduction::Reducers;
use super::tree::Search;

/// An element of the tree, with masks that spare a look at most others.
#[derive(Clone, Copy)]
pub(super) struct Active {
    /// The mask of the leading monomial.
    pub(super) lead: u64,
    /// Bits of their own for some of the tail's variables that drop.
    pub(super) tail: u64,
    pub(super) element: u32,
}

/// What a new element means for the older ones.
#[derive(Default)]
pub(super) struct Update {
    /// The degree of each pair that is needed, and its older element.
    pub(super) pairs: Vec<(u64, u32)>,
    /// The elements whose leading monomials the new one divides.
    pub(super) multiples: Vec<u32>,
    pub(super) work: u64,
}

/// The search for the pairs of one element. It ignores the later ones in the tree.
pub(super) struct Pairing<'a> {
    basis: &'a Reducers<'a>,
    new: Active,
    /// No pair above this degree is formed.
    highest_degree: u64,
    /// The two sides of the new element.
    lead: Dense,
    tail: Dense,
    lcm: Dense,
    /// For each variable that has been tried, whether its product with the new leading monomial is reducible.
    reducible: Vec<Option<bool>>,
    search: Search,
}

pub(super) fn narrow(degree: u128) -> Result<u64, PolyError> {
    degree.try_into().or(Err(PolyError::DegreeOverflow))
}

/// The degree of the lcm of two monomials, less that of the second.
fn excess(monomial: &[Power], exponents: &[u32]) -> u64 {
    monomial.iter().map(|p| u64::from(p.exponent.saturating_sub(exponents[p.index()]))).sum()
}

fn divides(divisor: &[Power], multiple: &[Power]) -> bool {
    let mut rest = multiple.iter();
    divisor.iter().all(|power| {
        let same = rest.find(|p| p.variable >= power.variable);
        same.is_some_and(|p| p.variable == power.variable && p.exponent >= power.exponent)
    })
}

impl<'a> Pairing<'a> {
    pub(super) fn new(basis: &'a Reducers<'a>, new: Active, highest_degree: u64) -> Self {
        let (n, element) = (basis.rules.factors.len(), &basis.elements[new.element as usize]);
        let [lead, tail, lcm] = [&element.lead, &element.tail, &element.lead].map(|side| {
            let mut monomial = Dense::one(n);
            monomial.write(side);
            monomial
        });
        let (reducible, search) = (vec![None; n], Search::default());
        Self { basis, new, highest_degree, lead, tail, lcm, reducible, search }
    }

    fn element(&self, element: u32) -> &'a Binomial {
        &self.basis.elements[element as usize]
    }

    /// `older` are the elements of the tree that precede the new one.
    pub(super) fn update(mut self, older: &[Active]) -> Result<Update, PolyError> {
        let (new, mut update) = (self.new, Update::default());
        // The bits of the variables that are known to be `reducible`, if each has its own.
        let mut covering = 0;
        for old in older {
            if new.lead & !old.lead == 0
                && divides(&self.element(new.element).lead, &self.element(old.element).lead)
            {
                update.multiples.push(old.element);
            }
            let outside = old.lead & !new.lead;
            let is_covered = (outside & covering != 0) & !outside.is_power_of_two();
            if (old.lead & new.lead == 0) | (old.tail & new.tail != 0) | is_covered {
                continue;
            }
            if let Some(variable) = self.shortcut(old.element) {
                covering |= if self.lcm.len() <= u64::BITS as usize { bit(variable) } else { 0 };
            } else if let Some(degree) = self.pair_degree(old.element)? {
                update.pairs.push((degree, old.element));
            }
        }
        update.work = self.search.work + older.len() as u64 / 8;
        Ok(update)
    }

    /// A variable whose product with the new leading monomial is reducible, and properly divides the lcm with
    /// this element. The chain criterion then applies. That settles most pairs, with one search a variable.
    fn shortcut(&mut self, old: u32) -> Option<usize> {
        let partner = &self.element(old).lead;
        let Self { basis, new, lead, lcm, reducible, search, .. } = self;
        if excess(partner, lead) < 2 {
            return None;
        }
        let exceeding = partner.iter().filter(|power| power.exponent > lead[power.index()]);
        exceeding.map(|power| power.index()).find(|&i| {
            *reducible[i].get_or_insert_with(|| {
                lcm.set(i, lead[i] + 1);
                let divisor = basis.tree.find(lcm, search, |other| other < new.element);
                lcm.copy_from(lead);
                divisor.is_some()
            })
        })
    }

    /// The degree of the pair with this element, unless a criterion applies.
    fn pair_degree(&mut self, old: u32) -> Result<Option<u64>, PolyError> {
        let Self { basis: Reducers { rules, elements, tree }, new, lead, tail, lcm, .. } = self;
        let is_trivial = |old: &Binomial| {
            old.lead.iter().all(|p| lead[p.index()] == 0)
                || old.tail.iter().any(|p| tail[p.index()] > 0 && rules.drops(p.index()))
        };
        let partner = &elements[old as usize];
        if is_trivial(partner) {
            return Ok(None);
        }
        let mut total = degree(&elements[new.element as usize].lead, &rules.weights);
        for power in &partner.lead {
            let more = power.exponent.saturating_sub(lead[power.index()]);
            total += u128::from(more) * u128::from(rules.weights[power.index()]);
        }
        let (total, own_excess) = (narrow(total)?, excess(&partner.lead, lead));
        // Of the pairs with one lcm a trivial one stands for all, or else the first.
        let replaces = |other: u32| {
            let third = &elements[other as usize];
            other < old
                || (old + 1..new.element).contains(&other)
                    && (excess(&third.lead, lead) < own_excess || is_trivial(third))
        };
        lcm.join(&partner.lead);
        let is_needed =
            total <= self.highest_degree && tree.find(lcm, &mut self.search, replaces).is_none();
        lcm.copy_from(lead);
        self.search.work += 1;
        Ok(is_needed.then_some(total))
    }
}
