//! The defining ideal as the kernel of Tᵢⱼ ↦ fᵢⱼ tᵢ.
//!
//! The algebra of I₁, ..., Iₖ is the Rees algebra of Iₖ over that of I₁, ..., Iₖ₋₁, so the
//! t's can go one at a time. That is far cheaper than all at once.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::MonomialOrder;
use multirees_rings::PrincipalIdealRing;

use crate::ReesError;
use crate::presentation::{Generator, Presentation, embed, prepend};

/// The preimage of the defining ideal, which knows its basis.
pub(crate) fn defining_ideal<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let (last, earlier) = presentation.blocks.split_last().ok_or(ReesError::NoIdeals)?;
    let zero = presentation.ring.zero_ideal();
    let known = earlier.iter().try_fold(zero, |known, block| extend(&known, block, options))?;
    kernel(&known, last, options)
}

/// The defining ideal of the Rees algebra of one block over the ring modulo `known`.
pub(crate) fn extend<R: PrincipalIdealRing>(
    known: &Ideal<R>,
    block: &[Generator<R>],
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let kernel = kernel(known, block, options)?;
    Ok(known.ring().ideal(embed(kernel.generators(), known.ambient())?)?)
}

fn kernel<R: PrincipalIdealRing>(
    known: &Ideal<R>,
    block: &[Generator<R>],
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let ambient = known.ambient();
    let n = ambient.variable_count();
    // With t of weight 1 the order goes on as before, so the result is a basis for it.
    let degree =
        ambient.order().weight_rows(n).into_iter().take(1).flatten().map(|(_, weight)| weight);
    let ties = MonomialOrder::block([(1, MonomialOrder::lex()), (n, ambient.order().clone())]);
    let order = MonomialOrder::refined([[1].into_iter().chain(degree)], ties);
    let ring = prepend(ambient, ["t".to_owned()].into_iter())?.with_order(order)?;
    let (name, mut graph) = (&ring.names()[0], embed(known.lift().generators(), &ring)?);
    for generator in block {
        graph.push(
            generator.variable.to_ring(&ring)?
                - generator.polynomial.to_ring(&ring)? * ring.variable(name)?,
        );
    }
    Ok(ring.ideal(graph)?.eliminate_with(&[name], options)?)
}
