//! Rings as text: a base, extensions of it, and last the variables and their relations.

use multirees::prelude::*;
use multirees::rings::text::parse_names;

use crate::failure::Failure;

const MOST_LEVELS: usize = 32;

/// `(s,t)`, or `[x,y]` with optional relations `/(f,g)`.
pub(crate) struct Level<'a> {
    pub(crate) fractions: bool,
    pub(crate) names: Vec<String>,
    pub(crate) relations: Option<&'a str>,
}

pub(crate) struct RingText<'a> {
    /// `QQ`, `ZZ`, `ZZ/n` or `GF(p)`.
    pub(crate) base: &'a str,
    pub(crate) extensions: Vec<Level<'a>>,
    pub(crate) variables: Level<'a>,
}

pub(crate) fn fault(message: impl Into<String>) -> Failure {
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

/// Names separated by commas, with ranges.
pub(crate) fn names(list: &str) -> Result<Vec<String>, String> {
    parse_names(list).map_err(|error| error.to_string())
}

/// The base and the levels of a ring, within `depth` pairs of brackets.
fn tower(text: &str, depth: usize) -> Result<(&str, Vec<Level<'_>>), Failure> {
    let (head, mut rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
    let (mut base, mut levels) = (head.trim_end(), Vec::new());
    if base == "GF" || base.ends_with('/') {
        rest = bracketed(rest)?.1;
        base = text[..text.len() - rest.len()].trim_end();
    } else if matches!(base, "" | "frac" | "toField") && rest.starts_with('(') {
        // Macaulay2 writes `(ZZ/101)[x]`, `frac(QQ[t])[x]` and `toField(QQ[a]/(a^2-2))[x]`.
        if depth == MOST_LEVELS {
            return Err(fault(format!("brackets are nested deeper than the limit of {depth}")));
        }
        let (inside, after) = bracketed(rest)?;
        let wants_fractions = base == "frac";
        (base, levels) = tower(inside.trim(), depth + 1)?;
        rest = after;
        if wants_fractions {
            if levels.is_empty() || levels.iter().any(|level| level.relations.is_some()) {
                return Err(fault("frac takes a polynomial ring, as in frac(QQ[t])[x,y]"));
            }
            levels.iter_mut().for_each(|level| level.fractions = true);
        }
    }
    while !rest.is_empty() {
        let takes_relations =
            |level: &&mut Level<'_>| !level.fractions && level.relations.is_none();
        if let Some(quotient) = rest.strip_prefix('/')
            && let Some(level) = levels.last_mut().filter(takes_relations)
        {
            let (relations, after) =
                bracketed(quotient.trim_start().trim_start_matches("ideal").trim_start())?;
            level.relations = Some(relations);
            rest = after;
        } else {
            let (list, after) = bracketed(rest)?;
            let names = names(list).map_err(fault)?;
            levels.push(Level { fractions: rest.starts_with('('), names, relations: None });
            rest = after;
        }
    }
    Ok((base, levels))
}

impl<'a> RingText<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Failure> {
        let text = text.trim_start_matches('\u{feff}').trim().trim_end_matches(';').trim_end();
        let (base, mut levels) = tower(text, 0)?;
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

    pub(crate) fn over<R: Ring>(&self, coefficients: R) -> Result<QuotientRing<R>, Failure> {
        let ring = PolyRing::new(coefficients, &self.variables.names)?;
        let relations = ring.parse_list(self.variables.relations.unwrap_or(""));
        Ok(ring.modulo(relations.map_err(|error| fault(format!("in the relations, {error}")))?)?)
    }
}
