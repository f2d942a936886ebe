//! Listing lattice points one coordinate at a time, within the projections of the polytope.
//! The coordinates are first reduced, so that a thin slanted polytope has short ranges.

use multirees_linalg::lattice::lll;
use multirees_rings::{BigInt, Control};

use crate::PolytopeError;
use crate::frame::Frame;
use crate::geometry::Geometry;
use crate::hull::Hull;
use crate::integer::{Int, Vector, dot, floor, transpose};

pub(crate) fn list(
    geometry: &Geometry,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>, PolytopeError> {
    let Geometry { origin, frame, hull } = geometry;
    let count = hull.generators.len();
    // Each coordinate function as its values on the vertices, followed by its formula.
    let values = transpose(&hull.generators, hull.rank).into_iter().skip(1);
    let mut functions: Vec<_> =
        values.zip(&frame.coordinates).map(|(values, form)| [&values[..], form].concat()).collect();
    lll(&mut functions, count).expect("the coordinates are independent");
    let coordinates = functions.iter().map(|function| function[count..].to_vec()).collect();
    let embedding = Frame { coordinates, equations: frame.equations.clone() }.embedding();
    let shadow = |k: usize| {
        let generators = transpose(&functions[..k], count)
            .into_iter()
            .map(|point| [vec![Int::ONE], point].concat());
        Hull::of(generators.collect(), k + 1, control)
    };
    let shadows = (1..hull.rank).map(shadow).collect::<Result<Vec<_>, _>>()?;

    let mut points = Vec::new();
    extend(&mut vec![Int::ONE], &shadows, control, &mut |point| {
        points.push(
            embedding
                .iter()
                .zip(origin)
                .map(|(row, base)| (base + &dot(row, &point[1..])).into())
                .collect(),
        );
    })?;
    points.sort_unstable();
    Ok(points)
}

fn extend(
    prefix: &mut Vector,
    shadows: &[Hull],
    control: &Control,
    visit: &mut impl FnMut(&[Int]),
) -> Result<(), PolytopeError> {
    let Some((shadow, rest)) = shadows.split_first() else {
        visit(prefix);
        return Ok(());
    };
    control.check()?;
    let k = prefix.len();
    let normals = || shadow.facets.iter().map(|facet| &facet.normal);
    let least =
        normals().filter(|a| a[k] > Int::ZERO).map(|a| -&floor(&dot(a, prefix), &a[k])).max();
    let largest =
        normals().filter(|a| a[k] < Int::ZERO).map(|a| floor(&dot(a, prefix), &-&a[k])).min();
    for value in std::iter::successors(least, |value| Some(value + &Int::ONE))
        .take_while(|value| Some(value) <= largest.as_ref())
    {
        prefix.push(value);
        extend(prefix, rest, control, visit)?;
        prefix.pop();
    }
    Ok(())
}
