//! The dual space at a point when no exact ranks are known: the search for a reading of the input
//! in which every decision is clear.

use super::balance::Scales;
use super::exact::{Exact, Rounding};
use super::noise::{Cleaned, Errors, unclear_coefficient};
use super::options::NumericalOptions;
use super::orders::nonzero_terms;
use super::ranks::Ranks;
use super::spaces::NumericalDualSpace;
use super::stated::preferred;
use super::system::NumericalSystem;
use super::taylor::Expansion;
use super::tuning::{DECAYS, LEAST_DISTANCE, MARGIN, NOISE_OVER_RESIDUAL, RESOLVED};
use crate::{DualError, Result};

/// What follows from one choice of the terms that are noise.
struct Reading {
    /// None if the root is not isolated.
    space: Option<NumericalDualSpace>,
    /// The size of the smallest balanced term that could have passed for zero.
    smallest: f64,
}

impl Reading {
    fn dimensions(&self) -> Option<(&[usize], &[usize])> {
        self.space.as_ref().map(|space| (&space.hilbert_function[..], &space.directional[..]))
    }
}

/// The absolute values of the coordinates.
fn sizes(point: &[Exact]) -> Result<Vec<f64>> {
    point.iter().map(|p| Ok(p.rounded()?.norm())).collect()
}

impl NumericalSystem {
    pub(super) fn roundings(&self, options: &NumericalOptions) -> Result<Vec<Rounding>> {
        self.exact.iter().map(|f| self.precision.rounding(f, &options.control)).collect()
    }

    /// The space if an error of the point up to `distance` accounts for the residuals.
    pub(super) fn at_root_within(
        &self,
        expansions: &[Expansion],
        point: &[Exact],
        distance: f64,
        options: &NumericalOptions,
    ) -> Result<Option<NumericalDualSpace>> {
        let roundings = self.roundings(options)?;
        let by_cuts = |noise: fn(&Rounding) -> f64| {
            let noise = roundings.iter().map(noise);
            let errors = Errors::of_point(expansions, &sizes(point)?, noise, &options.control)?;
            self.by_cuts(&errors, distance.log2(), options)
        };
        match by_cuts(|rounding| rounding.possible)? {
            None if roundings.iter().any(|r| r.evident < r.possible) => by_cuts(|r| r.evident),
            space => Ok(space),
        }
    }

    pub(super) fn at_approximate_root(
        &self,
        expansions: &[Expansion],
        point: &[Exact],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let noise = self.roundings(options)?.into_iter().map(|rounding| rounding.possible);
        let of_point = Errors::of_point(expansions, &sizes(point)?, noise, &options.control)?;
        let of_coefficients = Errors::of_coefficients(expansions, point.len());
        for index in 0..expansions.len() {
            let level = of_point.residual(index).min(of_coefficients.residual(index));
            if level > (options.tolerance * MARGIN).log2() {
                return Err(DualError::NotARoot { position: index + 1 });
            }
        }

        let mut space = self.at_root_within(expansions, point, f64::INFINITY, options)?;
        // Errors in the coefficients are assumed only if no move of the point accounts for the
        // residuals. They would also account for true terms in small units.
        let residual = of_coefficients.largest_residual();
        if space.is_none() && of_point.cuts(options).is_empty() {
            space =
                self.by_cuts(&of_coefficients, residual + NOISE_OVER_RESIDUAL.log2(), options)?;
        }
        space.ok_or_else(|| unclear_coefficient(residual))
    }

    /// The space with nothing dropped and nothing balanced, and all below the tolerance as zero.
    pub(super) fn in_given_units(
        &self,
        expansions: &[Expansion],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let (n, mut ranks) = (self.names.len(), Ranks::new(0.0, options));
        let errors = Errors::of_coefficients(expansions, n);
        for index in 0..expansions.len() {
            if ranks.count(&[errors.residual(index).exp2()], || "order 0".to_owned())? > 0 {
                return Err(DualError::NotARoot { position: index + 1 });
            }
        }
        self.by_orders(&nonzero_terms(expansions), &Scales(vec![0.0; n]), ranks, None, options)
    }

    pub(super) fn at_stated_tolerance(
        &self,
        expansions: &[Expansion],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let balanced = || {
            let errors = Errors::of_coefficients(expansions, self.names.len());
            let cut = |decay| errors.at_stated_tolerance(decay, options);
            let ranks = |cleaned: &Cleaned<'_>| Ranks::at_approximate_root(cleaned, options);
            Ok(self.reading(cut, ranks, options)?.and_then(|reading| reading.space))
        };
        let given = self.in_given_units(expansions, options);
        preferred(given, balanced, NumericalDualSpace::multiplicity)
    }

    /// The space where all generators vanish exactly.
    pub(super) fn at_exact_root(
        &self,
        expansions: &[Expansion],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        if !self.is_exact() {
            return self.at_root_of_rounded(expansions, options);
        }
        let generators = nonzero_terms(expansions);
        let known = self.structure(&generators, options)?;
        self.in_clear_units(&generators, options, |scales, ranks| {
            self.by_orders(&generators, scales, ranks, Some(&known), options)
        })
    }

    /// At an exact root no term is dropped, so none may look like noise.
    fn at_root_of_rounded(
        &self,
        expansions: &[Expansion],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let (origin, control) = (vec![0.0; self.names.len()], &options.control);
        let unclear =
            || unclear_coefficient(Errors::of_coefficients(expansions, origin.len()).least_level());
        let noise = self.roundings(options)?.into_iter().map(|rounding| rounding.evident);
        if Errors::of_point(expansions, &origin, noise, control)?.least_level()
            < LEAST_DISTANCE.log2()
        {
            return Err(unclear());
        }
        let balanced = |decay| {
            let generators = nonzero_terms(expansions);
            let scales = Scales::balancing(&generators, origin.clone(), decay, control)?;
            let noise = self.precision.noise();
            Ok(Some(Cleaned { generators, scales, noise, residual: 0.0, is_perturbed: false }))
        };
        let ranks = |cleaned: &Cleaned<'_>| Ranks::new(cleaned.noise, options);
        self.reading(balanced, ranks, options)?
            .ok_or_else(unclear)?
            .space
            .ok_or(DualError::NotIsolated)
    }

    /// The space from the lowest cut that stands, up to the level `most`. A cut that balances badly
    /// may have kept noise, so then the next must give the same dimensions.
    fn by_cuts(
        &self,
        errors: &Errors<'_>,
        most: f64,
        options: &NumericalOptions,
    ) -> Result<Option<NumericalDualSpace>> {
        let mut first: Option<Reading> = None;
        for level in errors.cuts(options).into_iter().filter(|&level| level <= most) {
            let balanced = |decay| errors.cut(level, decay, options);
            let ranks = |cleaned: &Cleaned<'_>| Ranks::at_approximate_root(cleaned, options);
            let Some(reading) = self.reading(balanced, ranks, options)? else { continue };
            if let Some(first) = &first
                && first.dimensions() != reading.dimensions()
            {
                return Err(unclear_coefficient(first.smallest));
            }
            let is_resolved = reading.smallest > RESOLVED.log2();
            first.get_or_insert(reading);
            if is_resolved {
                break;
            }
        }
        first.map(|reading| reading.space.ok_or(DualError::NotIsolated)).transpose()
    }

    /// The space in units that `balanced` gives for a decay. There is none if in all of them a term
    /// that matters is so small that it could pass for zero.
    fn reading<'a>(
        &self,
        balanced: impl Fn(f64) -> Result<Option<Cleaned<'a>>>,
        ranks: impl Fn(&Cleaned<'_>) -> Ranks,
        options: &NumericalOptions,
    ) -> Result<Option<Reading>> {
        // The space, if it is clear and ends below this order.
        let below = |cleaned: &Cleaned<'_>, order: usize| {
            let options = options.clone().with_order(options.order.map_or(order, |o| o.min(order)));
            match self.by_orders(
                &cleaned.generators,
                &cleaned.scales,
                ranks(cleaned),
                None,
                &options,
            ) {
                Ok(space) => Ok(Some(space).filter(|space| space.nil_index() < order)),
                Err(DualError::UnclearRank { .. }) => Ok(None),
                Err(error) => Err(error),
            }
        };
        let [even, low] = DECAYS.map(balanced);
        let (even, low) = (even?, low?);
        // A simple root takes nothing for zero, so any units that show one are right.
        if let Some(cleaned) = &low
            && let Some(space) = below(cleaned, 1)?
        {
            return Ok(Some(Reading { space: Some(space), smallest: 0.0 }));
        }
        for cleaned in even.iter().chain(&low) {
            let Cleaned { generators, scales, .. } = cleaned;
            let sizes = scales.sizes(generators);
            let least_degree_below = |bound: f64| {
                let small = sizes.iter().filter(|(_, size)| *size < bound.log2());
                small.map(|(degree, _)| *degree as usize).min()
            };
            let space = if let Some(degree) = least_degree_below(options.tolerance) {
                let Some(space) = below(cleaned, degree)? else { continue };
                Some(space)
            } else {
                match self.by_orders(generators, scales, ranks(cleaned), None, options) {
                    Err(DualError::NotIsolated) => None,
                    space => Some(space?),
                }
            };
            // Products of small terms may have passed for zero, unless exact arithmetic agrees.
            let order = space.as_ref().map_or(usize::MAX, NumericalDualSpace::nil_index);
            let is_doubtful = least_degree_below(RESOLVED).is_some_and(|degree| degree <= order);
            let smallest = sizes.iter().map(|(_, size)| *size).fold(0.0, f64::min);
            let reading = Reading { space, smallest };
            if !is_doubtful || options.is_tolerance_stated() {
                return Ok(Some(reading));
            }
            let exact = match self.structure(generators, options) {
                Err(DualError::NotIsolated) => None,
                exact => Some(exact?),
            };
            let exact = exact.as_ref().map(|s| (&s.hilbert_function[..], &s.directional[..]));
            if reading.dimensions() == exact {
                return Ok(Some(reading));
            }
        }
        Ok(None)
    }
}
