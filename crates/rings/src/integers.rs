//! The ring Z.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::{
    Bezout, EuclideanDomain, Isomorphism, PrincipalIdealRing, Random, Ring, Specialization,
    checkpoint, euclid, long,
};

/// The integers. Canonical generators and remainders are nonnegative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ")
    }
}

impl Ring for Integers {
    type Element = BigInt;

    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        checkpoint(self.words(a) as usize);
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        long::product(a, b)
    }

    fn divide(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        if b.is_zero() {
            return None;
        }
        let (quotient, remainder) = long::div_rem(a, b);
        remainder.is_zero().then_some(quotient)
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
    }

    fn words(&self, a: &BigInt) -> u64 {
        1 + a.bits() / 64
    }

    fn characteristic(&self) -> BigInt {
        BigInt::ZERO
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        long::write(a, out);
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<BigInt>> {
        let field = random.prime_field();
        Some(Specialization::new(field, move |n| Some(field.integer(n))))
    }

    fn as_integers(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }
}

impl PrincipalIdealRing for Integers {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        if b.is_zero() { (BigInt::ZERO, a.clone()) } else { long::div_rem_euclid(a, b) }
    }

    fn bezout(&self, a: &BigInt, b: &BigInt) -> Bezout<BigInt> {
        if a.is_zero() {
            return Bezout { gcd: b.abs(), s: BigInt::ZERO, t: b.signum() };
        }
        let [last, _] = euclid::remainders_until(a, b, 0);
        let s = long::quotient(&(&last.value - long::product(&last.cofactor, b)), a);
        Bezout { gcd: last.value, s, t: last.cofactor }
    }

    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        BigInt::from(if a.is_negative() { -1 } else { 1 })
    }

    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        euclid::gcd(a, b)
    }
}

impl EuclideanDomain for Integers {
    fn size(&self, a: &BigInt) -> BigInt {
        a.abs()
    }

    fn residue_count(&self, a: &BigInt) -> Option<BigInt> {
        (!a.is_zero()).then(|| a.abs())
    }

    fn residue_characteristic(&self, a: &BigInt) -> BigInt {
        a.abs()
    }
}
