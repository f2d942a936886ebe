//! Discrete invariants of ideals over infinite fields, from their images over finite fields.

use multirees_poly::Polynomial;
use multirees_rings::{
    Control, DynField, Field, GaloisSpecialization, PrimeField, Ring, modular_consensus,
};

use crate::tuning::ATTEMPTS;
use crate::{AffineRing, Ideal};

/// An invariant of ideals over the field `K`.
type Invariant<'a, K, T, E> = &'a dyn Fn(&[Ideal<K>]) -> Result<T, E>;

impl<R: Ring> Ideal<R> {
    /// As [`specialize`](Self::specialize), for a map to a large field of small characteristic.
    pub fn specialize_to_galois(
        &self,
        map: &GaloisSpecialization<R::Element>,
    ) -> Option<Ideal<DynField>> {
        let field = DynField::from(map.target().clone());
        let ambient = self.ambient().with_coefficients(field.clone()).ok()?;
        let galois = field.as_galois_field()?;
        let image = |f: &Polynomial<R>| {
            let images =
                f.coefficients().iter().map(|c| Some(galois.preimage(map.apply_to_unit(c)?)));
            ambient.polynomial(f.monomials().zip(images.collect::<Option<Vec<_>>>()?)).ok()
        };
        let images = |list: &[Polynomial<R>]| list.iter().map(image).collect::<Option<Vec<_>>>();
        ambient
            .modulo(images(self.ring().relations())?)
            .ok()?
            .ideal(images(self.generators())?)
            .ok()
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
    if agreed.is_some() || control.certify() || field.cardinality().is_some() {
        return Ok(agreed);
    }
    let (mut random, mut seen) = (control.random(&input), Vec::new());
    for map in std::iter::from_fn(|| field.galois_specialization(1, &mut random)).take(ATTEMPTS) {
        let images: Option<Vec<_>> =
            ideals.iter().map(|ideal| ideal.specialize_to_galois(&map)).collect();
        match images.map(|images| over_extension(&images)).transpose()? {
            Some(value) if seen.contains(&value) => return Ok(Some(value)),
            value => seen.extend(value),
        }
    }
    Ok(None)
}
