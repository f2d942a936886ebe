//! One error type for all layers.

use crate::components::ComponentError;
use crate::dual::DualError;
use crate::factor::FactorError;
use crate::formats::FormatError;
use crate::groebner::GroebnerError;
use crate::hilbert::HilbertError;
use crate::linalg::LinalgError;
use crate::multiplicity::MultiplicityError;
use crate::poly::PolyError;
use crate::polytope::PolytopeError;
use crate::rees::ReesError;
use crate::resolution::ResolutionError;
use crate::rings::{Interrupted, Limit, RingError};

/// A result whose error is an [`Error`](enum@Error).
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any error of any layer. A cause is filed under the layer that found it, whichever function it
/// came through: an interruption is always [`Error::Interrupted`].
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The computation was stopped.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// A ring could not be built.
    #[error(transparent)]
    Ring(RingError),
    /// From matrices.
    #[error(transparent)]
    Linalg(LinalgError),
    /// From polynomials or their text.
    #[error(transparent)]
    Poly(PolyError),
    /// From ideals.
    #[error(transparent)]
    Groebner(GroebnerError),
    /// From multi-Rees algebras.
    #[error(transparent)]
    Rees(ReesError),
    /// From Hilbert series.
    #[error(transparent)]
    Hilbert(HilbertError),
    /// From polytopes.
    #[error(transparent)]
    Polytope(PolytopeError),
    /// From multiplicities.
    #[error(transparent)]
    Multiplicity(MultiplicityError),
    /// From dual spaces.
    #[error(transparent)]
    Dual(DualError),
    /// From other programs' formats, or pictures.
    #[error(transparent)]
    Format(FormatError),
    /// From factorisations and resultants.
    #[error(transparent)]
    Factor(FactorError),
    /// From primes, primary components and integral closures.
    #[error(transparent)]
    Component(ComponentError),
    /// From modules and resolutions.
    #[error(transparent)]
    Resolution(ResolutionError),
    /// A number does not fit the integer type that it was converted to.
    #[error("a number does not fit the integer type that it was converted to")]
    IntegerConversion,
}

/// The message, because this is what `main` prints when it returns an error.
impl std::fmt::Debug for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}

impl From<std::num::TryFromIntError> for Error {
    fn from(_: std::num::TryFromIntError) -> Self {
        Self::IntegerConversion
    }
}

impl<T> From<num_bigint::TryFromBigIntError<T>> for Error {
    fn from(_: num_bigint::TryFromBigIntError<T>) -> Self {
        Self::IntegerConversion
    }
}

impl Error {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            Self::Ring(cause) => cause.limit(),
            Self::Linalg(cause) => cause.limit(),
            Self::Poly(cause) => cause.limit(),
            Self::Groebner(cause) => cause.limit(),
            Self::Rees(cause) => cause.limit(),
            Self::Hilbert(cause) => cause.limit(),
            Self::Polytope(cause) => cause.limit(),
            Self::Multiplicity(cause) => cause.limit(),
            Self::Dual(cause) => cause.limit(),
            Self::Factor(cause) => cause.limit(),
            Self::Component(cause) => cause.limit(),
            Self::Resolution(cause) => cause.limit(),
            Self::Format(cause) => cause.limit(),
            Self::IntegerConversion => None,
        }
    }
}

macro_rules! unwrap_causes {
    ($($Layer:ident as $Variant:ident: $($Cause:ident),+;)+) => {$(
        impl From<$Layer> for Error {
            fn from(error: $Layer) -> Self {
                match error {
                    $($Layer::$Cause(cause) => cause.into(),)+
                    _ => Self::$Variant(error),
                }
            }
        }
    )+};
}

unwrap_causes! {
    RingError as Ring: Interrupted;
    PolyError as Poly: Interrupted, Ring;
    FactorError as Factor: Poly;
    ComponentError as Component: Factor, Groebner, Polytope;
    GroebnerError as Groebner: Interrupted, Poly;
    ResolutionError as Resolution: Groebner;
    ReesError as Rees: Groebner;
    HilbertError as Hilbert: Groebner;
    PolytopeError as Polytope: Interrupted;
    MultiplicityError as Multiplicity: Component, Groebner, Hilbert, Polytope, Rees;
    DualError as Dual: Groebner;
    FormatError as Format: Dual, Groebner, Polytope;
    LinalgError as Linalg: Interrupted;
}
