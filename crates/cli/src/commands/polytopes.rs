//! Polytopes and mixed volumes.

use multirees::multiplicity::mixed_volume_by_rees_with;
use multirees::prelude::*;
use serde_json::Value;

use super::Context;
use crate::choices::VolumeRoute;
use crate::failure::Failure;
use crate::input;
use crate::report::{Report, number, numbers};

pub(super) fn read(argument: &str) -> Result<Polytope, Failure> {
    input::read(argument)?.parse().map_err(|cause| input::fault(argument, cause))
}

impl<R: Ring> Context<'_, R> {
    pub(super) fn newton_polytopes(&self, arguments: &[String]) -> Result<Vec<Polytope>, Failure> {
        self.require_polynomial_ring()?;
        Ok(self
            .ideals(arguments)?
            .iter()
            .flat_map(Ideal::generators)
            .map(Polytope::newton)
            .collect::<Result<_, _>>()?)
    }
}

pub(super) fn volume(
    polytopes: &[Polytope],
    route: VolumeRoute,
    control: &Control,
) -> Result<Report, Failure> {
    let by = |strategy| {
        mixed_volume_with(polytopes, &Options::new(strategy).with_control(control.clone()))
    };
    let volume = match route {
        VolumeRoute::Automatic => by(MixedVolumeStrategy::Automatic)?,
        VolumeRoute::Cells => by(MixedVolumeStrategy::Cells)?,
        VolumeRoute::InclusionExclusion => by(MixedVolumeStrategy::InclusionExclusion)?,
        VolumeRoute::Rees => mixed_volume_by_rees_with(polytopes, control)?,
    };
    Ok(Report::default().line(&volume).value("mixed_volume", number(&volume)))
}

pub(super) fn describe(
    polytope: &Polytope,
    no_ehrhart: bool,
    control: &Control,
) -> Result<Report, Failure> {
    let (dimension, f_vector) = (polytope.dimension(), polytope.f_vector_with(control)?);
    let volume = polytope.normalized_volume_with(control)?;
    let report = Report::default()
        .line(format_args!("dimension:         {dimension}"))
        .line(format_args!("vertices:          {polytope}"))
        .line(format_args!("f-vector:          {f_vector:?}"))
        .line(format_args!("normalised volume: {volume}"))
        .value("dimension", dimension)
        .value(
            "vertices",
            Value::from_iter(polytope.vertices().iter().map(|vertex| numbers(vertex))),
        )
        .value("f_vector", f_vector)
        .value("normalized_volume", number(&volume));
    if no_ehrhart {
        return Ok(report);
    }
    let ehrhart = polytope.ehrhart_polynomial_with(control)?;
    let count = ehrhart.evaluate(&[Rationals.one()])?.to_integer();
    let fraction =
        |c: BigRational| if c.is_integer() { number(c.numer()) } else { c.to_string().into() };
    Ok(report
        .line(format_args!("lattice points:    {count}"))
        .line(format_args!("Ehrhart:           {ehrhart}"))
        .value("lattice_points", number(&count))
        .value(
            "ehrhart",
            Value::from_iter((0..=dimension as u32).map(|k| fraction(ehrhart.coefficient(&[k])))),
        ))
}
