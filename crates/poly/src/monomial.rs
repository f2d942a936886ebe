//! Monomials as exponent vectors.

use std::borrow::Borrow;
use std::ops::{Deref, DerefMut};

use multirees_rings::checkpoint;
use smallvec::SmallVec;

use crate::PolyError;
use crate::limits::check_exponents;

/// An exponent vector, which derefs to `[u32]`.
///
/// Operations on two monomials expect equally many variables. `Ord` is lexicographic; for other
/// orders see [`MonomialOrder::compare`](crate::MonomialOrder::compare).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u32; 8]>);

pub(crate) fn total_degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// A bit for each variable that occurs, so that most failed divisions cost one comparison.
pub(crate) fn support_mask(exponents: &[u32]) -> u64 {
    exponents.iter().enumerate().fold(0, |mask, (i, &e)| mask | u64::from(e > 0) << (i % 64))
}

impl Monomial {
    /// The monomial 1.
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    /// The variable `index` to the power `exponent`.
    pub fn power(variables: usize, index: usize, exponent: u32) -> Self {
        (0..variables).map(|i| if i == index { exponent } else { 0 }).collect()
    }

    /// All monomials of a total degree, in lexicographic order.
    ///
    /// # Errors
    /// If there are more than five million, or they exceed the [limits](crate::limits).
    pub fn of_degree(variables: usize, degree: u32) -> Result<Vec<Self>, PolyError> {
        let count: f64 =
            (1..variables).map(|i| (f64::from(degree) + i as f64) / i as f64).product();
        if count > 5e6 {
            return Err(PolyError::TooLarge("the list of monomials"));
        }
        check_exponents("the list of monomials", count as usize, variables)?;
        let Some(last) = variables.checked_sub(1) else {
            return Ok(Vec::from_iter((degree == 0).then(|| Self::one(0))));
        };
        // One unit moves left from the last variable that occurs, and its others go to the end.
        let successor = |monomial: &Self| {
            checkpoint(variables);
            let (i, mut next) = (monomial.support().last().filter(|&i| i > 0)?, monomial.clone());
            next[i - 1] += 1;
            next[last] = std::mem::take(&mut next[i]) - 1;
            Some(next)
        };
        Ok(std::iter::successors(Some(Self::power(variables, last, degree)), successor).collect())
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u64 {
        total_degree(self)
    }

    /// The indices of the variables that occur.
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.len()).filter(|&i| self[i] > 0)
    }

    /// Whether this monomial divides `other`.
    pub fn divides(&self, other: &[u32]) -> bool {
        divides(self, other)
    }

    /// The least common multiple.
    #[must_use]
    pub fn lcm(&self, other: &[u32]) -> Self {
        self.iter().zip(other).map(|(a, b)| *a.max(b)).collect()
    }

    /// The greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &[u32]) -> Self {
        self.iter().zip(other).map(|(a, b)| *a.min(b)).collect()
    }

    /// This monomial divided by its gcd with `other`.
    #[must_use]
    pub fn colon(&self, other: &[u32]) -> Self {
        self.iter().zip(other).map(|(a, b)| a.saturating_sub(*b)).collect()
    }

    /// The product.
    ///
    /// # Errors
    /// If an exponent overflows.
    pub fn checked_mul(&self, other: &[u32]) -> Result<Self, PolyError> {
        let sums = self.iter().zip(other).map(|(a, b)| a.checked_add(*b));
        sums.collect::<Option<_>>().ok_or(PolyError::ExponentOverflow)
    }
}

impl Deref for Monomial {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.0
    }
}

impl DerefMut for Monomial {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

impl AsRef<[u32]> for Monomial {
    #[inline]
    fn as_ref(&self) -> &[u32] {
        self
    }
}

impl Borrow<[u32]> for Monomial {
    #[inline]
    fn borrow(&self) -> &[u32] {
        self
    }
}

impl From<&[u32]> for Monomial {
    #[inline]
    fn from(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }
}

impl<const N: usize> From<[u32; N]> for Monomial {
    #[inline]
    fn from(exponents: [u32; N]) -> Self {
        exponents[..].into()
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}
