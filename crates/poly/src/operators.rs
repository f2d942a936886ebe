//! `+ - *` on polynomials, references to them, and integers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use multirees_rings::{BigInt, Ring};

use crate::{PolyError, PolyRing, Polynomial};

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

macro_rules! division_and_folds {
    ($($Operand:ty $(: $life:lifetime)?),*) => {$(
        /// Panics unless the integer divides every coefficient. [`Polynomial::exact_div`] does not.
        impl<$($life,)? R: Ring, N: IntegerOperand> Div<N> for $Operand {
            type Output = Polynomial<R>;

            #[track_caller]
            fn div(self, n: N) -> Polynomial<R> {
                or_panic(self.exact_div(&self.integer(n)))
            }
        }

        /// Panics without a summand, since then there is no ring. [`PolyRing::sum`] does not.
        impl<$($life,)? R: Ring> Sum<$Operand> for Polynomial<R> {
            fn sum<I: Iterator<Item = $Operand>>(summands: I) -> Self {
                let summands = Vec::from_iter(summands.map(Self::from));
                let first = summands.first().expect("an empty sum has no ring: use `PolyRing::sum`");
                or_panic(first.ring.clone().sum(summands))
            }
        }

        /// Panics without a factor, since then there is no ring. A fold from [`PolyRing::one`] does not.
        impl<$($life,)? R: Ring> Product<$Operand> for Polynomial<R> {
            fn product<I: Iterator<Item = $Operand>>(factors: I) -> Self {
                let product = factors.map(Self::from).reduce(|product, f| product * f);
                product.expect("an empty product has no ring: fold from `PolyRing::one`")
            }
        }
    )*};
}

division_and_folds!(Polynomial<R>, &'a Polynomial<R>: 'a);

/// By the monomials in the ring's order, from the lead on, and then by the text of the coefficients.
/// Polynomials of different rings go by their rings, in an order that has no meaning.
impl<R: Ring> Ord for Polynomial<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.ring != other.ring {
            let key = |f: &Self| {
                format!("{} {:?} {:?}", f.ring, f.ring.order(), f.ring.coefficient_ring())
            };
            return key(self).cmp(&key(other));
        }
        let (order, coefficients) = (self.ring.order(), self.ring.coefficient_ring());
        let texts =
            |f: &Self| Vec::from_iter(f.coefficients().iter().map(|c| coefficients.format(c)));
        let differing = self.monomials().zip(other.monomials()).find(|(a, b)| a != b);
        differing
            .map_or_else(
                || self.term_count().cmp(&other.term_count()),
                |(a, b)| order.compare(a, b),
            )
            .then_with(|| texts(self).cmp(&texts(other)))
    }
}

impl<R: Ring> PartialOrd for Polynomial<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: Ring> Hash for PolyRing<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.names().hash(state);
    }
}
