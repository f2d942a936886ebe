//! The linear algebra of F4 over a field, for each kind of coefficient.

mod arithmetic;
mod blocks;
mod cost_model;
mod eliminator;
mod exact;
mod lanes;
mod modular;
mod parametric;
mod reduction;
mod sparse;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use exact::{AnyField, FractionFree};
pub(crate) use modular::{EightPrimes, LargePrime, SmallPrime};
use multirees_rings::{Random, Ring};
pub(crate) use parametric::PrimitiveRows;
use reduction::vanishing_draws;
pub(crate) use reduction::{Demand, Echelon, Reduction};

use crate::error::EngineError;
use crate::tuning::FEW_ROWS_FOR_LARGE_PRIMES;

/// An arithmetic with its choice of an algorithm for a matrix.
pub(crate) trait Elimination: Arithmetic + Sized {
    fn eliminate(
        &self,
        reduction: &Reduction<'_, Self::Coefficient>,
    ) -> Result<Echelon<Self::Coefficient>, EngineError> {
        sparse::eliminate(self, reduction)
    }
}

impl<K: Ring> Elimination for AnyField<K> {}

impl Elimination for FractionFree {}

impl Elimination for PrimitiveRows {}

impl Elimination for EightPrimes {}

impl Elimination for SmallPrime {
    fn eliminate(&self, reduction: &Reduction<'_, u32>) -> Result<Echelon<u32>, EngineError> {
        let matrix = reduction.matrix;
        if matrix.rows.len() > 2 && !matrix.pivots.is_empty() && matrix.is_dense() {
            lanes::eliminate(self, reduction)
        } else {
            sparse::eliminate(self, reduction)
        }
    }
}

impl Elimination for LargePrime {
    fn eliminate(&self, reduction: &Reduction<'_, u64>) -> Result<Echelon<u64>, EngineError> {
        let (p, matrix) = (self.0.modulus(), reduction.matrix);
        let may_skip_rows = reduction.demand == Demand::Span && !reduction.control.certify();
        if may_skip_rows && matrix.rows.len() > FEW_ROWS_FOR_LARGE_PRIMES && matrix.is_dense() {
            let draw = |random: &mut Random| random.below(p);
            sparse::eliminate_combinations(self, reduction, vanishing_draws(p), draw)
        } else {
            sparse::eliminate(self, reduction)
        }
    }
}
