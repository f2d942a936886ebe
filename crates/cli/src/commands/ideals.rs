//! Gröbner bases and operations on ideals.

use multirees::groebner::GroebnerError;
use multirees::prelude::*;
use multirees::rings::text::parse_names;

use super::Context;
use crate::arguments::{BasisCommand, Engine, TwoIdeals};
use crate::choices::Format;
use crate::failure::Failure;
use crate::report::{Report, number};

type Operation<K> = fn(&Ideal<K>, &Ideal<K>, &GroebnerOptions) -> Result<Ideal<K>, GroebnerError>;

impl<K: PrincipalIdealRing> Context<'_, K> {
    pub(super) fn basis(&self, command: &BasisCommand) -> Result<Report, Failure> {
        let options = |engine: &Engine| engine.strategy.options(self.control);
        let names = |list| parse_names(list).map_err(Failure::in_option("vars"));
        let binary = |TwoIdeals { first, second, engine }: &TwoIdeals, operation: Operation<K>| {
            Ok::<_, Failure>(operation(
                &self.ideal(first)?,
                &self.ideal(second)?,
                &options(engine),
            )?)
        };
        let (ideal, engine) = match command {
            BasisCommand::Groebner(input) => (self.ideal(&input.ideal)?, &input.engine),
            BasisCommand::Saturate(pair) => (binary(pair, Ideal::saturation_with)?, &pair.engine),
            BasisCommand::Quotient(pair) => (binary(pair, Ideal::quotient_with)?, &pair.engine),
            BasisCommand::Intersect(pair) => {
                (binary(pair, Ideal::intersection_with)?, &pair.engine)
            }
            BasisCommand::Sum(pair) => (binary(pair, |i, j, _| i.sum(j))?, &pair.engine),
            BasisCommand::Product(pair) => (binary(pair, Ideal::product_with)?, &pair.engine),
            BasisCommand::Power { input, exponent } => (
                self.ideal(&input.ideal)?.power_with(*exponent, &options(&input.engine))?,
                &input.engine,
            ),
            BasisCommand::Eliminate { input, vars } => (
                self.ideal(&input.ideal)?.eliminate_with(&names(vars)?, &options(&input.engine))?,
                &input.engine,
            ),
            BasisCommand::Kernel { polynomials, vars, engine } => {
                let target = self.ring.ambient();
                let source = PolyRing::new(target.coefficient_ring().clone(), names(vars)?)?;
                let map = RingMap::new(&source, target, self.ideal(polynomials)?.generators())?;
                (self.ring.zero_ideal().preimage_with(&map, &options(engine))?, engine)
            }
        };
        let report = match command {
            BasisCommand::Eliminate { .. } | BasisCommand::Kernel { .. } => {
                Report::default().variables(ideal.ring())
            }
            _ => Report::default(),
        };
        Ok(report
            .basis(ideal.with_order(engine.order.into())?.groebner_basis_with(&options(engine))?))
    }

    pub(super) fn reduce(
        &self,
        ideal: &str,
        polynomials: &str,
        engine: &Engine,
    ) -> Result<Report, Failure> {
        let ordered =
            |argument| Ok::<_, Failure>(self.ideal(argument)?.with_order(engine.order.into())?);
        let (ideal, polynomials) = (ordered(ideal)?, ordered(polynomials)?);
        let basis = ideal.groebner_basis_with(&engine.strategy.options(self.control))?;
        let forms = basis.normal_forms_with(polynomials.generators(), self.control)?;
        let members: Vec<_> = forms.iter().map(Polynomial::is_zero).collect();
        Ok(Report::default().value("members", members).polynomials("normal_forms", forms))
    }

    pub(super) fn equal(
        &self,
        TwoIdeals { first, second, engine }: &TwoIdeals,
    ) -> Result<Report, Failure> {
        let equal = self
            .ideal(first)?
            .equals_with(&self.ideal(second)?, &engine.strategy.options(self.control))?;
        Ok(Report::default().line(equal).value("equal", equal))
    }

    pub(super) fn convert(&self, ideal: &str, format: Format) -> Result<Report, Failure> {
        let ideal = self.ideal(ideal)?;
        let text = match format {
            Format::Latex => ideal.to_latex(),
            Format::Macaulay2 => ideal.to_macaulay2()?,
            Format::Singular => ideal.to_singular()?,
            Format::Msolve => ideal.to_msolve()?,
            Format::Phcpack => ideal.to_phcpack()?,
        };
        Ok(Report::default().line(text.trim_end()).value("text", text))
    }

    pub(super) fn syzygies(&self, polynomials: &str) -> Result<Report, Failure> {
        let matrix = self.ideal(polynomials)?.syzygies_with(&self.control.into())?;
        let compact = |row: &Vec<_>| Vec::from_iter(row.iter().map(|f| format!("{f:#}")));
        let report =
            Report::default().value("syzygies", Vec::from_iter(matrix.rows().iter().map(compact)));
        Ok(matrix.rows().iter().fold(report, |report, row| report.line(format_args!("{row:?}"))))
    }
}

impl<K: Field> Context<'_, K> {
    pub(super) fn dimension(&self, ideal: &str) -> Result<Report, Failure> {
        let leads = self.ideal(ideal)?.initial_ideal_with(&self.control.into())?;
        let dimension = leads.dimension_with(self.control)?.map_or(-1, |d| d as i64);
        let length = leads.colength_with(self.control)?;
        let report = Report::default()
            .line(format_args!("dimension: {dimension}"))
            .value("dimension", dimension);
        let report = report.value("length", length.as_ref().map(number));
        Ok(length
            .into_iter()
            .fold(report, |report, length| report.line(format_args!("length: {length}"))))
    }

    pub(super) fn gcd(&self, lists: &[String]) -> Result<Report, Failure> {
        self.require_polynomial_ring()?;
        let mut gcd = self.ring.ambient().zero();
        for f in self.ideals(lists)?.iter().flat_map(Ideal::generators) {
            gcd = gcd.gcd_with(f, self.control)?;
        }
        Ok(Report::default().line(&gcd).value("gcd", format!("{gcd:#}")))
    }

    pub(super) fn minimal_generators(&self, ideal: &str) -> Result<Report, Failure> {
        Ok(Report::default().polynomials(
            "generators",
            self.ideal(ideal)?.minimal_generators_with(&self.control.into())?,
        ))
    }
}
