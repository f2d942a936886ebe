//! The routes to the leading monomials of a standard basis, in the field itself.
//!
//! Homogeneous input needs only a Gröbner basis. Otherwise F4 runs with ecarts, as in Mora's algorithm.
//! That is slow if high terms are many, so it competes with runs under ever higher ceilings. The leads
//! below a ceiling are leads of the ideal. Nothing is missing if they hold every monomial of one degree
//! (Nakayama's lemma), or if [syzygies](super::artin_rees) say so.

use multirees_control::{Competition, Meter, Share};
use multirees_f4::Goal;
use multirees_macros::precompiled;
use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_rings::{Field, GaloisSpecialization, Specialization};

use super::artin_rees::{Syzygies, above_pairs};
use super::generators::has_evident_curve;
use super::system::LocalSystem;
use crate::GroebnerError;
use crate::error::verdict;
use crate::specialization::{FiniteMap, Image, has_reductions};
use crate::tuning::{ECART_HEAD_START, ECART_PARTS};

type Result<T> = std::result::Result<T, GroebnerError>;

#[precompiled]
impl<K: Field> LocalSystem<K> {
    /// The leading ideal.
    #[precompiled]
    pub(super) fn leads(&self) -> Result<MonomialIdeal> {
        if self.is_evident_basis() {
            return self.leads_of(&self.generators);
        } else if self.homogeneous_weights().is_some() {
            return Ok(self.by_lazard(Goal::LeadingMonomials)?.leads);
        } else if !self.order.goes_by_degree {
            return Ok(self.leads_under(None)?.0);
        } else if let Some(leads) = self.leads_of_regular_forms()? {
            return Ok(leads);
        } else if let Some(ceiling) = self.ceiling_of_image()? {
            return self.leads_under_rising_ceilings(ceiling);
        }
        let (rival, share) = (self.clone(), Share::one_in(ECART_PARTS));
        Competition::new(&self.control, Meter::Work)
            .rival("standard basis under rising ceilings", Share::equal(), move || {
                verdict(rival.leads_under_rising_ceilings(rival.first_ceiling()))
            })
            .run("standard basis with ecarts", share.with_head_start(ECART_HEAD_START), || {
                verdict(self.leads_under(None).map(|(leads, _)| leads))
            })
    }

    /// The ceiling that suffices if the lowest forms of the first generators are a regular sequence.
    fn first_ceiling(&self) -> u64 {
        let degree = |f| self.order.degree(self.order.lead(f).0);
        let mut degrees = Vec::from_iter(self.generators.iter().map(degree));
        degrees.sort_unstable();
        let weights = || self.order.weights.iter().map(|&weight| u64::from(weight));
        let steps = degrees.into_iter().zip(weights());
        let (sum, less) = steps.fold((0u64, 0), |(a, b), (c, d)| (a.saturating_add(c), b + d));
        sum.saturating_sub(less).saturating_add(1 + weights().max().unwrap_or(0))
    }

    fn leads_under_rising_ceilings(&self, mut ceiling: u64) -> Result<MonomialIdeal> {
        // While terms are cut off, a corner is likelier than a curve, unless one can be seen.
        let monomials = self.generators.iter().flat_map(Polynomial::monomials);
        let mut hidden_up_to = monomials.map(|m| self.order.degree(m)).max().unwrap_or(0);
        if has_evident_curve(&self.ring, &self.generators) {
            hidden_up_to = 0;
        }
        let mut syzygies = None;
        loop {
            self.control.report("standard basis: ceiling", ceiling);
            // A run without a matrix must count too, or its rival would never get a turn.
            self.control.spend(ECART_HEAD_START)?;
            let (leads, entries) = self.leads_under(Some(ceiling))?;
            let found = self.ceiling(&leads)?;
            if found.is_some_and(|found| found <= ceiling) {
                return Ok(leads);
            } else if ceiling > u32::MAX.into() {
                return Err(GroebnerError::TooLarge("the degree of a standard basis"));
            } else if found.is_none()
                && self.order.components.is_empty()
                && ceiling > hidden_up_to
                && let order = above_pairs(self, &leads)?
                && order < ceiling
            {
                let mut search = syzygies.take().map_or_else(|| Syzygies::new(self), Ok)?;
                if search.prove(order, ceiling, entries)? {
                    return Ok(leads);
                }
                syzygies = Some(search);
            }
            // Each step about triples the monomials below the ceiling.
            let step = ceiling.div_ceil(self.ring.variable_count().max(2) as u64);
            ceiling = found.unwrap_or(u64::MAX).min(ceiling + step);
        }
    }

    /// Where coefficients swell, the corner is sought in a finite field (Greuel, Pfister and Schönemann,
    /// "Using semicontinuity for standard bases computations"). It is only a hint: the exact run finds
    /// its own.
    fn ceiling_of_image(&self) -> Result<Option<u64>> {
        let field = self.ring.coefficient_ring();
        let has_curve =
            self.order.components.is_empty() && has_evident_curve(&self.ring, &self.generators);
        if !has_reductions(field) || has_curve {
            return Ok(None);
        }
        let random = &mut self.control.random(&*self.generators);
        let leads = if let Some(image) = Specialization::draw(field, random)
            .and_then(|map| map.image(&self.ring, &self.generators))
        {
            self.over(image).leads()?
        } else if let Some(image) = GaloisSpecialization::draw(field, random)
            .and_then(|map| map.image(&self.ring, &self.generators))
        {
            self.over(image).leads()?
        } else {
            return Ok(None);
        };
        Ok(self.ceiling(&leads)?.map(|ceiling| ceiling.max(self.above(&leads))))
    }

    /// The same question about the image of the generators over another field.
    fn over<F: Field>(&self, (ring, images): Image<F>) -> LocalSystem<F> {
        let (order, control) = (self.order.clone(), self.control.clone());
        LocalSystem { ring, generators: images.into(), order, control }
    }

    /// If the lowest forms of the generators are a regular sequence, they generate those of the ideal
    /// (Valabrega and Valla), and the tails play no part.
    fn leads_of_regular_forms(&self) -> Result<Option<MonomialIdeal>> {
        let (n, count) = (self.ring.variable_count(), self.generators.len());
        if count >= n || !self.order.components.is_empty() {
            return Ok(None);
        }
        let forms = self.generators.iter().map(|f| self.order.lowest_form(f)).collect();
        let leads = Self { generators: forms, ..self.clone() }.leads()?;
        Ok((leads.dimension_with(&self.control)? == Some(n - count)).then_some(leads))
    }
}
