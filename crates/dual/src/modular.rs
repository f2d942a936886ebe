//! Answers over Q, number fields and fields of parameters through their reductions to finite fields.

use std::hash::Hash;

use multirees_groebner::{AffineRing, Ideal};
use multirees_linalg::lifting::lift_terms;
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{
    Control, DynElement, DynField, Field, GaloisSpecialization, PrimeField, Residue, Ring,
    Specialization, galois_consensus, modular_consensus,
};

use crate::{DualError, Result, Terms};

/// A ring map from a subring of `K` to a large finite field.
pub(crate) trait Reduction<K: Field> {
    type Target: Field;

    fn field(&self) -> Self::Target;

    /// `None` at a pole.
    fn element(&self, a: &K::Element) -> Option<<Self::Target as Ring>::Element>;

    /// `None` at a pole or a zero.
    fn unit(&self, a: &K::Element) -> Option<<Self::Target as Ring>::Element> {
        self.element(a).filter(|image| !self.field().is_zero(image))
    }

    /// The image in a copy of the ring of `f`, if it has the same monomials.
    fn polynomial(
        &self,
        f: &Polynomial<K>,
        ring: &PolyRing<Self::Target>,
    ) -> Option<Polynomial<Self::Target>> {
        let images = f.coefficients().iter().map(|c| self.unit(c)).collect::<Option<Vec<_>>>()?;
        ring.polynomial(f.monomials().zip(images)).ok()
    }

    /// The image of an ideal of a polynomial ring.
    fn ideal(&self, ideal: &Ideal<K>) -> Option<Ideal<Self::Target>> {
        debug_assert!(ideal.ring().relations().is_empty());
        let ring = ideal.ambient().with_coefficients(self.field()).ok()?;
        let images = ideal.generators().iter().map(|f| self.polynomial(f, &ring));
        ring.ideal(images.collect::<Option<Vec<_>>>()?).ok()
    }
}

impl<K: Field> Reduction<K> for Specialization<K::Element> {
    type Target = PrimeField;

    fn field(&self) -> PrimeField {
        self.target()
    }

    fn element(&self, a: &K::Element) -> Option<Residue> {
        self.apply(a)
    }
}

/// A map to a Galois field. That is held as a run-time field, for which all is compiled already.
pub(crate) struct GaloisReduction<'a, E> {
    map: &'a GaloisSpecialization<E>,
    field: DynField,
}

impl<K: Field> Reduction<K> for GaloisReduction<'_, K::Element> {
    type Target = DynField;

    fn field(&self) -> DynField {
        self.field.clone()
    }

    fn element(&self, a: &K::Element) -> Option<DynElement> {
        Some(self.field.as_galois_field()?.preimage(self.map.apply(a)?))
    }
}

/// For a prime field whose elements are larger than words, the isomorphism to the one on words. Tables are
/// mostly moved about, so they gain by it.
pub(crate) fn to_words<K: Field>(field: &K) -> Option<Specialization<K::Element>> {
    let is_larger = size_of::<K::Element>() > size_of::<Residue>();
    let (prime, own) = (*field.as_prime_field().filter(|_| is_larger)?.target(), field.clone());
    Some(Specialization::new(prime, move |c| Some(own.as_prime_field()?.image(c))))
}

/// [`consensus`] with one body, which must be generic in the [`Reduction`] `$map`.
macro_rules! agreed {
    ($field:expr, $input:expr, $control:expr, |$map:ident| $body:expr) => {
        $crate::modular::consensus($field, $input, $control, |$map| $body, |$map| $body)
    };
}
pub(crate) use agreed;

/// What two random reductions give, or `None` if the field itself must be used. They go to prime
/// fields, or in small characteristic to Galois fields. A refusal is an answer like any other.
pub(crate) fn consensus<K: Field, T: PartialEq>(
    field: &K,
    input: &impl Hash,
    control: &Control,
    modular: impl Fn(&Specialization<K::Element>) -> Option<Result<T>>,
    galois: impl Fn(&GaloisReduction<'_, K::Element>) -> Option<Result<T>>,
) -> Result<Option<T>> {
    let answer = |result: Option<Result<T>>| match result {
        Some(Err(failure @ DualError::Groebner(_))) => Err(failure),
        answer => Ok(answer),
    };
    if let Some(agreed) = modular_consensus(field, input, control, |map| answer(modular(map)))? {
        return agreed.map(Some);
    }
    let in_galois_field = |map: &GaloisSpecialization<K::Element>| {
        answer(galois(&GaloisReduction { map, field: map.target().clone().into() }))
    };
    galois_consensus(field, input, control, in_galois_field)?.transpose()
}

/// Over Q, the polynomials whose reductions `modular` gives; `None` if the field itself must be
/// used.
pub(crate) fn lifted<K: Field>(
    field: &K,
    input: &impl Hash,
    control: &Control,
    modular: impl Fn(&Specialization<K::Element>) -> Option<Result<Vec<Terms<Residue>>>> + Sync,
) -> Result<Option<Vec<Terms<K::Element>>>> {
    let Some(rationals) = field.as_rationals().filter(|_| !control.certify()) else {
        return Ok(None);
    };
    let modulo = |prime: PrimeField| {
        let field = field.clone();
        modular(&Specialization::new(prime, move |a| {
            prime.rational(&field.as_rationals()?.image(a))
        }))
        .transpose()
    };
    let lifted = lift_terms(&modulo, &mut control.random(&(input, "coefficients")), control)?;
    let own =
        |terms: Terms<_>| terms.into_iter().map(|(m, c)| (m, rationals.preimage(c))).collect();
    Ok(lifted.map(|rows| rows.into_iter().map(own).collect()))
}
