//! Bases of modules, whose vectors are polynomials that are linear in one variable for each component.

use multirees_macros::{interruptible, precompiled};
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::PrincipalIdealRing;

use crate::planner::Planner;
use crate::{GroebnerBasis, GroebnerError, GroebnerOptions};

/// The reduced basis of the module that `forms` generate. They are linear in the last `rank`
/// variables, and homogeneous for the `weights` if those are given. Shared with the other
/// `multirees` crates; not part of the API.
#[doc(hidden)]
#[precompiled]
#[interruptible]
pub fn linear_basis<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    forms: Vec<Polynomial<R>>,
    rank: usize,
    weights: Option<Vec<u32>>,
    options: &GroebnerOptions,
) -> Result<GroebnerBasis<R>, GroebnerError> {
    let mut planner = Planner::new(ring, forms, options);
    planner.weights = weights;
    let mut settings = planner.settings();
    settings.linear_in = (ring.variable_count() - rank..ring.variable_count()).collect();
    Ok(GroebnerBasis::new(ring, planner.run(&settings)?.polynomials.into()))
}
