//! Polynomials with complex floating-point coefficients.

use std::fmt;
use std::sync::Arc;

use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder};
use num_traits::Zero;

use super::Complex;
use crate::error::check_length;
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
        let mut sums = HashMap::<_, Complex>::new();
        for (monomial, c) in terms {
            check_length("exponents", names.len(), monomial.len())?;
            *sums.entry(monomial).or_default() += c;
        }
        let mut terms = Vec::from_iter(sums.into_iter().filter(|(_, c)| !c.is_zero()));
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
