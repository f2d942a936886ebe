//! What needs leading monomials only, and so no lifting of coefficients.

use multirees_f4::Goal;
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::MonomialIdeal;
use multirees_rings::{BigInt, Field};

use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

#[precompiled]
impl<K: Field> Ideal<K> {
    with_default! {
        /// The ideal of the leading monomials of the [preimage](Self::lift), in the ring's order.
        initial_ideal initial_ideal_with() -> MonomialIdeal
    }

    /// [`initial_ideal`](Self::initial_ideal) with options.
    #[precompiled]
    #[interruptible]
    pub fn initial_ideal_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<MonomialIdeal, GroebnerError> {
        if let Some(leads) = self.known.leads.get(options).or_else(|| self.as_monomial()) {
            return Ok(leads);
        }
        let leads = match self.known.basis.get(options) {
            Some(basis) => basis.initial_ideal(),
            None => {
                let mut planner = self.planner(options);
                planner.goal = Goal::LeadingMonomials;
                planner.solve()?.leads
            }
        };
        Ok(self.known.leads.set(leads, options))
    }

    /// The initial ideal in whichever order is cheapest.
    fn any_initial_ideal(&self, options: &GroebnerOptions) -> Result<MonomialIdeal, GroebnerError> {
        if let Some(leads) = self.known.cheapest_leads.get(options) {
            return Ok(leads);
        }
        if self.known.basis.get(options).is_some() || self.known.leads.get(options).is_some() {
            return self.initial_ideal_with(options);
        }
        Ok(self
            .known
            .cheapest_leads
            .set(self.in_working_order()?.initial_ideal_with(options)?, options))
    }

    with_default! {
        /// The Krull dimension of the ring modulo the ideal, or `None` for the unit ideal.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// # use multirees_groebner::*;
        /// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
        /// assert_eq!(r.parse_ideal("x*y, x*z")?.dimension()?, Some(2));
        /// assert_eq!(r.parse_ideal("x, x - 1")?.dimension()?, None);
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        dimension dimension_with() -> Option<usize>
    }

    /// [`dimension`](Self::dimension) with options.
    #[precompiled]
    #[interruptible]
    pub fn dimension_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Option<usize>, GroebnerError> {
        Ok(self.any_initial_ideal(options)?.dimension_with(&options.control)?)
    }

    with_default! {
        /// The dimension of the ring modulo the ideal as a vector space, or `None` if it is
        /// infinite. It counts all zeros, with multiplicity.
        colength colength_with() -> Option<BigInt>
    }

    /// [`colength`](Self::colength) with options.
    #[precompiled]
    #[interruptible]
    pub fn colength_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Option<BigInt>, GroebnerError> {
        Ok(self.any_initial_ideal(options)?.colength_with(&options.control)?)
    }

    with_default! {
        /// Whether no curve of zeros passes through the origin, which need not be a zero itself.
        is_isolated_at_origin is_isolated_at_origin_with() -> bool
    }

    /// [`is_isolated_at_origin`](Self::is_isolated_at_origin) with options.
    #[precompiled]
    #[interruptible]
    pub fn is_isolated_at_origin_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<bool, GroebnerError> {
        let ideal = self.lift();
        if ideal.colength_with(options)?.is_some() {
            return Ok(true);
        }
        // A curve leaves the origin where some variable is nonzero.
        for name in ideal.ambient().names() {
            let variable = ideal.ambient().variable(name)?;
            let away = ideal.saturation_with(&ideal.ring().ideal([variable])?, options)?;
            if away.generators().iter().all(|f| f.lowest_degree() != Some(0)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
