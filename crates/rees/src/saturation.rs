//! The defining ideal as a saturation of the relations f_ik T_ij - f_ij T_ik.
//!
//! Where one generator f_ik is invertible, these relations express every T_ij by T_ik, which
//! leaves a polynomial ring. If f_ik is not a zero divisor, inverting it loses nothing.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal, QuotientRing};
use multirees_poly::{Monomial, PolyError, Polynomial};
use multirees_rings::{Field, Ring};

use crate::ReesError;
use crate::presentation::Presentation;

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
    for (position, input) in presentation.ideals.iter().enumerate() {
        match regular_generator(input, options)? {
            Some(f) if !used.contains(&f) => {
                ideal =
                    ideal.saturation_with(&ring.ideal([f.to_ring(ring.ambient())?])?, options)?;
                used.push(f);
            }
            None if !input.generators().iter().all(Polynomial::is_zero) => {
                return Err(ReesError::OnlyZeroDivisors(position));
            }
            _ => {}
        }
    }
    Ok(ideal)
}

/// Whether a nonzero polynomial is not a zero divisor of the ring.
pub(crate) fn is_regular<K: Field>(
    ring: &QuotientRing<K>,
    f: &Polynomial<K>,
    options: &GroebnerOptions,
) -> Result<bool, ReesError> {
    let zero = ring.zero_ideal();
    Ok(ring.relations().is_empty()
        || zero.contains_ideal_with(&zero.saturation_with(&ring.ideal([f])?, options)?, options)?)
}

/// The simplest generator that is not a zero divisor.
pub(crate) fn regular_generator<'a, K: Field>(
    ideal: &'a Ideal<K>,
    options: &GroebnerOptions,
) -> Result<Option<&'a Polynomial<K>>, ReesError> {
    let mut candidates: Vec<_> = ideal.generators().iter().filter(|f| !f.is_zero()).collect();
    candidates.sort_by_key(|f| (f.term_count(), f.degree()));
    for f in candidates {
        if is_regular(ideal.ring(), f, options)? {
            return Ok(Some(f));
        }
    }
    Ok(None)
}

fn is_monomial<R: Ring>(presentation: &Presentation<R>) -> bool {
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
