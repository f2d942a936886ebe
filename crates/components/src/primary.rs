//! Primary components, from the highest dimension down.
//!
//! Let A be the intersection of the components found so far. The associated primes of A/I are those of
//! I that are still missing, so no redundant component arises (Kawazoe and Noro). For one of the
//! highest dimension, I plus high powers of its generators serves as a component. The powers are high
//! enough when the degree of A/I is used up.

use multirees_rings::BigInt;
use num_traits::{One, Zero};

use crate::Result;
use crate::basis::Basis;
use crate::fibre::{Fibre, Projection};
use crate::length::{grown, lengths, powers};
use crate::search::{Prime, minimal_primes, top_primes};
use crate::size::Size;

pub(crate) struct Primary {
    pub(crate) prime: Prime,
    pub(crate) ideal: Basis,
    pub(crate) length: BigInt,
    pub(crate) is_embedded: bool,
}

/// The component of an ideal whose only prime of the highest dimension is `prime`.
pub(crate) fn hull(ideal: &Basis, prime: &Prime) -> Result<Basis> {
    Fibre::new(ideal, Projection::new(ideal, prime.size.dimension)?)?.contraction(ideal)
}

/// The components at minimal primes, which include all those of the highest dimension.
pub(crate) fn isolated(ideal: &Basis, primes: Vec<Prime>) -> Result<Vec<Primary>> {
    let mut found = Vec::new();
    for (length, prime) in lengths(ideal, &primes)?.into_iter().zip(primes) {
        let size =
            Some(Size { dimension: prime.size.dimension, degree: &length * &prime.size.degree });
        let mut primary = prime.ideal.clone();
        if !length.is_one() {
            let (mut thick, mut exponent) = (ideal.clone(), 1);
            // The ideal itself will do if this is its only prime of the highest dimension.
            let mut is_enough = ideal.size()? == size;
            while !is_enough {
                exponent = grown(exponent)?;
                thick = ideal.plus(&powers(ideal, &prime.ideal, exponent)?)?;
                is_enough = thick.size()? == size;
            }
            primary = hull(&thick, &prime)?;
        }
        found.push(Primary { prime, ideal: primary, length, is_embedded: false });
    }
    Ok(found)
}

/// An irredundant decomposition, with the isolated components first.
pub(crate) fn decomposition(ideal: &Basis) -> Result<Vec<Primary>> {
    let Some(size) = ideal.size()? else { return Ok(Vec::new()) };
    let mut found = isolated(ideal, minimal_primes(ideal, 0)?)?;
    // Complete intersections are unmixed.
    let height = ideal.ring().variable_count() - size.dimension;
    if size.dimension == 0 || ideal.generators().len().min(ideal.elements().len()) == height {
        return Ok(found);
    }
    let mut above = intersection(ideal, &found)?;
    while let Some(size) = Size::between(ideal.leads(), above.leads())? {
        let mut embedded = embedded(ideal, &above, &size)?;
        above = match size.dimension {
            0 => ideal.clone(),
            _ => above.intersection(&intersection(ideal, &embedded)?)?,
        };
        found.append(&mut embedded);
    }
    Ok(found)
}

pub(crate) fn intersection(ideal: &Basis, components: &[Primary]) -> Result<Basis> {
    ideal.intersection_of(&Vec::from_iter(components.iter().map(|primary| primary.ideal.clone())))
}

pub(crate) fn radical(ideal: &Basis, primes: Vec<Prime>) -> Result<Basis> {
    let Some(size) = ideal.size()? else { return Ok(ideal.clone()) };
    if size.dimension == 0 && size.degree == primes.iter().map(|prime| &prime.size.degree).sum() {
        return Ok(ideal.clone());
    }
    ideal.intersection_of(&Vec::from_iter(primes.into_iter().map(|prime| prime.ideal)))
}

/// The primes of the highest dimension of `above`/`ideal`, which has this size. Adding one generator
/// at a time filters it by cyclic modules.
fn support(ideal: &Basis, above: &Basis, size: &Size) -> Result<Vec<Prime>> {
    if size.dimension == 0 && ideal.elements().iter().all(crate::Poly::is_homogeneous) {
        return top_primes(&ideal.plus(&ideal.ring().variables())?);
    }
    let (mut below, mut missing) = (ideal.clone(), size.degree.clone());
    let mut primes: Vec<Prime> = Vec::new();
    for g in ideal.outside(above.elements())? {
        let next = below.plus(std::slice::from_ref(&g))?;
        let degree = Size::degree_in(Size::between(below.leads(), next.leads())?, size.dimension);
        if !degree.is_zero() {
            for prime in top_primes(&below.quotient(&g)?)? {
                if primes.iter().all(|other| other.ideal != prime.ideal) {
                    primes.push(prime);
                }
            }
        }
        (below, missing) = (next, missing - degree);
        if missing.is_zero() {
            break;
        }
    }
    Ok(primes)
}

/// The components at the [`support`].
fn embedded(ideal: &Basis, above: &Basis, size: &Size) -> Result<Vec<Primary>> {
    let primes = support(ideal, above, size)?;
    // For each prime, the degree of A/(A ∩ Q) and the least exponent whose Q gives it.
    let mut reached = vec![(BigInt::ZERO, 1); primes.len()];
    let (mut missing, mut exponent) = (size.degree.clone(), 1);
    while !missing.is_zero() {
        exponent = grown(exponent)?;
        for (prime, reached) in primes.iter().zip(&mut reached) {
            let powers = powers(ideal, &prime.ideal, exponent)?;
            let degree = |ideal: &Basis| {
                ideal.size_with(&powers).map(|found| Size::degree_in(found, size.dimension))
            };
            let degree = degree(ideal)? - degree(above)?;
            if degree > reached.0 {
                missing -= &degree - &reached.0;
                *reached = (degree, exponent);
            }
        }
    }
    let component = |(prime, (degree, exponent)): (Prime, (BigInt, u32))| {
        let ideal = hull(&ideal.plus(&powers(ideal, &prime.ideal, exponent)?)?, &prime)?;
        Ok(Primary { ideal, length: degree / &prime.size.degree, prime, is_embedded: true })
    };
    primes.into_iter().zip(reached).map(component).collect()
}
