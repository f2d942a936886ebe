//! Polytopes and mixed volumes.

use multirees::multiplicity::{
    epsilon_multiplicity_with, mixed_volume_by_rees_with, monomial_reduction_with,
    newton_polyhedron_with,
};
use multirees::polytope::{PolytopeError, mixed_ehrhart_polynomial_with};
use multirees::prelude::*;
use serde_json::Value;

use super::Context;
use crate::choices::VolumeRoute;
use crate::failure::Failure;
use crate::report::{Report, fraction, number, numbers};
use crate::{input, system_files};

pub(super) fn read<P>(
    argument: &str,
    parse: fn(&str, &Control) -> Result<P, PolytopeError>,
    control: &Control,
) -> Result<P, Failure> {
    parse(&input::read(argument)?, control).map_err(|cause| match cause.limit() {
        Some(_) => cause.into(),
        None => input::fault(argument, cause),
    })
}

impl<R: PrincipalIdealRing> Context<'_, R> {
    /// The Newton polytopes of Laurent polynomials.
    pub(super) fn newton_polytopes(&self, arguments: &[String]) -> Result<Vec<Polytope>, Failure> {
        self.require_polynomial_ring()?;
        let ring = self.ring.ambient();
        let parse = |text: &str| ring.parse_laurent_list(text, self.control);
        let mut polytopes = Vec::new();
        for argument in arguments {
            let is_list = |text: &str| parse(text).is_ok();
            let text = system_files::polynomials(
                argument,
                ring.coefficient_ring(),
                ring.names(),
                is_list,
            )?;
            let fractions = parse(&text).map_err(|cause| input::fault(argument, cause))?;
            input::require_polynomials(argument, &fractions)?;
            for (numerator, denominator) in fractions {
                let shift = denominator.iter().map(|&exponent| -i64::from(exponent));
                polytopes.push(Polytope::newton(&numerator)?.translate(shift)?);
            }
        }
        Ok(polytopes)
    }

    pub(super) fn newton_polytope(&self, argument: &str) -> Result<Polytope, Failure> {
        match <[_; 1]>::try_from(self.newton_polytopes(&[argument.to_owned()])?) {
            Ok([polytope]) => Ok(polytope),
            Err(list) => Err(input::fault(
                argument,
                format_args!("expected one polynomial, found {}", list.len()),
            )),
        }
    }
}

impl<K: Field> Context<'_, K> {
    pub(super) fn newton_polyhedron(&self, ideal: &str) -> Result<Report, Failure> {
        let ideal = self.ideal(ideal)?;
        let polyhedron = newton_polyhedron_with(&ideal, self.control)?;
        let vertices = polyhedron.vertices().iter().map(|vertex| Value::from(&vertex[..]));
        let facets = polyhedron
            .facets()
            .into_iter()
            .map(|form| numbers(&[form.normal, vec![form.offset]].concat()));
        Ok(Report::default()
            .fact("# vertices", "vertices", Value::from_iter(vertices))
            .fact("# facets [a, c] for a.x + c >= 0", "facets", Value::from_iter(facets))
            .line("# the reduction by the vertices:")
            .polynomials(
                "reduction",
                monomial_reduction_with(&ideal, self.control)?.generators().to_vec(),
            ))
    }

    pub(super) fn epsilon_multiplicity(&self, ideal: &str) -> Result<Report, Failure> {
        let epsilon = epsilon_multiplicity_with(&self.ideal(ideal)?, self.control)?;
        Ok(Report::default().line(&epsilon).value("epsilon_multiplicity", fraction(&epsilon)))
    }
}

pub(super) fn volume(
    polytopes: &[Polytope],
    route: VolumeRoute,
    with_ehrhart: bool,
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
    let report = Report::default().line(&volume).value("mixed_volume", number(&volume));
    if !with_ehrhart {
        return Ok(report);
    }
    let ehrhart = mixed_ehrhart_polynomial_with(polytopes, control)?;
    Ok(report
        .line(format_args!("mixed Ehrhart polynomial: {ehrhart}"))
        .value("mixed_ehrhart", coefficients(&ehrhart, polytopes.len())))
}

/// Those of a polynomial in one variable, from the constant term up to this degree.
fn coefficients(f: &Polynomial<Rationals>, degree: usize) -> Value {
    (0..=degree as u32).map(|k| fraction(&f.coefficient(&[k]))).collect()
}

pub(super) fn describe(
    polytope: &RationalPolytope,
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
            Value::from_iter(
                polytope
                    .vertices()
                    .iter()
                    .map(|vertex| Value::from_iter(vertex.iter().map(fraction))),
            ),
        )
        .value("f_vector", f_vector)
        .value("normalized_volume", fraction(&volume));
    if no_ehrhart {
        return Ok(report);
    }
    let ehrhart = polytope.ehrhart_quasi_polynomial_with(control)?;
    let count = ehrhart.evaluate(1).to_integer();
    let coefficients = |f: &Polynomial<Rationals>| coefficients(f, dimension);
    let report = report
        .line(format_args!("lattice points:    {count}"))
        .value("lattice_points", number(&count));
    let report = match ehrhart.constituents() {
        [polynomial] => report.value("ehrhart", coefficients(polynomial)),
        classes => {
            report.value("ehrhart_classes", Value::from_iter(classes.iter().map(coefficients)))
        }
    };
    Ok(report.lazy_line(move || {
        Ok(format!("Ehrhart:           {ehrhart}").replace('\n', "\n                   "))
    }))
}
