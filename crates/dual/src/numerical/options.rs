//! The options of the floating-point dual spaces.

use multirees_rings::Control;

use crate::{DualError, Result};

/// The tolerance of a numerical dual space, and how it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NumericalOptions {
    /// No singular value above this counts as zero; 1e-6 by default. It should lie well above the
    /// error of the root and the coefficients.
    pub tolerance: f64,
    /// At a point, the highest order to compute. With it the point need not be isolated.
    pub order: Option<usize>,
    /// The deadline and cancellation.
    pub control: Control,
    /// Whether the caller vouches that all below the tolerance is noise.
    pub(super) is_tolerance_stated: bool,
}

/// Only what the input's digits or the residual show to be noise counts as zero.
impl Default for NumericalOptions {
    fn default() -> Self {
        Self { is_tolerance_stated: false, ..Self::new(1e-6) }
    }
}

impl NumericalOptions {
    /// Counts all below this tolerance as noise, even in input that looks exact, so that roots
    /// nearer to each other than that are one multiple root. Does not truncate.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, order: None, control: Control::new(), is_tolerance_stated: true }
    }

    /// Stops at this order.
    #[must_use]
    pub fn with_order(self, order: usize) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Replaces the control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.tolerance > 0.0 && self.tolerance < 1.0 {
            Ok(())
        } else {
            Err(DualError::Tolerance)
        }
    }
}
