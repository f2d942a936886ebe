//! Integer vectors and small dense matrices.

use multirees_linalg::Matrix;
use multirees_rings::{BigInt, BigRational, HybridInt, Integers, checkpoint};

pub(crate) type Int = HybridInt;
pub(crate) type Vector = Vec<Int>;

pub(crate) fn narrow(vector: &[BigInt]) -> Vector {
    vector.iter().cloned().map(Int::from).collect()
}

pub(crate) fn widen(vector: &[Int]) -> Vec<BigInt> {
    vector.iter().cloned().map(BigInt::from).collect()
}

pub(crate) fn unit(length: usize, index: usize) -> Vector {
    (0..length).map(|i| i64::from(i == index).into()).collect()
}

pub(crate) fn dot(a: &[Int], b: &[Int]) -> Int {
    checkpoint(a.len());
    let mut sum = Int::ZERO;
    a.iter().zip(b).for_each(|(a, b)| sum += &(a * b));
    sum
}

pub(crate) fn rational_dot(a: &[BigInt], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).map(|(a, b)| b * a).sum()
}

pub(crate) fn difference(a: &[Int], b: &[Int]) -> Vector {
    checkpoint(a.len());
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// `x * a - y * b`.
pub(crate) fn cross(x: &Int, a: &[Int], y: &Int, b: &[Int]) -> Vector {
    checkpoint(a.len());
    a.iter().zip(b).map(|(a, b)| &(x * a) - &(y * b)).collect()
}

pub(crate) fn magnitude(a: &Int) -> Int {
    if *a < Int::ZERO { -a } else { a.clone() }
}

/// The quotient of a division that is known to be exact.
pub(crate) fn divided(a: &Int, b: &Int) -> Int {
    a.exact_quotient(b).expect("the division is exact")
}

/// The floor of `a / b` for a positive `b`.
pub(crate) fn floor(a: &Int, b: &Int) -> Int {
    a.div_rem_euclid(b).expect("the divisor is positive").0
}

/// The integer nearest to `a / b` for a positive `b`.
pub(crate) fn nearest(a: &Int, b: &Int) -> Int {
    floor(&(&(a + a) + b), &(b + b))
}

pub(crate) fn primitive(vector: Vector) -> Vector {
    let content = vector.iter().fold(Int::ZERO, |content, entry| content.gcd(entry));
    if content <= Int::ONE {
        vector
    } else {
        vector.iter().map(|entry| divided(entry, &content)).collect()
    }
}

pub(crate) fn transpose(rows: &[Vector], columns: usize) -> Vec<Vector> {
    (0..columns).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

pub(crate) fn matrix(rows: &[Vector], columns: usize) -> Matrix<Integers> {
    Matrix::from_fn(Integers, rows.len(), columns, |i, j| rows[i][j].clone().into())
}

/// The positions of the first maximal independent set of vectors.
pub(crate) fn independent(vectors: &[Vector]) -> Vec<usize> {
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
pub(crate) struct DualBasis {
    pub(crate) duals: Vec<Vector>,
    /// The absolute value of the determinant.
    pub(crate) index: Int,
}

impl DualBasis {
    /// By Gauss-Jordan elimination without fractions.
    pub(crate) fn of(vectors: &[Vector]) -> Self {
        let n = vectors.len();
        let augment = |(i, row): (usize, Vector)| [row, unit(n, i)].concat();
        let mut rows: Vec<Vector> =
            transpose(vectors, n).into_iter().enumerate().map(augment).collect();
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
            index: magnitude(&minor),
        }
    }
}
