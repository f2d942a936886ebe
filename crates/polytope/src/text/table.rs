//! Points as the rows of a table, whose separator is known and whose columns may have names.

use std::collections::HashMap;

use multirees_rings::BigInt;

use super::cells::{self, Cell, Separator, integer, is_label};
use super::heading::Heading;
use super::point::{Point, fault};
use crate::PolytopeError;

/// Names of a column that identifies the points, even if it holds numbers.
const IDENTIFIERS: [&str; 10] =
    ["id", "index", "label", "name", "no", "nr", "number", "point", "row", "vertex"];
/// Labels of a row that is no point.
const SUMMARIES: [&str; 5] = ["total", "totals", "sum", "mean", "average"];

struct Row<'a> {
    line: usize,
    cells: Vec<Cell<'a>>,
}

pub(super) struct Table<'a> {
    header: Option<Row<'a>>,
    rows: Vec<Row<'a>>,
}

/// Whether a column is called something like `x` or `x_1`.
fn is_coordinate_name(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() == 1
}

/// Where the first axis stands, the second and so on, if the columns are x, y and perhaps z, or x1 to
/// xn. Files that list them in different orders must agree in a mixed volume.
fn axis_order(names: &[&str]) -> Option<Vec<usize>> {
    let names = Vec::from_iter(names.iter().map(|name| name.replace('_', "").to_lowercase()));
    let positions: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
    let stem = names.first()?.trim_end_matches(|c: char| c.is_ascii_digit());
    let lettered = |k: usize| positions.get(["x", "y", "z"].get(k)?).copied();
    let numbered = |k: usize| positions.get(&*format!("{stem}{k}")).copied();
    let first = usize::from(numbered(0).is_none());
    let by_letter: Option<_> = (0..names.len()).map(lettered).collect();
    by_letter.or_else(|| (first..first + names.len()).map(numbered).collect())
}

impl<'a> Table<'a> {
    /// `None` if neither a header row, nor `sep=`, nor tabs show that `lines` are a table.
    pub(super) fn find(lines: &'a [String], heading: &Heading) -> Option<Self> {
        let separator = heading.separator;
        let row = |i: usize| Row { line: i + 1, cells: cells::split(&lines[i], separator) };
        let is_filled = |row: &Row<'_>| !row.cells.is_empty();
        let rows = Vec::from_iter((heading.length..lines.len()).map(row).filter(is_filled));
        let width = rows.first()?.cells.len();
        let is_header = |row: &Row<'_>| {
            let coordinates = row.cells.iter().filter(|cell| is_coordinate_name(cell.text)).count();
            // A title has spaces too, so there the names must look like those of coordinates.
            let names_coordinates =
                coordinates == row.cells.len() || coordinates > 1 && row.cells.len() == width;
            row.cells.len() > 1 && (separator != Separator::SPACE || names_coordinates)
        };
        let header = (0..heading.length).rev().map(row).find(is_filled).filter(is_header);
        // Typed rows may mix tabs with spaces, but in `2 000` the space groups digits.
        let is_single =
            |cell: &Cell<'_>| cell.text.split(' ').skip(1).all(|group| group.len() == 3);
        let has_tabs = separator == Separator::TAB
            && rows.iter().all(|row| row.cells.len() > 1 && row.cells.iter().all(is_single));
        let has_brackets = rows[0].cells[0].text.starts_with(['(', '[', '{']);
        let is_table = header.is_some() || heading.declares_separator || has_tabs;
        (is_table && !has_brackets).then_some(Self { header, rows })
    }

    pub(super) fn points(&self) -> Result<Vec<Point>, PolytopeError> {
        let width = self.header.as_ref().map_or(0, |header| header.cells.len());
        let ignored = Vec::from_iter((0..width).map(|k| self.describes_points(k)));
        let is_coordinate = |k: usize| ignored.get(k) != Some(&true);
        let expected = (0..width).filter(|&k| is_coordinate(k)).count();
        if let Some(header) = &self.header
            && let Some(k) =
                (0..width).find(|&k| is_coordinate(k) && header.cells[k].text.is_empty())
        {
            let reason = "a column has no name, so it may not be a coordinate; name or remove it";
            return Err(fault(reason.to_owned(), header.line, header.cells[k].column));
        }
        let names = self.header.iter().flat_map(|header| header.cells.iter().enumerate());
        let names = names.filter(|(k, _)| is_coordinate(*k)).map(|(_, cell)| cell.text);
        let order = axis_order(&Vec::from_iter(names));
        let mut points = Vec::new();
        for Row { line, cells } in &self.rows {
            let mut coordinates = Vec::new();
            for (k, cell) in cells.iter().enumerate() {
                if is_coordinate(k) {
                    coordinates.push(coordinate(cell, *line)?);
                } else if SUMMARIES.contains(&&*cell.text.to_lowercase()) {
                    let reason = format!("the row `{}` is not a point; remove it", cell.text);
                    return Err(fault(reason, *line, cell.column));
                }
            }
            if let Some(header) = &self.header
                && (coordinates.len() != expected || expected == 0)
            {
                let (found, above) = (coordinates.len(), header.line);
                let reason = format!(
                    "the header on line {above} names {expected} coordinates, but there are {found}"
                );
                return Err(fault(reason, *line, 1));
            }
            if let Some(order) = &order {
                coordinates = order.iter().map(|&k| coordinates[k].clone()).collect();
            }
            points.push(Point { coordinates, line: *line, column: 1 });
        }
        Ok(points)
    }

    /// Whether column `k` holds the points' names, row numbers or remarks, and so is no coordinate.
    fn describes_points(&self, k: usize) -> bool {
        let Some(header) = &self.header else { return false };
        let name = header.cells[k].text.trim_end_matches('.').to_lowercase();
        let column = || self.rows.iter().map(|row| row.cells.get(k).map_or("", |cell| cell.text));
        let counts_from =
            |first: usize| column().zip(first..).all(|(cell, n)| cell.parse() == Ok(n));
        let is_text =
            column().any(is_label) && column().all(|cell| cell.is_empty() || is_label(cell));
        if name.is_empty() {
            // pandas and R leave the row numbers without a name.
            return is_text
                || column().all(str::is_empty)
                || k == 0 && (counts_from(0) || counts_from(1));
        }
        k == 0 && IDENTIFIERS.contains(&&*name) || is_text && !is_coordinate_name(&name)
    }
}

/// A comma within a cell can only be a decimal comma or group digits.
fn coordinate(cell: &Cell<'_>, line: usize) -> Result<BigInt, PolytopeError> {
    integer(&cell.text.replace(',', ".")).ok_or_else(|| {
        let reason = match cell.text {
            "" => "a coordinate is missing".to_owned(),
            text => format!("`{}` is not an integer", text.escape_debug()),
        };
        fault(reason, line, cell.column)
    })
}
