//! Arithmetic in the coefficient field itself.

use multirees_rings::{HybridInt, Ring};

use super::arithmetic::Arithmetic;
use crate::error::EngineError;

/// Any field, through its trait.
pub(crate) struct AnyField<K>(pub(crate) K);

impl<K: Ring> Arithmetic for AnyField<K> {
    type Coefficient = K::Element;
    type Sum = Option<K::Element>;

    const WORK_BETWEEN_CHECKS: usize = 16;

    fn zero(&self) -> Self::Sum {
        None
    }

    fn load(&self, coefficient: &K::Element) -> Self::Sum {
        Some(coefficient.clone())
    }

    fn take(&self, sum: &mut Self::Sum) -> Option<K::Element> {
        sum.take().filter(|value| !self.0.is_zero(value))
    }

    fn cancel(&self, entry: K::Element, _: &K::Element) -> (Option<K::Element>, K::Element) {
        (None, self.0.neg(&entry))
    }

    fn add_rows(
        &self,
        sums: &mut [Self::Sum],
        columns: &[u32],
        rows: &[(K::Element, &[K::Element])],
    ) {
        for (factor, row) in rows {
            for (&column, coefficient) in columns.iter().zip(*row) {
                let (sum, product) = (&mut sums[column as usize], self.0.mul(factor, coefficient));
                *sum = Some(match sum {
                    Some(sum) => self.0.add(sum, &product),
                    None => product,
                });
            }
        }
    }

    fn normalize(&self, row: &mut [K::Element]) -> Result<(), EngineError> {
        if !self.0.is_one(&row[0]) {
            let inverse = self.0.inverse(&row[0]).ok_or(EngineError::NotInvertible)?;
            row.iter_mut().for_each(|c| *c = self.0.mul(c, &inverse));
        }
        Ok(())
    }
}

/// The rationals, with each row scaled to coprime integers so that no sum takes a gcd.
pub(crate) struct FractionFree;

impl Arithmetic for FractionFree {
    type Coefficient = HybridInt;
    type Sum = HybridInt;

    const WORK_BETWEEN_CHECKS: usize = 256;

    fn zero(&self) -> HybridInt {
        HybridInt::ZERO
    }

    fn load(&self, coefficient: &HybridInt) -> HybridInt {
        coefficient.clone()
    }

    #[inline]
    fn take(&self, sum: &mut HybridInt) -> Option<HybridInt> {
        (!sum.is_zero()).then(|| std::mem::take(sum))
    }

    fn cancel(&self, entry: HybridInt, lead: &HybridInt) -> (Option<HybridInt>, HybridInt) {
        if let Some(quotient) = entry.exact_quotient(lead) {
            return (None, -&quotient);
        }
        let gcd = entry.gcd(lead);
        (lead.exact_quotient(&gcd), -&entry.exact_quotient(&gcd).unwrap_or_default())
    }

    fn rescale<'a>(
        &self,
        factor: &HybridInt,
        sums: &mut [HybridInt],
        coefficients: impl Iterator<Item = &'a mut HybridInt>,
    ) {
        sums.iter_mut().filter(|sum| !sum.is_zero()).for_each(|sum| *sum *= factor);
        coefficients.for_each(|coefficient| *coefficient *= factor);
    }

    /// As in Bareiss's method, the lead of one new row divides what the next one leaves.
    fn remove_content(&self, sums: &mut [HybridInt], coefficients: &mut [HybridInt]) {
        let mut content = HybridInt::ZERO;
        for entry in coefficients.iter().chain(&*sums).filter(|entry| !entry.is_zero()) {
            content = content.gcd(entry);
            if content.to_i64().is_some() {
                return;
            }
        }
        for entry in coefficients.iter_mut().chain(sums).filter(|entry| !entry.is_zero()) {
            *entry = entry.exact_quotient(&content).unwrap_or_default();
        }
    }

    fn add_rows(
        &self,
        sums: &mut [HybridInt],
        columns: &[u32],
        rows: &[(HybridInt, &[HybridInt])],
    ) {
        for (factor, row) in rows {
            columns
                .iter()
                .zip(*row)
                .for_each(|(&column, c)| sums[column as usize] += &(factor * c));
        }
    }

    fn normalize(&self, row: &mut [HybridInt]) -> Result<(), EngineError> {
        let mut content = HybridInt::ZERO;
        for coefficient in &*row {
            content = content.gcd(coefficient);
            if content == HybridInt::ONE {
                return Ok(());
            }
        }
        row.iter_mut().for_each(|c| *c = c.exact_quotient(&content).unwrap_or_default());
        Ok(())
    }
}
