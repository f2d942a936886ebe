//! The sizes beyond which a result is refused, so that memory does not run out.
//!
//! Every monomial holds one exponent for each variable, so it is exponents that are counted.

use crate::PolyError;

/// The most exponents in one product, power or list of monomials. They take 1 GB.
pub const MOST_EXPONENTS: usize = 1 << 28;

/// The most machine words in a coefficient of a product. They take 128 MB.
pub const MOST_COEFFICIENT_WORDS: u64 = 1 << 24;

/// Checks that so many monomials in so many variables are within [`MOST_EXPONENTS`].
///
/// # Errors
/// [`PolyError::TooLarge`] with `what`, if they are not.
pub fn check_exponents(
    what: &'static str,
    monomials: usize,
    variables: usize,
) -> Result<(), PolyError> {
    if monomials.saturating_mul(variables) > MOST_EXPONENTS {
        return Err(PolyError::TooLarge(what));
    }
    Ok(())
}
