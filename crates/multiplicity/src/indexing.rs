//! Sequences and tables as collections. An index that is out of range panics, and `get` is the checked twin.

use std::ops::Index;
use std::{slice, vec};

use multirees_rings::BigInt;

use crate::{MilnorNumbers, MixedMultiplicities, MultiplicitySequence};

impl MultiplicitySequence {
    /// The entry cᵢ, if i is at most the dimension.
    pub fn get(&self, i: usize) -> Option<&BigInt> {
        self.0.get(i)
    }

    /// The entries, from c₀ on.
    pub fn iter(&self) -> slice::Iter<'_, BigInt> {
        self.0.iter()
    }
}

impl Index<usize> for MultiplicitySequence {
    type Output = BigInt;

    fn index(&self, i: usize) -> &BigInt {
        &self.0[i]
    }
}

impl<'a> IntoIterator for &'a MultiplicitySequence {
    type Item = &'a BigInt;
    type IntoIter = slice::Iter<'a, BigInt>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl IntoIterator for MultiplicitySequence {
    type Item = BigInt;
    type IntoIter = vec::IntoIter<BigInt>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

type Numbers<'a> = std::iter::Chain<slice::Iter<'a, BigInt>, std::option::Iter<'a, BigInt>>;

impl MilnorNumbers {
    /// The Milnor number of a general section of dimension i, if that is finite.
    pub fn get(&self, i: usize) -> Option<&BigInt> {
        self.iter().nth(i)
    }

    /// The sectional numbers, and then the Milnor number if it is finite.
    pub fn iter(&self) -> Numbers<'_> {
        self.sectional.iter().chain(&self.milnor)
    }
}

impl Index<usize> for MilnorNumbers {
    type Output = BigInt;

    fn index(&self, i: usize) -> &BigInt {
        self.get(i).unwrap_or_else(|| panic!("there is no finite Milnor number in dimension {i}"))
    }
}

impl<'a> IntoIterator for &'a MilnorNumbers {
    type Item = &'a BigInt;
    type IntoIter = Numbers<'a>;

    fn into_iter(self) -> Numbers<'a> {
        self.iter()
    }
}

/// By an index such as `[0, 1, 1]`.
impl<I: AsRef<[usize]>> Index<I> for MixedMultiplicities {
    type Output = BigInt;

    fn index(&self, index: I) -> &BigInt {
        let index = index.as_ref();
        self.get(index).unwrap_or_else(|| panic!("the table has no entry {index:?}"))
    }
}

impl<'a> IntoIterator for &'a MixedMultiplicities {
    type Item = (&'a [usize], &'a BigInt);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(self.iter()).into_iter()
    }
}
