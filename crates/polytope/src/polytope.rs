//! Lattice polytopes and their faces.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use multirees_macros::{interruptible, with_default};
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, BigRational, Control, Ring, checkpoint};
use num_traits::{Signed, Zero};

use crate::PolytopeError;
use crate::error::check_dimension;
use crate::frame::Frame;
use crate::geometry::Geometry;
use crate::integer::{Int, Vector, difference, dot, independent, narrow, rational_dot, widen};

const MOST_SUMS: usize = 20_000_000;
/// The points of a Minkowski sum then take 2 GB.
const MOST_COORDINATES: usize = 1 << 27;

/// The convex hull of finitely many points of Zⁿ, at least one. Cloning is cheap.
///
/// It holds its vertices, and finds its facets when they are first needed.
///
/// # Errors
/// Every method that returns a result fails if a list exceeds its size limit, or if it is
/// interrupted. Other causes are listed with the method.
#[derive(Clone)]
pub struct Polytope {
    vertices: Arc<[Vec<BigInt>]>,
    pub(crate) geometry: Arc<OnceLock<Geometry>>,
}

/// The affine function `normal · x + offset`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AffineForm {
    /// The linear part.
    pub normal: Vec<BigInt>,
    /// The value at the origin.
    pub offset: BigInt,
}

impl AffineForm {
    /// From its linear part and its value at the origin.
    pub fn new(
        normal: impl IntoIterator<Item = impl Into<BigInt>>,
        offset: impl Into<BigInt>,
    ) -> Self {
        Self { normal: normal.into_iter().map(Into::into).collect(), offset: offset.into() }
    }

    pub(crate) fn value(&self, point: &[BigRational]) -> BigRational {
        rational_dot(&self.normal, point) + &self.offset
    }
}

/// A bounded face.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Face {
    /// The dimension.
    pub dimension: usize,
    /// The positions of its vertices in the list of all vertices, in increasing order.
    pub vertices: Vec<usize>,
}

impl Geometry {
    fn affine_form(&self, normal: &[Int], at_origin: &Int) -> AffineForm {
        AffineForm {
            normal: widen(normal),
            offset: (at_origin - &dot(normal, &self.origin)).into(),
        }
    }
}

/// Collects points and checks that they have one length, which it returns too.
pub(crate) fn collect_points(
    points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
) -> Result<(Vec<Vector>, usize), PolytopeError> {
    let points: Vec<Vector> = points
        .into_iter()
        .map(|point| point.into_iter().map(|x| x.into().into()).collect())
        .inspect(|point: &Vector| checkpoint(point.len()))
        .collect();
    let n = points.first().ok_or(PolytopeError::Empty)?.len();
    points.iter().try_for_each(|point| check_dimension(n, point.len()))?;
    Ok((points, n))
}

pub(crate) fn rational_point(
    n: usize,
    point: impl IntoIterator<Item = impl Into<BigRational>>,
) -> Result<Vec<BigRational>, PolytopeError> {
    let point: Vec<_> = point.into_iter().map(Into::into).collect();
    check_dimension(n, point.len()).map(|()| point)
}

impl Polytope {
    /// The hull of `points`, which may repeat or lie inside. Fails if there are none, or if they
    /// differ in length.
    pub fn new(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
    ) -> Result<Self, PolytopeError> {
        Self::new_with(points, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    #[interruptible]
    pub fn new_with(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        let (mut points, n) = collect_points(points)?;
        points.sort_unstable();
        points.dedup();
        let (vertices, geometry) = crate::vertices::vertices(points, n, control)?;
        let mut polytope = Self::from_vertices(vertices.iter().map(|vertex| widen(vertex)));
        if let Some(geometry) = geometry {
            polytope.geometry = Arc::new(geometry.into());
        }
        Ok(polytope)
    }

    pub(crate) fn from_vertices(vertices: impl Iterator<Item = Vec<BigInt>>) -> Self {
        let mut vertices: Vec<_> = vertices.collect();
        vertices.sort_unstable();
        vertices.dedup();
        Self { vertices: vertices.into(), geometry: Arc::default() }
    }

    /// The Newton polytope of `f`: the hull of its exponents. Fails for the zero polynomial.
    pub fn newton<R: Ring>(f: &Polynomial<R>) -> Result<Self, PolytopeError> {
        Self::new(f.monomials().map(|exponents| exponents.iter().copied()))
    }

    /// [`newton`](Self::newton) under a control.
    ///
    /// # Errors
    /// As `newton`, or if it is interrupted.
    pub fn newton_with<R: Ring>(
        f: &Polynomial<R>,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        control.run(|| Self::newton(f))?
    }

    /// The hull of the origin and the unit vectors of Zⁿ.
    pub fn standard_simplex(n: usize) -> Self {
        Self::from_vertices((0..=n).map(|i| (0..n).map(|j| u8::from(i == j).into()).collect()))
    }

    /// The n of Zⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.vertices[0].len()
    }

    /// The dimension of the affine span.
    pub fn dimension(&self) -> usize {
        let points = self.points();
        independent(&Vec::from_iter(points.iter().map(|point| difference(point, &points[0])))).len()
    }

    /// The vertices, in lexicographic order.
    pub fn vertices(&self) -> &[Vec<BigInt>] {
        &self.vertices
    }

    pub(crate) fn points(&self) -> Vec<Vector> {
        self.vertices.iter().map(|vertex| narrow(vertex)).collect()
    }

    pub(crate) fn geometry(&self, control: &Control) -> Result<&Geometry, PolytopeError> {
        if let Some(geometry) = self.geometry.get() {
            return Ok(geometry);
        }
        let geometry =
            Geometry::within(usize::MAX, &self.points(), self.ambient_dimension(), control)?;
        Ok(self.geometry.get_or_init(|| geometry.expect("there is no budget")))
    }

    /// Independent forms that vanish exactly on the affine span.
    pub fn equations(&self) -> Vec<AffineForm> {
        let points = self.points();
        let frame = Frame::of(
            &Vec::from_iter(points.iter().map(|point| difference(point, &points[0]))),
            self.ambient_dimension(),
        );
        frame
            .equations
            .iter()
            .map(|normal| AffineForm {
                normal: widen(normal),
                offset: (-&dot(normal, &points[0])).into(),
            })
            .collect()
    }

    with_default! {
        /// For each facet, a form that vanishes on it and measures lattice distance from it inside
        /// the polytope. For a flat polytope it is fixed only up to the [equations](Self::equations).
        facets facets_with() -> Vec<AffineForm>
    }

    /// [`facets`](Self::facets) under a control.
    #[interruptible]
    pub fn facets_with(&self, control: &Control) -> Result<Vec<AffineForm>, PolytopeError> {
        let geometry = self.geometry(control)?;
        let facets = geometry.hull.facets.iter().filter(|facet| !facet.generators.is_empty());
        Ok(facets
            .map(|facet| {
                geometry.affine_form(&geometry.frame.extend(&facet.normal[1..]), &facet.normal[0])
            })
            .collect())
    }

    with_default! {
        /// The faces of a dimension. The polytope is a face of itself.
        faces faces_with(dimension: usize) -> Vec<Face>
    }

    /// [`faces`](Self::faces) under a control.
    #[interruptible]
    pub fn faces_with(
        &self,
        dimension: usize,
        control: &Control,
    ) -> Result<Vec<Face>, PolytopeError> {
        let wanted = dimension.saturating_add(1);
        let faces =
            self.geometry(control)?.hull.faces(wanted, control, |rank, _| rank == wanted)?;
        let face = |(_, vertices): (usize, Vec<u32>)| Face {
            dimension,
            vertices: vertices.into_iter().map(|i| i as usize).collect(),
        };
        Ok(faces.into_iter().map(face).collect())
    }

    with_default! {
        /// The numbers of vertices, edges and so on, up to facets.
        f_vector f_vector_with() -> Vec<usize>
    }

    /// [`f_vector`](Self::f_vector) under a control.
    #[interruptible]
    pub fn f_vector_with(&self, control: &Control) -> Result<Vec<usize>, PolytopeError> {
        self.geometry(control)?.hull.f_vector(control)
    }

    /// Whether a point, given by `BigInt`s or `BigRational`s, lies in the polytope. Fails if it has
    /// the wrong length.
    pub fn contains(
        &self,
        point: impl IntoIterator<Item = impl Into<BigRational>>,
    ) -> Result<bool, PolytopeError> {
        let point = rational_point(self.ambient_dimension(), point)?;
        Ok(self.equations().iter().all(|form| form.value(&point).is_zero())
            && !self.facets()?.iter().any(|form| form.value(&point).is_negative()))
    }

    /// [`contains`](Self::contains) under a control.
    ///
    /// # Errors
    /// As `contains`, or if it is interrupted.
    pub fn contains_with(
        &self,
        point: impl IntoIterator<Item = impl Into<BigRational>>,
        control: &Control,
    ) -> Result<bool, PolytopeError> {
        control.run(|| self.contains(point))?
    }

    with_default! {
        /// The set of all sums of a point of each. Fails if they lie in different spaces.
        minkowski_sum minkowski_sum_with(other: &Self) -> Self
    }

    /// [`minkowski_sum`](Self::minkowski_sum) under a control.
    #[interruptible]
    pub fn minkowski_sum_with(
        &self,
        other: &Self,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        check_dimension(self.ambient_dimension(), other.ambient_dimension())?;
        let sums = self.vertices.len().saturating_mul(other.vertices.len());
        if sums > MOST_SUMS || sums * self.ambient_dimension() > MOST_COORDINATES {
            return Err(PolytopeError::TooLarge("the Minkowski sum"));
        }
        let pairs =
            self.vertices.iter().flat_map(|a| other.vertices.iter().map(move |b| a.iter().zip(b)));
        Self::new_with(pairs.map(|pair| pair.map(|(a, b)| a + b)), control)
    }

    /// The image under multiplication by any integer.
    #[must_use]
    pub fn dilate(&self, factor: impl Into<BigInt>) -> Self {
        let factor = factor.into();
        Self::from_vertices(
            self.vertices.iter().map(|vertex| vertex.iter().map(|x| x * &factor).collect()),
        )
    }

    /// The image under a translation. Fails if the vector has the wrong length.
    pub fn translate(
        &self,
        vector: impl IntoIterator<Item = impl Into<BigInt>>,
    ) -> Result<Self, PolytopeError> {
        let vector: Vec<_> = vector.into_iter().map(Into::into).collect();
        check_dimension(self.ambient_dimension(), vector.len())?;
        Ok(Self::from_vertices(
            self.vertices
                .iter()
                .map(|vertex| vertex.iter().zip(&vector).map(|(x, v)| x + v).collect()),
        ))
    }

    /// The translate that lies in the nonnegative orthant and touches each of its walls.
    #[must_use]
    pub fn in_orthant(&self) -> Self {
        let least = |j: usize| {
            self.vertices.iter().map(|vertex| &vertex[j]).min().cloned().unwrap_or_default()
        };
        let corner: Vec<_> = (0..self.ambient_dimension()).map(least).collect();
        Self::from_vertices(
            self.vertices
                .iter()
                .map(|vertex| vertex.iter().zip(&corner).map(|(x, c)| x - c).collect()),
        )
    }
}

impl PartialEq for Polytope {
    fn eq(&self, other: &Self) -> bool {
        self.vertices == other.vertices
    }
}

impl Eq for Polytope {}

impl Hash for Polytope {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.vertices.hash(state);
    }
}

impl fmt::Debug for Polytope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Polytope({self})")
    }
}
