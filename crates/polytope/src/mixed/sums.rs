//! Lists of polytopes in one space, and their Minkowski sums.

use multirees_rings::{BigInt, Control};

use crate::error::check_dimension;
use crate::{Polytope, PolytopeError};

/// The dimension of the space that all polytopes lie in.
pub(super) fn common_dimension<'a>(
    mut polytopes: impl Iterator<Item = &'a Polytope>,
) -> Result<usize, PolytopeError> {
    let n = polytopes.next().map_or(0, Polytope::ambient_dimension);
    polytopes.try_for_each(|polytope| check_dimension(n, polytope.ambient_dimension())).map(|()| n)
}

pub(super) fn check_count(polytopes: &[(Polytope, usize)]) -> Result<usize, PolytopeError> {
    let dimension = common_dimension(polytopes.iter().map(|(polytope, _)| polytope))?;
    let found = polytopes.iter().fold(0usize, |sum, (_, count)| sum.saturating_add(*count));
    if found == dimension { Ok(dimension) } else { Err(PolytopeError::Count { dimension, found }) }
}

pub(super) fn origin(n: usize) -> Result<Polytope, PolytopeError> {
    Polytope::new([vec![0; n]])
}

/// Passes the sum of `base` and each subset of the polytopes to `visit`, with the number of subsets
/// that give it and the sign of the number left out.
pub(super) fn each_minkowski_sum(
    polytopes: &[(Polytope, usize)],
    base: Polytope,
    weight: BigInt,
    control: &Control,
    visit: &mut dyn FnMut(&Polytope, BigInt) -> Result<(), PolytopeError>,
) -> Result<(), PolytopeError> {
    let Some(((polytope, count), rest)) = polytopes.split_first() else {
        return visit(&base, weight);
    };
    let mut weight = if count % 2 == 0 { weight } else { -weight };
    for taken in 0..=*count {
        let sum = if taken == 0 {
            base.clone()
        } else {
            base.minkowski_sum_with(&polytope.dilate(taken), control)?
        };
        each_minkowski_sum(rest, sum, weight.clone(), control, visit)?;
        weight = -weight * (count - taken) / (taken + 1);
    }
    Ok(())
}
