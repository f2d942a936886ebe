//! The defining ideal as the kernel of Tᵢⱼ ↦ fᵢⱼ tᵢ.
//!
//! The algebra of I₁, ..., Iₖ is the Rees algebra of Iₖ over that of I₁, ..., Iₖ₋₁, so the
//! t's can go one at a time. That is far cheaper than all at once.

use multirees_groebner::{AffineRing, GroebnerOptions, GroebnerStrategy, Ideal};
use multirees_poly::{MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{PrincipalIdealRing, Ring};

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
    let ring = with_parameters(known.ambient(), 1)?;
    let equations = [embed(known.lift().generators(), &ring)?, graph(&ring, 0, block)?].concat();
    // The order is nearly reverse lexicographic, so a Hilbert series from another one saves less than it
    // costs. Binomials have their own algorithm, and over an infinite field a change of order gives proofs.
    let is_direct = R::IS_FIELD
        && ring.coefficient_ring().cardinality().is_some()
        && equations.iter().any(|f| f.term_count() > 2);
    let mut options = options.clone();
    if is_direct {
        options.strategy = GroebnerStrategy::F4;
    }
    Ok(ring.ideal(equations)?.eliminate_with(&ring.names()[..1], &options)?)
}

/// R\[T\] with so many t's in front, in an order that eliminates them from homogeneous ideals.
pub(crate) fn with_parameters<R: Ring>(
    ambient: &PolyRing<R>,
    count: usize,
) -> Result<PolyRing<R>, PolyError> {
    let n = ambient.variable_count();
    // With t's of weight 1 the order goes on as before, so the result is a basis for it.
    let degree =
        ambient.order().weight_rows(n).into_iter().take(1).flatten().map(|(_, weight)| weight);
    let ties = MonomialOrder::block([(count, MonomialOrder::lex()), (n, ambient.order().clone())]);
    let order = MonomialOrder::refined([std::iter::repeat_n(1, count).chain(degree)], ties);
    prepend(ambient, (1..=count).map(|i| format!("t{i}")))?.with_order(order)
}

/// The polynomials T - f t of a block, where t is the variable of `ring` at `parameter`.
pub(crate) fn graph<R: Ring>(
    ring: &PolyRing<R>,
    parameter: usize,
    block: &[Generator<R>],
) -> Result<Vec<Polynomial<R>>, PolyError> {
    let t = ring.variable(&ring.names()[parameter])?;
    let equation = |Generator { polynomial, variable }: &Generator<R>| {
        Ok(variable.to_ring(ring)? - polynomial.to_ring(ring)? * &t)
    };
    block.iter().map(equation).collect()
}
