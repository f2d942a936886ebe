//! Normal forms of many polynomials through one matrix.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use crate::backend::Problem;
use crate::f4::{Job, Stop};

/// The remainders of `polynomials` by a monic Gröbner basis that is sorted by increasing lead.
pub(crate) fn normal_forms<K: Field>(
    ring: &PolyRing<K>,
    basis: &[Polynomial<K>],
    polynomials: &[Polynomial<K>],
    control: &Control,
) -> Result<Vec<Polynomial<K>>, Stop> {
    let order = ring.order();
    let leads = polynomials.iter().filter_map(Polynomial::leading_monomial);
    let Some(largest) = leads.max_by(|a, b| order.compare(a, b)) else {
        return Ok(polynomials.to_vec());
    };
    let usable = basis.partition_point(|g| {
        g.leading_monomial().is_some_and(|m| order.compare(m, largest).is_le())
    });
    let inputs = &[&basis[..usable], polynomials].concat();
    let job = &Job::plain(ring);
    Ok(Problem { job, ring, inputs, basis_length: Some(usable), control }
        .solve_exactly()?
        .polynomials)
}
