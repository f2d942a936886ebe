//! The faces of a pointed cone, each met once and none stored.
//!
//! A face belongs to the first facet that contains it. The facets are ordered by a line shelling
//! (Bruggesser and Mani), so a face of a facet lies in an earlier facet only if it lies in an earlier
//! neighbour. The work on a facet therefore involves its neighbours alone. Within it, faces are
//! found depth first as maximal intersections, after Kliem and Stump.

use multirees_rings::{BigInt, Control};
use num_traits::ToPrimitive;

use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{Int, dot};
use crate::sets::{Sets, is_subset, members, size};
use crate::tasks;
use crate::tuning::FACETS_FOR_THREADS;

const MOST_FACES: usize = 20_000_000;

struct Shelling<'a> {
    hull: &'a Hull,
    /// The value of each normal at the centre. Divided by it, they are the polar's vertices.
    depths: Vec<Int>,
}

impl<'a> Shelling<'a> {
    fn of(hull: &'a Hull) -> Self {
        let centre = hull.centre();
        Self { hull, depths: hull.facets.iter().map(|facet| dot(&facet.normal, &centre)).collect() }
    }

    /// The lexicographic order of the polar's vertices.
    fn precedes(&self, a: usize, b: usize) -> bool {
        let scaled = |a: usize, b: usize| {
            self.hull.facets[a].normal.iter().map(move |x| x * &self.depths[b])
        };
        scaled(a, b).lt(scaled(b, a))
    }

    /// The neighbours that come earlier, and those that come later.
    fn split(&self, facet: usize) -> (Vec<u32>, Vec<u32>) {
        self.hull.facets[facet]
            .neighbours
            .iter()
            .partition(|&&other| self.precedes(other as usize, facet))
    }
}

/// What happens with the faces.
trait Visitor {
    /// Returns whether to go on to the faces of `face` that lie in none of `earlier`.
    fn visit<'a>(
        &mut self,
        face: &[u64],
        rank: usize,
        earlier: impl Iterator<Item = &'a [u64]> + Clone,
    ) -> bool;
}

/// Visits `faces`, which have the rank `rank`, and their faces, unless they lie in one of `earlier`.
/// Together the two lists cover the boundary of a face of the next rank.
fn descend(faces: &Sets, earlier: &Sets, rank: usize, visitor: &mut impl Visitor) {
    for (i, face) in faces.iter().enumerate() {
        let done = earlier.iter().chain(faces.iter().take(i));
        if !visitor.visit(face, rank, done.clone()) || rank == 1 {
            continue;
        }
        let mut sides = faces.maximal_meets(face, faces.iter().skip(i + 1), rank - 1);
        if !sides.is_empty() {
            let done = faces.maximal_meets(face, done, 1);
            sides.retain(|side| !done.covers(side));
            descend(&sides, &done, rank - 1, visitor);
        }
    }
}

/// Counts faces in intervals, which have all sets between two sets of generators.
struct Counter {
    /// `intervals[top][bottom]` is the number of those that reach between these ranks.
    intervals: Vec<Vec<u64>>,
    required: Vec<u64>,
    missed: Vec<u64>,
}

impl Counter {
    /// The new faces of a simplex must hold each generator that is opposite an earlier side. Returns
    /// the number of these if that is the only condition.
    fn bottom<'a>(
        &mut self,
        simplex: &[u64],
        earlier: impl Iterator<Item = &'a [u64]> + Clone,
    ) -> Option<usize> {
        self.required.clear();
        self.required.resize(simplex.len(), 0);
        for other in earlier.clone() {
            self.missed.clear();
            self.missed.extend(simplex.iter().zip(other).map(|(a, b)| a & !b));
            if members(&self.missed).nth(1).is_none() {
                self.required.iter_mut().zip(&self.missed).for_each(|(a, b)| *a |= b);
            }
        }
        let is_disjoint = |other: &[u64]| simplex.iter().zip(other).all(|(a, b)| a & b == 0);
        let mut earlier = earlier;
        earlier
            .all(|other| !is_subset(&self.required, other) || is_disjoint(other))
            .then(|| size(&self.required))
    }
}

impl Visitor for Counter {
    fn visit<'a>(
        &mut self,
        face: &[u64],
        rank: usize,
        earlier: impl Iterator<Item = &'a [u64]> + Clone,
    ) -> bool {
        let bottom = if rank > 1 && size(face) == rank { self.bottom(face, earlier) } else { None };
        self.intervals[rank][bottom.unwrap_or(rank)] += 1;
        bottom.is_none()
    }
}

/// Lists the faces of one facet down to a rank.
struct Lister<'a, F> {
    generators: &'a [u32],
    lowest: usize,
    found: &'a mut F,
}

impl<F: FnMut(usize, &[u32]) -> bool> Visitor for Lister<'_, F> {
    fn visit<'a>(
        &mut self,
        face: &[u64],
        rank: usize,
        _: impl Iterator<Item = &'a [u64]> + Clone,
    ) -> bool {
        (self.found)(rank, &Vec::from_iter(members(face).map(|i| self.generators[i])))
            && rank > self.lowest
    }
}

impl Hull {
    /// The numbers of proper faces of rank 1, 2 and so on.
    pub(crate) fn f_vector(&self, control: &Control) -> Result<Vec<usize>, PolytopeError> {
        if self.rank < 2 {
            return Ok(Vec::new());
        }
        let (shelling, top) = (Shelling::of(self), self.rank - 1);
        let start = || Counter {
            intervals: (0..=top).map(|rank| vec![0; rank + 1]).collect(),
            required: Vec::new(),
            missed: Vec::new(),
        };
        let threads =
            control.parallel_if(self.facets.len().max(self.extreme.len()) >= FACETS_FOR_THREADS);
        let counters = tasks::share(self.facets.len(), &threads, start, |counter, facet| {
            let (earlier, later) = shelling.split(facet);
            if self.is_simplicial(facet) {
                counter.intervals[top][earlier.len()] += 1;
            } else {
                counter.intervals[top][top] += 1;
                descend(
                    &self.ridges(facet, &later),
                    &self.ridges(facet, &earlier),
                    top - 1,
                    counter,
                );
            }
            Ok(())
        })?;
        let mut counts = vec![BigInt::ZERO; top + 1];
        for (top, row) in counters.iter().flat_map(|counter| counter.intervals.iter().enumerate()) {
            for (bottom, &intervals) in row.iter().enumerate().filter(|(_, count)| **count > 0) {
                let mut faces = BigInt::from(intervals);
                for (rank, count) in counts.iter_mut().enumerate().take(top + 1).skip(bottom) {
                    *count += &faces;
                    faces = faces * (top - rank) / (rank + 1 - bottom);
                }
            }
        }
        let word =
            |count: &BigInt| count.to_usize().ok_or(PolytopeError::TooLarge("the number of faces"));
        counts[1..].iter().map(word).collect()
    }

    /// The ranks and generators of the faces of rank at least `lowest` that `is_wanted` accepts, the
    /// cone among them. They come by decreasing rank, and then in lexicographic order.
    pub(crate) fn faces(
        &self,
        lowest: usize,
        control: &Control,
        is_wanted: impl Fn(usize, &[u32]) -> bool,
    ) -> Result<Vec<(usize, Vec<u32>)>, PolytopeError> {
        let (shelling, mut faces) = (Shelling::of(self), Vec::new());
        let mut found = |rank: usize, face: &[u32]| {
            if is_wanted(rank, face) {
                faces.push((rank, face.to_vec()));
            }
            faces.len() <= MOST_FACES
        };
        if self.rank >= lowest {
            found(self.rank, &self.extreme);
        }
        for (position, facet) in self.facets.iter().enumerate().filter(|_| self.rank > lowest) {
            control.check()?;
            if !found(self.rank - 1, &facet.generators) {
                break;
            }
            if self.rank - 1 > lowest {
                let (earlier, later) = shelling.split(position);
                let mut lister =
                    Lister { generators: &facet.generators, lowest, found: &mut found };
                descend(
                    &self.ridges(position, &later),
                    &self.ridges(position, &earlier),
                    self.rank - 2,
                    &mut lister,
                );
            }
        }
        if faces.len() > MOST_FACES {
            return Err(PolytopeError::TooLarge("the list of faces"));
        }
        faces.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        Ok(faces)
    }
}
