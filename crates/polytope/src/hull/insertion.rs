//! The beneath-beyond method: generators join the cone one at a time.
//!
//! The facets that a new generator violates are connected through ridges, so a search from one finds
//! all. They go, and each ridge between a violated and a kept facet gives a facet through the new
//! generator. Degenerate position needs no special treatment.
//!
//! The order matters. Taking the farthest generator beyond a facet, as Quickhull does, soon shows
//! most others to be inside. But where none is inside and many are coplanar, as for a cube, a
//! scattered subset has far more facets than the whole, and lexicographic order avoids that.

use multirees_rings::Control;

use super::facet::Facet;
use super::ridges::each_adjacent_pair;
use crate::PolytopeError;
use crate::integer::{Int, Vector, cross, dot, dual_basis, independent, primitive};
use crate::sets::intersection;
use crate::tuning::FACETS_BEFORE_REVIEW;

const MOST_FACETS: usize = 5_000_000;

/// The facets of the cone of generators that span Q^`rank`. Their lists hold every extreme
/// generator on them, one for each ray, and may hold others. `None` if more than `budget` facets had
/// to be created on the way.
pub(super) fn facets(
    generators: &[Vector],
    rank: usize,
    budget: usize,
    control: &Control,
) -> Result<Option<Vec<Facet>>, PolytopeError> {
    let mut order = Vec::from_iter(0..generators.len() as u32);
    order.sort_unstable_by_key(|i| i.wrapping_mul(0x9e37_79b9));
    let mut cone = Growing::from_simplex(generators, rank, &mut order, budget, control);
    if !cone.add_farthest_first(order)? {
        let mut order = Vec::from_iter(0..generators.len() as u32);
        order.sort_by_key(|&i| &generators[i as usize]);
        cone = Growing::from_simplex(generators, rank, &mut order, budget, control);
        cone.add_in_order(order)?;
    }
    Ok((cone.created <= budget).then(|| cone.into_facets()))
}

#[derive(Default)]
struct Slot {
    /// Without a normal if the slot is free.
    facet: Facet,
    /// The value of the normal on the generator `tested - 1`.
    value: Int,
    tested: u32,
    /// Generators that violate the facet. Each one that is still outside is in one such list.
    beyond: Vec<u32>,
}

struct Growing<'a> {
    generators: &'a [Vector],
    rank: usize,
    slots: Vec<Slot>,
    free: Vec<u32>,
    /// The facets through the generator that was added last.
    newest: Vec<u32>,
    created: usize,
    budget: usize,
    /// Whether a generator was added in the hyperplane of a facet.
    is_degenerate: bool,
    control: &'a Control,
}

impl<'a> Growing<'a> {
    /// Starts from the first independent generators of `order`, and takes them out of it.
    fn from_simplex(
        generators: &'a [Vector],
        rank: usize,
        order: &mut Vec<u32>,
        budget: usize,
        control: &'a Control,
    ) -> Self {
        let select =
            |list: &[u32]| Vec::from_iter(list.iter().map(|&i| generators[i as usize].clone()));
        let mut simplex = Vec::from_iter(independent(&select(order)).into_iter().map(|i| order[i]));
        simplex.sort_unstable();
        debug_assert_eq!(simplex.len(), rank);
        order.retain(|i| simplex.binary_search(i).is_err());
        let opposite = |(form, k): (Vector, u32)| {
            let neighbours = Vec::from_iter((0..rank as u32).filter(|&i| i != k));
            let generators = neighbours.iter().map(|&i| simplex[i as usize]).collect();
            Slot {
                facet: Facet { normal: primitive(form), generators, neighbours },
                ..Slot::default()
            }
        };
        Self {
            generators,
            rank,
            slots: dual_basis(&select(&simplex))
                .forms()
                .into_iter()
                .zip(0..)
                .map(opposite)
                .collect(),
            free: Vec::new(),
            newest: (0..rank as u32).collect(),
            created: 0,
            budget,
            is_degenerate: false,
            control,
        }
    }

    fn value(&self, facet: u32, generator: u32) -> Int {
        dot(&self.slots[facet as usize].facet.normal, &self.generators[generator as usize])
    }

    fn count(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    /// Returns false if it gives way to lexicographic order.
    fn add_farthest_first(&mut self, mut homeless: Vec<u32>) -> Result<bool, PolytopeError> {
        let mut pending = std::collections::VecDeque::new();
        let (mut added, mut inside, mut is_reviewed) = (0, 0, false);
        while self.created <= self.budget {
            // What violated a facet that is gone is inside now, or violates one of the newest.
            for generator in homeless.drain(..) {
                let home =
                    self.newest.iter().find(|&&facet| self.value(facet, generator) < Int::ZERO);
                let Some(&facet) = home else {
                    inside += 1;
                    continue;
                };
                let beyond = &mut self.slots[facet as usize].beyond;
                if beyond.is_empty() {
                    pending.push_back(facet);
                }
                beyond.push(generator);
            }
            if !is_reviewed && self.count() > FACETS_BEFORE_REVIEW * self.generators.len() {
                if self.is_degenerate && inside < added {
                    return Ok(false);
                }
                is_reviewed = true;
            }
            let farthest = std::iter::from_fn(|| pending.pop_front()).find_map(|facet| {
                let depth = |&&g: &&u32| (self.value(facet, g), &self.generators[g as usize]);
                Some((facet, *self.slots[facet as usize].beyond.iter().min_by_key(depth)?))
            });
            let Some((facet, generator)) = farthest else { break };
            homeless = self.add(generator, facet)?;
            homeless.retain(|&other| other != generator);
            added += 1;
        }
        Ok(true)
    }

    fn add_in_order(&mut self, order: Vec<u32>) -> Result<(), PolytopeError> {
        for generator in order {
            if self.created > self.budget {
                break;
            }
            // The next point of a sorted list nearly always sees a facet through the last.
            let mut facets = self.newest.iter().copied().chain(0..self.slots.len() as u32);
            if let Some(facet) = facets.find(|&facet| self.value(facet, generator) < Int::ZERO) {
                self.add(generator, facet)?;
            }
        }
        Ok(())
    }

    /// Adds a generator that violates the facet `start`. Returns what lay beyond the facets that go.
    fn add(&mut self, new: u32, start: u32) -> Result<Vec<u32>, PolytopeError> {
        self.control.check()?;
        let violated = self.survey(new, start);
        self.is_degenerate |= !self.newest.is_empty();
        for &facet in &self.newest {
            // Ridges through the new generator are found afresh.
            let mut neighbours = std::mem::take(&mut self.slots[facet as usize].facet.neighbours);
            neighbours.retain(|&other| {
                let other = &self.slots[other as usize];
                other.tested != new + 1 || other.value > Int::ZERO
            });
            self.slots[facet as usize].facet.neighbours = neighbours;
        }
        for &gone in &violated {
            for kept in std::mem::take(&mut self.slots[gone as usize].facet.neighbours) {
                if self.slots[kept as usize].value > Int::ZERO {
                    self.create(gone, kept);
                }
            }
            if self.count() > MOST_FACETS + violated.len() {
                return Err(PolytopeError::TooLarge("the list of facets"));
            }
        }
        for &facet in &self.newest {
            let generators = &mut self.slots[facet as usize].facet.generators;
            generators.insert(generators.partition_point(|&g| g < new), new);
        }
        self.link_newest();
        self.free.extend(&violated);
        let vacate = |&gone: &u32| std::mem::take(&mut self.slots[gone as usize]).beyond;
        Ok(violated.iter().flat_map(vacate).collect())
    }

    /// Evaluates the violated facets and their neighbours. Returns the former, and leaves the facets
    /// whose hyperplanes hold the generator in `newest`.
    fn survey(&mut self, new: u32, start: u32) -> Vec<u32> {
        self.newest.clear();
        let (mut violated, mut stack) = (Vec::new(), vec![start]);
        while let Some(facet) = stack.pop() {
            let slot = &mut self.slots[facet as usize];
            if std::mem::replace(&mut slot.tested, new + 1) == new + 1 {
                continue;
            }
            slot.value = dot(&slot.facet.normal, &self.generators[new as usize]);
            if slot.value < Int::ZERO {
                violated.push(facet);
                stack.extend(&slot.facet.neighbours);
            } else if slot.value.is_zero() {
                self.newest.push(facet);
            }
        }
        violated
    }

    /// Makes the facet over the ridge between two facets, as yet without the new generator.
    fn create(&mut self, gone: u32, kept: u32) {
        let (a, b) = (&self.slots[gone as usize], &self.slots[kept as usize]);
        let mut neighbours = Vec::with_capacity(self.rank - 1);
        neighbours.push(kept);
        let facet = Facet {
            normal: primitive(cross(&b.value, &a.facet.normal, &a.value, &b.facet.normal)),
            generators: intersection(&a.facet.generators, &b.facet.generators),
            neighbours,
        };
        let position = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            self.slots.len() as u32 - 1
        });
        self.slots[position as usize].facet = facet;
        let link = self.slots[kept as usize].facet.neighbours.iter_mut().rfind(|i| **i == gone);
        *link.expect("adjacency is symmetric") = position;
        self.newest.push(position);
        self.created += 1;
    }

    fn link_newest(&mut self) {
        let generators = |&facet: &u32| &self.slots[facet as usize].facet.generators[..];
        let mut pairs = Vec::new();
        each_adjacent_pair(
            &Vec::from_iter(self.newest.iter().map(generators)),
            self.rank,
            |i, j| {
                pairs.push((self.newest[i], self.newest[j]));
            },
        );
        for (a, b) in pairs {
            self.slots[a as usize].facet.neighbours.push(b);
            self.slots[b as usize].facet.neighbours.push(a);
        }
    }

    /// The facets, sorted by their normals.
    fn into_facets(mut self) -> Vec<Facet> {
        let normal = |i: usize| &self.slots[i].facet.normal;
        let mut order = Vec::from_iter((0..self.slots.len()).filter(|&i| !normal(i).is_empty()));
        order.sort_unstable_by_key(|&i| normal(i));
        let mut positions = vec![0; self.slots.len()];
        order.iter().zip(0..).for_each(|(&slot, position)| positions[slot] = position);
        let renumbered = |slot: usize| {
            let mut facet = std::mem::take(&mut self.slots[slot].facet);
            facet.neighbours.iter_mut().for_each(|other| *other = positions[*other as usize]);
            facet
        };
        order.into_iter().map(renumbered).collect()
    }
}
