//! The defining ideal as the kernel of T_ij -> f_ij t_i.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_rings::Field;

use crate::ReesError;
use crate::presentation::{Presentation, embed};

pub(crate) fn defining_ideal<K: Field>(
    presentation: &Presentation<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>, ReesError> {
    let ring = presentation.with_markers('t')?;
    let mut graph = embed(presentation.ring.relations(), &ring)?;
    for (block, t) in presentation.blocks.iter().zip(ring.variables()) {
        for generator in block {
            graph.push(
                generator.variable.to_ring(&ring)? - generator.polynomial.to_ring(&ring)? * &t,
            );
        }
    }
    let kernel =
        ring.ideal(graph)?.eliminate_with(&ring.names()[..presentation.blocks.len()], options)?;
    Ok(kernel.image_in(&presentation.ring)?)
}
