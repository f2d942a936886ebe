//! The field Q. Sums and products cancel before they multiply (Henrici), with a fast gcd.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::euclid::{gcd, lcm};
use crate::long::{product, quotient};
use crate::precompiled::{Function, Precompiled};
use crate::{
    Field, Integers, Isomorphism, PrincipalIdealRing, Random, Ring, Specialization, UnivariateRing,
};

/// The rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

impl Rationals {
    /// `numerator / denominator` in lowest terms, or `None` for a zero denominator.
    pub fn fraction(
        &self,
        numerator: impl Into<BigInt>,
        denominator: impl Into<BigInt>,
    ) -> Option<BigRational> {
        let denominator = denominator.into();
        (!denominator.is_zero()).then(|| lowest_terms(numerator.into(), &denominator))
    }

    /// The numerators of `values` over their least common denominator, and that denominator.
    pub fn clear_denominators(&self, values: &[BigRational]) -> (Vec<BigInt>, BigInt) {
        let common = values.iter().fold(BigInt::one(), |common, value| lcm(&common, value.denom()));
        (
            values
                .iter()
                .map(|value| product(value.numer(), &quotient(&common, value.denom())))
                .collect(),
            common,
        )
    }
}

fn lowest_terms(numerator: BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(&numerator, denominator);
    let common = if denominator.is_negative() { -common } else { common };
    if common.is_one() {
        BigRational::new_raw(numerator, denominator.clone())
    } else {
        BigRational::new_raw(quotient(&numerator, &common), quotient(denominator, &common))
    }
}

fn primitive_part(f: Vec<BigInt>) -> Vec<BigInt> {
    let content = f.iter().fold(BigInt::ZERO, |content, c| gcd(&content, c));
    f.into_iter().map(|c| quotient(&c, &content)).collect()
}

/// The gcd of primitive polynomials from the gcd of their values at one large point (Char, Geddes
/// and Gonnet). Beyond twice the smaller height, a candidate that divides both is the gcd.
fn heuristic_gcd(f: Vec<BigInt>, g: Vec<BigInt>) -> Option<Vec<BigInt>> {
    let ring = UnivariateRing::anonymous(Integers);
    let height = |f: &[BigInt]| f.iter().map(BigInt::bits).max().unwrap_or(0);
    let least_bits = height(&f).min(height(&g)) + 8;
    let (f, g) = (ring.with_coefficients(f), ring.with_coefficients(g));
    (0..4).find_map(|attempt| {
        let point = (BigInt::one() << (least_bits << attempt)) + 1;
        let half = &point >> 1;
        let mut value = gcd(&ring.evaluate(&f, &point), &ring.evaluate(&g, &point));
        let mut digits = Vec::new();
        while !value.is_zero() {
            let (rest, digit) = Integers.div_rem(&(value + &half), &point);
            digits.push(digit - &half);
            value = rest;
        }
        let candidate = ring.with_coefficients(primitive_part(digits));
        (ring.divide(&f, &candidate).is_some() && ring.divide(&g, &candidate).is_some())
            .then(|| candidate.into_coefficients())
    })
}

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("QQ")
    }
}

impl Ring for Rationals {
    type Element = BigRational;

    fn integer(&self, n: &BigInt) -> BigRational {
        BigRational::from_integer(n.clone())
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.denom() == b.denom() {
            return lowest_terms(a.numer() + b.numer(), a.denom());
        }
        let common = gcd(a.denom(), b.denom());
        let (a_rest, b_rest) = (quotient(a.denom(), &common), quotient(b.denom(), &common));
        let sum = product(a.numer(), &b_rest) + product(b.numer(), &a_rest);
        let (numerator, shared) = lowest_terms(sum, &common).into_raw();
        BigRational::new_raw(numerator, product(&product(&shared, &a_rest), &b_rest))
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(product(a.numer(), b.numer()));
        }
        // Nothing cancels in a square, and a gcd would be most of the cost of a power.
        if a.denom() == b.denom() && a.numer() == b.numer() {
            let square = |n| product(n, n);
            return BigRational::new_raw(square(a.numer()), square(a.denom()));
        }
        let (p, q) = lowest_terms(a.numer().clone(), b.denom()).into_raw();
        let (r, s) = lowest_terms(b.numer().clone(), a.denom()).into_raw();
        BigRational::new_raw(product(&p, &r), product(&q, &s))
    }

    fn divide(&self, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        (!b.is_zero()).then(|| self.mul(a, &b.recip()))
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigRational) -> bool {
        a.is_one()
    }

    fn words(&self, a: &BigRational) -> u64 {
        1 + (a.numer().bits() + a.denom().bits()) / 64
    }

    fn characteristic(&self) -> BigInt {
        BigInt::ZERO
    }

    fn write(&self, a: &BigRational, out: &mut String) {
        Integers.write(a.numer(), out);
        if !a.is_integer() {
            out.push('/');
            Integers.write(a.denom(), out);
        }
    }

    fn polynomial_product(&self, f: &[BigRational], g: &[BigRational]) -> Vec<BigRational> {
        let ((f, d), (g, e)) = (self.clear_denominators(f), self.clear_denominators(g));
        let denominator = product(&d, &e);
        Integers
            .polynomial_product(&f, &g)
            .into_iter()
            .map(|c| lowest_terms(c, &denominator))
            .collect()
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<BigRational>> {
        let field = random.prime_field();
        Some(Specialization::new(field, move |a| field.rational(a)))
    }

    #[inline]
    fn as_rationals(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }

    #[inline]
    fn choose<F: Function<Self> + Precompiled>() -> <F as Function<Self>>::Pointer {
        F::for_rationals()
    }
}

impl Field for Rationals {
    fn polynomial_gcd(&self, f: &[BigRational], g: &[BigRational]) -> Option<Vec<BigRational>> {
        if [f, g].iter().any(|f| f.iter().all(Zero::is_zero)) {
            return None;
        }
        let [f, g] = [f, g].map(|f| primitive_part(self.clear_denominators(f).0));
        let gcd = heuristic_gcd(f, g)?;
        let leading = gcd.last()?.clone();
        Some(gcd.into_iter().map(|c| lowest_terms(c, &leading)).collect())
    }
}
