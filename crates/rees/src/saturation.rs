//! The defining ideal by saturating the [relations](crate::relations).

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_poly::{Monomial, Polynomial};
use multirees_rings::PrincipalIdealRing;

use crate::ReesError;
use crate::presentation::Presentation;
use crate::relations::Relations;

fn saturate<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    relations: Relations<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let ring = &presentation.ring;
    let cancel = |f: &Polynomial<R>| {
        let mut common = f.monomial_gcd();
        common[..presentation.t_count()].fill(0);
        f.exact_div(&f.ring().monomial(common)?)
    };
    // Without relations a variable of R is not a zero divisor, so a common power can go at once.
    let generators = match ring.relations() {
        [] => relations.generators.iter().map(cancel).collect::<Result<_, _>>()?,
        _ => relations.generators,
    };
    let saturate = |ideal: Ideal<R>, f| ideal.saturation_with(&ring.ideal([f])?, options);
    Ok(relations.saturate_by.iter().try_fold(ring.ideal(generators)?, saturate)?)
}

pub(crate) fn by_generators<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    saturate(presentation, Relations::of(presentation, true, options)?, options)
}

/// For terms, the saturating polynomials come down to the variables and one constant, whose prime
/// factors need not be known.
pub(crate) fn by_variables<R: PrincipalIdealRing>(
    presentation: &Presentation<R>,
    options: &GroebnerOptions,
) -> Result<Ideal<R>, ReesError> {
    let (ambient, terms) =
        (presentation.ring.ambient(), presentation.blocks.iter().flatten().map(|g| &g.polynomial));
    if !presentation.ring.relations().is_empty() || terms.clone().any(|f| f.term_count() > 1) {
        return Err(ReesError::NotMonomial);
    }
    let (ring, relations) =
        (ambient.coefficient_ring(), Relations::of(presentation, true, options)?);
    let variables =
        terms.fold(Monomial::one(ambient.variable_count()), |lcm, f| lcm.lcm(&f.monomial_lcm()));
    let constant =
        relations.saturate_by.iter().fold(ring.one(), |lcm, f| ring.lcm(&lcm, &f.content()));
    let saturate_by = vec![ambient.polynomial([(variables, constant)])?];
    saturate(presentation, Relations { saturate_by, ..relations }, options)
}
