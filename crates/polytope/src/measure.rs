//! Volumes and lattice counts of a polytope, in the lattice of its affine span.

use multirees_macros::interruptible;
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{BigInt, BigRational, Control, Rationals, Ring};

use crate::faces::Volumes;
use crate::integer::factorial;
use crate::{Polytope, PolytopeError, ehrhart, lattice_points};

const MOST_LATTICE_POINTS: u32 = 20_000_000;

pub(crate) fn ehrhart_ring() -> PolyRing<Rationals> {
    PolyRing::new(Rationals, ["t"]).expect("the name is valid")
}

impl Polytope {
    with_default_control! {
        /// The volume in units of the smallest lattice simplex; 1 for a point.
        normalized_volume normalized_volume_with() -> BigInt
    }

    /// [`normalized_volume`](Self::normalized_volume) under a control.
    #[interruptible]
    pub fn normalized_volume_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        Ok(Volumes::new(&self.geometry(control)?.hull, control).of_whole()?.into())
    }

    with_default_control! {
        /// The volume in units of the lattice's fundamental cell. For a full-dimensional polytope
        /// it is the Euclidean volume.
        volume volume_with() -> BigRational
    }

    /// [`volume`](Self::volume) under a control.
    #[interruptible]
    pub fn volume_with(&self, control: &Control) -> Result<BigRational, PolytopeError> {
        Ok(BigRational::new(self.normalized_volume_with(control)?, factorial(self.dimension())))
    }

    with_default_control! {
        /// The polynomial in `t` that counts the lattice points of the dilation by t.
        ehrhart_polynomial ehrhart_polynomial_with() -> Polynomial<Rationals>
    }

    /// [`ehrhart_polynomial`](Self::ehrhart_polynomial) under a control.
    #[interruptible]
    pub fn ehrhart_polynomial_with(
        &self,
        control: &Control,
    ) -> Result<Polynomial<Rationals>, PolytopeError> {
        let hull = &self.geometry(control)?.hull;
        let scaled =
            ehrhart::scaled_coefficients(hull, &self.normalized_volume_with(control)?, control)?;
        let terms =
            (0..).zip(scaled).map(|(k, c)| ([k], BigRational::new(c, factorial(hull.rank - 1))));
        Ok(ehrhart_ring().polynomial(terms).expect("the ring has one variable"))
    }

    with_default_control! {
        /// The number of lattice points, found without listing them.
        lattice_point_count lattice_point_count_with() -> BigInt
    }

    /// [`lattice_point_count`](Self::lattice_point_count) under a control.
    #[interruptible]
    pub fn lattice_point_count_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        let polynomial = self.ehrhart_polynomial_with(control)?;
        Ok(polynomial.coefficients().iter().fold(Rationals.zero(), |sum, c| sum + c).to_integer())
    }

    with_default_control! {
        /// The lattice points, in lexicographic order. Fails if there are more than twenty million.
        lattice_points lattice_points_with() -> Vec<Vec<BigInt>>
    }

    /// [`lattice_points`](Self::lattice_points) under a control.
    #[interruptible]
    pub fn lattice_points_with(
        &self,
        control: &Control,
    ) -> Result<Vec<Vec<BigInt>>, PolytopeError> {
        // There are at most as many as the normalised volume plus the dimension.
        let limit = BigInt::from(MOST_LATTICE_POINTS);
        if self.normalized_volume_with(control)? > limit
            && self.lattice_point_count_with(control)? > limit
        {
            return Err(PolytopeError::TooLarge("the list of lattice points"));
        }
        lattice_points::list(self.geometry(control)?, control)
    }
}
