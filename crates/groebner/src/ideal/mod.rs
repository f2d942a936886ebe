//! Ideals and their cached bases.

mod affine_ring;
mod arithmetic;
mod colon;
mod elimination;
mod exceptional;
mod expression;
pub(crate) mod families;
mod generators;
mod graded;
mod homogenization;
mod invariants;
mod knowledge;
mod lattice;
mod lifted;
mod memo;
mod operation;
mod operators;
mod syzygies;

pub use affine_ring::AffineRing;
pub use elimination::{kernel, kernel_with};

use std::fmt;
use std::sync::Arc;

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, PrimeField, PrincipalIdealRing, Ring, Specialization};

use self::knowledge::Knowledge;
use crate::planner::Planner;
use crate::specialization::FiniteMap;
use crate::variables::{has_fast_order, move_all, working_order};
use crate::{GroebnerBasis, GroebnerError, GroebnerOptions, QuotientRing};

/// An ideal of a polynomial ring or of a quotient, made by [`AffineRing::ideal`].
///
/// It keeps its generators as they were given and remembers its basis and leading monomials. Clones
/// share what they learn, and a [sum](Self::sum) starts from the basis of a summand.
///
/// # Errors
/// Every operation fails with a [`GroebnerError`] if its operands belong to different rings, an
/// exponent or a matrix exceeds its limit, or it is interrupted. Other causes are listed with the
/// operation.
#[derive(Clone)]
pub struct Ideal<R: Ring> {
    ring: QuotientRing<R>,
    generators: Arc<[Polynomial<R>]>,
    known: Arc<Knowledge<R>>,
    memo: Arc<memo::Memo>,
}

#[precompiled]
impl<R: Ring> Ideal<R> {
    pub(crate) fn from_parts(ring: QuotientRing<R>, generators: Arc<[Polynomial<R>]>) -> Self {
        Self { ring, generators, known: Knowledge::none().into(), memo: Arc::default() }
    }

    /// The ring that the ideal lives in.
    pub fn ring(&self) -> &QuotientRing<R> {
        &self.ring
    }

    /// The polynomial ring that its generators are written in.
    pub fn ambient(&self) -> &PolyRing<R> {
        self.ring.ambient()
    }

    /// The generators as they were given, zero and repeated ones too.
    pub fn generators(&self) -> &[Polynomial<R>] {
        &self.generators
    }

    /// The ideal of the ambient ring that the ring's relations and the generators generate.
    #[must_use]
    #[precompiled]
    pub fn lift(&self) -> Self {
        let (ring, generators) = (self.ambient().to_quotient(), self.preimage_generators().into());
        Self { ring, generators, known: self.known.clone(), memo: Arc::default() }
    }

    pub(crate) fn preimage_generators(&self) -> Vec<Polynomial<R>> {
        self.ring
            .relations()
            .iter()
            .chain(&*self.generators)
            .filter(|f| !f.is_zero())
            .cloned()
            .collect()
    }

    /// The same ideal in another monomial order. Fails if the order does not suit the variables.
    #[precompiled]
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, GroebnerError> {
        if order == *self.ambient().order() {
            return Ok(self.clone());
        }
        let ring = self.ring.with_order(order)?;
        Ok(ring.ideal(move_all(&self.generators, ring.ambient())?)?.lattice_if(self.is_lattice()))
    }

    /// The ideal that looks at the origin as this one does at `point`, in the ring moved likewise.
    /// Fails if there is not one coordinate for each variable.
    #[precompiled]
    pub fn translate(&self, point: &[R::Element]) -> Result<Self, GroebnerError> {
        let moved = |list: &[Polynomial<R>]| {
            list.iter().map(|f| f.translate(point)).collect::<Result<Vec<_>, _>>()
        };
        self.ambient().zero().translate(point)?;
        self.ambient().modulo(moved(self.ring.relations())?)?.ideal(moved(&self.generators)?)
    }

    /// [`translate`](Self::translate) under a control.
    pub fn translate_with(
        &self,
        point: &[R::Element],
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        control.run(|| self.translate(point))?
    }

    /// The image of the ideal and its ring over a prime field, or `None` if a coefficient has a
    /// zero or a pole there.
    #[precompiled]
    pub fn specialize(&self, map: &Specialization<R::Element>) -> Option<Ideal<PrimeField>> {
        let (ambient, relations) = map.image(self.ambient(), self.ring.relations())?;
        let generators: Option<Vec<_>> =
            self.generators.iter().map(|f| f.specialize(map, &ambient)).collect();
        ambient.modulo(relations).ok()?.ideal(generators?).ok()
    }

    /// The ideal of `ring` whose preimage has this basis, which is reduced for the ring's order
    /// if `is_reduced`.
    fn from_basis(
        ring: QuotientRing<R>,
        basis: &[Polynomial<R>],
        is_reduced: bool,
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        let ideal = ring.ideal(move_all(basis, ring.ambient())?)?;
        if is_reduced {
            ideal
                .known
                .basis
                .set(GroebnerBasis::new(ideal.ambient(), ideal.generators.clone()), options);
        }
        Ok(ideal)
    }

    fn in_working_order(&self) -> Result<Self, GroebnerError> {
        self.with_order(working_order(self.ambient()))
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// The reduced Gröbner basis in the ring's order. In a quotient ring it is that of the
        /// [preimage](Self::lift).
        ///
        /// The default is randomised: see [the crate's page](crate#exact-and-randomised).
        ///
        /// ```
        /// use multirees_groebner::AffineRing;
        /// use multirees_poly::{MonomialOrder, PolyRing};
        /// use multirees_rings::Rationals;
        ///
        /// let r = PolyRing::new(Rationals, ["x", "y"])?.with_order(MonomialOrder::lex())?;
        /// let basis = r.parse_ideal("x^2 + y^2 - 1, 2*x - y")?.groebner_basis()?;
        /// assert_eq!(basis.to_string(), "[y^2 - 4/5, x - 1/2*y]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        groebner_basis groebner_basis_with() -> GroebnerBasis<R>
    }

    /// [`groebner_basis`](Self::groebner_basis) with options. A strategy other than the automatic
    /// one always runs, whatever is cached.
    #[precompiled]
    #[interruptible]
    pub fn groebner_basis_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<GroebnerBasis<R>, GroebnerError> {
        self.cached_basis(options, Planner::basis)
    }

    /// The basis that is known, or else the one that `solve` finds.
    pub(crate) fn cached_basis(
        &self,
        options: &GroebnerOptions,
        solve: impl FnOnce(Planner<R>) -> Result<Vec<Polynomial<R>>, GroebnerError>,
    ) -> Result<GroebnerBasis<R>, GroebnerError> {
        if let Some(basis) = self.known.basis.get(options) {
            return Ok(basis);
        }
        let basis = GroebnerBasis::new(self.ambient(), solve(self.planner(options))?.into());
        Ok(self.known.basis.set(basis, options))
    }

    fn planner(&self, options: &GroebnerOptions) -> Planner<R> {
        // A change of order would get nothing from a basis in the slow one.
        let Some(partial) =
            self.known.partial.get(options).filter(|_| has_fast_order(self.ambient()))
        else {
            let mut planner = Planner::new(self.ambient(), self.preimage_generators(), options);
            planner.is_lattice = self.is_lattice();
            return planner;
        };
        let mut planner =
            Planner::new(self.ambient(), [&partial.basis[..], &partial.rest].concat(), options);
        planner.known = partial.basis.len();
        planner
    }

    with_default! {
        /// The [normal form](GroebnerBasis::normal_form) of `f`.
        normal_form normal_form_with(f: &Polynomial<R>) -> Polynomial<R>
    }

    /// [`normal_form`](Self::normal_form) with options.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(
        &self,
        f: &Polynomial<R>,
        options: &GroebnerOptions,
    ) -> Result<Polynomial<R>, GroebnerError> {
        self.ambient().check_same(f.ring())?;
        let basis = self.groebner_basis_with(options)?;
        Ok(basis.normal_forms_with(std::slice::from_ref(f), &options.control)?.remove(0))
    }

    with_default! {
        /// Whether `f` lies in the ideal.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// # use multirees_groebner::*;
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// assert!(r.parse_ideal("x - y")?.contains(&r.parse("x^5 - y^5")?)?);
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        contains contains_with(f: &Polynomial<R>) -> bool
    }

    /// [`contains`](Self::contains) with options.
    #[precompiled]
    #[interruptible]
    pub fn contains_with(
        &self,
        f: &Polynomial<R>,
        options: &GroebnerOptions,
    ) -> Result<bool, GroebnerError> {
        Ok(self.normal_form_with(f, options)?.is_zero())
    }

    with_default! {
        /// Whether `other` is a subset of this ideal.
        contains_ideal contains_ideal_with(other: &Self) -> bool
    }

    /// [`contains_ideal`](Self::contains_ideal) with options.
    #[precompiled]
    #[interruptible]
    pub fn contains_ideal_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<bool, GroebnerError> {
        self.ring.check_same(&other.ring)?;
        let forms = self
            .groebner_basis_with(options)?
            .normal_forms_with(&other.generators, &options.control)?;
        Ok(forms.iter().all(Polynomial::is_zero))
    }

    with_default! {
        /// Whether the two ideals have the same elements.
        equals equals_with(other: &Self) -> bool
    }

    /// [`equals`](Self::equals) with options.
    #[precompiled]
    #[interruptible]
    pub fn equals_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<bool, GroebnerError> {
        self.ring.check_same(&other.ring)?;
        Ok(self.groebner_basis_with(options)? == other.groebner_basis_with(options)?)
    }
}

/// As `ideal(f, g)`, which [`AffineRing::parse_ideal`] reads back.
impl<R: Ring> fmt::Display for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<_> = self.generators.iter().map(Polynomial::to_string).collect();
        write!(f, "ideal({})", generators.join(", "))
    }
}

impl<R: Ring> fmt::Debug for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} of {}", self.ring)
    }
}
