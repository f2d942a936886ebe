//! The algebra R\[u, f₁t^k₁, ..., fₘt^kₘ\] with u = 1/t, for a quotient R of a polynomial ring.
//!
//! With every k equal to 1 it is the extended Rees algebra of the ideal of the f, and modulo u the
//! associated graded ring, whose spectrum is the normal cone.

use multirees_poly::{PolyRing, RingMap};
use multirees_rings::Control;

use crate::basis::Basis;
use crate::fibre::{lead, moved};
use crate::{Ambient, Poly, Result};

/// The element f tᵏ.
#[derive(Clone)]
pub(crate) struct Generator {
    pub(crate) f: Poly,
    pub(crate) weight: u32,
}

impl Generator {
    pub(crate) fn of_ideal(generators: &[Poly]) -> Vec<Self> {
        generators.iter().map(|f| Self { f: f.clone(), weight: 1 }).collect()
    }
}

pub(crate) struct ExtendedRees {
    base: Ambient,
    generators: Vec<Generator>,
    /// The relations among a variable T for each generator, those of R, and u.
    pub(crate) kernel: Basis,
    pub(crate) u: Poly,
}

impl ExtendedRees {
    pub(crate) fn new(
        base: &Ambient,
        relations: &[Poly],
        generators: &[Generator],
        control: &Control,
    ) -> Result<Self> {
        let mut names =
            base.fresh_names((1..=generators.len()).map(|i| format!("T{i}")).chain(["u".into()]));
        names.splice(generators.len()..generators.len(), base.names().iter().cloned());
        let ring = PolyRing::new(base.coefficient_ring().clone(), &names)?;
        let u = ring.variable(&names[names.len() - 1])?;
        let mut equations = moved(relations, &ring)?;
        for (t, Generator { f, weight }) in ring.variables().iter().zip(generators) {
            equations.push(t.checked_mul(&u.checked_pow(*weight)?)? - f.to_ring(&ring)?);
        }
        let kernel = Basis::saturated(&ring, &equations, &u, control)?;
        Ok(Self { base: base.clone(), generators: generators.to_vec(), kernel, u })
    }

    /// The ideal of the algebra modulo u.
    pub(crate) fn cone(&self) -> Result<Basis> {
        self.kernel.plus(std::slice::from_ref(&self.u))
    }

    /// The variable of the generator at this position.
    pub(crate) fn variable(&self, position: usize) -> Poly {
        self.kernel.ring().variables().swap_remove(position)
    }

    /// The element of R\[t\] that a homogeneous polynomial without u, divided by u, stands for.
    pub(crate) fn over_u(&self, numerator: &Poly) -> Result<Generator> {
        let weight: u32 =
            self.generators.iter().zip(lead(numerator)).map(|(g, e)| g.weight * e).sum();
        let images = self.generators.iter().map(|g| g.f.clone()).chain(self.base.variables());
        let images = Vec::from_iter(images.chain([self.base.one()]));
        let f = RingMap::new(self.kernel.ring(), &self.base, images)?.apply(numerator)?;
        Ok(Generator { f, weight: weight + 1 })
    }
}
