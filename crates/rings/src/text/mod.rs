//! Names and sums as text, for constructors of rings, implementations of [`Ring::write`] and
//! printers of polynomials.

mod comments;
mod digits;
mod names;
mod ranges;

#[doc(hidden)]
pub use comments::{is_space, without_comments};
#[doc(hidden)]
pub use digits::decimal_value;
#[doc(hidden)]
pub use names::{Name, tokens};
pub use names::{check_names, continues_name, starts_name};
pub use ranges::parse_names;

use crate::Ring;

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
    let (mut digits, mut count) = ([0u8; 20], 0);
    while n >= 10 {
        (digits[count], n, count) = ((n % 10) as u8, n / 10, count + 1);
    }
    let character = |digit: u8| char::from(b'0' | digit & 0xf);
    out.push(character(n as u8));
    digits[..count].iter().rev().for_each(|&digit| out.push(character(digit)));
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
