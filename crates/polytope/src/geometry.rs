//! The cone over a polytope, in coordinates in which it is full-dimensional.

use multirees_rings::Control;

use crate::PolytopeError;
use crate::frame::Frame;
use crate::hull::Hull;
use crate::integer::{Int, Vector, difference};

/// The cone over points, in the lattice of their affine span with the first point as origin.
pub(crate) struct Geometry {
    pub(crate) origin: Vector,
    pub(crate) frame: Frame,
    pub(crate) hull: Hull,
}

impl Geometry {
    pub(crate) fn of(
        points: &[Vector],
        n: usize,
        control: &Control,
    ) -> Result<Self, PolytopeError> {
        let offsets: Vec<_> = points.iter().map(|point| difference(point, &points[0])).collect();
        let frame = Frame::of(&offsets, n);
        let generators =
            offsets.iter().map(|offset| [vec![Int::ONE], frame.project(offset)].concat()).collect();
        Ok(Self {
            origin: points[0].clone(),
            hull: Hull::of(generators, frame.coordinates.len() + 1, control)?,
            frame,
        })
    }
}
