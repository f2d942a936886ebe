//! The Hilbert series of the sum of all Iᵘ / I₀ Iᵘ for I = (I₀, ..., Iᵣ), by two exact
//! routes, and the checks that every route starts with.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_rees::multi_rees_with;
use multirees_rings::{BigInt, Control, Field};
use num_traits::{One, Zero};

use crate::lazard::{Along, FormRing};
use crate::local::{check_ring, component_at_origin, is_equigenerated, simplified, trimmed};
use crate::{MultiplicityError, Result, graph};

/// Ideals whose first is primary at the origin and whose others are nonzero, with few generators.
pub(crate) struct Prepared<K: Field> {
    pub(crate) ideals: Vec<Ideal<K>>,
    /// The length of the local ring modulo I₀.
    length: BigInt,
}

impl<K: Field> Prepared<K> {
    pub(crate) fn new(ideals: &[Ideal<K>], control: &Control) -> Result<Self> {
        check_ring(ideals[0].ring())?;
        let ideals =
            ideals.iter().map(|ideal| simplified(ideal, control)).collect::<Result<Vec<_>>>()?;
        match ideals[0].local_colength_with(control)? {
            None => Err(MultiplicityError::NotPrimary),
            Some(length) if length.is_zero() => Err(MultiplicityError::MissesPoint),
            _ if ideals[1..].iter().any(|ideal| ideal.generators().is_empty()) => {
                Err(MultiplicityError::DimensionZero)
            }
            Some(length) => Ok(Self { ideals, length }),
        }
    }

    /// I₀ without its zeros away from the origin.
    fn primary(&self, control: &Control) -> Result<Ideal<K>> {
        let (first, options) = (&self.ideals[0], &GroebnerOptions::from(control));
        if first.colength_with(options)?.as_ref() == Some(&self.length) {
            return Ok(first.clone());
        }
        let basis = component_at_origin(first, control)?.groebner_basis_with(options)?;
        Ok(trimmed(&first.ring().ideal(&basis)?, options)?)
    }

    /// Whether I₀ is the maximal ideal at the origin.
    pub(crate) fn is_maximal(&self) -> bool {
        self.length.is_one()
    }

    /// From the multi-Rees algebra of all the ideals, modulo I₀.
    pub(crate) fn series_by_rees(&self, control: &Control) -> Result<HilbertSeries> {
        let rees = multi_rees_with(&self.ideals, &control.into())?;
        let primary = self.primary(control)?;
        let primary = primary.generators().iter().map(|f| f.to_ring(rees.ring().ambient()));
        let form_ring =
            rees.ring().ideal(primary.collect::<Result<Vec<_>, _>>()?)?.sum(rees.ideal())?;
        let leads = form_ring
            .with_order(rees.preferred_order().clone())?
            .initial_ideal_with(&control.into())?;
        Ok(HilbertSeries::of_monomial_ideal_with(&leads, &rees.grading(), control)?)
    }

    /// From the multi-Rees algebra of the other ideals, and its tangent cone along I₀. Only the
    /// terms of top degree of its Hilbert polynomial are sure to be right.
    pub(crate) fn series_by_tangent_cone(&self, control: &Control) -> Result<HilbertSeries> {
        let (first, others) = (&self.ideals[0], &self.ideals[1..]);
        if self.is_maximal() && is_equigenerated(others) && !others.is_empty() {
            return graph::series(others, control);
        } else if self.is_maximal() {
            return FormRing::new(first.ring(), Along::MaximalIdeal, others, control)?
                .series(control);
        }
        let primary = self.primary(control)?;
        FormRing::new(first.ring(), Along::Ideal(&primary), others, control)?.series(control)
    }
}
