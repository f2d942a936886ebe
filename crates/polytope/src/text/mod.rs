//! Polytopes as text: points, inequalities, and the files of Normaliz.

mod cells;
mod constraints;
mod free_form;
mod heading;
mod normaliz;
mod point;
mod table;

use std::fmt;
use std::str::FromStr;

use heading::Heading;
use multirees_macros::interruptible;
use multirees_rings::{BigRational, Control};
use point::check_even;
use table::Table;

use crate::{Polytope, PolytopeError, RationalPolytope};

fn tuple(point: &[impl ToString]) -> String {
    format!("({})", Vec::from_iter(point.iter().map(ToString::to_string)).join(","))
}

pub(crate) fn write_points(
    f: &mut fmt::Formatter<'_>,
    points: &[Vec<impl ToString>],
) -> fmt::Result {
    f.write_str(&Vec::from_iter(points.iter().map(|point| tuple(point))).join(", "))
}

/// The vertices as `(0,0), (1/2,2)`, which parses back.
impl fmt::Display for RationalPolytope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_points(f, self.vertices())
    }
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
///
/// Whatever else a [`RationalPolytope`] reads is accepted if its vertices are integral.
impl FromStr for Polytope {
    type Err = PolytopeError;

    fn from_str(text: &str) -> Result<Self, PolytopeError> {
        Self::parse_with(text, &Control::new())
    }
}

impl Polytope {
    /// Reads text as [`FromStr`] does, under a control.
    #[interruptible]
    pub fn parse_with(text: &str, control: &Control) -> Result<Self, PolytopeError> {
        let polytope = match read(text, control)? {
            Input::Points(points) if points.iter().flatten().all(BigRational::is_integer) => {
                let points =
                    points.into_iter().map(|point| point.into_iter().map(|x| x.into_raw().0));
                return Self::new_with(points, control);
            }
            Input::Points(points) => RationalPolytope::new_with(points, control)?,
            Input::Polytope(polytope) => polytope,
        };
        match polytope.vertices().iter().find(|vertex| !vertex.iter().all(BigRational::is_integer))
        {
            Some(vertex) => Err(PolytopeError::NotIntegral(tuple(vertex))),
            None => Ok(polytope.to_lattice().expect("the vertices are integral")),
        }
    }
}

/// Reads any of these:
///
/// - Points as a [`Polytope`] does, with fractions such as `1/2` among the coordinates.
/// - Linear constraints such as `0 <= x <= 1, y >= 0, x + 2y <= 3/2`. The coordinates are the names
///   in alphabetical order, with `x2` before `x10`.
/// - An input file of Normaliz that starts with `amb_space`.
impl FromStr for RationalPolytope {
    type Err = PolytopeError;

    fn from_str(text: &str) -> Result<Self, PolytopeError> {
        Self::parse_with(text, &Control::new())
    }
}

impl RationalPolytope {
    /// Reads text as [`FromStr`] does, under a control.
    #[interruptible]
    pub fn parse_with(text: &str, control: &Control) -> Result<Self, PolytopeError> {
        match read(text, control)? {
            Input::Points(points) => Self::new_with(points, control),
            Input::Polytope(polytope) => Ok(polytope),
        }
    }
}

/// Points stay a list, since a lattice polytope can do without its facets.
enum Input {
    Points(Vec<Vec<BigRational>>),
    Polytope(RationalPolytope),
}

fn read(text: &str, control: &Control) -> Result<Input, PolytopeError> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('−', "-");
    if normaliz::is_input_file(&text) {
        return normaliz::read(&text, control).map(Input::Polytope);
    }
    let mut lines = Vec::from_iter(text.split(['\n', '\r']).map(content));
    if constraints::are_constraints(&lines) {
        return constraints::read(&lines, control).map(Input::Polytope);
    }
    let heading = Heading::of(&lines);
    let points = match Table::find(&lines, &heading) {
        Some(table) => table.points()?,
        None => {
            lines[..heading.length].iter_mut().for_each(String::clear);
            free_form::read(lines)?
        }
    };
    check_even(&points)?;
    Ok(Input::Points(points.into_iter().map(|point| point.coordinates).collect()))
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
