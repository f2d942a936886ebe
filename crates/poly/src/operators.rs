//! `+ - *` on polynomials, references to them, and integers.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use multirees_rings::{BigInt, Ring};

use crate::{PolyError, Polynomial};

/// An integer type that can stand to the right of a polynomial in `+ - *`.
///
/// To the left stand `i64`, which is what a literal becomes there, and `BigInt`.
pub trait IntegerOperand: Into<BigInt> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! integer_operands {
    ($($Integer:ty),*) => {$(
        impl sealed::Sealed for $Integer {}
        impl IntegerOperand for $Integer {}
    )*};
}

integer_operands!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt);

#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, PolyError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl<R: Ring> Polynomial<R> {
    fn integer(&self, n: impl IntegerOperand) -> Self {
        self.ring.constant(self.ring.coefficient_ring().integer(&n.into()))
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident $Assign:ident $assign:ident $checked:ident) => {
        operator!(@left $Trait $method $checked Polynomial<R>);
        operator!(@left $Trait $method $checked &Polynomial<R>);

        impl<R: Ring, Right> $Assign<Right> for Polynomial<R>
        where
            for<'a> &'a Polynomial<R>: $Trait<Right, Output = Polynomial<R>>,
        {
            #[track_caller]
            fn $assign(&mut self, other: Right) {
                *self = (&*self).$method(other);
            }
        }
    };
    (@left $Trait:ident $method:ident $checked:ident $Left:ty) => {
        impl<R: Ring> $Trait<&Polynomial<R>> for $Left {
            type Output = Polynomial<R>;

            #[track_caller]
            fn $method(self, other: &Polynomial<R>) -> Polynomial<R> {
                or_panic(self.$checked(other))
            }
        }

        impl<R: Ring> $Trait<Polynomial<R>> for $Left {
            type Output = Polynomial<R>;

            #[track_caller]
            fn $method(self, other: Polynomial<R>) -> Polynomial<R> {
                self.$method(&other)
            }
        }

        impl<R: Ring, N: IntegerOperand> $Trait<N> for $Left {
            type Output = Polynomial<R>;

            fn $method(self, n: N) -> Polynomial<R> {
                or_panic(self.$checked(&self.integer(n)))
            }
        }

        operator!(@integer $Trait $method $checked i64, $Left);
        operator!(@integer $Trait $method $checked BigInt, $Left);
    };
    (@integer $Trait:ident $method:ident $checked:ident $Integer:ty, $Right:ty) => {
        impl<R: Ring> $Trait<$Right> for $Integer {
            type Output = Polynomial<R>;

            fn $method(self, f: $Right) -> Polynomial<R> {
                or_panic(f.integer(self).$checked(&f))
            }
        }
    };
}

operator!(Add add AddAssign add_assign checked_add);
operator!(Sub sub SubAssign sub_assign checked_sub);
operator!(Mul mul MulAssign mul_assign checked_mul);

impl<R: Ring> Neg for Polynomial<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.coefficients.iter_mut().for_each(|c| *c = self.ring.coefficient_ring().neg(c));
        self
    }
}

impl<R: Ring> Neg for &Polynomial<R> {
    type Output = Polynomial<R>;

    fn neg(self) -> Polynomial<R> {
        -self.clone()
    }
}
