//! Rings as text: a base, extensions of it, and last the variables and their relations.

use multirees::prelude::*;

use crate::failure::Failure;

const MOST_VARIABLES: usize = 10_000;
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

    pub(crate) fn over<R: Ring>(&self, coefficients: R) -> Result<QuotientRing<R>, Failure> {
        let ring = PolyRing::new(coefficients, &self.variables.names)?;
        let relations = ring.parse_list(self.variables.relations.unwrap_or(""));
        Ok(ring.modulo(relations.map_err(|error| fault(format!("in the relations, {error}")))?)?)
    }
}
