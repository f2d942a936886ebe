//! The rational map from Proj R that is given by forms of one degree.

use multirees_components::is_prime_with;
use multirees_groebner::{AffineRing, Ideal};
use multirees_hilbert::hilbert_series_with;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, PolyRing, Polynomial, RingMap};
use multirees_rings::{BigInt, Field};

use crate::{
    MixedMultiplicities, MultiplicityError, MultiplicityOptions, MultiplicityStrategy, Result,
    mixed_multiplicities_with,
};

/// The mixed multiplicities of the maximal ideal and the forms, as their ideal remembers them.
#[derive(Clone)]
struct Degrees(MixedMultiplicities);

/// The projective degrees of the map that the generators define. Entry i is the degree of the preimage of
/// a general linear space of codimension i, outside the base locus. They are the mixed multiplicities of
/// the maximal ideal and this one.
///
/// # Errors
/// If the ring is not homogeneous, or the generators are not forms of one degree or are nilpotent.
pub fn projective_degrees<K: Field>(ideal: &Ideal<K>) -> Result<Vec<BigInt>> {
    projective_degrees_with(ideal, &MultiplicityOptions::default())
}

/// [`projective_degrees`] with options.
///
/// # Errors
/// As `projective_degrees`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn projective_degrees_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<Vec<BigInt>> {
    let (ring, forms) = (ideal.ring(), ideal.generators());
    if !ring.relations().iter().all(Polynomial::is_homogeneous) {
        return Err(MultiplicityError::NotProjective);
    }
    let degree =
        forms.iter().find_map(Polynomial::degree).ok_or(MultiplicityError::NotRationalMap)?;
    if !forms.iter().all(|f| f.is_homogeneous() && f.degree().is_none_or(|d| d == degree)) {
        return Err(MultiplicityError::NotRationalMap);
    }
    if degree == 0 {
        let series = hilbert_series_with(
            &ring.zero_ideal(),
            &Grading::standard(ring.ambient().variable_count()),
            &(&options.control).into(),
        )?;
        let first = series.degree()?;
        return Ok((0..series.dimension().unwrap_or(0))
            .map(|i| if i == 0 { first.clone() } else { BigInt::ZERO })
            .collect());
    }
    let compute =
        || mixed_multiplicities_with(&[ring.maximal_ideal(), ideal.clone()], options).map(Degrees);
    let Degrees(table) = match options.strategy {
        MultiplicityStrategy::Automatic => ideal.remembered(&options.control, compute)?,
        _ => compute()?,
    };
    let mut entries = Vec::from_iter(table.iter());
    entries.sort_by_key(|(index, _)| index[1]);
    Ok(entries.into_iter().map(|(_, entry)| entry.clone()).collect())
}

/// The degree of the map that the generators define onto its image: the last projective degree over the
/// degree of the image. `None` if the image has smaller dimension.
///
/// # Errors
/// As [`projective_degrees`], or if the ring is not a domain.
pub fn map_degree<K: Field>(ideal: &Ideal<K>) -> Result<Option<BigInt>> {
    map_degree_with(ideal, &MultiplicityOptions::default())
}

/// [`map_degree`] with options.
///
/// # Errors
/// As `map_degree`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn map_degree_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<Option<BigInt>> {
    let (ring, control) = (ideal.ring(), &options.control);
    if !ring.relations().is_empty() && !is_prime_with(&ring.zero_ideal(), control)? {
        return Err(MultiplicityError::NotDomain);
    }
    let Some(last) =
        projective_degrees_with(ideal, options)?.pop().filter(|last| *last != BigInt::ZERO)
    else {
        return Ok(None);
    };
    let (ambient, count) = (ring.ambient(), ideal.generators().len());
    let target = PolyRing::new(
        ambient.coefficient_ring().clone(),
        ambient.fresh_names((1..=count).map(|j| format!("T{j}"))),
    )?;
    let map = RingMap::new(&target, ambient, ideal.generators().to_vec())?;
    let image = ring.zero_ideal().preimage_with(&map, &control.into())?;
    let degree =
        hilbert_series_with(&image, &Grading::standard(count), &control.into())?.degree()?;
    debug_assert_eq!(&last % &degree, BigInt::ZERO);
    Ok(Some(last / degree))
}

/// Whether the map that the generators define is birational onto its image.
///
/// # Errors
/// As [`map_degree`].
pub fn is_birational<K: Field>(ideal: &Ideal<K>) -> Result<bool> {
    is_birational_with(ideal, &MultiplicityOptions::default())
}

/// [`is_birational`] with options.
///
/// # Errors
/// As `is_birational`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn is_birational_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<bool> {
    Ok(map_degree_with(ideal, options)? == Some(1.into()))
}
