//! Tables of bit sets that rule out most monomials as divisors of a given one, hundreds at a time.
//!
//! A monomial is summed up in some digits. In few variables these are its exponents, cut off at a
//! bound; in many, the groups of four bits of its mask. For each digit and each value, a row says which
//! monomials can divide one with that value. So a search intersects one row for each digit, and does
//! not branch on single monomials.

use std::array::from_fn;

use super::packing::Layout;
use crate::tuning::{EXPONENTS_IN_A_SIEVE, WORDS_IN_A_SIEVE_ROW};

/// One bit for each monomial of a block, in one line of the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Row([u64; WORDS_IN_A_SIEVE_ROW]);

const BLOCK: usize = 64 * WORDS_IN_A_SIEVE_ROW;
const MOST_DIGITS: usize = 16;
/// The values of four bits of a mask.
const SUBSETS: usize = 16;

/// Monomials in numbered slots.
#[derive(Clone, Debug)]
pub(super) struct Sieve {
    layout: Layout,
    /// Block by block, digit by digit, and value by value.
    rows: Vec<Row>,
    /// For each block, the slots that hold a monomial.
    filled: Vec<Row>,
    slots: usize,
}

/// The block of a slot, its word in a row, and its bit there.
fn place(slot: usize) -> (usize, usize, u64) {
    (slot / BLOCK, slot % BLOCK / 64, 1 << (slot % 64))
}

impl Sieve {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, rows: Vec::new(), filled: Vec::new(), slots: 0 }
    }

    fn goes_by_exponents(&self) -> bool {
        (1..=MOST_DIGITS).contains(&self.layout.variables)
    }

    /// The number of digits, and of the values of each.
    fn shape(&self) -> (usize, usize) {
        if self.goes_by_exponents() {
            (self.layout.variables, EXPONENTS_IN_A_SIEVE)
        } else {
            (MOST_DIGITS, SUBSETS)
        }
    }

    /// For each digit of the monomial, its row in a block.
    #[inline]
    fn key(&self, monomial: &[u64]) -> [u16; MOST_DIGITS] {
        if !self.goes_by_exponents() {
            let mask = self.layout.divisibility_mask(monomial);
            return from_fn(|i| (i * SUBSETS + (mask >> (4 * i)) as usize % SUBSETS) as u16);
        }
        let mut key = [0; MOST_DIGITS];
        for (i, exponent) in self.layout.exponents(monomial).enumerate() {
            let value = (exponent as usize).min(EXPONENTS_IN_A_SIEVE - 1);
            key[i] = (i * EXPONENTS_IN_A_SIEVE + value) as u16;
        }
        key
    }

    /// Puts a monomial into the next slot.
    pub(super) fn push(&mut self, monomial: &[u64]) {
        let ((digits, values), key) = (self.shape(), self.key(monomial));
        let (block, word, bit) = place(self.slots);
        self.slots += 1;
        self.filled.resize(block + 1, Row::default());
        self.filled[block].0[word] |= bit;
        self.rows.resize((block + 1) * digits * values, Row([!0; WORDS_IN_A_SIEVE_ROW]));
        let by_exponents = self.goes_by_exponents();
        let tables = self.rows[block * digits * values..].chunks_exact_mut(values);
        for ((rows, row), first) in tables.zip(key).zip((0..).step_by(values)) {
            let own = usize::from(row) - first;
            if by_exponents || own == 0 {
                rows[..own].iter_mut().for_each(|row| row.0[word] &= !bit);
            } else {
                for (row, set) in rows.iter_mut().zip(0..) {
                    row.0[word] &= if own & !set == 0 { !0 } else { !bit };
                }
            }
        }
    }

    /// Empties a slot for good.
    pub(super) fn strike(&mut self, slot: usize) {
        let (block, word, bit) = place(slot);
        self.filled[block].0[word] &= !bit;
    }

    /// The first slot from `start` on that passes `accept`. Those whose monomials divide this one are
    /// offered, and a few others.
    #[inline]
    pub(super) fn find(
        &self,
        monomial: &[u64],
        start: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let ((digits, values), key) = (self.shape(), self.key(monomial));
        for (block, &filled) in self.filled.iter().enumerate().skip(start / BLOCK) {
            let rows = &self.rows[block * digits * values..];
            let sift =
                |left: Row, &row: &u16| Row(from_fn(|i| left.0[i] & rows[usize::from(row)].0[i]));
            let Row(left) = key[..digits].iter().fold(filled, sift);
            if left.iter().fold(0, |any, word| any | word) == 0 {
                continue;
            }
            for (mut word, first) in left.into_iter().zip((block * BLOCK..).step_by(64)) {
                while word != 0 {
                    let slot = first + word.trailing_zeros() as usize;
                    if slot >= start && accept(slot) {
                        return Some(slot);
                    }
                    word &= word - 1;
                }
            }
        }
        None
    }
}
