//! One run of the engine on polynomials, in their own coefficient ring.

use multirees_f4::{Engine, PackedBasis, Settings};
use multirees_poly::{MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::error::GroebnerError;

/// Nonzero polynomials of one ring, and what the engine is to do with them.
pub(crate) struct System<'a, R: Ring> {
    pub(crate) ring: &'a PolyRing<R>,
    pub(crate) polynomials: &'a [Polynomial<R>],
    /// So many first polynomials are a reduced basis already.
    pub(crate) known: usize,
    pub(crate) settings: &'a Settings,
    pub(crate) control: &'a Control,
}

/// What a run has found. Which parts are filled depends on its goal.
pub(crate) struct Basis<R: Ring> {
    pub(crate) polynomials: Vec<Polynomial<R>>,
    pub(crate) leads: MonomialIdeal,
    /// The positions of the minimal generators.
    pub(crate) needed: Vec<usize>,
}

pub(crate) fn lead_ideal<R: Ring>(ring: &PolyRing<R>, basis: &[Polynomial<R>]) -> MonomialIdeal {
    let leads = basis.iter().filter_map(Polynomial::leading_monomial);
    MonomialIdeal::new(ring.variable_count(), leads).expect("the basis belongs to the ring")
}

impl<R: Ring> Basis<R> {
    pub(crate) fn of(ring: &PolyRing<R>, polynomials: Vec<Polynomial<R>>) -> Self {
        Self { leads: lead_ideal(ring, &polynomials), polynomials, needed: Vec::new() }
    }
}

impl<'a, R: PrincipalIdealRing> System<'a, R> {
    /// The same system with its polynomials replaced by their images in another ring.
    pub(crate) fn with_images<S: Ring>(
        &self,
        ring: &'a PolyRing<S>,
        polynomials: &'a [Polynomial<S>],
    ) -> System<'a, S> {
        System {
            ring,
            polynomials,
            known: self.known,
            settings: self.settings,
            control: self.control,
        }
    }

    pub(crate) fn engine(&self, settings: Settings) -> Engine<R> {
        let (basis, generators) = self.polynomials.split_at(self.known);
        let mut engine = Engine::new(self.ring, settings, self.control.random(self.polynomials));
        engine.add_basis(basis);
        engine.add_generators(generators);
        engine
    }

    pub(crate) fn solve_exactly(&self) -> Result<Basis<R>, GroebnerError> {
        let mut result = self.engine(self.settings.clone()).finish(self.control)?;
        let rows = std::mem::take(&mut result.coefficients);
        self.basis(result, rows)
    }

    /// The result of a run over any ring, with `rows` as its coefficients.
    pub(crate) fn basis<C>(
        &self,
        result: PackedBasis<C>,
        rows: Vec<Vec<R::Element>>,
    ) -> Result<Basis<R>, GroebnerError> {
        let polynomials = result.polynomials(self.ring, rows, self.control)?;
        Ok(Basis { polynomials, leads: result.leads, needed: result.needed })
    }
}
