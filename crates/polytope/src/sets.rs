//! Sets of generators: as sorted lists, and as bits for the many small sets within one face.

use multirees_rings::checkpoint;

/// The positions in `list` of what it shares with `other`. Both are sorted.
fn each_shared(list: &[u32], other: &[u32], mut visit: impl FnMut(usize)) {
    checkpoint(1 + list.len().min(other.len()));
    if 8 * other.len() < list.len() {
        other.iter().filter_map(|item| list.binary_search(item).ok()).for_each(visit);
    } else if 8 * list.len() < other.len() {
        (0..list.len()).filter(|&i| other.binary_search(&list[i]).is_ok()).for_each(visit);
    } else {
        let (mut i, mut j) = (0, 0);
        while let (Some(a), Some(b)) = (list.get(i), other.get(j)) {
            if a == b {
                visit(i);
            }
            i += usize::from(a <= b);
            j += usize::from(b <= a);
        }
    }
}

/// For sorted lists. The result has room for one more.
pub(crate) fn intersection(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut shared = Vec::with_capacity(a.len().min(b.len()).min(32));
    each_shared(a, b, |i| shared.push(a[i]));
    shared
}

pub(crate) fn size(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline]
pub(crate) fn is_subset(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
}

/// In increasing order.
pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(i, &word)| {
        let nonzero = |word: u64| (word != 0).then_some(word);
        std::iter::successors(nonzero(word), move |word| nonzero(word & (word - 1)))
            .map(move |word| 64 * i + word.trailing_zeros() as usize)
    })
}

/// A list of subsets of one small universe, each a few words of bits.
#[derive(Clone)]
pub(crate) struct Sets {
    words: usize,
    bits: Vec<u64>,
}

impl Sets {
    /// No subsets yet of 0 to `universe - 1`.
    pub(crate) fn new(universe: usize) -> Self {
        Self { words: universe.div_ceil(64).max(1), bits: Vec::new() }
    }

    /// The intersection of the sorted list `universe` with each of `others`, by positions in it.
    pub(crate) fn within<'a>(universe: &[u32], others: impl Iterator<Item = &'a [u32]>) -> Self {
        let mut sets = Self::new(universe.len());
        for other in others {
            let start = sets.bits.len();
            sets.bits.resize(start + sets.words, 0);
            each_shared(universe, other, |i| sets.bits[start + i / 64] |= 1 << (i % 64));
        }
        sets
    }

    /// An empty list with the same universe.
    pub(crate) fn fresh(&self) -> Self {
        Self { words: self.words, bits: Vec::with_capacity(16 * self.words) }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    pub(crate) fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.bits.chunks_exact(self.words)
    }

    /// Whether a member contains `set`.
    pub(crate) fn covers(&self, set: &[u64]) -> bool {
        self.iter().any(|member| is_subset(set, member))
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&[u64]) -> bool) {
        let mut end = 0;
        for start in (0..self.bits.len()).step_by(self.words) {
            if keep(&self.bits[start..start + self.words]) {
                if end < start {
                    self.bits.copy_within(start..start + self.words, end);
                }
                end += self.words;
            }
        }
        self.bits.truncate(end);
    }

    /// The maximal ones among the intersections of `face` with `others` that have at least `least`
    /// members. If the others are the remaining facets of a face, these are the facets of `face`.
    pub(crate) fn maximal_meets<'a>(
        &self,
        face: &[u64],
        others: impl Iterator<Item = &'a [u64]>,
        least: usize,
    ) -> Self {
        let mut meets = self.fresh();
        if let [face] = face {
            // The usual case, in which the loops over words would cost more than the work.
            for meet in others.map(|other| face & other[0]) {
                checkpoint(1);
                if meet.count_ones() as usize >= least && meets.bits.iter().all(|m| meet & !m != 0)
                {
                    meets.bits.retain(|m| m & !meet != 0);
                    meets.bits.push(meet);
                }
            }
            return meets;
        }
        let mut meet = face.to_vec();
        for other in others {
            checkpoint(self.words);
            meet.iter_mut().zip(face).zip(other).for_each(|((meet, a), b)| *meet = a & b);
            if meet.iter().any(|&word| word != 0) && size(&meet) >= least && !meets.covers(&meet) {
                meets.retain(|member| !is_subset(member, &meet));
                meets.bits.extend_from_slice(&meet);
            }
        }
        meets
    }
}
