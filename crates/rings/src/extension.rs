//! Simple algebraic extensions K\[a\]/(f): finite fields and number fields.

use std::fmt;

use num_bigint::BigInt;

use crate::memo::Memo;
use crate::{
    Construction, Control, DynElement, DynField, Field, GaloisSpecialization, Isomorphism,
    Quotient, Random, Ring, RingError, Specialization, Univariate, UnivariateRing, dynamic,
    irreducible,
};

/// The field K\[a\]/(f) for an irreducible f.
///
/// ```
/// use multirees_rings::{PrimeField, Ring, RingError, SimpleExtension, UnivariateRing};
///
/// let polynomials = UnivariateRing::new(PrimeField::new(2)?, "a")?;
/// let four = SimpleExtension::new(&polynomials, polynomials.with_integers([1, 1, 1]))?;
/// assert_eq!(four.pow(&four.generator(), 3), four.one());
///
/// let square = SimpleExtension::new(&polynomials, polynomials.with_integers([1, 0, 1]));
/// assert!(matches!(square, Err(RingError::Reducible(_))));
/// # Ok::<(), RingError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SimpleExtension<K: Field>(Quotient<UnivariateRing<K>>, Memo<Option<DynField>>);

type Element<K> = Univariate<<K as Ring>::Element>;

impl<K: Field> SimpleExtension<K> {
    /// `polynomials` modulo `modulus`, once [`Field::is_irreducible`] has proved it irreducible.
    ///
    /// # Errors
    /// If the modulus is constant or reducible. Over the library's fields it is factored. Over a
    /// field of your own its irreducibility may stay undecided.
    pub fn new(
        polynomials: &UnivariateRing<K>,
        modulus: Univariate<K::Element>,
    ) -> Result<Self, RingError> {
        let text = polynomials.format(&modulus);
        let field = Self::assume_irreducible(polynomials, modulus)?;
        match polynomials.base().is_irreducible(field.modulus().coefficients()) {
            Some(true) => Ok(field),
            Some(false) => Err(RingError::Reducible(text)),
            None => Err(RingError::IrreducibilityUnknown(text)),
        }
    }

    /// [`new`](Self::new) under a control.
    ///
    /// # Errors
    /// As `new`, or if it is interrupted.
    pub fn new_with(
        polynomials: &UnivariateRing<K>,
        modulus: Univariate<K::Element>,
        control: &Control,
    ) -> Result<Self, RingError> {
        control.run(|| Self::new(polynomials, modulus))?
    }

    /// As [`new`](Self::new), on the caller's word that the modulus is irreducible.
    /// If it is not, results are meaningless.
    ///
    /// # Errors
    /// If the modulus is constant.
    pub fn assume_irreducible(
        polynomials: &UnivariateRing<K>,
        modulus: Univariate<K::Element>,
    ) -> Result<Self, RingError> {
        Quotient::new(polynomials.clone(), modulus).map(|quotient| Self(quotient, Memo::new()))
    }

    /// The ring K\[a\].
    pub fn polynomials(&self) -> &UnivariateRing<K> {
        self.0.domain()
    }

    /// The monic minimal polynomial of the generator.
    pub fn modulus(&self) -> &Univariate<K::Element> {
        self.0.modulus()
    }

    /// The class of a.
    pub fn generator(&self) -> Univariate<K::Element> {
        self.reduce(&self.polynomials().generator())
    }

    /// The class of a polynomial in a.
    pub fn reduce(&self, f: &Univariate<K::Element>) -> Univariate<K::Element> {
        self.0.reduce(f)
    }

    fn dynamic_base(&self) -> Isomorphism<'_, K, DynField> {
        self.polynomials().base().as_dyn_field().expect("a hook answers the same every time")
    }

    fn dynamic_coefficients(&self, f: &Element<K>) -> Vec<DynElement> {
        let base = self.dynamic_base();
        f.coefficients().iter().map(|c| base.image(c)).collect()
    }
}

impl<K: Field> fmt::Display for SimpleExtension<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<K: Field> Ring for SimpleExtension<K> {
    type Element = Univariate<K::Element>;

    fn integer(&self, n: &BigInt) -> Element<K> {
        self.polynomials().integer(n)
    }

    fn zero(&self) -> Element<K> {
        self.polynomials().zero()
    }

    fn add(&self, a: &Element<K>, b: &Element<K>) -> Element<K> {
        self.polynomials().add(a, b)
    }

    fn neg(&self, a: &Element<K>) -> Element<K> {
        self.polynomials().neg(a)
    }

    fn mul(&self, a: &Element<K>, b: &Element<K>) -> Element<K> {
        self.0.mul(a, b)
    }

    fn divide(&self, a: &Element<K>, b: &Element<K>) -> Option<Element<K>> {
        self.0.divide(a, b)
    }

    fn words(&self, a: &Element<K>) -> u64 {
        self.0.words(a)
    }

    fn characteristic(&self) -> BigInt {
        self.0.characteristic()
    }

    fn cardinality(&self) -> Option<BigInt> {
        self.0.cardinality()
    }

    fn write(&self, a: &Element<K>, out: &mut String) {
        self.0.write(a, out);
    }

    fn parameters(&self) -> Vec<(String, Element<K>)> {
        self.0.parameters()
    }

    fn construction(&self) -> Option<Construction> {
        self.0.construction()
    }

    /// Sends the generator to a simple root of its minimal polynomial. By Chebotarev's theorem at
    /// least one specialization of the base in `degree` has such a root.
    fn specialization(&self, random: &mut Random) -> Option<Specialization<Element<K>>> {
        if self.cardinality().is_some() {
            return None;
        }
        for _ in 0..16 * self.modulus().coefficients().len() {
            let map = self.polynomials().base().specialization(random)?;
            if let Some(root) = irreducible::simple_root(self.modulus(), &map, random) {
                let field = map.target();
                return Some(Specialization::new(field, move |a: &Element<K>| {
                    a.specialize(&map, root)
                }));
            }
        }
        None
    }

    /// Sends the generator to a root of its minimal polynomial. If the extension has new constants,
    /// only a field that contains them has such a root, so larger degrees are tried in turn.
    fn galois_specialization(
        &self,
        degree: usize,
        random: &mut Random,
    ) -> Option<GaloisSpecialization<Element<K>>> {
        let (base, modulus) = (self.polynomials().base(), self.modulus().coefficients());
        base.galois_specialization(degree, random)?;
        let draws = if self.cardinality().is_some() { 1 } else { 8 * modulus.len() };
        // No Galois field has a degree above 63.
        for degree in (degree.max(1)..64).step_by(degree.max(1)) {
            for _ in 0..draws {
                let Some(map) = base.galois_specialization(degree, random) else { break };
                let image = modulus.iter().map(|c| map.apply(c)).collect::<Option<_>>();
                if let Some(root) =
                    image.and_then(|f| irreducible::any_root(map.target(), f, random))
                {
                    return Some(GaloisSpecialization::new(
                        map.target().clone(),
                        move |a: &Element<K>| map.evaluate(a.coefficients(), root),
                    ));
                }
            }
        }
        None
    }

    fn as_dyn_field(&self) -> Option<Isomorphism<'_, Self, DynField>> {
        let target = self.1.get(|| {
            let base = self.polynomials().base().as_dyn_field()?;
            let modulus = self.dynamic_coefficients(self.modulus());
            base.target().assumed_extension(self.polynomials().name(), modulus)
        });
        Some(Isomorphism::new(
            self,
            target.clone()?,
            |field, target, a| target.with_digits(field.dynamic_coefficients(a)),
            |field, target, a| {
                let base = field.dynamic_base();
                let digits = target.digits(&a).into_iter().map(|c| base.preimage(c));
                field.polynomials().with_coefficients(digits)
            },
        ))
    }
}

impl<K: Field> Field for SimpleExtension<K> {
    fn polynomial_gcd(&self, f: &[Element<K>], g: &[Element<K>]) -> Option<Vec<Element<K>>> {
        // Over a finite field Euclid's algorithm is as good.
        if self.cardinality().is_some() { None } else { dynamic::polynomial_gcd(self, f, g) }
    }
}
