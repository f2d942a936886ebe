//! The walk over monomials that finds the Gröbner basis of a zero-dimensional ideal by linear algebra
//! (Buchberger and Möller; Faugère, Gianni, Lazard and Mora).

use crate::{Monomial, MonomialOrder};

/// Visits monomials in increasing order. The caller tells for each whether it is independent of the
/// standard monomials before it. If it is not, it leads an element of the basis, and its multiples are
/// skipped.
///
/// ```
/// use multirees_poly::{MonomialOrder, Staircase};
///
/// let order = MonomialOrder::lex();
/// let mut staircase = Staircase::new(&order, 2, vec![0, 1]);
/// while let Some(monomial) = staircase.next_monomial() {
///     staircase.settle(monomial.degree() < 2);
/// }
/// assert_eq!(staircase.standard(), [[0, 0], [0, 1], [1, 0]].map(Into::into));
/// ```
#[derive(Clone, Debug)]
pub struct Staircase<'a> {
    order: &'a MonomialOrder,
    variables: Vec<usize>,
    standard: Vec<Monomial>,
    leads: Vec<Monomial>,
    /// Products of a standard monomial and a variable, in decreasing order.
    pending: Vec<Monomial>,
}

impl<'a> Staircase<'a> {
    /// The walk over the monomials in `variable_count` variables that have only those at `indices`.
    pub fn new(order: &'a MonomialOrder, variable_count: usize, mut indices: Vec<usize>) -> Self {
        indices.retain(|&index| index < variable_count);
        Self {
            order,
            variables: indices,
            standard: Vec::new(),
            leads: Vec::new(),
            pending: vec![Monomial::one(variable_count)],
        }
    }

    /// The least monomial that has not been settled and is no multiple of a leading one.
    pub fn next_monomial(&mut self) -> Option<Monomial> {
        while self.pending.pop_if(|next| self.leads.iter().any(|lead| lead.divides(next))).is_some()
        {
        }
        self.pending.last().cloned()
    }

    /// Records whether the [next monomial](Self::next_monomial) is standard or leading.
    pub fn settle(&mut self, is_standard: bool) {
        let Some(monomial) = self.pending.pop() else { return };
        if !is_standard {
            return self.leads.push(monomial);
        }
        for &variable in &self.variables {
            let mut next = monomial.clone();
            next[variable] += 1;
            if let Err(place) =
                self.pending.binary_search_by(|known| self.order.compare(&next, known))
            {
                self.pending.insert(place, next);
            }
        }
        self.standard.push(monomial);
    }

    /// The standard monomials so far, in increasing order.
    pub fn standard(&self) -> &[Monomial] {
        &self.standard
    }
}
