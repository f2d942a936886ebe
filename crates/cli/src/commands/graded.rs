//! Multi-Rees algebras and Hilbert series.

use multirees::hilbert::HilbertError;
use multirees::prelude::*;
use multirees::rees::unsaturated_relations_with;

use super::Context;
use crate::arguments::{Hilbert, Rees};
use crate::choices::Algebra;
use crate::failure::Failure;
use crate::input::{self, integers};
use crate::report::{Report, number, table};

impl<R: PrincipalIdealRing> Context<'_, R> {
    pub(super) fn rees(&self, arguments: &Rees) -> Result<Report, Failure> {
        let (ideals, options) = (self.ideals(&arguments.ideals)?, &self.control.into());
        let rees = || multi_rees_with(&ideals, &arguments.strategy.options(self.control));
        let (mut report, mut generators) = (Report::default(), None);
        let ideal = match arguments.algebra {
            None => {
                let rees = rees()?;
                generators = arguments
                    .order
                    .is_none()
                    .then(|| rees.generators_with(self.control))
                    .transpose()?;
                rees.ideal().clone()
            }
            Some(Algebra::SpecialFibre) => rees()?.special_fibre()?.ideal().clone(),
            Some(Algebra::AssociatedGraded) => rees()?.associated_graded(0)?.ideal().clone(),
            Some(Algebra::Extended) => rees()?.extended()?.ideal().clone(),
            Some(Algebra::Symmetric) => {
                symmetric_algebra_with(&ideals, self.control)?.ideal().clone()
            }
            Some(Algebra::Unsaturated) => {
                let relations = unsaturated_relations_with(&ideals, self.control)?;
                let factors =
                    Vec::from_iter(relations.saturate_by().iter().map(|f| format!("{f:#}")));
                report = report
                    .line(format_args!("# saturate by {:?}", relations.saturate_by()))
                    .value("saturate_by", factors);
                generators = Some(relations.ideal().generators().to_vec());
                relations.ideal().clone()
            }
        };
        let markers =
            if matches!(arguments.algebra, Some(Algebra::Extended)) { ideals.len() } else { 0 };
        let meanings = ideal.ambient().names()[markers..]
            .iter()
            .zip(ideals.iter().flat_map(Ideal::generators));
        let report = meanings.fold(report.variables(ideal.ring()), |report, (name, generator)| {
            report.line(format_args!("# {name} stands for {generator}"))
        });
        Ok(match &arguments.order {
            Some(order) => report.basis(order.apply(&ideal)?.groebner_basis_with(options)?),
            None => report.polynomials(
                "generators",
                generators.map_or_else(|| ideal.trim_with(options), Ok)?,
            ),
        })
    }

    pub(super) fn module_rees(&self, arguments: &Rees) -> Result<Report, Failure> {
        let [matrix] = &arguments.ideals[..] else {
            return Err(input::fault(&arguments.ideals[1], "--module takes one matrix"));
        };
        let (rees, options) =
            (module_rees_with(&self.module(matrix)?, self.control)?, &self.control.into());
        let report = Report::default().variables(rees.ideal().ring());
        Ok(match &arguments.order {
            Some(order) => report.basis(order.apply(rees.ideal())?.groebner_basis_with(options)?),
            None => report.polynomials("generators", rees.ideal().trim_with(options)?),
        })
    }

    pub(super) fn linear_type(&self, ideals: &[String]) -> Result<Report, Failure> {
        let answer = is_linear_type_with(&self.ideals(ideals)?, &self.control.into())?;
        Ok(Report::default().line(answer).value("linear_type", answer))
    }
}

impl<K: Field> Context<'_, K> {
    pub(super) fn relation_type(&self, ideals: &[String], depth: bool) -> Result<Report, Failure> {
        let (control, rees) =
            (self.control, multi_rees_with(&self.ideals(ideals)?, &self.control.into())?);
        let bidegrees = rees.bidegrees_with(control)?;
        let lists =
            bidegrees.iter().map(|degree| [&[degree.in_variables()], degree.in_ts()].concat());
        let report = Report::default()
            .line(format_args!(
                "bidegrees: {}",
                Vec::from_iter(bidegrees.iter().map(ToString::to_string)).join(" ")
            ))
            .value("bidegrees", Vec::from_iter(lists))
            .fact("relation type", "relation_type", rees.relation_type_with(control)?)
            .fact("fibre type", "fibre_type", rees.is_fibre_type_with(control)?);
        if !depth {
            return Ok(report);
        }
        Ok(self.with_depth(report, rees.ideal())?.fact(
            "regularity in the T's",
            "regularity",
            rees.regularity_with(control)?,
        ))
    }

    pub(super) fn hilbert(&self, arguments: &Hilbert) -> Result<Report, Failure> {
        let grading =
            input::grading(arguments.degrees.as_deref(), self.ring.ambient().variable_count())?;
        let degree = arguments
            .degree
            .as_deref()
            .map(integers)
            .transpose()
            .map_err(Failure::in_option("degree"))?;
        let series =
            hilbert_series_with(&self.ideal(&arguments.ideal)?, &grading, &self.control.into())?;
        let (dimension, multidegree) =
            (series.dimension().map_or(-1, |d| d as i64), series.multidegree()?);
        let shown = series.clone();
        let mut report = Report::default()
            .lazy_line(move || {
                Ok(format!("series:      {shown}\nreduced:     {}", shown.reduced()))
            })
            .line(format_args!("dimension:   {dimension}"))
            .line(format_args!("multidegree: {multidegree}"))
            .value("numerator", table(series.numerator().terms()))
            .value("dimension", dimension)
            .value("multidegree", table(multidegree.terms()));
        match series.polynomial() {
            Err(HilbertError::NotStandard) => {}
            polynomial => {
                let (polynomial, degree) = (polynomial?, series.degree()?);
                let control = self.control.clone();
                report = report
                    .line(format_args!("degree:      {degree}"))
                    .value("degree", number(&degree));
                report = report.value("polynomial", table(polynomial.binomial_terms())).lazy_line(
                    move || Ok(format!("polynomial:  {}", polynomial.expanded_with(&control)?)),
                );
            }
        }
        if let Some(degree) = degree {
            let value = series.function_with(&degree, self.control)?;
            report = report.line(format_args!("function:    {value} in degree {degree:?}"));
            report = report.value("hilbert_function", table([(&degree[..], &value)].into_iter()));
        }
        Ok(report)
    }
}
