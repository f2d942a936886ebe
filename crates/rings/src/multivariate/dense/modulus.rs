//! Arithmetic modulo one monic polynomial: remainders through Newton's inverse of its reverse, and
//! composition after Brent and Kung.

use super::{Dense, List, add, low, mul, mul_low, rem, sub, take, trimmed};
use crate::{BigInt, checkpoint};

pub(in crate::multivariate) struct Modulus<'a, K: Dense> {
    k: &'a K,
    f: List<K>,
    /// The inverse of the reversed polynomial as a series, where products are fast enough to use it.
    inverse: Option<List<K>>,
}

impl<'a, K: Dense> Modulus<'a, K> {
    pub(in crate::multivariate) fn new(k: &'a K, f: &[K::Element]) -> Self {
        debug_assert!(f.len() > 1 && k.is_one(&f[f.len() - 1]));
        let inverse = (f.len() >= 3 * k.long_length()).then(|| {
            let (reversed, two) = (Vec::from_iter(f.iter().rev().cloned()), [k.small_integer(2)]);
            let mut inverse = vec![k.one()];
            for level in (0..=f.len().ilog2()).rev() {
                let length = f.len().div_ceil(1 << level);
                let correction = sub(k, &two, &mul_low(k, &reversed, &inverse, length));
                inverse = mul_low(k, &inverse, &correction, length);
            }
            inverse
        });
        Self { k, f: f.to_vec(), inverse }
    }

    pub(in crate::multivariate) fn degree(&self) -> usize {
        self.f.len() - 1
    }

    pub(in crate::multivariate) fn reduce(&self, mut g: List<K>) -> List<K> {
        let (k, degree) = (self.k, self.degree());
        while let Some(inverse) = &self.inverse
            && g.len() > degree + k.long_length()
        {
            let top = g.split_off(g.len().saturating_sub(2 * degree));
            let reversed = Vec::from_iter(top[degree..].iter().rev().cloned());
            let mut quotient = mul_low(k, &reversed, inverse, reversed.len());
            quotient.resize(reversed.len(), k.zero());
            quotient.reverse();
            g.extend(sub(k, low(&top, degree), &mul_low(k, &quotient, &self.f, degree)));
        }
        if g.len() > degree { rem(k, &g, &self.f) } else { trimmed(k, g) }
    }

    pub(in crate::multivariate) fn mul(&self, f: &[K::Element], g: &[K::Element]) -> List<K> {
        self.reduce(mul(self.k, f, g))
    }

    pub(in crate::multivariate) fn pow(&self, f: &[K::Element], exponent: &BigInt) -> List<K> {
        (0..exponent.bits()).rev().fold(vec![self.k.one()], |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, f) } else { square }
        })
    }
}

/// The map g(x) to g(h) modulo a polynomial, with a table of the first powers of h.
pub(in crate::multivariate) struct Composition<'a, K: Dense> {
    modulus: &'a Modulus<'a, K>,
    powers: Vec<List<K>>,
    next_power: List<K>,
}

impl<'a, K: Dense> Composition<'a, K> {
    /// The table costs as many products as `uses` applications.
    pub(in crate::multivariate) fn new(
        modulus: &'a Modulus<'a, K>,
        h: &[K::Element],
        uses: usize,
    ) -> Self {
        let (mut powers, mut next_power) = (Vec::new(), vec![modulus.k.one()]);
        for _ in 0..(modulus.degree() * uses).isqrt().clamp(1, modulus.degree()) {
            let following = modulus.mul(&next_power, h);
            powers.push(std::mem::replace(&mut next_power, following));
        }
        Self { modulus, powers, next_power }
    }

    pub(in crate::multivariate) fn apply(&self, g: &[K::Element]) -> List<K> {
        let k = self.modulus.k;
        let mut sums = vec![k.empty_sum(); self.modulus.degree()];
        g.chunks(self.powers.len()).rev().fold(Vec::new(), |value, block| {
            for (c, power) in block.iter().zip(&self.powers).filter(|(c, _)| !k.is_zero(c)) {
                checkpoint(power.len());
                k.add_multiple(&mut sums, c, power);
            }
            add(k, &self.modulus.mul(&value, &self.next_power), &take(k, &mut sums))
        })
    }
}
