//! The defining ideal as a saturation of the relations f_ik T_ij - f_ij T_ik.
//!
//! Where one generator f_ik is invertible, these relations express every T_ij by T_ik, which
//! leaves a polynomial ring. If f_ik is not a zero divisor, inverting it loses nothing.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::{Monomial, PolyError, Polynomial};
use multirees_rings::{Field, Ring};

use crate::ReesError;
use crate::presentation::{Generator, Presentation};

/// The relations of all pairs of generators of an ideal, and the T of each zero generator.
fn relations<R: Ring>(presentation: &Presentation<R>) -> Result<Vec<Polynomial<R>>, PolyError> {
    // Without relations a common monomial factor is not a zero divisor, and can go at once.
    let cancels = presentation.ring.relations().is_empty();
    let mut relations = Vec::new();
    for block in &presentation.blocks {
        let (zero, nonzero): (Vec<_>, Vec<_>) = block.iter().partition(|g| g.polynomial.is_zero());
        relations.extend(zero.into_iter().map(|g| g.variable.clone()));
        for (j, a) in nonzero.iter().enumerate() {
            for b in &nonzero[..j] {
                let relation = &a.polynomial * &b.variable - &b.polynomial * &a.variable;
                let common = relation.ring().monomial(relation.monomial_gcd())?;
                relations.push(if cancels { relation.exact_div(&common)? } else { relation });
            }
        }
    }
    Ok(relations)
}

pub(crate) fn by_generators<K: Field>(
    presentation: &Presentation<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>, ReesError> {
    let ring = &presentation.ring;
    let mut ideal = ring.ideal(relations(presentation)?)?;
    let mut used = Vec::new();
    for position in 0..presentation.blocks.len() {
        if let Some(f) =
            regular_generator(presentation, position, options)?.filter(|f| !used.contains(f))
        {
            ideal = ideal.saturation_with(&ring.ideal([f])?, options)?;
            used.push(f);
        }
    }
    Ok(ideal)
}

/// The simplest generator that is not a zero divisor, or `None` if all generators are 0.
fn regular_generator<'a, K: Field>(
    presentation: &'a Presentation<K>,
    position: usize,
    options: &GroebnerOptions,
) -> Result<Option<&'a Polynomial<K>>, ReesError> {
    let (base, block) = (presentation.base(), &presentation.blocks[position]);
    let mut candidates: Vec<_> =
        presentation.ideals[position].generators().iter().zip(block).collect();
    candidates.retain(|(f, _)| !f.is_zero());
    candidates.sort_by_key(|(f, _)| (f.term_count(), f.degree()));
    let zero = base.zero_ideal();
    for (f, Generator { polynomial, .. }) in &candidates {
        if base.relations().is_empty()
            || zero
                .contains_ideal_with(&zero.saturation_with(&base.ideal([*f])?, options)?, options)?
        {
            return Ok(Some(polynomial));
        }
    }
    if candidates.is_empty() { Ok(None) } else { Err(ReesError::OnlyZeroDivisors(position)) }
}

pub(crate) fn is_monomial<R: Ring>(presentation: &Presentation<R>) -> bool {
    let mut generators = presentation.blocks.iter().flatten();
    presentation.ring.relations().is_empty() && generators.all(|g| g.polynomial.term_count() <= 1)
}

pub(crate) fn by_variables<K: Field>(
    presentation: &Presentation<K>,
    options: &GroebnerOptions,
) -> Result<Ideal<K>, ReesError> {
    if !is_monomial(presentation) {
        return Err(ReesError::NotMonomial);
    }
    let ring = &presentation.ring;
    let monomials = presentation.blocks.iter().flatten().map(|g| g.polynomial.monomial_lcm());
    let occurring =
        monomials.fold(Monomial::one(ring.ambient().variable_count()), |lcm, m| lcm.lcm(&m));
    let product = ring.ideal([ring.ambient().monomial(occurring)?])?;
    Ok(ring.ideal(relations(presentation)?)?.saturation_with(&product, options)?)
}
