//! The stored form of a polytope.

use multirees_poly::stored;
use multirees_poly::stored::Decimal;
use multirees_rings::BigRational;

use crate::{Polytope, RationalPolytope};

stored!(Polytope as |polytope| {
    vertices: Vec<Vec<Decimal>> = polytope.vertices().iter().map(|vertex| vertex.iter().cloned().map(Decimal).collect()).collect(),
} { Ok(Self::new(vertices.into_iter().map(|vertex| vertex.into_iter().map(|n| n.0)))?) });

stored!(RationalPolytope as |polytope| {
    vertices: Vec<Vec<String>> = polytope.vertices().iter().map(|vertex| vertex.iter().map(ToString::to_string).collect()).collect(),
} {
    let point = |vertex: &Vec<String>| vertex.iter().map(|text| text.parse()).collect::<Result<Vec<BigRational>, _>>();
    Ok(Self::new(vertices.iter().map(point).collect::<Result<Vec<_>, _>>().map_err(|cause| cause.to_string())?)?)
});
