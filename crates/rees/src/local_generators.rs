//! The condition G_s of Artin and Nagata, which bounds the local numbers of generators.

use multirees_groebner::{AffineRing, Ideal, Submodule};
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Field};

use crate::ReesError;

/// The largest s for which an ideal satisfies G_s: at each prime that contains it and has height h < s,
/// it needs at most h generators. `None` if it satisfies all, which is called G_∞.
///
/// # Errors
/// If the ring has relations, or a limit is exceeded.
pub fn g_condition<K: Field>(ideal: &Ideal<K>) -> Result<Option<usize>, ReesError> {
    g_condition_with(ideal, &Control::new())
}

/// [`g_condition`] under a control.
///
/// # Errors
/// As `g_condition`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn g_condition_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Option<usize>, ReesError> {
    if !ideal.ring().relations().is_empty() {
        return Err(ReesError::QuotientRing);
    }
    let (options, n) = (&control.into(), ideal.ambient().variable_count());
    let few = ideal.ring().ideal(ideal.trim_with(options)?)?;
    let presentation = Submodule::new(ideal.ring(), few.syzygies_with(options)?.transpose())?;
    // The ideal needs more than s generators exactly at the primes that contain its s-th Fitting ideal.
    for s in 1..few.generators().len().min(n + 1) {
        let dimension = presentation.fitting_ideal_with(s, control)?.dimension_with(options)?;
        if dimension.is_some_and(|dimension| n - dimension <= s) {
            return Ok(Some(s));
        }
    }
    Ok(None)
}
