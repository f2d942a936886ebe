//! Feasibility of `A x = b, x >= 0`: the first phase of the simplex method, with Bland's rule
//! against cycling and Edmonds's integer pivoting against fractions.

use multirees_rings::{BigInt, BigRational, Control, HybridInt, Integers, Rationals};
use num_traits::Signed;

use crate::error::check_length;
use crate::lattice::eliminate;
use crate::{LinalgError, Matrix};

impl Matrix<Integers> {
    /// A rational `x >= 0` with `self * x = target`, or `None` if there is none.
    /// The solution is a vertex of the set of all such `x`.
    ///
    /// # Errors
    /// If the target has the wrong length.
    pub fn nonnegative_solution(
        &self,
        target: &[BigInt],
    ) -> Result<Option<Vec<BigRational>>, LinalgError> {
        check_length(self.rows.len(), target.len())?;
        let n = self.columns;
        let equation = |(row, b): (&Vec<BigInt>, &BigInt)| {
            let signed = |a: &BigInt| HybridInt::from(if b.is_negative() { -a } else { a.clone() });
            row.iter().chain([b]).map(signed).collect()
        };
        let mut rows: Vec<Vec<HybridInt>> = self.rows.iter().zip(target).map(equation).collect();
        // Each row starts with an artificial basic variable; their sum is to reach zero.
        let mut basic: Vec<usize> = (n..n + rows.len()).collect();
        let column_sum = |j: usize| rows.iter().fold(HybridInt::ZERO, |sum, row| &sum + &row[j]);
        let mut cost: Vec<_> = (0..=n).map(column_sum).collect();
        let mut scale = HybridInt::ONE;
        while let Some(entering) = cost[..n].iter().position(|c| *c > HybridInt::ZERO) {
            let candidates = (0..rows.len()).filter(|&i| rows[i][entering] > HybridInt::ZERO);
            let Some(leaving) = candidates.min_by(|&i, &k| {
                let cross = |i: usize, k: usize| &rows[i][n] * &rows[k][entering];
                cross(i, k).cmp(&cross(k, i)).then(basic[i].cmp(&basic[k]))
            }) else {
                break;
            };
            let pivot = std::mem::take(&mut rows[leaving]);
            for row in rows.iter_mut().filter(|row| !row.is_empty()).chain([&mut cost]) {
                let factor = row[entering].clone();
                eliminate(row, &pivot[entering], &factor, &pivot, &scale);
            }
            (scale, basic[leaving]) = (pivot[entering].clone(), entering);
            rows[leaving] = pivot;
        }
        if !cost[n].is_zero() {
            return Ok(None);
        }
        let mut solution = vec![BigRational::default(); n];
        for (row, &variable) in rows.iter().zip(&basic).filter(|(_, variable)| **variable < n) {
            solution[variable] =
                Rationals.fraction(row[n].clone(), scale.clone()).unwrap_or_default();
        }
        Ok(Some(solution))
    }

    /// [`nonnegative_solution`](Self::nonnegative_solution) under a control.
    ///
    /// # Errors
    /// As `nonnegative_solution`, or if it is interrupted.
    pub fn nonnegative_solution_with(
        &self,
        target: &[BigInt],
        control: &Control,
    ) -> Result<Option<Vec<BigRational>>, LinalgError> {
        control.run(|| self.nonnegative_solution(target))?
    }
}
