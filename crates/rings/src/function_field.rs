//! The field K(t₁, ..., tₙ) of reduced fractions of sparse polynomials.
//!
//! Sums and products cancel before they multiply (Henrici), so that gcds are taken of the smaller
//! polynomials. Over Q the polynomials have integer coefficients.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::dynamic::inner;
use crate::text::{check_names, has_outer_operator};
use crate::{
    Adjunction, Cofactors, Construction, DynElement, DynField, Field, GaloisSpecialization,
    Isomorphism, Multivariate, MultivariateRing, Random, Ring, RingError, Specialization,
};

/// The field K(t₁, ..., tₙ) over a field K that is chosen at run time. Cloning is cheap.
///
/// An element costs what its terms cost: parameters that it does not use, and a denominator of 1,
/// are almost free.
///
/// ```
/// use multirees_rings::{FunctionField, Rationals, Ring};
///
/// let field = FunctionField::new(Rationals, ["s", "t"])?;
/// let [s, t] = [0, 1].map(|i| field.scalar(field.generator(i).unwrap()));
/// let sum = s.inverse().unwrap() + (t * 2).inverse().unwrap();
/// assert_eq!(format!("{sum} in {field}"), "(s+2*t)/(2*s*t) in QQ(s,t)");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct FunctionField {
    ring: MultivariateRing,
}

/// An element of a [`FunctionField`]: coprime polynomials, of which the denominator is canonical.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Multivariate,
    denominator: Multivariate,
}

impl Fraction {
    /// The numerator.
    pub fn numerator(&self) -> &Multivariate {
        &self.numerator
    }

    /// The denominator. It is monic, or over Q has a positive leading coefficient.
    pub fn denominator(&self) -> &Multivariate {
        &self.denominator
    }
}

/// Fractions over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommonDenominator {
    /// One numerator for each fraction.
    pub numerators: Vec<Multivariate>,
    /// The canonical lcm of the denominators.
    pub denominator: Multivariate,
}

impl FunctionField {
    /// The rational functions over `base` in parameters with these names.
    ///
    /// If `base` is a function field itself, they follow its own parameters in one flat field, and
    /// its fractions are fractions of the new field as they stand.
    ///
    /// # Errors
    /// If a name is malformed or in use.
    pub fn new(
        base: impl Into<DynField>,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, RingError> {
        let base = base.into();
        let names = Vec::from_iter(names.into_iter().map(|name| name.as_ref().to_owned()));
        Self::checked(&base, &names)
    }

    fn checked(base: &DynField, names: &[String]) -> Result<Self, RingError> {
        check_names(base, names)?;
        Ok(Self::unchecked(base, names))
    }

    pub(crate) fn unchecked(base: &DynField, names: &[String]) -> Self {
        let ring = match base.function_field() {
            Some(below) => {
                MultivariateRing::new(below.base().clone(), [below.names(), names].concat())
            }
            None => MultivariateRing::new(base.clone(), names.to_vec()),
        };
        Self { ring }
    }

    /// The field K, which is no function field.
    pub fn base(&self) -> &DynField {
        self.ring.base()
    }

    /// The names of t₁ to tₙ.
    pub fn names(&self) -> &[String] {
        self.ring.names()
    }

    /// The ring of numerators and denominators.
    pub fn polynomials(&self) -> &MultivariateRing {
        &self.ring
    }

    /// The parameter with this index, if there is one.
    pub fn generator(&self, index: usize) -> Option<Fraction> {
        Some(self.polynomial(self.ring.generator(index)?))
    }

    /// An element of the [base](Self::base) as a fraction.
    pub fn constant(&self, c: &DynElement) -> Fraction {
        if let Some(f) = self.ring.constant(c) {
            return self.polynomial(f);
        }
        let c: &BigRational = inner(c);
        let [numerator, denominator] = [c.numer(), c.denom()].map(|n| self.ring.integer(n));
        Fraction { numerator, denominator }
    }

    /// `a` as an element of the [base](Self::base), if no parameter occurs in it.
    pub fn to_constant(&self, a: &Fraction) -> Option<DynElement> {
        if !a.numerator.is_constant() || !a.denominator.is_constant() {
            return None;
        }
        if self.is_zero(a) {
            return Some(self.base().zero());
        }
        let [numerator, denominator] =
            [&a.numerator, &a.denominator].map(|f| self.ring.coefficient(f, 0));
        self.base().divide(&numerator, &denominator)
    }

    /// The fraction `f / 1`.
    pub fn polynomial(&self, f: Multivariate) -> Fraction {
        Fraction { numerator: f, denominator: self.ring.one() }
    }

    /// `numerator / denominator` in lowest terms, or `None` for a zero denominator.
    pub fn fraction(
        &self,
        numerator: &Multivariate,
        denominator: &Multivariate,
    ) -> Option<Fraction> {
        if self.ring.is_zero(denominator) {
            return None;
        }
        if self.ring.is_zero(numerator) {
            return Some(self.zero());
        }
        let [numerator, denominator] = self.cancel(numerator, denominator);
        Some(self.coprime_fraction(numerator.into_owned(), denominator.into_owned()))
    }

    pub(crate) fn coprime_fraction(&self, top: Multivariate, bottom: Multivariate) -> Fraction {
        let (ring, unit) = (&self.ring, self.ring.normalizing_unit(&bottom));
        if ring.is_one(&unit) {
            return Fraction { numerator: top, denominator: bottom };
        }
        Fraction { numerator: ring.mul(&top, &unit), denominator: ring.mul(&bottom, &unit) }
    }

    /// The numerators of `row` over its least common denominator.
    pub fn clear_denominators(&self, row: &[Fraction]) -> CommonDenominator {
        let ring = &self.ring;
        // Long denominators first: the others then tend to divide what there is.
        let mut denominators = Vec::from_iter(row.iter().map(Fraction::denominator));
        denominators.sort_by_key(|d| std::cmp::Reverse(d.term_count()));
        denominators.dedup();
        let mut common = ring.one();
        for d in denominators {
            let [_, missing] = self.cancel(&common, d);
            if !ring.is_one(&missing) {
                common = ring.mul(&common, &missing);
            }
        }
        let numerator = |a: &Fraction| {
            if self.is_zero(a) || a.denominator == common {
                return a.numerator.clone();
            }
            let factor =
                ring.divide(&common, &a.denominator).expect("a denominator divides the lcm");
            ring.mul(&a.numerator, &factor)
        };
        CommonDenominator { numerators: row.iter().map(numerator).collect(), denominator: common }
    }

    /// The entries of `row` divided by the first, or nothing if that is zero.
    pub fn monic(&self, row: &[Multivariate]) -> Vec<Fraction> {
        row.iter().filter_map(|f| self.fraction(f, &row[0])).collect()
    }

    /// Nonzero `f` and `g` divided by their gcd.
    fn cancel<'a>(&self, f: &'a Multivariate, g: &'a Multivariate) -> [Cow<'a, Multivariate>; 2] {
        match self.ring.common_factor(f, g) {
            Some(Cofactors { left, right, .. }) => [left, right].map(Cow::Owned),
            None => [f, g].map(Cow::Borrowed),
        }
    }

    /// The sum or difference, as `operation` is that of polynomials.
    fn combine(
        &self,
        a: &Fraction,
        b: &Fraction,
        operation: fn(&MultivariateRing, &Multivariate, &Multivariate) -> Multivariate,
    ) -> Fraction {
        let ring = &self.ring;
        if a.denominator == b.denominator {
            let sum = operation(ring, &a.numerator, &b.numerator);
            if ring.is_one(&a.denominator) {
                return self.polynomial(sum);
            }
            return self.fraction(&sum, &a.denominator).unwrap_or_else(|| self.zero());
        }
        // Reduced fractions with different denominators do not add up to zero.
        let cross = |a_rest, b_rest| {
            operation(ring, &ring.mul(&a.numerator, b_rest), &ring.mul(&b.numerator, a_rest))
        };
        let Some(Cofactors { gcd, left, right }) =
            ring.common_factor(&a.denominator, &b.denominator)
        else {
            let numerator = cross(&a.denominator, &b.denominator);
            return Fraction { numerator, denominator: ring.mul(&a.denominator, &b.denominator) };
        };
        let sum = cross(&left, &right);
        match ring.common_factor(&sum, &gcd) {
            Some(reduced) => Fraction {
                numerator: reduced.left,
                denominator: ring.mul(&ring.mul(&left, &right), &reduced.right),
            },
            None => Fraction { numerator: sum, denominator: ring.mul(&a.denominator, &right) },
        }
    }

    /// An element of `below` as a fraction. This field was made by adjoining parameters to it.
    pub(crate) fn embed(&self, below: &DynField, c: &DynElement) -> Fraction {
        if below.function_field().is_some() {
            inner::<Fraction>(c).clone()
        } else {
            self.constant(c)
        }
    }

    /// The inverse of [`embed`](Self::embed).
    pub(crate) fn restrict(&self, below: &DynField, a: Fraction) -> DynElement {
        match below.as_function_field() {
            Some(functions) => functions.preimage(a),
            None => self.to_constant(&a).expect("no parameter occurs"),
        }
    }

    /// The coefficients of `f` in `variable`, constant term first, each divided by `divisor`.
    pub(crate) fn split_over(
        &self,
        f: &Multivariate,
        variable: usize,
        divisor: &Multivariate,
    ) -> Vec<Fraction> {
        self.ring.split(f, variable).iter().filter_map(|c| self.fraction(c, divisor)).collect()
    }
}

impl fmt::Display for FunctionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.names().is_empty() {
            return self.base().fmt(f);
        }
        write!(f, "{}({})", self.base(), self.names().join(","))
    }
}

impl fmt::Debug for FunctionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FunctionField({self})")
    }
}

impl Ring for FunctionField {
    type Element = Fraction;

    fn integer(&self, n: &BigInt) -> Fraction {
        self.polynomial(self.ring.integer(n))
    }

    fn small_integer(&self, n: i64) -> Fraction {
        self.polynomial(self.ring.small_integer(n))
    }

    fn zero(&self) -> Fraction {
        self.polynomial(self.ring.zero())
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        self.ring.is_zero(&a.numerator)
    }

    fn is_one(&self, a: &Fraction) -> bool {
        self.ring.is_one(&a.numerator) && self.ring.is_one(&a.denominator)
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.combine(a, b, MultivariateRing::add)
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.combine(a, b, MultivariateRing::sub)
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let [p, q] = self.cancel(&a.numerator, &b.denominator);
        let [r, s] = self.cancel(&b.numerator, &a.denominator);
        Fraction { numerator: self.ring.mul(&p, &r), denominator: self.ring.mul(&q, &s) }
    }

    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        (!self.is_zero(a))
            .then(|| self.coprime_fraction(a.denominator.clone(), a.numerator.clone()))
    }

    fn divide(&self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn pow(&self, a: &Fraction, exponent: u64) -> Fraction {
        let [numerator, denominator] =
            [&a.numerator, &a.denominator].map(|f| self.ring.pow(f, exponent));
        Fraction { numerator, denominator }
    }

    fn words(&self, a: &Fraction) -> u64 {
        self.ring.words(&a.numerator) + self.ring.words(&a.denominator) - 1
    }

    fn characteristic(&self) -> BigInt {
        self.ring.characteristic()
    }

    fn cardinality(&self) -> Option<BigInt> {
        if self.names().is_empty() { self.base().cardinality() } else { None }
    }

    fn write(&self, a: &Fraction, out: &mut String) {
        let (ring, base) = (&self.ring, self.base());
        if ring.is_one(&a.denominator) {
            return ring.write(&a.numerator, out);
        }
        if a.denominator.is_constant() {
            // A polynomial over Q prints as one.
            let scale = base.inverse(&ring.coefficient(&a.denominator, 0));
            let scale = scale.expect("a denominator is not zero");
            return ring.write_terms(&a.numerator, out, &|term, text| {
                base.write(&base.mul(&ring.coefficient(&a.numerator, term), &scale), text);
            });
        }
        let operand = |f, looser_operators: &[u8]| {
            let text = ring.format(f);
            if has_outer_operator(&text, looser_operators) { format!("({text})") } else { text }
        };
        out.extend([&operand(&a.numerator, b"+-/"), "/", &operand(&a.denominator, b"+-*/")]);
    }

    fn parameters(&self) -> Vec<(String, Fraction)> {
        self.ring.parameters().into_iter().map(|(name, f)| (name, self.polynomial(f))).collect()
    }

    fn construction(&self) -> Option<Construction> {
        let parameters = self.names().iter().cloned().map(Adjunction::Parameter);
        Some(parameters.fold(self.base().construction()?, Construction::adjoin))
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<Fraction>> {
        let map = self.ring.specialization(random)?;
        let (ring, field) = (self.ring.clone(), map.target());
        Some(Specialization::new(field, move |a: &Fraction| {
            let value = map.apply(&a.numerator)?;
            if ring.is_one(&a.denominator) {
                return Some(value);
            }
            field.divide(&value, &map.apply(&a.denominator)?)
        }))
    }

    fn galois_specialization(
        &self,
        degree: usize,
        random: &mut Random,
    ) -> Option<GaloisSpecialization<Fraction>> {
        let (ring, map) = (self.ring.clone(), self.ring.galois_specialization(degree, random)?);
        Some(GaloisSpecialization::new(map.target().clone(), move |a: &Fraction| {
            let value = map.apply(&a.numerator)?;
            if ring.is_one(&a.denominator) {
                return Some(value);
            }
            map.target().divide(&value, &map.apply(&a.denominator)?)
        }))
    }

    fn as_function_field(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }
}

impl Field for FunctionField {
    /// By Gauss's lemma the variable can be one more parameter.
    fn polynomial_gcd(&self, f: &[Fraction], g: &[Fraction]) -> Option<Vec<Fraction>> {
        let (ring, variable) = (&self.ring, self.names().len());
        let [f, g] = [f, g].map(|f| ring.join(&self.clear_denominators(f).numerators, variable));
        if ring.is_zero(&f) || ring.is_zero(&g) {
            return None;
        }
        let Some(Cofactors { gcd, .. }) = ring.common_factor(&f, &g) else {
            return Some(vec![self.one()]);
        };
        Some(self.split_over(&gcd, variable, &ring.split(&gcd, variable).pop()?))
    }
}
