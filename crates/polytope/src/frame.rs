//! Coordinates in the lattice of a subspace, in which flat objects are full-dimensional.

use crate::integer::{Int, Vector, dot, dual_basis, independent, matrix, narrow, transpose, unit};

/// A basis of the dual lattice of Zⁿ, whose last forms vanish on a subspace. The first ones then
/// map the integer points of the subspace bijectively to Zʳ.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) coordinates: Vec<Vector>,
    pub(crate) equations: Vec<Vector>,
}

impl Frame {
    /// The frame of the span of `vectors` in Zⁿ.
    pub(crate) fn of(vectors: &[Vector], n: usize) -> Self {
        let basis: Vec<_> = independent(vectors).into_iter().map(|i| vectors[i].clone()).collect();
        let mut coordinates: Vec<_> = if basis.len() == n {
            (0..n).map(|i| unit(n, i)).collect()
        } else {
            matrix(&basis, n)
                .transpose()
                .hermite_form()
                .transform()
                .rows()
                .iter()
                .map(|row| narrow(row))
                .collect()
        };
        Self { equations: coordinates.split_off(basis.len()), coordinates }
    }

    pub(crate) fn project(&self, vector: &[Int]) -> Vector {
        self.coordinates.iter().map(|form| dot(form, vector)).collect()
    }

    fn length(&self) -> usize {
        self.coordinates.len() + self.equations.len()
    }

    /// A form on Zⁿ that restricts to `form`.
    pub(crate) fn extend(&self, form: &[Int]) -> Vector {
        transpose(&self.coordinates, self.length()).iter().map(|column| dot(column, form)).collect()
    }

    /// The matrix that takes coordinates back to the subspace.
    pub(crate) fn embedding(&self) -> Vec<Vector> {
        let duals = dual_basis(&[&self.coordinates[..], &self.equations].concat()).forms();
        transpose(&duals[..self.coordinates.len()], self.length())
    }
}
