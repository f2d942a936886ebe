//! A hash table that numbers packed monomials in the order of their arrival.

use super::packing::Layout;
use crate::error::EngineError;

const EMPTY: u32 = u32::MAX;
const FIRST_SLOT_BITS: u32 = 6;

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
    monomials: Vec<u64>,
    count: usize,
    /// Open addressing, at most a quarter full.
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

/// Fills `ids` from the multiplier and each monomial of the support. Copies of the loop with a
/// constant length keep a monomial in registers.
macro_rules! each_product {
    ($multiplier:ident, $support:ident, $ids:expr, |$a:ident, $b:ident| $id:expr) => {
        each_product!($multiplier, $support, $ids, $a, $b, $id, lengths 1 2 3 4 5 6 7 8)
    };
    ($multiplier:ident, $support:ident, $ids:expr, $a:ident, $b:ident, $id:expr, lengths $($n:literal)+) => {
        $(if let Ok($a) = &<[u64; $n]>::try_from($multiplier) {
            for (id, $b) in $ids.iter_mut().zip($support.as_chunks::<$n>().0) {
                *id = $id;
            }
        } else)+ {
            let $a = $multiplier;
            for (id, $b) in $ids.iter_mut().zip($support.chunks_exact($a.len())) {
                *id = $id;
            }
        }
    };
}

impl MonomialTable {
    pub(crate) fn new(layout: Layout) -> Self {
        let slots = vec![EMPTY; 1 << FIRST_SLOT_BITS];
        Self { layout, monomials: Vec::new(), count: 0, slots, slot_bits: FIRST_SLOT_BITS }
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
        &self.monomials[id * self.layout.words..]
    }

    #[inline]
    fn reserve(&mut self, more: usize) {
        if (self.count + more) * 4 > self.slots.len() {
            self.grow(more);
        }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        self.slot_bits = ((self.count + more) * 8).next_power_of_two().ilog2();
        self.slots = vec![EMPTY; 1 << self.slot_bits];
        for (monomial, id) in self.monomials.chunks_exact(self.layout.words).zip(0..) {
            let mut slot = (hash(monomial.iter().copied()) >> (64 - self.slot_bits)) as usize;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = id;
        }
    }

    /// The number of `a * b`.
    #[inline]
    pub(crate) fn product(&mut self, a: &[u64], b: &[u64]) -> Result<u32, Overflow> {
        self.reserve(1);
        self.find_or_insert(a, b)
    }

    /// Appends the number of `multiplier * m` for each monomial `m` of `support`.
    pub(crate) fn products(
        &mut self,
        multiplier: &[u64],
        support: &[u64],
        ids: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        let (start, count) = (ids.len(), support.len() / multiplier.len());
        self.reserve(count);
        ids.resize(start + count, 0);
        each_product!(multiplier, support, ids[start..], |a, b| self.find_or_insert(a, b)?);
        Ok(())
    }

    /// The number of `a * b`, and its slot.
    #[inline(always)]
    fn find(&self, a: &[u64], b: &[u64]) -> (u32, usize) {
        let words = a.len();
        debug_assert!(words == self.layout.words && self.count < self.slots.len());
        let product = || a.iter().zip(&b[..words]).map(|(a, b)| a + b);
        let mut slot = (hash(product()) >> (64 - self.slot_bits)) as usize;
        loop {
            let id = self.slots[slot];
            if id == EMPTY {
                return (id, slot);
            }
            let known = &self.monomials[id as usize * words..][..words];
            if product().zip(known).fold(0, |differs, (word, known)| differs | word ^ known) == 0 {
                return (id, slot);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn find_or_insert(&mut self, a: &[u64], b: &[u64]) -> Result<u32, Overflow> {
        let (known, slot) = self.find(a, b);
        if known != EMPTY {
            return Ok(known);
        }
        let id = self.count as u32;
        self.monomials.extend(a.iter().zip(b).map(|(a, b)| a + b));
        (self.slots[slot], self.count) = (id, self.count + 1);
        if self.layout.overflows(self.get(id)) { Err(Overflow) } else { Ok(id) }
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
