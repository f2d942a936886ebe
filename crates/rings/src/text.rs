//! Names and sums as text, for implementations of [`Ring::write`] and printers of polynomials.

use std::collections::HashSet;

use crate::{Ring, RingError};

/// Whether a name may start with `c`.
pub fn starts_name(c: char) -> bool {
    // Superscript and modifier letters are alphabetic too, but mean something else in a formula.
    c.is_alphabetic() && !c.is_numeric() && !('\u{2b0}'..='\u{2ff}').contains(&c) && c != 'ⁿ'
}

/// Whether a name may contain `c` after its first letter.
pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || c == '_' || c == '\''
}

/// Checks that `names` can be adjoined to `ring` as variables.
///
/// # Errors
/// If a name is malformed, repeated, or a parameter of the ring.
pub fn check_names<R: Ring>(ring: &R, names: &[String]) -> Result<(), RingError> {
    let parameters = ring.parameters();
    let mut seen: HashSet<&str> = parameters.iter().map(|(name, _)| name.as_str()).collect();
    for name in names {
        if !name.starts_with(starts_name) || !name.chars().all(continues_name) {
            return Err(RingError::InvalidName(name.clone()));
        }
        if !seen.insert(name) {
            return Err(RingError::RepeatedName(name.clone()));
        }
    }
    Ok(())
}

/// Whether `text` has one of `operators` outside all brackets, other than as its first character.
pub(crate) fn has_outer_operator(text: &str, operators: &[u8]) -> bool {
    let mut depth = 0i32;
    text.bytes().enumerate().any(|(position, byte)| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        !byte.is_ascii_digit() && depth == 0 && position > 0 && operators.contains(&byte)
    })
}

/// Appends `n` in decimal, faster than the formatting machinery does.
pub fn push_number(out: &mut String, mut n: u64) {
    let mut digits = [0u8; 20];
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b'0' + (n % 10) as u8;
        n /= 10;
        if n == 0 {
            break;
        }
    }
    out.extend(digits[start..].iter().map(|&digit| char::from(digit & 0x7f)));
}

/// Writes a sum term by term, with the signs and brackets that make it parse back.
#[derive(Debug)]
pub struct SumWriter<'a> {
    out: &'a mut String,
    spaced: bool,
    empty: bool,
    coefficient: String,
}

impl<'a> SumWriter<'a> {
    /// Starts a sum at the end of `out`. With `spaced`, its `+` and `-` stand between spaces.
    pub fn new(out: &'a mut String, spaced: bool) -> Self {
        Self { out, spaced, empty: true, coefficient: String::new() }
    }

    /// Adds `coefficient * monomial`. The monomial 1 is the empty string.
    pub fn term<R: Ring>(&mut self, ring: &R, coefficient: &R::Element, monomial: &str) {
        let mut text = std::mem::take(&mut self.coefficient);
        text.clear();
        ring.write(coefficient, &mut text);
        self.text_term(&text, monomial);
        self.coefficient = text;
    }

    pub(crate) fn text_term(&mut self, text: &str, monomial: &str) {
        let bracketed = !monomial.is_empty() && has_outer_operator(text, b"+-");
        let negative = !bracketed && text.starts_with('-');
        let magnitude = &text[usize::from(negative)..];
        self.out.push_str(match (self.empty, self.spaced, negative) {
            (true, _, false) => "",
            (false, true, false) => " + ",
            (false, true, true) => " - ",
            (false, false, false) => "+",
            (_, _, true) => "-",
        });
        self.empty = false;
        if monomial.is_empty() {
            self.out.push_str(magnitude);
        } else if bracketed {
            self.out.extend(["(", magnitude, ")*"]);
        } else if magnitude != "1" {
            self.out.push_str(magnitude);
            self.out.push('*');
        }
        self.out.push_str(monomial);
    }

    /// Ends the sum; one without terms is `0`.
    pub fn finish(self) {
        if self.empty {
            self.out.push('0');
        }
    }
}
