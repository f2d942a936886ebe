//! The terms of a sum as they are read, and their sorting under a control.

use std::cmp::Ordering;

use multirees_rings::{Control, Interrupted, Ring};

use crate::{PolyRing, Polynomial};

/// So many terms are sorted without a look at the control, even with thousands of variables.
const RUN: usize = 1024;

/// Terms in any order, perhaps with equal monomials.
pub(super) struct Sum<R: Ring>(Polynomial<R>);

impl<R: Ring> Sum<R> {
    pub(super) fn new(ring: &PolyRing<R>) -> Self {
        Self(ring.zero())
    }

    pub(super) fn push(&mut self, monomial: &[u32], coefficient: R::Element) {
        self.0.push(monomial, coefficient);
    }

    /// Sorts the terms, adds up equal monomials and drops zeros.
    pub(super) fn finish(self, control: &Control) -> Result<Polynomial<R>, Interrupted> {
        let terms = self.0;
        let (base, order) = (terms.ring.coefficient_ring(), terms.ring.order());
        let descending =
            |&i: &usize, &j: &usize| order.compare(terms.monomial(j), terms.monomial(i));
        if (1..terms.term_count()).all(|i| descending(&(i - 1), &i).is_lt()) {
            return Ok(terms);
        }
        let positions = sorted(&Vec::from_iter(0..terms.term_count()), &descending, control)?;
        let mut result = terms.ring.zero();
        for like_terms in positions.chunk_by(|&i, &j| terms.monomial(i) == terms.monomial(j)) {
            control.check()?;
            let mut sum = terms.coefficients[like_terms[0]].clone();
            for &i in &like_terms[1..] {
                control.check()?;
                sum = base.add(&sum, &terms.coefficients[i]);
            }
            result.push(terms.monomial(like_terms[0]), sum);
        }
        Ok(result)
    }
}

/// A merge sort that can be interrupted.
fn sorted(
    positions: &[usize],
    compare: &dyn Fn(&usize, &usize) -> Ordering,
    control: &Control,
) -> Result<Vec<usize>, Interrupted> {
    control.check()?;
    if positions.len() <= RUN {
        let mut run = positions.to_vec();
        run.sort_by(compare);
        return Ok(run);
    }
    let (left, right) = positions.split_at(positions.len() / 2);
    let (left, right) = (sorted(left, compare, control)?, sorted(right, compare, control)?);
    let (mut merged, mut i, mut j) = (Vec::with_capacity(positions.len()), 0, 0);
    while i < left.len() && j < right.len() {
        if merged.len() % RUN == 0 {
            control.check()?;
        }
        if compare(&left[i], &right[j]).is_le() {
            merged.push(left[i]);
            i += 1;
        } else {
            merged.push(right[j]);
            j += 1;
        }
    }
    merged.extend(&left[i..]);
    merged.extend(&right[j..]);
    Ok(merged)
}
