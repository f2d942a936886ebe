//! Why the engine stopped.

use multirees_poly::PolyError;
use multirees_rings::Interrupted;

/// Why the engine stopped. After an error it must be dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EngineError {
    /// An exponent does not fit its field of a packed monomial. The engine widens the fields and goes
    /// on, so callers see this only for an exponent of 2³² or more.
    Overflow,
    /// A matrix would not fit in memory.
    TooLarge,
    /// A ring that claims to be a field has a nonzero element without an inverse.
    NotInvertible,
    /// The computation was interrupted, or a polynomial is too large.
    Poly(PolyError),
}

impl From<Interrupted> for EngineError {
    fn from(cause: Interrupted) -> Self {
        Self::Poly(cause.into())
    }
}

impl From<PolyError> for EngineError {
    fn from(cause: PolyError) -> Self {
        Self::Poly(cause)
    }
}
