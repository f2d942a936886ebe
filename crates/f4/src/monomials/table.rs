//! A hash table that numbers packed monomials in the order of their arrival.

use super::packing::Layout;
use crate::error::EngineError;
use crate::tuning::SEARCHES_PER_MONOMIAL;

const EMPTY: u32 = u32::MAX;
const FIRST_SLOT_BITS: u32 = 8;
/// The slots for each monomial that there is room for.
const SPARSITY: usize = 4;

/// A product does not fit the layout.
#[derive(Debug)]
pub(crate) struct Overflow;

impl From<Overflow> for EngineError {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

pub(crate) struct MonomialTable {
    layout: Layout,
    /// The first `count` are in the table, and the rest is room.
    monomials: Vec<u64>,
    count: usize,
    /// The products that have been looked up.
    searches: usize,
    /// Open addressing.
    slots: Vec<u32>,
    slot_bits: u32,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, |state, word| {
        let product = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    })
}

impl MonomialTable {
    pub(crate) fn new(layout: Layout) -> Self {
        let (slots, monomials) = (vec![EMPTY; 1 << FIRST_SLOT_BITS], Vec::new());
        Self { layout, monomials, count: 0, searches: 0, slots, slot_bits: FIRST_SLOT_BITS }
    }

    pub(crate) fn words(&self) -> usize {
        self.layout.words
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[u64] {
        &self.monomials[id as usize * self.layout.words..][..self.layout.words]
    }

    /// The monomials from this number on, one after the other.
    pub(crate) fn since(&self, id: usize) -> &[u64] {
        &self.monomials[id * self.layout.words..self.count * self.layout.words]
    }

    /// Empties the table and keeps its memory, unless that was far more than it needed.
    pub(crate) fn clear(&mut self) {
        let room = (2 * self.count).max((1 << FIRST_SLOT_BITS) / SPARSITY).next_power_of_two();
        self.monomials.truncate(room * self.layout.words);
        self.slots.truncate(room * SPARSITY);
        self.slots.fill(EMPTY);
        (self.count, self.searches, self.slot_bits) = (0, 0, self.slots.len().ilog2());
    }

    #[cold]
    fn grow(&mut self, count: usize) {
        let least = (1 << FIRST_SLOT_BITS) / SPARSITY;
        let room = (2 * count).max(least);
        self.monomials.resize(room * self.layout.words, 0);
        if room * SPARSITY <= self.slots.len() {
            return;
        }
        self.slot_bits = (room * SPARSITY).next_power_of_two().ilog2();
        let mut slots = vec![EMPTY; 1 << self.slot_bits];
        for (monomial, id) in self.since(0).chunks_exact(self.layout.words).zip(0..) {
            let mut slot = (hash(monomial.iter().copied()) >> (64 - self.slot_bits)) as usize;
            while slots[slot] != EMPTY {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = id;
        }
        self.slots = slots;
    }

    /// The number of `a * b`.
    pub(crate) fn product(&mut self, a: &[u64], b: &[u64]) -> Result<u32, Overflow> {
        let mut id = [0];
        self.number(a, b, &mut id).map(|()| id[0])
    }

    /// Appends the number of `multiplier * m` for each monomial `m` of `support`.
    #[inline]
    pub(crate) fn products(
        &mut self,
        multiplier: &[u64],
        support: &[u64],
        ids: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        let start = ids.len();
        ids.resize(start + support.len() / multiplier.len(), 0);
        self.number(multiplier, support, &mut ids[start..])
    }

    fn number(&mut self, a: &[u64], support: &[u64], ids: &mut [u32]) -> Result<(), Overflow> {
        if (self.count + ids.len()) * a.len() > self.monomials.len() {
            self.grow(self.count + ids.len());
        }
        self.searches += ids.len();
        // Copies of the loop with a constant length keep a monomial in registers.
        macro_rules! by_length {
            ($($n:literal)+) => {
                match a.len() {
                    $($n => self.search(&a[..$n], support, ids),)+
                    _ => self.search(a, support, ids),
                }
            };
        }
        let union = by_length!(1 2 3 4 5 6 7 8);
        if self.layout.overflows(&[union]) { Err(Overflow) } else { Ok(()) }
    }

    /// Returns the union of the bits of the new words.
    #[inline(always)]
    fn search(&mut self, a: &[u64], support: &[u64], ids: &mut [u32]) -> u64 {
        let (words, shift, mut count, mut union) = (a.len(), 64 - self.slot_bits, self.count, 0);
        let (slots, monomials) = (&mut self.slots[..], &mut self.monomials[..]);
        let mostly_known = self.searches > SEARCHES_PER_MONOMIAL * count;
        for (result, b) in ids.iter_mut().zip(support.chunks_exact(words)) {
            let product = || a.iter().zip(b).map(|(a, b)| a + b);
            let differs = |monomials: &[u64], id: u32| {
                let known = &monomials[id as usize * words..][..words];
                product().zip(known).fold(0, |differs, (word, known)| differs | word ^ known) != 0
            };
            let mut slot = (hash(product()) >> shift) as usize;
            if mostly_known && slots[slot] != EMPTY && !differs(monomials, slots[slot]) {
                *result = slots[slot];
                continue;
            }
            // The product goes to the end at once, and stays if an empty slot leads there. That saves
            // a branch that no processor could predict.
            for (place, word) in monomials[count * words..][..words].iter_mut().zip(product()) {
                (*place, union) = (word, union | word);
            }
            let id = loop {
                let id = slots[slot].min(count as u32);
                if !differs(monomials, id) {
                    break id;
                }
                slot = (slot + 1) & (slots.len() - 1);
            };
            (slots[slot], *result) = (id, id);
            count += usize::from(id as usize == count);
        }
        self.count = count;
        union
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::monomials::random_exponents;

    #[test]
    fn equal_products_get_one_number_in_order_of_arrival() {
        for variables in [1, 3, 9, 20, 32, 33, 100] {
            let (layout, monomials) =
                (Layout::fitting(variables, 3), random_exponents(variables, 3, 40));
            let support = Vec::from_iter(monomials.iter().flat_map(|m| layout.pack(m)));
            let (mut table, mut expected) = (MonomialTable::new(layout), HashMap::new());
            for multiplier in &monomials {
                let mut ids = Vec::new();
                table.products(&layout.pack(multiplier), &support, &mut ids).unwrap();
                for (monomial, id) in monomials.iter().zip(ids) {
                    let (product, next) =
                        (multiplier.checked_mul(monomial).unwrap(), expected.len() as u32);
                    assert_eq!(table.get(id), &*layout.pack(&product));
                    assert_eq!(id, *expected.entry(product).or_insert(next));
                }
            }
        }
    }

    #[test]
    fn an_exponent_that_reaches_the_guard_is_an_overflow() {
        let layout = Layout::fitting(40, 1);
        let power = |exponent| layout.pack(&multirees_poly::Monomial::power(40, 39, exponent));
        let mut table = MonomialTable::new(layout);
        assert!(table.product(&power(64), &power(63)).is_ok());
        assert!(table.product(&power(64), &power(64)).is_err());
    }
}
