//! The Minkowski sum as `+`.

use std::borrow::Borrow;
use std::ops::Add;

use crate::Polytope;

/// The Minkowski sum. It panics where [`Polytope::minkowski_sum`] returns an error.
///
/// ```
/// let triangle = multirees_polytope::Polytope::standard_simplex(2);
/// assert_eq!(&triangle + &triangle, triangle.dilate(2));
/// ```
impl<P: Borrow<Polytope>> Add<P> for &Polytope {
    type Output = Polytope;

    fn add(self, other: P) -> Polytope {
        self.minkowski_sum(other.borrow()).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<P: Borrow<Polytope>> Add<P> for Polytope {
    type Output = Polytope;

    fn add(self, other: P) -> Polytope {
        &self + other
    }
}
