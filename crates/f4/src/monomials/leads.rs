//! An index of leading monomials that finds divisors.

use multirees_poly::{Monomial, MonomialIdeal};

use super::packing::Layout;

/// Leading monomials side by side, for fast scans.
#[derive(Clone, Debug)]
pub(crate) struct Leads {
    layout: Layout,
    masks: Vec<u64>,
    words: Vec<u64>,
    /// The polynomial that each belongs to.
    pub(crate) owners: Vec<u32>,
}

impl Leads {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, masks: Vec::new(), words: Vec::new(), owners: Vec::new() }
    }

    pub(crate) fn push(&mut self, lead: &[u64], owner: u32) {
        self.masks.push(self.layout.divisibility_mask(lead));
        self.words.extend_from_slice(lead);
        self.owners.push(owner);
    }

    pub(crate) fn widen(&mut self, layout: Layout) {
        // A mask depends only on the exponents.
        self.words = self.layout.repack(&self.words, &layout);
        self.layout = layout;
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

    /// The first position from `start` on whose lead divides `monomial` and passes `accept`.
    #[inline]
    pub(crate) fn find_divisor(
        &self,
        monomial: &[u64],
        start: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        const BLOCK: usize = 8;
        let missing = !self.layout.divisibility_mask(monomial);
        let mut serves = |i: &usize| {
            self.masks[*i] & missing == 0
                && self.layout.divides(self.get(*i), monomial)
                && accept(*i)
        };
        let (blocks, rest) = self.masks[start..].as_chunks::<BLOCK>();
        for (block, first) in blocks.iter().zip((start..).step_by(BLOCK)) {
            // Only x = 0 has its top bit set in `(x - 1) & !x`; this form vectorises.
            let any =
                block.iter().map(|m| m & missing).fold(0, |any, x| any | x.wrapping_sub(1) & !x);
            if any >> 63 != 0
                && let Some(found) = (first..first + BLOCK).find(&mut serves)
            {
                return Some(found);
            }
        }
        (self.masks.len() - rest.len()..self.masks.len()).find(serves)
    }

    /// The polynomial of the first lead that divides `monomial`.
    #[inline]
    pub(crate) fn reducer(&self, monomial: &[u64]) -> Option<u32> {
        self.find_divisor(monomial, 0, |_| true).map(|position| self.owners[position])
    }

    /// Drops the leads that are multiples of `monomial` and whose polynomials pass `accept`.
    pub(crate) fn remove_multiples(&mut self, monomial: &[u64], accept: impl Fn(u32) -> bool) {
        let (needed, words) = (self.layout.divisibility_mask(monomial), self.layout.words);
        let is_multiple = |leads: &Self, i: usize| {
            needed & !leads.masks[i] == 0
                && leads.layout.divides(monomial, leads.get(i))
                && accept(leads.owners[i])
        };
        let Some(mut kept) = (0..self.masks.len()).find(|&i| is_multiple(self, i)) else { return };
        for i in kept + 1..self.masks.len() {
            if !is_multiple(self, i) {
                (self.masks[kept], self.owners[kept]) = (self.masks[i], self.owners[i]);
                self.words.copy_within(i * words..(i + 1) * words, kept * words);
                kept += 1;
            }
        }
        self.masks.truncate(kept);
        self.owners.truncate(kept);
        self.words.truncate(kept * words);
    }
}
