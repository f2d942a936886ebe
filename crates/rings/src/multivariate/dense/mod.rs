//! Dense polynomials in one variable, as lists with the constant term first.
//!
//! Results have no leading zeros, so that zero is the empty list. A divisor's leading coefficient
//! must be a unit.

mod modulus;
mod transform;

pub(super) use modulus::{Composition, Modulus};
pub(super) use transform::convolution;

use super::coefficients::{Coefficients, WordField};
use super::gcd::euclid;
use crate::{DynField, GaloisElement, GaloisField, Ring, checkpoint};

pub(super) type List<K> = Vec<<K as Ring>::Element>;

/// Coefficients with the two inner loops of dense arithmetic.
pub(super) trait Dense: Coefficients {
    /// `sums += c * g`, as far as both go.
    #[inline]
    fn add_multiple(&self, sums: &mut [Self::Sum], c: &Self::Element, g: &[Self::Element]) {
        sums.iter_mut().zip(g).for_each(|(sum, b)| self.accumulate(sum, c, b));
    }

    /// The length from which [`long_product`](Self::long_product) beats the schoolbook.
    fn long_length(&self) -> usize {
        32
    }

    /// A product in less than quadratic time. The default is Karatsuba's.
    fn long_product(&self, f: &[Self::Element], g: &[Self::Element]) -> List<Self> {
        let half = f.len().max(g.len()) / 2;
        let [(a, b), (c, d)] = [f, g].map(|f| f.split_at(half.min(f.len())));
        let (low, high) = (mul(self, a, c), mul(self, b, d));
        let both = mul(self, &add(self, a, b), &add(self, c, d));
        let middle = sub(self, &both, &add(self, &low, &high));
        let mut product = vec![self.zero(); f.len() + g.len() - 1];
        for (shift, part) in [(0, low), (half, middle), (2 * half, high)] {
            product.iter_mut().skip(shift).zip(part).for_each(|(sum, c)| *sum = self.add(sum, &c));
        }
        product
    }
}

impl Dense for WordField {
    #[inline]
    fn add_multiple(&self, sums: &mut [u128], c: &u64, g: &[u64]) {
        if self.modulus() >> 32 == 0 {
            // It takes 2³² such products to reach the limit of a sum.
            sums.iter_mut().zip(g).for_each(|(sum, b)| *sum += u128::from(c.wrapping_mul(*b)));
        } else {
            sums.iter_mut().zip(g).for_each(|(sum, b)| self.accumulate(sum, c, b));
        }
    }

    fn long_length(&self) -> usize {
        if self.modulus() >> 24 == 0 { 64 } else { 160 }
    }

    fn long_product(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let step =
            |rest: u64, word: u64| self.take(&mut (u128::from(rest) << 64 | u128::from(word)));
        let reduce = |words: [u64; 3]| match words {
            [low, 0, 0] => step(0, low),
            _ => words.into_iter().rev().fold(0, step),
        };
        convolution(f, g, self.modulus().ilog2() + 1).into_iter().map(reduce).collect()
    }
}

impl Coefficients for GaloisField {
    type Sum = GaloisElement;

    fn empty_sum(&self) -> GaloisElement {
        self.zero()
    }

    #[inline]
    fn accumulate(&self, sum: &mut GaloisElement, a: &GaloisElement, b: &GaloisElement) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    #[inline]
    fn take(&self, sum: &mut GaloisElement) -> GaloisElement {
        std::mem::take(sum)
    }
}

impl Dense for GaloisField {}

impl Dense for DynField {}

pub(super) fn trimmed<K: Ring>(k: &K, mut f: List<K>) -> List<K> {
    while f.last().is_some_and(|c| k.is_zero(c)) {
        f.pop();
    }
    f
}

/// The terms below the degree `length`.
pub(super) fn low<E>(f: &[E], length: usize) -> &[E] {
    &f[..length.min(f.len())]
}

pub(super) fn add<K: Ring>(k: &K, f: &[K::Element], g: &[K::Element]) -> List<K> {
    let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
    let mut sum = long.to_vec();
    sum.iter_mut().zip(short).for_each(|(a, b)| *a = k.add(a, b));
    trimmed(k, sum)
}

pub(super) fn sub<K: Ring>(k: &K, f: &[K::Element], g: &[K::Element]) -> List<K> {
    let mut difference = f.to_vec();
    difference.resize(f.len().max(g.len()), k.zero());
    difference.iter_mut().zip(g).for_each(|(a, b)| *a = k.sub(a, b));
    trimmed(k, difference)
}

pub(super) fn scale<K: Ring>(k: &K, f: &[K::Element], c: &K::Element) -> List<K> {
    trimmed(k, f.iter().map(|a| k.mul(a, c)).collect())
}

fn leading_inverse<K: Ring>(k: &K, f: &[K::Element]) -> K::Element {
    let leading = f.last().expect("the polynomial is not zero");
    if k.is_one(leading) {
        return leading.clone();
    }
    k.inverse(leading).expect("the leading coefficient is a unit")
}

pub(super) fn monic<K: Ring>(k: &K, f: &[K::Element]) -> List<K> {
    scale(k, f, &leading_inverse(k, f))
}

pub(super) fn derivative<K: Ring>(k: &K, f: &[K::Element]) -> List<K> {
    trimmed(k, f.iter().zip(0..).skip(1).map(|(c, i)| k.mul(c, &k.small_integer(i))).collect())
}

/// `sums += f * g`, as far as the sums go.
pub(super) fn accumulate<K: Dense>(k: &K, sums: &mut [K::Sum], f: &[K::Element], g: &[K::Element]) {
    let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
    checkpoint(f.len() * g.len());
    for (shift, c) in low(short, sums.len()).iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
        k.add_multiple(&mut sums[shift..], c, long);
    }
}

/// The polynomial with the values of `sums`, which are left empty.
pub(super) fn take<K: Dense>(k: &K, sums: &mut [K::Sum]) -> List<K> {
    trimmed(k, sums.iter_mut().map(|sum| k.take(sum)).collect())
}

pub(super) fn mul<K: Dense>(k: &K, f: &[K::Element], g: &[K::Element]) -> List<K> {
    mul_low(k, f, g, usize::MAX)
}

/// The product modulo x^`length`.
pub(super) fn mul_low<K: Dense>(
    k: &K,
    f: &[K::Element],
    g: &[K::Element],
    length: usize,
) -> List<K> {
    let (f, g) = (low(f, length), low(g, length));
    if f.is_empty() || g.is_empty() {
        return Vec::new();
    }
    if f.len().min(g.len()) >= k.long_length() {
        let mut product = k.long_product(f, g);
        product.truncate(length);
        return trimmed(k, product);
    }
    let mut sums = vec![k.empty_sum(); length.min(f.len() + g.len() - 1)];
    accumulate(k, &mut sums, f, g);
    take(k, &mut sums)
}

/// The product of many polynomials, in a balanced tree.
pub(super) fn product<K: Dense>(k: &K, factors: &[&[K::Element]]) -> List<K> {
    match factors {
        [] => vec![k.one()],
        [f] => f.to_vec(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(k, &product(k, left), &product(k, right))
        }
    }
}

/// Quotient and remainder by long division.
pub(super) fn div_rem<K: Dense>(k: &K, f: &[K::Element], g: &[K::Element]) -> (List<K>, List<K>) {
    if f.len() < g.len() {
        return (Vec::new(), trimmed(k, f.to_vec()));
    }
    let (degree, inverse) = (g.len() - 1, leading_inverse(k, g));
    let mut removed = vec![k.empty_sum(); f.len()];
    let mut quotient = vec![k.zero(); f.len() - degree];
    for shift in (0..quotient.len()).rev() {
        let top = k.sub(&f[shift + degree], &k.take(&mut removed[shift + degree]));
        if !k.is_zero(&top) {
            checkpoint(degree);
            quotient[shift] = k.mul(&top, &inverse);
            k.add_multiple(&mut removed[shift..], &quotient[shift], &g[..degree]);
        }
    }
    let rest = f[..degree].iter().zip(&mut removed).map(|(c, sum)| k.sub(c, &k.take(sum)));
    (trimmed(k, quotient), trimmed(k, rest.collect()))
}

pub(super) fn rem<K: Dense>(k: &K, f: &[K::Element], g: &[K::Element]) -> List<K> {
    div_rem(k, f, g).1
}

/// The monic gcd over a field. One of the polynomials is not zero.
pub(super) fn gcd<K: Dense>(k: &K, f: &[K::Element], g: &[K::Element]) -> List<K> {
    monic(k, &euclid::gcd(k, f.to_vec(), g.to_vec()).expect("the coefficients are a field"))
}

/// Whether a nonzero polynomial over a field has no multiple root.
pub(super) fn is_separable<K: Dense>(k: &K, f: &[K::Element]) -> bool {
    gcd(k, f, &derivative(k, f)).len() == 1
}

/// The inverse of `f` modulo `modulus` over a field, if they are coprime.
pub(super) fn inverse_modulo<K: Dense>(
    k: &K,
    f: &[K::Element],
    modulus: &[K::Element],
) -> Option<List<K>> {
    let (mut a, mut b) = (modulus.to_vec(), rem(k, f, modulus));
    let (mut s, mut t) = (Vec::new(), vec![k.one()]);
    while b.len() > 1 {
        let (quotient, rest) = div_rem(k, &a, &b);
        let next = sub(k, &s, &mul(k, &quotient, &t));
        (a, b, s, t) = (b, rest, t, next);
    }
    Some(scale(k, &t, &k.inverse(b.first()?)?))
}

/// Replaces f(x) by f(x + `point`).
pub(super) fn translate<K: Ring>(k: &K, f: &mut [K::Element], point: &K::Element) {
    if k.is_zero(point) {
        return;
    }
    // In this order the products of one pass do not wait for each other.
    for start in (1..f.len()).rev() {
        checkpoint(f.len());
        for i in start..f.len() {
            let (below, above) = f.split_at_mut(i);
            k.add_product(&mut below[i - 1], &above[0], point);
        }
    }
}
