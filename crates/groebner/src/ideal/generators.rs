//! Small generating sets.

use multirees_f4::Goal;
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Grading, Polynomial};
use multirees_rings::{Field, PrincipalIdealRing};

use crate::planner::Planner;
use crate::variables::{has_fast_order, move_all, working_order};
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

impl<K: Field> Ideal<K> {
    with_default! {
        /// A minimal generating set chosen from the generators, preferring earlier ones. It is the
        /// same for every strategy.
        ///
        /// Fails with [`GroebnerError::NotGraded`] unless the generators and the ring's relations
        /// are homogeneous for some positive weights.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// # use multirees_groebner::*;
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// assert_eq!(r.parse_ideal("x^2, y^2, x^2 + y^2, x^3")?.minimal_generators()?.len(), 2);
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        minimal_generators minimal_generators_with() -> Vec<Polynomial<K>>
    }

    /// [`minimal_generators`](Self::minimal_generators) with options.
    pub fn minimal_generators_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        self.irredundant_generators_with(options)
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// The generators of a homogeneous ideal, without those that lie in the ideal of the ones before them
        /// by degree. Over a field they are the [minimal generators](Self::minimal_generators).
        irredundant_generators irredundant_generators_with() -> Vec<Polynomial<R>>
    }

    /// [`irredundant_generators`](Self::irredundant_generators) with options.
    #[precompiled]
    #[interruptible]
    pub fn irredundant_generators_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        self.needed_generators(false, options)
    }

    fn needed_generators(
        &self,
        is_basis: bool,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        let inputs = self.preimage_generators();
        let weights =
            Grading::positive_weights(self.ambient(), &inputs).ok_or(GroebnerError::NotGraded)?;
        let ring = self.ambient().with_order(working_order(self.ambient()))?;
        let mut planner = Planner::new(&ring, move_all(&inputs, &ring)?, options);
        planner.weights = Some(weights);
        planner.is_lattice = self.is_lattice();
        planner.goal = Goal::MinimalGenerators { relations: self.ring.relations().len() };
        let mut settings = planner.settings();
        settings.holds_basis = is_basis && has_fast_order(self.ambient());
        let needed = planner.run(&settings)?.needed;
        Ok(needed.into_iter().map(|position| inputs[position].clone()).collect())
    }

    with_default! {
        /// Generators that depend on the ideal alone: if it is homogeneous for some positive
        /// weights, a subset of its reduced basis from which none can be left out. Over a field or
        /// a local ring such as Z/pᵐ that is a set of the least size. Otherwise the whole basis,
        /// without the elements that are zero in the ring.
        trim trim_with() -> Vec<Polynomial<R>>
    }

    /// [`trim`](Self::trim) with options.
    #[precompiled]
    #[interruptible]
    pub fn trim_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        let basis = self.groebner_basis_with(options)?;
        match self
            .ring
            .ideal(&basis)?
            .lattice_if(self.is_lattice())
            .needed_generators(true, options)
        {
            Err(GroebnerError::NotGraded) => {
                let relations = self.ring.zero_ideal().groebner_basis_with(options)?;
                let forms = relations.normal_forms_with(&basis, &options.control)?;
                Ok(forms.into_iter().filter(|f| !f.is_zero()).collect())
            }
            minimal => minimal,
        }
    }
}
