//! A row echelon form that grows one sparse row at a time.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use multirees_rings::{Field, checkpoint};

/// The span of the sparse rows inserted so far. A row is a list of `(column, entry)` in any
/// order, where entries in one column add up; its pivot is its least nonzero column.
///
/// ```
/// use multirees_linalg::SparseEchelon;
/// use multirees_rings::{Rationals, Ring};
///
/// let one = Rationals.one();
/// let mut span = SparseEchelon::new(Rationals);
/// span.insert([(5, one.clone()), (1_000_000, -&one)]);
/// assert_eq!(span.reduce([(5, one.clone())]), [(1_000_000, one)]);
/// ```
#[derive(Clone, Debug)]
pub struct SparseEchelon<K: Field> {
    field: K,
    /// For each pivot, what its column equals modulo the span.
    rewrites: BTreeMap<usize, Vec<(usize, K::Element)>>,
}

impl<K: Field> SparseEchelon<K> {
    /// The zero subspace.
    pub fn new(field: K) -> Self {
        Self { field, rewrites: BTreeMap::new() }
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.rewrites.len()
    }

    /// The one vector that is zero in every pivot column and differs from `row` by the span,
    /// as its nonzero entries by increasing column.
    pub fn reduce(
        &self,
        row: impl IntoIterator<Item = (usize, K::Element)>,
    ) -> Vec<(usize, K::Element)> {
        let field = &self.field;
        let add = |sums: &mut BTreeMap<_, _>, column, value| match sums.entry(column) {
            Entry::Vacant(slot) => drop(slot.insert(value)),
            Entry::Occupied(mut slot) => drop(slot.insert(field.add(slot.get(), &value))),
        };
        let (mut sums, mut reduced) = (BTreeMap::new(), Vec::new());
        for (column, entry) in row.into_iter().filter(|(_, entry)| !field.is_zero(entry)) {
            add(&mut sums, column, entry);
        }
        while let Some((column, factor)) = sums.pop_first() {
            match self.rewrites.get(&column) {
                _ if field.is_zero(&factor) => {}
                Some(rewrite) => {
                    checkpoint(rewrite.len());
                    rewrite.iter().for_each(|(j, c)| add(&mut sums, *j, field.mul(&factor, c)));
                }
                None => reduced.push((column, factor)),
            }
        }
        reduced
    }

    /// Adds `row` to the span. Returns its new pivot column, or `None` if it was in the span.
    pub fn insert(&mut self, row: impl IntoIterator<Item = (usize, K::Element)>) -> Option<usize> {
        let field = &self.field;
        let mut reduced = self.reduce(row).into_iter();
        let (pivot, leading) = reduced.next()?;
        let factor = field.neg(&field.inverse(&leading)?);
        self.rewrites.insert(pivot, reduced.map(|(j, c)| (j, field.mul(&c, &factor))).collect());
        Some(pivot)
    }

    fn back_substitute(&mut self) {
        let pivots: Vec<_> = self.rewrites.keys().rev().copied().collect();
        for pivot in pivots {
            let rewrite = self.rewrites.remove(&pivot).unwrap_or_default();
            self.rewrites.insert(pivot, self.reduce(rewrite));
        }
    }

    /// The rows of the reduced row echelon form, by increasing pivot.
    pub fn into_rows(mut self) -> Vec<Vec<(usize, K::Element)>> {
        self.back_substitute();
        let field = &self.field;
        let row = |(pivot, rewrite): (usize, Vec<_>)| {
            let tail = rewrite.into_iter().map(|(j, c)| (j, field.neg(&c)));
            std::iter::once((pivot, field.one())).chain(tail).collect()
        };
        self.rewrites.into_iter().map(row).collect()
    }

    /// A basis of the vectors on the first `columns` columns that are orthogonal to the span:
    /// one for each column without a pivot, which is its last entry and is 1.
    pub fn into_kernel(mut self, columns: usize) -> Vec<Vec<(usize, K::Element)>> {
        self.back_substitute();
        let free = (0..columns).filter(|column| !self.rewrites.contains_key(column));
        let mut basis: BTreeMap<_, _> = free.map(|column| (column, Vec::new())).collect();
        for (pivot, rewrite) in self.rewrites {
            for (column, entry) in rewrite {
                basis.entry(column).and_modify(|vector| vector.push((pivot, entry)));
            }
        }
        basis.iter_mut().for_each(|(column, vector)| vector.push((*column, self.field.one())));
        basis.into_values().collect()
    }
}
