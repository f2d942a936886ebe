//! A full-dimensional cone with its facets, its extreme generators and how they meet. A polytope is
//! the cone over its points at height 1.

mod facet;
mod insertion;
mod ridges;

use facet::Facet;
use multirees_rings::{Control, checkpoint};

use crate::PolytopeError;
use crate::integer::{Int, Vector, dot};
use crate::sets::{Sets, intersection, is_subset};

#[derive(Clone, Debug)]
pub(crate) struct Hull {
    pub(crate) rank: usize,
    pub(crate) generators: Vec<Vector>,
    /// Sorted by their normals. If the cone is pointed, they list extreme generators only.
    pub(crate) facets: Vec<Facet>,
    /// One generator for each extreme ray, if the cone is pointed.
    pub(crate) extreme: Vec<u32>,
    /// The facets through each extreme generator.
    pub(crate) facets_through: Vec<Vec<u32>>,
}

impl Hull {
    /// The hull of generators that span Z^`rank` over the rationals.
    pub(crate) fn of(
        generators: Vec<Vector>,
        rank: usize,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        Ok(Self::within(usize::MAX, generators, rank, control)?.expect("there is no budget"))
    }

    /// As [`of`](Self::of), but `None` if that takes more than `budget` facets on the way.
    pub(crate) fn within(
        budget: usize,
        generators: Vec<Vector>,
        rank: usize,
        control: &Control,
    ) -> Result<Option<Self>, PolytopeError> {
        let facets = insertion::facets(&generators, rank, budget, control)?;
        Ok(facets.map(|facets| Self::from_facets(generators, rank, facets)))
    }

    /// The pointed cone of which one generator of each ray is known, and primitive forms that are
    /// nonnegative on it and include the normals of all facets.
    pub(crate) fn from_both_sides(
        generators: Vec<Vector>,
        rank: usize,
        mut forms: Vec<Vector>,
    ) -> Self {
        forms.sort_unstable();
        forms.dedup();
        let all = Vec::from_iter(0..generators.len() as u32);
        let face = |normal: Vector| {
            let on =
                all.iter().copied().filter(|&g| dot(&normal, &generators[g as usize]).is_zero());
            Facet { generators: on.collect(), normal, neighbours: Vec::new() }
        };
        let is_candidate = |face: &Facet| (rank - 1..all.len()).contains(&face.generators.len());
        let mut facets = Vec::from_iter(forms.into_iter().map(face).filter(is_candidate));
        let sets = Sets::within(&all, facets.iter().map(|face| &face.generators[..]));
        let mut is_maximal = sets.iter().map(|set| {
            checkpoint(sets.iter().len());
            sets.iter().filter(|other| is_subset(set, other)).count() == 1
        });
        facets.retain(|_| is_maximal.next() == Some(true));
        let mut pairs = Vec::new();
        let lists = Vec::from_iter(facets.iter().map(|facet| &facet.generators[..]));
        ridges::each_adjacent_pair(&lists, rank, |i, j| pairs.extend([(i, j), (j, i)]));
        pairs.into_iter().for_each(|(i, j)| facets[i].neighbours.push(j as u32));
        Self::from_facets(generators, rank, facets)
    }

    /// A generator is extreme if no other lies on all of its facets.
    fn from_facets(generators: Vec<Vector>, rank: usize, mut facets: Vec<Facet>) -> Self {
        let mut facets_through = vec![Vec::new(); generators.len()];
        for (facet, position) in facets.iter().zip(0..) {
            checkpoint(facet.generators.len());
            facet.generators.iter().for_each(|&g| facets_through[g as usize].push(position));
        }
        let is_extreme = |g: usize| {
            let lists = || facets_through[g].iter().map(|&i: &u32| &facets[i as usize].generators);
            let Some(mut common) = lists().min_by_key(|list| list.len()).cloned() else {
                return false;
            };
            lists().any(|list| {
                common = intersection(&common, list);
                common.len() == 1
            })
        };
        // The one facet of a ray holds no generator.
        let off_apex = generators.iter().position(|g| g.iter().any(|x| *x != Int::ZERO));
        let flags = Vec::from_iter(
            (0..generators.len())
                .map(|g| if rank == 1 { Some(g) == off_apex } else { is_extreme(g) }),
        );
        facets.iter_mut().for_each(|facet| facet.generators.retain(|&g| flags[g as usize]));
        let extreme = (0..generators.len() as u32).filter(|&g| flags[g as usize]).collect();
        Self { rank, generators, facets, extreme, facets_through }
    }

    /// Forgets the generators that are not extreme, and numbers the others from 0.
    pub(crate) fn keep_extreme(&mut self) {
        for generator in self.facets.iter_mut().flat_map(|facet| &mut facet.generators) {
            *generator = self.extreme.partition_point(|g| g < generator) as u32;
        }
        self.generators = self.select(&self.extreme);
        let through =
            self.extreme.iter().map(|&g| std::mem::take(&mut self.facets_through[g as usize]));
        self.facets_through = through.collect();
        self.extreme = (0..self.extreme.len() as u32).collect();
    }

    pub(crate) fn select(&self, generators: &[u32]) -> Vec<Vector> {
        generators.iter().map(|&g| self.generators[g as usize].clone()).collect()
    }

    pub(crate) fn is_simplicial(&self, facet: usize) -> bool {
        self.facets[facet].generators.len() + 1 == self.rank
    }

    /// The ridges between a facet and some of its neighbours, by positions in its generators.
    pub(crate) fn ridges<'a>(
        &self,
        facet: usize,
        neighbours: impl IntoIterator<Item = &'a u32>,
    ) -> Sets {
        let lists =
            neighbours.into_iter().map(|&other| &self.facets[other as usize].generators[..]);
        Sets::within(&self.facets[facet].generators, lists)
    }

    /// A vector in the interior.
    pub(crate) fn centre(&self) -> Vector {
        let mut sum = vec![Int::ZERO; self.rank];
        for &g in &self.extreme {
            sum.iter_mut().zip(&self.generators[g as usize]).for_each(|(sum, x)| *sum += x);
        }
        sum
    }
}
