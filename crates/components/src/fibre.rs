//! The generic fibre of a projection: an ideal I of K\[X, U\] as one of K(U)\[X\].
//!
//! A basis in an order that compares the variables X first is a basis over K(U) too. Saturating by
//! its leading coefficients in K\[U\] leaves the components of I on which U is algebraically
//! independent (Gianni, Trager and Zacharias).

use multirees_factor::factor;
use multirees_groebner::AffineRing;
use multirees_poly::{Monomial, MonomialIdeal, MonomialOrder, PolyRing};
use multirees_rings::{BigInt, Control, checkpoint};

use crate::basis::Basis;
use crate::size::Size;
use crate::{Ambient, Poly, Result};

/// A division of the variables into X and U.
#[derive(Clone)]
pub(crate) struct Projection {
    /// The variables X and then U, in the block order.
    pub(crate) ring: Ambient,
    /// The number of the variables X.
    pub(crate) dependent: usize,
}

impl Projection {
    /// To as many independent variables as the ideal has dimensions, late ones if possible.
    pub(crate) fn new(ideal: &Basis, dimension: usize) -> Result<Self> {
        let (n, names) = (ideal.ring().variable_count(), ideal.ring().names());
        let mut supports = Vec::from_iter(
            ideal.leads().radical().generators().iter().map(|m| Vec::from_iter(m.support())),
        );
        supports.sort_by_key(Vec::len);
        let mut choice = vec![None; n];
        let is_found = cover(&supports, n - dimension, &mut choice);
        debug_assert!(is_found);
        let independent = (0..n).filter(|&i| choice[i] != Some(true)).map(|i| names[i].clone());
        Self::onto(ideal.ring(), &Vec::from_iter(independent))
    }

    pub(crate) fn onto(ring: &Ambient, independent: &[String]) -> Result<Self> {
        let others = ring.names().iter().filter(|name| !independent.contains(name));
        let dependent = ring.variable_count() - independent.len();
        let mut ring = PolyRing::new(ring.coefficient_ring().clone(), others.chain(independent))?;
        if dependent > 0 && !independent.is_empty() {
            let blocks =
                [dependent, independent.len()].map(|size| (size, MonomialOrder::grevlex()));
            ring = ring.with_order(MonomialOrder::block(blocks))?;
        }
        Ok(Self { ring, dependent })
    }

    pub(crate) fn dependent(&self) -> &[String] {
        &self.ring.names()[..self.dependent]
    }

    pub(crate) fn independent(&self) -> &[String] {
        &self.ring.names()[self.dependent..]
    }

    /// Whether a polynomial, in any ring with these names, has none of the variables X.
    pub(crate) fn is_coefficient(&self, f: &Poly) -> bool {
        f.monomial_lcm().support().all(|i| self.independent().contains(&f.ring().names()[i]))
    }

    /// The size over K(U) of the quotient by these polynomials.
    pub(crate) fn size(&self, generators: &[Poly], control: &Control) -> Result<Option<Size>> {
        let ideal = self.ring.ideal(moved(generators, &self.ring)?)?;
        let leads = ideal.initial_ideal_with(&control.into())?;
        let leads = leads.generators().iter().map(|m| &m[..self.dependent]);
        Size::of(&MonomialIdeal::new(self.dependent, leads)?)
    }
}

/// Chooses at most `budget` more variables so that each support has a chosen one.
fn cover(supports: &[Vec<usize>], budget: usize, choice: &mut [Option<bool>]) -> bool {
    checkpoint(supports.len());
    let is_open = |support: &Vec<usize>| support.iter().all(|&i| choice[i] != Some(true));
    let Some(position) = supports.iter().position(is_open) else { return true };
    if budget == 0 {
        return false;
    }
    let free = Vec::from_iter(supports[position].iter().copied().filter(|&i| choice[i].is_none()));
    for &i in &free {
        choice[i] = Some(true);
        if cover(&supports[position + 1..], budget - 1, choice) {
            return true;
        }
        choice[i] = Some(false);
    }
    free.iter().for_each(|&i| choice[i] = None);
    false
}

pub(crate) fn moved(polynomials: &[Poly], ring: &Ambient) -> Result<Vec<Poly>> {
    polynomials.iter().map(|f| Ok(f.to_ring(ring)?)).collect()
}

/// An ideal that has finitely many zeros over K(U).
pub(crate) struct Fibre {
    pub(crate) projection: Projection,
    /// A minimal basis over K(U), in the projection's ring.
    pub(crate) basis: Vec<Poly>,
    /// The dimension of the quotient over K(U).
    pub(crate) degree: BigInt,
}

impl Fibre {
    pub(crate) fn new(ideal: &Basis, projection: Projection) -> Result<Self> {
        let (ring, dependent) = (&projection.ring, projection.dependent);
        let mut all = moved(ideal.elements(), ring)?;
        // A basis that keeps its leading monomials is one in the new order too.
        let places = ring.names().iter().map(|name| ideal.ring().index_of(name));
        let places = places.collect::<Result<Vec<_>, _>>()?;
        let keeps_lead =
            |(f, g): (&Poly, &Poly)| lead(f).iter().eq(places.iter().map(|&i| &lead(g)[i]));
        if !all.iter().zip(ideal.elements()).all(keeps_lead) {
            all = ring.ideal(all)?.groebner_basis_with(&ideal.control().into())?.to_vec();
        }
        // Of the elements with one monomial in X, the first has the lowest coefficient.
        all.sort_by(|f, g| ring.order().compare(lead(f), lead(g)));
        let (mut basis, mut leads) = (Vec::new(), Vec::<Monomial>::new());
        for f in all {
            let monomial = &lead(&f)[..dependent];
            if !leads.iter().any(|other| other.divides(monomial)) {
                leads.push(monomial.into());
                basis.push(f);
            }
        }
        let degree = Size::degree_in(Size::of(&MonomialIdeal::new(dependent, leads)?)?, 0);
        Ok(Self { projection, basis, degree })
    }

    /// The distinct irreducible factors of the leading coefficients, in `ring`, by increasing degree.
    pub(crate) fn denominators(&self, ring: &Ambient) -> Result<Vec<Poly>> {
        let (dependent, mut found) = (self.projection.dependent, Vec::new());
        for f in &self.basis {
            let leading = f.terms().take_while(|(m, _)| m[..dependent] == lead(f)[..dependent]);
            let in_u =
                leading.map(|(m, c)| ([&vec![0; dependent], &m[dependent..]].concat(), c.clone()));
            let coefficient = f.ring().polynomial(in_u)?.to_ring(ring)?;
            if coefficient.is_constant() {
                continue;
            }
            for (h, _) in factor(&coefficient)?.factors() {
                if !found.contains(h) {
                    found.push(h.clone());
                }
            }
        }
        found.sort_by_key(|h| (h.degree(), h.term_count()));
        Ok(found)
    }

    /// The part of `ideal`, whose fibre this is, on which U is independent.
    pub(crate) fn contraction(&self, ideal: &Basis) -> Result<Basis> {
        let denominators = self.denominators(ideal.ring())?;
        let (variables, others): (Vec<_>, Vec<_>) =
            denominators.into_iter().partition(|h| h.term_count() == 1);
        let saturated = ideal.saturation(&product(ideal.ring(), &variables))?;
        others.iter().try_fold(saturated, |ideal, h| ideal.saturation(h))
    }
}

pub(crate) fn lead(f: &Poly) -> &[u32] {
    f.leading_monomial().expect("a basis has no zero")
}

pub(crate) fn product(ring: &Ambient, variables: &[Poly]) -> Poly {
    variables.iter().fold(ring.one(), |product, x| product * x)
}
