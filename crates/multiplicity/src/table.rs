//! The table of mixed multiplicities.

use std::collections::BTreeMap;
use std::fmt;

use multirees_poly::PolyError;
use multirees_rings::BigInt;

const MOST_ENTRIES: usize = 2_000_000;

/// The mixed multiplicities e_a for all a = (a_0, ..., a_r) with |a| = d - 1, zeros included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MixedMultiplicities {
    dimension: usize,
    entries: BTreeMap<Vec<usize>, BigInt>,
}

/// All vectors of `parts` natural numbers with this sum.
pub(crate) fn compositions(parts: usize, sum: usize) -> Result<Vec<Vec<usize>>, PolyError> {
    let mut prefixes = vec![(Vec::new(), sum)];
    for part in 1..=parts {
        let extend = |(prefix, left): (Vec<usize>, usize)| {
            let least = if part == parts { left } else { 0 };
            (least..=left).map(move |a| ([&prefix[..], &[a]].concat(), left - a))
        };
        prefixes = prefixes.into_iter().flat_map(extend).take(MOST_ENTRIES + 1).collect();
        if prefixes.len() > MOST_ENTRIES {
            return Err(PolyError::TooLarge("the table of mixed multiplicities"));
        }
    }
    Ok(prefixes.into_iter().map(|(index, _)| index).collect())
}

impl MixedMultiplicities {
    pub(crate) fn from_fn(
        ideals: usize,
        dimension: usize,
        entry: impl Fn(&[usize]) -> BigInt,
    ) -> Result<Self, PolyError> {
        let entries =
            compositions(ideals, dimension - 1)?.into_iter().map(|a| (a.clone(), entry(&a)));
        Ok(Self { dimension, entries: entries.collect() })
    }

    /// The d of the table: the dimension at the origin of R / (0 : (I_1 ... I_r)^∞). It is the
    /// dimension of R when each ideal has positive height.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The entry e_a, or `None` if a has the wrong length or sum.
    pub fn get(&self, index: &[usize]) -> Option<&BigInt> {
        self.entries.get(index)
    }

    /// Each index with its entry, in lexicographic order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[usize], &BigInt)> + ExactSizeIterator {
        self.entries.iter().map(|(index, entry)| (&index[..], entry))
    }
}

/// One line for each entry, from e(d - 1, 0, ..., 0) down.
impl fmt::Display for MixedMultiplicities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |(index, entry): (&[usize], &BigInt)| {
            format!(
                "e({}) = {entry}",
                index.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
            )
        };
        f.write_str(&self.iter().rev().map(line).collect::<Vec<_>>().join("\n"))
    }
}
