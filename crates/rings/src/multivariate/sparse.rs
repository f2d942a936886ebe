//! Sparse polynomials over an integral domain, with terms in descending lexicographic order.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::support::{Exponents, Layout, Support};
use crate::{Ring, checkpoint};

pub(super) type Poly<K> = Sparse<<K as Ring>::Element>;

/// No coefficient is zero. A single term in at most 16 variables allocates nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sparse<C> {
    pub(super) support: Support,
    pub(super) coefficients: SmallVec<[C; 1]>,
}

impl<C: Clone> Sparse<C> {
    pub(super) fn zero() -> Self {
        Self { support: Support::new(Layout::CONSTANT), coefficients: SmallVec::new() }
    }

    pub(super) fn new(support: Support, coefficients: impl Into<SmallVec<[C; 1]>>) -> Self {
        let coefficients = coefficients.into();
        debug_assert_eq!(support.len(), coefficients.len());
        Self { support: support.canonical(), coefficients }
    }

    pub(super) fn constant<K: Ring<Element = C>>(k: &K, c: C) -> Self {
        if k.is_zero(&c) {
            return Self::zero();
        }
        Self { support: Support::one(), coefficients: smallvec![c] }
    }

    /// The term with a nonzero coefficient.
    pub(super) fn term(exponents: &[u64], c: C) -> Self {
        let mut support = Support::new(Layout::for_degrees(exponents));
        support.push(exponents.iter().copied().enumerate());
        Self { support, coefficients: smallvec![c] }
    }

    /// The sum of terms in any order. `exponents` has equally many entries for each.
    pub(super) fn with_terms<K: Ring<Element = C>>(k: &K, exponents: &[u64], values: &[C]) -> Self {
        let Some(count) = exponents.len().checked_div(values.len()) else { return Self::zero() };
        checkpoint(exponents.len());
        let row = |term: usize| &exponents[term * count..][..count];
        let mut bounds: Exponents = smallvec![0; count];
        for term in 0..values.len() {
            bounds.iter_mut().zip(row(term)).for_each(|(bound, e)| *bound |= e);
        }
        let mut order = Vec::from_iter(0..values.len());
        order.sort_by(|&i, &j| row(j).cmp(row(i)));
        let mut support = Support::new(Layout::for_degrees(&bounds));
        let mut coefficients = Vec::with_capacity(values.len());
        for run in order.chunk_by(|&i, &j| row(i) == row(j)) {
            let sum = run[1..].iter().fold(values[run[0]].clone(), |s, &i| k.add(&s, &values[i]));
            if !k.is_zero(&sum) {
                support.push(row(run[0]).iter().copied().enumerate());
                coefficients.push(sum);
            }
        }
        Self::new(support, coefficients)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.support.len()
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub(super) fn is_constant(&self) -> bool {
        self.support.variables() == 0
    }

    #[inline]
    pub(super) fn is_one<K: Ring<Element = C>>(&self, k: &K) -> bool {
        self.is_constant() && !self.is_zero() && k.is_one(&self.coefficients[0])
    }

    /// The exponents of the first `count` variables, term after term.
    pub(super) fn exponents(&self, count: usize) -> Vec<u64> {
        checkpoint(self.len() * count);
        let mut exponents = vec![0; self.len() * count];
        for (term, row) in exponents.chunks_exact_mut(count.max(1)).enumerate() {
            self.support.unpack(term, row);
        }
        exponents
    }

    /// The polynomial with the exponents of the first `count` variables changed by `change`.
    pub(super) fn map_exponents<K: Ring<Element = C>>(
        &self,
        k: &K,
        count: usize,
        change: &dyn Fn(&mut [u64]),
    ) -> Self {
        let mut exponents = self.exponents(count);
        exponents.chunks_exact_mut(count).for_each(change);
        Self::with_terms(k, &exponents, &self.coefficients)
    }

    /// `change` must not give zero.
    pub(super) fn map(&self, change: impl FnMut(&C) -> C) -> Self {
        checkpoint(self.len());
        let coefficients = self.coefficients.iter().map(change).collect();
        Self { support: self.support.clone(), coefficients }
    }

    /// The product with a nonzero constant.
    pub(super) fn scale<K: Ring<Element = C>>(&self, k: &K, factor: &C) -> Self {
        if k.is_one(factor) { self.clone() } else { self.map(|c| k.mul(c, factor)) }
    }

    /// The coefficients as a polynomial in `variables`, from the leading one down. Each comes with
    /// the position of one of the terms that it is made of.
    pub(super) fn coefficients_in(&self, variables: &[usize]) -> Vec<(usize, Self)> {
        checkpoint(self.len());
        let [outer, inner] = self.support.separate(variables);
        let mut order = Vec::from_iter(0..self.len());
        order.sort_by(|&i, &j| outer.monomial(j).cmp(outer.monomial(i)));
        let collect = |run: &[usize]| {
            let mut support = Support::new(inner.layout());
            run.iter().for_each(|&term| support.push_packed(inner.monomial(term)));
            let coefficients = run.iter().map(|&term| self.coefficients[term].clone());
            (run[0], Self::new(support, SmallVec::from_iter(coefficients)))
        };
        order.chunk_by(|&i, &j| outer.monomial(i) == outer.monomial(j)).map(collect).collect()
    }

    /// The sum, or with `subtract` the difference.
    pub(super) fn combine<K: Ring<Element = C>>(
        &self,
        k: &K,
        other: &Self,
        subtract: bool,
    ) -> Self {
        let signed = |c: &C| if subtract { k.neg(c) } else { c.clone() };
        if other.is_zero() {
            return self.clone();
        }
        if self.is_zero() {
            return other.map(signed);
        }
        checkpoint(self.len() + other.len());
        let layout = self.support.layout().join(other.support.layout());
        let (left, right) = (self.support.in_layout(layout), other.support.in_layout(layout));
        let (a, b) = (&*self.coefficients, &*other.coefficients);
        let mut support = Support::new(layout);
        let mut coefficients = SmallVec::with_capacity(a.len().max(b.len()));
        let (mut i, mut j) = (0, 0);
        while i < a.len() || j < b.len() {
            let order = if i < a.len() && j < b.len() {
                left.monomial(i).cmp(right.monomial(j))
            } else {
                (i < a.len()).cmp(&(j < b.len()))
            };
            let (monomial, c) = match order {
                Ordering::Greater => (left.monomial(i), a[i].clone()),
                Ordering::Less => (right.monomial(j), signed(&b[j])),
                Ordering::Equal if subtract => (left.monomial(i), k.sub(&a[i], &b[j])),
                Ordering::Equal => (left.monomial(i), k.add(&a[i], &b[j])),
            };
            if order.is_ne() || !k.is_zero(&c) {
                support.push_packed(monomial);
                coefficients.push(c);
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        Self::new(support, coefficients)
    }

    pub(super) fn derivative<K: Ring<Element = C>>(&self, k: &K, variable: usize) -> Self {
        let mut support = Support::new(self.support.layout());
        let mut coefficients = Vec::new();
        for (term, exponent) in self.support.column(variable).enumerate().filter(|(_, e)| *e > 0) {
            let c = k.mul(&self.coefficients[term], &k.small_integer(exponent as i64));
            if !k.is_zero(&c) {
                let lowered = |v| (v, self.support.exponent(term, v) - u64::from(v == variable));
                support.push((0..self.support.variables()).map(lowered));
                coefficients.push(c);
            }
        }
        Self::new(support, coefficients)
    }
}

/// Multiplies each of `values` by the value of its monomial at `point`.
pub(super) fn evaluate_terms<K: Ring>(
    k: &K,
    support: &Support,
    point: &[K::Element],
    values: &mut [K::Element],
) {
    for (variable, &degree) in support.degrees(point.len()).iter().enumerate() {
        if degree == 0 {
            continue;
        }
        let table = powers(k, &point[variable], degree.min(4 * values.len() as u64) as usize);
        for (value, e) in values.iter_mut().zip(support.column(variable)).filter(|(_, e)| *e > 0) {
            *value = match table.get(e as usize) {
                Some(power) => k.mul(value, power),
                None => k.mul(value, &k.pow(&point[variable], e)),
            };
        }
    }
}

/// a⁰ to a^`degree`.
pub(super) fn powers<K: Ring>(k: &K, a: &K::Element, degree: usize) -> Vec<K::Element> {
    checkpoint(degree);
    let mut powers = Vec::with_capacity(degree + 1);
    powers.push(k.one());
    for exponent in 0..degree {
        powers.push(k.mul(&powers[exponent], a));
    }
    powers
}
