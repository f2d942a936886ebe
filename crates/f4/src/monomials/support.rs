//! The monomials of one polynomial.

use std::sync::Arc;

use hashbrown::HashMap;

use super::packing::{Layout, Packed};

/// The monomials of one nonzero polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Support {
    pub(crate) lead: Packed,
    /// The other monomials, one after the other. Rows of one echelon form often have the same
    /// tail; they share it, and so do their multiples in later matrices.
    pub(crate) tail: Arc<[u64]>,
}

impl Support {
    /// From exponent vectors in decreasing order, of which there is at least one.
    pub(crate) fn of<'a>(layout: &Layout, monomials: impl Iterator<Item = &'a [u32]>) -> Self {
        let mut packed = monomials.map(|monomial| layout.pack(monomial));
        let (lead, mut tail) = (packed.next().unwrap_or_default(), Vec::new());
        packed.for_each(|monomial| tail.extend_from_slice(&monomial));
        Self { lead, tail: tail.into() }
    }

    /// Moves supports to a wider layout. Tails that were shared stay so.
    pub(crate) fn widen_all(supports: &mut Vec<Self>, old: &Layout, new: &Layout) {
        let mut tails = HashMap::<_, Arc<[u64]>>::new();
        let widened = |support: &Self| {
            let tail = tails
                .entry(support.tail.as_ptr())
                .or_insert_with(|| old.repack(&support.tail, new).into());
            Self { lead: old.repack(&support.lead, new).into(), tail: tail.clone() }
        };
        *supports = supports.iter().map(widened).collect();
    }

    pub(crate) fn map_words(&self, map: impl Fn(u64, usize) -> u64) -> Self {
        let places = || (0..self.lead.len()).cycle();
        Self {
            lead: self.lead.iter().zip(places()).map(|(&word, i)| map(word, i)).collect(),
            tail: self.tail.iter().zip(places()).map(|(&word, i)| map(word, i)).collect(),
        }
    }

    /// The largest weight of a monomial.
    pub(crate) fn degree(&self, layout: &Layout, weights: &[u32]) -> u128 {
        let tail =
            self.tail.chunks_exact(layout.words).map(|monomial| layout.weight(monomial, weights));
        tail.fold(layout.weight(&self.lead, weights), u128::max)
    }

    /// Divides by the largest monomial that divides both the polynomial and `fields`.
    pub(crate) fn divide_out(&mut self, layout: &Layout, fields: &[u64]) {
        let mut common: Packed =
            self.lead.iter().zip(fields).map(|(lead, mask)| lead & mask).collect();
        for monomial in self.tail.chunks_exact(layout.words).rev() {
            if common.iter().all(|&word| word == 0) {
                return;
            }
            common.iter_mut().zip(monomial).for_each(|(c, &word)| *c -= layout.excess(*c, word));
        }
        *self = self.map_words(|word, i| word - common[i]);
    }
}
