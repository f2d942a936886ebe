//! The point of a maximal ideal, over its residue field.

use std::fmt;

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{BigInt, Control, DynElement, DynField, Field, Ring};

use crate::basis::Basis;
use crate::fibre::{lead, moved};
use crate::primality::linear_form;
use crate::tower::Root;
use crate::transfer::Transfer;
use crate::tuning::LINEAR_FORMS_TRIED;
use crate::{Ambient, Poly, Result};

/// A zero of a maximal ideal, with coordinates in its residue field. It prints as `(a, 1) over` that field.
///
/// The field is the ring's own for a rational point. Otherwise it is an extension by one generator
/// `a`, or a tower where no primitive element is found.
#[derive(Clone, Debug)]
pub struct Point<K: Field> {
    source: QuotientRing<K>,
    ring: Ambient,
    tower: Vec<Root>,
    coordinates: Vec<DynElement>,
}

impl<K: Field> Point<K> {
    pub(crate) fn new(prime: &Ideal<K>, degree: &BigInt, control: &Control) -> Result<Self> {
        let transfer = Transfer::new(prime.ring())?;
        let (tower, coordinates) = solve(&transfer.basis(prime, control)?, degree)?;
        let field = tower.last().map_or(transfer.ring.coefficient_ring(), |root| &root.field);
        let ring = prime.ambient().with_coefficients(field.clone())?;
        Ok(Self { source: prime.ring().clone(), ring, tower, coordinates })
    }

    /// The residue field.
    pub fn field(&self) -> &DynField {
        self.ring.coefficient_ring()
    }

    /// The value of each variable.
    pub fn coordinates(&self) -> &[DynElement] {
        &self.coordinates
    }

    /// The same polynomial over the residue field.
    ///
    /// # Errors
    /// If it belongs to another ring.
    pub fn extend(&self, f: &Polynomial<K>) -> Result<Polynomial<DynField>> {
        let embed = |c: &DynElement| self.tower.iter().fold(c.clone(), |c, root| root.embed(c));
        self.source.ambient().check_same(f.ring())?;
        match Transfer::new(&self.source)?.import(std::slice::from_ref(f))?.pop() {
            Some(f) => Ok(f.map_coefficients(&self.ring, embed)?),
            None => Ok(self.ring.zero()),
        }
    }

    /// The same ideal over the residue field, with its ring's relations.
    ///
    /// # Errors
    /// If it belongs to another polynomial ring.
    pub fn extend_ideal(&self, ideal: &Ideal<K>) -> Result<Ideal<DynField>> {
        self.source.ambient().check_same(ideal.ambient())?;
        let all = |list: &[Polynomial<K>]| {
            list.iter().map(|f| self.extend(f)).collect::<Result<Vec<_>>>()
        };
        Ok(self.ring.modulo(all(ideal.ring().relations())?)?.ideal(all(ideal.generators())?)?)
    }
}

impl<K: Field> fmt::Display for Point<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates = Vec::from_iter(self.coordinates.iter().map(|c| self.field().format(c)));
        write!(f, "({}) over {}", coordinates.join(", "), self.field())
    }
}

/// The lex basis of a maximal ideal with a last variable for a form, which is primitive if one is found.
fn triangular_basis(prime: &Basis, degree: &BigInt) -> Result<(Ambient, Vec<Poly>)> {
    let (ring, n) = (prime.ring(), prime.ring().variable_count());
    let names = [ring.names(), &ring.fresh_names(["w"])].concat();
    let wide =
        PolyRing::new(ring.coefficient_ring().clone(), &names)?.with_order(MonomialOrder::lex())?;
    let mut forms = moved(&ring.variables(), &wide)?;
    forms.reverse();
    let random = &mut prime.control().random(prime.elements());
    for attempt in 1..=LINEAR_FORMS_TRIED {
        forms.push(linear_form(&wide, ring.names(), attempt, random)?);
    }
    let mut basis = Vec::new();
    for form in forms {
        let mut generators = moved(prime.elements(), &wide)?;
        generators.push(wide.variable(&names[n])? - form);
        basis = wide.ideal(generators)?.groebner_basis_with(&prime.control().into())?.to_vec();
        if *degree == lead(&basis[0])[n].into() {
            break;
        }
    }
    Ok((wide, basis))
}

/// The fields that the coordinates need, last variable first, and the coordinates in the largest.
fn solve(prime: &Basis, degree: &BigInt) -> Result<(Vec<Root>, Vec<DynElement>)> {
    let (mut ring, mut basis) = triangular_basis(prime, degree)?;
    let mut names = ring
        .fresh_names((0..basis.len()).map(|i| if i == 0 { "a".into() } else { format!("a{i}") }));
    let (mut tower, mut coordinates) = (Vec::new(), Vec::<DynElement>::new());
    while let Some((g, rest)) = basis.split_first() {
        let root = Root::adjoin(g, &names[0]);
        if g.degree() > Some(1) {
            names.remove(0);
        }
        coordinates = coordinates.into_iter().map(|c| root.embed(c)).collect();
        coordinates.insert(0, root.value.clone());
        (ring, basis) = root.substitute(&ring, rest)?;
        tower.push(root);
    }
    // The value of the form.
    coordinates.pop();
    Ok((tower, coordinates))
}
