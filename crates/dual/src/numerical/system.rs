//! Systems with real or complex coefficients, and how they are read.

use std::collections::BTreeMap;
use std::sync::Arc;

use multirees_groebner::Ideal;
use multirees_macros::interruptible;
use multirees_poly::{Monomial, PolyRing, Polynomial};
use multirees_rings::{Control, Rationals};

use super::Complex;
use super::exact::{Exact, Precision};
use super::polynomial::NumericalPolynomial;
use crate::error::check_length;
use crate::{DualError, Result, Terms};

/// A list of polynomials with real or complex floating-point coefficients.
///
/// It keeps the coefficients as they were given, and notes how many digits they have. Integers,
/// fractions and short decimals such as 0.125 count as exact, and a decimal such as 1.41421356 as
/// rounded in its last place.
///
/// # Errors
/// A constructor fails if a name is unusable, text cannot be read, an exponent vector has the wrong
/// length, or a coefficient is not finite.
#[derive(Clone, Debug)]
pub struct NumericalSystem {
    pub(super) names: Arc<[String]>,
    polynomials: Vec<NumericalPolynomial>,
    pub(super) exact: Vec<Terms<Exact>>,
    pub(super) precision: Precision,
}

/// Systems are equal if they are after rounding.
impl PartialEq for NumericalSystem {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names && self.polynomials == other.polynomials
    }
}

/// Reads polynomials with Gaussian rational coefficients.
fn parse_exactly(names: &[String], text: &str, control: &Control) -> Result<Vec<Terms<Exact>>> {
    let is_name = |word: &str| names.iter().any(|name| name == word);
    // With a variable m, `im` is a product.
    let is_unit = |word: &&str| !(is_name(word) || *word == "im" && is_name("m"));
    let units = ["i", "I", "im"].into_iter().filter(is_unit);
    let ring = PolyRing::new(Rationals, names.iter().map(String::as_str).chain(units))?;
    Ok(ring.parse_list_with(text, control)?.iter().map(|f| complex_terms(f, names.len())).collect())
}

/// The terms in the first `variables`; each further variable is the imaginary unit.
fn complex_terms(f: &Polynomial<Rationals>, variables: usize) -> Terms<Exact> {
    let mut sums = BTreeMap::<_, Exact>::new();
    for (monomial, c) in f.terms() {
        let (exponents, units) = monomial.split_at(variables);
        sums.entry(Monomial::from(exponents))
            .or_default()
            .add(c, units.iter().map(|e| e % 4).sum());
    }
    sums.into_iter().filter(|(_, c)| !c.is_zero()).collect()
}

impl NumericalSystem {
    fn from_exact(
        names: Arc<[String]>,
        exact: Vec<Terms<Exact>>,
        precision: Precision,
    ) -> Result<Self> {
        let mut polynomials = Vec::new();
        for f in &exact {
            let terms = f.iter().map(|(monomial, c)| Ok((monomial.clone(), c.rounded()?)));
            polynomials
                .push(NumericalPolynomial::new(names.clone(), terms.collect::<Result<Vec<_>>>()?)?);
        }
        Ok(Self { names, polynomials, exact, precision })
    }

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
        let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
        let exact = |f: &NumericalPolynomial| {
            f.terms().map(|(monomial, c)| Ok((monomial.into(), Exact::decimal(c)?))).collect()
        };
        let exact = polynomials.iter().map(exact).collect::<Result<_>>()?;
        let parts = polynomials.iter().flat_map(|f| f.terms()).flat_map(|(_, c)| [c.re, c.im]);
        let precision = parts.map(Precision::of_float).max().unwrap_or_default();
        Ok(Self { names, polynomials, exact, precision })
    }

    /// Reads a list of polynomials as [`PolyRing::parse_list`] does, with `i`, `I` or `im` for the
    /// imaginary unit unless that is a variable. Arithmetic is exact.
    pub fn parse(names: impl IntoIterator<Item = impl AsRef<str>>, text: &str) -> Result<Self> {
        Self::parse_with(names, text, &Control::new())
    }

    /// [`parse`](Self::parse) under a control.
    #[interruptible]
    pub fn parse_with(
        names: impl IntoIterator<Item = impl AsRef<str>>,
        text: &str,
        control: &Control,
    ) -> Result<Self> {
        let names: Arc<[_]> = PolyRing::new(Rationals, names)?.names().into();
        let exact = parse_exactly(&names, text, control)?;
        Self::from_exact(names, exact, Precision::of_text(text))
    }

    /// The generators of an ideal over Q and the relations of its ring.
    pub fn from_ideal(ideal: &Ideal<Rationals>) -> Result<Self> {
        let names = ideal.ambient().names();
        let polynomials = ideal.generators().iter().chain(ideal.ring().relations());
        let exact = polynomials.map(|f| complex_terms(f, names.len())).collect();
        Self::from_exact(names.into(), exact, Precision::default())
    }

    /// The polynomials of this system and then those of `other`, with no rounding between. Fails if
    /// the two have different variables.
    pub fn chain(mut self, other: Self) -> Result<Self> {
        if self.names != other.names {
            return Err(DualError::MixedVariables);
        }
        self.polynomials.extend(other.polynomials);
        self.exact.extend(other.exact);
        self.precision = self.precision.max(other.precision);
        Ok(self)
    }

    /// Reads the coordinates of a point, such as `0.5, 1e-3 - 2*i`.
    pub fn parse_point(&self, text: &str) -> Result<Vec<Complex>> {
        self.parse_point_with(text, &Control::new())
    }

    /// [`parse_point`](Self::parse_point) under a control.
    #[interruptible]
    pub fn parse_point_with(&self, text: &str, control: &Control) -> Result<Vec<Complex>> {
        self.parse_point_exactly(text, control)?.iter().map(Exact::rounded).collect()
    }

    pub(super) fn parse_point_exactly(&self, text: &str, control: &Control) -> Result<Vec<Exact>> {
        let constant = |mut f: Terms<Exact>| f.pop().map(|(_, c)| c).unwrap_or_default();
        let point = Vec::from_iter(parse_exactly(&[], text, control)?.into_iter().map(constant));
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
