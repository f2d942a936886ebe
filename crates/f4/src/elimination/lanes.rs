//! Elimination modulo a prime below 2³¹, eight rows at a time.
//!
//! Each column holds one vector of eight sums, so a sparse pivot costs one vector operation for
//! each of its entries. What remains on the free columns goes to an echelon form in [tiers](super::tiers).
//!
//! Most rows of F4 reduce to zero. The rows are taken one by one [while that pays](super::savings).
//! Random combinations of the rest find their span in about as many reductions as it has dimensions.

use std::sync::atomic::{AtomicBool, Ordering};

use multirees_linalg::vector::{LANES, Sums, Words};

use super::savings::Savings;
use super::tiers::{Batch, Tiers, cancelling};
use super::{Demand, Echelon, SmallPrime, Task, vanishing_draws};
use crate::f4::{Row, Stop};

/// A sweep goes to another thread if it makes about so many products.
const PARALLEL_WEIGHT: usize = 1 << 15;

/// Fewer rows than this seldom span more than one batch of combinations finds.
const FEW_ROWS: usize = 12 * LANES;

struct Sweeps<'a> {
    prime: &'a SmallPrime,
    task: &'a Task<'a, u32>,
}

pub(super) fn eliminate(prime: &SmallPrime, task: &Task<'_, u32>) -> Result<Echelon<u32>, Stop> {
    let matrix = task.matrix;
    let sweeps = Sweeps { prime, task };
    if task.demand == Demand::Tails {
        return sweeps.tails();
    }
    let (tiers, mut sources) = (Tiers::new(prime, matrix.free_columns()), Vec::new());
    if task.control.certify() || matrix.rows.len() <= 2 * LANES + sweeps.patience() {
        sweeps.insert_own(&tiers, &matrix.rows, &mut sources, |_, _| true)?;
    } else if task.demand == Demand::Span {
        sweeps.find_span(&tiers)?;
    } else {
        sweeps.find_sources(&tiers, &mut sources)?;
    }
    Ok(Echelon { rows: tiers.into_rows(task.control)?, sources })
}

impl Sweeps<'_> {
    fn find_span(&self, tiers: &Tiers<'_>) -> Result<(), Stop> {
        let matrix = self.task.matrix;
        let (mut rest, mut sources) = (&matrix.rows[..], Vec::new());
        if rest.len() >= FEW_ROWS {
            let mut savings = Savings::new(matrix);
            rest = self.insert_own(tiers, rest, &mut sources, |p, n| savings.book(p, n))?;
        }
        self.task.skip(rest.len());
        self.insert_combinations(tiers, rest, matrix.free_columns() - sources.len())
    }

    /// A combination is no source, so it only tells whether the own rows must go on.
    fn find_sources(&self, tiers: &Tiers<'_>, sources: &mut Vec<usize>) -> Result<(), Stop> {
        let (mut rest, mut savings) = (&self.task.matrix.rows[..], Savings::new(self.task.matrix));
        while !rest.is_empty() {
            rest = self.insert_own(tiers, rest, sources, |p, n| savings.book(p, n))?;
            if rest.len() > 2 * LANES && self.combinations_vanish(tiers, rest)? {
                self.task.skip(rest.len());
                break;
            }
            savings.persevere();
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
    ) -> Result<(), Stop> {
        let (task, is_over, mut outcome) = (self.task, AtomicBool::new(false), Ok(()));
        // A thread's sums are all zero between its sweeps.
        let produce = |sums: &mut Vec<Sums>, batch| {
            sums.resize(task.matrix.columns, Sums::default());
            load(batch, sums);
            let products = sweep(self.prime, task, sums, &is_over)?;
            Some((finish(batch, &mut sums[task.matrix.pivots.len()..]), products))
        };
        let control = task.control.parallel_if(task.matrix.weight() >= PARALLEL_WEIGHT);
        control.pipeline(batches, produce, |result| {
            outcome = task.control.check();
            let goes_on =
                outcome.is_ok() && result.is_some_and(|(t, products)| consume(t, products));
            is_over.store(!goes_on, Ordering::Relaxed);
            goes_on
        });
        Ok(outcome?)
    }

    fn patience(&self) -> usize {
        vanishing_draws(self.prime.field.modulus())
    }

    fn load_own(&self, rows: &[Row], sums: &mut [Sums]) {
        for (lane, row) in rows.iter().enumerate() {
            let coefficients = self.task.coefficients(row);
            if self.task.demand != Demand::Tails {
                sums[row.lead as usize].set(lane, coefficients[0]);
            }
            let tail = self.task.matrix.list(row.tail).iter().zip(&coefficients[1..]);
            tail.for_each(|(&column, &c)| sums[column as usize].set(lane, c));
        }
    }

    /// Eight random combinations of `rows`, which are sorted by their tails.
    fn load_combinations(&self, rows: &[Row], draw: usize, sums: &mut [Sums]) {
        let (prime, task) = (self.prime, self.task);
        let (mut random, mut group) = (task.random(draw), Vec::new());
        for same_tail in rows.chunk_by(|a, b| a.tail == b.tail) {
            group.clear();
            for row in same_tail {
                let factors: Words =
                    std::array::from_fn(|_| random.below(prime.field.modulus()) as u32);
                let (lead, tail) = task.coefficients(row).split_at(1);
                prime.moduli.scatter(sums, &[row.lead], &[(factors, lead)]);
                group.push((factors, tail));
            }
            prime.moduli.scatter(sums, task.matrix.list(same_tail[0].tail), &group);
        }
    }

    fn tails(&self) -> Result<Echelon<u32>, Stop> {
        let (batches, mut rows) = (Vec::from_iter(self.task.matrix.rows.chunks(LANES)), Vec::new());
        let load = |index: usize, sums: &mut _| self.load_own(batches[index], sums);
        let finish = |index: usize, sums: &mut [Sums]| {
            let batch = Batch::take(&self.prime.moduli, sums);
            let row = |(lane, row)| batch.row(lane, None, self.task.coefficients(row)[0]);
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
        tiers: &Tiers<'_>,
        rows: &'r [Row],
        sources: &mut Vec<usize>,
        mut goes_on: impl FnMut(usize, usize) -> bool + Send,
    ) -> Result<&'r [Row], Stop> {
        let (batches, all) = (Vec::from_iter(rows.chunks(LANES)), &self.task.matrix.rows);
        let load = |index: usize, sums: &mut _| self.load_own(batches[index], sums);
        let (finish, mut scratch) = (|_, sums: &mut _| tiers.reduce(sums), Vec::new());
        let mut rest = rows;
        self.each_batch(batches.len(), load, finish, |mut batch, products| {
            let (first, known) = (all.len() - rest.len(), sources.len());
            let is_new = tiers.insert(&mut batch, &mut scratch);
            sources.extend((0..LANES).filter(|&lane| is_new[lane]).map(|lane| first + lane));
            rest = &rest[LANES.min(rest.len())..];
            goes_on(products + batch.products, sources.len() - known)
        })?;
        Ok(rest)
    }

    /// Inserts combinations until they span `rows`, for which at most `room` new rows are needed.
    fn insert_combinations(
        &self,
        tiers: &Tiers<'_>,
        rows: &[Row],
        room: usize,
    ) -> Result<(), Stop> {
        let (mut vanished, mut missing) = (0, rows.len().min(room));
        let (rows, patience, mut scratch) = (by_tail(rows), self.patience(), Vec::new());
        let load = |draw, sums: &mut _| self.load_combinations(&rows, draw, sums);
        let batches = if missing == 0 { 0 } else { usize::MAX };
        let finish = |_, sums: &mut _| tiers.reduce(sums);
        self.each_batch(batches, load, finish, |mut batch, _| {
            tiers.insert(&mut batch, &mut scratch).into_iter().all(|is_new| {
                (vanished, missing) =
                    if is_new { (0, missing - 1) } else { (vanished + 1, missing) };
                vanished < patience && missing > 0
            })
        })
    }

    /// Whether `rows` lie in the span, as far as random combinations tell.
    fn combinations_vanish(&self, tiers: &Tiers<'_>, rows: &[Row]) -> Result<bool, Stop> {
        let (rows, batches, mut vanish) = (by_tail(rows), self.patience().div_ceil(LANES), true);
        // Each test of a matrix has fewer rows than the one before, and so draws of its own.
        let first = rows.len() * batches;
        let load = |draw, sums: &mut _| self.load_combinations(&rows, first + draw, sums);
        let finish = |_, sums: &mut _| tiers.reduce(sums).is_zero();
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
    task: &Task<'_, u32>,
    sums: &mut [Sums],
    is_over: &AtomicBool,
) -> Option<usize> {
    let (moduli, mut group, mut products) = (&prime.moduli, Vec::new(), 0);
    for same_tail in task.matrix.pivots.chunk_by(|a, b| a.tail == b.tail) {
        if is_over.load(Ordering::Relaxed) {
            return None;
        }
        group.clear();
        for pivot in same_tail {
            if let Some(factors) = cancelling(moduli, &mut sums[pivot.lead as usize]) {
                group.push((factors, &task.coefficients(pivot)[1..]));
            }
        }
        if !group.is_empty() {
            let columns = task.matrix.list(same_tail[0].tail);
            moduli.scatter(sums, columns, &group);
            products += group.len() * columns.len();
        }
    }
    Some(products)
}
