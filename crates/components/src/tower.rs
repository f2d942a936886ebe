//! The maximal ideals over a zero-dimensional ideal, by adjoining one coordinate at a time.
//!
//! This needs no primitive element, so it works over small fields and for inseparable points.

use multirees_factor::factor;
use multirees_groebner::AffineRing;
use multirees_poly::flat::{Flat, Terms};
use multirees_poly::{MonomialOrder, PolyRing};
use multirees_rings::{Control, DynElement, DynField, Ring};

use crate::fibre::{Fibre, lead};
use crate::{Ambient, Poly, Result};

/// A field with a root of an irreducible polynomial. If that is linear, the field does not grow.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub(crate) field: DynField,
    pub(crate) value: DynElement,
    is_new: bool,
}

impl Root {
    /// `g` is monic and has only the last variable of its ring.
    pub(crate) fn adjoin(g: &Poly, name: &str) -> Self {
        let (k, last) = (g.ring().coefficient_ring(), g.ring().variable_count() - 1);
        if lead(g)[last] == 1 {
            return Self { field: k.clone(), value: k.neg(&g.constant_term()), is_new: false };
        }
        let mut modulus = vec![k.zero(); lead(g)[last] as usize + 1];
        g.terms().for_each(|(m, c)| modulus[m[last] as usize] = c.clone());
        let field = k.assumed_extension(name, modulus).expect("the modulus is not constant");
        Self { value: field.with_digits(vec![k.zero(), k.one()]), field, is_new: true }
    }

    pub(crate) fn embed(&self, c: DynElement) -> DynElement {
        if self.is_new { self.field.with_digits(vec![c]) } else { c }
    }

    /// The polynomials of `ring` with the root for the last variable, and their new ring.
    pub(crate) fn substitute(
        &self,
        ring: &Ambient,
        polynomials: &[Poly],
    ) -> Result<(Ambient, Vec<Poly>)> {
        let (k, last) = (&self.field, ring.variable_count() - 1);
        let ring =
            PolyRing::new(k.clone(), &ring.names()[..last])?.with_order(MonomialOrder::lex())?;
        let image = |f: &Poly| {
            ring.polynomial(f.terms().map(|(m, c)| {
                (&m[..last], k.mul(&self.embed(c.clone()), &k.pow(&self.value, m[last].into())))
            }))
        };
        let images = polynomials.iter().map(image).collect::<Result<_, _>>()?;
        Ok((ring, images))
    }

    /// A polynomial of `ring` that [`substitute`](Self::substitute) takes to `f`.
    fn lift(&self, f: &Poly, ring: &Ambient) -> Result<Poly> {
        let terms = f.terms().flat_map(|(m, c)| {
            let digits = if self.is_new { self.field.digits(c) } else { vec![c.clone()] };
            (0..).zip(digits).map(move |(power, digit)| ([m, &[power]].concat(), digit))
        });
        Ok(ring.polynomial(terms)?)
    }
}

/// Triangular generators of each maximal ideal over a proper ideal of a ring in the order lex.
fn maximal_ideals(
    ring: &Ambient,
    generators: Vec<Poly>,
    control: &Control,
) -> Result<Vec<Vec<Poly>>> {
    let Some(name) = ring.names().last() else { return Ok(vec![Vec::new()]) };
    let basis = ring.ideal(generators)?.groebner_basis_with(&control.into())?;
    let mut found = Vec::new();
    for (g, _) in factor(&basis[0])?.factors() {
        let root = Root::adjoin(g, name);
        let (above, images) = root.substitute(ring, &basis[1..])?;
        for ideal in maximal_ideals(&above, images, control)? {
            let lifted = ideal.iter().map(|f| root.lift(f, ring));
            found.push(lifted.chain([Ok(g.clone())]).collect::<Result<_>>()?);
        }
    }
    Ok(found)
}

/// For each prime of a fibre, polynomials of `ring` that generate it over K(U).
pub(crate) fn primes(fibre: &Fibre, ring: &Ambient, control: &Control) -> Result<Vec<Vec<Poly>>> {
    let (projection, below) = (&fibre.projection, &fibre.projection.ring);
    let field = below.coefficient_ring().rational_functions(projection.independent())?;
    let above = PolyRing::new(field, projection.dependent())?.with_order(MonomialOrder::lex())?;
    // Both rings are flat over the same constants, with the parameters t of K as further variables.
    // The order of these is X, U, t below and X, t, U above.
    let (dependent, independent) = (projection.dependent, projection.independent().len());
    let up = |f: &Poly| convert(f, &above, &|row| row[dependent..].rotate_left(independent));
    let down = |f: &Poly| {
        Ok(convert(f, below, &|row| row[dependent..].rotate_right(independent))?.to_ring(ring)?)
    };
    let generators = fibre.basis.iter().map(up).collect::<Result<_>>()?;
    let found = maximal_ideals(&above, generators, control)?;
    found.iter().map(|ideal| ideal.iter().map(down).collect()).collect()
}

/// `f` times its denominator, in a ring that differs in which names are parameters.
fn convert(f: &Poly, ring: &Ambient, reorder: &dyn Fn(&mut [u64])) -> Result<Poly> {
    let flat = |ring: &Ambient| Flat::new(ring.coefficient_ring(), ring.variable_count());
    let (source, target, n) = (flat(f.ring())?, flat(ring)?, ring.variable_count());
    let exponents = f.monomials().flatten().copied().collect();
    let cleared = source.import(Terms { exponents, coefficients: f.coefficients().to_vec() })?;
    let mut terms = Vec::from_iter(source.ring().terms(&cleared));
    terms.iter_mut().for_each(|(row, _)| reorder(row));
    let Terms { exponents, coefficients } = target.export(&target.ring().with_terms(terms)?)?;
    Ok(ring.polynomial(
        coefficients.into_iter().enumerate().map(|(i, c)| (&exponents[i * n..][..n], c)),
    )?)
}
