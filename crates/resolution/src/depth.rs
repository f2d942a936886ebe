//! Depth without a resolution.
//!
//! A linear form is a nonzerodivisor exactly when the section by it has the same Hilbert numerator,
//! and then the depth falls by one. Sections go on until the socle is not zero. Both steps are
//! proofs, so a bad choice of a form costs only time.

use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialOrder, Polynomial};
use multirees_rings::{Control, Field, Random, modular_consensus};

use crate::GradedModule;
use crate::error::Result;
use crate::tuning::LINEAR_FORMS;

/// The depth of the ring modulo an ideal that is homogeneous for some positive weights, such as that
/// of a Rees algebra. `None` for the unit ideal. The default is
/// [randomised](crate#exact-and-randomised) over Q.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_resolution::*;
/// let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
/// let quartic = r.parse_ideal("a*d - b*c, b^3 - a^2*c, c^3 - b*d^2, a*c^2 - b^2*d")?;
/// assert_eq!(depth(&quartic)?, Some(1));
/// assert!(!is_cohen_macaulay(&quartic)?);
/// # Ok::<(), ResolutionError>(())
/// ```
///
/// # Errors
/// If there are no such weights, or a limit is exceeded.
pub fn depth<K: Field>(ideal: &Ideal<K>) -> Result<Option<usize>> {
    depth_with(ideal, &Control::new())
}

/// [`depth`] under a control.
///
/// # Errors
/// As `depth`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn depth_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Option<usize>> {
    let ideal = ideal.lift().with_order(MonomialOrder::grevlex())?;
    let field = ideal.ambient().coefficient_ring();
    let agreed = modular_consensus(field, ideal.generators(), control, |map| {
        ideal.specialize(map).map(|image| by_sections(image, control)).transpose()
    })?;
    agreed.map_or_else(|| by_sections(ideal.clone(), control), Ok)
}

/// Whether the [`depth`] of the ring modulo an ideal is its dimension.
///
/// # Errors
/// As `depth`.
pub fn is_cohen_macaulay<K: Field>(ideal: &Ideal<K>) -> Result<bool> {
    is_cohen_macaulay_with(ideal, &Control::new())
}

/// [`is_cohen_macaulay`] under a control.
///
/// # Errors
/// As `depth`, or if it is interrupted.
pub fn is_cohen_macaulay_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<bool> {
    Ok(depth_with(ideal, control)? == ideal.dimension_with(&control.into())?)
}

fn by_betti_numbers<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Option<usize>> {
    let weights = Grading::positive_weights(ideal.ambient(), ideal.generators());
    let weights = weights.ok_or(GroebnerError::NotGraded)?.into_iter().map(i64::from);
    let module = GradedModule::quotient(ideal, &Grading::weighted(weights))?;
    Ok(module.betti_table_with(control)?.depth())
}

/// The section by a random hyperplane, in one variable less.
fn section<K: Field>(ideal: &Ideal<K>, random: &mut Random) -> Result<Ideal<K>> {
    let (ring, last) = (ideal.ambient(), ideal.ambient().variable_count() - 1);
    let mut coefficient = || ring.coefficient_ring().small_integer(random.below(1 << 16) as i64);
    let form = ring.sum(ring.variables()[..last].iter().map(|x| x.scale(&coefficient())))?;
    let smaller = ring.without_variables(&[last])?;
    let images = ideal.generators().iter().map(|f| f.substitute(last, &form)?.to_ring(&smaller));
    Ok(smaller.ideal(images.collect::<Result<Vec<_>, _>>()?)?)
}

fn by_sections<K: Field>(mut ideal: Ideal<K>, control: &Control) -> Result<Option<usize>> {
    // Other weights leave too few linear forms, and a monomial ideal's resolution falls into small parts.
    if !ideal.generators().iter().all(Polynomial::is_homogeneous)
        || ideal.generators().iter().all(|f| f.term_count() <= 1)
    {
        return by_betti_numbers(&ideal, control);
    }
    let (options, mut random) = (&control.into(), control.random(ideal.generators()));
    let numerator = |ideal: &Ideal<K>| -> Result<_> {
        let grading = Grading::standard(ideal.ambient().variable_count());
        Ok(ideal.initial_ideal_with(options)?.k_polynomial_with(&grading, control)?)
    };
    let (expected, mut depth) = (numerator(&ideal)?, 0);
    'sections: loop {
        let leads = ideal.initial_ideal_with(options)?;
        let Some(dimension) = leads.dimension_with(control)? else { return Ok(None) };
        // The quotient is a free module over the variables that divide no leading monomial.
        let is_free = |&i: &usize| leads.generators().iter().all(|lead| lead[i] == 0);
        let free = Vec::from_iter((0..leads.variable_count()).filter(is_free));
        depth += free.len();
        if free.len() == dimension {
            return Ok(Some(depth));
        }
        if !free.is_empty() {
            let smaller = ideal.ambient().without_variables(&free)?;
            let restrict = |f: &Polynomial<K>| {
                f.filter_terms(|m| free.iter().all(|&i| m[i] == 0)).to_ring(&smaller)
            };
            let images = ideal.generators().iter().map(restrict);
            ideal = smaller.ideal(images.collect::<Result<Vec<_>, _>>()?)?;
        }
        for attempt in 0..LINEAR_FORMS {
            let section = section(&ideal, &mut random)?;
            if numerator(&section)? == expected {
                (ideal, depth) = (section, depth + 1);
                continue 'sections;
            }
            if attempt == 0 {
                let colon = ideal.quotient_with(&ideal.ring().maximal_ideal(), options)?;
                if !ideal.contains_ideal_with(&colon, options)? {
                    return Ok(Some(depth));
                }
            }
        }
        return Ok(by_betti_numbers(&ideal, control)?.map(|rest| depth + rest));
    }
}
