//! Buchberger's algorithm on differences of monomials, which need no coefficients and no matrices.
//!
//! An S-polynomial is two monomials, and it vanishes if they have one normal form. Nearly all do, so
//! threads sift a batch of pairs with the basis as it stands, and only the rest is reduced in turn. The
//! pairs of the new elements are then formed side by side. No batch depends on the number of threads.

use std::collections::{BTreeMap, VecDeque};

use multirees_poly::PolyError;
use multirees_rings::Control;

use super::element::{Binomial, degree, mask, sparse};
use super::pairs::{Active, Pairing, narrow};
use super::reduction::{Outcome, Reducers, Reduction};
use super::rules::Rules;
use super::tree::SupportTree;
use crate::error::GroebnerError;
use crate::tuning::{
    BINOMIAL_PAIRS_IN_A_SHARE, BINOMIAL_WORK_PER_CHECK, ELEMENTS_PER_UNPAIRED, MOST_BINOMIAL_BYTES,
    PARALLEL_BINOMIALS,
};

/// An older element and a newer one.
type Pair = (u32, u32);

/// The work of one degree. Pairs come first, and generators in their given order.
#[derive(Default)]
struct Tasks {
    pairs: VecDeque<Pair>,
    generators: VecDeque<usize>,
}

pub(super) struct Completion<'a> {
    basis: Reducers<'a>,
    control: &'a Control,
    /// A bit of its own for each of the last 64 variables that drop, and 0 for the others.
    bits: Vec<u64>,
    /// The elements of the tree, the oldest first.
    active: Vec<Active>,
    /// So many last ones have no pairs yet.
    unpaired: usize,
    queue: BTreeMap<u64, Tasks>,
    /// No pair above this degree is formed.
    highest_degree: u64,
    reduction: Reduction,
    /// The memory of the elements and of the pairs in the queue.
    bytes: usize,
    reduced_pairs: u64,
}

impl<'a> Completion<'a> {
    pub(super) fn new(rules: &'a Rules, control: &'a Control) -> Self {
        let n = rules.factors.len();
        let mut bits = vec![0; n];
        for (i, bit) in (0..n).rev().filter(|&i| rules.drops(i)).zip(0..u64::BITS) {
            bits[i] = 1 << bit;
        }
        Self {
            basis: Reducers { rules, elements: Vec::new(), tree: SupportTree::new() },
            control,
            bits,
            active: Vec::new(),
            unpaired: 0,
            queue: BTreeMap::new(),
            highest_degree: u64::MAX,
            reduction: Reduction::new(n),
            bytes: 0,
            reduced_pairs: 0,
        }
    }

    /// The reduced basis, in no particular order.
    pub(super) fn basis(mut self, generators: &[Binomial]) -> Result<Vec<Binomial>, GroebnerError> {
        self.run(generators)?;
        let mut basis = Vec::with_capacity(self.active.len());
        self.reduction.sides[1].write(&[]);
        for Active { element, .. } in std::mem::take(&mut self.active) {
            self.reduction.sides[0].write(&self.basis.elements[element as usize].tail);
            while self.reduction.reduce_side(0, &self.basis)? == Outcome::Unfinished {
                self.spend(0)?;
            }
            self.spend(1)?;
            let element = &mut self.basis.elements[element as usize];
            element.tail = sparse(&self.reduction.sides[0]);
            basis.push(element.clone());
        }
        Ok(basis)
    }

    /// The positions of the generators that those of lower degree and the earlier ones of their own do
    /// not generate. They must be homogeneous, for positive weights.
    pub(super) fn minimal_generators(
        mut self,
        generators: &[Binomial],
    ) -> Result<Vec<usize>, GroebnerError> {
        let degrees = generators.iter().map(|g| degree(&g.lead, &self.basis.rules.weights));
        self.highest_degree = narrow(degrees.max().unwrap_or(0))?;
        let mut needed = self.run(generators)?;
        needed.sort_unstable();
        Ok(needed)
    }

    /// Returns the positions of the generators that did not reduce to zero.
    fn run(&mut self, generators: &[Binomial]) -> Result<Vec<usize>, GroebnerError> {
        for (position, g) in generators.iter().enumerate() {
            let [a, b] = [&g.lead, &g.tail].map(|side| degree(side, &self.basis.rules.weights));
            self.queue.entry(narrow(a.max(b))?).or_default().generators.push_back(position);
        }
        let (mut needed, mut reported) = (Vec::new(), 0);
        while let Some(mut entry) = self.queue.first_entry() {
            let (degree, tasks) = (*entry.key(), entry.get_mut());
            if degree > reported {
                self.control.report("binomials: degree", degree);
                reported = degree;
            }
            let count = tasks.pairs.len().min(self.active.len() / 2 + 1);
            let batch = Vec::from_iter(tasks.pairs.drain(..count));
            let generator = batch.is_empty().then(|| tasks.generators.pop_front()).flatten();
            let is_last = tasks.pairs.is_empty() && tasks.generators.is_empty();
            if is_last {
                entry.remove();
            }
            if let Some(position) = generator {
                needed.extend(self.add(&generators[position])?.then_some(position));
            } else {
                for remainder in self.sift(&batch)? {
                    self.add(&remainder)?;
                }
            }
            if is_last || self.unpaired * ELEMENTS_PER_UNPAIRED > self.active.len() {
                self.form_pairs()?;
            }
        }
        self.control.record(|counts| counts.pairs += self.reduced_pairs);
        self.control.spend(std::mem::take(&mut self.reduction.search.work))?;
        Ok(needed)
    }

    fn spend(&mut self, work: u64) -> Result<(), GroebnerError> {
        let total = &mut self.reduction.search.work;
        *total += work;
        if *total >= BINOMIAL_WORK_PER_CHECK {
            self.control.spend(std::mem::take(total))?;
        }
        Ok(())
    }

    fn reserve(&mut self, bytes: usize) -> Result<(), GroebnerError> {
        self.bytes += bytes;
        if self.bytes > MOST_BINOMIAL_BYTES {
            return Err(GroebnerError::TooLarge("the basis of the binomial ideal"));
        }
        Ok(())
    }

    /// What is left of the S-polynomials that the basis so far is not seen to reduce to zero.
    fn sift(&mut self, pairs: &[Pair]) -> Result<Vec<Binomial>, GroebnerError> {
        let (basis, control) = (&self.basis, self.control);
        let sift = |pairs: &[Pair]| -> Result<_, PolyError> {
            control.check()?;
            let (mut reduction, mut rest) = (Reduction::new(self.bits.len()), Vec::new());
            for &(old, new) in pairs {
                let [old, new] = [old, new].map(|element| &basis.elements[element as usize]);
                reduction.write_pair(old, new)?;
                if reduction.reduce(basis)? != Outcome::Nothing {
                    rest.push(reduction.binomial(basis.rules));
                }
            }
            Ok((rest, reduction.search.work))
        };
        let shares = pairs.chunks(BINOMIAL_PAIRS_IN_A_SHARE).collect();
        let mut remainders = Vec::new();
        for share in control.parallel_if(pairs.len() > PARALLEL_BINOMIALS).map(shares, sift) {
            let (rest, work) = share?;
            remainders.extend(rest);
            self.spend(work)?;
        }
        self.reduced_pairs += pairs.len() as u64;
        self.bytes -= size_of_val(pairs);
        Ok(remainders)
    }

    /// Makes its remainder an element. Returns whether it has one.
    fn add(&mut self, binomial: &Binomial) -> Result<bool, GroebnerError> {
        self.reduction.write(binomial);
        loop {
            let outcome = self.reduction.reduce(&self.basis)?;
            self.spend(0)?;
            match outcome {
                Outcome::Nothing => return Ok(false),
                Outcome::Irreducible => break,
                Outcome::Unfinished => {}
            }
        }
        let element = self.reduction.binomial(self.basis.rules);
        // The tree takes up to twelve times the room of the monomials.
        self.reserve(size_of::<Binomial>() + 12 * size_of_val(&*element.lead))?;
        let new = Active {
            lead: mask(&element.lead),
            tail: element.tail.iter().fold(0, |mask, p| mask | self.bits[p.index()]),
            element: self.basis.elements.len() as u32,
        };
        self.basis.tree.insert(&element.lead, new.element);
        self.basis.elements.push(element);
        self.active.push(new);
        self.unpaired += 1;
        Ok(true)
    }

    /// Queues the pairs of the new elements. Those whose leading monomials are no longer minimal keep the
    /// pairs that they have, and are retired.
    fn form_pairs(&mut self) -> Result<(), GroebnerError> {
        let (control, count) = (self.control, self.active.len());
        let places = count - std::mem::take(&mut self.unpaired)..count;
        let update = |place: usize| {
            control.check()?;
            let pairing = Pairing::new(&self.basis, self.active[place], self.highest_degree);
            pairing.update(&self.active[..place])
        };
        let is_large = places.len() * count > PARALLEL_BINOMIALS * PARALLEL_BINOMIALS;
        let updates = control.parallel_if(is_large).map(places.clone().collect(), update);
        let mut retired = Vec::new();
        for (place, update) in places.zip(updates) {
            let (update, new) = (update?, self.active[place].element);
            self.reserve(update.pairs.len() * size_of::<Pair>())?;
            for (degree, old) in update.pairs {
                self.queue.entry(degree).or_default().pairs.push_back((old, new));
            }
            retired.extend(update.multiples);
            self.spend(update.work)?;
        }
        if !retired.is_empty() {
            retired.sort_unstable();
            retired.dedup();
            let Reducers { elements, tree, .. } = &mut self.basis;
            retired.iter().for_each(|&old| tree.remove(&elements[old as usize].lead));
            self.active.retain(|old| retired.binary_search(&old.element).is_err());
        }
        Ok(())
    }
}
