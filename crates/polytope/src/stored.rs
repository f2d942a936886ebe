//! The stored forms of polytopes and their quasi-polynomials.

use multirees_poly::stored;
use multirees_poly::stored::{Decimal, parsed, texts};
use multirees_rings::BigRational;

use crate::quasi_polynomial::ehrhart_ring;
use crate::{Polytope, QuasiPolynomial, RationalPolytope};

stored!(Polytope as |polytope| {
    vertices: Vec<Vec<Decimal>> = polytope.vertices().iter().map(|vertex| vertex.iter().cloned().map(Decimal).collect()).collect(),
} { Ok(Self::new(vertices.into_iter().map(|vertex| vertex.into_iter().map(|n| n.0)))?) });

stored!(RationalPolytope as |polytope| {
    vertices: Vec<Vec<String>> = polytope.vertices().iter().map(|vertex| vertex.iter().map(ToString::to_string).collect()).collect(),
} {
    let point = |vertex: &Vec<String>| vertex.iter().map(|text| text.parse()).collect::<Result<Vec<BigRational>, _>>();
    Ok(Self::new(vertices.iter().map(point).collect::<Result<Vec<_>, _>>().map_err(|cause| cause.to_string())?)?)
});

stored!(QuasiPolynomial as |function| { constituents: Vec<String> = texts(function.constituents()) } {
    let constituents = parsed(&ehrhart_ring(), &constituents)?;
    if constituents.is_empty() || constituents.iter().any(|f| f.degree() > Some(u16::MAX.into())) {
        return Err("there must be constituents, of a degree that a polytope can have".into());
    }
    Ok(Self(constituents))
});
