//! The defining ideal for monomial ideals, as the kernel of the monomial map Tᵢⱼ ↦ fᵢⱼ tᵢ.
//!
//! All t's are eliminated at once. Then the graph is seen to be a lattice ideal, and the elimination is
//! linear algebra on its lattice.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::Polynomial;
use multirees_rings::PrincipalIdealRing;

use crate::ReesError;
use crate::elimination::{graph, with_parameters};
use crate::presentation::Presentation;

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
    let count = presentation.blocks.len();
    let (ring, mut equations) = (with_parameters(presentation.ring.ambient(), count)?, Vec::new());
    for (parameter, block) in presentation.blocks.iter().enumerate() {
        equations.extend(graph(&ring, parameter, block)?);
    }
    Ok(ring.ideal(equations)?.eliminate_with(&ring.names()[..count], options)?)
}
