//! The choice among the routes to the defining ideal, for homogeneous input.

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_macros::precompiled;
use multirees_poly::Polynomial;
use multirees_rings::{Limit, PrimeField, PrincipalIdealRing, Rationals, Ring};

use crate::presentation::{Presentation, Ties};
use crate::tuning::HEAD_START;
use crate::{
    ReesError, ReesOptions, ReesStrategy, elimination, joining, lifting, saturation, toric,
};

/// The defining ideal or its preimage, in the order of the route that found it.
pub(crate) struct Kernel<R: Ring> {
    pub(crate) ideal: Ideal<R>,
    pub(crate) ties: Ties,
    /// The ideal modulo a prime, if it was lifted from that.
    pub(crate) image: Option<Ideal<PrimeField>>,
    pub(crate) is_toric: bool,
}

pub(crate) fn kernel<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Result<Kernel<R>, ReesError> {
    let base = ideals[0].ambient();
    let lifts = options.strategy == ReesStrategy::Automatic
        && ideals[0].ring().relations().is_empty()
        && !toric::applies(ideals);
    let Some(rationals) = base.coefficient_ring().as_rationals().filter(|_| lifts) else {
        return compete(ideals, options);
    };
    let (ring, mut images) = (base.with_coefficients(Rationals)?, Vec::new());
    for ideal in ideals {
        let generators =
            ideal.generators().iter().map(|f| f.map_coefficients(&ring, |c| rationals.image(c)));
        images.push(ring.ideal(generators.collect::<Result<Vec<_>, _>>()?)?);
    }
    let Some(Kernel { ideal, ties, image, is_toric }) = lifting::kernel(&images, options)? else {
        return compete(ideals, options);
    };
    let ring = ideal.ambient().with_coefficients(base.coefficient_ring().clone())?;
    let preimage =
        |f: &Polynomial<Rationals>| f.map_coefficients(&ring, |c| rationals.preimage(c.clone()));
    let ideal =
        ring.ideal(ideal.generators().iter().map(preimage).collect::<Result<Vec<_>, _>>()?)?;
    Ok(Kernel { ideal, ties, image, is_toric })
}

/// The kernel in the coefficient ring itself.
#[precompiled]
pub(crate) fn compete<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Result<Kernel<R>, ReesError> {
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
) -> Result<Kernel<R>, ReesError> {
    let ideal = route.defining_ideal(&Presentation::with_ties(ideals, ties)?, options)?;
    Ok(Kernel { ideal, ties, image: None, is_toric: matches!(route, Route::Toric) })
}
