//! The fields Z/p for primes below 2⁶³.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::galois::{large_degree, shared_field};
use crate::precompiled::{Function, Precompiled};
use crate::text::push_number;
use crate::{
    Field, GaloisSpecialization, Isomorphism, Random, Ring, RingError, Specialization, WordModulus,
    checkpoint,
};

/// The integers modulo a prime below 2⁶³.
///
/// Elements print as the representative nearest to zero.
///
/// ```
/// use multirees_rings::{PrimeField, Ring};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.inverse(&field.residue(2)), Some(field.residue(4)));
/// assert_eq!(field.format(&field.residue(4)), "-3");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    pub(crate) modulus: WordModulus,
}

/// An element of a [`PrimeField`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(u64);

impl Residue {
    /// The representative in `0..p`.
    #[inline]
    pub fn value(self) -> u64 {
        self.0
    }
}

impl PrimeField {
    /// The field with `modulus` elements.
    ///
    /// # Errors
    /// If the modulus is not a prime below 2⁶³.
    pub fn new(modulus: u64) -> Result<Self, RingError> {
        let nonzero = modulus.try_into().or(Err(RingError::NotPrime(modulus)))?;
        let candidate = Self { modulus: WordModulus::new(nonzero) };
        if modulus >> 63 != 0 {
            Err(RingError::ModulusTooLarge(modulus.into()))
        } else if candidate.modulus_is_prime() {
            Ok(candidate)
        } else {
            Err(RingError::NotPrime(modulus))
        }
    }

    /// The prime.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus.get()
    }

    /// The class of `n`.
    #[inline]
    pub fn residue(&self, n: u64) -> Residue {
        Residue(if n < self.modulus() { n } else { self.modulus.reduce(n) })
    }

    /// The class of a fraction, or `None` if the prime divides its denominator.
    pub fn rational(&self, a: &BigRational) -> Option<Residue> {
        let numerator = self.integer(a.numer());
        if a.is_integer() {
            Some(numerator)
        } else {
            self.divide(&numerator, &self.integer(a.denom()))
        }
    }

    /// The absolute value of `n` modulo the prime.
    fn remainder(&self, n: &BigInt) -> u64 {
        let (modulus, limbs) = (u128::from(self.modulus()), n.iter_u64_digits().rev());
        if self.modulus() >> 31 != 0 || limbs.len() < 4 {
            return limbs.fold(0, |rest, limb| (rest << 64 | u128::from(limb)) % modulus) as u64;
        }
        // Horner's rule without a division: the two words of the sum are folded back by the residues of
        // their place values, and it stays below 2⁹⁷.
        let base = (1 << 64) % modulus;
        let square = base * base % modulus;
        let step = |sum: u128, limb: u64| {
            u128::from((sum >> 64) as u64) * u128::from(square as u64)
                + u128::from(sum as u64) * u128::from(base as u64)
                + u128::from(limb)
        };
        (limbs.fold(0, step) % modulus) as u64
    }

    /// Miller and Rabin's test. The first twelve primes as bases decide every 64-bit number, and
    /// 2, 7 and 61 every 32-bit one.
    fn modulus_is_prime(&self) -> bool {
        const PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let n = self.modulus();
        if let Some(&divisor) = PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
            return n == divisor;
        }
        if n < 41 * 41 {
            return n > 1;
        }
        let twos = (n - 1).trailing_zeros();
        let bases: &[u64] = if n >> 32 == 0 { &[2, 7, 61] } else { &PRIMES };
        bases.iter().all(|&base| {
            let start = self.pow(&Residue(base), (n - 1) >> twos);
            let squares = std::iter::successors(Some(start), |x| Some(self.mul(x, x)));
            start.0 == 1 || squares.take(twos as usize).any(|x| x.0 == n - 1)
        })
    }
}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ/{}", self.modulus())
    }
}

impl Ring for PrimeField {
    type Element = Residue;

    fn integer(&self, n: &BigInt) -> Residue {
        checkpoint(n.iter_u64_digits().len());
        let magnitude = Residue(self.remainder(n));
        if n.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn small_integer(&self, n: i64) -> Residue {
        let magnitude = self.residue(n.unsigned_abs());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn zero(&self) -> Residue {
        Residue(0)
    }

    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        Residue(self.modulus.subtract_once(a.0.wrapping_add(b.0)))
    }

    #[inline]
    fn neg(&self, a: &Residue) -> Residue {
        Residue(if a.0 == 0 { 0 } else { self.modulus().wrapping_sub(a.0) })
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        Residue(self.modulus.mul_add(a.0, b.0, 0))
    }

    #[inline]
    fn add_product(&self, sum: &mut Residue, a: &Residue, b: &Residue) {
        sum.0 = self.modulus.mul_add(a.0, b.0, sum.0);
    }

    fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        let modulus = u128::from(self.modulus());
        checkpoint(a.len());
        // So many products fit beside a reduced sum.
        let run = if self.modulus() >> 48 == 0 { 1 << 30 } else { 4 };
        let sum = a.chunks(run).zip(b.chunks(run)).fold(0, |sum, (a, b)| {
            let products = a.iter().zip(b).map(|(a, b)| u128::from(a.0) * u128::from(b.0));
            products.fold(sum, u128::wrapping_add) % modulus
        });
        Residue(sum as u64)
    }

    fn inverse(&self, a: &Residue) -> Option<Residue> {
        let (mut r, mut next_r, mut t, mut next_t) = (self.modulus(), a.0, 0i64, 1i64);
        while next_r != 0 {
            let quotient = (r / next_r) as i64;
            (r, next_r, t, next_t) = (next_r, r % next_r, next_t, t - quotient * next_t);
        }
        (r == 1).then(|| self.small_integer(t))
    }

    fn divide(&self, a: &Residue, b: &Residue) -> Option<Residue> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn characteristic(&self) -> BigInt {
        self.modulus().into()
    }

    fn cardinality(&self) -> Option<BigInt> {
        Some(self.modulus().into())
    }

    fn write(&self, a: &Residue, out: &mut String) {
        if a.0 > self.modulus() / 2 {
            out.push('-');
            push_number(out, self.neg(a).0);
        } else {
            push_number(out, a.0);
        }
    }

    fn specialization(&self, _random: &mut Random) -> Option<Specialization<Residue>> {
        (self.modulus() >> 30 != 0).then(|| Specialization::new(*self, |a| Some(*a)))
    }

    fn galois_specialization(
        &self,
        degree: usize,
        _random: &mut Random,
    ) -> Option<GaloisSpecialization<Residue>> {
        let large = shared_field(self.modulus(), large_degree(self.modulus(), [1, degree])?)?;
        Some(GaloisSpecialization::new(large.clone(), move |a: &Residue| Some(large.residue(a.0))))
    }

    #[inline]
    fn as_prime_field(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }

    #[inline]
    fn choose<F: Function<Self> + Precompiled>() -> <F as Function<Self>>::Pointer {
        F::for_prime_field()
    }
}

impl Field for PrimeField {}
