//! LaTeX from the text that the library prints, so that any coefficient ring is covered.

use std::collections::{BTreeSet, HashMap};
use std::iter::Peekable;

use multirees_rings::text::starts_name;

use crate::renaming::tokens;

fn letters(word: &str) -> String {
    let escaped = word.replace('_', r"\_");
    match word.len() {
        1 => escaped,
        _ if word.is_ascii() && !word.contains('\'') => format!(r"\mathit{{{escaped}}}"),
        _ => format!(r"\textit{{{escaped}}}"),
    }
}

/// Closing digits become a subscript: `x1`, `x_1` and `T1_2` read as people write them.
fn name(word: &str) -> String {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let index = &word[stem.len()..];
    let indices = Vec::from_iter(index.strip_prefix('_').unwrap_or(index).split('_'));
    if indices.contains(&"") {
        letters(word)
    } else {
        format!("{}_{{{}}}", letters(stem), indices.join(","))
    }
}

/// How each name in `text` is set. Names that would look alike are spelled out.
pub(crate) fn spellings(text: &str) -> HashMap<String, String> {
    let (words, mut uses) = (
        BTreeSet::from_iter(tokens(text).filter(|token| token.starts_with(starts_name))),
        HashMap::<_, usize>::new(),
    );
    words.iter().for_each(|word| *uses.entry(name(word)).or_default() += 1);
    words
        .into_iter()
        .map(|word| {
            (
                word.to_owned(),
                Some(name(word)).filter(|set| uses[set] == 1).unwrap_or_else(|| letters(word)),
            )
        })
        .collect()
}

pub(crate) fn formula(text: &str) -> String {
    typeset(text, &spellings(text))
}

pub(crate) fn typeset(text: &str, spellings: &HashMap<String, String>) -> String {
    Converter { tokens: tokens(text).filter(|token| *token != " ").peekable(), spellings }.sum()
}

struct Converter<'a, I: Iterator<Item = &'a str>> {
    tokens: Peekable<I>,
    spellings: &'a HashMap<String, String>,
}

/// A factor, and the same without brackets that enclose all of it.
struct Factor {
    whole: String,
    bare: String,
}

impl<'a, I: Iterator<Item = &'a str>> Converter<'a, I> {
    /// Up to a closing bracket or the end.
    fn sum(&mut self) -> String {
        let mut parts = Vec::new();
        while let Some(&token) = self.tokens.peek().filter(|token| **token != ")") {
            match token {
                "*" => parts.push(" ".to_owned()),
                "," => parts.push(", ".to_owned()),
                "-" if parts.last().is_none_or(|last| last == ", ") => parts.push("-".to_owned()),
                "+" | "-" => parts.push(format!(" {token} ")),
                _ => {
                    parts.push(self.quotient());
                    continue;
                }
            }
            self.tokens.next();
        }
        parts.concat()
    }

    fn quotient(&mut self) -> String {
        let mut factor = self.factor();
        while self.tokens.next_if_eq(&"/").is_some() {
            let whole = format!(r"\frac{{{}}}{{{}}}", factor.bare, self.factor().bare);
            factor = Factor { bare: whole.clone(), whole };
        }
        factor.whole
    }

    fn factor(&mut self) -> Factor {
        let token = self.tokens.next().unwrap_or("");
        let mut bare = self.spellings.get(token).map_or(token, String::as_str).to_owned();
        let mut whole = bare.clone();
        if token == "(" {
            bare = self.sum();
            whole = format!(r"\left({bare}\right)");
            self.tokens.next();
        }
        if self.tokens.next_if_eq(&"^").is_some() {
            let sign = self.tokens.next_if_eq(&"-").unwrap_or("");
            whole = format!("{whole}^{{{sign}{}}}", self.tokens.next().unwrap_or(""));
            bare.clone_from(&whole);
        }
        Factor { whole, bare }
    }
}
