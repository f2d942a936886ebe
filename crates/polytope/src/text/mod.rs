//! Lists of points as text.

mod cells;
mod free_form;
mod heading;
mod point;
mod table;

use std::fmt;
use std::str::FromStr;

use heading::Heading;
use multirees_rings::BigInt;
use point::check_even;
use table::Table;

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
///
/// A spreadsheet's export is read too. It may start with `sep=;`, titles and a header row, and its
/// coordinates may be quoted or written like `2.0` and `2E+00`. Under a header, columns of text and
/// a first column that names or numbers the points are left out, and columns called x, y, z or
/// x1, x2, ... are taken in that order.
impl FromStr for Polytope {
    type Err = PolytopeError;

    fn from_str(text: &str) -> Result<Self, PolytopeError> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('−', "-");
        let mut lines = Vec::from_iter(text.split(['\n', '\r']).map(content));
        let heading = Heading::of(&lines);
        let points = match Table::find(&lines, &heading) {
            Some(table) => table.points()?,
            None => {
                lines[..heading.length].iter_mut().for_each(String::clear);
                free_form::read(lines)?
            }
        };
        check_even(&points)?;
        Self::new(points.into_iter().map(|point| point.coordinates))
    }
}

/// A line without its comment, and nothing for a row of empty cells or a fence of Markdown.
fn content(line: &str) -> String {
    let (before, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
    match cells::ERRORS.iter().find(|error| comment.starts_with(*error)) {
        Some(error) => format!("{before}{error}"),
        None if before.trim_matches([',', ';', '"', ' ', '\t']).is_empty() => String::new(),
        None if before.starts_with("```") => String::new(),
        None => before.to_owned(),
    }
}
