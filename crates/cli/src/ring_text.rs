//! Rings as text: a base, extensions of it, and last the variables and their relations.

use multirees::prelude::*;
use multirees::rings::{RingError, Univariate};

use crate::failure::Failure;
use crate::tower::{Element, Tower};

const MOST_VARIABLES: usize = 10_000;
const MOST_LEVELS: usize = 32;
const LARGEST_EXTENSION: u64 = 2_000;

pub(crate) enum Coefficients {
    Rationals(Rationals),
    Prime(PrimeField),
    Tower(Tower),
}

/// `(s,t)`, or `[x,y]` with optional relations `/(f,g)`.
struct Level<'a> {
    fractions: bool,
    names: Vec<String>,
    relations: Option<&'a str>,
}

pub(crate) struct RingText<'a> {
    /// `QQ`, `ZZ`, `ZZ/n` or `GF(p)`.
    base: &'a str,
    extensions: Vec<Level<'a>>,
    variables: Level<'a>,
}

fn fault(message: impl Into<String>) -> Failure {
    Failure::Ring(message.into())
}

/// Splits `(inside) rest` after the bracket that closes the first.
fn bracketed(text: &str) -> Result<(&str, &str), Failure> {
    let mut depth = 0;
    let close = text.find(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth <= 0
    });
    match close.map(|close| (text.as_bytes()[0], text.as_bytes()[close], close)) {
        Some((b'(', b')', close) | (b'[', b']', close)) => {
            Ok((&text[1..close], text[close + 1..].trim_start()))
        }
        _ => Err(fault(format!("expected matching brackets at `{text}`; rings look like QQ[x,y]"))),
    }
}

/// Names separated by commas, where `a..d` and `x_1..x_9` stand for ranges.
pub(crate) fn names(list: &str) -> Result<Vec<String>, String> {
    let mut names = Vec::new();
    for item in list.split(',').map(str::trim).filter(|_| !list.trim().is_empty()) {
        match item.split_once("..") {
            None => names.push(item.to_owned()),
            Some((first, last)) => {
                let range = range(first.trim(), last.trim()).filter(|range| !range.is_empty());
                names.extend(
                    range.ok_or_else(|| {
                        format!("`{item}` is not a range such as a..d or x_1..x_9")
                    })?,
                );
            }
        }
        if names.len() > MOST_VARIABLES {
            return Err(format!("the number of variables exceeds the limit of {MOST_VARIABLES}"));
        }
    }
    Ok(names)
}

fn range(first: &str, last: &str) -> Option<Vec<String>> {
    if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
        return Some((first..=last).take(MOST_VARIABLES + 1).map(String::from).collect());
    }
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let (from, to) = (&first[stem.len()..], last.strip_prefix(stem)?);
    let (indices, width) = (from.parse::<u64>().ok()?..=to.parse().ok()?, from.len());
    Some(indices.take(MOST_VARIABLES + 1).map(|index| format!("{stem}{index:0width$}")).collect())
}

impl<'a> RingText<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Failure> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let (base, mut rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
        if base.trim_end() == "GF" || base.trim_end().ends_with('/') {
            rest = bracketed(rest)?.1;
        }
        let (base, mut levels) = (text[..text.len() - rest.len()].trim(), Vec::new());
        while !rest.is_empty() {
            let (fractions, (list, after)) = (rest.starts_with('('), bracketed(rest)?);
            let mut level =
                Level { fractions, names: names(list).map_err(fault)?, relations: None };
            rest = after;
            if let Some(quotient) = after.strip_prefix('/').filter(|_| !fractions) {
                let relations;
                (relations, rest) =
                    bracketed(quotient.trim_start().trim_start_matches("ideal").trim_start())?;
                level.relations = Some(relations);
            }
            levels.push(level);
        }
        let variables = levels.pop().filter(|level| !level.fractions);
        let variables =
            variables.ok_or_else(|| fault("it must end with its variables, as in QQ[x,y]"))?;
        if levels.iter().map(|level| level.names.len()).sum::<usize>() > MOST_LEVELS {
            return Err(fault(format!(
                "the number of parameters exceeds the limit of {MOST_LEVELS}"
            )));
        }
        Ok(Self { base, extensions: levels, variables })
    }

    /// The modulus of the base, `Some(0)` for the integers and `None` for the rationals.
    fn modulus(&self) -> Result<Option<BigInt>, Failure> {
        let text = match self.base.split_once('/').map(|(ring, modulus)| (ring.trim(), modulus)) {
            Some(("ZZ" | "Z", modulus)) => modulus,
            _ if matches!(self.base, "QQ" | "Q") => return Ok(None),
            _ if matches!(self.base, "ZZ" | "Z") => return Ok(Some(BigInt::ZERO)),
            _ => self
                .base
                .strip_prefix("GF")
                .ok_or_else(|| fault(format!("`{}` is not QQ, ZZ, ZZ/n or GF(p)", self.base)))?,
        };
        let modulus = PolyRing::new(Integers, [""; 0])?
            .parse(text)
            .map_err(|error| fault(format!("in the modulus, {error}")))?;
        Ok(Some(Quotient::new(Integers, modulus.constant_term())?.modulus().clone()))
    }

    fn prime_field(&self, modulus: BigInt) -> Result<PrimeField, Failure> {
        match PrimeField::new(u64::try_from(&modulus).or(Err(RingError::ModulusTooLarge(modulus)))?)
        {
            Err(RingError::NotPrime(_)) if self.base.starts_with("GF") => Err(fault(
                "GF takes a prime; write another finite field with its minimal polynomial, as in ZZ/2[a]/(a^2+a+1)[x,y]",
            )),
            Err(RingError::NotPrime(_)) => Err(Failure::NotAField(self.base.to_owned())),
            field => Ok(field?),
        }
    }

    pub(crate) fn coefficients(&self) -> Result<Coefficients, Failure> {
        let prime = self.modulus()?.map(|modulus| self.prime_field(modulus)).transpose()?;
        if self.extensions.is_empty() {
            return Ok(prime.map_or(Coefficients::Rationals(Rationals), Coefficients::Prime));
        }
        let base = prime.map_or(Tower::Rationals(Rationals), Tower::Prime);
        self.extensions.iter().try_fold(base, extend).map(Coefficients::Tower)
    }

    pub(crate) fn over<R: Ring>(&self, coefficients: R) -> Result<QuotientRing<R>, Failure> {
        let ring = PolyRing::new(coefficients, &self.variables.names)?;
        let relations = ring.parse_list(self.variables.relations.unwrap_or(""));
        Ok(ring.modulo(relations.map_err(|error| fault(format!("in the relations, {error}")))?)?)
    }
}

fn extend(field: Tower, level: &Level<'_>) -> Result<Tower, Failure> {
    match (level.fractions, &level.names[..], level.relations) {
        (true, names, _) => names.iter().try_fold(field, |field, name| {
            Ok(Tower::Functions(RationalFunctions::new(field, name)?.into()))
        }),
        (false, [name], Some(modulus)) => {
            let polynomials = UnivariateRing::new(field, name)?;
            Ok(Tower::Extension(
                SimpleExtension::new(&polynomials, univariate(&polynomials, modulus)?)?.into(),
            ))
        }
        (false, names, None) => Err(Failure::NotAField(format!("{field}[{}]", names.join(",")))),
        _ => Err(fault(
            "adjoin one algebraic element at a time, as in QQ[a]/(a^2-2)[b]/(b^2-3)[x,y]",
        )),
    }
}

fn univariate(ring: &UnivariateRing<Tower>, text: &str) -> Result<Univariate<Element>, Failure> {
    let f = PolyRing::new(ring.base().clone(), [ring.name()])?.parse(text);
    let f = f.map_err(|error| fault(format!("in the minimal polynomial, {error}")))?;
    match f.degree().unwrap_or(0) {
        degree @ ..=LARGEST_EXTENSION => {
            Ok(ring.with_coefficients((0..=degree as u32).map(|k| f.coefficient(&[k]))))
        }
        _ => Err(fault(format!(
            "the degree of an extension exceeds the limit of {LARGEST_EXTENSION}"
        ))),
    }
}
