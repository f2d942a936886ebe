//! First syzygies.
//!
//! With variables e and uᵢ as the basis of a free module, the combinations of the fᵢ e + uᵢ in
//! which e cancels are the syzygies. So they are the linear part of an elimination ideal.

use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialOrder, PolyError, PolyMatrix, PolyRing, Polynomial};
use multirees_rings::PrincipalIdealRing;

use super::graded::Graded;
use crate::planner::Planner;
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

/// The matrix of syzygies is dense, and so is that of the order they are found in.
const MOST_ENTRIES: usize = 1 << 24;

fn check_size(rows: usize, columns: usize) -> Result<(), GroebnerError> {
    if rows.saturating_mul(columns) > MOST_ENTRIES {
        return Err(GroebnerError::TooLarge("the matrix of syzygies"));
    }
    Ok(())
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default_options! {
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
        options: &GroebnerOptions,
    ) -> Result<Vec<Vec<Polynomial<R>>>, GroebnerError> {
        let graded = Graded::new(self.ambient(), &self.preimage_generators())?;
        let (n, count) = (graded.ring.variable_count(), self.generators.len());
        check_size(count, count + n)?;
        let tags = graded.ring.fresh_names((0..=count).map(|i| format!("u{i}")));
        let ring = PolyRing::new(
            graded.ring.coefficient_ring().clone(),
            graded.ring.names().iter().chain(&tags),
        )?;
        // The last tag is e. Later tags are larger, whatever the monomial beside them.
        let by_tag =
            (n..=n + count).rev().map(|tag| (0..=n + count).map(move |i| i64::from(i == tag)));
        let ring = ring.with_order(MonomialOrder::refined(by_tag, MonomialOrder::grevlex()))?;
        let (variables, e) = (ring.variables(), n + count);

        let grading = Grading::weighted(graded.weights.iter().map(|&weight| weight.into()));
        let (mut weights, mut rows) = (graded.weights.clone(), Vec::new());
        for (f, u) in self.generators.iter().zip(&variables[n..]) {
            let form = graded.form(f)?;
            let degree = grading.degree(&form)?.map_or(0, |degree| degree[0]);
            weights.push(degree.try_into().or(Err(PolyError::DegreeOverflow))?);
            rows.push(form.to_ring(&ring)? * &variables[e] + u);
        }
        weights.push(0);
        for relation in graded.forms(&self.ring.zero_ideal(), options)? {
            rows.push(relation.to_ring(&ring)? * &variables[e]);
        }
        let mut planner = Planner::new(&ring, rows, options);
        planner.weights = Some(weights);
        let mut settings = planner.settings();
        settings.eliminate = vec![e];
        settings.linear_in = (n..=e).collect();
        let split = |row: &Polynomial<R>| {
            let entries = (n..e).map(|tag| row.derivative(tag)).collect::<Result<Vec<_>, _>>()?;
            graded.restore(&entries, self.ambient())
        };
        let syzygies = planner.run(&settings)?.polynomials;
        check_size(syzygies.len(), count)?;
        syzygies.iter().map(split).collect()
    }
}
