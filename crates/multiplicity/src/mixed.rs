//! Mixed multiplicities and the Hilbert-Samuel multiplicity.

use multirees_groebner::{AffineRing, GroebnerError, GroebnerOptions, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_poly::MonomialOrder;
use multirees_rees::multi_rees_with;
use multirees_rings::{BigInt, Control, Field, PrimeField, modular_consensus};

use crate::local::{AtOrigin, Component, at_origin, vanish_at_origin};
use crate::{
    MixedMultiplicities, MultiplicityError, MultiplicityOptions, MultiplicityStrategy, form_ring,
};

/// All mixed multiplicities of `ideals = [I_0, I_1, ..., I_r]` at the origin.
///
/// The origin must be an isolated zero of I_0; its other zeros are ignored. The default is
/// [randomised](crate#exact-and-randomised).
///
/// # Errors
/// If the list is empty or mixes rings, I_0 is not primary to the maximal ideal at the origin, or
/// the dimension d is 0, as it is when an ideal is zero.
pub fn mixed_multiplicities<K: Field>(
    ideals: &[Ideal<K>],
) -> Result<MixedMultiplicities, MultiplicityError> {
    mixed_multiplicities_with(ideals, &MultiplicityOptions::default())
}

/// [`mixed_multiplicities`] with options.
///
/// # Errors
/// As `mixed_multiplicities`, or if it is interrupted.
pub fn mixed_multiplicities_with<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<MixedMultiplicities, MultiplicityError> {
    let ring = ideals.first().ok_or(MultiplicityError::NoIdeals)?.ring();
    ideals.iter().try_for_each(|ideal| ring.check_same(ideal.ring()))?;
    through_primes(
        ideals,
        &options.control,
        |images| table(images, options),
        |ideals| table(ideals, options),
    )
}

/// The mixed multiplicity e_a for `index` a = (a_0, ..., a_r), whose sum must be d - 1.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_multiplicity::mixed_multiplicity;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let ideals = [r.maximal_ideal(), r.parse_ideal("x^3, y^5")?];
/// assert_eq!(mixed_multiplicity(&ideals, &[0, 1])?, 3.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// As [`mixed_multiplicities`], or if the index has the wrong length or sum.
pub fn mixed_multiplicity<K: Field>(
    ideals: &[Ideal<K>],
    index: &[usize],
) -> Result<BigInt, MultiplicityError> {
    mixed_multiplicity_with(ideals, index, &MultiplicityOptions::default())
}

/// [`mixed_multiplicity`] with options.
///
/// # Errors
/// As `mixed_multiplicity`, or if it is interrupted.
pub fn mixed_multiplicity_with<K: Field>(
    ideals: &[Ideal<K>],
    index: &[usize],
    options: &MultiplicityOptions,
) -> Result<BigInt, MultiplicityError> {
    // In a domain a nonzero ideal has positive height, and plays no part in entries that skip it.
    let is_needed = |&j: &usize| {
        let (ideal, ring) = (&ideals[j], ideals[0].ring());
        let is_regular = ideal.ring() == ring
            && ring.relations().is_empty()
            && ideal.generators().iter().any(|f| !f.is_zero());
        j == 0 || index.get(j) != Some(&0) || !is_regular
    };
    let needed: Vec<_> = (0..ideals.len()).filter(is_needed).collect();
    let table = mixed_multiplicities_with(
        &Vec::from_iter(needed.iter().map(|&j| ideals[j].clone())),
        options,
    )?;
    let entry = (index.len() == ideals.len())
        .then(|| table.get(&Vec::from_iter(needed.iter().map(|&j| index[j]))));
    let error = MultiplicityError::Index {
        index: index.to_vec(),
        ideals: ideals.len(),
        sum: table.dimension() - 1,
    };
    entry.flatten().cloned().ok_or(error)
}

/// The Hilbert-Samuel multiplicity e(I) at the origin: the length of R / I^k grows like
/// e(I) k^d / d!. For d = 0 it is the length of R.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_multiplicity::hilbert_samuel_multiplicity;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let cusp = r.modulo([r.parse("y^2 - x^3")?])?;
/// assert_eq!(hilbert_samuel_multiplicity(&cusp.maximal_ideal())?, 2.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ideal is not primary to the maximal ideal at the origin.
pub fn hilbert_samuel_multiplicity<K: Field>(
    ideal: &Ideal<K>,
) -> Result<BigInt, MultiplicityError> {
    hilbert_samuel_multiplicity_with(ideal, &MultiplicityOptions::default())
}

/// [`hilbert_samuel_multiplicity`] with options.
///
/// # Errors
/// As `hilbert_samuel_multiplicity`, or if it is interrupted.
pub fn hilbert_samuel_multiplicity_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<BigInt, MultiplicityError> {
    fn degree<K: Field>(
        ideals: &[Ideal<K>],
        options: &MultiplicityOptions,
    ) -> Result<BigInt, MultiplicityError> {
        Ok(form_ring_series(&ideals[0], &[], options)?.degree()?)
    }
    let ideals = std::slice::from_ref(ideal);
    through_primes(
        ideals,
        &options.control,
        |images| degree(images, options),
        |ideals| degree(ideals, options),
    )
}

/// An invariant of one or more ideals: by `modular` on their images until two draws agree, or by
/// `exact` where that is not possible or not allowed. A refusal is an answer like any other.
pub(crate) fn through_primes<K: Field, T: PartialEq>(
    ideals: &[Ideal<K>],
    control: &Control,
    modular: impl Fn(&[Ideal<PrimeField>]) -> Result<T, MultiplicityError>,
    exact: impl FnOnce(&[Ideal<K>]) -> Result<T, MultiplicityError>,
) -> Result<T, MultiplicityError> {
    let input: Vec<_> =
        ideals.iter().map(|ideal| (ideal.ring().relations(), ideal.generators())).collect();
    let agreed =
        modular_consensus(ideals[0].ambient().coefficient_ring(), &input, control, |map| {
            let images: Option<Vec<_>> = ideals.iter().map(|ideal| ideal.specialize(map)).collect();
            match images.map(|images| modular(&images)) {
                Some(Err(failure @ MultiplicityError::Groebner(_))) => Err(failure),
                answer => Ok(answer),
            }
        })?;
    agreed.unwrap_or_else(|| exact(ideals))
}

pub(crate) fn table<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<MixedMultiplicities, MultiplicityError> {
    // Repeating an ideal adds nothing new: its indices just add up.
    let (mut distinct, mut places) = (Vec::<Ideal<K>>::new(), vec![0]);
    for ideal in &ideals[1..] {
        let known = distinct.iter().position(|other| other.generators() == ideal.generators());
        places.push(1 + known.unwrap_or(distinct.len()));
        distinct.extend(known.is_none().then(|| ideal.clone()));
    }
    let polynomial = form_ring_series(&ideals[0], &distinct, options)?.polynomial()?;
    let degree = polynomial.degree().ok_or(MultiplicityError::DimensionZero)?;
    Ok(MixedMultiplicities::from_fn(ideals.len(), degree + 1, |index| {
        let mut merged = vec![0; 1 + distinct.len()];
        index.iter().zip(&places).for_each(|(a, &place)| merged[place] += a);
        polynomial.binomial_coefficient(&merged)
    })?)
}

fn form_ring_series<K: Field>(
    first: &Ideal<K>,
    others: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<HilbertSeries, MultiplicityError> {
    let groebner: &GroebnerOptions = &(&options.control).into();
    if !vanish_at_origin(first.ring().relations()) {
        return Err(MultiplicityError::RingMissesPoint);
    }
    let first = trimmed(first, groebner)?;
    let Component { length, ideal: component } = match at_origin(&first, groebner)? {
        AtOrigin::Unit => return Err(MultiplicityError::MissesPoint),
        AtOrigin::NotIsolated => return Err(MultiplicityError::NotPrimary),
        AtOrigin::Primary(component) => component,
    };
    let others =
        others.iter().map(|ideal| trimmed(ideal, groebner)).collect::<Result<Vec<_>, _>>()?;
    if others.iter().any(|ideal| ideal.generators().is_empty()) {
        return Err(MultiplicityError::DimensionZero);
    }
    if options.strategy == MultiplicityStrategy::Rees {
        let rees = multi_rees_with(&[&[first], &others[..]].concat(), &(&options.control).into())?;
        let primary = component.generators().iter().map(|f| f.to_ring(rees.ring().ambient()));
        let form_ring =
            rees.ring().ideal(primary.collect::<Result<Vec<_>, _>>()?)?.sum(rees.ideal())?;
        let leads =
            form_ring.with_order(rees.preferred_order().clone())?.initial_ideal_with(groebner)?;
        return Ok(HilbertSeries::of_monomial_ideal_with(
            &leads,
            &rees.grading(),
            &options.control,
        )?);
    }
    if length == BigInt::from(1) {
        return form_ring::series(&first, true, &others, &options.control);
    }
    let has_other_zeros = first.colength_with(groebner)? != Some(length);
    let primary = if has_other_zeros {
        first.ring().ideal(&component.groebner_basis_with(groebner)?)?
    } else {
        first.clone()
    };
    form_ring::series(&trimmed(&primary, groebner)?, false, &others, &options.control)
}

/// The same local ideal in grevlex, with fewer generators where that is easy to see.
fn trimmed<K: Field>(
    ideal: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>, GroebnerError> {
    let ideal = ideal.with_order(MonomialOrder::grevlex())?;
    if !vanish_at_origin(ideal.generators()) {
        return ideal.ring().ideal([ideal.ambient().one()]);
    }
    match ideal.minimal_generators_with(options) {
        Err(GroebnerError::NotGraded) => {
            ideal.ring().ideal(ideal.generators().iter().filter(|f| !f.is_zero()))
        }
        minimal => ideal.ring().ideal(minimal?),
    }
}
