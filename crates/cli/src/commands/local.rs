//! Multiplicities at a point.

use multirees::multiplicity::{
    complete_intersection_milnor_number_with, complete_intersection_tjurina_number_with,
    extended_rees_algebra_multiplicity_with, form_ring_multiplicity_with,
    hilbert_coefficients_with, is_joint_reduction_with, le_numbers_with, milnor_bounds_with,
    multiplicity_sequence_entry_with, rees_algebra_multiplicity_with,
};
use multirees::prelude::*;

use super::{Context, only_generator};
use crate::arguments::{Local, LocalCommand, Point, Sequence};
use crate::choices::GradedRing;
use crate::failure::Failure;
use crate::input;
use crate::report::{Report, number, numbers, table};

fn single(key: &str, n: &BigInt) -> Report {
    Report::default().line(n).value(key, number(n))
}

fn with_length(report: Report, name: &str, key: &str, length: Option<BigInt>) -> Report {
    let text = length.as_ref().map_or_else(|| "infinite".to_owned(), BigInt::to_string);
    report.line(format_args!("{name}: {text}")).value(key, length.as_ref().map(number))
}

impl<K: Field> Context<'_, K> {
    pub(super) fn local(&self, command: &LocalCommand) -> Result<Report, Failure> {
        match command {
            LocalCommand::MixedMultiplicities { ideals, index, local } => {
                self.mixed(ideals, index.as_deref(), local)
            }
            LocalCommand::HilbertSamuel { ideal, along: Some(prime), .. } => {
                let (ideal, prime) = (self.ideal(ideal)?, self.ideal(prime)?);
                Ok(single(
                    "multiplicity",
                    &hilbert_samuel_multiplicity_along_with(&ideal, &prime, self.control)?,
                ))
            }
            LocalCommand::HilbertSamuel { ideal, along: None, local } => {
                let (ideal, options) =
                    (self.centred(ideal, &local.point)?, local.strategy.options(self.control));
                Ok(single("multiplicity", &hilbert_samuel_multiplicity_with(&ideal, &options)?))
            }
            LocalCommand::BuchsbaumRim { matrix, point } => {
                let module = self.module(matrix)?.translate(&self.coordinates(point)?)?;
                let multiplicity = buchsbaum_rim_multiplicity_with(&module, self.control)?;
                Ok(Report::default()
                    .line(&multiplicity)
                    .value("multiplicity", number(&multiplicity)))
            }
            LocalCommand::LeNumbers { polynomial, point } => {
                let f = self.polynomial(polynomial)?.translate(&self.coordinates(point)?)?;
                Ok(Report::default().fact(
                    "Lê numbers",
                    "le_numbers",
                    numbers(&le_numbers_with(&f, &self.control.into())?),
                ))
            }
            LocalCommand::ReesMultiplicity { ideals, algebra, local } => {
                let multiplicity = match algebra {
                    GradedRing::Rees => rees_algebra_multiplicity_with,
                    GradedRing::Extended => extended_rees_algebra_multiplicity_with,
                    GradedRing::FormRing => form_ring_multiplicity_with,
                };
                let ideals = self.all_centred(ideals, &local.point)?;
                Ok(single(
                    "multiplicity",
                    &multiplicity(&ideals, &local.strategy.options(self.control))?,
                ))
            }
            LocalCommand::JointReduction { polynomials, ideals, point } => {
                self.joint_reduction(polynomials, ideals, point)
            }
            LocalCommand::Milnor { polynomial, tjurina, no_sectional, bounds, local } => {
                let of_form = |f| milnor_bounds_with(&f, self.control).map_err(Failure::from);
                let centred = || {
                    Ok::<_, Failure>(
                        self.polynomial(polynomial)?.translate(&self.coordinates(&local.point)?)?,
                    )
                };
                let bounds = bounds.then(|| centred().and_then(of_form)).transpose()?;
                let report = self.milnor(polynomial, *tjurina, !no_sectional, local)?;
                Ok(bounds.into_iter().fold(report, |report, bounds| {
                    report.fact("Huh's bounds", "bounds", numbers(&bounds))
                }))
            }
            LocalCommand::MultiplicitySequence { input, index, table, terms } => {
                let report = self.sequence(input, *index, *table)?;
                if *terms {
                    self.with_terms(report, &self.centred(&input.ideal, &input.point)?)
                } else {
                    Ok(report)
                }
            }
            LocalCommand::JMultiplicity(Sequence { ideal, point, strategy }) => Ok(single(
                "j_multiplicity",
                &j_multiplicity_with(
                    &self.centred(ideal, point)?,
                    &strategy.options(self.control),
                )?,
            )),
            LocalCommand::AnalyticSpread(Sequence { ideal, point, strategy }) => {
                let spread = analytic_spread_with(
                    &self.centred(ideal, point)?,
                    &strategy.options(self.control),
                )?;
                Ok(single("analytic_spread", &spread.into()))
            }
            LocalCommand::Local { ideal, point } => self.local_ring(&self.centred(ideal, point)?),
            LocalCommand::Reduction { ideal, smaller, point } => {
                self.reduction(ideal, smaller.as_deref(), point)
            }
        }
    }

    pub(super) fn coordinates(&self, point: &Point) -> Result<Vec<K::Element>, Failure> {
        let ambient = self.ring.ambient();
        match &point.at {
            Some(argument) => ambient
                .parse_constants_with(&input::read(argument)?, self.control)
                .map_err(Failure::in_option("at")),
            None => Ok(vec![ambient.coefficient_ring().zero(); ambient.variable_count()]),
        }
    }

    /// The ideal, with the point moved to the origin.
    pub(super) fn centred(&self, argument: &str, point: &Point) -> Result<Ideal<K>, Failure> {
        Ok(self.ideal(argument)?.translate(&self.coordinates(point)?)?)
    }

    pub(super) fn all_centred(
        &self,
        arguments: &[String],
        point: &Point,
    ) -> Result<Vec<Ideal<K>>, Failure> {
        arguments.iter().map(|ideal| self.centred(ideal, point)).collect()
    }

    fn joint_reduction(
        &self,
        polynomials: &str,
        ideals: &[String],
        point: &Point,
    ) -> Result<Report, Failure> {
        let (elements, ideals) =
            (self.centred(polynomials, point)?, self.all_centred(ideals, point)?);
        let found = elements.generators().len();
        if found != ideals.len() {
            return Err(Failure::Count {
                what: "polynomials, one for each ideal",
                expected: ideals.len(),
                found,
            });
        }
        let pairs = Vec::from_iter(elements.generators().iter().cloned().zip(ideals));
        let answer = is_joint_reduction_with(&pairs, self.control)?;
        Ok(Report::default().line(answer).value("joint_reduction", answer))
    }

    fn mixed(
        &self,
        ideals: &[String],
        index: Option<&str>,
        local: &Local,
    ) -> Result<Report, Failure> {
        let ideals = self.all_centred(ideals, &local.point)?;
        let options = local.strategy.options(self.control);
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

    fn milnor(
        &self,
        argument: &str,
        tjurina: bool,
        sectional: bool,
        local: &Local,
    ) -> Result<Report, Failure> {
        let (equations, point) = (self.ideal(argument)?, self.coordinates(&local.point)?);
        if equations.generators().len() > 1 {
            return self.complete_intersection(&equations.translate(&point)?, tjurina);
        }
        self.require_polynomial_ring()?;
        let (f, options) =
            (only_generator(argument, &equations)?, local.strategy.options(self.control));
        let with_tjurina = |report: Report| -> Result<Report, Failure> {
            if !tjurina {
                return Ok(report);
            }
            let length = tjurina_number_with(&f.translate(&point)?, self.control)?;
            Ok(with_length(report, "Tjurina number", "tjurina", length))
        };
        if !sectional {
            let length = milnor_number_at_with(&f, &point, self.control)?;
            return with_tjurina(with_length(Report::default(), "Milnor number", "milnor", length));
        }
        let milnor = milnor_numbers_at_with(&f, &point, &options)?;
        let report = with_tjurina(
            Report::default()
                .line(format_args!("Milnor numbers: {milnor}"))
                .value("sectional", numbers(milnor.sectional()))
                .value("milnor", milnor.milnor_number().map(number)),
        )?;
        if !f.is_homogeneous() {
            return Ok(report);
        }
        let sum = milnor
            .euler_characteristic()
            .map_or_else(|| euler_characteristic_with(&f, &options), Ok)?;
        // Huh's theorem is about the complex numbers.
        let name = if f.ring().coefficient_ring().characteristic() == BigInt::ZERO {
            "Euler characteristic of the complement"
        } else {
            "alternating sum of the sectional numbers at the origin"
        };
        Ok(report
            .line(format_args!("{name}: {sum}"))
            .value("alternating_sum", number(&sum))
            .value("euler_characteristic", number(&sum)))
    }

    fn sequence(
        &self,
        input: &Sequence,
        index: Option<usize>,
        with_table: bool,
    ) -> Result<Report, Failure> {
        let (ideal, options) =
            (self.centred(&input.ideal, &input.point)?, input.strategy.options(self.control));
        if let Some(index) = index {
            return Ok(single(
                "entry",
                &multiplicity_sequence_entry_with(&ideal, index, &options)?,
            ));
        }
        let sequence = multiplicity_sequence_with(&ideal, &options)?;
        let report =
            Report::default().line(&sequence).value("sequence", numbers(sequence.entries()));
        if !with_table {
            return Ok(report);
        }
        let coefficients = hilbert_coefficients_with(&ideal, self.control)?;
        Ok(report
            .line(&coefficients)
            .value("hilbert_coefficients", table(coefficients.polynomial().binomial_terms())))
    }

    fn local_ring(&self, ideal: &Ideal<K>) -> Result<Report, Failure> {
        let local = localize_with(ideal, self.control)?;
        Ok(Report::default()
            .line(format_args!("# {local}"))
            .line(format_args!("# Hilbert series {}", local.hilbert_series().reduced()))
            .line("# tangent cone:")
            .value("dimension", local.dimension().map_or(-1, |d| d as i64))
            .value("multiplicity", number(&local.multiplicity()))
            .value("length", local.length().as_ref().map(number))
            .value("numerator", table(local.hilbert_series().numerator().terms()))
            .polynomials(
                "tangent_cone",
                local.tangent_cone_with(self.control)?.trim_with(&self.control.into())?,
            ))
    }

    fn complete_intersection(&self, ideal: &Ideal<K>, tjurina: bool) -> Result<Report, Failure> {
        let milnor = complete_intersection_milnor_number_with(ideal, self.control)?;
        let report = with_length(Report::default(), "Milnor number", "milnor", milnor);
        if !tjurina {
            return Ok(report);
        }
        let length = complete_intersection_tjurina_number_with(ideal, self.control)?;
        Ok(with_length(report, "Tjurina number", "tjurina", length))
    }

    fn reduction(
        &self,
        ideal: &str,
        smaller: Option<&str>,
        point: &Point,
    ) -> Result<Report, Failure> {
        let ideal = self.centred(ideal, point)?;
        if let Some(smaller) = smaller {
            let number =
                reduction_number_with(&self.centred(smaller, point)?, &ideal, self.control)?;
            let report =
                Report::default().line(number.is_some()).value("reduction", number.is_some());
            return Ok(match number {
                Some(number) => report.fact("# reduction number", "reduction_number", number),
                None => report,
            });
        }
        let back = Vec::from_iter(
            self.coordinates(point)?.iter().map(|a| ideal.ambient().coefficient_ring().neg(a)),
        );
        let reduction = minimal_reduction_with(&ideal, self.control)?.translate(&back)?;
        Ok(Report::default().polynomials("generators", reduction.generators().to_vec()))
    }
}
