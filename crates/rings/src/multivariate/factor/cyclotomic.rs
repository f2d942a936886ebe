//! Cyclotomic factors over Z. They have many factors modulo every prime, so they are removed first.
//!
//! A value at a root of unity in floating point only proposes a factor; division decides.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::integers::quotient;
use crate::checkpoint;

/// The distinct primes of `n`.
fn primes_of(mut n: usize) -> Vec<usize> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        divisor += 1;
    }
    if n > 1 {
        primes.push(n);
    }
    primes
}

/// Up to sign, the product of (1 - x^(n/d))^μ(d), as a power series.
fn cyclotomic(n: usize, primes: &[usize], degree: usize) -> Vec<BigInt> {
    let mut f = vec![BigInt::ZERO; degree + 1];
    f[0] = BigInt::one();
    for subset in 0..1usize << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let step = chosen.fold(n, |step, (_, p)| step / p);
        if subset.count_ones() % 2 == 0 {
            (step..=degree).rev().for_each(|i| f[i] = &f[i] - &f[i - step]);
        } else {
            (step..=degree).for_each(|i| f[i] = &f[i] + &f[i - step]);
        }
    }
    f
}

/// Divides a square-free `f` by the cyclotomic factors that are found, and returns them.
pub(super) fn remove_from(f: &mut Vec<BigInt>) -> Vec<Vec<BigInt>> {
    let terms = f.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let terms = Vec::from_iter(terms.map(|(i, c)| (i, c.to_f64().unwrap_or(f64::NAN))));
    let tolerance = 1e-10 * terms.iter().map(|(_, c)| c.abs()).sum::<f64>();
    let mut factors = Vec::new();
    // Below 2·10⁸, n is less than 6 φ(n).
    for n in 1..6 * f.len() {
        let primes = primes_of(n);
        let degree = primes.iter().fold(n, |degree, p| degree / p * (p - 1));
        if degree >= f.len() {
            continue;
        }
        checkpoint(terms.len());
        // Near 1 many polynomials are small, so the root is taken a quarter turn or more away.
        let turns = (n / 4..).find(|k| primes.iter().all(|p| k % p != 0)).unwrap_or(1);
        let root = |i: usize| (TAU * (i * turns % n) as f64 / n as f64).sin_cos();
        let (step, mut value, mut previous) = (root(1), (0.0, 0.0), 0);
        for &(i, c) in terms.iter().rev() {
            let (sin, cos) =
                if previous == i + 1 { step } else { root(previous.saturating_sub(i)) };
            value = (value.0 * cos - value.1 * sin + c, value.0 * sin + value.1 * cos);
            previous = i;
        }
        if f64::hypot(value.0, value.1) < tolerance {
            let candidate = cyclotomic(n, &primes, degree);
            if let Some(rest) = quotient(f, &candidate) {
                *f = rest;
                factors.push(candidate);
            }
        }
    }
    factors
}
