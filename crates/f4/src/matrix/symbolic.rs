//! Symbolic preprocessing: a pivot row for every monomial that the basis can reduce.
//!
//! A row is a monomial times a polynomial. Its tail is a *list* of the numbers of its monomials. To
//! add a row only promises that list; the lists of a whole wave are then filled at once, which can go
//! to several threads. At the end the numbers are replaced by columns.

use std::sync::Arc;

use hashbrown::HashMap;
use multirees_rings::Control;

use super::lists::Lists;
use super::storage::{Matrix, NewRow, Row};
use crate::error::EngineError;
use crate::monomials::{Layout, Packed, Support, quotient, sorting};
use crate::settings::Settings;
use crate::tuning::{MONOMIALS_IN_A_SHARE, MOST_ENTRIES, PARALLEL_WORDS, SHORTEST_SHARED_TAIL};

/// A matrix that is being built.
pub(crate) struct Builder<'a> {
    /// Whether entries are passed to `Control::spend` as they are promised.
    pub(crate) is_metered: bool,
    settings: &'a Settings,
    control: &'a Control,
    layout: Layout,
    supports: &'a [Support],
    lists: Lists<'a>,
    rows: Vec<Row>,
    /// The pivot of each monomial, as far as they have been seen.
    pivots: Vec<Option<Row>>,
    /// The list of each multiple of a shared tail, by the tail's address.
    shared: HashMap<(usize, Packed), u32>,
}

/// The monomials of the columns without a pivot, or of all if the matrix was finished in order. The columns
/// of a [`NewRow`] count from the first of these.
pub(crate) struct FreeColumns {
    words: usize,
    monomials: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(
        settings: &'a Settings,
        layout: Layout,
        supports: &'a [Support],
        control: &'a Control,
    ) -> Self {
        let (rows, pivots, shared) = Default::default();
        Self {
            is_metered: settings.is_metered,
            settings,
            control,
            layout,
            supports,
            lists: Lists::new(layout),
            rows,
            pivots,
            shared,
        }
    }

    fn tail_list(&mut self, polynomial: u32, multiplier: Packed) -> u32 {
        let tail = &self.supports[polynomial as usize].tail;
        let kept = self.below_ceiling(&multiplier, tail);
        if Arc::strong_count(tail) == 1 {
            return self.lists.promise(&multiplier, kept);
        }
        let list = self.shared.entry((tail.as_ptr().addr(), multiplier.clone()));
        *list.or_insert_with(|| self.lists.promise(&multiplier, kept))
    }

    /// The terms whose multiples stay below the ceiling. They come first, since the order goes by
    /// lowest degree.
    #[inline]
    fn below_ceiling(&self, multiplier: &[u64], tail: &'a [u64]) -> &'a [u64] {
        let Some(ceiling) = self.settings.ceiling else { return tail };
        let (words, degree) =
            (self.layout.words, |m| self.layout.weight(m, &self.settings.weights));
        let room = u128::from(ceiling).saturating_sub(degree(multiplier));
        let (mut low, mut high) = (0, tail.len() / words);
        while low < high {
            let middle = (low + high) / 2;
            if degree(&tail[middle * words..][..words]) < room {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        &tail[..low * words]
    }

    fn multiple(&mut self, polynomial: u32, lead: &[u64]) -> Result<Row, EngineError> {
        let own = &self.supports[polynomial as usize].lead;
        debug_assert!(self.layout.divides(own, lead));
        let multiplier = quotient(lead, own);
        let lead = self.lists.number(&multiplier, own)?;
        Ok(Row { polynomial, lead, tail: self.tail_list(polynomial, multiplier) })
    }

    /// Adds the multiple of a polynomial that has this lead, to be reduced.
    pub(crate) fn add_row(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), EngineError> {
        let row = self.multiple(polynomial, lead)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds the multiple of a basis element that has this lead, as its pivot.
    pub(crate) fn add_pivot(&mut self, polynomial: u32, lead: &[u64]) -> Result<(), EngineError> {
        let row = self.multiple(polynomial, lead)?;
        self.pivots.resize(self.lists.table().len(), None);
        self.pivots[row.lead as usize] = Some(row);
        Ok(())
    }

    /// Adds a polynomial whose tail alone is to be reduced. The lead of such a row is never read.
    pub(crate) fn add_tail(&mut self, polynomial: u32) {
        let tail = self.tail_list(polynomial, Packed::from_elem(0, self.layout.words));
        self.rows.push(Row { polynomial, lead: 0, tail });
    }

    /// Adds a polynomial that is not among the supports, under this number, to have its tail reduced.
    pub(crate) fn add_outside_tail(&mut self, polynomial: u32, support: &'a Support) {
        let tail = self.lists.promise(&Packed::from_elem(0, self.layout.words), &support.tail);
        self.rows.push(Row { polynomial, lead: 0, tail });
    }

    /// The matrix over a field, with the pivots that `reducer` chooses.
    pub(crate) fn finish(
        mut self,
        reducer: impl Fn(&[u64]) -> Option<u32> + Sync,
    ) -> Result<(Matrix, FreeColumns), EngineError> {
        self.add_reducers(reducer)?;
        let (matrix, free) = self.number_columns(true);
        debug_assert!(matrix.has_pivots_first());
        Ok((matrix, free))
    }

    /// The matrix with all columns in monomial order, and the pivots that `reducer` chooses.
    pub(crate) fn finish_in_order(
        mut self,
        reducer: impl Fn(&[u64]) -> Option<u32> + Sync,
    ) -> Result<(Matrix, FreeColumns), EngineError> {
        self.add_reducers(reducer)?;
        Ok(self.number_columns(false))
    }

    /// Goes in waves: the pivots for one wave's monomials bring those of the next.
    fn add_reducers(
        &mut self,
        reducer: impl Fn(&[u64]) -> Option<u32> + Sync,
    ) -> Result<(), EngineError> {
        // The monomials from `first` on have not been looked at.
        let (mut first, mut spent, mut reducers) = (0, 0, Vec::new());
        loop {
            let promised = self.lists.promised();
            if promised > MOST_ENTRIES {
                return Err(EngineError::TooLarge);
            }
            // A competing route is suspended here, before the entries take any memory.
            self.control.spend(if self.is_metered { (promised - spent) as u64 } else { 0 })?;
            spent = promised;
            self.lists.fill(self.control)?;
            let table = self.lists.table();
            if first == table.len() {
                return Ok(());
            }
            self.pivots.resize(table.len(), None);
            if self.settings.negligible.is_some() {
                self.cancel_negligible(first);
            }
            let table = self.lists.table();
            reducers.resize(table.len() - first, None);
            let seek = |reducers: &mut [Option<u32>], first: usize| {
                for (found, id) in reducers.iter_mut().zip(first..) {
                    *found =
                        self.pivots[id].is_none().then(|| reducer(table.get(id as u32))).flatten();
                }
            };
            if reducers.len() < 2 * MONOMIALS_IN_A_SHARE {
                seek(&mut reducers, first);
            } else {
                let shares = reducers
                    .chunks_mut(MONOMIALS_IN_A_SHARE)
                    .zip((first..).step_by(MONOMIALS_IN_A_SHARE))
                    .collect();
                let outcomes = self.control.map(shares, |(reducers, first)| {
                    self.control.check().map(|()| seek(reducers, first))
                });
                outcomes.into_iter().collect::<Result<(), _>>()?;
            }
            for (&found, lead) in reducers.iter().zip(first as u32..) {
                let Some(polynomial) = found else { continue };
                let own = &self.supports[polynomial as usize].lead;
                let tail = self.tail_list(polynomial, quotient(self.lists.table().get(lead), own));
                self.pivots[lead as usize] = Some(Row { polynomial, lead, tail });
            }
            first += reducers.len();
        }
    }

    /// Gives each negligible monomial from `first` on a pivot without a tail, which just deletes it.
    /// Any polynomial serves for its one coefficient.
    fn cancel_negligible(&mut self, first: usize) {
        let one = Packed::from_elem(0, self.layout.words);
        for lead in first as u32..self.pivots.len() as u32 {
            if self.settings.is_negligible(&self.layout, self.lists.table().get(lead)) {
                let tail = self.lists.promise(&one, &[]);
                self.pivots[lead as usize] = Some(Row { polynomial: 0, lead, tail });
            }
        }
    }

    fn number_columns(self, pivots_first: bool) -> (Matrix, FreeColumns) {
        let Self { settings, control, layout, lists, rows, pivots, shared, .. } = self;
        let mut matrix = Matrix { rows, columns: pivots.len(), ..Matrix::default() };
        let mut free =
            sorting::descending(settings, &layout, lists.table().since(0), Some(control));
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
        let mut monomials = Vec::with_capacity(free.len() * layout.words);
        free.iter().for_each(|&id| monomials.extend_from_slice(lists.table().get(id)));
        (matrix.entries, matrix.lists) = lists.into_columns(&columns, control);
        (matrix, FreeColumns { words: layout.words, monomials })
    }
}

/// Pivots that share a tail move to the place of the last of them, so that one pass over its columns serves
/// them all. The tail's monomials are less than that pivot's lead too, so the matrix stays triangular.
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
    pub(crate) fn new(words: usize, monomials: Vec<u64>) -> Self {
        Self { words, monomials }
    }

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
            if list.len() < SHORTEST_SHARED_TAIL {
                new()
            } else {
                *known.entry(list).or_insert_with(new)
            }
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

    pub(crate) fn supports<C>(&self, rows: &[NewRow<C>], control: &Control) -> Vec<Support> {
        let tails = self.tails(rows.iter().map(|row| &row.columns[1..]), control);
        rows.iter()
            .zip(tails)
            .map(|(row, tail)| Support { lead: self.get(row.columns[0]).into(), tail })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use multirees_poly::{Monomial, PolyRing};
    use multirees_rings::Rationals;

    use super::*;
    use crate::monomials::{Leads, random_exponents};

    #[test]
    fn exactly_the_reducible_monomials_get_pivots() {
        for (variables, threads) in [(4, 1), (9, 2), (40, 1)] {
            let ring = PolyRing::new(Rationals, (0..variables).map(|i| format!("x{i}"))).unwrap();
            let sum = |monomials: &[Monomial]| {
                ring.sum(monomials.iter().map(|m| ring.monomial(m).unwrap())).unwrap()
            };
            let variable = |i: usize| Monomial::power(variables, i % variables, 1);
            let quadric = |i: usize| {
                sum(&Vec::from_iter(
                    (0..3).map(|j| variable(i + j).checked_mul(&variable(i * j)).unwrap()),
                ))
            };
            let target = sum(&random_exponents(variables, 2, 5)) + quadric(0) + quadric(1);
            let polynomials = [quadric(0), quadric(1), quadric(variables - 2), target];

            let layout = Layout::fitting(variables, 2);
            let supports = polynomials.each_ref().map(|f| Support::of(&layout, f.monomials()));
            let mut leads = Leads::new(layout);
            (0..3).for_each(|i| leads.push(&supports[i].lead, i as u32));
            let (settings, control) = (Settings::new(&ring), Control::new().with_threads(threads));
            let mut builder = Builder::new(&settings, layout, &supports, &control);
            builder.add_row(3, &supports[3].lead).unwrap();
            let (matrix, free) = builder.finish(|m| leads.reducer(m)).unwrap();

            // A row's monomials follow from its lead, and each must be found in its column.
            let unpack = |words: &[u64]| layout.exponents(words).collect::<Monomial>();
            let mut columns = vec![None; matrix.pivots.len()];
            columns.extend((0..matrix.free_columns()).map(|j| Some(unpack(free.get(j as u32)))));
            columns[matrix.rows[0].lead as usize] = Some(unpack(&supports[3].lead));
            for row in matrix.rows.iter().chain(&matrix.pivots) {
                let f = &polynomials[row.polynomial as usize];
                let multiplier = columns[row.lead as usize]
                    .clone()
                    .unwrap()
                    .colon(f.leading_monomial().unwrap());
                assert_eq!(matrix.list(row.tail).len(), f.term_count() - 1);
                for (monomial, &column) in f.monomials().skip(1).zip(matrix.list(row.tail)) {
                    let product = multiplier.checked_mul(monomial).unwrap();
                    assert_eq!(*columns[column as usize].get_or_insert(product.clone()), product);
                }
            }
            let columns = Vec::from_iter(columns.into_iter().map(Option::unwrap));
            let (reducible, standard) = columns.split_at(matrix.pivots.len());
            assert!(!reducible.is_empty() && reducible.iter().all(|m| leads.ideal().contains(m)));
            assert!(!standard.iter().any(|m| leads.ideal().contains(m)));
            assert!(standard.is_sorted_by(|a, b| ring.order().compare(a, b).is_gt()));
        }
    }
}
