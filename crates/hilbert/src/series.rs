//! The Hilbert series, and what is read from its numerator N.
//!
//! In a standard multigrading with sᵢ + 1 variables of the i-th degree, aᵤ is the coefficient of
//! zˢ⁻ᵘ in N(1 - z) (Goel, Roy and Verma, Theorem 3.1). In any grading the multidegree is the
//! part of N(1 - z) whose total degree is the codimension.

use std::collections::BTreeMap;
use std::fmt;

use multirees_groebner::{GroebnerOptions, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyError};
use multirees_rings::{BigInt, Control, Field, Integers, Ring};
use num_traits::{Signed, Zero};

use crate::error::check_degree;
use crate::laurent::MOST_TERMS;
use crate::polynomial::rising_binomial;
use crate::{HilbertError, HilbertPolynomial, LaurentPolynomial, RationalSeries};

/// The Hilbert series of a graded quotient of a polynomial ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub(crate) rank: usize,
    pub(crate) series: RationalSeries,
    /// A linear form that is positive on the degrees of the denominator.
    pub(crate) height: Vec<BigInt>,
}

/// The Hilbert series of the ring modulo `ideal`.
///
/// Only leading monomials are needed, so over Q, K(t) and number fields they are found modulo two
/// random primes that must agree; `certify` computes in the field itself.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::{Grading, PolyRing};
/// # use multirees_rings::Rationals;
/// # use multirees_hilbert::*;
/// let r = PolyRing::new(Rationals, ["a", "b", "x", "y"])?;
/// let series = hilbert_series(&r.parse_ideal("a*y - b*x")?, &Grading::blocks(&[2, 2]))?;
/// assert_eq!(series.function(&[3, 4])?, 8.into());
/// # Ok::<(), multirees_hilbert::HilbertError>(())
/// ```
///
/// # Errors
/// If the grading does not fit the ring, the ideal is not homogeneous, or a graded piece has
/// infinite dimension.
pub fn hilbert_series<K: Field>(
    ideal: &Ideal<K>,
    grading: &Grading,
) -> Result<HilbertSeries, HilbertError> {
    hilbert_series_with(ideal, grading, &GroebnerOptions::default())
}

/// [`hilbert_series`] with options for its Gröbner basis.
///
/// # Errors
/// As `hilbert_series`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn hilbert_series_with<K: Field>(
    ideal: &Ideal<K>,
    grading: &Grading,
    options: &GroebnerOptions,
) -> Result<HilbertSeries, HilbertError> {
    let ideal = ideal.lift().with_order(MonomialOrder::grevlex())?;
    grading.degree(&ideal.ambient().zero())?;
    // An ideal can be homogeneous although the generators given for it are not.
    for f in ideal.generators() {
        if let Err(fault) = grading.degree(f) {
            for component in grading.components(f)?.values() {
                if !ideal.contains_with(component, options)? {
                    return Err(fault.into());
                }
            }
        }
    }
    HilbertSeries::of_monomial_ideal_with(
        &ideal.initial_ideal_with(options)?,
        grading,
        &options.control,
    )
}

impl HilbertSeries {
    /// The series of the quotient by a monomial ideal.
    ///
    /// # Errors
    /// If the grading has another number of variables, or a graded piece has infinite dimension.
    pub fn of_monomial_ideal(
        ideal: &MonomialIdeal,
        grading: &Grading,
    ) -> Result<Self, HilbertError> {
        Self::of_monomial_ideal_with(ideal, grading, &Control::new())
    }

    /// [`of_monomial_ideal`](Self::of_monomial_ideal) under a control.
    ///
    /// # Errors
    /// As `of_monomial_ideal`, or if it is interrupted.
    #[interruptible]
    pub fn of_monomial_ideal_with(
        ideal: &MonomialIdeal,
        grading: &Grading,
        control: &Control,
    ) -> Result<Self, HilbertError> {
        let (rank, is_zero) = (grading.rank(), |degree: &Vec<i64>| degree.iter().all(|&d| d == 0));
        let denominator: Vec<_> =
            grading.degrees().iter().filter(|d| !is_zero(d)).cloned().collect();
        let height = Grading::new(denominator.clone())?
            .positive_form()
            .ok_or(HilbertError::InfinitePiece)?;
        let numerator = match grading.variable_count() - denominator.len() {
            0 => LaurentPolynomial::from_terms(ideal.k_polynomial_with(grading, control)?),
            nilpotent => {
                // A further variable s counts those of degree 0. The series is a polynomial in s,
                // so (1 - s)^nilpotent divides N, and the quotient is wanted at s = 1.
                let finer = Grading::new(
                    grading.degrees().iter().map(|d| [&[is_zero(d).into()], &d[..]].concat()),
                )?;
                let numerator =
                    LaurentPolynomial::from_terms(ideal.k_polynomial_with(&finer, control)?);
                let order = nilpotent as i64;
                let expansion = numerator.around_one(&[order], order)?;
                if expansion.terms().any(|(exponents, _)| exponents[0] < order) {
                    return Err(HilbertError::InfinitePiece);
                }
                LaurentPolynomial::from_terms(
                    expansion.terms().map(|(e, c)| (e[1..].to_vec(), c.clone())),
                )
            }
        };
        Ok(Self { rank, series: RationalSeries { numerator, denominator }, height })
    }

    /// The numerator N over the [denominator](Self::denominator).
    pub fn numerator(&self) -> &LaurentPolynomial {
        &self.series.numerator
    }

    /// The nonzero degrees of the variables, each of which gives a factor 1 - tᵈ.
    pub fn denominator(&self) -> &[Vec<i64>] {
        &self.series.denominator
    }

    /// The series after cancelling every factor 1 - tᵈ that divides the numerator. A factor stays
    /// if cancelling it would take more than five million terms.
    pub fn reduced(&self) -> RationalSeries {
        self.series.reduced()
    }

    /// [`reduced`](Self::reduced) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn reduced_with(&self, control: &Control) -> Result<RationalSeries, HilbertError> {
        Ok(control.run(|| self.reduced())?)
    }

    fn height_of(&self, degree: &[i64]) -> BigInt {
        self.height.iter().zip(degree).map(|(h, d)| h * d).sum()
    }

    /// The order at 1 of the numerator in the coarser grading by height.
    fn codimension(&self) -> Option<usize> {
        let mut terms: Vec<_> =
            self.numerator().terms().map(|(d, c)| (self.height_of(d), c.clone())).collect();
        (0..=self.denominator().len()).find(|_| {
            let moment: BigInt = terms.iter().map(|(_, c)| c).sum();
            terms.iter_mut().for_each(|(height, c)| *c = Integers.mul(c, height));
            !moment.is_zero()
        })
    }

    /// The Krull dimension, or `None` for the zero ring.
    pub fn dimension(&self) -> Option<usize> {
        Some(self.denominator().len() - self.codimension()?)
    }

    /// The multidegree, a form whose degree is the codimension. It is 0 for the zero ring.
    ///
    /// # Errors
    /// If it has too many terms.
    pub fn multidegree(&self) -> Result<LaurentPolynomial, HilbertError> {
        let codimension = self.codimension().unwrap_or(0) as i64;
        Ok(self.numerator().around_one(&vec![codimension; self.rank], codimension)?)
    }

    /// [`multidegree`](Self::multidegree) under a control.
    ///
    /// # Errors
    /// As `multidegree`, or if it is interrupted.
    pub fn multidegree_with(&self, control: &Control) -> Result<LaurentPolynomial, HilbertError> {
        control.run(|| self.multidegree())?
    }

    fn block_sizes(&self) -> Result<Vec<usize>, HilbertError> {
        if self.denominator().is_empty() {
            return Ok(vec![0; self.rank]);
        }
        let sizes = Grading::new(self.denominator().to_vec())?.block_sizes();
        sizes.ok_or(HilbertError::NotStandard)
    }

    /// The degree in the grading by total degree: the sum of the multidegree's coefficients.
    ///
    /// # Errors
    /// If the multigrading is not standard.
    pub fn degree(&self) -> Result<BigInt, HilbertError> {
        self.block_sizes()?;
        Ok(self.multidegree()?.terms().map(|(_, c)| c).sum())
    }

    /// [`degree`](Self::degree) under a control.
    ///
    /// # Errors
    /// As `degree`, or if it is interrupted.
    pub fn degree_with(&self, control: &Control) -> Result<BigInt, HilbertError> {
        control.run(|| self.degree())?
    }

    /// The Hilbert polynomial.
    ///
    /// # Errors
    /// If the multigrading is not standard.
    pub fn polynomial(&self) -> Result<HilbertPolynomial, HilbertError> {
        let largest: Vec<_> = self.block_sizes()?.into_iter().map(|size| size as i64 - 1).collect();
        let expansion = self.numerator().around_one(&largest, largest.iter().sum())?;
        let index = |exponents: &[i64]| {
            largest.iter().zip(exponents).map(|(s, e)| (s - e) as usize).collect()
        };
        let coefficients =
            expansion.terms().map(|(exponents, a)| (index(exponents), a.clone())).collect();
        Ok(HilbertPolynomial { rank: self.rank, coefficients })
    }

    /// [`polynomial`](Self::polynomial) under a control.
    ///
    /// # Errors
    /// As `polynomial`, or if it is interrupted.
    pub fn polynomial_with(&self, control: &Control) -> Result<HilbertPolynomial, HilbertError> {
        control.run(|| self.polynomial())?
    }

    /// The Hilbert function: the dimension of the piece of this degree.
    ///
    /// # Errors
    /// If the degree has the wrong length. Outside standard multigradings, also if more than five
    /// million degrees lie below it.
    pub fn function(&self, degree: &[i64]) -> Result<BigInt, HilbertError> {
        self.function_with(degree, &Control::new())
    }

    /// [`function`](Self::function) under a control.
    ///
    /// # Errors
    /// As `function`, or if it is interrupted.
    #[interruptible]
    pub fn function_with(&self, degree: &[i64], control: &Control) -> Result<BigInt, HilbertError> {
        check_degree(self.rank, degree)?;
        let Some(sizes) = self.block_sizes().ok().filter(|sizes| !sizes.contains(&0)) else {
            return self.function_by_expansion(degree, control);
        };
        let monomials = |shift: &[i64]| -> BigInt {
            let gaps = degree.iter().zip(shift).map(|(&d, &s)| BigInt::from(d) - s);
            let count = |(gap, size): (BigInt, &usize)| {
                if gap.is_negative() { BigInt::ZERO } else { rising_binomial(&gap, size - 1) }
            };
            gaps.zip(&sizes).map(count).product()
        };
        Ok(self.numerator().terms().map(|(shift, c)| c * monomials(shift)).sum())
    }

    /// Divides by one factor after the other, up to the height of `degree`.
    fn function_by_expansion(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<BigInt, HilbertError> {
        let ceiling = self.height_of(degree);
        let terms =
            self.numerator().terms().map(|(d, c)| ((self.height_of(d), d.to_vec()), c.clone()));
        let mut series: BTreeMap<_, _> = terms.collect();
        for step in self.denominator() {
            let (rise, mut rest) = (self.height_of(step), std::mem::take(&mut series));
            while let Some(((height, point), c)) =
                rest.pop_first().filter(|((height, _), _)| *height <= ceiling)
            {
                control.check().map_err(PolyError::from)?;
                if c.is_zero() {
                    continue;
                }
                let next: Option<Vec<_>> =
                    point.iter().zip(step).map(|(p, s)| p.checked_add(*s)).collect();
                *rest
                    .entry((&height + &rise, next.ok_or(PolyError::DegreeOverflow)?))
                    .or_default() += &c;
                series.insert((height, point), c);
                if series.len() > MOST_TERMS {
                    return Err(PolyError::TooLarge("the expansion of the Hilbert series").into());
                }
            }
        }
        Ok(series.remove(&(ceiling, degree.to_vec())).unwrap_or_default())
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.series.fmt(f)
    }
}
