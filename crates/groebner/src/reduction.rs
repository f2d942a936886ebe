//! Normal forms of many polynomials through one matrix.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing};

use crate::backend::Problem;
use crate::f4::{Job, Stop};

/// The remainders of `polynomials` by a reduced Gröbner basis that is sorted by increasing lead.
pub(crate) fn normal_forms<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    basis: &[Polynomial<R>],
    polynomials: &[Polynomial<R>],
    control: &Control,
) -> Result<Vec<Polynomial<R>>, Stop> {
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
    Ok(Problem { job, ring, inputs, basis_length: Some(usable), control }.solve()?.polynomials)
}
