//! Lists of points as text.

use std::fmt;
use std::str::FromStr;

use multirees_rings::BigInt;

use crate::{Polytope, PolytopeError};

pub(crate) fn write_points(f: &mut fmt::Formatter<'_>, points: &[Vec<BigInt>]) -> fmt::Result {
    let tuple = |point: &Vec<BigInt>| {
        format!("({})", Vec::from_iter(point.iter().map(BigInt::to_string)).join(","))
    };
    f.write_str(&Vec::from_iter(points.iter().map(tuple)).join(", "))
}

/// The vertices as `(0,0), (1,2)`, which parses back.
impl fmt::Display for Polytope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_points(f, self.vertices())
    }
}

/// Reads points as tuples `(0,0), (1,2)`, as nested lists in any brackets, or as rows that end at
/// a line break or a semicolon. A spreadsheet's export is read too: there semicolons may separate
/// the coordinates, which may be quoted or written like `2.0` and `2E+00`. `#` starts a comment.
impl FromStr for Polytope {
    type Err = PolytopeError;

    fn from_str(text: &str) -> Result<Self, PolytopeError> {
        Self::new(Reader::default().read(text)?)
    }
}

/// What a spreadsheet writes for a failed formula. It must not pass for a comment.
const CELL_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const LARGEST_POWER_OF_TEN: i32 = 1000;

/// A line without its comment, and nothing for a row of empty cells.
fn content(line: &str) -> String {
    let (before, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
    match CELL_ERRORS.iter().find(|error| comment.starts_with(*error)) {
        Some(error) => format!("{before}{error}"),
        None if before.trim_matches([',', ';']).is_empty() => String::new(),
        None => before.to_owned(),
    }
}

/// Whether several lines hold single numbers with semicolons between them.
fn has_semicolon_cells(lines: &[String]) -> bool {
    let is_number = |cell: &str| !cell.trim().contains(|c: char| c == ',' || c.is_whitespace());
    lines.iter().filter(|line| !line.trim().is_empty()).count() > 1
        && lines.iter().flat_map(|line| line.split(';')).all(is_number)
}

/// An integer, perhaps in quotes, with a decimal point or with a power of ten.
fn integer(token: &str) -> Option<BigInt> {
    let text = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(token);
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // `1.000` is a thousand in much of the world.
    let is_grouped = decimals.len() == 3 && mantissa == text;
    if is_grouped || whole.contains('_') || !decimals.bytes().all(|c| c.is_ascii_digit()) {
        return None;
    }
    let power = power.parse().ok().filter(|power| (0..=LARGEST_POWER_OF_TEN).contains(power))?;
    let (kept, dropped) = decimals.split_at(decimals.len().min(power as usize));
    let digits = format!("{whole}{kept:0<width$}", width = power as usize);
    let is_exact =
        whole.ends_with(|c: char| c.is_ascii_digit()) && dropped.bytes().all(|c| c == b'0');
    digits.parse().ok().filter(|_| is_exact)
}

#[derive(Default)]
struct Reader {
    points: Vec<Vec<BigInt>>,
    current: Vec<BigInt>,
    /// The closing bracket that each open one waits for, and whether it holds other brackets.
    open: Vec<(char, bool)>,
    /// Whether a comma may come next.
    after_item: bool,
}

impl Reader {
    fn read(mut self, text: &str) -> Result<Vec<Vec<BigInt>>, PolytopeError> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('−', "-");
        let mut lines = Vec::from_iter(text.split(['\n', '\r']).map(content));
        let in_rows = !lines.iter().any(|line| line.contains(['(', '[', '{']));
        if in_rows && has_semicolon_cells(&lines) {
            lines.iter_mut().for_each(|line| *line = line.replace(';', ","));
        }
        let mut place = (1, 1);
        for (number, line) in (1..).zip(lines) {
            let (mut rest, mut column) = (line.as_str(), 1);
            while !rest.is_empty() {
                place = (number, column);
                let is_word = |c: char| !c.is_whitespace() && !"()[]{},;".contains(c);
                let word = rest.len() - rest.trim_start_matches(is_word).len();
                let token;
                (token, rest) =
                    rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
                column += token.chars().count();
                self.token(token, in_rows).map_err(|reason| PolytopeError::Parse {
                    reason,
                    line: place.0,
                    column: place.1,
                })?;
            }
            if in_rows {
                self.end_point();
                self.after_item = false;
            }
        }
        match self.open.last() {
            Some((close, _)) => Err(PolytopeError::Parse {
                reason: format!("`{close}` is missing"),
                line: place.0,
                column: place.1,
            }),
            None => Ok(self.points),
        }
    }

    fn end_point(&mut self) {
        self.points.extend((!self.current.is_empty()).then(|| std::mem::take(&mut self.current)));
    }

    fn token(&mut self, token: &str, in_rows: bool) -> Result<(), String> {
        let after_item = std::mem::replace(&mut self.after_item, false);
        match token {
            _ if token.trim().is_empty() => self.after_item = after_item,
            "," if after_item => {}
            ";" if in_rows || self.current.is_empty() => self.end_point(),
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
                    self.points.push(std::mem::take(&mut self.current));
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
