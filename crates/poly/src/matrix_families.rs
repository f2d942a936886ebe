//! Matrices of variables, products of matrices, and Pfaffians.

use std::ops::Mul;

use multirees_macros::interruptible;
use multirees_rings::{Control, Ring, checkpoint};

use crate::operators::or_panic;
use crate::{PolyError, PolyMatrix, PolyRing, Polynomial};

const MOST_ENTRIES: usize = 1 << 24;

/// The place of (i, j), for i ≤ j, in the upper triangle of a square of this size, read by rows.
fn in_triangle(size: usize, i: usize, j: usize) -> usize {
    i * size - i * (i + 1) / 2 + j
}

impl<R: Ring> PolyMatrix<R> {
    fn of_entries(
        ring: &PolyRing<R>,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Result<Polynomial<R>, PolyError>,
    ) -> Result<Self, PolyError> {
        if rows.max(1).saturating_mul(columns.max(1)) > MOST_ENTRIES {
            return Err(PolyError::TooLarge("the matrix"));
        }
        let row = |i| (0..columns).map(|j| entry(i, j)).collect::<Result<Vec<_>, _>>();
        Self::with_columns(ring, columns, (0..rows).map(row).collect::<Result<Vec<_>, _>>()?)
    }

    /// The matrix whose entries are the first variables of the ring, row by row.
    ///
    /// # Errors
    /// If the ring has too few variables.
    pub fn generic(ring: &PolyRing<R>, rows: usize, columns: usize) -> Result<Self, PolyError> {
        Self::of_entries(ring, rows, columns, |i, j| variable(ring, i * columns + j))
    }

    /// The symmetric matrix with the first variables in its upper triangle, row by row.
    ///
    /// # Errors
    /// If the ring has too few variables.
    pub fn symmetric(ring: &PolyRing<R>, size: usize) -> Result<Self, PolyError> {
        Self::of_entries(ring, size, size, |i, j| {
            variable(ring, in_triangle(size, i.min(j), i.max(j)))
        })
    }

    /// The alternating matrix with the first variables above its diagonal, row by row.
    ///
    /// # Errors
    /// If the ring has too few variables.
    pub fn skew(ring: &PolyRing<R>, size: usize) -> Result<Self, PolyError> {
        let above = |i, j: usize| variable(ring, in_triangle(size - 1, i, j - 1));
        Self::of_entries(ring, size, size, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => above(i, j),
            std::cmp::Ordering::Equal => Ok(ring.zero()),
            std::cmp::Ordering::Greater => Ok(-above(j, i)?),
        })
    }

    /// The matrix with variable number i + j in row i and column j, all counted from 0.
    ///
    /// # Errors
    /// If the ring has too few variables.
    pub fn hankel(ring: &PolyRing<R>, rows: usize, columns: usize) -> Result<Self, PolyError> {
        Self::of_entries(ring, rows, columns, |i, j| variable(ring, i + j))
    }

    /// The product of matrices, which `*` gives too.
    ///
    /// # Errors
    /// If the sizes or the rings do not fit, or a limit is exceeded.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, PolyError> {
        self.ring().check_same(other.ring())?;
        crate::error::check_length(
            "rows of the second factor",
            self.column_count(),
            other.row_count(),
        )?;
        Self::of_entries(self.ring(), self.row_count(), other.column_count(), |i, j| {
            let products =
                self.rows()[i].iter().zip(other.rows()).map(|(f, row)| f.checked_mul(&row[j]));
            self.ring().sum(products.collect::<Result<Vec<_>, _>>()?)
        })
    }

    /// The Pfaffians of the principal submatrices of this size, in lexicographic order of their rows.
    /// Those of odd size are zero.
    ///
    /// # Errors
    /// If the matrix is not alternating, or a limit is exceeded.
    pub fn pfaffians(&self, size: usize) -> Result<Vec<Polynomial<R>>, PolyError> {
        self.pfaffians_with(size, &Control::new())
    }

    /// [`pfaffians`](Self::pfaffians) under a control.
    ///
    /// # Errors
    /// As `pfaffians`, or if it is interrupted.
    #[interruptible]
    pub fn pfaffians_with(
        &self,
        size: usize,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        let (n, rows) = (self.row_count(), self.rows());
        let is_opposite =
            |i: usize| rows[i][i].is_zero() && (0..i).all(|j| rows[i][j] == -&rows[j][i]);
        if n != self.column_count() || !(0..n).all(is_opposite) {
            return Err(PolyError::NotAlternating);
        }
        let (mut all, mut chosen) = (Vec::new(), Vec::from_iter(0..size.min(n + 1)));
        while chosen.last().is_none_or(|&last| last < n) {
            if all.len() == MOST_ENTRIES {
                return Err(PolyError::TooLarge("the list of Pfaffians"));
            }
            all.push(self.pfaffian(&chosen)?);
            let Some(i) = (0..size).rfind(|&i| chosen[i] + size - i < n) else { break };
            let start = chosen[i] + 1;
            chosen.splice(i.., start..start + size - i);
        }
        Ok(all)
    }

    /// By expansion along the first row.
    fn pfaffian(&self, chosen: &[usize]) -> Result<Polynomial<R>, PolyError> {
        checkpoint(chosen.len());
        let Some((&first, rest)) = chosen.split_first() else { return Ok(self.ring().one()) };
        let mut terms = Vec::new();
        for (k, &other) in rest.iter().enumerate() {
            let entry = &self.rows()[first][other];
            if !entry.is_zero() && chosen.len().is_multiple_of(2) {
                let term =
                    entry.checked_mul(&self.pfaffian(&[&rest[..k], &rest[k + 1..]].concat())?)?;
                terms.push(if k.is_multiple_of(2) { term } else { -term });
            }
        }
        self.ring().sum(terms)
    }
}

fn variable<R: Ring>(ring: &PolyRing<R>, index: usize) -> Result<Polynomial<R>, PolyError> {
    ring.check_index(index)?;
    Ok(ring.variable_at(index))
}

macro_rules! product {
    ($($Left:ty, $Right:ty);*) => {$(
        /// Panics where [`PolyMatrix::checked_mul`] fails.
        impl<R: Ring> Mul<$Right> for $Left {
            type Output = PolyMatrix<R>;

            #[track_caller]
            fn mul(self, other: $Right) -> PolyMatrix<R> {
                or_panic(self.checked_mul(std::borrow::Borrow::borrow(&other)))
            }
        }
    )*};
}

product!(PolyMatrix<R>, PolyMatrix<R>; PolyMatrix<R>, &PolyMatrix<R>; &PolyMatrix<R>, PolyMatrix<R>; &PolyMatrix<R>, &PolyMatrix<R>);
