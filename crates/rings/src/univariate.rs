//! Dense polynomials in one variable.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Pow;

use crate::text::{SumWriter, check_names};
use crate::{
    Adjunction, Bezout, Construction, EuclideanDomain, Field, PrincipalIdealRing, Random, Residue,
    Ring, RingError, Specialization, checkpoint, euclid,
};

/// The ring R\[t\]. Over a field it is a Euclidean domain with monic canonical generators.
///
/// ```
/// use multirees_rings::{PrincipalIdealRing, Rationals, Ring, UnivariateRing};
///
/// let ring = UnivariateRing::new(Rationals, "t")?;
/// let gcd = ring.gcd(&ring.with_integers([-1, 0, 1]), &ring.with_integers([2, 2]));
/// assert_eq!(ring.format(&gcd), "t+1");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnivariateRing<R> {
    base: R,
    name: Arc<str>,
}

/// An element of a [`UnivariateRing`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<E>(Vec<E>);

type Poly<R> = Univariate<<R as Ring>::Element>;

impl<E> Univariate<E> {
    /// The coefficients from the constant term to the leading one; none for zero.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The polynomial with these coefficients over `base`, of which the last ones may be zero.
    pub(crate) fn trimmed<R: Ring<Element = E>>(base: &R, mut coefficients: Vec<E>) -> Self {
        checkpoint(coefficients.len());
        while coefficients.last().is_some_and(|c| base.is_zero(c)) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn into_coefficients(self) -> Vec<E> {
        self.0
    }

    /// The value at `point` of the image under `map`, or `None` if a coefficient has a pole.
    pub(crate) fn specialize(&self, map: &Specialization<E>, point: Residue) -> Option<Residue> {
        let field = map.target();
        let step = |value, c| Some(field.add(&field.mul(&value, &point), &map.apply(c)?));
        self.0.iter().rev().try_fold(field.zero(), step)
    }
}

impl<R: Ring> UnivariateRing<R> {
    /// Polynomials over `base` in the variable `name`.
    ///
    /// # Errors
    /// If the name is malformed or is a parameter of `base`.
    pub fn new(base: R, name: &str) -> Result<Self, RingError> {
        check_names(&base, &[name.to_owned()])?;
        Ok(Self { base, name: name.into() })
    }

    pub(crate) fn anonymous(base: R) -> Self {
        Self::unchecked(base, "_")
    }

    pub(crate) fn unchecked(base: R, name: &str) -> Self {
        Self { base, name: name.into() }
    }

    /// The coefficient ring.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The variable's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The variable.
    pub fn generator(&self) -> Univariate<R::Element> {
        self.with_integers([0, 1])
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn with_coefficients(
        &self,
        coefficients: impl IntoIterator<Item = R::Element>,
    ) -> Univariate<R::Element> {
        Univariate::trimmed(&self.base, coefficients.into_iter().collect())
    }

    /// The polynomial with these integer coefficients, constant term first.
    pub fn with_integers(
        &self,
        coefficients: impl IntoIterator<Item = i64>,
    ) -> Univariate<R::Element> {
        self.with_coefficients(coefficients.into_iter().map(|n| self.base.small_integer(n)))
    }

    /// The value of `f` at `point`.
    pub fn evaluate(&self, f: &Univariate<R::Element>, point: &R::Element) -> R::Element {
        let base = &self.base;
        f.0.iter().rev().fold(base.zero(), |value, c| base.add(&base.mul(&value, point), c))
    }

    /// The derivative of `f`.
    pub fn derivative(&self, f: &Univariate<R::Element>) -> Univariate<R::Element> {
        let scaled = |(c, k)| self.base.mul(c, &self.base.small_integer(k));
        self.with_coefficients(f.0.iter().zip(0..).skip(1).map(scaled))
    }

    pub(crate) fn scale(&self, f: &Poly<R>, factor: &R::Element) -> Poly<R> {
        self.with_coefficients(f.0.iter().map(|c| self.base.mul(c, factor)))
    }

    /// Quotient and remainder, or `None` if `g` is zero or a leading coefficient does not divide.
    pub(crate) fn long_division(&self, f: &Poly<R>, g: &Poly<R>) -> Option<(Poly<R>, Poly<R>)> {
        let base = &self.base;
        let (leading, tail) = g.0.split_last()?;
        let inverse = base.inverse(leading);
        let mut rest = f.0.clone();
        let mut quotient = vec![base.zero(); rest.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            let top = rest.pop()?;
            if base.is_zero(&top) {
                continue;
            }
            checkpoint(tail.len());
            quotient[shift] = match &inverse {
                Some(inverse) => base.mul(&top, inverse),
                None => base.divide(&top, leading)?,
            };
            for (target, c) in rest[shift..].iter_mut().zip(tail).filter(|(_, c)| !base.is_zero(c))
            {
                *target = base.sub(target, &base.mul(&quotient[shift], c));
            }
        }
        Some((self.with_coefficients(quotient), self.with_coefficients(rest)))
    }
}

impl<R: Ring> fmt::Display for UnivariateRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.base, self.name)
    }
}

impl<R: Ring> Ring for UnivariateRing<R> {
    type Element = Univariate<R::Element>;

    fn integer(&self, n: &BigInt) -> Poly<R> {
        self.with_coefficients([self.base.integer(n)])
    }

    fn zero(&self) -> Poly<R> {
        Univariate(Vec::new())
    }

    fn is_one(&self, f: &Poly<R>) -> bool {
        matches!(&f.0[..], [c] if self.base.is_one(c))
    }

    fn add(&self, f: &Poly<R>, g: &Poly<R>) -> Poly<R> {
        let (long, short) = if f.0.len() < g.0.len() { (&g.0, &f.0) } else { (&f.0, &g.0) };
        let shared = long.iter().zip(short).map(|(a, b)| self.base.add(a, b));
        self.with_coefficients(shared.chain(long[short.len()..].iter().cloned()))
    }

    fn neg(&self, f: &Poly<R>) -> Poly<R> {
        Univariate(f.0.iter().map(|c| self.base.neg(c)).collect())
    }

    fn mul(&self, f: &Poly<R>, g: &Poly<R>) -> Poly<R> {
        match (&f.0[..], &g.0[..]) {
            ([], _) | (_, []) => self.zero(),
            ([c], _) => self.scale(g, c),
            (_, [c]) => self.scale(f, c),
            (f, g) => self.with_coefficients(self.base.polynomial_product(f, g)),
        }
    }

    /// By long division, which can miss a quotient if the leading coefficient of `g` is a zero
    /// divisor.
    fn divide(&self, f: &Poly<R>, g: &Poly<R>) -> Option<Poly<R>> {
        let (quotient, remainder) = self.long_division(f, g)?;
        remainder.0.is_empty().then_some(quotient)
    }

    fn words(&self, a: &Poly<R>) -> u64 {
        a.0.iter().map(|c| self.base.words(c)).sum()
    }

    fn characteristic(&self) -> BigInt {
        self.base.characteristic()
    }

    fn write(&self, f: &Poly<R>, out: &mut String) {
        let mut sum = SumWriter::new(out, false);
        for (k, c) in f.0.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c)) {
            match k {
                0 => sum.term(&self.base, c, ""),
                1 => sum.term(&self.base, c, &self.name),
                _ => sum.term(&self.base, c, &format!("{}^{k}", self.name)),
            }
        }
        sum.finish();
    }

    fn parameters(&self) -> Vec<(String, Poly<R>)> {
        let inherited = self.base.parameters().into_iter();
        let constants = inherited.map(|(name, c)| (name, self.with_coefficients([c])));
        constants.chain([(self.name.to_string(), self.generator())]).collect()
    }

    fn construction(&self) -> Option<Construction> {
        Some(self.base.construction()?.adjoin(Adjunction::Variable(self.name.to_string())))
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<Poly<R>>> {
        let map = self.base.specialization(random)?;
        let field = map.target();
        let point = field.residue(random.below(field.modulus()));
        Some(Specialization::new(field, move |f: &Poly<R>| f.specialize(&map, point)))
    }
}

impl<K: Field> PrincipalIdealRing for UnivariateRing<K> {
    fn div_rem(&self, f: &Poly<K>, g: &Poly<K>) -> (Poly<K>, Poly<K>) {
        self.long_division(f, g).unwrap_or_else(|| (self.zero(), f.clone()))
    }

    fn bezout(&self, f: &Poly<K>, g: &Poly<K>) -> Bezout<Poly<K>> {
        euclid::extended(self, f, g)
    }

    fn normalizing_unit(&self, f: &Poly<K>) -> Poly<K> {
        f.0.last().map_or_else(|| self.one(), |c| Univariate(vec![self.base.normalizing_unit(c)]))
    }

    fn gcd(&self, f: &Poly<K>, g: &Poly<K>) -> Poly<K> {
        if f.0.len() == 1 || g.0.len() == 1 {
            return self.one();
        }
        if !f.0.is_empty()
            && !g.0.is_empty()
            && let Some(gcd) = self.base.polynomial_gcd(&f.0, &g.0)
        {
            return self.with_coefficients(gcd);
        }
        let (mut a, mut b) = (self.normalize(f), self.normalize(g));
        while let Some((_, remainder)) = self.long_division(&a, &b) {
            a = std::mem::replace(&mut b, self.normalize(&remainder));
        }
        a
    }
}

impl<K: Field> EuclideanDomain for UnivariateRing<K> {
    fn size(&self, f: &Poly<K>) -> BigInt {
        f.0.len().into()
    }

    fn residue_count(&self, f: &Poly<K>) -> Option<BigInt> {
        Some(Pow::pow(self.base.cardinality()?, f.degree()?))
    }
}
