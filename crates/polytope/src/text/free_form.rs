//! Points in free form: tuples, nested lists, or rows that end at a line break or a semicolon.

use multirees_rings::BigInt;

use super::cells::integer;
use super::point::{Point, fault};
use crate::PolytopeError;

/// Spaces with which spreadsheets group the digits of one number.
const DIGIT_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

pub(super) fn read(lines: Vec<String>) -> Result<Vec<Point>, PolytopeError> {
    Reader::default().read(lines)
}

/// Whether several lines hold single numbers with semicolons between them.
fn has_semicolon_cells(lines: &[String]) -> bool {
    let is_number = |cell: &str| !cell.trim().contains(|c: char| c == ',' || c.is_whitespace());
    lines.iter().filter(|line| !line.trim().is_empty()).count() > 1
        && lines.iter().flat_map(|line| line.split(';')).all(is_number)
}

/// Whether the lines look like `3,0;2,0`, which is one point if the commas are decimal commas.
fn may_have_decimal_commas(lines: &[String]) -> bool {
    let rows = Vec::from_iter(lines.iter().filter(|line| !line.trim().is_empty()));
    let is_decimal = |cell: &str| {
        let decimals = cell.trim().split_once(',').map_or("0", |(_, decimals)| decimals);
        !decimals.is_empty() && decimals.bytes().all(|digit| digit == b'0')
    };
    rows.len() > 1
        && rows.iter().any(|row| row.contains(','))
        && rows.iter().all(|row| row.trim_end().trim_end_matches(';').contains(';'))
        && rows.iter().flat_map(|row| row.split(';')).all(is_decimal)
}

/// The length of the word that `text` starts with. `2 000` with a no-break space is one word.
fn word_length(text: &str) -> usize {
    let is_word = |c: char| !c.is_whitespace() && !"()[]{},;".contains(c);
    let mut rest = text.trim_start_matches(is_word);
    while rest.len() < text.len()
        && let Some(group) = rest.strip_prefix(DIGIT_SPACES)
        && group.bytes().take_while(u8::is_ascii_digit).count() == 3
    {
        rest = group.trim_start_matches(is_word);
    }
    text.len() - rest.len()
}

#[derive(Default)]
struct Reader {
    points: Vec<Point>,
    current: Vec<BigInt>,
    /// The line and column of the token being read, and of the first coordinate in `current`.
    place: (usize, usize),
    start: (usize, usize),
    /// The closing bracket that each open one waits for, and whether it holds other brackets.
    open: Vec<(char, bool)>,
    /// Whether a comma may come next.
    after_item: bool,
}

impl Reader {
    fn read(mut self, mut lines: Vec<String>) -> Result<Vec<Point>, PolytopeError> {
        let in_rows = !lines.iter().any(|line| line.contains(['(', '[', '{']));
        if in_rows && may_have_decimal_commas(&lines) {
            let reason =
                "decimal commas or several points in a line; add the line `sep=;` or brackets";
            let line = lines.iter().position(|line| line.contains(',')).unwrap_or(0);
            return Err(fault(reason.to_owned(), line + 1, 1));
        }
        if in_rows && has_semicolon_cells(&lines) {
            lines.iter_mut().for_each(|line| *line = line.replace(';', ","));
        }
        for (number, line) in (1..).zip(lines) {
            let (mut rest, mut column) = (line.as_str(), 1);
            while let Some(first) = rest.chars().next() {
                self.place = (number, column);
                let (token, after) = rest.split_at(word_length(rest).max(first.len_utf8()));
                self.token(token, in_rows).map_err(|reason| fault(reason, number, column))?;
                column += token.chars().count();
                rest = after;
            }
            if in_rows {
                self.end_row();
                self.after_item = false;
            }
        }
        match self.open.last() {
            Some((close, _)) => {
                Err(fault(format!("`{close}` is missing"), self.place.0, self.place.1))
            }
            None => Ok(self.points),
        }
    }

    fn end_row(&mut self) {
        if !self.current.is_empty() {
            self.end_point();
        }
    }

    fn end_point(&mut self) {
        let (line, column) = if self.current.is_empty() { self.place } else { self.start };
        self.points.push(Point { coordinates: std::mem::take(&mut self.current), line, column });
    }

    fn token(&mut self, token: &str, in_rows: bool) -> Result<(), String> {
        let after_item = std::mem::replace(&mut self.after_item, false);
        match token {
            _ if token.trim().is_empty() => self.after_item = after_item,
            "," if after_item => {}
            ";" if in_rows || self.current.is_empty() => self.end_row(),
            "(" | "[" | "{" if self.current.is_empty() => {
                self.open.last_mut().into_iter().for_each(|outer| outer.1 = true);
                let close = match token {
                    "(" => ')',
                    "[" => ']',
                    _ => '}',
                };
                self.open.push((close, false));
            }
            ")" | "]" | "}"
                if self.open.last().is_some_and(|(close, _)| token.starts_with(*close)) =>
            {
                let is_point = self.open.pop().is_some_and(|(_, is_list)| !is_list);
                // `()` is the point of Z^0, but `[]` is an empty list.
                if is_point && (token == ")" || !self.current.is_empty()) {
                    self.end_point();
                }
                self.after_item = true;
            }
            _ if token.contains(|c| "()[]{},;".contains(c)) => {
                return Err(format!("unexpected `{token}`"));
            }
            _ if !in_rows && self.open.last().is_none_or(|(_, is_list)| *is_list) => {
                return Err(format!("`{token}` stands outside a point's brackets"));
            }
            _ => {
                if self.current.is_empty() {
                    self.start = self.place;
                }
                self.current.push(
                    integer(token)
                        .ok_or_else(|| format!("`{}` is not an integer", token.escape_debug()))?,
                );
                self.after_item = true;
            }
        }
        Ok(())
    }
}
