//! Characters, numbers and words, with their Unicode and LaTeX spellings folded together.

use multirees_rings::text::continues_name;
use multirees_rings::{BigInt, BigRational, Rationals};

use super::ParseErrorKind::{self, MalformedExponent};
use super::error::Fault;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LARGEST_POWER_OF_TEN: u32 = 100_000;

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

pub(super) fn closing_bracket(open: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| pair.0 == open).map(|pair| pair.1)
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    pub(super) offset: usize,
    /// Whether a line ended between the last token and the next.
    pub(super) after_line_break: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Self {
        let mut scanner = Self { text, offset, after_line_break: false };
        scanner.advance(0);
        scanner
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Moves past a token of `length` bytes and the space after it.
    fn advance(&mut self, length: usize) {
        let rest = &self.rest()[length..];
        let space = &rest[..rest.len() - rest.trim_start_matches(is_space).len()];
        self.after_line_break = space.contains(['\n', '\r']);
        self.offset += length + space.len();
    }

    /// The next symbol in its ASCII form, and its length.
    fn symbol(&self) -> Option<(char, usize)> {
        let rest = self.rest();
        let c = rest.chars().next()?;
        Some(match c {
            '*' if rest.starts_with("**") => ('^', 2),
            '\\' if rest.starts_with("\\cdot") => ('*', 5),
            '\\' if rest.starts_with("\\times") => ('*', 6),
            '=' if rest.starts_with("==") => ('=', 2),
            '−' | '–' => ('-', c.len_utf8()),
            '·' | '⋅' | '×' | '∗' | '∙' => ('*', c.len_utf8()),
            _ => (c, c.len_utf8()),
        })
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.symbol().map(|(symbol, _)| symbol)
    }

    pub(super) fn take(&mut self, wanted: char) -> bool {
        let found = self.symbol().filter(|(symbol, _)| *symbol == wanted);
        found.map(|(_, length)| self.advance(length)).is_some()
    }

    pub(super) fn fault(&self, kind: ParseErrorKind) -> Fault {
        Fault(self.offset, kind)
    }

    pub(super) fn unexpected(&self) -> Fault {
        let next = self.rest().chars().next();
        self.fault(next.map_or(ParseErrorKind::UnexpectedEnd, ParseErrorKind::Unexpected))
    }

    pub(super) fn at_number(&self) -> bool {
        let rest = self.rest();
        rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn at_exponent(&self) -> bool {
        self.peek().is_some_and(|c| c == '^' || c == '⁻' || SUPERSCRIPTS.contains(&c))
    }

    /// An integer or an exact decimal. `is_name` tells whether a letter is declared, in which
    /// case it does not mark a power of ten.
    pub(super) fn number(&mut self, is_name: impl Fn(char) -> bool) -> Result<BigRational, Fault> {
        let (whole, mut rest) = split_digits(self.rest());
        let mut decimals = "";
        if let Some(after_point) =
            rest.strip_prefix('.').filter(|after| !split_digits(after).0.is_empty())
        {
            (decimals, rest) = split_digits(after_point);
        }
        let mut shift = -(decimals.len() as i64);
        if let Some(signed) = rest.strip_prefix(['e', 'E'])
            && let (digits, after) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed))
            && !digits.is_empty()
        {
            if !rest.starts_with(is_name) {
                let power =
                    digits.parse().ok().filter(|&power: &u32| power <= LARGEST_POWER_OF_TEN);
                let power = i64::from(power.ok_or_else(|| self.fault(ParseErrorKind::TooLarge))?);
                shift += if signed.starts_with('-') { -power } else { power };
                rest = after;
            } else if !decimals.is_empty() {
                let reason = "a power of ten or a variable; write `*` or the number in full";
                return Err(self.fault(ParseErrorKind::Ambiguous(reason)));
            }
        }
        let digits: BigInt = match whole.parse::<u64>() {
            Ok(small) if decimals.is_empty() => small.into(),
            _ => [whole, decimals].concat().parse().map_err(|_| self.unexpected())?,
        };
        self.advance(self.rest().len() - rest.len());
        let scale = || BigInt::from(10).pow(shift.unsigned_abs() as u32);
        Ok(match shift {
            0 => digits.into(),
            1.. => (digits * scale()).into(),
            _ => Rationals.fraction(digits, scale()).unwrap_or_default(),
        })
    }

    /// A run of name characters, with a closing subscript spelled `_1`.
    pub(super) fn word(&mut self, word: &mut String) {
        let start = self.rest();
        let mut rest = start.trim_start_matches(continues_name);
        word.clear();
        word.push_str(&start[..start.len() - rest.len()]);
        if word.ends_with('_')
            && let Some(inside) = rest.strip_prefix('{')
            && let Some(after) = inside.trim_start_matches(continues_name).strip_prefix('}')
        {
            word.push_str(&inside[..inside.len() - after.len() - 1]);
            rest = after;
        } else if rest.starts_with(|c| ('₀'..='₉').contains(&c)) {
            let after = rest.trim_start_matches(|c| ('₀'..='₉').contains(&c));
            let digits = rest[..rest.len() - after.len()].chars();
            word.push('_');
            word.extend(digits.filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10)));
            rest = after;
        }
        self.advance(start.len() - rest.len());
    }

    /// A signed exponent in any spelling.
    pub(super) fn exponent(&mut self) -> Result<i64, Fault> {
        let too_large = Fault(self.offset, ParseErrorKind::ExponentTooLarge);
        let mut close = None;
        let (negative, digits, rest): (bool, String, &str) = if self.take('^') {
            close = self.peek().filter(|&c| closing_bracket(c).is_some() && self.take(c));
            let negative = !self.take('+') && self.take('-');
            let (digits, rest) = split_digits(self.rest());
            (negative, digits.to_owned(), rest)
        } else {
            let start = self.rest().strip_prefix('⁻');
            let raised = start.unwrap_or(self.rest());
            let digit = |c| SUPERSCRIPTS.iter().zip('0'..).find(|(raised, _)| **raised == c);
            let digits = raised.chars().map_while(digit).map(|(_, digit)| digit).collect();
            (start.is_some(), digits, raised.trim_start_matches(SUPERSCRIPTS))
        };
        if digits.is_empty() || rest.starts_with('.') {
            return Err(self.fault(MalformedExponent));
        }
        self.advance(self.rest().len() - rest.len());
        if close.and_then(closing_bracket).is_some_and(|close| !self.take(close)) {
            return Err(self.fault(MalformedExponent));
        }
        let magnitude = i64::from(digits.parse::<u32>().or(Err(too_large))?);
        Ok(if negative { -magnitude } else { magnitude })
    }
}

pub(super) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
