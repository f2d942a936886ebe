//! The decisions between zero and nonzero, and the closest of them.

use super::noise::Cleaned;
use super::options::NumericalOptions;
use super::tuning::{ARITHMETIC_NOISE, DROPPED_OVER_NOISE, KEPT_OVER_NOISE, MARGIN};
use crate::Result;
use crate::error::unclear;

/// A value between `most_dropped` and `least_kept` decides nothing.
pub(super) struct Ranks {
    tolerance: f64,
    most_dropped: f64,
    least_kept: f64,
    /// The residual of the root, until the rank of the Jacobian matrix has been decided.
    residual: f64,
    pub(super) gap: f64,
}

impl Ranks {
    /// For generators whose coefficients have this relative error.
    pub(super) fn new(noise: f64, options: &NumericalOptions) -> Self {
        let mut most_dropped = options.tolerance / MARGIN;
        if !options.is_tolerance_stated() {
            // Where the noise reaches the tolerance, no small value can be blamed on it safely.
            let explained = if noise < most_dropped { noise * DROPPED_OVER_NOISE } else { 0.0 };
            most_dropped = most_dropped.min(explained.max(ARITHMETIC_NOISE));
        }
        let least_kept = options.tolerance.max(noise) * MARGIN;
        Self {
            tolerance: options.tolerance,
            most_dropped,
            least_kept,
            residual: 0.0,
            gap: f64::INFINITY,
        }
    }

    pub(super) fn at_approximate_root(cleaned: &Cleaned<'_>, options: &NumericalOptions) -> Self {
        let mut ranks = Self { residual: cleaned.residual, ..Self::new(cleaned.noise, options) };
        if !options.is_tolerance_stated() {
            ranks.least_kept = ranks.least_kept.max(cleaned.noise * KEPT_OVER_NOISE);
            // Newton's method leaves its error along the kernel of the Jacobian matrix, where the
            // coefficients show only its square.
            let most = options.tolerance / MARGIN;
            if cleaned.is_perturbed && cleaned.noise < most * most * MARGIN {
                let explained = cleaned.residual.sqrt() * DROPPED_OVER_NOISE;
                ranks.most_dropped = ranks.most_dropped.max(explained.min(most));
            }
        }
        ranks
    }

    /// How many of `values` are not zero.
    pub(super) fn count(&mut self, values: &[f64], place: impl Fn() -> String) -> Result<usize> {
        let (dropped, kept): (Vec<_>, Vec<_>) =
            values.iter().partition(|&&value| value <= self.most_dropped);
        let least = kept.iter().copied().fold(1.0, f64::min);
        // Newton's step bounds the error of the point from below, and it moves every value.
        let step = std::mem::take(&mut self.residual) / least;
        self.least_kept = self.least_kept.max(step * MARGIN);
        if kept.iter().any(|&value| value < self.least_kept) {
            return Err(unclear(place(), least));
        }
        self.gap = self.gap.min(least / dropped.into_iter().fold(f64::EPSILON, f64::max));
        Ok(kept.len())
    }

    /// Checks that `values`, in decreasing order, show the rank that exact arithmetic has found.
    pub(super) fn confirm(
        &mut self,
        values: &[f64],
        rank: usize,
        place: impl Fn() -> String,
    ) -> Result<()> {
        let least = values[..rank].iter().copied().fold(1.0, f64::min);
        let largest = values[rank..].iter().copied().fold(f64::EPSILON, f64::max);
        if least < largest * KEPT_OVER_NOISE {
            return Err(unclear(place(), least));
        } else if largest > self.tolerance {
            return Err(unclear(place(), largest));
        }
        self.gap = self.gap.min(least / largest);
        Ok(())
    }
}
