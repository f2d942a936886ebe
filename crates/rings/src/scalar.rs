//! Ring elements with operators.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::Ring;

/// An element that knows its ring, so that `+ - *` work on values, references and integers.
///
/// # Panics
/// An operator panics if its operands belong to different rings; the `checked_` methods do not.
#[derive(Clone, Debug, PartialEq)]
pub struct Scalar<R: Ring> {
    ring: R,
    value: R::Element,
}

impl<R: Ring> Scalar<R> {
    pub(crate) fn new(ring: R, value: R::Element) -> Self {
        Self { ring, value }
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The bare element.
    pub fn value(&self) -> &R::Element {
        &self.value
    }

    /// The bare element, by value.
    pub fn into_value(self) -> R::Element {
        self.value
    }

    /// This element to the power `exponent`.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        self.ring.scalar(self.ring.pow(&self.value, exponent))
    }

    /// The inverse, if this is a unit.
    pub fn inverse(&self) -> Option<Self> {
        self.ring.inverse(&self.value).map(|value| self.ring.scalar(value))
    }

    /// The quotient, or `None` if the rings differ or [`Ring::divide`] finds none.
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        let value = (self.ring == other.ring).then(|| self.ring.divide(&self.value, &other.value));
        value.flatten().map(|value| self.ring.scalar(value))
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident $checked:ident $noun:literal) => {
        impl<R: Ring> Scalar<R> {
            #[doc = concat!("The ", $noun, ", or `None` if the rings differ.")]
            pub fn $checked(&self, other: &Self) -> Option<Self> {
                let ring = &self.ring;
                (*ring == other.ring).then(|| ring.scalar(ring.$method(&self.value, &other.value)))
            }
        }

        operator!(@left $Trait $method $checked Scalar<R>);
        operator!(@left $Trait $method $checked &Scalar<R>);
    };
    (@left $Trait:ident $method:ident $checked:ident $Left:ty) => {
        impl<R: Ring> $Trait<&Scalar<R>> for $Left {
            type Output = Scalar<R>;

            fn $method(self, other: &Scalar<R>) -> Scalar<R> {
                self.$checked(other).expect("the operands belong to different rings")
            }
        }

        impl<R: Ring> $Trait<Scalar<R>> for $Left {
            type Output = Scalar<R>;

            fn $method(self, other: Scalar<R>) -> Scalar<R> {
                self.$method(&other)
            }
        }

        impl<R: Ring> $Trait<i64> for $Left {
            type Output = Scalar<R>;

            fn $method(self, n: i64) -> Scalar<R> {
                self.ring.scalar(self.ring.$method(&self.value, &self.ring.small_integer(n)))
            }
        }

        impl<R: Ring> $Trait<$Left> for i64 {
            type Output = Scalar<R>;

            fn $method(self, a: $Left) -> Scalar<R> {
                a.ring.scalar(a.ring.$method(&a.ring.small_integer(self), &a.value))
            }
        }
    };
}

operator!(Add add checked_add "sum");
operator!(Sub sub checked_sub "difference");
operator!(Mul mul checked_mul "product");

impl<R: Ring> Neg for &Scalar<R> {
    type Output = Scalar<R>;

    fn neg(self) -> Scalar<R> {
        self.ring.scalar(self.ring.neg(&self.value))
    }
}

impl<R: Ring> Neg for Scalar<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<R: Ring> fmt::Display for Scalar<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.ring.format(&self.value))
    }
}
