//! One variable over Z: factor modulo a prime, lift, and recombine in a [`Lattice`].
//!
//! The data for the lattice are the coefficients of f g′/g, which add when the g multiply, and are
//! small integers for a true factor g (Hart, van Hoeij and Novocin, Practical polynomial factoring
//! in polynomial time). Modular factors that no vector of the lattice tells apart belong to one true
//! factor. So if the product of each such class divides f, those products are irreducible.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::finite::{Finite, Part};
use super::hensel::{Hensel, PrimePower};
use super::lattice::Lattice;
use super::tuning::{BITS_AT_ONCE, FEW_FACTORS, FIRST_PRIME, HIGH_DEGREE, PRIMES_TRIED};
use super::{classes, cyclotomic};
use crate::multivariate::coefficients::{Coefficients, WordField};
use crate::multivariate::dense;
use crate::{Integers, PrimeField, PrincipalIdealRing, Random, Ring, checkpoint, long};

fn height(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0)
}

pub(super) fn primitive(f: &[BigInt]) -> Vec<BigInt> {
    let content = f.iter().fold(BigInt::ZERO, |content, c| Integers.gcd(c, &content));
    f.iter().map(|c| long::quotient(c, &content)).collect()
}

/// `f / g`, if `g` divides `f`.
pub(super) fn quotient(f: &[BigInt], g: &[BigInt]) -> Option<Vec<BigInt>> {
    let (leading, tail) = g.split_last()?;
    // Mignotte's bound ends most failing divisions early.
    let bound = height(f) + 2 * f.len() as u64;
    let mut rest = f.to_vec();
    let mut quotient = vec![BigInt::ZERO; f.len().checked_sub(tail.len())?];
    let tail = Vec::from_iter(tail.iter().enumerate().filter(|(_, c)| !c.is_zero()));
    for shift in (0..quotient.len()).rev() {
        let (digit, remainder) = long::div_rem(&rest.pop()?, leading);
        if !remainder.is_zero() || digit.bits() > bound {
            return None;
        }
        if !digit.is_zero() {
            tail.iter().for_each(|&(i, c)| rest[shift + i] -= long::product(&digit, c));
        }
        quotient[shift] = digit;
    }
    rest.iter().all(Zero::is_zero).then_some(quotient)
}

/// The irreducible factors, up to sign, of a primitive square-free polynomial of positive degree.
pub(super) fn factors(mut f: Vec<BigInt>) -> Vec<Vec<BigInt>> {
    let mut factors = Vec::new();
    if f[0].is_zero() {
        f.remove(0);
        factors.push(vec![0.into(), 1.into()]);
    }
    if f.len() > 3 {
        factors.extend(cyclotomic::remove_from(&mut f));
    }
    if f.len() > 2
        && let Some((k, modular)) = modular_factors(&f)
    {
        factors.extend(recombine(&f, Hensel::new(&f, &k, &modular)));
    } else if f.len() > 1 {
        factors.push(f);
    }
    factors
}

/// The shortest of a few factorisations modulo primes, or `None` if their degrees prove `f`
/// irreducible.
fn modular_factors(f: &[BigInt]) -> Option<(WordField, Vec<Vec<u64>>)> {
    let degree = f.len() - 1;
    let mut possible = Vec::from_iter(1..degree);
    let mut tried: Vec<(usize, WordField, Vec<Part<u64>>)> = Vec::new();
    let mut candidate = FIRST_PRIME;
    while tried.len() < PRIMES_TRIED {
        candidate += 1;
        let Ok(k) = PrimeField::new(candidate).map(WordField::new) else { continue };
        let image = Vec::from_iter(f.iter().map(|c| k.integer(c)));
        if image[0] == 0 || image[degree] == 0 || !dense::is_separable(&k, &image) {
            // Many roots need a much larger prime to stay distinct.
            candidate += (candidate / 4).min(1 << 30);
            continue;
        }
        let finite = Finite { k: &k, order: &k.characteristic() };
        let parts = finite.distinct_degrees(&dense::monic(&k, &image));
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for part in parts.iter().flat_map(|part| std::iter::repeat_n(part.degree, part.count())) {
            (part..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - part]);
        }
        possible.retain(|&sum| is_sum[sum]);
        if possible.is_empty() {
            return None;
        }
        let count = parts.iter().map(Part::count).sum();
        tried.push((count, k, parts));
        if degree >= HIGH_DEGREE && count <= FEW_FACTORS {
            break;
        }
    }
    let (_, k, parts) = tried.into_iter().min_by_key(|(count, ..)| *count)?;
    let mut random = Random::new(0);
    let finite = Finite { k: &k, order: &k.characteristic() };
    Some((k, finite.split(parts, &mut || random.below(k.modulus()))))
}

/// The coefficients of f g′/g for each modular factor g, from the second highest down.
struct LogarithmicDerivatives<'a> {
    ring: &'a PrimePower,
    /// The polynomial and its monic factors, with the leading coefficient first.
    f: Vec<BigInt>,
    factors: Vec<Vec<BigInt>>,
    /// What is known of each f/g, likewise.
    cofactors: Vec<Vec<BigInt>>,
}

impl<'a> LogarithmicDerivatives<'a> {
    fn new(ring: &'a PrimePower, f: Vec<BigInt>, factors: Vec<Vec<BigInt>>) -> Self {
        Self { ring, cofactors: vec![vec![f[0].clone()]; factors.len()], f, factors }
    }

    /// How far below the top the next coefficient is.
    fn depth(&self) -> usize {
        self.cofactors[0].len()
    }

    fn next(&mut self) -> Vec<BigInt> {
        let (ring, depth) = (self.ring, self.depth());
        let coefficient = |(g, cofactor): (&Vec<BigInt>, &mut Vec<BigInt>)| {
            let (mut plain, mut weighted) = (BigInt::ZERO, BigInt::ZERO);
            for (i, (a, b)) in g[1..].iter().zip(cofactor.iter().rev()).enumerate() {
                let product = long::product(a, b);
                weighted -= &product * (i + 1);
                plain += product;
            }
            cofactor.push(ring.integer(&(&self.f[depth] - plain)));
            ring.take(&mut (weighted + &self.f[depth] * (g.len() - 1)))
        };
        self.factors.iter().zip(&mut self.cofactors).map(coefficient).collect()
    }
}

/// For each i, a bound on the bits of the coefficient of x^(i-1) in f g′/g, for any factor g.
///
/// For a root α, that of f/(x - α) is the sum of aⱼ α^(j-i) over j ≥ i, and also minus the sum over
/// j < i. Whatever the size of α, the terms of one sum lie below the concave hull of log |aⱼ| at i.
fn coefficient_bounds(f: &[BigInt]) -> Vec<u64> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (x, y) in (0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(x, c)| (x, c.bits() as i64)) {
        while let [.., (a, b), (c, d)] = hull[..]
            && (d - b) * (x - a) <= (y - b) * (c - a)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let slack = 2 * i64::from(f.len().ilog2()) + 3;
    let mut bounds = vec![(hull[0].1 + slack) as u64];
    for edge in hull.windows(2) {
        let ((a, b), (c, d)) = (edge[0], edge[1]);
        bounds.extend((1..=c - a).map(|i| (b + (d - b) * i / (c - a) + slack) as u64));
    }
    bounds
}

/// The true factors, if the classes of the lattice give them at this precision.
fn true_factors(f: &[BigInt], hensel: &Hensel, lattice: &Lattice) -> Option<Vec<Vec<BigInt>>> {
    let (ring, modular) = (&hensel.ring, hensel.factors());
    let mut classes = classes(&lattice.combinations(), modular.len());
    if classes.len() > lattice.rank() {
        return None;
    }
    classes.sort_by_key(|class| class.iter().map(|&i| modular[i].len() - 1).sum::<usize>());
    // The largest factor is what the others leave.
    classes.pop();
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    for class in classes {
        let leading = ring.integer(rest.last()?);
        let constant = class.iter().fold(leading.clone(), |c, &i| ring.mul(&c, &modular[i][0]));
        if constant.is_zero()
            || !(&rest[0] * rest.last()?).is_multiple_of(&ring.balanced(&constant))
        {
            return None;
        }
        let product = dense::product(ring, &Vec::from_iter(class.iter().map(|&i| modular[i])));
        let product = product.iter().map(|c| ring.balanced(&ring.mul(c, &leading)));
        let factor = primitive(&Vec::from_iter(product));
        rest = quotient(&rest, &factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}

/// Whether some vector of the lattice has a sum of `values` that is far from that of a true factor.
fn is_informative(lattice: &Lattice, ring: &PrimePower, values: &[BigInt], bound: u64) -> bool {
    lattice.combinations().iter().any(|row| {
        checkpoint(row.len());
        let terms = row.iter().zip(values).filter(|(m, _)| **m != 0);
        let sum = ring.balanced(&ring.integer(&terms.map(|(m, c)| c * m).sum()));
        let length: u64 = row.iter().map(|m| m.unsigned_abs()).sum();
        sum.bits() > bound + u64::from((length + 1).ilog2()) + 1
    })
}

struct Recombination<'a> {
    f: &'a [BigInt],
    bounds: Vec<u64>,
    lattice: Lattice,
    bits_at_once: u32,
}

impl Recombination<'_> {
    /// Uses all coefficients that are known well enough at the present precision.
    fn search(&mut self, hensel: &Hensel) -> Option<Vec<Vec<BigInt>>> {
        if let Some(factors) = true_factors(self.f, hensel, &self.lattice) {
            return Some(factors);
        }
        let (ring, degree, modular) = (&hensel.ring, self.f.len() - 1, hensel.factors());
        let reverse = |f: &[BigInt]| Vec::from_iter(f.iter().rev().cloned());
        let (image, monic) = (ring.images(self.f), |g: &[BigInt]| dense::monic(ring, &reverse(g)));
        let highest = modular.iter().map(|g| reverse(g)).collect();
        let mut top = LogarithmicDerivatives::new(ring, reverse(&image), highest);
        // The low coefficients are the high ones of the reversed polynomials.
        let lowest = modular.iter().map(|g| reverse(&monic(g))).collect();
        let mut bottom = LogarithmicDerivatives::new(ring, image, lowest);
        while top.depth() + bottom.depth() <= degree {
            let (high, low) = (self.bounds[degree - top.depth()], self.bounds[bottom.depth()]);
            let bound = high.min(low);
            let known = ring.0.bits().saturating_sub(bound + 1);
            if known < u64::from(BITS_AT_ONCE + modular.len().ilog2()) {
                break;
            }
            let values = if high <= low { top.next() } else { bottom.next() };
            if is_informative(&self.lattice, ring, &values, bound)
                && let Some(factors) = self.feed(hensel, values, known)
            {
                return Some(factors);
            }
        }
        None
    }

    /// Gives the lattice the first `known` bits of each value divided by the modulus.
    fn feed(
        &mut self,
        hensel: &Hensel,
        values: Vec<BigInt>,
        mut known: u64,
    ) -> Option<Vec<Vec<BigInt>>> {
        let ring = &hensel.ring;
        let mut rests = Vec::from_iter(values.iter().map(|c| ring.balanced(c)));
        let half = &ring.0 >> 1;
        self.lattice.add_coordinate();
        while known > 0 {
            let (bits, rank) = (known.min(self.bits_at_once.into()) as u32, self.lattice.rank());
            known -= u64::from(bits);
            let digit = |rest: &mut BigInt| {
                let (digit, above) = long::div_rem_euclid(&((&*rest << bits) + &half), &ring.0);
                *rest = above - &half;
                digit.to_f64().expect("a digit is small")
            };
            if self.lattice.refine(bits, &Vec::from_iter(rests.iter_mut().map(digit))).is_none() {
                self.lattice = Lattice::new(values.len());
                self.bits_at_once = self.bits_at_once.div_ceil(2);
                return None;
            }
            if self.lattice.rank() < rank
                && let Some(factors) = true_factors(self.f, hensel, &self.lattice)
            {
                return Some(factors);
            }
        }
        None
    }
}

fn recombine(f: &[BigInt], mut hensel: Hensel) -> Vec<Vec<BigInt>> {
    let (count, bounds) = (hensel.factors().len(), coefficient_bounds(f));
    // This is often far less than Mignotte's bound, and enough for an irreducible polynomial.
    let mut bits = bounds[1].min(bounds[f.len() - 2]) + 2 * count as u64 + 32;
    let lattice = Lattice::new(count);
    let mut recombination = Recombination { f, bounds, lattice, bits_at_once: BITS_AT_ONCE };
    loop {
        hensel.lift(bits);
        if let Some(factors) = recombination.search(&hensel) {
            return factors;
        }
        bits *= 2;
    }
}
