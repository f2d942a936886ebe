//! Z and Z/n on machine words. What is rare goes back to the big-integer rings, so that canonical
//! forms are the same.

use std::fmt;

use multirees_rings::{
    Bezout, BigInt, HybridInt, Integers, PrincipalIdealRing, Quotient, Ring, WordModulus,
};

/// The methods that delegate to the ring `$wide(self)` through `$up` and `$down`.
macro_rules! through_big_integers {
    (Ring: $wide:expr, $up:expr, $down:expr) => {
        fn integer(&self, n: &BigInt) -> Self::Element {
            $down(&$wide(self).integer(n))
        }

        fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
            $wide(self).divide(&$up(a), &$up(b)).as_ref().map($down)
        }

        fn characteristic(&self) -> BigInt {
            $wide(self).characteristic()
        }

        fn cardinality(&self) -> Option<BigInt> {
            $wide(self).cardinality()
        }

        fn write(&self, a: &Self::Element, out: &mut String) {
            $wide(self).write(&$up(a), out);
        }
    };
    (PrincipalIdealRing: $wide:expr, $up:expr, $down:expr) => {
        fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Bezout<Self::Element> {
            let Bezout { gcd, s, t } = $wide(self).bezout(&$up(a), &$up(b));
            Bezout { gcd: $down(&gcd), s: $down(&s), t: $down(&t) }
        }

        fn normalizing_unit(&self, a: &Self::Element) -> Self::Element {
            $down(&$wide(self).normalizing_unit(&$up(a)))
        }
    };
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SmallIntegers;

fn widen(a: &HybridInt) -> BigInt {
    a.clone().into()
}

fn narrow(a: &BigInt) -> HybridInt {
    a.clone().into()
}

impl fmt::Display for SmallIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Integers.fmt(f)
    }
}

impl Ring for SmallIntegers {
    type Element = HybridInt;

    through_big_integers!(Ring: |_| Integers, widen, narrow);

    fn zero(&self) -> HybridInt {
        HybridInt::ZERO
    }

    fn one(&self) -> HybridInt {
        HybridInt::ONE
    }

    fn add(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a + b
    }

    fn neg(&self, a: &HybridInt) -> HybridInt {
        -a
    }

    fn mul(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a * b
    }

    #[inline]
    fn add_product(&self, sum: &mut HybridInt, a: &HybridInt, b: &HybridInt) {
        *sum += &(a * b);
    }
}

impl PrincipalIdealRing for SmallIntegers {
    through_big_integers!(PrincipalIdealRing: |_| Integers, widen, narrow);

    fn div_rem(&self, a: &HybridInt, b: &HybridInt) -> (HybridInt, HybridInt) {
        a.div_rem_euclid(b).unwrap_or_else(|| (HybridInt::ZERO, a.clone()))
    }

    fn gcd(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a.gcd(b)
    }

    fn normalize(&self, a: &HybridInt) -> HybridInt {
        if *a < HybridInt::ZERO { -a } else { a.clone() }
    }
}

/// Z/n for n below 2⁶⁴.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WordQuotient {
    modulus: WordModulus,
    wide: Quotient<Integers>,
}

pub(crate) fn word(a: &BigInt) -> u64 {
    a.iter_u64_digits().next().unwrap_or(0)
}

impl WordQuotient {
    pub(crate) fn new(wide: &Quotient<Integers>) -> Option<Self> {
        let modulus = u64::try_from(wide.modulus()).ok()?;
        Some(Self { modulus: WordModulus::new(modulus.try_into().ok()?), wide: wide.clone() })
    }

    fn wide(&self) -> &Quotient<Integers> {
        &self.wide
    }

    /// The divisor of n that generates `(a)`.
    fn divisor(&self, a: u64) -> u64 {
        num_integer::gcd(a, self.modulus.get())
    }
}

impl fmt::Display for WordQuotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.wide.fmt(f)
    }
}

impl Ring for WordQuotient {
    type Element = u64;

    through_big_integers!(Ring: Self::wide, |a: &u64| BigInt::from(*a), word);

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        let mut sum = *a;
        self.add_product(&mut sum, b, &1);
        sum
    }

    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.modulus.get() - a }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let mut product = 0;
        self.add_product(&mut product, a, b);
        product
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.modulus.mul_add(*a, *b, *sum);
    }
}

impl PrincipalIdealRing for WordQuotient {
    through_big_integers!(PrincipalIdealRing: Self::wide, |a: &u64| BigInt::from(*a), word);

    fn div_rem(&self, a: &u64, b: &u64) -> (u64, u64) {
        if self.modulus.get().is_multiple_of(*b) {
            return (a / b, a % b);
        }
        let (quotient, remainder) = self.wide.div_rem(&(*a).into(), &(*b).into());
        (word(&quotient), word(&remainder))
    }

    fn annihilator(&self, a: &u64) -> u64 {
        self.modulus.get() / self.divisor(*a) % self.modulus.get()
    }

    fn gcd(&self, a: &u64, b: &u64) -> u64 {
        self.normalize(&num_integer::gcd(*a, *b))
    }

    fn normalize(&self, a: &u64) -> u64 {
        self.divisor(*a) % self.modulus.get()
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::laws::{check_principal_ideal_ring, samples};

    use super::*;

    #[test]
    fn the_word_rings_obey_the_laws() {
        check_principal_ideal_ring(&SmallIntegers, &samples(&SmallIntegers, 14, 0)).unwrap();
        for modulus in [2, 360, u32::MAX.into(), 1 << 32, u64::MAX] {
            let ring =
                WordQuotient::new(&Quotient::new(Integers, modulus.into()).unwrap()).unwrap();
            check_principal_ideal_ring(&ring, &samples(&ring, 14, 0)).unwrap();
        }
    }
}
