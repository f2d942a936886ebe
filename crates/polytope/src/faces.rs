//! The faces of a pointed cone as sets of extreme generators, and what recursion over them gives:
//! volumes and triangulations. Both split a face into the pyramids from its first generator over
//! its facets.

use std::collections::BTreeMap;
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use multirees_rings::{Control, checkpoint};

use crate::PolytopeError;
use crate::hull::{Hull, is_subset};
use crate::integer::{Int, Vector, cross, divided, dot, nearest, unit};

const MOST_FACES: usize = 20_000_000;

/// A facet of a face, and a facet of the cone that cuts it out.
pub(crate) type Side = (Vec<u32>, u32);

impl Hull {
    /// The facets of a face, other than the apex.
    pub(crate) fn sides(&self, face: &[u32]) -> Vec<Side> {
        let mut cuts = BTreeMap::<u32, Vec<u32>>::new();
        for &g in face {
            checkpoint(self.facets_through[g as usize].len());
            self.facets_through[g as usize]
                .iter()
                .for_each(|&facet| cuts.entry(facet).or_default().push(g));
        }
        let mut cuts: Vec<Side> = cuts
            .into_iter()
            .filter(|(_, cut)| cut.len() < face.len())
            .map(|(facet, cut)| (cut, facet))
            .collect();
        cuts.sort_by_key(|(cut, _)| std::cmp::Reverse(cut.len()));
        if face.len() == self.extreme.len() {
            return cuts;
        }
        let mut sides = Vec::<Side>::new();
        for cut in cuts {
            if !sides.iter().any(|(side, _)| is_subset(&cut.0, side)) {
                sides.push(cut);
            }
        }
        sides
    }

    fn sides_opposite_first(&self, face: &[u32]) -> Vec<Side> {
        self.sides(face).into_iter().filter(|(side, _)| side[0] != face[0]).collect()
    }

    /// Passes the faces of each rank to `visit`, from the whole cone down to rank `lowest`.
    pub(crate) fn each_level(
        &self,
        lowest: usize,
        control: &Control,
        mut visit: impl FnMut(usize, &[Vec<u32>]),
    ) -> Result<(), PolytopeError> {
        let mut level = vec![self.extreme.clone()];
        for rank in (lowest.max(1)..=self.rank).rev() {
            visit(rank, &level);
            let mut below = HashSet::new();
            for face in level.iter().filter(|_| rank > lowest) {
                control.check()?;
                below.extend(self.sides(face).into_iter().map(|(side, _)| side));
                if below.len() > MOST_FACES {
                    return Err(PolytopeError::TooLarge("the list of faces"));
                }
            }
            level = below.into_iter().collect();
            level.sort_unstable();
        }
        Ok(())
    }

    /// Passes the generators of each simplex of the pulling triangulation to `visit`.
    pub(crate) fn each_simplex(
        &self,
        control: &Control,
        mut visit: impl FnMut(&[u32]) -> Result<(), PolytopeError>,
    ) -> Result<(), PolytopeError> {
        let mut known = HashMap::<Vec<u32>, Rc<[Side]>>::new();
        let mut stack = vec![(Vec::new(), self.extreme.clone())];
        while let Some((mut apexes, face)) = stack.pop() {
            control.check()?;
            if apexes.len() + face.len() == self.rank {
                visit(&[apexes, face].concat())?;
                continue;
            }
            apexes.push(face[0]);
            let sides = known
                .entry_ref(&face[..])
                .or_insert_with(|| self.sides_opposite_first(&face).into());
            stack.extend(sides.iter().map(|(side, _)| (apexes.clone(), side.clone())));
        }
        Ok(())
    }
}

/// Normalised volumes of faces, each in its own lattice, for generators at height 1.
pub(crate) struct Volumes<'a> {
    hull: &'a Hull,
    control: &'a Control,
    known: HashMap<Vec<u32>, Int>,
}

impl<'a> Volumes<'a> {
    pub(crate) fn new(hull: &'a Hull, control: &'a Control) -> Self {
        Self { hull, control, known: HashMap::new() }
    }

    fn whole_lattice(&self) -> Vec<Vector> {
        (0..self.hull.rank).map(|i| unit(self.hull.rank, i)).collect()
    }

    pub(crate) fn of_whole(&mut self) -> Result<Int, PolytopeError> {
        self.of_face(&self.hull.extreme, &self.whole_lattice())
    }

    pub(crate) fn of_facet(&mut self, facet: usize) -> Result<Int, PolytopeError> {
        let facet = &self.hull.facets[facet];
        self.of_face(&facet.generators, &cut(self.whole_lattice(), &facet.normal))
    }

    fn of_face(&mut self, face: &[u32], lattice: &[Vector]) -> Result<Int, PolytopeError> {
        self.control.check()?;
        let mut volume = Int::from(i64::from(face.len() == 1));
        for (side, facet) in self.hull.sides_opposite_first(face) {
            let normal = &self.hull.facets[facet as usize].normal;
            let step = lattice.iter().fold(Int::ZERO, |gcd, vector| gcd.gcd(&dot(normal, vector)));
            let height = divided(&dot(normal, &self.hull.generators[face[0] as usize]), &step);
            if !self.known.contains_key(&side) {
                let base = self.of_face(&side, &cut(lattice.to_vec(), normal))?;
                self.known.insert(side.clone(), base);
            }
            volume += &(&height * &self.known[&side]);
        }
        Ok(volume)
    }
}

/// A basis of the vectors of a lattice on which `form` vanishes, by Euclid's algorithm.
fn cut(lattice: Vec<Vector>, form: &[Int]) -> Vec<Vector> {
    let (mut kernel, mut pivot) = (Vec::new(), None::<(Int, Vector)>);
    for vector in lattice {
        let mut next = (dot(form, &vector), vector);
        while !next.0.is_zero() {
            let Some((value, vector)) = pivot.replace(next.clone()) else { break };
            let quotient = nearest(&(&value * &next.0), &(&next.0 * &next.0));
            next = (&value - &(&quotient * &next.0), cross(&Int::ONE, &vector, &quotient, &next.1));
        }
        kernel.extend(next.0.is_zero().then_some(next.1));
    }
    kernel
}
