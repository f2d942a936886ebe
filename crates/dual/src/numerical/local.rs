//! From a system to its dual space at a point, by the route that the precision of the input allows.
//!
//! | Input | What decides a rank |
//! |---|---|
//! | exact, at an exact root | primes, confirmed by the singular values |
//! | rounded, at an exact root | the singular values, against the last digit |
//! | at an approximate root | the singular values, against the noise in the Taylor coefficients |
//! | at a root too coarse for that | one of these, at the root that deflation finds |
//! | with a stated tolerance | the singular values, against that |

use multirees_macros::interruptible;

use super::Complex;
use super::exact::{Exact, significant_digits};
use super::options::NumericalOptions;
use super::orders::has_residual;
use super::spaces::NumericalDualSpace;
use super::system::NumericalSystem;
use super::tuning::{MARGIN, RADII, REACH, SOLVER_DIGITS};
use crate::error::check_length;
use crate::{DualError, Result};

impl NumericalSystem {
    /// The dual space at an approximate isolated root, with the default options. A coordinate that
    /// is the rounding of a short fraction or decimal is taken to be that number. A point with six
    /// correct digits is [refined](NumericalOptions::with_refinement).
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
    #[interruptible]
    pub fn dual_space_at_with(
        &self,
        point: &[Complex],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        options.check()?;
        check_length("coordinates", self.names.len(), point.len())?;
        let exact = point.iter().map(|&p| Exact::near(p, 0.0)).collect::<Result<Vec<_>>>()?;
        let space = self.local_space(&exact, options)?;
        self.check_recognised(&space, point, &exact, options)?;
        Ok(space)
    }

    /// A floating-point coordinate as small as the tolerance may be the error of a zero, even if its
    /// decimal is a root. So a simple root there stands only if its Jacobian matrix is clear as given.
    fn check_recognised(
        &self,
        space: &NumericalDualSpace,
        point: &[Complex],
        exact: &[Exact],
        options: &NumericalOptions,
    ) -> Result<()> {
        let is_doubtful =
            |p: &Complex| (1.0 / MARGIN..MARGIN).contains(&(p.norm() / options.tolerance));
        let is_recognised =
            space.point() == point && !options.is_tolerance_stated() && !options.refine;
        if is_recognised && space.multiplicity() == 1 && point.iter().any(is_doubtful) {
            let plain = NumericalOptions::new(options.tolerance).with_order(1);
            let plain = plain.with_control(options.control.clone());
            self.in_given_units(&self.expansions(exact, options)?, &plain)?;
        }
        Ok(())
    }

    /// [`dual_space_at_with`](Self::dual_space_at_with) for a point that is written as for
    /// [`parse_point`](Self::parse_point). The point is not rounded.
    ///
    /// # Errors
    /// As those two.
    #[interruptible]
    pub fn dual_space_at_text(
        &self,
        point: &str,
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        options.check()?;
        self.local_space(&self.parse_point_exactly(point, &options.control)?, options)
    }

    fn local_space(
        &self,
        point: &[Exact],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let expansions = self.expansions(point, options)?;
        let start = point.iter().map(Exact::rounded).collect::<Result<Vec<_>>>()?;
        let is_approximate = has_residual(&expansions);
        if options.refine
            && is_approximate
            && let Some(space) =
                self.refined(&start, RADII[RADII.len() - 1], &options.without_tolerance())?
        {
            if !options.is_tolerance_stated() {
                return Ok(space);
            }
            let root = space.point().iter().map(|&p| Exact::near(p, 0.0));
            let root = root.collect::<Result<Vec<_>>>()?;
            return self.at_stated_tolerance(&self.expansions(&root, options)?, options)?.at(&root);
        }
        if options.is_tolerance_stated() {
            return self.at_stated_tolerance(&expansions, options)?.at(point);
        } else if !is_approximate {
            return self.at_exact_root(&expansions, options)?.at(point);
        }
        let mut parts = start.iter().flat_map(|p| [p.re, p.im]);
        let is_from_solver = parts.any(|x| significant_digits(x) >= SOLVER_DIGITS);
        match self.at_approximate_root(&expansions, point, options) {
            Err(error @ (DualError::UnclearRank { .. } | DualError::NotARoot { .. }))
                if is_from_solver && !options.refine =>
            {
                self.refined(&start, REACH, options)?.ok_or(error)
            }
            space => space?.at(point),
        }
    }
}
