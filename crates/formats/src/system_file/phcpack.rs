//! PHCpack's format: a line with the counts, and polynomials that each end in a semicolon.

use std::collections::HashSet;

use multirees_rings::text::{Name, is_space, tokens};

use super::{SystemFile, continues_list, in_place, line};
use crate::{FormatError, Result};

/// Whether `text` starts as PHCpack's files do, even if with a mistake.
pub(super) fn resembles(text: &str) -> bool {
    let (first, rest) = line(text);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_numbers = first.ends_with(is_digit)
        && first.chars().all(|c| is_digit(c) || is_space(c) || ",.+-".contains(c));
    if !is_numbers || continues_list(rest) || !rest.contains(char::is_alphabetic) {
        return false;
    }
    // With no separator, a number that does not count the lines may be the first polynomial.
    let lines = rest.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    rest.contains([';', ',']) || first.contains(is_space) || first.parse() == Ok(lines.count())
}

fn layout(reason: String) -> FormatError {
    FormatError::Layout { program: "PHCpack", reason }
}

pub(super) fn read(text: &str) -> Result<SystemFile> {
    let (header, rest) = line(text);
    let counts = header.split_whitespace().map(str::parse::<usize>).collect::<Result<Vec<_>, _>>();
    let (count, variable_count) = match counts.as_deref() {
        Ok(&[count @ 1..=usize::MAX]) => (count, None),
        Ok(&[count @ 1..=usize::MAX, variables]) => (count, Some(variables)),
        _ => {
            let reason =
                "the first line must give the number of polynomials, and perhaps of variables";
            return Err(layout(reason.to_owned()));
        }
    };
    let Some((end, _)) = rest.match_indices(';').nth(count - 1) else {
        let found = rest.matches(';').count();
        return Err(layout(format!(
            "expected {count} polynomials, each closed by a semicolon, found {found}"
        )));
    };
    let (body, after) = rest.split_at(end + 1);
    if starts_with_polynomial(after) {
        return Err(layout(format!("more than {count} polynomials follow the first line")));
    }
    let mut file = polynomials(body, count)?;
    if let Some(expected) = variable_count.filter(|&expected| expected != file.variables.len()) {
        return Err(layout(format!(
            "expected {expected} variables, found {}",
            file.variables.len()
        )));
    }
    file.polynomials = in_place(text, rest, &file.polynomials);
    Ok(file)
}

/// Whether a polynomial follows the system directly, which suggests that the count is too low.
fn starts_with_polynomial(after: &str) -> bool {
    let Some((next, _)) = after.split_once(';') else { return false };
    let next = next.replace("\r\n", "\n");
    let lines = Vec::from_iter(next.split(['\n', '\r']));
    let has_blank_line = lines.iter().skip(1).any(|line| line.trim().is_empty());
    let words = Vec::from_iter(tokens(&next).filter(|token| !token.trim().is_empty()));
    let is_prose = words.windows(2).any(|pair| pair.iter().all(|word| Name::starts(word)))
        || words.iter().any(|word| matches!(*word, ":" | "," | "="));
    !words.is_empty() && !has_blank_line && !is_prose
}

/// Collects the variables, and spells the numbers so that no ring's names can change their meaning.
fn polynomials(body: &str, count: usize) -> Result<SystemFile> {
    let (mut variables, mut seen) = (Vec::new(), HashSet::new());
    let (mut is_complex, mut polynomials) = (false, String::new());
    let is_digits = |token: &str| token.starts_with(|c: char| c.is_ascii_digit());
    let mut previous = ["", ""];
    for token in tokens(body) {
        let after_number = is_digits(previous[1]) || previous[1] == "." && is_digits(previous[0]);
        let is_power_of_ten = after_number
            && token
                .strip_prefix(['e', 'E'])
                .is_some_and(|rest| rest.bytes().all(|c| c.is_ascii_digit()));
        let is_unit = matches!(token, "i" | "I");
        if token == "," {
            return Err(layout(format!(
                "expected {count} polynomials, each closed by a semicolon, found a comma"
            )));
        } else if is_power_of_ten && !previous.contains(&".") {
            // Beside a variable e, `2e3` would be 2e³, whereas `2.e3` is refused.
            polynomials.push('.');
        } else if Name::starts(token)
            && !is_power_of_ten
            && !is_unit
            && seen.insert(token.replace(' ', ""))
        {
            variables.push(token.replace(' ', ""));
        }
        is_complex |= is_unit;
        polynomials.push_str(if is_unit { "i" } else { token });
        previous = [previous[1], token];
    }
    Ok(SystemFile { variables, characteristic: 0, is_complex, polynomials })
}
