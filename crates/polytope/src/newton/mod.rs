//! Newton polyhedra of monomial ideals: the hull of the exponents plus the nonnegative orthant.

mod multiplicities;

use std::collections::BTreeSet;
use std::fmt;

use hashbrown::HashSet;
use multirees_macros::{interruptible, with_default};
use multirees_poly::{Monomial, MonomialIdeal};
use multirees_rings::{BigInt, BigRational, Control};
use num_traits::{Signed, ToPrimitive};

use crate::hull::Hull;
use crate::integer::{Int, Vector, divided, dot, floor, unit, widen};
use crate::polytope::rational_point;
use crate::sets::{Sets, members, size};
use crate::text::write_points;
use crate::volumes::Volumes;
use crate::{AffineForm, Face, PolytopeError};

const MOST_GENERATORS: usize = 5_000_000;

/// The Newton polyhedron of a nonzero monomial ideal.
///
/// ```
/// use multirees_poly::MonomialIdeal;
/// use multirees_polytope::NewtonPolyhedron;
///
/// let polyhedron = NewtonPolyhedron::new(&MonomialIdeal::new(2, [[4, 0], [3, 1], [0, 2]])?)?;
/// assert_eq!(polyhedron.to_string(), "(0,2), (4,0)");
/// assert_eq!(polyhedron.lattice_ideal()?.to_string(), "[[0, 2], [2, 1], [4, 0]]");
/// assert_eq!(polyhedron.normalized_covolume()?, 8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Every method that returns a result fails if a list exceeds its size limit, or if it is
/// interrupted.
#[derive(Clone, Debug)]
pub struct NewtonPolyhedron {
    /// The cone over the exponents at height 1, which come first, and the axes at height 0.
    hull: Hull,
    vertices: Vec<Monomial>,
}

impl NewtonPolyhedron {
    /// The polyhedron of `ideal`. Fails for the zero ideal.
    pub fn new(ideal: &MonomialIdeal) -> Result<Self, PolytopeError> {
        Self::new_with(ideal, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    #[interruptible]
    pub fn new_with(ideal: &MonomialIdeal, control: &Control) -> Result<Self, PolytopeError> {
        let (n, exponents) = (ideal.variable_count(), ideal.generators());
        exponents.first().ok_or(PolytopeError::Empty)?;
        let points = exponents
            .iter()
            .map(|m| [1].iter().chain(&**m).map(|&e| i64::from(e).into()).collect());
        let hull =
            Hull::of(points.chain((1..=n).map(|i| unit(n + 1, i))).collect(), n + 1, control)?;
        Ok(Self {
            vertices: hull
                .extreme
                .iter()
                .filter_map(|&i| exponents.get(i as usize))
                .cloned()
                .collect(),
            hull,
        })
    }

    /// The vertices, by increasing degree. They generate the least monomial ideal with this
    /// polyhedron.
    pub fn vertices(&self) -> &[Monomial] {
        &self.vertices
    }

    /// The positions of a face's vertices, unless it is unbounded.
    fn bounded(&self, face: &[u32]) -> Option<Vec<usize>> {
        face.iter()
            .map(|g| self.hull.extreme[..self.vertices.len()].binary_search(g).ok())
            .collect()
    }

    /// The facets of a face, other than the apex of the cone.
    fn sides(&self, face: &[u32]) -> Vec<Vec<u32>> {
        let through = face.iter().flat_map(|&g| &self.hull.facets_through[g as usize]);
        let lists = BTreeSet::from_iter(through)
            .into_iter()
            .map(|&i| &self.hull.facets[i as usize].generators[..]);
        if face.len() == self.hull.extreme.len() {
            return lists.map(<[u32]>::to_vec).collect();
        }
        let cuts = Sets::within(face, lists);
        let proper = cuts.iter().filter(|cut| size(cut) < face.len());
        let sides = cuts.maximal_meets(&vec![u64::MAX; face.len().div_ceil(64)], proper, 1);
        sides.iter().map(|side| members(side).map(|i| face[i]).collect()).collect()
    }

    /// For each facet, bounded or not, the primitive form that is nonnegative on the polyhedron.
    pub fn facets(&self) -> Vec<AffineForm> {
        let finite = self
            .hull
            .facets
            .iter()
            .map(|facet| &facet.normal)
            .filter(|normal| normal[1..].iter().any(|a| !a.is_zero()));
        finite
            .map(|normal| AffineForm {
                normal: widen(&normal[1..]),
                offset: normal[0].clone().into(),
            })
            .collect()
    }

    /// Whether a point of `BigInt`s or `BigRational`s lies in the polyhedron. Fails if it has the
    /// wrong length.
    pub fn contains(
        &self,
        point: impl IntoIterator<Item = impl Into<BigRational>>,
    ) -> Result<bool, PolytopeError> {
        let point = rational_point(self.hull.rank - 1, point)?;
        Ok(!self.facets().iter().any(|form| form.value(&point).is_negative()))
    }

    with_default! {
        /// The bounded faces, by decreasing dimension.
        bounded_faces bounded_faces_with() -> Vec<Face>
    }

    /// [`bounded_faces`](Self::bounded_faces) under a control.
    #[interruptible]
    pub fn bounded_faces_with(&self, control: &Control) -> Result<Vec<Face>, PolytopeError> {
        let faces = self.hull.faces(1, control, |_, face| self.bounded(face).is_some())?;
        let face = |(rank, face): (usize, Vec<u32>)| {
            Some(Face { dimension: rank - 1, vertices: self.bounded(&face)? })
        };
        Ok(faces.into_iter().filter_map(face).collect())
    }

    with_default! {
        /// The largest dimension of a bounded face.
        bounded_dimension bounded_dimension_with() -> usize
    }

    /// [`bounded_dimension`](Self::bounded_dimension) under a control.
    #[interruptible]
    pub fn bounded_dimension_with(&self, control: &Control) -> Result<usize, PolytopeError> {
        // Descend only through faces whose vertices span more than the best found.
        let span = |face: &[u32]| {
            let vertices: Vec<_> =
                face.iter().copied().filter(|&g| self.bounded(&[g]).is_some()).collect();
            crate::integer::independent(&self.hull.select(&vertices)).len()
        };
        let (mut best, mut seen, mut stack) = (1, HashSet::new(), vec![self.hull.extreme.clone()]);
        while let Some(face) = stack.pop() {
            control.check()?;
            let rank = span(&face);
            if rank > best && self.bounded(&face).is_some() {
                best = rank;
            } else if rank > best {
                // A bounded face avoids this direction, and so lies in a side that does.
                let direction = face.last();
                let sides = self.sides(&face).into_iter();
                stack.extend(
                    sides.filter(|side| side.last() != direction && seen.insert(side.clone())),
                );
            }
        }
        Ok(best - 1)
    }

    with_default! {
        /// n! times the volume of the cones from the origin over the bounded facets. If the ideal
        /// holds a power of each variable, that region is the complement in the orthant.
        normalized_covolume normalized_covolume_with() -> BigInt
    }

    /// [`normalized_covolume`](Self::normalized_covolume) under a control.
    #[interruptible]
    pub fn normalized_covolume_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        let (mut volumes, mut sum) = (Volumes::new(&self.hull), Int::ZERO);
        for (position, facet) in self.hull.facets.iter().enumerate() {
            if !facet.generators.is_empty() && self.bounded(&facet.generators).is_some() {
                // The last axis lies at the height of the last entry of the normal above the facet.
                let axis = self.hull.generators.len() as u32 - 1;
                let pyramid = volumes.of_pyramid(axis, position)?.determinants;
                sum -= &(&facet.normal[0] * &divided(&pyramid, &facet.normal[self.hull.rank - 1]));
            }
        }
        Ok(sum.into())
    }

    with_default! {
        /// The monomial ideal of all lattice points of the polyhedron.
        lattice_ideal lattice_ideal_with() -> MonomialIdeal
    }

    /// [`lattice_ideal`](Self::lattice_ideal) under a control.
    #[interruptible]
    pub fn lattice_ideal_with(&self, control: &Control) -> Result<MonomialIdeal, PolytopeError> {
        let n = self.hull.rank - 1;
        let corner =
            self.vertices.iter().fold(Monomial::one(n), |corner, vertex| corner.lcm(vertex));
        let forms = self
            .hull
            .facets
            .iter()
            .map(|facet| &facet.normal)
            .filter(|normal| normal[0] < Int::ZERO)
            .collect();
        let mut search = Staircase { forms, corner: &corner, found: Vec::new(), control };
        search.extend(&mut Vec::new())?;
        Ok(MonomialIdeal::new(n, search.found).expect("each point has n coordinates"))
    }
}

/// The search for minimal lattice points. None exceeds the corner in any coordinate.
struct Staircase<'a> {
    forms: Vec<&'a Vector>,
    corner: &'a [u32],
    found: Vec<Vec<u32>>,
    control: &'a Control,
}

impl Staircase<'_> {
    /// The least next coordinate that reaches the polyhedron together with `rest`.
    fn least(&self, prefix: &[u32], rest: impl Iterator<Item = u32>) -> Option<u32> {
        let point: Vector = [1]
            .iter()
            .chain(prefix)
            .copied()
            .chain([0])
            .chain(rest)
            .map(|e| i64::from(e).into())
            .collect();
        self.forms.iter().try_fold(0, |least: u32, form| {
            let (value, slope) = (dot(form, &point), &form[prefix.len() + 1]);
            if value >= Int::ZERO {
                return Some(least);
            }
            let needed = (!slope.is_zero()).then(|| BigInt::from(-&floor(&value, slope)))?;
            Some(least.max(needed.to_u32()?))
        })
    }

    fn extend(&mut self, prefix: &mut Vec<u32>) -> Result<(), PolytopeError> {
        self.control.check()?;
        let k = prefix.len();
        if k == self.corner.len() {
            let lowered = |i: usize| {
                self.least(&prefix[..i], prefix[i + 1..].iter().copied()) < Some(prefix[i])
            };
            self.found.extend((!(0..k).any(lowered)).then(|| prefix.clone()));
            return if self.found.len() > MOST_GENERATORS {
                Err(PolytopeError::TooLarge("the integral closure"))
            } else {
                Ok(())
            };
        }
        let Some(first) = self.least(prefix, self.corner[k + 1..].iter().copied()) else {
            return Ok(());
        };
        // Once the prefix is inside by itself, a larger value is not minimal.
        let last = self.least(prefix, std::iter::empty()).unwrap_or(u32::MAX).min(self.corner[k]);
        for value in first..=last {
            prefix.push(value);
            self.extend(prefix)?;
            prefix.pop();
        }
        Ok(())
    }
}

/// The vertices, as `(0,2), (4,0)`.
impl fmt::Display for NewtonPolyhedron {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_points(f, &Vec::from_iter(self.vertices.iter().map(|m| m.to_vec())))
    }
}
