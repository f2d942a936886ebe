//! The stored form of a dual space, for serde: the equations, and what is known of the answer.
//!
//! Loading finds the space again up to its known order, which needs no test for an isolated point, and
//! compares the primal bases. Its functionals can be far longer than its equations.

use multirees_groebner::Ideal;
use multirees_poly::{PolyRing, stored};
use multirees_rings::{Control, Field};

use super::source::Source;
use super::{DualSpace, DualStrategy, Step};

stored!(DualSpace<K: Field> as |space| {
    ring: PolyRing<K> = space.ring().clone(),
    point: Vec<String> = space.point().iter().map(|a| space.ring().coefficient_ring().format(a)).collect(),
    centred: Ideal<K> = space.source.ideal.clone(),
    kept: Vec<usize> = space.source.kept.clone(),
    order: usize = space.source.truncation.unwrap_or(space.nil_index()),
    primal_basis: Vec<Vec<u32>> = space.primal_basis().iter().map(|monomial| monomial.to_vec()).collect(),
    steps: Vec<[usize; 4]> = space.steps().iter().map(|step| [step.order, step.rows, step.columns, step.found]).collect(),
} {
    let point = ring.parse_constants(&format!("[{}]", point.join(",")))?;
    let names = kept.iter().map(|&k| centred.ambient().names().get(k));
    let fits = point.len() == kept.len() && kept.is_sorted() && names.eq(ring.names().iter().map(Some))
        && ring.coefficient_ring() == centred.ambient().coefficient_ring() && order <= steps.len();
    let centred = centred.lift();
    if !fits || centred.generators().iter().any(|f| f.lowest_degree() == Some(0)) {
        return Err("the point, the ring and the equations do not fit".into());
    }
    let source = Source { ideal: centred, strategy: DualStrategy::Automatic, truncation: Some(order), kept };
    let mut space = Self::new(ring, point, source, &Control::new())?;
    if !space.primal_basis().iter().map(|monomial| &monomial[..]).eq(primal_basis.iter().map(Vec::as_slice)) {
        return Err("the equations have another primal basis".into());
    }
    space.structure.steps = steps.into_iter().map(|[order, rows, columns, found]| Step { order, rows, columns, found }).collect();
    Ok(space)
});
