//! Gröbner bases of submodules, and the elimination of components.

mod encoding;

pub(crate) use encoding::{Encoding, Vector};
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Grading, MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::error::Result;
use crate::planner::Planner;
use crate::steps::Steps;
use crate::variables::move_all;
use crate::{GroebnerBasis, GroebnerOptions};

/// The part of a basis that is wanted. Terms in the first so many components are the largest.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    All,
    AllEliminating(usize),
    /// Only the elements in which those components are zero.
    Without(usize),
}

/// The reduced basis of the combinations of `vectors` whose first `sizes[0]` entries vanish, as vectors
/// of the `sizes[1]` other ones. `weights` are those of the variables and then the components.
pub(crate) fn contraction<R: PrincipalIdealRing>(
    ambient: &PolyRing<R>,
    sizes: [usize; 2],
    vectors: &[Vec<Polynomial<R>>],
    weights: Option<&[u32]>,
    steps: &dyn Steps<R>,
) -> Result<Vec<Vec<Polynomial<R>>>> {
    let [eliminated, kept] = sizes;
    if kept == 0 {
        return Ok(Vec::new());
    }
    let (mut encoding, part) =
        (Encoding::new(ambient, eliminated + kept)?, Part::Without(eliminated));
    let planner = planner(&mut encoding, vectors, weights, part, steps.options())?;
    let forms = steps.run(&planner, &planner.settings())?;
    forms.iter().map(|f| Ok(encoding.decode(f)?.split_off(eliminated))).collect()
}

/// Gives the encoding its order, which goes by `weights` if any are given.
fn planner<R: PrincipalIdealRing>(
    encoding: &mut Encoding<R>,
    vectors: &[Vector<R>],
    weights: Option<&[u32]>,
    part: Part,
    options: &GroebnerOptions,
) -> Result<Planner<R>> {
    let (forms, all) = (encoding.encode_all(vectors)?, encoding.ring.variable_count());
    let weights = match weights {
        Some(weights) => Some(weights[..all].to_vec()),
        None => Grading::positive_weights(&encoding.ring, &forms),
    };
    let (first, dropped) = match part {
        Part::All => (0, 0),
        Part::AllEliminating(count) => (count, 0),
        Part::Without(count) => (count, count),
    };
    let order = encoding.order(weights.as_deref().unwrap_or(&vec![1; all]), first);
    encoding.ring = encoding.ring.with_order(order)?;
    let mut planner = Planner::new(&encoding.ring, move_all(&forms, &encoding.ring)?, options);
    (planner.weights, planner.components) = (weights, encoding.components());
    planner.eliminate = planner.components[..dropped].to_vec();
    Ok(planner)
}

/// The reduced Gröbner basis of a submodule of a free module over a polynomial ring.
///
/// Its order goes by degree first, in positive weights for which the generators are homogeneous if
/// there are any, then reverse lexicographically by the monomial, and last by the component.
///
/// # Errors
/// Every method that returns a result fails if a vector has the wrong length or another ring, if a
/// limit is exceeded, or if it is interrupted.
#[derive(Clone, Debug)]
pub struct ModuleBasis<R: Ring> {
    pub(crate) encoding: Encoding<R>,
    pub(crate) basis: GroebnerBasis<R>,
}

#[precompiled]
impl<R: PrincipalIdealRing> ModuleBasis<R> {
    /// The order goes by `weights`, those of the variables and then the components, if any are given.
    pub(crate) fn of(
        mut encoding: Encoding<R>,
        vectors: &[Vector<R>],
        weights: Option<&[u32]>,
        part: Part,
        options: &GroebnerOptions,
    ) -> Result<Self> {
        let planner = planner(&mut encoding, vectors, weights, part, options)?;
        let basis = GroebnerBasis::new(&encoding.ring, planner.basis()?.into());
        Ok(Self { encoding, basis })
    }

    /// The elements as polynomials, in a ring with one more variable for each component. A module of rank
    /// 1 needs none.
    pub fn linear_forms(&self) -> &GroebnerBasis<R> {
        &self.basis
    }

    /// The component of a monomial of the [linear forms](Self::linear_forms), and its other exponents.
    pub fn split<'a>(&self, monomial: &'a [u32]) -> (usize, &'a [u32]) {
        self.encoding.split(monomial)
    }

    /// The elements, by increasing leading term.
    pub fn vectors(&self) -> Result<Vec<Vec<Polynomial<R>>>> {
        self.basis.iter().map(|f| self.encoding.decode(f)).collect()
    }

    /// For each component, the ideal of the leading monomials in it.
    pub fn initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        self.encoding.by_component(self.basis.iter().filter_map(Polynomial::leading_monomial))
    }

    with_default! {
        /// The canonical representative of a vector modulo the submodule.
        normal_form normal_form_with(vector: &[Polynomial<R>]) -> Vec<Polynomial<R>>
    }

    /// [`normal_form`](Self::normal_form) under a control.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(
        &self,
        vector: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>> {
        let forms = self.basis.normal_forms_with(&[self.encoding.encode(vector)?], control)?;
        self.encoding.decode(&forms[0])
    }
}
