//! Dual spaces as lists of functionals, as the published algorithms hold them.

use hashbrown::{HashMap, HashSet};
use multirees_linalg::SparseEchelon;
use multirees_poly::{Monomial, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use super::algebra::Algebra;
use super::orders::OrderLoop;
use crate::Result;
use crate::echelon::Paired;
use crate::layer::times;
use crate::row::Row;

/// The reduced basis of a dual space, with its primal basis.
pub(super) struct Explicit<K: Field> {
    pub(super) symbols: Vec<Polynomial<K>>,
    pub(super) primal: Vec<Monomial>,
    /// For each monomial of the support, the values of the functionals on it.
    pub(super) values: HashMap<Monomial, Row<K::Element>>,
}

/// Conditions on a combination of the functionals that label the columns.
pub(super) struct System<K: Field> {
    pub(super) columns: Vec<Polynomial<K>>,
    pub(super) rows: Vec<Vec<(usize, K::Element)>>,
}

impl<K: Field> Explicit<K> {
    pub(super) fn spanned_by(
        ring: &PolyRing<K>,
        symbols: &[Polynomial<K>],
        control: &Control,
    ) -> Result<Self> {
        let (field, order) = (ring.coefficient_ring(), MonomialOrder::grevlex());
        let support: HashSet<_> = symbols.iter().flat_map(Polynomial::monomials).collect();
        let mut support = Vec::from_iter(support.into_iter().map(Monomial::from));
        support
            .sort_unstable_by(|a, b| a.degree().cmp(&b.degree()).then_with(|| order.compare(b, a)));
        let index: HashMap<_, _> = support.iter().map(|m| &**m).zip(0..).collect();
        let entries =
            symbols.iter().map(|f| f.terms().map(|(m, c)| (index[m], c.clone())).collect());
        let paired = Paired::span(field, support.len(), entries.collect(), control)?;
        let mut terms = vec![Vec::new(); paired.standard.len()];
        for (monomial, values) in support.iter().zip(&paired.values) {
            values.entries(field).for_each(|(i, c)| terms[i].push((monomial, c)));
        }
        Ok(Self {
            symbols: terms
                .into_iter()
                .map(|terms| ring.polynomial(terms))
                .collect::<Result<_, _>>()?,
            primal: paired.standard.iter().map(|&i| support[i].clone()).collect(),
            values: support.iter().cloned().zip(paired.values).collect(),
        })
    }

    pub(super) fn into_algebra(self, ring: &PolyRing<K>) -> Algebra<K> {
        let form = |b: &Monomial, k| self.values.get(&times(b, k)).cloned().unwrap_or(Row::ZERO);
        let products =
            (0..ring.variable_count()).map(|k| self.primal.iter().map(|b| form(b, k)).collect());
        Algebra {
            field: ring.coefficient_ring().clone(),
            products: products.collect(),
            basis: self.primal,
        }
    }
}

/// Adds the kernel of `system(known, order)` for one order after another.
pub(super) fn run<K: Field>(
    orders: &mut OrderLoop<'_, K>,
    system: impl Fn(&Explicit<K>, usize) -> Result<System<K>>,
) -> Result<Algebra<K>> {
    let (ring, control) = (orders.ring(), orders.control);
    let mut known = Explicit::spanned_by(ring, &[ring.one()], control)?;
    while let Some(order) = orders.next_order()? {
        let System { columns, rows } = system(&known, order)?;
        let (height, mut span) = (rows.len(), SparseEchelon::new(ring.coefficient_ring().clone()));
        for row in rows {
            control.check()?;
            span.insert(row);
        }
        let (before, mut symbols) = (known.symbols.len(), known.symbols);
        for vector in span.into_kernel(columns.len()) {
            control.check()?;
            symbols.push(ring.sum(vector.iter().map(|(j, c)| columns[*j].scale(c)))?);
        }
        known = Explicit::spanned_by(ring, &symbols, control)?;
        orders.record(height, columns.len(), known.symbols.len() - before);
    }
    Ok(known.into_algebra(ring))
}
