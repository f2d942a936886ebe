//! Volumes and lattice counts of a polytope, in the lattice of its affine span.

use multirees_macros::{interruptible, with_default};
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, BigRational, Control, Rationals};

use crate::integer::factorial;
use crate::quasi_polynomial::{ehrhart_ring, polynomial_in_t};
use crate::{Polytope, PolytopeError, ehrhart, lattice_points};

const MOST_LATTICE_POINTS: u32 = 20_000_000;

impl Polytope {
    with_default! {
        /// The volume in units of the smallest lattice simplex; 1 for a point.
        normalized_volume normalized_volume_with() -> BigInt
    }

    /// [`normalized_volume`](Self::normalized_volume) under a control.
    #[interruptible]
    pub fn normalized_volume_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        Ok(self.geometry(control)?.size(control)?.determinants.clone().into())
    }

    with_default! {
        /// The volume in units of the lattice's fundamental cell. For a full-dimensional polytope
        /// it is the Euclidean volume.
        volume volume_with() -> BigRational
    }

    /// [`volume`](Self::volume) under a control.
    #[interruptible]
    pub fn volume_with(&self, control: &Control) -> Result<BigRational, PolytopeError> {
        Ok(BigRational::new(self.normalized_volume_with(control)?, factorial(self.dimension())))
    }

    with_default! {
        /// The polynomial in `t` that counts the lattice points of the dilation by t.
        ehrhart_polynomial ehrhart_polynomial_with() -> Polynomial<Rationals>
    }

    /// [`ehrhart_polynomial`](Self::ehrhart_polynomial) under a control.
    #[interruptible]
    pub fn ehrhart_polynomial_with(
        &self,
        control: &Control,
    ) -> Result<Polynomial<Rationals>, PolytopeError> {
        let coefficients = ehrhart::constituents(self.geometry(control)?, control)?.remove(0);
        Ok(polynomial_in_t(&ehrhart_ring(), coefficients))
    }

    with_default! {
        /// The number of lattice points, found without listing them.
        lattice_point_count lattice_point_count_with() -> BigInt
    }

    /// [`lattice_point_count`](Self::lattice_point_count) under a control.
    #[interruptible]
    pub fn lattice_point_count_with(&self, control: &Control) -> Result<BigInt, PolytopeError> {
        ehrhart::count(self.geometry(control)?, control)
    }

    with_default! {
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
