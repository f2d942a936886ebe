//! Normal forms by a basis that is packed once.

use std::sync::{Arc, OnceLock};

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Random, Ring};

use crate::engine::{Engine, layout_for};
use crate::error::EngineError;
use crate::monomials::Layout;
use crate::settings::Settings;

/// A reduced Gröbner basis, prepared for normal forms when the first is asked for.
#[derive(Debug)]
pub struct Reducer<R: Ring> {
    ring: PolyRing<R>,
    basis: Arc<[Polynomial<R>]>,
    /// The settings, unless they are those of the ring.
    settings: Option<Settings>,
    narrowest: OnceLock<Layout>,
    /// The basis in each width of packed exponents that a reduction has needed.
    engines: [OnceLock<Engine<R>>; 4],
}

impl<R: Ring> Reducer<R> {
    /// `basis` must be reduced, and sorted by increasing lead.
    pub fn new(ring: &PolyRing<R>, basis: Arc<[Polynomial<R>]>) -> Self {
        let (settings, narrowest, engines) = Default::default();
        Self { ring: ring.clone(), basis, settings, narrowest, engines }
    }

    /// For a monic standard basis, and settings with a ceiling that no polynomial to be reduced reaches.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        Self { settings: Some(settings), ..self }
    }
}

impl<R: PrincipalIdealRing> Reducer<R> {
    /// The normal form of each polynomial, from one matrix.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, EngineError> {
        if self.basis.is_empty() || polynomials.iter().all(Polynomial::is_zero) {
            return Ok(polynomials.to_vec());
        }
        let narrowest = *self.narrowest.get_or_init(|| layout_for(&self.ring, &self.basis));
        let mut layout =
            std::cmp::max_by_key(narrowest, layout_for(&self.ring, polynomials), Layout::width);
        loop {
            match (self.engine(layout).remainders(polynomials, control), layout.widened()) {
                (Err(EngineError::Overflow), Some(wider)) => layout = wider,
                (result, _) => return result,
            }
        }
    }

    fn engine(&self, layout: Layout) -> &Engine<R> {
        let slot = &self.engines[layout.width()];
        if let Some(engine) = slot.get() {
            return engine;
        }
        // Packing can be suspended, so it must not hold the lock of the slot.
        let settings = self.settings.clone().unwrap_or_else(|| Settings::new(&self.ring));
        let mut engine = Engine::with_layout(&self.ring, settings, Random::new(0), layout);
        engine.add_basis(&self.basis);
        slot.get_or_init(|| engine)
    }
}
