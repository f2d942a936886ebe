//! Graded dual spaces in floating point, of an ideal and of its quotients.

use std::collections::BTreeMap;

use multirees_groebner::AffineRing;
use multirees_macros::interruptible;
use multirees_poly::PolyError;

use super::balance::Scales;
use super::closedness::Space;
use super::exact::Exact;
use super::modular::modulo_primes;
use super::noise::Errors;
use super::options::NumericalOptions;
use super::orders::{nonzero_terms, rank};
use super::polynomial::NumericalPolynomial;
use super::ranks::Ranks;
use super::spaces::NumericalGradedDual;
use super::stated::preferred;
use super::system::NumericalSystem;
use super::taylor::Term;
use super::tuning::{DECAYS, RESOLVED};
use crate::error::{check_length, unclear};
use crate::{AbelianGrading, HilbertTable, Result, graded_dual};

impl NumericalSystem {
    /// The graded dual space up to a degree, with the default options.
    ///
    /// # Errors
    /// As [`graded_dual`](crate::graded_dual); or if the degree has the wrong length, a rank is
    /// unclear, or a matrix exceeds its size limit.
    pub fn graded_dual(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
    ) -> Result<NumericalGradedDual> {
        self.graded_dual_with(grading, degree, &NumericalOptions::default())
    }

    /// [`graded_dual`](Self::graded_dual) with options.
    ///
    /// # Errors
    /// As `graded_dual`; or if the tolerance is not between 0 and 1, or it is interrupted.
    #[interruptible]
    pub fn graded_dual_with(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        Problem::new(self, None, grading, degree, options)?.solve()
    }

    /// The graded dual space of I : J up to a degree, where J is the ideal of `divisor`. It is the sum
    /// of the images of the dual space of I under Φ<sub>g</sub>, for the generators g of J.
    ///
    /// ```
    /// use multirees_dual::numerical::NumericalSystem;
    /// use multirees_poly::Grading;
    ///
    /// let parse = |text| NumericalSystem::parse(["x", "y"], text);
    /// let (ideal, divisor) = (parse("x^2 - 2*y^2")?, parse("x - 1.4142135623730951*y")?);
    /// let quotient = ideal.graded_quotient(&divisor, &Grading::standard(2).into(), &[1])?;
    /// assert_eq!(format!("{:.4}", quotient.ideal_elements()[0]), "x + 1.4142*y");
    /// # Ok::<(), multirees_dual::DualError>(())
    /// ```
    ///
    /// # Errors
    /// As [`graded_dual`](Self::graded_dual), for both systems; or if they have different variables.
    pub fn graded_quotient(
        &self,
        divisor: &Self,
        grading: &AbelianGrading,
        degree: &[i64],
    ) -> Result<NumericalGradedDual> {
        self.graded_quotient_with(divisor, grading, degree, &NumericalOptions::default())
    }

    /// [`graded_quotient`](Self::graded_quotient) with options.
    ///
    /// # Errors
    /// As `graded_quotient`; or if the tolerance is not between 0 and 1, or it is interrupted.
    #[interruptible]
    pub fn graded_quotient_with(
        &self,
        divisor: &Self,
        grading: &AbelianGrading,
        degree: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        let both = self.clone().chain(divisor.clone())?;
        Problem::new(&both, Some(self.polynomials().len()), grading, degree, options)?.solve()
    }
}

/// The degree of a homogeneous polynomial, or `None` for zero.
fn degree(f: &NumericalPolynomial, grading: &AbelianGrading) -> Result<Option<Vec<i64>>> {
    let degrees = f.terms().map(|(monomial, _)| grading.monomial_degree(monomial));
    let mut degrees = degrees.collect::<Result<Vec<_>>>()?;
    degrees.dedup();
    let mut degrees = degrees.into_iter();
    match (degrees.next(), degrees.next()) {
        (Some(first), Some(second)) => {
            Err(PolyError::NotHomogeneous { polynomial: f.to_string(), first, second }.into())
        }
        (only, _) => Ok(only),
    }
}

struct Problem<'a> {
    system: &'a NumericalSystem,
    /// For a quotient, the position in the system of the first generator of the divisor.
    divisor: Option<usize>,
    /// Of each polynomial, unless it is zero.
    degrees: Vec<Option<Vec<i64>>>,
    grading: &'a AbelianGrading,
    top: Vec<i64>,
    /// The pieces of the ideal's own dual space are needed up to each of these degrees.
    peaks: Vec<Vec<i64>>,
    options: &'a NumericalOptions,
}

#[derive(PartialEq)]
struct Dimensions {
    /// Those of the ideal's own dual space.
    own: BTreeMap<Vec<i64>, usize>,
    answer: HilbertTable,
}

impl<'a> Problem<'a> {
    fn new(
        system: &'a NumericalSystem,
        divisor: Option<usize>,
        grading: &'a AbelianGrading,
        top: &[i64],
        options: &'a NumericalOptions,
    ) -> Result<Self> {
        options.check()?;
        check_length("degree vectors", system.names.len(), grading.degrees().len())?;
        let top = grading.reduced(top)?;
        let degrees =
            system.polynomials().iter().map(|f| degree(f, grading)).collect::<Result<Vec<_>>>()?;
        let mut peaks = vec![top.clone()];
        for shift in degrees[divisor.unwrap_or(degrees.len())..].iter().flatten() {
            peaks.push(grading.shifted(&top, 1, shift)?);
        }
        Ok(Self { system, divisor, degrees, grading, top, peaks, options })
    }

    fn solve(&self) -> Result<NumericalGradedDual> {
        let (system, options, n) = (self.system, self.options, self.system.names.len());
        let expansions = system.expansions(&vec![Exact::default(); n], options)?;
        let generators = nonzero_terms(&expansions);
        if options.is_tolerance_stated() {
            let given =
                self.in_units(&generators, &Scales(vec![0.0; n]), Ranks::new(0.0, options), None);
            let balanced = || {
                let errors = Errors::of_coefficients(&expansions, n);
                let cleaned = errors.at_stated_tolerance(DECAYS[0], options)?;
                let reading = cleaned.map(|cleaned| {
                    let ranks = Ranks::new(cleaned.noise, options);
                    self.in_units(&cleaned.generators, &cleaned.scales, ranks, None)
                });
                reading.transpose()
            };
            return Ok(preferred(given, balanced, |(_, found)| found.own.values().sum())?.0);
        }
        let known = system.is_exact().then(|| self.exactly(&generators)).transpose()?;
        system.in_clear_units(&generators, options, |scales, ranks| {
            let (space, found) = self.in_units(&generators, scales, ranks, known.as_ref())?;
            // Products of small terms may have passed for zero, unless exact arithmetic agrees.
            let sizes = scales.sizes(&generators);
            let smallest = sizes.iter().map(|(_, size)| size.exp2()).fold(1.0, f64::min);
            if known.is_none() && smallest < RESOLVED && found != self.exactly(&generators)? {
                return Err(unclear("the coefficients".to_owned(), smallest));
            }
            Ok(space)
        })
    }

    fn exactly(&self, polynomials: &[Vec<&Term>]) -> Result<Dimensions> {
        let control = &self.options.control;
        modulo_primes(&self.system.names, polynomials, control, |ring, images| {
            let (generators, divisors) = images.split_at(self.divisor.unwrap_or(images.len()));
            let (mut space, mut own) =
                (graded_dual(&ring.ideal(generators)?, self.grading)?, BTreeMap::new());
            for peak in &self.peaks {
                own.extend(space.hilbert_function_with(peak, control)?.0);
            }
            if self.divisor.is_some() {
                space = space.quotient(&ring.ideal(divisors)?)?;
            }
            Ok(Dimensions { own, answer: space.hilbert_function_with(&self.top, control)? })
        })
    }

    /// The pieces of the ideal's own dual space.
    fn pieces(
        &self,
        generators: &[NumericalPolynomial],
        ranks: &mut Ranks,
        known: Option<&Dimensions>,
    ) -> Result<BTreeMap<Vec<i64>, Space>> {
        let (mut pieces, control) = (BTreeMap::new(), &self.options.control);
        for peak in &self.peaks {
            let interval = self.grading.interval(peak, control)?;
            for (degree, lower) in interval.degrees.iter().zip(&interval.lower) {
                control.check()?;
                if pieces.contains_key(degree) {
                    continue;
                }
                let here = generators
                    .iter()
                    .zip(&self.degrees)
                    .filter(|(_, d)| d.as_ref() == Some(degree));
                let here = Vec::from_iter(here.map(|(f, _)| f));
                let lower =
                    Vec::from_iter(lower.iter().map(|i| pieces.get(&interval.degrees[(*i)?])));
                let nullity = known.and_then(|known| known.own.get(degree).copied());
                let piece = if lower.iter().all(Option::is_none) {
                    Space::root(lower.len(), here.is_empty().into())
                } else {
                    Space::above(&lower, &here, None, control, |values| {
                        rank(ranks, values, nullity, || format!("degree {degree:?}"))
                    })?
                };
                pieces.insert(degree.clone(), piece);
            }
        }
        Ok(pieces)
    }

    fn in_units(
        &self,
        polynomials: &[Vec<&Term>],
        scales: &Scales,
        mut ranks: Ranks,
        known: Option<&Dimensions>,
    ) -> Result<(NumericalGradedDual, Dimensions)> {
        let (names, control) = (&self.system.names, &self.options.control);
        let polynomials = scales.apply(names, polynomials, u64::MAX, control)?;
        let (generators, divisors) =
            polynomials.split_at(self.divisor.unwrap_or(polynomials.len()));
        let mut pieces = self.pieces(generators, &mut ranks, known)?;
        let dimensions = |pieces: &BTreeMap<Vec<i64>, Space>| {
            BTreeMap::from_iter(pieces.iter().map(|(d, piece)| (d.clone(), piece.basis.width())))
        };
        let own = dimensions(&pieces);
        if let Some(first) = self.divisor {
            let mut images = BTreeMap::new();
            for degree in self.grading.degrees_up_to_with(&self.top, control)? {
                let mut parts = Vec::new();
                for (g, shift) in divisors.iter().zip(&self.degrees[first..]) {
                    if let Some(shift) = shift {
                        parts.push((&pieces[&self.grading.shifted(&degree, 1, shift)?], g));
                    }
                }
                let monomials = &pieces[&degree].monomials;
                let dimension = known.and_then(|known| known.answer.get(&degree));
                let nullity = dimension.map(|dimension| monomials.len() - dimension);
                let image = Space::images(monomials, &parts, control, |values| {
                    rank(&mut ranks, values, nullity, || {
                        format!("degree {degree:?} of the quotient")
                    })
                })?;
                images.insert(degree, image);
            }
            pieces = images;
        }
        let answer = HilbertTable(dimensions(&pieces));
        let top = pieces.remove(&self.top);
        let (primal_basis, functionals) = match &top {
            Some(top) => self.system.paired(top, &[top.basis.width()], scales, self.options)?,
            None => Default::default(),
        };
        let space = NumericalGradedDual {
            names: names.clone(),
            hilbert_function: answer.clone(),
            monomials: top.map_or_else(Vec::new, |top| top.monomials),
            primal_basis,
            functionals,
            gap: ranks.gap,
        };
        Ok((space, Dimensions { own, answer }))
    }
}
