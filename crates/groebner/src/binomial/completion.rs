//! Buchberger's algorithm on differences of monomials, which need no coefficients and no matrices.
//!
//! An S-polynomial is two monomials, and it vanishes if they have one normal form. Pairs are pruned by
//! the product and chain criteria, and by Hemmecke and Malkin's cancellation criterion. For that, let
//! the generators generate a lattice ideal, and let x have positive weight in a nonnegative grading of
//! it. If both monomials are multiples of x, their difference is x times an element of the ideal of
//! lower degree. By induction on the degree that reduces to zero in the end, so the pair is dropped.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use multirees_poly::PolyError;
use multirees_rings::Control;

use super::element::{Binomial, Order, Power, degree, sparse, write_dense};
use super::tree::SupportTree;
use crate::error::GroebnerError;
use crate::tuning::{BINOMIAL_WORK_PER_CHECK, MOST_BINOMIAL_BYTES};

/// What a variable means when it divides both monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CommonFactor {
    Stays,
    /// It is divided out, which may enlarge the ideal towards its saturation.
    Cancels,
    /// The cancellation criterion applies.
    Drops,
}

/// What a completion is told. The lists have an entry for each variable.
pub(super) struct Rules {
    /// It must be a well-order on the monomials of each class modulo the ideal.
    pub(super) order: Order,
    /// Work is taken by increasing degree in these.
    pub(super) weights: Vec<u32>,
    pub(super) factors: Vec<CommonFactor>,
}

/// In one degree, pairs come first, and generators in their given order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Pair(u32, u32),
    Generator(u32),
}

/// An element whose leading monomial no other divides, with masks that spare a look at most others.
#[derive(Clone, Copy)]
struct Active {
    /// Bit i % 64 for each variable i of the leading monomial.
    lead: u64,
    /// The [bits](Completion::bits) of the tail's variables.
    tail: u64,
    element: u32,
}

pub(super) struct Completion<'a> {
    rules: &'a Rules,
    control: &'a Control,
    /// A bit of its own for each of the last 64 variables that drop, and 0 for the others.
    bits: Vec<u64>,
    elements: Vec<Binomial>,
    active: Vec<Active>,
    /// The leading monomials of the active elements.
    tree: SupportTree,
    queue: BinaryHeap<Reverse<(u64, Task)>>,
    /// No pair above this degree is formed.
    highest_degree: u64,
    /// The exponents of the two monomials at hand.
    sides: [Vec<u32>; 2],
    /// Those of an lcm, while pairs are formed.
    lcm: Vec<u32>,
    /// For each variable that has been tried, whether its product with the new leading monomial is reducible.
    reducible: Vec<Option<bool>>,
    element_bytes: usize,
    reduced_pairs: u64,
}

fn narrow(degree: u128) -> Result<u64, PolyError> {
    degree.try_into().or(Err(PolyError::DegreeOverflow))
}

/// Multiplies by (tail / lead)^`times`, which must give a monomial.
fn rewrite(exponents: &mut [u32], by: &Binomial, times: u32) -> Result<(), PolyError> {
    let factor = |power: &Power| power.exponent.checked_mul(times);
    for power in &by.lead {
        exponents[power.index()] -= power.exponent * times;
    }
    for power in &by.tail {
        let entry = &mut exponents[power.index()];
        *entry =
            factor(power).and_then(|e| e.checked_add(*entry)).ok_or(PolyError::ExponentOverflow)?;
    }
    Ok(())
}

/// The highest power of `divisor` that divides a multiple of it, or 1 for a constant.
fn multiplicity(exponents: &[u32], divisor: &[Power]) -> u32 {
    if divisor.iter().any(|power| exponents[power.index()] / 2 < power.exponent) {
        return 1;
    }
    divisor.iter().map(|power| exponents[power.index()] / power.exponent).min().unwrap_or(1)
}

/// The degree of the lcm of two monomials, less that of the second.
fn excess(monomial: &[Power], exponents: &[u32]) -> u64 {
    monomial.iter().map(|p| u64::from(p.exponent.saturating_sub(exponents[p.index()]))).sum()
}

impl<'a> Completion<'a> {
    pub(super) fn new(rules: &'a Rules, control: &'a Control) -> Self {
        let n = rules.factors.len();
        let mut bits = vec![0; n];
        let dropping = (0..n).rev().filter(|&i| rules.factors[i] == CommonFactor::Drops);
        for (i, bit) in dropping.zip(0..u64::BITS) {
            bits[i] = 1 << bit;
        }
        Self {
            rules,
            control,
            bits,
            elements: Vec::new(),
            active: Vec::new(),
            tree: SupportTree::new(),
            queue: BinaryHeap::new(),
            highest_degree: u64::MAX,
            sides: [vec![0; n], vec![0; n]],
            lcm: vec![0; n],
            reducible: vec![None; n],
            element_bytes: 0,
            reduced_pairs: 0,
        }
    }

    /// The reduced basis, in no particular order.
    pub(super) fn basis(mut self, generators: &[Binomial]) -> Result<Vec<Binomial>, GroebnerError> {
        self.run(generators)?;
        let mut basis = Vec::with_capacity(self.active.len());
        self.sides[1].fill(0);
        for Active { element, .. } in std::mem::take(&mut self.active) {
            write_dense(&self.elements[element as usize].tail, &mut self.sides[0]);
            self.reduce(0)?;
            let element = &mut self.elements[element as usize];
            element.tail = sparse(&self.sides[0]);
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
        let degrees = generators.iter().map(|g| degree(&g.lead, &self.rules.weights));
        self.highest_degree = narrow(degrees.max().unwrap_or(0))?;
        let mut needed = self.run(generators)?;
        needed.sort_unstable();
        Ok(needed)
    }

    /// Returns the positions of the generators that did not reduce to zero.
    fn run(&mut self, generators: &[Binomial]) -> Result<Vec<usize>, GroebnerError> {
        for (g, position) in generators.iter().zip(0..) {
            let [a, b] = [&g.lead, &g.tail].map(|side| degree(side, &self.rules.weights));
            self.queue.push(Reverse((narrow(a.max(b))?, Task::Generator(position))));
        }
        let (mut needed, mut reported) = (Vec::new(), 0);
        while let Some(Reverse((degree, task))) = self.queue.pop() {
            if degree > reported {
                self.control.report("binomials: degree", degree);
                reported = degree;
            }
            match task {
                Task::Pair(old, new) => self.write_pair(old, new)?,
                Task::Generator(position) => {
                    write_dense(&generators[position as usize].lead, &mut self.sides[0]);
                    write_dense(&generators[position as usize].tail, &mut self.sides[1]);
                }
            }
            if let Some(element) = self.remainder()? {
                self.insert(element)?;
                if let Task::Generator(position) = task {
                    needed.push(position as usize);
                }
            }
        }
        self.control.record(|counts| counts.pairs += self.reduced_pairs);
        self.control.spend(std::mem::take(&mut self.tree.work))?;
        Ok(needed)
    }

    fn spend(&mut self, work: usize) -> Result<(), GroebnerError> {
        self.tree.work += work as u64;
        if self.tree.work >= BINOMIAL_WORK_PER_CHECK {
            self.control.spend(std::mem::take(&mut self.tree.work))?;
        }
        Ok(())
    }

    fn write_pair(&mut self, old: u32, new: u32) -> Result<(), PolyError> {
        self.reduced_pairs += 1;
        let [old, new] = [old, new].map(|element| &self.elements[element as usize]);
        let [first, second] = &mut self.sides;
        write_dense(&old.lead, first);
        for power in &new.lead {
            first[power.index()] = first[power.index()].max(power.exponent);
        }
        second.copy_from_slice(first);
        rewrite(first, old, 1)?;
        rewrite(second, new, 1)
    }

    /// Brings one side to its normal form. Returns false as soon as the two can be dropped.
    fn reduce(&mut self, side: usize) -> Result<bool, GroebnerError> {
        while let Some(reducer) = self.tree.find(&self.sides[side], |_| true) {
            let reducer = &self.elements[reducer as usize];
            let times = multiplicity(&self.sides[side], &reducer.lead);
            rewrite(&mut self.sides[side], reducer, times)?;
            let other = &self.sides[1 - side];
            let drops = |i: usize| other[i] > 0 && self.rules.factors[i] == CommonFactor::Drops;
            if reducer.tail.iter().any(|power| drops(power.index())) {
                return Ok(false);
            }
            self.spend(1)?;
        }
        Ok(true)
    }

    /// Divides out what cancels. Returns false if the two sides can be dropped.
    fn cancel(&mut self) -> bool {
        let [first, second] = &mut self.sides;
        for ((a, b), factor) in first.iter_mut().zip(second).zip(&self.rules.factors) {
            let common = (*a).min(*b);
            if common > 0 {
                match factor {
                    CommonFactor::Stays => {}
                    CommonFactor::Cancels => (*a, *b) = (*a - common, *b - common),
                    CommonFactor::Drops => return false,
                }
            }
        }
        true
    }

    /// The new element that the two sides give, if any.
    fn remainder(&mut self) -> Result<Option<Binomial>, GroebnerError> {
        self.spend(self.lcm.len())?;
        // A divisor of a normal form is one, so cancelling does not undo a reduction.
        if !(self.cancel() && self.reduce(0)? && self.cancel() && self.reduce(1)? && self.cancel())
        {
            return Ok(None);
        }
        let [first, second] = &self.sides;
        if first == second {
            return Ok(None);
        }
        let (lead, tail) = match self.rules.order.compare(first, second) {
            Ordering::Less => (second, first),
            _ => (first, second),
        };
        Ok(Some(Binomial { lead: sparse(lead), tail: sparse(tail) }))
    }

    fn insert(&mut self, element: Binomial) -> Result<(), GroebnerError> {
        let new = Active {
            lead: element.lead.iter().fold(0, |mask, p| mask | 1 << (p.variable % u64::BITS)),
            tail: element.tail.iter().fold(0, |mask, p| mask | self.bits[p.index()]),
            element: self.elements.len() as u32,
        };
        // The tree takes up to eight times the room of the monomials.
        self.element_bytes += size_of::<Binomial>() + 8 * size_of_val(&*element.lead);
        if self.element_bytes + size_of_val(self.queue.as_slice()) > MOST_BINOMIAL_BYTES {
            return Err(GroebnerError::TooLarge("the basis of the binomial ideal"));
        }
        write_dense(&element.lead, &mut self.sides[0]);
        write_dense(&element.tail, &mut self.sides[1]);
        self.lcm.copy_from_slice(&self.sides[0]);
        self.reducible.fill(None);
        self.elements.push(element);

        let (mut partners, mut multiples) = (Vec::new(), Vec::new());
        for old in &self.active {
            if (old.lead & new.lead != 0) & (old.tail & new.tail == 0) {
                partners.push((old.element, old.lead & !new.lead));
            }
            if new.lead & !old.lead == 0 {
                multiples.push(old.element);
            }
        }
        self.spend(self.active.len() / 8)?;
        // The bits of the variables that are known to be `reducible`, if each has its own.
        let mut covering = 0;
        for (old, outside) in partners {
            if outside & covering != 0 && !outside.is_power_of_two() {
                continue;
            }
            if let Some(variable) = self.shortcut(old) {
                covering |= if self.lcm.len() <= u64::BITS as usize { 1 << variable } else { 0 };
            } else if let Some(degree) = self.pair_degree(old, new.element)? {
                self.queue.push(Reverse((degree, Task::Pair(old, new.element))));
            }
        }
        self.retire(multiples, new.element);
        self.tree.insert(&self.elements[new.element as usize].lead, new.element);
        self.active.push(new);
        Ok(())
    }

    /// Makes those of `candidates` inactive whose leading monomial the new one divides. They keep the
    /// pairs that they have.
    fn retire(&mut self, mut candidates: Vec<u32>, new: u32) {
        let divisor = &self.elements[new as usize].lead;
        candidates.retain(|&old| {
            let mut rest = self.elements[old as usize].lead.iter();
            divisor.iter().all(|power| {
                let same = rest.find(|p| p.variable >= power.variable);
                same.is_some_and(|p| p.variable == power.variable && p.exponent >= power.exponent)
            })
        });
        if !candidates.is_empty() {
            candidates.iter().for_each(|&old| self.tree.remove(&self.elements[old as usize].lead));
            self.active.retain(|old| candidates.binary_search(&old.element).is_err());
        }
    }

    /// A variable whose product with the new leading monomial is reducible, and properly divides the lcm with
    /// this element. The chain criterion then applies. That settles most pairs, with one search a variable.
    fn shortcut(&mut self, old: u32) -> Option<usize> {
        let Self { elements, tree, sides: [lead, _], lcm, reducible, .. } = self;
        let partner = &elements[old as usize].lead;
        if excess(partner, lead) < 2 {
            return None;
        }
        let exceeding = partner.iter().filter(|power| power.exponent > lead[power.index()]);
        exceeding.map(|power| power.index()).find(|&i| {
            *reducible[i].get_or_insert_with(|| {
                lcm[i] += 1;
                let divisor = tree.find(lcm, |_| true);
                lcm[i] -= 1;
                divisor.is_some()
            })
        })
    }

    /// The degree of the pair with the new element, whose sides are at hand, unless a criterion applies.
    fn pair_degree(&mut self, old: u32, new: u32) -> Result<Option<u64>, GroebnerError> {
        let Self { rules, elements, tree, sides: [lead, tail], lcm, .. } = self;
        let is_trivial = |old: &Binomial| {
            let drops = |i: usize| tail[i] > 0 && rules.factors[i] == CommonFactor::Drops;
            old.lead.iter().all(|power| lead[power.index()] == 0)
                || old.tail.iter().any(|power| drops(power.index()))
        };
        let partner = &elements[old as usize];
        if is_trivial(partner) {
            return Ok(None);
        }
        let (mut total, own_excess) =
            (degree(&elements[new as usize].lead, &rules.weights), excess(&partner.lead, lead));
        for power in &partner.lead {
            let (i, more) = (power.index(), power.exponent.saturating_sub(lead[power.index()]));
            lcm[i] += more;
            total += u128::from(more) * u128::from(rules.weights[i]);
        }
        let total = narrow(total)?;
        // Of the pairs with one lcm a trivial one stands for all, or else the first.
        let replaces = |other: u32| {
            let third = &elements[other as usize];
            other < old
                || other > old && (excess(&third.lead, lead) < own_excess || is_trivial(third))
        };
        let is_needed = total <= self.highest_degree && tree.find(lcm, replaces).is_none();
        partner.lead.iter().for_each(|power| lcm[power.index()] = lead[power.index()]);
        self.spend(1)?;
        Ok(is_needed.then_some(total))
    }
}
