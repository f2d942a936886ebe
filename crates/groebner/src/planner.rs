//! The choice of a route to a reduced basis.
//!
//! F4 is at its best in reverse lexicographic orders that go by degree first. For any other order
//! it gets a small budget. If that runs out, a basis in such an order is converted: by
//! linear algebra if the quotient is a small vector space, and otherwise by F4 on the homogenised
//! basis, whose Hilbert series is then known.

use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, PrimeField, PrincipalIdealRing};

use crate::backend::{Problem, Solution, downcast};
use crate::f4::{Goal, Job, Primes, Stop};
use crate::fglm::Conversion;
use crate::modular::is_modular;
use crate::reduction::normal_forms;
use crate::variables::{adjoin, has_fast_order, move_all};
use crate::{GroebnerError, GroebnerOptions, GroebnerStrategy, buchberger};

/// The matrix entries that F4 may spend in a slow order, and the fewer where coefficients swell.
const TRIAL_ENTRIES: usize = 20_000;
const EXACT_TRIAL_ENTRIES: usize = 400;
/// The change of order by linear algebra holds dense matrices of this size.
const LARGEST_QUOTIENT: usize = 6_000;

/// Generators of an ideal, and the basis that is wanted.
#[derive(Clone)]
pub(crate) struct Request<'a, R: PrincipalIdealRing> {
    ring: &'a PolyRing<R>,
    generators: Vec<Polynomial<R>>,
    options: &'a GroebnerOptions,
    /// Only the elements without these variables are wanted. The order must eliminate them.
    pub(crate) eliminate: &'a [usize],
    /// Nonnegative weights for which the generators are homogeneous.
    pub(crate) weights: Option<Vec<u32>>,
    pub(crate) goal: Goal,
}

pub(crate) fn lead_ideal<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    basis: &[Polynomial<R>],
) -> MonomialIdeal {
    let leads = basis.iter().filter_map(Polynomial::leading_monomial);
    MonomialIdeal::new(ring.variable_count(), leads).expect("the basis belongs to the ring")
}

impl<'a, R: PrincipalIdealRing> Request<'a, R> {
    pub(crate) fn new(
        ring: &'a PolyRing<R>,
        mut generators: Vec<Polynomial<R>>,
        options: &'a GroebnerOptions,
    ) -> Self {
        generators.retain(|f| !f.is_zero());
        Self { ring, generators, options, eliminate: &[], weights: None, goal: Goal::ReducedBasis }
    }

    pub(crate) fn basis(self) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        Ok(self.solve()?.polynomials)
    }

    pub(crate) fn solve(mut self) -> Result<Solution<R>, GroebnerError> {
        self.weights =
            self.weights.take().or_else(|| Grading::positive_weights(self.ring, &self.generators));
        let mut job = self.job();
        match self.options.strategy {
            GroebnerStrategy::Buchberger => {
                let mut basis =
                    buchberger::reduced_basis(self.ring, &self.generators, self.control())?;
                basis.retain(|f| self.eliminate.iter().all(|&i| f.monomials().all(|m| m[i] == 0)));
                Ok(self.solution(basis))
            }
            GroebnerStrategy::Fglm => {
                Ok(self.by_linear_algebra(&self.in_easy_order(Goal::ReducedBasis)?.0)?)
            }
            GroebnerStrategy::F4 => Ok(self.run(&job)?),
            _ if self.suits_f4() => Ok(self.run(&job)?),
            _ => {
                let field = self.ring.coefficient_ring();
                let word_sized =
                    downcast::<PrimeField>(field).is_some() || is_modular(field, self.control());
                let trial = if word_sized { TRIAL_ENTRIES } else { EXACT_TRIAL_ENTRIES };
                let terms: usize = self.generators.iter().map(Polynomial::term_count).sum();
                job.budget = job.budget.min(trial + 2 * terms);
                match self.run(&job) {
                    Err(Stop::OverBudget) => Ok(self.by_change_of_order()?),
                    result => Ok(result?),
                }
            }
        }
    }

    fn control(&self) -> &'a Control {
        &self.options.control
    }

    pub(crate) fn job(&self) -> Job {
        let n = self.ring.variable_count();
        let mut job = Job::new(self.ring, &self.generators, Vec::new());
        let first_row = job.order_rows.first().filter(|row| row.len() == n);
        let order_weights =
            first_row.and_then(|row| row.iter().map(|&(_, w)| u32::try_from(w).ok()).collect());
        let weights = self.weights.clone().or(order_weights);
        job.sugar = weights.is_none();
        job.weights = weights.unwrap_or_else(|| vec![1; n]);
        job.budget = self.control().matrix_budget();
        Job { goal: self.goal, eliminate: self.eliminate.to_vec(), ..job }
    }

    pub(crate) fn run(&self, job: &Job) -> Result<Solution<R>, Stop> {
        Problem {
            job,
            ring: self.ring,
            inputs: &self.generators,
            basis_length: None,
            control: self.control(),
        }
        .solve()
    }

    fn solution(&self, polynomials: Vec<Polynomial<R>>) -> Solution<R> {
        Solution { leads: lead_ideal(self.ring, &polynomials), polynomials, needed: Vec::new() }
    }

    fn suits_f4(&self) -> bool {
        // Outside fields and with a weight of zero there is no Hilbert series to gain, and binomials stay cheap.
        let gains_nothing = self.weights.as_ref().is_some_and(|weights| {
            !R::IS_FIELD
                || weights.contains(&0)
                || self.generators.iter().all(|f| f.term_count() <= 2)
        });
        has_fast_order(self.ring) || gains_nothing
    }

    /// The basis in an order that suits F4, and the weights that this order goes by first.
    ///
    /// A generator with a term that is a variable of its own, as in the graph of a map, is made to
    /// lead with it. It then takes part in no pair.
    fn in_easy_order(&self, goal: Goal) -> Result<(Solution<R>, Vec<u32>), GroebnerError> {
        let n = self.ring.variable_count();
        let mut occurrences = vec![0usize; n];
        for monomial in self.generators.iter().flat_map(Polynomial::monomials) {
            occurrences
                .iter_mut()
                .zip(monomial)
                .for_each(|(count, &e)| *count += e.min(2) as usize);
        }
        let own_variable = |m: &[u32]| {
            let mut support = (0..n).filter(|&i| m[i] > 0);
            support.next().filter(|&i| occurrences[i] == 1 && support.next().is_none())
        };
        let (mut graph_weights, mut is_own) = (vec![1; n], vec![0; n]);
        for f in &self.generators {
            if let (Some(i), Some(Ok(degree))) =
                (f.monomials().find_map(own_variable), f.degree().map(u32::try_from))
            {
                (graph_weights[i], is_own[i]) = (degree, 1);
            }
        }
        let homogeneous = self.weights.clone().filter(|weights| !weights.contains(&0));
        let weights = homogeneous.clone().unwrap_or(graph_weights);
        let rows = [weights.iter().map(|&weight| weight.into()).collect(), is_own];
        let ring = self.ring.with_order(MonomialOrder::refined(rows, MonomialOrder::grevlex()))?;
        let options = self.control().into();
        let request = Request::new(&ring, move_all(&self.generators, &ring)?, &options);
        Ok((Request { goal, weights: homogeneous, ..request }.solve()?, weights))
    }

    fn by_change_of_order(&self) -> Result<Solution<R>, Stop> {
        if self.weights.is_some() {
            if let Some(solution) = self.by_proved_lifting()? {
                return Ok(solution);
            }
            let (easy, weights) = self.in_easy_order(Goal::LeadingMonomials)?;
            return self.run(&self.with_series(self.job(), &easy.leads, &weights)?);
        }
        let (easy, weights) = self.in_easy_order(Goal::ReducedBasis)?;
        let is_small = |size| size <= LARGEST_QUOTIENT.into();
        if R::IS_FIELD && easy.leads.colength_with(self.control())?.is_some_and(is_small) {
            self.by_linear_algebra(&easy)
        } else {
            self.by_homogenizing(&easy.polynomials, weights)
        }
    }

    /// Converts the exact basis of a homogeneous ideal through prime fields, and proves the result.
    ///
    /// The run that is learnt is certified, so it skips no row, and it starts from the image of a monic basis. So in
    /// each degree its ideal has the dimension of ours, and its part without the eliminated
    /// variables has no less. If the lifted elements lie in our ideal, they therefore span all of
    /// that part.
    fn by_proved_lifting(&self) -> Result<Option<Solution<R>>, Stop> {
        let (control, field) = (self.control(), self.ring.coefficient_ring());
        let applies = R::IS_FIELD && control.certify() && self.goal == Goal::ReducedBasis;
        if !applies || !is_modular(field, &Control::new()) {
            return Ok(None);
        }
        let (easy, weights) = self.in_easy_order(Goal::ReducedBasis)?;
        let Some(easy_ring) = easy.polynomials.first().map(Polynomial::ring) else {
            return Ok(None);
        };
        let generators = move_all(&easy.polynomials, self.ring)?;
        let request = Request { generators, ..self.clone() };
        let job = Job { primes: Primes::ForCandidate, ..request.job() };
        let lifted = request.run(&self.with_series(job, &easy.leads, &weights)?)?;
        let candidates = move_all(&lifted.polynomials, easy_ring)?;
        let remainders = normal_forms(easy_ring, &easy.polynomials, &candidates, control)?;
        Ok(remainders.iter().all(Polynomial::is_zero).then_some(lifted))
    }

    fn with_series(&self, job: Job, leads: &MonomialIdeal, weights: &[u32]) -> Result<Job, Stop> {
        if !R::IS_FIELD {
            return Ok(job);
        }
        let grading = Grading::weighted(weights.iter().map(|&weight| weight.into()));
        Ok(Job { numerator: Some(leads.k_polynomial_with(&grading, self.control())?), ..job })
    }

    fn by_linear_algebra(&self, easy: &Solution<R>) -> Result<Solution<R>, Stop> {
        if R::IS_FIELD { self.convert(easy) } else { Err(GroebnerError::NotAField.into()) }
    }

    fn convert(&self, easy: &Solution<R>) -> Result<Solution<R>, Stop> {
        let standard = easy.leads.standard_monomials()?;
        if standard.len() > 8 * LARGEST_QUOTIENT {
            return Err(GroebnerError::TooLarge("the quotient ring's multiplication table").into());
        }
        if easy.polynomials.is_empty() {
            return Ok(self.solution(Vec::new()));
        }
        let conversion =
            Conversion { standard, eliminated: self.eliminate, control: self.control() };
        Ok(self.solution(conversion.convert(&easy.polynomials, self.ring)?))
    }

    fn by_homogenizing(
        &self,
        easy: &[Polynomial<R>],
        mut weights: Vec<u32>,
    ) -> Result<Solution<R>, Stop> {
        let n = self.ring.variable_count();
        let order =
            MonomialOrder::block([(n, self.ring.order().clone()), (1, MonomialOrder::lex())]);
        let ring = adjoin(self.ring, "h")?.with_order(order)?;
        weights.push(1);
        let forms = move_all(easy, &ring)?
            .iter()
            .map(|f| f.homogenize_weighted(n, &weights))
            .collect::<Result<_, _>>()?;
        let leads = easy.iter().filter_map(|f| Some([f.leading_monomial()?, &[0]].concat()));
        let request = Request {
            ring: &ring,
            generators: forms,
            weights: Some(weights.clone()),
            goal: Goal::ReducedBasis,
            ..self.clone()
        };
        let job = Job { dehomogenize: Some(n), ..request.job() };
        let job = self.with_series(job, &MonomialIdeal::new(n + 1, leads)?, &weights)?;
        Ok(self.solution(move_all(&request.run(&job)?.polynomials, self.ring)?))
    }
}
