//! Z/p\[a\]/(f) with the coefficients of an element side by side in one word.

use crate::{PrimeField, Residue, Ring};

/// Coefficients in odd characteristic have at least two bits, and a word holds 63.
const MOST_DIGITS: usize = 31;

#[derive(Clone, Debug)]
pub(super) struct Digits {
    pub(super) p: u64,
    pub(super) degree: usize,
    bits: u32,
    /// floor(2⁶⁴ / p), for Barrett's reduction.
    reciprocal: u64,
    /// The nonzero terms `(power, coefficient)` of what a^degree equals.
    rewrite: Vec<(usize, u64)>,
    /// In characteristic 2, the modulus with its leading term.
    binary_modulus: u64,
}

fn bits_of_digit(p: u64) -> u32 {
    u64::BITS - (p - 1).leading_zeros()
}

impl Digits {
    pub(super) fn fit(p: u64, degree: usize) -> bool {
        p >> 32 == 0 && degree.saturating_mul(bits_of_digit(p) as usize) < 64
    }

    /// `modulus` is monic, with its constant term first. It need not be irreducible.
    pub(super) fn new(prime: PrimeField, modulus: &[Residue]) -> Self {
        let (p, degree) = (prime.modulus(), modulus.len() - 1);
        debug_assert!(degree > 0 && Self::fit(p, degree) && prime.is_one(&modulus[degree]));
        let negated = modulus[..degree].iter().map(|c| prime.neg(c).value());
        let rewrite = Vec::from_iter(negated.enumerate().filter(|&(_, c)| c != 0));
        Self {
            p,
            degree,
            bits: bits_of_digit(p),
            reciprocal: ((1u128 << 64) / u128::from(p)) as u64,
            binary_modulus: rewrite.iter().fold(1 << degree, |word, (power, _)| word | 1 << power),
            rewrite,
        }
    }

    pub(super) fn order(&self) -> u64 {
        self.p.pow(self.degree as u32)
    }

    #[inline]
    pub(super) fn digit(&self, a: u64, power: usize) -> u64 {
        a >> (power as u32 * self.bits) & ((1 << self.bits) - 1)
    }

    #[inline]
    pub(super) fn pack(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.degree).rev().fold(0, |word, power| word << self.bits | digit(power))
    }

    /// The number whose digits in base p are the coefficients of `a`.
    pub(super) fn number(&self, a: u64) -> usize {
        if self.p == 2 {
            return a as usize;
        }
        (0..self.degree).rev().fold(0, |number, i| number * self.p + self.digit(a, i)) as usize
    }

    /// The inverse of [`number`](Self::number).
    pub(super) fn numbered(&self, number: u64) -> u64 {
        self.pack(|power| number / self.p.pow(power as u32) % self.p)
    }

    /// The class of a.
    pub(super) fn generator(&self) -> u64 {
        if self.degree > 1 { 1 << self.bits } else { self.rewrite.first().map_or(0, |&(_, c)| c) }
    }

    #[inline]
    fn below_p(&self, below_twice_p: u64) -> u64 {
        below_twice_p.min(below_twice_p.wrapping_sub(self.p))
    }

    #[inline]
    fn reduce(&self, n: u64) -> u64 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        self.below_p(n - quotient * self.p)
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        self.pack(|i| self.below_p(self.digit(a, i) + self.digit(b, i)))
    }

    pub(super) fn neg(&self, a: u64) -> u64 {
        self.pack(|i| self.below_p(self.p - self.digit(a, i)))
    }

    /// Takes time in proportion to the degree of `b`.
    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let length = (u64::BITS - b.leading_zeros()).div_ceil(self.bits) as usize;
        if self.p == 2 {
            return (0..length).rev().fold(0, |product, i| {
                let carry = product >> (self.degree - 1);
                (product << 1) ^ (carry * self.binary_modulus) ^ ((b >> i & 1) * a)
            });
        }
        // A sum gets fewer than twice `degree` products. Where two digits fit a word, that is at
        // most three products below 2⁶², so nothing overflows.
        let mut sums = [0u64; 2 * MOST_DIGITS];
        for j in 0..length {
            let factor = self.digit(b, j);
            for (i, sum) in sums[j..j + self.degree].iter_mut().enumerate() {
                *sum += factor * self.digit(a, i);
            }
        }
        for shift in (0..length.saturating_sub(1)).rev() {
            let top = self.reduce(sums[self.degree + shift]);
            self.rewrite.iter().for_each(|&(power, c)| sums[shift + power] += top * c);
        }
        self.pack(|i| self.reduce(sums[i]))
    }

    pub(super) fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// Whether the powers of `a` are all nonzero elements, which proves the modulus irreducible too.
    /// `primes` are the prime factors of the number of those elements.
    pub(super) fn is_primitive(&self, a: u64, primes: &[u64]) -> bool {
        let units = self.order() - 1;
        self.pow(a, units) == 1 && primes.iter().all(|prime| self.pow(a, units / prime) != 1)
    }
}

/// By trial division, for small numbers.
pub(super) fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while n > 1 {
        if divisor * divisor > n {
            divisor = n;
        }
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            while n.is_multiple_of(divisor) {
                n /= divisor;
            }
        }
        divisor += 1;
    }
    primes
}
