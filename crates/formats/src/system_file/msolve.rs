//! msolve's format: a line of names, a line with the characteristic, and the polynomials.

use std::collections::HashSet;

use multirees_rings::Rationals;
use multirees_rings::text::{Name, check_names, is_space, parse_names, tokens};

use super::{SystemFile, continues_list, in_place, line};
use crate::{FormatError, Result};

/// Whether `text` starts as msolve's files do, even if with a mistake.
pub(super) fn resembles(text: &str) -> bool {
    let (first, rest) = line(text);
    let (second, body) = line(rest);
    let names = Vec::from_iter(tokens(first).filter(|token| Name::starts(token)));
    let is_filler = |token: &str| {
        token.chars().all(|c| c.is_ascii_digit() || is_space(c) || ",;.\"'".contains(c))
    };
    if names.is_empty()
        || !tokens(first).all(|token| Name::starts(token) || is_filler(token))
        || second.is_empty()
        || continues_list(rest)
    {
        return false;
    }
    let is_open = first.ends_with([',', ';']);
    if !is_open && names.len() > 1 && first.contains(',') {
        // A list would have a comma here.
        return true;
    }
    let number = if is_open { second } else { second.trim_end_matches([',', ';', ':']) };
    let is_number = number.contains(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_digit() || "+-.".contains(c));
    if !is_number || line(body).0.is_empty() || continues_list(body) {
        return false;
    }
    // Without any separator it may be a list of one polynomial a line, such as `x`, `0`, `y`.
    let declared = HashSet::<_>::from_iter(names);
    text.contains([',', ';', ':'])
        || first.contains("..")
        || tokens(body).all(|token| !Name::starts(token) || declared.contains(token))
}

pub(super) fn read(text: &str) -> Result<SystemFile> {
    let layout = |reason| FormatError::Layout { program: "msolve", reason };
    let (first, rest) = line(text);
    let (second, rest) = line(rest);
    let faulty_names = |cause: &str| {
        layout(format!("the first line must list the variables, with commas between them: {cause}"))
    };
    let variables = parse_names(first.trim_end_matches(';'))
        .and_then(|names| check_names(&Rationals, &names).map(|()| names))
        .map_err(|cause| faulty_names(&cause.to_string()))?;
    if variables.is_empty() {
        return Err(faulty_names("it is empty"));
    }
    let characteristic = second.trim_end_matches([',', ';']).trim_end().parse().map_err(|_| {
        let found = String::from_iter(second.chars().take(40));
        layout(format!(
            "the second line must be the characteristic, 0 or a prime below 2^63, not `{found}`"
        ))
    })?;
    // The closing comma keeps the lines of a single polynomial together.
    let body = rest.trim_end_matches(|c| is_space(c) || matches!(c, ',' | ':' | ';'));
    let body = if body.is_empty() { String::new() } else { format!("{body},") };
    let polynomials = in_place(text, rest, &body);
    Ok(SystemFile { variables, characteristic, is_complex: false, polynomials })
}
