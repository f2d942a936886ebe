//! Reading a word as a product of declared names, such as `xy` or `x2y`.

use hashbrown::{HashMap, HashSet};
use multirees_rings::Ring;

use super::ParseErrorKind;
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
    /// Stems of indexed names. Digits after one are a mistyped index, not an exponent.
    stems: HashSet<String>,
    longest: usize,
}

impl<E> Names<E> {
    pub(super) fn of<R: Ring<Element = E>>(ring: &PolyRing<R>) -> Self {
        let variables = ring.names().iter().cloned().zip((0..).map(Symbol::Variable));
        let parameters = ring.coefficient_ring().parameters().into_iter();
        let (names, symbols): (Vec<_>, Vec<_>) = variables
            .chain(parameters.map(|(name, value)| (name, Symbol::Parameter(value))))
            .unzip();
        let mut spellings: HashMap<_, _> = names.iter().cloned().zip(0..).collect();
        let mut stems = HashSet::new();
        for (position, name) in names.iter().enumerate() {
            let (stem, index) =
                name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            if !index.is_empty() {
                stems.insert(stem.trim_end_matches('_').to_owned());
                spellings.entry(format!("{stem}_{index}")).or_insert(position);
            }
        }
        let longest = spellings.keys().map(String::len).max().unwrap_or(0);
        Self { symbols, spellings, stems, longest }
    }

    pub(super) fn any_starts_with(&self, letter: char) -> bool {
        self.spellings.keys().any(|name| name.starts_with(letter))
    }

    pub(super) fn declared(&self, word: &str) -> Option<&Symbol<E>> {
        self.spellings.get(word).map(|&position| &self.symbols[position])
    }

    /// The one way to cut `word` into names with optional exponents.
    pub(super) fn split(&self, word: &str) -> Result<Vec<Factor<'_, E>>, ParseErrorKind> {
        // From the end: the number of readings of each suffix, and the first step of one.
        let mut readings = vec![(0u8, None); word.len() + 1];
        readings[word.len()].0 = 1;
        for (start, _) in word.char_indices().rev() {
            for end in start + 1..=word.len().min(start + self.longest) {
                let Some(name) = word.get(start..end) else { continue };
                let Some(symbol) = self.declared(name) else { continue };
                let (digits, _) = split_digits(&word[end..]);
                let takes_exponent =
                    name.ends_with(char::is_alphabetic) && !self.stems.contains(name);
                let next = end + digits.len();
                if readings[next].0 > 0 && (digits.is_empty() || takes_exponent) {
                    let count = readings[start].0.saturating_add(readings[next].0);
                    readings[start] = (count, Some((symbol, digits, next)));
                }
            }
        }
        match readings[0].0 {
            0 => Err(ParseErrorKind::UnknownVariable(word.chars().take(80).collect())),
            1 => std::iter::successors(readings[0].1, |&(_, _, next)| readings[next].1)
                .map(|(symbol, digits, _)| {
                    let exponent = (!digits.is_empty()).then(|| digits.parse()).transpose();
                    Ok((symbol, exponent.or(Err(ParseErrorKind::ExponentTooLarge))?))
                })
                .collect(),
            _ => {
                Err(ParseErrorKind::Ambiguous("this word splits into names in two ways; write `*`"))
            }
        }
    }
}
