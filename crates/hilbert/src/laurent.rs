//! Integer Laurent polynomials: numerators and multidegrees.

use std::collections::BTreeMap;
use std::fmt;

use multirees_poly::PolyError;
use multirees_poly::limits::MOST_EXPONENTS;
use multirees_rings::text::SumWriter;
use multirees_rings::{BigInt, Integers, checkpoint};
use num_traits::{One, Zero};

pub(crate) const MOST_TERMS: usize = 5_000_000;

/// A Laurent polynomial with integer coefficients in `t`, or in `t1, ..., tk`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LaurentPolynomial(BTreeMap<Vec<i64>, BigInt>);

impl LaurentPolynomial {
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Vec<i64>, BigInt)>) -> Self {
        let mut sums = BTreeMap::<_, BigInt>::new();
        for (exponents, c) in terms {
            checkpoint(1 + exponents.len());
            *sums.entry(exponents).or_default() += c;
        }
        sums.retain(|_, c| !c.is_zero());
        Self(sums)
    }

    /// The exponents and coefficients of the nonzero terms, in lexicographic order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[i64], &BigInt)> {
        self.0.iter().map(|(exponents, c)| (&exponents[..], c))
    }

    /// The coefficient of a monomial. A list of the wrong length gives zero;
    /// [`checked_coefficient`](Self::checked_coefficient) refuses it.
    pub fn coefficient(&self, exponents: &[i64]) -> BigInt {
        self.0.get(exponents).cloned().unwrap_or_default()
    }

    /// The [coefficient](Self::coefficient) of a monomial.
    ///
    /// # Errors
    /// If the terms have another number of exponents.
    pub fn checked_coefficient(&self, exponents: &[i64]) -> Result<BigInt, PolyError> {
        let (found, expected) = (exponents.len(), self.0.keys().next().map(Vec::len));
        match expected {
            Some(expected) if expected != found => {
                Err(PolyError::Length { what: "exponents", expected, found })
            }
            _ => Ok(self.coefficient(exponents)),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The power series N(1 - z), as far as the exponent of each zᵢ is at most `largest[i]` and
    /// the total degree is at most `total`.
    pub(crate) fn around_one(&self, largest: &[i64], total: i64) -> Result<Self, PolyError> {
        let mut result = self.clone();
        for (i, &largest) in largest.iter().enumerate() {
            let mut terms = BTreeMap::<_, BigInt>::new();
            for (mut exponents, mut c) in result.0 {
                let (power, spent) = (exponents[i], exponents[..i].iter().sum::<i64>());
                for order in 0..=largest.min(total - spent) {
                    checkpoint(exponents.len() + c.iter_u64_digits().len());
                    exponents[i] = order;
                    *terms.entry(exponents.clone()).or_default() += &c;
                    c = c * (BigInt::from(order) - power) / (order + 1);
                    if c.is_zero() {
                        break;
                    }
                }
                if terms.len() > MOST_TERMS.min(MOST_EXPONENTS / (2 * exponents.len())) {
                    return Err(PolyError::TooLarge("the expansion of the Hilbert numerator"));
                }
            }
            result = Self::from_terms(terms);
        }
        Ok(result)
    }

    /// The quotient by 1 - t^step for a nonzero step, if it is exact and not huge. Along each line
    /// in that direction its coefficients are the partial sums.
    pub(crate) fn without_factor(&self, step: &[i64]) -> Option<Self> {
        let axis = step.iter().position(|&s| s != 0)?;
        let moved = |point: &[i64], steps: i64| -> Option<Vec<i64>> {
            point.iter().zip(step).map(|(p, s)| p.checked_add(s.checked_mul(steps)?)).collect()
        };
        let mut lines = BTreeMap::<_, BTreeMap<i64, _>>::new();
        for (exponents, c) in &self.0 {
            checkpoint(exponents.len());
            let place = exponents[axis].checked_div_euclid(step[axis])?;
            lines.entry(moved(exponents, place.checked_neg()?)?).or_default().insert(place, c);
        }
        let mut terms = Vec::new();
        for (origin, line) in &lines {
            line.values().copied().sum::<BigInt>().is_zero().then_some(())?;
            let mut sum = BigInt::ZERO;
            for ((&from, c), &to) in line.iter().zip(line.keys().skip(1)) {
                sum += *c;
                if !sum.is_zero() {
                    (to.abs_diff(from) <= (MOST_TERMS - terms.len()) as u64).then_some(())?;
                    (from..to).try_for_each(|place| {
                        checkpoint(origin.len());
                        moved(origin, place).map(|point| terms.push((point, sum.clone())))
                    })?;
                }
            }
        }
        Some(Self::from_terms(terms))
    }

    pub(crate) fn is_single_positive_term(&self) -> bool {
        self.0.len() <= 1 && self.0.values().all(|c| *c >= BigInt::one())
    }
}

/// The names `t`, or `t1, ..., tk`.
pub(crate) fn variable_names(letter: char, count: usize) -> Vec<String> {
    (1..=count)
        .map(|i| if count == 1 { letter.to_string() } else { format!("{letter}{i}") })
        .collect()
}

pub(crate) fn monomial_text(exponents: &[i64]) -> String {
    checkpoint(exponents.len());
    let powers =
        variable_names('t', exponents.len()).into_iter().zip(exponents).filter(|(_, e)| **e != 0);
    let powers: Vec<_> =
        powers.map(|(name, &e)| if e == 1 { name } else { format!("{name}^{e}") }).collect();
    powers.join("*")
}

/// By increasing total degree.
impl fmt::Display for LaurentPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms: Vec<_> = self.0.iter().rev().collect();
        terms.sort_by_key(|(exponents, _)| exponents.iter().map(|&e| i128::from(e)).sum::<i128>());
        let mut text = String::new();
        let mut sum = SumWriter::new(&mut text, true);
        terms
            .into_iter()
            .for_each(|(exponents, c)| sum.term(&Integers, c, &monomial_text(exponents)));
        sum.finish();
        f.pad(&text)
    }
}
