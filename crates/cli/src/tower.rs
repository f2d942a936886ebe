//! One type for every field that text can describe, so that extensions nest at run time, and one
//! for the rarer rings, so that the commands are compiled once for all of them. Both only forward
//! to the library's rings.

use std::fmt;
use std::sync::Arc;

use multirees::prelude::*;
use multirees::rings::{
    Bezout, Gaussian, Random, RationalFunction, Residue, Specialization, Univariate,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tower {
    Rationals(Rationals),
    Prime(PrimeField),
    Functions(Arc<RationalFunctions<Tower>>),
    Extension(Arc<SimpleExtension<Tower>>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum OtherRing {
    Polynomials(UnivariateRing<Tower>),
    PolynomialResidues(Quotient<UnivariateRing<Tower>>),
    Gaussian(GaussianIntegers),
    GaussianResidues(Quotient<GaussianIntegers>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Gaussian(Gaussian),
    Rational(BigRational),
    Residue(Residue),
    Function(RationalFunction<Element>),
    Polynomial(Univariate<Element>),
}

/// The element type of one kind of level.
trait Variant: Clone {
    fn wrap(self) -> Element;
    fn of(element: &Element) -> &Self;
}

macro_rules! variant {
    ($($Variant:ident($Type:ty)),*) => {$(
        impl Variant for $Type {
            fn wrap(self) -> Element {
                Element::$Variant(self)
            }

            fn of(element: &Element) -> &Self {
                let Element::$Variant(inner) = element else { unreachable!("a field makes only its own elements") };
                inner
            }
        }
    )*};
}

variant!(
    Gaussian(Gaussian),
    Rational(BigRational),
    Residue(Residue),
    Function(RationalFunction<Element>),
    Polynomial(Univariate<Element>)
);

fn inner<V: Variant>(element: &Element) -> &V {
    V::of(element)
}

fn unwrap_all<V: Variant>(elements: &[Element]) -> Vec<V> {
    elements.iter().map(V::of).cloned().collect()
}

fn wrap_all<V: Variant>(values: Vec<V>) -> Vec<Element> {
    values.into_iter().map(V::wrap).collect()
}

macro_rules! in_field {
    ($tower:ident, $k:ident => $body:expr) => {
        match $tower {
            Tower::Rationals($k) => $body,
            Tower::Prime($k) => $body,
            Tower::Functions($k) => $body,
            Tower::Extension($k) => $body,
        }
    };
}

macro_rules! in_ring {
    ($other:ident, $k:ident => $body:expr) => {
        match $other {
            OtherRing::Polynomials($k) => $body,
            OtherRing::PolynomialResidues($k) => $body,
            OtherRing::Gaussian($k) => $body,
            OtherRing::GaussianResidues($k) => $body,
        }
    };
}

macro_rules! forward_ring {
    ($Ring:ident, $forward:ident) => {
        impl fmt::Display for $Ring {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $forward!(self, k => write!(f, "{k}"))
            }
        }

        impl Ring for $Ring {
            type Element = Element;

            fn integer(&self, n: &BigInt) -> Element {
                $forward!(self, k => k.integer(n).wrap())
            }

            fn is_zero(&self, a: &Element) -> bool {
                $forward!(self, k => k.is_zero(inner(a)))
            }

            fn is_one(&self, a: &Element) -> bool {
                $forward!(self, k => k.is_one(inner(a)))
            }

            fn add(&self, a: &Element, b: &Element) -> Element {
                $forward!(self, k => k.add(inner(a), inner(b)).wrap())
            }

            fn neg(&self, a: &Element) -> Element {
                $forward!(self, k => k.neg(inner(a)).wrap())
            }

            fn mul(&self, a: &Element, b: &Element) -> Element {
                $forward!(self, k => k.mul(inner(a), inner(b)).wrap())
            }

            fn divide(&self, a: &Element, b: &Element) -> Option<Element> {
                $forward!(self, k => k.divide(inner(a), inner(b)).map(Variant::wrap))
            }

            fn polynomial_product(&self, f: &[Element], g: &[Element]) -> Vec<Element> {
                $forward!(self, k => wrap_all(k.polynomial_product(&unwrap_all(f), &unwrap_all(g))))
            }

            fn characteristic(&self) -> BigInt {
                $forward!(self, k => k.characteristic())
            }

            fn cardinality(&self) -> Option<BigInt> {
                $forward!(self, k => k.cardinality())
            }

            fn words(&self, a: &Element) -> u64 {
                $forward!(self, k => k.words(inner(a)))
            }

            fn write(&self, a: &Element, out: &mut String) {
                $forward!(self, k => k.write(inner(a), out));
            }

            fn parameters(&self) -> Vec<(String, Element)> {
                $forward!(self, k => k.parameters().into_iter().map(|(name, a)| (name, a.wrap())).collect())
            }

            fn specialization(&self, random: &mut Random) -> Option<Specialization<Element>> {
                $forward!(self, k => k.specialization(random).map(|map| Specialization::new(map.target(), move |a| map.apply(inner(a)))))
            }
        }
    };
}

forward_ring!(Tower, in_field);
forward_ring!(OtherRing, in_ring);

impl Field for Tower {
    fn polynomial_gcd(&self, f: &[Element], g: &[Element]) -> Option<Vec<Element>> {
        let Self::Rationals(k) = self else { return None };
        k.polynomial_gcd(&unwrap_all(f), &unwrap_all(g)).map(wrap_all)
    }

    fn is_irreducible(&self, f: &[Element]) -> Option<bool> {
        in_field!(self, k => k.is_irreducible(&unwrap_all(f)))
    }
}

impl PrincipalIdealRing for OtherRing {
    fn div_rem(&self, a: &Element, b: &Element) -> (Element, Element) {
        in_ring!(self, k => <[_; 2]>::from(k.div_rem(inner(a), inner(b))).map(Variant::wrap).into())
    }

    fn bezout(&self, a: &Element, b: &Element) -> Bezout<Element> {
        in_ring!(self, k => {
            let Bezout { gcd, s, t } = k.bezout(inner(a), inner(b));
            Bezout { gcd: gcd.wrap(), s: s.wrap(), t: t.wrap() }
        })
    }

    fn gcd(&self, a: &Element, b: &Element) -> Element {
        in_ring!(self, k => k.gcd(inner(a), inner(b)).wrap())
    }

    fn normalizing_unit(&self, a: &Element) -> Element {
        in_ring!(self, k => k.normalizing_unit(inner(a)).wrap())
    }

    fn annihilator(&self, a: &Element) -> Element {
        in_ring!(self, k => k.annihilator(inner(a)).wrap())
    }
}
