//! Values of polynomials in finite fields.

use super::coefficients::WordField;
use super::element::Storage;
use super::sparse::evaluate_terms;
use super::{Kind, Multivariate, MultivariateRing};
use crate::{
    DynElement, GaloisElement, GaloisSpecialization, PrimeField, Residue, Ring, Specialization,
};

impl MultivariateRing {
    /// The value of `f` modulo `prime` at `point`. `None` if the base is neither Q nor that prime
    /// field, or there is not one coordinate for each parameter.
    pub fn evaluate_modulo(
        &self,
        f: &Multivariate,
        prime: PrimeField,
        point: &[Residue],
    ) -> Option<Residue> {
        let words = WordField::new(prime);
        let values = match &self.0.kind {
            Kind::Integers(k) => k.view(f).coefficients.iter().map(|c| words.hybrid(c)).collect(),
            Kind::Words(k) if k.prime == prime => k.view(f).coefficients.to_vec(),
            _ => return None,
        };
        self.value_in_words(&words, f, values, point)
    }

    /// The value at `point` of the image of `f` under a specialization of the base. `None` if a
    /// coefficient has a pole, or there is not one coordinate for each parameter.
    pub fn evaluate_under(
        &self,
        f: &Multivariate,
        map: &Specialization<DynElement>,
        point: &[Residue],
    ) -> Option<Residue> {
        let Kind::General(k) = &self.0.kind else {
            return self.evaluate_modulo(f, map.target(), point);
        };
        let values = k.view(f).coefficients.iter().map(|c| Some(map.apply(c)?.value()));
        self.value_in_words(&WordField::new(map.target()), f, values.collect::<Option<_>>()?, point)
    }

    /// As [`evaluate_under`](Self::evaluate_under), in a Galois field.
    pub fn evaluate_in_galois(
        &self,
        f: &Multivariate,
        map: &GaloisSpecialization<DynElement>,
        point: &[GaloisElement],
    ) -> Option<GaloisElement> {
        let values = (0..f.term_count()).map(|term| map.apply(&self.coefficient(f, term)));
        self.value(map.target(), f, values.collect::<Option<_>>()?, point)
    }

    fn value_in_words(
        &self,
        k: &WordField,
        f: &Multivariate,
        values: Vec<u64>,
        point: &[Residue],
    ) -> Option<Residue> {
        let point = Vec::from_iter(point.iter().map(|a| k.prime.residue(a.value()).value()));
        Some(k.prime.residue(self.value(k, f, values, &point)?))
    }

    fn value<K: Ring>(
        &self,
        k: &K,
        f: &Multivariate,
        mut values: Vec<K::Element>,
        point: &[K::Element],
    ) -> Option<K::Element> {
        if point.len() != self.names().len() {
            return None;
        }
        let used = point.len().min(f.support().variables());
        evaluate_terms(k, f.support(), &point[..used], &mut values);
        Some(values.iter().fold(k.zero(), |sum, value| k.add(&sum, value)))
    }
}
