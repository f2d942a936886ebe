//! Lattice reduction after Lenstra, Lenstra and Lovász, in de Weger's form without fractions.

use multirees_macros::interruptible;
use multirees_rings::{BigInt, Control, HybridInt as Int, Integers, checkpoint};

use super::elimination::{eliminate, minor};
use super::vector::dot;
use crate::error::check_length;
use crate::{LinalgError, Matrix};

impl Matrix<Integers> {
    /// Rows that are an [LLL-reduced](lll) basis of the lattice of these rows.
    ///
    /// ```
    /// use multirees_linalg::Matrix;
    /// use multirees_rings::Integers;
    ///
    /// let skew = Matrix::from_integers(Integers, [[1, 0], [1000, 3]])?;
    /// assert_eq!(skew.lll()?.to_string(), "[[1, 0], [0, 3]]");
    /// # Ok::<(), multirees_linalg::LinalgError>(())
    /// ```
    ///
    /// # Errors
    /// If the rows are dependent.
    pub fn lll(&self) -> Result<Self, LinalgError> {
        self.lll_with(&Control::new())
    }

    /// [`lll`](Self::lll) under a control.
    ///
    /// # Errors
    /// As `lll`, or if it is interrupted.
    #[interruptible]
    pub fn lll_with(&self, control: &Control) -> Result<Self, LinalgError> {
        let narrow = |row: &Vec<BigInt>| Vec::from_iter(row.iter().cloned().map(Int::from));
        let mut basis = Vec::from_iter(self.rows.iter().map(narrow));
        lll(&mut basis, self.columns)?;
        let rows = basis.into_iter().map(|row| row.into_iter().map(Into::into).collect());
        Self::new(Integers, self.columns, rows.collect())
    }
}

/// Reduces a lattice basis with δ = 3/4, measuring only the first `measured` coordinates. The others
/// ride along, and so can record the transformation.
///
/// Returns the Gram determinants d₀ = 1, d₁, ... of the first 0, 1, ... reduced vectors. The square
/// of the length of the i-th Gram-Schmidt vector is dᵢ / dᵢ₋₁.
///
/// # Errors
/// If the vectors differ in length, are shorter than `measured`, or are dependent in the measured
/// coordinates. Then they stay as they are.
pub fn lll(basis: &mut [Vec<Int>], measured: usize) -> Result<Vec<Int>, LinalgError> {
    let length = basis.first().map_or(0, Vec::len).max(measured);
    basis.iter().try_for_each(|vector| check_length(length, vector.len()))?;
    let n = basis.len();
    // `minors[i]` is the Gram determinant of the first i vectors, and `mu[k][j] / minors[j + 1]`
    // a Gram-Schmidt coefficient.
    let (mut minors, mut mu) = (vec![Int::ONE; n + 1], vec![vec![Int::ZERO; n]; n]);
    for k in 0..n {
        for j in 0..=k {
            let product = dot(&basis[k][..measured], &basis[j][..measured]);
            let project = |u, i: usize| minor(&minors[i + 1], &u, &mu[k][i], &mu[j][i], &minors[i]);
            mu[k][j] = (0..j).fold(product, project);
        }
        if mu[k][k].is_zero() {
            return Err(LinalgError::Singular);
        }
        minors[k + 1] = mu[k][k].clone();
    }
    let mut k = 1;
    while k < n {
        checkpoint(n);
        for j in (0..k).rev() {
            let quotient = nearest(&mu[k][j], &minors[j + 1]);
            if !quotient.is_zero() {
                let (earlier, rest) = basis.split_at_mut(k);
                eliminate(&mut rest[0], &Int::ONE, &quotient, &earlier[j], &Int::ONE);
                let (earlier, rest) = mu.split_at_mut(k);
                eliminate(&mut rest[0][..j], &Int::ONE, &quotient, &earlier[j], &Int::ONE);
                rest[0][j] -= &(&quotient * &minors[j + 1]);
            }
        }
        let (lambda, negated) = (mu[k][k - 1].clone(), -&mu[k][k - 1]);
        let swapped = minor(&minors[k - 1], &minors[k + 1], &negated, &lambda, &minors[k]);
        if &swapped * &4.into() >= &minors[k] * &3.into() {
            k += 1;
            continue;
        }
        basis.swap(k - 1, k);
        let (earlier, rest) = mu.split_at_mut(k);
        earlier[k - 1][..k - 1].swap_with_slice(&mut rest[0][..k - 1]);
        for row in &mut rest[1..] {
            let old = row[k].clone();
            row[k] = minor(&minors[k + 1], &row[k - 1], &lambda, &old, &minors[k]);
            row[k - 1] = minor(&swapped, &old, &negated, &row[k], &minors[k + 1]);
        }
        minors[k] = swapped;
        k = (k - 1).max(1);
    }
    Ok(minors)
}

/// The integer nearest to `a / b` for a positive `b`.
fn nearest(a: &Int, b: &Int) -> Int {
    (&(a + a) + b).div_rem_euclid(&(b + b)).expect("the divisor is positive").0
}
