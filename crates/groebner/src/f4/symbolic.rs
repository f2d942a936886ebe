//! Symbolic preprocessing: a pivot row for every monomial that the basis can reduce.

use std::sync::Arc;

use hashbrown::HashMap;
use multirees_rings::Control;

use super::basis::{Leads, Shape};
use super::{Job, Matrix, NewRow, Row, Stop, columns};
use crate::packing::{Layout, Packed, quotient};
use crate::table::{EMPTY, MonomialTable};

/// Beyond this a matrix could neither be stored nor eliminated.
const MOST_COLUMNS: usize = 1 << 25;
const MOST_ENTRIES: usize = 1 << 32;
/// From so many entries on, lists wait to be looked up by several threads, each taking a share.
const PARALLEL_ENTRIES: usize = 1 << 16;
const SHARE: usize = 1 << 12;

pub(crate) struct Builder<'a> {
    job: &'a Job,
    control: &'a Control,
    layout: Layout,
    shapes: &'a [Shape],
    table: MonomialTable,
    matrix: Matrix,
    /// The pivot of each monomial, as far as they have been seen.
    pivots: Vec<Option<Row>>,
    /// The list of each multiple of a shared tail, by the tail's address.
    shared: HashMap<(usize, Packed), u32>,
    /// The multiplier and the tail of each of the last lists, which have no entries yet.
    waiting: Vec<(Packed, &'a [u64])>,
}

/// The monomials of the free columns.
pub(crate) struct FreeColumns {
    words: usize,
    monomials: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(
        job: &'a Job,
        layout: Layout,
        shapes: &'a [Shape],
        control: &'a Control,
    ) -> Self {
        let (table, matrix) = (MonomialTable::new(layout), Matrix::default());
        let (pivots, shared, waiting) = Default::default();
        Self { job, control, layout, shapes, table, matrix, pivots, shared, waiting }
    }

    fn tail_list(&mut self, polynomial: u32, multiplier: Packed) -> Result<u32, Stop> {
        let tail = &self.shapes[polynomial as usize].tail;
        let (key, next) = ((tail.as_ptr().addr(), multiplier), self.matrix.ends.len() as u32);
        let is_shared = Arc::strong_count(tail) > 1;
        if is_shared && let Some(&list) = self.shared.get(&key) {
            return Ok(list);
        }
        let (start, filled) = (self.promised(), self.matrix.entries.len());
        self.matrix.ends.push(start + tail.len() / self.layout.words);
        if filled < PARALLEL_ENTRIES || self.control.threads() == 1 {
            self.table.products(&key.1, tail, &mut self.matrix.entries)?;
        } else {
            self.waiting.push((key.1.clone(), tail));
            // The longer lists wait, the more of their monomials are new, and left to one thread.
            if start - filled > PARALLEL_ENTRIES.max(filled / 8) {
                self.fill_waiting()?;
            }
        }
        if is_shared {
            self.shared.insert(key, next);
        }
        Ok(next)
    }

    /// The number of entries, with those of the waiting lists.
    fn promised(&self) -> usize {
        self.matrix.ends.last().copied().unwrap_or(0)
    }

    fn fill_waiting(&mut self) -> Result<(), Stop> {
        let (filled, promised, words) =
            (self.matrix.entries.len(), self.promised(), self.layout.words);
        self.matrix.entries.resize(promised, 0);
        let mut rest = &mut self.matrix.entries[filled..];
        let mut lists = Vec::from_iter(self.waiting.drain(..).map(|(multiplier, tail)| {
            let ids = rest.split_off_mut(..tail.len() / words).expect("the entries were promised");
            (multiplier, tail, ids)
        }));
        let per_share = 1 + lists.len() * SHARE / (1 + promised - filled);
        let control = self.control.parallel_if(promised - filled > 4 * SHARE);
        control.map(lists.chunks_mut(per_share).collect(), |share| {
            for (multiplier, tail, ids) in share {
                self.table.known_products(multiplier, tail, ids);
                if !ids.contains(&EMPTY) {
                    *ids = &mut [];
                }
            }
        });
        for (multiplier, tail, ids) in lists {
            for (j, id) in ids.iter_mut().enumerate().filter(|(_, id)| **id == EMPTY) {
                *id = self.table.product(&multiplier, &tail[j * words..][..words])?;
            }
        }
        Ok(())
    }

    fn multiple(&mut self, polynomial: u32, lead: &[u64]) -> Result<Row, Stop> {
        let own = &self.shapes[polynomial as usize].lead;
        let multiplier = quotient(lead, own);
        let lead = self.table.product(&multiplier, own)?;
        Ok(Row { polynomial, lead, tail: self.tail_list(polynomial, multiplier)? })
    }

    /// Adds the multiple of a polynomial that has this lead, to be reduced.
    pub(crate) fn add_row(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), Stop> {
        let row = self.multiple(polynomial, lead)?;
        self.matrix.rows.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that has this lead, as its pivot.
    pub(crate) fn add_pivot(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), Stop> {
        let row = self.multiple(polynomial, lead)?;
        self.pivots.resize(self.table.len(), None);
        self.pivots[row.lead as usize] = Some(row);
        Ok(())
    }

    /// Adds a polynomial whose tail alone is to be reduced.
    pub(crate) fn add_tail(&mut self, polynomial: u32) -> Result<(), Stop> {
        let tail = self.tail_list(polynomial, Packed::from_elem(0, self.layout.words))?;
        self.matrix.rows.push(Row { polynomial, lead: 0, tail });
        Ok(())
    }

    /// The matrix over a field.
    pub(crate) fn finish(mut self, reducers: &Leads) -> Result<(Matrix, FreeColumns), Stop> {
        self.add_reducers(|monomial| reducers.reducer(monomial))?;
        Ok(self.number_columns(true))
    }

    /// The matrix with all columns in monomial order, and the pivots that `reducer` chooses.
    pub(crate) fn finish_in_order(
        mut self,
        reducer: impl Fn(&[u64]) -> Option<u32>,
    ) -> Result<(Matrix, FreeColumns), Stop> {
        self.add_reducers(reducer)?;
        Ok(self.number_columns(false))
    }

    fn add_reducers(&mut self, reducer: impl Fn(&[u64]) -> Option<u32>) -> Result<(), Stop> {
        let (mut next, mut checked) = (0, 0);
        while next < self.table.len() || !self.waiting.is_empty() {
            if next == self.table.len() {
                self.fill_waiting()?;
                continue;
            }
            self.pivots.resize(self.table.len(), None);
            let monomial = self.table.get(next as u32);
            if self.pivots[next].is_none()
                && let Some(polynomial) = reducer(monomial)
            {
                let multiplier = quotient(monomial, &self.shapes[polynomial as usize].lead);
                let tail = self.tail_list(polynomial, multiplier)?;
                self.pivots[next] = Some(Row { polynomial, lead: next as u32, tail });
            }
            next += 1;
            let entries = self.promised();
            if entries > self.job.budget.min(MOST_ENTRIES) || next > MOST_COLUMNS {
                return Err(Stop::OverBudget);
            }
            if entries + 64 * next > checked + (1 << 18) {
                checked = entries + 64 * next;
                self.control.check()?;
            }
        }
        Ok(())
    }

    fn number_columns(self, pivots_first: bool) -> (Matrix, FreeColumns) {
        let Self { job, control, layout, table, mut matrix, pivots, .. } = self;
        let monomials = table.into_monomials();
        let order = columns::descending(job, &layout, &monomials);
        // Pivots with one tail move down to the last of them. The tail lies below that one too.
        let mut last_use = vec![0; matrix.ends.len()];
        matrix.pivots = order.iter().filter_map(|&id| pivots[id as usize]).collect();
        matrix.pivots.iter().zip(0u32..).for_each(|(row, i)| last_use[row.tail as usize] = i);
        matrix.pivots.sort_by_key(|row| last_use[row.tail as usize]);

        let free: Vec<_> = order
            .into_iter()
            .filter(|&id| !pivots_first || pivots[id as usize].is_none())
            .collect();
        let mut columns = vec![0; pivots.len().max(1)];
        let ids = matrix
            .pivots
            .iter()
            .filter(|_| pivots_first)
            .map(|row| row.lead)
            .chain(free.iter().copied());
        ids.zip(0..).for_each(|(id, column)| columns[id as usize] = column);
        let leads = matrix.pivots.iter_mut().chain(&mut matrix.rows).map(|row| &mut row.lead);
        leads.for_each(|id| *id = columns[*id as usize]);
        let renumber = |ids: &mut [u32]| ids.iter_mut().for_each(|id| *id = columns[*id as usize]);
        control.map(matrix.entries.chunks_mut(2 * PARALLEL_ENTRIES).collect(), renumber);
        matrix.columns = pivots.len();

        let words = layout.words;
        let monomials = free
            .iter()
            .flat_map(|&id| &monomials[id as usize * words..][..words])
            .copied()
            .collect();
        (matrix, FreeColumns { words, monomials })
    }
}

impl FreeColumns {
    fn get(&self, column: u32) -> &[u64] {
        &self.monomials[column as usize * self.words..][..self.words]
    }

    /// The monomials in each list of columns. Equal lists share their result.
    pub(crate) fn tails<'a>(&self, lists: impl Iterator<Item = &'a [u32]>) -> Vec<Arc<[u64]>> {
        let mut known = HashMap::<_, Arc<[u64]>>::new();
        let gather = |list: &[u32]| {
            let mut words = Vec::with_capacity(list.len() * self.words);
            list.iter().for_each(|&column| words.extend_from_slice(self.get(column)));
            Arc::from(words)
        };
        // Sharing a short tail saves less than looking it up costs.
        let tail = |list: &'a [u32]| match list.len() {
            0..8 => gather(list),
            _ => known.entry(list).or_insert_with(|| gather(list)).clone(),
        };
        lists.map(tail).collect()
    }

    pub(crate) fn shapes<C>(&self, rows: &[NewRow<C>]) -> Vec<Shape> {
        let tails = self.tails(rows.iter().map(|row| &row.columns[1..]));
        rows.iter()
            .zip(tails)
            .map(|(row, tail)| Shape { lead: self.get(row.columns[0]).into(), tail })
            .collect()
    }
}
