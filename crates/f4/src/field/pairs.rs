//! The queue of critical pairs, pruned by the criteria of Gebauer and Möller.
//!
//! A new element is paired only with the elements whose lcm with it is minimal and not a plain
//! product. The chain criterion for old pairs is applied when a pair is due, against the elements
//! that came after it; that prunes the same pairs, and none that is never reached.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use multirees_rings::{Control, checkpoint};

use crate::monomials::{Layout, Leads, Packed, Support};
use crate::tuning::{ELEMENTS_IN_A_SHARE, PAIRS_IN_A_SHARE, PARALLEL_WORDS};

/// The degree of the pair of two elements with this lcm, or `None` to omit it.
type PairDegree<'a> = dyn Fn([u32; 2], &[u64]) -> Option<u128> + Sync + 'a;

/// What is due in one degree.
#[derive(Default)]
pub(super) struct Due {
    /// Two polynomials, and how many elements there were when they were paired.
    pairs: Vec<(u32, u32, u32)>,
    /// Polynomials to reduce as they are.
    pub(super) rows: Vec<u32>,
}

/// Pairs that must be reduced.
pub(super) struct Survivors {
    words: usize,
    /// Each with the hash of its multidegree.
    pairs: Vec<(u32, [u32; 2])>,
    lcms: Vec<u64>,
}

impl Survivors {
    /// The multidegree, the lcm and the polynomials of each pair.
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &[u64], [u32; 2])> {
        let pairs = self.pairs.iter().zip(self.lcms.chunks_exact(self.words));
        pairs.map(|(&(multidegree, pair), lcm)| (multidegree, lcm, pair))
    }
}

pub(super) struct Pairs {
    layout: Layout,
    queue: BTreeMap<u128, Due>,
    /// Every element that has been paired, in that order.
    history: Leads,
}

/// Whether a monomial has one of the variables whose whole fields are set in `variables`.
fn has_any(monomial: &[u64], variables: &[u64]) -> bool {
    monomial.iter().zip(variables).fold(0, |any, (word, fields)| any | word & fields) != 0
}

impl Pairs {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, queue: BTreeMap::new(), history: Leads::new(layout) }
    }

    pub(super) fn least_degree(&self) -> Option<u128> {
        self.queue.first_key_value().map(|(degree, _)| *degree)
    }

    pub(super) fn pop(&mut self) -> Due {
        self.queue.pop_first().map(|(_, due)| due).unwrap_or_default()
    }

    /// Undoes [`pop`](Self::pop), for a round that must be repeated.
    pub(super) fn put_back(&mut self, degree: u128, due: Due) {
        self.queue.insert(degree, due);
    }

    pub(super) fn widen(&mut self, layout: Layout) {
        self.history.widen(layout);
        self.layout = layout;
    }

    pub(super) fn clear(&mut self) {
        self.queue.clear();
    }

    pub(super) fn push_row(&mut self, degree: u128, polynomial: u32) {
        self.queue.entry(degree).or_default().rows.push(polynomial);
    }

    /// Queues one pair that [`update`](Self::update) would not make. Later leads may still make it redundant.
    pub(super) fn push_pair(&mut self, degree: u128, old: u32, new: u32) {
        let count = self.history.owners.len() as u32;
        self.queue.entry(degree).or_default().pairs.push((old, new, count));
    }

    /// Pairs each of the `active` elements from position `first` on with those before it, whose leads are
    /// minimal and do not divide its own.
    pub(super) fn update(
        &mut self,
        active: &Leads,
        first: usize,
        degree: &PairDegree<'_>,
        control: &Control,
    ) {
        let (all, before) = (active.owners.len(), self.history.owners.len());
        let pair = |start: usize| {
            let (mut pairs, mut quotients) = (Vec::new(), Vec::new());
            for own in (start..all).take(ELEMENTS_IN_A_SHARE) {
                let (new, count) = (active.owners[own], (before + own - first + 1) as u32);
                for position in self.partners(own, active, &mut quotients) {
                    let lcm = self.layout.lcm(active.get(position), active.get(own));
                    let old = active.owners[position];
                    if let Some(degree) = degree([old, new], &lcm) {
                        pairs.push((degree, (old, new, count)));
                    }
                }
            }
            pairs
        };
        let starts = (first..all).step_by(ELEMENTS_IN_A_SHARE);
        let shares = if (all - first) * all > PARALLEL_WORDS {
            control.map(starts.collect(), pair)
        } else {
            starts.map(pair).collect()
        };
        for (degree, pair) in shares.into_iter().flatten() {
            self.queue.entry(degree).or_default().pairs.push(pair);
        }
        (first..all).for_each(|own| self.history.push(active.get(own), active.owners[own]));
    }

    /// The positions that give the minimal generators of the leads before position `own` divided by the lead
    /// there, without those coprime to it. Such a one is its own quotient, and divides no other, because the
    /// leads are minimal. `quotients` is scratch space.
    fn partners(&self, own: usize, active: &Leads, quotients: &mut Vec<u64>) -> Vec<usize> {
        let (layout, lead, masks) = (self.layout, active.get(own), &active.masks()[..own]);
        let words = lead.len();
        checkpoint(own);
        quotients.clear();
        // Most quotients are multiples of one that is a single variable. Those are accepted at once, and
        // `covering` gets the mask bit that shows their multiples, if there is such a bit.
        let (mut variables, mut partners) = (Packed::from_elem(0, words), Vec::new());
        let (own, mut covering, mut others) = (layout.divisibility_mask(lead), 0, Vec::new());
        for (position, &mask) in masks.iter().enumerate().rev() {
            if mask & covering != 0 || mask & own == 0 {
                continue;
            }
            let (old, start) = (active.get(position), quotients.len());
            quotients.extend(old.iter().zip(lead).map(|(&a, &b)| layout.excess(a, b)));
            let quotient = &quotients[start..];
            let size: u128 = quotient.iter().map(|&word| u128::from(word)).sum();
            // The quotient is a variable if its only bit is the lowest of a field.
            let unit = size as u64 & layout.units();
            if has_any(quotient, &variables) || quotient == old {
                quotients.truncate(start);
            } else if unit.is_power_of_two() && size == unit.into() && quotient.contains(&unit) {
                variables.iter_mut().zip(quotient).for_each(|(v, &q)| *v |= layout.spread(q));
                layout.each_factor(quotient, |i, _| {
                    covering |= layout.mask_bit_above(i, layout.exponent(lead, i));
                });
                partners.push(position);
            } else {
                others.push((size, Reverse(position), start));
            }
        }
        let quotient = |start: usize| &quotients[start..][..words];
        others.retain(|&(.., start)| !has_any(quotient(start), &variables));
        // A proper divisor has a smaller sum of words.
        others.sort_unstable();
        let mut minimal = Vec::<(u64, usize)>::new();
        for (_, Reverse(position), start) in others {
            checkpoint(minimal.len());
            let mask = layout.divisibility_mask(quotient(start));
            let divides = |&(known, place): &(u64, usize)| {
                known & !mask == 0 && layout.divides(quotient(place), quotient(start))
            };
            if !minimal.iter().any(divides) {
                minimal.push((mask, start));
                partners.push(position);
            }
        }
        partners
    }

    /// The pairs that the chain criterion leaves, in shares.
    pub(super) fn survivors(
        &self,
        due: &Due,
        supports: &[Support],
        multidegree: &(dyn Fn(&[u64]) -> u32 + Sync),
        control: &Control,
    ) -> Vec<Survivors> {
        control.map(due.pairs.chunks(PAIRS_IN_A_SHARE).collect(), |pairs| {
            let mut left =
                Survivors { words: self.layout.words, pairs: Vec::new(), lcms: Vec::new() };
            for &(old, new, count) in pairs {
                checkpoint(self.history.owners.len() / 8);
                let leads = [old, new].map(|polynomial| &supports[polynomial as usize].lead[..]);
                let lcm = self.layout.lcm(leads[0], leads[1]);
                // A later element whose lead divides the lcm links the two by smaller pairs.
                let links = |k| {
                    let is_smaller = |lead: &&[u64]| {
                        let words = lead.iter().zip(self.history.get(k));
                        words
                            .zip(&lcm)
                            .any(|((&a, &b), &both)| b + self.layout.excess(a, b) != both)
                    };
                    leads.iter().all(is_smaller)
                };
                if self.history.find_divisor(&lcm, count as usize, links).is_none() {
                    left.pairs.push((multidegree(&lcm), [old, new]));
                    left.lcms.extend_from_slice(&lcm);
                }
            }
            left
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use multirees_poly::{Monomial, MonomialIdeal};

    use super::*;
    use crate::monomials::random_exponents;

    /// The pairs must generate all syzygies of the leads. For that, the leads that divide an lcm must
    /// be connected by pairs, chosen or coprime, whose lcms divide it.
    #[test]
    fn the_pairs_that_are_left_generate_the_syzygies() {
        for (variables, largest) in [(3, 9), (5, 3), (12, 1), (40, 1), (70, 2)] {
            // Monomials of low degree would leave few minimal generators.
            let mut exponents = random_exponents(variables, largest, 120);
            exponents.sort_by_key(|m| std::cmp::Reverse(m.degree()));
            let ideal = MonomialIdeal::new(variables, &exponents[..40]).unwrap();
            let (leads, layout) = (ideal.generators(), Layout::fitting(variables, largest));
            let supports =
                Vec::from_iter(leads.iter().map(|m| Support::of(&layout, [&**m].into_iter())));
            let (mut pairs, mut active) = (Pairs::new(layout), Leads::new(layout));
            for (support, new) in supports.iter().zip(0..) {
                active.push(&support.lead, new);
            }
            let control = &Control::new();
            pairs.update(&active, 0, &|_, _| Some(0), control);
            let due = pairs.pop();
            let left = pairs.survivors(&due, &supports, &|_| 0, control);
            let mut edges = BTreeSet::from_iter(
                left.iter().flat_map(Survivors::iter).map(|(.., [a, b])| (a as usize, b as usize)),
            );
            let all = Vec::from_iter((0..leads.len()).flat_map(|j| (0..j).map(move |i| (i, j))));
            assert!(edges.len() < all.len() || variables >= 40, "the criteria remove pairs");
            edges.extend(all.iter().filter(|&&(i, j)| leads[i].gcd(&leads[j]).degree() == 0));
            for &(i, j) in &all {
                let lcm: Monomial = leads[i].lcm(&leads[j]);
                let inside = Vec::from_iter(
                    edges
                        .iter()
                        .filter(|(a, b)| leads[*a].divides(&lcm) && leads[*b].divides(&lcm)),
                );
                let mut reached = BTreeSet::from([i]);
                while let Some(&&(a, b)) =
                    inside.iter().find(|(a, b)| reached.contains(a) != reached.contains(b))
                {
                    reached.extend([a, b]);
                }
                assert!(reached.contains(&j), "{variables} variables: {i} and {j}");
            }
        }
    }
}
