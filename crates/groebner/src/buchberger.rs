//! Buchberger's algorithm as in the textbook. It shares no code with F4, and is its reference.

use multirees_poly::{Monomial, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Field};

fn lead<K: Field>(f: &Polynomial<K>) -> Monomial {
    f.leading_monomial().unwrap_or_default().into()
}

pub(crate) fn reduced_basis<K: Field>(
    ring: &PolyRing<K>,
    generators: &[Polynomial<K>],
    control: &Control,
) -> Result<Vec<Polynomial<K>>, PolyError> {
    let (order, one) = (ring.order(), ring.coefficient_ring().one());
    let mut basis: Vec<Polynomial<K>> = Vec::new();
    let mut pending: Vec<_> =
        generators.iter().filter(|f| !f.is_zero()).map(|f| (lead(f), f.clone())).collect();
    while let Some(least) =
        (0..pending.len()).min_by(|&i, &j| order.compare(&pending[i].0, &pending[j].0))
    {
        let (_, candidate) = pending.swap_remove(least);
        let Some(new) = candidate.div_rem_with(&basis, control)?.remainder.monic() else {
            continue;
        };
        for old in basis.iter().filter(|old| lead(old).gcd(&lead(&new)).degree() > 0) {
            let lcm = lead(old).lcm(&lead(&new));
            let raised = |f: &Polynomial<K>| f.mul_term(&lcm.colon(&lead(f)), &one);
            pending.push((lcm.clone(), raised(old)? - raised(&new)?));
        }
        basis.push(new);
    }
    basis.sort_by(|f, g| order.compare(&lead(f), &lead(g)));
    let mut reduced: Vec<Polynomial<K>> = Vec::new();
    for f in basis {
        if !reduced.iter().any(|g| lead(g).divides(&lead(&f))) {
            reduced.push(f.div_rem_with(&reduced, control)?.remainder);
        }
    }
    Ok(reduced)
}
