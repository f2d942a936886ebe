//! Rational polyhedral cones.

use multirees_macros::interruptible;
use multirees_rings::{BigInt, BigRational, Control};
use num_traits::{Signed, Zero};

use crate::PolytopeError;
use crate::frame::Frame;
use crate::hull::Hull;
use crate::integer::{independent, primitive, rational_dot, widen};
use crate::polytope::{collect_points, rational_point};

/// The nonnegative combinations of finitely many integer vectors.
///
/// ```
/// use multirees_polytope::Cone;
///
/// let cone = Cone::new([[2, -4], [0, 1], [1, 0]])?;
/// assert_eq!(format!("{:?}", cone.rays()?), "[[0, 1], [1, -2]]");
/// assert_eq!(format!("{:?}", cone.facets()), "[[1, 0], [2, 1]]");
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cone {
    ambient_dimension: usize,
    equations: Vec<Vec<BigInt>>,
    facets: Vec<Vec<BigInt>>,
    /// `None` if the cone contains a line.
    rays: Option<Vec<Vec<BigInt>>>,
}

impl Cone {
    /// The cone of `generators`, among which zero vectors are allowed.
    ///
    /// # Errors
    /// If there are none, they differ in length, or the facets are too many.
    pub fn new(
        generators: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
    ) -> Result<Self, PolytopeError> {
        Self::new_with(generators, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    ///
    /// # Errors
    /// As `new`, or if it is interrupted.
    #[interruptible]
    pub fn new_with(
        generators: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<BigInt>>>,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        let (generators, n) = collect_points(generators)?;
        let frame = Frame::of(&generators, n);
        let hull = Hull::of(
            generators.iter().map(|g| frame.project(g)).collect(),
            frame.coordinates.len(),
            control,
        )?;
        let normals: Vec<_> = hull.facets.iter().map(|facet| facet.normal.clone()).collect();
        let mut rays: Vec<_> = hull
            .extreme
            .iter()
            .map(|&i| widen(&primitive(generators[i as usize].clone())))
            .collect();
        rays.sort_unstable();
        Ok(Self {
            ambient_dimension: n,
            equations: frame.equations.iter().map(|form| widen(form)).collect(),
            facets: normals.iter().map(|normal| widen(&frame.extend(normal))).collect(),
            rays: (independent(&normals).len() == hull.rank).then_some(rays),
        })
    }

    /// The n of Zⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// The dimension of the span.
    pub fn dimension(&self) -> usize {
        self.ambient_dimension - self.equations.len()
    }

    /// Independent linear forms that vanish exactly on the span.
    pub fn equations(&self) -> &[Vec<BigInt>] {
        &self.equations
    }

    /// The inner normal of each facet, primitive on the lattice of the span.
    pub fn facets(&self) -> &[Vec<BigInt>] {
        &self.facets
    }

    /// Whether the cone contains no line.
    pub fn is_pointed(&self) -> bool {
        self.rays.is_some()
    }

    /// The primitive vectors of the extreme rays, in lexicographic order.
    ///
    /// # Errors
    /// If the cone is not pointed.
    pub fn rays(&self) -> Result<&[Vec<BigInt>], PolytopeError> {
        self.rays.as_deref().ok_or(PolytopeError::NotPointed)
    }

    /// Whether a vector of `BigInt`s or `BigRational`s lies in the cone.
    ///
    /// # Errors
    /// If it has the wrong length.
    pub fn contains(
        &self,
        vector: impl IntoIterator<Item = impl Into<BigRational>>,
    ) -> Result<bool, PolytopeError> {
        let vector = rational_point(self.ambient_dimension, vector)?;
        Ok(self.equations.iter().all(|form| rational_dot(form, &vector).is_zero())
            && !self.facets.iter().any(|form| rational_dot(form, &vector).is_negative()))
    }
}
