//! Expressions for ideals.
//!
//! Whatever reads as a list of polynomials is one, so `(x) + (y)` is a polynomial. An expression is
//! split at its outermost operators, until the parts hold no list in brackets and no function.

use multirees_poly::{PolyError, PolyMatrix};
use multirees_rings::text::without_comments;
use multirees_rings::{PrincipalIdealRing, Ring};

use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};

type Result<T> = std::result::Result<T, GroebnerError>;
type Apply<R> = fn(Operation, &Ideal<R>, &Ideal<R>, &GroebnerOptions) -> Result<Ideal<R>>;

const FUNCTIONS: [&str; 7] =
    ["ideal", "minors", "pfaffians", "jacobian", "intersect", "saturate", "quotient"];
/// The reader recurses once for each bracket.
const DEEPEST: isize = 64;

/// The operations that need Gröbner bases.
#[derive(Clone, Copy)]
pub(super) enum Operation {
    Intersect,
    Quotient,
    Saturate,
}

impl Operation {
    pub(super) fn apply<R: PrincipalIdealRing>(
        self,
        a: &Ideal<R>,
        b: &Ideal<R>,
        options: &GroebnerOptions,
    ) -> Result<Ideal<R>> {
        match self {
            Self::Intersect => a.intersection_with(b, options),
            Self::Quotient => a.quotient_with(b, options),
            Self::Saturate => a.saturation_with(b, options),
        }
    }
}

fn fault<T>(text: &str, cause: &'static str) -> Result<T> {
    let shown = text.chars().take(60).chain(text.chars().nth(60).map(|_| '…'));
    Err(GroebnerError::Expression { text: shown.collect(), cause })
}

/// Each character with its position and the number of brackets that are open after it.
fn nesting(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    text.char_indices().scan(0, |depth, (position, c)| {
        *depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        Some((position, c, *depth))
    })
}

/// The parts between the separators that are outside all brackets.
fn split(text: &str, separator: char) -> Vec<&str> {
    let cuts = nesting(text)
        .filter(|&(_, c, depth)| c == separator && depth == 0)
        .map(|(position, ..)| position);
    let mut start = 0;
    let part = |end: usize| text[std::mem::replace(&mut start, end + 1)..end].trim();
    cuts.chain([text.len()]).map(part).collect()
}

/// The name and the inside of `name(inside)`. The name may be empty.
fn call(text: &str) -> Option<(&str, &str)> {
    let (open, bracket, _) = nesting(text).find(|&(.., depth)| depth > 0)?;
    let (close, last, _) =
        nesting(text).find(|&(position, _, depth)| position > open && depth == 0)?;
    let is_whole = matches!((bracket, last), ('(', ')')) && close + 1 == text.len();
    is_whole.then(|| (text[..open].trim(), &text[open + 1..close]))
}

/// Whether the text holds a function, or a comma in round brackets that are not the index of a name.
fn is_expression(text: &str) -> bool {
    let mut are_lists = Vec::new();
    for (position, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => {
                let before = text[..position].trim_end();
                let name = &before
                    [before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
                if c == '(' && FUNCTIONS.contains(&name) {
                    return true;
                }
                are_lists.push(c == '(' && name.is_empty() && !before.ends_with([')', ']']));
            }
            ')' | ']' | '}' => drop(are_lists.pop()),
            ',' if are_lists.last() == Some(&true) => return true,
            _ => {}
        }
    }
    false
}

pub(super) struct Reader<'a, R: Ring> {
    pub(super) ring: &'a QuotientRing<R>,
    pub(super) options: &'a GroebnerOptions,
    /// `None` if the coefficients are not known to have Gröbner bases.
    pub(super) apply: Option<Apply<R>>,
}

impl<R: Ring> Reader<'_, R> {
    pub(super) fn read(&self, text: &str) -> Result<Ideal<R>> {
        let cause = match self.ring.ambient().parse_list_with(text, &self.options.control) {
            Err(cause @ PolyError::Parse(_)) => cause,
            list => return self.ring.ideal(list?),
        };
        let bare = without_comments(text.trim_start_matches('\u{feff}'));
        let bare = bare.trim().trim_end_matches(';').trim_end();
        // The faults of a plain list keep their line and column.
        let unwrapped = call(bare)
            .filter(|(name, _)| ["", "ideal"].contains(name))
            .map_or(bare, |(_, inside)| inside);
        if !is_expression(unwrapped)
            || nesting(bare).any(|(.., depth)| !(0..=DEEPEST).contains(&depth))
        {
            return Err(cause.into());
        }
        if nesting(bare).last().is_some_and(|(.., depth)| depth != 0) {
            return Err(cause.into());
        }
        self.list(bare)
    }

    fn polynomials(&self, text: &str) -> Result<Ideal<R>> {
        self.ring.ideal(self.ring.ambient().parse_list_with(text, &self.options.control)?)
    }

    fn list(&self, text: &str) -> Result<Ideal<R>> {
        if !is_expression(text) {
            return self.polynomials(text);
        }
        let parts =
            split(text, ',').into_iter().map(|part| self.sum(part)).collect::<Result<Vec<_>>>()?;
        self.ring.ideal(parts.iter().flat_map(Ideal::generators))
    }

    fn sum(&self, text: &str) -> Result<Ideal<R>> {
        if !is_expression(text) {
            return self.power(text);
        }
        if split(text, '-').len() > 1 {
            return fault(text, "ideals have no difference; put a polynomial factor in brackets");
        }
        let mut total = self.ring.zero_ideal();
        for summand in split(text, '+') {
            // In `x + y*(a, b)` the x could be an ideal or a part of the factor.
            if !is_expression(summand) && !summand.starts_with('(') {
                return fault(text, "a polynomial that is added to an ideal needs brackets");
            }
            let mut factors = split(summand, '*').into_iter().map(|factor| self.power(factor));
            let first = factors.next().expect("a split has a part")?;
            let product = factors
                .try_fold(first, |product, factor| product.product_with(&factor?, self.options))?;
            total = total.sum(&product)?;
        }
        Ok(total)
    }

    fn power(&self, text: &str) -> Result<Ideal<R>> {
        if !is_expression(text) {
            return self
                .ring
                .ideal([self.ring.ambient().parse_with(text, &self.options.control)?]);
        }
        match split(text, '^')[..] {
            [base] => self.atom(base),
            [base, exponent] => match exponent.parse() {
                Ok(exponent) => self.atom(base)?.power_with(exponent, self.options),
                Err(_) => fault(text, "the exponent of an ideal is a whole number below 2^32"),
            },
            _ => fault(text, "a power of a power needs brackets"),
        }
    }

    fn atom(&self, text: &str) -> Result<Ideal<R>> {
        const UNKNOWN: &str = "expected a list in brackets, or ideal, minors, pfaffians, jacobian, intersect, quotient or saturate";
        let Some((name, inside)) = call(text) else { return fault(text, UNKNOWN) };
        let (arguments, control) = (split(inside, ','), &self.options.control);
        let size = |size: &str| size.parse().or_else(|_| fault(text, "the size is a whole number"));
        let operation = match (name, &arguments[..]) {
            ("" | "ideal", _) => return self.list(inside),
            ("minors", [k, matrix]) => {
                return self.ring.ideal(self.matrix(matrix)?.minors_with(size(k)?, control)?);
            }
            ("pfaffians", [k, matrix]) => {
                return self.ring.ideal(self.matrix(matrix)?.pfaffians_with(size(k)?, control)?);
            }
            ("minors" | "pfaffians", _) => return fault(text, "expected a size and a matrix"),
            ("jacobian", _) => {
                return match self.matrix(text)?.rows() {
                    [partials] => self.ring.ideal(partials),
                    _ => fault(text, "this is a matrix; take its minors"),
                };
            }
            ("intersect", _) => Operation::Intersect,
            ("quotient", [_, _]) => Operation::Quotient,
            ("saturate", [_] | [_, _]) => Operation::Saturate,
            ("quotient" | "saturate", _) => {
                return fault(text, "expected two ideals, each in brackets");
            }
            _ => return fault(text, UNKNOWN),
        };
        let Some(apply) = self.apply else {
            return fault(text, "this needs Gröbner bases, so read it with `evaluate_ideal`");
        };
        let mut ideals =
            arguments.iter().map(|argument| self.sum(argument)).collect::<Result<Vec<_>>>()?;
        if let (Operation::Saturate, 1) = (operation, ideals.len()) {
            ideals.push(self.ring.maximal_ideal());
        }
        ideals[1..].iter().try_fold(ideals[0].clone(), |result, next| {
            apply(operation, &result, next, self.options)
        })
    }

    fn matrix(&self, text: &str) -> Result<PolyMatrix<R>> {
        let ambient = self.ring.ambient();
        Ok(match call(text) {
            Some(("jacobian", inside)) => {
                PolyMatrix::jacobian(ambient, self.list(inside)?.generators())?
            }
            _ => PolyMatrix::parse_with(ambient, text, &self.options.control)?,
        })
    }
}
