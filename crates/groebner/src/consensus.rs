//! Discrete invariants of ideals over infinite fields, from their images over finite fields.

use multirees_rings::{
    Control, DynField, Field, GaloisSpecialization, PrimeField, Ring, galois_consensus,
    modular_consensus,
};

use crate::specialization::FiniteMap;
use crate::{AffineRing, Ideal};

/// An invariant of ideals over the field `K`.
type Invariant<'a, K, T, E> = &'a dyn Fn(&[Ideal<K>]) -> Result<T, E>;

impl<R: Ring> Ideal<R> {
    /// As [`specialize`](Self::specialize), for a map to a large field of small characteristic.
    pub fn specialize_to_galois(
        &self,
        map: &GaloisSpecialization<R::Element>,
    ) -> Option<Ideal<DynField>> {
        let (ambient, relations) = map.image(self.ambient(), self.ring().relations())?;
        let (_, generators) = map.image(self.ambient(), self.generators())?;
        ambient.modulo(relations).ok()?.ideal(generators).ok()
    }
}

/// The first value that an invariant takes twice on random images of `ideals` over finite fields of at
/// least 2³⁰ elements: prime fields where the coefficients have maps to those, and otherwise
/// extensions of their own prime field. The two closures are the same computation.
///
/// It is `None` if the caller must compute in the field itself: the control asks for proof, or the
/// field is finite or has no such maps.
///
/// # Errors
/// The first error of a closure.
pub fn invariant_of_images<K: Field, T: PartialEq, E>(
    ideals: &[Ideal<K>],
    control: &Control,
    over_prime_field: Invariant<'_, PrimeField, T, E>,
    over_extension: Invariant<'_, DynField, T, E>,
) -> Result<Option<T>, E> {
    let Some(field) = ideals.first().map(|ideal| ideal.ambient().coefficient_ring()) else {
        return Ok(None);
    };
    let input =
        Vec::from_iter(ideals.iter().map(|ideal| (ideal.ring().relations(), ideal.generators())));
    let agreed = modular_consensus(field, &input, control, |map| {
        let images: Option<Vec<_>> = ideals.iter().map(|ideal| ideal.specialize(map)).collect();
        images.map(|images| over_prime_field(&images)).transpose()
    })?;
    if agreed.is_some() {
        return Ok(agreed);
    }
    galois_consensus(field, &input, control, |map| {
        let images: Option<Vec<_>> =
            ideals.iter().map(|ideal| ideal.specialize_to_galois(map)).collect();
        images.map(|images| over_extension(&images)).transpose()
    })
}
