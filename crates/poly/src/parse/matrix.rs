//! Matrices as text, by rows.

use multirees_rings::text::without_comments;
use multirees_rings::{Control, Ring};

use crate::{PolyError, PolyMatrix, PolyRing};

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

impl<R: Ring> PolyMatrix<R> {
    /// Reads a matrix by rows: `{{x, y}, {z, 0}}`, also with square brackets or after the word `matrix`.
    ///
    /// # Errors
    /// If the text is not a list of rows of one length, or an entry cannot be read.
    pub fn parse(ring: &PolyRing<R>, text: &str) -> Result<Self, PolyError> {
        Self::parse_with(ring, text, &Control::new())
    }

    /// [`parse`](Self::parse) under a control.
    ///
    /// # Errors
    /// As `parse`, or if it is interrupted.
    pub fn parse_with(
        ring: &PolyRing<R>,
        text: &str,
        control: &Control,
    ) -> Result<Self, PolyError> {
        let text = without_comments(text.trim_start_matches('\u{feff}'));
        let read = |row: &str| ring.parse_list_with(&row.replace(['\n', '\r'], " "), control);
        let rows = rows(&text).ok_or(PolyError::NotAMatrix)?.into_iter().map(read);
        Self::new(ring, rows.collect::<Result<Vec<_>, _>>()?)
    }
}
