//! Simpler generators of the same ideal of the local ring at the origin.

use multirees_poly::{Monomial, MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{Ring, checkpoint};

/// Nonzero generators of the same local ideal. A monomial times a unit becomes that monomial, whose
/// multiples then leave the other generators.
pub(super) fn without_units<R: Ring>(
    ring: &PolyRing<R>,
    generators: &[Polynomial<R>],
) -> Result<Vec<Polynomial<R>>, PolyError> {
    let (mut monomials, mut others) = (Vec::<Monomial>::new(), generators.to_vec());
    loop {
        let known = monomials.len();
        others.retain(|f| {
            let divisor = f.monomial_gcd();
            let is_monomial = f.monomials().any(|monomial| *monomial == *divisor);
            if is_monomial {
                monomials.push(divisor);
            }
            !is_monomial && !f.is_zero()
        });
        let ideal = MonomialIdeal::new(ring.variable_count(), &monomials)?;
        if monomials.len() == known {
            let monomials = ideal.generators().iter().map(|monomial| ring.monomial(monomial));
            return monomials.chain(others.into_iter().map(Ok)).collect();
        }
        others.iter_mut().for_each(|f| *f = f.filter_terms(|monomial| !ideal.contains(monomial)));
    }
}

/// The variable x and its value g, if `f` is a multiple of x - g for a g without x that is linear or a
/// single term. To substitute any other g would make more terms than it saves.
fn solved<R: Ring>(f: &Polynomial<R>) -> Option<(usize, Polynomial<R>)> {
    if f.term_count() > 2 && f.degree() != Some(1) {
        return None;
    }
    let field = f.ring().coefficient_ring();
    f.terms().find_map(|(monomial, coefficient)| {
        let index = monomial.iter().position(|&exponent| exponent > 0)?;
        let is_variable = Monomial::from(monomial).degree() == 1;
        if !is_variable || f.monomials().filter(|other| other[index] > 0).count() > 1 {
            return None;
        }
        let factor = field.neg(&field.inverse(coefficient)?);
        Some((index, f.filter_terms(|other| other[index] == 0).scale(&factor)))
    })
}

/// An isomorphic local algebra without the variables that generators can be solved for. The generators
/// must vanish at the origin.
pub(super) fn without_linear_variables<R: Ring>(
    ring: &PolyRing<R>,
    generators: &[Polynomial<R>],
) -> Result<(PolyRing<R>, Vec<Polynomial<R>>), PolyError> {
    let (mut generators, mut removed) = (without_units(ring, generators)?, Vec::new());
    let is_cheap = |generators: &[Polynomial<R>], (index, value): &(usize, Polynomial<R>)| {
        let top = generators.iter().map(|f| f.monomial_lcm()[*index]).max().unwrap_or(0);
        let highest = u64::from(top).saturating_mul(value.degree().unwrap_or(0));
        value.term_count() <= 1 && highest <= u64::from(u32::MAX >> 8)
            || highest <= crate::tuning::HIGHEST_EXPANDED_POWER
    };
    while let Some((index, value)) =
        generators.iter().filter_map(solved).find(|found| is_cheap(&generators, found))
    {
        checkpoint(generators.len());
        let images = generators.iter().map(|f| f.substitute(index, &value));
        generators = without_units(ring, &images.collect::<Result<Vec<_>, _>>()?)?;
        removed.push(index);
    }
    if removed.is_empty() {
        return Ok((ring.clone(), generators));
    }
    let smaller = ring.without_variables(&removed)?;
    let generators = generators.iter().map(|f| f.to_ring(&smaller)).collect::<Result<_, _>>()?;
    Ok((smaller, generators))
}

/// Whether the generators can be seen to have a curve of zeros through the origin: they are fewer than
/// the variables, or all vanish on an axis.
pub(super) fn has_evident_curve<R: Ring>(ring: &PolyRing<R>, generators: &[Polynomial<R>]) -> bool {
    let mut is_cut = vec![false; ring.variable_count()];
    for monomial in generators.iter().flat_map(Polynomial::monomials) {
        let mut support = (0..monomial.len()).filter(|&i| monomial[i] > 0);
        match (support.next(), support.next()) {
            (None, _) => return false,
            (Some(axis), None) => is_cut[axis] = true,
            _ => {}
        }
    }
    generators.len() < is_cut.len() || is_cut.contains(&false)
}
