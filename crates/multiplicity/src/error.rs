//! Why a multiplicity was not computed.

use multirees_components::ComponentError;
use multirees_groebner::GroebnerError;
use multirees_hilbert::HilbertError;
use multirees_poly::PolyError;
use multirees_polytope::PolytopeError;
use multirees_rees::ReesError;
use multirees_resolution::ResolutionError;
use multirees_rings::{Interrupted, Limit};

/// Why a multiplicity was not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MultiplicityError {
    /// The list of ideals is empty.
    #[error("at least one ideal is needed")]
    NoIdeals,
    /// The origin is not a point of the ring, so there is no local ring.
    #[error("the ring's relations do not vanish at the origin")]
    RingMissesPoint,
    /// The first ideal is the whole local ring.
    #[error(
        "the first ideal is not primary to the maximal ideal: it does not vanish at the origin"
    )]
    MissesPoint,
    /// The origin is not an isolated zero of the first ideal.
    #[error(
        "the first ideal is not primary to the maximal ideal: the origin is not an isolated zero of it"
    )]
    NotPrimary,
    /// The lengths are eventually 0, so they have no top terms.
    #[error(
        "there are no mixed multiplicities: at the origin the ring has dimension zero, or the product of the ideals is zero or nilpotent"
    )]
    DimensionZero,
    /// An index does not name an entry of the table.
    #[error("the index {index:?} is not in the table: it needs {ideals} entries that sum to {sum}")]
    Index {
        /// The index given.
        index: Vec<usize>,
        /// The number of ideals.
        ideals: usize,
        /// The dimension minus one.
        sum: usize,
    },
    /// Every partial derivative is zero, so there are no sectional Milnor numbers.
    #[error(
        "the Jacobian ideal is zero: the polynomial is constant, or a polynomial in p-th powers"
    )]
    ZeroJacobian,
    /// A homogeneous polynomial is needed.
    #[error("the polynomial is not homogeneous, so it defines no projective hypersurface")]
    NotHomogeneous,
    /// An ideal is the whole local ring.
    #[error("an ideal does not vanish at the origin, so locally it is the unit ideal")]
    UnitIdeal,
    /// An ideal lies in a minimal prime of the local ring.
    #[error("an ideal has height zero at the origin")]
    HeightZero,
    /// An ideal or element is not inside the ideal that it should reduce.
    #[error("at the origin, the smaller ideal or element is not contained in the larger ideal")]
    NotContained,
    /// The ring has components of different dimensions through the origin.
    #[error("the ring is not equidimensional at the origin")]
    NotEquidimensional,
    /// A monomial ideal of a polynomial ring is needed.
    #[error("monomial ideals of a polynomial ring are needed")]
    NotMonomial,
    /// The multiplicity sequence has no such entry.
    #[error("there is no c_{index}: the sequence ends at the dimension, {dimension}")]
    SequenceIndex {
        /// The index given.
        index: usize,
        /// The dimension of the local ring.
        dimension: usize,
    },
    /// General elements were asked for together with proof.
    #[error("general elements are randomised and cannot be certified; choose another strategy")]
    CannotCertify,
    /// The field has too few elements for a general choice.
    #[error("the field is too small for a general choice; extend it")]
    FieldTooSmall,
    /// Repeated draws of general elements did not settle on one answer.
    #[error("the general elements did not agree on an answer; choose another strategy")]
    Degenerate,
    /// A Buchsbaum-Rim multiplicity was asked of a module of infinite colength.
    #[error("the cokernel of the matrix does not have finite length at the origin")]
    InfiniteCokernel,
    /// There are too many equations for a complete intersection, or none.
    #[error(
        "a complete intersection in {variables} variables needs 1 to {variables} equations, not {equations}"
    )]
    NotCompleteIntersection {
        /// The number of equations.
        equations: usize,
        /// The number of variables.
        variables: usize,
    },
    /// An ideal defines no projective scheme.
    #[error("the ideal or its ring is not homogeneous, so it defines no projective scheme")]
    NotProjective,
    /// The generators define no rational map.
    #[error("a rational map needs homogeneous polynomials of one degree that are not all zero")]
    NotRationalMap,
    /// The source of a rational map has no function field.
    #[error("the degree of a map needs a ring that is a domain")]
    NotDomain,
    /// What is named is only defined for a polynomial ring.
    #[error("{0} needs a polynomial ring, not a quotient of one")]
    QuotientRing(&'static str),
    /// What is named is only defined in characteristic 0.
    #[error("{0} needs a field of characteristic 0")]
    PositiveCharacteristic(&'static str),
    /// The polytopes do not fit together, or exceed a limit.
    #[error(transparent)]
    Polytope(PolytopeError),
    /// The ideals belong to different rings, a limit was exceeded, or the computation was stopped.
    #[error(transparent)]
    Groebner(#[from] GroebnerError),
    /// The Hilbert series on the way failed.
    #[error(transparent)]
    Hilbert(HilbertError),
    /// The multi-Rees algebra on the way failed.
    #[error(transparent)]
    Rees(ReesError),
    /// The primes or the integral closure on the way failed.
    #[error(transparent)]
    Component(ComponentError),
    /// A failure in a module.
    #[error(transparent)]
    Resolution(ResolutionError),
}

impl MultiplicityError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Groebner(cause) => cause.limit(),
            Self::Polytope(cause) => cause.limit(),
            Self::Hilbert(cause) => cause.limit(),
            Self::Rees(cause) => cause.limit(),
            Self::Component(cause) => cause.limit(),
            Self::Resolution(cause) => cause.limit(),
            _ => None,
        }
    }
}

impl MultiplicityError {
    /// Whether the computation broke off, rather than found something out about its input.
    pub(crate) fn is_failure(&self) -> bool {
        matches!(self, Self::Groebner(_) | Self::Polytope(_))
    }
}

impl From<Interrupted> for MultiplicityError {
    fn from(cause: Interrupted) -> Self {
        Self::Groebner(cause.into())
    }
}

impl From<PolytopeError> for MultiplicityError {
    fn from(error: PolytopeError) -> Self {
        match error {
            PolytopeError::Interrupted(cause) => cause.into(),
            _ => Self::Polytope(error),
        }
    }
}

impl From<PolyError> for MultiplicityError {
    fn from(error: PolyError) -> Self {
        Self::Groebner(error.into())
    }
}

impl From<HilbertError> for MultiplicityError {
    fn from(error: HilbertError) -> Self {
        match error {
            HilbertError::Groebner(cause) => Self::Groebner(cause),
            _ => Self::Hilbert(error),
        }
    }
}

impl From<ReesError> for MultiplicityError {
    fn from(error: ReesError) -> Self {
        match error {
            ReesError::Groebner(cause) => Self::Groebner(cause),
            _ => Self::Rees(error),
        }
    }
}

impl From<ComponentError> for MultiplicityError {
    fn from(error: ComponentError) -> Self {
        match error {
            ComponentError::Groebner(cause) => Self::Groebner(cause),
            _ => Self::Component(error),
        }
    }
}

impl From<ResolutionError> for MultiplicityError {
    fn from(error: ResolutionError) -> Self {
        match error {
            ResolutionError::Groebner(cause) => Self::Groebner(cause),
            _ => Self::Resolution(error),
        }
    }
}
