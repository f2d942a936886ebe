//! An index of leading monomials that finds divisors.

use std::sync::OnceLock;

use multirees_poly::{Monomial, MonomialIdeal};

use super::packing::Layout;
use super::sieve::Sieve;

/// Leading monomials side by side.
#[derive(Clone, Debug)]
pub(crate) struct Leads {
    layout: Layout,
    masks: Vec<u64>,
    words: Vec<u64>,
    /// The cost of reducing by each.
    costs: Vec<u32>,
    /// The polynomial that each belongs to.
    pub(crate) owners: Vec<u32>,
    by_position: Index,
    /// Made for the first search for a reducer after a change, so about once a round.
    by_cost: OnceLock<Index>,
}

/// The leads in some order.
#[derive(Clone, Debug)]
struct Index {
    sieve: Sieve,
    /// The position of the lead in each slot.
    positions: Vec<u32>,
}

/// The position in a slot whose lead has been removed.
const REMOVED: u32 = u32::MAX;

impl Leads {
    pub(crate) fn new(layout: Layout) -> Self {
        let (masks, words, costs, owners, by_cost) = Default::default();
        let by_position = Index { sieve: Sieve::new(layout), positions: Vec::new() };
        Self { layout, masks, words, costs, owners, by_position, by_cost }
    }

    fn index(&self, positions: Vec<u32>) -> Index {
        let mut sieve = Sieve::new(self.layout);
        positions.iter().for_each(|&position| sieve.push(self.get(position as usize)));
        Index { sieve, positions }
    }

    pub(crate) fn push(&mut self, lead: &[u64], owner: u32) {
        self.push_with_cost(lead, owner, 0);
    }

    pub(crate) fn push_with_cost(&mut self, lead: &[u64], owner: u32, cost: u32) {
        self.by_cost.take();
        self.by_position.sieve.push(lead);
        self.by_position.positions.push(self.owners.len() as u32);
        self.masks.push(self.layout.divisibility_mask(lead));
        self.words.extend_from_slice(lead);
        self.costs.push(cost);
        self.owners.push(owner);
    }

    pub(crate) fn widen(&mut self, layout: Layout) {
        let old = std::mem::replace(self, Self::new(layout));
        let words = old.layout.repack(&old.words, &layout);
        for (i, lead) in words.chunks_exact(layout.words).enumerate() {
            self.push_with_cost(lead, old.owners[i], old.costs[i]);
        }
    }

    pub(crate) fn ideal(&self) -> MonomialIdeal {
        let leads = self.words.chunks_exact(self.layout.words);
        let leads = leads.map(|lead| self.layout.exponents(lead).collect::<Monomial>());
        MonomialIdeal::new(self.layout.variables, leads).expect("the layout has these variables")
    }

    #[inline]
    pub(crate) fn get(&self, position: usize) -> &[u64] {
        &self.words[position * self.layout.words..][..self.layout.words]
    }

    pub(crate) fn all_words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn masks(&self) -> &[u64] {
        &self.masks
    }

    /// The first position from `start` on whose lead divides `monomial` and passes `accept`. A `start`
    /// other than 0 is for leads of which none has been removed.
    #[inline]
    pub(crate) fn find_divisor(
        &self,
        monomial: &[u64],
        start: usize,
        accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        debug_assert!(start == 0 || self.by_position.positions.len() == self.owners.len());
        self.search(&self.by_position, monomial, start, accept)
    }

    pub(crate) fn has_divisor(&self, monomial: &[u64]) -> bool {
        self.find_divisor(monomial, 0, |_| true).is_some()
    }

    /// The polynomial of the cheapest lead that divides `monomial`, and among those of the first.
    #[inline]
    pub(crate) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
        let by_cost = self.by_cost.get_or_init(|| {
            let mut positions = Vec::from_iter(0..self.owners.len() as u32);
            positions.sort_by_key(|&position| self.costs[position as usize]);
            self.index(positions)
        });
        self.search(by_cost, monomial, 0, |_| true).map(|position| self.owners[position])
    }

    #[inline]
    fn search(
        &self,
        index: &Index,
        monomial: &[u64],
        start: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let position = |slot: usize| index.positions[slot] as usize;
        let serves = |slot| {
            self.layout.divides(self.get(position(slot)), monomial) && accept(position(slot))
        };
        index.sieve.find(monomial, start, serves).map(position)
    }

    pub(crate) fn has_multiple(&self, monomial: &[u64]) -> bool {
        let needed = self.layout.divisibility_mask(monomial);
        let mut masks = self.masks.iter().enumerate();
        masks.any(|(i, mask)| needed & !mask == 0 && self.layout.divides(monomial, self.get(i)))
    }

    /// Drops the leads that are multiples of `monomial` and whose polynomials pass `accept`.
    pub(crate) fn remove_multiples(&mut self, monomial: &[u64], accept: impl Fn(u32) -> bool) {
        let (needed, words) = (self.layout.divisibility_mask(monomial), self.layout.words);
        let is_multiple = |leads: &Self, i: usize| {
            leads.layout.divides(monomial, leads.get(i)) && accept(leads.owners[i])
        };
        let mut masks = self.masks.iter().enumerate();
        let Some((first, _)) = masks.find(|&(i, mask)| needed & !mask == 0 && is_multiple(self, i))
        else {
            return;
        };
        let (mut kept, mut places) = (first, vec![REMOVED]);
        for i in first + 1..self.masks.len() {
            let stays = needed & !self.masks[i] != 0 || !is_multiple(self, i);
            places.push(if stays { kept as u32 } else { REMOVED });
            if stays {
                self.masks[kept] = self.masks[i];
                self.costs[kept] = self.costs[i];
                self.owners[kept] = self.owners[i];
                self.words.copy_within(i * words..(i + 1) * words, kept * words);
                kept += 1;
            }
        }
        self.masks.truncate(kept);
        self.costs.truncate(kept);
        self.owners.truncate(kept);
        self.words.truncate(kept * words);
        self.by_cost.take();
        let Index { sieve, positions } = &mut self.by_position;
        for (slot, position) in positions.iter_mut().enumerate() {
            if (first as u32..REMOVED).contains(position) {
                *position = places[*position as usize - first];
                if *position == REMOVED {
                    sieve.strike(slot);
                }
            }
        }
        if positions.len() > 2 * kept {
            self.by_position = self.index(Vec::from_iter(0..kept as u32));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomials::random_exponents;

    #[test]
    fn the_index_finds_what_a_scan_finds() {
        for (variables, largest) in [(0, 1), (2, 90), (6, 7), (12, 2), (20, 3), (40, 1), (70, 1)] {
            let layout = Layout::fitting(variables, 2 * largest);
            let monomials = random_exponents(variables, largest, 700);
            let (mut leads, mut listed) = (Leads::new(layout), Vec::<u32>::new());
            for (new, owner) in monomials.iter().zip(0..) {
                if owner % 50 == 49 {
                    leads.remove_multiples(&layout.pack(new), |old| old % 2 == 0);
                    listed.retain(|&old| old % 2 == 1 || !new.divides(&monomials[old as usize]));
                }
                leads.push_with_cost(&layout.pack(new), owner, owner % 3);
                assert!(leads.reducer(&layout.pack(new)).is_some());
                listed.push(owner);
            }
            assert_eq!(leads.owners, listed);
            for pair in monomials.windows(2) {
                let target = pair[0].lcm(&pair[1]);
                let divisors = listed.iter().filter(|&&i| monomials[i as usize].divides(&target));
                let (divisors, mut found) = (Vec::from_iter(divisors.copied()), Vec::new());
                let cheapest = divisors.iter().copied().min_by_key(|&i| (i % 3, i));
                assert_eq!(leads.reducer(&layout.pack(&target)), cheapest);
                leads.find_divisor(&layout.pack(&target), 0, |position| {
                    found.push(leads.owners[position]);
                    false
                });
                assert_eq!(found, divisors);
            }
        }
    }
}
