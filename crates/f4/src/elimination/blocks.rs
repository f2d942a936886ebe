//! An echelon form modulo a small prime that grows by up to eight rows at a time, a block.
//!
//! A block is in reduced form by itself and zero in the leading columns of the blocks before it. It
//! never changes, so any thread may reduce by those that exist. The last step, which reduces each
//! row by the later blocks, is independent from row to row.

use std::sync::{Arc, PoisonError, RwLock};

use multirees_kernels::{LANES, Moduli, Sums, WordEchelon, Words};
use multirees_rings::Control;

use super::modular::SmallPrime;
use crate::error::EngineError;
use crate::matrix::NewRow;
use crate::tuning::PARALLEL_ROWS;

/// Eight rows, on the columns in which one of them is not zero.
#[derive(Default)]
pub(super) struct Batch {
    columns: Vec<u32>,
    words: Vec<Words>,
    /// How many blocks they are reduced by.
    reduced_by: usize,
    /// The work that this took.
    pub(super) products: usize,
}

struct Block {
    leads: Vec<u32>,
    /// The other columns, and each row's entries in them.
    columns: Vec<u32>,
    tails: Vec<Vec<u32>>,
}

pub(super) struct BlockEchelon<'a> {
    prime: &'a SmallPrime,
    columns: usize,
    blocks: RwLock<Vec<Arc<Block>>>,
}

/// Empties a sum, and returns the factors that cancel it unless they are all zero.
#[inline]
pub(super) fn cancelling(moduli: &Moduli, sum: &mut Sums) -> Option<Words> {
    moduli.take(sum).map(|entries| moduli.negate(&entries))
}

impl Batch {
    /// Empties the sums.
    pub(super) fn take(moduli: &Moduli, sums: &mut [Sums]) -> Self {
        let mut batch = Self::default();
        moduli.take_all(sums, &mut batch.columns, &mut batch.words);
        batch
    }

    pub(super) fn is_zero(&self) -> bool {
        self.columns.is_empty()
    }

    /// The nonzero entries of one row, after a first coefficient and that one's column, if any.
    pub(super) fn row(&self, lane: usize, column: Option<u32>, coefficient: u32) -> NewRow<u32> {
        let (count, start) =
            (self.words.iter().filter(|words| words[lane] != 0).count(), column.iter().len());
        // A spare place at the end takes the zeros, which saves a branch that is hard to predict.
        let mut columns = vec![column.unwrap_or(0); start + count + 1];
        let (mut coefficients, mut filled) = (vec![coefficient; count + 2], 0);
        for (&column, words) in self.columns.iter().zip(&self.words) {
            (columns[start + filled], coefficients[1 + filled]) = (column, words[lane]);
            filled += usize::from(words[lane] != 0);
        }
        columns.pop();
        coefficients.pop();
        NewRow { columns, coefficients }
    }
}

impl Block {
    /// Returns the number of products.
    fn reduce(&self, moduli: &Moduli, sums: &mut [Sums]) -> usize {
        let (mut group, mut count) = ([([0; LANES], &[][..]); LANES], 0);
        for (&lead, tail) in self.leads.iter().zip(&self.tails) {
            if let Some(factors) = cancelling(moduli, &mut sums[lead as usize]) {
                group[count] = (factors, tail);
                count += 1;
            }
        }
        moduli.scatter(sums, &self.columns, &group[..count]);
        count * self.columns.len()
    }
}

impl<'a> BlockEchelon<'a> {
    pub(super) fn new(prime: &'a SmallPrime, columns: usize) -> Self {
        Self { prime, columns, blocks: RwLock::default() }
    }

    fn get(&self, index: usize) -> Option<Arc<Block>> {
        self.blocks.read().unwrap_or_else(PoisonError::into_inner).get(index).cloned()
    }

    /// Reduces the sums by the blocks, and empties them.
    pub(super) fn reduce(&self, sums: &mut [Sums]) -> Batch {
        self.resume(sums, 0, 0)
    }

    fn resume(&self, sums: &mut [Sums], mut reduced_by: usize, mut products: usize) -> Batch {
        while let Some(block) = self.get(reduced_by) {
            products += block.reduce(&self.prime.moduli, sums);
            reduced_by += 1;
        }
        Batch { reduced_by, products, ..Batch::take(&self.prime.moduli, sums) }
    }

    /// Adds the rows to the span, and tells which are independent of all before them. Only one
    /// thread at a time may insert. `sums` is scratch space that is zero between calls.
    pub(super) fn insert(&self, batch: &mut Batch, sums: &mut Vec<Sums>) -> [bool; LANES] {
        if !batch.is_zero() && self.get(batch.reduced_by).is_some() {
            sums.resize(self.columns, Sums::default());
            for (&column, words) in batch.columns.iter().zip(&batch.words) {
                sums[column as usize] = Sums::from_words(words);
            }
            *batch = self.resume(sums, batch.reduced_by, batch.products);
        }
        if batch.is_zero() {
            return [false; LANES];
        }
        let mut echelon = WordEchelon::new(self.prime.field).expect("the prime is small");
        let pivots: [_; LANES] = std::array::from_fn(|lane| {
            let mut row = vec![[0; LANES]; batch.words.len().div_ceil(LANES)];
            let entries = row.as_flattened_mut().iter_mut().zip(&batch.words);
            entries.for_each(|(entry, words)| *entry = words[lane]);
            echelon.insert(row)
        });
        let leads = pivots.iter().flatten().map(|&pivot| batch.columns[pivot]).collect();
        let mut gaps = Vec::from_iter(pivots.into_iter().flatten());
        gaps.sort_unstable();
        let without_leads = |row: &[u32]| {
            let (mut rest, mut start) = (Vec::with_capacity(batch.columns.len() - gaps.len()), 0);
            for &end in gaps.iter().chain([&batch.columns.len()]) {
                rest.extend_from_slice(&row[start..end]);
                start = end + 1;
            }
            rest
        };
        let tails = echelon.into_rows().map(|row| without_leads(row.as_flattened())).collect();
        let block = Arc::new(Block { leads, columns: without_leads(&batch.columns), tails });
        self.blocks.write().unwrap_or_else(PoisonError::into_inner).push(block);
        pivots.map(|pivot| pivot.is_some())
    }

    /// The reduced echelon form, by increasing leading column.
    pub(super) fn into_rows(self, control: &Control) -> Result<Vec<NewRow<u32>>, EngineError> {
        let blocks = self.blocks.into_inner().unwrap_or_else(PoisonError::into_inner);
        let places = Vec::from_iter(
            blocks
                .iter()
                .enumerate()
                .flat_map(|(t, block)| (0..block.leads.len()).map(move |r| (t, r))),
        );
        let (moduli, batches) = (&self.prime.moduli, Vec::from_iter(places.chunks(LANES)));
        let produce = |sums: &mut Vec<Sums>, index: usize| {
            let places = batches[index];
            sums.resize(self.columns, Sums::default());
            for (lane, &(t, r)) in places.iter().enumerate() {
                let tail = blocks[t].columns.iter().zip(&blocks[t].tails[r]);
                tail.for_each(|(&column, &entry)| sums[column as usize].set(lane, entry));
            }
            blocks[places[0].0 + 1..].iter().for_each(|block| _ = block.reduce(moduli, sums));
            let batch = Batch::take(moduli, sums);
            let row = |(lane, &(t, r)): (_, &(usize, usize))| {
                batch.row(lane, Some(blocks[t].leads[r]), 1)
            };
            Vec::from_iter(places.iter().enumerate().map(row))
        };
        let entries: usize =
            blocks.iter().map(|block| block.leads.len() * block.columns.len()).sum();
        let (mut rows, mut outcome) = (Vec::with_capacity(places.len()), Ok(()));
        control.parallel_if(entries > PARALLEL_ROWS).pipeline(batches.len(), produce, |batch| {
            rows.extend(batch);
            outcome = control.check();
            outcome.is_ok()
        });
        outcome?;
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(rows)
    }
}

#[cfg(test)]
mod tests {
    use multirees_linalg::DenseEchelon;
    use multirees_rings::{PrimeField, Random};

    use super::*;

    /// Each batch is reduced `delay` insertions before its own, as when a thread runs ahead.
    fn agrees_with_gauss(p: u64, [batches, columns]: [usize; 2], sparsity: u64, delay: usize) {
        let (field, random) = (PrimeField::new(p).unwrap(), &mut Random::new(p + sparsity));
        let mut entry = |_| if random.below(sparsity) == 0 { random.below(p) as u32 } else { 0 };
        let rows = Vec::from_iter(
            (0..batches * LANES).map(|_| Vec::from_iter((0..columns).map(&mut entry))),
        );
        let residues = |row: &[u32]| Vec::from_iter(row.iter().map(|&c| field.residue(c.into())));
        let mut gauss = DenseEchelon::new(field, columns);
        let expected =
            Vec::from_iter(rows.iter().map(|row| gauss.insert(&residues(row)).unwrap().is_some()));

        let prime = SmallPrime::new(field).unwrap();
        let (blocks, mut sums) =
            (BlockEchelon::new(&prime, columns), vec![Sums::default(); columns]);
        let (mut independent, mut scratch) = (Vec::new(), Vec::new());
        for ahead in rows.chunks(LANES * (delay + 1)) {
            let reduced = Vec::from_iter(ahead.chunks(LANES).map(|batch| {
                for (lane, row) in batch.iter().enumerate() {
                    sums.iter_mut().zip(row).for_each(|(sum, &c)| sum.set(lane, c));
                }
                blocks.reduce(&mut sums)
            }));
            independent
                .extend(reduced.into_iter().flat_map(|mut b| blocks.insert(&mut b, &mut scratch)));
        }
        assert_eq!(independent, expected);

        let dense = |row: NewRow<u32>| {
            let mut words = vec![0; columns];
            row.columns.iter().zip(row.coefficients).for_each(|(&j, c)| words[j as usize] = c);
            residues(&words)
        };
        let found = blocks.into_rows(&Control::new().with_threads(delay + 1)).unwrap();
        assert_eq!(Vec::from_iter(found.into_iter().map(dense)), gauss.into_matrix().rows());
    }

    #[test]
    fn blocks_give_the_reduced_echelon_form() {
        for p in [2, 3, 32003, (1 << 31) - 1] {
            for size in [[1, 1], [6, 29], [5, 70], [12, 300]] {
                for (sparsity, delay) in [(1, 0), (1, 2), (25, 0), (25, 3)] {
                    agrees_with_gauss(p, size, sparsity, delay);
                }
            }
        }
    }
}
