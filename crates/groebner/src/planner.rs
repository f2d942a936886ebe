//! The choice of a route to a reduced basis.
//!
//! F4 is at its best in reverse lexicographic orders that go by degree first. In any other order it
//! gets a short trial. If it has not finished by then, a basis in such an order is converted: by
//! linear algebra if the quotient is a small vector space, and otherwise by F4 on the homogenised
//! basis, whose Hilbert series is then known.

use std::sync::Arc;

use multirees_control::{Competition, Meter, Share};
use multirees_f4::{Goal, Reducer, Settings};
use multirees_macros::precompiled;
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing};

use crate::error::{GroebnerError, verdict};
use crate::fglm::Conversion;
use crate::modular::Primes;
use crate::options::{GroebnerOptions, GroebnerStrategy};
use crate::specialization::has_reductions;
use crate::system::{Basis, System};
use crate::tuning::{
    EXACT_TRIAL_ENTRIES, LARGEST_POSSIBLE_QUOTIENT, LARGEST_QUOTIENT, TRIAL_ENTRIES,
};
use crate::variables::{adjoin, has_fast_order, move_all};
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
            weights: None,
            goal: Goal::ReducedBasis,
            is_lattice: false,
        }
    }

    pub(crate) fn basis(self) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        Ok(self.solve()?.polynomials)
    }

    #[precompiled]
    pub(crate) fn solve(self) -> Result<Basis<R>, GroebnerError> {
        let weights =
            self.weights.or_else(|| Grading::positive_weights(&self.ring, &self.generators));
        let planner = Self { weights, ..self };
        match planner.options.strategy {
            GroebnerStrategy::Buchberger => planner.by_buchberger(),
            GroebnerStrategy::Fglm => {
                planner.by_linear_algebra(&planner.in_easy_order(Goal::ReducedBasis)?.0)
            }
            GroebnerStrategy::Automatic if !planner.suits_f4() => planner.after_trial(),
            _ => planner.run(&planner.settings()),
        }
    }

    fn control(&self) -> &Control {
        &self.options.control
    }

    pub(crate) fn settings(&self) -> Settings {
        let n = self.ring.variable_count();
        let first_row =
            self.ring.order().weight_rows(n).into_iter().next().filter(|row| row.len() == n);
        let order_weights =
            first_row.and_then(|row| row.iter().map(|&(_, w)| u32::try_from(w).ok()).collect());
        let mut settings = Settings::graded_as(&self.ring, &self.generators);
        match self.weights.clone().or(order_weights) {
            Some(weights) => settings.weights = weights,
            None => settings.sugar = true,
        }
        settings.goal = self.goal;
        settings.eliminate.clone_from(&self.eliminate);
        settings
    }

    fn system<'a>(&'a self, settings: &'a Settings) -> System<'a, R> {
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
        let system = self.system(settings);
        if self.options.strategy == GroebnerStrategy::Automatic
            && let Some(basis) = binomial::solve(&system, self.is_lattice)?
        {
            return Ok(basis);
        }
        system.solve(Primes::UnlessCertified)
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

    /// The basis in an order that suits F4, and the weights that this order goes by first.
    ///
    /// A generator with a term that is a variable of its own, as in the graph of a map, is made to
    /// lead with it. It then takes part in no pair.
    fn in_easy_order(&self, goal: Goal) -> Result<(Basis<R>, Vec<u32>), GroebnerError> {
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
        for f in self.generators.iter() {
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
        let planner = Self::new(&ring, move_all(&self.generators, &ring)?, &self.control().into());
        Ok((Self { goal, weights: homogeneous, ..planner }.solve()?, weights))
    }

    fn by_change_of_order(&self) -> Result<Basis<R>, GroebnerError> {
        if self.weights.is_some() {
            if let Some(basis) = self.by_proved_lifting()? {
                return Ok(basis);
            }
            let (easy, weights) = self.in_easy_order(Goal::LeadingMonomials)?;
            return self.run(&self.with_series(&easy.leads, &weights)?);
        }
        let (easy, weights) = self.in_easy_order(Goal::ReducedBasis)?;
        let is_small = |size| size <= LARGEST_QUOTIENT.into();
        // With parameters, only a run of F4 can be learnt at one point and replayed.
        let suits_matrices =
            R::IS_FIELD && self.ring.coefficient_ring().as_function_field().is_none();
        if suits_matrices && easy.leads.colength_with(self.control())?.is_some_and(is_small) {
            self.by_linear_algebra(&easy)
        } else {
            self.by_homogenizing(&easy.polynomials, weights)
        }
    }

    /// Converts the exact basis of a homogeneous ideal through prime fields, and proves the result.
    ///
    /// The run that is learnt is certified, so it skips no row, and it starts from the image of a monic
    /// basis. So in each degree its ideal has the dimension of ours, and its part without the
    /// eliminated variables has no less. If the lifted elements lie in our ideal, they therefore span
    /// all of that part.
    fn by_proved_lifting(&self) -> Result<Option<Basis<R>>, GroebnerError> {
        let applies = R::IS_FIELD && self.control().certify() && self.goal == Goal::ReducedBasis;
        if !applies || !has_reductions(self.ring.coefficient_ring()) {
            return Ok(None);
        }
        let (easy, weights) = self.in_easy_order(Goal::ReducedBasis)?;
        let Some(easy_ring) = easy.polynomials.first().map(|f| f.ring().clone()) else {
            return Ok(None);
        };
        let planner = Self {
            generators: move_all(&easy.polynomials, &self.ring)?.into(),
            known: 0,
            ..self.clone()
        };
        let lifted = planner
            .system(&planner.with_series(&easy.leads, &weights)?)
            .solve(Primes::ForCandidate)?;
        let candidates = move_all(&lifted.polynomials, &easy_ring)?;
        let remainders = Reducer::new(&easy_ring, easy.polynomials.into())
            .normal_forms(&candidates, self.control())?;
        Ok(remainders.iter().all(Polynomial::is_zero).then_some(lifted))
    }

    /// The settings, with the Hilbert series of the ideal `leads` where F4 can use one.
    fn with_series(
        &self,
        leads: &MonomialIdeal,
        weights: &[u32],
    ) -> Result<Settings, GroebnerError> {
        let mut settings = self.settings();
        if R::IS_FIELD {
            let grading = Grading::weighted(weights.iter().map(|&weight| weight.into()));
            settings.numerator = Some(leads.k_polynomial_with(&grading, self.control())?);
        }
        Ok(settings)
    }

    fn by_linear_algebra(&self, easy: &Basis<R>) -> Result<Basis<R>, GroebnerError> {
        if R::IS_FIELD { self.convert(easy) } else { Err(GroebnerError::NotAField) }
    }

    fn convert(&self, easy: &Basis<R>) -> Result<Basis<R>, GroebnerError> {
        let standard = easy.leads.standard_monomials()?;
        if standard.len() > LARGEST_POSSIBLE_QUOTIENT {
            return Err(GroebnerError::TooLarge("the quotient ring's multiplication table"));
        }
        if easy.polynomials.is_empty() {
            return Ok(Basis::of(&self.ring, Vec::new()));
        }
        let conversion =
            Conversion { standard, eliminated: &self.eliminate, control: self.control() };
        Ok(Basis::of(&self.ring, conversion.convert(&easy.polynomials, &self.ring)?))
    }

    fn by_homogenizing(
        &self,
        easy: &[Polynomial<R>],
        mut weights: Vec<u32>,
    ) -> Result<Basis<R>, GroebnerError> {
        let n = self.ring.variable_count();
        let order =
            MonomialOrder::block([(n, self.ring.order().clone()), (1, MonomialOrder::lex())]);
        let ring = adjoin(&self.ring, "h")?.with_order(order)?;
        weights.push(1);
        let forms = move_all(easy, &ring)?
            .iter()
            .map(|f| f.homogenize_weighted(n, &weights))
            .collect::<Result<_, _>>()?;
        let leads = easy.iter().filter_map(|f| Some([f.leading_monomial()?, &[0]].concat()));
        let planner = Self {
            eliminate: self.eliminate.clone(),
            weights: Some(weights.clone()),
            ..Self::new(&ring, forms, &self.options)
        };
        let mut settings = planner.with_series(&MonomialIdeal::new(n + 1, leads)?, &weights)?;
        settings.dehomogenize = Some(n);
        Ok(Basis::of(&self.ring, move_all(&planner.run(&settings)?.polynomials, &self.ring)?))
    }
}
