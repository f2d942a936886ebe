//! Gröbner bases and operations on ideals.

use multirees::groebner::GroebnerError;
use multirees::prelude::*;
use multirees::rings::text::parse_names;

use super::Context;
use crate::arguments::{BasisCommand, Engine, TwoIdeals};
use crate::choices::{BasisRoute, Format};
use crate::failure::Failure;
use crate::report::{Report, number};

type Operation<K> = fn(&Ideal<K>, &Ideal<K>, &GroebnerOptions) -> Result<Ideal<K>, GroebnerError>;

fn normal_forms<R: Ring>(forms: Vec<Polynomial<R>>) -> Report {
    let members: Vec<_> = forms.iter().map(Polynomial::is_zero).collect();
    Report::default().value("members", members).polynomials("normal_forms", forms)
}

impl<K: PrincipalIdealRing> Context<'_, K> {
    pub(super) fn basis(&self, command: &BasisCommand) -> Result<Report, Failure> {
        let (ideal, engine, report) = self.operation(command)?;
        self.with_basis(report, &ideal, engine)
    }

    fn with_basis(
        &self,
        report: Report,
        ideal: &Ideal<K>,
        engine: &Engine,
    ) -> Result<Report, Failure> {
        Ok(report.basis(
            engine
                .order
                .apply(ideal)?
                .groebner_basis_with(&engine.strategy.options(self.control))?,
        ))
    }

    /// The ideal whose basis is wanted, and what is printed before that.
    fn operation<'c>(
        &self,
        command: &'c BasisCommand,
    ) -> Result<(Ideal<K>, &'c Engine, Report), Failure> {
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
            BasisCommand::Saturate { input, .. } => {
                (binary(input, Ideal::saturation_with)?, &input.engine)
            }
            BasisCommand::Homogenize(input) => (
                self.ideal(&input.ideal)?.homogenization_with(&options(&input.engine))?,
                &input.engine,
            ),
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
            BasisCommand::Eliminate { .. }
            | BasisCommand::Kernel { .. }
            | BasisCommand::Homogenize(_) => Report::default().variables(ideal.ring()),
            BasisCommand::Saturate { input, exponent: true } => {
                let (first, second) = (self.ideal(&input.first)?, self.ideal(&input.second)?);
                Report::default().fact(
                    "# exponent",
                    "exponent",
                    first.saturation_exponent_with(&second, &options(engine))?,
                )
            }
            _ => Report::default(),
        };
        Ok((ideal, engine, report))
    }

    pub(super) fn reduce(
        &self,
        ideal: &str,
        polynomials: &str,
        engine: &Engine,
    ) -> Result<Report, Failure> {
        let ordered = |argument| engine.order.apply(&self.ideal(argument)?);
        let (ideal, polynomials) = (ordered(ideal)?, ordered(polynomials)?);
        let basis = ideal.groebner_basis_with(&engine.strategy.options(self.control))?;
        let forms = basis.normal_forms_with(polynomials.generators(), self.control)?;
        Ok(normal_forms(forms))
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
    fn standard_basis(
        &self,
        ideal: &Ideal<K>,
        order: &LocalOrder,
        engine: &Engine,
    ) -> Result<StandardBasis<K>, Failure> {
        if !matches!(engine.strategy, BasisRoute::Automatic) {
            return Err(Failure::in_option("strategy")("only `automatic` takes a local order"));
        }
        Ok(ideal.standard_basis_with(order, &self.control.into())?)
    }

    pub(super) fn basis_in_any_order(&self, command: &BasisCommand) -> Result<Report, Failure> {
        let (ideal, engine, report) = self.operation(command)?;
        let Some(order) = engine.order.if_local(ideal.ambient())? else {
            return self.with_basis(report, &ideal, engine);
        };
        let basis = self.standard_basis(&ideal, &order, engine)?;
        let leads =
            basis.initial_ideal().generators().iter().map(|lead| basis.ring().monomial(lead));
        let leads = leads.collect::<Result<Vec<_>, _>>()?;
        Ok(report
            .line(format_args!("# leading monomials: {leads:?}"))
            .value(
                "leading_monomials",
                Vec::from_iter(leads.iter().map(|lead| format!("{lead:#}"))),
            )
            .polynomials("basis", basis.to_vec()))
    }

    pub(super) fn reduce_in_any_order(
        &self,
        ideal: &str,
        polynomials: &str,
        engine: &Engine,
    ) -> Result<Report, Failure> {
        let Some(order) = engine.order.if_local(self.ring.ambient())? else {
            return self.reduce(ideal, polynomials, engine);
        };
        let (ideal, polynomials) = (self.ideal(ideal)?, self.ideal(polynomials)?);
        let basis = self.standard_basis(&ideal, &order, engine)?;
        let forms =
            polynomials.generators().iter().map(|f| basis.normal_form_with(f, self.control));
        Ok(normal_forms(forms.collect::<Result<_, _>>()?))
    }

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
