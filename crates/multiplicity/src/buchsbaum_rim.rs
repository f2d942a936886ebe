//! Lengths and multiplicities of a submodule M of a free module F, at the origin.
//!
//! The columns of M are linear forms in the symmetric algebra S = R\[e₁, ..., eᵣ\] of F.

use multirees_groebner::{AffineRing, Ideal, LocalOrder, Submodule};
use multirees_hilbert::HilbertSeries;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, PolyMatrix, PolyRing, Polynomial};
use multirees_rees::multi_rees_with;
use multirees_rings::{BigInt, Control, Field};

use crate::general::{BadLocus, Sampler, is_available};
use crate::local::{check_ring, component_at_origin};
use crate::newton_numbers::binomial;
use crate::{MultiplicityError, Result, localize_with};

/// `ideal` in a ring with more variables.
fn extended<K: Field>(ideal: &Ideal<K>, ring: &PolyRing<K>) -> Result<Vec<Polynomial<K>>> {
    Ok(ideal.generators().iter().map(|f| f.to_ring(ring)).collect::<Result<_, _>>()?)
}

/// The ideals of S that the columns and the e's generate.
fn linear_forms<K: Field>(module: &Submodule<K>) -> Result<[Ideal<K>; 2]> {
    let base = module.ring().ambient();
    let names = base.fresh_names((1..=module.ambient_rank()).map(|i| format!("e{i}")));
    let ambient =
        PolyRing::new(base.coefficient_ring().clone(), base.names().iter().chain(&names))?;
    let ring = ambient.modulo(extended(&module.ring().zero_ideal().lift(), &ambient)?)?;
    let basis = &ambient.variables()[base.variable_count()..];
    let form = |column: &Vec<Polynomial<K>>| {
        let terms = column.iter().zip(basis).map(|(f, e)| f.to_ring(&ambient)?.checked_mul(e));
        ambient.sum(terms.collect::<Result<Vec<_>, _>>()?)
    };
    let forms =
        module.matrix().transpose().rows().iter().map(form).collect::<Result<Vec<_>, _>>()?;
    Ok([ring.ideal(forms)?, ring.ideal(basis)?])
}

/// The length of the cokernel of a matrix at the origin, or `None` if it is infinite.
///
/// # Errors
/// If a limit is exceeded.
pub fn local_cokernel_length<K: Field>(module: &Submodule<K>) -> Result<Option<BigInt>> {
    local_cokernel_length_with(module, &Control::new())
}

/// [`local_cokernel_length`] under a control.
///
/// # Errors
/// As `local_cokernel_length`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn local_cokernel_length_with<K: Field>(
    module: &Submodule<K>,
    control: &Control,
) -> Result<Option<BigInt>> {
    // An ideal has faster tests for an infinite length than a module.
    if module.fitting_ideal_with(0, control)?.local_colength_with(control)?.is_none() {
        return Ok(None);
    }
    let leads = module.local_initial_ideals_with(&LocalOrder::degree(), control)?;
    leads.iter().map(|ideal| Ok(ideal.colength_with(control)?)).sum()
}

/// The Buchsbaum-Rim multiplicity e of a submodule M of R^r at the origin: the length of Symₙ(R^r)/Mⁿ
/// grows like e n^k/k!, where k = dim R + r - 1. For an ideal it is the Hilbert-Samuel multiplicity.
///
/// In a complete intersection it is the colength of the maximal minors of k general combinations of the
/// columns. In other rings, or with `certify`, it comes from the associated graded ring.
///
/// # Errors
/// If the cokernel has infinite length at the origin, or the ring's relations do not vanish there.
pub fn buchsbaum_rim_multiplicity<K: Field>(module: &Submodule<K>) -> Result<BigInt> {
    buchsbaum_rim_multiplicity_with(module, &Control::new())
}

/// [`buchsbaum_rim_multiplicity`] under a control.
///
/// # Errors
/// As `buchsbaum_rim_multiplicity`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn buchsbaum_rim_multiplicity_with<K: Field>(
    module: &Submodule<K>,
    control: &Control,
) -> Result<BigInt> {
    let (ring, fitting) = (module.ring(), module.fitting_ideal_with(0, control)?);
    check_ring(ring)?;
    if fitting.local_colength_with(control)?.ok_or(MultiplicityError::InfiniteCokernel)?
        == BigInt::ZERO
    {
        return Ok(BigInt::ZERO);
    }
    let dimension = localize_with(&ring.zero_ideal(), control)?.dimension().unwrap_or(0);
    let count = dimension + module.ambient_rank() - 1;
    let is_complete_intersection =
        dimension + ring.relations().len() == ring.ambient().variable_count();
    if dimension == 0
        || !is_complete_intersection
        || !is_available(ring.ambient().coefficient_ring(), control)
    {
        return by_associated_graded(module, &fitting, count, control);
    }
    let rows =
        module.matrix().rows().iter().map(|row| ring.ideal(row)).collect::<Result<Vec<_>, _>>()?;
    let locus = BadLocus::of(None, &linear_forms(module)?[..1]);
    generically!(&rows, locus, control, |rows, sampler| by_minors(rows, count, sampler, control))
}

fn by_minors<K: Field>(
    rows: &[Ideal<K>],
    count: usize,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<BigInt> {
    let (ambient, mut columns) = (rows[0].ambient(), Vec::new());
    for _ in 0..count {
        let factors = Vec::from_iter(rows[0].generators().iter().map(|_| sampler.element()));
        let entry = |row: &Ideal<K>| {
            ambient.sum(row.generators().iter().zip(&factors).map(|(f, c)| f.scale(c)))
        };
        columns.push(rows.iter().map(entry).collect::<Result<Vec<_>, _>>()?);
    }
    let minors = PolyMatrix::new(ambient, columns)?.minors_with(rows.len(), control)?;
    rows[0].ring().ideal(minors)?.local_colength_with(control)?.ok_or(MultiplicityError::Degenerate)
}

/// Sₙ/Mⁿ is filtered by the pieces MᵏSⱼ/Mᵏ⁺¹Sⱼ₋₁ with j ≥ 1 and j + k = n. Together they are the ideal
/// of the e's in the associated graded ring G of S along M. The Fitting ideal annihilates them, so its
/// component Q at the origin localises them, and the multiplicity is the degree of (e)G/Q(e)G.
fn by_associated_graded<K: Field>(
    module: &Submodule<K>,
    fitting: &Ideal<K>,
    growth: usize,
    control: &Control,
) -> Result<BigInt> {
    let ([forms, basis], options) = (linear_forms(module)?, &control.into());
    let graded = multi_rees_with(&[forms], &control.into())?.associated_graded(0)?;
    let (ring, ambient) = (graded.ideal().ring(), graded.ideal().ambient());
    let basis = ring.ideal(extended(&basis, ambient)?)?;
    let component = ring.ideal(extended(&component_at_origin(fitting, control)?, ambient)?)?;
    let leads = graded
        .ideal()
        .sum(&component.product_with(&basis, &control.into())?)?
        .initial_ideal_with(options)?;
    let n = ambient.variable_count();
    let es = basis.generators().iter().flat_map(Polynomial::monomials).map(|e| e.to_vec());
    let modulo_es = MonomialIdeal::new(n, leads.generators().iter().map(|m| m.to_vec()).chain(es))?;
    // The numerators differ by (1 - t)^c times a polynomial whose value at 1 is the degree. That is the
    // c-th Taylor coefficient of their difference at 1, up to sign.
    let codimension = n - (growth + 1);
    let taylor = |ideal: &MonomialIdeal| -> Result<BigInt> {
        let series = HilbertSeries::of_monomial_ideal_with(ideal, &Grading::standard(n), control)?;
        let terms = series.numerator().terms();
        Ok(terms.map(|(degree, c)| c * binomial(degree[0] as usize, codimension)).sum())
    };
    let difference = taylor(&leads)? - taylor(&modulo_es)?;
    Ok(if codimension.is_multiple_of(2) { difference } else { -difference })
}
