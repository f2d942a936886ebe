//! First syzygies, and the quotients and intersections that are read off them.
//!
//! The combinations of the vectors (fᵢ, eᵢ) whose first entry cancels are the syzygies. With (f, 1) and
//! the (g, 0) for g in I they are I : f, and with (f, f) for f in J in place of the first, I ∩ J.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Grading, PolyError, PolyMatrix, Polynomial};
use multirees_rings::PrincipalIdealRing;

use super::graded::Graded;
use crate::module_basis::contraction;
use crate::steps::Steps;
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

/// The matrix of syzygies is dense.
const MOST_ENTRIES: usize = 1 << 24;

fn check_size(rows: usize, columns: usize) -> Result<(), GroebnerError> {
    if rows.saturating_mul(columns) > MOST_ENTRIES {
        return Err(GroebnerError::TooLarge("the matrix of syzygies"));
    }
    Ok(())
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// A matrix whose rows generate the module of all (a₁, ..., aₖ) for which the sum of the
        /// aᵢ fᵢ over the generators is zero in the ring. The rows need not be minimal. F4 finds
        /// them, whatever the strategy.
        ///
        /// ```
        /// use multirees_groebner::AffineRing;
        /// use multirees_poly::PolyRing;
        /// use multirees_rings::Integers;
        ///
        /// let r = PolyRing::new(Integers, ["x", "y"])?;
        /// assert_eq!(r.parse_ideal("4*x, 6*y")?.syzygies()?.to_string(), "[[-3*y, 2*x]]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        syzygies syzygies_with() -> PolyMatrix<R>
    }

    /// [`syzygies`](Self::syzygies) with options.
    #[precompiled]
    #[interruptible]
    pub fn syzygies_with(&self, options: &GroebnerOptions) -> Result<PolyMatrix<R>, GroebnerError> {
        let (count, entries) = (self.generators.len(), self.syzygy_rows(options)?.concat());
        let entries = self
            .ring
            .zero_ideal()
            .groebner_basis_with(options)?
            .normal_forms_with(&entries, &options.control)?;
        let rows = entries.chunks(count.max(1)).filter(|row| !row.iter().all(Polynomial::is_zero));
        Ok(PolyMatrix::with_columns(self.ambient(), count, rows)?)
    }

    /// Generators of the preimage of the syzygy module in the ambient ring.
    pub(super) fn syzygy_rows(
        &self,
        steps: &dyn Steps<R>,
    ) -> Result<Vec<Vec<Polynomial<R>>>, GroebnerError> {
        let graded = Graded::new(self.ambient(), &self.preimage_generators())?;
        let (count, zero) = (self.generators.len(), graded.ring.zero());
        check_size(count, count)?;
        let (mut degrees, mut vectors) = (Vec::new(), Vec::new());
        for (i, f) in self.generators.iter().enumerate() {
            let mut vector = vec![zero.clone(); count + 1];
            (vector[0], vector[i + 1]) = (graded.form(f)?, graded.ring.one());
            degrees.push(graded.degree(&vector[0])?);
            vectors.push(vector);
        }
        let syzygies = graded.cancel(vectors, &degrees, &self.ring.zero_ideal(), steps)?;
        check_size(syzygies.len(), count)?;
        syzygies.iter().map(|row| graded.restore(row, self.ambient())).collect()
    }
}

impl<R: PrincipalIdealRing> Graded<R> {
    fn degree(&self, form: &Polynomial<R>) -> Result<u32, GroebnerError> {
        let grading = Grading::weighted(self.weights.iter().map(|&weight| weight.into()));
        let degree = grading.degree(form)?.map_or(0, |degree| degree[0]);
        Ok(degree.try_into().or(Err(PolyError::DegreeOverflow))?)
    }

    /// The other entries of the combinations of `vectors` whose first one lies in `ideal`. `degrees` are
    /// those of their components.
    pub(super) fn cancel(
        &self,
        mut vectors: Vec<Vec<Polynomial<R>>>,
        degrees: &[u32],
        ideal: &Ideal<R>,
        steps: &dyn Steps<R>,
    ) -> Result<Vec<Vec<Polynomial<R>>>, GroebnerError> {
        for form in self.forms(ideal, steps)? {
            vectors.push([vec![form], vec![self.ring.zero(); degrees.len()]].concat());
        }
        // A component needs a positive weight.
        let mut weights = [&self.weights[..], &[1]].concat();
        for degree in degrees {
            weights.push(degree.checked_add(1).ok_or(PolyError::DegreeOverflow)?);
        }
        contraction(&self.ring, [1, degrees.len()], &vectors, Some(&weights), steps)
    }
}
