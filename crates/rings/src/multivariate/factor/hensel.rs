//! Hensel's lemma over Z: a factorisation modulo p is lifted to powers of p in a binary tree, with
//! the exponent doubled at each step (von zur Gathen and Gerhard, Modern Computer Algebra, 15.5).

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

use crate::multivariate::coefficients::{Coefficients, WordField};
use crate::multivariate::dense::{self, Dense, Modulus, convolution};
use crate::{Integers, Ring, long};

/// Z/pᵏ, with representatives from 0 up.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct PrimePower(pub(super) BigInt);

impl PrimePower {
    /// The representative nearest to zero.
    pub(super) fn balanced(&self, a: &BigInt) -> BigInt {
        if a << 1 > self.0 { a - &self.0 } else { a.clone() }
    }

    pub(super) fn images(&self, f: &[BigInt]) -> Vec<BigInt> {
        dense::trimmed(self, f.iter().map(|c| self.integer(c)).collect())
    }
}

impl fmt::Display for PrimePower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ/{}", self.0)
    }
}

impl Ring for PrimePower {
    type Element = BigInt;

    fn integer(&self, n: &BigInt) -> BigInt {
        long::div_rem_euclid(n, &self.0).1
    }

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let difference = a - b;
        if difference.is_negative() { difference + &self.0 } else { difference }
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        self.sub(&BigInt::ZERO, a)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.integer(&long::product(a, b))
    }

    /// Only units divide.
    fn divide(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(self.mul(a, &b.modinv(&self.0)?))
    }

    fn characteristic(&self) -> BigInt {
        self.0.clone()
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        Integers.write(a, out);
    }
}

impl Coefficients for PrimePower {
    type Sum = BigInt;

    fn empty_sum(&self) -> BigInt {
        BigInt::ZERO
    }

    fn accumulate(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum += long::product(a, b);
    }

    fn take(&self, sum: &mut BigInt) -> BigInt {
        self.integer(&std::mem::take(sum))
    }
}

impl Dense for PrimePower {
    fn long_length(&self) -> usize {
        12
    }

    /// By Kronecker's substitution, with the words of a coefficient as a second variable.
    fn long_product(&self, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
        let words = self.0.iter_u64_digits().len();
        let slot = 2 * words - 1;
        let [f, g] = [f, g].map(|f| {
            let mut packed = vec![0; (f.len() - 1) * slot + words];
            for (place, c) in packed.chunks_mut(slot).zip(f) {
                place.iter_mut().zip(c.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
            }
            packed
        });
        let unpack = |sums: &[[u64; 3]]| {
            let (mut digits, mut carry) = (Vec::with_capacity(2 * slot + 6), 0u128);
            for position in 0..slot + 3 {
                let word = |i: usize| Some(u128::from(sums.get(position.checked_sub(i)?)?[i]));
                carry += (0..3).filter_map(word).sum::<u128>();
                digits.extend([carry as u32, (carry >> 32) as u32]);
                carry >>= 64;
            }
            self.integer(&BigUint::new(digits).into())
        };
        convolution(&f, &g, self.0.bits().min(64) as u32).chunks(slot).map(unpack).collect()
    }
}

/// A monic polynomial, with its two coprime factors unless it is irreducible modulo p.
struct Node {
    f: Vec<BigInt>,
    children: Option<Box<[Node; 2]>>,
    /// The inverse of its sibling modulo `f`, to the precision before the last step.
    inverse: Vec<BigInt>,
}

fn integers(f: &[u64]) -> Vec<BigInt> {
    f.iter().map(|&c| c.into()).collect()
}

impl Node {
    /// The tree and its polynomial modulo p.
    fn new(k: &WordField, factors: &[Vec<u64>]) -> (Self, Vec<u64>) {
        if let [f] = factors {
            return (Self { f: integers(f), children: None, inverse: Vec::new() }, f.clone());
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let [(mut left, g), (mut right, h)] = [left, right].map(|half| Self::new(k, half));
        let inverse =
            |f, g| integers(&dense::inverse_modulo(k, f, g).expect("factors are coprime"));
        (left.inverse, right.inverse) = (inverse(&h, &g), inverse(&g, &h));
        let (f, children) = (dense::mul(k, &g, &h), Some(Box::new([left, right])));
        (Self { f: integers(&f), children, inverse: Vec::new() }, f)
    }

    /// Lifts the children from `old` to `new`, where this node is lifted already.
    fn lift(&mut self, old: &PrimePower, new: &PrimePower) {
        let Some(children) = &mut self.children else { return };
        let error = dense::sub(new, &self.f, &dense::mul(new, &children[0].f, &children[1].f));
        let error = Vec::from_iter(error.iter().map(|c| long::quotient(c, &old.0)));
        let siblings = [children[1].f.clone(), children[0].f.clone()];
        for (child, sibling) in children.iter_mut().zip(siblings) {
            let modulus = Modulus::new(old, &child.f);
            let unit = modulus.mul(&modulus.reduce(sibling), &child.inverse);
            let newton = dense::sub(old, &[old.small_integer(2)], &unit);
            child.inverse = modulus.mul(&child.inverse, &newton);
            let step = modulus.mul(&modulus.reduce(error.clone()), &child.inverse);
            for (c, step) in child.f.iter_mut().zip(step).filter(|(_, step)| !step.is_zero()) {
                *c = new.add(c, &new.mul(&step, &old.0));
            }
            child.lift(old, new);
        }
    }

    fn collect<'a>(&'a self, leaves: &mut Vec<&'a [BigInt]>) {
        match &self.children {
            Some(children) => children.iter().for_each(|child| child.collect(leaves)),
            None => leaves.push(&self.f),
        }
    }
}

/// The monic factors of a polynomial modulo a power of p that can be raised.
pub(super) struct Hensel<'a> {
    f: &'a [BigInt],
    prime: u64,
    exponent: u64,
    pub(super) ring: PrimePower,
    root: Node,
}

impl<'a> Hensel<'a> {
    pub(super) fn new(f: &'a [BigInt], k: &WordField, factors: &[Vec<u64>]) -> Self {
        let (prime, root) = (k.modulus(), Node::new(k, factors).0);
        Self { f, prime, exponent: 1, ring: PrimePower(prime.into()), root }
    }

    /// Lifts until the modulus has about so many bits.
    pub(super) fn lift(&mut self, bits: u64) {
        self.lift_to((bits as f64 / (self.prime as f64).log2()).ceil() as u64);
    }

    fn lift_to(&mut self, exponent: u64) {
        if exponent <= self.exponent {
            return;
        }
        self.lift_to(Integer::div_ceil(&exponent, &2));
        let new = PrimePower(Pow::pow(BigInt::from(self.prime), exponent));
        self.root.f = dense::monic(&new, &new.images(self.f));
        self.root.lift(&self.ring, &new);
        (self.exponent, self.ring) = (exponent, new);
    }

    pub(super) fn factors(&self) -> Vec<&[BigInt]> {
        let mut leaves = Vec::new();
        self.root.collect(&mut leaves);
        leaves
    }
}
