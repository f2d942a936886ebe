//! The polynomial that defines a finite field when the user gives none.

use super::digits::{Digits, prime_factors};
use crate::{Field, PrimeField, Residue, Ring, checkpoint};

/// Up to this order the search for Conway's polynomial takes milliseconds.
const LARGEST_CONWAY_FIELD: u64 = 1 << 20;

/// A monic irreducible polynomial of this degree, constant term first. It never changes, because
/// stored elements depend on it.
pub(crate) fn standard_modulus(prime: PrimeField, degree: usize) -> Vec<Residue> {
    debug_assert!(degree > 0);
    let order = u32::try_from(degree).ok().and_then(|k| prime.modulus().checked_pow(k));
    if order.is_some_and(|order| order <= LARGEST_CONWAY_FIELD) {
        return conway(prime, degree);
    }
    // Every a^k + c can be reducible, so digits in base p would take p steps to reach the next term.
    let bases = std::iter::successors(Some(2u64), |base| base.checked_mul(2));
    for base in bases.map(|base| base.min(prime.modulus())) {
        let count = u32::try_from(degree).ok().and_then(|k| base.checked_pow(k));
        for number in 1..count.unwrap_or(u64::MAX) {
            let digits = std::iter::successors(Some(number), |rest| Some(rest / base));
            let tail = digits.take(degree).map(|rest| prime.residue(rest % base));
            let candidate = Vec::from_iter(tail.chain([prime.one()]));
            if number % base != 0 && prime.is_irreducible(&candidate) == Some(true) {
                return candidate;
            }
        }
    }
    unreachable!("a finite field has irreducible polynomials of every degree")
}

/// The first primitive polynomial, in Conway's order, whose root has the roots of the subfields'
/// polynomials as its norms.
fn conway(prime: PrimeField, degree: usize) -> Vec<Residue> {
    let (p, order) = (prime.modulus(), prime.modulus().pow(degree as u32));
    let maximal_subfields = prime_factors(degree as u64).into_iter().map(|r| degree / r as usize);
    let subfields = Vec::from_iter(maximal_subfields.map(|k| (k as u32, conway(prime, k))));
    let (primes, units) = (prime_factors(order - 1), order - 1);
    let candidate = |number: u64| {
        let coefficient = |power: usize| {
            let digit = prime.residue(number / p.pow(power as u32) % p);
            if (degree - power).is_multiple_of(2) { digit } else { prime.neg(&digit) }
        };
        Vec::from_iter((0..degree).map(coefficient).chain([prime.one()]))
    };
    let is_conway = |modulus: &Vec<Residue>| {
        checkpoint(64 * degree * degree);
        let ring = Digits::new(prime, modulus);
        let is_norm_a_root = |(k, polynomial): &(u32, Vec<Residue>)| {
            let norm = ring.pow(ring.generator(), units / (p.pow(*k) - 1));
            polynomial.iter().rfold(0, |value, c| ring.add(ring.mul(value, norm), c.value())) == 0
        };
        subfields.iter().all(is_norm_a_root) && ring.is_primitive(ring.generator(), &primes)
    };
    (1..order).map(candidate).find(is_conway).expect("Conway's polynomials exist")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(p: u64, degree: usize) -> Vec<u64> {
        standard_modulus(PrimeField::new(p).unwrap(), degree).iter().map(|c| c.value()).collect()
    }

    #[test]
    fn small_fields_have_conways_polynomials() {
        assert_eq!(values(2, 6), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(values(2, 8), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
        assert_eq!(values(3, 2), [2, 2, 1]);
        assert_eq!(values(3, 4), [2, 0, 0, 2, 1]);
        assert_eq!(values(5, 3), [3, 3, 0, 1]);
        assert_eq!(values(7, 2), [3, 6, 1]);
    }

    #[test]
    fn large_fields_have_small_coefficients() {
        assert_eq!(values((1 << 31) - 1, 2), [1, 0, 1]);
        // No binomial of degree 3 is irreducible modulo a prime that is 2 modulo 3.
        assert!(values(1_000_000_007, 3).iter().all(|&c| c < 4));
    }
}
