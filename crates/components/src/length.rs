//! The length of R/I at a minimal prime P.
//!
//! The sum of I and the k-th powers of P's generators has no other minimal prime, so its degree gives
//! its length at P. If that stays the same for a larger k, then by Nakayama's lemma the powers lie in
//! I there.

use multirees_rings::BigInt;

use crate::basis::Basis;
use crate::search::Prime;
use crate::size::Size;
use crate::{Poly, Result};

/// Powers of the generators of a prime, which thicken it inside the zeros of `ideal`.
pub(crate) fn powers(ideal: &Basis, prime: &Basis, exponent: u32) -> Result<Vec<Poly>> {
    ideal.outside(prime.elements())?.iter().map(|g| ideal.power(g, exponent)).collect()
}

/// The exponent to try next.
pub(crate) fn grown(exponent: u32) -> Result<u32> {
    Ok(exponent
        .checked_add(exponent.div_ceil(2))
        .ok_or(multirees_poly::PolyError::ExponentOverflow)?)
}

/// The length, and an exponent for which the [`powers`] lie in the localised ideal.
pub(crate) fn length(ideal: &Basis, prime: &Prime) -> Result<(BigInt, u32)> {
    let (mut degree, mut exponent) = (prime.size.degree.clone(), 1);
    loop {
        let size = ideal.size_with(&powers(ideal, &prime.ideal, grown(exponent)?)?)?;
        let next = Size::degree_in(size, prime.size.dimension);
        if next == degree {
            return Ok((degree / &prime.size.degree, exponent));
        }
        (degree, exponent) = (next, grown(exponent)?);
    }
}

/// The length at each minimal prime. `primes` has all those of the highest dimension, first.
pub(crate) fn lengths(ideal: &Basis, primes: &[Prime]) -> Result<Vec<BigInt>> {
    let Some(size) = ideal.size()? else { return Ok(Vec::new()) };
    let top = primes.iter().take_while(|prime| prime.size.dimension == size.dimension).count();
    // What the lengths above 1 must still add to the degree.
    let mut excess =
        size.degree - primes[..top].iter().map(|prime| &prime.size.degree).sum::<BigInt>();
    let mut lengths = Vec::new();
    for (i, prime) in primes.iter().enumerate() {
        let degree = &prime.size.degree;
        let length: BigInt = if i + 1 == top || i < top && excess < *degree {
            &excess / degree + 1
        } else {
            length(ideal, prime)?.0
        };
        if i < top {
            excess -= (&length - 1) * degree;
        }
        lengths.push(length);
    }
    Ok(lengths)
}
