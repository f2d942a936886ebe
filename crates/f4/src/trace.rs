//! Traverso's traces: the useful part of every matrix of one run, to be replayed on other
//! coefficients without pairs, hashing or rows that reduce to zero.
//!
//! A replay trusts that the omitted rows are still zero, so its result must be checked.

use multirees_kernels::LANES;
use multirees_macros::precompiled;
use multirees_rings::{Control, HybridInt, Multivariate, MultivariateRing, PrimeField, Ring};

use crate::arithmetic::{export_fractions, import_fractions};
use crate::elimination::{
    AnyField, Demand, EightPrimes, Elimination, FractionFree, PrimitiveRows, Reduction,
};
use crate::error::EngineError;
use crate::matrix::{Coefficients, Matrix, NewRow};
use crate::tuning::PARALLEL_REPLAY;

/// The primes that one replay serves.
pub const PRIMES_AT_ONCE: usize = LANES;

#[derive(Debug, Default)]
pub(crate) struct Step {
    /// Without rows if no result depends on the step. It then only keeps the numbers of its rows taken.
    matrix: Matrix,
    /// The columns of each resulting row.
    columns: Vec<Vec<u32>>,
}

/// The useful part of every matrix of one run.
#[derive(Debug, Default)]
pub struct Trace {
    pub(crate) steps: Vec<Step>,
    /// The reduction of the tails.
    pub(crate) last: Step,
    /// If the order was not the ring's, the positions of each input's terms from the leading one down.
    pub(crate) term_orders: Vec<Vec<usize>>,
}

/// The coefficients of each polynomial, the leading one first.
type Polynomials<C> = Vec<Vec<C>>;

impl Step {
    pub(crate) fn new<C>(matrix: Matrix, rows: &[NewRow<C>]) -> Self {
        Self { matrix, columns: rows.iter().map(|row| row.columns.clone()).collect() }
    }

    fn polynomials_used(&self) -> impl Iterator<Item = usize> {
        self.matrix.pivots.iter().chain(&self.matrix.rows).map(|row| row.polynomial as usize)
    }

    fn replay<A: Elimination>(
        &self,
        arithmetic: &A,
        polynomials: &Polynomials<A::Coefficient>,
        demand: Demand,
        control: &Control,
    ) -> Result<Option<Polynomials<A::Coefficient>>, EngineError> {
        if self.matrix.rows.is_empty() {
            return Ok(Some(vec![Vec::new(); self.columns.len()]));
        }
        let reduction = Reduction {
            matrix: &self.matrix,
            polynomials: Coefficients::of(polynomials),
            control,
            demand,
            rank: usize::MAX,
            seed: 0,
        };
        let rows = match arithmetic.eliminate(&reduction) {
            Err(EngineError::NotInvertible) => return Ok(None),
            result => result?.rows,
        };
        let is_same = rows.iter().map(|row| &row.columns).eq(&self.columns);
        Ok(is_same.then(|| rows.into_iter().map(|row| row.coefficients).collect()))
    }
}

impl Trace {
    /// Makes a replay give only the elements of the result at these positions, and skip the matrices that
    /// they do not depend on. Returns for each of the run's `inputs` whether a replay still reads it.
    pub fn restrict(&mut self, positions: &[usize], inputs: usize) -> Vec<bool> {
        let Step { matrix, columns } = &self.last;
        self.last = Step {
            matrix: matrix.restricted(positions.iter().map(|&i| matrix.rows[i]).collect()),
            columns: positions.iter().map(|&i| columns[i].clone()).collect(),
        };
        let count = inputs + self.steps.iter().map(|step| step.columns.len()).sum::<usize>();
        let mut is_needed = vec![false; count];
        self.last.polynomials_used().for_each(|i| is_needed[i] = true);
        for step in self.steps.iter_mut().rev() {
            let own = is_needed.split_off(is_needed.len() - step.columns.len());
            if own.contains(&true) {
                step.polynomials_used().for_each(|i| is_needed[i] = true);
            } else {
                step.matrix = Matrix::default();
            }
        }
        is_needed
    }

    /// Whether a replay outlasts the start of a thread.
    pub fn is_large(&self) -> bool {
        self.steps.iter().chain([&self.last]).map(|step| step.matrix.weight()).sum::<usize>()
            > PARALLEL_REPLAY
    }

    /// The coefficients of the result modulo several primes below 2³¹, which may be equal, from those of the inputs. `None`
    /// if the computation goes another way for one of the primes.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn replay_modulo(
        &self,
        primes: [PrimeField; PRIMES_AT_ONCE],
        inputs: Polynomials<[u32; PRIMES_AT_ONCE]>,
        control: &Control,
    ) -> Result<Option<Polynomials<[u32; PRIMES_AT_ONCE]>>, EngineError> {
        self.replay(&EightPrimes::new(primes), inputs, control)
    }

    /// The same in the arithmetic of any field.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn replay_over<K: Ring>(
        &self,
        field: &K,
        inputs: Polynomials<K::Element>,
        control: &Control,
    ) -> Result<Option<Polynomials<K::Element>>, EngineError> {
        replay_over(self, field, inputs, control)
    }

    /// The same over the fractions of `ring`, with each polynomial scaled to have no denominators.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn replay_fraction_free(
        &self,
        ring: &MultivariateRing,
        inputs: Polynomials<Multivariate>,
        control: &Control,
    ) -> Result<Option<Polynomials<Multivariate>>, EngineError> {
        self.replay(&PrimitiveRows(ring.clone()), inputs, control)
    }

    fn replay<A: Elimination>(
        &self,
        arithmetic: &A,
        mut polynomials: Polynomials<A::Coefficient>,
        control: &Control,
    ) -> Result<Option<Polynomials<A::Coefficient>>, EngineError> {
        for (input, positions) in polynomials.iter_mut().zip(&self.term_orders) {
            *input = positions.iter().map(|&i| input[i].clone()).collect();
        }
        for step in &self.steps {
            let Some(rows) = step.replay(arithmetic, &polynomials, Demand::Sources, control)?
            else {
                return Ok(None);
            };
            polynomials.extend(rows);
        }
        self.last.replay(arithmetic, &polynomials, Demand::Tails, control)
    }
}

#[precompiled]
fn replay_over<K: Ring>(
    trace: &Trace,
    field: &K,
    inputs: Polynomials<K::Element>,
    control: &Control,
) -> Result<Option<Polynomials<K::Element>>, EngineError> {
    if field.as_rationals().is_none() {
        return trace.replay(&AnyField(field.clone()), inputs, control);
    }
    let inputs = inputs.iter().map(|row| import_fractions(field, row)).collect();
    let rows = replay_over_integers(trace, inputs, control)?;
    Ok(rows.map(|rows| rows.into_iter().map(|row| export_fractions(field, row)).collect()))
}

/// Not generic, so that it is compiled here.
#[inline(never)]
fn replay_over_integers(
    trace: &Trace,
    inputs: Polynomials<HybridInt>,
    control: &Control,
) -> Result<Option<Polynomials<HybridInt>>, EngineError> {
    trace.replay(&FractionFree, inputs, control)
}

#[cfg(test)]
mod tests {
    use multirees_poly::PolyRing;
    use multirees_rings::{Random, Rationals};

    use crate::{Engine, Settings};

    use super::*;

    #[test]
    fn a_restricted_replay_gives_those_elements_of_the_exact_basis() {
        let (text, control) = ("x^2 + 3*y*z - w, y^2 - 5*x*w + z, z^2 + 7*x*y - 2", Control::new());
        let ring = PolyRing::new(Rationals, ["x", "y", "z", "w"]).unwrap();
        let modular = ring.with_coefficients(PrimeField::new(32003).unwrap()).unwrap();
        let inputs = ring.parse_list(text).unwrap();
        let mut exact = Engine::new(&ring, Settings::new(&ring), Random::new(0));
        exact.add_generators(&inputs);
        let basis = exact.finish(&control).unwrap().coefficients;

        let all = Vec::from_iter(0..basis.len());
        for positions in all.chunks(1).chain([&all[..]]) {
            let settings = Settings { records_trace: true, ..Settings::new(&modular) };
            let mut engine = Engine::new(&modular, settings, Random::new(0));
            engine.add_generators(&modular.parse_list(text).unwrap());
            let mut trace = engine.finish(&control).unwrap().trace.unwrap();
            trace.restrict(positions, inputs.len());
            let rows = inputs.iter().map(|f| f.coefficients().to_vec()).collect();
            let wanted = positions.iter().map(|&i| basis[i].clone()).collect();
            assert_eq!(trace.replay_over(&Rationals, rows, &control).unwrap(), Some(wanted));
        }
    }
}
