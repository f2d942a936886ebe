//! Auxiliary variables, and moving lists of polynomials between rings.

use multirees_poly::{MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::Ring;

/// The ring with one more variable, last and named like `name`, in grevlex.
pub(crate) fn adjoin<R: Ring>(ring: &PolyRing<R>, name: &str) -> Result<PolyRing<R>, PolyError> {
    PolyRing::new(
        ring.coefficient_ring().clone(),
        ring.names().iter().chain(&ring.fresh_names([name])),
    )
}

/// The ring in an order that eliminates these variables and is grevlex on the others.
pub(crate) fn eliminating<R: Ring>(
    ring: &PolyRing<R>,
    variables: &[usize],
) -> Result<PolyRing<R>, PolyError> {
    ring.with_order(MonomialOrder::weighted(
        (0..ring.variable_count()).map(|i| variables.contains(&i).into()),
    ))
}

pub(crate) fn move_all<R: Ring>(
    polynomials: &[Polynomial<R>],
    ring: &PolyRing<R>,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    polynomials.iter().map(|f| f.to_ring(ring)).collect()
}
