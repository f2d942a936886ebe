//! The input as it was given, before any rounding, and how precise its digits say that it is.

use multirees_rings::{BigInt, BigRational, Control};
use num_traits::{ToPrimitive, Zero};

use super::Complex;
use super::tuning::{LARGEST_FRACTION, ROUNDING};
use crate::{DualError, Result, Terms};

/// A complex number with rational parts.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(super) struct Exact {
    pub(super) re: BigRational,
    pub(super) im: BigRational,
}

impl Exact {
    /// The number with the shortest decimals that rounds to `c`.
    pub(super) fn decimal(c: Complex) -> Result<Self> {
        Ok(Self { re: decimal(c.re)?, im: decimal(c.im)? })
    }

    /// The number that most likely was meant by `c`: a short fraction within `error`, or else a decimal.
    pub(super) fn near(c: Complex, error: f64) -> Result<Self> {
        let part = |x: f64| short_fraction(x, error).map_or_else(|| decimal(x), Ok);
        Ok(Self { re: part(c.re)?, im: part(c.im)? })
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Adds `c` times a power of the imaginary unit.
    pub(super) fn add(&mut self, c: &BigRational, power: u32) {
        let part = if power.is_multiple_of(2) { &mut self.re } else { &mut self.im };
        let c = if power % 4 < 2 { c.clone() } else { -c };
        *part = if part.is_zero() { c } else { &*part + c };
    }

    /// Fails if a part overflows, or underflows to zero.
    pub(super) fn rounded(&self) -> Result<Complex> {
        let part = |c: &BigRational| {
            c.to_f64()
                .filter(|x| x.is_finite() && (*x != 0.0 || c.is_zero()))
                .ok_or(DualError::NotFinite)
        };
        Ok(Complex::new(part(&self.re)?, part(&self.im)?))
    }
}

fn decimal(x: f64) -> Result<BigRational> {
    if is_small_integer(x) {
        return Ok(BigInt::from(x as i64).into());
    }
    let text = format!("{x:e}");
    let (mantissa, exponent) = text.split_once('e').ok_or(DualError::NotFinite)?;
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let digits: BigInt = mantissa.replace('.', "").parse().or(Err(DualError::NotFinite))?;
    let exponent: i32 = exponent.parse().or(Err(DualError::NotFinite))?;
    Ok(BigRational::from(BigInt::from(10)).pow(exponent - decimals as i32) * digits)
}

/// The length of the shortest decimal that rounds to `x`.
pub(super) fn significant_digits(x: f64) -> usize {
    format!("{x:e}").chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit).count()
}

fn is_small_integer(x: f64) -> bool {
    x.fract() == 0.0 && x.abs() <= (1u64 << f64::MANTISSA_DIGITS) as f64
}

/// The first convergent of the continued fraction that is within `error` of `x`, if it is short.
fn short_fraction(x: f64, error: f64) -> Option<BigRational> {
    let (mut last, mut before, mut rest) = ((1.0, 0.0), (0.0, 1.0), x.abs());
    loop {
        let whole = rest.floor();
        (last, before) = ((whole * last.0 + before.0, whole * last.1 + before.1), last);
        if !rest.is_finite() || last.0 * last.1 > LARGEST_FRACTION {
            return None;
        }
        if (last.0 / last.1 - x.abs()).abs() <= error {
            return Some(BigRational::new(
                (last.0.copysign(x) as i64).into(),
                (last.1 as i64).into(),
            ));
        }
        rest = 1.0 / (rest - whole);
    }
}

/// How many significant digits the longest rounded number of an input has; none if all are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Precision(Option<usize>);

impl Precision {
    /// Integers and fractions are exact, so only numbers with a decimal point are looked at.
    pub(super) fn of_text(text: &str) -> Self {
        let numbers = text.split(|c: char| !c.is_ascii_digit() && c != '.');
        numbers.filter(|number| number.contains('.')).map(Self::of_digits).max().unwrap_or_default()
    }

    pub(super) fn of_float(x: f64) -> Self {
        if is_small_integer(x) { Self(None) } else { Self::of_text(&format!("{x:e}")) }
    }

    /// 1.41421 looks rounded. 0.125 and 1.00000001 do not, unless they fill an `f64`.
    fn of_digits(number: &str) -> Self {
        let digits = number.replace('.', "");
        let digits = digits.trim_matches('0');
        let irregular = digits.chars().filter(|digit| !matches!(digit, '0' | '9')).count();
        let is_rounded =
            digits.len() >= f64::DIGITS as usize || digits.len() >= 6 && irregular >= 4;
        Self(is_rounded.then_some(digits.len()))
    }

    /// A bound for the relative error of a coefficient: a unit in the last place.
    pub(super) fn noise(self) -> f64 {
        self.0.map_or(0.0, |digits| 10f64.powf(1.0 - digits as f64).max(2.0 * ROUNDING))
    }

    /// What these digits mean for one generator.
    pub(super) fn rounding(self, f: &Terms<Exact>, control: &Control) -> Result<Rounding> {
        let Some(digits) = self.0 else { return Ok(Rounding::default()) };
        let (mut looks_rounded, mut is_as_written) = (false, true);
        for part in f.iter().flat_map(|(_, c)| [&c.re, &c.im]).filter(|part| !part.is_zero()) {
            control.check()?;
            let x = part.to_f64().ok_or(DualError::NotFinite)?;
            looks_rounded |= Self::of_float(x).0.is_some();
            if is_as_written {
                let decimals = (digits as f64 - x.abs().log10().floor()).max(0.0);
                is_as_written = (BigInt::from(10).pow(decimals as u32) % part.denom()).is_zero();
            }
        }
        let possible = if looks_rounded { self.noise() } else { 0.0 };
        Ok(Rounding { possible, evident: if is_as_written { possible } else { 0.0 } })
    }
}

/// Relative errors of a generator's coefficients.
#[derive(Clone, Copy, Default)]
pub(super) struct Rounding {
    pub(super) possible: f64,
    /// Zero if they have more digits than any number of the input. Then they come from a product
    /// such as (x - 100.123456)⁹, and were not rounded one by one.
    pub(super) evident: f64,
}
