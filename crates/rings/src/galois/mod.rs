//! Finite fields whose elements fit a machine word.

mod digits;
mod embedding;
mod moduli;
mod zech;

use std::fmt;
use std::sync::Arc;

use digits::Digits;
pub(crate) use embedding::{Embedding, large_degree, shared_field};
pub(crate) use moduli::standard_modulus;
use num_bigint::BigInt;
use zech::Zech;

use crate::{
    Construction, Field, GaloisSpecialization, Isomorphism, PrimeField, Random, Residue, Ring,
    RingError, SimpleExtension, Univariate, UnivariateRing,
};

/// The field with pᵏ elements, as Z/p\[a\]/(f), with an element in one machine word.
///
/// The k coefficients of an element must fit 63 bits, and p must be below 2³². It prints as the
/// [`SimpleExtension`] that it equals, and is many times faster.
///
/// ```
/// use multirees_rings::{GaloisField, Ring};
///
/// let field = GaloisField::new(2, 3, "a")?;
/// assert_eq!(field.to_string(), "ZZ/2[a]/(a^3+a+1)");
/// assert_eq!(field.format(&field.pow(&field.generator(), 6)), "a^2+1");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone)]
pub struct GaloisField(Arc<Definition>);

struct Definition {
    extension: SimpleExtension<PrimeField>,
    digits: Digits,
    tables: Option<Zech>,
}

/// An element of a [`GaloisField`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GaloisElement(u64);

impl GaloisField {
    /// Fields up to this order work with tables of logarithms, which is several times faster. The
    /// tables stay in the processor's cache, and take milliseconds to build.
    pub const LARGEST_WITH_TABLES: u64 = 1 << 18;

    /// The field with `characteristic`^`degree` elements, whose generator is called `name`.
    ///
    /// Up to 2²⁰ elements the generator is a root of Conway's polynomial, as in other systems.
    ///
    /// # Errors
    /// If the characteristic is not prime, the degree is 0, an element would not fit a word, or the
    /// name is malformed.
    pub fn new(characteristic: u64, degree: usize, name: &str) -> Result<Self, RingError> {
        let polynomials = UnivariateRing::new(PrimeField::new(characteristic)?, name)?;
        if degree == 0 {
            return Err(RingError::TrivialModulus("1".into()));
        }
        check_fit(characteristic, degree)?;
        let modulus = polynomials.with_coefficients(standard_modulus(*polynomials.base(), degree));
        Self::from_extension(&SimpleExtension::assume_irreducible(&polynomials, modulus)?)
    }

    /// The same field as `extension`, with the same generator.
    ///
    /// # Errors
    /// If an element would not fit a word, or the modulus was wrongly assumed irreducible.
    pub fn from_extension(extension: &SimpleExtension<PrimeField>) -> Result<Self, RingError> {
        let (prime, modulus) = (*extension.polynomials().base(), extension.modulus());
        check_fit(prime.modulus(), modulus.coefficients().len() - 1)?;
        if prime.is_irreducible(modulus.coefficients()) != Some(true) {
            return Err(RingError::Reducible(extension.polynomials().format(modulus)));
        }
        let digits = Digits::new(prime, modulus.coefficients());
        let tables = (digits.order() <= Self::LARGEST_WITH_TABLES).then(|| Zech::new(&digits));
        Ok(Self(Arc::new(Definition { extension: extension.clone(), digits, tables })))
    }

    /// The same field with polynomials as elements, which knows the modulus and the generator's name.
    pub fn as_extension(&self) -> &SimpleExtension<PrimeField> {
        &self.0.extension
    }

    /// The degree k over the prime field.
    pub fn degree(&self) -> usize {
        self.0.digits.degree
    }

    /// The class of a.
    pub fn generator(&self) -> GaloisElement {
        self.with_digits(self.0.digits.generator())
    }

    /// The class of a polynomial in a.
    pub fn reduce(&self, f: &Univariate<Residue>) -> GaloisElement {
        let reduced = self.0.extension.reduce(f);
        let digit = |power: usize| reduced.coefficients().get(power).map_or(0, |c| c.value());
        self.with_digits(self.0.digits.pack(digit))
    }

    /// The polynomial of degree below k that represents `a`.
    pub fn lift(&self, a: GaloisElement) -> Univariate<Residue> {
        let digit = |power| self.prime().residue(self.digit(a, power));
        self.0.extension.polynomials().with_coefficients((0..self.degree()).map(digit))
    }

    /// A uniform element.
    pub fn random_element(&self, random: &mut Random) -> GaloisElement {
        self.with_digits(self.0.digits.numbered(random.below(self.0.digits.order())))
    }

    /// The element of the prime field with this value in `0..p`.
    pub(crate) fn residue(&self, value: u64) -> GaloisElement {
        debug_assert!(value < self.0.digits.p);
        self.with_digits(value)
    }

    /// The inverse of [`residue`](Self::residue).
    pub(crate) fn to_residue(&self, a: GaloisElement) -> Option<u64> {
        Some(self.digit(a, 0)).filter(|&value| self.residue(value) == a)
    }

    /// The coefficient of a power of the generator.
    fn digit(&self, a: GaloisElement, power: usize) -> u64 {
        let packed = self.0.tables.as_ref().map_or(a.0, |tables| tables.digits(a.0 as u32));
        self.0.digits.digit(packed, power)
    }

    fn prime(&self) -> &PrimeField {
        self.0.extension.polynomials().base()
    }

    fn with_digits(&self, packed: u64) -> GaloisElement {
        GaloisElement(match &self.0.tables {
            Some(tables) => tables.code(self.0.digits.number(packed)).into(),
            None => packed,
        })
    }
}

fn check_fit(characteristic: u64, degree: usize) -> Result<(), RingError> {
    if Digits::fit(characteristic, degree) {
        return Ok(());
    }
    Err(RingError::FieldTooLarge { characteristic, degree })
}

impl PartialEq for GaloisField {
    fn eq(&self, other: &Self) -> bool {
        self.0.extension == other.0.extension
    }
}

impl Eq for GaloisField {}

impl fmt::Display for GaloisField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.extension.fmt(f)
    }
}

impl fmt::Debug for GaloisField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GaloisField({self})")
    }
}

impl Ring for GaloisField {
    type Element = GaloisElement;

    fn integer(&self, n: &BigInt) -> GaloisElement {
        self.with_digits(self.prime().integer(n).value())
    }

    #[inline]
    fn zero(&self) -> GaloisElement {
        GaloisElement(0)
    }

    #[inline]
    fn one(&self) -> GaloisElement {
        GaloisElement(1)
    }

    #[inline]
    fn add(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        GaloisElement(match &self.0.tables {
            Some(tables) => tables.add(a.0 as u32, b.0 as u32).into(),
            None => self.0.digits.add(a.0, b.0),
        })
    }

    fn neg(&self, a: &GaloisElement) -> GaloisElement {
        GaloisElement(match &self.0.tables {
            Some(tables) => {
                tables.mul(a.0 as u32, tables.code(self.0.digits.p as usize - 1)).into()
            }
            None => self.0.digits.neg(a.0),
        })
    }

    #[inline]
    fn mul(&self, a: &GaloisElement, b: &GaloisElement) -> GaloisElement {
        GaloisElement(match &self.0.tables {
            Some(tables) => tables.mul(a.0 as u32, b.0 as u32).into(),
            None => self.0.digits.mul(a.0, b.0),
        })
    }

    fn inverse(&self, a: &GaloisElement) -> Option<GaloisElement> {
        if self.is_zero(a) {
            return None;
        }
        Some(GaloisElement(match &self.0.tables {
            Some(tables) => tables.inverse(a.0 as u32).into(),
            None => self.0.digits.pow(a.0, self.0.digits.order() - 2),
        }))
    }

    fn divide(&self, a: &GaloisElement, b: &GaloisElement) -> Option<GaloisElement> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn characteristic(&self) -> BigInt {
        self.prime().characteristic()
    }

    fn cardinality(&self) -> Option<BigInt> {
        Some(self.0.digits.order().into())
    }

    fn write(&self, a: &GaloisElement, out: &mut String) {
        self.0.extension.write(&self.lift(*a), out);
    }

    fn parameters(&self) -> Vec<(String, GaloisElement)> {
        vec![(self.0.extension.polynomials().name().to_owned(), self.generator())]
    }

    fn construction(&self) -> Option<Construction> {
        self.0.extension.construction()
    }

    fn galois_specialization(
        &self,
        degree: usize,
        _random: &mut Random,
    ) -> Option<GaloisSpecialization<GaloisElement>> {
        let degree = large_degree(self.prime().modulus(), [self.degree(), degree])?;
        let embedding = Embedding::shared(self, degree / self.degree())?;
        Some(GaloisSpecialization::new(embedding.target().clone(), move |a| {
            Some(embedding.image(*a))
        }))
    }

    #[inline]
    fn as_galois_field(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }
}

impl Field for GaloisField {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws::{check_field, samples};

    #[test]
    fn words_compute_as_polynomials_do() {
        let largest_prime = (1 << 32) - 5;
        let sizes = [(2, 1), (2, 11), (2, 63), (3, 2), (3, 31), (101, 2), (16411, 4)];
        for (p, degree) in sizes.into_iter().chain([((1 << 31) - 1, 2), (largest_prime, 1)]) {
            let field = GaloisField::new(p, degree, "a").unwrap();
            let (slow, mut random) = (field.as_extension(), crate::Random::new(p));
            let mut draw = || {
                let digits = (0..degree).map(|_| field.prime().residue(random.word()));
                slow.polynomials().with_coefficients(digits)
            };
            for _ in 0..30 {
                let (f, g) = (draw(), draw());
                let (a, b) = (field.reduce(&f), field.reduce(&g));
                assert_eq!(field.lift(field.mul(&a, &b)), slow.mul(&f, &g), "{field}");
                assert_eq!(field.lift(field.sub(&a, &b)), slow.sub(&f, &g), "{field}");
                assert_eq!(field.inverse(&a).map(|a| field.lift(a)), slow.inverse(&f), "{field}");
            }
            check_field(&field, &samples(&field, 8, 0)).unwrap();
        }
    }

    #[test]
    fn a_generator_need_not_be_primitive() {
        let ring = UnivariateRing::new(PrimeField::new(7).unwrap(), "i").unwrap();
        let extension = SimpleExtension::new(&ring, ring.with_integers([1, 0, 1])).unwrap();
        let field = GaloisField::from_extension(&extension).unwrap();
        assert_eq!(field.format(&field.pow(&field.generator(), 3)), "-i");
        assert!(matches!(GaloisField::new(2, 64, "a"), Err(RingError::FieldTooLarge { .. })));
    }
}
