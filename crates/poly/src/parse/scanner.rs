//! Characters, numbers and exponents, with their Unicode and LaTeX spellings folded together.

use multirees_rings::text::{Name, continues_name, decimal_value, is_space};
use multirees_rings::{BigInt, BigRational, Control, Rationals};

use super::ParseErrorKind::{self, MalformedExponent};
use super::error::Fault;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LARGEST_POWER_OF_TEN: u32 = 100_000;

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
    pub(super) fn advance(&mut self, length: usize) {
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
        Fault::At(self.offset, kind)
    }

    pub(super) fn unexpected(&self) -> Fault {
        let next = self.rest().chars().next();
        self.fault(next.map_or(ParseErrorKind::UnexpectedEnd, ParseErrorKind::Unexpected))
    }

    pub(super) fn at_number(&self) -> bool {
        let rest = self.rest();
        rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn at_name(&self) -> bool {
        Name::starts(self.rest())
    }

    /// Whether a number in square brackets comes next, which after a name is a stray index.
    pub(super) fn at_index(&self) -> bool {
        let Some(inside) = self.rest().strip_prefix('[') else { return false };
        let (digits, rest) = split_digits(inside.trim_start());
        !digits.is_empty() && rest.trim_start().starts_with(']')
    }

    /// Takes Julia's `//`. After a space it may start a comment, except between two numbers.
    pub(super) fn take_double_slash(&mut self) -> Result<bool, Fault> {
        let Some(after) = self.rest().strip_prefix("//") else { return Ok(false) };
        let before = &self.text[..self.offset];
        let is_digit = |c: char| c.is_ascii_digit();
        let between_numbers =
            before.trim_end().ends_with(is_digit) && after.trim_start().starts_with(is_digit);
        if before.ends_with(is_space) && !between_numbers {
            let reason = "a comment or a division; start the comment with `#`, or write `/`";
            return Err(self.fault(ParseErrorKind::Ambiguous(reason)));
        }
        self.advance(2);
        Ok(true)
    }

    pub(super) fn at_exponent(&self) -> bool {
        self.peek().is_some_and(|c| c == '^' || c == '⁻' || SUPERSCRIPTS.contains(&c))
    }

    /// An integer or an exact decimal. `may_be_name` tells whether text such as `e3` starts with a
    /// declared name, in which case it is not a power of ten.
    pub(super) fn number(
        &mut self,
        may_be_name: impl Fn(&str) -> bool,
        control: &Control,
    ) -> Result<BigRational, Fault> {
        let (whole, mut rest) = split_digits(self.rest());
        let (has_point, mut decimals) = (rest.starts_with('.'), "");
        if has_point {
            (decimals, rest) = split_digits(&rest[1..]);
        }
        if decimals.len() > LARGEST_POWER_OF_TEN as usize {
            return Err(self.fault(ParseErrorKind::TooLarge));
        }
        let mut shift = -(decimals.len() as i64);
        if let Some(signed) = rest.strip_prefix(['e', 'E'])
            && let (digits, after) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed))
            && !digits.is_empty()
        {
            if !may_be_name(rest) {
                let power =
                    digits.parse().ok().filter(|&power: &u32| power <= LARGEST_POWER_OF_TEN);
                let power = i64::from(power.ok_or_else(|| self.fault(ParseErrorKind::TooLarge))?);
                shift += if signed.starts_with('-') { -power } else { power };
                rest = after;
            } else if has_point {
                let reason = "a power of ten or a variable; write `*` or the number in full";
                return Err(self.fault(ParseErrorKind::Ambiguous(reason)));
            }
        }
        // Reducing a fraction cannot be interrupted, so its numerator must be short too.
        if shift < 0 && whole.len() > LARGEST_POWER_OF_TEN as usize {
            return Err(self.fault(ParseErrorKind::TooLarge));
        }
        let digits = if decimals.is_empty() {
            decimal_value(whole, control)?
        } else {
            decimal_value(&[whole, decimals].concat(), control)?
        };
        self.advance(self.rest().len() - rest.len());
        let scale = || BigInt::from(10).pow(shift.unsigned_abs() as u32);
        Ok(match shift {
            0 => digits.into(),
            1.. => (digits * scale()).into(),
            _ => Rationals.fraction(digits, scale()).unwrap_or_default(),
        })
    }

    /// A signed exponent in any spelling.
    pub(super) fn exponent(&mut self) -> Result<i64, Fault> {
        let too_large = Fault::At(self.offset, ParseErrorKind::ExponentTooLarge);
        let mut close = None;
        let (negative, digits, rest): (bool, String, &str) = if self.take('^') {
            close = self.peek().filter(|&c| closing_bracket(c).is_some() && self.take(c));
            let negative = !self.take('+') && self.take('-');
            let (digits, rest) = split_digits(self.rest());
            // Floating-point programs write `x^2.0`.
            let after_zeros = rest.strip_prefix('.').map(|after| after.trim_start_matches('0'));
            let rest =
                after_zeros.filter(|after| !after.starts_with(continues_name)).unwrap_or(rest);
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
