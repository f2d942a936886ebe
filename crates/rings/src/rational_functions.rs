//! The field K(t) of fractions of K\[t\]. Sums and products cancel before they multiply.

use std::fmt;

use num_bigint::BigInt;

use crate::text::has_outer_operator;
use crate::{
    Field, PrincipalIdealRing, Random, Ring, RingError, Specialization, Univariate, UnivariateRing,
};

/// The field K(t). Nest it for several parameters.
///
/// ```
/// use multirees_rings::{RationalFunctions, Rationals, Ring};
///
/// let field = RationalFunctions::new(Rationals, "t")?;
/// let t = field.scalar(field.generator());
/// let quotient = (&t + 1).checked_div(&(t.pow(2) - 1)).unwrap();
/// assert_eq!(quotient.to_string(), "1/(t-1)");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunctions<K> {
    polynomials: UnivariateRing<K>,
}

/// An element of [`RationalFunctions`], in lowest terms with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction<E> {
    numerator: Univariate<E>,
    denominator: Univariate<E>,
}

type Poly<K> = Univariate<<K as Ring>::Element>;
type Fraction<K> = RationalFunction<<K as Ring>::Element>;

impl<E> RationalFunction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &Univariate<E> {
        &self.numerator
    }

    /// The monic denominator.
    pub fn denominator(&self) -> &Univariate<E> {
        &self.denominator
    }
}

impl<K: Field> RationalFunctions<K> {
    /// Rational functions over `base` in the parameter `name`.
    ///
    /// # Errors
    /// If the name is malformed or is a parameter of `base`.
    pub fn new(base: K, name: &str) -> Result<Self, RingError> {
        Ok(Self { polynomials: UnivariateRing::new(base, name)? })
    }

    /// The ring K\[t\].
    pub fn polynomials(&self) -> &UnivariateRing<K> {
        &self.polynomials
    }

    /// The parameter t.
    pub fn generator(&self) -> RationalFunction<K::Element> {
        self.polynomial(self.polynomials.generator())
    }

    /// The fraction `f / 1`.
    pub fn polynomial(&self, f: Univariate<K::Element>) -> RationalFunction<K::Element> {
        RationalFunction { numerator: f, denominator: self.polynomials.one() }
    }

    /// `f` and `g` divided by their gcd, and that gcd.
    fn cancel(&self, f: &Poly<K>, g: &Poly<K>) -> [Poly<K>; 3] {
        let ring = &self.polynomials;
        let gcd = if f == g { ring.normalize(f) } else { ring.gcd(f, g) };
        if ring.is_one(&gcd) {
            [f.clone(), g.clone(), gcd]
        } else {
            [ring.div_rem(f, &gcd).0, ring.div_rem(g, &gcd).0, gcd]
        }
    }
}

impl<K: Field> fmt::Display for RationalFunctions<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.polynomials.base(), self.polynomials.name())
    }
}

impl<K: Field> Ring for RationalFunctions<K> {
    type Element = RationalFunction<K::Element>;

    fn integer(&self, n: &BigInt) -> Fraction<K> {
        self.polynomial(self.polynomials.integer(n))
    }

    fn is_zero(&self, a: &Fraction<K>) -> bool {
        a.numerator.degree().is_none()
    }

    fn add(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        if self.is_zero(a) {
            return b.clone();
        }
        let ring = &self.polynomials;
        let [a_rest, b_rest, common] = self.cancel(&a.denominator, &b.denominator);
        let sum = ring.add(&ring.mul(&a.numerator, &b_rest), &ring.mul(&b.numerator, &a_rest));
        let [numerator, shared, _] = self.cancel(&sum, &common);
        RationalFunction { numerator, denominator: ring.mul(&shared, &ring.mul(&a_rest, &b_rest)) }
    }

    fn neg(&self, a: &Fraction<K>) -> Fraction<K> {
        let numerator = self.polynomials.neg(&a.numerator);
        RationalFunction { numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        let ring = &self.polynomials;
        let [p, q, _] = self.cancel(&a.numerator, &b.denominator);
        let [r, s, _] = self.cancel(&b.numerator, &a.denominator);
        RationalFunction { numerator: ring.mul(&p, &r), denominator: ring.mul(&q, &s) }
    }

    fn inverse(&self, a: &Fraction<K>) -> Option<Fraction<K>> {
        let ring = &self.polynomials;
        let unit = ring.base().inverse(a.numerator.coefficients().last()?)?;
        Some(RationalFunction {
            numerator: ring.scale(&a.denominator, &unit),
            denominator: ring.scale(&a.numerator, &unit),
        })
    }

    fn divide(&self, a: &Fraction<K>, b: &Fraction<K>) -> Option<Fraction<K>> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn words(&self, a: &Fraction<K>) -> u64 {
        self.polynomials.words(&a.numerator) + self.polynomials.words(&a.denominator) - 1
    }

    fn characteristic(&self) -> BigInt {
        self.polynomials.characteristic()
    }

    fn write(&self, a: &Fraction<K>, out: &mut String) {
        let ring = &self.polynomials;
        if ring.is_one(&a.denominator) {
            return ring.write(&a.numerator, out);
        }
        let operand = |f, looser_operators: &[u8]| {
            let text = ring.format(f);
            if has_outer_operator(&text, looser_operators) { format!("({text})") } else { text }
        };
        out.extend([&operand(&a.numerator, b"+-/"), "/", &operand(&a.denominator, b"+-*/")]);
    }

    fn parameters(&self) -> Vec<(String, Fraction<K>)> {
        let polynomials = self.polynomials.parameters().into_iter();
        polynomials.map(|(name, f)| (name, self.polynomial(f))).collect()
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<Fraction<K>>> {
        let map = self.polynomials.specialization(random)?;
        let field = map.target();
        Some(Specialization::new(field, move |a: &Fraction<K>| {
            field.divide(&map.apply(&a.numerator)?, &map.apply(&a.denominator)?)
        }))
    }
}

impl<K: Field> Field for RationalFunctions<K> {}
