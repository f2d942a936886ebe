//! The vertices of a polytope that is given by inequalities. They are the facets of the cone that
//! the inequalities generate.

use multirees_rings::Control;

use crate::PolytopeError;
use crate::frame::Frame;
use crate::hull::Hull;
use crate::integer::{Int, Vector, primitive};

/// The primitive extreme rays of the cone over the polytope. The first coordinate is the height,
/// and one of the inequalities must say that it is nonnegative.
pub(crate) fn solutions(
    inequalities: &[Vector],
    equations: &[Vector],
    control: &Control,
) -> Result<Vec<Vector>, PolytopeError> {
    let mut annihilator = Frame::of(equations, inequalities[0].len());
    // Projecting by this frame restricts a form to the solutions of the equations.
    std::mem::swap(&mut annihilator.coordinates, &mut annihilator.equations);
    let restricted = Vec::from_iter(inequalities.iter().map(|form| annihilator.project(form)));
    let span = Frame::of(&restricted, annihilator.coordinates.len());
    let generators = restricted.iter().map(|form| span.project(form)).collect();
    let dual = Hull::of(generators, span.coordinates.len(), control)?;
    let rays = dual.facets.iter().map(|facet| annihilator.extend(&span.extend(&facet.normal)));
    let rays = Vec::from_iter(rays.map(primitive));
    let is_direction = |ray: &Vector| ray[0] == Int::ZERO;
    if rays.iter().all(is_direction) {
        Err(PolytopeError::Infeasible)
    } else if rays.iter().any(is_direction) || !span.equations.is_empty() {
        Err(PolytopeError::Unbounded)
    } else {
        Ok(rays)
    }
}
