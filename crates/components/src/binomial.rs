//! Binomial ideals (Eisenbud and Sturmfels).
//!
//! Once every variable lies in the ideal or is no zero divisor, the binomials' exponent differences
//! span a lattice. If that is saturated, the quotient lies in a ring of Laurent polynomials, and the
//! ideal is prime.

use multirees_linalg::Matrix;
use multirees_rings::{BigInt, Integers};
use num_traits::One;

use crate::Poly;
use crate::basis::Basis;

/// The variables of the binomials, if the basis has only binomials and variables.
pub(crate) fn variables(ideal: &Basis) -> Option<Vec<Poly>> {
    let mut occurs = vec![false; ideal.ring().variable_count()];
    for f in ideal.elements() {
        match f.term_count() {
            1 if f.degree() == Some(1) => {}
            2 => f.monomial_lcm().support().for_each(|i| occurs[i] = true),
            _ => return None,
        }
    }
    let all = ideal.ring().variables().into_iter().zip(occurs);
    Some(all.filter_map(|(x, occurs)| occurs.then_some(x)).collect())
}

pub(crate) fn has_saturated_lattice(ideal: &Basis) -> bool {
    let difference = |f: &Poly| {
        let [a, b] = Vec::from_iter(f.monomials())[..] else { return None };
        Some(Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| BigInt::from(a) - b)))
    };
    let hermite = |rows: Vec<Vec<BigInt>>| {
        let columns = rows.first().map_or(0, Vec::len);
        let found =
            Matrix::new(Integers, columns, rows).expect("the rows are alike").hermite_form();
        found.form().rows()[..found.rank()].to_vec()
    };
    // The columns of a basis of a saturated lattice span all integer vectors.
    let basis = hermite(ideal.elements().iter().filter_map(difference).collect());
    let column = |j: usize| Vec::from_iter(basis.iter().map(|row| row[j].clone()));
    let span = hermite((0..ideal.ring().variable_count()).map(column).collect());
    span.iter().enumerate().all(|(i, row)| row[i].is_one())
}
