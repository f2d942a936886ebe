//! Dense Gauss-Jordan elimination modulo a prime below 2³¹.
//!
//! Rows are kept in two tiers, each in reduced form by itself, and the recent tier is reduced by
//! the settled one. So a reduction is two long linear combinations, and the settled rows are
//! brought up to date once for many new pivots.

use multirees_rings::{PrimeField, Ring, checkpoint};

use crate::vector::{LANES, Moduli, Sums, Words};

const MOST_RECENT: usize = 24;

#[derive(Clone, Debug)]
struct Row {
    pivot: usize,
    words: Vec<Words>,
}

/// An echelon form of rows of words.
#[derive(Clone, Debug)]
pub struct WordEchelon {
    field: PrimeField,
    moduli: Moduli,
    settled: Vec<Row>,
    recent: Vec<Row>,
    sums: Vec<Sums>,
}

/// Clears the entries of `target` in the pivot columns of `rows`, which are in reduced form.
fn clear_pivots(moduli: &Moduli, sums: &mut Vec<Sums>, target: &mut [Words], rows: &[Row]) {
    let entries = target.as_flattened();
    let used = || rows.iter().filter(|row| entries[row.pivot] != 0);
    let Some(start) = used().map(|row| row.pivot / LANES).min() else { return };
    let factor = |row: &Row| [moduli.primes()[0] - entries[row.pivot]; LANES];
    let terms: Vec<_> = used().map(|row| (factor(row), &row.words[start..])).collect();
    checkpoint(terms.len() * (target.len() - start));
    sums.clear();
    sums.extend(target[start..].iter().map(Sums::from_words));
    moduli.accumulate(sums, &terms);
    moduli.reduce_all(sums, &mut target[start..]);
}

impl WordEchelon {
    /// The zero space, or `None` if the prime is too large.
    pub fn new(field: PrimeField) -> Option<Self> {
        let prime = u32::try_from(field.modulus()).ok().filter(|p| p >> 31 == 0)?;
        let moduli = Moduli::new([prime; LANES]);
        Some(Self { field, moduli, settled: Vec::new(), recent: Vec::new(), sums: Vec::new() })
    }

    /// Clears the pivot columns of a row.
    pub fn reduce(&self, words: &mut [Words]) {
        let sums = &mut Vec::new();
        clear_pivots(&self.moduli, sums, words, &self.settled);
        clear_pivots(&self.moduli, sums, words, &self.recent);
    }

    /// Adds a row, and returns its pivot column unless it was in the span.
    pub fn insert(&mut self, mut words: Vec<Words>) -> Option<usize> {
        self.reduce(&mut words);
        let entries = words.as_flattened();
        let pivot = entries.iter().position(|&entry| entry != 0)?;
        let inverse = self.field.inverse(&self.field.residue(entries[pivot].into()))?;
        self.sums.clear();
        self.sums.resize(words.len(), Sums::default());
        self.moduli.accumulate(&mut self.sums, &[([inverse.value() as u32; LANES], &words)]);
        self.moduli.reduce_all(&self.sums, &mut words);
        let new = [Row { pivot, words }];
        for row in &mut self.recent {
            clear_pivots(&self.moduli, &mut self.sums, &mut row.words, &new);
        }
        self.recent.extend(new);
        if self.recent.len() == MOST_RECENT {
            self.settle();
        }
        Some(pivot)
    }

    fn settle(&mut self) {
        for row in &mut self.settled {
            clear_pivots(&self.moduli, &mut self.sums, &mut row.words, &self.recent);
        }
        self.settled.append(&mut self.recent);
    }

    /// The rows of the reduced form, in the order of their insertion.
    pub fn into_rows(mut self) -> impl Iterator<Item = Vec<Words>> {
        self.settle();
        self.settled.into_iter().map(|row| row.words)
    }
}
