//! Coefficient rings that are chosen at run time. They only forward to the other rings.

/// The methods of `Ring`, for a type whose macro `$each` runs an expression on the ring inside.
macro_rules! forward_ring {
    ($each:ident) => {
        type Element = DynElement;

        fn integer(&self, n: &BigInt) -> DynElement {
            $each!(self, k => k.integer(n).wrap())
        }

        fn small_integer(&self, n: i64) -> DynElement {
            $each!(self, k => k.small_integer(n).wrap())
        }

        fn zero(&self) -> DynElement {
            $each!(self, k => k.zero().wrap())
        }

        fn is_zero(&self, a: &DynElement) -> bool {
            $each!(self, k => k.is_zero(inner(a)))
        }

        fn is_one(&self, a: &DynElement) -> bool {
            $each!(self, k => k.is_one(inner(a)))
        }

        fn add(&self, a: &DynElement, b: &DynElement) -> DynElement {
            $each!(self, k => k.add(inner(a), inner(b)).wrap())
        }

        fn sub(&self, a: &DynElement, b: &DynElement) -> DynElement {
            $each!(self, k => k.sub(inner(a), inner(b)).wrap())
        }

        fn neg(&self, a: &DynElement) -> DynElement {
            $each!(self, k => k.neg(inner(a)).wrap())
        }

        fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement {
            $each!(self, k => k.mul(inner(a), inner(b)).wrap())
        }

        fn inverse(&self, a: &DynElement) -> Option<DynElement> {
            $each!(self, k => k.inverse(inner(a)).map(Variant::wrap))
        }

        fn divide(&self, a: &DynElement, b: &DynElement) -> Option<DynElement> {
            $each!(self, k => k.divide(inner(a), inner(b)).map(Variant::wrap))
        }

        fn pow(&self, a: &DynElement, exponent: u64) -> DynElement {
            $each!(self, k => k.pow(inner(a), exponent).wrap())
        }

        fn polynomial_product(&self, f: &[DynElement], g: &[DynElement]) -> Vec<DynElement> {
            $each!(self, k => wrap_all(k.polynomial_product(&unwrap_all(f), &unwrap_all(g))))
        }

        fn characteristic(&self) -> BigInt {
            $each!(self, k => k.characteristic())
        }

        fn cardinality(&self) -> Option<BigInt> {
            $each!(self, k => k.cardinality())
        }

        fn words(&self, a: &DynElement) -> u64 {
            $each!(self, k => k.words(inner(a)))
        }

        fn write(&self, a: &DynElement, out: &mut String) {
            $each!(self, k => k.write(inner(a), out));
        }

        fn parameters(&self) -> Vec<(String, DynElement)> {
            $each!(self, k => k.parameters().into_iter().map(|(name, a)| (name, a.wrap())).collect())
        }

        fn construction(&self) -> Option<crate::Construction> {
            $each!(self, k => k.construction())
        }

        fn specialization(&self, random: &mut Random) -> Option<Specialization<DynElement>> {
            $each!(self, k => {
                let map = k.specialization(random)?;
                Some(Specialization::new(map.target(), move |a| map.apply(inner(a))))
            })
        }

        fn galois_specialization(
            &self,
            degree: usize,
            random: &mut Random,
        ) -> Option<crate::GaloisSpecialization<DynElement>> {
            $each!(self, k => {
                let map = k.galois_specialization(degree, random)?;
                let target = map.target().clone();
                Some(crate::GaloisSpecialization::new(target, move |a| map.apply(inner(a))))
            })
        }
    };
}

mod conversion;
mod element;
mod field;
mod ring;

pub(crate) use conversion::{polynomial_gcd, through_hooks};
pub use element::DynElement;
pub(crate) use element::{Variant, inner};
pub use field::DynField;
pub use ring::DynRing;

use crate::{Isomorphism, Ring};

/// The isomorphism from a ring that is chosen at run time to the ring inside it.
#[inline]
fn unwrapping<'a, R, S>(outer: &'a R, ring: &S) -> Isomorphism<'a, R, S>
where
    R: Ring<Element = DynElement>,
    S: Ring<Element: Variant>,
{
    Isomorphism::new(
        outer,
        ring.clone(),
        |_, _, a| inner::<S::Element>(a).clone(),
        |_, _, a| a.wrap(),
    )
}
