//! The Hilbert polynomial of a standard multigrading.

use std::collections::BTreeMap;
use std::fmt;

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{BigInt, Rationals, Ring};
use num_traits::One;

use crate::HilbertError;
use crate::laurent::variable_names;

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
    (1..=u).fold(BigInt::one(), |product, i| product * (m + i) / i)
}

impl HilbertPolynomial {
    /// Each u with a nonzero aᵤ, and that aᵤ.
    pub fn binomial_terms(&self) -> impl ExactSizeIterator<Item = (&[usize], &BigInt)> {
        self.coefficients.iter().map(|(u, a)| (&u[..], a))
    }

    /// The coefficient aᵤ of the binomial form.
    pub fn binomial_coefficient(&self, u: &[usize]) -> BigInt {
        self.coefficients.get(u).cloned().unwrap_or_default()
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
        crate::series::check_degree(self.rank, degree)?;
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
        let ring =
            PolyRing::new(Rationals, variable_names('m', self.rank)).expect("the names are valid");
        let variables = ring.variables();
        let term = |(u, a): (&Vec<usize>, &BigInt)| {
            let factors = variables.iter().zip(u).flat_map(|(m, &u)| (1..=u).map(move |i| (m, i)));
            factors.fold(ring.constant(Rationals.integer(a)), |product, (m, i)| {
                product * (m + i).scale(&Rationals.fraction(1, i).unwrap_or_default())
            })
        };
        ring.sum(self.coefficients.iter().map(term)).expect("the terms belong to the ring")
    }
}

impl fmt::Display for HilbertPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expanded().fmt(f)
    }
}
