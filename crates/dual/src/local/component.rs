//! The Gröbner basis of the primary component, from linear relations between normal forms
//! (Buchberger and Möller).

use multirees_poly::{Monomial, MonomialOrder};
use multirees_rings::{Control, Field};

use super::algebra::Algebra;
use crate::layer::times;
use crate::row::{Accumulator, Row};
use crate::{Result, Terms};

/// The reduced basis by increasing leading monomial, in coordinates centred at the point.
pub(super) fn groebner_basis<K: Field>(
    algebra: &Algebra<K>,
    order: &MonomialOrder,
    control: &Control,
) -> Result<Vec<Terms<K::Element>>> {
    let (field, size) = (&algebra.field, algebra.basis.len());
    let (mut sum, mut wide) = (algebra.accumulator(), Accumulator::new(field, 2 * size + 1));
    let (mut standard, mut basis) = (Vec::<(Monomial, Row<_>)>::new(), Vec::<Terms<_>>::new());
    // What a coordinate equals modulo the rows (normal form, unit vector) of the standard monomials.
    let mut rewrites = Vec::from_iter((0..=2 * size).map(|j| Row::new([(j, field.one())])));
    let mut pivots = Vec::new();
    // In decreasing order, each with the standard monomial and the variable that make it.
    let mut pending = vec![(algebra.basis[0].clone(), None::<(usize, usize)>)];
    while let Some((monomial, origin)) = pending.pop() {
        control.check()?;
        if basis.iter().any(|f| f[0].0.divides(&monomial)) {
            continue;
        }
        let form = origin
            .map_or_else(|| algebra.one(), |(i, k)| algebra.times(&mut sum, &standard[i].1, k));
        let mut rest = Vec::from_iter(wide.product(&form, |j| &rewrites[j]).entries(field));
        rest.sort_unstable_by_key(|(j, _)| *j);
        let Some((pivot, leading)) = rest.first().filter(|(j, _)| *j < size).cloned() else {
            let tail = rest.into_iter().map(|(j, c)| (standard[j - size].0.clone(), c));
            basis.push([(monomial, field.one())].into_iter().chain(tail).collect());
            continue;
        };
        rest[0] = (size + standard.len(), field.one());
        let factor = field
            .neg(&field.inverse(&leading).ok_or(multirees_groebner::GroebnerError::NotAField)?);
        rewrites[pivot] =
            wide.packed(&Row::new(rest.iter().map(|(j, c)| (*j, field.mul(c, &factor)))));
        for &earlier in &pivots {
            let row: &Row<_> = &rewrites[earlier];
            if row.entries(field).any(|(j, _)| j == pivot) {
                rewrites[earlier] = wide.product(row, |j| &rewrites[j]);
            }
        }
        pivots.push(pivot);
        for k in 0..monomial.len() {
            let next = times(&monomial, k);
            if let Err(place) = pending.binary_search_by(|(other, _)| order.compare(&next, other)) {
                pending.insert(place, (next, Some((standard.len(), k))));
            }
        }
        standard.push((monomial, form));
    }
    Ok(basis)
}
