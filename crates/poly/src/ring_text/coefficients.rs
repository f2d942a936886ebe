//! The coefficient ring that a base and its levels describe.

use multirees_rings::{
    BigInt, DynField, DynRing, Gaussian, GaussianIntegers, Integers, PrimeField,
    PrincipalIdealRing, Quotient, Rationals, Ring, RingError, UnivariateRing, checkpoint,
};

use super::RingTextError;
use super::syntax::{Level, bracketed, within};
use crate::{PolyError, PolyRing};

/// A higher degree makes the test of irreducibility take minutes.
const HIGHEST_DEGREE: usize = 2_000;

fn integer(text: &str) -> Result<BigInt, PolyError> {
    let constant = PolyRing::new(Integers, [""; 0])?.parse(text);
    Ok(constant.map_err(within("modulus"))?.constant_term())
}

/// `QQ`, `ZZ`, `ZZ/n` or `GF(q)`. The generator of a finite field gets none of the names `taken`.
pub(super) fn base(text: &str, taken: &[&str]) -> Result<DynRing, PolyError> {
    if let Some(("ZZ" | "Z", modulus)) = text.split_once('/').map(|(ring, n)| (ring.trim(), n)) {
        let residues = Quotient::new(Integers, integer(modulus)?)?;
        let prime = u64::try_from(residues.modulus()).ok().and_then(|p| PrimeField::new(p).ok());
        return Ok(prime.map_or_else(|| residues.into(), |prime| DynField::from(prime).into()));
    }
    match (text, text.strip_prefix("GF")) {
        ("QQ" | "Q", _) => Ok(DynField::from(Rationals).into()),
        ("ZZ" | "Z", _) => Ok(Integers.into()),
        (_, Some(arguments)) => Ok(finite_field(arguments.trim(), taken)?.into()),
        _ => Err(RingTextError::UnknownBase(text.to_owned()).into()),
    }
}

/// The arguments of `GF(4)`, `GF(2^2)` or `GF(2,2)`, perhaps with the generator's name last.
fn finite_field(arguments: &str, taken: &[&str]) -> Result<DynField, PolyError> {
    let inside = bracketed(arguments).map_or(arguments, |(inside, _)| inside);
    let mut parts = Vec::from_iter(inside.split(',').map(str::trim));
    let is_name = |part: &mut &str| part.starts_with(|c: char| c.is_alphabetic() || c == '\'');
    let given = if parts.len() > 1 { parts.pop_if(is_name) } else { None };
    let name = match given {
        // Macaulay2 writes `Variable => w`, and Sage `'w'`.
        Some(name) if name.starts_with('\'') => name.trim_matches('\''),
        Some(name) => name.rsplit("=>").next().unwrap_or(name).trim(),
        None if taken.contains(&"a") => "alpha",
        None => "a",
    };
    let no_field = || RingTextError::NoFiniteField(format!("GF{arguments}"));
    let order = match parts[..] {
        [order] => integer(order)?,
        [prime, degree] => integer(&format!("({prime})^({degree})"))?,
        _ => return Err(no_field().into()),
    };
    let (prime, degree) = prime_power(order).ok_or_else(no_field)?;
    Ok(DynField::finite(prime, degree, name)?)
}

/// p and k, if `n` is pᵏ within the limits.
fn prime_power(mut n: BigInt) -> Option<(u64, usize)> {
    if n < BigInt::from(2) || n.bits() > 63 * HIGHEST_DEGREE as u64 {
        return None;
    }
    let mut degree = 1;
    for k in (2..=HIGHEST_DEGREE as u32).filter(|&k| PrimeField::new(k.into()).is_ok()) {
        while n.bits() > k.into() {
            checkpoint(n.bits() as usize);
            let root = n.nth_root(k);
            if root.pow(k) != n {
                break;
            }
            (n, degree) = (root, degree * k as usize);
        }
    }
    let prime = PrimeField::new(u64::try_from(n).ok()?).ok()?;
    (degree <= HIGHEST_DEGREE).then_some((prime.modulus(), degree))
}

pub(super) fn extend(ring: DynRing, level: &Level) -> Result<DynRing, PolyError> {
    let Some(field) = ring.as_field() else {
        let is_prime_ring = ring.as_integers().is_some() || ring.as_integer_residues().is_some();
        if !is_prime_ring {
            return Err(RingTextError::Unsupported.into());
        }
        return gaussian(level, ring.characteristic());
    };
    if level.is_fraction_field {
        return Ok(field.rational_functions(&level.names)?.into());
    }
    let [name] = &level.names[..] else { return Err(RingTextError::Unsupported.into()) };
    let polynomials = UnivariateRing::new(field.clone(), name)?;
    let Some(relation) = &level.relations else { return Ok(polynomials.into()) };
    let modulus = PolyRing::new(field.clone(), [name])?.parse(relation);
    let modulus = modulus.map_err(within("modulus"))?;
    let degree = modulus.degree().unwrap_or(0);
    if degree > HIGHEST_DEGREE as u64 {
        let what = "the degree of a modulus";
        return Err(RingTextError::Limit { what, limit: HIGHEST_DEGREE }.into());
    }
    let coefficients = Vec::from_iter((0..=degree as u32).map(|k| modulus.coefficient(&[k])));
    match field.extension(name, &coefficients) {
        Ok(extension) => Ok(extension.into()),
        Err(RingError::Reducible(_) | RingError::IrreducibilityUnknown(_)) => {
            let modulus = polynomials.with_coefficients(coefficients);
            Ok(Quotient::new(polynomials, modulus)?.into())
        }
        Err(error) => Err(error.into()),
    }
}

/// `[i]/(i^2+1)` with any further relations, over the integers modulo `modulus`.
fn gaussian(level: &Level, modulus: BigInt) -> Result<DynRing, PolyError> {
    let (true, Some(text)) = (level.names == ["i"], &level.relations) else {
        return Err(RingTextError::Unsupported.into());
    };
    let in_relations = within("relations of i");
    let formal = PolyRing::new(Integers, ["i"])?;
    if !formal.parse_list(text).map_err(&in_relations)?.contains(&formal.parse("i^2+1")?) {
        return Err(RingTextError::Unsupported.into());
    }
    let relations =
        PolyRing::new(GaussianIntegers, [""; 0])?.parse_constants(text).map_err(in_relations)?;
    let modulus =
        relations.iter().fold(Gaussian::new(modulus, 0), |gcd, z| GaussianIntegers.gcd(&gcd, z));
    if GaussianIntegers.is_zero(&modulus) {
        return Ok(GaussianIntegers.into());
    }
    Ok(Quotient::new(GaussianIntegers, modulus)?.into())
}
