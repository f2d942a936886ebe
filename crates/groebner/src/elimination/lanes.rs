//! Elimination modulo a prime below 2³¹, eight rows at a time.
//!
//! Each column holds one vector of eight sums, so a sparse pivot costs one vector operation for
//! each of its entries. What remains on the free columns goes to a dense echelon form.
//!
//! Most rows of F4 reduce to zero. Random combinations of all rows find the span in about as many
//! reductions as it has dimensions.

use std::sync::atomic::{AtomicBool, Ordering};

use multirees_linalg::DenseEchelon;
use multirees_linalg::vector::{LANES, Sums, Words};
use multirees_rings::{PrimeField, Residue};

use super::{Demand, Echelon, SmallPrime, Task, vanishing_draws};
use crate::f4::{NewRow, Row, Stop};

/// A sweep goes to another thread if it makes about so many products.
const PARALLEL_WEIGHT: usize = 1 << 17;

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
    let (span, sources) = match task.demand {
        Demand::Span if randomise => (sweeps.random_span(patience)?, Vec::new()),
        _ => sweeps.span()?,
    };
    let control = task.control.parallel_if(span.rank() * matrix.free_columns() > PARALLEL_WEIGHT);
    let rows = control.map(span.into_matrix().into_rows(), |row| nonzero_entries(Vec::new(), &row));
    Ok(Echelon { rows, sources })
}

fn nonzero_entries(mut coefficients: Vec<u32>, row: &[Residue]) -> NewRow<u32> {
    let entries = || row.iter().map(|entry| entry.value() as u32).zip(0..).filter(|(c, _)| *c != 0);
    let mut columns = Vec::with_capacity(entries().count());
    coefficients.reserve_exact(columns.capacity());
    for (coefficient, column) in entries() {
        columns.push(column);
        coefficients.push(coefficient);
    }
    NewRow { columns, coefficients }
}

impl Sweeps<'_> {
    /// Passes the reduced rows of batch 0, 1, ... to `consume` until it returns false.
    fn each_row(
        &self,
        batches: usize,
        load: impl Fn(usize, &mut [Sums]) + Sync,
        mut consume: impl FnMut(&[Residue]) -> bool + Send,
    ) -> Result<(), Stop> {
        let (prime, task, is_over) = (self.prime, self.task, AtomicBool::new(false));
        let (mut row, mut outcome) = (Vec::new(), Ok(()));
        // A thread's sums are all zero between its sweeps.
        let produce = |sums: &mut Vec<Sums>, batch| {
            sums.resize(task.matrix.columns, Sums::default());
            load(batch, sums);
            sweep(prime, task, sums, &is_over)
        };
        let control = task.control.parallel_if(task.matrix.weight() >= PARALLEL_WEIGHT);
        control.pipeline(batches, produce, |free| {
            outcome = task.control.check();
            let goes_on = outcome.is_ok()
                && (0..LANES).all(|lane| {
                    row.clear();
                    row.extend(free.iter().map(|words| prime.field.residue(words[lane].into())));
                    consume(&row)
                });
            is_over.store(!goes_on, Ordering::Relaxed);
            goes_on
        });
        Ok(outcome?)
    }

    /// Passes the matrix's own rows, reduced, to `consume`.
    fn each_own_row(&self, mut consume: impl FnMut(usize, &[Residue]) + Send) -> Result<(), Stop> {
        let (task, rows) = (self.task, &self.task.matrix.rows);
        let load = |batch: usize, sums: &mut [Sums]| {
            for (lane, row) in rows[batch * LANES..].iter().take(LANES).enumerate() {
                let coefficients = task.coefficients(row);
                if task.demand != Demand::Tails {
                    sums[row.lead as usize].set(lane, coefficients[0]);
                }
                let tail = task.matrix.list(row.tail).iter().zip(&coefficients[1..]);
                tail.for_each(|(&column, &c)| sums[column as usize].set(lane, c));
            }
        };
        let mut done = 0;
        self.each_row(rows.len().div_ceil(LANES), load, |row| {
            consume(done, row);
            done += 1;
            done < rows.len()
        })
    }

    fn tails(&self) -> Result<Echelon<u32>, Stop> {
        let (task, mut rows) = (self.task, Vec::new());
        self.each_own_row(|i, row| {
            rows.push(nonzero_entries(vec![task.coefficients(&task.matrix.rows[i])[0]], row))
        })?;
        Ok(Echelon { rows, sources: Vec::new() })
    }

    fn span(&self) -> Result<(DenseEchelon<PrimeField>, Vec<usize>), Stop> {
        let mut span = DenseEchelon::new(self.prime.field, self.task.matrix.free_columns());
        let mut sources = Vec::new();
        self.each_own_row(|i, row| {
            sources.extend(matches!(span.insert(row), Ok(Some(_))).then_some(i))
        })?;
        Ok((span, sources))
    }

    fn random_span(&self, patience: usize) -> Result<DenseEchelon<PrimeField>, Stop> {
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
        let mut span = DenseEchelon::new(prime.field, task.matrix.free_columns());
        let (mut vanished, full_rank) = (0, rows.len().min(task.matrix.free_columns()));
        self.each_row(usize::MAX, load, |row| {
            vanished = if matches!(span.insert(row), Ok(Some(_))) { 0 } else { vanished + 1 };
            vanished < patience && span.rank() < full_rank
        })?;
        Ok(span)
    }
}

/// Reduces eight rows by the pivots, and takes what remains out of the free columns. It breaks
/// off once its result is no longer wanted.
fn sweep(
    prime: &SmallPrime,
    task: &Task<'_, u32>,
    sums: &mut [Sums],
    is_over: &AtomicBool,
) -> Vec<Words> {
    let (moduli, pivots, mut group) = (&prime.moduli, &task.matrix.pivots, Vec::new());
    for same_tail in pivots.chunk_by(|a, b| a.tail == b.tail) {
        if is_over.load(Ordering::Relaxed) {
            break;
        }
        group.clear();
        for pivot in same_tail {
            let sum = &mut sums[pivot.lead as usize];
            if !sum.is_clear() {
                let entries = moduli.reduce(&std::mem::take(sum));
                if entries != [0; LANES] {
                    group.push((moduli.negate(&entries), &task.coefficients(pivot)[1..]));
                }
            }
        }
        if !group.is_empty() {
            moduli.scatter(sums, task.matrix.list(same_tail[0].tail), &group);
        }
    }
    sums[pivots.len()..].iter_mut().map(|sum| moduli.reduce(&std::mem::take(sum))).collect()
}
