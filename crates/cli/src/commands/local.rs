//! Multiplicities at a point.

use multirees::prelude::*;

use super::Context;
use crate::arguments::Local;
use crate::failure::Failure;
use crate::input;
use crate::report::{Report, number, table};

impl<K: Field> Context<'_, K> {
    fn point(&self, local: &Local) -> Result<Option<Vec<K::Element>>, Failure> {
        let parse = |argument| {
            self.ring
                .ambient()
                .parse_constants(&input::read(argument)?)
                .map_err(Failure::in_option("at"))
        };
        local.at.as_deref().map(parse).transpose()
    }

    /// The ideals, with the point moved to the origin.
    fn local_ideals(&self, arguments: &[String], local: &Local) -> Result<Vec<Ideal<K>>, Failure> {
        let ideals = self.ideals(arguments)?;
        let Some(point) = self.point(local)? else { return Ok(ideals) };
        Ok(ideals.iter().map(|ideal| ideal.translate(&point)).collect::<Result<_, _>>()?)
    }

    pub(super) fn mixed(
        &self,
        ideals: &[String],
        index: Option<&str>,
        local: &Local,
    ) -> Result<Report, Failure> {
        let (ideals, options) =
            (self.local_ideals(ideals, local)?, local.strategy.options(self.control));
        let (text, entries) =
            match index.map(input::integers).transpose().map_err(Failure::in_option("index"))? {
                Some(index) => {
                    let entry = mixed_multiplicity_with(&ideals, &index, &options)?;
                    (entry.to_string(), table([(&index[..], &entry)].into_iter()))
                }
                None => {
                    let all = mixed_multiplicities_with(&ideals, &options)?;
                    (all.to_string(), table(all.iter()))
                }
            };
        Ok(Report::default().line(text).value("mixed_multiplicities", entries))
    }

    pub(super) fn hilbert_samuel(&self, ideal: &str, local: &Local) -> Result<Report, Failure> {
        let ideals = self.local_ideals(&[ideal.to_owned()], local)?;
        let multiplicity =
            hilbert_samuel_multiplicity_with(&ideals[0], &local.strategy.options(self.control))?;
        Ok(Report::default().line(&multiplicity).value("multiplicity", number(&multiplicity)))
    }

    pub(super) fn milnor(&self, argument: &str, local: &Local) -> Result<Report, Failure> {
        if !self.ring.relations().is_empty() {
            return Err(Failure::Ring(
                "Milnor numbers need a polynomial ring, not a quotient of one".into(),
            ));
        }
        let (input, options) = (self.ideal(argument)?, local.strategy.options(self.control));
        let [f] = input.generators() else {
            return Err(input::fault(
                argument,
                format_args!("expected one polynomial, found {}", input.generators().len()),
            ));
        };
        let numbers = match self.point(local)? {
            Some(point) => milnor_numbers_at_with(f, &point, &options)?,
            None => milnor_numbers_with(f, &options)?,
        };
        let report = Report::default()
            .line(format_args!("Milnor numbers: {numbers}"))
            .value("sectional", Vec::from_iter(numbers.sectional().iter().map(number)))
            .value("milnor", numbers.milnor_number().map(number));
        if !f.is_homogeneous() {
            return Ok(report);
        }
        let euler = numbers
            .euler_characteristic()
            .map_or_else(|| euler_characteristic_with(f, &options), Ok)?;
        let line = format_args!("Euler characteristic of the complement: {euler}");
        Ok(report.line(line).value("euler_characteristic", number(&euler)))
    }
}
