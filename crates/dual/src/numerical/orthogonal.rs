//! Kernels and orthonormal bases by Householder reflections, which can stop after any column.
//!
//! Two QR decompositions with column pivoting, of A and then of R*, give Stewart's QLP
//! decomposition, whose diagonal follows the singular values of A closely.

use faer::Mat;
use multirees_rings::Control;

use super::Complex;
use super::tuning::MOST_ENTRIES;
use crate::{DualError, Result};

pub(super) fn zeros(rows: usize, columns: usize) -> Result<Mat<Complex>> {
    if rows.saturating_mul(columns.max(8)) > MOST_ENTRIES {
        return Err(DualError::too_large("the numerical matrix"));
    }
    Ok(Mat::zeros(rows, columns))
}

/// The Hermitian product, conjugate in `a`.
pub(super) fn dot(a: &[Complex], b: &[Complex]) -> Complex {
    let (mut re, mut im) = (0.0, 0.0);
    for (a, b) in a.iter().zip(b) {
        re += a.re * b.re + a.im * b.im;
        im += a.re * b.im - a.im * b.re;
    }
    Complex::new(re, im)
}

/// Adds `factor` times `source` to `target`.
pub(super) fn add_multiple(target: &mut [Complex], factor: Complex, source: &[Complex]) {
    if factor == Complex::ZERO {
        return;
    }
    for (t, s) in target.iter_mut().zip(source) {
        t.re += factor.re * s.re - factor.im * s.im;
        t.im += factor.re * s.im + factor.im * s.re;
    }
}

pub(super) fn product(
    a: &Mat<Complex>,
    b: &Mat<Complex>,
    control: &Control,
) -> Result<Mat<Complex>> {
    let mut product = zeros(a.nrows(), b.ncols())?;
    for j in 0..b.ncols() {
        control.check()?;
        for (k, &factor) in b.col_as_slice(j).iter().enumerate() {
            add_multiple(product.col_as_slice_mut(j), factor, a.col_as_slice(k));
        }
    }
    Ok(product)
}

fn reflect(column: &mut [Complex], normal: &[Complex]) {
    add_multiple(column, -2.0 * dot(normal, column), normal);
}

/// A P = Q R, where P orders the columns so that the diagonal of R decreases.
pub(super) struct Qr {
    /// R is the upper triangle of the first `normals.len()` rows; the rest stands for zeros.
    r: Mat<Complex>,
    /// Q is the product of the reflections in these unit vectors; the k-th starts at row k.
    normals: Vec<Vec<Complex>>,
    columns: Vec<usize>,
}

impl Qr {
    pub(super) fn new(mut r: Mat<Complex>, control: &Control) -> Result<Self> {
        let square = |column: &[Complex]| dot(column, column).re;
        let (mut normals, mut columns) = (Vec::new(), Vec::from_iter(0..r.ncols()));
        let mut squares = Vec::from_iter((0..r.ncols()).map(|j| square(r.col_as_slice(j))));
        for k in 0..r.nrows().min(r.ncols()) {
            let pivot = (k..r.ncols()).max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let pivot = pivot.unwrap_or(k);
            // What is left is far below rounding, and its squares would soon underflow.
            if squares[pivot] < f64::EPSILON.powi(4) {
                break;
            }
            faer::perm::swap_cols_idx(r.as_mut(), k, pivot);
            columns.swap(k, pivot);
            squares.swap(k, pivot);
            let mut normal = r.col_as_slice(k)[k..].to_vec();
            let phase = normal[0].arg();
            normal[0] += Complex::from_polar(squares[k].sqrt(), phase);
            let length = square(&normal).sqrt();
            normal.iter_mut().for_each(|c| *c /= length);
            for (j, remaining) in squares.iter_mut().enumerate().skip(k) {
                if (j - k).is_multiple_of(64) {
                    control.check()?;
                }
                let column = &mut r.col_as_slice_mut(j)[k..];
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
    pub(super) fn q(
        &self,
        columns: std::ops::Range<usize>,
        control: &Control,
    ) -> Result<Mat<Complex>> {
        let mut q = zeros(self.r.nrows(), columns.len())?;
        for (j, index) in columns.enumerate() {
            control.check()?;
            let column = q.col_as_slice_mut(j);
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
    matrix: Mat<Complex>,
    control: &Control,
    rank: impl FnOnce(&[f64]) -> Result<usize>,
) -> Result<Mat<Complex>> {
    let (n, first) = (matrix.ncols(), Qr::new(matrix, control)?);
    // The columns of P R* span the orthogonal complement of the kernel.
    let mut adjoint = zeros(n, first.normals.len())?;
    for i in 0..first.normals.len() {
        control.check()?;
        for j in i..n {
            adjoint[(first.columns[j], i)] = first.r[(i, j)].conj();
        }
    }
    let second = Qr::new(adjoint, control)?;
    let value = |k: usize| if k < second.normals.len() { second.r[(k, k)].norm() } else { 0.0 };
    let rank = rank(&Vec::from_iter((0..n).map(value)))?;
    second.q(rank..n, control)
}
