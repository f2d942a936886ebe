//! The multi-Rees algebra and its entry points.

use std::fmt;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, Polynomial};
use multirees_rings::{Control, Field, Limit, PrincipalIdealRing, Ring};

use crate::presentation::{Presentation, Ties, embed};
use crate::tuning::HEAD_START;
use crate::{ReesError, ReesOptions, ReesStrategy, elimination, joining, saturation, toric};

/// The multi-Rees algebra of a list of ideals, as R\[T\] modulo its defining ideal.
///
/// The variables are `T1_1, T1_2, ..., T2_1, ...` and then those of R, in grevlex. If R already
/// has such a name, they are `TT1_1` and so on.
#[derive(Clone, Debug)]
pub struct MultiRees<R: Ring> {
    pub(crate) presentation: Presentation<R>,
    pub(crate) ideal: Ideal<R>,
    /// The same ideal or its preimage, in the order of the route and with any basis that it left.
    found: Ideal<R>,
}

/// The multi-Rees algebra of `ideals`.
///
/// It rests on Gröbner bases, which are [randomised by default](multirees_groebner#exact-and-randomised).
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
    let (control, mut candidates) = (&options.control, candidates(ideals, options).into_iter());
    let attempt = |(route, ties): (Route, Ties)| {
        let (ideals, options) = (ideals.to_vec(), GroebnerOptions::from(control));
        move || match by_route(&ideals, route, ties, &options) {
            Err(error) if matches!(error.limit(), Some(Limit::TooLarge(_))) => {
                Verdict::Withdrawn(Err(error))
            }
            result => Verdict::Decided(result),
        }
    };
    let first = candidates.next().expect("every strategy has a route");
    // The generators depend on the winner's order, so work is counted and not time. The rivals together
    // get as much as the first route.
    let (mut competition, share) =
        (Competition::new(control, Meter::Work), Share::one_in(candidates.len() as u32));
    for candidate in candidates {
        competition = competition.rival(name(candidate), share, attempt(candidate));
    }
    competition.run(name(first), Share::equal().with_head_start(HEAD_START), attempt(first))
}

#[derive(Clone, Copy)]
enum Route {
    Elimination,
    Joining,
    SaturationByGenerators,
    SaturationByVariables,
    Toric,
}

impl Route {
    fn defining_ideal<R: PrincipalIdealRing>(
        self,
        presentation: &Presentation<R>,
        options: &GroebnerOptions,
    ) -> Result<Ideal<R>, ReesError> {
        match self {
            Self::Elimination => elimination::defining_ideal(presentation, options),
            Self::Joining => joining::defining_ideal(presentation, options),
            Self::SaturationByGenerators => saturation::by_generators(presentation, options),
            Self::SaturationByVariables => saturation::by_variables(presentation, options),
            Self::Toric => toric::defining_ideal(presentation, options),
        }
    }
}

fn name(candidate: (Route, Ties)) -> &'static str {
    match candidate {
        (Route::Elimination, Ties::LexInTs) => "Rees ideal by elimination",
        (Route::Elimination, Ties::Grevlex) => "Rees ideal by elimination in grevlex",
        (Route::Joining, Ties::LexInTs) => "Rees ideal by joining",
        (Route::Joining, Ties::Grevlex) => "Rees ideal by joining in grevlex",
        (Route::Toric, Ties::LexInTs) => "Rees ideal as a toric ideal",
        (Route::Toric, Ties::Grevlex) => "Rees ideal as a toric ideal in grevlex",
        (_, Ties::LexInTs) => "Rees ideal by saturation",
        (_, Ties::Grevlex) => "Rees ideal by saturation in grevlex",
    }
}

/// The routes and orders that a strategy allows, the likeliest winner first.
fn candidates<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Vec<(Route, Ties)> {
    let is_single = ideals.iter().filter(|ideal| !ideal.generators().is_empty()).count() <= 1;
    let has_terms = ideals.iter().flat_map(Ideal::generators).all(|f| f.term_count() <= 1);
    // Budgets do not see coefficients swell, and only an elimination is proved from prime fields.
    let swells = |ideal: &Ideal<R>| ideal.ambient().coefficient_ring().cardinality().is_none();
    let needs_lifting = R::IS_FIELD && options.control.certify() && ideals.iter().any(swells);
    let routes: &[Route] = match options.strategy {
        ReesStrategy::Saturation => &[Route::SaturationByGenerators],
        ReesStrategy::Monomial => &[Route::SaturationByVariables],
        ReesStrategy::Elimination => &[Route::Elimination],
        _ if toric::applies(ideals) => &[Route::Toric],
        _ if is_single => &[Route::Elimination],
        _ if has_terms => &[Route::Joining, Route::Elimination],
        _ if needs_lifting => &[Route::Elimination],
        _ => &[Route::Elimination, Route::Joining],
    };
    let in_grevlex = (routes[routes.len() - 1], Ties::Grevlex);
    routes.iter().map(|&route| (route, Ties::LexInTs)).chain([in_grevlex]).collect()
}

fn by_route<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    route: Route,
    ties: Ties,
    options: &GroebnerOptions,
) -> Result<MultiRees<R>, ReesError> {
    let presentation = Presentation::with_ties(ideals, ties)?;
    let found = if presentation.is_graded {
        route.defining_ideal(&presentation, options)?
    } else {
        // Setting the homogenising variable to 1 commutes with forming the algebra.
        let graded = Presentation::with_ties(&homogenized(ideals, options)?, ties)?;
        let (forms, ambient) =
            (route.defining_ideal(&graded, options)?, presentation.ring.ambient());
        let affine = |f: &Polynomial<R>| f.dehomogenize(ambient.variable_count())?.to_ring(ambient);
        presentation
            .ring
            .ideal(forms.generators().iter().map(affine).collect::<Result<Vec<_>, _>>()?)?
    };
    let ideal = match route {
        // It goes on knowing that it is a lattice ideal.
        Route::Toric => found.with_order(MonomialOrder::grevlex())?,
        _ => presentation.public_ideal(found.generators())?,
    };
    Ok(MultiRees { ideal, found, presentation })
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
    /// small: by a weighted degree, and then as a rule lexicographic in the T's. Pass it to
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
        let trimmed =
            self.ideal.with_order(self.preferred_order().clone())?.trim_with(&control.into())?;
        let ring = self.ideal.ambient();
        let canonical = |f: Polynomial<R>| {
            f.scale(&ring.coefficient_ring().normalizing_unit(&f.coefficients()[0]))
        };
        Ok(embed(&trimmed, ring)?.into_iter().map(canonical).collect())
    }
}

impl<K: Field> MultiRees<K> {
    /// The initial ideal of the defining ideal's preimage, in whichever order is cheapest. It has the
    /// Hilbert series of the algebra.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn any_initial_ideal(&self, control: &Control) -> Result<MonomialIdeal, ReesError> {
        Ok(self.found.initial_ideal_with(&control.into())?)
    }
}

/// As the quotient ring that it is.
impl<R: Ring> fmt::Display for MultiRees<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ideal.quotient_ring().fmt(f)
    }
}
