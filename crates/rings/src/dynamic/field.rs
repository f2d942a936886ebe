//! A field that is chosen at run time.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::element::{Variant, inner, unwrap_all, wrap_all};
use super::{DynElement, unwrapping};
use crate::galois::standard_modulus;
use crate::precompiled::{Function, Precompiled};
use crate::{
    Field, FunctionField, GaloisField, Isomorphism, PrimeField, Random, Rationals, Ring, RingError,
    SimpleExtension, Specialization, Univariate, UnivariateRing,
};

/// The search for a modulus of a higher degree takes minutes.
const HIGHEST_DEGREE: usize = 2_000;

/// A field that is chosen at run time: Q, a finite field, or what parameters and algebraic
/// extensions make of them. Cloning is cheap.
///
/// The library's algorithms are compiled for it already. Over Q and Z/p it reaches the same kernels
/// as [`Rationals`] and [`PrimeField`].
///
/// ```
/// use multirees_rings::{DynField, Rationals, Ring};
///
/// let rationals = DynField::from(Rationals);
/// let modulus = [-2, 0, 1].map(|c| rationals.small_integer(c));
/// let field = rationals.extension("a", &modulus)?.rational_functions(["t"])?;
/// assert_eq!(field.to_string(), "QQ[a]/(a^2-2)(t)");
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct DynField(Kind);

#[derive(Clone, PartialEq)]
enum Kind {
    Rationals(Rationals),
    Prime(PrimeField),
    Galois(GaloisField),
    NumberField(Arc<SimpleExtension<Rationals>>),
    Extension(Arc<SimpleExtension<DynField>>),
    Functions(FunctionField),
}

macro_rules! in_field {
    ($field:ident, $k:ident => $body:expr) => {
        match &$field.0 {
            Kind::Rationals($k) => $body,
            Kind::Prime($k) => $body,
            Kind::Galois($k) => $body,
            Kind::NumberField($k) => $body,
            Kind::Extension($k) => $body,
            Kind::Functions($k) => $body,
        }
    };
}

impl DynField {
    /// The field with `characteristic`^`degree` elements. Unless it is a prime field, it has a
    /// generator called `name`, chosen as by [`GaloisField::new`].
    ///
    /// # Errors
    /// If the characteristic is not a prime below 2⁶³, the degree is 0 or above 2000, or the name is
    /// malformed.
    pub fn finite(characteristic: u64, degree: usize, name: &str) -> Result<Self, RingError> {
        let prime = PrimeField::new(characteristic)?;
        if degree == 1 {
            return Ok(prime.into());
        }
        match GaloisField::new(characteristic, degree, name) {
            Err(RingError::FieldTooLarge { .. }) if degree <= HIGHEST_DEGREE => {
                let polynomials = UnivariateRing::new(Self::from(prime), name)?;
                let modulus =
                    polynomials.with_coefficients(wrap_all(standard_modulus(prime, degree)));
                Ok(Self(Kind::Extension(
                    SimpleExtension::assume_irreducible(&polynomials, modulus)?.into(),
                )))
            }
            field => field.map(Self::from),
        }
    }

    /// The rational functions over this field in parameters with these names, as one flat
    /// [`FunctionField`].
    ///
    /// # Errors
    /// If a name is malformed or in use.
    pub fn rational_functions(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, RingError> {
        let functions = FunctionField::new(self.clone(), names)?;
        Ok(if functions.names().is_empty() { self.clone() } else { functions.into() })
    }

    /// This field with a root, called `name`, of the polynomial with the coefficients `modulus`,
    /// constant term first.
    ///
    /// # Errors
    /// As [`SimpleExtension::new`], or if the name is malformed or in use.
    pub fn extension(&self, name: &str, modulus: &[DynElement]) -> Result<Self, RingError> {
        fn over<K: Field<Element: Variant>>(
            base: K,
            name: &str,
            modulus: &[DynElement],
        ) -> Result<SimpleExtension<K>, RingError> {
            let polynomials = UnivariateRing::new(base, name)?;
            SimpleExtension::new(&polynomials, polynomials.with_coefficients(unwrap_all(modulus)))
        }
        match self.0 {
            Kind::Rationals(base) => Ok(Self(Kind::NumberField(over(base, name, modulus)?.into()))),
            Kind::Prime(base) => match GaloisField::from_extension(&over(base, name, modulus)?) {
                Err(RingError::FieldTooLarge { .. }) => {
                    let polynomials = UnivariateRing::new(self.clone(), name)?;
                    let modulus = polynomials.with_coefficients(modulus.iter().cloned());
                    Ok(Self(Kind::Extension(
                        SimpleExtension::assume_irreducible(&polynomials, modulus)?.into(),
                    )))
                }
                field => field.map(Self::from),
            },
            _ => Ok(Self(Kind::Extension(over(self.clone(), name, modulus)?.into()))),
        }
    }

    /// What [`extension`](Self::extension) gives, for a modulus that is known to be irreducible.
    #[doc(hidden)]
    pub fn assumed_extension(&self, name: &str, modulus: Vec<DynElement>) -> Option<Self> {
        match self.0 {
            Kind::Rationals(base) => {
                Some(Self(Kind::NumberField(assumed(base, name, unwrap_all(&modulus))?.into())))
            }
            Kind::Prime(base) => {
                match GaloisField::from_extension(&assumed(base, name, unwrap_all(&modulus))?) {
                    Ok(field) => Some(field.into()),
                    Err(_) => self.unchecked_extension(name, modulus),
                }
            }
            _ => self.unchecked_extension(name, modulus),
        }
    }

    /// The quotient by any `modulus`, with polynomials over this field as its elements.
    pub(crate) fn unchecked_extension(&self, name: &str, modulus: Vec<DynElement>) -> Option<Self> {
        Some(Self(Kind::Extension(assumed(self.clone(), name, modulus)?.into())))
    }

    /// The element of an algebraic extension with these coefficients of the generator's powers.
    #[doc(hidden)]
    pub fn with_digits(&self, digits: Vec<DynElement>) -> DynElement {
        match &self.0 {
            Kind::NumberField(k) => k.polynomials().with_coefficients(unwrap_all(&digits)).wrap(),
            Kind::Extension(k) => k.polynomials().with_coefficients(digits).wrap(),
            Kind::Galois(k) => {
                let f = k.as_extension().polynomials().with_coefficients(unwrap_all(&digits));
                k.reduce(&f).wrap()
            }
            _ => unreachable!("{self} is no algebraic extension"),
        }
    }

    /// The inverse of [`with_digits`](Self::with_digits).
    #[doc(hidden)]
    pub fn digits(&self, a: &DynElement) -> Vec<DynElement> {
        match &self.0 {
            Kind::NumberField(_) => {
                wrap_all(inner::<Univariate<BigRational>>(a).coefficients().into())
            }
            Kind::Extension(_) => inner::<Univariate<DynElement>>(a).coefficients().into(),
            Kind::Galois(k) => wrap_all(k.lift(*inner(a)).into_coefficients()),
            _ => unreachable!("{self} is no algebraic extension"),
        }
    }

    /// The base and the modulus of an algebraic extension whose elements are polynomials.
    pub(crate) fn algebraic(&self) -> Option<(Self, Vec<DynElement>)> {
        match &self.0 {
            Kind::NumberField(k) => {
                Some((Rationals.into(), wrap_all(k.modulus().coefficients().into())))
            }
            Kind::Extension(k) => {
                Some((k.polynomials().base().clone(), k.modulus().coefficients().into()))
            }
            _ => None,
        }
    }

    pub(crate) fn number_field(&self) -> Option<&SimpleExtension<Rationals>> {
        if let Kind::NumberField(field) = &self.0 { Some(field) } else { None }
    }

    pub(crate) fn function_field(&self) -> Option<&FunctionField> {
        if let Kind::Functions(field) = &self.0 { Some(field) } else { None }
    }

    /// Whether [`Field::polynomial_gcd`] knows better than Euclid's algorithm.
    pub(super) fn has_polynomial_gcd(&self) -> bool {
        matches!(self.0, Kind::Rationals(_) | Kind::NumberField(_) | Kind::Functions(_))
    }
}

fn assumed<K: Field>(base: K, name: &str, modulus: Vec<K::Element>) -> Option<SimpleExtension<K>> {
    let polynomials = UnivariateRing::unchecked(base, name);
    SimpleExtension::assume_irreducible(&polynomials, polynomials.with_coefficients(modulus)).ok()
}

impl From<FunctionField> for DynField {
    fn from(field: FunctionField) -> Self {
        Self(Kind::Functions(field))
    }
}

impl From<Rationals> for DynField {
    fn from(field: Rationals) -> Self {
        Self(Kind::Rationals(field))
    }
}

impl From<PrimeField> for DynField {
    fn from(field: PrimeField) -> Self {
        Self(Kind::Prime(field))
    }
}

impl From<GaloisField> for DynField {
    fn from(field: GaloisField) -> Self {
        Self(Kind::Galois(field))
    }
}

impl fmt::Display for DynField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        in_field!(self, k => write!(f, "{k}"))
    }
}

impl fmt::Debug for DynField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DynField({self})")
    }
}

impl Ring for DynField {
    forward_ring!(in_field);

    #[inline]
    fn as_prime_field(&self) -> Option<Isomorphism<'_, Self, PrimeField>> {
        let Kind::Prime(field) = &self.0 else { return None };
        Some(unwrapping(self, field))
    }

    #[inline]
    fn as_galois_field(&self) -> Option<Isomorphism<'_, Self, GaloisField>> {
        let Kind::Galois(field) = &self.0 else { return None };
        Some(unwrapping(self, field))
    }

    #[inline]
    fn as_rationals(&self) -> Option<Isomorphism<'_, Self, Rationals>> {
        let Kind::Rationals(field) = &self.0 else { return None };
        Some(unwrapping(self, field))
    }

    #[inline]
    fn choose<F: Function<Self> + Precompiled>() -> <F as Function<Self>>::Pointer {
        F::for_dyn_field()
    }

    fn as_function_field(&self) -> Option<Isomorphism<'_, Self, FunctionField>> {
        Some(unwrapping(self, self.function_field()?))
    }

    fn as_dyn_field(&self) -> Option<Isomorphism<'_, Self, Self>> {
        Some(Isomorphism::identity(self))
    }
}

impl Field for DynField {
    fn polynomial_gcd(&self, f: &[DynElement], g: &[DynElement]) -> Option<Vec<DynElement>> {
        match &self.0 {
            Kind::Rationals(k) => k.polynomial_gcd(&unwrap_all(f), &unwrap_all(g)).map(wrap_all),
            Kind::Functions(k) => k.polynomial_gcd(&unwrap_all(f), &unwrap_all(g)).map(wrap_all),
            Kind::NumberField(_) => {
                let k = FunctionField::unchecked(self, &[]);
                let [f, g] = [f, g].map(|f| Vec::from_iter(f.iter().map(|c| k.constant(c))));
                k.polynomial_gcd(&f, &g)?.iter().map(|c| k.to_constant(c)).collect()
            }
            _ => None,
        }
    }
}
