//! The multi-Rees algebra and its entry points.

use std::fmt;

use multirees_groebner::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, Polynomial};
use multirees_rings::{Control, Field, PrincipalIdealRing, Ring};

use crate::presentation::{Presentation, convert};
use crate::routes::{self, Kernel, Leads};
use crate::{ReesError, ReesOptions};

/// The multi-Rees algebra of a list of ideals, as R\[T\] modulo its defining ideal.
///
/// The variables are `T1_1, T1_2, ..., T2_1, ...` and then those of R, in grevlex. If R already
/// has such a name, they are `TT1_1` and so on.
#[derive(Clone, Debug)]
pub struct MultiRees<R: Ring> {
    pub(crate) presentation: Presentation<R>,
    pub(crate) ideal: Ideal<R>,
    /// The same ideal or its preimage, in the order of the route and with any basis that it left.
    pub(crate) found: Ideal<R>,
    /// Whether the generators of `found` are minimal ones of the defining ideal.
    pub(crate) is_minimal: bool,
    pub(crate) leads: Leads,
}

/// The multi-Rees algebra of `ideals`.
///
/// It rests on Gröbner bases, which are [randomised by default](multirees_groebner#exact-and-randomised).
/// In a polynomial ring over Q they are computed modulo one prime, and only generators are lifted. These are
/// confirmed modulo a prime that took no part in that, and with `certify` proved by substitution.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_rees::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let rees = multi_rees(&[r.parse_ideal("x, y")?, r.parse_ideal("x^2, y")?])?;
/// assert!(rees.ideal().contains(&rees.ring().parse("x*T1_1*T2_2 - T1_2*T2_1")?)?);
/// # Ok::<(), multirees_rees::ReesError>(())
/// ```
///
/// # Errors
/// If the list is empty, the ideals belong to different rings, or a limit is exceeded.
pub fn multi_rees<R: PrincipalIdealRing>(ideals: &[Ideal<R>]) -> Result<MultiRees<R>, ReesError> {
    multi_rees_with(ideals, &ReesOptions::default())
}

/// [`multi_rees`] with options.
///
/// # Errors
/// As `multi_rees`; or if the strategy does not apply, or it is interrupted.
#[precompiled]
#[interruptible]
pub fn multi_rees_with<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Result<MultiRees<R>, ReesError> {
    let mut presentation = Presentation::new(ideals)?;
    let (control, is_graded) = (&options.control, presentation.is_graded);
    // Setting the homogenising variable to 1 commutes with forming the algebra.
    let graded = if is_graded { ideals.to_vec() } else { homogenized(ideals, &control.into())? };
    let Kernel { mut ideal, ties, mut is_minimal, mut leads, is_toric } =
        routes::kernel(&graded, options)?;
    if ties != presentation.ties {
        presentation = Presentation::with_ties(ideals, ties)?;
    }
    if !is_graded {
        let ambient = presentation.ring.ambient();
        let affine = |f: &Polynomial<R>| f.dehomogenize(ambient.variable_count())?.to_ring(ambient);
        let generators = ideal.generators().iter().map(affine).collect::<Result<Vec<_>, _>>()?;
        (ideal, is_minimal, leads) = (presentation.ring.ideal(generators)?, false, Leads::OfIdeal);
    }
    // A toric ideal goes on knowing that it is one.
    let public = if is_toric {
        ideal.with_order(MonomialOrder::grevlex())?
    } else {
        presentation.public_ideal(ideal.generators(), control)?
    };
    Ok(MultiRees { ideal: public, found: ideal, is_minimal, leads, presentation })
}

fn homogenized<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &GroebnerOptions,
) -> Result<Vec<Ideal<R>>, GroebnerError> {
    let ring = ideals[0].ring().homogenization_with(options)?;
    ideals.iter().map(|ideal| ring.homogenize_generators(ideal)).collect()
}

impl<R: Ring> MultiRees<R> {
    /// The ideals that it was made from.
    pub fn ideals(&self) -> &[Ideal<R>] {
        &self.presentation.ideals
    }

    /// The ring R\[T\].
    pub fn ring(&self) -> &QuotientRing<R> {
        self.ideal.ring()
    }

    /// The defining ideal, in R\[T\].
    pub fn ideal(&self) -> &Ideal<R> {
        &self.ideal
    }

    /// The grading by Zʳ in which Tᵢⱼ has the i-th unit vector and R has degree 0.
    pub fn grading(&self) -> Grading {
        self.presentation.grading()
    }

    /// The order on R\[T\] in which the defining ideal was found, and in which its bases tend to be
    /// small: by a weighted degree, and then as a rule reverse lexicographic in the T's. Pass it to
    /// [`Ideal::with_order`].
    pub fn preferred_order(&self) -> &MonomialOrder {
        self.presentation.ring.ambient().order()
    }

    /// The T of a generator of an ideal, both counted from 0.
    pub fn variable(&self, ideal: usize, generator: usize) -> Option<Polynomial<R>> {
        self.presentation
            .blocks
            .get(ideal)?
            .get(generator)?
            .variable
            .to_ring(self.ideal.ambient())
            .ok()
    }

    /// The generator that the variable at `index` stands for, or `None` if it is not a T.
    pub fn generator_of(&self, index: usize) -> Option<&Polynomial<R>> {
        self.ideals().iter().flat_map(Ideal::generators).nth(index)
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> MultiRees<R> {
    /// Generators of the defining ideal: minimal ones for homogeneous input. See [`Ideal::trim`].
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn generators(&self) -> Result<Vec<Polynomial<R>>, ReesError> {
        self.generators_with(&Control::new())
    }

    /// [`generators`](Self::generators) under a control.
    ///
    /// # Errors
    /// As `generators`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn generators_with(&self, control: &Control) -> Result<Vec<Polynomial<R>>, ReesError> {
        let options = &control.into();
        let trimmed = if self.is_minimal {
            None
        } else if self.presentation.is_graded && self.ring().relations().is_empty() {
            Some(self.found.trim_with(options)?)
        } else {
            Some(self.ideal.with_order(self.preferred_order().clone())?.trim_with(options)?)
        };
        let (ring, base) = (self.ideal.ambient(), self.ideal.ambient().coefficient_ring());
        let canonical = |f: &Polynomial<R>| {
            let f = f.to_ring(ring)?;
            let unit = base.normalizing_unit(&f.coefficients()[0]);
            Ok(if base.is_one(&unit) { f } else { f.scale(&unit) })
        };
        let equations = trimmed.as_deref().unwrap_or(self.ideal.generators());
        Ok(convert(equations.iter().collect(), control, canonical)?)
    }
}

impl<K: Field> MultiRees<K> {
    /// The initial ideal of the defining ideal's preimage, in whichever order is cheapest. It has the
    /// Hilbert series of the algebra.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn any_initial_ideal(&self, control: &Control) -> Result<MonomialIdeal, ReesError> {
        Ok(match &self.leads {
            Leads::Known(leads) => leads.clone(),
            Leads::OfImage(image) => image.initial_ideal_with(&control.into())?,
            Leads::OfIdeal => self.found.initial_ideal_with(&control.into())?,
        })
    }
}

/// As the quotient ring that it is.
impl<R: Ring> fmt::Display for MultiRees<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ideal.quotient_ring().fmt(f)
    }
}
