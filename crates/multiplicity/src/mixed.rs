//! Mixed multiplicities and the Hilbert-Samuel multiplicity.

use multirees_groebner::{AffineRing, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::Monomial;
use multirees_rings::{BigInt, Control, Field};

use crate::form_ring::Prepared;
use crate::general::{self, BadLocus, Sampler, curves, sections};
use crate::local::{common_ring, is_equigenerated};
use crate::monomial::{as_monomial, exponents};
use crate::routes::{Favourite, exact_or_general};
use crate::{
    MixedMultiplicities, MultiplicityError, MultiplicityOptions, MultiplicityStrategy, Result,
    localize_with, polyhedral,
};

/// All mixed multiplicities of `ideals = [I_0, I_1, ..., I_r]` at the origin.
///
/// The origin must be an isolated zero of I₀; its other zeros are ignored. The default is
/// [randomised](crate#exact-and-randomised).
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let table = mixed_multiplicities(&[r.maximal_ideal(), r.parse_ideal("x^3, y^4")?])?;
/// assert_eq!([table.get(&[1, 0]), table.get(&[0, 1])], [Some(&1.into()), Some(&3.into())]);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the list is empty or mixes rings, I₀ is not primary to the maximal ideal at the origin, or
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
#[precompiled]
#[interruptible]
pub fn mixed_multiplicities_with<K: Field>(
    ideals: &[Ideal<K>],
    options: &MultiplicityOptions,
) -> Result<MixedMultiplicities, MultiplicityError> {
    merged_table(ideals, None, options)
}

/// The mixed multiplicity eₐ for `index` a = (a₀, ..., aᵣ), whose sum must be d - 1.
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
#[precompiled]
#[interruptible]
pub fn mixed_multiplicity_with<K: Field>(
    ideals: &[Ideal<K>],
    index: &[usize],
    options: &MultiplicityOptions,
) -> Result<BigInt, MultiplicityError> {
    let is_domain = common_ring(ideals)?.relations().is_empty();
    // In a domain a nonzero ideal has positive height, and plays no part in entries that skip it.
    let is_needed = |&j: &usize| {
        j == 0
            || index.get(j) != Some(&0)
            || !is_domain
            || ideals[j].generators().iter().all(|f| f.is_zero())
    };
    let (needed, wanted): (Vec<_>, Vec<_>) = (0..ideals.len())
        .filter(is_needed)
        .map(|j| (ideals[j].clone(), index.get(j).copied().unwrap_or(0)))
        .unzip();
    let table = merged_table(&needed, Some(&wanted), options)?;
    let error = MultiplicityError::Index {
        index: index.to_vec(),
        ideals: ideals.len(),
        sum: table.dimension() - 1,
    };
    table.get(&wanted).filter(|_| index.len() == ideals.len()).cloned().ok_or(error)
}

/// The Hilbert-Samuel multiplicity e(I) at the origin: the length of R / Iᵏ grows like
/// e(I) kᵈ / d!. For d = 0 it is the length of R.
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
#[precompiled]
#[interruptible]
pub fn hilbert_samuel_multiplicity_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<BigInt, MultiplicityError> {
    match mixed_multiplicities_with(std::slice::from_ref(ideal), options) {
        Err(MultiplicityError::DimensionZero) => {
            Ok(localize_with(&ideal.ring().zero_ideal(), &options.control)?.multiplicity())
        }
        table => Ok(table?.iter().map(|(_, e)| e).sum()),
    }
}

/// The table, of which only the `wanted` entry need be right. Repeating an ideal adds nothing new:
/// its indices just add up.
fn merged_table<K: Field>(
    ideals: &[Ideal<K>],
    wanted: Option<&[usize]>,
    options: &MultiplicityOptions,
) -> Result<MixedMultiplicities> {
    common_ring(ideals)?;
    let (mut distinct, mut places) = (ideals[..1].to_vec(), vec![0]);
    for ideal in &ideals[1..] {
        let known = (1..distinct.len()).find(|&j| distinct[j].generators() == ideal.generators());
        places.push(known.unwrap_or(distinct.len()));
        distinct.extend(known.is_none().then(|| ideal.clone()));
    }
    let merge = |index: &[usize]| {
        let mut merged = vec![0usize; distinct.len()];
        index
            .iter()
            .zip(&places)
            .for_each(|(a, &place)| merged[place] = merged[place].saturating_add(*a));
        merged
    };
    let table = table(&distinct, wanted.map(merge).as_deref(), options)?;
    MixedMultiplicities::from_fn(ideals.len(), table.dimension(), |index| {
        Ok(table.get(&merge(index)).cloned().unwrap_or_default())
    })
}

fn table<K: Field>(
    ideals: &[Ideal<K>],
    wanted: Option<&[usize]>,
    options: &MultiplicityOptions,
) -> Result<MixedMultiplicities> {
    let control = &options.control;
    let from_series = |series: HilbertSeries| {
        let polynomial = series.polynomial()?;
        let degree = polynomial.degree().ok_or(MultiplicityError::DimensionZero)?;
        MixedMultiplicities::from_fn(ideals.len(), degree + 1, |index| {
            Ok(polynomial.binomial_coefficient(index))
        })
    };
    let exact = || {
        invariant!(ideals, control, |ideals| from_series(
            Prepared::new(ideals, control)?.series_by_tangent_cone(control)?
        ))
    };
    match options.strategy {
        MultiplicityStrategy::Rees => invariant!(ideals, control, |ideals| from_series(
            Prepared::new(ideals, control)?.series_by_rees(control)?
        )),
        MultiplicityStrategy::GeneralElements => by_general_elements(ideals, wanted, control),
        MultiplicityStrategy::Polyhedral => polyhedral::table(
            &ideals.iter().map(|ideal| exponents(ideal, control)).collect::<Result<Vec<_>>>()?,
            wanted,
            control,
        ),
        _ => {
            let ideals = ideals.iter().map(Ideal::simplified_at_origin);
            let ideals = &ideals.collect::<Result<Vec<_>, _>>()?[..];
            if let Some(table) = of_parameter_ideal(ideals, control)? {
                return Ok(table);
            }
            match ideals.iter().map(as_monomial).collect::<Option<Vec<_>>>() {
                Some(monomial) => polyhedral::table(&monomial, wanted, control),
                None if !general::is_available(ideals[0].ambient().coefficient_ring(), control) => {
                    exact()
                }
                None => {
                    let favourite = if is_equigenerated(ideals) {
                        Favourite::GeneralByFar
                    } else {
                        Favourite::General
                    };
                    let (ideals, wanted, own) =
                        (ideals.to_vec(), wanted.map(<[_]>::to_vec), control.clone());
                    let general = move || by_general_elements(&ideals, wanted.as_deref(), &own);
                    exact_or_general(favourite, control, &exact, Box::new(general))
                }
            }
        }
    }
}

/// The multiplicity of a single primary ideal with as many generators as variables is its colength.
fn of_parameter_ideal<K: Field>(
    ideals: &[Ideal<K>],
    control: &Control,
) -> Result<Option<MixedMultiplicities>> {
    let [ideal] = ideals else { return Ok(None) };
    let n = ideal.ambient().variable_count();
    if n == 0 || ideal.generators().len() != n || !ideal.ring().relations().is_empty() {
        return Ok(None);
    }
    let length = ideal.local_colength_with(control)?.filter(|length| *length > BigInt::ZERO);
    length.map(|length| MixedMultiplicities::from_fn(1, n, |_| Ok(length.clone()))).transpose()
}

fn by_general_elements<K: Field>(
    ideals: &[Ideal<K>],
    wanted: Option<&[usize]>,
    control: &Control,
) -> Result<MixedMultiplicities> {
    let locus = BadLocus::of_counts(Some(&ideals[0]), &ideals[1..]);
    generically!(ideals, locus, control, |ideals, sampler| by_curves(
        ideals, wanted, sampler, control
    ))
}

fn by_curves<K: Field>(
    ideals: &[Ideal<K>],
    wanted: Option<&[usize]>,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<MixedMultiplicities> {
    let prepared = Prepared::new(ideals, control)?;
    let (ring, options) = (prepared.ideals[0].ring(), &control.into());
    let d = if ring.relations().is_empty() {
        ring.ambient().variable_count()
    } else {
        let torsion =
            prepared.ideals[1..].iter().try_fold(ring.zero_ideal(), |torsion, ideal| {
                torsion.saturation_with(ideal, options)
            })?;
        localize_with(&torsion, control)?.dimension().unwrap_or(0)
    };
    if d == 0 {
        return Err(MultiplicityError::DimensionZero);
    }
    if prepared.is_maximal() && sections::applies(&prepared.ideals[1..], control)? {
        return MixedMultiplicities::from_fn(ideals.len(), d, |index| {
            if wanted.is_some_and(|wanted| wanted != index) {
                return Ok(BigInt::ZERO);
            }
            sections::entry(&prepared.ideals[1..], &index[1..], &mut 0, sampler, control)
        });
    }
    let key = |index: &[usize]| {
        Monomial::from_iter(index[1..].iter().map(|&a| a.try_into().unwrap_or(u32::MAX)))
    };
    let entries = curves::entries(
        &prepared.ideals,
        prepared.is_maximal(),
        d,
        wanted.map(key).as_deref(),
        sampler,
        control,
    )?;
    MixedMultiplicities::from_fn(ideals.len(), d, |index| {
        Ok(entries.get(&key(index)).cloned().unwrap_or_default())
    })
}
