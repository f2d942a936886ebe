//! Reductions at the origin. J inside I is a reduction if J Iᵏ = Iᵏ⁺¹ for some k, which is to
//! say that they have the same integral closure.
//!
//! By Nakayama's lemma that can be read in the special fibre: the elements of J must leave only
//! finitely many of its degrees nonzero.

use multirees_groebner::{AffineRing, Ideal};
use multirees_hilbert::{HilbertSeries, hilbert_series_with};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::Polynomial;
use multirees_rees::multi_rees_with;
use multirees_rings::{Control, Field};

use crate::general::Sampler;
use crate::local::{check_proper, contains_locally, trimmed};
use crate::{
    MultiplicityError, Result, SequenceOptions, hilbert_samuel_multiplicity_with,
    is_equidimensional_with, multiplicity_sequence_with,
};

fn check_inside<K: Field>(small: &Ideal<K>, large: &Ideal<K>, control: &Control) -> Result<()> {
    if contains_locally(large, small, control)? {
        Ok(())
    } else {
        Err(MultiplicityError::NotContained)
    }
}

/// Whether `small` and `large` have the same integral closure at the origin, by comparing their
/// multiplicity sequences (Polini, Trung, Ulrich and Validashti).
///
/// The theorem needs `small` inside `large` and an equidimensional ring; both are checked.
/// [`is_reduction`] answers the same question in any ring.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let small = r.parse_ideal("x^2, y^2")?;
/// assert!(have_same_integral_closure(&small, &r.maximal_ideal().power(2)?)?);
/// assert!(!have_same_integral_closure(&small, &r.parse_ideal("x, y^2")?)?);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If a hypothesis fails, or the ring or an ideal misses the origin.
pub fn have_same_integral_closure<K: Field>(small: &Ideal<K>, large: &Ideal<K>) -> Result<bool> {
    have_same_integral_closure_with(small, large, &SequenceOptions::default())
}

/// [`have_same_integral_closure`] with options.
///
/// # Errors
/// As `have_same_integral_closure`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn have_same_integral_closure_with<K: Field>(
    small: &Ideal<K>,
    large: &Ideal<K>,
    options: &SequenceOptions,
) -> Result<bool> {
    check_proper(&[small.clone(), large.clone()])?;
    check_inside(small, large, &options.control)?;
    if !is_equidimensional_with(large.ring(), &options.control)? {
        return Err(MultiplicityError::NotEquidimensional);
    }
    Ok(multiplicity_sequence_with(small, options)? == multiplicity_sequence_with(large, options)?)
}

/// Whether `small` is a reduction of `large` at the origin.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert!(multirees_multiplicity::is_reduction(&r.parse_ideal("x^2, y^2")?, &r.maximal_ideal().power(2)?)?);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If `small` is not inside `large` there, or the ring or an ideal misses the origin.
pub fn is_reduction<K: Field>(small: &Ideal<K>, large: &Ideal<K>) -> Result<bool> {
    is_reduction_with(small, large, &Control::new())
}

/// [`is_reduction`] under a control.
///
/// # Errors
/// As `is_reduction`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn is_reduction_with<K: Field>(
    small: &Ideal<K>,
    large: &Ideal<K>,
    control: &Control,
) -> Result<bool> {
    let pair = [small.clone(), large.clone()];
    check_proper(&pair)?;
    // Primary ideals of a regular ring have the same closure if they have the same multiplicity (Rees).
    if large.ring().relations().is_empty() && large.local_colength_with(control)?.is_some() {
        check_inside(small, large, control)?;
        let multiplicity = |ideal| hilbert_samuel_multiplicity_with(ideal, &control.into());
        return Ok(small.local_colength_with(control)?.is_some()
            && multiplicity(small)? == multiplicity(large)?);
    }
    fibre_vanishes(&pair, control)
}

/// As [`is_reduction`], but `false` and no error if `small` is not inside `large` at the origin.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert!(!reduces(&r.maximal_ideal(), &r.parse_ideal("x^2, y^2")?)?);
/// assert!(!reduces(&r.parse_ideal("x + 1")?, &r.maximal_ideal())?);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or `large` misses the origin.
pub fn reduces<K: Field>(small: &Ideal<K>, large: &Ideal<K>) -> Result<bool> {
    reduces_with(small, large, &Control::new())
}

/// [`reduces`] under a control.
///
/// # Errors
/// As `reduces`, or if it is interrupted.
pub fn reduces_with<K: Field>(
    small: &Ideal<K>,
    large: &Ideal<K>,
    control: &Control,
) -> Result<bool> {
    check_proper(std::slice::from_ref(large))?;
    match is_reduction_with(small, large, control) {
        Err(MultiplicityError::NotContained | MultiplicityError::UnitIdeal) => Ok(false),
        answer => answer,
    }
}

/// Whether the elements xᵢ of the ideals Iᵢ are a joint reduction at the origin: the sum of the
/// xᵢ times the product of the other ideals is a reduction of the product of all. An ideal may
/// be listed several times.
///
/// For d primary ideals, the multiplicity of the xᵢ is then their mixed multiplicity (Rees).
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let (i, j) = (r.parse_ideal("x, y^2")?, r.parse_ideal("x^2, y")?);
/// assert!(is_joint_reduction(&[(r.parse("x")?, i), (r.parse("y")?, j)])?);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the list is empty, an element is not in its ideal there, or an ideal misses the origin.
pub fn is_joint_reduction<K: Field>(elements: &[(Polynomial<K>, Ideal<K>)]) -> Result<bool> {
    is_joint_reduction_with(elements, &Control::new())
}

/// [`is_joint_reduction`] under a control.
///
/// # Errors
/// As `is_joint_reduction`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn is_joint_reduction_with<K: Field>(
    elements: &[(Polynomial<K>, Ideal<K>)],
    control: &Control,
) -> Result<bool> {
    let mut pairs = Vec::<[Ideal<K>; 2]>::new();
    for (element, ideal) in elements {
        let principal = ideal.ring().ideal([element])?;
        match pairs.iter_mut().find(|[_, known]| known.generators() == ideal.generators()) {
            Some([chosen, _]) => *chosen = chosen.sum(&principal)?,
            None => pairs.push([principal, ideal.clone()]),
        }
    }
    fibre_vanishes(pairs.as_flattened(), control)
}

/// For pairs (Jᵢ, Iᵢ), whether the multigraded fibre of the Iᵢ modulo the Jᵢ is zero in all
/// large degrees.
fn fibre_vanishes<K: Field>(pairs: &[Ideal<K>], control: &Control) -> Result<bool> {
    fn compute<K: Field>(pairs: &[Ideal<K>], control: &Control) -> Result<bool> {
        let (pairs, _) = pairs.as_chunks();
        pairs.iter().try_for_each(|[small, large]| check_inside(small, large, control))?;
        if pairs.iter().any(|pair| pair.iter().all(|ideal| ideal.generators().is_empty())) {
            return Ok(true);
        }
        Ok(series_of_fibre(pairs, control)?.polynomial()?.degree().is_none())
    }
    check_proper(pairs)?;
    invariant!(pairs, control, |pairs| compute(pairs, control))
}

/// For pairs (Jᵢ, Iᵢ), the Hilbert series of the multigraded fibre of the Iᵢ modulo the Jᵢ.
pub(crate) fn series_of_fibre<K: Field>(
    pairs: &[[Ideal<K>; 2]],
    control: &Control,
) -> Result<HilbertSeries> {
    let mut generators = Vec::new();
    for [small, large] in pairs {
        let others = large.generators().iter().filter(|f| !small.generators().contains(f));
        generators.push(large.ring().ideal(small.generators().iter().chain(others))?);
    }
    let rees = multi_rees_with(&generators, &control.into())?;
    let fibre = rees.special_fibre()?;
    let chosen = pairs
        .iter()
        .enumerate()
        .flat_map(|(i, [small, _])| (0..small.generators().len()).map(move |j| (i, j)));
    let chosen =
        chosen.filter_map(|(i, j)| rees.variable(i, j)).map(|t| t.to_ring(fibre.ideal().ambient()));
    let rest =
        fibre.ideal().sum(&fibre.ideal().ring().ideal(chosen.collect::<Result<Vec<_>, _>>()?)?)?;
    Ok(hilbert_series_with(&rest, fibre.grading(), &control.into())?)
}

/// A minimal reduction at the origin: as many linear combinations of the generators as the
/// analytic spread. They are drawn at random, with small coefficients first, until the special
/// fibre confirms them.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(minimal_reduction(&r.maximal_ideal().power(5)?)?.generators().len(), 2);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin, or the field is so small that none is found.
pub fn minimal_reduction<K: Field>(ideal: &Ideal<K>) -> Result<Ideal<K>> {
    minimal_reduction_with(ideal, &Control::new())
}

/// [`minimal_reduction`] under a control.
///
/// # Errors
/// As `minimal_reduction`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn minimal_reduction_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Ideal<K>> {
    const ATTEMPTS: u32 = 200;
    check_proper(std::slice::from_ref(ideal))?;
    let (options, ambient) = (&control.into(), ideal.ambient());
    let few = trimmed(ideal, options)?.with_order(ambient.order().clone())?;
    let fibre = multi_rees_with(std::slice::from_ref(&few), &control.into())?
        .special_fibre()?
        .ideal()
        .clone();
    let spread = fibre.dimension_with(options)?.unwrap_or(0);
    if spread == few.generators().len() {
        return Ok(few);
    }
    let (variables, mut sampler) = (
        fibre.ambient().variables(),
        Sampler::new(ambient.coefficient_ring(), control.random(few.generators())),
    );
    for attempt in 0..ATTEMPTS {
        let mut coefficient = || sampler.expression(attempt as usize / 32, 2 + attempt / 4);
        let rows: Vec<Vec<_>> =
            (0..spread).map(|_| variables.iter().map(|_| coefficient()).collect()).collect();
        let combine = |list: &[Polynomial<K>]| {
            let combination =
                |row: &Vec<_>| list[0].ring().sum(list.iter().zip(row).map(|(f, c)| f.scale(c)));
            rows.iter().map(combination).collect::<Result<Vec<_>, _>>()
        };
        if fibre.sum(&fibre.ring().ideal(combine(&variables)?)?)?.dimension_with(options)?
            == Some(0)
        {
            return Ok(ideal.ring().ideal(combine(few.generators())?)?);
        }
    }
    Err(MultiplicityError::FieldTooSmall)
}
