//! The sparse matrix of one step. It holds columns only: a row is a multiple of a polynomial, and
//! borrows that polynomial's coefficients.

use multirees_rings::Control;

use crate::tuning::DENSE_ENTRIES_PER_COLUMN;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) polynomial: u32,
    /// The column of the first coefficient; meaningless when only the tail is reduced.
    pub(crate) lead: u32,
    /// The list of the columns of the other coefficients.
    pub(crate) tail: u32,
}

/// The first columns are the leads of `pivots`, one each. A pivot's tail lies in later columns,
/// and pivots with the same tail are neighbours. The remaining, free columns are in decreasing
/// monomial order.
///
/// Over a ring that is not a field a pivot may leave a remainder, so there all columns are free.
#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    pub(crate) columns: usize,
    pub(crate) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(crate) rows: Vec<Row>,
    pub(super) entries: Entries,
    pub(super) lists: Vec<Span>,
}

/// The lists in blocks, so that none is moved as they grow.
#[derive(Clone, Debug, Default)]
pub(super) struct Entries(Vec<Vec<u32>>);

/// Where a list is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    block: u32,
    start: u32,
    length: u32,
}

impl Span {
    /// The place after [`Entries::append`].
    pub(super) fn moved(self, blocks: u32) -> Self {
        Self { block: self.block + blocks, ..self }
    }
}

impl Entries {
    const BLOCKS: std::ops::RangeInclusive<usize> = 1 << 7..=1 << 14;

    /// The place of a new list, and the block to append it to.
    #[inline]
    pub(super) fn room_for(&mut self, length: usize) -> (Span, &mut Vec<u32>) {
        if self.0.last().is_none_or(|last| last.capacity() - last.len() < length) {
            let usual = 2 * self.0.last().map_or(0, Vec::capacity);
            let usual = usual.clamp(*Self::BLOCKS.start(), *Self::BLOCKS.end());
            self.0.push(Vec::with_capacity(usual.next_multiple_of(length.max(1))));
        }
        let (index, length) = (self.0.len() - 1, length as u32);
        let block = &mut self.0[index];
        (Span { block: index as u32, start: block.len() as u32, length }, block)
    }

    pub(super) fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Vec<u32>> {
        self.0.iter_mut()
    }

    /// Returns by how many blocks the other's lists have moved.
    pub(super) fn append(&mut self, other: Self) -> u32 {
        let before = self.0.len() as u32;
        self.0.extend(other.0);
        before
    }
}

/// The coefficients that rows borrow, the leading one first in each polynomial.
pub(crate) struct Coefficients<'a, C> {
    pub(crate) elements: &'a [Vec<C>],
    /// Polynomials that are only reduced. They are numbered after the elements.
    pub(crate) outside: &'a [Vec<C>],
}

impl<'a, C> Coefficients<'a, C> {
    pub(crate) fn of(elements: &'a [Vec<C>]) -> Self {
        Self { elements, outside: &[] }
    }

    #[inline]
    pub(crate) fn get(&self, row: &Row) -> &'a [C] {
        let polynomial = row.polynomial as usize;
        self.elements
            .get(polynomial)
            .unwrap_or_else(|| &self.outside[polynomial - self.elements.len()])
    }
}

/// A reduced row, on the free columns counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct NewRow<C> {
    pub(crate) columns: Vec<u32>,
    pub(crate) coefficients: Vec<C>,
}

impl Matrix {
    #[inline]
    pub(crate) fn list(&self, list: u32) -> &[u32] {
        let Span { block, start, length } = self.lists[list as usize];
        &self.entries.0[block as usize][start as usize..][..length as usize]
    }

    #[inline]
    pub(crate) fn list_length(&self, list: u32) -> usize {
        self.lists[list as usize].length as usize
    }

    /// The entries that are stored, a shared list's once.
    pub(crate) fn stored(&self) -> usize {
        self.entries.0.iter().map(Vec::len).sum()
    }

    /// Whether the pivots are as the type's description says for a field.
    pub(crate) fn has_pivots_first(&self) -> bool {
        let is_in_place = |(pivot, column): (&Row, u32)| {
            pivot.lead == column && self.list(pivot.tail).first().is_none_or(|&next| next > column)
        };
        self.pivots.iter().zip(0..).all(is_in_place)
    }

    /// Adds this matrix, made from so many pairs and found to have this rank, to the statistics.
    pub(crate) fn record(&self, pairs: u64, rank: usize, control: &Control) {
        record_matrix(pairs, self.rows.len(), (self.pivots.len(), self.columns), rank, control);
    }

    pub(crate) fn free_columns(&self) -> usize {
        self.columns - self.pivots.len()
    }

    /// The number of nonzero entries.
    pub(crate) fn weight(&self) -> usize {
        self.pivots
            .iter()
            .chain(&self.rows)
            .map(|row| 1 + self.lists[row.tail as usize].length as usize)
            .sum()
    }

    /// Whether rows are long enough that a reduction touches a good part of the columns.
    pub(crate) fn is_dense(&self) -> bool {
        self.weight() >= DENSE_ENTRIES_PER_COLUMN * self.columns
    }

    /// The matrix with only these rows, and only the pivots that they can reach.
    pub(crate) fn restricted(&self, rows: Vec<Row>) -> Self {
        // Rows of which only the tail is reduced have the lead 0, even in a matrix without columns.
        let (mut reached, mut used) =
            (vec![false; self.columns.max(1)], vec![false; self.lists.len()]);
        let mut reach = |reached: &mut [bool], tail: u32| {
            if !std::mem::replace(&mut used[tail as usize], true) {
                self.list(tail).iter().for_each(|&column| reached[column as usize] = true);
            }
        };
        for row in &rows {
            reach(&mut reached, row.tail);
            reached[row.lead as usize] = true;
        }
        let mut pivots = Vec::new();
        for pivot in &self.pivots {
            if reached[pivot.lead as usize] {
                reach(&mut reached, pivot.tail);
                pivots.push(*pivot);
            }
        }
        reached[self.pivots.len()..].fill(true);
        let (columns, lists) = (renumbering(&reached), renumbering(&used));
        let (mut entries, mut spans) = (Entries::default(), Vec::new());
        for list in (0..used.len()).filter(|&list| used[list]).map(|list| self.list(list as u32)) {
            let (span, block) = entries.room_for(list.len());
            block.extend(list.iter().map(|&column| columns[column as usize]));
            spans.push(span);
        }
        let renumber = |row: Row| Row {
            lead: columns[row.lead as usize],
            tail: lists[row.tail as usize],
            ..row
        };
        Self {
            columns: pivots.len() + self.free_columns(),
            pivots: pivots.into_iter().map(renumber).collect(),
            rows: rows.into_iter().map(renumber).collect(),
            entries,
            lists: spans,
        }
    }
}

/// Adds a matrix with so many rows to reduce, pivots and columns to the statistics.
pub(crate) fn record_matrix(
    pairs: u64,
    rows: usize,
    (pivots, columns): (usize, usize),
    rank: usize,
    control: &Control,
) {
    control.record(|counts| {
        counts.matrices += 1;
        counts.pairs += pairs;
        counts.zero_rows += rows.saturating_sub(rank) as u64;
        if columns > counts.largest_matrix.1 {
            counts.largest_matrix = (pivots + rows, columns);
        }
    });
}

/// For each kept item, how many kept ones precede it.
fn renumbering(kept: &[bool]) -> Vec<u32> {
    kept.iter()
        .scan(0, |next, &kept| Some(std::mem::replace(next, *next + u32::from(kept))))
        .collect()
}
