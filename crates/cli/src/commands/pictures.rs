//! Pictures, as SVG.

use multirees::prelude::*;

use super::Context;
use crate::arguments::Point;
use crate::choices::Picture;
use crate::failure::Failure;
use crate::report::Report;

fn drawn(svg: &Svg) -> Report {
    Report::default().line(svg.to_string().trim_end()).value("svg", svg.to_string())
}

pub(super) fn mixed_subdivision(polygons: &[Polytope]) -> Result<Report, Failure> {
    match polygons {
        [first, second] => Ok(drawn(&Svg::mixed_subdivision(first, second)?)),
        _ => Err(Failure::Count { what: "polygons", expected: 2, found: polygons.len() }),
    }
}

impl<K: Field> Context<'_, K> {
    pub(super) fn picture(
        &self,
        kind: Picture,
        inputs: &[String],
        point: &Point,
    ) -> Result<Report, Failure> {
        match (kind, inputs) {
            (Picture::Staircase, [ideal]) => {
                let (ideal, point) = (self.ideal(ideal)?, self.coordinates(point)?);
                Ok(drawn(&Svg::staircase(&dual_space_at_with(
                    &ideal,
                    &point,
                    &self.control.into(),
                )?)?))
            }
            (Picture::NewtonPolygon, [f]) => Ok(drawn(&Svg::newton_polygon(
                &self.polynomial(f)?.translate(&self.coordinates(point)?)?,
            )?)),
            (Picture::MixedSubdivision, _) if point.at.is_some() => {
                Err(Failure::in_option("at")("a mixed subdivision is not drawn at a point"))
            }
            (Picture::MixedSubdivision, _) => mixed_subdivision(&self.newton_polytopes(inputs)?),
            _ => Err(Failure::Count { what: "input", expected: 1, found: inputs.len() }),
        }
    }
}
