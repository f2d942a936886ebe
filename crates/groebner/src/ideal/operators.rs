//! Ideals as values with arithmetic. Each operator panics where the method that it stands for fails.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::ops::{Add, Mul};

use multirees_rings::{PrincipalIdealRing, Ring};

use crate::{GroebnerBasis, GroebnerError, Ideal, QuotientRing};

#[track_caller]
fn or_panic<T>(result: Result<T, GroebnerError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident $checked:ident) => {
        operator!($Trait $method $checked: Ideal<R>, Ideal<R>; Ideal<R>, &Ideal<R>; &Ideal<R>, Ideal<R>; &Ideal<R>, &Ideal<R>);
    };
    ($Trait:ident $method:ident $checked:ident: $($Left:ty, $Right:ty);*) => {$(
        #[doc = concat!("Panics where [`Ideal::", stringify!($checked), "`] fails.")]
        impl<R: Ring> $Trait<$Right> for $Left {
            type Output = Ideal<R>;

            #[track_caller]
            fn $method(self, other: $Right) -> Ideal<R> {
                or_panic(self.$checked(other.borrow()))
            }
        }
    )*};
}

operator!(Add add sum);
operator!(Mul mul product);

/// Panics without a summand, since then there is no ring.
impl<R: Ring> Sum for Ideal<R> {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.reduce(Add::add).expect("an empty sum has no ring")
    }
}

/// Panics without a factor, since then there is no ring.
impl<R: Ring> Product for Ideal<R> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(Mul::mul).expect("an empty product has no ring")
    }
}

impl<R: Ring> Ideal<R> {
    /// The power of the ideal.
    ///
    /// # Panics
    /// Where [`power`](Self::power) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        or_panic(self.power(exponent))
    }
}

/// Whether two ideals of one ring have the same elements. It computes Gröbner bases, with no deadline,
/// and panics if they exceed a limit. [`Ideal::equals_with`] does neither.
impl<R: PrincipalIdealRing> PartialEq for Ideal<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring().check_same(other.ring()).is_ok() && or_panic(self.equals(other))
    }
}

impl<R: PrincipalIdealRing> Eq for Ideal<R> {}

impl<R: Ring> Hash for GroebnerBasis<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self[..].hash(state);
    }
}

impl<R: Ring> Hash for QuotientRing<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ambient().hash(state);
    }
}
