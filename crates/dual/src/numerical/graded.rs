//! Graded dual spaces in floating point.

use super::closedness::Space;
use super::exact::Exact;
use super::modular::modulo_primes;
use super::options::NumericalOptions;
use super::orders::{nonzero_terms, rank};
use super::polynomial::NumericalPolynomial;
use super::spaces::NumericalGradedDual;
use super::system::NumericalSystem;
use super::tuning::RESOLVED;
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
    pub fn graded_dual_with(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        options.check()?;
        check_length("degree vectors", self.names.len(), grading.degrees().len())?;
        self.graded_space(grading, degree, options)
    }

    fn graded_space(
        &self,
        grading: &AbelianGrading,
        top: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        let (n, control) = (self.names.len(), &options.control);
        let interval = grading.interval(top, control)?;
        let degree = |f: &NumericalPolynomial| {
            grading.common_degree(f.terms().map(|(monomial, _)| monomial), || f.to_string())
        };
        let degrees = self.polynomials().iter().map(degree).collect::<Result<Vec<_>>>()?;
        let expansions = self.expansions(&vec![Exact::default(); n], options)?;
        let generators = nonzero_terms(&expansions);
        let exact = || {
            modulo_primes(&self.names, &generators, control, |ideal| {
                graded_dual(ideal, grading)?.hilbert_function_with(top, control)
            })
        };
        let known = if self.is_exact(options) { Some(exact()?) } else { None };
        self.in_clear_units(&generators, options, |scales, mut ranks| {
            let sizes = scales.sizes(&generators);
            let generators = scales.apply(&self.names, &generators, u64::MAX, control)?;
            let mut spaces = Vec::<Space>::new();
            for (degree, lower) in interval.degrees.iter().zip(&interval.lower) {
                control.check()?;
                let here =
                    generators.iter().zip(&degrees).filter(|(_, d)| d.as_ref() == Some(degree));
                let here = Vec::from_iter(here.map(|(f, _)| f));
                let lower = Vec::from_iter(lower.iter().map(|i| spaces.get((*i)?)));
                let nullity = known.as_ref().and_then(|table| table.get(degree));
                spaces.push(if spaces.is_empty() {
                    Space::root(n, here.is_empty().into())
                } else {
                    Space::above(&lower, &here, None, control, |values| {
                        rank(&mut ranks, values, nullity, || format!("degree {degree:?}"))
                    })?
                });
            }
            let functionals = match spaces.last() {
                Some(top) => self.paired(top, &[top.basis.width()], scales, options)?.1,
                None => Vec::new(),
            };
            let dimensions = spaces.iter().map(|space| space.basis.width());
            let table = HilbertTable(interval.degrees.iter().cloned().zip(dimensions).collect());
            // Products of small terms may have passed for zero, unless exact arithmetic agrees.
            let smallest = sizes.iter().map(|(_, size)| size.exp2()).fold(1.0, f64::min);
            let is_doubtful =
                known.is_none() && !options.is_tolerance_stated && smallest < RESOLVED;
            if is_doubtful && table != exact()? {
                return Err(unclear("the coefficients".to_owned(), smallest));
            }
            Ok(NumericalGradedDual { hilbert_function: table, functionals, gap: ranks.gap })
        })
    }
}
