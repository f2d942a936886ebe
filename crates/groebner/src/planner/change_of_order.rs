//! From a basis in an order that suits F4 to one in any order: by linear algebra if the quotient is a small
//! vector space, and otherwise by F4 on the homogenised basis, whose Hilbert series is then known.
//!
//! Over an infinite field a proof need not do that exactly. Let the first basis be exact and monic, and let G
//! have the monomials of the new basis of its image over a finite field. If G lies in the ideal, it is the new
//! basis: any other element could be reduced by G, and then be scaled to have a nonzero image, none of whose
//! monomials is a multiple of a lead.

use multirees_f4::{Goal, Reducer, Settings};
use multirees_poly::{MonomialIdeal, MonomialOrder, Polynomial};
use multirees_rings::PrincipalIdealRing;

use super::Planner;
use crate::error::GroebnerError;
use crate::fglm::Conversion;
use crate::modular::Primes;
use crate::specialization::has_reductions;
use crate::system::Basis;
use crate::tuning::{LARGEST_POSSIBLE_QUOTIENT, LARGEST_QUOTIENT};
use crate::variables::{adjoin, move_all};

impl<R: PrincipalIdealRing> Planner<R> {
    /// The basis in an order that suits F4, and the weights that this order goes by first.
    ///
    /// A generator with a term that is a variable of its own, as in the graph of a map, is made to
    /// lead with it. It then takes part in no pair.
    pub(super) fn in_easy_order(&self, goal: Goal) -> Result<(Basis<R>, Vec<u32>), GroebnerError> {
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

    pub(super) fn by_change_of_order(&self) -> Result<Basis<R>, GroebnerError> {
        let field = self.ring.coefficient_ring();
        let proves = R::IS_FIELD
            && self.control().certify()
            && self.goal == Goal::ReducedBasis
            && has_reductions(field);
        if self.weights.is_some() && !proves {
            let (easy, _) = self.in_easy_order(Goal::LeadingMonomials)?;
            return self.run(&self.with_series(easy.leads));
        }
        let (easy, weights) = self.in_easy_order(Goal::ReducedBasis)?;
        if proves && let Some(easy_ring) = easy.polynomials.first().map(Polynomial::ring) {
            let candidate = self.change_order(&easy, &weights, Primes::ForCandidate)?;
            let remainders = Reducer::new(easy_ring, easy.polynomials[..].into())
                .normal_forms(&move_all(&candidate.polynomials, easy_ring)?, self.control())?;
            if remainders.iter().all(Polynomial::is_zero) {
                return Ok(candidate);
            }
        }
        self.change_order(&easy, &weights, Primes::UnlessCertified)
    }

    fn change_order(
        &self,
        easy: &Basis<R>,
        weights: &[u32],
        primes: Primes,
    ) -> Result<Basis<R>, GroebnerError> {
        if self.weights.is_some() {
            let generators = move_all(&easy.polynomials, &self.ring)?.into();
            let planner = Self { generators, known: 0, ..self.clone() };
            return planner.run_through(&planner.with_series(easy.leads.clone()), primes);
        }
        let is_small = |size| size <= LARGEST_QUOTIENT.into();
        // With parameters, only a run of F4 can be learnt at one point and replayed.
        let suits_matrices =
            R::IS_FIELD && self.ring.coefficient_ring().as_function_field().is_none();
        if suits_matrices && easy.leads.colength_with(self.control())?.is_some_and(is_small) {
            self.by_linear_algebra(easy, primes)
        } else {
            self.by_homogenizing(&easy.polynomials, weights.to_vec(), primes)
        }
    }

    /// The settings, with the Hilbert series of the ideal `leads` where F4 can use one.
    pub(crate) fn with_series(&self, leads: MonomialIdeal) -> Settings {
        let settings = self.settings();
        if R::IS_FIELD {
            settings.with_known_leads(leads, &self.ring, &self.generators)
        } else {
            settings
        }
    }

    pub(super) fn by_linear_algebra(
        &self,
        easy: &Basis<R>,
        primes: Primes,
    ) -> Result<Basis<R>, GroebnerError> {
        if R::IS_FIELD { self.convert(easy, primes) } else { Err(GroebnerError::NotAField) }
    }

    fn convert(&self, easy: &Basis<R>, primes: Primes) -> Result<Basis<R>, GroebnerError> {
        let standard = easy.leads.standard_monomials()?;
        if standard.len() > LARGEST_POSSIBLE_QUOTIENT {
            return Err(GroebnerError::TooLarge("the quotient ring's multiplication table"));
        }
        if easy.polynomials.is_empty() {
            return Ok(Basis::of(&self.ring, Vec::new()));
        }
        let conversion =
            Conversion { standard, eliminated: &self.eliminate, primes, control: self.control() };
        Ok(Basis::of(&self.ring, conversion.convert(&easy.polynomials, &self.ring)?))
    }

    fn by_homogenizing(
        &self,
        easy: &[Polynomial<R>],
        mut weights: Vec<u32>,
        primes: Primes,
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
        let mut settings = planner.with_series(MonomialIdeal::new(n + 1, leads)?);
        settings.dehomogenize = Some(n);
        Ok(Basis::of(
            &self.ring,
            move_all(&planner.run_through(&settings, primes)?.polynomials, &self.ring)?,
        ))
    }
}
