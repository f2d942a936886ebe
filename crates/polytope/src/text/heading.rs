//! The titles and column names above a list of points.
//!
//! A faulty first point must not pass for one of them, so a line is skipped only if it could not be
//! a row like the last one with a mistake in it.

use super::cells::{self, Separator, is_value, words};

pub(super) struct Heading {
    /// How many lines it takes.
    pub(super) length: usize,
    /// What separates the cells of the rows below it.
    pub(super) separator: Separator,
    /// Whether Excel's line `sep=;` says so.
    pub(super) declares_separator: bool,
}

impl Heading {
    pub(super) fn of(lines: &[String]) -> Self {
        let first = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
        let declared = lines.get(first).and_then(|line| declared_separator(line));
        let last = lines.iter().rposition(|line| words(line).any(is_value)).unwrap_or(0);
        let sample = lines.get(last).map_or("", String::as_str);
        let separator = declared.unwrap_or_else(|| Separator::of(sample));
        let start = if declared.is_some() { first + 1 } else { first };
        let is_row = |&i: &usize| !is_heading(&lines[i], separator, words(sample).count());
        let length = (start..last).find(is_row).unwrap_or(last.max(start));
        // Rows of one cell do not show the separator, but a header that promises more does.
        let above = lines[..length].iter().rfind(|line| !line.trim().is_empty());
        let separator = match above {
            Some(header) if declared.is_none() && words(sample).count() == 1 => {
                Separator::of(header)
            }
            _ => separator,
        };
        Self { length, separator, declares_separator: declared.is_some() }
    }
}

fn declared_separator(line: &str) -> Option<Separator> {
    let line = line.trim_matches([' ', '"']).to_ascii_lowercase();
    let mark = line.strip_prefix("sep=")?.chars().next()?;
    matches!(mark, ',' | ';' | '\t' | '|').then_some(Separator(mark))
}

/// `width` is the number of words in a row.
fn is_heading(line: &str, separator: Separator, width: usize) -> bool {
    let values = words(line).filter(|word| is_value(word)).count();
    if values == 0 {
        return line.trim().is_empty() || line.contains(char::is_alphabetic);
    }
    if line.contains(['(', '[', '{']) {
        return false;
    }
    let mut cells = cells::split(line, separator);
    cells.retain(|cell| !cell.text.is_empty());
    if separator != Separator::SPACE && cells.len() > 1 {
        // Names such as `axis 1`.
        return cells.iter().all(|cell| cells::is_label(cell.text));
    }
    // A title such as `Example 3`.
    let has_word = words(line).any(|word| cells::is_label(word) && word.chars().count() > 2);
    has_word && values < width && (separator != Separator::SPACE || cells.len() != width)
}
