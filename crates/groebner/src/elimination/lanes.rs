//! Elimination modulo a prime below 2³¹, eight rows at a time.
//!
//! Each column holds one vector of eight sums, so a sparse pivot costs one vector operation for
//! each of its entries. What remains on the free columns goes to an echelon form in [tiers](super::tiers).
//!
//! Most rows of F4 reduce to zero. Random combinations of all rows find the span in about as many
//! reductions as it has dimensions.

use std::sync::atomic::{AtomicBool, Ordering};

use multirees_linalg::vector::{LANES, Sums, Words};

use super::tiers::{Batch, Tiers, cancelling};
use super::{Demand, Echelon, SmallPrime, Task, vanishing_draws};
use crate::f4::{Row, Stop};

/// A sweep goes to another thread if it makes about so many products.
const PARALLEL_WEIGHT: usize = 1 << 15;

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
    let patience = vanishing_draws(prime.field.modulus());
    let randomise = !task.control.certify() && matrix.rows.len() > 2 * LANES + patience;
    let tiers = Tiers::new(prime, matrix.free_columns());
    let sources = match task.demand {
        Demand::Span if randomise => sweeps.random_span(&tiers, patience).map(|()| Vec::new())?,
        _ => sweeps.span(&tiers)?,
    };
    Ok(Echelon { rows: tiers.into_rows(task.control)?, sources })
}

impl Sweeps<'_> {
    /// Reduces batch 0, 1, ... by the pivots. `finish` empties the sums of the free columns, and
    /// `consume` gets its results in order until it returns false.
    fn each_batch<T: Send>(
        &self,
        batches: usize,
        load: impl Fn(usize, &mut [Sums]) + Sync,
        finish: impl Fn(usize, &mut [Sums]) -> T + Sync,
        mut consume: impl FnMut(T) -> bool + Send,
    ) -> Result<(), Stop> {
        let (task, is_over, mut outcome) = (self.task, AtomicBool::new(false), Ok(()));
        // A thread's sums are all zero between its sweeps.
        let produce = |sums: &mut Vec<Sums>, batch| {
            sums.resize(task.matrix.columns, Sums::default());
            load(batch, sums);
            sweep(self.prime, task, sums, &is_over)
                .then(|| finish(batch, &mut sums[task.matrix.pivots.len()..]))
        };
        let control = task.control.parallel_if(task.matrix.weight() >= PARALLEL_WEIGHT);
        control.pipeline(batches, produce, |result| {
            outcome = task.control.check();
            let goes_on = outcome.is_ok() && result.is_some_and(&mut consume);
            is_over.store(!goes_on, Ordering::Relaxed);
            goes_on
        });
        Ok(outcome?)
    }

    fn own_batches(&self) -> usize {
        self.task.matrix.rows.len().div_ceil(LANES)
    }

    fn own_rows(&self, batch: usize) -> impl Iterator<Item = (usize, &Row)> {
        self.task.matrix.rows[batch * LANES..].iter().take(LANES).enumerate()
    }

    fn load_own_rows(&self, batch: usize, sums: &mut [Sums]) {
        for (lane, row) in self.own_rows(batch) {
            let coefficients = self.task.coefficients(row);
            if self.task.demand != Demand::Tails {
                sums[row.lead as usize].set(lane, coefficients[0]);
            }
            let tail = self.task.matrix.list(row.tail).iter().zip(&coefficients[1..]);
            tail.for_each(|(&column, &c)| sums[column as usize].set(lane, c));
        }
    }

    fn tails(&self) -> Result<Echelon<u32>, Stop> {
        let finish = |index, sums: &mut [Sums]| {
            let batch = Batch::take(&self.prime.moduli, sums);
            let row = |(lane, row)| batch.row(lane, None, self.task.coefficients(row)[0]);
            Vec::from_iter(self.own_rows(index).map(row))
        };
        let (load, mut rows) = (|batch, sums: &mut _| self.load_own_rows(batch, sums), Vec::new());
        self.each_batch(self.own_batches(), load, finish, |batch| {
            rows.extend(batch);
            true
        })?;
        Ok(Echelon { rows, sources: Vec::new() })
    }

    /// Inserts batches, and tells `goes_on` for each row whether it was independent.
    fn insert(
        &self,
        tiers: &Tiers<'_>,
        batches: usize,
        load: impl Fn(usize, &mut [Sums]) + Sync,
        mut goes_on: impl FnMut(bool) -> bool + Send,
    ) -> Result<(), Stop> {
        let (finish, mut scratch) = (|_, sums: &mut _| tiers.reduce(sums, 0), Vec::new());
        self.each_batch(batches, load, finish, |batch| {
            tiers.insert(batch, &mut scratch).into_iter().all(&mut goes_on)
        })
    }

    /// Returns the rows that are independent of those before them.
    fn span(&self, tiers: &Tiers<'_>) -> Result<Vec<usize>, Stop> {
        let (mut sources, mut row) = (Vec::new(), 0);
        let load = |batch, sums: &mut _| self.load_own_rows(batch, sums);
        self.insert(tiers, self.own_batches(), load, |is_new| {
            sources.extend(is_new.then_some(row));
            row += 1;
            true
        })?;
        Ok(sources)
    }

    fn random_span(&self, tiers: &Tiers<'_>, patience: usize) -> Result<(), Stop> {
        let (prime, task) = (self.prime, self.task);
        let mut rows: Vec<Row> = task.matrix.rows.clone();
        rows.sort_unstable_by_key(|row| row.tail);
        let load = |batch: usize, sums: &mut [Sums]| {
            let (mut random, mut group) = (task.random(batch), Vec::new());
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
        };
        let (mut vanished, mut missing) = (0, rows.len().min(task.matrix.free_columns()));
        self.insert(tiers, usize::MAX, load, |is_new| {
            (vanished, missing) = if is_new { (0, missing - 1) } else { (vanished + 1, missing) };
            vanished < patience && missing > 0
        })
    }
}

/// Reduces eight rows by the pivots. It breaks off, with `false`, once they are no longer wanted.
fn sweep(
    prime: &SmallPrime,
    task: &Task<'_, u32>,
    sums: &mut [Sums],
    is_over: &AtomicBool,
) -> bool {
    let (moduli, mut group) = (&prime.moduli, Vec::new());
    for same_tail in task.matrix.pivots.chunk_by(|a, b| a.tail == b.tail) {
        if is_over.load(Ordering::Relaxed) {
            return false;
        }
        group.clear();
        for pivot in same_tail {
            if let Some(factors) = cancelling(moduli, &mut sums[pivot.lead as usize]) {
                group.push((factors, &task.coefficients(pivot)[1..]));
            }
        }
        if !group.is_empty() {
            moduli.scatter(sums, task.matrix.list(same_tail[0].tail), &group);
        }
    }
    true
}
