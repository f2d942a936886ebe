//! The multiplicity sequence, and the j-multiplicity and analytic spread that it contains.
//!
//! With Pᵢ the part outside the zeros of I of i general elements of I, cᵢ is the multiplicity of
//! Pᵢ₋₁ plus a general element, minus that of Pᵢ. Cut by general linear forms, each Pᵢ becomes
//! a curve, and both multiplicities become intersection numbers on the curves.

use std::fmt;
use std::ops::RangeInclusive;

use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_rees::multi_rees_with;
use multirees_rings::{BigInt, Control, Field};
use num_traits::Zero;

use crate::equidimensional::is_complete_intersection;
use crate::general::curves::Section;
use crate::general::{self, BadLocus, Sampler};
use crate::local::{check_proper, is_equigenerated, simplified};
use crate::monomial::as_monomial;
use crate::routes::{Favourite, exact_or_general};
use crate::tuning::MANY_VARIABLES;
use crate::{
    MultiplicityError, Result, SequenceOptions, SequenceStrategy, hilbert_coefficients_with,
    is_equidimensional_with, localize_with, newton_polyhedron_with,
};

/// The numbers c₀, ..., c<sub>d</sub> of an ideal in a local ring of dimension d. It prints as that
/// list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiplicitySequence(pub(crate) Vec<BigInt>);

impl MultiplicitySequence {
    /// c₀, ..., c<sub>d</sub>.
    pub fn entries(&self) -> &[BigInt] {
        &self.0
    }

    /// The dimension d of the local ring.
    pub fn dimension(&self) -> usize {
        self.0.len() - 1
    }

    /// The j-multiplicity c<sub>d</sub>.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_multiplicity::*;
    /// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    /// assert_eq!(j_multiplicity(&r.parse_ideal("x*y, y*z, x*z")?)?, 2.into());
    /// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
    /// ```
    pub fn j_multiplicity(&self) -> &BigInt {
        &self.0[self.dimension()]
    }
}

impl fmt::Display for MultiplicitySequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", Vec::from_iter(self.0.iter().map(BigInt::to_string)).join(", "))
    }
}

/// The multiplicity sequence at the origin: the top row of the
/// [Hilbert coefficients](crate::hilbert_coefficients), where cᵢ goes with the i-th power of the
/// degree in I. The ideal remembers it.
///
/// For the zero ideal it is (e(R), 0, ..., 0), and in dimension 0 it is the length of R. The default
/// is [randomised](crate#exact-and-randomised).
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
/// let ideal = r.parse_ideal("a^2, a*b, b^3, a*d - b*c, c^2 - b*d")?;
/// assert_eq!(multirees_multiplicity::multiplicity_sequence(&ideal)?.to_string(), "(0, 0, 0, 5, 7)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin.
pub fn multiplicity_sequence<K: Field>(ideal: &Ideal<K>) -> Result<MultiplicitySequence> {
    multiplicity_sequence_with(ideal, &SequenceOptions::default())
}

/// [`multiplicity_sequence`] with options.
///
/// # Errors
/// As `multiplicity_sequence`; or if the strategy does not apply, or it is interrupted.
#[precompiled]
#[interruptible]
pub fn multiplicity_sequence_with<K: Field>(
    ideal: &Ideal<K>,
    options: &SequenceOptions,
) -> Result<MultiplicitySequence> {
    let compute = || {
        entries(ideal, 0..=local_dimension(ideal, &options.control)?, options)
            .map(MultiplicitySequence)
    };
    if options.strategy == SequenceStrategy::Automatic {
        ideal.remembered(&options.control, compute)
    } else {
        compute()
    }
}

/// The entry cᵢ of the [`multiplicity_sequence`], which general elements find from two curves.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(multiplicity_sequence_entry(&r.parse_ideal("x^2, x*y")?, 1)?, 1.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// As `multiplicity_sequence`, or if i exceeds the dimension.
pub fn multiplicity_sequence_entry<K: Field>(ideal: &Ideal<K>, i: usize) -> Result<BigInt> {
    multiplicity_sequence_entry_with(ideal, i, &SequenceOptions::default())
}

/// [`multiplicity_sequence_entry`] with options.
///
/// # Errors
/// As `multiplicity_sequence_entry`; or if the strategy does not apply, or it is interrupted.
#[precompiled]
#[interruptible]
pub fn multiplicity_sequence_entry_with<K: Field>(
    ideal: &Ideal<K>,
    i: usize,
    options: &SequenceOptions,
) -> Result<BigInt> {
    let dimension = local_dimension(ideal, &options.control)?;
    if i > dimension {
        return Err(MultiplicityError::SequenceIndex { index: i, dimension });
    }
    let known = ideal
        .recalled::<MultiplicitySequence>(&options.control)
        .filter(|_| options.strategy == SequenceStrategy::Automatic);
    known.map_or_else(
        || Ok(entries(ideal, i..=i, options)?.remove(0)),
        |sequence| Ok(sequence.0[i].clone()),
    )
}

/// The j-multiplicity at the origin, c<sub>d</sub> of the [`multiplicity_sequence`]. For a primary
/// ideal it is the Hilbert-Samuel multiplicity. For a monomial ideal it is read off the Newton
/// polyhedron.
///
/// # Errors
/// If the ring or the ideal misses the origin.
pub fn j_multiplicity<K: Field>(ideal: &Ideal<K>) -> Result<BigInt> {
    j_multiplicity_with(ideal, &SequenceOptions::default())
}

/// [`j_multiplicity`] with options.
///
/// # Errors
/// As `j_multiplicity`; or if the strategy does not apply, or it is interrupted.
#[precompiled]
#[interruptible]
pub fn j_multiplicity_with<K: Field>(
    ideal: &Ideal<K>,
    options: &SequenceOptions,
) -> Result<BigInt> {
    let (control, dimension) = (&options.control, local_dimension(ideal, &options.control)?);
    if takes_polyhedron(ideal, options) {
        return Ok(newton_polyhedron_with(ideal, control)?.normalized_covolume_with(control)?);
    }
    multiplicity_sequence_entry_with(ideal, dimension, options)
}

/// The analytic spread at the origin: the dimension of the special fibre, and the least number of
/// generators of a reduction over an infinite field. It is 0 for the zero ideal. For a monomial
/// ideal it is read off the Newton polyhedron.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// assert_eq!(analytic_spread(&r.parse_ideal("x^2, x*y, y^2")?)?, 2);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin.
pub fn analytic_spread<K: Field>(ideal: &Ideal<K>) -> Result<usize> {
    analytic_spread_with(ideal, &SequenceOptions::default())
}

/// [`analytic_spread`] with options. The Hilbert strategy takes the dimension of the special fibre.
///
/// # Errors
/// As `analytic_spread`; or if the strategy does not apply, or it is interrupted.
#[precompiled]
#[interruptible]
pub fn analytic_spread_with<K: Field>(
    ideal: &Ideal<K>,
    options: &SequenceOptions,
) -> Result<usize> {
    fn of_fibre<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<usize> {
        let rees = multi_rees_with(&[simplified(ideal, control)?], &control.into())?;
        Ok(rees.special_fibre()?.ideal().dimension_with(&control.into())?.unwrap_or(0))
    }
    /// The least number of general elements that leave no curve outside the zeros of the ideal.
    fn of_curves<K: Field>(
        ideal: &Ideal<K>,
        d: usize,
        sampler: &mut Sampler<K>,
        control: &Control,
    ) -> Result<usize> {
        let ideal = simplified(ideal, control)?;
        if ideal.generators().is_empty() {
            return Ok(0);
        }
        Ok(general::curves::entries(
            &[ideal.ring().maximal_ideal(), ideal],
            true,
            d,
            None,
            sampler,
            control,
        )?
        .len())
    }
    let (ideals, d) = (std::slice::from_ref(ideal), local_dimension(ideal, &options.control)?);
    if takes_polyhedron(ideal, options) {
        return Ok(newton_polyhedron_with(ideal, &options.control)?
            .bounded_dimension_with(&options.control)?
            + 1);
    }
    choose(
        ideal,
        options,
        &|control| invariant!(ideals, control, |ideals| of_fibre(&ideals[0], control)),
        move |ideals, control| {
            let locus = BadLocus::of_counts(None, ideals);
            generically!(ideals, locus, control, |ideals, sampler| of_curves(
                &ideals[0], d, sampler, control
            ))
        },
    )
}

fn takes_polyhedron<K: Field>(ideal: &Ideal<K>, options: &SequenceOptions) -> bool {
    options.strategy == SequenceStrategy::Automatic
        && as_monomial(ideal).is_some_and(|ideal| !ideal.generators().is_empty())
}

fn local_dimension<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<usize> {
    check_proper(std::slice::from_ref(ideal))?;
    match ideal.ring().relations() {
        [] => Ok(ideal.ambient().variable_count()),
        _ => Ok(localize_with(&ideal.ring().zero_ideal(), control)?.dimension().unwrap_or(0)),
    }
}

/// Whether general elements should have the first turn. They are dense, which costs much if degrees
/// are mixed or variables many. The Rees algebra costs more once generators outnumber variables.
fn favours_general<K: Field>(ideal: &Ideal<K>) -> bool {
    let n = ideal.ambient().variable_count();
    is_equigenerated(std::slice::from_ref(ideal))
        && (n < MANY_VARIABLES || ideal.generators().len() > n)
}

/// Runs the exact route or the one by general elements, as the options and the input say.
fn choose<K: Field, T: Send + 'static>(
    ideal: &Ideal<K>,
    options: &SequenceOptions,
    exact: &dyn Fn(&Control) -> Result<T>,
    general: impl FnOnce(&[Ideal<K>], &Control) -> Result<T> + Send + 'static,
) -> Result<T> {
    let (control, ring) = (&options.control, ideal.ring());
    let (ideals, own) = ([ideal.clone()], control.clone());
    let general = move || general(&ideals, &own);
    match options.strategy {
        SequenceStrategy::GeneralElements if !is_equidimensional_with(ring, control)? => {
            Err(MultiplicityError::NotEquidimensional)
        }
        SequenceStrategy::GeneralElements => general(),
        SequenceStrategy::Automatic
            if general::is_available(ring.ambient().coefficient_ring(), control)
                && is_complete_intersection(ring, control)? =>
        {
            let favourite =
                if favours_general(ideal) { Favourite::General } else { Favourite::Exact };
            exact_or_general(favourite, control, &|| exact(control), Box::new(general))
        }
        _ => exact(control),
    }
}

fn entries<K: Field>(
    ideal: &Ideal<K>,
    wanted: RangeInclusive<usize>,
    options: &SequenceOptions,
) -> Result<Vec<BigInt>> {
    if takes_polyhedron(ideal, options) {
        let polyhedron = newton_polyhedron_with(ideal, &options.control)?;
        return Ok(polyhedron.multiplicity_sequence_with(&options.control)?[wanted].to_vec());
    }
    let range = wanted.clone();
    choose(
        ideal,
        options,
        &|control| {
            hilbert_coefficients_with(ideal, control)
                .map(|table| table.row(table.dimension())[range.clone()].to_vec())
        },
        move |ideals, control| {
            let locus = BadLocus::of(None, ideals);
            generically!(ideals, locus, control, |ideals, sampler| by_curves(
                &ideals[0], &wanted, sampler, control
            ))
        },
    )
}

fn by_curves<K: Field>(
    ideal: &Ideal<K>,
    wanted: &RangeInclusive<usize>,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let (ideal, local) =
        (simplified(ideal, control)?, localize_with(&ideal.ring().zero_ideal(), control)?);
    let (d, is_zero) = (local.dimension().unwrap_or(0), ideal.generators().is_empty());
    let (ideals, mut sequence) = ([ideal.ring().maximal_ideal(), ideal], vec![BigInt::ZERO; d + 1]);
    sequence[0] = local.multiplicity();
    for i in (wanted.start().saturating_sub(1)..=*wanted.end()).filter(|&i| i < d && !is_zero) {
        control.report("general elements: curves", i as u64);
        let section = Section::new(&ideals, true, d - 1 - i, i, sampler, control)?;
        let curve = section.curve(&[i as u32])?;
        let multiplicity = section.meet(&curve, 0)?;
        if multiplicity.is_zero() {
            break;
        }
        sequence[i] -= multiplicity;
        if wanted.contains(&(i + 1)) {
            sequence[i + 1] = section.meet(&curve, 1)?;
        }
    }
    Ok(sequence[wanted.clone()].to_vec())
}
