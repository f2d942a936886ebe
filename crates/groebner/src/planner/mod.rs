//! The choice of a route to a reduced basis.
//!
//! F4 is at its best in reverse lexicographic orders that go by degree first. In any other order it
//! gets a short trial, and then a [change of order](change_of_order) starts.

mod change_of_order;
mod complete_intersection;

use std::sync::Arc;

use multirees_control::{Competition, Meter, Share};
use multirees_f4::{Goal, Settings};
use multirees_macros::precompiled;
use multirees_poly::{Grading, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing};

use crate::error::{GroebnerError, verdict};
use crate::modular::Primes;
use crate::options::{GroebnerOptions, GroebnerStrategy};
use crate::specialization::has_reductions;
use crate::system::{Basis, System};
use crate::tuning::{EXACT_TRIAL_ENTRIES, TRIAL_ENTRIES};
use crate::variables::has_fast_order;
use crate::{binomial, buchberger};

/// Generators of an ideal, and the basis that is wanted.
#[derive(Clone)]
pub(crate) struct Planner<R: PrincipalIdealRing> {
    ring: PolyRing<R>,
    generators: Arc<[Polynomial<R>]>,
    options: GroebnerOptions,
    /// So many first generators are a reduced basis in the ring's order.
    pub(crate) known: usize,
    /// Only the elements without these variables are wanted. The order must eliminate them.
    pub(crate) eliminate: Vec<usize>,
    /// The generators are linear in these variables, and stand for vectors. F4 then runs in the ring's order,
    /// whatever the strategy.
    pub(crate) components: Vec<usize>,
    /// Nonnegative weights for which the generators are homogeneous.
    pub(crate) weights: Option<Vec<u32>>,
    pub(crate) goal: Goal,
    /// Whether the ideal is known to be a lattice ideal.
    pub(crate) is_lattice: bool,
}

#[precompiled]
impl<R: PrincipalIdealRing> Planner<R> {
    pub(crate) fn new(
        ring: &PolyRing<R>,
        mut generators: Vec<Polynomial<R>>,
        options: &GroebnerOptions,
    ) -> Self {
        generators.retain(|f| !f.is_zero());
        Self {
            ring: ring.clone(),
            generators: generators.into(),
            options: options.clone(),
            known: 0,
            eliminate: Vec::new(),
            components: Vec::new(),
            weights: None,
            goal: Goal::ReducedBasis,
            is_lattice: false,
        }
    }

    pub(crate) fn basis(self) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        Ok(self.solve()?.polynomials)
    }

    /// With weights for which the generators are homogeneous, if there are any.
    pub(crate) fn weighted(self) -> Self {
        let weights =
            self.weights.or_else(|| Grading::positive_weights(&self.ring, &self.generators));
        Self { weights, ..self }
    }

    #[precompiled]
    pub(crate) fn solve(self) -> Result<Basis<R>, GroebnerError> {
        let planner = self.weighted();
        match planner.options.strategy {
            _ if !planner.components.is_empty() => planner.run(&planner.settings()),
            GroebnerStrategy::Buchberger => planner.by_buchberger(),
            GroebnerStrategy::Fglm => planner.by_linear_algebra(
                &planner.in_easy_order(Goal::ReducedBasis)?.0,
                Primes::UnlessCertified,
            ),
            GroebnerStrategy::Automatic if !planner.suits_f4() => planner.after_trial(),
            _ => match planner.as_complete_intersection()? {
                Some(basis) => Ok(basis),
                None => planner.run(&planner.settings()),
            },
        }
    }

    fn control(&self) -> &Control {
        &self.options.control
    }

    /// The positive weights that the order goes by first, if it does.
    fn order_weights(&self) -> Option<Vec<u32>> {
        let n = self.ring.variable_count();
        let row =
            self.ring.order().weight_rows(n).into_iter().next().filter(|row| row.len() == n)?;
        row.into_iter().map(|(_, weight)| weight.try_into().ok()).collect()
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::graded_as(&self.ring, &self.generators);
        match self.weights.clone().or_else(|| self.order_weights()) {
            Some(weights) => settings.weights = weights,
            None => settings.sugar = true,
        }
        settings.goal = self.goal;
        settings.eliminate.clone_from(&self.eliminate);
        settings.linear_in.clone_from(&self.components);
        settings
    }

    pub(crate) fn system<'a>(&'a self, settings: &'a Settings) -> System<'a, R> {
        System {
            ring: &self.ring,
            polynomials: &self.generators,
            known: self.known,
            settings,
            control: self.control(),
        }
    }

    /// Runs F4 in the ring's order, or for differences of monomials their own algorithm.
    #[precompiled]
    pub(crate) fn run(&self, settings: &Settings) -> Result<Basis<R>, GroebnerError> {
        self.run_through(settings, Primes::UnlessCertified)
    }

    fn run_through(&self, settings: &Settings, primes: Primes) -> Result<Basis<R>, GroebnerError> {
        let system = self.system(settings);
        if self.options.strategy == GroebnerStrategy::Automatic
            && let Some(basis) = binomial::solve(&system, self.is_lattice)?
        {
            return Ok(basis);
        }
        system.solve(primes)
    }

    fn by_buchberger(&self) -> Result<Basis<R>, GroebnerError> {
        let mut basis = buchberger::reduced_basis(&self.ring, &self.generators, self.control())?;
        basis.retain(|f| self.eliminate.iter().all(|&i| f.monomials().all(|m| m[i] == 0)));
        Ok(Basis::of(&self.ring, basis))
    }

    fn suits_f4(&self) -> bool {
        // Outside fields and with a weight of zero there is no Hilbert series to gain, and binomials stay cheap.
        let gains_nothing = self.weights.as_ref().is_some_and(|weights| {
            !R::IS_FIELD
                || weights.contains(&0)
                || self.generators.iter().all(|f| f.term_count() <= 2)
        });
        has_fast_order(&self.ring)
            || gains_nothing
            || !self.eliminate.is_empty()
                && binomial::is_lattice_ideal(&self.ring, &self.generators)
    }

    fn after_trial(&self) -> Result<Basis<R>, GroebnerError> {
        let (field, control) = (self.ring.coefficient_ring(), self.control());
        let is_word_sized = field.as_prime_field().is_some()
            || field.as_galois_field().is_some()
            || !control.certify() && has_reductions(field);
        let terms: usize = self.generators.iter().map(Polynomial::term_count).sum();
        let trial =
            2 * terms as u64 + if is_word_sized { TRIAL_ENTRIES } else { EXACT_TRIAL_ENTRIES };
        let rival = self.clone();
        Competition::new(control, Meter::Work)
            .rival("basis by a change of order", Share::equal(), move || {
                verdict(rival.by_change_of_order())
            })
            .run("basis directly in a slow order", Share::trial(trial), || {
                verdict(self.run(&self.settings()))
            })
    }
}
