//! Matrices of polynomials: Jacobians, determinants and minors.
//!
//! Minors come from Laplace's expansion, one row at a time, with every smaller minor computed
//! once. Nothing is divided, so any coefficient ring will do.

use std::collections::BTreeMap;
use std::fmt;

use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Ring};

use crate::error::check_length;
use crate::limits::check_exponents;
use crate::{PolyError, PolyRing, Polynomial};

const MOST_MINORS: usize = 2_000_000;

/// A matrix of polynomials of one ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<R: Ring> {
    ring: PolyRing<R>,
    columns: usize,
    rows: Vec<Vec<Polynomial<R>>>,
}

/// The nonzero minors on fixed rows, by their columns.
type Minors<R> = BTreeMap<Vec<usize>, Polynomial<R>>;

struct FoundMinors<R: Ring> {
    list: Vec<Polynomial<R>>,
    terms: usize,
}

#[precompiled]
impl<R: Ring> PolyMatrix<R> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If the rows differ in length, or an entry belongs to another ring.
    pub fn new(
        ring: &PolyRing<R>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Polynomial<R>>>>,
    ) -> Result<Self, PolyError> {
        let rows: Vec<_> = rows.into_iter().map(Vec::from_iter).collect();
        Self::with_columns(ring, rows.first().map_or(0, Vec::len), rows)
    }

    /// As [`new`](Self::new), with a number of columns that holds even without rows.
    ///
    /// # Errors
    /// If a row has another length, or an entry belongs to another ring.
    pub fn with_columns(
        ring: &PolyRing<R>,
        columns: usize,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Polynomial<R>>>>,
    ) -> Result<Self, PolyError> {
        let rows: Vec<Vec<_>> =
            rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        rows.iter().try_for_each(|row| check_length("entries in a row", columns, row.len()))?;
        rows.iter().flatten().try_for_each(|entry| ring.check_same(entry.ring()))?;
        Ok(Self { ring: ring.clone(), columns, rows })
    }

    /// The matrix whose rows are the gradients of `polynomials`.
    ///
    /// # Errors
    /// If one belongs to another ring.
    pub fn jacobian(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self, PolyError> {
        Self::with_columns(
            ring,
            ring.variable_count(),
            polynomials.iter().map(Polynomial::gradient),
        )
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &PolyRing<R> {
        &self.ring
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Polynomial<R>>] {
        &self.rows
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
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        let rows = (0..self.columns).map(column).collect();
        Self { ring: self.ring.clone(), columns: self.rows.len(), rows }
    }

    /// The determinant.
    ///
    /// # Errors
    /// If the matrix is not square, or too large.
    #[precompiled]
    pub fn determinant(&self) -> Result<Polynomial<R>, PolyError> {
        check_length("columns in a square matrix", self.rows.len(), self.columns)?;
        Ok(self.minors(self.columns)?.pop().unwrap_or_else(|| self.ring.zero()))
    }

    /// [`determinant`](Self::determinant) under a control.
    ///
    /// # Errors
    /// As `determinant`, or if it is interrupted.
    pub fn determinant_with(&self, control: &Control) -> Result<Polynomial<R>, PolyError> {
        control.run(|| self.determinant())?
    }

    /// The nonzero minors of this size, ordered lexicographically by rows and then by columns.
    ///
    /// # Errors
    /// If they, or the smaller minors that they need, are more than two million.
    pub fn minors(&self, size: usize) -> Result<Vec<Polynomial<R>>, PolyError> {
        self.minors_with(size, &Control::new())
    }

    /// [`minors`](Self::minors) under a control.
    ///
    /// # Errors
    /// As `minors`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn minors_with(
        &self,
        size: usize,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        let mut found = FoundMinors { list: Vec::new(), terms: 0 };
        self.expand(0, size, Minors::from([(Vec::new(), self.ring.one())]), &mut found, control)?;
        Ok(found.list)
    }

    /// Adds `missing` more rows from `start` on, in every way.
    fn expand(
        &self,
        start: usize,
        missing: usize,
        minors: Minors<R>,
        found: &mut FoundMinors<R>,
        control: &Control,
    ) -> Result<(), PolyError> {
        if missing == 0 || minors.is_empty() {
            found.terms += minors.values().map(Polynomial::term_count).sum::<usize>();
            found.list.extend(minors.into_values());
            return Ok(());
        }
        for row in start..(self.rows.len() + 1).saturating_sub(missing) {
            let (mut larger, mut terms) = (Minors::new(), found.terms);
            for (columns, minor) in &minors {
                for (j, entry) in self.rows[row].iter().enumerate().filter(|(_, f)| !f.is_zero()) {
                    let Err(place) = columns.binary_search(&j) else { continue };
                    let product = minor.checked_mul(entry)?;
                    let key = [&columns[..place], &[j], &columns[place..]].concat();
                    let sum = larger.entry(key).or_insert_with(|| self.ring.zero());
                    terms -= sum.term_count();
                    *sum += if (columns.len() - place) % 2 == 0 { product } else { -product };
                    terms += sum.term_count();
                }
                control.check()?;
                check_exponents("the list of minors", terms, self.ring.variable_count())?;
                if larger.len() + found.list.len() > MOST_MINORS {
                    return Err(PolyError::TooLarge("the list of minors"));
                }
            }
            larger.retain(|_, minor| !minor.is_zero());
            self.expand(row + 1, missing - 1, larger, found, control)?;
        }
        Ok(())
    }
}

impl<R: Ring> fmt::Display for PolyMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.rows)
    }
}
