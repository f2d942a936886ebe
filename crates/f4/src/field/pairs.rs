//! The queue of critical pairs, pruned by the criteria of Gebauer and Möller.
//!
//! A new element is paired only with the elements whose lcm with it is minimal and not a plain
//! product. The chain criterion for old pairs is applied when a pair is due, against the elements
//! that came after it; that prunes the same pairs, and none that is never reached.

use std::collections::BTreeMap;

use multirees_rings::checkpoint;

use super::basis::{Leads, Shape};
use crate::packing::{Layout, Packed};

/// What is due in one degree.
#[derive(Default)]
pub(super) struct Due {
    /// Two polynomials, and how many elements there were when they were paired.
    pairs: Vec<(u32, u32, u32)>,
    /// Polynomials to reduce as they are.
    pub(super) rows: Vec<u32>,
}

pub(super) struct Pairs {
    layout: Layout,
    queue: BTreeMap<u128, Due>,
    /// Every element ever added.
    history: Leads,
    quotients: Vec<u64>,
}

impl Pairs {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, queue: BTreeMap::new(), history: Leads::new(layout), quotients: Vec::new() }
    }

    pub(super) fn least_degree(&self) -> Option<u128> {
        self.queue.first_key_value().map(|(degree, _)| *degree)
    }

    pub(super) fn pop(&mut self) -> Due {
        self.queue.pop_first().map(|(_, due)| due).unwrap_or_default()
    }

    pub(super) fn clear(&mut self) {
        self.queue.clear();
    }

    pub(super) fn push_row(&mut self, degree: u128, polynomial: u32) {
        self.queue.entry(degree).or_default().rows.push(polynomial);
    }

    /// Pairs a new element with the `active` ones, whose leads are minimal and do not divide its
    /// own. `degree` gives the degree of its pair with a polynomial from their lcm, or `None` to omit it.
    pub(super) fn update(
        &mut self,
        new: u32,
        lead: &[u64],
        active: &Leads,
        degree: impl Fn(u32, &[u64]) -> Option<u128>,
    ) {
        self.history.push(lead, new);
        let count = self.history.owners.len() as u32;
        for position in self.partners(lead, active) {
            let (old, lcm) = (active.owners[position], self.layout.lcm(active.get(position), lead));
            if let Some(degree) = degree(old, &lcm) {
                self.queue.entry(degree).or_default().pairs.push((old, new, count));
            }
        }
    }

    /// The positions that give the minimal generators of `active : lead`, without coprime ones.
    fn partners(&mut self, lead: &[u64], active: &Leads) -> Vec<usize> {
        let (layout, words) = (self.layout, lead.len());
        self.quotients.clear();
        self.quotients.resize(active.all_words().len(), 0);
        // Most quotients are multiples of one that is a single variable, so those go first.
        let (mut variables, mut partners) = (Packed::from_elem(0, words), Vec::new());
        let mut others = Vec::new();
        let olds = active.all_words().chunks_exact(words);
        for (position, (quotient, old)) in
            self.quotients.chunks_exact_mut(words).zip(olds).enumerate().rev()
        {
            let (mut covered, mut shared, mut size) = (0, 0, 0u128);
            for i in 0..words {
                quotient[i] = layout.excess(old[i], lead[i]);
                covered |= quotient[i] & variables[i];
                shared |= quotient[i] ^ old[i];
                size += u128::from(quotient[i]);
            }
            if covered != 0 || shared == 0 {
                continue;
            }
            let unit = size as u64 & layout.units();
            if unit.is_power_of_two() && size == unit.into() && quotient.contains(&unit) {
                variables.iter_mut().zip(&*quotient).for_each(|(v, &q)| *v |= layout.spread(q));
                partners.push(position);
            } else {
                others.push((size, std::cmp::Reverse(position)));
            }
        }
        let quotient = |position: usize| &self.quotients[position * words..][..words];
        others.retain(|(_, position)| {
            quotient(position.0).iter().zip(&variables).all(|(q, v)| q & v == 0)
        });
        // A proper divisor has a smaller sum of words.
        others.sort_unstable();
        let linear = partners.len();
        for (_, std::cmp::Reverse(position)) in others {
            checkpoint(partners.len() - linear);
            if !partners[linear..]
                .iter()
                .any(|&known| layout.divides(quotient(known), quotient(position)))
            {
                partners.push(position);
            }
        }
        partners
    }

    /// The two halves of each pair that the chain criterion leaves, as `(lcm, polynomial)`.
    pub(super) fn halves(&self, due: &Due, shapes: &[Shape]) -> Vec<(Packed, u32)> {
        let mut halves = Vec::new();
        for &(old, new, count) in &due.pairs {
            checkpoint(self.history.owners.len() / 8);
            let leads = [old, new].map(|polynomial| &shapes[polynomial as usize].lead[..]);
            let lcm = self.layout.lcm(leads[0], leads[1]);
            let links =
                |k| leads.iter().all(|lead| self.layout.lcm(lead, self.history.get(k)) != lcm);
            if self.history.find_divisor(&lcm, count as usize, links).is_none() {
                halves.extend([(lcm.clone(), old), (lcm, new)]);
            }
        }
        halves
    }
}
