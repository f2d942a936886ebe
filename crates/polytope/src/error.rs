//! Why an operation on polytopes was refused or stopped.

use multirees_rings::{Interrupted, Limit};

/// Why an operation on polytopes was refused or stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolytopeError {
    /// There are no points, as for the zero polynomial or the zero ideal.
    #[error("the set of points is empty")]
    Empty,
    /// Points or polytopes lie in spaces of different dimensions.
    #[error("the dimensions differ: expected {expected} coordinates, found {found}")]
    Dimension {
        /// The number of coordinates of the first point.
        expected: usize,
        /// The number of coordinates of another.
        found: usize,
    },
    /// A mixed volume needs as many polytopes as the space has dimensions.
    #[error("a mixed volume in dimension {dimension} needs {dimension} polytopes, found {found}")]
    Count {
        /// The dimension of the space.
        dimension: usize,
        /// The number of polytopes, with multiplicity.
        found: usize,
    },
    /// The cone contains a line, so it has no extreme rays.
    #[error("the cone contains a line")]
    NotPointed,
    /// No point satisfies the inequalities and equations.
    #[error("the inequalities have no solution")]
    Infeasible,
    /// The solutions of the inequalities and equations are not a polytope.
    #[error("the solutions of the inequalities are unbounded")]
    Unbounded,
    /// A lattice polytope is needed, and this vertex is not a lattice point.
    #[error("the vertex {0} is not integral")]
    NotIntegral(String),
    /// A list of points could not be read.
    #[error("{reason} at line {line}, column {column}")]
    Parse {
        /// What is wrong.
        reason: String,
        /// The line, counted from 1.
        line: usize,
        /// The column in characters, counted from 1.
        column: usize,
    },
    /// A result or an intermediate step would not fit in memory.
    #[error("{0} is too large: it exceeds the size limit")]
    TooLarge(&'static str),
    /// The computation was stopped.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

impl PolytopeError {
    /// The deadline, cancellation or size limit that ended the computation, in whichever layer it was met.
    /// `None` if the error has another cause.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Interrupted(cause) => Some((*cause).into()),
            Self::TooLarge(what) => Some(Limit::TooLarge(what)),
            _ => None,
        }
    }
}

pub(crate) fn check_dimension(expected: usize, found: usize) -> Result<(), PolytopeError> {
    if expected == found { Ok(()) } else { Err(PolytopeError::Dimension { expected, found }) }
}
