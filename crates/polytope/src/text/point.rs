//! Points that have been read, and faults, with their places in the text.

use multirees_rings::BigInt;

use crate::PolytopeError;

/// A point, and where the text has it.
pub(super) struct Point {
    pub(super) coordinates: Vec<BigInt>,
    pub(super) line: usize,
    pub(super) column: usize,
}

pub(super) fn fault(reason: String, line: usize, column: usize) -> PolytopeError {
    PolytopeError::Parse { reason, line, column }
}

pub(super) fn check_even(points: &[Point]) -> Result<(), PolytopeError> {
    let Some(first) = points.first() else { return Ok(()) };
    let expected = first.coordinates.len();
    let Some(other) = points.iter().find(|point| point.coordinates.len() != expected) else {
        return Ok(());
    };
    let reason = format!(
        "the dimensions differ: expected {expected} coordinates as on line {}, found {}",
        first.line,
        other.coordinates.len()
    );
    Err(fault(reason, other.line, other.column))
}
