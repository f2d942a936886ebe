//! Primes, primary components, points and integral closures.

use multirees::components::{
    ComponentError, distinguished_subvarieties_with, is_integral_over_with,
};
use multirees::multiplicity::multiplicity_sequence_terms_with;
use multirees::prelude::*;
use serde_json::{Value, json};

use super::Context;
use crate::arguments::ComponentCommand;
use crate::failure::Failure;
use crate::report::{Report, number};

type Operation<K, T> = fn(&Ideal<K>, &Control) -> Result<T, ComponentError>;

fn texts<K: Ring>(ideal: &Ideal<K>) -> Value {
    ideal.generators().iter().map(|f| format!("{f:#}")).collect()
}

fn object<K: Field>(component: &Component<K>) -> Value {
    json!({
        "basis": texts(component.prime()),
        "dimension": component.dimension(),
        "degree": number(component.degree()),
        "multiplicity": number(component.length()),
    })
}

/// Adds a line and an object for each item.
fn list(report: Report, key: &str, items: Vec<(String, Value)>) -> Report {
    let (lines, objects): (Vec<_>, Vec<_>) = items.into_iter().unzip();
    let report = if lines.is_empty() { report.line(format_args!("# no {key}")) } else { report };
    lines.into_iter().fold(report.value(key, objects), Report::line)
}

impl<K: Field> Context<'_, K> {
    pub(super) fn components(&self, command: &ComponentCommand) -> Result<Report, Failure> {
        let control = self.control;
        let basis = |ideal, operation: Operation<K, Ideal<K>>| {
            let found = operation(&self.ideal(ideal)?, control)?;
            Ok(Report::default().polynomials("basis", found.generators().to_vec()))
        };
        let answer = |key, holds: bool| Report::default().line(holds).value(key, holds);
        let test = |key, ideal, test: Operation<K, bool>| {
            Ok(answer(key, test(&self.ideal(ideal)?, control)?))
        };
        let mut items = Vec::new();
        match command {
            ComponentCommand::Radical { ideal } => return basis(ideal, radical_with),
            ComponentCommand::EquidimensionalPart { ideal } => {
                return basis(ideal, equidimensional_part_with);
            }
            ComponentCommand::IsPrime { ideal } => return test("prime", ideal, is_prime_with),
            ComponentCommand::IsPrimary { ideal } => {
                return test("primary", ideal, is_primary_with);
            }
            ComponentCommand::IsRadical { ideal } => {
                return test("radical", ideal, is_radical_with);
            }
            ComponentCommand::IsNormal { ideal } => return test("normal", ideal, is_normal_with),
            ComponentCommand::IsIntegral { ideal, polynomials } => {
                let (ideal, mut holds) = (self.ideal(ideal)?, true);
                for f in self.ideal(polynomials)?.generators() {
                    holds = holds && is_integral_over_with(f, &ideal, control)?;
                }
                return Ok(answer("integral", holds));
            }
            ComponentCommand::MinimalPrimes { ideal } => {
                let found = minimal_primes_with(&self.ideal(ideal)?, control)?;
                items.extend(
                    found.iter().map(|component| (component.to_string(), object(component))),
                );
            }
            ComponentCommand::PrimaryDecomposition { ideal } => {
                for component in primary_decomposition_with(&self.ideal(ideal)?, control)? {
                    let mut object = object(&component);
                    object["primary"] = texts(component.primary());
                    object["embedded"] = component.is_embedded().into();
                    items.push((component.to_string(), object));
                }
            }
            ComponentCommand::Roots { ideal, points } => {
                for root in roots_with(&self.ideal(ideal)?, control)? {
                    items.push(self.with_point(
                        *points,
                        &root,
                        (root.to_string(), object(&root)),
                    )?);
                }
            }
            ComponentCommand::Singularities { polynomial, points } => {
                for found in singularities_with(&self.polynomial(polynomial)?, control)? {
                    let object = json!({
                        "basis": texts(found.prime()),
                        "degree": number(found.degree()),
                        "milnor": found.milnor().map(number),
                        "tjurina": number(found.tjurina()),
                    });
                    items.push(self.with_point(*points, &found, (found.to_string(), object))?);
                }
            }
            ComponentCommand::Distinguished { ideal } => {
                for found in distinguished_subvarieties_with(&self.ideal(ideal)?, control)? {
                    let object = json!({
                        "basis": texts(found.prime()),
                        "dimension": found.dimension(),
                        "degree": number(found.degree()),
                        "multiplicity": number(found.multiplicity()),
                    });
                    items.push((found.to_string(), object));
                }
            }
        }
        Ok(list(Report::default(), "components", items))
    }

    fn with_point(
        &self,
        is_wanted: bool,
        component: &Component<K>,
        (mut line, mut object): (String, Value),
    ) -> Result<(String, Value), Failure> {
        if is_wanted {
            let point = component.point_with(self.control)?;
            line = format!("{line}, at {point}");
            object["field"] = point.field().to_string().into();
            object["point"] = point.coordinates().iter().map(|c| point.field().format(c)).collect();
        }
        Ok((line, object))
    }

    pub(super) fn integral_closure(
        &self,
        ideal: &str,
        power: Option<u32>,
    ) -> Result<Report, Failure> {
        let closure = match power {
            Some(power) => {
                integral_closure_of_power_with(&self.ideal(ideal)?, power, self.control)?
            }
            None => integral_closure_with(&self.ideal(ideal)?, self.control)?,
        };
        Ok(Report::default()
            .value("basis", texts(&closure))
            .polynomials("generators", closure.generators().to_vec()))
    }

    /// Adds the terms of the multiplicity sequence of an ideal whose point was moved to the origin.
    pub(super) fn with_terms(&self, report: Report, ideal: &Ideal<K>) -> Result<Report, Failure> {
        let terms = multiplicity_sequence_terms_with(ideal, self.control)?;
        let items = terms.iter().map(|term| {
            let object = json!({
                "index": term.index(),
                "basis": texts(term.component().prime()),
                "length": number(term.component().length()),
                "multiplicity": number(term.multiplicity()),
            });
            (term.to_string(), object)
        });
        Ok(list(report, "terms", items.collect()))
    }
}
