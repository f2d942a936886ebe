//! Elimination without fractions.

use multirees_rings::checkpoint;

use super::{Int, Vector, cross, divided, primitive};

/// The positions of the first maximal independent set of vectors.
pub fn independent(vectors: &[Vector]) -> Vec<usize> {
    let (mut echelon, mut positions) = (Vec::<(usize, Vector)>::new(), Vec::new());
    for (position, vector) in vectors.iter().enumerate() {
        if echelon.len() == vector.len() {
            break;
        }
        let clear = |rest: Vector, (pivot, row): &(usize, Vector)| {
            if rest[*pivot].is_zero() {
                rest
            } else {
                primitive(cross(&row[*pivot], &rest, &rest[*pivot], row))
            }
        };
        let rest = echelon.iter().fold(vector.clone(), clear);
        if let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) {
            echelon.push((pivot, rest));
            positions.push(position);
        }
    }
    positions
}

/// The dual basis of independent vectors, scaled by their index: `duals[i] · vectors[j]` is
/// `index` for i = j and 0 otherwise.
#[derive(Clone, Debug)]
pub struct DualBasis {
    /// The scaled forms.
    pub duals: Vec<Vector>,
    /// The absolute value of the determinant.
    pub index: Int,
}

impl DualBasis {
    /// By Gauss-Jordan elimination without fractions.
    pub fn of(vectors: &[Vector]) -> Self {
        let n = vectors.len();
        let augmented = |i: usize| {
            let unit = (0..n).map(move |j| i64::from(i == j).into());
            vectors.iter().map(|vector| vector[i].clone()).chain(unit).collect()
        };
        let mut rows: Vec<Vector> = (0..n).map(augmented).collect();
        let mut minor = Int::ONE;
        for k in 0..n {
            let found =
                (k..n).find(|&i| !rows[i][k].is_zero()).expect("the vectors are independent");
            rows.swap(k, found);
            let pivot = std::mem::take(&mut rows[k]);
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                checkpoint(row.len());
                let factor = row[k].clone();
                for (entry, above) in row.iter_mut().zip(&pivot).skip(k + 1) {
                    *entry = divided(&(&(&*entry * &pivot[k]) - &(&factor * above)), &minor);
                }
            }
            minor = pivot[k].clone();
            rows[k] = pivot;
        }
        let signed = |entry: &Int| if minor < Int::ZERO { -entry } else { entry.clone() };
        Self {
            duals: rows.iter().map(|row| row[n..].iter().map(signed).collect()).collect(),
            index: signed(&minor),
        }
    }
}
