//! Generators and a local order, and single runs of F4 on them in the field itself.

use std::sync::Arc;

use multirees_f4::{Engine, Goal, Pause, Settings};
use multirees_macros::precompiled;
use multirees_poly::{Grading, Monomial, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, Field, Options};

use super::generators::without_units;
use super::order::TermOrder;
use crate::modular::Primes;
use crate::planner::Planner;
use crate::system::{Basis, System};
use crate::variables::{adjoin, move_all};
use crate::{GroebnerError, GroebnerStrategy};

type Result<T> = std::result::Result<T, GroebnerError>;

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
        let mut settings = self
            .order
            .apply(Settings::graded_as(&self.ring, &self.generators))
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
        Ok(self.order.ceiling(leads, &self.control)?)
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

    /// One run of F4, and the entries of its matrices. Under a ceiling it finds the leads of lower degree.
    pub(super) fn leads_under(&self, ceiling: Option<u64>) -> Result<(MonomialIdeal, usize)> {
        let mut engine = self.engine(self.settings(Goal::LeadingMonomials, ceiling));
        engine.advance(Pause::Never, &self.control)?;
        Ok((engine.leading_ideal(), engine.entries()))
    }

    /// The least ceiling under which all of these leads are found.
    pub(super) fn above(&self, leads: &MonomialIdeal) -> u64 {
        let degrees = leads.generators().iter().map(|lead| self.order.degree(lead));
        degrees.max().unwrap_or(0).saturating_add(1)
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
        planner.components.clone_from(&self.order.components);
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
