//! Euclid's algorithm on big integers, accelerated as in Lehmer's method: a run of quotients is
//! found from the leading words alone and applied to the whole numbers at once.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Bezout, EuclideanDomain, checkpoint, long};

/// A run of steps `(a, b) -> (p a + q b, r a + s b)`, as `[p, q, r, s]`.
type Run = [i64; 4];

/// The steps that the leading bits `x >= y` determine, by Jebelean's condition.
fn certain_steps(mut x: u64, mut y: u64) -> Option<Run> {
    let (mut p, mut q, mut r, mut s) = (1u64, 0u64, 0u64, 1u64);
    let mut sign = 1;
    while y >> 32 != 0 {
        let (quotient, remainder) = (x / y, x % y);
        let next = q + quotient * s;
        if remainder < next || y - remainder < next + s {
            break;
        }
        (x, y, p, q, r, s) = (y, remainder, r, s, p + quotient * r, next);
        sign = -sign;
    }
    (q != 0).then(|| [sign * p as i64, -sign * q as i64, -sign * r as i64, sign * s as i64])
}

fn leading_bits(limbs: &[u64], length: usize, shift: u32) -> u64 {
    let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    (((limb(length - 1) << 64 | limb(length - 2)) << shift) >> 64) as u64
}

fn apply(run: Run, a: &mut Vec<u64>, b: &mut Vec<u64>) {
    let [p, q, r, s] = run.map(i128::from);
    b.resize(a.len(), 0);
    let (mut first, mut second) = (0i128, 0i128);
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        first += p * i128::from(*x) + q * i128::from(*y);
        second += r * i128::from(*x) + s * i128::from(*y);
        (*x, *y) = (first as u64, second as u64);
        (first, second) = (first >> 64, second >> 64);
    }
    for limbs in [a, b] {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
    }
}

fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn gcd_with_word(a: &BigUint, b: u64) -> BigInt {
    if b == 0 {
        return a.clone().into();
    }
    let fold =
        |rest: u64, limb: u64| ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(b)) as u64;
    b.gcd(&a.iter_u64_digits().rev().fold(0, fold)).into()
}

/// The nonnegative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (a, b) = if a < b { (b, a) } else { (a, b) };
    checkpoint(a.iter_u64_digits().len());
    if let Some(word) = b.to_u64() {
        return gcd_with_word(a, word);
    }
    let (mut a, mut b) = (a.to_u64_digits(), b.to_u64_digits());
    while b.len() > 1 {
        checkpoint(a.len());
        let shift = a[a.len() - 1].leading_zeros();
        match certain_steps(leading_bits(&a, a.len(), shift), leading_bits(&b, a.len(), shift)) {
            Some(run) => apply(run, &mut a, &mut b),
            None => {
                let remainder = long::unsigned_div_rem(&from_limbs(&a), &from_limbs(&b)).1;
                a = std::mem::replace(&mut b, remainder.to_u64_digits());
            }
        }
    }
    gcd_with_word(&from_limbs(&a), b.first().copied().unwrap_or(0))
}

/// The nonnegative least common multiple.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() { BigInt::ZERO } else { long::product(a, &long::quotient(b, &gcd(a, b))).abs() }
}

/// A remainder in Euclid's algorithm on a modulus and a residue:
/// `value ≡ cofactor * residue` modulo the modulus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remainder {
    /// The remainder, which is nonnegative.
    pub value: BigInt,
    /// The multiple of the residue that it is congruent to.
    pub cofactor: BigInt,
}

/// Runs Euclid's algorithm on `|modulus|` and `residue` until a remainder is below 2^`bits`.
/// Returns the remainder before that one, and that one.
pub fn remainders_until(modulus: &BigInt, residue: &BigInt, bits: u64) -> [Remainder; 2] {
    let mut a = modulus.abs();
    let mut b = if a.is_zero() { BigInt::ZERO } else { long::div_rem_euclid(residue, &a).1 };
    let (mut u, mut v) = (BigInt::ZERO, BigInt::one());
    while b.bits() > bits {
        checkpoint(a.iter_u64_digits().len());
        // A run keeps its larger remainder above 2^-32 of `a`, so it cannot pass the stop.
        let run = (a.bits() > bits.saturating_add(64)).then(|| {
            let top = |n: &BigInt| (n >> (a.bits() - 64)).to_u64().unwrap_or(0);
            certain_steps(top(&a), top(&b))
        });
        if let Some([p, q, r, s]) = run.flatten() {
            (a, b) = (&a * p + &b * q, a * r + b * s);
            (u, v) = (&u * p + &v * q, u * r + v * s);
        } else {
            let (quotient, remainder) = long::div_rem(&a, &b);
            let next = u - long::product(&quotient, &v);
            (a, b, u, v) = (b, remainder, v, next);
        }
    }
    [Remainder { value: a, cofactor: u }, Remainder { value: b, cofactor: v }]
}

/// The extended algorithm in any Euclidean domain. Remainders are made canonical at every step,
/// which over Q\[t\] keeps their coefficients small.
pub(crate) fn extended<D: EuclideanDomain>(
    domain: &D,
    a: &D::Element,
    b: &D::Element,
) -> Bezout<D::Element> {
    let canonical = |row: [D::Element; 3]| {
        let unit = domain.normalizing_unit(&row[0]);
        row.map(|entry| domain.mul(&entry, &unit))
    };
    let mut upper = canonical([a.clone(), domain.one(), domain.zero()]);
    let mut lower = canonical([b.clone(), domain.zero(), domain.one()]);
    while !domain.is_zero(&lower[0]) {
        let (quotient, remainder) = domain.div_rem(&upper[0], &lower[0]);
        let [s, t] = [1, 2].map(|i| domain.sub(&upper[i], &domain.mul(&quotient, &lower[i])));
        upper = std::mem::replace(&mut lower, canonical([remainder, s, t]));
    }
    let [gcd, s, t] = upper;
    Bezout { gcd, s, t }
}
