//! Monomial ideals, by their minimal generators.

use std::fmt;

use multirees_macros::interruptible;
use multirees_rings::{BigInt, Control, checkpoint};
use num_traits::Zero;

use crate::error::check_length;
use crate::limits::check_exponents;
use crate::monomial::support_mask;
use crate::{Grading, Monomial, PolyError};

const MOST_MONOMIALS: usize = 20_000_000;

/// A monomial ideal. It needs no coefficients and no names, only a number of variables.
///
/// ```
/// use multirees_poly::MonomialIdeal;
///
/// let ideal = MonomialIdeal::new(2, [[2, 0], [1, 1], [0, 3], [2, 2]])?;
/// assert_eq!(ideal.generators().len(), 3);
/// assert_eq!(ideal.colength()?, Some(4.into()));
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialIdeal {
    variables: usize,
    generators: Vec<Monomial>,
}

/// The minimal ones among `monomials`, by degree and then lexicographically.
pub(crate) fn minimalize(monomials: impl IntoIterator<Item = Monomial>) -> Vec<Monomial> {
    let with_degree = |monomial: Monomial| {
        checkpoint(monomial.len());
        (monomial.degree(), monomial)
    };
    let mut sorted = Vec::from_iter(monomials.into_iter().map(with_degree));
    sorted.sort_unstable_by(|a, b| {
        checkpoint(1);
        a.cmp(b)
    });
    sorted.dedup();
    let (mut minimal, mut masks) = (Vec::<Monomial>::new(), Vec::new());
    let (mut current_degree, mut lower) = (0, 0);
    for (degree, monomial) in sorted {
        if degree > current_degree {
            (current_degree, lower) = (degree, minimal.len());
        }
        checkpoint(lower + monomial.len());
        let mask = support_mask(&monomial);
        let divides = |(g, known): (&Monomial, &u64)| known & !mask == 0 && g.divides(&monomial);
        if !minimal[..lower].iter().zip(&masks).any(divides) {
            minimal.push(monomial);
            masks.push(mask);
        }
    }
    minimal
}

fn check_list(what: &'static str, count: usize, variables: usize) -> Result<(), PolyError> {
    if count > MOST_MONOMIALS {
        return Err(PolyError::TooLarge(what));
    }
    check_exponents(what, count, variables)
}

impl MonomialIdeal {
    /// The ideal that these exponent vectors generate.
    ///
    /// # Errors
    /// If one does not have `variables` entries.
    pub fn new(
        variables: usize,
        generators: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, PolyError> {
        let generators: Vec<_> =
            generators.into_iter().map(|m| Monomial::from(m.as_ref())).collect();
        generators.iter().try_for_each(|m| check_length("exponents", variables, m.len()))?;
        Ok(Self { variables, generators: minimalize(generators) })
    }

    /// [`new`](Self::new) under a control.
    ///
    /// # Errors
    /// As `new`, or if it is interrupted.
    pub fn new_with(
        variables: usize,
        generators: impl IntoIterator<Item = impl AsRef<[u32]>>,
        control: &Control,
    ) -> Result<Self, PolyError> {
        control.run(|| Self::new(variables, generators))?
    }

    fn generated_by(&self, generators: impl IntoIterator<Item = Monomial>) -> Self {
        Self { variables: self.variables, generators: minimalize(generators) }
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The minimal generators, by increasing degree.
    pub fn generators(&self) -> &[Monomial] {
        &self.generators
    }

    /// Whether this is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.generators.first().is_some_and(|m| m.degree() == 0)
    }

    /// Whether the monomial with these exponents lies in the ideal.
    pub fn contains(&self, exponents: &[u32]) -> bool {
        checkpoint(self.generators.len());
        exponents.len() == self.variables && self.generators.iter().any(|g| g.divides(exponents))
    }

    /// The sum.
    ///
    /// # Errors
    /// If the numbers of variables differ.
    pub fn sum(&self, other: &Self) -> Result<Self, PolyError> {
        check_length("variables", self.variables, other.variables)?;
        Ok(self.generated_by(self.generators.iter().chain(&other.generators).cloned()))
    }

    fn pairwise(
        &self,
        other: &Self,
        combine: impl Fn(&Monomial, &Monomial) -> Result<Monomial, PolyError>,
    ) -> Result<Self, PolyError> {
        check_length("variables", self.variables, other.variables)?;
        let count = self.generators.len().saturating_mul(other.generators.len());
        check_list("the monomial ideal", count, self.variables)?;
        let mut combined = Vec::with_capacity(count);
        for a in &self.generators {
            checkpoint(other.generators.len() * self.variables);
            for b in &other.generators {
                combined.push(combine(a, b)?);
            }
        }
        Ok(self.generated_by(combined))
    }

    /// The product.
    ///
    /// # Errors
    /// If the numbers of variables differ, an exponent overflows, or the result is too large.
    pub fn product(&self, other: &Self) -> Result<Self, PolyError> {
        self.pairwise(other, |a, b| a.checked_mul(b))
    }

    /// [`product`](Self::product) under a control.
    ///
    /// # Errors
    /// As `product`, or if it is interrupted.
    pub fn product_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.product(other))?
    }

    /// The intersection.
    ///
    /// # Errors
    /// If the numbers of variables differ, or the result is too large.
    pub fn intersection(&self, other: &Self) -> Result<Self, PolyError> {
        self.pairwise(other, |a, b| Ok(a.lcm(b)))
    }

    /// [`intersection`](Self::intersection) under a control.
    ///
    /// # Errors
    /// As `intersection`, or if it is interrupted.
    pub fn intersection_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.intersection(other))?
    }

    /// The quotient `self : other`.
    ///
    /// # Errors
    /// If the numbers of variables differ, or the result is too large.
    pub fn quotient(&self, other: &Self) -> Result<Self, PolyError> {
        check_length("variables", self.variables, other.variables)?;
        let unit = self.generated_by([Monomial::one(self.variables)]);
        other.generators.iter().try_fold(unit, |result, divisor| {
            result
                .intersection(&self.generated_by(self.generators.iter().map(|g| g.colon(divisor))))
        })
    }

    /// [`quotient`](Self::quotient) under a control.
    ///
    /// # Errors
    /// As `quotient`, or if it is interrupted.
    pub fn quotient_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.quotient(other))?
    }

    /// The saturation `self : other^∞`.
    ///
    /// # Errors
    /// If the numbers of variables differ, or the result is too large.
    pub fn saturation(&self, other: &Self) -> Result<Self, PolyError> {
        self.quotient(&other.with_nonzero_exponents(u32::MAX))
    }

    /// [`saturation`](Self::saturation) under a control.
    ///
    /// # Errors
    /// As `saturation`, or if it is interrupted.
    pub fn saturation_with(&self, other: &Self, control: &Control) -> Result<Self, PolyError> {
        control.run(|| self.saturation(other))?
    }

    /// The radical.
    #[must_use]
    pub fn radical(&self) -> Self {
        self.with_nonzero_exponents(1)
    }

    fn with_nonzero_exponents(&self, value: u32) -> Self {
        let flatten = |m: &Monomial| m.iter().map(|&e| e.min(1) * value).collect();
        self.generated_by(self.generators.iter().map(flatten))
    }

    /// Whether only finitely many monomials lie outside, as for the unit ideal.
    pub fn has_finite_colength(&self) -> bool {
        let pure_powers = self.generators.iter().filter(|m| m.support().count() == 1);
        self.is_unit() || pure_powers.count() == self.variables
    }

    /// The Krull dimension of the quotient ring, or `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension_with(&Control::new()).expect("degrees are at most the number of variables")
    }

    /// [`dimension`](Self::dimension) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    #[interruptible]
    pub fn dimension_with(&self, control: &Control) -> Result<Option<usize>, PolyError> {
        Ok(self
            .radical()
            .first_moment(control)?
            .map(|(codimension, _)| self.variables - codimension))
    }

    /// The number of monomials outside the ideal, or `None` if there are infinitely many.
    ///
    /// # Errors
    /// If a degree overflows.
    pub fn colength(&self) -> Result<Option<BigInt>, PolyError> {
        self.colength_with(&Control::new())
    }

    /// [`colength`](Self::colength) under a control.
    ///
    /// # Errors
    /// As `colength`, or if it is interrupted.
    #[interruptible]
    pub fn colength_with(&self, control: &Control) -> Result<Option<BigInt>, PolyError> {
        if !self.has_finite_colength() {
            return Ok(None);
        }
        Ok(Some(self.first_moment(control)?.map_or(BigInt::ZERO, |(_, degree)| degree)))
    }

    /// The order and first coefficient of N(1 - z) in the standard grading, which are the
    /// codimension and the degree. `None` for the unit ideal.
    fn first_moment(&self, control: &Control) -> Result<Option<(usize, BigInt)>, PolyError> {
        let mut terms = self.k_polynomial_with(&Grading::standard(self.variables), control)?;
        for order in 0..=self.variables {
            let coefficient: BigInt = terms.values().sum();
            if !coefficient.is_zero() {
                return Ok(Some((order, coefficient)));
            }
            terms.iter_mut().for_each(|(d, c)| *c = &*c * (order as i64 - d[0]) / (order + 1));
        }
        Ok(None)
    }

    /// The monomials outside the ideal, in lexicographic order.
    ///
    /// # Errors
    /// If they are infinitely many, more than twenty million, or beyond the [limits](crate::limits).
    pub fn standard_monomials(&self) -> Result<Vec<Monomial>, PolyError> {
        let count = self.colength()?.ok_or(PolyError::NotZeroDimensional)?;
        let count = count.try_into().unwrap_or(usize::MAX);
        check_list("the list of standard monomials", count, self.variables)?;
        let (mut found, mut monomial) = (Vec::new(), Monomial::one(self.variables));
        // An odometer that carries whenever it enters the ideal.
        let mut outside = !self.is_unit();
        while outside {
            found.push(monomial.clone());
            outside = (0..self.variables).rev().any(|i| {
                monomial[i] += 1;
                let inside = self.contains(&monomial);
                monomial[i] *= u32::from(!inside);
                !inside
            });
        }
        Ok(found)
    }

    /// [`standard_monomials`](Self::standard_monomials) under a control.
    ///
    /// # Errors
    /// As `standard_monomials`, or if it is interrupted.
    pub fn standard_monomials_with(&self, control: &Control) -> Result<Vec<Monomial>, PolyError> {
        control.run(|| self.standard_monomials())?
    }
}

/// As a list of exponent vectors.
impl fmt::Display for MonomialIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.generators.iter().map(|m| &m[..])).finish()
    }
}
