//! The way from a user's coefficients to the polynomials that the algorithms are compiled for.

use multirees_poly::flat::{Flat, Terms};
use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_rings::{
    BigRational, DynElement, DynField, Integers, Isomorphism, Multivariate, Rationals, Ring,
};

enum Coefficients<'a, R: Ring> {
    Field(Isomorphism<'a, R, DynField>),
    /// Z, inside Q.
    Integers(Isomorphism<'a, R, Integers>, DynField),
}

/// A polynomial ring over Z or a field, as one whose variables are followed by the parameters.
pub(crate) struct Flattened<'a, R: Ring> {
    ring: &'a PolyRing<R>,
    coefficients: Coefficients<'a, R>,
    pub(crate) flat: Flat,
}

impl<'a, R: Ring> Flattened<'a, R> {
    /// `None` over other coefficients.
    pub(crate) fn new(ring: &'a PolyRing<R>) -> Result<Option<Self>, PolyError> {
        let k = ring.coefficient_ring();
        let (field, coefficients) = match (k.as_dyn_field(), k.as_integers()) {
            (Some(map), _) => (map.target().clone(), Coefficients::Field(map)),
            (_, Some(map)) => (Rationals.into(), Coefficients::Integers(map, Rationals.into())),
            _ => return Ok(None),
        };
        Ok(Some(Self { ring, coefficients, flat: Flat::new(&field, ring.variable_count())? }))
    }

    fn image(&self, c: &R::Element) -> DynElement {
        match &self.coefficients {
            Coefficients::Field(map) => map.image(c),
            Coefficients::Integers(map, rationals) => rationals.integer(&map.image(c)),
        }
    }

    fn preimage(&self, c: DynElement) -> R::Element {
        match &self.coefficients {
            Coefficients::Field(map) => map.preimage(c),
            Coefficients::Integers(map, rationals) => {
                let c: BigRational = rationals.as_rationals().expect("it is Q").image(&c);
                debug_assert!(c.is_integer());
                map.preimage(c.to_integer())
            }
        }
    }

    /// `f` times its common denominator.
    pub(crate) fn import(&self, f: &Polynomial<R>) -> Result<Multivariate, PolyError> {
        self.flat.import(Terms {
            exponents: f.monomials().flatten().copied().collect(),
            coefficients: f.coefficients().iter().map(|c| self.image(c)).collect(),
        })
    }

    pub(crate) fn export(&self, f: &Multivariate) -> Result<Polynomial<R>, PolyError> {
        let (Terms { exponents, coefficients }, n) =
            (self.flat.export(f)?, self.ring.variable_count());
        let term = |(i, c)| (&exponents[i * n..][..n], self.preimage(c));
        self.ring.polynomial(coefficients.into_iter().enumerate().map(term))
    }
}
