//! Depth, Betti numbers and regularity of Rees algebras, their fibres and associated graded rings.

use multirees_groebner::{GroebnerError, Ideal};
use multirees_macros::with_default;
use multirees_poly::{Grading, Polynomial};
use multirees_resolution::{BettiTable, GradedModule, depth_with, is_cohen_macaulay_with};
use multirees_rings::{Control, Field};

use crate::{GradedAlgebra, MultiRees, ReesError};

fn weights<K: Field>(ideal: &Ideal<K>) -> Result<Vec<i64>, GroebnerError> {
    let lifted = ideal.lift();
    if lifted.generators().iter().all(Polynomial::is_homogeneous) {
        return Ok(vec![1; ideal.ambient().variable_count()]);
    }
    let weights = Grading::positive_weights(ideal.ambient(), lifted.generators());
    Ok(weights.ok_or(GroebnerError::NotGraded)?.into_iter().map(i64::from).collect())
}

macro_rules! homological_invariants {
    ($($Algebra:ident),*) => {$(
        impl<K: Field> $Algebra<K> {
            with_default! {
                /// The depth at the ideal of all variables; `None` for the zero ring.
                ///
                /// # Errors
                /// If no positive weights make the equations homogeneous, or a limit is exceeded.
                depth depth_with() -> Option<usize>
            }

            /// [`depth`](Self::depth) under a control.
            ///
            /// # Errors
            /// As `depth`, or if it is interrupted.
            pub fn depth_with(&self, control: &Control) -> Result<Option<usize>, ReesError> {
                Ok(depth_with(&self.ideal, control)?)
            }

            with_default! {
                /// Whether the depth is the dimension.
                ///
                /// # Errors
                /// If no positive weights make the equations homogeneous, or a limit is exceeded.
                is_cohen_macaulay is_cohen_macaulay_with() -> bool
            }

            /// [`is_cohen_macaulay`](Self::is_cohen_macaulay) under a control.
            ///
            /// # Errors
            /// As `is_cohen_macaulay`, or if it is interrupted.
            pub fn is_cohen_macaulay_with(&self, control: &Control) -> Result<bool, ReesError> {
                Ok(is_cohen_macaulay_with(&self.ideal, control)?)
            }

            with_default! {
                /// The Betti numbers over the polynomial ring in all variables. Each variable has degree 1 if the
                /// equations are homogeneous, and otherwise a positive weight that makes them so.
                ///
                /// # Errors
                /// If no positive weights make the equations homogeneous, or a limit is exceeded.
                betti_table betti_table_with() -> BettiTable
            }

            /// [`betti_table`](Self::betti_table) under a control.
            ///
            /// # Errors
            /// As `betti_table`, or if it is interrupted.
            pub fn betti_table_with(&self, control: &Control) -> Result<BettiTable, ReesError> {
                let grading = Grading::weighted(weights(&self.ideal)?);
                Ok(GradedModule::quotient(&self.ideal, &grading)?.betti_table_with(control)?)
            }

            with_default! {
                /// The Castelnuovo-Mumford regularity in the grading by the T's, in which the base ring has degree 0.
                /// It bounds every reduction number. `None` for the zero ring.
                ///
                /// # Errors
                /// If no positive weights make the equations homogeneous, or a limit is exceeded.
                regularity regularity_with() -> Option<i64>
            }

            /// [`regularity`](Self::regularity) under a control.
            ///
            /// # Errors
            /// As `regularity`, or if it is interrupted.
            pub fn regularity_with(&self, control: &Control) -> Result<Option<i64>, ReesError> {
                let in_ts = self.grading();
                let degrees = weights(&self.ideal)?.into_iter().zip(in_ts.degrees());
                let grading = Grading::new(Vec::from_iter(
                    degrees.map(|(weight, in_ts)| vec![weight, in_ts.iter().sum()]),
                ))?;
                let betti = GradedModule::quotient(&self.ideal, &grading)?.betti_table_with(control)?;
                Ok(betti.iter().map(|(position, degree, _)| degree[1] - position as i64).max())
            }
        }
    )*};
}

homological_invariants!(GradedAlgebra, MultiRees);
