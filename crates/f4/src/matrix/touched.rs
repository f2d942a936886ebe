//! The columns that a row under reduction has touched, so that a short reduction in a wide matrix
//! does not look at the others.

/// The words that are skipped at once.
const GROUP: usize = 32;

pub(crate) struct Touched {
    /// Empty when every column counts as touched.
    bits: Vec<u64>,
    /// For each group of words, whether one may be nonzero.
    groups: Vec<bool>,
    columns: usize,
}

impl Touched {
    pub(crate) fn new(columns: usize, is_dense: bool) -> Self {
        let words = if is_dense { 0 } else { columns.div_ceil(64) };
        Self { bits: vec![0; words], groups: vec![false; words.div_ceil(GROUP)], columns }
    }

    #[inline]
    pub(crate) fn mark(&mut self, offset: usize, columns: &[u32]) {
        if !self.bits.is_empty() {
            for column in columns.iter().map(|&column| offset + column as usize) {
                self.bits[column / 64] |= 1 << (column % 64);
                self.groups[column / 64 / GROUP] = true;
            }
        }
    }

    /// Unmarks and returns the first marked column from `start` on, and unmarks those before it
    /// in its word.
    #[inline]
    pub(crate) fn next(&mut self, start: usize) -> Option<usize> {
        if self.bits.is_empty() {
            return (start < self.columns).then_some(start);
        }
        let mut index = start / 64;
        while let Some(word) = self.bits.get_mut(index) {
            while *word != 0 {
                let column = index * 64 + word.trailing_zeros() as usize;
                *word &= *word - 1;
                if column >= start {
                    return Some(column);
                }
            }
            index += 1;
            if index.is_multiple_of(GROUP) {
                let group = index / GROUP;
                self.groups[group - 1] = self.bits[index - GROUP..index].iter().any(|&w| w != 0);
                index += GROUP * self.groups[group..].iter().position(|&is_used| is_used)?;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use multirees_rings::Random;

    use super::*;

    #[test]
    fn marked_columns_come_back_in_order() {
        let mut random = Random::new(0);
        for columns in [1, 64, 2048, 2049, 50_000] {
            let mut touched = Touched::new(columns, false);
            for _ in 0..20 {
                let (mut marked, mut start) = (BTreeSet::new(), 0);
                loop {
                    // A reduction marks further columns as it goes.
                    for _ in 0..random.below(4).min((columns - start) as u64) {
                        let column = random.below((columns - start) as u64) as u32;
                        touched.mark(start, &[column]);
                        marked.insert(start + column as usize);
                    }
                    let next = touched.next(start);
                    assert_eq!(next, marked.pop_first());
                    let Some(column) = next else { break };
                    start = column + 1;
                }
            }
        }
    }
}
