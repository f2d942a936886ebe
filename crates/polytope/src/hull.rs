//! The facets of a full-dimensional cone, by Motzkin's double description method.
//!
//! Generators are added one at a time. The facets that a new one violates go, and each pair of a
//! violated and a kept facet that meet in a ridge gives a facet through it. Degenerate position
//! needs no special treatment. A polytope is the cone over its points at height 1.

use multirees_rings::{Control, checkpoint};

use crate::PolytopeError;
use crate::integer::{Int, Vector, cross, dot, dual_basis, independent, primitive};

const MOST_FACETS: usize = 5_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Facet {
    /// Primitive, and nonnegative on the cone.
    pub(crate) normal: Vector,
    /// The generators on it, in increasing order.
    pub(crate) generators: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Hull {
    pub(crate) rank: usize,
    pub(crate) generators: Vec<Vector>,
    /// If the cone is pointed, they list extreme generators only.
    pub(crate) facets: Vec<Facet>,
    /// One generator for each extreme ray, if the cone is pointed.
    pub(crate) extreme: Vec<u32>,
    /// The facets through each generator.
    pub(crate) facets_through: Vec<Vec<u32>>,
}

pub(crate) fn intersection(a: &[u32], b: &[u32]) -> Vec<u32> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    checkpoint(1 + short.len());
    short.iter().copied().filter(|item| long.binary_search(item).is_ok()).collect()
}

pub(crate) fn is_subset(a: &[u32], b: &[u32]) -> bool {
    checkpoint(1);
    a.len() <= b.len() && a.iter().all(|item| b.binary_search(item).is_ok())
}

impl Hull {
    /// The hull of generators that span Z^`rank` over the rationals.
    pub(crate) fn of(
        generators: Vec<Vector>,
        rank: usize,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        // A scattered order keeps the intermediate hulls near the size of the last.
        let mut order: Vec<u32> = (0..generators.len() as u32).collect();
        order.sort_unstable_by_key(|i| i.wrapping_mul(0x9e37_79b9));
        let shuffled: Vec<_> = order.iter().map(|&i| generators[i as usize].clone()).collect();
        let mut simplex: Vec<_> = independent(&shuffled).into_iter().map(|i| order[i]).collect();
        simplex.sort_unstable();
        let duals =
            dual_basis(&Vec::from_iter(simplex.iter().map(|&i| generators[i as usize].clone())))
                .forms();
        let opposite = |(dual, apex): (Vector, &u32)| Facet {
            normal: primitive(dual),
            generators: simplex.iter().copied().filter(|i| i != apex).collect(),
        };
        let facets = duals.into_iter().zip(&simplex).map(opposite).collect();
        let mut hull =
            Self { rank, generators, facets, extreme: Vec::new(), facets_through: Vec::new() };
        for new in order.into_iter().filter(|i| simplex.binary_search(i).is_err()) {
            hull.add(new, control)?;
        }
        hull.keep_extreme_generators(simplex);
        Ok(hull)
    }

    fn add(&mut self, new: u32, control: &Control) -> Result<(), PolytopeError> {
        control.check()?;
        let values: Vec<_> = self
            .facets
            .iter()
            .map(|facet| dot(&facet.normal, &self.generators[new as usize]))
            .collect();
        let violated: Vec<_> = (0..values.len()).filter(|&i| values[i] < Int::ZERO).collect();
        if violated.is_empty() {
            return Ok(());
        }
        let mut is_seen = vec![false; self.generators.len()];
        violated
            .iter()
            .flat_map(|&i| &self.facets[i].generators)
            .for_each(|&g| is_seen[g as usize] = true);
        let ridge = self.rank.saturating_sub(2);
        let touches = |&i: &usize| {
            self.facets[i].generators.iter().filter(|&&g| is_seen[g as usize]).count() >= ridge
        };
        let nearby: Vec<_> = (0..values.len()).filter(touches).collect();

        let mut created = Vec::new();
        for &gone in &violated {
            control.check()?;
            let shared = |&i: &usize| {
                (i, intersection(&self.facets[gone].generators, &self.facets[i].generators))
            };
            let meetings: Vec<_> = nearby
                .iter()
                .filter(|&&i| i != gone)
                .map(shared)
                .filter(|(_, s)| s.len() >= ridge)
                .collect();
            for (kept, shared) in meetings.iter().filter(|(i, _)| values[*i] > Int::ZERO) {
                // A smaller face than a ridge lies in a third facet.
                if !meetings.iter().any(|(third, other)| third != kept && is_subset(shared, other))
                {
                    let normal = cross(
                        &values[*kept],
                        &self.facets[gone].normal,
                        &values[gone],
                        &self.facets[*kept].normal,
                    );
                    created.push(Facet { normal: primitive(normal), generators: shared.clone() });
                }
            }
            if created.len() + values.len() > MOST_FACETS {
                return Err(PolytopeError::TooLarge("the list of facets"));
            }
        }
        let through_new = self.facets.iter_mut().zip(&values).filter(|(_, value)| value.is_zero());
        for facet in through_new.map(|(facet, _)| facet).chain(&mut created) {
            facet.generators.insert(facet.generators.partition_point(|&g| g < new), new);
        }
        violated.iter().rev().for_each(|&i| drop(self.facets.swap_remove(i)));
        self.facets.extend(created);
        Ok(())
    }

    /// A generator is extreme if no other lies on all of its facets.
    fn keep_extreme_generators(&mut self, simplex: Vec<u32>) {
        self.facets.sort_unstable_by(|a, b| a.normal.cmp(&b.normal));
        self.facets_through = vec![Vec::new(); self.generators.len()];
        for (facet, position) in self.facets.iter().zip(0..) {
            facet.generators.iter().for_each(|&g| self.facets_through[g as usize].push(position));
        }
        let is_extreme = |&g: &u32| {
            let mut facets = self.facets_through[g as usize]
                .iter()
                .map(|&i| &self.facets[i as usize].generators);
            facets.next().is_some_and(|first| {
                facets.fold(first.clone(), |common, next| intersection(&common, next)) == [g]
            })
        };
        let extreme = if self.rank == 1 {
            simplex
        } else {
            (0..self.generators.len() as u32).filter(is_extreme).collect()
        };
        self.facets
            .iter_mut()
            .for_each(|facet| facet.generators.retain(|g| extreme.binary_search(g).is_ok()));
        self.extreme = extreme;
    }

    pub(crate) fn select(&self, generators: &[u32]) -> Vec<Vector> {
        generators.iter().map(|&g| self.generators[g as usize].clone()).collect()
    }
}
