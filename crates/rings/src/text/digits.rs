//! Long decimal numbers, read by halves so that the time is far below quadratic.

use num_bigint::{BigInt, BigUint};

use crate::{Control, Interrupted};

/// Up to this many digits, reading them one after the other is as fast.
const SHORT: usize = 2000;
/// A product of two numbers of this many bits takes a few hundredths of a second.
const UNINTERRUPTED_BITS: u64 = 1 << 20;

/// The value of a run of ASCII digits. Shared with the other `multirees` crates; not part of the API.
///
/// # Errors
/// If it is interrupted.
#[doc(hidden)]
pub fn decimal_value(digits: &str, control: &Control) -> Result<BigInt, Interrupted> {
    debug_assert!(digits.bytes().all(|byte| byte.is_ascii_digit()));
    if let Ok(small) = digits.parse::<u64>() {
        return Ok(small.into());
    }
    // Digits in the base `scale`, the lowest first. Each round joins neighbours and squares the base.
    let mut parts = Vec::new();
    for chunk in digits.as_bytes().rchunks(SHORT) {
        control.check()?;
        parts.push(BigUint::parse_bytes(chunk, 10).unwrap_or_default());
    }
    let mut scale = None;
    while parts.len() > 1 {
        let base = match &scale {
            None => BigUint::from(10u8).pow(SHORT as u32),
            Some(previous) => product(previous, previous, control)?,
        };
        let join = |pair: &[BigUint]| match pair {
            [low, high] => Ok(product(high, &base, control)? + low),
            _ => Ok(pair[0].clone()),
        };
        parts = parts.chunks(2).map(join).collect::<Result<_, _>>()?;
        scale = Some(base);
    }
    Ok(parts.pop().unwrap_or_default().into())
}

/// Karatsuba's splitting, down to products that are short enough to wait for.
fn product(a: &BigUint, b: &BigUint, control: &Control) -> Result<BigUint, Interrupted> {
    control.check()?;
    let bits = a.bits().max(b.bits());
    if bits <= UNINTERRUPTED_BITS || a.bits().min(b.bits()) == 0 {
        return Ok(a * b);
    }
    let half = bits / 2;
    let halves = |n: &BigUint| {
        let high = n >> half;
        (n - (&high << half), high)
    };
    let ((a_low, a_high), (b_low, b_high)) = (halves(a), halves(b));
    let low = product(&a_low, &b_low, control)?;
    let high = product(&a_high, &b_high, control)?;
    let middle = product(&(a_low + a_high), &(b_low + b_high), control)? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}
