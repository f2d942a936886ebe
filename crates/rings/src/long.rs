//! Products, quotients and digits of integers, in steps between which a deadline can act.
//!
//! One operation of `num-bigint` on millions of digits takes seconds. Larger operands are therefore
//! halved until the pieces take milliseconds, by methods that cost no more than its own.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::checkpoint;

/// Operands up to this size are left to `num-bigint`, which multiplies two in about 15 ms.
const PIECE_BITS: u64 = if cfg!(test) { 1 << 8 } else { 1 << 20 };

#[inline]
fn words(n: &BigUint) -> usize {
    n.iter_u64_digits().len()
}

/// The bits from `position` up, and those below.
fn split(n: &BigUint, position: u64) -> (BigUint, BigUint) {
    let high = n >> position;
    let low = n - (&high << position);
    (high, low)
}

/// `a * b`.
#[inline]
pub(crate) fn product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), unsigned_product(a.magnitude(), b.magnitude()))
}

/// By Karatsuba's method.
fn unsigned_product(a: &BigUint, b: &BigUint) -> BigUint {
    checkpoint(words(a).saturating_mul(words(b)));
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    if long.bits().saturating_mul(short.bits()) <= PIECE_BITS * PIECE_BITS {
        return a * b;
    }
    let half = long.bits() / 2;
    let (long_high, long_low) = split(long, half);
    if short.bits() <= half {
        return (unsigned_product(&long_high, short) << half) + unsigned_product(&long_low, short);
    }
    let (short_high, short_low) = split(short, half);
    let high = unsigned_product(&long_high, &short_high);
    let low = unsigned_product(&long_low, &short_low);
    let middle =
        unsigned_product(&(long_high + long_low), &(short_high + short_low)) - &high - &low;
    (((high << half) + middle) << half) + low
}

/// The quotient, rounded towards zero, and the remainder. `b` must not be zero.
pub(crate) fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = unsigned_div_rem(a.magnitude(), b.magnitude());
    (BigInt::from_biguint(a.sign() * b.sign(), quotient), BigInt::from_biguint(a.sign(), remainder))
}

/// The quotient by a divisor.
pub(crate) fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    div_rem(a, b).0
}

/// The quotient and the remainder in `0..|b|`. `b` must not be zero.
pub(crate) fn div_rem_euclid(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = div_rem(a, b);
    match (remainder.sign(), b.sign()) {
        (Sign::Minus, Sign::Minus) => (quotient + 1, remainder - b),
        (Sign::Minus, _) => (quotient - 1, remainder + b),
        _ => (quotient, remainder),
    }
}

pub(crate) fn unsigned_div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    debug_assert!(!b.is_zero());
    checkpoint(words(b).saturating_mul(1 + words(a).saturating_sub(words(b))));
    if a.bits() <= 2 * PIECE_BITS || a < b || words(b) == 1 {
        return a.div_rem(b);
    }
    let quotient_bits = a.bits() - b.bits() + 1;
    if b.bits() > quotient_bits + 128 {
        // The leading bits give the quotient, or one more.
        let shift = b.bits() - quotient_bits - 64;
        let mut quotient = unsigned_div_rem(&(a >> shift), &(b >> shift)).0;
        let mut multiple = unsigned_product(&quotient, b);
        if multiple > *a {
            quotient -= 1u8;
            multiple -= b;
        }
        return (quotient, a - multiple);
    }
    let half = quotient_bits / 2;
    let (high, low) = split(a, half);
    let (upper, rest) = unsigned_div_rem(&high, b);
    let (lower, remainder) = unsigned_div_rem(&((rest << half) + low), b);
    ((upper << half) + lower, remainder)
}

/// Appends `n` in decimal.
pub(crate) fn write(n: &BigInt, out: &mut String) {
    if n.sign() == Sign::Minus {
        out.push('-');
    }
    // Each power of ten is the square of the one before, and `n` is below the square of the last.
    let mut powers = Vec::<(BigUint, usize)>::new();
    while n.bits() > PIECE_BITS && powers.last().is_none_or(|(p, _)| 2 * p.bits() - 1 <= n.bits()) {
        powers.push(match powers.last() {
            Some((power, zeros)) => (unsigned_product(power, power), 2 * zeros),
            None => (BigUint::one() * 10u8, 1),
        });
    }
    write_digits(n.magnitude(), &powers, 0, out);
}

/// Appends at least `width` digits, with zeros in front.
fn write_digits(n: &BigUint, powers: &[(BigUint, usize)], width: usize, out: &mut String) {
    match powers.split_last() {
        Some(((power, zeros), smaller)) if n.bits() > PIECE_BITS => {
            if n < power {
                return write_digits(n, smaller, width, out);
            }
            let (high, low) = unsigned_div_rem(n, power);
            write_digits(&high, smaller, width.saturating_sub(*zeros), out);
            write_digits(&low, smaller, *zeros, out);
        }
        _ => {
            checkpoint(words(n).saturating_mul(words(n)));
            let digits = n.to_str_radix(10);
            out.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
            out.push_str(&digits);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Euclid;

    use super::*;
    use crate::Random;

    #[test]
    fn pieces_give_what_whole_numbers_do() {
        let random = &mut Random::new(1);
        let mut number = || {
            // Runs of equal bits provoke carries, and estimates that are one too large.
            let word = |random: &mut Random| [0, u64::MAX, random.word()][random.below(3) as usize];
            let n = (0..random.below(60)).fold(BigInt::one(), |n, _| (n << 64) + word(random));
            if random.below(2) == 0 { n } else { -n }
        };
        for round in 0..400u32 {
            let (b, c) = (number(), number());
            let a = [number(), &b * &c - 1, BigInt::from(10).pow(round) * c][round as usize % 3]
                .clone();
            assert_eq!(product(&a, &b), &a * &b);
            assert_eq!(div_rem(&a, &b), a.div_rem(&b));
            assert_eq!(div_rem_euclid(&a, &b), Euclid::div_rem_euclid(&a, &b));
            let mut text = String::new();
            write(&a, &mut text);
            assert_eq!(text, a.to_string());
        }
    }
}
