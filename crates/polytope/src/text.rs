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
/// a line break or a semicolon. `#` starts a comment.
impl FromStr for Polytope {
    type Err = PolytopeError;

    fn from_str(text: &str) -> Result<Self, PolytopeError> {
        Self::new(Reader::default().read(text)?)
    }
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
        let lines: Vec<_> =
            text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or("")).collect();
        let in_rows = !lines.iter().any(|line| line.contains(['(', '[', '{']));
        let mut place = (1, 1);
        for (number, line) in (1..).zip(lines) {
            let (mut rest, mut column) = (line, 1);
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
                let number = token.parse().ok().filter(|_| !token.contains('_'));
                self.current.push(
                    number
                        .ok_or_else(|| format!("`{}` is not an integer", token.escape_debug()))?,
                );
                self.after_item = true;
            }
        }
        Ok(())
    }
}
