//! Dual spaces, exact and numerical.

use multirees::dual::numerical::{NumericalOptions, NumericalPolynomial, NumericalSystem};
use multirees::dual::{DualError, HilbertTable, truncated_dual_space_with};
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
        floating_point_only("tolerance", arguments.tolerance.is_some())?;
        floating_point_only("refine", arguments.refine)?;
        let space = match arguments.truncate {
            Some(order) => truncated_dual_space_with(&ideal, &point, order, &options)?,
            None => dual_space_at_with(&ideal, &point, &options)?,
        };
        let mut report = structure!(space);
        if let Some(text) = &arguments.along {
            let direction = space
                .ring()
                .parse_constants_with(&input::read(text)?, control)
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
            let component =
                space.primary_component_with(arguments.order.on(space.ring())?, control)?;
            report = report
                .line("primary component:")
                .polynomials("primary_component", component.generators().to_vec());
        }
        Ok(report)
    }

    pub(super) fn graded_dual(&self, arguments: &Graded) -> Result<Report, Failure> {
        floating_point_only("tolerance", arguments.tolerance.is_some())?;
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

fn floating_point_only(option: &'static str, is_given: bool) -> Result<(), Failure> {
    if is_given {
        return Err(Failure::in_option(option)("it needs a ring over RR or CC"));
    }
    Ok(())
}

/// With ten decimals, or more if they would show a small coefficient as zero.
fn rounded(f: &NumericalPolynomial) -> String {
    let smallest = f.terms().map(|(_, c)| c.norm()).fold(1.0, f64::min);
    let decimals = 10.max(4 - smallest.log10().floor() as i64) as usize;
    format!("{f:.decimals$}")
}

fn with_functionals(report: Report, functionals: &[NumericalPolynomial]) -> Report {
    let table = |f: &NumericalPolynomial| {
        Value::from_iter(f.terms().map(|(monomial, c)| (key(monomial), json!([c.re, c.im]))))
    };
    let report = report
        .line("functionals:")
        .value("functionals", Value::from_iter(functionals.iter().map(table)));
    functionals.iter().map(rounded).fold(report, Report::line)
}

/// A command over RR or CC. The ring's relations count as generators.
pub(crate) fn numerically(
    command: &Command,
    names: &[String],
    relations: &str,
    control: &Control,
) -> Result<Report, Failure> {
    let reader = Numerical { names, relations, control };
    match command {
        _ if control.certify() => Err(Failure::Inexact("--certify")),
        Command::Dual(arguments) if arguments.is_exact_only() => {
            Err(Failure::Inexact("--strategy, --component, --along or --steps"))
        }
        Command::Dual(arguments) => reader.dual(arguments),
        Command::GradedDual(Graded { saturate: Some(_), .. }) => {
            Err(Failure::Inexact("--saturate"))
        }
        Command::GradedDual(arguments) => reader.graded_dual(arguments),
        _ => Err(Failure::Inexact("this command")),
    }
}

struct Numerical<'a> {
    names: &'a [String],
    relations: &'a str,
    control: &'a Control,
}

impl Numerical<'_> {
    fn parse(&self, text: &str) -> Result<NumericalSystem, DualError> {
        NumericalSystem::parse_with(self.names, text, self.control)
    }

    fn system(&self, argument: &str) -> Result<NumericalSystem, Failure> {
        let text = system_files::polynomials(argument, &Rationals, self.names, |text| {
            self.parse(text).is_ok()
        })?;
        let system = self.parse(&text).map_err(|cause| input::fault(argument, cause))?;
        input::require_polynomials(argument, system.polynomials())?;
        Ok(system)
    }

    fn ideal(&self, argument: &str) -> Result<NumericalSystem, Failure> {
        let system = self.system(argument)?;
        let relations = self
            .parse(self.relations)
            .map_err(|cause| Failure::Ring(format!("in the relations, {cause}")))?;
        Ok(system.chain(relations)?)
    }

    fn options(&self, tolerance: Option<f64>) -> NumericalOptions {
        tolerance.map(NumericalOptions::new).unwrap_or_default().with_control(self.control.clone())
    }

    fn dual(&self, arguments: &Dual) -> Result<Report, Failure> {
        let (system, mut options) =
            (self.ideal(&arguments.ideal)?, self.options(arguments.tolerance));
        (options.order, options.refine) = (arguments.truncate, arguments.refine);
        let text = match &arguments.point.at {
            Some(argument) => input::read(argument)?.to_string(),
            None => vec!["0"; self.names.len()].join(","),
        };
        // Read first on its own, so that a fault names the option.
        let given =
            system.parse_point_with(&text, self.control).map_err(Failure::in_option("at"))?;
        let space = system.dual_space_at_text(&text, &options)?;
        let mut report = structure!(space).value("gap", space.gap());
        if arguments.refine || space.point() != given {
            let root = space.point().iter();
            let coordinates = root.clone().map(|p| match p.im {
                0.0 => format!("{:?}", p.re),
                im => format!("{:?}{im:+?}*i", p.re),
            });
            report = report
                .line(format_args!("root:             {}", Vec::from_iter(coordinates).join(", ")))
                .value("root", Value::from_iter(root.map(|p| json!([p.re, p.im]))));
        }
        if arguments.functionals {
            report = report.value("primal_basis", exponents(space.primal_basis()));
            report = with_functionals(report, space.functionals());
        }
        Ok(report)
    }

    fn graded_dual(&self, arguments: &Graded) -> Result<Report, Failure> {
        let (grading, degree) = arguments.grading(self.names.len())?;
        let (ideal, options) = (self.ideal(&arguments.ideal)?, self.options(arguments.tolerance));
        let space = match &arguments.colon {
            Some(divisor) => {
                ideal.graded_quotient_with(&self.system(divisor)?, &grading, &degree, &options)?
            }
            None => ideal.graded_dual_with(&grading, &degree, &options)?,
        };
        let mut report = hilbert_function(space.hilbert_function())
            .line(format_args!("smallest gap: {:.1e}", space.gap()))
            .value("gap", space.gap());
        if arguments.functionals {
            report = with_functionals(report, space.functionals());
        }
        if arguments.elements {
            let elements = space.ideal_elements();
            report = report
                .line("elements:")
                .value("elements", Value::from_iter(elements.iter().map(ToString::to_string)));
            report = elements.iter().map(rounded).fold(report, Report::line);
        }
        Ok(report)
    }
}
