//! An index of leading monomials that finds divisors.

use multirees_poly::{Monomial, MonomialIdeal};

use super::mask_tree::MaskTree;
use super::packing::Layout;

/// Leading monomials side by side, and a tree of their masks.
#[derive(Clone, Debug)]
pub(crate) struct Leads {
    layout: Layout,
    masks: Vec<u64>,
    words: Vec<u64>,
    /// The cost of reducing by each.
    costs: Vec<u32>,
    /// A rank there is a cost in the high half, and a position in the low half.
    tree: MaskTree,
    /// The polynomial that each belongs to.
    pub(crate) owners: Vec<u32>,
}

fn rank(cost: u32, position: usize) -> u64 {
    u64::from(cost) << 32 | position as u64
}

fn position(rank: u64) -> usize {
    rank as u32 as usize
}

impl Leads {
    pub(crate) fn new(layout: Layout) -> Self {
        let (masks, words, costs, owners) = Default::default();
        Self { layout, masks, words, costs, tree: MaskTree::new(), owners }
    }

    pub(crate) fn push(&mut self, lead: &[u64], owner: u32) {
        self.push_with_cost(lead, owner, 0);
    }

    pub(crate) fn push_with_cost(&mut self, lead: &[u64], owner: u32, cost: u32) {
        let mask = self.layout.divisibility_mask(lead);
        self.tree.insert(mask, rank(cost, self.owners.len()));
        self.masks.push(mask);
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

    /// Some position from `start` on whose lead divides `monomial` and passes `accept`. A `start`
    /// other than 0 is for leads without costs.
    #[inline]
    pub(crate) fn find_divisor(
        &self,
        monomial: &[u64],
        start: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        debug_assert!(start == 0 || self.costs.last().is_none_or(|&cost| cost == 0));
        let serves = |rank| {
            self.layout.divides(self.get(position(rank)), monomial) && accept(position(rank))
        };
        self.tree.any(self.layout.divisibility_mask(monomial), start as u64, serves).map(position)
    }

    /// The polynomial of the cheapest lead that divides `monomial`, and among those of the first.
    #[inline]
    pub(crate) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
        let divides = |rank| self.layout.divides(self.get(position(rank)), monomial);
        let best = self.tree.least(self.layout.divisibility_mask(monomial), divides);
        best.map(|rank| self.owners[position(rank)])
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
        let (mut kept, mut places) = (first, vec![None]);
        for i in first + 1..self.masks.len() {
            let stays = needed & !self.masks[i] != 0 || !is_multiple(self, i);
            places.push(stays.then_some(kept));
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
        self.tree.rerank(|old| match position(old).checked_sub(first) {
            None => Some(old),
            Some(offset) => places[offset].map(|place| rank(self.costs[place], place)),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomials::random_exponents;

    #[test]
    fn the_index_finds_what_a_scan_finds() {
        for (variables, largest) in [(2, 90), (6, 7), (12, 2), (20, 3), (40, 1), (70, 1)] {
            let layout = Layout::fitting(variables, 2 * largest);
            let monomials = random_exponents(variables, largest, 400);
            let (mut leads, mut listed) = (Leads::new(layout), Vec::<u32>::new());
            for (new, owner) in monomials.iter().zip(0..) {
                if owner % 50 == 49 {
                    leads.remove_multiples(&layout.pack(new), |old| old % 2 == 0);
                    listed.retain(|&old| old % 2 == 1 || !new.divides(&monomials[old as usize]));
                }
                leads.push_with_cost(&layout.pack(new), owner, owner % 3);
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
                found.sort_unstable();
                assert_eq!(found, divisors);
            }
        }
    }
}
