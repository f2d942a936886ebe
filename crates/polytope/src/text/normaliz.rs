//! The input files of Normaliz that describe a polytope.
//!
//! Points and constraints together stand for their intersection. With a grading, or generators of a
//! cone, the polytope is the section in degree 1. The goals of the computation, which start with a
//! capital, are skipped, and any other kind of input is refused.

use multirees_poly::PolyRing;
use multirees_rings::{BigInt, BigRational, Control, Rationals};
use num_traits::{One, Signed, Zero};

use super::cells::fraction;
use super::constraints::{Constraints, form};
use super::point::fault;
use crate::integer::rational_dot;
use crate::{AffineForm, PolytopeError, RationalPolytope};

type Row = Vec<BigRational>;

const LARGEST_DIMENSION: usize = 10_000;

#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    line: usize,
    column: usize,
}

impl Token<'_> {
    fn fault(self, reason: impl Into<String>) -> PolytopeError {
        fault(reason.into(), self.line, self.column)
    }
}

/// Words, brackets and semicolons, without comments and commas.
fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut line, mut column) = (text, 1, 1);
    std::iter::from_fn(move || {
        loop {
            let first = rest.chars().next()?;
            let is_break = |c: char| c.is_whitespace() || "[],;".contains(c);
            let length = if rest.starts_with("/*") {
                rest.find("*/").map_or(rest.len(), |end| end + 2)
            } else {
                let word = &rest[..rest.find(is_break).unwrap_or(rest.len())];
                word.find("/*").unwrap_or(word.len()).max(first.len_utf8())
            };
            let token = Token { text: &rest[..length], line, column };
            rest = &rest[length..];
            for c in token.text.chars() {
                (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            if !first.is_whitespace() && first != ',' && !token.text.starts_with("/*") {
                return Some(token);
            }
        }
    })
}

pub(super) fn is_input_file(text: &str) -> bool {
    tokens(text).next().is_some_and(|token| token.text == "amb_space")
}

struct Reader<'a> {
    /// The next one last.
    tokens: Vec<Token<'a>>,
    last: Token<'a>,
    /// The number after `amb_space`, or with `auto` what the first row shows.
    dimension: Option<usize>,
    points: Vec<Row>,
    /// Whether the points came as `polytope`, which leaves out the last coordinate.
    are_short: bool,
    rays: Vec<Row>,
    grading: Option<Row>,
    constraints: Constraints,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<Token<'a>, PolytopeError> {
        self.last = self.tokens.pop().ok_or_else(|| self.last.fault("the file ends too early"))?;
        Ok(self.last)
    }

    fn accept(&mut self, text: &str) -> bool {
        self.tokens.pop_if(|token| token.text == text).is_some()
    }

    fn unexpected(&self, expected: &str) -> PolytopeError {
        self.last.fault(format!("expected {expected}, found `{}`", self.last.text))
    }

    fn count(&mut self) -> Result<usize, PolytopeError> {
        self.next()?.text.parse().map_err(|_| self.unexpected("a count"))
    }

    fn number(&mut self) -> Result<BigRational, PolytopeError> {
        fraction(self.next()?.text).ok_or_else(|| self.unexpected("an integer or a fraction"))
    }

    fn dimension(&self) -> Result<usize, PolytopeError> {
        self.dimension.ok_or_else(|| self.last.fault("`amb_space auto` needs rows in brackets"))
    }

    /// A row that is longer than the dimension by `excess`.
    fn row(&mut self, excess: isize) -> Result<Row, PolytopeError> {
        if !self.accept("[") {
            let length = self.dimension()?.saturating_add_signed(excess);
            return (0..length).map(|_| self.number()).collect();
        }
        let mut row = Vec::new();
        while !self.accept("]") {
            row.push(self.number()?);
        }
        let dimension = *self.dimension.get_or_insert(row.len().saturating_add_signed(-excess));
        let expected = dimension.saturating_add_signed(excess);
        if row.len() != expected {
            return Err(self
                .last
                .fault(format!("expected {expected} entries, found {}", row.len())));
        }
        Ok(row)
    }

    fn matrix(&mut self, excess: isize) -> Result<Vec<Row>, PolytopeError> {
        let mut rows = Vec::new();
        if self.accept("[") {
            while !self.accept("]") {
                if self.tokens.last().is_none_or(|token| token.text != "[") {
                    self.next()?;
                    return Err(self.unexpected("a row in brackets"));
                }
                rows.push(self.row(excess)?);
                self.accept(";");
            }
            return Ok(rows);
        }
        let count = self.count()?;
        // Rows without entries would not end with the file.
        (0..count.min(self.tokens.len() + 1)).map(|_| self.row(excess)).collect()
    }

    fn unit(&self, i: usize) -> Result<Row, PolytopeError> {
        Ok((0..self.dimension()?).map(|j| BigInt::from(u8::from(i == j)).into()).collect())
    }

    fn add_orthant(&mut self) -> Result<(), PolytopeError> {
        for i in 0..self.dimension()? {
            let row = [self.unit(i)?, vec![Zero::zero()]].concat();
            self.constraints.inequalities.push(form(&row));
        }
        Ok(())
    }

    /// Rows such as `1 2 >= 3`, or after `symbolic` such as `x[1] + 2x[2] >= 3;`.
    fn relations(&mut self, control: &Control) -> Result<(), PolytopeError> {
        let (count, n) = (self.count()?, self.dimension()?);
        if self.accept("symbolic") {
            let ring = PolyRing::new(Rationals, (1..=n).map(|i| format!("x[{i}]")));
            let ring = ring.map_err(|cause| self.last.fault(cause.to_string()))?;
            for _ in 0..count {
                let start = self.next()?;
                let mut chain = start.text.to_owned();
                while !self.accept(";") {
                    chain.push_str(self.next()?.text);
                }
                let added = self.constraints.add_chain(&ring, &chain, control);
                control.check()?;
                added.map_err(|reason| start.fault(reason))?;
            }
            return Ok(());
        }
        for _ in 0..count {
            let (mut row, relation) = (self.row(0)?, self.next()?);
            row.push(-self.number()?);
            self.constraints.relate(&row, relation.text).map_err(|cause| relation.fault(cause))?;
        }
        Ok(())
    }

    fn item(&mut self, control: &Control) -> Result<(), PolytopeError> {
        let kind = self.next()?;
        match kind.text {
            "polytope" => {
                let rows = self.matrix(-1)?;
                self.points.extend(rows);
                self.are_short = true;
            }
            "vertices" => {
                for mut row in self.matrix(1)? {
                    let denominator = row.pop().filter(Signed::is_positive);
                    let denominator =
                        denominator.ok_or_else(|| kind.fault("a denominator is not positive"))?;
                    self.points.push(row.iter().map(|x| x / &denominator).collect());
                }
            }
            "cone" => {
                let rows = self.matrix(0)?;
                self.rays.extend(rows);
            }
            "inequalities" | "equations" | "inhom_inequalities" | "inhom_equations" => {
                let has_constant = kind.text.starts_with("inhom");
                for mut row in self.matrix(has_constant.into())? {
                    if !has_constant {
                        row.push(Zero::zero());
                    }
                    let relation = if kind.text.ends_with("equations") { "=" } else { ">=" };
                    self.constraints.relate(&row, relation).map_err(|cause| kind.fault(cause))?;
                }
            }
            "constraints" => self.relations(control)?,
            "nonnegative" => self.add_orthant()?,
            "total_degree" => self.grading = Some(vec![One::one(); self.dimension()?]),
            "grading" if self.accept("unit_vector") => {
                let (i, n) = (self.count()?, self.dimension()?);
                if !(1..=n).contains(&i) {
                    return Err(self.unexpected("the number of a coordinate"));
                }
                self.grading = Some(self.unit(i - 1)?);
            }
            "grading" => self.grading = Some(self.row(0)?),
            goal if goal.starts_with(char::is_uppercase) => {}
            _ => return Err(self.unexpected("points, constraints or a grading")),
        }
        Ok(())
    }

    fn polytope(mut self, control: &Control) -> Result<RationalPolytope, PolytopeError> {
        let has_constraints =
            !self.constraints.inequalities.is_empty() || !self.constraints.equations.is_empty();
        let is_affine = |form: &AffineForm| !form.offset.is_zero();
        let mut forms = self.constraints.inequalities.iter().chain(&self.constraints.equations);
        let is_inhomogeneous = !self.points.is_empty() || forms.any(is_affine);
        if self.are_short && has_constraints || is_inhomogeneous && self.grading.is_some() {
            return Err(self.last.fault("this mixes input for a cone with input for a polytope"));
        }
        if self.points.is_empty()
            && self.rays.is_empty()
            && self.constraints.inequalities.is_empty()
        {
            // Normaliz looks for nonnegative solutions of equations.
            self.add_orthant()?;
        }
        if let Some(grading) = &self.grading {
            let degree_one = form(&[&grading[..], &[-BigRational::one()]].concat());
            for ray in self.rays.drain(..).filter(|ray| !ray.iter().all(Zero::is_zero)) {
                let degree = rational_dot(&degree_one.normal, &ray) / -&degree_one.offset;
                if !degree.is_positive() {
                    return Err(self.last.fault("the grading is not positive on the cone"));
                }
                self.points.push(ray.iter().map(|x| x / &degree).collect());
            }
            self.constraints.equations.push(degree_one);
        }
        if !self.rays.is_empty() {
            return Err(self.last.fault("a cone needs a grading to give a polytope"));
        }
        if !self.points.is_empty() {
            let hull = RationalPolytope::new_with(self.points, control)?;
            if !has_constraints {
                return Ok(hull);
            }
            self.constraints.inequalities.extend(hull.facets());
            self.constraints.equations.extend(hull.equations());
        }
        self.constraints.solve(control)
    }
}

/// For text that [is such a file](is_input_file).
pub(super) fn read(text: &str, control: &Control) -> Result<RationalPolytope, PolytopeError> {
    let mut tokens = Vec::from_iter(tokens(text));
    tokens.reverse();
    let mut reader = Reader {
        last: tokens.pop().expect("the file starts with `amb_space`"),
        tokens,
        dimension: None,
        points: Vec::new(),
        are_short: false,
        rays: Vec::new(),
        grading: None,
        constraints: Constraints::default(),
    };
    if !reader.accept("auto") {
        reader.dimension = Some(reader.count()?).filter(|n| (1..=LARGEST_DIMENSION).contains(n));
        reader.dimension.ok_or_else(|| reader.unexpected("a dimension from 1 to 10000"))?;
    }
    while !reader.tokens.is_empty() {
        control.check()?;
        reader.item(control)?;
    }
    reader.polytope(control)
}
