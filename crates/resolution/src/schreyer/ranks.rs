//! The rank of the constant part of a map in one multidegree.

use multirees_linalg::{DenseEchelon, SparseEchelon};
use multirees_rings::{Control, Field};

use crate::error::Result;
use crate::tuning::LARGEST_DENSE_ECHELON;

/// The nonzero constants in an image, with their components.
pub(super) type Constants<E> = Vec<(usize, E)>;

/// The positions of rows that are a basis of the span of all.
pub(super) fn independent<K: Field>(
    field: &K,
    rows: Vec<Constants<K::Element>>,
    control: &Control,
) -> Result<Vec<usize>> {
    let mut columns = Vec::from_iter(rows.iter().flatten().map(|(column, _)| *column));
    columns.sort_unstable();
    columns.dedup();
    let mut rows = Vec::from_iter(rows.into_iter().enumerate().filter(|(_, row)| !row.is_empty()));
    // Short rows first cause less fill.
    rows.sort_by_key(|(_, row)| row.len());
    let is_dense = rows.len().min(columns.len()) * columns.len() <= LARGEST_DENSE_ECHELON;
    let mut dense = DenseEchelon::new(field.clone(), columns.len());
    let (mut sparse, mut basis) = (SparseEchelon::new(field.clone()), Vec::new());
    for (position, row) in rows {
        if basis.len() == columns.len() {
            break;
        }
        control.check()?;
        let pivot = if is_dense {
            let mut entries = vec![field.zero(); columns.len()];
            for (column, entry) in row {
                entries[columns.partition_point(|c| *c < column)] = entry;
            }
            dense.insert(&entries).expect("the row has the length of the others")
        } else {
            sparse.insert(row)
        };
        if pivot.is_some() {
            basis.push(position);
        }
    }
    Ok(basis)
}
