//! Faults in text, and where they are.

use std::fmt;

use multirees_rings::Interrupted;

use crate::PolyError;

/// What is wrong with a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// A name is neither declared nor a product of declared names.
    #[error("unknown variable `{0}`")]
    UnknownVariable(String),
    /// A character cannot stand here.
    #[error("unexpected `{}`", .0.escape_debug())]
    Unexpected(char),
    /// The text stops where an operand is due.
    #[error("unexpected end of the polynomial")]
    UnexpectedEnd,
    /// A bracket is never closed.
    #[error("the bracket `{0}` is not closed")]
    Unclosed(char),
    /// The text has two readings.
    #[error("ambiguous: {0}")]
    Ambiguous(&'static str),
    /// An exponent is not a whole number.
    #[error("an exponent must be a whole number")]
    MalformedExponent,
    /// A variable has a negative exponent.
    #[error("negative exponent")]
    NegativeExponent,
    /// An exponent is 2³² or more.
    #[error("an exponent exceeds the limit of 4294967295")]
    ExponentTooLarge,
    /// A divisor is zero in the ring.
    #[error("division by zero")]
    DivisionByZero,
    /// A divisor is a constant without an inverse.
    #[error("division by {0}, which is not a unit")]
    DivisionByNonUnit(String),
    /// A divisor has a variable in it.
    #[error("only division by a constant is possible")]
    DivisionByPolynomial,
    /// A divisor in a Laurent polynomial has several terms.
    #[error("only division by a single term is possible")]
    DivisionBySum,
    /// Brackets are nested too deeply.
    #[error("brackets are nested deeper than the limit of {0}")]
    TooDeep(usize),
    /// A number, product, power, sum or list would be too large to expand.
    #[error("the expansion is too large: it exceeds the size limit")]
    TooLarge,
}

/// A fault in a text. It prints with its position and a caret under it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ParseError {
    kind: ParseErrorKind,
    line: usize,
    column: usize,
    excerpt: String,
}

/// How many characters an excerpt shows on each side.
const CONTEXT: usize = 40;

impl ParseError {
    /// What is wrong.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.kind
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, line, column, excerpt } = self;
        let width = (*column).min(CONTEXT + 1);
        write!(f, "{kind} at line {line}, column {column}\n  {excerpt}\n  {:>width$}", '^')
    }
}

/// Why the parser stopped.
pub(super) enum Fault {
    /// The text is at fault, at this byte offset.
    At(usize, ParseErrorKind),
    Interrupted(Interrupted),
}

impl From<Interrupted> for Fault {
    fn from(cause: Interrupted) -> Self {
        Self::Interrupted(cause)
    }
}

impl Fault {
    pub(super) fn of_arithmetic(offset: usize) -> impl Fn(PolyError) -> Self {
        move |error| match error {
            PolyError::Interrupted(cause) => Self::Interrupted(cause),
            PolyError::ExponentOverflow => Self::At(offset, ParseErrorKind::ExponentTooLarge),
            _ => Self::At(offset, ParseErrorKind::TooLarge),
        }
    }

    pub(super) fn locate(self, text: &str) -> PolyError {
        let (offset, kind) = match self {
            Self::At(offset, kind) => (offset, kind),
            Self::Interrupted(cause) => return cause.into(),
        };
        let (before, after) = text.split_at_checked(offset).unwrap_or((text, ""));
        let before = before.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines: Vec<_> = before.split(['\n', '\r']).collect();
        let left = lines.last().copied().unwrap_or("");
        let column = left.chars().count() + 1;
        let left = left.chars().skip((column - 1).saturating_sub(CONTEXT));
        let right = after.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(CONTEXT);
        let excerpt = left.chain(right).map(|c| if c.is_control() { ' ' } else { c }).collect();
        ParseError { kind, line: lines.len(), column, excerpt }.into()
    }
}
