//! Maps from a coefficient field to a finite field of at least 2³⁰ elements.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{
    DynElement, DynField, GaloisSpecialization, PrimeField, PrincipalIdealRing, Random, Residue,
    Ring, Specialization,
};

/// A ring and polynomials of it.
pub(crate) type Image<F> = (PolyRing<F>, Vec<Polynomial<F>>);

/// A map to a prime field, or in small characteristic to an extension of one.
pub(crate) trait FiniteMap<K: Ring>: Sized + Sync {
    type Target: PrincipalIdealRing;

    fn draw(field: &K, random: &mut Random) -> Option<Self>;

    /// The image of `c`, unless it has a pole.
    fn value(&self, c: &K::Element) -> Option<<Self::Target as Ring>::Element>;

    /// The images of `polynomials`, unless a coefficient has a zero or a pole.
    fn image(
        &self,
        ring: &PolyRing<K>,
        polynomials: &[Polynomial<K>],
    ) -> Option<Image<Self::Target>>;
}

impl<K: Ring> FiniteMap<K> for Specialization<K::Element> {
    type Target = PrimeField;

    fn draw(field: &K, random: &mut Random) -> Option<Self> {
        field.specialization(random)
    }

    fn value(&self, c: &K::Element) -> Option<Residue> {
        self.apply(c)
    }

    fn image(
        &self,
        ring: &PolyRing<K>,
        polynomials: &[Polynomial<K>],
    ) -> Option<Image<PrimeField>> {
        let target = ring.with_coefficients(self.target()).ok()?;
        let images =
            polynomials.iter().map(|f| f.specialize(self, &target)).collect::<Option<_>>()?;
        Some((target, images))
    }
}

/// The target is a run-time field, for which the engine is compiled already.
impl<K: Ring> FiniteMap<K> for GaloisSpecialization<K::Element> {
    type Target = DynField;

    fn draw(field: &K, random: &mut Random) -> Option<Self> {
        field.cardinality().is_none().then(|| field.galois_specialization(1, random))?
    }

    fn value(&self, c: &K::Element) -> Option<DynElement> {
        let field = DynField::from(self.target().clone());
        Some(field.as_galois_field()?.preimage(self.apply(c)?))
    }

    fn image(&self, ring: &PolyRing<K>, polynomials: &[Polynomial<K>]) -> Option<Image<DynField>> {
        let field = DynField::from(self.target().clone());
        let (galois, target) =
            (field.as_galois_field()?, ring.with_coefficients(field.clone()).ok()?);
        let image = |f: &Polynomial<K>| {
            let terms = f.terms().map(|(m, c)| Some((m, galois.preimage(self.apply_to_unit(c)?))));
            target.polynomial(terms.collect::<Option<Vec<_>>>()?).ok()
        };
        let images = polynomials.iter().map(image).collect::<Option<_>>()?;
        Some((target, images))
    }
}

/// Whether `field` is not a prime field, but has maps to those.
pub(crate) fn maps_to_prime_fields<K: Ring>(field: &K) -> bool {
    field.as_prime_field().is_none() && field.specialization(&mut Random::new(0)).is_some()
}

/// Whether a run over `field` can be learnt in a finite field.
pub(crate) fn has_reductions<K: Ring>(field: &K) -> bool {
    maps_to_prime_fields(field) || GaloisSpecialization::draw(field, &mut Random::new(0)).is_some()
}
