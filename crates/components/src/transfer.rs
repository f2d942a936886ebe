//! The way between a user's ring and the one that the algorithms are compiled for.

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{Control, DynField, Field, Isomorphism};

use crate::basis::Basis;
use crate::{Ambient, ComponentError, Poly, Result};

pub(crate) struct Transfer<'a, K: Field> {
    source: &'a QuotientRing<K>,
    map: Isomorphism<'a, K, DynField>,
    /// The same variables, in grevlex.
    pub(crate) ring: Ambient,
}

impl<'a, K: Field> Transfer<'a, K> {
    pub(crate) fn new(source: &'a QuotientRing<K>) -> Result<Self> {
        let k = source.ambient().coefficient_ring();
        let map = k.as_dyn_field().ok_or_else(|| ComponentError::Coefficients(k.to_string()))?;
        let ring = PolyRing::new(map.target().clone(), source.ambient().names())?;
        Ok(Self { source, map, ring })
    }

    /// The nonzero ones of these polynomials.
    pub(crate) fn import(&self, polynomials: &[Polynomial<K>]) -> Result<Vec<Poly>> {
        let image = |f: &Polynomial<K>| {
            self.source.ambient().check_same(f.ring())?;
            Ok(f.map_coefficients(&self.ring, |c| self.map.image(c))?)
        };
        polynomials.iter().filter(|f| !f.is_zero()).map(image).collect()
    }

    /// The preimage in the polynomial ring.
    pub(crate) fn basis(&self, ideal: &Ideal<K>, control: &Control) -> Result<Basis> {
        self.source.check_same(ideal.ring())?;
        Basis::new(&self.ring, &self.import(ideal.lift().generators())?, control)
    }

    pub(crate) fn export(&self, generators: &[Poly]) -> Result<Ideal<K>> {
        let ring = self.source.ambient();
        let preimage = |f: &Poly| f.map_coefficients(ring, |c| self.map.preimage(c.clone()));
        Ok(self.source.ideal(generators.iter().map(preimage).collect::<Result<Vec<_>, _>>()?)?)
    }
}

/// The reduced basis of a monomial ideal.
pub(crate) fn monomials(ideal: &MonomialIdeal, ring: &Ambient) -> Result<Vec<Poly>> {
    let mut sorted = ideal.generators().to_vec();
    sorted.sort_by(|a, b| ring.order().compare(a, b));
    sorted.iter().map(|m| Ok(ring.monomial(m)?)).collect()
}
