//! Names in printed text, and their replacement where another program could misread them.

use std::collections::{BTreeSet, HashMap, HashSet};

use multirees_rings::text::{Name, tokens};

/// No program that we write for reserves these.
const GREEK: [&str; 17] = [
    "alpha", "beta", "delta", "epsilon", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi",
    "rho", "sigma", "tau", "phi", "psi", "omega",
];

/// Whether `stem` is a letter or a Greek word, perhaps with digits.
pub(crate) fn is_unreserved(stem: &str) -> bool {
    let word = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    word.len() == 1 || GREEK.contains(&word)
}

/// The indices of a name, if each is an integer of 32 bits in its usual spelling.
pub(crate) fn integer_indices(name: Name<'_>) -> Option<Vec<String>> {
    let is_integer = |index: &String| index.parse::<i32>().is_ok_and(|n| n.to_string() == *index);
    Some(name.indices()).filter(|indices| indices.iter().all(is_integer))
}

/// The stem of `stem_1`, or the whole name, if no program reserves it.
pub(crate) fn plain_stem(name: &str) -> Option<&str> {
    let is_index =
        |index: &str| index.parse::<u16>().is_ok_and(|number| number.to_string() == index);
    let stem =
        name.split_once('_').map_or(Some(name), |(stem, index)| is_index(index).then_some(stem))?;
    is_unreserved(stem).then_some(stem)
}

pub(crate) struct Renaming {
    spellings: HashMap<String, String>,
    /// The names that have no spelling in the program, and so got a new one.
    replaced: BTreeSet<String>,
    taken: HashSet<String>,
}

impl Renaming {
    /// `spell` gives the program's spelling of a name, if it has one.
    pub(crate) fn new(names: &[String], spell: impl Fn(Name<'_>) -> Option<String>) -> Self {
        let stems = names.iter().filter_map(|name| {
            let stem = Name::whole(name)?.stem();
            Some(plain_stem(stem).unwrap_or(stem).to_owned())
        });
        let taken = names.iter().cloned().chain(stems).collect();
        let mut renaming = Self { spellings: HashMap::new(), replaced: BTreeSet::new(), taken };
        for (number, name) in (1..).zip(names) {
            // Two names, such as `x[1]` and `x(1)`, may ask for the same spelling.
            let spelled = match Name::whole(name).and_then(&spell) {
                Some(spelled) if spelled == *name || renaming.taken.insert(spelled.clone()) => {
                    spelled
                }
                _ => {
                    renaming.replaced.insert(name.clone());
                    renaming.fresh(&format!("v{number}"))
                }
            };
            renaming.spellings.insert(name.clone(), spelled);
        }
        renaming
    }

    pub(crate) fn replaced(&self) -> impl Iterator<Item = &String> {
        self.replaced.iter()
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
        tokens(text).map(|token| self.spellings.get(token).map_or(token, String::as_str)).collect()
    }

    /// A line for each replaced name, after the program's comment marker.
    pub(crate) fn comments(&self, marker: &str) -> String {
        let line = |name: &String| format!("{marker} {} stands for {name}\n", self.spellings[name]);
        self.replaced().map(line).collect()
    }
}
