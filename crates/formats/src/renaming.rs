//! Names in printed text, and their replacement where another program could misread them.

use std::collections::{BTreeMap, HashSet};

use multirees_rings::text::{continues_name, starts_name};

/// Splits text into names, runs of digits, and single other characters.
pub(crate) fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let rest = match first {
            '0'..='9' => text.trim_start_matches(|c: char| c.is_ascii_digit()),
            _ if starts_name(first) => text.trim_start_matches(continues_name),
            _ => &text[first.len_utf8()..],
        };
        let token = &text[..text.len() - rest.len()];
        text = rest;
        Some(token)
    })
}

/// No program that we write for reserves these.
const GREEK: [&str; 17] = [
    "alpha", "beta", "delta", "epsilon", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi",
    "rho", "sigma", "tau", "phi", "psi", "omega",
];

/// The stem of `stem_1`, or the whole name, if the stem is a letter or a Greek word with digits.
pub(crate) fn plain_stem(name: &str) -> Option<&str> {
    let is_index =
        |index: &str| index.parse::<u16>().is_ok_and(|number| number.to_string() == index);
    let stem =
        name.split_once('_').map_or(Some(name), |(stem, index)| is_index(index).then_some(stem))?;
    let word = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    (word.len() == 1 || GREEK.contains(&word)).then_some(stem)
}

pub(crate) struct Renaming {
    replaced: BTreeMap<String, String>,
    taken: HashSet<String>,
}

impl Renaming {
    pub(crate) fn new(names: &[String], is_safe: impl Fn(&str) -> bool) -> Self {
        let stems = names.iter().filter_map(|name| Some(plain_stem(name)?.to_owned()));
        let mut renaming =
            Self { replaced: BTreeMap::new(), taken: names.iter().cloned().chain(stems).collect() };
        for (number, name) in (1..).zip(names).filter(|(_, name)| !is_safe(name)) {
            let fresh = renaming.fresh(&format!("v{number}"));
            renaming.replaced.insert(name.clone(), fresh);
        }
        renaming
    }

    /// `wanted`, with zeros added until no name is the same.
    pub(crate) fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            name.push('0');
        }
        name
    }

    pub(crate) fn apply(&self, text: &str) -> String {
        tokens(text).map(|token| self.replaced.get(token).map_or(token, String::as_str)).collect()
    }

    /// A line for each replaced name, after the program's comment marker.
    pub(crate) fn comments(&self, marker: &str) -> String {
        Vec::from_iter(
            self.replaced
                .iter()
                .map(|(name, fresh)| format!("{marker} {fresh} stands for {name}\n")),
        )
        .concat()
    }
}
