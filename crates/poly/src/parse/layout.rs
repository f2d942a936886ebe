//! What surrounds the polynomials in a text: the brackets of a list, and its name.

use std::ops::Range;

use multirees_rings::text::{Name, is_space, tokens};

use super::scanner::closing_bracket;

/// Where the items of a list stand, and what separates them.
pub(super) struct List {
    pub(super) body: Range<usize>,
    pub(super) bracketed: bool,
    pub(super) by_lines: bool,
}

impl List {
    pub(super) fn find(text: &str, allows_keyword: bool) -> Self {
        let mut body = if allows_keyword { after_assignment(text) } else { 0 }..text.len();
        let start = body.start;
        // Enough for `ideal({...})`; more layers are ordinary brackets.
        for _ in 0..2 {
            let Some(inner) = unwrap(&text[body.clone()], allows_keyword) else { break };
            body = body.start + inner.start..body.start + inner.end;
        }
        let by_lines = !has_separator(&text[body.clone()]);
        Self { bracketed: body.start > start, by_lines, body }
    }
}

/// A comma between indices, as in `x[1,2]`, does not count.
fn has_separator(text: &str) -> bool {
    text.contains(';') || text.contains(',') && tokens(text).any(|token| token == ",")
}

/// Whether the first lines start with `1.` and `2.`, which would pass for coefficients.
pub(super) fn has_numbered_lines(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).map(|line| line.trim_start_matches(is_space));
    let mut lines = lines.filter(|line| !line.is_empty());
    ["1.", "2."].iter().all(|number| {
        let rest = lines.next().and_then(|line| line.strip_prefix(number));
        rest.is_some_and(|rest| rest.starts_with(is_space))
    })
}

/// Where the list starts in Singular's `ideal I = ...` or Macaulay2's `I = ideal(...)`, or else 0.
fn after_assignment(text: &str) -> usize {
    let start = text.trim_start_matches(is_space);
    let declared = start.strip_prefix("ideal ").map(str::trim_start);
    let statement = declared.unwrap_or(start);
    let value = Name::leading(statement)
        .and_then(|name| statement[name.text.len()..].trim_start().strip_prefix('='));
    match value {
        Some(value) if declared.is_some() || is_ideal(value) => text.len() - value.len(),
        _ => 0,
    }
}

/// Whether all of `text` is `ideal(...)`.
fn is_ideal(text: &str) -> bool {
    text.trim_start().starts_with("ideal") && unwrap(text, true).is_some()
}

/// The inside of brackets that enclose all of `text`.
fn unwrap(text: &str, allows_keyword: bool) -> Option<Range<usize>> {
    let text = text.trim_end_matches(|c| is_space(c) || matches!(c, ';' | ':'));
    let start = text.trim_start_matches(is_space);
    let keyword = start.strip_prefix("ideal").or_else(|| start.strip_prefix("Ideal"));
    let keyword = keyword.filter(|_| allows_keyword).map(|rest| rest.trim_start_matches(is_space));
    let bracketed = keyword.unwrap_or(start);
    let open = bracketed.chars().next()?;
    let close = match open {
        '<' => '>',
        '⟨' => '⟩',
        _ => closing_bracket(open)?,
    };
    let inside = bracketed.strip_prefix(open)?.strip_suffix(close)?;
    inside
        .chars()
        .try_fold(0usize, |depth, c| {
            (depth + usize::from(c == open)).checked_sub(usize::from(c == close))
        })
        .filter(|&depth| depth == 0)?;
    // Round brackets around one polynomial are its own, and keep its lines together.
    let is_list =
        open != '(' || keyword.is_some() || has_separator(inside) || inside.trim().is_empty();
    let first = text.len() - bracketed.len() + open.len_utf8();
    is_list.then_some(first..first + inside.len())
}
