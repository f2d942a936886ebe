//! The routes to the leading monomials and the elements of a standard basis, in the field itself.
//!
//! Homogeneous input needs only a Gröbner basis. Otherwise F4 runs with ecarts, as in Mora's algorithm.
//! That is slow to find the highest corner if high terms are many, so where the origin may be an isolated
//! zero it competes with runs under ever higher ceilings. The leads below a ceiling are leads of the
//! ideal, and if they hold every monomial of one degree, nothing is missing (Nakayama's lemma).

use std::sync::Arc;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_f4::{Engine, Goal, Pause, Settings, ceiling_of};
use multirees_macros::precompiled;
use multirees_poly::{Grading, Monomial, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, Field, GaloisSpecialization, Limit, Options, Specialization};

use super::generators::{has_evident_curve, without_units};
use super::order::TermOrder;
use crate::modular::Primes;
use crate::planner::Planner;
use crate::specialization::{FiniteMap, Image, has_reductions};
use crate::system::{Basis, System};
use crate::tuning::{ECART_HEAD_START, ECART_PARTS};
use crate::variables::{adjoin, move_all};
use crate::{GroebnerError, GroebnerStrategy};

type Result<T> = std::result::Result<T, GroebnerError>;

/// A route that meets a size limit leaves the work to the others.
pub(super) fn verdict<T>(result: Result<T>) -> Verdict<Result<T>> {
    match result.as_ref().err().and_then(GroebnerError::limit) {
        Some(Limit::TooLarge(_)) => Verdict::Withdrawn(result),
        _ => Verdict::Decided(result),
    }
}

/// Nonzero generators of an ideal, and the order in which a standard basis is wanted.
#[derive(Clone)]
pub(super) struct LocalSystem<K: Field> {
    pub(super) ring: PolyRing<K>,
    pub(super) generators: Arc<[Polynomial<K>]>,
    pub(super) order: TermOrder,
    pub(super) control: Control,
}

#[precompiled]
impl<K: Field> LocalSystem<K> {
    /// The same ideal of the localised ring, with simpler generators.
    pub(super) fn simplified(&self) -> Result<Self> {
        if !self.order.is_local {
            return Ok(self.clone());
        }
        Ok(Self { generators: without_units(&self.ring, &self.generators)?.into(), ..self.clone() })
    }

    pub(super) fn settings(&self, goal: Goal, ceiling: Option<u64>) -> Settings {
        let mut settings = Settings::graded_as(&self.ring, &self.generators)
            .in_local_order(&self.order.order, &self.order.weights)
            .with_ceiling(ceiling);
        settings.goal = goal;
        settings
    }

    fn system<'a>(&'a self, settings: &'a Settings) -> System<'a, K> {
        let (ring, control) = (&self.ring, &self.control);
        System { ring, polynomials: &self.generators, known: 0, settings, control }
    }

    fn engine(&self, settings: Settings) -> Engine<K> {
        self.system(&settings).engine(settings.clone())
    }

    pub(super) fn leads_of(&self, polynomials: &[Polynomial<K>]) -> Result<MonomialIdeal> {
        let leads = polynomials.iter().map(|f| self.order.lead(f).0);
        Ok(MonomialIdeal::new(self.ring.variable_count(), leads)?)
    }

    /// The degree from which on all monomials lie in `leads`, if the order can make use of it.
    pub(super) fn ceiling(&self, leads: &MonomialIdeal) -> Result<Option<u64>> {
        if !self.order.goes_by_degree {
            return Ok(None);
        }
        Ok(ceiling_of(leads, &self.order.weights, &self.control)?)
    }

    /// Whether the generators are a standard basis by their leads alone: these are coprime or include 1,
    /// or nothing else is there.
    pub(super) fn is_evident_basis(&self) -> bool {
        let leads = Vec::from_iter(self.generators.iter().map(|f| self.order.lead(f).0));
        let is_shared = |i: usize| leads.iter().filter(|lead| lead[i] > 0).count() > 1;
        !(0..self.ring.variable_count()).any(is_shared)
            || leads.iter().any(|lead| lead.iter().all(|&exponent| exponent == 0))
            || self.generators.iter().all(|f| f.term_count() == 1)
    }

    pub(super) fn homogeneous_weights(&self) -> Option<Vec<u32>> {
        Grading::positive_weights(&self.ring, &self.generators)
    }

    /// The leading ideal.
    #[precompiled]
    pub(super) fn leads(&self) -> Result<MonomialIdeal> {
        if self.is_evident_basis() {
            return self.leads_of(&self.generators);
        } else if self.homogeneous_weights().is_some() {
            return Ok(self.by_lazard(Goal::LeadingMonomials)?.leads);
        } else if let Some(leads) = self.leads_of_regular_forms()? {
            return Ok(leads);
        } else if !self.order.goes_by_degree || has_evident_curve(&self.ring, &self.generators) {
            return self.leads_under(None);
        } else if has_reductions(self.ring.coefficient_ring()) {
            return self.leads_after_prime();
        }
        let (rival, share) = (self.clone(), Share::one_in(ECART_PARTS));
        Competition::new(&self.control, Meter::Work)
            .rival("standard basis under rising ceilings", Share::equal(), move || {
                verdict(rival.leads_under_rising_ceilings(rival.first_ceiling()))
            })
            .run("standard basis with ecarts", share.with_head_start(ECART_HEAD_START), || {
                verdict(self.leads_under(None))
            })
    }

    /// One run of F4. Under a ceiling it finds the leads of lower degree.
    pub(super) fn leads_under(&self, ceiling: Option<u64>) -> Result<MonomialIdeal> {
        let mut engine = self.engine(self.settings(Goal::LeadingMonomials, ceiling));
        engine.advance(Pause::Never, &self.control)?;
        Ok(engine.leading_ideal())
    }

    /// The ceiling that suffices if the lowest forms of the first generators are a regular sequence.
    fn first_ceiling(&self) -> u64 {
        let degree = |f| self.order.degree(self.order.lead(f).0);
        let mut degrees = Vec::from_iter(self.generators.iter().map(degree));
        degrees.sort_unstable();
        let weights = || self.order.weights.iter().map(|&weight| u64::from(weight));
        let sum = degrees.into_iter().take(weights().len()).fold(0, u64::saturating_add);
        sum.saturating_sub(weights().sum()).saturating_add(1 + weights().max().unwrap_or(0))
    }

    /// It ends only if the origin is an isolated zero.
    fn leads_under_rising_ceilings(&self, mut ceiling: u64) -> Result<MonomialIdeal> {
        loop {
            self.control.report("standard basis: ceiling", ceiling);
            // A run without a matrix must count too, or its rival would never get a turn.
            self.control.spend(ECART_HEAD_START)?;
            let leads = self.leads_under(Some(ceiling))?;
            let found = self.ceiling(&leads)?;
            if found.is_some_and(|found| found <= ceiling) {
                return Ok(leads);
            } else if ceiling > u32::MAX.into() {
                return Err(GroebnerError::TooLarge("the degree of the highest corner"));
            }
            // Each step about triples the monomials below the ceiling.
            let step = ceiling.div_ceil(self.ring.variable_count().max(2) as u64);
            ceiling = found.unwrap_or(u64::MAX).min(ceiling + step);
        }
    }

    /// Where coefficients swell, the corner is sought modulo a prime (Greuel, Pfister and Schönemann,
    /// "Using semicontinuity for standard bases computations"). It is only a hint: the exact run finds
    /// its own.
    fn leads_after_prime(&self) -> Result<MonomialIdeal> {
        let (field, random) =
            (self.ring.coefficient_ring(), &mut self.control.random(&*self.generators));
        let image = Specialization::draw(field, random)
            .and_then(|map| map.image(&self.ring, &self.generators));
        let leads = if let Some(image) = image {
            self.over(image).leads()?
        } else if let Some(image) = GaloisSpecialization::draw(field, random)
            .and_then(|map| map.image(&self.ring, &self.generators))
        {
            self.over(image).leads()?
        } else {
            return self.leads_under(None);
        };
        // A finite colength modulo a prime bounds the colength here, so the ceilings come to an end.
        match self.ceiling(&leads)? {
            Some(ceiling) => self.leads_under_rising_ceilings(ceiling.max(self.above(&leads))),
            None => self.leads_under(None),
        }
    }

    /// The same question about the image of the generators over another field.
    fn over<F: Field>(&self, (ring, images): Image<F>) -> LocalSystem<F> {
        let (order, control) = (self.order.clone(), self.control.clone());
        LocalSystem { ring, generators: images.into(), order, control }
    }

    /// The least ceiling under which all of these leads are found.
    pub(super) fn above(&self, leads: &MonomialIdeal) -> u64 {
        let degrees = leads.generators().iter().map(|lead| self.order.degree(lead));
        degrees.max().unwrap_or(0).saturating_add(1)
    }

    /// If the lowest forms of the generators are a regular sequence, they generate those of the ideal
    /// (Valabrega and Valla), and the tails play no part.
    fn leads_of_regular_forms(&self) -> Result<Option<MonomialIdeal>> {
        let (n, count) = (self.ring.variable_count(), self.generators.len());
        if !self.order.goes_by_degree || count >= n {
            return Ok(None);
        }
        let forms = self.generators.iter().map(|f| self.order.lowest_form(f)).collect();
        let leads = Self { generators: forms, ..self.clone() }.leads()?;
        Ok((leads.dimension_with(&self.control)? == Some(n - count)).then_some(leads))
    }

    /// Lazard's method: a Gröbner basis of the homogenised generators, in which the local order decides
    /// among the terms of one degree, is a standard basis once the new variable is 1.
    #[precompiled]
    pub(super) fn by_lazard(&self, goal: Goal) -> Result<Basis<K>> {
        let n = self.ring.variable_count();
        let mut weights = self.homogeneous_weights().unwrap_or_else(|| self.order.weights.clone());
        weights.push(1);
        let ties = MonomialOrder::block([(n, self.order.order.clone()), (1, MonomialOrder::lex())]);
        let order = MonomialOrder::refined([weights.iter().map(|&weight| weight.into())], ties);
        let ring = adjoin(&self.ring, "h")?.with_order(order)?;
        let mut forms = move_all(&self.generators, &ring)?;
        for f in &mut forms {
            *f = f.homogenize_weighted(n, &weights)?;
        }
        let options = Options::new(GroebnerStrategy::F4).with_control(self.control.clone());
        let mut planner = Planner::new(&ring, forms, &options);
        (planner.weights, planner.goal) = (Some(weights), goal);
        let basis = planner.solve()?;
        let affine = |f: &Polynomial<K>| {
            self.ring.polynomial(f.terms().map(|(monomial, c)| (&monomial[..n], c.clone())))
        };
        let leads = basis.leads.generators().iter().map(|lead| Monomial::from(&lead[..n]));
        Ok(Basis {
            polynomials: basis
                .polynomials
                .iter()
                .map(affine)
                .collect::<std::result::Result<_, _>>()?,
            leads: MonomialIdeal::new(n, leads)?,
            needed: Vec::new(),
        })
    }

    /// The reduced basis modulo the monomials from the ceiling on, without those monomials. It is
    /// unique, so it can be lifted from primes.
    #[precompiled]
    pub(super) fn elements_under(&self, ceiling: u64) -> Result<Vec<Polynomial<K>>> {
        let settings = self.settings(Goal::ReducedBasis, Some(ceiling));
        Ok(self.system(&settings).solve(Primes::UnlessCertified)?.polynomials)
    }

    /// Elements of the ideal itself that have the known `leads`. Once they are there, the remaining pairs
    /// can only reduce to zero, which is most of the work.
    #[precompiled]
    pub(super) fn elements_with(&self, leads: &MonomialIdeal) -> Result<Vec<Polynomial<K>>> {
        if self.leads_of(&self.generators)? == *leads {
            return Ok(self.generators.to_vec());
        } else if self.homogeneous_weights().is_some() {
            return Ok(self.by_lazard(Goal::ReducedBasis)?.polynomials);
        }
        let mut settings = self.settings(Goal::ReducedBasis, None);
        settings.seeks_corner = false;
        let mut engine = self.engine(settings);
        while engine.leading_ideal() != *leads
            && !engine.advance(Pause::AfterEntries(0), &self.control)?
        {}
        let mut result = engine.finish_now(&self.control)?;
        let rows = std::mem::take(&mut result.coefficients);
        Ok(result.polynomials(&self.ring, rows, &self.control)?)
    }
}
