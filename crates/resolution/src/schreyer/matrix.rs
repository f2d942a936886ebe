//! The images of the generators in one position and multidegree, from one matrix as in F4.
//!
//! A generator that leads with q eᵢ is the record of how q times the image of eᵢ reduces to zero. Each
//! term that a leading term divides is a column, and has one reducer. The other terms are known to
//! cancel, so they are left out (Eröcal, Motsak, Schreyer and Steenpaß, "Refined algorithms to compute
//! syzygies"). The reducers are then a square triangular matrix, and any order of the columns that
//! makes it so will do: no monomials are compared.

use std::ops::Range;

use hashbrown::HashTable;
use multirees_kernels::{LANES, Moduli, Sums};
use multirees_rings::{Control, Field, checkpoint};

use super::frame::Frame;
use crate::error::{Result, too_large};
use crate::tuning::ENTRIES_FOR_THREADS;

/// They then take about 4 GB.
const MOST_ENTRIES: usize = 1 << 28;
const IRREDUCIBLE: u32 = u32::MAX;

/// The image of a generator without its leading term, whose coefficient is 1.
#[derive(Clone)]
pub(crate) struct Tail<E> {
    /// Each is a packed monomial and then its component.
    pub(super) terms: Vec<u64>,
    pub(super) coefficients: Vec<E>,
}

impl<E> Default for Tail<E> {
    fn default() -> Self {
        Self { terms: Vec::new(), coefficients: Vec::new() }
    }
}

fn hash(term: &[u64]) -> u64 {
    let mix = |state: u64, word: &u64| {
        let product = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    };
    term.iter().fold(0x243f_6a88_85a3_08d3, mix)
}

/// The terms that symbolic preprocessing has met.
struct Columns<'a> {
    frame: &'a Frame,
    /// Of the reducers.
    position: usize,
    terms: Vec<u64>,
    /// Where a term starts, and its column.
    table: HashTable<(u32, u32)>,
    /// For each column, its reducer as a term of the new images: a monomial and a generator.
    reducers: Vec<u64>,
}

impl Columns<'_> {
    /// The column of a term. Its reducer is the first that divides it, as Schreyer's order demands.
    fn of(&mut self, term: &[u64]) -> u32 {
        let (frame, terms) = (self.frame, &self.terms);
        let stored = |start: u32| &terms[start as usize..][..term.len()];
        let key = hash(term);
        let is_same = |entry: &(u32, u32)| stored(entry.0).iter().zip(term).all(|(a, b)| a == b);
        if let Some(&(_, column)) = self.table.find(key, is_same) {
            return column;
        }
        let (&component, monomial) = term.split_last().expect("a term has a component");
        let mut candidates = frame.levels[self.position - 1].children(component as usize);
        checkpoint(candidates.len());
        let divides = |&j: &usize| frame.packing.divides(frame.lead(self.position, j), monomial);
        let column = candidates.find(divides).map_or(IRREDUCIBLE, |j| {
            let cofactor = monomial.iter().zip(frame.lead(self.position, j)).map(|(a, b)| a - b);
            self.reducers.extend(cofactor.chain([j as u64]));
            (self.reducers.len() / term.len() - 1) as u32
        });
        self.table.insert_unique(key, (terms.len() as u32, column), |entry| hash(stored(entry.0)));
        self.terms.extend_from_slice(term);
        column
    }
}

/// The rows to reduce, and then a reducer without its leading 1 for each column.
pub(super) struct Matrix<'a, E> {
    pending: usize,
    starts: Vec<usize>,
    columns: Vec<u32>,
    entries: Vec<&'a E>,
    /// The row of each column's reducer. It has only later columns.
    reducer_rows: Vec<u32>,
    reducers: Vec<u64>,
    term_length: usize,
}

/// For each column whose reducer was added to a row, the factor.
pub(super) type Factors<E> = Vec<(u32, E)>;

impl<'a, E: Clone + Send + Sync> Matrix<'a, E> {
    /// For some generators in `position`. `tails` are those of the position before.
    pub(super) fn new(
        frame: &Frame,
        position: usize,
        generators: &[u32],
        tails: &'a [Tail<E>],
        one: &'a E,
    ) -> Result<Self> {
        let (length, words) = (frame.packing.words + 1, frame.packing.words);
        let (terms, table, reducers) = (Vec::new(), HashTable::new(), Vec::new());
        let mut known = Columns { frame, position: position - 1, terms, table, reducers };
        let (mut starts, mut columns, mut entries) = (vec![0], Vec::new(), Vec::new());
        let (mut multiplier, mut product) = (vec![0; length], vec![0; length]);
        for row in 0.. {
            let source = match generators.get(row) {
                Some(&g) => Some(frame.lead(position, g as usize)),
                None => known.reducers.chunks_exact(length).nth(row - generators.len()),
            };
            let Some(source) = source else { break };
            multiplier[..words].copy_from_slice(&source[..words]);
            let (i, tail) = (source[words] as usize, &tails[source[words] as usize]);
            let lead = (row < generators.len()).then(|| (frame.lead(position - 1, i), one));
            checkpoint(1 + tail.terms.len());
            for (term, c) in
                lead.into_iter().chain(tail.terms.chunks_exact(length).zip(&tail.coefficients))
            {
                product.iter_mut().zip(term).zip(&multiplier).for_each(|((p, a), b)| *p = a + b);
                let column = known.of(&product);
                if column != IRREDUCIBLE {
                    columns.push(column);
                    entries.push(c);
                }
            }
            if columns.len().max(known.terms.len()) > MOST_ENTRIES {
                return Err(too_large("a matrix of the resolution"));
            }
            starts.push(columns.len());
        }
        let mut matrix = Self {
            pending: generators.len(),
            starts,
            columns,
            entries,
            reducer_rows: Vec::new(),
            reducers: known.reducers,
            term_length: length,
        };
        matrix.sort_columns();
        Ok(matrix)
    }

    fn row(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    /// A column is taken once all whose reducers have it are.
    fn sort_columns(&mut self) {
        let count = self.starts.len() - 1 - self.pending;
        let mut waits_for = vec![0u32; count];
        self.columns[self.starts[self.pending]..].iter().for_each(|&c| waits_for[c as usize] += 1);
        let mut ready = Vec::from_iter((0..count as u32).filter(|&c| waits_for[c as usize] == 0));
        let mut places = vec![0; count];
        while let Some(column) = ready.pop() {
            let row = self.pending + column as usize;
            places[column as usize] = self.reducer_rows.len() as u32;
            self.reducer_rows.push(row as u32);
            for &later in &self.columns[self.row(row)] {
                waits_for[later as usize] -= 1;
                if waits_for[later as usize] == 0 {
                    ready.push(later);
                }
            }
        }
        debug_assert_eq!(self.reducer_rows.len(), count);
        self.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
    }

    /// The reducer of a column, as a term of the new images.
    pub(super) fn reducer(&self, column: u32) -> &[u64] {
        let index = self.reducer_rows[column as usize] as usize - self.pending;
        &self.reducers[index * self.term_length..][..self.term_length]
    }

    /// Reduces the rows to zero, and passes the factors of each through `finish`.
    pub(super) fn reduce<K: Field<Element = E>, T: Send>(
        &self,
        field: &K,
        finish: impl Fn(Factors<E>) -> T + Sync,
        control: &Control,
    ) -> Vec<T> {
        let control = control.parallel_if(self.columns.len() > ENTRIES_FOR_THREADS);
        let Some(prime) = field.as_prime_field().filter(|p| p.target().modulus() >> 31 == 0) else {
            let rows = (0..self.pending).collect();
            return control.map(rows, |row| finish(self.reduce_row(field, row)));
        };
        let moduli = Moduli::new([prime.target().modulus() as u32; LANES]);
        let words = Vec::from_iter(self.entries.iter().map(|c| prime.image(c).value() as u32));
        let element = |word: u32| prime.preimage(prime.target().residue(word.into()));
        let batches = control.map((0..self.pending).step_by(LANES).collect(), |first| {
            let rows = first..self.pending.min(first + LANES);
            Vec::from_iter(
                self.reduce_lanes(&moduli, &words, rows, element).into_iter().map(&finish),
            )
        });
        batches.into_iter().flatten().collect()
    }

    fn reduce_row<K: Field<Element = E>>(&self, field: &K, row: usize) -> Factors<E> {
        let (mut sums, mut factors) = (vec![field.zero(); self.reducer_rows.len()], Vec::new());
        self.row(row).for_each(|k| sums[self.columns[k] as usize] = self.entries[k].clone());
        for (column, &reducer) in self.reducer_rows.iter().enumerate() {
            if !field.is_zero(&sums[column]) {
                let (factor, entries) = (field.neg(&sums[column]), self.row(reducer as usize));
                checkpoint(1 + entries.len());
                for k in entries {
                    field.add_product(
                        &mut sums[self.columns[k] as usize],
                        &factor,
                        self.entries[k],
                    );
                }
                factors.push((column as u32, factor));
            }
        }
        factors
    }

    /// Up to eight rows at once, one in each lane.
    fn reduce_lanes(
        &self,
        moduli: &Moduli,
        words: &[u32],
        rows: Range<usize>,
        element: impl Fn(u32) -> E,
    ) -> Vec<Factors<E>> {
        let mut sums = vec![Sums::default(); self.reducer_rows.len()];
        let mut factors = vec![Vec::new(); rows.len()];
        for (lane, row) in rows.enumerate() {
            self.row(row).for_each(|k| sums[self.columns[k] as usize].set(lane, words[k]));
        }
        checkpoint(sums.len());
        for (column, &reducer) in self.reducer_rows.iter().enumerate() {
            let Some(values) = moduli.take(&mut sums[column]) else { continue };
            let (lanes, entries) = (moduli.negate(&values), self.row(reducer as usize));
            checkpoint(entries.len());
            moduli.scatter(&mut sums, &self.columns[entries.clone()], &[(lanes, &words[entries])]);
            for (factors, word) in factors.iter_mut().zip(lanes).filter(|(_, word)| *word != 0) {
                factors.push((column as u32, element(word)));
            }
        }
        factors
    }
}
