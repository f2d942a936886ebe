//! Tables of bit sets that rule out most monomials as divisors of a given one, hundreds at a time.
//!
//! A monomial is summed up in some digits. In few variables these are its exponents, cut off at a
//! bound; in many, the groups of four bits of its mask. For each digit and each value, a row says which
//! monomials can divide one with that value. So a search intersects one row for each digit, and does
//! not branch on single monomials.

use std::array::from_fn;

use multirees_kernels::with_widest_vectors;

use super::packing::Layout;
use crate::tuning::{EXPONENTS_IN_A_SIEVE, WORDS_IN_A_SIEVE_ROW};

/// One bit for each monomial of a block, in one line of the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Row([u64; WORDS_IN_A_SIEVE_ROW]);

const BLOCK: usize = 64 * WORDS_IN_A_SIEVE_ROW;
/// Digits come in groups, whose fixed size spares the search all counting.
const GROUP: usize = 8;
const MOST_DIGITS: usize = 2 * GROUP;
/// The values of four bits of a mask.
const SUBSETS: usize = 16;

/// The rows of a group of digits, value by value. So a sieve of masks never touches the second half.
type Table = [[Row; GROUP]; EXPONENTS_IN_A_SIEVE];

/// Monomials in numbered slots.
#[derive(Clone, Debug)]
pub(super) struct Sieve {
    layout: Layout,
    /// Block by block, and group by group. An empty slot is in no row of the first digit.
    tables: Vec<Table>,
    slots: usize,
}

/// The block of a slot, its word in a row, and its bit there.
fn place(slot: usize) -> (usize, usize, u64) {
    (slot / BLOCK, slot % BLOCK / 64, 1 << (slot % 64))
}

/// Each group of four bits in a byte of its own.
#[inline(always)]
fn spread(bits: u32) -> u64 {
    let bits = (u64::from(bits) | u64::from(bits) << 16) & 0x0000_ffff_0000_ffff;
    let bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
    (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f
}

/// The slots that a group of digits lets pass.
#[inline(always)]
fn sift(table: &Table, digits: u64, mut left: Row) -> Row {
    for (i, value) in digits.to_le_bytes().into_iter().enumerate() {
        let row = &table[usize::from(value) % EXPONENTS_IN_A_SIEVE][i];
        left = Row(from_fn(|j| left.0[j] & row.0[j]));
    }
    left
}

impl Sieve {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, tables: Vec::new(), slots: 0 }
    }

    #[inline(always)]
    fn goes_by_exponents(&self) -> bool {
        self.layout.variables <= MOST_DIGITS
    }

    #[inline(always)]
    fn groups(&self) -> usize {
        if self.layout.variables <= GROUP { 1 } else { 2 }
    }

    /// The digits of each group, a byte for each.
    #[inline(always)]
    fn digits(&self, monomial: &[u64]) -> [u64; 2] {
        if self.goes_by_exponents() {
            self.layout.first_exponents(monomial, EXPONENTS_IN_A_SIEVE as u8 - 1)
        } else {
            let mask = self.layout.divisibility_mask(monomial);
            [spread(mask as u32), spread((mask >> 32) as u32)]
        }
    }

    /// Puts a monomial into the next slot.
    pub(super) fn push(&mut self, monomial: &[u64]) {
        let (groups, (block, word, bit)) = (self.groups(), place(self.slots));
        let (digits, by_exponents) = (self.digits(monomial), self.goes_by_exponents());
        if self.tables.len() == block * groups {
            let rows = from_fn(|i| Row([if i == 0 { 0 } else { !0 }; WORDS_IN_A_SIEVE_ROW]));
            self.tables.resize((block + 1) * groups, [rows; EXPONENTS_IN_A_SIEVE]);
        }
        self.slots += 1;
        let values = if by_exponents { EXPONENTS_IN_A_SIEVE } else { SUBSETS };
        for (table, digits) in self.tables[block * groups..].iter_mut().zip(digits) {
            table[..values].iter_mut().for_each(|rows| rows[0].0[word] |= bit);
            for (i, own) in digits.to_le_bytes().into_iter().enumerate() {
                if by_exponents || own == 0 {
                    table[..own.into()].iter_mut().for_each(|rows| rows[i].0[word] &= !bit);
                } else {
                    for (rows, set) in table[..SUBSETS].iter_mut().zip(0..) {
                        rows[i].0[word] &= if own & !set == 0 { !0 } else { !bit };
                    }
                }
            }
        }
    }

    /// Empties a slot for good.
    pub(super) fn strike(&mut self, slot: usize) {
        let (groups, (block, word, bit)) = (self.groups(), place(slot));
        self.tables[block * groups].iter_mut().for_each(|rows| rows[0].0[word] &= !bit);
    }

    /// The first slot from `start` on that passes `accept`. Those whose monomials divide this one are
    /// offered, and a few others.
    #[inline]
    pub(super) fn find(
        &self,
        monomial: &[u64],
        mut start: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let digits = self.digits(monomial);
        loop {
            let slot = self.next_slot(digits, start)?;
            if accept(slot) {
                return Some(slot);
            }
            start = slot + 1;
        }
    }

    /// The first slot from `start` on that passes the sieve.
    fn next_slot(&self, digits: [u64; 2], start: usize) -> Option<usize> {
        with_widest_vectors(
            #[inline(always)]
            || {
                let (groups, (mut block, word, bit)) = (self.groups(), place(start));
                let from_start = |j: usize| if j == word { !(bit - 1) } else { 0 };
                let mut left = Row(from_fn(|j| if j > word { !0 } else { from_start(j) }));
                loop {
                    left = sift(self.tables.get(block * groups)?, digits[0], left);
                    if groups > 1 {
                        left = sift(&self.tables[block * groups + 1], digits[1], left);
                    }
                    if left.0.iter().fold(0, |any, word| any | word) != 0 {
                        // A branch on each word would often be mispredicted.
                        let words = u64::from_le_bytes(left.0.map(|word| u8::from(word != 0)));
                        let word = words.trailing_zeros() as usize / 8 % WORDS_IN_A_SIEVE_ROW;
                        let bit = left.0[word].trailing_zeros() as usize;
                        return Some(block * BLOCK + word * 64 + bit);
                    }
                    (block, left) = (block + 1, Row([!0; WORDS_IN_A_SIEVE_ROW]));
                }
            },
        )
    }
}
