//! The brackets of a ring's text: a base, and the levels that follow it.

use multirees_rings::text::parse_names;

use super::RingTextError;
use crate::PolyError;

/// Arithmetic recurses through the levels, and the reader through the brackets.
pub(super) const DEEPEST: usize = 32;

/// `(s,t)`, or `[x,y]` with optional relations `/(f,g)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) is_fraction_field: bool,
    pub(super) names: Vec<String>,
    pub(super) relations: Option<String>,
}

/// Splits `(inside) rest` after the bracket that closes the first.
pub(super) fn bracketed(text: &str) -> Result<(&str, &str), RingTextError> {
    let mut depth = 0;
    let close = text.find(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth <= 0
    });
    match close.map(|close| (text.as_bytes()[0], text.as_bytes()[close], close)) {
        Some((b'(', b')', close) | (b'[', b']', close)) => {
            Ok((&text[1..close], text[close + 1..].trim_start()))
        }
        _ => Err(RingTextError::Brackets(text.to_owned())),
    }
}

/// The base and the levels of a ring that stands within `depth` pairs of brackets.
pub(super) fn tower(text: &str, depth: usize) -> Result<(&str, Vec<Level>), PolyError> {
    let (head, mut rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
    let (mut base, mut levels) = (head.trim_end(), Vec::new());
    if base == "GF" || base.ends_with('/') {
        rest = bracketed(rest)?.1;
        base = text[..text.len() - rest.len()].trim_end();
    } else if matches!(base, "" | "frac" | "toField") && rest.starts_with('(') {
        // Macaulay2 writes `(ZZ/101)[x]`, `frac(QQ[t])[x]` and `toField(QQ[a]/(a^2-2))[x]`.
        if depth == DEEPEST {
            return Err(RingTextError::Limit { what: "the depth of brackets", limit: depth }.into());
        }
        let (inside, after) = bracketed(rest)?;
        let wants_fractions = base == "frac";
        (base, levels) = tower(inside.trim(), depth + 1)?;
        rest = after;
        if wants_fractions {
            if levels.is_empty() || levels.iter().any(|level| level.relations.is_some()) {
                return Err(RingTextError::FractionField.into());
            }
            levels.iter_mut().for_each(|level| level.is_fraction_field = true);
        }
    }
    while !rest.is_empty() {
        let takes_relations =
            |level: &&mut Level| !level.is_fraction_field && level.relations.is_none();
        if let Some(quotient) = rest.strip_prefix('/')
            && let Some(level) = levels.last_mut().filter(takes_relations)
        {
            let (relations, after) =
                bracketed(quotient.trim_start().trim_start_matches("ideal").trim_start())?;
            level.relations = Some(relations.to_owned());
            rest = after;
        } else {
            let (list, after) = bracketed(rest)?;
            let is_fraction_field = rest.starts_with('(');
            levels.push(Level { is_fraction_field, names: parse_names(list)?, relations: None });
            rest = after;
        }
    }
    Ok((base, levels))
}

/// Says of a fault in a polynomial in which `part` of the ring it stands.
pub(super) fn within(part: &'static str) -> impl Fn(PolyError) -> PolyError {
    move |error| match error {
        PolyError::Parse(cause) => RingTextError::Polynomial { part, cause }.into(),
        other => other,
    }
}
