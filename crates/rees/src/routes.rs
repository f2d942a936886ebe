//! The choice among the routes to the defining ideal, for homogeneous input.

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::{MonomialIdeal, Polynomial};
use multirees_rings::{Control, PrimeField, PrincipalIdealRing, Rationals, Ring};

use crate::presentation::{Presentation, Ties};
use crate::tuning::{HEAD_START, RIVAL_PARTS};
use crate::{
    ReesError, ReesOptions, ReesStrategy, by_degrees, elimination, joining, lifting, saturation,
    toric,
};

/// The defining ideal or its preimage, in the order of the route that found it.
pub(crate) struct Kernel<R: Ring> {
    pub(crate) ideal: Ideal<R>,
    pub(crate) ties: Ties,
    /// Whether the generators of `ideal` are minimal ones of the defining ideal.
    pub(crate) is_minimal: bool,
    pub(crate) leads: Leads,
    pub(crate) is_toric: bool,
}

/// Where a monomial ideal with the Hilbert series of the algebra comes from.
#[derive(Clone, Debug)]
pub(crate) enum Leads {
    /// The defining ideal is asked for its initial ideal.
    OfIdeal,
    /// The same for its image modulo the prime that it was lifted from.
    OfImage(Ideal<PrimeField>),
    Known(MonomialIdeal),
}

impl<R: Ring> Kernel<R> {
    fn minimal(ideal: Ideal<R>, ties: Ties, leads: Leads) -> Self {
        Self { ideal, ties, is_minimal: true, leads, is_toric: false }
    }
}

pub(crate) fn kernel<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Result<Kernel<R>, ReesError> {
    let (control, mut candidates) = (&options.control, candidates(ideals, options).into_iter());
    let attempt = |(route, ties): (Route, Ties)| {
        let (ideals, options) = (ideals.to_vec(), GroebnerOptions::from(control));
        move || Verdict::of(by_route(&ideals, route, ties, &options), ReesError::limit)
    };
    let first = candidates.next().expect("every strategy has a route");
    // The generators depend on the winner's order, so work is counted and not time.
    let (mut competition, share) = (
        Competition::new(control, Meter::Work),
        Share::one_in(RIVAL_PARTS * candidates.len() as u32),
    );
    for candidate in candidates {
        competition = competition.rival(name(candidate), share, attempt(candidate));
    }
    competition.run(name(first), Share::equal().with_head_start(HEAD_START), attempt(first))
}

#[derive(Clone, Copy)]
enum Route {
    Elimination,
    ByDegrees,
    Lifting,
    Joining,
    SaturationByGenerators,
    SaturationByVariables,
    Toric,
}

fn name(candidate: (Route, Ties)) -> &'static str {
    match candidate {
        (Route::Elimination | Route::ByDegrees | Route::Lifting, Ties::Revlex) => {
            "Rees ideal by elimination"
        }
        (Route::Elimination | Route::ByDegrees | Route::Lifting, Ties::Lex) => {
            "Rees ideal by elimination in lex"
        }
        (Route::Joining, Ties::Revlex) => "Rees ideal by joining",
        (Route::Joining, Ties::Lex) => "Rees ideal by joining in lex",
        (Route::Toric, Ties::Revlex) => "Rees ideal as a toric ideal",
        (Route::Toric, Ties::Lex) => "Rees ideal as a toric ideal in lex",
        (_, Ties::Revlex) => "Rees ideal by saturation",
        (_, Ties::Lex) => "Rees ideal by saturation in lex",
    }
}

/// The routes and orders that a strategy allows, the likeliest winner first.
fn candidates<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    options: &ReesOptions,
) -> Vec<(Route, Ties)> {
    let (base, coefficients) = (ideals[0].ring(), ideals[0].ambient().coefficient_ring());
    let is_single = ideals.iter().filter(|ideal| !ideal.generators().is_empty()).count() <= 1;
    let has_terms = ideals.iter().flat_map(Ideal::generators).all(|f| f.term_count() <= 1);
    // Budgets do not see coefficients swell, and only an elimination is proved from prime fields.
    let swells = R::IS_FIELD && options.control.certify() && coefficients.cardinality().is_none();
    let lifts = coefficients.as_rationals().is_some() && base.relations().is_empty();
    // Binomials have their own algorithm, and other infinite fields go through their own reductions.
    let is_binomial = has_terms && base.relations().iter().all(|f| f.term_count() <= 2);
    let is_finite_field = R::IS_FIELD && coefficients.cardinality().is_some();
    let elimination = match (lifts, is_finite_field && !is_binomial) {
        (true, _) => Route::Lifting,
        (_, true) => Route::ByDegrees,
        _ => Route::Elimination,
    };
    let routes: &[Route] = match options.strategy {
        ReesStrategy::Saturation => &[Route::SaturationByGenerators],
        ReesStrategy::Monomial => &[Route::SaturationByVariables],
        ReesStrategy::Elimination => &[Route::Elimination],
        _ if toric::applies(ideals) => &[Route::Toric],
        _ if is_single => &[elimination],
        _ if has_terms => &[Route::Joining, elimination],
        _ if swells => &[elimination],
        _ => &[elimination, Route::Joining],
    };
    routes.iter().map(|&route| (route, Ties::Revlex)).chain([(routes[0], Ties::Lex)]).collect()
}

fn by_route<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    route: Route,
    ties: Ties,
    options: &GroebnerOptions,
) -> Result<Kernel<R>, ReesError> {
    if matches!(route, Route::Lifting)
        && let Some(kernel) = by_lifting(ideals, ties, &options.control)?
    {
        return Ok(kernel);
    }
    let presentation = &Presentation::with_ties(ideals, ties)?;
    if R::IS_FIELD && matches!(route, Route::ByDegrees) {
        let (ideal, leads) = by_degrees::defining_ideal(presentation, &options.control)?;
        return Ok(Kernel::minimal(ideal, ties, leads.map_or(Leads::OfIdeal, Leads::Known)));
    }
    let ideal = match route {
        Route::Elimination | Route::ByDegrees | Route::Lifting => {
            elimination::defining_ideal(presentation, options)
        }
        Route::Joining => joining::defining_ideal(presentation, options),
        Route::SaturationByGenerators => saturation::by_generators(presentation, options),
        Route::SaturationByVariables => saturation::by_variables(presentation, options),
        Route::Toric => toric::defining_ideal(presentation, options),
    }?;
    let is_toric = matches!(route, Route::Toric);
    Ok(Kernel { ideal, ties, is_minimal: false, leads: Leads::OfIdeal, is_toric })
}

/// `None` if the coefficients are not Q, or the primes were unlucky.
fn by_lifting<R: PrincipalIdealRing>(
    ideals: &[Ideal<R>],
    ties: Ties,
    control: &Control,
) -> Result<Option<Kernel<R>>, ReesError> {
    let coefficients = ideals[0].ambient().coefficient_ring();
    let Some(rationals) = coefficients.as_rationals() else { return Ok(None) };
    let (ring, mut images) = (ideals[0].ambient().with_coefficients(Rationals)?, Vec::new());
    for ideal in ideals {
        let generators =
            ideal.generators().iter().map(|f| f.map_coefficients(&ring, |c| rationals.image(c)));
        images.push(ring.ideal(generators.collect::<Result<Vec<_>, _>>()?)?);
    }
    let Some((ideal, leads)) = lifting::defining_ideal(&images, ties, control)? else {
        return Ok(None);
    };
    let ring = ideal.ambient().with_coefficients(coefficients.clone())?;
    let preimage =
        |f: &Polynomial<Rationals>| f.map_coefficients(&ring, |c| rationals.preimage(c.clone()));
    let ideal =
        ring.ideal(ideal.generators().iter().map(preimage).collect::<Result<Vec<_>, _>>()?)?;
    Ok(Some(Kernel::minimal(ideal, ties, leads)))
}
