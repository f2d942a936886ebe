//! Elimination without fractions over a Euclidean domain: Bareiss's determinant, and the Hermite
//! form built row by row and reduced after each, as Kannan and Bachem do to keep entries small.

use std::collections::BTreeMap;

use multirees_macros::interruptible;
use multirees_rings::{Bezout, Control, EuclideanDomain, Interrupted, Ring, checkpoint};

use crate::error::unstoppable;
use crate::{LinalgError, Matrix};

/// The Hermite normal form `H = U * A` of a matrix `A`.
#[derive(Clone, Debug, PartialEq)]
pub struct HermiteForm<R: Ring> {
    form: Matrix<R>,
    transform: Matrix<R>,
}

impl<R: Ring> HermiteForm<R> {
    /// `H`: in row echelon form, with canonical pivots, canonical remainders above them, and
    /// zero rows last.
    pub fn form(&self) -> &Matrix<R> {
        &self.form
    }

    /// The invertible matrix `U`.
    pub fn transform(&self) -> &Matrix<R> {
        &self.transform
    }

    /// The number of nonzero rows of `H`.
    pub fn rank(&self) -> usize {
        self.form.pivots().len()
    }
}

fn combination<R: Ring>(
    ring: &R,
    (a, x): (&R::Element, &[R::Element]),
    (b, y): (&R::Element, &[R::Element]),
) -> Vec<R::Element> {
    checkpoint(x.len());
    x.iter().zip(y).map(|(x, y)| ring.add(&ring.mul(a, x), &ring.mul(b, y))).collect()
}

impl<R: EuclideanDomain> Matrix<R> {
    /// The determinant.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn determinant(&self) -> Result<R::Element, LinalgError> {
        self.determinant_with(&Control::new())
    }

    /// [`determinant`](Self::determinant) under a control.
    ///
    /// # Errors
    /// As `determinant`, or if it is interrupted.
    #[interruptible]
    pub fn determinant_with(&self, control: &Control) -> Result<R::Element, LinalgError> {
        self.check_square()?;
        let (ring, mut rows) = (&self.ring, self.rows.clone());
        let (mut minor, mut negative) = (ring.one(), false);
        while !rows.is_empty() {
            let Some(position) = rows.iter().position(|row| !ring.is_zero(&row[0])) else {
                return Ok(ring.zero());
            };
            let pivot = rows.remove(position);
            negative ^= position % 2 == 1;
            for row in &mut rows {
                control.check()?;
                let scaled =
                    combination(ring, (&pivot[0], &row[1..]), (&ring.neg(&row[0]), &pivot[1..]));
                *row = scaled.iter().map(|entry| ring.div_rem(entry, &minor).0).collect();
            }
            minor = pivot[0].clone();
        }
        Ok(if negative { ring.neg(&minor) } else { minor })
    }

    /// The Hermite normal form of the rows, with its transformation.
    pub fn hermite_form(&self) -> HermiteForm<R> {
        unstoppable(self.hermite_form_with(&Control::new()))
    }

    /// [`hermite_form`](Self::hermite_form) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    #[interruptible]
    pub fn hermite_form_with(&self, control: &Control) -> Result<HermiteForm<R>, LinalgError> {
        let ring = &self.ring;
        let mut form = self.beside(&Self::identity(ring.clone(), self.rows.len()));
        let mut echelon = BTreeMap::new();
        for row in form.rows.drain(..) {
            insert_row(ring, &mut echelon, row);
            reduce_above_pivots(ring, &mut echelon, control)?;
        }
        form.rows = echelon.into_values().collect();
        let transform = form.split_off(self.columns);
        Ok(HermiteForm { form, transform })
    }

    /// A matrix whose rows are a basis of the module of all `x` with `self * x = 0`.
    #[must_use]
    pub fn lattice_kernel(&self) -> Self {
        let hermite = self.transpose().hermite_form();
        let (rank, mut kernel) = (hermite.rank(), hermite.transform);
        kernel.rows.drain(..rank);
        kernel
    }

    /// [`lattice_kernel`](Self::lattice_kernel) under a control.
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn lattice_kernel_with(&self, control: &Control) -> Result<Self, LinalgError> {
        Ok(control.run(|| self.lattice_kernel())?)
    }
}

type Echelon<R> = BTreeMap<usize, Vec<<R as Ring>::Element>>;

fn insert_row<R: EuclideanDomain>(ring: &R, echelon: &mut Echelon<R>, mut row: Vec<R::Element>) {
    while let Some(column) = row.iter().position(|entry| !ring.is_zero(entry)) {
        let Some(old) = echelon.get_mut(&column) else {
            let unit = ring.normalizing_unit(&row[column]);
            echelon.insert(column, row.iter().map(|entry| ring.mul(entry, &unit)).collect());
            return;
        };
        let Bezout { gcd, s, t } = ring.bezout(&old[column], &row[column]);
        let (a, b) = (ring.div_rem(&old[column], &gcd).0, ring.div_rem(&row[column], &gcd).0);
        let rest = combination(ring, (&a, &row), (&ring.neg(&b), old));
        *old = combination(ring, (&s, old), (&t, &row));
        row = rest;
    }
}

fn reduce_above_pivots<R: EuclideanDomain>(
    ring: &R,
    echelon: &mut Echelon<R>,
    control: &Control,
) -> Result<(), Interrupted> {
    let mut rows: Vec<_> = echelon.iter_mut().collect();
    for k in 1..rows.len() {
        control.check()?;
        let (above, rest) = rows.split_at_mut(k);
        let (&column, pivot) = (rest[0].0, &*rest[0].1);
        for (_, row) in above {
            let (quotient, _) = ring.div_rem(&row[column], &pivot[column]);
            if !ring.is_zero(&quotient) {
                **row = combination(ring, (&ring.one(), row), (&ring.neg(&quotient), pivot));
            }
        }
    }
    Ok(())
}
