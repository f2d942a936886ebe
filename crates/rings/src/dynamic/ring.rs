//! A principal ideal ring that is chosen at run time.

use std::fmt;

use num_bigint::BigInt;

use super::element::{Variant, inner, unwrap_all, wrap_all};
use super::{DynElement, unwrapping};
use crate::{
    Bezout, DynField, GaussianIntegers, Integers, Isomorphism, PrincipalIdealRing, Quotient,
    Random, Ring, Specialization, UnivariateRing,
};

/// A principal ideal ring that is chosen at run time: Z, Z\[i\], K\[t\], a quotient of one of these,
/// or a field. Each converts with `into`.
///
/// Algorithms treat it as a ring that need not be a field, which is right but slow for one that is.
/// So where [`as_field`](Self::as_field) gives a field, compute over that.
#[derive(Clone, PartialEq)]
pub struct DynRing(Kind);

#[derive(Clone, PartialEq)]
enum Kind {
    Field(DynField),
    Integers(Integers),
    IntegerResidues(Quotient<Integers>),
    Gaussian(GaussianIntegers),
    GaussianResidues(Quotient<GaussianIntegers>),
    Polynomials(UnivariateRing<DynField>),
    PolynomialResidues(Quotient<UnivariateRing<DynField>>),
}

macro_rules! in_ring {
    ($ring:ident, $k:ident => $body:expr) => {
        match &$ring.0 {
            Kind::Field($k) => $body,
            Kind::Integers($k) => $body,
            Kind::IntegerResidues($k) => $body,
            Kind::Gaussian($k) => $body,
            Kind::GaussianResidues($k) => $body,
            Kind::Polynomials($k) => $body,
            Kind::PolynomialResidues($k) => $body,
        }
    };
}

macro_rules! conversions {
    ($($Variant:ident($Type:ty)),*) => {$(
        impl From<$Type> for DynRing {
            fn from(ring: $Type) -> Self {
                Self(Kind::$Variant(ring))
            }
        }
    )*};
}

conversions!(
    Field(DynField),
    Integers(Integers),
    IntegerResidues(Quotient<Integers>),
    Gaussian(GaussianIntegers),
    GaussianResidues(Quotient<GaussianIntegers>),
    Polynomials(UnivariateRing<DynField>),
    PolynomialResidues(Quotient<UnivariateRing<DynField>>)
);

impl DynRing {
    /// The field, if the ring was made from one. It has the same elements.
    pub fn as_field(&self) -> Option<&DynField> {
        let Kind::Field(field) = &self.0 else { return None };
        Some(field)
    }
}

impl fmt::Display for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        in_ring!(self, k => write!(f, "{k}"))
    }
}

impl fmt::Debug for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DynRing({self})")
    }
}

impl Ring for DynRing {
    forward_ring!(in_ring);

    fn as_integers(&self) -> Option<Isomorphism<'_, Self, Integers>> {
        let Kind::Integers(ring) = &self.0 else { return None };
        Some(unwrapping(self, ring))
    }

    fn as_integer_residues(&self) -> Option<Isomorphism<'_, Self, Quotient<Integers>>> {
        let Kind::IntegerResidues(ring) = &self.0 else { return None };
        Some(unwrapping(self, ring))
    }
}

impl PrincipalIdealRing for DynRing {
    fn div_rem(&self, a: &DynElement, b: &DynElement) -> (DynElement, DynElement) {
        in_ring!(self, k => {
            let (quotient, remainder) = k.div_rem(inner(a), inner(b));
            (quotient.wrap(), remainder.wrap())
        })
    }

    fn bezout(&self, a: &DynElement, b: &DynElement) -> Bezout<DynElement> {
        in_ring!(self, k => {
            let Bezout { gcd, s, t } = k.bezout(inner(a), inner(b));
            Bezout { gcd: gcd.wrap(), s: s.wrap(), t: t.wrap() }
        })
    }

    fn gcd(&self, a: &DynElement, b: &DynElement) -> DynElement {
        in_ring!(self, k => k.gcd(inner(a), inner(b)).wrap())
    }

    fn normalizing_unit(&self, a: &DynElement) -> DynElement {
        in_ring!(self, k => k.normalizing_unit(inner(a)).wrap())
    }

    fn normalize(&self, a: &DynElement) -> DynElement {
        in_ring!(self, k => k.normalize(inner(a)).wrap())
    }

    fn annihilator(&self, a: &DynElement) -> DynElement {
        in_ring!(self, k => k.annihilator(inner(a)).wrap())
    }
}
