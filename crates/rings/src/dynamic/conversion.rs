//! How the other fields become a [`DynField`].

use super::element::{Variant, inner};
use crate::{DynElement, DynField, Field, Isomorphism, Ring};

/// The isomorphism that follows from the other hooks of `ring`.
pub(crate) fn through_hooks<R: Ring>(ring: &R) -> Option<Isomorphism<'_, R, DynField>> {
    macro_rules! through {
        ($($hook:ident),*) => {$(
            if let Some(known) = ring.$hook() {
                const STEADY: &str = "a hook answers the same every time";
                return Some(Isomorphism::new(
                    ring,
                    known.target().clone().into(),
                    |ring, _, a| ring.$hook().expect(STEADY).image(a).wrap(),
                    |ring, _, a| ring.$hook().expect(STEADY).preimage(Clone::clone(inner(&a))),
                ));
            }
        )*};
    }
    through!(as_prime_field, as_rationals, as_galois_field, as_function_field);
    None
}

/// [`Field::polynomial_gcd`] in the [`DynField`] that `field` is, if that has a fast one.
pub(crate) fn polynomial_gcd<K: Field>(
    field: &K,
    f: &[K::Element],
    g: &[K::Element],
) -> Option<Vec<K::Element>> {
    let known = field.as_dyn_field().filter(|known| known.target().has_polynomial_gcd())?;
    let [f, g]: [Vec<DynElement>; 2] = [f, g].map(|f| f.iter().map(|c| known.image(c)).collect());
    Some(known.target().polynomial_gcd(&f, &g)?.into_iter().map(|c| known.preimage(c)).collect())
}
