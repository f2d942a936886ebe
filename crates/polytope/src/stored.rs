//! The stored form of a polytope.

use multirees_poly::stored;
use multirees_poly::stored::Decimal;

use crate::Polytope;

stored!(Polytope as |polytope| {
    vertices: Vec<Vec<Decimal>> = polytope.vertices().iter().map(|vertex| vertex.iter().cloned().map(Decimal).collect()).collect(),
} { Ok(Self::new(vertices.into_iter().map(|vertex| vertex.into_iter().map(|n| n.0)))?) });
