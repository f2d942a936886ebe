//! An extension of a small finite field with at least 2¹⁴ elements, by Zech's logarithms.

use std::fmt;
use std::sync::Arc;

use hashbrown::HashMap;
use multirees_rings::{BigInt, Field, PrimeField, Random, Ring};
use num_traits::ToPrimitive;

use super::Sampler;

const LEAST_SIZE: usize = 1 << 14;
/// Beyond this the tables of even a quadratic extension take too long to build.
const LARGEST_BASE: usize = 1 << 10;
const ZERO: u32 = u32::MAX;

/// Elements are logarithms to a generator g, or `ZERO`.
#[derive(Clone, Debug)]
pub(crate) struct GaloisField {
    prime: PrimeField,
    /// The logarithms of 0, 1, ..., p - 1.
    integers: Arc<[u32]>,
    /// The logarithm of 1 + gᵏ.
    successors: Arc<[u32]>,
}

impl GaloisField {
    pub(super) fn can_extend<K: Field>(field: &K) -> bool {
        field.cardinality().is_some_and(|size| size <= LARGEST_BASE.into())
    }

    /// An extension of `field` and the embedding, unless its parameters do not generate it.
    pub(super) fn extending<K: Field>(field: &K) -> Option<(Self, HashMap<K::Element, u32>)> {
        let (size, p) = (field.cardinality()?.to_usize()?, field.characteristic().to_u64()?);
        let large_size = std::iter::successors(Some(size), |power| Some(power * size))
            .find(|&power| power >= LEAST_SIZE)?;
        let large = Self::new(PrimeField::new(p).ok()?, large_size.ilog(p as usize) as usize);
        let mut sampler = Sampler::new(field, Random::new(0));
        let powers = |g: K::Element| {
            let next =
                |power: &K::Element| Some(field.mul(power, &g)).filter(|next| !field.is_one(next));
            Vec::from_iter(std::iter::successors(Some(field.one()), next).take(size))
        };
        let units = (0..size * 64)
            .map(|_| powers(sampler.element()))
            .find(|powers| powers.len() == size - 1)?;
        // The generator goes to an element of the subfield for which adding 1 is preserved.
        let step = (large_size - 1) / (size - 1);
        (1..size).find_map(|k| {
            let images = (0..).map(|i: usize| (i * k % (size - 1) * step) as u32);
            let map: HashMap<_, _> =
                units.iter().cloned().zip(images).chain([(field.zero(), ZERO)]).collect();
            let is_additive = map
                .iter()
                .all(|(a, image)| map[&field.add(a, &field.one())] == large.add(image, &0));
            is_additive.then(|| (large.clone(), map))
        })
    }

    fn new(prime: PrimeField, degree: usize) -> Self {
        let (p, mut random) = (prime.modulus() as usize, Random::new(0));
        let size = p.pow(degree as u32);
        loop {
            let mut modulus: Vec<_> = (0..degree).map(|_| prime.residue(random.word())).collect();
            modulus.push(prime.one());
            if prime.is_irreducible(&modulus) != Some(true) {
                continue;
            }
            // The powers of the root, each numbered by its digits in base p.
            let (mut logarithms, mut digits, mut number) =
                (vec![ZERO; size], vec![prime.zero(); degree], 1);
            let mut powers = Vec::with_capacity(size);
            digits[0] = prime.one();
            while logarithms[number] == ZERO {
                logarithms[number] = powers.len() as u32;
                powers.push(number);
                digits.rotate_right(1);
                let top = prime.neg(&std::mem::take(&mut digits[0]));
                digits
                    .iter_mut()
                    .zip(&modulus)
                    .for_each(|(digit, c)| prime.add_product(digit, &top, c));
                number = digits
                    .iter()
                    .rev()
                    .fold(0, |number, digit| number * p + digit.value() as usize);
            }
            if powers.len() == size - 1 {
                let successors = powers
                    .iter()
                    .map(|number| logarithms[number - number % p + (number + 1) % p])
                    .collect();
                return Self { prime, integers: logarithms[..p].into(), successors };
            }
        }
    }

    fn units(&self) -> u32 {
        self.successors.len() as u32
    }

    pub(super) fn random(&self, random: &mut Random) -> u32 {
        random.below(self.units().into()) as u32
    }
}

impl PartialEq for GaloisField {
    fn eq(&self, other: &Self) -> bool {
        self.units() == other.units()
    }
}

impl fmt::Display for GaloisField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.units() + 1)
    }
}

impl Ring for GaloisField {
    type Element = u32;

    fn integer(&self, n: &BigInt) -> u32 {
        self.integers[self.prime.integer(n).value() as usize]
    }

    fn zero(&self) -> u32 {
        ZERO
    }

    fn one(&self) -> u32 {
        0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == ZERO { low } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }

    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.integers[self.integers.len() - 1])
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == ZERO || *b == ZERO {
            ZERO
        } else {
            (a + b).min((a + b).wrapping_sub(self.units()))
        }
    }

    fn divide(&self, a: &u32, b: &u32) -> Option<u32> {
        (*b != ZERO).then(|| self.mul(a, &((self.units() - b) % self.units())))
    }

    fn characteristic(&self) -> BigInt {
        self.prime.characteristic()
    }

    fn cardinality(&self) -> Option<BigInt> {
        Some((self.units() + 1).into())
    }

    /// Only ever hashed: the field does not leave this crate.
    fn write(&self, a: &u32, out: &mut String) {
        multirees_rings::text::push_number(out, (*a).into());
    }
}

impl Field for GaloisField {}

#[cfg(test)]
mod tests {
    use multirees_rings::laws::check_field;
    use multirees_rings::{SimpleExtension, UnivariateRing};

    use super::*;

    fn check<K: Field>(field: K) {
        let (large, map) = GaloisField::extending(&field).unwrap();
        let mut random = Random::new(1);
        check_field(
            &large,
            &Vec::from_iter((0..12).map(|_| large.random(&mut random)).chain([ZERO, 0])),
        )
        .unwrap();
        assert_eq!(BigInt::from(map.len()), field.cardinality().unwrap());
        for (a, b) in map.keys().flat_map(|a| map.keys().map(move |b| (a, b))) {
            assert_eq!(map[&field.add(a, b)], large.add(&map[a], &map[b]));
            assert_eq!(map[&field.mul(a, b)], large.mul(&map[a], &map[b]));
        }
    }

    #[test]
    fn small_fields_embed() {
        [2, 3, 31].into_iter().for_each(|p| check(PrimeField::new(p).unwrap()));
        let ring = UnivariateRing::new(PrimeField::new(3).unwrap(), "a").unwrap();
        check(SimpleExtension::new(&ring, ring.with_integers([1, 0, 1])).unwrap());
    }
}
