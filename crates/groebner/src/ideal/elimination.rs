//! Elimination, and what it gives: intersections, preimages and kernels.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial, RingMap};
use multirees_rings::PrincipalIdealRing;

use super::graded::Graded;
use super::operation::Operation;
use crate::binomial::is_lattice_ideal;
use crate::options::runs_f4;
use crate::planner::Planner;
use crate::steps::Steps;
use crate::system::lead_ideal;
use crate::variables::{adjoin, eliminating, has_fast_order, move_all};
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

fn is_grevlex<R: PrincipalIdealRing>(ring: &PolyRing<R>) -> bool {
    *ring.order() == MonomialOrder::grevlex()
}

/// The reduced basis, in the ring's working order, of the part of an ideal that avoids the variables `eliminate`.
pub(super) fn contraction<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    generators: &[Polynomial<R>],
    eliminate: &[usize],
    weights: Option<Vec<u32>>,
    options: &GroebnerOptions,
) -> Result<Vec<Polynomial<R>>, GroebnerError> {
    let ring = eliminating(ring, eliminate)?;
    let mut planner = Planner::new(&ring, move_all(generators, &ring)?, options);
    planner.eliminate = eliminate.to_vec();
    planner.weights = weights;
    planner.basis()
}

/// What remains of t I + (1 - t) J without t, which is homogeneous for deg t = 0.
fn intersect_by_elimination<R: PrincipalIdealRing>(
    graded: &Graded<R>,
    ideals: [&Ideal<R>; 2],
    options: &GroebnerOptions,
) -> Result<Vec<Polynomial<R>>, GroebnerError> {
    let (ring, last) = (adjoin(&graded.ring, "t")?, graded.ring.variable_count());
    let (t, mut generators) = (ring.variable(&ring.names()[last])?, Vec::new());
    for (ideal, factor) in ideals.into_iter().zip([t.clone(), 1 - t]) {
        generators.extend(
            move_all(&graded.forms(ideal, options)?, &ring)?.into_iter().map(|f| f * &factor),
        );
    }
    contraction(&ring, &generators, &[last], Some([&graded.weights[..], &[0]].concat()), options)
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// The elements that avoid the named variables, as an ideal of the polynomial ring in the
        /// others. In a quotient ring it starts from the [preimage](Self::lift).
        ///
        /// Fails if a name is not a variable.
        ///
        /// ```
        /// use multirees_groebner::AffineRing;
        /// use multirees_poly::PolyRing;
        /// use multirees_rings::Rationals;
        ///
        /// let r = PolyRing::new(Rationals, ["t", "x", "y"])?;
        /// let cusp = r.parse_ideal("x - t^2, y - t^3")?.eliminate(&["t"])?;
        /// assert_eq!(format!("{cusp:?}"), "ideal(x^3 - y^2) of QQ[x,y]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        eliminate eliminate_with(variables: &[impl AsRef<str>]) -> Self
    }

    /// [`eliminate`](Self::eliminate) with options.
    pub fn eliminate_with(
        &self,
        variables: &[impl AsRef<str>],
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        let ambient = self.ambient();
        let indices = variables
            .iter()
            .map(|name| ambient.index_of(name.as_ref()))
            .collect::<Result<Vec<_>, _>>()?;
        self.eliminate_indices(&indices, options)
    }

    #[precompiled]
    #[interruptible]
    fn eliminate_indices(
        &self,
        indices: &[usize],
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        let ambient = self.ambient();
        let generators = self.preimage_generators();
        let basis = contraction(ambient, &generators, indices, None, options)?;
        let ring = ambient.without_variables(indices)?.to_quotient();
        Ok(Self::from_basis(ring, &basis, has_fast_order(ambient), options)?
            .lattice_if(self.is_lattice() || is_lattice_ideal(ambient, &generators)))
    }

    with_default! {
        /// The intersection.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// # use multirees_groebner::*;
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// let points = r.parse_ideal("x, y")?.intersection(&r.parse_ideal("x - 1, y")?)?;
        /// assert_eq!(points.groebner_basis()?.to_string(), "[y, x^2 - x]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        intersection intersection_with(other: &Self) -> Self
    }

    /// [`intersection`](Self::intersection) with options.
    #[precompiled]
    #[interruptible]
    pub fn intersection_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        self.ring.check_same(&other.ring)?;
        Operation::Intersection.apply([self, other], options)
    }

    pub(super) fn intersection_by_steps(
        &self,
        other: &Self,
        steps: &dyn Steps<R>,
    ) -> Result<Self, GroebnerError> {
        let options = steps.options();
        if let (Some(a), Some(b)) = (self.as_monomial(), other.as_monomial()) {
            return self.with_monomials(&a.intersection(&b)?);
        }
        let graded = Graded::new(
            self.ambient(),
            &[self.preimage_generators(), other.preimage_generators()].concat(),
        )?;
        let (basis, is_in_order) = if runs_f4(options) {
            let twice = graded.forms(other, steps)?.into_iter().map(|f| vec![f.clone(), f]);
            let basis = graded.cancel(twice.collect(), &[0], self, steps)?.concat();
            (basis, graded.weights.iter().all(|&weight| weight == 1))
        } else {
            (intersect_by_elimination(&graded, [self, other], options)?, false)
        };
        match graded.homogenizer {
            None => Self::from_basis(
                self.ring.clone(),
                &basis,
                is_in_order && is_grevlex(self.ambient()),
                options,
            ),
            Some(_) => self.ring.ideal(graded.restore(&basis, self.ambient())?),
        }
    }

    with_default! {
        /// The polynomials that `map` sends into this ideal, which lives in its target or in a
        /// quotient of it.
        preimage preimage_with(map: &RingMap<R>) -> Self
    }

    /// [`preimage`](Self::preimage) with options.
    #[precompiled]
    #[interruptible]
    pub fn preimage_with(
        &self,
        map: &RingMap<R>,
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        let (source, target) = (map.source(), map.target());
        target.check_same(self.ambient())?;
        let names = source.fresh_names(target.names());
        let graph =
            PolyRing::new(source.coefficient_ring().clone(), names.iter().chain(source.names()))?;
        let eliminated: Vec<_> = (0..names.len()).collect();
        let embed = |f: &Polynomial<R>| f.rename(&graph, &eliminated);
        let rules = source.names().iter().zip(map.images());
        let generators: Result<Vec<_>, PolyError> = rules
            .map(|(y, image)| Ok(graph.variable(y)? - embed(image)?))
            .chain(self.preimage_generators().iter().map(embed))
            .collect();
        let generators = generators?;
        let basis = contraction(&graph, &generators, &eliminated, None, options)?;
        Ok(Self::from_basis(source.to_quotient(), &basis, is_grevlex(source), options)?
            .lattice_if(is_lattice_ideal(&graph, &generators)))
    }

    /// The preimage as a monomial ideal, if its generators are monomials up to units.
    pub(super) fn as_monomial(&self) -> Option<MonomialIdeal> {
        let generators = self.preimage_generators();
        generators
            .iter()
            .all(|f| matches!(f.coefficients(), [c] if self.ambient().coefficient_ring().inverse(c).is_some()))
            .then(|| lead_ideal(self.ambient(), &generators))
    }

    pub(super) fn with_monomials(&self, ideal: &MonomialIdeal) -> Result<Self, GroebnerError> {
        let monomials = ideal.generators().iter().map(|m| self.ambient().monomial(m));
        self.ring.ideal(monomials.collect::<Result<Vec<_>, _>>()?)
    }
}

/// The kernel of a ring map. For a map to a quotient ring, take the
/// [preimage](Ideal::preimage) of its zero ideal.
///
/// ```
/// use multirees_poly::{PolyRing, RingMap};
/// use multirees_rings::Rationals;
///
/// let (source, target) = (PolyRing::new(Rationals, ["a", "b", "c"])?, PolyRing::new(Rationals, ["s", "t"])?);
/// let veronese = RingMap::new(&source, &target, target.parse_list("s^2, s*t, t^2")?)?;
/// assert_eq!(multirees_groebner::kernel(&veronese)?.to_string(), "ideal(b^2 - a*c)");
/// # Ok::<(), multirees_groebner::GroebnerError>(())
/// ```
///
/// # Errors
/// As every operation on an [`Ideal`].
pub fn kernel<R: PrincipalIdealRing>(map: &RingMap<R>) -> Result<Ideal<R>, GroebnerError> {
    kernel_with(map, &GroebnerOptions::default())
}

/// [`kernel`] with options.
///
/// # Errors
/// As every operation on an [`Ideal`].
#[precompiled]
#[interruptible]
pub fn kernel_with<R: PrincipalIdealRing>(
    map: &RingMap<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, GroebnerError> {
    map.target().zero_ideal().preimage_with(map, options)
}
