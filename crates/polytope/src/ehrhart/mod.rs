//! The Ehrhart polynomial of a full-dimensional lattice polytope, by two algorithms.

mod barvinok;
mod parallelepipeds;

use multirees_rings::{BigInt, Control};

use crate::PolytopeError;
use crate::hull::Hull;

/// The coefficients times d!, constant term first, for the cone over a polytope of dimension d.
pub(crate) fn scaled_coefficients(
    hull: &Hull,
    volume: &BigInt,
    control: &Control,
) -> Result<Vec<BigInt>, PolytopeError> {
    // One algorithm takes a step for each unit of volume. The other's time grows only with the
    // logarithm of the volume, but steeply with the dimension.
    let affordable = BigInt::from(1u64 << (4 + 4 * hull.rank).min(36));
    if *volume <= affordable || hull.rank == 1 {
        parallelepipeds::scaled_coefficients(hull, control)
    } else {
        barvinok::scaled_coefficients(hull, volume, control)
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::*;
    use crate::Polytope;

    #[test]
    fn the_two_algorithms_agree() {
        let (control, mut random) = (&Control::new(), Random::new(1));
        for round in 0..60 {
            let n = 1 + round % 4;
            let mut point =
                || Vec::from_iter((0..n).map(|_| random.below(if n < 4 { 12 } else { 4 })));
            let polytope = Polytope::new((0..n + 2 + round % 3).map(|_| point())).unwrap();
            let (hull, volume) =
                (&polytope.geometry(control).unwrap().hull, polytope.normalized_volume().unwrap());
            let expected = parallelepipeds::scaled_coefficients(hull, control).unwrap();
            assert_eq!(expected.last(), Some(&volume));
            assert_eq!(
                barvinok::scaled_coefficients(hull, &volume, control).unwrap(),
                expected,
                "{polytope}"
            );
        }
    }
}
