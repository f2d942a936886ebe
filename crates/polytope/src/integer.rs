//! Integer vectors and small dense matrices.

use multirees_linalg::Matrix;
pub(crate) use multirees_linalg::lattice::{DualBasis, cross, dot, independent, primitive};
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

pub(crate) fn rational_dot(a: &[BigInt], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).map(|(a, b)| b * a).sum()
}

pub(crate) fn difference(a: &[Int], b: &[Int]) -> Vector {
    checkpoint(a.len());
    a.iter().zip(b).map(|(a, b)| a - b).collect()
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

pub(crate) fn transpose(rows: &[Vector], columns: usize) -> Vec<Vector> {
    (0..columns).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

pub(crate) fn matrix(rows: &[Vector], columns: usize) -> Matrix<Integers> {
    Matrix::from_fn(Integers, rows.len(), columns, |i, j| rows[i][j].clone().into())
}
/// For n vectors of Zⁿ that are known to be independent.
pub(crate) fn dual_basis(vectors: &[Vector]) -> DualBasis {
    DualBasis::of(vectors).expect("the vectors are a basis")
}

pub(crate) fn factorial(n: usize) -> BigInt {
    (1..=n).map(BigInt::from).product()
}
