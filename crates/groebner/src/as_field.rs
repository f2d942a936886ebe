//! A ring as the field that it has said it is.

use std::fmt;

use multirees_rings::{BigInt, Field, Ring};

/// Code for all principal ideal rings learns of a field only through `IS_FIELD`. This gives it the
/// trait back, for linear algebra.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AsField<R>(pub(crate) R);

impl<R: Ring> fmt::Display for AsField<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

macro_rules! forward {
    ($($method:ident($($argument:ident: $Type:ty),*) -> $Output:ty;)*) => {$(
        fn $method(&self, $($argument: $Type),*) -> $Output {
            self.0.$method($($argument),*)
        }
    )*};
}

impl<R: Ring> Ring for AsField<R> {
    type Element = R::Element;

    forward! {
        integer(n: &BigInt) -> R::Element;
        is_zero(a: &R::Element) -> bool;
        add(a: &R::Element, b: &R::Element) -> R::Element;
        neg(a: &R::Element) -> R::Element;
        mul(a: &R::Element, b: &R::Element) -> R::Element;
        divide(a: &R::Element, b: &R::Element) -> Option<R::Element>;
        characteristic() -> BigInt;
        zero() -> R::Element;
        one() -> R::Element;
        write(a: &R::Element, out: &mut String) -> ();
    }
}

impl<R: Ring> Field for AsField<R> {}
