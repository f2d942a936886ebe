//! From a system to its dual space at a point, by the route that the precision of the input allows.
//!
//! | Input | What decides a rank |
//! |---|---|
//! | exact, at an exact root | primes, confirmed by the singular values |
//! | rounded, at an exact root | the singular values, against the last digit |
//! | at an approximate root | the singular values, against the noise in the Taylor coefficients |

use super::Complex;
use super::exact::Exact;
use super::options::NumericalOptions;
use super::orders::nonzero_terms;
use super::spaces::NumericalDualSpace;
use super::system::NumericalSystem;
use crate::Result;
use crate::error::check_length;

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

    fn local_space(
        &self,
        point: &[Exact],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let expansions = self.expansions(point, options)?;
        let generators = nonzero_terms(&expansions);
        let has_residual = generators.iter().flatten().any(|term| term.is_constant());
        if has_residual || options.is_tolerance_stated {
            return self.at_approximate_root(&expansions, point, options);
        } else if !self.is_exact(options) {
            return self.at_root_of_rounded(&expansions, options);
        }
        let known = self.structure(&generators, options)?;
        self.in_clear_units(&generators, options, |scales, ranks| {
            self.by_orders(&generators, scales, ranks, Some(&known), options)
        })
    }
}
