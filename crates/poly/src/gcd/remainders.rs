//! The primitive remainder sequence (Collins), which asks nothing of a field but its arithmetic.

use std::collections::BTreeMap;

use multirees_rings::Field;

use super::square_free::{Factorial, frobenius_root, small_characteristic};
use crate::{Monomial, PolyError, PolyRing, Polynomial};

/// The coefficient of each power of a variable.
fn coefficients<K: Field>(f: &Polynomial<K>, variable: usize) -> BTreeMap<u32, Polynomial<K>> {
    let mut coefficients = BTreeMap::new();
    for (monomial, c) in f.terms() {
        let mut rest = Monomial::from(monomial);
        let power = std::mem::take(&mut rest[variable]);
        coefficients.entry(power).or_insert_with(|| f.ring.zero()).push(&rest, c.clone());
    }
    coefficients
}

/// The content of a nonzero `f` in a variable, and its monic primitive part.
fn primitive<K: Field>(
    f: &Polynomial<K>,
    variable: usize,
) -> Result<[Polynomial<K>; 2], PolyError> {
    let content = coefficients(f, variable).values().try_fold(f.ring.zero(), |g, c| gcd(&g, c))?;
    let part = f.exact_div(&content)?.monic_or_zero();
    Ok([content, part])
}

/// A gcd, not monic.
pub(super) fn gcd<K: Field>(
    f: &Polynomial<K>,
    g: &Polynomial<K>,
) -> Result<Polynomial<K>, PolyError> {
    if f.is_zero() || g.is_zero() {
        return f.checked_add(g);
    }
    let (ring, shared) = (&f.ring, f.monomial_lcm().gcd(&g.monomial_lcm()));
    let Some(variable) = shared.support().min_by_key(|&variable| shared[variable]) else {
        return Ok(ring.one());
    };
    let ([s, mut f], [t, mut g]) = (primitive(f, variable)?, primitive(g, variable)?);
    while let Some((lowest, scale)) = coefficients(&g, variable).pop_last() {
        while let Some((degree, leading)) = coefficients(&f, variable).pop_last()
            && degree >= lowest
        {
            let shift = Monomial::power(ring.variable_count(), variable, degree - lowest);
            let factor = leading.checked_mul(&ring.monomial(shift)?)?;
            f = f.checked_mul(&scale)?.checked_sub(&g.checked_mul(&factor)?)?;
        }
        if !f.is_zero() {
            [_, f] = primitive(&f, variable)?;
        }
        std::mem::swap(&mut f, &mut g);
    }
    f.checked_mul(&gcd(&s, &t)?)
}

pub(super) struct Remainders<'a, K: Field>(pub(super) &'a PolyRing<K>);

impl<K: Field> Factorial for Remainders<'_, K> {
    type Element = Polynomial<K>;

    fn variable_count(&self) -> usize {
        self.0.variable_count()
    }

    fn characteristic(&self) -> Option<u64> {
        small_characteristic(self.0.coefficient_ring())
    }

    fn is_constant(&self, f: &Polynomial<K>) -> bool {
        f.is_constant()
    }

    fn derivative(&self, f: &Polynomial<K>, variable: usize) -> Result<Polynomial<K>, PolyError> {
        f.derivative(variable)
    }

    fn product(&self, f: &Polynomial<K>, g: &Polynomial<K>) -> Result<Polynomial<K>, PolyError> {
        f.checked_mul(g)
    }

    fn split(&self, f: &Polynomial<K>, g: &Polynomial<K>) -> Result<[Polynomial<K>; 2], PolyError> {
        let gcd = gcd(f, g)?;
        let rest = f.exact_div(&gcd)?;
        Ok([gcd, rest])
    }

    fn root(&self, f: &Polynomial<K>, p: u64) -> Result<Polynomial<K>, PolyError> {
        let mut root = self.0.zero();
        for (monomial, c) in f.clone().monic_or_zero().terms() {
            let exponents = Vec::from_iter(monomial.iter().map(|&e| (u64::from(e) / p) as u32));
            root.push(&exponents, frobenius_root(self.0.coefficient_ring(), c, p)?);
        }
        Ok(root)
    }
}
