//! Solving over Q, K(t) and number fields through their reductions to prime fields.
//!
//! One run modulo a random prime is recorded as a trace. Over Q the trace is replayed for many
//! primes and the coefficients are reconstructed; over other fields it is replayed once, exactly.
//! The result is accepted only if it reduces to the result of a whole new run at an independent
//! prime. So an unlucky prime costs time, and a wrong answer takes two that fail in the same way.

use multirees_linalg::lifting::{interleave, lift};
use multirees_linalg::vector::LANES;
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{
    BigRational, Control, PrimeField, Random, Rationals, Ring, Specialization, modular_consensus,
};

use crate::backend::{Problem, Solution, cast, downcast, run_in_words};
use crate::elimination::{AnyField, EightPrimes};
use crate::f4::{Goal, Job, Outcome, Primes, Stop, Trace};

/// After so many unlucky draws the field's own arithmetic takes over.
pub(crate) const ATTEMPTS: usize = 8;

/// A run with fewer matrix entries is over before another thread could join.
const SHORT_RUN: usize = 1 << 14;
/// From so many terms on, several threads compare a result with its witness.
const PARALLEL_TERMS: usize = 1 << 12;

pub(crate) type Image = (PolyRing<PrimeField>, Vec<Polynomial<PrimeField>>);

/// The images of `polynomials`, unless a coefficient has a zero or a pole.
pub(crate) fn image<K: Ring>(
    ring: &PolyRing<K>,
    polynomials: &[Polynomial<K>],
    map: &Specialization<K::Element>,
) -> Option<Image> {
    let target = ring.with_coefficients(map.target()).ok()?;
    let images = polynomials.iter().map(|f| f.specialize(map, &target)).collect::<Option<_>>()?;
    Some((target, images))
}

/// Whether computations over `field` go through prime fields.
pub(crate) fn is_modular<K: Ring>(field: &K, control: &Control) -> bool {
    !control.certify()
        && downcast::<PrimeField>(field).is_none()
        && field.specialization(&mut Random::new(0)).is_some()
}

/// Whether `compute` on a fresh image of `inputs` gives the image of `result`.
pub(crate) fn confirms<K: Ring>(
    ring: &PolyRing<K>,
    inputs: &[Polynomial<K>],
    result: &[Polynomial<K>],
    random: &mut Random,
    compute: impl Fn(&Image) -> Result<Vec<Polynomial<PrimeField>>, Stop>,
) -> Result<bool, Stop> {
    let maps = std::iter::from_fn(|| ring.coefficient_ring().specialization(random));
    let mut usable = maps
        .take(ATTEMPTS)
        .filter_map(|map| image(ring, inputs, &map).zip(image(ring, result, &map)));
    usable.next().map_or(Ok(false), |(inputs, (_, expected))| Ok(compute(&inputs)? == expected))
}

impl<K: Ring> Problem<'_, K> {
    pub(crate) fn solve_over_field(&self) -> Result<Solution<K>, Stop> {
        let solution = if self.over::<PrimeField>().is_some() {
            None
        } else if self.has_pure_binomials() {
            Some(self.solve_binomial()?)
        } else if self.control.certify() && self.job.primes != Primes::ForCandidate {
            None
        } else if self.job.goal == Goal::ReducedBasis {
            self.solve_by_trace()?
        } else {
            self.solve_by_consensus()?
        };
        solution.map_or_else(|| self.solve_exactly(), Ok)
    }

    fn solve_image(&self, (ring, inputs): &Image) -> Result<Solution<PrimeField>, Stop> {
        self.with_inputs(ring, inputs).solve_exactly()
    }

    fn has_pure_binomials(&self) -> bool {
        let field = self.ring.coefficient_ring();
        self.inputs.iter().all(|f| match f.coefficients() {
            [a, b] => field.is_zero(&field.add(a, b)),
            coefficients => coefficients.len() == 1,
        })
    }

    /// Monomials and differences of two stay so in Buchberger's algorithm, which takes the same
    /// steps over every field. So any one prime field gives the answer, with proof.
    fn solve_binomial(&self) -> Result<Solution<K>, Stop> {
        fn with_signs<R: Ring, S: Ring>(
            ring: &PolyRing<S>,
            polynomials: &[Polynomial<R>],
        ) -> Result<Vec<Polynomial<S>>, Stop> {
            let signs = [1, -1].map(|sign| ring.coefficient_ring().small_integer(sign));
            let convert = |f: &Polynomial<R>| ring.polynomial(f.monomials().zip(signs.clone()));
            Ok(polynomials.iter().map(convert).collect::<Result<_, _>>()?)
        }
        let ring = self
            .ring
            .with_coefficients(PrimeField::new(3).map_err(multirees_poly::PolyError::from)?)?;
        let inputs = with_signs(&ring, self.inputs)?;
        let Solution { polynomials, leads, needed } = self.solve_image(&(ring, inputs))?;
        Ok(Solution { polynomials: with_signs(self.ring, &polynomials)?, leads, needed })
    }

    fn solve_by_consensus(&self) -> Result<Option<Solution<K>>, Stop> {
        let agreed =
            modular_consensus(self.ring.coefficient_ring(), self.inputs, self.control, |map| {
                let solution =
                    image(self.ring, self.inputs, map).map(|image| self.solve_image(&image));
                Ok::<_, Stop>(
                    solution.transpose()?.map(|solution| (solution.leads, solution.needed)),
                )
            })?;
        Ok(agreed.map(|(leads, needed)| Solution { polynomials: Vec::new(), leads, needed }))
    }

    fn solve_by_trace(&self) -> Result<Option<Solution<K>>, Stop> {
        let (field, mut random) = (self.ring.coefficient_ring(), self.control.random(self.inputs));
        for _ in 0..ATTEMPTS {
            let Some(map) = field.specialization(&mut random) else { break };
            if let Some(solution) = self.learn_and_replay(&map, &mut random)? {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }

    /// Runs modulo two primes, the first time with a trace, and side by side if that pays.
    fn run_twice(
        &self,
        maps: [&Specialization<K::Element>; 2],
    ) -> Result<[Option<Outcome<u32>>; 2], Stop> {
        let run = |job: &Job, index: usize| match image(self.ring, self.inputs, maps[index]) {
            None => Ok(None),
            Some((ring, inputs)) => {
                self.control.record(|counts| counts.primes += 1);
                run_in_words(&Problem { job, ..self.with_inputs(&ring, &inputs) }, index == 0)
            }
        };
        if self.job.primes == Primes::ForCandidate {
            return Ok([run(self.job, 0)?, None]);
        }
        if self.control.idle_threads() == 0 || self.job.budget <= SHORT_RUN {
            return Ok([run(self.job, 0)?, run(self.job, 1)?]);
        }
        match run(&Job { budget: SHORT_RUN, ..self.job.clone() }, 0) {
            Err(Stop::OverBudget) => {}
            learnt => return Ok([learnt?, run(self.job, 1)?]),
        }
        let (learnt, witness) = self.control.join(|| run(self.job, 0), || run(self.job, 1));
        Ok([learnt?, witness?])
    }

    /// `None` if `map` or the confirming draw is unlucky.
    fn learn_and_replay(
        &self,
        map: &Specialization<K::Element>,
        random: &mut Random,
    ) -> Result<Option<Solution<K>>, Stop> {
        let Some(second) = self.ring.coefficient_ring().specialization(random) else {
            return Ok(None);
        };
        let [Some(mut learnt), witness] = self.run_twice([map, &second])? else { return Ok(None) };
        let trace = learnt.trace.take().unwrap_or_default();
        let coefficients = match self.over::<Rationals>() {
            Some(problem) => replay_for_many_primes(&problem, &trace, random)?.map(cast),
            None => {
                let inputs = self.inputs.iter().map(|f| f.coefficients().to_vec()).collect();
                trace.replay(&AnyField(self.ring.coefficient_ring()), inputs, self.control)?
            }
        };
        drop(trace);
        let Some(coefficients) = coefficients else { return Ok(None) };
        let witnessed = witness.is_some_and(|witness| {
            witness.has_shapes_of(&learnt)
                && reduces_to(&coefficients, &second, &witness.coefficients, self.control)
        });
        let polynomials =
            learnt.polynomials(self.ring, coefficients, |row| row, false, self.control)?;
        // The witness may be the unlucky one, and another is cheaper than starting again.
        let confirmed = witnessed
            || self.job.primes == Primes::ForCandidate
            || confirms(self.ring, self.inputs, &polynomials, random, |image| {
                Ok(self.solve_image(image)?.polynomials)
            })?;
        Ok(confirmed.then_some(Solution {
            polynomials,
            leads: learnt.leads,
            needed: learnt.needed,
        }))
    }
}

/// Whether `map` takes these rows to those words.
fn reduces_to<E: Sync>(
    rows: &[Vec<E>],
    map: &Specialization<E>,
    words: &[Vec<u32>],
    control: &Control,
) -> bool {
    let agrees = |(row, words): (&Vec<E>, &Vec<u32>)| {
        let images = row.iter().map(|c| map.apply(c).map(|image| image.value()));
        images.eq(words.iter().map(|&word| Some(word.into())))
    };
    let control = control.parallel_if(rows.iter().map(Vec::len).sum::<usize>() > PARALLEL_TERMS);
    rows.len() == words.len()
        && !control.map(rows.iter().zip(words).collect(), agrees).contains(&false)
}

fn replay_for_many_primes(
    problem: &Problem<'_, Rationals>,
    trace: &Trace,
    random: &mut Random,
) -> Result<Option<Vec<Vec<BigRational>>>, Stop> {
    lift(random, &problem.control.parallel_if(trace.is_large()), |fields: [PrimeField; LANES]| {
        let reduce = |f: &Polynomial<Rationals>| {
            interleave(f.term_count(), |lane, term| fields[lane].rational(&f.coefficients()[term]))
        };
        let Some(inputs) = problem.inputs.iter().map(reduce).collect() else { return Ok(None) };
        trace.replay(&EightPrimes::new(fields), inputs, problem.control)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs one attempt whose trace is learnt modulo `p`.
    fn attempt(p: u64, generators: &str) -> Option<String> {
        let ring = PolyRing::new(Rationals, ["x", "y", "z"]).unwrap();
        let inputs = &ring.parse_list(generators).unwrap();
        let (job, control) = (&Job::new(&ring, inputs, vec![1; 3]), &Control::new());
        let field = PrimeField::new(p).unwrap();
        let map = Specialization::new(field, move |a| field.rational(a));
        let problem = Problem { job, ring: &ring, inputs, basis_length: None, control };
        let solution = problem.learn_and_replay(&map, &mut Random::new(1)).unwrap();
        solution.map(|solution| format!("{:?}", solution.polynomials))
    }

    #[test]
    fn a_trace_from_an_unlucky_prime_is_rejected() {
        for (generators, basis) in [
            ("x*y - 1, x*y - 102", "[1]"),
            ("x + y + z, x + 102*y + 2*z", "[y + 1/101*z, x + 100/101*z]"),
            ("x + y + z, x + 2*y + 102*z", "[y + 101*z, x - 100*z]"),
            ("101*x + y", "[x + 1/101*y]"),
        ] {
            assert_eq!(attempt(101, generators), None, "{generators}");
            assert_eq!(attempt(103, generators).as_deref(), Some(basis));
        }
    }
}
