//! Any number of variables over Z: factor on a line over Z, lift modulo large primes, and combine
//! the results by Chinese remainders until they divide.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::planes::{Problem, on_line};
use super::tuning::POINTS_TRIED;
use super::{Leading, integers};
use crate::multivariate::coefficients::{HybridIntegers, WordField};
use crate::multivariate::dense::{self, Dense};
use crate::multivariate::element::Storage;
use crate::multivariate::gcd::GcdDomain;
use crate::multivariate::quotient::quotient;
use crate::multivariate::sparse::Sparse;
use crate::{HybridInt, PrimeField, Random, Ring, RingError};

const Z: &HybridIntegers = &HybridIntegers;

impl Dense for HybridIntegers {}

/// The field of a random prime of 62 bits.
pub(in crate::multivariate) fn large_prime(random: &mut Random) -> WordField {
    loop {
        if let Ok(prime) = PrimeField::new(1 << 61 | random.word() >> 3 | 1) {
            return WordField::new(prime);
        }
    }
}

/// Changes `value`, which is known modulo `modulus`, to the least number that is also `residue` in
/// `k`. `inverse` is that of the modulus there.
pub(in crate::multivariate) fn add_residue(
    value: &mut BigInt,
    modulus: &BigInt,
    (k, inverse): (&WordField, u64),
    residue: u64,
) {
    let digit = k.mul(&k.sub(&residue, &k.integer(value)), &inverse);
    *value +=
        modulus * (digit as i64 - if digit > k.modulus() / 2 { k.modulus() as i64 } else { 0 });
}

fn reduce(k: &WordField, f: &Sparse<HybridInt>) -> Sparse<u64> {
    let values = Vec::from_iter(f.coefficients.iter().map(|c| k.hybrid(c)));
    Sparse::with_terms(k, &f.exponents(f.support.variables()), &values)
}

/// The irreducible factors of a primitive `f` that is square-free, and primitive in the first of
/// its `variables`.
pub(super) fn factors(
    f: &Sparse<HybridInt>,
    variables: &[usize],
    leading: &mut Leading,
) -> Result<Vec<Sparse<HybridInt>>, RingError> {
    let (x, count, random) = (variables[0], f.support.variables(), &mut Random::new(0));
    for attempt in 0.. {
        // Beyond a plane, a coefficient that vanishes at the point spoils the attempt.
        let bits = (if variables.len() > 2 { 8 } else { 2 } + attempt / POINTS_TRIED).min(62);
        let mut draw = || HybridInt::from(1 + random.below(1 << bits) as i64);
        let point = Vec::from_iter((0..count).map(|_| draw()));
        let image = Vec::from_iter(on_line(Z, f, x, &point).into_iter().map(BigInt::from));
        if variables.len() > 1 {
            let k = large_prime(random);
            let reduced = Vec::from_iter(image.iter().map(|c| k.integer(c)));
            if reduced.last() == Some(&0) || !dense::is_separable(&k, &reduced) {
                continue;
            }
        }
        let line = integers::factors(integers::primitive(&image));
        if line.len() == 1 {
            break;
        }
        if variables.len() == 1 {
            let hybrid = |g: Vec<BigInt>| Vec::from_iter(g.into_iter().map(HybridInt::from));
            return Ok(line.into_iter().map(|g| super::in_variable(Z, &hybrid(g), x)).collect());
        }
        if let Some(factors) = lift(f, variables, &point, &line, leading, random) {
            return Ok(factors);
        }
        leading.check()?;
    }
    Ok(vec![f.clone()])
}

fn lift(
    f: &Sparse<HybridInt>,
    variables: &[usize],
    point: &[HybridInt],
    line: &[Vec<BigInt>],
    leading: &mut Leading,
    random: &mut Random,
) -> Option<Vec<Sparse<HybridInt>>> {
    let count = point.len();
    // Gelfond's bound, for factors that are scaled to the leading coefficient of `f`.
    let height = f.coefficients.iter().map(|c| c.big().bits()).max()?;
    let bound = 2 * height + 2 * f.support.degrees(count).iter().sum::<u64>() + 64;
    let mut known: Vec<BTreeMap<Vec<u64>, BigInt>> = Vec::new();
    let mut modulus = BigInt::from(1);
    while modulus.bits() <= bound {
        let k = &large_prime(random);
        let (image, inverse) = (reduce(k, f), k.inverse(&k.integer(&modulus))?);
        if image.len() < f.len() {
            return None;
        }
        let monic = |g: &Vec<BigInt>| {
            let g = Vec::from_iter(g.iter().map(|c| k.integer(c)));
            (g.last() != Some(&0)).then(|| dense::monic(k, &g))
        };
        let point = &Vec::from_iter(point.iter().map(|c| k.hybrid(c)));
        let factors = Problem { k, f: &image, variables, point }.factors(
            line.iter().map(monic).collect::<Option<_>>()?,
            &mut || Some(leading.get()?.iter().map(|(g, e)| (reduce(k, Z.view(g)), *e)).collect()),
            &mut || random.below(k.modulus()),
        )?;
        if factors.len() == 1 {
            return Some(vec![f.clone()]);
        }
        if known.is_empty() {
            known.resize(factors.len(), BTreeMap::new());
        } else if known.len() != factors.len() {
            return None;
        }
        for (terms, g) in known.iter_mut().zip(factors) {
            let g = g.scale(k, &k.divide(&image.coefficients[0], &g.coefficients[0])?);
            let exponents = g.exponents(count);
            let residues = BTreeMap::from_iter(exponents.chunks(count).zip(g.coefficients));
            residues.keys().for_each(|monomial| _ = terms.entry(monomial.to_vec()).or_default());
            for (monomial, value) in terms {
                let residue = residues.get(&monomial[..]).copied().unwrap_or(0);
                add_residue(value, &modulus, (k, inverse), residue);
            }
        }
        modulus *= k.modulus();
        if let Some(factors) = dividing(f, &known, modulus.bits()) {
            return Some(factors);
        }
    }
    None
}

/// The factors, if all but one are known. Those that are have far fewer bits than the modulus.
fn dividing(
    f: &Sparse<HybridInt>,
    known: &[BTreeMap<Vec<u64>, BigInt>],
    bits: u64,
) -> Option<Vec<Sparse<HybridInt>>> {
    let mut order = Vec::from_iter(known.iter().map(|g| (g.values().map(BigInt::bits).max(), g)));
    order.sort_by_key(|(height, _)| *height);
    order.pop();
    if order.last()?.0? + 8 > bits {
        return None;
    }
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for (_, terms) in order {
        let values = Vec::from_iter(terms.values().cloned().map(HybridInt::from));
        let g = Sparse::with_terms(Z, &Vec::from_iter(terms.keys().flatten().copied()), &values);
        let g = quotient(Z, &g, &Sparse::constant(Z, Z.common_factor(&g.coefficients)))?;
        rest = quotient(Z, &rest, &g)?;
        factors.push(g);
    }
    factors.push(rest);
    Some(factors)
}
