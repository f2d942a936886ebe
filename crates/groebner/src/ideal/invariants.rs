//! What needs leading monomials or ranks only, and so no lifting of coefficients.

use multirees_poly::{Grading, MonomialIdeal, Polynomial};
use multirees_rings::{BigInt, Field};

use crate::f4::Goal;
use crate::planner::Request;
use crate::variables::{move_all, working_order};
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

impl<K: Field> Ideal<K> {
    with_default_options! {
        /// The ideal of the leading monomials of the [preimage](Self::lift), in the ring's order.
        initial_ideal initial_ideal_with() -> MonomialIdeal
    }

    /// [`initial_ideal`](Self::initial_ideal) with options.
    pub fn initial_ideal_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<MonomialIdeal, GroebnerError> {
        if let Some(leads) =
            self.cached(options).map(|basis| basis.initial_ideal()).or_else(|| self.as_monomial())
        {
            return Ok(leads);
        }
        let mut request = self.request(options);
        request.goal = Goal::LeadingMonomials;
        Ok(request.solve()?.leads)
    }

    /// The initial ideal in whichever order is cheapest.
    fn any_initial_ideal(&self, options: &GroebnerOptions) -> Result<MonomialIdeal, GroebnerError> {
        match self.cached(options) {
            Some(basis) => Ok(basis.initial_ideal()),
            None => self.in_working_order()?.initial_ideal_with(options),
        }
    }

    with_default_options! {
        /// The Krull dimension of the ring modulo the ideal, or `None` for the unit ideal.
        dimension dimension_with() -> Option<usize>
    }

    /// [`dimension`](Self::dimension) with options.
    pub fn dimension_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Option<usize>, GroebnerError> {
        Ok(self.any_initial_ideal(options)?.dimension_with(&options.control)?)
    }

    with_default_options! {
        /// The dimension of the ring modulo the ideal as a vector space, or `None` if it is
        /// infinite. It counts all zeros, with multiplicity.
        colength colength_with() -> Option<BigInt>
    }

    /// [`colength`](Self::colength) with options.
    pub fn colength_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Option<BigInt>, GroebnerError> {
        Ok(self.any_initial_ideal(options)?.colength_with(&options.control)?)
    }

    with_default_options! {
        /// A minimal generating set chosen from the generators, preferring earlier ones. F4 finds
        /// it, whatever the strategy.
        ///
        /// Fails with [`GroebnerError::NotGraded`] unless the generators and the ring's relations
        /// are homogeneous for some positive weights.
        minimal_generators minimal_generators_with() -> Vec<Polynomial<K>>
    }

    /// [`minimal_generators`](Self::minimal_generators) with options.
    pub fn minimal_generators_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let inputs = self.preimage_generators();
        let weights =
            Grading::positive_weights(self.ambient(), &inputs).ok_or(GroebnerError::NotGraded)?;
        let ring = self.ambient().with_order(working_order(self.ambient()))?;
        let mut request = Request::new(&ring, move_all(&inputs, &ring)?, options);
        request.weights = Some(weights);
        request.goal = Goal::MinimalGenerators { relations: self.ring.relations().len() };
        let needed = request.run(&request.job())?.needed;
        Ok(needed.into_iter().map(|position| inputs[position].clone()).collect())
    }

    with_default_options! {
        /// Generators that depend on the ideal alone: a minimal subset of its reduced basis if the
        /// ideal is homogeneous for some positive weights. Otherwise the whole basis, without the
        /// elements that are zero in the ring.
        trim trim_with() -> Vec<Polynomial<K>>
    }

    /// [`trim`](Self::trim) with options.
    pub fn trim_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let basis = self.groebner_basis_with(options)?;
        match self.ring.ideal(&basis)?.minimal_generators_with(options) {
            Err(GroebnerError::NotGraded) => {
                let relations = self.ring.zero_ideal().groebner_basis_with(options)?;
                let forms = relations.normal_forms_with(&basis, &options.control)?;
                Ok(forms.into_iter().filter(|f| !f.is_zero()).collect())
            }
            minimal => minimal,
        }
    }
}
