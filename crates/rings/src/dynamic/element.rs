//! One type for the elements of every ring that is chosen at run time.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::{Fraction, GaloisElement, Gaussian, Residue, Univariate};

/// An element of a [`DynField`](crate::DynField) or a [`DynRing`](crate::DynRing). Cloning is cheap.
///
/// Only the ring that made it can use it: another ring panics if it holds its elements in another
/// form. To read its value, [print](crate::Ring::format) it, or take its image under a hook such as
/// [`Ring::as_rationals`](crate::Ring::as_rationals).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DynElement(Value);

/// Whatever exceeds a word is behind a pointer, so that polynomials modulo a prime stay small.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Value {
    Residue(Residue),
    Galois(GaloisElement),
    Integer(Arc<BigInt>),
    Rational(Arc<BigRational>),
    Gaussian(Arc<Gaussian>),
    AlgebraicNumber(Arc<Univariate<BigRational>>),
    Polynomial(Arc<Univariate<DynElement>>),
    Function(Arc<Fraction>),
}

/// The element type of one kind of ring.
pub(crate) trait Variant: Clone {
    fn wrap(self) -> DynElement;
    fn of(element: &DynElement) -> &Self;
}

#[cold]
fn foreign() -> ! {
    panic!("the element belongs to another ring")
}

macro_rules! variants {
    ($($Variant:ident($Type:ty)),*) => {$(
        impl Variant for $Type {
            #[inline]
            fn wrap(self) -> DynElement {
                DynElement(Value::$Variant(self.into()))
            }

            #[inline]
            fn of(element: &DynElement) -> &Self {
                let Value::$Variant(inner) = &element.0 else { foreign() };
                inner
            }
        }
    )*};
}

variants!(
    Residue(Residue),
    Galois(GaloisElement),
    Integer(BigInt),
    Rational(BigRational),
    Gaussian(Gaussian),
    AlgebraicNumber(Univariate<BigRational>),
    Polynomial(Univariate<DynElement>),
    Function(Fraction)
);

/// A field inside a `DynRing` has these elements already.
impl Variant for DynElement {
    fn wrap(self) -> Self {
        self
    }

    fn of(element: &Self) -> &Self {
        element
    }
}

#[inline]
pub(crate) fn inner<V: Variant>(element: &DynElement) -> &V {
    V::of(element)
}

pub(super) fn unwrap_all<V: Variant>(elements: &[DynElement]) -> Vec<V> {
    elements.iter().map(V::of).cloned().collect()
}

pub(super) fn wrap_all<V: Variant>(values: Vec<V>) -> Vec<DynElement> {
    values.into_iter().map(V::wrap).collect()
}
