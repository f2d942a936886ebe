//! The mixed cells one by one.

use std::fmt;

use multirees_macros::interruptible;
use multirees_rings::{BigInt, Control};

use super::homotopy::Configurations;
use super::sums::check_count;
use super::traversal::{Frontier, Walker};
use crate::{Polytope, PolytopeError};

/// The iterator takes so many steps at once, and keeps the cells that it finds.
const STEPS_AHEAD: usize = 1 << 13;

/// A cell of a fine mixed subdivision that is the sum of one edge in each polytope.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct MixedCell {
    /// For each polytope, two positions in its list of vertices, the smaller first.
    pub edges: Vec<[usize; 2]>,
    /// The absolute value of the determinant of the edges.
    pub volume: BigInt,
}

/// The iterator of [`mixed_cells`]. It ends after an interruption, which is its only error.
pub struct MixedCells {
    configurations: Configurations,
    frontier: Frontier,
    found: Vec<MixedCell>,
    control: Control,
}

/// The mixed cells of n polytopes in Zⁿ, found lazily and in little memory. Their volumes sum to
/// the mixed volume.
///
/// The subdivision is that of the upper faces when the vertices, listed polytope after polytope,
/// are lifted to heights ε, ε², ε³, ... for a tiny ε.
///
/// ```
/// use multirees_polytope::{Polytope, mixed_cells};
///
/// let polytopes = [Polytope::new([[0, 0], [2, 0]])?, Polytope::new([[0, 0], [1, 3]])?];
/// let cells = mixed_cells(&polytopes)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!((&cells[0].edges[..], &cells[0].volume), (&[[0, 1], [0, 1]][..], &6.into()));
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// If the polytopes lie in different spaces, or their number is not the dimension.
pub fn mixed_cells(polytopes: &[Polytope]) -> Result<MixedCells, PolytopeError> {
    mixed_cells_with(polytopes, &Control::new())
}

/// [`mixed_cells`] under a control. The iterator runs on the calling thread.
///
/// # Errors
/// As `mixed_cells`.
#[interruptible]
pub fn mixed_cells_with(
    polytopes: &[Polytope],
    control: &Control,
) -> Result<MixedCells, PolytopeError> {
    let once: Vec<_> = polytopes.iter().map(|polytope| (polytope.in_orthant(), 1)).collect();
    let configurations = Configurations::new(&once, check_count(&once)?);
    Ok(MixedCells {
        frontier: Frontier::at_root(&configurations),
        configurations,
        found: Vec::new(),
        control: control.clone(),
    })
}

impl Iterator for MixedCells {
    type Item = Result<MixedCell, PolytopeError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() && !self.frontier.is_empty() {
            if let Err(cause) = self.control.check() {
                self.frontier = Frontier::default();
                return Some(Err(cause.into()));
            }
            let position = |point: u32| point as usize - (self.configurations.n + 1);
            let mut walker = Walker::new(&self.configurations);
            walker.advance(&mut self.frontier, STEPS_AHEAD, |bases, tips, volume| {
                let edges =
                    bases.iter().zip(tips).map(|(&a, &b)| [a.min(b), a.max(b)].map(position));
                self.found.push(MixedCell { edges: edges.collect(), volume: volume.into() });
            });
        }
        self.found.pop().map(Ok)
    }
}

impl fmt::Debug for MixedCells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MixedCells").finish_non_exhaustive()
    }
}
