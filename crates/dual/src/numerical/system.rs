//! Polynomials with complex floating-point coefficients.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use multirees_groebner::Ideal;
use multirees_poly::{Monomial, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{BigRational, Control, Rationals};
use num_traits::{ToPrimitive, Zero};

use super::Complex;
use crate::error::check_length;
use crate::row::Budget;
use crate::{DualError, Result, Terms};

/// A polynomial with complex coefficients, or the symbol of a functional.
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalPolynomial {
    names: Arc<[String]>,
    terms: Terms<Complex>,
}

impl NumericalPolynomial {
    pub(super) fn new(
        names: Arc<[String]>,
        terms: impl IntoIterator<Item = (Monomial, Complex)>,
    ) -> Result<Self> {
        let mut sums = BTreeMap::<_, Complex>::new();
        for (monomial, c) in terms {
            check_length("exponents", names.len(), monomial.len())?;
            *sums.entry(monomial.to_vec()).or_default() += c;
        }
        let mut terms = Vec::from_iter(
            sums.into_iter().filter(|(_, c)| !c.is_zero()).map(|(m, c)| (Monomial::from(&*m), c)),
        );
        terms.sort_by(|(a, _), (b, _)| MonomialOrder::grevlex().compare(b, a));
        terms
            .iter()
            .all(|(_, c)| c.is_finite())
            .then_some(Self { names, terms })
            .ok_or(DualError::NotFinite)
    }

    /// The nonzero terms, in decreasing grevlex order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], Complex)> + ExactSizeIterator {
        self.terms.iter().map(|(monomial, c)| (&**monomial, *c))
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, exponents: &[u32]) -> Complex {
        self.terms().find(|(monomial, _)| *monomial == exponents).map_or(Complex::ZERO, |(_, c)| c)
    }

    /// The Taylor expansion at `point`, scaled to norm 1.
    pub(super) fn centred(&self, point: &[Complex], control: &Control) -> Result<Self> {
        let mut f = self.clone();
        for (k, &p) in point.iter().enumerate().filter(|(_, p)| !p.is_zero()) {
            let (mut terms, mut budget) = (Vec::new(), Budget::default());
            for (monomial, c) in f.terms() {
                control.check()?;
                budget.spend((monomial[k] as usize).saturating_mul(256 + size_of_val(monomial)))?;
                let mut c = c;
                for exponent in (0..=monomial[k]).rev() {
                    let mut lowered = Monomial::from(monomial);
                    lowered[k] = exponent;
                    terms.push((lowered, c));
                    c *= p * (f64::from(exponent) / (f64::from(monomial[k] - exponent) + 1.0));
                }
            }
            f = Self::new(f.names, terms)?;
        }
        let norm = f.terms().fold(0f64, |norm, (_, c)| norm.hypot(c.norm()));
        f.terms.iter_mut().for_each(|(_, c)| *c /= norm);
        norm.is_finite().then_some(f).ok_or(DualError::NotFinite)
    }
}

/// With the precision that the formatter asks for; `{:.3}` prints three decimals.
impl fmt::Display for NumericalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let precision = f.precision();
        let number =
            |x: f64| precision.map_or_else(|| x.to_string(), |digits| format!("{x:.digits$}"));
        let term = |(monomial, c): (&[u32], Complex)| {
            let power = |(name, &e): (&String, &u32)| {
                (e > 0).then(|| if e == 1 { name.clone() } else { format!("{name}^{e}") })
            };
            let mut factors = Vec::from_iter(self.names.iter().zip(monomial).filter_map(power));
            if c.im != 0.0 {
                factors.insert(0, format!("({} + {}*i)", number(c.re), number(c.im)));
            } else if c.re != 1.0 || factors.is_empty() {
                factors.insert(0, number(c.re));
            }
            factors.join("*")
        };
        let text = Vec::from_iter(self.terms().map(term)).join(" + ").replace("+ -", "- ");
        f.write_str(if text.is_empty() { "0" } else { &text })
    }
}

/// A list of polynomials with real or complex floating-point coefficients.
///
/// # Errors
/// A constructor fails if a name is unusable, text cannot be read, an exponent vector has the wrong
/// length, or a coefficient is not finite.
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalSystem {
    pub(super) names: Arc<[String]>,
    polynomials: Vec<NumericalPolynomial>,
}

/// A nonzero number must not silently round to zero.
fn rounded(c: &BigRational) -> f64 {
    c.to_f64().filter(|x| *x != 0.0 || c.is_zero()).unwrap_or(f64::NAN)
}

impl NumericalSystem {
    /// The system whose polynomials have these terms. A coefficient may be an `f64` or [`Complex`].
    pub fn new(
        names: impl IntoIterator<Item = impl AsRef<str>>,
        polynomials: impl IntoIterator<
            Item = impl IntoIterator<Item = (impl AsRef<[u32]>, impl Into<Complex>)>,
        >,
    ) -> Result<Self> {
        let names: Arc<[_]> = PolyRing::new(Rationals, names)?.names().into();
        let polynomials = polynomials.into_iter().map(|terms| {
            NumericalPolynomial::new(
                names.clone(),
                terms.into_iter().map(|(m, c)| (m.as_ref().into(), c.into())),
            )
        });
        Ok(Self { polynomials: polynomials.collect::<Result<_>>()?, names })
    }

    /// Reads a list of polynomials as [`PolyRing::parse_list`] does, with `i` or `I` for the
    /// imaginary unit unless that is a variable. Arithmetic is exact until the end.
    pub fn parse(names: impl IntoIterator<Item = impl AsRef<str>>, text: &str) -> Result<Self> {
        let names = Vec::from_iter(names.into_iter().map(|name| name.as_ref().to_owned()));
        let units = ["i", "I"].map(String::from).into_iter().filter(|unit| !names.contains(unit));
        let polynomials =
            PolyRing::new(Rationals, names.iter().cloned().chain(units))?.parse_list(text)?;
        let term = |(monomial, c): (&[u32], _)| {
            let (exponents, units) = monomial.split_at(names.len());
            (exponents.to_vec(), Complex::I.powu(units.iter().map(|e| e % 4).sum()) * rounded(c))
        };
        Self::new(&names, polynomials.iter().map(|f| f.terms().map(term)))
    }

    /// The generators of an ideal over Q and the relations of its ring, rounded.
    pub fn from_ideal(ideal: &Ideal<Rationals>) -> Result<Self> {
        let terms = |f: &Polynomial<Rationals>| {
            Vec::from_iter(f.terms().map(|(m, c)| (m.to_vec(), rounded(c))))
        };
        Self::new(
            ideal.ambient().names(),
            ideal.generators().iter().chain(ideal.ring().relations()).map(terms),
        )
    }

    /// Reads the coordinates of a point, such as `0.5, 1e-3 - 2*i`.
    pub fn parse_point(&self, text: &str) -> Result<Vec<Complex>> {
        let point = Vec::from_iter(
            Self::parse([""; 0], text)?.polynomials.iter().map(|f| f.coefficient(&[])),
        );
        check_length("coordinates", self.names.len(), point.len())?;
        Ok(point)
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The polynomials.
    pub fn polynomials(&self) -> &[NumericalPolynomial] {
        &self.polynomials
    }
}
