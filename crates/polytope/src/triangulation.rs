//! The pulling triangulation of a pointed cone.
//!
//! A face is the union of the pyramids from its first generator over the sides that miss it. A face
//! is reached along many chains of faces but split only once, so the triangulation is kept as a graph
//! of faces, which is often far smaller than the list of simplices.

use hashbrown::HashMap;

use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{DualBasis, Int};
use crate::sets::{Sets, members, size};
use crate::tuning::REMEMBERED_WORDS;

/// The faces of one facet may take 4 GB.
const MOST_WORDS: usize = 1 << 30;
/// What a face takes beside its lists, with its place in the table and its volume.
const WORDS_PER_FACE: usize = 64;

/// A face that is no simplex, with its sides opposite the apex.
pub(crate) struct Split {
    pub(crate) apex: u32,
    /// The generators of the sides that are simplices, one side after another.
    simplices: Box<[u32]>,
    side_rank: u32,
    /// The positions of the other sides.
    pub(crate) faces: Box<[u32]>,
}

impl Split {
    pub(crate) fn simplices(&self) -> impl Iterator<Item = &[u32]> {
        self.simplices.chunks_exact(self.side_rank as usize)
    }
}

/// Triangulates facets on demand.
pub(crate) struct Pulling<'a> {
    hull: &'a Hull,
    pub(crate) splits: Vec<Split>,
    positions: HashMap<Box<[u32]>, u32>,
    words: usize,
    face: Vec<u32>,
}

impl<'a> Pulling<'a> {
    pub(crate) fn new(hull: &'a Hull) -> Self {
        Self { hull, splits: Vec::new(), positions: HashMap::new(), words: 0, face: Vec::new() }
    }

    /// Forgets all faces if they take much memory, and says whether it did.
    pub(crate) fn make_room(&mut self) -> bool {
        let is_full = self.words > REMEMBERED_WORDS;
        if is_full {
            self.splits.clear();
            self.positions.clear();
            self.words = 0;
        }
        is_full
    }

    /// Splits a facet that is no simplex, and returns its position.
    pub(crate) fn split_facet(&mut self, facet: usize) -> Result<u32, PolytopeError> {
        let (hull, data) = (self.hull, &self.hull.facets[facet]);
        self.split(
            &data.generators,
            data.generators[0],
            &hull.ridges(facet, &data.neighbours),
            hull.rank - 2,
        )
    }

    /// `sides` has all sides of a face, by positions in `universe`.
    fn split(
        &mut self,
        universe: &[u32],
        apex: u32,
        sides: &Sets,
        side_rank: usize,
    ) -> Result<u32, PolytopeError> {
        let (mut simplices, mut faces) = (Vec::new(), Vec::new());
        for (i, side) in sides.iter().enumerate() {
            let mut generators = members(side).map(|k| universe[k]).peekable();
            if generators.peek() == Some(&apex) {
                continue;
            }
            if size(side) == side_rank {
                simplices.extend(generators);
                continue;
            }
            self.face.clear();
            self.face.extend(generators);
            if let Some(&known) = self.positions.get(&self.face[..]) {
                faces.push(known);
                continue;
            }
            let face = Box::<[u32]>::from(&self.face[..]);
            let others = sides.iter().take(i).chain(sides.iter().skip(i + 1));
            let below = sides.maximal_meets(side, others, side_rank - 1);
            let position = self.split(universe, face[0], &below, side_rank - 1)?;
            self.words += face.len();
            self.positions.insert(face, position);
            faces.push(position);
        }
        self.words += WORDS_PER_FACE + simplices.len() + faces.len();
        if self.words > MOST_WORDS {
            return Err(PolytopeError::TooLarge("the triangulation"));
        }
        self.splits.push(Split {
            apex,
            simplices: simplices.into(),
            side_rank: side_rank as u32,
            faces: faces.into(),
        });
        Ok(self.splits.len() as u32 - 1)
    }

    /// Passes to `visit` the generators of each simplex of the pyramid from `apex` over a facet, the
    /// apex first.
    pub(crate) fn each_simplex(
        &mut self,
        apex: u32,
        facet: usize,
        visit: &mut impl FnMut(&[u32]) -> Result<(), PolytopeError>,
    ) -> Result<(), PolytopeError> {
        if self.hull.is_simplicial(facet) {
            return visit(&[&[apex], &self.hull.facets[facet].generators[..]].concat());
        }
        self.make_room();
        let root = self.split_facet(facet)?;
        self.walk(root, &mut vec![apex], visit)
    }

    fn walk(
        &self,
        face: u32,
        chain: &mut Vec<u32>,
        visit: &mut impl FnMut(&[u32]) -> Result<(), PolytopeError>,
    ) -> Result<(), PolytopeError> {
        let split = &self.splits[face as usize];
        chain.push(split.apex);
        for simplex in split.simplices() {
            chain.extend_from_slice(simplex);
            visit(chain)?;
            chain.truncate(chain.len() - simplex.len());
        }
        split.faces.iter().try_for_each(|&side| self.walk(side, chain, visit))?;
        chain.pop();
        Ok(())
    }
}

impl Hull {
    /// The first extreme generator, and the facets that miss it. Their pyramids fill the cone.
    pub(crate) fn pyramids(&self) -> (u32, Vec<usize>) {
        let apex = self.extreme[0];
        let misses = |&facet: &usize| self.facets[facet].generators.first() != Some(&apex);
        let mut facets = Vec::from_iter((0..self.facets.len()).filter(misses));
        // In this order a simplex is like the one before.
        facets.sort_unstable_by_key(|&facet| &self.facets[facet].generators);
        (apex, facets)
    }
}

/// The dual basis of one simplex after another. Consecutive simplices share most generators, and
/// each that changes costs one pivot step.
pub(crate) struct MovingSimplex<'a> {
    hull: &'a Hull,
    pub(crate) basis: DualBasis,
    /// The generator at each place of the basis. One past the last stands for a unit vector.
    pub(crate) members: Vec<u32>,
    is_member: Vec<bool>,
    is_wanted: Vec<bool>,
}

impl<'a> MovingSimplex<'a> {
    pub(crate) fn new(hull: &'a Hull) -> Self {
        let count = hull.generators.len();
        Self {
            hull,
            basis: DualBasis::standard(hull.rank),
            members: vec![count as u32; hull.rank],
            is_member: vec![false; count + 1],
            is_wanted: vec![false; count + 1],
        }
    }

    /// Returns the absolute value of the determinant.
    pub(crate) fn move_to(&mut self, simplex: &[u32]) -> &Int {
        debug_assert_eq!(simplex.len(), self.hull.rank);
        simplex.iter().for_each(|&g| self.is_wanted[g as usize] = true);
        for &new in simplex {
            if !std::mem::replace(&mut self.is_member[new as usize], true) {
                let may_leave = |place: usize| !self.is_wanted[self.members[place] as usize];
                let place = self.basis.exchange_any(&self.hull.generators[new as usize], may_leave);
                let old = std::mem::replace(
                    &mut self.members[place.expect("a simplex is independent")],
                    new,
                );
                self.is_member[old as usize] = false;
            }
        }
        simplex.iter().for_each(|&g| self.is_wanted[g as usize] = false);
        self.basis.index()
    }
}
