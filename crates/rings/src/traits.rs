//! What algorithms may ask of a coefficient ring.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use num_bigint::BigInt;

use crate::precompiled::{Function, Precompiled};
use crate::{
    Construction, DynField, FunctionField, GaloisField, Integers, Isomorphism, PrimeField,
    PrimeRing, Quotient, Random, Rationals, Scalar, Specialization, checkpoint, irreducible,
};

/// A commutative ring with 1 ≠ 0.
///
/// The ring is a value and does the arithmetic; elements are plain data in a canonical form, so
/// `==` on elements is equality in the ring. [`Ring::scalar`] gives an element operators.
pub trait Ring: Clone + PartialEq + Debug + Display + Send + Sync + 'static {
    /// The canonical form of an element.
    type Element: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Some `q` with `q * b = a`. `None` if there is none, or if `b` is zero.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// The least positive integer that is zero in the ring, or 0 if there is none.
    fn characteristic(&self) -> BigInt;

    /// Appends `a` as an expression in integers, [parameters](Ring::parameters), brackets and
    /// `+ - * / ^`, without spaces.
    fn write(&self, a: &Self::Element, out: &mut String);

    /// 0.
    fn zero(&self) -> Self::Element {
        self.integer(&BigInt::ZERO)
    }

    /// 1.
    fn one(&self) -> Self::Element {
        self.small_integer(1)
    }

    /// The image of a machine integer.
    fn small_integer(&self, n: i64) -> Self::Element {
        self.integer(&n.into())
    }

    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// `1 / a`, or `None` if `a` is not a unit.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.divide(&self.one(), a)
    }

    /// `a` to the power `exponent`, with 0⁰ = 1.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The sum of the products of corresponding entries, as far as the shorter slice goes.
    /// A ring overrides this when it can delay reductions.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let products = a.iter().zip(b).filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b));
        products.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The product of two nonzero univariate polynomials, constant terms first.
    /// A ring overrides this when it knows a faster way than the schoolbook's.
    fn polynomial_product(&self, f: &[Self::Element], g: &[Self::Element]) -> Vec<Self::Element> {
        let mut product = vec![self.zero(); (f.len() + g.len()).saturating_sub(1)];
        for (i, a) in f.iter().enumerate().filter(|(_, a)| !self.is_zero(a)) {
            checkpoint(g.len());
            for (sum, b) in product[i..].iter_mut().zip(g).filter(|(_, b)| !self.is_zero(b)) {
                *sum = self.add(sum, &self.mul(a, b));
            }
        }
        product
    }

    /// The named elements that text may mention, such as `t` in Q(t).
    fn parameters(&self) -> Vec<(String, Self::Element)> {
        Vec::new()
    }

    /// How the ring is built from Z, Q or Z/n, if it is. Exports to other programs need this.
    fn construction(&self) -> Option<Construction> {
        if let Some(field) = self.as_prime_field() {
            return Some(Construction::new(PrimeRing::Residues(field.target().characteristic())));
        }
        let rationals = self.as_rationals().map(|_| PrimeRing::Rationals);
        rationals.or_else(|| self.as_integers().map(|_| PrimeRing::Integers)).map(Construction::new)
    }

    /// About how many machine words `a` takes, for estimates of work.
    fn words(&self, _a: &Self::Element) -> u64 {
        1
    }

    /// The number of elements, if it is finite and known.
    fn cardinality(&self) -> Option<BigInt> {
        None
    }

    /// A random map to a prime field of at least 2³⁰ elements, if the ring has such maps.
    ///
    /// Algorithms use these maps to avoid coefficient growth. Without them they compute in the
    /// ring itself, with the same answers.
    fn specialization(&self, _random: &mut Random) -> Option<Specialization<Self::Element>> {
        None
    }

    /// A random map to a finite field of at least 2³⁰ elements, whose degree over Z/p is a multiple
    /// of `degree`. It stands in for [`specialization`](Ring::specialization) in small characteristic.
    ///
    /// Pass 1 for any such field. An algebraic extension asks its base for more, to have a root there.
    fn galois_specialization(
        &self,
        _degree: usize,
        _random: &mut Random,
    ) -> Option<crate::GaloisSpecialization<Self::Element>> {
        None
    }

    /// This ring as Z/p, if it is that. It then gets the kernels for machine words.
    fn as_prime_field(&self) -> Option<Isomorphism<'_, Self, PrimeField>> {
        None
    }

    /// This ring as a [`GaloisField`], if it is one. Gröbner bases then use that arithmetic.
    fn as_galois_field(&self) -> Option<Isomorphism<'_, Self, GaloisField>> {
        None
    }

    /// This ring as Q, if it is that. Results are then lifted from primes, or found without fractions.
    fn as_rationals(&self) -> Option<Isomorphism<'_, Self, Rationals>> {
        None
    }

    /// This ring as Z, if it is that. Gröbner bases then use machine integers while those suffice.
    fn as_integers(&self) -> Option<Isomorphism<'_, Self, Integers>> {
        None
    }

    /// This ring as Z/n, if it is that. Gröbner bases then use machine words if n fits one.
    fn as_integer_residues(&self) -> Option<Isomorphism<'_, Self, Quotient<Integers>>> {
        None
    }

    /// The code for one of the library's generic functions; see [`precompiled`](crate::precompiled).
    /// Leave it alone.
    #[inline]
    fn choose<F: Function<Self> + Precompiled>() -> <F as Function<Self>>::Pointer {
        <F as Function<Self>>::generic()
    }

    /// This ring as a flat field of rational functions, if it is one.
    fn as_function_field(&self) -> Option<Isomorphism<'_, Self, FunctionField>> {
        None
    }

    /// This ring as a field that is chosen at run time, for which the library's code is compiled
    /// already. Every field of ours is one, and so is a ring with one of the hooks above.
    fn as_dyn_field(&self) -> Option<Isomorphism<'_, Self, DynField>> {
        crate::dynamic::through_hooks(self)
    }

    /// The text of `a`.
    fn format(&self, a: &Self::Element) -> String {
        let mut text = String::new();
        self.write(a, &mut text);
        text
    }

    /// `a` together with its ring, for use with operators.
    fn scalar(&self, a: Self::Element) -> Scalar<Self> {
        Scalar::new(self.clone(), a)
    }
}

/// A ring in which [`Ring::divide`] succeeds for every nonzero divisor.
///
/// No method is required, and every field is a [`EuclideanDomain`] by itself.
pub trait Field: Ring {
    /// The monic gcd of two nonzero univariate polynomials, constant terms first, if the field
    /// knows a faster way than Euclid's algorithm.
    fn polynomial_gcd(
        &self,
        _f: &[Self::Element],
        _g: &[Self::Element],
    ) -> Option<Vec<Self::Element>> {
        None
    }

    /// Whether a univariate polynomial, constant term first, is irreducible. An answer is
    /// proved; `None` means undecided.
    ///
    /// The library's fields decide by factoring, and so does any finite field. Another field of
    /// your own compares factorisations under [specializations](Ring::specialization).
    fn is_irreducible(&self, f: &[Self::Element]) -> Option<bool> {
        irreducible::decide(self, f)
    }
}

/// A generator of the ideal `(a, b)` and its expression `gcd = s * a + t * b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bezout<E> {
    /// The canonical generator of `(a, b)`.
    pub gcd: E,
    /// The coefficient of `a`.
    pub s: E,
    /// The coefficient of `b`.
    pub t: E,
}

/// A ring whose ideals are principal, with a canonical generator for each ideal and a canonical
/// representative for each residue class. It may have zero divisors.
pub trait PrincipalIdealRing: Ring {
    /// True for every [`Field`], so that algorithms can take a field's route. Leave it alone.
    const IS_FIELD: bool = false;

    /// `(q, r)` with `a = q * b + r`, where `r` depends only on the class of `a` modulo the ideal
    /// `(b)` and is zero for the zero class. If `b` is zero, `r` is `a`.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element);

    /// The canonical generator of `(a, b)` as a combination of `a` and `b`.
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Bezout<Self::Element>;

    /// A unit `u` such that `u * a` is the canonical generator of `(a)`.
    fn normalizing_unit(&self, a: &Self::Element) -> Self::Element;

    /// The canonical generator of the ideal of all `x` with `x * a = 0`.
    /// The default is right for domains.
    fn annihilator(&self, a: &Self::Element) -> Self::Element {
        if self.is_zero(a) { self.one() } else { self.zero() }
    }

    /// The canonical generator of `(a)`.
    fn normalize(&self, a: &Self::Element) -> Self::Element {
        self.mul(&self.normalizing_unit(a), a)
    }

    /// Whether `b` is a multiple of `a`.
    fn divides(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.is_one(a) || self.is_zero(&self.div_rem(b, a).1)
    }

    /// The canonical generator of `(a, b)`.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.bezout(a, b).gcd
    }

    /// The canonical generator of the intersection of `(a)` and `(b)`.
    fn lcm(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (cofactor, _) = self.div_rem(b, &self.gcd(a, b));
        self.normalize(&self.mul(a, &cofactor))
    }
}

/// A domain in which the remainder of [`PrincipalIdealRing::div_rem`] is smaller than the divisor.
pub trait EuclideanDomain: PrincipalIdealRing {
    /// The Euclidean size, which is 0 only for zero.
    fn size(&self, a: &Self::Element) -> BigInt;

    /// The number of residue classes modulo `a`, if it is finite and known.
    fn residue_count(&self, _a: &Self::Element) -> Option<BigInt> {
        None
    }

    /// The characteristic of the quotient by a nonzero non-unit.
    /// The default is right for domains that contain a field.
    fn residue_characteristic(&self, _a: &Self::Element) -> BigInt {
        self.characteristic()
    }
}

impl<K: Field> PrincipalIdealRing for K {
    const IS_FIELD: bool = true;

    fn div_rem(&self, a: &K::Element, b: &K::Element) -> (K::Element, K::Element) {
        self.divide(a, b).map_or_else(|| (self.zero(), a.clone()), |q| (q, self.zero()))
    }

    fn bezout(&self, a: &K::Element, b: &K::Element) -> Bezout<K::Element> {
        if let Some(s) = self.inverse(a) {
            Bezout { gcd: self.one(), s, t: self.zero() }
        } else if let Some(t) = self.inverse(b) {
            Bezout { gcd: self.one(), s: self.zero(), t }
        } else {
            Bezout { gcd: self.zero(), s: self.zero(), t: self.zero() }
        }
    }

    fn normalizing_unit(&self, a: &K::Element) -> K::Element {
        self.inverse(a).unwrap_or_else(|| self.one())
    }
}

impl<K: Field> EuclideanDomain for K {
    fn size(&self, a: &K::Element) -> BigInt {
        u8::from(!self.is_zero(a)).into()
    }
}
