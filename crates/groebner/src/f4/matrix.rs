//! The sparse matrix of one step. It holds columns only: a row is a multiple of a polynomial, and
//! borrows that polynomial's coefficients.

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
    /// All lists, one after the other.
    pub(crate) entries: Vec<u32>,
    /// Where each list ends.
    pub(super) ends: Vec<usize>,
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
        let start = list.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.entries[start..self.ends[list as usize]]
    }

    pub(crate) fn free_columns(&self) -> usize {
        self.columns - self.pivots.len()
    }

    /// The number of nonzero entries.
    pub(crate) fn weight(&self) -> usize {
        self.pivots.iter().chain(&self.rows).map(|row| 1 + self.list(row.tail).len()).sum()
    }

    /// Whether rows are long enough that a reduction touches a good part of the columns.
    pub(crate) fn is_dense(&self) -> bool {
        self.weight() >= 8 * self.columns
    }

    /// The matrix with only these rows, and only the pivots that they can reach.
    pub(super) fn restricted(&self, rows: Vec<Row>) -> Self {
        let (mut reached, mut used) = (vec![false; self.columns], vec![false; self.ends.len()]);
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
        let (mut entries, mut ends) = (Vec::new(), Vec::new());
        for list in (0..used.len()).filter(|&list| used[list]) {
            entries.extend(self.list(list as u32).iter().map(|&column| columns[column as usize]));
            ends.push(entries.len());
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
            ends,
        }
    }
}

/// For each kept item, how many kept ones precede it.
fn renumbering(kept: &[bool]) -> Vec<u32> {
    kept.iter()
        .scan(0, |next, &kept| Some(std::mem::replace(next, *next + u32::from(kept))))
        .collect()
}
