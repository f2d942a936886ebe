//! Polytopes with rational vertices.
//!
//! The least multiple gP whose affine span holds lattice points has coordinates in which it is
//! full-dimensional, and everything is computed there. The number g is the index of P.

use std::fmt;
use std::sync::{Arc, OnceLock};

use multirees_macros::{interruptible, with_default};
use multirees_rings::{BigInt, BigRational, Control, Rationals};
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::ehrhart::{self, MOST_COEFFICIENTS};
use crate::error::check_dimension;
use crate::frame::Frame;
use crate::geometry::Geometry;
use crate::hull::Hull;
use crate::inequalities::solutions;
use crate::integer::{
    Int, Vector, cross, divided, dot, factorial, narrow, primitive, rational_dot, transpose, widen,
};
use crate::polytope::rational_point;
use crate::{AffineForm, Polytope, PolytopeError, QuasiPolynomial};

/// The convex hull of finitely many points of Qⁿ, at least one. Cloning is cheap.
///
/// ```
/// use multirees_polytope::RationalPolytope;
///
/// let triangle: RationalPolytope = "x >= 0, y >= 0, 2x + y <= 1".parse()?;
/// assert_eq!(triangle.to_string(), "(0,0), (0,1), (1/2,0)");
/// assert_eq!(triangle.volume()?.to_string(), "1/4");
/// let ehrhart = triangle.ehrhart_quasi_polynomial()?;
/// assert_eq!(ehrhart.period(), 2);
/// assert_eq!(ehrhart.constituents()[1].to_string(), "1/4*t^2 + t + 3/4");
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// Every method that returns a result fails if a list exceeds its size limit, or if it is
/// interrupted. Other causes are listed with the method.
#[derive(Clone)]
pub struct RationalPolytope {
    vertices: Arc<[Vec<BigRational>]>,
    index: BigInt,
    /// Of the dilation by the index. It is set, and shared with the lattice polytope if there is one.
    geometry: Arc<OnceLock<Geometry>>,
}

/// The primitive vector over the point, with its denominator first.
fn ray(point: &[BigRational]) -> Vector {
    let (numerators, denominator) = Rationals.clear_denominators(point);
    primitive([vec![denominator.into()], narrow(&numerators)].concat())
}

/// Coordinates on the dilation of an affine span by its index.
struct Chart {
    frame: Frame,
    index: Int,
}

impl Chart {
    fn of(rays: &[Vector]) -> Self {
        let (height, point) = rays[0].split_first().expect("there is a height");
        let directions = rays.iter().map(|ray| cross(height, &ray[1..], &ray[0], point));
        let frame = Frame::of(&Vec::from_iter(directions.map(primitive)), point.len());
        let values = frame.equations.iter().map(|equation| dot(equation, point));
        let index = divided(height, &values.fold(height.clone(), |gcd, value| gcd.gcd(&value)));
        Self { frame, index }
    }

    fn generator(&self, ray: &[Int]) -> Vector {
        let point = self.frame.project(&ray[1..]).into_iter().map(|x| &x * &self.index);
        primitive([ray[0].clone()].into_iter().chain(point).collect())
    }

    /// Forms on the cone over Qⁿ as forms on the generators. `ray` is any one of the span.
    fn restrict(&self, forms: &[Vector], ray: &[Int]) -> Vec<Vector> {
        let axes = transpose(&self.frame.embedding(), self.frame.coordinates.len());
        let point = self.frame.project(&ray[1..]);
        let restrict = |form: &Vector| {
            let slopes = Vec::from_iter(axes.iter().map(|axis| dot(axis, &form[1..])));
            let rest = &dot(form, ray) - &dot(&slopes, &point);
            primitive([vec![divided(&(&rest * &self.index), &ray[0])], slopes].concat())
        };
        forms.iter().map(restrict).collect()
    }
}

impl RationalPolytope {
    /// The hull of `points`, given by `BigInt`s or `BigRational`s, which may repeat or lie inside.
    /// Fails if there are none, or if they differ in length.
    pub fn new(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigRational>>>,
    ) -> Result<Self, PolytopeError> {
        Self::new_with(points, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    pub fn new_with(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigRational>>>,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        let points = points.into_iter().map(|point| point.into_iter().map(Into::into).collect());
        Self::from_points(points.collect(), control)
    }

    #[interruptible]
    fn from_points(
        mut points: Vec<Vec<BigRational>>,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        if points.iter().flatten().all(BigRational::is_integer) {
            let points = points.into_iter().map(|point| point.into_iter().map(|x| x.into_raw().0));
            return Polytope::new_with(points, control)?.to_rational_with(control);
        }
        points.iter().try_for_each(|point| check_dimension(points[0].len(), point.len()))?;
        points.sort_unstable();
        points.dedup();
        let rays = Vec::from_iter(points.iter().map(|point| ray(point)));
        let chart = Chart::of(&rays);
        let generators = rays.iter().map(|ray| chart.generator(ray)).collect();
        let hull = Hull::of(generators, chart.frame.coordinates.len() + 1, control)?;
        Ok(Self::from_hull(points, chart, hull))
    }

    fn from_hull(mut points: Vec<Vec<BigRational>>, chart: Chart, mut hull: Hull) -> Self {
        let origin = vec![Int::ZERO; points[0].len()];
        let vertices = hull.extreme.iter().map(|&i| std::mem::take(&mut points[i as usize]));
        let vertices = vertices.collect();
        hull.keep_extreme();
        let geometry = Arc::new(Geometry::new(origin, chart.frame, hull).into());
        Self { vertices, index: chart.index.into(), geometry }
    }

    /// The points at which all `inequalities` are nonnegative and all `equations` are zero. Fails
    /// if the forms differ in length, or that set is empty or unbounded.
    ///
    /// ```
    /// use multirees_polytope::{AffineForm, RationalPolytope};
    ///
    /// let ends = [AffineForm::new([2], -1), AffineForm::new([-1], 3)];
    /// assert_eq!(RationalPolytope::from_inequalities(&ends, &[])?.to_string(), "(1/2), (3)");
    /// # Ok::<(), multirees_polytope::PolytopeError>(())
    /// ```
    pub fn from_inequalities(
        inequalities: &[AffineForm],
        equations: &[AffineForm],
    ) -> Result<Self, PolytopeError> {
        Self::from_inequalities_with(inequalities, equations, &Control::new())
    }

    /// [`from_inequalities`](Self::from_inequalities) under a control.
    #[interruptible]
    pub fn from_inequalities_with(
        inequalities: &[AffineForm],
        equations: &[AffineForm],
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        let mut all = inequalities.iter().chain(equations);
        let n = all.next().ok_or(PolytopeError::Unbounded)?.normal.len();
        all.try_for_each(|form| check_dimension(n, form.normal.len()))?;
        let on_cone = |form: &AffineForm| {
            primitive([vec![form.offset.clone().into()], narrow(&form.normal)].concat())
        };
        let positive_height = AffineForm::new(vec![0; n], 1);
        let forms = Vec::from_iter(inequalities.iter().chain([&positive_height]).map(on_cone));
        let rays = solutions(&forms, &Vec::from_iter(equations.iter().map(on_cone)), control)?;
        let point = |ray: &Vector| {
            let coordinate = |x: &Int| BigRational::new(x.clone().into(), ray[0].clone().into());
            Vec::from_iter(ray[1..].iter().map(coordinate))
        };
        let mut pairs = Vec::from_iter(rays.into_iter().map(|ray| (point(&ray), ray)));
        pairs.sort_unstable();
        let (points, rays): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let chart = Chart::of(&rays);
        let hull = Hull::from_both_sides(
            rays.iter().map(|ray| chart.generator(ray)).collect(),
            chart.frame.coordinates.len() + 1,
            chart.restrict(&forms, &rays[0]),
        );
        Ok(Self::from_hull(points, chart, hull))
    }

    fn geometry(&self) -> &Geometry {
        self.geometry.get().expect("every constructor sets it")
    }

    /// The n of Qⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.vertices[0].len()
    }

    /// The dimension of the affine span.
    pub fn dimension(&self) -> usize {
        self.geometry().hull.rank - 1
    }

    /// The vertices, in lexicographic order.
    pub fn vertices(&self) -> &[Vec<BigRational>] {
        &self.vertices
    }

    /// The same polytope as a lattice polytope, if its vertices are integral.
    pub fn to_lattice(&self) -> Option<Polytope> {
        let integral = |vertex: &Vec<BigRational>| vertex.iter().map(|x| x.to_integer()).collect();
        let is_integral = self.vertices.iter().flatten().all(BigRational::is_integer);
        is_integral.then(|| Polytope::from_vertices(self.vertices.iter().map(integral)))
    }

    /// Independent forms that vanish exactly on the affine span.
    pub fn equations(&self) -> Vec<AffineForm> {
        let equation = |normal: &Vector| {
            let normal = widen(normal);
            let (value, denominator) = rational_dot(&normal, &self.vertices[0]).into_raw();
            AffineForm::new(normal.iter().map(|a| a * &denominator), -value)
        };
        self.geometry().frame.equations.iter().map(equation).collect()
    }

    /// For each facet, a primitive form that vanishes on it and is positive inside. For a flat
    /// polytope it is fixed only up to the [equations](Self::equations).
    pub fn facets(&self) -> Vec<AffineForm> {
        let (geometry, index) = (self.geometry(), Int::from(self.index.clone()));
        let form = |normal: &Vector| {
            let linear = geometry.frame.extend(&normal[1..]);
            let offset = &normal[0] - &dot(&linear, &geometry.origin);
            let form = primitive(linear.iter().map(|a| a * &index).chain([offset]).collect());
            let (offset, linear) = form.split_last().expect("there is an offset");
            AffineForm::new(widen(linear), offset.clone())
        };
        let facets = geometry.hull.facets.iter().filter(|facet| !facet.generators.is_empty());
        facets.map(|facet| form(&facet.normal)).collect()
    }

    /// Whether a point, given by `BigInt`s or `BigRational`s, lies in the polytope. Fails if it has
    /// the wrong length.
    pub fn contains(
        &self,
        point: impl IntoIterator<Item = impl Into<BigRational>>,
    ) -> Result<bool, PolytopeError> {
        let point = rational_point(self.ambient_dimension(), point)?;
        Ok(self.equations().iter().all(|form| form.value(&point).is_zero())
            && !self.facets().iter().any(|form| form.value(&point).is_negative()))
    }

    with_default! {
        /// The numbers of vertices, edges and so on, up to facets.
        f_vector f_vector_with() -> Vec<usize>
    }

    /// [`f_vector`](Self::f_vector) under a control.
    #[interruptible]
    pub fn f_vector_with(&self, control: &Control) -> Result<Vec<usize>, PolytopeError> {
        self.geometry().hull.f_vector(control)
    }

    with_default! {
        /// The volume in units of the smallest lattice simplex that is parallel to the affine span;
        /// 1 for a point.
        normalized_volume normalized_volume_with() -> BigRational
    }

    /// [`normalized_volume`](Self::normalized_volume) under a control.
    #[interruptible]
    pub fn normalized_volume_with(&self, control: &Control) -> Result<BigRational, PolytopeError> {
        Ok(self.geometry().size(control)?.volume() / self.index.pow(self.dimension() as u32))
    }

    with_default! {
        /// The [normalised volume](Self::normalized_volume) divided by the factorial of the
        /// dimension. For a full-dimensional polytope it is the Euclidean volume.
        volume volume_with() -> BigRational
    }

    /// [`volume`](Self::volume) under a control.
    pub fn volume_with(&self, control: &Control) -> Result<BigRational, PolytopeError> {
        Ok(self.normalized_volume_with(control)? / factorial(self.dimension()))
    }

    with_default! {
        /// The number of lattice points, found without listing them and whatever the denominators.
        lattice_point_count lattice_point_count_with() -> BigInt
    }

    /// [`lattice_point_count`](Self::lattice_point_count) under a control.
    #[interruptible]
    pub fn lattice_point_count_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        if self.index.is_one() {
            ehrhart::count(self.geometry(), control)
        } else {
            Ok(BigInt::ZERO)
        }
    }

    with_default! {
        /// The function that counts the lattice points of the dilation by t. Fails if the common
        /// denominator of the vertices, times one more than the dimension, exceeds two million.
        ehrhart_quasi_polynomial ehrhart_quasi_polynomial_with() -> QuasiPolynomial
    }

    /// [`ehrhart_quasi_polynomial`](Self::ehrhart_quasi_polynomial) under a control.
    #[interruptible]
    pub fn ehrhart_quasi_polynomial_with(
        &self,
        control: &Control,
    ) -> Result<QuasiPolynomial, PolytopeError> {
        let hull = &self.geometry().hull;
        let fits = |index: &usize| {
            ehrhart::period(hull).is_some_and(|m| *index <= MOST_COEFFICIENTS / (m * hull.rank))
        };
        let index = self.index.to_usize().filter(fits).ok_or(ehrhart::LONG_PERIOD)?;
        Ok(QuasiPolynomial::stretched(ehrhart::constituents(self.geometry(), control)?, index))
    }
}

impl Polytope {
    with_default! {
        /// The same polytope among those with rational vertices. It finds the facets.
        to_rational to_rational_with() -> RationalPolytope
    }

    /// [`to_rational`](Self::to_rational) under a control.
    #[interruptible]
    pub fn to_rational_with(&self, control: &Control) -> Result<RationalPolytope, PolytopeError> {
        self.geometry(control)?;
        let rational = |vertex: &Vec<BigInt>| vertex.iter().cloned().map(Into::into).collect();
        Ok(RationalPolytope {
            vertices: self.vertices().iter().map(rational).collect(),
            index: BigInt::one(),
            geometry: self.geometry.clone(),
        })
    }
}

impl PartialEq for RationalPolytope {
    fn eq(&self, other: &Self) -> bool {
        self.vertices == other.vertices
    }
}

impl Eq for RationalPolytope {}

impl std::hash::Hash for RationalPolytope {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.vertices.hash(state);
    }
}

impl fmt::Debug for RationalPolytope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RationalPolytope({self})")
    }
}
