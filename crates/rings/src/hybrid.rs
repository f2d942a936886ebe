//! Machine integers that promote on overflow.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::{Integers, Ring, checkpoint, euclid, long};

/// An integer of any size that allocates only beyond 64 bits, for inner loops.
///
/// ```
/// use multirees_rings::HybridInt;
///
/// let n = HybridInt::from(i64::MAX);
/// assert_eq!((&n + &n).to_string(), "18446744073709551614");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HybridInt(Repr);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Never a value that fits `Small`.
    Big(Box<BigInt>),
}

impl HybridInt {
    /// 0.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// 1.
    pub const ONE: Self = Self(Repr::Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// The value, if it fits a word.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.small()
    }

    /// The nonnegative greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
            && let Ok(gcd) = i64::try_from(a.unsigned_abs().gcd(&b.unsigned_abs()))
        {
            return gcd.into();
        }
        euclid::gcd(&self.big(), &other.big()).into()
    }

    /// The quotient, if `divisor` is nonzero and divides this number.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (a % b == 0).then(|| quotient.into());
        }
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = long::div_rem(&self.big(), &divisor.big());
        remainder.is_zero().then(|| quotient.into())
    }

    /// `(q, r)` with `self = q * divisor + r` and `0 <= r < |divisor|`, or `None` for zero.
    pub fn div_rem_euclid(&self, divisor: &Self) -> Option<(Self, Self)> {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div_euclid(*b)
        {
            return Some((quotient.into(), i64::rem_euclid(*a, *b).into()));
        }
        let (quotient, remainder) =
            (!divisor.is_zero()).then(|| long::div_rem_euclid(&self.big(), &divisor.big()))?;
        Some((quotient.into(), remainder.into()))
    }

    /// The value, if it fits a word.
    #[inline]
    pub(crate) fn small(&self) -> Option<i64> {
        if let Repr::Small(n) = self.0 { Some(n) } else { None }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Small(n) => Cow::Owned((*n).into()),
            Repr::Big(n) => Cow::Borrowed(n),
        }
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident $Assign:ident $assign:ident $checked:ident, $assign_big:expr) => {
        impl $Trait for &HybridInt {
            type Output = HybridInt;

            #[inline]
            fn $method(self, other: Self) -> HybridInt {
                match (&self.0, &other.0) {
                    (Repr::Small(a), Repr::Small(b)) => match a.$checked(*b) {
                        Some(result) => result.into(),
                        None => BigInt::from(i128::from(*a).$method(i128::from(*b))).into(),
                    },
                    (Repr::Small(a), Repr::Big(b)) => a.$method(&**b).into(),
                    (Repr::Big(a), Repr::Small(b)) => (&**a).$method(b).into(),
                    (Repr::Big(a), Repr::Big(b)) => Integers.$method(a, b).into(),
                }
            }
        }

        impl $Assign<&HybridInt> for HybridInt {
            #[inline]
            fn $assign(&mut self, other: &Self) {
                let Repr::Big(a) = &mut self.0 else {
                    *self = (&*self).$method(other);
                    return;
                };
                checkpoint(a.iter_u64_digits().len());
                match &other.0 {
                    Repr::Small(b) => (**a).$assign(*b),
                    Repr::Big(b) => $assign_big(&mut **a, &**b),
                }
                if let Some(small) = a.to_i64() {
                    *self = small.into();
                }
            }
        }
    };
}

operator!(Add add AddAssign add_assign checked_add, BigInt::add_assign);
operator!(Sub sub SubAssign sub_assign checked_sub, BigInt::sub_assign);
operator!(Mul mul MulAssign mul_assign checked_mul, |a: &mut BigInt, b| *a = long::product(a, b));

impl Neg for &HybridInt {
    type Output = HybridInt;

    #[inline]
    fn neg(self) -> HybridInt {
        &HybridInt::ZERO - self
    }
}

impl Ord for HybridInt {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for HybridInt {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for HybridInt {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for HybridInt {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Repr::Small(n))
    }
}

impl From<BigInt> for HybridInt {
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| Repr::Big(Box::new(n)), Repr::Small))
    }
}

impl From<HybridInt> for BigInt {
    fn from(n: HybridInt) -> Self {
        match n.0 {
            Repr::Small(n) => n.into(),
            Repr::Big(n) => *n,
        }
    }
}

impl fmt::Display for HybridInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.big().fmt(f)
    }
}
