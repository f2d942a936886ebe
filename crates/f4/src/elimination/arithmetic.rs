//! What the reduction of one row needs of its coefficients.

use crate::error::EngineError;

/// Coefficients, and sums of their products whose reduction may be delayed.
pub(crate) trait Arithmetic: Send + Sync + 'static {
    type Coefficient: Clone + Send + Sync;
    type Sum: Clone + Send;

    /// How many products to make between two looks at the clock.
    const WORK_BETWEEN_CHECKS: usize = 1 << 16;

    fn zero(&self) -> Self::Sum;

    /// A sum that holds one coefficient.
    fn load(&self, coefficient: &Self::Coefficient) -> Self::Sum;

    /// The value of a sum unless it is zero. The sum is zero afterwards.
    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Coefficient>;

    /// How to cancel `entry` with a row that starts with `lead`: a factor for everything reduced
    /// so far, unless it is 1, and the multiple of that row to add.
    fn cancel(
        &self,
        entry: Self::Coefficient,
        lead: &Self::Coefficient,
    ) -> (Option<Self::Coefficient>, Self::Coefficient);

    /// Multiplies by a factor from [`cancel`](Self::cancel). Monic rows never ask for it.
    fn rescale<'a>(
        &self,
        _factor: &Self::Coefficient,
        _sums: &mut [Self::Sum],
        _coefficients: impl Iterator<Item = &'a mut Self::Coefficient>,
    ) where
        Self::Coefficient: 'a,
    {
    }

    /// Divides a row under reduction by a long common factor, if rows are scaled and there is one.
    fn remove_content(&self, _sums: &mut [Self::Sum], _coefficients: &mut [Self::Coefficient]) {}

    /// `sums[columns[j]] += factor * row[j]` for each `(factor, row)`.
    fn add_rows(
        &self,
        sums: &mut [Self::Sum],
        columns: &[u32],
        rows: &[(Self::Coefficient, &[Self::Coefficient])],
    );

    /// Scales a row to its canonical multiple.
    fn normalize(&self, row: &mut [Self::Coefficient]) -> Result<(), EngineError>;
}
