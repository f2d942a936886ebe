//! The reduction of one row, in a dense array of sums, over any field.

use super::arithmetic::Arithmetic;
use super::reduction::{Demand, Reduction};
use crate::error::EngineError;
use crate::matrix::{NewRow, Row, Touched};

const NONE: u32 = u32::MAX;

pub(super) struct Eliminator<'a, A: Arithmetic> {
    arithmetic: &'a A,
    reduction: &'a Reduction<'a, A::Coefficient>,
    sums: Vec<A::Sum>,
    touched: Touched,
    /// For each free column, the new row that leads there.
    leaders: Vec<u32>,
    work: usize,
}

impl<'a, A: Arithmetic> Eliminator<'a, A> {
    pub(super) fn new(arithmetic: &'a A, reduction: &'a Reduction<'a, A::Coefficient>) -> Self {
        let columns = reduction.matrix.columns;
        let (sums, leaders) =
            (vec![arithmetic.zero(); columns], vec![NONE; reduction.matrix.free_columns()]);
        Self {
            arithmetic,
            reduction,
            sums,
            touched: Touched::new(columns, reduction.matrix.is_dense()),
            leaders,
            work: 0,
        }
    }

    pub(super) fn set(&mut self, offset: usize, columns: &[u32], coefficients: &[A::Coefficient]) {
        self.touched.mark(offset, columns);
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            self.sums[offset + column as usize] = self.arithmetic.load(coefficient);
        }
    }

    pub(super) fn load(&mut self, row: &Row) {
        let (lead, tail) = self.reduction.coefficients(row).split_at(1);
        if self.reduction.demand != Demand::Tails {
            self.set(0, &[row.lead], lead);
        }
        self.set(0, self.reduction.matrix.list(row.tail), tail);
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        offset: usize,
        columns: &[u32],
        rows: &[(A::Coefficient, &[A::Coefficient])],
    ) {
        self.touched.mark(offset, columns);
        self.arithmetic.add_rows(&mut self.sums[offset..], columns, rows);
        self.work += columns.len() + 1;
    }

    /// Empties the sums from column `start` on into a row that no pivot and none of `rows`
    /// reduces. `coefficients` is the part of the row that is already final.
    pub(super) fn reduce(
        &mut self,
        start: usize,
        coefficients: Vec<A::Coefficient>,
        rows: &[NewRow<A::Coefficient>],
    ) -> Result<NewRow<A::Coefficient>, EngineError> {
        let (arithmetic, reduction) = (self.arithmetic, self.reduction);
        let pivots = &reduction.matrix.pivots;
        let mut result = NewRow { columns: Vec::new(), coefficients };
        let (mut next, mut group) = (start, Vec::new());
        while let Some(column) = self.touched.next(next) {
            next = column + 1;
            let Some(entry) = arithmetic.take(&mut self.sums[column]) else { continue };
            let mut cancel = |sums: &mut [A::Sum], entry, row| {
                let (row, group): (&[A::Coefficient], &mut Vec<(_, _)>) = (row, &mut group);
                let (scale, factor) = arithmetic.cancel(entry, &row[0]);
                if let Some(scale) = scale {
                    let earlier = group.iter_mut().map(|(factor, _)| factor);
                    arithmetic.rescale(&scale, sums, result.coefficients.iter_mut().chain(earlier));
                }
                group.push((factor, &row[1..]));
            };
            if let Some(pivot) = pivots.get(column) {
                cancel(&mut self.sums[next..], entry, reduction.coefficients(pivot));
                for twin in pivots[next..].iter().take_while(|twin| twin.tail == pivot.tail) {
                    next += 1;
                    if let Some(entry) = arithmetic.take(&mut self.sums[next - 1]) {
                        cancel(&mut self.sums[next..], entry, reduction.coefficients(twin));
                    }
                }
                self.add(0, reduction.matrix.list(pivot.tail), &group);
            } else if let Some(row) = rows.get(self.leaders[column - pivots.len()] as usize) {
                cancel(&mut self.sums[next..], entry, &row.coefficients);
                self.add(pivots.len(), &row.columns[1..], &group);
                arithmetic.remove_content(&mut self.sums[next..], &mut result.coefficients);
            } else {
                result.columns.push((column - pivots.len()) as u32);
                result.coefficients.push(entry);
            }
            group.clear();
            if self.work > A::WORK_BETWEEN_CHECKS {
                self.work = 0;
                reduction.control.check()?;
            }
        }
        Ok(result)
    }

    pub(super) fn reduce_tail(&mut self, row: &Row) -> Result<NewRow<A::Coefficient>, EngineError> {
        self.load(row);
        let mut reduced = self.reduce(0, vec![self.reduction.coefficients(row)[0].clone()], &[])?;
        self.arithmetic.normalize(&mut reduced.coefficients)?;
        Ok(reduced)
    }

    /// Reduces the sums from column `start` on, and adds what remains to `rows`.
    pub(super) fn insert(
        &mut self,
        start: usize,
        rows: &mut Vec<NewRow<A::Coefficient>>,
    ) -> Result<bool, EngineError> {
        let mut row = self.reduce(start, Vec::new(), rows)?;
        let Some(&lead) = row.columns.first() else { return Ok(false) };
        self.arithmetic.normalize(&mut row.coefficients)?;
        self.leaders[lead as usize] = rows.len() as u32;
        rows.push(row);
        Ok(true)
    }

    /// Makes the echelon form reduced, and sorts it.
    pub(super) fn back_substitute(
        &mut self,
        rows: &mut [NewRow<A::Coefficient>],
    ) -> Result<(), EngineError> {
        let offset = self.reduction.matrix.pivots.len();
        rows.sort_unstable_by_key(|row| row.columns[0]);
        rows.iter().zip(0..).for_each(|(row, i)| self.leaders[row.columns[0] as usize] = i);
        for i in (0..rows.len()).rev() {
            let NewRow { columns, coefficients } = &rows[i];
            if columns[1..].iter().all(|&column| self.leaders[column as usize] == NONE) {
                continue;
            }
            self.set(offset, &columns[1..], &coefficients[1..]);
            let mut row =
                self.reduce(offset + columns[1] as usize, coefficients[..1].to_vec(), rows)?;
            row.columns.insert(0, columns[0]);
            self.arithmetic.normalize(&mut row.coefficients)?;
            rows[i] = row;
        }
        Ok(())
    }
}
