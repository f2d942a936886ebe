//! Euclid's algorithm on dense univariate polynomials over a field, constant terms first.
//!
//! A result is `None` if a leading coefficient has no inverse. That happens only where a product of
//! fields stands in for a field.

use crate::checkpoint;
use crate::multivariate::coefficients::Coefficients;

/// Up to this length, scaling a remainder modulo a prime is cheaper than one inverse.
const SHORT: usize = 48;

fn trim<K: Coefficients>(k: &K, f: &mut Vec<K::Element>) {
    while f.last().is_some_and(|c| k.is_zero(c)) {
        f.pop();
    }
}

pub(super) fn scale<K: Coefficients>(k: &K, f: &mut [K::Element], factor: &K::Element) {
    f.iter_mut().for_each(|c| *c = k.mul(c, factor));
}

pub(super) fn make_monic<K: Coefficients>(k: &K, f: &mut [K::Element]) -> Option<()> {
    let inverse = k.inverse(f.last()?)?;
    scale(k, f, &inverse);
    Some(())
}

/// Cancels the terms of `f` from the degree of a monic `g` up. Their places then hold the quotient.
pub(super) fn divide_in_place<K: Coefficients>(k: &K, f: &mut [K::Element], g: &[K::Element]) {
    let degree = g.len() - 1;
    for top in (degree..f.len()).rev() {
        if !k.is_zero(&f[top]) {
            checkpoint(degree);
            let factor = k.neg(&f[top]);
            f[top - degree..top].iter_mut().zip(g).for_each(|(c, b)| k.add_product(c, &factor, b));
        }
    }
}

/// A gcd, not monic. It is empty if both are zero.
pub(in crate::multivariate) fn gcd<K: Coefficients>(
    k: &K,
    mut f: Vec<K::Element>,
    mut g: Vec<K::Element>,
) -> Option<Vec<K::Element>> {
    trim(k, &mut f);
    trim(k, &mut g);
    if f.len() < g.len() {
        std::mem::swap(&mut f, &mut g);
    }
    while g.len() > 1 {
        if K::AVOIDS_INVERSES && f.len() == g.len() + 1 {
            normal_step(k, &mut f, &g);
        } else if K::AVOIDS_INVERSES && (f.len() <= SHORT || f.len() == g.len()) {
            pseudo_remainder(k, &mut f, &g);
        } else {
            make_monic(k, &mut g)?;
            divide_in_place(k, &mut f, &g);
            f.truncate(g.len() - 1);
        }
        trim(k, &mut f);
        std::mem::swap(&mut f, &mut g);
    }
    Some(if g.is_empty() { f } else { g })
}

/// The usual step, in which the quotient is linear: lc(g)² f - (a x + b) g in one pass.
fn normal_step<K: Coefficients>(k: &K, f: &mut Vec<K::Element>, g: &[K::Element]) {
    let degree = g.len() - 1;
    checkpoint(degree);
    let (leading, top) = (&g[degree], &f[degree + 1]);
    let minus_a = k.neg(&k.mul(leading, top));
    let minus_b = k.sub(&k.mul(top, &g[degree - 1]), &k.mul(leading, &f[degree]));
    let square = k.mul(leading, leading);
    f.truncate(degree);
    let mut below = &k.zero();
    for (c, beside) in f.iter_mut().zip(g) {
        let mut sum = k.empty_sum();
        k.accumulate(&mut sum, c, &square);
        k.accumulate(&mut sum, &minus_a, below);
        k.accumulate(&mut sum, &minus_b, beside);
        *c = k.take(&mut sum);
        below = beside;
    }
}

fn pseudo_remainder<K: Coefficients>(k: &K, f: &mut Vec<K::Element>, g: &[K::Element]) {
    let (degree, mut sum) = (g.len() - 1, k.empty_sum());
    while f.len() > degree
        && let Some(top) = f.pop()
    {
        if k.is_zero(&top) {
            continue;
        }
        checkpoint(f.len());
        let (factor, shift) = (k.neg(&top), f.len() - degree);
        scale(k, &mut f[..shift], &g[degree]);
        for (c, b) in f[shift..].iter_mut().zip(g) {
            k.accumulate(&mut sum, c, &g[degree]);
            k.accumulate(&mut sum, &factor, b);
            *c = k.take(&mut sum);
        }
    }
}
