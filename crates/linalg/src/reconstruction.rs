//! From residues back to integers and fractions.
//!
//! The fractions of one vector usually share most of a denominator. Multiplying each residue by
//! the denominator found so far makes most of them small integers, with no run of Euclid's
//! algorithm.

use multirees_rings::euclid::{gcd, remainders_until};
use multirees_rings::{
    Bezout, BigInt, BigRational, Integers, PrimeField, PrincipalIdealRing, Residue, Ring,
    checkpoint,
};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::LinalgError;

/// The least nonnegative solution of all congruences `(residue, modulus)` and the modulus that it
/// is unique for. `None` if they contradict each other or a modulus is not positive.
///
/// ```
/// use multirees_linalg::chinese_remainder;
///
/// let congruences = [(3.into(), 4.into()), (5.into(), 6.into())];
/// assert_eq!(chinese_remainder(congruences), Some((11.into(), 12.into())));
/// ```
pub fn chinese_remainder(
    congruences: impl IntoIterator<Item = (BigInt, BigInt)>,
) -> Option<(BigInt, BigInt)> {
    congruences.into_iter().try_fold((BigInt::ZERO, BigInt::one()), |(a, m), (b, n)| {
        let Bezout { gcd, s, .. } = n.is_positive().then(|| Integers.bezout(&m, &n))?;
        let (steps, period) = (Integers.divide(&(b - &a), &gcd)?, n / gcd);
        Some((a + (steps * s).mod_floor(&period) * &m, m * period))
    })
}

/// The fraction `n/d ≡ residue` with `|n|` and `d` at most `sqrt((modulus - 1) / 2)`, if there is
/// one; there is never a second (Wang).
///
/// ```
/// use multirees_linalg::rational_reconstruction;
///
/// let fraction = rational_reconstruction(&33.into(), &101.into());
/// assert_eq!(fraction.unwrap().to_string(), "-2/3");
/// ```
pub fn rational_reconstruction(residue: &BigInt, modulus: &BigInt) -> Option<BigRational> {
    let bound = modulus.is_positive().then(|| ((modulus - 1u8) / 2u8).sqrt())?;
    let (numerator, denominator) = small_fraction(residue, modulus, &bound)?;
    Some(BigRational::new_raw(numerator, denominator))
}

fn small_fraction(residue: &BigInt, modulus: &BigInt, bound: &BigInt) -> Option<(BigInt, BigInt)> {
    let [mut before, mut last] = remainders_until(modulus, residue, bound.bits());
    while last.value > *bound {
        let (quotient, remainder) = Integer::div_rem(&before.value, &last.value);
        before.value = remainder;
        before.cofactor -= quotient * &last.cofactor;
        std::mem::swap(&mut before, &mut last);
    }
    let denominator = last.cofactor.abs();
    (denominator <= *bound && gcd(&last.value, &denominator).is_one())
        .then(|| (last.value * last.cofactor.signum(), denominator))
}

/// A vector is accepted only with this many bits of the modulus to spare in every entry.
const SPARE_BITS: u64 = 36;

/// Lifts vectors of fractions from their images modulo a fixed list of primes.
///
/// ```
/// use multirees_linalg::Reconstruction;
/// use multirees_rings::{PrimeField, Rationals};
///
/// let fractions = [(22, 7), (-1, 21)].map(|(n, d)| Rationals.fraction(n, d).unwrap());
/// let primes = [PrimeField::new(2147483647)?, PrimeField::new(1073741827)?];
/// let image = |entry: usize, prime: usize| primes[prime].rational(&fractions[entry]).unwrap();
/// assert_eq!(Reconstruction::new(&primes)?.rationals(2, image).unwrap(), fractions);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reconstruction {
    primes: Vec<PrimeField>,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<Residue>,
    tree: ProductTree,
    modulus: BigInt,
    bound: BigInt,
}

impl Reconstruction {
    /// Prepares for these primes.
    ///
    /// # Errors
    /// If a prime is repeated or not below 2³¹.
    pub fn new(primes: &[PrimeField]) -> Result<Self, LinalgError> {
        let tree = ProductTree::new(primes);
        let modulus = BigInt::from(tree.product.clone());
        let weight = |field: &PrimeField| {
            checkpoint(primes.len());
            let p = field.modulus();
            let inverse = field.inverse(&field.integer(&(&modulus / p)));
            inverse.filter(|_| p >> 31 == 0).ok_or(LinalgError::UnusablePrime(p))
        };
        let weights = primes.iter().map(weight).collect::<Result<_, _>>()?;
        let bound = (&modulus >> (SPARE_BITS + 1)).sqrt();
        Ok(Self { primes: primes.to_vec(), weights, tree, modulus, bound })
    }

    /// The `count` fractions whose images are `image(entry, prime)`, or `None` if more primes are
    /// needed. Residues of larger fractions pass for small ones with a chance of about 2⁻³⁵ an
    /// entry, so check the result against a further prime.
    pub fn rationals(
        &self,
        count: usize,
        image: impl Fn(usize, usize) -> Residue,
    ) -> Option<Vec<BigRational>> {
        let (mut denominator, mut weights) = (BigInt::one(), self.weights.clone());
        let (mut digits, mut fractions) = (Vec::new(), Vec::new());
        let half = &self.modulus >> 1;
        // Later entries tend to be larger, and a failure should come early.
        for entry in (0..count).rev() {
            let digit = |(i, field): (usize, &PrimeField)| field.mul(&image(entry, i), &weights[i]);
            checkpoint(self.primes.len().pow(2));
            digits.clear();
            digits.extend(self.primes.iter().enumerate().map(digit));
            let mut numerator = BigInt::from(self.tree.combine(&digits)) % &self.modulus;
            if numerator > half {
                numerator -= &self.modulus;
            }
            if numerator.bits() + SPARE_BITS >= self.modulus.bits() {
                let factor;
                (numerator, factor) = small_fraction(&numerator, &self.modulus, &self.bound)?;
                for (weight, field) in weights.iter_mut().zip(&self.primes) {
                    *weight = field.mul(weight, &field.integer(&factor));
                }
                denominator *= factor;
            }
            fractions.push((numerator, denominator.clone()));
        }
        Some(lowest_terms(fractions, &denominator))
    }
}

/// Reverses and cancels fractions whose denominators divide `common`. The product of the
/// numerators shows which part of `common` can cancel at all, and it is usually short.
fn lowest_terms(fractions: Vec<(BigInt, BigInt)>, common: &BigInt) -> Vec<BigRational> {
    let numerators = fractions.iter().map(|(numerator, _)| numerator).filter(|n| !n.is_zero());
    let product = numerators.fold(BigInt::one(), |product, n| Integers.mul(&product, n) % common);
    let shared = gcd(&product, common);
    let cancel = |(numerator, denominator): (BigInt, BigInt)| {
        if numerator.is_zero() {
            return BigRational::zero();
        }
        let divisor = gcd(&gcd(&numerator, &shared), &denominator);
        BigRational::new_raw(numerator / &divisor, denominator / &divisor)
    };
    fractions.into_iter().rev().map(cancel).collect()
}

/// Evaluates the sum of `digit * product / prime` over a list of primes.
#[derive(Clone, Debug)]
struct ProductTree {
    product: BigUint,
    node: Node,
}

#[derive(Clone, Debug)]
enum Node {
    /// Each `product / prime`, as 32-bit limbs.
    Leaf(Vec<Vec<u32>>),
    Split(Box<[ProductTree; 2]>),
}

impl ProductTree {
    const LEAF_PRIMES: usize = 64;

    fn new(primes: &[PrimeField]) -> Self {
        if primes.len() > Self::LEAF_PRIMES {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let product = &halves[0].product * &halves[1].product;
            return Self { product, node: Node::Split(Box::new(halves)) };
        }
        let product: BigUint = primes.iter().map(PrimeField::modulus).product();
        let cofactors = primes.iter().map(|p| (&product / p.modulus()).to_u32_digits()).collect();
        Self { product, node: Node::Leaf(cofactors) }
    }

    fn combine(&self, digits: &[Residue]) -> BigUint {
        match &self.node {
            Node::Split(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                halves[0].combine(left) * &halves[1].product
                    + halves[1].combine(right) * &halves[0].product
            }
            Node::Leaf(cofactors) => {
                let mut columns = [0u128; Self::LEAF_PRIMES + 2];
                for (cofactor, digit) in cofactors.iter().zip(digits) {
                    for (column, &limb) in columns.iter_mut().zip(cofactor) {
                        *column += u128::from(u64::from(limb) * digit.value());
                    }
                }
                let mut carry = 0;
                let limbs = columns[..digits.len() + 2].iter().map(|column| {
                    carry = (carry >> 32) + column;
                    carry as u32
                });
                BigUint::new(limbs.collect())
            }
        }
    }
}
