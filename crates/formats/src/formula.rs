//! LaTeX from the text that the library prints, so that any coefficient ring is covered.

use std::collections::HashMap;
use std::iter::Peekable;

use multirees_rings::text::tokens;

use crate::latex_names::spellings;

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
