//! The options of the floating-point dual spaces.

use multirees_rings::Control;

use super::tuning::TOLERANCE;
use crate::{DualError, Result};

/// The tolerance of a numerical dual space, and how it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NumericalOptions {
    /// No singular value above this counts as zero; 1e-6 by default. It should lie well above the
    /// error of the root and the coefficients. Another value means what it does in [`new`](Self::new).
    pub tolerance: f64,
    /// At a point, the highest order to compute. With it the point need not be isolated.
    pub order: Option<usize>,
    /// The deadline and cancellation.
    pub control: Control,
    /// At a point, whether to [refine](Self::with_refinement) it in any case.
    pub refine: bool,
    is_from_tolerance: bool,
}

/// Only what the input's digits or the residual show to be noise counts as zero.
impl Default for NumericalOptions {
    fn default() -> Self {
        Self { is_from_tolerance: false, ..Self::new(TOLERANCE) }
    }
}

impl NumericalOptions {
    /// Counts all below this tolerance as noise, in the units of the input and with generators of
    /// norm 1. That holds even for input that looks exact, so that roots nearer to each other than
    /// that are one multiple root. Does not truncate.
    pub fn new(tolerance: f64) -> Self {
        Self {
            tolerance,
            order: None,
            control: Control::new(),
            refine: false,
            is_from_tolerance: true,
        }
    }

    /// Stops at this order.
    #[must_use]
    pub fn with_order(self, order: usize) -> Self {
        Self { order: Some(order), ..self }
    }

    /// First moves the point to the root nearby, by deflation and by at most 1% of a coordinate or
    /// 0.01. Without this, only a point with six significant digits is refined, and only if the
    /// ranks at it are unclear and no tolerance is stated.
    #[must_use]
    pub fn with_refinement(self) -> Self {
        Self { refine: true, ..self }
    }

    /// Replaces the control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Whether the caller vouches that all below the tolerance is noise.
    pub(super) fn is_tolerance_stated(&self) -> bool {
        self.is_from_tolerance || self.tolerance != TOLERANCE
    }

    pub(super) fn without_tolerance(&self) -> Self {
        Self { tolerance: TOLERANCE, is_from_tolerance: false, ..self.clone() }
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.tolerance > 0.0 && self.tolerance < 1.0 {
            Ok(())
        } else {
            Err(DualError::Tolerance)
        }
    }
}
