//! What surrounds the polynomials in a text: comments, and the brackets of a list.

use std::borrow::Cow;
use std::ops::Range;

use super::scanner::{closing_bracket, is_space};

/// Blanks out comments, keeping every byte offset. `#` starts one anywhere. `-- `, `//` and `%`
/// are operators elsewhere, so they count only at the start of a line or after a separator.
pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    if !["#", "--", "//", "%"].iter().any(|marker| text.contains(marker)) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        let mut between_items = true;
        let start = content.char_indices().find_map(|(i, c)| {
            let rest = &content[i..];
            let dashes = rest.starts_with("--")
                && !rest.trim_start_matches('-').starts_with(|c| !is_space(c));
            let comment =
                c == '#' || between_items && (dashes || c == '%' || rest.starts_with("//"));
            between_items = matches!(c, ',' | ';') || between_items && is_space(c);
            comment.then_some(i)
        });
        let kept = start.unwrap_or(content.len());
        plain.extend([&line[..kept], &" ".repeat(content.len() - kept), &line[content.len()..]]);
    }
    plain.into()
}

/// Where the items of a list stand, and what separates them.
pub(super) struct List {
    pub(super) body: Range<usize>,
    pub(super) bracketed: bool,
    pub(super) by_lines: bool,
}

impl List {
    pub(super) fn find(text: &str, allows_keyword: bool) -> Self {
        let mut body = 0..text.len();
        // Enough for `ideal({...})`; more layers are ordinary brackets.
        for _ in 0..2 {
            let Some(inner) = unwrap(&text[body.clone()], allows_keyword) else { break };
            body = body.start + inner.start..body.start + inner.end;
        }
        let by_lines = !text[body.clone()].contains([',', ';']);
        Self { bracketed: body.start > 0, by_lines, body }
    }
}

/// The inside of brackets that enclose all of `text`.
fn unwrap(text: &str, allows_keyword: bool) -> Option<Range<usize>> {
    let text = text.trim_end_matches(|c| is_space(c) || c == ';');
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
        open != '(' || keyword.is_some() || inside.contains([',', ';']) || inside.trim().is_empty();
    let first = text.len() - bracketed.len() + open.len_utf8();
    is_list.then_some(first..first + inside.len())
}
