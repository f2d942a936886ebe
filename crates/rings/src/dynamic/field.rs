//! A field that is chosen at run time.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use super::element::{Variant, inner, unwrap_all, wrap_all};
use super::{DynElement, unwrapping};
use crate::galois::standard_modulus;
use crate::precompiled::{Function, Precompiled};
use crate::{
    Field, GaloisField, Isomorphism, PrimeField, Random, RationalFunctions, Rationals, Ring,
    RingError, SimpleExtension, Specialization, UnivariateRing,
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
    Functions(Arc<RationalFunctions<DynField>>),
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

    /// The rational functions over this field in parameters with these names.
    ///
    /// # Errors
    /// If a name is malformed or in use.
    pub fn rational_functions(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, RingError> {
        names.into_iter().try_fold(self.clone(), |field, name| {
            Ok(Self(Kind::Functions(RationalFunctions::new(field, name.as_ref())?.into())))
        })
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
}

impl Field for DynField {
    fn polynomial_gcd(&self, f: &[DynElement], g: &[DynElement]) -> Option<Vec<DynElement>> {
        let Kind::Rationals(field) = &self.0 else { return None };
        field.polynomial_gcd(&unwrap_all(f), &unwrap_all(g)).map(wrap_all)
    }

    fn is_irreducible(&self, f: &[DynElement]) -> Option<bool> {
        in_field!(self, k => k.is_irreducible(&unwrap_all(f)))
    }
}
