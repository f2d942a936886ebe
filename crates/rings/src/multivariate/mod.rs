//! The polynomials that are the numerators and denominators of a [`FunctionField`].
//!
//! [`FunctionField`]: crate::FunctionField

/// Runs an expression on the coefficients of a [`MultivariateRing`].
macro_rules! with_coefficients {
    ($ring:expr, $k:ident => $body:expr) => {
        match &$ring.0.kind {
            Kind::Integers($k) => $body,
            Kind::Words($k) => $body,
            Kind::General($k) => $body,
        }
    };
}

mod algebraic;
mod coefficients;
mod dense;
mod element;
mod evaluation;
mod factor;
mod gcd;
mod heap;
mod kronecker;
mod product;
mod quotient;
mod resultant;
mod sparse;
mod support;

use std::fmt;
use std::sync::Arc;

use coefficients::{HybridIntegers, WordField};
pub use element::Multivariate;
use element::Storage;
pub(crate) use factor::is_irreducible;
use num_bigint::BigInt;
use sparse::Sparse;
use support::LARGEST_EXPONENT;

use crate::text::{SumWriter, push_number};
use crate::{
    DynElement, DynField, GaloisSpecialization, Random, Ring, RingError, Specialization, checkpoint,
};

/// The ring K\[t₁, ..., tₙ\] of a [`FunctionField`](crate::FunctionField) over K, or
/// Z\[t₁, ..., tₙ\] if K is Q. Cloning is cheap.
///
/// Polynomials are sparse, with terms in descending lexicographic order. [`Ring::divide`] is exact
/// division. The canonical associate of a polynomial is monic, or over Z has a positive leading
/// coefficient.
///
/// ```
/// use multirees_rings::{FunctionField, Rationals, Ring};
///
/// let field = FunctionField::new(Rationals, ["s", "t"])?;
/// let ring = field.polynomials();
/// let [s, t] = [0, 1].map(|i| ring.scalar(ring.generator(i).unwrap()));
/// let found = ring.gcd((s.pow(2) * 4 - t.pow(2) * 4).value(), (s * 6 + t * 6).value());
/// assert_eq!(ring.format(&found.gcd), "2*s+2*t");
/// assert_eq!(ring.format(&found.left), "2*s-2*t");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
///
/// # Panics
/// A product panics if an exponent reaches 2⁶³. [`Ring::words`] grows with the degree, so that the
/// size limits of polynomials over the field refuse such a product long before.
#[derive(Clone)]
pub struct MultivariateRing(Arc<Definition>);

struct Definition {
    base: DynField,
    names: Vec<String>,
    kind: Kind,
}

enum Kind {
    Integers(HybridIntegers),
    Words(WordField),
    General(DynField),
}

/// The gcd of two polynomials, and what is left of each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cofactors {
    /// The canonical gcd.
    pub gcd: Multivariate,
    /// The first polynomial divided by the gcd.
    pub left: Multivariate,
    /// The second polynomial divided by the gcd.
    pub right: Multivariate,
}

impl MultivariateRing {
    pub(crate) fn new(base: DynField, names: Vec<String>) -> Self {
        let kind = match base.as_prime_field() {
            Some(prime) => Kind::Words(WordField::new(*prime.target())),
            None if base.as_rationals().is_some() => Kind::Integers(HybridIntegers),
            None => Kind::General(base.clone()),
        };
        Self(Arc::new(Definition { base, names, kind }))
    }

    /// The field K. Coefficients go in and out as its elements.
    pub fn base(&self) -> &DynField {
        &self.0.base
    }

    /// The names of the parameters.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The parameter with this index, if there is one.
    pub fn generator(&self, index: usize) -> Option<Multivariate> {
        self.names().get(index)?;
        let exponents = Vec::from_iter((0..=index).map(|i| u64::from(i == index)));
        Some(with_coefficients!(self, k => k.store(Sparse::term(&exponents, k.one()))))
    }

    /// An element of the base as a polynomial. `None` for a rational number that is no integer.
    pub fn constant(&self, c: &DynElement) -> Option<Multivariate> {
        Some(with_coefficients!(self, k => k.store(Sparse::constant(k, k.import(c)?))))
    }

    /// The sum of these `(exponents, coefficient)` terms, in any order.
    ///
    /// # Errors
    /// If a term does not have one exponent below 2⁶³ for each parameter, or has a rational
    /// coefficient that is no integer.
    pub fn with_terms(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, DynElement)>,
    ) -> Result<Multivariate, RingError> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for (monomial, c) in terms {
            if monomial.as_ref().len() != self.names().len() {
                return Err(RingError::InvalidTerm("it needs one exponent for each parameter"));
            }
            exponents.extend_from_slice(monomial.as_ref());
            coefficients.push(c);
        }
        self.collect(&exponents, &coefficients)
    }

    fn collect(&self, exponents: &[u64], values: &[DynElement]) -> Result<Multivariate, RingError> {
        if exponents.iter().any(|&exponent| exponent > LARGEST_EXPONENT) {
            return Err(RingError::InvalidTerm("an exponent is 2^63 or more"));
        }
        with_coefficients!(self, k => {
            let values = values.iter().map(|c| k.import(c)).collect::<Option<Vec<_>>>();
            let values = values.ok_or(RingError::InvalidTerm("its coefficient is no integer"))?;
            Ok(k.store(Sparse::with_terms(k, exponents, &values)))
        })
    }

    /// The `(exponents, coefficient)` of each term, from the leading one down.
    pub fn terms<'a>(
        &'a self,
        f: &'a Multivariate,
    ) -> impl DoubleEndedIterator<Item = (Vec<u64>, DynElement)> + ExactSizeIterator + 'a {
        (0..f.term_count()).map(move |term| {
            let mut exponents = vec![0; self.names().len()];
            checkpoint(1 + exponents.len());
            f.support().unpack(term, &mut exponents);
            (exponents, self.coefficient(f, term))
        })
    }

    pub(crate) fn coefficient(&self, f: &Multivariate, term: usize) -> DynElement {
        with_coefficients!(self, k => k.export(&k.view(f).coefficients[term]))
    }

    /// The partial derivative by the parameter with this index. It is 0 if there is none.
    pub fn derivative(&self, f: &Multivariate, index: usize) -> Multivariate {
        if index >= self.names().len() {
            return self.zero();
        }
        with_coefficients!(self, k => k.store(k.view(f).derivative(k, index)))
    }

    /// The unit whose product with `f` is canonical; 1 for zero.
    pub fn normalizing_unit(&self, f: &Multivariate) -> Multivariate {
        use gcd::GcdDomain;
        with_coefficients!(self, k => match k.view(f).coefficients.first() {
            Some(leading) if !k.is_one(leading) => k.store(Sparse::constant(k, k.normalizer(leading))),
            _ => self.one(),
        })
    }

    /// The canonical gcd with its cofactors. For two zeros all three are 0.
    ///
    /// It is found by evaluation and interpolation, and proved by division.
    pub fn gcd(&self, f: &Multivariate, g: &Multivariate) -> Cofactors {
        if self.is_zero(f) || self.is_zero(g) {
            let gcd = self.content([f, g]);
            let [left, right] = [f, g].map(|f| self.divide(f, &gcd).unwrap_or_else(|| self.zero()));
            return Cofactors { gcd, left, right };
        }
        let coprime = || Cofactors { gcd: self.one(), left: f.clone(), right: g.clone() };
        self.common_factor(f, g).unwrap_or_else(coprime)
    }

    /// [`gcd`](Self::gcd) of nonzero polynomials, or `None` if that is 1.
    pub(crate) fn common_factor(&self, f: &Multivariate, g: &Multivariate) -> Option<Cofactors> {
        let [gcd, left, right] = with_coefficients!(self, k => gcd::cofactors(k, k.view(f), k.view(g))?.map(|f| k.store(f)));
        Some(Cofactors { gcd, left, right })
    }

    /// The canonical gcd of a list, which is 0 for an empty one. Short polynomials are taken first.
    pub fn content<'a>(&self, list: impl IntoIterator<Item = &'a Multivariate>) -> Multivariate {
        self.content_of(&Vec::from_iter(list))
    }

    /// Divides `row` by its [content](Self::content), and makes its first entry canonical.
    pub fn make_primitive(&self, row: &mut [Multivariate]) {
        let Some(first) = row.first() else { return };
        let unit = self.normalizing_unit(first);
        let primitive = with_coefficients!(self, k => {
            let parts = gcd::primitive_parts(k, &Vec::from_iter(row.iter().map(|f| k.view(f))));
            parts.map(|parts| Vec::from_iter(parts.into_iter().map(|f| k.store(f))))
        });
        row.iter_mut().zip(primitive.into_iter().flatten()).for_each(|(f, part)| *f = part);
        if !self.is_one(&unit) {
            row.iter_mut().for_each(|f| *f = self.mul(f, &unit));
        }
    }

    fn content_of(&self, list: &[&Multivariate]) -> Multivariate {
        with_coefficients!(self, k => k.store(gcd::content(k, list.iter().map(|f| k.view(f)).collect())))
    }

    /// The polynomial with these coefficients, constant term first, in a variable after all of
    /// theirs. That variable need not have a name.
    pub(crate) fn join(&self, coefficients: &[Multivariate], variable: usize) -> Multivariate {
        with_coefficients!(self, k => {
            let (mut exponents, mut values) = (Vec::new(), Vec::new());
            for (power, c) in coefficients.iter().enumerate() {
                let mut rows = k.view(c).exponents(variable + 1);
                rows.chunks_exact_mut(variable + 1).for_each(|row| row[variable] = power as u64);
                exponents.extend(rows);
                values.extend_from_slice(&k.view(c).coefficients);
            }
            k.store(Sparse::with_terms(k, &exponents, &values))
        })
    }

    /// The inverse of [`join`](Self::join).
    pub(crate) fn split(&self, f: &Multivariate, variable: usize) -> Vec<Multivariate> {
        let mut coefficients = Vec::new();
        with_coefficients!(self, k => {
            for (term, c) in k.view(f).coefficients_in(&[variable]).into_iter().rev() {
                coefficients.resize(f.support().exponent(term, variable) as usize, self.zero());
                coefficients.push(k.store(c));
            }
        });
        coefficients
    }

    /// Appends the terms of `f`, with the text that `coefficient` writes for each position.
    pub(crate) fn write_terms(
        &self,
        f: &Multivariate,
        out: &mut String,
        coefficient: &dyn Fn(usize, &mut String),
    ) {
        let mut sum = SumWriter::new(out, false);
        let (mut text, mut powers) = (String::new(), String::new());
        for term in 0..f.term_count() {
            checkpoint(1 + self.names().len());
            text.clear();
            coefficient(term, &mut text);
            powers.clear();
            for (variable, name) in self.names().iter().enumerate() {
                let exponent = f.support().exponent(term, variable);
                if exponent > 0 {
                    powers.extend(["*", name]);
                }
                if exponent > 1 {
                    powers.push('^');
                    push_number(&mut powers, exponent);
                }
            }
            sum.text_term(&text, powers.get(1..).unwrap_or(""));
        }
        sum.finish();
    }
}

impl PartialEq for MultivariateRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.names() == other.names() && self.base() == other.base())
    }
}

impl fmt::Display for MultivariateRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_coefficients!(self, k => write!(f, "{k}[{}]", self.names().join(",")))
    }
}

impl fmt::Debug for MultivariateRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MultivariateRing({self})")
    }
}

impl Ring for MultivariateRing {
    type Element = Multivariate;

    fn integer(&self, n: &BigInt) -> Multivariate {
        with_coefficients!(self, k => k.store(Sparse::constant(k, k.integer(n))))
    }

    fn small_integer(&self, n: i64) -> Multivariate {
        with_coefficients!(self, k => k.store(Sparse::constant(k, k.small_integer(n))))
    }

    fn zero(&self) -> Multivariate {
        with_coefficients!(self, k => k.store(Sparse::zero()))
    }

    fn is_zero(&self, f: &Multivariate) -> bool {
        f.term_count() == 0
    }

    fn is_one(&self, f: &Multivariate) -> bool {
        with_coefficients!(self, k => k.view(f).is_one(k))
    }

    fn add(&self, f: &Multivariate, g: &Multivariate) -> Multivariate {
        with_coefficients!(self, k => k.store(k.view(f).combine(k, k.view(g), false)))
    }

    fn sub(&self, f: &Multivariate, g: &Multivariate) -> Multivariate {
        with_coefficients!(self, k => k.store(k.view(f).combine(k, k.view(g), true)))
    }

    fn neg(&self, f: &Multivariate) -> Multivariate {
        with_coefficients!(self, k => k.store(k.view(f).map(|c| k.neg(c))))
    }

    fn mul(&self, f: &Multivariate, g: &Multivariate) -> Multivariate {
        with_coefficients!(self, k => k.store(product::product(k, k.view(f), k.view(g))))
    }

    fn add_product(&self, sum: &mut Multivariate, f: &Multivariate, g: &Multivariate) {
        if self.is_zero(sum) {
            *sum = self.mul(f, g);
        } else if !self.is_zero(f) && !self.is_zero(g) {
            *sum = self.add(sum, &self.mul(f, g));
        }
    }

    fn divide(&self, f: &Multivariate, g: &Multivariate) -> Option<Multivariate> {
        with_coefficients!(self, k => Some(k.store(quotient::quotient(k, k.view(f), k.view(g))?)))
    }

    /// High degrees count too, because a gcd works with dense polynomials in each parameter.
    fn words(&self, f: &Multivariate) -> u64 {
        let support = f.support();
        let mut words: u64 =
            with_coefficients!(self, k => k.view(f).coefficients.iter().map(|c| k.words(c)).sum());
        if support.is_wide() {
            words += support.degrees(support.variables()).iter().max().map_or(0, |d| d >> 7);
        }
        words
    }

    fn characteristic(&self) -> BigInt {
        self.base().characteristic()
    }

    fn write(&self, f: &Multivariate, out: &mut String) {
        with_coefficients!(self, k => {
            self.write_terms(f, out, &|term, text| k.write(&k.view(f).coefficients[term], text));
        });
    }

    fn parameters(&self) -> Vec<(String, Multivariate)> {
        let inherited = self.base().parameters().into_iter();
        let constants = inherited.filter_map(|(name, c)| Some((name, self.constant(&c)?)));
        let generators = (0..).map_while(|index| self.generator(index));
        constants.chain(self.names().iter().cloned().zip(generators)).collect()
    }

    fn specialization(&self, random: &mut Random) -> Option<Specialization<Multivariate>> {
        let map = self.base().specialization(random)?;
        let (ring, field) = (self.clone(), map.target());
        let draws = self.names().iter().map(|_| field.residue(random.below(field.modulus())));
        let point = Vec::from_iter(draws);
        Some(Specialization::new(field, move |f| ring.evaluate_under(f, &map, &point)))
    }

    fn galois_specialization(
        &self,
        degree: usize,
        random: &mut Random,
    ) -> Option<GaloisSpecialization<Multivariate>> {
        let map = self.base().galois_specialization(degree, random)?;
        let (ring, field) = (self.clone(), map.target().clone());
        let point = Vec::from_iter(self.names().iter().map(|_| field.random_element(random)));
        Some(GaloisSpecialization::new(field, move |f| ring.evaluate_in_galois(f, &map, &point)))
    }
}
