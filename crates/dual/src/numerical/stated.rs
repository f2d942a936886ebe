//! The meaning of a tolerance that the caller states.
//!
//! It refers to the units of the input: with generators of norm 1, a singular value below it counts
//! as zero. But a product of several true coefficients can be that small too. So the system is also
//! read in balanced units, without the coefficients below the tolerance. That reading counts if it
//! finds fewer functionals, although every coefficient may be off by a tenth of the tolerance.

use crate::{DualError, Result};

/// The reading that counts, where `size` tells the number of functionals.
pub(super) fn preferred<T>(
    given: Result<T>,
    balanced: impl FnOnce() -> Result<Option<T>>,
    size: impl Fn(&T) -> usize,
) -> Result<T> {
    let most = match &given {
        Ok(space) => size(space),
        Err(DualError::UnclearRank { .. } | DualError::NotIsolated) => usize::MAX,
        Err(_) => return given,
    };
    match balanced() {
        Ok(Some(space)) if size(&space) < most => Ok(space),
        Err(error) if error.is_interruption() => Err(error),
        _ => given,
    }
}
