//! The three kinds of coefficients that the polynomial code is compiled for: integers, residues in
//! a word, and the elements of any field that is chosen at run time.

use std::fmt;

use num_bigint::BigInt;

use super::algebraic;
use super::sparse::Poly;
use crate::{DynElement, DynField, HybridInt, Integers, PrimeField, Ring, long};

/// An integral domain whose sums of products are reduced once, at the end.
pub(super) trait Coefficients: Ring {
    type Sum: Clone;

    /// Whether an inverse costs as much as dozens of products, which do not grow.
    const AVOIDS_INVERSES: bool = false;

    fn empty_sum(&self) -> Self::Sum;

    /// `sum += a * b`.
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);

    /// The value of `sum`, which is left empty.
    fn take(&self, sum: &mut Self::Sum) -> Self::Element;

    /// The product, if the coefficients know a faster way than to multiply term by term.
    fn whole_product(&self, _f: &Poly<Self>, _g: &Poly<Self>) -> Option<Poly<Self>> {
        None
    }
}

/// Z, with elements that allocate only beyond a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct HybridIntegers;

impl fmt::Display for HybridIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Integers.fmt(f)
    }
}

impl Ring for HybridIntegers {
    type Element = HybridInt;

    fn integer(&self, n: &BigInt) -> HybridInt {
        n.clone().into()
    }

    #[inline]
    fn small_integer(&self, n: i64) -> HybridInt {
        n.into()
    }

    #[inline]
    fn zero(&self) -> HybridInt {
        HybridInt::ZERO
    }

    #[inline]
    fn is_zero(&self, a: &HybridInt) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &HybridInt) -> bool {
        a.small() == Some(1)
    }

    #[inline]
    fn add(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a + b
    }

    #[inline]
    fn sub(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a - b
    }

    #[inline]
    fn neg(&self, a: &HybridInt) -> HybridInt {
        -a
    }

    #[inline]
    fn mul(&self, a: &HybridInt, b: &HybridInt) -> HybridInt {
        a * b
    }

    fn divide(&self, a: &HybridInt, b: &HybridInt) -> Option<HybridInt> {
        a.exact_quotient(b)
    }

    fn inverse(&self, a: &HybridInt) -> Option<HybridInt> {
        matches!(a.small(), Some(1 | -1)).then(|| a.clone())
    }

    fn words(&self, a: &HybridInt) -> u64 {
        if a.small().is_some() { 1 } else { 1 + a.big().bits() / 64 }
    }

    fn characteristic(&self) -> BigInt {
        BigInt::ZERO
    }

    fn write(&self, a: &HybridInt, out: &mut String) {
        Integers.write(&a.big(), out);
    }
}

#[derive(Clone, Default)]
pub(super) struct IntegerSum {
    small: i128,
    big: Option<Box<BigInt>>,
}

impl IntegerSum {
    #[inline(never)]
    fn add_big_product(&mut self, a: &HybridInt, b: &HybridInt) {
        **self.big.get_or_insert_default() += match (a.small(), b.small()) {
            (Some(a), _) => &*b.big() * a,
            (_, Some(b)) => &*a.big() * b,
            _ => long::product(&a.big(), &b.big()),
        };
    }
}

impl Coefficients for HybridIntegers {
    type Sum = IntegerSum;

    fn empty_sum(&self) -> IntegerSum {
        IntegerSum::default()
    }

    #[inline]
    fn accumulate(&self, sum: &mut IntegerSum, a: &HybridInt, b: &HybridInt) {
        if let (Some(a), Some(b)) = (a.small(), b.small())
            && let Some(total) = sum.small.checked_add(i128::from(a) * i128::from(b))
        {
            sum.small = total;
        } else {
            sum.add_big_product(a, b);
        }
    }

    #[inline]
    fn take(&self, sum: &mut IntegerSum) -> HybridInt {
        let IntegerSum { small, big } = std::mem::take(sum);
        match (big, i64::try_from(small)) {
            (None, Ok(small)) => small.into(),
            (None, Err(_)) => BigInt::from(small).into(),
            (Some(big), _) => (*big + small).into(),
        }
    }
}

/// A prime field with bare words as elements, which transforms and remaindering can read in place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct WordField {
    pub(super) prime: PrimeField,
}

impl WordField {
    pub(super) fn new(prime: PrimeField) -> Self {
        Self { prime }
    }

    #[inline]
    pub(super) fn modulus(&self) -> u64 {
        self.prime.modulus()
    }

    #[inline]
    pub(super) fn hybrid(&self, n: &HybridInt) -> u64 {
        n.small().map_or_else(|| self.integer(&n.big()), |n| self.small_integer(n))
    }
}

impl fmt::Display for WordField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.prime.fmt(f)
    }
}

impl Ring for WordField {
    type Element = u64;

    fn integer(&self, n: &BigInt) -> u64 {
        self.prime.integer(n).value()
    }

    #[inline]
    fn small_integer(&self, n: i64) -> u64 {
        self.prime.small_integer(n).value()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.prime.modulus.subtract_once(a + b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.modulus()))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.prime.modulus.mul_add(*a, *b, 0)
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.prime.modulus.mul_add(*a, *b, *sum);
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        Some(self.prime.inverse(&self.prime.residue(*a))?.value())
    }

    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn characteristic(&self) -> BigInt {
        self.prime.characteristic()
    }

    fn write(&self, a: &u64, out: &mut String) {
        self.prime.write(&self.prime.residue(*a), out);
    }
}

impl Coefficients for WordField {
    /// Below 2⁶⁴ p.
    type Sum = u128;

    const AVOIDS_INVERSES: bool = true;

    fn empty_sum(&self) -> u128 {
        0
    }

    #[inline]
    fn accumulate(&self, sum: &mut u128, a: &u64, b: &u64) {
        let total = *sum + u128::from(*a) * u128::from(*b);
        let high = self.prime.modulus.subtract_once((total >> 64) as u64);
        *sum = u128::from(high) << 64 | u128::from(total as u64);
    }

    #[inline]
    fn take(&self, sum: &mut u128) -> u64 {
        self.prime.modulus.reduce_wide(std::mem::take(sum))
    }
}

impl Coefficients for DynField {
    type Sum = Option<DynElement>;

    fn empty_sum(&self) -> Self::Sum {
        None
    }

    fn accumulate(&self, sum: &mut Self::Sum, a: &DynElement, b: &DynElement) {
        match sum {
            Some(sum) => self.add_product(sum, a, b),
            None => *sum = Some(self.mul(a, b)),
        }
    }

    fn take(&self, sum: &mut Self::Sum) -> DynElement {
        sum.take().unwrap_or_else(|| self.zero())
    }

    fn whole_product(&self, f: &Poly<Self>, g: &Poly<Self>) -> Option<Poly<Self>> {
        Some(algebraic::product(self.number_field()?, f, g))
    }
}
