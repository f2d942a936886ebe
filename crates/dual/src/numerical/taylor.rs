//! The Taylor expansion of a generator at the point, computed exactly and only then rounded.
//!
//! In floating point the coefficients of (x - 100)⁹ would leave errors of size 100 at x = 100.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use multirees_poly::Monomial;
use multirees_rings::{
    BigInt, BigRational, Control, Gaussian, GaussianIntegers, Integers, PrincipalIdealRing, Ring,
};
use num_traits::{One, ToPrimitive, Zero};

use super::Complex;
use super::exact::Exact;
use super::tuning::MOST_BITS;
use crate::row::Budget;
use crate::{DualError, Result, Terms};

/// The terms of a multiple of a generator, in x - p. Those that have cancelled are among them.
pub(super) type Expansion = Vec<Term>;

/// Sizes are logarithms to base 2, since they may leave the range of `f64`.
pub(super) struct Term {
    pub(super) monomial: Monomial,
    pub(super) coefficient: Gaussian,
    pub(super) size: f64,
    /// The size that it would have if nothing had cancelled.
    pub(super) uncancelled: f64,
}

impl Term {
    pub(super) fn is_zero(&self) -> bool {
        self.size == f64::NEG_INFINITY
    }

    pub(super) fn is_constant(&self) -> bool {
        self.monomial.degree() == 0
    }

    /// The coefficient times 2^`exponent`.
    pub(super) fn scaled(&self, exponent: f64) -> Complex {
        let (mantissa, shift) = split(&self.coefficient);
        mantissa * (shift + exponent).exp2()
    }
}

/// The leading bits of a number, and how many follow them.
fn split(c: &Gaussian) -> (Complex, f64) {
    let shift = c.re.bits().max(c.im.bits()).saturating_sub(64);
    let part = |n: &BigInt| (n >> shift).to_f64().unwrap_or(f64::NAN);
    (Complex::new(part(&c.re), part(&c.im)), shift as f64)
}

fn size(c: &Gaussian) -> f64 {
    let (mantissa, shift) = split(c);
    mantissa.norm().log2() + shift
}

/// The size of the sum of two positive numbers, from their sizes.
pub(super) fn size_of_sum(a: f64, b: f64) -> f64 {
    let (larger, smaller) = (a.max(b), a.min(b));
    if smaller == f64::NEG_INFINITY {
        larger
    } else {
        larger + (1.0 + (smaller - larger).exp2()).log2()
    }
}

/// The numerators of `numbers` over their least common denominator, and that denominator.
fn over_one_denominator(numbers: &[&Exact], control: &Control) -> Result<(Vec<Gaussian>, BigInt)> {
    let mut denominator = BigInt::one();
    for part in numbers.iter().flat_map(|c| [&c.re, &c.im]) {
        control.check()?;
        if !(&denominator % part.denom()).is_zero() {
            denominator = Integers.lcm(&denominator, part.denom());
        }
    }
    let numerator = |part: &BigRational| part.numer() * (&denominator / part.denom());
    let mut numerators = Vec::new();
    for c in numbers {
        control.check()?;
        numerators.push(Gaussian::new(numerator(&c.re), numerator(&c.im)));
    }
    Ok((numerators, denominator))
}

pub(super) fn expansion(f: &Terms<Exact>, point: &[Exact], control: &Control) -> Result<Expansion> {
    let (numerators, _) = over_one_denominator(&Vec::from_iter(f.iter().map(|(_, c)| c)), control)?;
    let mut terms = Vec::new();
    for ((monomial, _), coefficient) in f.iter().zip(numerators) {
        control.check()?;
        let size = size(&coefficient);
        terms.push(Term { monomial: monomial.clone(), coefficient, size, uncancelled: size });
    }
    for (k, p) in point.iter().enumerate().filter(|(_, p)| !p.is_zero()) {
        control.check()?;
        if terms.iter().any(|term| term.monomial[k] > 0) {
            terms = shifted(&terms, k, p, control)?;
        }
    }
    Ok(terms)
}

/// Substitutes x + a/d for the variable x at index `k`, and multiplies by d^(the degree in x).
fn shifted(terms: &[Term], k: usize, p: &Exact, control: &Control) -> Result<Expansion> {
    let (numerators, d) = over_one_denominator(&[p], control)?;
    let a = &numerators[0];
    let degree = terms.iter().map(|term| term.monomial[k]).max().unwrap_or(0);
    let bits = u64::from(degree).saturating_mul(a.re.bits().max(a.im.bits()).max(d.bits()) + 1);
    if bits > MOST_BITS {
        return Err(DualError::too_large("the Taylor expansion"));
    }
    let (mut powers, mut sums, mut budget) = (HashMap::new(), BTreeMap::new(), Budget::default());
    for term in terms {
        let m = term.monomial[k];
        let length = bits + term.coefficient.re.bits().max(term.coefficient.im.bits());
        let bytes = 256 + size_of_val(&*term.monomial) + length as usize / 4;
        if !powers.contains_key(&m) {
            budget.spend(bytes.saturating_mul(4 * m as usize))?;
            powers.insert(m, binomial_power(a, &d, m, degree, control)?);
        }
        for (j, (factor, factor_size)) in (0..).zip(&powers[&m]) {
            control.check()?;
            let mut monomial = term.monomial.clone();
            monomial[k] = j;
            if !sums.contains_key(&monomial) {
                budget.spend(bytes)?;
            }
            let sum = sums.entry(monomial).or_insert((Gaussian::default(), f64::NEG_INFINITY));
            GaussianIntegers.add_product(&mut sum.0, &term.coefficient, factor);
            sum.1 = size_of_sum(sum.1, term.uncancelled + factor_size);
        }
    }
    let term = |(monomial, (coefficient, uncancelled))| {
        control.check()?;
        Ok(Term { monomial, size: size(&coefficient), coefficient, uncancelled })
    };
    sums.into_iter().map(term).collect()
}

/// The coefficients of d^`degree` (x + a/d)^m from the constant upwards, with their sizes.
fn binomial_power(
    a: &Gaussian,
    d: &BigInt,
    m: u32,
    degree: u32,
    control: &Control,
) -> Result<Vec<(Gaussian, f64)>> {
    let (mut c, mut coefficients) = (Gaussian::new(d.pow(degree), 0), Vec::new());
    for j in (0..=m).rev() {
        control.check()?;
        let (product, divisor) = (GaussianIntegers.mul(&c, a), d * (m - j + 1));
        let next = Gaussian::new(product.re * j / &divisor, product.im * j / &divisor);
        let size = size(&c);
        coefficients.push((std::mem::replace(&mut c, next), size));
    }
    coefficients.reverse();
    Ok(coefficients)
}
