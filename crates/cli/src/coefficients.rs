//! The coefficient ring that a ring's text describes.

use multirees::prelude::*;
use multirees::rings::{Gaussian, RingError, Univariate};

use crate::failure::Failure;
use crate::ring_text::{Level, RingText, fault};
use crate::tower::{Element, OtherRing, Tower};

const LARGEST_MODULUS_DEGREE: u64 = 2_000;

pub(crate) enum Coefficients {
    Rationals(Rationals),
    Prime(PrimeField),
    Tower(Tower),
    Integers(Integers),
    Residues(Quotient<Integers>),
    Other(OtherRing),
}

impl Coefficients {
    pub(crate) fn of(ring: &RingText<'_>) -> Result<Self, Failure> {
        ring.extensions.iter().try_fold(Self::base(ring.base)?, Self::extend)
    }

    fn base(text: &str) -> Result<Self, Failure> {
        let modulus = match text.split_once('/').map(|(ring, modulus)| (ring.trim(), modulus)) {
            Some(("ZZ" | "Z", modulus)) => modulus,
            _ if matches!(text, "QQ" | "Q") => return Ok(Self::Rationals(Rationals)),
            _ if matches!(text, "ZZ" | "Z") => return Ok(Self::Integers(Integers)),
            _ => text
                .strip_prefix("GF")
                .ok_or_else(|| fault(format!("`{text}` is not QQ, ZZ, ZZ/n or GF(p)")))?,
        };
        let modulus = PolyRing::new(Integers, [""; 0])?
            .parse(modulus)
            .map_err(|error| fault(format!("in the modulus, {error}")))?;
        let residues = Quotient::new(Integers, modulus.constant_term())?;
        let word = u64::try_from(residues.modulus())
            .or(Err(RingError::ModulusTooLarge(residues.modulus().clone())));
        match word.and_then(PrimeField::new) {
            Ok(field) => Ok(Self::Prime(field)),
            Err(_) if !text.starts_with("GF") => Ok(Self::Residues(residues)),
            Err(RingError::NotPrime(_)) => Err(fault(
                "GF takes a prime; write another finite field with its minimal polynomial, as in ZZ/2[a]/(a^2+a+1)[x,y]",
            )),
            Err(error) => Err(error.into()),
        }
    }

    fn extend(self, level: &Level<'_>) -> Result<Self, Failure> {
        let field = match self {
            Self::Rationals(field) => Tower::Rationals(field),
            Self::Prime(field) => Tower::Prime(field),
            Self::Tower(field) => field,
            Self::Integers(_) => return gaussian(level, BigInt::ZERO),
            Self::Residues(residues) => return gaussian(level, residues.modulus().clone()),
            Self::Other(_) => return Err(unsupported()),
        };
        if level.fractions {
            let adjoin = |field, name: &String| {
                Ok(Tower::Functions(RationalFunctions::new(field, name)?.into()))
            };
            return level.names.iter().try_fold(field, adjoin).map(Self::Tower);
        }
        let [name] = &level.names[..] else { return Err(unsupported()) };
        let polynomials = UnivariateRing::new(field, name)?;
        let Some(modulus) =
            level.relations.map(|text| univariate(&polynomials, text)).transpose()?
        else {
            return Ok(Self::Other(OtherRing::Polynomials(polynomials)));
        };
        Ok(match SimpleExtension::new(&polynomials, modulus.clone()) {
            Ok(field) => Self::Tower(Tower::Extension(field.into())),
            Err(_) => {
                Self::Other(OtherRing::PolynomialResidues(Quotient::new(polynomials, modulus)?))
            }
        })
    }
}

fn unsupported() -> Failure {
    fault(
        "the coefficients must be a field, ZZ, ZZ[i]/(i^2+1), a polynomial ring in one variable over a field, \
         or a quotient of these; move the rest into the last brackets",
    )
}

/// `[i]/(i^2+1)` with any further relations, over the integers modulo `modulus`.
fn gaussian(level: &Level<'_>, modulus: BigInt) -> Result<Coefficients, Failure> {
    let (false, true, Some(text)) = (level.fractions, level.names == ["i"], level.relations) else {
        return Err(unsupported());
    };
    let parse_error = |error| fault(format!("in the relations of i, {error}"));
    let formal = PolyRing::new(Integers, ["i"])?;
    if !formal.parse_list(text).map_err(parse_error)?.contains(&formal.parse("i^2+1")?) {
        return Err(unsupported());
    }
    let relations =
        PolyRing::new(GaussianIntegers, [""; 0])?.parse_constants(text).map_err(parse_error)?;
    let modulus =
        relations.iter().fold(Gaussian::new(modulus, 0), |gcd, z| GaussianIntegers.gcd(&gcd, z));
    Ok(Coefficients::Other(if GaussianIntegers.is_zero(&modulus) {
        OtherRing::Gaussian(GaussianIntegers)
    } else {
        OtherRing::GaussianResidues(Quotient::new(GaussianIntegers, modulus)?)
    }))
}

fn univariate(ring: &UnivariateRing<Tower>, text: &str) -> Result<Univariate<Element>, Failure> {
    let f = PolyRing::new(ring.base().clone(), [ring.name()])?.parse(text);
    let f = f.map_err(|error| fault(format!("in the modulus, {error}")))?;
    match f.degree().unwrap_or(0) {
        degree @ ..=LARGEST_MODULUS_DEGREE => {
            Ok(ring.with_coefficients((0..=degree as u32).map(|k| f.coefficient(&[k]))))
        }
        _ => Err(fault(format!(
            "the degree of a modulus exceeds the limit of {LARGEST_MODULUS_DEGREE}"
        ))),
    }
}
