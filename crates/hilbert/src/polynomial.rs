//! The Hilbert polynomial of a standard multigrading.

use std::collections::BTreeMap;
use std::fmt;

use multirees_macros::interruptible;
use multirees_poly::{Monomial, PolyError, PolyRing, Polynomial};
use multirees_rings::{BigInt, Control, Integers, Rationals, Ring, checkpoint};
use num_traits::One;

use crate::HilbertError;
use crate::error::check_degree;
use crate::laurent::{MOST_TERMS, variable_names};

/// The polynomial that the Hilbert function equals once every entry of the degree is large.
///
/// It is held in the binomial form, the sum of aᵤ C(m₁ + u₁, u₁) ... C(mₖ + uₖ, uₖ), and
/// prints expanded, in `m` or `m1, ..., mk`. The aᵤ of top degree are the mixed multiplicities.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertPolynomial {
    pub(crate) rank: usize,
    pub(crate) coefficients: BTreeMap<Vec<usize>, BigInt>,
}

/// C(m + u, u) as a polynomial in m.
pub(crate) fn rising_binomial(m: &BigInt, u: usize) -> BigInt {
    (1..=u).fold(BigInt::one(), |product, i| Integers.mul(&product, &(m + i)) / i)
}

/// The coefficients, constant term first, of `top`! times the sum of aᵤ C(m + u, u), by Horner's rule.
fn in_powers(line: &BTreeMap<usize, BigInt>, top: usize) -> Vec<BigInt> {
    // After the step for u, `factor` is top! / u!.
    let (mut sum, mut factor) = (Vec::<BigInt>::new(), BigInt::one());
    for u in (0..=top).rev() {
        if !sum.is_empty() {
            checkpoint(sum.len() * factor.iter_u64_digits().len());
            sum.insert(0, BigInt::ZERO);
            for k in 1..sum.len() {
                let carried = &sum[k] * (u + 1);
                sum[k - 1] += carried;
            }
        }
        if let Some(a) = line.get(&u) {
            sum.resize(sum.len().max(1), BigInt::ZERO);
            sum[0] += a * &factor;
        }
        factor *= u.max(1);
    }
    sum
}

impl HilbertPolynomial {
    /// Each u with a nonzero aᵤ, and that aᵤ.
    pub fn binomial_terms(&self) -> impl ExactSizeIterator<Item = (&[usize], &BigInt)> {
        self.coefficients.iter().map(|(u, a)| (&u[..], a))
    }

    /// The coefficient aᵤ of the binomial form. An index of the wrong length gives zero;
    /// [`checked_binomial_coefficient`](Self::checked_binomial_coefficient) refuses it.
    pub fn binomial_coefficient(&self, u: &[usize]) -> BigInt {
        self.coefficients.get(u).cloned().unwrap_or_default()
    }

    /// The [coefficient](Self::binomial_coefficient) aᵤ of the binomial form.
    ///
    /// # Errors
    /// If u has another length than a degree.
    pub fn checked_binomial_coefficient(&self, u: &[usize]) -> Result<BigInt, HilbertError> {
        check_degree(self.rank, u)?;
        Ok(self.binomial_coefficient(u))
    }

    /// The total degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.keys().map(|u| u.iter().sum()).max()
    }

    /// The value at a degree.
    ///
    /// # Errors
    /// If the degree has the wrong length.
    pub fn evaluate(&self, degree: &[i64]) -> Result<BigInt, HilbertError> {
        check_degree(self.rank, degree)?;
        let term = |(u, a): (&Vec<usize>, &BigInt)| {
            a * u
                .iter()
                .zip(degree)
                .map(|(&u, &m)| rising_binomial(&m.into(), u))
                .product::<BigInt>()
        };
        Ok(self.coefficients.iter().map(term).sum())
    }

    /// The expanded form.
    pub fn expanded(&self) -> Polynomial<Rationals> {
        self.expand(usize::MAX).expect("no limit is set")
    }

    /// [`expanded`](Self::expanded) under a control.
    ///
    /// # Errors
    /// If it has more than five million terms, or is interrupted.
    #[interruptible]
    pub fn expanded_with(&self, control: &Control) -> Result<Polynomial<Rationals>, HilbertError> {
        self.expand(MOST_TERMS).ok_or(PolyError::TooLarge("the expanded Hilbert polynomial").into())
    }

    /// Goes from binomials to powers in one variable after the other, over a common denominator.
    fn expand(&self, most_terms: usize) -> Option<Polynomial<Rationals>> {
        let (mut terms, mut denominator) = (self.coefficients.clone(), BigInt::one());
        for variable in 0..self.rank {
            let top = terms.keys().map(|u| u[variable]).max().unwrap_or(0);
            let mut lines = BTreeMap::<_, BTreeMap<_, _>>::new();
            for (mut u, a) in std::mem::take(&mut terms) {
                let place = std::mem::take(&mut u[variable]);
                lines.entry(u).or_default().insert(place, a);
            }
            for (mut u, line) in lines {
                for (power, c) in in_powers(&line, top).into_iter().enumerate() {
                    u[variable] = power;
                    terms.insert(u.clone(), c);
                }
                if terms.len() > most_terms {
                    return None;
                }
            }
            denominator = (1..=top).fold(denominator, |product, i| product * i);
        }
        let ring =
            PolyRing::new(Rationals, variable_names('m', self.rank)).expect("the names are valid");
        let term = |(u, c): (Vec<usize>, BigInt)| {
            let coefficient = Rationals.fraction(c, denominator.clone()).unwrap_or_default();
            (Monomial::from_iter(u.into_iter().map(|e| e as u32)), coefficient)
        };
        Some(
            ring.polynomial(terms.into_iter().map(term)).expect("each index has the rank's length"),
        )
    }
}

impl fmt::Display for HilbertPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expanded().fmt(f)
    }
}
