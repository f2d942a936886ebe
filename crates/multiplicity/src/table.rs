//! The table of mixed multiplicities.

use std::collections::BTreeMap;
use std::fmt;

use multirees_poly::{Monomial, PolyError};
use multirees_rings::BigInt;

/// The mixed multiplicities eₐ for all a = (a₀, ..., aᵣ) with |a| = d - 1, zeros included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MixedMultiplicities {
    dimension: usize,
    entries: BTreeMap<Vec<usize>, BigInt>,
}

impl MixedMultiplicities {
    pub(crate) fn from_fn<E: From<PolyError>>(
        ideals: usize,
        dimension: usize,
        mut entry: impl FnMut(&[usize]) -> Result<BigInt, E>,
    ) -> Result<Self, E> {
        let indices = Monomial::of_degree(ideals, dimension as u32 - 1)?.into_iter();
        let entries = indices
            .map(|a| Vec::from_iter(a.iter().map(|&a| a as usize)))
            .map(|a| entry(&a).map(|e| (a, e)));
        Ok(Self { dimension, entries: entries.collect::<Result<_, E>>()? })
    }

    /// The d of the table: the dimension at the origin of R / (0 : (I₁ ... Iᵣ)<sup>∞</sup>). It is
    /// the dimension of R when each ideal has positive height.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The entry eₐ, or `None` if a has the wrong length or sum.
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
