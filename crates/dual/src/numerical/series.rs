//! Truncated power series whose coefficients carry a bound on their error.

use std::collections::BTreeMap;
use std::ops::{Add, Mul};

use hashbrown::HashMap;
use multirees_poly::Monomial;
use multirees_rings::Control;

use super::Complex;
use super::tuning::{EXTRA_ITERATIONS, MOST_PRODUCTS};
use crate::layer::over;
use crate::{DualError, Result};

/// A number that is known up to `error`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ball {
    pub(super) value: Complex,
    pub(super) error: f64,
}

impl Ball {
    fn exact(x: f64) -> Self {
        Self { value: x.into(), error: 0.0 }
    }

    fn rounded(value: Complex, error: f64) -> Self {
        Self { value, error: error + f64::EPSILON * value.l1_norm() }
    }

    /// The error must be small beside the value.
    fn inverse(self) -> Self {
        let size = self.value.norm();
        Self::rounded(self.value.finv(), self.error / size / size)
    }
}

impl Add for Ball {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Mul for Ball {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.value.l1_norm(), other.value.l1_norm());
        Self::rounded(self.value * other.value, self.error * (b + other.error) + a * other.error)
    }
}

/// Terms with distinct monomials, by increasing degree.
#[derive(Clone, Debug, Default)]
pub(super) struct Series(Vec<(Monomial, Ball)>);

impl Series {
    pub(super) fn new(terms: impl IntoIterator<Item = (Monomial, Ball)>) -> Self {
        let mut terms = Vec::from_iter(terms);
        terms.sort_unstable_by(|(a, _), (b, _)| (a.degree(), &**a).cmp(&(b.degree(), &**b)));
        Self(terms)
    }

    pub(super) fn terms(&self) -> &[(Monomial, Ball)] {
        &self.0
    }

    pub(super) fn derivative(&self, k: usize) -> Self {
        let terms = self.0.iter().filter(|(m, _)| m[k] > 0);
        Self::new(terms.map(|(m, c)| (over(m, k), *c * Ball::exact(m[k].into()))))
    }

    pub(super) fn evaluate(&self, point: &[Ball]) -> Ball {
        let term = |(m, c): &(Monomial, Ball)| {
            m.support().fold(*c, |c, k| (0..m[k]).fold(c, |c, _| c * point[k]))
        };
        self.0.iter().map(term).fold(Ball::default(), Add::add)
    }
}

/// Operations on series up to an order, within a limit on their total work.
pub(super) struct Arithmetic<'a> {
    pub(super) order: u64,
    products: usize,
    control: &'a Control,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { order: 0, products: 0, control }
    }

    pub(super) fn spend(&mut self, products: usize) -> Result<()> {
        self.control.check()?;
        self.products += products;
        if self.products > MOST_PRODUCTS {
            return Err(DualError::too_large("the deflation"));
        }
        Ok(())
    }

    /// `sum + f g`.
    fn add_product(&mut self, sum: Series, f: &Series, g: &Series) -> Result<Series> {
        let mut sum = HashMap::<_, _>::from_iter(sum.0);
        for (a, c) in &f.0 {
            let count = g.0.partition_point(|(b, _)| a.degree() + b.degree() <= self.order);
            self.spend(1 + count)?;
            for (b, d) in &g.0[..count] {
                let entry = sum.entry(a.checked_mul(b)?).or_default();
                *entry = *entry + *c * *d;
            }
        }
        Ok(Series::new(sum))
    }

    /// `f` with `value` in place of variable `k`, by Horner's rule.
    pub(super) fn substitute(&mut self, f: &Series, k: usize, value: &Series) -> Result<Series> {
        self.spend(1 + f.0.len())?;
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for (monomial, c) in &f.0 {
            let mut rest = monomial.clone();
            parts.entry(std::mem::take(&mut rest[k])).or_default().push((rest, *c));
        }
        let mut sum = Series::default();
        for exponent in (0..=parts.keys().last().copied().unwrap_or(0)).rev() {
            let part = Series(parts.remove(&exponent).unwrap_or_default());
            sum = self.add_product(part, &sum, value)?;
        }
        Ok(sum)
    }

    /// The implicit function that `f` = 0 defines for variable `k`, whose linear term `slope` must
    /// dominate. Each iteration gains one order.
    pub(super) fn solve(&mut self, f: &Series, k: usize, slope: Ball) -> Result<Series> {
        let factor = slope.inverse() * Ball::exact(-1.0);
        let others = f.0.iter().filter(|(m, _)| m[k] != 1 || m.degree() != 1);
        let map = Series(others.map(|(m, c)| (m.clone(), *c * factor)).collect());
        let (mut value, mut changes) = (Series::default(), Vec::new());
        for _ in 0..self.order + EXTRA_ITERATIONS {
            let next = self.substitute(&map, k, &value)?;
            let last = HashMap::<_, _>::from_iter(std::mem::replace(&mut value, next).0);
            let change = |(m, c): &(Monomial, Ball)| {
                (c.value - last.get(m).map_or(Complex::ZERO, |old| old.value)).norm()
            };
            changes = value.0.iter().map(change).collect();
            if value.0.iter().zip(&changes).all(|((_, c), change)| *change <= c.error) {
                break;
            }
        }
        value.0.iter_mut().zip(changes).for_each(|((_, c), change)| c.error += change);
        Ok(value)
    }
}
