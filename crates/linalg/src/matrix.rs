//! Dense matrices, and linear algebra over a field.

use std::fmt;

use multirees_macros::interruptible;
use multirees_rings::{Control, Field, Ring, checkpoint};

use crate::error::{check_length, unstoppable};
use crate::{DenseEchelon, LinalgError};

/// A dense matrix over a ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<R: Ring> {
    pub(crate) ring: R,
    pub(crate) columns: usize,
    pub(crate) rows: Vec<Vec<R::Element>>,
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these rows, each of `columns` entries.
    ///
    /// # Errors
    /// If a row has another length.
    pub fn new(ring: R, columns: usize, rows: Vec<Vec<R::Element>>) -> Result<Self, LinalgError> {
        rows.iter().try_for_each(|row| check_length(columns, row.len()))?;
        Ok(Self { ring, columns, rows })
    }

    /// The matrix with these rows of integers.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_integers(
        ring: R,
        rows: impl IntoIterator<Item = impl AsRef<[i64]>>,
    ) -> Result<Self, LinalgError> {
        let convert = |row: &[i64]| row.iter().map(|&n| ring.small_integer(n)).collect();
        let rows: Vec<Vec<_>> = rows.into_iter().map(|row| convert(row.as_ref())).collect();
        Self::new(ring, rows.first().map_or(0, Vec::len), rows)
    }

    /// The matrix whose entry in row `i` and column `j` is `entry(i, j)`.
    pub fn from_fn(
        ring: R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> R::Element,
    ) -> Self {
        let row = |i| {
            checkpoint(columns);
            (0..columns).map(|j| entry(i, j)).collect()
        };
        let rows = (0..rows).map(row).collect();
        Self { ring, columns, rows }
    }

    /// The identity matrix.
    pub fn identity(ring: R, size: usize) -> Self {
        Self::from_fn(ring.clone(), size, size, |i, j| ring.small_integer((i == j).into()))
    }

    /// The coefficient ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<R::Element>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Vec<R::Element>> {
        self.rows
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let entry = |i: usize, j: usize| self.rows[j][i].clone();
        Self::from_fn(self.ring.clone(), self.columns, self.rows.len(), entry)
    }

    /// The product with a column vector.
    ///
    /// # Errors
    /// If the vector has the wrong length.
    pub fn apply(&self, vector: &[R::Element]) -> Result<Vec<R::Element>, LinalgError> {
        check_length(self.columns, vector.len())?;
        Ok(self.rows.iter().map(|row| self.ring.dot(row, vector)).collect())
    }

    /// The matrix product.
    ///
    /// # Errors
    /// If the shapes or the rings do not match.
    pub fn product(&self, other: &Self) -> Result<Self, LinalgError> {
        if self.ring != other.ring {
            return Err(LinalgError::MixedRings);
        }
        check_length(self.columns, other.rows.len())?;
        let columns = other.transpose().rows;
        let entry = |i: usize, j: usize| self.ring.dot(&self.rows[i], &columns[j]);
        Ok(Self::from_fn(self.ring.clone(), self.rows.len(), other.columns, entry))
    }

    pub(crate) fn check_square(&self) -> Result<(), LinalgError> {
        let (rows, columns) = (self.rows.len(), self.columns);
        if rows == columns { Ok(()) } else { Err(LinalgError::NotSquare { rows, columns }) }
    }

    /// `[self | right]`, for equally many rows.
    pub(crate) fn beside(&self, right: &Self) -> Self {
        let rows = self.rows.iter().zip(&right.rows).map(|(a, b)| [&a[..], b].concat()).collect();
        Self { ring: self.ring.clone(), columns: self.columns + right.columns, rows }
    }

    /// Removes the columns from `column` on, and returns them.
    pub(crate) fn split_off(&mut self, column: usize) -> Self {
        let rows = self.rows.iter_mut().map(|row| row.split_off(column)).collect();
        let columns = std::mem::replace(&mut self.columns, column) - column;
        Self { ring: self.ring.clone(), columns, rows }
    }

    /// The first nonzero column of each nonzero row.
    pub(crate) fn pivots(&self) -> Vec<usize> {
        self.rows.iter().filter_map(|row| row.iter().position(|c| !self.ring.is_zero(c))).collect()
    }
}

impl<K: Field> Matrix<K> {
    /// The rank.
    pub fn rank(&self) -> usize {
        self.echelon_form().rows.len()
    }

    /// [`rank`](Self::rank) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn rank_with(&self, control: &Control) -> Result<usize, LinalgError> {
        Ok(control.run(|| self.rank())?)
    }

    /// The reduced row echelon form, without zero rows.
    #[must_use]
    pub fn echelon_form(&self) -> Self {
        unstoppable(self.echelon_form_with(&Control::new()))
    }

    /// [`echelon_form`](Self::echelon_form) under a control. Its rank and kernel then cost little.
    ///
    /// # Errors
    /// If it is interrupted.
    #[interruptible]
    pub fn echelon_form_with(&self, control: &Control) -> Result<Self, LinalgError> {
        let mut span = DenseEchelon::new(self.ring.clone(), self.columns);
        for row in &self.rows {
            control.check()?;
            span.insert(row)?;
        }
        Ok(span.into_matrix())
    }

    /// A matrix whose rows are a basis of the vectors `x` with `self * x = 0`.
    #[must_use]
    pub fn kernel(&self) -> Self {
        let (field, echelon) = (&self.ring, self.echelon_form());
        let pivots = echelon.pivots();
        let solution = |free: usize| {
            let mut vector = vec![field.zero(); self.columns];
            vector[free] = field.one();
            pivots
                .iter()
                .zip(&echelon.rows)
                .for_each(|(&j, row)| vector[j] = field.neg(&row[free]));
            vector
        };
        let rows = (0..self.columns).filter(|j| pivots.binary_search(j).is_err()).map(solution);
        Self { ring: field.clone(), columns: self.columns, rows: rows.collect() }
    }

    /// [`kernel`](Self::kernel) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn kernel_with(&self, control: &Control) -> Result<Self, LinalgError> {
        Ok(control.run(|| self.kernel())?)
    }

    /// Some `x` with `self * x = target`, or `None` if there is none.
    ///
    /// # Errors
    /// If the target has the wrong length.
    pub fn solve(&self, target: &[K::Element]) -> Result<Option<Vec<K::Element>>, LinalgError> {
        check_length(self.rows.len(), target.len())?;
        let column = Self::from_fn(self.ring.clone(), target.len(), 1, |i, _| target[i].clone());
        let echelon = self.beside(&column).echelon_form();
        let mut solution = vec![self.ring.zero(); self.columns];
        for (pivot, row) in echelon.pivots().into_iter().zip(&echelon.rows) {
            let Some(unknown) = solution.get_mut(pivot) else { return Ok(None) };
            *unknown = row[self.columns].clone();
        }
        Ok(Some(solution))
    }

    /// [`solve`](Self::solve) under a control.
    ///
    /// # Errors
    /// As `solve`, or if it is interrupted.
    pub fn solve_with(
        &self,
        target: &[K::Element],
        control: &Control,
    ) -> Result<Option<Vec<K::Element>>, LinalgError> {
        control.run(|| self.solve(target))?
    }

    /// The inverse.
    ///
    /// # Errors
    /// If the matrix is not square, or singular.
    pub fn inverse(&self) -> Result<Self, LinalgError> {
        self.inverse_with(&Control::new())
    }

    /// [`inverse`](Self::inverse) under a control.
    ///
    /// # Errors
    /// As `inverse`, or if it is interrupted.
    #[interruptible]
    pub fn inverse_with(&self, control: &Control) -> Result<Self, LinalgError> {
        self.check_square()?;
        let identity = Self::identity(self.ring.clone(), self.columns);
        let mut echelon = self.beside(&identity).echelon_form_with(control)?;
        let inverse = echelon.split_off(self.columns);
        if echelon == identity { Ok(inverse) } else { Err(LinalgError::Singular) }
    }
}

impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: &Vec<R::Element>| {
            format!("[{}]", row.iter().map(|c| self.ring.format(c)).collect::<Vec<_>>().join(", "))
        };
        write!(f, "[{}]", self.rows.iter().map(row).collect::<Vec<_>>().join(", "))
    }
}
