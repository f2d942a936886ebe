//! Dual spaces, exact and numerical.

use multirees::dual::numerical::{NumericalOptions, NumericalPolynomial, NumericalSystem};
use multirees::dual::{HilbertTable, truncated_dual_space_with};
use multirees::prelude::*;
use serde_json::{Value, json};

use super::Context;
use crate::arguments::{Command, Dual, Graded};
use crate::failure::Failure;
use crate::report::{Report, key};
use crate::{input, system_files};

/// The keys that an exact and a numerical space share; their accessors have the same names.
macro_rules! structure {
    ($space:ident) => {
        Report::default()
            .line(&$space)
            .value("multiplicity", $space.multiplicity())
            .value("nil_index", $space.nil_index())
            .value("breadth", $space.breadth())
            .value("directional", $space.directional_multiplicities())
            .value("hilbert_function", $space.hilbert_function())
    };
}

fn hilbert_function(table: &HilbertTable) -> Report {
    Report::default().line(table).value(
        "hilbert_function",
        Value::from_iter(table.iter().map(|(degree, value)| (key(degree), value))),
    )
}

fn exponents(monomials: &[Monomial]) -> Value {
    monomials.iter().map(|monomial| Value::from(&**monomial)).collect()
}

impl Graded {
    fn grading(&self, variables: usize) -> Result<(AbelianGrading, Vec<i64>), Failure> {
        let torsion = self
            .torsion
            .as_deref()
            .map(input::integers)
            .transpose()
            .map_err(Failure::in_option("torsion"))?;
        let degrees = input::grading(self.degrees.as_deref(), variables)?;
        Ok((
            AbelianGrading::new(degrees.degrees().iter().cloned(), torsion.unwrap_or_default())?,
            input::integers(&self.degree).map_err(Failure::in_option("degree"))?,
        ))
    }
}

impl<K: Field> Context<'_, K> {
    pub(super) fn dual(&self, arguments: &Dual) -> Result<Report, Failure> {
        let (ideal, point) = (self.ideal(&arguments.ideal)?, self.coordinates(&arguments.point)?);
        let (options, control) = (arguments.strategy.options(self.control), self.control);
        exact_only(arguments.tolerance)?;
        let space = match arguments.truncate {
            Some(order) => truncated_dual_space_with(&ideal, &point, order, &options)?,
            None => dual_space_at_with(&ideal, &point, &options)?,
        };
        let mut report = structure!(space);
        if let Some(text) = &arguments.along {
            let direction = space
                .ring()
                .parse_constants(&input::read(text)?)
                .map_err(Failure::in_option("along"))?;
            let along = space.directional_multiplicity_with(&direction, control)?;
            report = report.line(format_args!("along:            {along}")).value("along", along);
        }
        if arguments.steps {
            let sizes = space.steps().iter().map(|step| json!([step.rows, step.columns]));
            report = space
                .steps()
                .iter()
                .fold(report.value("steps", Value::from_iter(sizes)), Report::line);
        }
        if arguments.functionals {
            report = report
                .value("primal_basis", exponents(space.primal_basis()))
                .functionals(space.functionals_with(control)?);
        }
        if arguments.component {
            let component = space.primary_component_with(arguments.order.into(), control)?;
            report = report
                .line("primary component:")
                .polynomials("primary_component", component.generators().to_vec());
        }
        Ok(report)
    }

    pub(super) fn graded_dual(&self, arguments: &Graded) -> Result<Report, Failure> {
        exact_only(arguments.tolerance)?;
        let (grading, degree) = arguments.grading(self.ring.ambient().variable_count())?;
        let mut space = graded_dual(&self.ideal(&arguments.ideal)?, &grading)?;
        if let Some(divisor) = &arguments.colon {
            space = space.quotient(&self.ideal(divisor)?)?;
        }
        if let Some(divisor) = &arguments.saturate {
            space = space.saturation_with(&self.ideal(divisor)?, self.control)?;
        }
        let mut report = hilbert_function(&space.hilbert_function_with(&degree, self.control)?);
        if arguments.functionals {
            report = report.functionals(space.functionals_with(&degree, self.control)?);
        }
        if arguments.elements {
            report = report
                .line("elements:")
                .polynomials("elements", space.ideal_elements_with(&degree, self.control)?);
        }
        Ok(report)
    }
}

fn exact_only(tolerance: Option<f64>) -> Result<(), Failure> {
    tolerance
        .map_or(Ok(()), |_| Err(Failure::in_option("tolerance")("it needs a ring over RR or CC")))
}

/// A command over RR or CC. The ring's relations count as generators.
pub(crate) fn numerically(
    command: &Command,
    names: &[String],
    relations: &str,
    control: &Control,
) -> Result<Report, Failure> {
    let read = |argument: &str| {
        let text = system_files::polynomials(argument, &Rationals, names, |text| {
            NumericalSystem::parse(names, text).is_ok()
        })?;
        let system =
            NumericalSystem::parse(names, &text).map_err(|cause| input::fault(argument, cause))?;
        let relations = NumericalSystem::parse(names, relations)
            .map_err(|cause| Failure::Ring(format!("in the relations, {cause}")))?;
        input::require_polynomials(argument, system.polynomials())?;
        Ok::<_, Failure>(system.chain(relations)?)
    };
    let options = |tolerance: Option<f64>| {
        tolerance.map(NumericalOptions::new).unwrap_or_default().with_control(control.clone())
    };
    let listed = |report: Report, functionals: &[NumericalPolynomial]| {
        let table = |f: &NumericalPolynomial| {
            Value::from_iter(f.terms().map(|(monomial, c)| (key(monomial), json!([c.re, c.im]))))
        };
        let report = report
            .line("functionals:")
            .value("functionals", Value::from_iter(functionals.iter().map(table)));
        functionals.iter().fold(report, |report, f| {
            // Ten decimals would show a small coefficient as zero.
            let smallest = f.terms().map(|(_, c)| c.norm()).fold(1.0, f64::min);
            let decimals = 10.max(4 - smallest.log10().floor() as i64) as usize;
            report.line(format_args!("{f:.decimals$}"))
        })
    };
    match command {
        _ if control.certify() => Err(Failure::Inexact("--certify")),
        Command::Dual(arguments) if arguments.is_exact_only() => {
            Err(Failure::Inexact("--strategy, --component, --along or --steps"))
        }
        Command::Dual(arguments) => {
            let (system, mut options) = (read(&arguments.ideal)?, options(arguments.tolerance));
            options.order = arguments.truncate;
            let space = match &arguments.point.at {
                Some(text) => {
                    let point = input::read(text)?;
                    // Read first on its own, so that a fault names the option.
                    system.parse_point(&point).map_err(Failure::in_option("at"))?;
                    system.dual_space_at_text(&point, &options)?
                }
                None => system.dual_space_at_with(&vec![0.0.into(); names.len()], &options)?,
            };
            let report = structure!(space).value("gap", space.gap());
            Ok(if arguments.functionals {
                listed(
                    report.value("primal_basis", exponents(space.primal_basis())),
                    space.functionals(),
                )
            } else {
                report
            })
        }
        Command::GradedDual(
            arguments @ Graded { colon: None, saturate: None, elements: false, .. },
        ) => {
            let (grading, degree) = arguments.grading(names.len())?;
            let space = read(&arguments.ideal)?.graded_dual_with(
                &grading,
                &degree,
                &options(arguments.tolerance),
            )?;
            let report = hilbert_function(space.hilbert_function())
                .line(format_args!("smallest gap: {:.1e}", space.gap()))
                .value("gap", space.gap());
            Ok(if arguments.functionals { listed(report, space.functionals()) } else { report })
        }
        Command::GradedDual(_) => Err(Failure::Inexact("--colon, --saturate or --elements")),
        _ => Err(Failure::Inexact("this command")),
    }
}
