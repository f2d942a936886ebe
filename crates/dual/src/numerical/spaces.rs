//! Numerical dual spaces at a point and in a grading.

use std::fmt;

use multirees_poly::Monomial;
use multirees_rings::Control;

use super::exact::Exact;
use super::{Complex, NumericalPolynomial, NumericalSystem};
use crate::error::check_length;
use crate::local::describe;
use crate::{AbelianGrading, DualError, HilbertTable, Result};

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

    fn check(&self) -> Result<()> {
        if self.tolerance > 0.0 && self.tolerance < 1.0 {
            Ok(())
        } else {
            Err(DualError::Tolerance)
        }
    }
}

/// The multiplicity structure of an approximate root. The accessors mean what those of
/// [`DualSpace`](crate::DualSpace) do.
#[derive(Clone, Debug)]
pub struct NumericalDualSpace {
    pub(super) hilbert_function: Vec<usize>,
    pub(super) directional: Vec<usize>,
    pub(super) primal_basis: Vec<Monomial>,
    pub(super) functionals: Vec<NumericalPolynomial>,
    pub(super) gap: f64,
}

impl NumericalDualSpace {
    /// The dimension of the space.
    pub fn multiplicity(&self) -> usize {
        self.functionals.len()
    }

    /// The highest order of a functional.
    pub fn nil_index(&self) -> usize {
        self.hilbert_function.len() - 1
    }

    /// The number of functionals of order 1.
    pub fn breadth(&self) -> usize {
        self.hilbert_function.get(1).copied().unwrap_or(0)
    }

    /// The number of functionals of each order.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.hilbert_function.clone()
    }

    /// For each variable, the least power of x - p on which every functional vanishes.
    pub fn directional_multiplicities(&self) -> &[usize] {
        &self.directional
    }

    /// Monomials in x - p on which the functionals are well conditioned.
    pub fn primal_basis(&self) -> &[Monomial] {
        &self.primal_basis
    }

    /// The symbols of the basis that is paired with the primal basis, in the variables `dx`. Real and
    /// imaginary parts that are below the tolerance in balanced variables are left out.
    pub fn functionals(&self) -> &[NumericalPolynomial] {
        &self.functionals
    }

    /// The smallest ratio, in any one decision, of a singular value that was kept to one that was
    /// taken for zero. Kept values count as at most 1, and zeros as at least the machine epsilon.
    pub fn gap(&self) -> f64 {
        self.gap
    }
}

impl fmt::Display for NumericalDualSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, &self.hilbert_function, &self.directional)?;
        write!(f, "\nsmallest gap:     {:.1e}", self.gap)
    }
}

/// The numerical dual space of a homogeneous system up to a degree.
#[derive(Clone, Debug)]
pub struct NumericalGradedDual {
    pub(super) hilbert_function: HilbertTable,
    pub(super) functionals: Vec<NumericalPolynomial>,
    pub(super) gap: f64,
}

impl NumericalGradedDual {
    /// The dimensions of the pieces.
    pub fn hilbert_function(&self) -> &HilbertTable {
        &self.hilbert_function
    }

    /// A basis of the top piece, as for [a point](NumericalDualSpace::functionals).
    pub fn functionals(&self) -> &[NumericalPolynomial] {
        &self.functionals
    }

    /// The smallest gap between singular values, as for [a point](NumericalDualSpace::gap).
    pub fn gap(&self) -> f64 {
        self.gap
    }
}

impl NumericalSystem {
    /// The dual space at an approximate isolated root, with the default options. A coordinate that
    /// is the rounding of a short fraction or decimal is taken to be that number.
    ///
    /// # Errors
    /// If the point has the wrong length or is not a root within the tolerance, a rank is unclear,
    /// the root is not isolated, or a matrix or a Taylor expansion exceeds its size limit.
    pub fn dual_space_at(&self, point: &[Complex]) -> Result<NumericalDualSpace> {
        self.dual_space_at_with(point, &NumericalOptions::default())
    }

    /// [`dual_space_at`](Self::dual_space_at) with options.
    ///
    /// # Errors
    /// As `dual_space_at`; or if the tolerance is not between 0 and 1, or it is interrupted.
    pub fn dual_space_at_with(
        &self,
        point: &[Complex],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        options.check()?;
        check_length("coordinates", self.names.len(), point.len())?;
        let point = point.iter().map(|&p| Exact::recognised(p)).collect::<Result<Vec<_>>>()?;
        self.local_space(&point, options)
    }

    /// [`dual_space_at_with`](Self::dual_space_at_with) for a point that is written as for
    /// [`parse_point`](Self::parse_point). The point is not rounded.
    ///
    /// # Errors
    /// As those two.
    pub fn dual_space_at_text(
        &self,
        point: &str,
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        options.check()?;
        self.local_space(&self.parse_point_exactly(point)?, options)
    }

    /// The graded dual space up to a degree, with the default options.
    ///
    /// # Errors
    /// As [`graded_dual`](crate::graded_dual); or if the degree has the wrong length, a rank is
    /// unclear, or a matrix exceeds its size limit.
    pub fn graded_dual(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
    ) -> Result<NumericalGradedDual> {
        self.graded_dual_with(grading, degree, &NumericalOptions::default())
    }

    /// [`graded_dual`](Self::graded_dual) with options.
    ///
    /// # Errors
    /// As `graded_dual`; or if the tolerance is not between 0 and 1, or it is interrupted.
    pub fn graded_dual_with(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        options.check()?;
        check_length("degree vectors", self.names.len(), grading.degrees().len())?;
        self.graded_space(grading, degree, options)
    }
}
