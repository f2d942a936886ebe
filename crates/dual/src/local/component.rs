//! The Gröbner basis of the primary component, from linear relations between normal forms
//! (Buchberger and Möller).

use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder, Staircase};
use multirees_rings::{Control, Field};

use super::algebra::Algebra;
use crate::echelon::Span;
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
    let (mut sum, mut wide) = (algebra.accumulator(), Accumulator::new(field, 2 * size));
    let n = algebra.products.len();
    let (mut staircase, mut basis) = (Staircase::new(order, n, (0..n).collect()), Vec::new());
    let mut forms = HashMap::<Monomial, Row<_>>::new();
    // Its rows are (normal form, unit vector) for the standard monomials.
    let mut span = Span::new(field, 2 * size);
    while let Some(monomial) = staircase.next_monomial() {
        control.check()?;
        let standard = staircase.standard();
        // Every proper divisor is standard.
        let form = match monomial.support().last() {
            Some(k) => algebra.times(&mut sum, &forms[&over(&monomial, k)], k),
            None => algebra.one(),
        };
        let mut rest = span.reduce(&form);
        if rest.first().is_none_or(|(j, _)| *j >= size) {
            let tail = rest.into_iter().map(|(j, c)| (standard[j - size].clone(), c));
            basis.push([(monomial, field.one())].into_iter().chain(tail).collect());
            staircase.settle(false);
            continue;
        }
        rest.push((size + standard.len(), field.one()));
        span.insert(&wide.packed(&Row::new(rest)));
        forms.insert(monomial, form);
        staircase.settle(true);
    }
    Ok(basis)
}
