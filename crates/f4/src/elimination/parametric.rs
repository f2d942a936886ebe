//! Arithmetic over a field of rational functions, without fractions.

use multirees_rings::{Cofactors, Multivariate, MultivariateRing, Ring};

use super::arithmetic::Arithmetic;
use crate::error::EngineError;

/// K(t₁, ..., tₙ), with each row scaled to coprime polynomials so that no sum takes a gcd.
pub(crate) struct PrimitiveRows(pub(crate) MultivariateRing);

impl Arithmetic for PrimitiveRows {
    type Coefficient = Multivariate;
    type Sum = Option<Multivariate>;

    const WORK_BETWEEN_CHECKS: usize = 16;

    fn zero(&self) -> Self::Sum {
        None
    }

    fn load(&self, coefficient: &Multivariate) -> Self::Sum {
        Some(coefficient.clone())
    }

    fn take(&self, sum: &mut Self::Sum) -> Option<Multivariate> {
        sum.take().filter(|value| !self.0.is_zero(value))
    }

    fn cancel(
        &self,
        entry: Multivariate,
        lead: &Multivariate,
    ) -> (Option<Multivariate>, Multivariate) {
        let ring = &self.0;
        if let Some(quotient) = ring.divide(&entry, lead) {
            return (None, ring.neg(&quotient));
        }
        let Cofactors { left, right, .. } = ring.gcd(&entry, lead);
        (Some(right), ring.neg(&left))
    }

    fn rescale<'a>(
        &self,
        factor: &Multivariate,
        sums: &mut [Self::Sum],
        coefficients: impl Iterator<Item = &'a mut Multivariate>,
    ) {
        sums.iter_mut().flatten().for_each(|sum| *sum = self.0.mul(sum, factor));
        coefficients.for_each(|c| *c = self.0.mul(c, factor));
    }

    fn add_rows(
        &self,
        sums: &mut [Self::Sum],
        columns: &[u32],
        rows: &[(Multivariate, &[Multivariate])],
    ) {
        for (factor, row) in rows {
            for (&column, coefficient) in columns.iter().zip(*row) {
                let sum = sums[column as usize].get_or_insert_with(|| self.0.zero());
                self.0.add_product(sum, factor, coefficient);
            }
        }
    }

    fn normalize(&self, row: &mut [Multivariate]) -> Result<(), EngineError> {
        self.0.make_primitive(row);
        Ok(())
    }
}
