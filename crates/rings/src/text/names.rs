//! What a name is: a word, and then indices as any program writes them.
//!
//! `x[1,2]`, `x[1][2]`, `x(1)(2)`, `x_(1,2)`, `x_{1,2}` and `x₁₋₂` all have the stem `x` and the
//! indices 1 and 2.

use std::collections::HashSet;

use crate::{Ring, RingError};

pub(super) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
/// What stands between two indices that are written as subscripts.
const SUBSCRIPT_SEPARATORS: [char; 3] = ['₋', 'ˏ', ','];

/// Whether `c` may be the first letter of a name. Only underscores may stand before it.
pub fn starts_name(c: char) -> bool {
    // Superscript and modifier letters are alphabetic too, but mean something else in a formula.
    c.is_alphabetic() && !c.is_numeric() && !('\u{2b0}'..='\u{2ff}').contains(&c) && c != 'ⁿ'
}

/// Whether a name may contain `c` between its first letter and its indices.
pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || c == '_' || c == '\''
}

/// Checks that `names` can be adjoined to `ring` as variables.
///
/// # Errors
/// If a name is malformed, repeated, or a parameter of the ring.
pub fn check_names<R: Ring>(ring: &R, names: &[String]) -> Result<(), RingError> {
    let parameters = ring.parameters();
    // Spaces between indices do not tell names apart.
    let mut seen =
        HashSet::<_>::from_iter(parameters.iter().map(|(name, _)| name.replace(' ', "")));
    for name in names {
        if Name::whole(name).is_none() {
            return Err(RingError::InvalidName(name.clone()));
        }
        if !seen.insert(name.replace(' ', "")) {
            return Err(RingError::RepeatedName(name.clone()));
        }
    }
    Ok(())
}

/// A name in its parts. Shared with the other `multirees` crates; not part of the API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// All of it.
    pub text: &'a str,
    /// What stands before the first bracket or subscript: `x_` in `x_(1,2)`, and all of `x_1`.
    pub word: &'a str,
}

impl<'a> Name<'a> {
    /// Whether `text` starts with a name.
    pub fn starts(text: &str) -> bool {
        text.trim_start_matches('_').starts_with(starts_name)
    }

    /// The longest name that `text` starts with.
    pub fn leading(text: &'a str) -> Option<Self> {
        if !Self::starts(text) {
            return None;
        }
        let after_word = text.trim_start_matches(continues_name);
        let word = &text[..text.len() - after_word.len()];
        let mut rest = after_subscripts(after_word);
        if word.ends_with('_')
            && let Some(after) = after_label(after_word)
        {
            rest = after;
        }
        while let Some(after) = after_brackets(rest) {
            rest = after;
        }
        Some(Self { text: &text[..text.len() - rest.len()], word })
    }

    /// `text`, if all of it is one name.
    pub fn whole(text: &'a str) -> Option<Self> {
        Self::leading(text).filter(|name| name.text.len() == text.len())
    }

    /// The brackets and subscripts after the word.
    pub fn suffix(&self) -> &'a str {
        &self.text[self.word.len()..]
    }

    /// The word without the underscore that introduces indices.
    pub fn stem(&self) -> &'a str {
        match self.word.strip_suffix('_') {
            Some(stem) if !self.suffix().is_empty() => stem,
            _ => self.word,
        }
    }

    /// The indices in the suffix, with ordinary digits.
    pub fn indices(&self) -> Vec<String> {
        let plain = String::from_iter(self.suffix().chars().map(ordinary_digit));
        let indices = plain.split(|c| !continues_name(c) && c != '-');
        indices.filter(|index| !index.is_empty()).map(str::to_owned).collect()
    }
}

/// The digit that a subscript stands for. Any other character stays.
pub(super) fn ordinary_digit(c: char) -> char {
    SUBSCRIPTS.iter().zip('0'..).find(|(subscript, _)| **subscript == c).map_or(c, |pair| pair.1)
}

fn after_subscripts(text: &str) -> &str {
    let mut rest = text.trim_start_matches(SUBSCRIPTS);
    while rest.len() < text.len()
        && let Some(next) = rest.strip_prefix(SUBSCRIPT_SEPARATORS)
        && next.starts_with(SUBSCRIPTS)
    {
        rest = next.trim_start_matches(SUBSCRIPTS);
    }
    rest
}

/// What follows a subscript of LaTeX such as `{ij}`.
fn after_label(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{').filter(|inside| inside.starts_with(continues_name))?;
    inside.trim_start_matches(continues_name).strip_prefix('}')
}

/// What follows integers in brackets, such as `[1]` or `(1, -2)`.
fn after_brackets(text: &str) -> Option<&str> {
    let close = match text.bytes().next()? {
        b'(' => ')',
        b'[' => ']',
        b'{' => '}',
        _ => return None,
    };
    let mut rest = &text[1..];
    loop {
        let signed = rest.trim_start_matches(' ');
        let digits = signed.strip_prefix('-').unwrap_or(signed);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        if after.len() == digits.len() {
            return None;
        }
        let after = after.trim_start_matches(' ');
        match after.strip_prefix(',') {
            Some(next) => rest = next,
            None => return after.strip_prefix(close),
        }
    }
}

/// Splits text into names, runs of digits or underscores, and single other characters. Shared with
/// the other `multirees` crates; not part of the API.
#[doc(hidden)]
pub fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let rest = match (Name::leading(text), first) {
            (Some(name), _) => &text[name.text.len()..],
            (None, '0'..='9') => text.trim_start_matches(|c: char| c.is_ascii_digit()),
            (None, '_') => text.trim_start_matches('_'),
            (None, _) => &text[first.len_utf8()..],
        };
        let token = &text[..text.len() - rest.len()];
        text = rest;
        Some(token)
    })
}
