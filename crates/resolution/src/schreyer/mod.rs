//! Schreyer's resolution, which is not minimal, and the Betti numbers of the minimal one.
//!
//! The [frame] gives the leading terms, and one [matrix] for each position and multidegree gives the
//! rest. Modulo the variables, the complex computes Tor. So a Betti number is the number of generators
//! less the [ranks] of the constant parts of the two maps that meet there.

mod frame;
mod matrix;
mod packing;
mod ranks;

use std::collections::BTreeMap;

pub(crate) use frame::Degree;
use frame::Frame;
use matrix::{Factors, Matrix, Tail};
use multirees_groebner::ModuleBasis;
use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Field, checkpoint};
use packing::Packing;
use ranks::{Constants, independent};

use crate::error::Result;
use crate::tuning::GENERATORS_FOR_THREADS;

type Tails<K> = Vec<Tail<<K as multirees_rings::Ring>::Element>>;
/// A position and a degree, and a number of generators there.
type Count = ((usize, Vec<i64>), usize);

pub(crate) struct Schreyer<K: Field> {
    pub(crate) frame: Frame,
    basis: ModuleBasis<K>,
    /// For each generator of level 1, its position in the basis.
    sources: Vec<usize>,
    /// The variables that divide no leading monomial. They are a regular sequence on the module, so
    /// the Betti numbers stay when they are set to zero.
    regular: Vec<usize>,
}

impl<K: Field> Schreyer<K> {
    pub(crate) fn new(
        basis: &ModuleBasis<K>,
        variables: Vec<Degree>,
        generators: Vec<Degree>,
        control: &Control,
    ) -> Result<Self> {
        let leads = basis.linear_forms().iter().filter_map(Polynomial::leading_monomial);
        let leads = Vec::from_iter(leads.map(|lead| basis.split(lead)));
        let n = variables.len();
        let lcm =
            Vec::from_iter((0..n).map(|i| leads.iter().map(|(_, m)| m[i]).max().unwrap_or(0)));
        // No generator has a higher degree than the lcm of all leading monomials.
        let weights = lcm.iter().zip(&variables).map(|(&e, x)| u128::from(e) * x.weight as u128);
        let top =
            weights.sum::<u128>() + generators.iter().map(|g| g.weight as u128).max().unwrap_or(0);
        let largest = u32::try_from(top).ok().filter(|top| top >> 31 == 0);
        let packing = Packing::new(n, largest.ok_or(PolyError::DegreeOverflow)?);
        let regular = Vec::from_iter((0..n).filter(|&i| lcm[i] == 0));
        let (frame, sources) =
            Frame::new(packing, variables, generators, &leads, n - regular.len(), control)?;
        Ok(Self { frame, basis: basis.clone(), sources, regular })
    }

    fn field(&self) -> &K {
        self.basis.linear_forms().ring().coefficient_ring()
    }

    /// The tails of level 1, if `is_cut` modulo the regular variables.
    pub(crate) fn first_tails(&self, is_cut: bool) -> Tails<K> {
        let tail = |&source: &usize| {
            let mut tail = Tail::default();
            for (monomial, c) in self.basis.linear_forms()[source].terms().skip(1) {
                checkpoint(monomial.len());
                let (component, exponents) = self.basis.split(monomial);
                if !is_cut || self.regular.iter().all(|&i| exponents[i] == 0) {
                    self.frame.packing.pack(exponents, &mut tail.terms);
                    tail.terms.push(component as u64);
                    tail.coefficients.push(c.clone());
                }
            }
            tail
        };
        self.sources.iter().map(tail).collect()
    }

    /// The generators of a level, in groups of one multidegree.
    fn blocks(&self, position: usize) -> Vec<Vec<u32>> {
        let degrees = &self.frame.levels[position].degrees;
        let mut order = Vec::from_iter(0..degrees.len() as u32);
        order.sort_by_key(|&i| degrees[i as usize]);
        order
            .chunk_by(|&i, &j| degrees[i as usize] == degrees[j as usize])
            .map(<[u32]>::to_vec)
            .collect()
    }

    /// All tails in a position from 2 on, from those in the position before.
    pub(crate) fn all_tails(
        &self,
        position: usize,
        before: &Tails<K>,
        control: &Control,
    ) -> Result<Tails<K>> {
        let mut tails = vec![Tail::default(); self.frame.levels[position].len()];
        let one = self.field().one();
        for block in self.blocks(position) {
            let matrix = Matrix::new(&self.frame, position, &block, before, &one)?;
            let found = matrix.reduce(self.field(), |row| tail(&matrix, row, |_| true), control);
            block.iter().zip(found).for_each(|(&i, tail)| tails[i as usize] = tail);
        }
        Ok(tails)
    }

    /// The nonzero entries of the image of a generator.
    pub(crate) fn image(
        &self,
        position: usize,
        i: usize,
        tail: &Tail<K::Element>,
        ring: &PolyRing<K>,
    ) -> Result<BTreeMap<usize, Polynomial<K>>> {
        let mut entries = BTreeMap::<_, Vec<_>>::new();
        for (component, monomial, c) in self.terms(position, i, tail) {
            entries.entry(component).or_default().push((self.frame.packing.exponents(monomial), c));
        }
        entries
            .into_iter()
            .map(|(component, terms)| Ok((component, ring.polynomial(terms)?)))
            .collect()
    }

    fn terms<'a>(
        &'a self,
        position: usize,
        i: usize,
        tail: &'a Tail<K::Element>,
    ) -> impl Iterator<Item = (usize, &'a [u64], K::Element)> {
        let words = self.frame.packing.words;
        let rest = tail.terms.chunks_exact(words + 1).zip(tail.coefficients.iter().cloned());
        let all = [(self.frame.lead(position, i), self.field().one())].into_iter().chain(rest);
        all.map(move |(term, c)| (term[words] as usize, &term[..words], c))
    }

    /// For each position, the weight up to which images are needed: for a rank in a degree that the
    /// level before has too, or for the images one position up.
    fn needed_weights(&self, counts: &[Vec<usize>]) -> Vec<i64> {
        let mut needed = vec![0; counts.len() + 1];
        for position in (1..counts.len()).rev() {
            let is_shared = |&d: &usize| counts[position][d] > 0 && counts[position - 1][d] > 0;
            let shared = (0..self.frame.degrees.len()).filter(is_shared);
            needed[position] =
                shared.map(|d| self.frame.degrees[d].weight).fold(needed[position + 1], i64::max);
        }
        needed
    }

    /// The tails of a block if `keeps_tails`, and which of its generators have independent constant
    /// parts.
    ///
    /// Those images lie in the kernel of the constant part before, where the coordinates that were
    /// independent then are determined by the others. So they are left out.
    fn reduce_block(
        &self,
        (position, block): (usize, &[u32]),
        (before, was_independent): (&Tails<K>, &[bool]),
        keeps_tails: bool,
        control: &Control,
    ) -> Result<(Tails<K>, Vec<usize>)> {
        let (one, words) = (self.field().one(), self.frame.packing.words);
        let matrix = Matrix::new(&self.frame, position, block, before, &one)?;
        let finish = |row: Factors<K::Element>| {
            let mut constants = Constants::new();
            for (column, c) in &row {
                let term = matrix.reducer(*column);
                if is_one(&term[..words]) && !was_independent[term[words] as usize] {
                    constants.push((term[words] as usize, c.clone()));
                }
            }
            // No multiple of a term in a component without children is ever reduced.
            let level = &self.frame.levels[position - 1];
            let matters =
                |term: &[u64]| keeps_tails && !level.children(term[words] as usize).is_empty();
            (tail(&matrix, row, matters), constants)
        };
        let (tails, constants) = matrix.reduce(self.field(), finish, control).into_iter().unzip();
        Ok((tails, independent(self.field(), constants, control)?))
    }

    pub(crate) fn betti_numbers(&self, control: &Control) -> Result<Vec<Count>> {
        let frame = &self.frame;
        let mut counts = vec![vec![0; frame.degrees.len()]; frame.levels.len()];
        for (counts, level) in counts.iter_mut().zip(&frame.levels) {
            level.degrees.iter().for_each(|&d| counts[d as usize] += 1);
        }
        let needed = self.needed_weights(&counts);
        let (mut tails, mut was_independent) = (self.first_tails(true), Vec::new());
        for (position, level) in frame.levels.iter().enumerate().skip(1) {
            control.report("resolution: positions", position as u64);
            let weight = |block: &[u32]| frame.degree(position, block[0] as usize).weight;
            let mut blocks = self.blocks(position);
            blocks.retain(|block| weight(block) <= needed[position]);
            let work = |block: &Vec<u32>| {
                if position > 1 {
                    let keeps_tails = weight(block) <= needed[position + 1];
                    let before = (&tails, &was_independent[..]);
                    return self.reduce_block((position, block), before, keeps_tails, control);
                }
                let constants = |&i: &u32| {
                    let terms = self.terms(1, i as usize, &tails[i as usize]);
                    terms
                        .filter(|(_, m, _)| is_one(m))
                        .map(|(component, _, c)| (component, c))
                        .collect()
                };
                let rows = block.iter().map(constants).collect();
                Ok((Vec::new(), independent(self.field(), rows, control)?))
            };
            let threads = control.parallel_if(level.len() >= GENERATORS_FOR_THREADS);
            let results = threads.map(blocks.iter().collect(), work);
            if position > 1 {
                tails = vec![Tail::default(); level.len()];
            }
            was_independent = vec![false; level.len()];
            for (block, result) in blocks.iter().zip(results) {
                let (found, basis) = result?;
                block.iter().zip(found).for_each(|(&i, tail)| tails[i as usize] = tail);
                basis.iter().for_each(|&k| was_independent[block[k] as usize] = true);
                let degree = level.degrees[block[0] as usize] as usize;
                counts[position][degree] -= basis.len();
                counts[position - 1][degree] -= basis.len();
            }
        }
        let mut table = Vec::new();
        for (position, counts) in counts.iter().enumerate().take(frame.longest + 1) {
            let nonzero = frame.degrees.iter().zip(counts).filter(|(_, count)| **count > 0);
            table.extend(nonzero.map(|(degree, &count)| ((position, degree.given.clone()), count)));
        }
        Ok(table)
    }
}

fn is_one(monomial: &[u64]) -> bool {
    monomial.iter().all(|&word| word == 0)
}

fn tail<E: Clone + Send + Sync>(
    matrix: &Matrix<'_, E>,
    factors: Factors<E>,
    keep: impl Fn(&[u64]) -> bool,
) -> Tail<E> {
    let mut tail = Tail::default();
    for (column, c) in factors {
        let term = matrix.reducer(column);
        if keep(term) {
            tail.terms.extend_from_slice(term);
            tail.coefficients.push(c);
        }
    }
    tail
}
