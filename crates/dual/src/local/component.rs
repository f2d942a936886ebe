//! The Gröbner basis of the primary component, from linear relations between normal forms
//! (Buchberger and Möller).

use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder, Staircase};
use multirees_rings::{Control, Field};

use super::algebra::Algebra;
use crate::layer::over;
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
    let n = algebra.products.len();
    let (mut staircase, mut basis) = (Staircase::new(order, n, (0..n).collect()), Vec::new());
    let mut forms = HashMap::<Monomial, Row<_>>::new();
    // What a coordinate equals modulo the rows (normal form, unit vector) of the standard monomials.
    let mut rewrites = Vec::from_iter((0..=2 * size).map(|j| Row::new([(j, field.one())])));
    let mut pivots = Vec::new();
    while let Some(monomial) = staircase.next_monomial() {
        control.check()?;
        let standard = staircase.standard();
        // Every proper divisor is standard.
        let form = match monomial.support().last() {
            Some(k) => algebra.times(&mut sum, &forms[&over(&monomial, k)], k),
            None => algebra.one(),
        };
        let mut rest = Vec::from_iter(wide.product(&form, |j| &rewrites[j]).entries(field));
        rest.sort_unstable_by_key(|(j, _)| *j);
        let Some((pivot, leading)) = rest.first().filter(|(j, _)| *j < size).cloned() else {
            let tail = rest.into_iter().map(|(j, c)| (standard[j - size].clone(), c));
            basis.push([(monomial, field.one())].into_iter().chain(tail).collect());
            staircase.settle(false);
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
        forms.insert(monomial, form);
        staircase.settle(true);
    }
    Ok(basis)
}
