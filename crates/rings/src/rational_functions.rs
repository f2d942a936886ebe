//! The field K(t) of fractions of K\[t\]. Sums and products cancel before they multiply.
//!
//! Over a field of ours it is also a flat [`FunctionField`], which prints its elements and takes the
//! gcds of the next field in a nest.

use std::fmt;

use num_bigint::BigInt;

use crate::memo::Memo;
use crate::text::has_outer_operator;
use crate::{
    Adjunction, Construction, DynField, Field, Fraction as FlatFraction, FunctionField,
    GaloisSpecialization, Isomorphism, PrincipalIdealRing, Random, Ring, RingError, Specialization,
    Univariate, UnivariateRing, dynamic,
};

/// The field K(t). For several parameters it can be nested, but a [`FunctionField`] is faster.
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
    flat: Memo<Option<FunctionField>>,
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
        Ok(Self { polynomials: UnivariateRing::new(base, name)?, flat: Memo::new() })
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

    /// The same field, if the base is a [`DynField`] with the same parameters.
    fn flat(&self) -> Option<&FunctionField> {
        let flat = self.flat.get(|| {
            let base = self.polynomials.base();
            let known = base.as_dyn_field()?;
            let images = base.parameters().into_iter().map(|(name, c)| (name, known.image(&c)));
            let name = [self.polynomials.name().to_owned()];
            (images.eq(known.target().parameters()))
                .then(|| FunctionField::unchecked(known.target(), &name))
        });
        flat.as_ref()
    }

    fn dynamic_base(&self) -> Isomorphism<'_, K, DynField> {
        self.polynomials.base().as_dyn_field().expect("a hook answers the same every time")
    }

    fn flatten(&self, flat: &FunctionField, a: &Fraction<K>) -> FlatFraction {
        let (base, variable) = (self.dynamic_base(), flat.names().len() - 1);
        let coefficients = a.numerator.coefficients().iter().chain(a.denominator.coefficients());
        let row = Vec::from_iter(coefficients.map(|c| flat.embed(base.target(), &base.image(c))));
        // The row has a 1 in it, so its numerators have no common factor.
        let numerators = flat.clear_denominators(&row).numerators;
        let (top, bottom) = numerators.split_at(a.numerator.coefficients().len());
        let ring = flat.polynomials();
        flat.coprime_fraction(ring.join(top, variable), ring.join(bottom, variable))
    }

    fn nest(&self, flat: &FunctionField, a: FlatFraction) -> Fraction<K> {
        let (base, variable) = (self.dynamic_base(), flat.names().len() - 1);
        let leading = flat.polynomials().split(a.denominator(), variable).pop();
        let leading = leading.expect("a denominator is not zero");
        let [numerator, denominator] = [a.numerator(), a.denominator()].map(|f| {
            let coefficients = flat.split_over(f, variable, &leading).into_iter();
            let nested = coefficients.map(|c| base.preimage(flat.restrict(base.target(), c)));
            self.polynomials.with_coefficients(nested)
        });
        RationalFunction { numerator, denominator }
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

    fn is_one(&self, a: &Fraction<K>) -> bool {
        self.polynomials.is_one(&a.numerator) && self.polynomials.is_one(&a.denominator)
    }

    fn is_zero(&self, a: &Fraction<K>) -> bool {
        a.numerator.degree().is_none()
    }

    fn add(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        if self.is_zero(a) {
            return b.clone();
        }
        if self.is_zero(b) {
            return a.clone();
        }
        let ring = &self.polynomials;
        if ring.is_one(&a.denominator) && ring.is_one(&b.denominator) {
            return self.polynomial(ring.add(&a.numerator, &b.numerator));
        }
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
        if ring.is_one(&a.denominator) && ring.is_one(&b.denominator) {
            return self.polynomial(ring.mul(&a.numerator, &b.numerator));
        }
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
        if let Some(flat) = self.flat() {
            return flat.write(&self.flatten(flat, a), out);
        }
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

    fn construction(&self) -> Option<Construction> {
        let parameter = Adjunction::Parameter(self.polynomials.name().to_owned());
        Some(self.polynomials.base().construction()?.adjoin(parameter))
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<Fraction<K>>> {
        let map = self.polynomials.specialization(random)?;
        let field = map.target();
        Some(Specialization::new(field, move |a: &Fraction<K>| {
            field.divide(&map.apply(&a.numerator)?, &map.apply(&a.denominator)?)
        }))
    }

    fn galois_specialization(
        &self,
        degree: usize,
        random: &mut Random,
    ) -> Option<GaloisSpecialization<Fraction<K>>> {
        let map = self.polynomials.base().galois_specialization(degree, random)?;
        let point = map.target().random_element(random);
        Some(GaloisSpecialization::new(map.target().clone(), move |a: &Fraction<K>| {
            let value = |f: &Poly<K>| map.evaluate(f.coefficients(), point);
            map.target().divide(&value(&a.numerator)?, &value(&a.denominator)?)
        }))
    }

    fn as_function_field(&self) -> Option<Isomorphism<'_, Self, FunctionField>> {
        Some(Isomorphism::new(self, self.flat()?.clone(), Self::flatten, Self::nest))
    }
}

impl<K: Field> Field for RationalFunctions<K> {
    fn polynomial_gcd(&self, f: &[Fraction<K>], g: &[Fraction<K>]) -> Option<Vec<Fraction<K>>> {
        dynamic::polynomial_gcd(self, f, g)
    }

    /// Every irreducible polynomial is recognised. A reducible one without multiple roots gives
    /// `None`, as this type has been released; a [`FunctionField`] answers `Some(false)`.
    ///
    /// [`FunctionField`]: crate::FunctionField
    fn is_irreducible(&self, f: &[Fraction<K>]) -> Option<bool> {
        let ring = UnivariateRing::anonymous(self.clone());
        let g = ring.with_coefficients(f.iter().cloned());
        let is_open = || g.degree() > Some(1) && crate::irreducible::is_separable(&ring, &g);
        crate::irreducible::decide(self, f).filter(|&is_irreducible| is_irreducible || !is_open())
    }
}
