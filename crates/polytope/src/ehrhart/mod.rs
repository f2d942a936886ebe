//! Lattice points in the dilations of a full-dimensional rational polytope, by two algorithms.
//!
//! The polytope is given by its cone, whose generators have the denominators of the vertices as
//! heights. Their least common multiple m is a period: on each residue class of t modulo m, the count
//! is a polynomial of degree d whose coefficients are integers divided by mᵈ d!.
//!
//! One algorithm takes a step for each unit of volume, so its cost is known beforehand. The cost of
//! Barvinok's grows only with the logarithm of the volume, but steeply and unpredictably with the
//! dimension. It goes first, with a fraction of the other's cost as its budget.

mod barvinok;
mod parallelepipeds;
mod series;
mod todd;

use multirees_rings::{BigInt, BigRational, Control, Rationals};
use num_traits::ToPrimitive;

use crate::PolytopeError;
use crate::geometry::Geometry;
use crate::hull::Hull;
use crate::integer::{Int, divided, factorial};
use crate::tuning::{POINTS_PER_CONE, POINTS_PER_SIMPLEX, POINTS_PER_TASK};
use crate::volumes::Size;

/// The limit on the period times d + 1.
pub(crate) const MOST_COEFFICIENTS: usize = 1 << 21;
pub(crate) const LONG_PERIOD: PolytopeError =
    PolytopeError::TooLarge("the period of the Ehrhart quasi-polynomial");

/// The cost of the parallelepipeds, in points.
fn cost(size: &Size) -> u64 {
    let points = BigInt::from(size.determinants.clone())
        + BigInt::from(size.simplices.clone()) * POINTS_PER_SIMPLEX;
    points.to_u64().unwrap_or(u64::MAX)
}

/// `None` if the quasi-polynomial is too large.
pub(crate) fn period(hull: &Hull) -> Option<usize> {
    let most = Int::from((MOST_COEFFICIENTS / hull.rank) as i64);
    let mut heights = hull.extreme.iter().map(|&g| &hull.generators[g as usize][0]);
    let lcm = heights
        .try_fold(Int::ONE, |m, q| Some(&divided(&m, &m.gcd(q)) * q).filter(|m| *m <= most))?;
    lcm.to_i64().map(|m| m as usize)
}

/// For each residue class modulo a period, the coefficients of its polynomial, the constant first.
pub(crate) fn constituents(
    geometry: &Geometry,
    control: &Control,
) -> Result<Vec<Vec<BigRational>>, PolytopeError> {
    let (hull, size) = (&geometry.hull, geometry.size(control)?);
    let period = period(hull).ok_or(LONG_PERIOD)?;
    let control = &control.parallel_if(cost(size) > POINTS_PER_TASK);
    let scaled = match barvinok::scaled_constituents(
        hull,
        size,
        period,
        cost(size) / POINTS_PER_CONE,
        control,
    )? {
        Some(scaled) => scaled,
        None => parallelepipeds::series(hull, control)?.scaled_constituents(period, hull.rank),
    };
    let scale = factorial(hull.rank - 1) * BigInt::from(period).pow(hull.rank as u32 - 1);
    let divide = |c: BigInt| Rationals.fraction(c, scale.clone()).expect("the scale is positive");
    Ok(scaled
        .into_iter()
        .map(|coefficients| coefficients.into_iter().map(divide).collect())
        .collect())
}

/// The number of lattice points, whatever the period.
pub(crate) fn count(geometry: &Geometry, control: &Control) -> Result<BigInt, PolytopeError> {
    let (hull, size) = (&geometry.hull, geometry.size(control)?);
    let control = &control.parallel_if(cost(size) > POINTS_PER_TASK);
    let is_high = |g: &u32| {
        hull.generators[*g as usize][0] > Int::from((MOST_COEFFICIENTS / hull.rank) as i64)
    };
    let budget =
        if hull.extreme.iter().any(is_high) { u64::MAX } else { cost(size) / POINTS_PER_CONE };
    match barvinok::count(hull, size, budget, control)? {
        Some(count) => Ok(count),
        None => Ok(parallelepipeds::series(hull, control)?.expand(2).remove(1).into()),
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::*;
    use crate::integer::{independent, primitive};

    #[test]
    fn the_two_algorithms_agree() -> Result<(), PolytopeError> {
        let (control, mut random) = (&Control::new(), Random::new(1));
        for round in 0..90 {
            let (d, denominators) = (1 + round % 4, 1 + round as u64 / 30);
            let mut generator = || {
                let height = 1 + random.below(denominators) as i64;
                let point = (0..d).map(|_| random.below(if d < 4 { 12 } else { 4 }) as i64);
                primitive([height].into_iter().chain(point).map(Int::from).collect())
            };
            let generators = Vec::from_iter((0..d + 2 + round % 3).map(|_| generator()));
            if independent(&generators).len() <= d {
                continue;
            }
            let hull = &Hull::of(generators, d + 1, control)?;
            let (size, period) = (&hull.size(control)?, period(hull).unwrap());
            let series = parallelepipeds::series(hull, control)?;
            let expected = series.scaled_constituents(period, d + 1);
            let volume = size.volume() * BigInt::from(period).pow(d as u32);
            assert!(expected.iter().all(|scaled| volume == scaled[d].clone().into()));
            assert_eq!(
                barvinok::scaled_constituents(hull, size, period, u64::MAX, control)?,
                Some(expected),
                "{hull:?}"
            );
            assert_eq!(
                barvinok::count(hull, size, u64::MAX, control)?,
                Some(series.expand(2).remove(1).into())
            );
        }
        Ok(())
    }
}
