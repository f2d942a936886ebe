//! Matrices as text, by rows.

use multirees_poly::{PolyMatrix, PolyRing};
use multirees_rings::text::without_comments;
use multirees_rings::{Control, Ring};

use crate::error::{ResolutionError, Result, check_length};

/// What stands inside the brackets that `text` starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (open, close) = [('{', '}'), ('[', ']'), ('(', ')')]
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let mut depth = 0;
    let end = text.find(|c| {
        depth += isize::from(c == open) - isize::from(c == close);
        depth == 0
    })?;
    Some((&text[1..end], text[end + 1..].trim_start()))
}

fn rows(text: &str) -> Option<Vec<&str>> {
    let mut text = text.trim().trim_end_matches(';').trim_end();
    if let Some(argument) = text.strip_prefix("matrix").map(str::trim_start) {
        let unwrapped = argument.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        text = unwrapped.unwrap_or(argument).trim();
    }
    let (inside, "") = bracketed(text)? else { return None };
    let (mut rest, mut rows) = (inside.trim(), Vec::new());
    loop {
        // In `{(x+y), (x-y)}` the inner brackets make no rows.
        if rest.starts_with('(') && !text.starts_with('(') {
            return None;
        }
        let (row, after) = bracketed(rest)?;
        rows.push(row);
        if after.is_empty() {
            return Some(rows);
        }
        rest = after.strip_prefix(',')?.trim_start();
    }
}

pub(crate) fn parse<R: Ring>(
    ring: &PolyRing<R>,
    text: &str,
    control: &Control,
) -> Result<PolyMatrix<R>> {
    let text = without_comments(text.trim_start_matches('\u{feff}'));
    let mut matrix = Vec::<Vec<_>>::new();
    for row in rows(&text).ok_or(ResolutionError::NotAMatrix)? {
        let row = ring.parse_list_with(&row.replace(['\n', '\r'], " "), control)?;
        check_length(
            "entries in each row of the matrix",
            matrix.first().unwrap_or(&row).len(),
            row.len(),
        )?;
        matrix.push(row);
    }
    Ok(PolyMatrix::new(ring, matrix)?)
}
