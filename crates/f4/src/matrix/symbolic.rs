//! Symbolic preprocessing: a pivot row for every monomial that the basis can reduce.

use std::sync::Arc;

use hashbrown::HashMap;
use multirees_rings::Control;

use super::basis::{Leads, Shape};
use super::lists::Lists;
use super::{Job, Matrix, NewRow, Row, Stop, columns};
use crate::packing::{Layout, Packed, quotient};

/// Beyond this a matrix could neither be stored nor eliminated.
const MOST_ENTRIES: usize = 1 << 32;
/// The monomials for which a thread seeks reducers at a time.
const SHARE: usize = 1 << 8;
/// From so many words on, several threads write out the tails.
const PARALLEL_WORDS: usize = 1 << 15;

pub(crate) struct Builder<'a> {
    job: &'a Job,
    control: &'a Control,
    layout: Layout,
    shapes: &'a [Shape],
    lists: Lists<'a>,
    rows: Vec<Row>,
    /// The pivot of each monomial, as far as they have been seen.
    pivots: Vec<Option<Row>>,
    /// The list of each multiple of a shared tail, by the tail's address.
    shared: HashMap<(usize, Packed), u32>,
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
        let (rows, pivots, shared) = Default::default();
        Self { job, control, layout, shapes, lists: Lists::new(layout), rows, pivots, shared }
    }

    fn tail_list(&mut self, polynomial: u32, multiplier: Packed) -> u32 {
        let tail = &self.shapes[polynomial as usize].tail;
        if Arc::strong_count(tail) == 1 {
            return self.lists.promise(&multiplier, tail);
        }
        let list = self.shared.entry((tail.as_ptr().addr(), multiplier.clone()));
        *list.or_insert_with(|| self.lists.promise(&multiplier, tail))
    }

    fn multiple(&mut self, polynomial: u32, lead: &[u64]) -> Result<Row, Stop> {
        let own = &self.shapes[polynomial as usize].lead;
        let multiplier = quotient(lead, own);
        let lead = self.lists.number(&multiplier, own)?;
        Ok(Row { polynomial, lead, tail: self.tail_list(polynomial, multiplier) })
    }

    /// Adds the multiple of a polynomial that has this lead, to be reduced.
    pub(crate) fn add_row(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), Stop> {
        let row = self.multiple(polynomial, lead)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that has this lead, as its pivot.
    pub(crate) fn add_pivot(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), Stop> {
        let row = self.multiple(polynomial, lead)?;
        self.pivots.resize(self.lists.table().len(), None);
        self.pivots[row.lead as usize] = Some(row);
        Ok(())
    }

    /// Adds a polynomial whose tail alone is to be reduced.
    pub(crate) fn add_tail(&mut self, polynomial: u32) {
        let tail = self.tail_list(polynomial, Packed::from_elem(0, self.layout.words));
        self.rows.push(Row { polynomial, lead: 0, tail });
    }

    /// The matrix over a field.
    pub(crate) fn finish(mut self, reducers: &Leads) -> Result<(Matrix, FreeColumns), Stop> {
        self.add_reducers(|monomial| reducers.reducer(monomial))?;
        Ok(self.number_columns(true))
    }

    /// The matrix with all columns in monomial order, and the pivots that `reducer` chooses.
    pub(crate) fn finish_in_order(
        mut self,
        reducer: impl Fn(&[u64]) -> Option<u32> + Sync,
    ) -> Result<(Matrix, FreeColumns), Stop> {
        self.add_reducers(reducer)?;
        Ok(self.number_columns(false))
    }

    /// Goes in waves: the pivots for one wave's monomials bring those of the next.
    fn add_reducers(&mut self, reducer: impl Fn(&[u64]) -> Option<u32> + Sync) -> Result<(), Stop> {
        let (mut first, mut checked, mut reducers) = (0, 0, Vec::new());
        loop {
            if self.lists.promised() > self.job.budget.min(MOST_ENTRIES) {
                return Err(Stop::OverBudget);
            }
            self.lists.fill(self.control)?;
            let (table, work) = (self.lists.table(), self.lists.promised() + 64 * first);
            if first == table.len() {
                return Ok(());
            } else if work > checked + (1 << 18) {
                checked = work;
                self.control.check()?;
            }
            self.pivots.resize(table.len(), None);
            reducers.resize(table.len() - first, None);
            let seek = |reducers: &mut [Option<u32>], first: usize| {
                for (found, id) in reducers.iter_mut().zip(first..) {
                    *found =
                        self.pivots[id].is_none().then(|| reducer(table.get(id as u32))).flatten();
                }
            };
            if reducers.len() < 2 * SHARE {
                seek(&mut reducers, first);
            } else {
                let shares = reducers.chunks_mut(SHARE).zip((first..).step_by(SHARE)).collect();
                let outcomes = self.control.map(shares, |(reducers, first)| {
                    self.control.check().map(|()| seek(reducers, first))
                });
                outcomes.into_iter().collect::<Result<(), _>>()?;
            }
            for (&found, lead) in reducers.iter().zip(first as u32..) {
                let Some(polynomial) = found else { continue };
                let own = &self.shapes[polynomial as usize].lead;
                let tail = self.tail_list(polynomial, quotient(self.lists.table().get(lead), own));
                self.pivots[lead as usize] = Some(Row { polynomial, lead, tail });
            }
            first += reducers.len();
        }
    }

    fn number_columns(self, pivots_first: bool) -> (Matrix, FreeColumns) {
        let Self { job, control, layout, lists, rows, pivots, shared, .. } = self;
        let mut matrix = Matrix { rows, columns: pivots.len(), ..Matrix::default() };
        let mut free = columns::descending(job, &layout, lists.table().since(0), control);
        matrix.pivots.reserve_exact(pivots.iter().flatten().count());
        free.retain(|&id| {
            matrix.pivots.extend(pivots[id as usize]);
            !pivots_first || pivots[id as usize].is_none()
        });
        if !shared.is_empty() {
            bring_twins_together(&mut matrix.pivots, lists.len());
        }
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
        let monomials = free.iter().flat_map(|&id| lists.table().get(id)).copied().collect();
        (matrix.entries, matrix.lists) = lists.into_columns(&columns, control);
        (matrix, FreeColumns { words: layout.words, monomials })
    }
}

/// Pivots with one tail move down to the last of them. The tail lies below that one too.
fn bring_twins_together(pivots: &mut [Row], lists: usize) {
    let (mut last_use, mut places) = (vec![0; lists], vec![0u32; pivots.len() + 1]);
    pivots.iter().zip(0u32..).for_each(|(row, i)| last_use[row.tail as usize] = i);
    // A counting sort by the last use.
    let key = |row: &Row| last_use[row.tail as usize] as usize;
    pivots.iter().for_each(|row| places[key(row) + 1] += 1);
    (1..places.len()).for_each(|i| places[i] += places[i - 1]);
    let unsorted = pivots.to_vec();
    for row in unsorted {
        pivots[places[key(&row)] as usize] = row;
        places[key(&row)] += 1;
    }
}

impl FreeColumns {
    fn get(&self, column: u32) -> &[u64] {
        &self.monomials[column as usize * self.words..][..self.words]
    }

    /// The monomials in each list of columns. Equal lists share their result.
    pub(crate) fn tails<'a>(
        &self,
        lists: impl Iterator<Item = &'a [u32]>,
        control: &Control,
    ) -> Vec<Arc<[u64]>> {
        let (mut known, mut distinct, mut entries) = (HashMap::new(), Vec::new(), 0);
        let number = |list: &'a [u32]| {
            let mut new = || {
                entries += list.len();
                distinct.push(list);
                distinct.len() - 1
            };
            // Sharing a short tail saves less than looking it up costs.
            if list.len() < 8 { new() } else { *known.entry(list).or_insert_with(new) }
        };
        let numbers = Vec::from_iter(lists.map(number));
        let gather = |list: &[u32]| {
            let mut words = Vec::with_capacity(list.len() * self.words);
            list.iter().for_each(|&column| words.extend(self.get(column).iter().copied()));
            Arc::<[u64]>::from(words)
        };
        let tails = if entries * self.words < PARALLEL_WORDS {
            distinct.into_iter().map(gather).collect()
        } else {
            control.map(distinct, gather)
        };
        numbers.into_iter().map(|number| tails[number].clone()).collect()
    }

    pub(crate) fn shapes<C>(&self, rows: &[NewRow<C>], control: &Control) -> Vec<Shape> {
        let tails = self.tails(rows.iter().map(|row| &row.columns[1..]), control);
        rows.iter()
            .zip(tails)
            .map(|(row, tail)| Shape { lead: self.get(row.columns[0]).into(), tail })
            .collect()
    }
}
