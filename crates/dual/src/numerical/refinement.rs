//! From a few digits of a root to the root, and to its dual space there.
//!
//! Deflation proposes points, first from small polydiscs and so the nearest first. One counts if it
//! is an exact root, or if its own error and the rounding of the coefficients account for all that
//! the dual space there takes for zero. The centre of a cluster of roots fails this test.

use super::Complex;
use super::deflation::{Candidate, Deflation};
use super::exact::Exact;
use super::options::NumericalOptions;
use super::orders::has_residual;
use super::spaces::NumericalDualSpace;
use super::system::NumericalSystem;
use super::tuning::{KEPT_OVER_NOISE, MARGIN, RADII, SERIES_ORDERS};
use crate::Result;

/// Only an interruption is an error; other failures leave no result.
fn attempt<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    match result {
        Err(error) if !error.is_interruption() => Ok(None),
        result => result,
    }
}

impl NumericalSystem {
    /// The dual space at the root that differs from `start` by at most `reach` in each coordinate,
    /// or by that share of a coordinate above 1.
    pub(super) fn refined(
        &self,
        start: &[Complex],
        reach: f64,
        options: &NumericalOptions,
    ) -> Result<Option<NumericalDualSpace>> {
        let noise = self.roundings(options)?.iter().map(|rounding| rounding.possible).collect();
        let mut deflation = Deflation::new(&self.exact, noise, &options.control);
        // A small coordinate is either the error of a zero, or has correct digits of its own.
        let absolute = Vec::from_iter(start.iter().map(|p| p.norm().max(1.0)));
        let relative = start.iter().map(|p| if *p == Complex::ZERO { 1.0 } else { p.norm() });
        let mut choices = vec![absolute.clone(), relative.collect()];
        choices.dedup();
        let mut tried = Vec::new();
        let discs = || choices.iter().flat_map(|units| RADII.map(|radius| (units, radius)));
        for (order, (units, radius)) in
            SERIES_ORDERS.into_iter().flat_map(|order| discs().map(move |disc| (order, disc)))
        {
            let Some(candidate) = attempt(deflation.run(start, units, radius, order))? else {
                continue;
            };
            let mut moves = candidate.point.iter().zip(start).zip(&absolute);
            if moves.any(|((p, q), unit)| (p - q).norm() > reach * unit)
                || tried.contains(&candidate.point)
            {
                continue;
            }
            if let Some(space) = attempt(self.at_candidate(&candidate, options))? {
                return Ok(Some(space));
            }
            tried.push(candidate.point);
        }
        Ok(None)
    }

    fn at_candidate(
        &self,
        Candidate { point, errors }: &Candidate,
        options: &NumericalOptions,
    ) -> Result<Option<NumericalDualSpace>> {
        let simplest = point.iter().zip(errors).map(|(&p, error)| Exact::near(p, error * MARGIN));
        let simplest = simplest.collect::<Result<Vec<_>>>()?;
        let expansions = self.expansions(&simplest, options)?;
        let (space, root) = if has_residual(&expansions) {
            let root = point.iter().map(|&p| Exact::decimal(p)).collect::<Result<Vec<_>>>()?;
            let distance = errors.iter().copied().fold(0.0, f64::max) * KEPT_OVER_NOISE;
            (
                self.at_root_within(&self.expansions(&root, options)?, &root, distance, options)?,
                root,
            )
        } else {
            (Some(self.at_exact_root(&expansions, options)?), simplest)
        };
        space.map(|space| space.at(&root)).transpose()
    }
}
