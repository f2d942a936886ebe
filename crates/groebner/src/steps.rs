//! The steps of an operation on ideals that compute with coefficients.
//!
//! Between these steps, quotients, saturations and intersections only move and negate terms. So the same
//! code can run on polynomials whose coefficients are the wires of a [program](crate::program).

use multirees_f4::Settings;
use multirees_poly::Polynomial;
use multirees_rings::PrincipalIdealRing;

use crate::error::Result;
use crate::planner::Planner;
use crate::{GroebnerBasis, GroebnerOptions, Ideal};

pub(crate) trait Steps<R: PrincipalIdealRing> {
    fn options(&self) -> &GroebnerOptions;

    /// The result of one run of F4.
    fn run(&self, planner: &Planner<R>, settings: &Settings) -> Result<Vec<Polynomial<R>>>;

    /// The reduced basis, in an order that suits F4.
    fn basis(&self, ideal: &Ideal<R>) -> Result<GroebnerBasis<R>>;

    fn contains(&self, ideal: &Ideal<R>, part: &Ideal<R>) -> Result<bool>;

    /// Generators of the image of an ideal when `form` takes the place of the last variable. The ideal holds
    /// their difference, and is given by a `basis` for some order that goes by the `weights`.
    fn substitute(
        &self,
        basis: &[Polynomial<R>],
        form: &Polynomial<R>,
        weights: &[u32],
    ) -> Result<Vec<Polynomial<R>>>;
}

/// Each step is done in the coefficient ring, by the route that suits it.
impl<R: PrincipalIdealRing> Steps<R> for GroebnerOptions {
    fn options(&self) -> &GroebnerOptions {
        self
    }

    fn run(&self, planner: &Planner<R>, settings: &Settings) -> Result<Vec<Polynomial<R>>> {
        Ok(planner.run(settings)?.polynomials)
    }

    fn basis(&self, ideal: &Ideal<R>) -> Result<GroebnerBasis<R>> {
        ideal.groebner_basis_with(self)
    }

    fn contains(&self, ideal: &Ideal<R>, part: &Ideal<R>) -> Result<bool> {
        ideal.contains_ideal_with(part, self)
    }

    fn substitute(
        &self,
        basis: &[Polynomial<R>],
        form: &Polynomial<R>,
        weights: &[u32],
    ) -> Result<Vec<Polynomial<R>>> {
        let mut images = Vec::new();
        for g in basis {
            images.push(g.to_ring(form.ring())?.substitute(weights.len() - 1, form)?);
        }
        images.retain(|g| !g.is_zero());
        Ok(images)
    }
}
