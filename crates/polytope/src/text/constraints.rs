//! Linear inequalities and equations as people write them: `0 <= x <= 1, x + 2y = 3`.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{BigRational, Control, Rationals};

use super::point::fault;
use crate::{AffineForm, PolytopeError, RationalPolytope};

/// The longer spellings come first.
const RELATIONS: [&str; 8] = ["<=", ">=", "==", "≤", "≥", "=", "<", ">"];

#[derive(Default)]
pub(super) struct Constraints {
    pub(super) inequalities: Vec<AffineForm>,
    pub(super) equations: Vec<AffineForm>,
}

/// The form with these coefficients, the constant last, times their common denominator.
pub(super) fn form(coefficients: &[BigRational]) -> AffineForm {
    let mut normal = Rationals.clear_denominators(coefficients).0;
    let offset = normal.pop().expect("there is a constant");
    AffineForm { normal, offset }
}

impl Constraints {
    /// Adds that the form with these coefficients is in `relation` to zero.
    pub(super) fn relate(&mut self, row: &[BigRational], relation: &str) -> Result<(), String> {
        match relation {
            ">=" | "≥" => self.inequalities.push(form(row)),
            "<=" | "≤" => self.inequalities.push(form(&Vec::from_iter(row.iter().map(|c| -c)))),
            "=" | "==" => self.equations.push(form(row)),
            _ => {
                return Err(format!(
                    "a polytope is closed: expected <=, >= or =, not `{relation}`"
                ));
            }
        }
        Ok(())
    }

    /// Adds a chain such as `0 <= x <= 1`.
    pub(super) fn add_chain(
        &mut self,
        ring: &PolyRing<Rationals>,
        text: &str,
        control: &Control,
    ) -> Result<(), String> {
        let next_relation = |text: &str| {
            let start = text.find(['<', '>', '=', '≤', '≥'])?;
            Some((start, *RELATIONS.iter().find(|sign| text[start..].starts_with(**sign))?))
        };
        let side = |text: &str| match ring.parse_with(text, control) {
            Ok(f) if f.monomials().all(|m| m.iter().map(|&e| u64::from(e)).sum::<u64>() <= 1) => {
                Ok(f)
            }
            Ok(_) => Err(format!("`{}` is not linear", text.trim())),
            Err(cause) => Err(format!("in `{}`: {cause}", text.trim())),
        };
        let missing = || format!("`{}` has no <=, >= or =", text.trim());
        let (start, mut relation) = next_relation(text).ok_or_else(missing)?;
        let (mut left, mut rest) = (side(&text[..start])?, &text[start + relation.len()..]);
        loop {
            let next = next_relation(rest);
            let right = side(&rest[..next.map_or(rest.len(), |(start, _)| start)])?;
            self.relate(&coefficients(&(&left - &right)), relation)?;
            let Some((start, sign)) = next else { return Ok(()) };
            (left, relation, rest) = (right, sign, &rest[start + sign.len()..]);
        }
    }

    pub(super) fn solve(&self, control: &Control) -> Result<RationalPolytope, PolytopeError> {
        RationalPolytope::from_inequalities_with(&self.inequalities, &self.equations, control)
    }
}

/// Of a linear polynomial, the constant last.
fn coefficients(f: &Polynomial<Rationals>) -> Vec<BigRational> {
    let n = f.ring().variable_count();
    let mut row = vec![BigRational::default(); n + 1];
    for (monomial, c) in f.terms() {
        row[monomial.iter().position(|&e| e == 1).unwrap_or(n)] = c.clone();
    }
    row
}

pub(super) fn are_constraints(lines: &[String]) -> bool {
    let has_inequality = |line: &String| ["<=", ">=", "≤", "≥"].iter().any(|s| line.contains(s));
    let has_relation = |line: &&String| line.contains(['<', '>', '=', '≤', '≥']);
    // A title above points may have an inequality too.
    lines.iter().any(has_inequality)
        && lines.iter().rfind(|line| !line.trim().is_empty()).as_ref().is_some_and(has_relation)
}

/// The names in the text, in alphabetical order with x2 before x10.
fn names(lines: &[String]) -> Vec<&str> {
    let mut names = Vec::new();
    for mut rest in lines.iter().map(String::as_str) {
        while let Some(start) = rest.find(char::is_alphabetic) {
            rest = &rest[start..];
            let mut end =
                rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            if rest[end..].starts_with('[') {
                end = rest.find(']').map_or(end, |close| close + 1);
            }
            names.push(&rest[..end]);
            rest = &rest[end..];
        }
    }
    names.sort_by_cached_key(|&name| {
        let stem = name.split(|c: char| c.is_ascii_digit()).next();
        let numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        (stem, Vec::from_iter(numbers.map(|digits| (digits.len(), digits))), name)
    });
    names.dedup();
    names
}

/// Chains that are separated by commas, semicolons or line breaks.
pub(super) fn read(lines: &[String], control: &Control) -> Result<RationalPolytope, PolytopeError> {
    let ring = PolyRing::new(Rationals, names(lines)).map_err(|e| fault(e.to_string(), 1, 1))?;
    let mut constraints = Constraints::default();
    for (number, line) in (1..).zip(lines) {
        let (mut column, mut in_index) = (1, false);
        let ends_chain = |c: char| {
            in_index = c == '[' || in_index && c != ']';
            !in_index && matches!(c, ',' | ';')
        };
        for chain in line.split(ends_chain) {
            if !chain.trim().is_empty() {
                let added = constraints.add_chain(&ring, chain, control);
                control.check()?;
                added.map_err(|reason| fault(reason, number, column))?;
            }
            column += chain.chars().count() + 1;
        }
    }
    constraints.solve(control)
}
