//! Whether all components of a ring through the origin have one dimension.
//!
//! As many general relations as the codimension cut out a complete intersection, and linking twice
//! in it leaves the components of top dimension. The ring is equidimensional if nothing is left at
//! the origin once those are removed.

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Field};

use crate::general::Sampler;
use crate::local::{check_ring, trimmed, vanish_at_origin};
use crate::{MultiplicityError, Result, localize_with};

/// Whether all irreducible components through the origin have the same dimension. Embedded
/// components do not count.
///
/// Random combinations of the relations are tried until some cut out the right dimension, which is
/// checked; so the choice affects only the time.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// let plane_and_line = r.modulo(r.parse_list("x*y, x*z")?)?;
/// assert!(!is_equidimensional(&plane_and_line)?);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the relations do not vanish at the origin, or a limit is exceeded.
pub fn is_equidimensional<K: Field>(ring: &impl AffineRing<K>) -> Result<bool> {
    is_equidimensional_with(ring, &Control::new())
}

/// [`is_equidimensional`] under a control.
///
/// # Errors
/// As `is_equidimensional`, or if it is interrupted.
pub fn is_equidimensional_with<K: Field>(
    ring: &impl AffineRing<K>,
    control: &Control,
) -> Result<bool> {
    of_quotient(&ring.to_quotient(), control)
}

#[precompiled]
#[interruptible]
fn of_quotient<K: Field>(ring: &QuotientRing<K>, control: &Control) -> Result<bool> {
    check_ring(ring)?;
    let relations = [ring.zero_ideal().lift()];
    Ok(is_complete_intersection(ring, control)?
        || invariant!(&relations, control, |relations| by_linkage(&relations[0], control))?)
}

fn codimension<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<usize> {
    Ok(ideal.ambient().variable_count() - localize_with(ideal, control)?.dimension().unwrap_or(0))
}

/// The cheap sufficient condition: no more relations than the codimension.
pub(crate) fn is_complete_intersection<K: Field>(
    ring: &QuotientRing<K>,
    control: &Control,
) -> Result<bool> {
    Ok(ring.relations().len() <= 1
        || codimension(&ring.zero_ideal(), control)? == ring.relations().len())
}

fn by_linkage<K: Field>(relations: &Ideal<K>, control: &Control) -> Result<bool> {
    let (options, wanted) = (&control.into(), codimension(relations, control)?);
    let relations = trimmed(relations, options)?;
    let (ring, top) = (
        relations.ambient(),
        relations.generators().iter().filter_map(|f| f.degree()).max().unwrap_or(0),
    );
    let mut sampler = Sampler::new(ring.coefficient_ring(), control.random(relations.generators()));
    for attempt in 0..32u32 {
        // Linear factors level the degrees, and in later attempts give a small field more choices.
        let mut combination = || {
            let summands = relations.generators().iter().map(|f| {
                let factors = top - f.degree().unwrap_or(0) + u64::from(attempt / 8);
                (0..factors).try_fold(f.scale(&sampler.element()), |product, _| {
                    Ok(product * sampler.element_of(&ring.maximal_ideal())?)
                })
            });
            Ok(ring.sum(summands.collect::<Result<Vec<_>>>()?)?)
        };
        let complete =
            ring.ideal((0..wanted).map(|_| combination()).collect::<Result<Vec<_>>>()?)?;
        if codimension(&complete, control)? == wanted {
            let top_part =
                complete.quotient_with(&complete.quotient_with(&relations, options)?, options)?;
            return Ok(!vanish_at_origin(
                relations.saturation_with(&top_part, options)?.generators(),
            ));
        }
    }
    Err(MultiplicityError::FieldTooSmall)
}
