//! The multiplicity sequence prime by prime (Chen, Kim and Montaño, Theorem 2.3).
//!
//! For general elements x₁, x₂, ... of I, let Aᵢ be (x₁, ..., xᵢ₋₁) : I^∞ plus xᵢ, and A₀ zero. Then cᵢ
//! is the sum, over the primes P of height i that contain Aᵢ and I, of the length of R/Aᵢ at P times the
//! multiplicity of R/P.

use std::fmt;

use multirees_components::{Component, ComponentError, component_along_with, minimal_primes_with};
use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, Control, Field, Random};

use crate::{
    MultiplicityError, Result, is_equidimensional_with, localize_with, multiplicity_sequence_with,
};

/// The draws before a field counts as too small. One in a large field nearly always serves.
const DRAWS: u32 = 24;

/// The share of one prime in an entry of the multiplicity sequence.
#[derive(Clone, Debug)]
pub struct SequenceTerm<K: Field> {
    pub(crate) index: usize,
    pub(crate) component: Component<K>,
    pub(crate) multiplicity: BigInt,
}

impl<K: Field> SequenceTerm<K> {
    /// The i of the entry cᵢ, which is the height of the prime.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The prime P, with the length along it.
    pub fn component(&self) -> &Component<K> {
        &self.component
    }

    /// The multiplicity of R/P at the origin.
    pub fn multiplicity(&self) -> &BigInt {
        &self.multiplicity
    }

    /// The length times the multiplicity.
    pub fn value(&self) -> BigInt {
        self.component.length() * &self.multiplicity
    }
}

impl<K: Field> fmt::Display for SequenceTerm<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, component, multiplicity } = self;
        write!(f, "c_{index}: {} * {multiplicity} at {}", component.length(), component.prime())
    }
}

/// The terms of the [multiplicity sequence](crate::multiplicity_sequence) at the origin, one for each
/// prime, by increasing index.
///
/// The primes that do not depend on the general elements are the distinguished subvarieties through the
/// origin. The others move with the seed. Elements count as general when their terms add up to the
/// sequence, which is computed by another route.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// let ideal = PolyRing::new(Rationals, ["x", "y"])?.parse_ideal("x^3, x^2*y")?;
/// let terms = multirees_multiplicity::multiplicity_sequence_terms(&ideal)?;
/// assert_eq!(terms[0].to_string(), "c_1: 2 * 1 at ideal(x)");
/// assert_eq!(terms[1].to_string(), "c_2: 3 * 1 at ideal(y, x)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin, the ring is not equidimensional there, or the field has too
/// few elements for a general choice.
pub fn multiplicity_sequence_terms<K: Field>(ideal: &Ideal<K>) -> Result<Vec<SequenceTerm<K>>> {
    multiplicity_sequence_terms_with(ideal, &Control::new())
}

/// [`multiplicity_sequence_terms`] under a control.
///
/// # Errors
/// As `multiplicity_sequence_terms`, or if it is interrupted.
#[multirees_macros::interruptible]
pub fn multiplicity_sequence_terms_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Vec<SequenceTerm<K>>> {
    let sequence = multiplicity_sequence_with(ideal, &control.into())?;
    if !is_equidimensional_with(ideal.ring(), control)? {
        return Err(MultiplicityError::NotEquidimensional);
    }
    let random = &mut control.random(ideal.generators());
    for _ in 0..DRAWS {
        if let Some(terms) = draw(ideal, sequence.entries(), random, control)? {
            return Ok(terms);
        }
    }
    Err(MultiplicityError::FieldTooSmall)
}

/// The terms for one choice of elements, if they add up to the entries.
fn draw<K: Field>(
    ideal: &Ideal<K>,
    entries: &[BigInt],
    random: &mut Random,
    control: &Control,
) -> Result<Option<Vec<SequenceTerm<K>>>> {
    let (mut section, mut terms) = (ideal.ring().zero_ideal(), Vec::new());
    let count = entries.iter().rposition(|entry| *entry != BigInt::ZERO).map_or(0, |last| last + 1);
    for (index, entry) in entries[..count].iter().enumerate() {
        if index > 0 {
            let element = ideal.ring().ideal([combination(ideal, random)])?;
            section = section.saturation_with(ideal, &control.into())?.sum(&element)?;
        }
        if *entry == BigInt::ZERO {
            continue;
        }
        let (dimension, mut sum) = (entries.len() - 1 - index, BigInt::ZERO);
        for candidate in minimal_primes_with(&section.sum(ideal)?, control)? {
            let prime = candidate.prime();
            if candidate.dimension() != dimension
                || prime.generators().iter().any(|f| f.lowest_degree() == Some(0))
            {
                continue;
            }
            let component = match component_along_with(&section, prime, control) {
                Err(ComponentError::NotMinimal) => return Ok(None),
                component => component?,
            };
            let term = SequenceTerm {
                index,
                component,
                multiplicity: localize_with(prime, control)?.multiplicity(),
            };
            sum += term.value();
            terms.push(term);
        }
        if sum != *entry {
            return Ok(None);
        }
    }
    Ok(Some(terms))
}

/// The coefficients are polynomials in the field's generators, since its prime field may be tiny.
fn combination<K: Field>(ideal: &Ideal<K>, random: &mut Random) -> Polynomial<K> {
    let k = ideal.ambient().coefficient_ring();
    let is_tiny = (1..1 << 12).contains(&u64::try_from(k.characteristic()).unwrap_or(0));
    let generators = if is_tiny { k.parameters() } else { Vec::new() };
    let mut integer = || k.small_integer(random.below(1 << 16) as i64);
    let mut sum = ideal.ambient().zero();
    for f in ideal.generators() {
        let mut c = integer();
        for (_, a) in &generators {
            c = (0..8).fold(c, |c, _| k.add(&k.mul(&c, a), &integer()));
        }
        sum += f.scale(&c);
    }
    sum
}
