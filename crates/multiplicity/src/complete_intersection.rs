//! Milnor and Tjurina numbers of isolated complete intersections, and Lê numbers of hypersurfaces.

use multirees_groebner::{AffineRing, Ideal, Submodule};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{PolyMatrix, Polynomial};
use multirees_rings::{BigInt, Control, Field};

use crate::general::{BadLocus, Sampler};
use crate::local::{check_proper, vanish_at_origin};
use crate::{
    MultiplicityError, Result, SequenceOptions, local_cokernel_length_with,
    multiplicity_sequence_with,
};

/// The Jacobian matrix over the ring modulo the equations. Its cokernel is T¹.
fn jacobian_module<K: Field>(ideal: &Ideal<K>) -> Result<Submodule<K>> {
    let (ambient, equations) = (ideal.ambient(), ideal.generators());
    if !ideal.ring().relations().is_empty() {
        return Err(MultiplicityError::QuotientRing("a complete intersection"));
    }
    if !(1..=ambient.variable_count()).contains(&equations.len()) {
        return Err(MultiplicityError::NotCompleteIntersection {
            equations: equations.len(),
            variables: ambient.variable_count(),
        });
    }
    check_proper(std::slice::from_ref(ideal))?;
    Ok(Submodule::new(&ideal.quotient_ring(), PolyMatrix::jacobian(ambient, equations)?)?)
}

/// The Tjurina number at the origin of the complete intersection that the generators define: the length of
/// the cokernel of their Jacobian matrix on it. `None` if it is not an isolated singularity.
///
/// # Errors
/// If the ring has relations, if there are more generators than variables, or if one does not vanish at
/// the origin.
pub fn complete_intersection_tjurina_number<K: Field>(ideal: &Ideal<K>) -> Result<Option<BigInt>> {
    complete_intersection_tjurina_number_with(ideal, &Control::new())
}

/// [`complete_intersection_tjurina_number`] under a control.
///
/// # Errors
/// As `complete_intersection_tjurina_number`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn complete_intersection_tjurina_number_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Option<BigInt>> {
    local_cokernel_length_with(&jacobian_module(ideal)?, control)
}

/// The Milnor number at the origin of the complete intersection that the generators define, by the formula
/// of Lê and Greuel for general combinations of them. `None` if it is not an isolated singularity, or if
/// in characteristic p a length in that formula is infinite.
///
/// # Errors
/// As [`complete_intersection_tjurina_number`]. In characteristic p the combinations cannot be certified.
pub fn complete_intersection_milnor_number<K: Field>(ideal: &Ideal<K>) -> Result<Option<BigInt>> {
    complete_intersection_milnor_number_with(ideal, &Control::new())
}

/// [`complete_intersection_milnor_number`] under a control.
///
/// # Errors
/// As `complete_intersection_milnor_number`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn complete_intersection_milnor_number_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<Option<BigInt>> {
    const ATTEMPTS: u32 = 60;
    let singular = jacobian_module(ideal)?.fitting_ideal_with(0, control)?;
    if singular.local_colength_with(control)?.is_none() {
        return Ok(None);
    }
    let (field, ideals) = (ideal.ambient().coefficient_ring(), std::slice::from_ref(ideal));
    if !control.certify() || field.characteristic() != BigInt::ZERO {
        let locus =
            BadLocus::of(None, &[ideal.clone(), ideal.ring().ideal(singular.generators())?]);
        return generically!(ideals, locus, control, |ideals, sampler| le_greuel(
            &ideals[0],
            &mut || sampler.element(),
            control
        ));
    }
    // In characteristic 0 the formula holds whenever its lengths are finite.
    let mut sampler = Sampler::new(field, control.random(ideal.generators()));
    for bits in 2..2 + ATTEMPTS {
        if let Some(number) = le_greuel(ideal, &mut || sampler.expression(0, bits), control)? {
            return Ok(Some(number));
        }
    }
    Err(MultiplicityError::Degenerate)
}

/// The Milnor numbers of the first k and the first k - 1 equations add up to the colength of those
/// k - 1 and the maximal minors of the Jacobian matrix of all k.
fn le_greuel<K: Field>(
    ideal: &Ideal<K>,
    factor: &mut dyn FnMut() -> K::Element,
    control: &Control,
) -> Result<Option<BigInt>> {
    let (ambient, given) = (ideal.ambient(), ideal.generators());
    let (mut equations, mut milnor) = (Vec::new(), BigInt::ZERO);
    for (k, f) in given.iter().enumerate() {
        // A triangular change reaches a general flag, and always keeps the ideal.
        equations.push(f + ambient.sum(given[k + 1..].iter().map(|g| g.scale(&factor())))?);
        let minors = PolyMatrix::jacobian(ambient, &equations)?.minors_with(k + 1, control)?;
        let critical = ambient.ideal(equations[..k].iter().chain(&minors))?;
        let Some(length) = critical.local_colength_with(control)? else { return Ok(None) };
        milnor = length - milnor;
    }
    Ok(Some(milnor))
}

/// The Lê numbers λ⁰, ..., λˢ of f at the origin in general coordinates, where s is the dimension of the
/// critical locus. For an isolated singularity that is the Milnor number alone, and at a smooth point there
/// are none. They are the multiplicity sequence of the Jacobian ideal, backwards (Gaffney and Gassler).
///
/// # Errors
/// If f is constant, or the characteristic is not 0.
pub fn le_numbers<K: Field>(f: &Polynomial<K>) -> Result<Vec<BigInt>> {
    le_numbers_with(f, &SequenceOptions::default())
}

/// [`le_numbers`] with options.
///
/// # Errors
/// As `le_numbers`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn le_numbers_with<K: Field>(
    f: &Polynomial<K>,
    options: &SequenceOptions,
) -> Result<Vec<BigInt>> {
    let ring = f.ring();
    if ring.coefficient_ring().characteristic() != BigInt::ZERO {
        return Err(MultiplicityError::PositiveCharacteristic("a Lê number"));
    }
    let partials = f.gradient();
    if partials.iter().all(Polynomial::is_zero) {
        return Err(MultiplicityError::ZeroJacobian);
    }
    if !vanish_at_origin(&partials) {
        return Ok(Vec::new());
    }
    let sequence = multiplicity_sequence_with(&ring.ideal(partials)?, options)?;
    let mut numbers =
        Vec::from_iter(sequence.entries().iter().skip_while(|c| **c == BigInt::ZERO).cloned());
    numbers.reverse();
    Ok(numbers)
}
