//! The defining ideal for monomial ideals, as the kernel of the monomial map Tᵢⱼ ↦ fᵢⱼ tᵢ.
//!
//! All t's are eliminated at once. Then the graph is seen to be a lattice ideal, and the elimination is
//! linear algebra on its lattice.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::{MonomialOrder, Polynomial};
use multirees_rings::PrincipalIdealRing;

use crate::ReesError;
use crate::presentation::{Generator, Presentation, prepend};

/// Whether the ring is a polynomial ring, and every generator a monomial times a unit.
pub(crate) fn applies<R: PrincipalIdealRing>(ideals: &[Ideal<R>]) -> bool {
    let is_monomial = |f: &Polynomial<R>| f.term_count() == 1 && f.monic().is_some();
    ideals.iter().all(|ideal| {
        ideal.ring().relations().is_empty() && ideal.generators().iter().all(is_monomial)
    })
}

/// The defining ideal, which knows its basis.
pub(crate) fn defining_ideal<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let ambient = presentation.ring.ambient();
    let (count, n) = (presentation.blocks.len(), ambient.variable_count());
    // With t's of weight 1 the order goes on as before, so the result is a basis for it.
    let degree =
        ambient.order().weight_rows(n).into_iter().take(1).flatten().map(|(_, weight)| weight);
    let ties = MonomialOrder::block([(count, MonomialOrder::lex()), (n, ambient.order().clone())]);
    let order = MonomialOrder::refined([std::iter::repeat_n(1, count).chain(degree)], ties);
    let ring = prepend(ambient, (1..=count).map(|i| format!("t{i}")))?.with_order(order)?;
    let (names, mut graph) = (&ring.names()[..count], Vec::new());
    for (name, block) in names.iter().zip(&presentation.blocks) {
        for Generator { polynomial, variable } in block {
            graph
                .push(variable.to_ring(&ring)? - polynomial.to_ring(&ring)? * ring.variable(name)?);
        }
    }
    Ok(ring.ideal(graph)?.eliminate_with(names, options)?)
}
