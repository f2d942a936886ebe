//! Dense complex matrices, stored by columns.

use std::ops::{Index, IndexMut};

use multirees_rings::Control;

use super::Complex;
use super::tuning::MOST_ENTRIES;
use crate::{DualError, Result};

#[derive(Clone, Debug)]
pub(super) struct Matrix {
    height: usize,
    columns: Vec<Vec<Complex>>,
}

impl Matrix {
    pub(super) fn zeros(height: usize, width: usize) -> Result<Self> {
        if height.saturating_mul(width.max(8)) > MOST_ENTRIES {
            return Err(DualError::too_large("the numerical matrix"));
        }
        Ok(Self { height, columns: vec![vec![Complex::ZERO; height]; width] })
    }

    pub(super) fn from_columns(height: usize, columns: Vec<Vec<Complex>>) -> Self {
        debug_assert!(columns.iter().all(|column| column.len() == height));
        Self { height, columns }
    }

    pub(super) fn height(&self) -> usize {
        self.height
    }

    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn column(&self, j: usize) -> &[Complex] {
        &self.columns[j]
    }

    pub(super) fn column_mut(&mut self, j: usize) -> &mut [Complex] {
        &mut self.columns[j]
    }

    pub(super) fn row(&self, i: usize) -> impl Iterator<Item = Complex> {
        self.columns.iter().map(move |column| column[i])
    }

    pub(super) fn swap_columns(&mut self, a: usize, b: usize) {
        self.columns.swap(a, b);
    }

    pub(super) fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        debug_assert_eq!(self.width(), other.height);
        let mut product = Self::zeros(self.height, other.width())?;
        for (target, factors) in product.columns.iter_mut().zip(&other.columns) {
            control.check()?;
            for (&factor, column) in factors.iter().zip(&self.columns) {
                add_multiple(target, factor, column);
            }
        }
        Ok(product)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Complex;

    fn index(&self, (i, j): (usize, usize)) -> &Complex {
        &self.columns[j][i]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Complex {
        &mut self.columns[j][i]
    }
}

/// The Euclidean norm.
pub(super) fn length(vector: impl IntoIterator<Item = Complex>) -> f64 {
    vector.into_iter().map(|c| c.norm_sqr()).sum::<f64>().sqrt()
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
