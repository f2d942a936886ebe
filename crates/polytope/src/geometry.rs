//! The cone over a polytope, in coordinates in which it is full-dimensional.

use std::sync::OnceLock;

use multirees_rings::Control;

use crate::PolytopeError;
use crate::frame::Frame;
use crate::hull::Hull;
use crate::integer::{Int, Vector, difference};
use crate::volumes::Size;

/// The cone over points, in the lattice of their affine span.
pub(crate) struct Geometry {
    pub(crate) origin: Vector,
    pub(crate) frame: Frame,
    pub(crate) hull: Hull,
    size: OnceLock<Size>,
}

impl Geometry {
    pub(crate) fn new(origin: Vector, frame: Frame, hull: Hull) -> Self {
        Self { origin, frame, hull, size: OnceLock::new() }
    }

    /// For lattice points of Zⁿ, with the first as origin. `None` if the hull exceeds the
    /// [budget](Hull::within).
    pub(crate) fn within(
        budget: usize,
        points: &[Vector],
        n: usize,
        control: &Control,
    ) -> Result<Option<Self>, PolytopeError> {
        let offsets: Vec<_> = points.iter().map(|point| difference(point, &points[0])).collect();
        let frame = Frame::of(&offsets, n);
        let generators =
            offsets.iter().map(|offset| [vec![Int::ONE], frame.project(offset)].concat()).collect();
        let hull = Hull::within(budget, generators, frame.coordinates.len() + 1, control)?;
        Ok(hull.map(|hull| Self::new(points[0].clone(), frame, hull)))
    }

    pub(crate) fn size(&self, control: &Control) -> Result<&Size, PolytopeError> {
        if let Some(size) = self.size.get() {
            return Ok(size);
        }
        let size = self.hull.size(control)?;
        Ok(self.size.get_or_init(|| size))
    }
}
