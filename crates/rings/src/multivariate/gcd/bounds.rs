//! Proved bounds on the degrees of a gcd.
//!
//! Substitute values for all variables but x. If f or g keeps its degree in x, so does their gcd,
//! and its image divides the gcd of the images. The same holds after a ring map on the
//! coefficients. At a random point the bound is almost always attained.

use super::euclid;
use crate::multivariate::coefficients::Coefficients;
use crate::multivariate::sparse::evaluate_terms;
use crate::multivariate::support::{Exponents, Support};

/// Two polynomials without their coefficients.
pub(in crate::multivariate) struct Shapes<'a> {
    pub(super) supports: [&'a Support; 2],
    pub(super) degrees: [Exponents; 2],
}

impl Shapes<'_> {
    /// The bounds that need no evaluation.
    pub(super) fn least_degrees(&self) -> Exponents {
        self.degrees[0].iter().zip(&self.degrees[1]).map(|(&d, &e)| d.min(e)).collect()
    }

    /// The bounds at one point, for the polynomials with the coefficients `values`.
    pub(super) fn bounds<K: Coefficients>(
        &self,
        k: &K,
        mut values: [Vec<K::Element>; 2],
        draw: &mut dyn FnMut() -> K::Element,
    ) -> Exponents {
        let mut bounds = self.least_degrees();
        let point = Vec::from_iter(bounds.iter().map(|_| draw()));
        // Scaling x does not change the degree of a gcd, so one evaluation serves all variables.
        for (support, values) in self.supports.iter().zip(&mut values) {
            evaluate_terms(k, support, &point, values);
        }
        for (variable, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
            let [f, g] = [0, 1].map(|i| {
                let mut image = vec![k.zero(); self.degrees[i][variable] as usize + 1];
                for (e, value) in self.supports[i].column(variable).zip(&values[i]) {
                    image[e as usize] = k.add(&image[e as usize], value);
                }
                image
            });
            let keeps_degree = [&f, &g].iter().any(|image| !k.is_zero(&image[image.len() - 1]));
            if keeps_degree && let Some(gcd) = euclid::gcd(k, f, g) {
                *bound = (*bound).min(gcd.len() as u64 - 1);
            }
        }
        bounds
    }
}
