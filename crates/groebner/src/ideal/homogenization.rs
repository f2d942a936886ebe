//! From affine rings and ideals to graded ones.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial};
use multirees_rings::PrincipalIdealRing;

use crate::variables::adjoin;
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};

fn homogenize_all<R: PrincipalIdealRing>(
    polynomials: &[Polynomial<R>],
    ring: &PolyRing<R>,
) -> Result<Vec<Polynomial<R>>, GroebnerError> {
    let last = ring.variable_count().saturating_sub(1);
    polynomials.iter().map(|f| Ok(f.to_ring(ring)?.homogenize(last)?)).collect()
}

#[precompiled]
impl<R: PrincipalIdealRing> QuotientRing<R> {
    with_default! {
        /// The coordinate ring of the projective closure, in grevlex. Its last variable is new and
        /// is called `h`, or `hh` and so on if that name is taken.
        ///
        /// # Errors
        /// As every operation on an [`Ideal`].
        homogenization homogenization_with() -> Self
    }

    /// [`homogenization`](Self::homogenization) with options.
    ///
    /// # Errors
    /// As every operation on an [`Ideal`].
    #[precompiled]
    #[interruptible]
    pub fn homogenization_with(&self, options: &GroebnerOptions) -> Result<Self, GroebnerError> {
        let ring = adjoin(self.ambient(), "h")?;
        let basis =
            self.zero_ideal().with_order(MonomialOrder::grevlex())?.groebner_basis_with(options)?;
        ring.modulo(homogenize_all(&basis, &ring)?)
    }

    /// The ideal of this ring whose generators are those of `ideal`, each homogenised by this
    /// ring's last variable. It can have components at infinity.
    ///
    /// # Errors
    /// If this ring lacks a variable of the generators, or has other coefficients.
    #[precompiled]
    pub fn homogenize_generators(&self, ideal: &Ideal<R>) -> Result<Ideal<R>, GroebnerError> {
        self.ideal(homogenize_all(ideal.generators(), self.ambient())?)
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// The ideal of the projective closure, in the [homogenised ring](QuotientRing::homogenization). It holds
        /// the homogenisation of every element, and not only those of the generators.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
        /// let closure = r.parse_ideal("y - x^2, z - x^3")?.homogenization()?;
        /// assert_eq!(closure.to_string(), "ideal(y^2 - x*z, x*y - z*h, x^2 - y*h)");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        homogenization homogenization_with() -> Self
    }

    /// [`homogenization`](Self::homogenization) with options.
    #[precompiled]
    #[interruptible]
    pub fn homogenization_with(&self, options: &GroebnerOptions) -> Result<Self, GroebnerError> {
        let ring = self.ring().homogenization_with(options)?;
        let basis = self.with_order(MonomialOrder::grevlex())?.groebner_basis_with(options)?;
        ring.ideal(homogenize_all(&basis, ring.ambient())?)
    }
}
