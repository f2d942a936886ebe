//! Kernels and orthonormal bases by Householder reflections, which can stop after any column.
//!
//! Two QR decompositions with column pivoting, of A and then of R*, give Stewart's QLP
//! decomposition, whose diagonal follows the singular values of A closely.

use multirees_rings::Control;

use super::Complex;
use super::matrix::{Matrix, add_multiple, dot};
use crate::Result;

fn reflect(column: &mut [Complex], normal: &[Complex]) {
    add_multiple(column, -2.0 * dot(normal, column), normal);
}

/// A P = Q R, where P orders the columns so that the diagonal of R decreases.
pub(super) struct Qr {
    /// R is the upper triangle of the first `normals.len()` rows; the rest stands for zeros.
    r: Matrix,
    /// Q is the product of the reflections in these unit vectors; the k-th starts at row k.
    normals: Vec<Vec<Complex>>,
    columns: Vec<usize>,
}

impl Qr {
    pub(super) fn new(mut r: Matrix, control: &Control) -> Result<Self> {
        let square = |column: &[Complex]| dot(column, column).re;
        let (mut normals, mut columns) = (Vec::new(), Vec::from_iter(0..r.width()));
        let mut squares = Vec::from_iter((0..r.width()).map(|j| square(r.column(j))));
        for k in 0..r.height().min(r.width()) {
            let pivot = (k..r.width()).max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let pivot = pivot.unwrap_or(k);
            // What is left is far below rounding, and its squares would soon underflow.
            if squares[pivot] < f64::EPSILON.powi(4) {
                break;
            }
            r.swap_columns(k, pivot);
            columns.swap(k, pivot);
            squares.swap(k, pivot);
            let mut normal = r.column(k)[k..].to_vec();
            let phase = normal[0].arg();
            normal[0] += Complex::from_polar(squares[k].sqrt(), phase);
            let length = square(&normal).sqrt();
            normal.iter_mut().for_each(|c| *c /= length);
            for (j, remaining) in squares.iter_mut().enumerate().skip(k) {
                if (j - k).is_multiple_of(64) {
                    control.check()?;
                }
                let column = &mut r.column_mut(j)[k..];
                let overlap = dot(&normal, column);
                if overlap != Complex::ZERO || column[0] != Complex::ZERO {
                    add_multiple(column, -2.0 * overlap, &normal);
                    *remaining = square(&column[1..]);
                }
            }
            normals.push(normal);
        }
        Ok(Self { r, normals, columns })
    }

    /// Some columns of Q.
    pub(super) fn q(&self, columns: std::ops::Range<usize>, control: &Control) -> Result<Matrix> {
        let mut q = Matrix::zeros(self.r.height(), columns.len())?;
        for (j, index) in columns.enumerate() {
            control.check()?;
            let column = q.column_mut(j);
            column[index] = Complex::ONE;
            for (k, normal) in self.normals.iter().enumerate().take(index + 1).rev() {
                reflect(&mut column[k..], normal);
            }
        }
        Ok(q)
    }
}

/// An orthonormal basis of the kernel. `rank` decides from the estimated singular values, one for
/// each column and in decreasing order.
pub(super) fn kernel(
    matrix: Matrix,
    control: &Control,
    rank: impl FnOnce(&[f64]) -> Result<usize>,
) -> Result<Matrix> {
    let n = matrix.width();
    let (rows, rank) = row_space(matrix, control, rank)?;
    rows.q(rank..n, control)
}

/// The rank, and a decomposition whose Q starts with a basis of the kernel's orthogonal complement.
pub(super) fn row_space(
    matrix: Matrix,
    control: &Control,
    rank: impl FnOnce(&[f64]) -> Result<usize>,
) -> Result<(Qr, usize)> {
    let (n, first) = (matrix.width(), Qr::new(matrix, control)?);
    // The columns of P R* span the orthogonal complement of the kernel.
    let mut adjoint = Matrix::zeros(n, first.normals.len())?;
    for i in 0..first.normals.len() {
        control.check()?;
        for j in i..n {
            adjoint[(first.columns[j], i)] = first.r[(i, j)].conj();
        }
    }
    let second = Qr::new(adjoint, control)?;
    let value = |k: usize| if k < second.normals.len() { second.r[(k, k)].norm() } else { 0.0 };
    let rank = rank(&Vec::from_iter((0..n).map(value)))?;
    Ok((second, rank))
}
