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

/// Whether the ring's order goes by a positive degree first and in reverse last, as grevlex does.
/// F4 is at its best in such orders.
pub(crate) fn has_fast_order<R: Ring>(ring: &PolyRing<R>) -> bool {
    let n = ring.variable_count();
    let rows = ring.order().weight_rows(n);
    n <= 1 || rows[0].len() == n && rows[rows.len() - 1][0].1 < 0
}

/// The order to work in when any will do: the ring's own if it is fast, so that a caller can
/// choose it, and otherwise grevlex.
pub(crate) fn working_order<R: Ring>(ring: &PolyRing<R>) -> MonomialOrder {
    if has_fast_order(ring) { ring.order().clone() } else { MonomialOrder::grevlex() }
}

/// The ring in an order that eliminates these variables and is the working order on the others.
pub(crate) fn eliminating<R: Ring>(
    ring: &PolyRing<R>,
    variables: &[usize],
) -> Result<PolyRing<R>, PolyError> {
    let row = (0..ring.variable_count()).map(|i| variables.contains(&i).into());
    ring.with_order(MonomialOrder::refined([row], working_order(ring)))
}

pub(crate) fn move_all<R: Ring>(
    polynomials: &[Polynomial<R>],
    ring: &PolyRing<R>,
) -> Result<Vec<Polynomial<R>>, PolyError> {
    polynomials.iter().map(|f| f.to_ring(ring)).collect()
}
