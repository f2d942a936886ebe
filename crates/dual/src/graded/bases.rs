//! Bases of a piece and of the ideal in its degree, written out on all monomials.

use multirees_rings::{Control, Field};

use super::evaluator::Evaluator;
use super::tower::Tower;
use crate::row::Budget;
use crate::{Result, Terms};

impl<K: Field> Tower<K> {
    /// The basis of the piece of a degree, written out.
    pub(super) fn functionals(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Terms<K::Element>>> {
        let monomials = self.grading.monomials_with(degree, control)?;
        let mut functionals = vec![
            Vec::new();
            self.build(degree, control)?
                .map_or(0, |piece| piece.layer.standard.len())
        ];
        let (mut evaluator, mut budget) = (Evaluator::new(self, control), Budget::default());
        for monomial in monomials {
            for (i, c) in evaluator.monomial(&monomial)?.entries(&self.field) {
                budget.spend(128 + size_of_val(&*monomial))?;
                functionals[i].push((monomial.clone(), c));
            }
        }
        Ok(functionals)
    }

    /// The reduced echelon basis of the ideal in a degree: each monomial that is not standard, minus
    /// its normal form.
    pub(super) fn elements(
        &self,
        degree: &[i64],
        control: &Control,
    ) -> Result<Vec<Terms<K::Element>>> {
        let monomials = self.grading.monomials_with(degree, control)?;
        let Some(piece) = self.build(degree, control)? else { return Ok(Vec::new()) };
        let (mut evaluator, mut budget, mut elements) =
            (Evaluator::new(self, control), Budget::default(), Vec::new());
        for monomial in monomials.into_iter().filter(|m| !piece.layer.is_standard(m)) {
            elements.push(piece.relation(&self.field, &monomial, evaluator.monomial(&monomial)?));
            budget.spend(
                elements.last().map_or(0, |f: &Terms<_>| f.len() * (128 + size_of_val(&*monomial))),
            )?;
        }
        Ok(elements)
    }
}
