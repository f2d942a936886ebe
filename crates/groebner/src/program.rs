//! A whole operation on ideals as a chain of traces, which is recorded modulo one prime and replayed modulo
//! others.
//!
//! Each coefficient of an input or of a run's result is a wire. The operation sees the wire's number in its
//! place, as an element of the prime field, so the polynomials that it hands to the next run say where their
//! coefficients come from. Wire 1 carries 1, and the negative of a number stands for the negative value.

use std::cell::RefCell;
use std::ops::Range;

use multirees_f4::{PRIMES_AT_ONCE, Settings, Trace};
use multirees_linalg::lifting::Batch;
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, PrimeField, Residue, Ring};

use crate::error::{GroebnerError, Result};
use crate::planner::Planner;
use crate::steps::Steps;
use crate::system::{System, lead_ideal};
use crate::variables::{eliminating, move_all};
use crate::{GroebnerBasis, GroebnerOptions, Ideal};

/// A polynomial whose coefficients are the numbers of wires.
pub(crate) type Wired = Polynomial<PrimeField>;

/// The wires of a polynomial's coefficients, with their signs.
type Row = Vec<i32>;

/// The wires that carry 0 and 1.
const CONSTANTS: usize = 2;

struct Run {
    trace: Trace,
    inputs: Vec<Row>,
    /// The wires of each polynomial that it gives.
    outputs: Vec<Range<usize>>,
}

/// The steps of an operation so far.
pub(crate) struct Recorder<'a> {
    prime: PrimeField,
    options: &'a GroebnerOptions,
    /// What each wire carries modulo the prime.
    values: RefCell<Vec<Residue>>,
    runs: RefCell<Vec<Run>>,
}

/// The runs that a result depends on.
pub(crate) struct Program {
    wires: usize,
    runs: Vec<Run>,
    result: Vec<Row>,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(prime: PrimeField, options: &'a GroebnerOptions) -> Self {
        let values = RefCell::new(vec![prime.zero(), prime.one()]);
        Self { prime, options, values, runs: RefCell::default() }
    }

    /// Gives each coefficient a new wire. The inputs of the operation must come first.
    pub(crate) fn wire(&self, f: &Polynomial<PrimeField>) -> Result<Wired> {
        let mut values = self.values.borrow_mut();
        let wires = (values.len() as u64..).map(|wire| self.prime.residue(wire));
        values.extend(f.coefficients());
        if values.len() as u64 > self.prime.modulus() / 2 {
            return Err(GroebnerError::TooLarge("the bases of an operation on ideals"));
        }
        Ok(f.ring().polynomial(f.monomials().zip(wires))?)
    }

    fn signed(&self, wire: &Residue) -> i32 {
        let (number, modulus) = (wire.value() as i64, self.prime.modulus() as i64);
        (if number > modulus / 2 { number - modulus } else { number }) as i32
    }

    fn rows(&self, polynomials: &[Wired]) -> Vec<Row> {
        let row = |f: &Wired| f.coefficients().iter().map(|wire| self.signed(wire)).collect();
        polynomials.iter().map(row).collect()
    }

    /// The polynomials modulo the prime.
    fn values(&self, polynomials: &[Wired]) -> Result<Vec<Polynomial<PrimeField>>> {
        let values = self.values.borrow();
        let value = |wire: &Residue| match self.signed(wire) {
            number @ 0.. => values[number as usize],
            number => self.prime.neg(&values[-number as usize]),
        };
        polynomials.iter().map(|f| Ok(f.map_coefficients(f.ring(), value)?)).collect()
    }

    fn record(&self, system: System<'_, PrimeField>) -> Result<Vec<Wired>> {
        let (mut settings, values) = (system.settings.clone(), self.values(system.polynomials)?);
        settings.records_trace = true;
        let engine = system.with_images(system.ring, &values).engine(settings);
        let mut result = engine.finish(system.control)?;
        let (rows, mut outputs, mut wired) =
            (std::mem::take(&mut result.coefficients), Vec::new(), Vec::new());
        for f in result.polynomials(system.ring, rows, system.control)? {
            let start = self.values.borrow().len();
            outputs.push(start..start + f.term_count());
            wired.push(self.wire(&f)?);
        }
        let (trace, inputs) = (result.trace.unwrap_or_default(), self.rows(system.polynomials));
        self.runs.borrow_mut().push(Run { trace, inputs, outputs });
        Ok(wired)
    }

    /// The program for the coefficients of `result`, without the runs and rows that only served a decision.
    pub(crate) fn finish(self, result: &[Wired]) -> Program {
        let (result, wires) = (self.rows(result), self.values.borrow().len());
        let (mut is_needed, mut runs) = (vec![false; wires], Vec::new());
        result.iter().flatten().for_each(|wire| is_needed[wire.unsigned_abs() as usize] = true);
        for mut run in self.runs.into_inner().into_iter().rev() {
            let is_used = |&i: &usize| is_needed[run.outputs[i].clone()].contains(&true);
            let positions = Vec::from_iter((0..run.outputs.len()).filter(is_used));
            if positions.is_empty() {
                continue;
            }
            run.outputs = positions.iter().map(|&i| run.outputs[i].clone()).collect();
            let used = run.trace.restrict(&positions, run.inputs.len());
            for (row, is_used) in run.inputs.iter_mut().zip(used) {
                row.retain(|_| is_used);
                row.iter().for_each(|wire| is_needed[wire.unsigned_abs() as usize] = true);
            }
            runs.push(run);
        }
        runs.reverse();
        Program { wires, runs, result }
    }
}

impl Steps<PrimeField> for Recorder<'_> {
    fn options(&self) -> &GroebnerOptions {
        self.options
    }

    fn run(&self, planner: &Planner<PrimeField>, settings: &Settings) -> Result<Vec<Wired>> {
        self.record(planner.system(settings))
    }

    fn basis(&self, ideal: &Ideal<PrimeField>) -> Result<GroebnerBasis<PrimeField>> {
        ideal.cached_basis(self.options, |planner| {
            let planner = planner.weighted();
            self.run(&planner, &planner.settings())
        })
    }

    fn contains(&self, ideal: &Ideal<PrimeField>, part: &Ideal<PrimeField>) -> Result<bool> {
        let basis = GroebnerBasis::new(ideal.ambient(), self.values(&self.basis(ideal)?)?.into());
        let forms =
            basis.normal_forms_with(&self.values(part.generators())?, &self.options.control)?;
        Ok(forms.iter().all(Polynomial::is_zero))
    }

    /// Products of coefficients have no wires, so the variable is eliminated, with a known Hilbert series.
    fn substitute(&self, basis: &[Wired], form: &Wired, weights: &[u32]) -> Result<Vec<Wired>> {
        let last = weights.len() - 1;
        let ring: PolyRing<PrimeField> = eliminating(form.ring(), &[last])?;
        let difference = ring.variable(&ring.names()[last])? - form.to_ring(&ring)?;
        let generators = [vec![difference], move_all(basis, &ring)?].concat();
        let mut planner = Planner::new(&ring, generators, self.options);
        (planner.weights, planner.eliminate) = (Some(weights.to_vec()), vec![last]);
        self.run(&planner, &planner.with_series(lead_ideal(&ring, basis)))
    }
}

impl Program {
    /// Whether a replay outlasts the start of a thread.
    pub(crate) fn is_large(&self) -> bool {
        self.runs.iter().any(|run| run.trace.is_large())
    }

    /// The coefficients of the result from those of the inputs. `None` if a run goes another way for one of
    /// the primes.
    pub(crate) fn replay(
        &self,
        primes: [PrimeField; PRIMES_AT_ONCE],
        inputs: Batch<PRIMES_AT_ONCE>,
        control: &Control,
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>> {
        let mut values = vec![[0; PRIMES_AT_ONCE]; self.wires];
        values[1] = [1; PRIMES_AT_ONCE];
        values[CONSTANTS..].iter_mut().zip(inputs.iter().flatten()).for_each(|(own, c)| *own = *c);
        let moduli = primes.map(|prime| prime.modulus() as u32);
        let read = |values: &[[u32; PRIMES_AT_ONCE]], rows: &[Row]| {
            let value = |&wire: &i32| {
                let value = values[wire.unsigned_abs() as usize];
                let negative = |i: usize| (moduli[i] - value[i]) % moduli[i];
                if wire < 0 { std::array::from_fn(negative) } else { value }
            };
            rows.iter().map(|row| row.iter().map(value).collect()).collect()
        };
        for Run { trace, inputs, outputs } in &self.runs {
            let Some(rows) = trace.replay_modulo(primes, read(&values, inputs), control)? else {
                return Ok(None);
            };
            for (wires, row) in outputs.iter().zip(rows) {
                values[wires.clone()].copy_from_slice(&row);
            }
        }
        Ok(Some(read(&values, &self.result)))
    }
}
