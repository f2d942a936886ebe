//! Resolutions, characteristic classes and rational maps.

use multirees::multiplicity::map_degree_with;
use multirees::prelude::*;
use serde_json::Value;

use super::Context;
use crate::arguments::ProjectiveCommand;
use crate::failure::Failure;
use crate::input;
use crate::report::{Report, number, numbers, table};

fn with_class(label: &str, key: &str, class: &ChowClass) -> Report {
    Report::default().line(format_args!("{label}: {class}")).value(key, numbers(&class.degrees()))
}

fn with_betti_table(betti: &BettiTable) -> Report {
    let entries = Vec::from_iter(betti.iter().map(|(position, degree, count)| {
        ([&[position as i64], degree].concat(), BigInt::from(count))
    }));
    Report::default()
        .line(betti)
        .value("betti", table(entries.iter().map(|(key, count)| (&key[..], count))))
        .fact("regularity", "regularity", betti.regularity())
        .fact("projective dimension", "projective_dimension", betti.projective_dimension())
        .fact("depth", "depth", betti.depth())
        .fact("Cohen-Macaulay", "cohen_macaulay", betti.is_cohen_macaulay())
}

impl<K: Field> Context<'_, K> {
    pub(super) fn projective(&self, command: &ProjectiveCommand) -> Result<Report, Failure> {
        let options = &self.control.into();
        match command {
            ProjectiveCommand::Resolution { ideal, module, degrees, maps } => {
                let grading =
                    input::grading(degrees.as_deref(), self.ring.ambient().variable_count())?;
                let resolved = if *module {
                    GradedModule::cokernel(&self.module(ideal)?, &grading)?
                } else {
                    GradedModule::quotient(&self.ideal(ideal)?, &grading)?
                };
                self.resolution(&resolved, !module, *maps)
            }
            ProjectiveCommand::Depth { ideal } => {
                self.with_depth(Report::default(), &self.ideal(ideal)?)
            }
            ProjectiveCommand::SegreClass { ideal } => Ok(with_class(
                "Segre class",
                "segre",
                &segre_class_with(&self.ideal(ideal)?, options)?,
            )),
            ProjectiveCommand::EulerCharacteristic { ideal } => {
                let class = chern_schwartz_macpherson_class_with(&self.ideal(ideal)?, options)?;
                let euler = number(&class.coefficients().last().cloned().unwrap_or_default());
                Ok(with_class("Chern-Schwartz-MacPherson class", "csm", &class).fact(
                    "Euler characteristic",
                    "euler_characteristic",
                    euler,
                ))
            }
            ProjectiveCommand::ProjectiveDegrees { forms } => {
                let ideal = self.ideal(forms)?;
                let (degrees, degree) =
                    (projective_degrees_with(&ideal, options)?, map_degree_with(&ideal, options)?);
                Ok(Report::default()
                    .fact("projective degrees", "projective_degrees", numbers(&degrees))
                    .fact("degree onto the image", "degree", degree.as_ref().map(number))
                    .fact("birational", "birational", degree == Some(1.into())))
            }
        }
    }

    fn resolution(
        &self,
        module: &GradedModule<K>,
        is_ring: bool,
        maps: bool,
    ) -> Result<Report, Failure> {
        let resolution = maps.then(|| module.free_resolution_with(self.control)).transpose()?;
        let betti = match &resolution {
            Some(resolution) => resolution.betti_table().clone(),
            None => module.betti_table_with(self.control)?,
        };
        let mut report = with_betti_table(&betti);
        if is_ring {
            report = report.fact("Gorenstein", "gorenstein", betti.is_gorenstein());
        }
        let Some(resolution) = resolution else { return Ok(report) };
        let texts =
            |row: &Vec<Polynomial<K>>| Value::from_iter(row.iter().map(|f| format!("{f:#}")));
        let matrices =
            resolution.maps().iter().map(|map| Value::from_iter(map.rows().iter().map(texts)));
        report = report.value("maps", Value::from_iter(matrices));
        Ok(resolution
            .maps()
            .iter()
            .zip(1..)
            .fold(report, |report, (map, i)| report.line(format_args!("# map {i}\n{map}"))))
    }

    pub(super) fn with_depth(&self, report: Report, ideal: &Ideal<K>) -> Result<Report, Failure> {
        let (depth, dimension) =
            (depth_with(ideal, self.control)?, ideal.dimension_with(&self.control.into())?);
        Ok(report
            .fact("depth", "depth", depth)
            .fact("dimension", "dimension", dimension.map_or(-1, |d| d as i64))
            .fact("Cohen-Macaulay", "cohen_macaulay", depth == dimension))
    }
}
