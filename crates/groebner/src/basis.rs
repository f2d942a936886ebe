//! Reduced Gröbner bases and normal forms.

use std::fmt;
use std::ops::Deref;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use multirees_f4::Reducer;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{Control, Field, PrincipalIdealRing, Ring};

use crate::error::GroebnerError;
use crate::system::lead_ideal;

/// The reduced Gröbner basis of an ideal, sorted by increasing leading monomial.
///
/// Over a field it is monic. Over other rings it is strong: the leading term of every element of
/// the ideal is a multiple of one leading term of the basis. Leading coefficients are canonical
/// generators of their ideals, and tails are [normal forms](Self::normal_form).
///
/// It derefs to a slice of polynomials, and cloning is cheap. It is prepared for normal forms only once.
/// Two ideals of one ring are equal
/// exactly when their bases are.
#[derive(Clone)]
pub struct GroebnerBasis<R: Ring> {
    ring: PolyRing<R>,
    polynomials: Arc<[Polynomial<R>]>,
    /// It stores only what is complete, so unwinding cannot spoil it.
    reducer: Arc<AssertUnwindSafe<Reducer<R>>>,
}

impl<R: Ring> GroebnerBasis<R> {
    pub(crate) fn new(ring: &PolyRing<R>, polynomials: Arc<[Polynomial<R>]>) -> Self {
        let reducer = Arc::new(AssertUnwindSafe(Reducer::new(ring, polynomials.clone())));
        Self { ring: ring.clone(), polynomials, reducer }
    }
}

impl<R: Ring> PartialEq for GroebnerBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polynomials == other.polynomials
    }
}

impl<R: Ring> Eq for GroebnerBasis<R> {}

impl<R: Ring> fmt::Debug for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GroebnerBasis")
            .field("ring", &self.ring)
            .field("polynomials", &self.polynomials)
            .finish()
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> GroebnerBasis<R> {
    /// The polynomial ring, whose order this is a basis for.
    pub fn ring(&self) -> &PolyRing<R> {
        &self.ring
    }

    /// The elements.
    pub fn polynomials(&self) -> &[Polynomial<R>] {
        &self.polynomials
    }

    /// The one polynomial that differs from `f` by an element of the ideal and in which each
    /// coefficient is a canonical remainder modulo the leading coefficients that the ideal has at
    /// its monomial. Over a field, it has no monomial in the initial ideal.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_groebner::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let basis = r.parse_ideal("x^2 - y, y^2 - 2")?.groebner_basis()?;
    /// assert_eq!(basis.normal_form(&r.parse("x^5")?)?, r.parse("2x")?);
    /// # Ok::<(), multirees_groebner::GroebnerError>(())
    /// ```
    ///
    /// # Errors
    /// If `f` belongs to another ring, or the reduction is too large.
    pub fn normal_form(&self, f: &Polynomial<R>) -> Result<Polynomial<R>, GroebnerError> {
        Ok(self.normal_forms(std::slice::from_ref(f))?.remove(0))
    }

    /// The [normal form](Self::normal_form) of each polynomial, faster than one at a time.
    ///
    /// # Errors
    /// If one belongs to another ring, or the reduction is too large.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<R>],
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        self.normal_forms_with(polynomials, &Control::new())
    }

    /// [`normal_forms`](Self::normal_forms) under a control.
    ///
    /// # Errors
    /// As `normal_forms`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn normal_forms_with(
        &self,
        polynomials: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        polynomials.iter().try_for_each(|f| self.ring.check_same(f.ring()))?;
        Ok(self.reducer.normal_forms(polynomials, control)?)
    }
}

impl<K: Field> GroebnerBasis<K> {
    /// The ideal of the leading monomials.
    pub fn initial_ideal(&self) -> MonomialIdeal {
        lead_ideal(&self.ring, &self.polynomials)
    }
}

impl<R: Ring> Deref for GroebnerBasis<R> {
    type Target = [Polynomial<R>];

    fn deref(&self) -> &[Polynomial<R>] {
        &self.polynomials
    }
}

impl<'a, R: Ring> IntoIterator for &'a GroebnerBasis<R> {
    type Item = &'a Polynomial<R>;
    type IntoIter = std::slice::Iter<'a, Polynomial<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.polynomials.iter()
    }
}

/// As `[f, g]`, which [`PolyRing::parse_list`] reads back.
impl<R: Ring> fmt::Display for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.polynomials)
    }
}
