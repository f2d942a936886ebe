//! The columns that a row under reduction has touched, so that a short reduction in a wide matrix
//! does not look at the others.

pub(crate) struct Touched {
    /// Empty when every column counts as touched.
    bits: Vec<u64>,
    columns: usize,
}

impl Touched {
    pub(crate) fn new(columns: usize, is_dense: bool) -> Self {
        Self { bits: vec![0; if is_dense { 0 } else { columns.div_ceil(64) }], columns }
    }

    #[inline]
    pub(crate) fn mark(&mut self, offset: usize, columns: &[u32]) {
        if !self.bits.is_empty() {
            for column in columns.iter().map(|&column| offset + column as usize) {
                self.bits[column / 64] |= 1 << (column % 64);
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
        for (word, index) in self.bits.iter_mut().zip(0..).skip(start / 64) {
            while *word != 0 {
                let column = index * 64 + word.trailing_zeros() as usize;
                *word &= *word - 1;
                if column >= start {
                    return Some(column);
                }
            }
        }
        None
    }
}
