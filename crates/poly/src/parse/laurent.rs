//! Laurent polynomials. They are read in a ring with a second variable for each inverse, so that
//! the parser's arithmetic stays that of polynomials, and the pairs cancel at the end.

use multirees_rings::{Control, Ring};

use super::sum::Sum;
use crate::{Monomial, PolyError, PolyRing, Polynomial};

/// The variables of `ring`, and then one for the inverse of each.
pub(super) fn with_inverses<R: Ring>(ring: &PolyRing<R>) -> Result<PolyRing<R>, PolyError> {
    let inverses = ring.fresh_names((0..ring.variable_count()).map(|i| format!("inverse{i}")));
    PolyRing::new(ring.coefficient_ring().clone(), ring.names().iter().chain(&inverses))
}

/// An element of the ring [`with_inverses`] as a numerator in `ring` and a denominator.
pub(super) fn as_fraction<R: Ring>(
    f: &Polynomial<R>,
    ring: &PolyRing<R>,
    control: &Control,
) -> Result<(Polynomial<R>, Monomial), PolyError> {
    let n = ring.variable_count();
    let mut denominator = Monomial::one(n);
    for monomial in f.monomials() {
        for i in 0..n {
            denominator[i] = denominator[i].max(monomial[n + i].saturating_sub(monomial[i]));
        }
    }
    let (mut numerator, mut shifted) = (Sum::new(ring), Monomial::one(n));
    for (monomial, coefficient) in f.terms() {
        control.check()?;
        for i in 0..n {
            let exponent =
                u64::from(monomial[i]) + u64::from(denominator[i]) - u64::from(monomial[n + i]);
            shifted[i] = exponent.try_into().or(Err(PolyError::ExponentOverflow))?;
        }
        numerator.push(&shifted, coefficient.clone());
    }
    Ok((numerator.finish(control)?, denominator))
}
