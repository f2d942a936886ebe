//! An echelon form modulo a small prime that grows by up to eight rows at a time, a tier.
//!
//! A tier is in reduced form by itself and zero in the leading columns of the tiers before it. It
//! never changes, so any thread may reduce by those that exist. The last step, which reduces each
//! row by the later tiers, is independent from row to row.

use std::sync::{Arc, PoisonError, RwLock};

use multirees_linalg::WordEchelon;
use multirees_linalg::vector::{LANES, Moduli, Sums, Words};
use multirees_rings::Control;

use super::SmallPrime;
use crate::f4::{NewRow, Stop};

/// The last step goes to several threads if the rows have so many entries.
const PARALLEL_ENTRIES: usize = 1 << 14;

/// Eight rows, on the columns in which one of them is not zero.
#[derive(Default)]
pub(super) struct Batch {
    columns: Vec<u32>,
    words: Vec<Words>,
    /// How many tiers they are reduced by.
    reduced_by: usize,
    /// The work that this took.
    pub(super) products: usize,
}

struct Tier {
    leads: Vec<u32>,
    /// The other columns, and each row's entries in them.
    columns: Vec<u32>,
    tails: Vec<Vec<u32>>,
}

pub(super) struct Tiers<'a> {
    prime: &'a SmallPrime,
    columns: usize,
    tiers: RwLock<Vec<Arc<Tier>>>,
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

impl Tier {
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

impl<'a> Tiers<'a> {
    pub(super) fn new(prime: &'a SmallPrime, columns: usize) -> Self {
        Self { prime, columns, tiers: RwLock::default() }
    }

    fn get(&self, index: usize) -> Option<Arc<Tier>> {
        self.tiers.read().unwrap_or_else(PoisonError::into_inner).get(index).cloned()
    }

    /// Reduces the sums by the tiers, and empties them.
    pub(super) fn reduce(&self, sums: &mut [Sums]) -> Batch {
        self.resume(sums, 0, 0)
    }

    fn resume(&self, sums: &mut [Sums], mut reduced_by: usize, mut products: usize) -> Batch {
        while let Some(tier) = self.get(reduced_by) {
            products += tier.reduce(&self.prime.moduli, sums);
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
        let tier = Arc::new(Tier { leads, columns: without_leads(&batch.columns), tails });
        self.tiers.write().unwrap_or_else(PoisonError::into_inner).push(tier);
        pivots.map(|pivot| pivot.is_some())
    }

    /// The reduced echelon form, by increasing leading column.
    pub(super) fn into_rows(self, control: &Control) -> Result<Vec<NewRow<u32>>, Stop> {
        let tiers = self.tiers.into_inner().unwrap_or_else(PoisonError::into_inner);
        let places = Vec::from_iter(
            tiers
                .iter()
                .enumerate()
                .flat_map(|(t, tier)| (0..tier.leads.len()).map(move |r| (t, r))),
        );
        let (moduli, batches) = (&self.prime.moduli, Vec::from_iter(places.chunks(LANES)));
        let produce = |sums: &mut Vec<Sums>, index: usize| {
            let places = batches[index];
            sums.resize(self.columns, Sums::default());
            for (lane, &(t, r)) in places.iter().enumerate() {
                let tail = tiers[t].columns.iter().zip(&tiers[t].tails[r]);
                tail.for_each(|(&column, &entry)| sums[column as usize].set(lane, entry));
            }
            tiers[places[0].0 + 1..].iter().for_each(|tier| _ = tier.reduce(moduli, sums));
            let batch = Batch::take(moduli, sums);
            let row =
                |(lane, &(t, r)): (_, &(usize, usize))| batch.row(lane, Some(tiers[t].leads[r]), 1);
            Vec::from_iter(places.iter().enumerate().map(row))
        };
        let entries: usize = tiers.iter().map(|tier| tier.leads.len() * tier.columns.len()).sum();
        let (mut rows, mut outcome) = (Vec::with_capacity(places.len()), Ok(()));
        control.parallel_if(entries > PARALLEL_ENTRIES).pipeline(batches.len(), produce, |batch| {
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
        let (tiers, mut sums) = (Tiers::new(&prime, columns), vec![Sums::default(); columns]);
        let (mut independent, mut scratch) = (Vec::new(), Vec::new());
        for ahead in rows.chunks(LANES * (delay + 1)) {
            let reduced = Vec::from_iter(ahead.chunks(LANES).map(|batch| {
                for (lane, row) in batch.iter().enumerate() {
                    sums.iter_mut().zip(row).for_each(|(sum, &c)| sum.set(lane, c));
                }
                tiers.reduce(&mut sums)
            }));
            independent
                .extend(reduced.into_iter().flat_map(|mut b| tiers.insert(&mut b, &mut scratch)));
        }
        assert_eq!(independent, expected);

        let dense = |row: NewRow<u32>| {
            let mut words = vec![0; columns];
            row.columns.iter().zip(row.coefficients).for_each(|(&j, c)| words[j as usize] = c);
            residues(&words)
        };
        let found = tiers.into_rows(&Control::new().with_threads(delay + 1)).unwrap();
        assert_eq!(Vec::from_iter(found.into_iter().map(dense)), gauss.into_matrix().rows());
    }

    #[test]
    fn tiers_give_the_reduced_echelon_form() {
        for p in [2, 3, 32003, (1 << 31) - 1] {
            for shape in [[1, 1], [6, 29], [5, 70], [12, 300]] {
                for (sparsity, delay) in [(1, 0), (1, 2), (25, 0), (25, 3)] {
                    agrees_with_gauss(p, shape, sparsity, delay);
                }
            }
        }
    }
}
