//! The primitive remainder sequence (Collins). It needs no points and no dense polynomials, so it
//! serves where the modular methods do not.

use super::{GcdDomain, cofactors, content_in, exact};
use crate::multivariate::product::product;
use crate::multivariate::sparse::{Poly, Sparse};

/// A gcd of nonzero polynomials, of which at least one has `variable`.
pub(super) fn gcd<K: GcdDomain>(k: &K, f: &Poly<K>, g: &Poly<K>, variable: usize) -> Poly<K> {
    let degree = |f: &Poly<K>| f.support.column(variable).max().unwrap_or(0);
    let leading = |f: &Poly<K>| f.coefficients_in(&[variable]).swap_remove(0).1;
    let contents = [f, g].map(|f| content_in(k, &[f], &[variable]));
    let (mut f, mut g) = (exact(k, f, &contents[0]), exact(k, g, &contents[1]));
    while !g.is_zero() {
        let (lowest, scale) = (degree(&g), leading(&g));
        while !f.is_zero() && degree(&f) >= lowest {
            let mut exponents = vec![0; variable + 1];
            exponents[variable] = degree(&f) - lowest;
            let factor = product(k, &leading(&f), &Sparse::term(&exponents, k.one()));
            f = product(k, &f, &scale).combine(k, &product(k, &g, &factor), true);
        }
        if !f.is_zero() {
            f = exact(k, &f, &content_in(k, &[&f], &[variable]));
            f = f.scale(k, &k.normalizer(&f.coefficients[0]));
        }
        std::mem::swap(&mut f, &mut g);
    }
    match cofactors(k, &contents[0], &contents[1]) {
        Some([content, ..]) => product(k, &f, &content),
        None => f,
    }
}
