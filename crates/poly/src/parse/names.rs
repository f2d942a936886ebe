//! Reading a word as a product of declared names, such as `xy`, `x2y` or `ax[1]`.
//!
//! An indexed name is found by its own spelling, or else by its *plain form*, in which every index
//! follows an underscore: `x_1_2` for `x[1,2]` and `x(1)(2)`, and `x_1` also for `x1`.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};
use multirees_rings::text::Name;
use multirees_rings::{Control, Ring};

use super::ParseErrorKind::{self, Ambiguous};
use super::error::Fault;
use super::scanner::split_digits;
use crate::PolyRing;

pub(super) enum Symbol<E> {
    Variable(usize),
    Parameter(E),
}

/// A declared name, and the exponent written directly after it.
pub(super) type Factor<'a, E> = (&'a Symbol<E>, Option<u32>);

pub(super) struct Names<E> {
    symbols: Vec<Symbol<E>>,
    spellings: HashMap<String, usize>,
    /// The lengths that spellings have.
    lengths: BTreeSet<usize>,
    /// Plain forms that belong to several names, as `x_1` does to `x[1]` and `x(1)`.
    shared: HashSet<String>,
    /// Stems of indexed names. Digits after one are a mistyped index, not an exponent.
    stems: HashSet<String>,
    /// Stems of names with brackets or subscripts. `(2)` after one is an index, not a factor.
    bracketed_stems: HashSet<String>,
    /// First letters of names that go on with a digit.
    numbered_letters: HashSet<char>,
}

fn plain_form(name: Name<'_>) -> String {
    format!("{}_{}", name.stem(), name.indices().join("_"))
}

impl<E> Names<E> {
    pub(super) fn of<R: Ring<Element = E>>(ring: &PolyRing<R>) -> Self {
        let variables = ring.names().iter().cloned().zip((0..).map(Symbol::Variable));
        let parameters = ring.coefficient_ring().parameters().into_iter();
        let (declared, symbols): (Vec<_>, Vec<_>) = variables
            .chain(parameters.map(|(name, value)| (name, Symbol::Parameter(value))))
            .map(|(name, symbol)| (name.replace(' ', ""), symbol))
            .unzip();
        let mut names = Self {
            symbols,
            spellings: declared.iter().cloned().zip(0..).collect(),
            lengths: BTreeSet::new(),
            shared: HashSet::new(),
            stems: HashSet::new(),
            bracketed_stems: HashSet::new(),
            numbered_letters: HashSet::new(),
        };
        for (position, name) in declared.iter().enumerate() {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            if stem.len() < name.len() {
                names.stems.insert(stem.trim_end_matches('_').to_owned());
                names
                    .spellings
                    .entry(format!("{stem}_{}", &name[stem.len()..]))
                    .or_insert(position);
            }
            if let [letter, b'0'..=b'9', ..] = name.as_bytes() {
                names.numbered_letters.insert(char::from(*letter));
            }
        }
        for (position, name) in declared.iter().enumerate() {
            let Some(name) = Name::whole(name).filter(|name| !name.suffix().is_empty()) else {
                continue;
            };
            names.stems.insert(name.stem().to_owned());
            names.bracketed_stems.insert(name.stem().to_owned());
            if *names.spellings.entry(plain_form(name)).or_insert(position) != position {
                names.shared.insert(plain_form(name));
            }
        }
        names.lengths = names.spellings.keys().map(String::len).collect();
        names
    }

    /// Whether `text`, which looks like a power of ten such as `e3` or `E-3`, may start with a name.
    pub(super) fn may_start(&self, text: &str) -> bool {
        let (letter, rest) = text.split_at(1);
        let is_numbered = self.stems.contains(letter)
            || letter.starts_with(|letter| self.numbered_letters.contains(&letter));
        self.declared(letter).is_some() || is_numbered && !rest.starts_with(['+', '-'])
    }

    pub(super) fn declared(&self, word: &str) -> Option<&Symbol<E>> {
        self.spellings.get(word).map(|&position| &self.symbols[position])
    }

    /// The factors that `name` stands for, and how many of its bytes they take up. That is only its
    /// word if the brackets are a factor, as in `x(2)`. A fault is placed at `offset`.
    pub(super) fn read(
        &self,
        name: Name<'_>,
        offset: usize,
        control: &Control,
    ) -> Result<(Vec<Factor<'_, E>>, usize), Fault> {
        let split = |word: &str| self.split(word, offset, control);
        if let Some(factors) = split(&name.text.replace(' ', ""))? {
            return Ok((factors, name.text.len()));
        }
        if !name.suffix().is_empty() {
            let plain = plain_form(name);
            let product = if self.may_multiply(name) { split(name.word)? } else { None };
            match (split(&plain)?, product) {
                (Some(_), _) if self.endings(&plain).any(|end| self.shared.contains(end)) => {
                    let reason = "several variables have these indices; spell it as declared";
                    return Err(Fault::At(offset, Ambiguous(reason)));
                }
                (Some(_), Some(_)) => {
                    let reason = "an index or a factor; write `*`, or the name as declared";
                    return Err(Fault::At(offset, Ambiguous(reason)));
                }
                (Some(factors), None) => return Ok((factors, name.text.len())),
                // No one multiplies by these, and nearly every indexed family starts at one of them.
                (None, Some(_)) if ["0", "1"].contains(&&*name.indices()[0]) => {}
                (None, Some(factors)) => return Ok((factors, name.word.len())),
                (None, None) => {}
            }
        }
        Err(Fault::At(
            offset,
            ParseErrorKind::UnknownVariable(name.text.chars().take(80).collect()),
        ))
    }

    /// Whether the suffix could be factors: single numbers in round brackets, after a word that does
    /// not end in the stem of an indexed name.
    fn may_multiply(&self, name: Name<'_>) -> bool {
        name.suffix().starts_with('(')
            && !name.suffix().contains([',', '[', '{'])
            && !self.endings(name.stem()).any(|end| self.bracketed_stems.contains(end))
    }

    /// The endings of `word` that are not longer than a name.
    fn endings<'a>(&self, word: &'a str) -> impl Iterator<Item = &'a str> {
        let longest = self.lengths.last().copied().unwrap_or(0);
        (word.len().saturating_sub(longest)..word.len()).filter_map(|start| word.get(start..))
    }

    /// The one way to cut `word` into names with optional exponents, or `None` if there is none.
    fn split(
        &self,
        word: &str,
        offset: usize,
        control: &Control,
    ) -> Result<Option<Vec<Factor<'_, E>>>, Fault> {
        if let Some(symbol) = self.declared(word) {
            return Ok(Some(vec![(symbol, None)]));
        }
        // From the end: the number of readings of each suffix, and where the first name of one ends.
        let (mut readings, mut ends) = (vec![0u8; word.len() + 1], vec![0; word.len()]);
        readings[word.len()] = 1;
        for (start, _) in word.char_indices().rev() {
            control.check()?;
            for end in self.lengths.range(..=word.len() - start).map(|length| start + length) {
                let Some(name) = word.get(start..end) else { continue };
                if self.declared(name).is_none() {
                    continue;
                }
                let (digits, _) = split_digits(&word[end..]);
                let takes_exponent =
                    name.ends_with(char::is_alphabetic) && !self.stems.contains(name);
                let further = readings[end + digits.len()];
                if further > 0 && (digits.is_empty() || takes_exponent) {
                    readings[start] = readings[start].saturating_add(further);
                    ends[start] = end;
                }
            }
        }
        match readings[0] {
            0 => return Ok(None),
            1 => {}
            _ => {
                let reason = "this word splits into names in two ways; write `*`";
                return Err(Fault::At(offset, Ambiguous(reason)));
            }
        }
        let (mut factors, mut start) = (Vec::new(), 0);
        while start < word.len() {
            control.check()?;
            let symbol = &self.symbols[self.spellings[&word[start..ends[start]]]];
            let (digits, _) = split_digits(&word[ends[start]..]);
            let exponent = if digits.is_empty() {
                None
            } else {
                Some(digits.parse().or(Err(Fault::At(offset, ParseErrorKind::ExponentTooLarge)))?)
            };
            factors.push((symbol, exponent));
            start = ends[start] + digits.len();
        }
        Ok(Some(factors))
    }
}
