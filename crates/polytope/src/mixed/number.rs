//! The integers of the homotopy: machine words that notice when they must give up, and unbounded
//! ones to take over.

use std::cmp::Ordering;

use multirees_rings::BigInt;
use num_traits::ToPrimitive;

use crate::integer::{Int, divided};

pub(super) trait Number: Clone + Ord + Send + Sync + From<i64> {
    /// A positive number, prepared for exact division by it.
    type Divisor;

    /// The number, if it is at most `limit` in size.
    fn from_int(n: &Int, limit: i64) -> Option<Self>;

    fn to_int(&self) -> Int;

    /// `self += a * b`. The limit on stored numbers keeps sums along a point from overflowing.
    fn add_product(&mut self, a: &Self, b: &Self);

    fn negated(&self) -> Self;

    /// Compares `a / b` with `c / d`, for positive denominators.
    fn compare_ratios(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;

    fn divisor(&self) -> Self::Divisor;

    /// The integer `(x * a - y * b) / divisor`, if it is at most `limit` in size.
    fn minor(
        x: &Self,
        a: &Self,
        y: &Self,
        b: &Self,
        divisor: &Self::Divisor,
        limit: i64,
    ) -> Option<Self>;
}

/// A number as 2^`shift` times an odd one, with the inverse of that modulo 2⁶⁴.
pub(super) struct WordDivisor {
    value: i64,
    shift: u32,
    inverse: i64,
}

impl Number for i64 {
    type Divisor = WordDivisor;

    fn from_int(n: &Int, limit: i64) -> Option<Self> {
        BigInt::from(n.clone()).to_i64().filter(|n| (-limit..=limit).contains(n))
    }

    fn to_int(&self) -> Int {
        (*self).into()
    }

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += a * b;
    }

    #[inline]
    fn negated(&self) -> i64 {
        -self
    }

    #[inline]
    fn compare_ratios(a: &i64, b: &i64, c: &i64, d: &i64) -> Ordering {
        (i128::from(*a) * i128::from(*d)).cmp(&(i128::from(*c) * i128::from(*b)))
    }

    #[inline]
    fn divisor(&self) -> WordDivisor {
        let shift = self.trailing_zeros();
        let odd = self >> shift;
        // Newton's iteration doubles the five correct bits of this start.
        let step = |x: i64, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x)));
        WordDivisor { value: *self, shift, inverse: (0..4).fold(odd.wrapping_mul(3) ^ 2, step) }
    }

    #[inline]
    fn minor(x: &i64, a: &i64, y: &i64, b: &i64, divisor: &WordDivisor, limit: i64) -> Option<i64> {
        let wide = i128::from(*x) * i128::from(*a) - i128::from(*y) * i128::from(*b);
        // The quotient is within the limit exactly if this is, and then its low word is all of it.
        let bound = i128::from(limit) * i128::from(divisor.value);
        ((wide + bound) as u128 <= 2 * bound as u128)
            .then(|| ((wide >> divisor.shift) as i64).wrapping_mul(divisor.inverse))
    }
}

impl Number for Int {
    type Divisor = Int;

    fn from_int(n: &Int, _: i64) -> Option<Self> {
        Some(n.clone())
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn add_product(&mut self, a: &Int, b: &Int) {
        *self += &(a * b);
    }

    fn negated(&self) -> Int {
        -self
    }

    fn compare_ratios(a: &Int, b: &Int, c: &Int, d: &Int) -> Ordering {
        (a * d).cmp(&(c * b))
    }

    fn divisor(&self) -> Int {
        self.clone()
    }

    fn minor(x: &Int, a: &Int, y: &Int, b: &Int, divisor: &Int, _: i64) -> Option<Int> {
        Some(divided(&(&(x * a) - &(y * b)), divisor))
    }
}
