//! Elimination modulo a prime below 2³¹, eight rows at a time.
//!
//! Each column holds one vector of eight sums, so a sparse pivot costs one vector operation for
//! each of its entries. What remains on the free columns goes to an echelon form in [blocks](super::blocks).
//!
//! Most rows of F4 reduce to zero. The rows are taken one by one [while that pays](super::cost_model).
//! Random combinations of the rest find their span in about as many reductions as it has dimensions.

use std::sync::atomic::{AtomicBool, Ordering};

use multirees_kernels::{LANES, Sums, Words};

use super::blocks::{Batch, BlockEchelon, cancelling};
use super::cost_model::CostModel;
use super::modular::SmallPrime;
use super::reduction::{Demand, Echelon, Reduction, vanishing_draws};
use crate::error::EngineError;
use crate::matrix::Row;
use crate::tuning::{FEW_ROWS, PARALLEL_LANES};

struct Sweeps<'a> {
    prime: &'a SmallPrime,
    reduction: &'a Reduction<'a, u32>,
}

pub(super) fn eliminate(
    prime: &SmallPrime,
    reduction: &Reduction<'_, u32>,
) -> Result<Echelon<u32>, EngineError> {
    let matrix = reduction.matrix;
    let sweeps = Sweeps { prime, reduction };
    if reduction.demand == Demand::Tails {
        return sweeps.tails();
    }
    let (blocks, mut sources) = (BlockEchelon::new(prime, matrix.free_columns()), Vec::new());
    if reduction.control.certify() || matrix.rows.len() <= 2 * LANES + sweeps.needed_zeros() {
        sweeps.insert_own(&blocks, &matrix.rows, &mut sources, |_, _| true)?;
    } else if reduction.demand == Demand::Span {
        sweeps.find_span(&blocks)?;
    } else {
        sweeps.find_sources(&blocks, &mut sources)?;
    }
    Ok(Echelon { rows: blocks.into_rows(reduction.control)?, sources })
}

impl Sweeps<'_> {
    fn find_span(&self, blocks: &BlockEchelon<'_>) -> Result<(), EngineError> {
        let matrix = self.reduction.matrix;
        let (mut rest, mut sources) = (&matrix.rows[..], Vec::new());
        if rest.len() >= FEW_ROWS {
            let mut costs = CostModel::new(matrix);
            rest = self.insert_own(blocks, rest, &mut sources, |p, n| costs.book(p, n))?;
        }
        self.reduction.skip(rest.len());
        self.insert_combinations(
            blocks,
            rest,
            matrix.free_columns().min(self.reduction.rank).saturating_sub(sources.len()),
        )
    }

    /// A combination is no source, so it only tells whether the own rows must go on.
    fn find_sources(
        &self,
        blocks: &BlockEchelon<'_>,
        sources: &mut Vec<usize>,
    ) -> Result<(), EngineError> {
        let (mut rest, mut costs) =
            (&self.reduction.matrix.rows[..], CostModel::new(self.reduction.matrix));
        while !rest.is_empty() {
            rest = self.insert_own(blocks, rest, sources, |p, n| costs.book(p, n))?;
            if rest.len() > 2 * LANES && self.combinations_vanish(blocks, rest)? {
                self.reduction.skip(rest.len());
                break;
            }
            costs.postpone_switch();
        }
        Ok(())
    }

    /// Reduces batch 0, 1, ... by the pivots. `finish` empties the sums of the free columns, and
    /// `consume` gets its results in order, with the products of the sweep, until it returns false.
    fn each_batch<T: Send>(
        &self,
        batches: usize,
        load: impl Fn(usize, &mut [Sums]) + Sync,
        finish: impl Fn(usize, &mut [Sums]) -> T + Sync,
        mut consume: impl FnMut(T, usize) -> bool + Send,
    ) -> Result<(), EngineError> {
        let (reduction, is_over, mut outcome) = (self.reduction, AtomicBool::new(false), Ok(()));
        // A thread's sums are all zero between its sweeps.
        let produce = |sums: &mut Vec<Sums>, batch| {
            sums.resize(reduction.matrix.columns, Sums::default());
            load(batch, sums);
            let products = sweep(self.prime, reduction, sums, &is_over)?;
            Some((finish(batch, &mut sums[reduction.matrix.pivots.len()..]), products))
        };
        let control = reduction.control.parallel_if(reduction.matrix.weight() >= PARALLEL_LANES);
        control.pipeline(batches, produce, |result| {
            outcome = reduction.control.check();
            let goes_on =
                outcome.is_ok() && result.is_some_and(|(t, products)| consume(t, products));
            is_over.store(!goes_on, Ordering::Relaxed);
            goes_on
        });
        Ok(outcome?)
    }

    fn needed_zeros(&self) -> usize {
        vanishing_draws(self.prime.field.modulus())
    }

    fn load_own(&self, rows: &[Row], sums: &mut [Sums]) {
        for (lane, row) in rows.iter().enumerate() {
            let coefficients = self.reduction.coefficients(row);
            if self.reduction.demand != Demand::Tails {
                sums[row.lead as usize].set(lane, coefficients[0]);
            }
            let tail = self.reduction.matrix.list(row.tail).iter().zip(&coefficients[1..]);
            tail.for_each(|(&column, &c)| sums[column as usize].set(lane, c));
        }
    }

    /// Eight random combinations of `rows`, which are sorted by their tails.
    fn load_combinations(&self, rows: &[Row], draw: usize, sums: &mut [Sums]) {
        let (prime, reduction) = (self.prime, self.reduction);
        let (mut random, mut group) = (reduction.random(draw), Vec::new());
        for same_tail in rows.chunk_by(|a, b| a.tail == b.tail) {
            group.clear();
            for row in same_tail {
                let factors: Words =
                    std::array::from_fn(|_| random.below(prime.field.modulus()) as u32);
                let (lead, tail) = reduction.coefficients(row).split_at(1);
                prime.moduli.scatter(sums, &[row.lead], &[(factors, lead)]);
                group.push((factors, tail));
            }
            prime.moduli.scatter(sums, reduction.matrix.list(same_tail[0].tail), &group);
        }
    }

    fn tails(&self) -> Result<Echelon<u32>, EngineError> {
        let (batches, mut rows) =
            (Vec::from_iter(self.reduction.matrix.rows.chunks(LANES)), Vec::new());
        let load = |index: usize, sums: &mut _| self.load_own(batches[index], sums);
        let finish = |index: usize, sums: &mut [Sums]| {
            let batch = Batch::take(&self.prime.moduli, sums);
            let row = |(lane, row)| batch.row(lane, None, self.reduction.coefficients(row)[0]);
            Vec::from_iter(batches[index].iter().enumerate().map(row))
        };
        self.each_batch(batches.len(), load, finish, |batch, _| {
            rows.extend(batch);
            true
        })?;
        Ok(Echelon { rows, sources: Vec::new() })
    }

    /// Inserts the last `rows` of the matrix, and notes those that are independent of all before.
    /// `goes_on` gets the products and the new rows of each batch. Returns the rows that are left.
    fn insert_own<'r>(
        &self,
        blocks: &BlockEchelon<'_>,
        rows: &'r [Row],
        sources: &mut Vec<usize>,
        mut goes_on: impl FnMut(usize, usize) -> bool + Send,
    ) -> Result<&'r [Row], EngineError> {
        let (batches, all) = (Vec::from_iter(rows.chunks(LANES)), &self.reduction.matrix.rows);
        let load = |index: usize, sums: &mut _| self.load_own(batches[index], sums);
        let (finish, mut scratch) = (|_, sums: &mut _| blocks.reduce(sums), Vec::new());
        let mut rest = rows;
        self.each_batch(batches.len(), load, finish, |mut batch, products| {
            let (first, known) = (all.len() - rest.len(), sources.len());
            let is_new = blocks.insert(&mut batch, &mut scratch);
            sources.extend((0..LANES).filter(|&lane| is_new[lane]).map(|lane| first + lane));
            rest = &rest[LANES.min(rest.len())..];
            if sources.len() >= self.reduction.rank {
                rest = &[];
                return false;
            }
            goes_on(products + batch.products, sources.len() - known)
        })?;
        Ok(rest)
    }

    /// Inserts combinations until they span `rows`, for which at most `room` new rows are needed.
    fn insert_combinations(
        &self,
        blocks: &BlockEchelon<'_>,
        rows: &[Row],
        room: usize,
    ) -> Result<(), EngineError> {
        let (mut vanished, mut missing) = (0, rows.len().min(room));
        let (rows, needed_zeros, mut scratch) = (by_tail(rows), self.needed_zeros(), Vec::new());
        let load = |draw, sums: &mut _| self.load_combinations(&rows, draw, sums);
        let batches = if missing == 0 { 0 } else { usize::MAX };
        let finish = |_, sums: &mut _| blocks.reduce(sums);
        self.each_batch(batches, load, finish, |mut batch, _| {
            blocks.insert(&mut batch, &mut scratch).into_iter().all(|is_new| {
                (vanished, missing) =
                    if is_new { (0, missing - 1) } else { (vanished + 1, missing) };
                vanished < needed_zeros && missing > 0
            })
        })
    }

    /// Whether `rows` lie in the span, as far as random combinations tell.
    fn combinations_vanish(
        &self,
        blocks: &BlockEchelon<'_>,
        rows: &[Row],
    ) -> Result<bool, EngineError> {
        let (rows, batches, mut vanish) =
            (by_tail(rows), self.needed_zeros().div_ceil(LANES), true);
        // Each test of a matrix has fewer rows than the one before, and so draws of its own.
        let first = rows.len() * batches;
        let load = |draw, sums: &mut _| self.load_combinations(&rows, first + draw, sums);
        let finish = |_, sums: &mut _| blocks.reduce(sums).is_zero();
        self.each_batch(batches, load, finish, |is_zero, _| {
            vanish = is_zero;
            is_zero
        })?;
        Ok(vanish)
    }
}

fn by_tail(rows: &[Row]) -> Vec<Row> {
    let mut rows = rows.to_vec();
    rows.sort_unstable_by_key(|row| row.tail);
    rows
}

/// Reduces eight rows by the pivots, and counts the products. It breaks off once they are no
/// longer wanted.
fn sweep(
    prime: &SmallPrime,
    reduction: &Reduction<'_, u32>,
    sums: &mut [Sums],
    is_over: &AtomicBool,
) -> Option<usize> {
    let (moduli, mut group, mut products) = (&prime.moduli, Vec::new(), 0);
    for same_tail in reduction.matrix.pivots.chunk_by(|a, b| a.tail == b.tail) {
        if is_over.load(Ordering::Relaxed) {
            return None;
        }
        group.clear();
        for pivot in same_tail {
            if let Some(factors) = cancelling(moduli, &mut sums[pivot.lead as usize]) {
                group.push((factors, &reduction.coefficients(pivot)[1..]));
            }
        }
        if !group.is_empty() {
            let columns = reduction.matrix.list(same_tail[0].tail);
            moduli.scatter(sums, columns, &group);
            products += group.len() * columns.len();
        }
    }
    Some(products)
}
