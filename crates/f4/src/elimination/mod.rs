//! The linear algebra of F4 over a field, for each kind of coefficient.

mod arithmetic;
mod blocks;
mod cost_model;
mod eliminator;
mod exact;
mod lanes;
mod lifted;
mod modular;
mod on_demand;
mod parametric;
mod reduction;
mod sparse;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use exact::{AnyField, FractionFree};
pub(crate) use modular::{EightPrimes, LargePrime, SmallPrime};
use multirees_rings::{HybridInt, Random, Ring};
use on_demand::Remainders;
pub(crate) use on_demand::{Multiples, Workspace};
pub(crate) use parametric::PrimitiveRows;
use reduction::vanishing_draws;
pub(crate) use reduction::{Demand, Echelon, Reduction};

use crate::error::EngineError;
use crate::tuning::FEW_ROWS_FOR_LARGE_PRIMES;

/// An arithmetic with its choice of an algorithm for a matrix.
pub(crate) trait Elimination: Arithmetic + Sized {
    const REDUCES_ON_DEMAND: bool = false;

    /// The remainders [without a matrix](on_demand), if they can be had so.
    fn reduce_on_demand(
        &self,
        _multiples: &Multiples<'_, Self::Coefficient>,
        _space: &mut Workspace,
    ) -> Result<Option<Remainders<Self::Coefficient>>, EngineError> {
        Ok(None)
    }

    fn eliminate(
        &self,
        reduction: &Reduction<'_, Self::Coefficient>,
    ) -> Result<Echelon<Self::Coefficient>, EngineError> {
        sparse::eliminate(self, reduction)
    }
}

impl<K: Ring> Elimination for AnyField<K> {}

impl Elimination for FractionFree {
    fn eliminate(
        &self,
        reduction: &Reduction<'_, HybridInt>,
    ) -> Result<Echelon<HybridInt>, EngineError> {
        lifted::eliminate(reduction)
    }
}

impl Elimination for PrimitiveRows {}

impl Elimination for EightPrimes {}

impl Elimination for SmallPrime {
    const REDUCES_ON_DEMAND: bool = true;

    fn reduce_on_demand(
        &self,
        multiples: &Multiples<'_, u32>,
        space: &mut Workspace,
    ) -> Result<Option<Remainders<u32>>, EngineError> {
        on_demand::reduce(self, multiples, space)
    }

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
