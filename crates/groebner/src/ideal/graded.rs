//! Making a problem homogeneous, which keeps every elimination order fast.
//!
//! Intersection and saturation commute with setting a homogenising variable to 1.

use multirees_poly::{Grading, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::PrincipalIdealRing;

use crate::steps::Steps;
use crate::variables::{adjoin, move_all};
use crate::{GroebnerError, Ideal};

/// The ambient ring with positive weights, and with a last homogenising variable if it needs one.
pub(super) struct Graded<R: PrincipalIdealRing> {
    pub(super) ring: PolyRing<R>,
    pub(super) weights: Vec<u32>,
    pub(super) homogenizer: Option<usize>,
}

impl<R: PrincipalIdealRing> Graded<R> {
    pub(super) fn new(
        ambient: &PolyRing<R>,
        polynomials: &[Polynomial<R>],
    ) -> Result<Self, GroebnerError> {
        let n = ambient.variable_count();
        Ok(match Grading::positive_weights(ambient, polynomials) {
            Some(weights) => Self { ring: ambient.clone(), weights, homogenizer: None },
            None => {
                Self { ring: adjoin(ambient, "h")?, weights: vec![1; n + 1], homogenizer: Some(n) }
            }
        })
    }

    pub(super) fn form(&self, f: &Polynomial<R>) -> Result<Polynomial<R>, GroebnerError> {
        let f = f.to_ring(&self.ring)?;
        Ok(if let Some(h) = self.homogenizer { f.homogenize(h)? } else { f })
    }

    /// Forms for the preimage of `ideal`. Homogenising a grevlex basis adds nothing at infinity.
    pub(super) fn forms(
        &self,
        ideal: &Ideal<R>,
        steps: &dyn Steps<R>,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        if self.homogenizer.is_none() {
            return Ok(ideal.preimage_generators());
        }
        let basis = steps.basis(&ideal.with_order(MonomialOrder::grevlex())?)?;
        basis.iter().map(|f| self.form(f)).collect()
    }

    pub(super) fn restore(
        &self,
        forms: &[Polynomial<R>],
        ambient: &PolyRing<R>,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        let Some(h) = self.homogenizer else { return Ok(move_all(forms, ambient)?) };
        forms.iter().map(|f| Ok(f.dehomogenize(h)?.to_ring(ambient)?)).collect()
    }
}
