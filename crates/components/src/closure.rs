//! Integral closures of ideals.

use multirees_groebner::Ideal;
use multirees_poly::{MonomialIdeal, PolyError, Polynomial};
use multirees_polytope::NewtonPolyhedron;
use multirees_rings::{Control, Field};

use crate::basis::Basis;
use crate::decomposition::on_basis;
use crate::extended_rees::{ExtendedRees, Generator};
use crate::transfer::{Transfer, monomials};
use crate::{Ambient, ComponentError, Poly, Result, normalization};

/// What an ideal remembers: generators of the normalised Rees algebra of its part without common factor.
#[derive(Clone)]
struct Normalized(Vec<Generator>);

/// The greatest common divisor of a nonzero ideal, which changes nothing about normality, and the
/// ideal divided by it.
fn without_common_factor(ideal: &Basis) -> Result<(Poly, Basis)> {
    let common =
        ideal.generators().iter().try_fold(ideal.ring().zero(), |common, f| common.gcd(f))?;
    if common.is_constant() {
        return Ok((common, ideal.clone()));
    }
    let rest =
        ideal.generators().iter().map(|f| f.exact_div(&common)).collect::<Result<Vec<_>, _>>()?;
    Ok((common, Basis::new(ideal.ring(), &rest, ideal.control())?))
}

fn of_monomials(ideal: &Basis, exponent: u32) -> Result<Vec<Poly>> {
    let scaled = ideal.leads().generators().iter().map(|m| {
        m.iter()
            .map(|e| e.checked_mul(exponent))
            .collect::<Option<Vec<_>>>()
            .ok_or(PolyError::ExponentOverflow)
    });
    let scaled =
        MonomialIdeal::new(ideal.ring().variable_count(), scaled.collect::<Result<Vec<_>, _>>()?)?;
    let polyhedron = NewtonPolyhedron::new_with(&scaled, ideal.control())?;
    monomials(&polyhedron.lattice_ideal_with(ideal.control())?, ideal.ring())
}

/// Runs a normalisation, unless it has its result already.
type Memo<'a> = &'a dyn Fn(&dyn Fn() -> Result<Normalized>) -> Result<Normalized>;

fn closure(ideal: &Basis, exponent: u32, remembered: Memo<'_>) -> Result<Vec<Poly>> {
    let (ring, control) = (ideal.ring(), ideal.control());
    if exponent == 0 || ideal.leads().is_unit() {
        return Ok(vec![ring.one()]);
    }
    if ideal.elements().is_empty() {
        return Ok(Vec::new());
    }
    let (common, rest) = without_common_factor(ideal)?;
    let closed = if rest.leads().is_unit() {
        vec![ring.one()]
    } else if rest.is_monomial() {
        of_monomials(&rest, exponent)?
    } else {
        let generators = Generator::of_ideal(rest.generators());
        let Normalized(generators) = remembered(&|| {
            normalization::normalize(ring, generators.clone(), control).map(Normalized)
        })?;
        normalization::part(ring, &generators, exponent, control)?.elements().to_vec()
    };
    if common.is_constant() {
        return Ok(closed);
    }
    let common = common.checked_pow(exponent)?;
    let multiples = closed.iter().map(|f| f.checked_mul(&common)).collect::<Result<Vec<_>, _>>()?;
    Ok(Basis::new(ring, &multiples, control)?.elements().to_vec())
}

fn require_polynomial_ring<K: Field>(ideal: &Ideal<K>) -> Result<()> {
    if ideal.ring().relations().is_empty() { Ok(()) } else { Err(ComponentError::QuotientRing) }
}

with_default_control! {
    /// The integral closure of a power of an ideal of a polynomial ring.
    ///
    /// It is a graded part of the normalised Rees algebra, which the ideal remembers for other powers.
    /// For a monomial ideal it is read off the Newton polyhedron.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// let ideal = PolyRing::new(Rationals, ["x", "y"])?.parse_ideal("x^2 - y^3, x*y^3")?;
    /// let closure = multirees_components::integral_closure_of_power(&ideal, 1)?;
    /// assert_eq!(closure.to_string(), "ideal(y^3 - x^2, x^3, x^2*y^2)");
    /// # Ok::<(), multirees_components::ComponentError>(())
    /// ```
    ///
    /// # Errors
    /// If the ring has relations.
    integral_closure_of_power integral_closure_of_power_with(ideal: &Ideal<K>, exponent: u32) -> Ideal<K>
}

/// [`integral_closure_of_power`] under a control.
pub fn integral_closure_of_power_with<K: Field>(
    ideal: &Ideal<K>,
    exponent: u32,
    control: &Control,
) -> Result<Ideal<K>> {
    require_polynomial_ring(ideal)?;
    on_basis(ideal, control, |basis, transfer| {
        transfer.export(&closure(basis, exponent, &|compute| ideal.remembered(control, compute))?)
    })
}

with_default_control! {
    /// Whether every power of an ideal of a polynomial ring is integrally closed.
    ///
    /// # Errors
    /// If the ring has relations.
    is_normal is_normal_with(ideal: &Ideal<K>) -> bool
}

/// [`is_normal`] under a control.
pub fn is_normal_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<bool> {
    require_polynomial_ring(ideal)?;
    on_basis(ideal, control, |basis, _| decide_normal(basis))
}

fn decide_normal(ideal: &Basis) -> Result<bool> {
    if ideal.elements().len() <= 1 {
        return Ok(true);
    }
    let generators = Generator::of_ideal(without_common_factor(ideal)?.1.generators());
    Ok(normalization::new_elements(ideal.ring(), &generators, ideal.control())?.is_empty())
}

with_default_control! {
    /// Whether `f` lies in the integral closure of the ideal, which is not computed. The ring may have
    /// relations.
    ///
    /// # Errors
    /// If `f` belongs to another ring.
    is_integral_over is_integral_over_with(f: &Polynomial<K>, ideal: &Ideal<K>) -> bool
}

/// [`is_integral_over`] under a control.
pub fn is_integral_over_with<K: Field>(
    f: &Polynomial<K>,
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<bool> {
    ideal.ambient().check_same(f.ring())?;
    let transfer = Transfer::new(ideal.ring())?;
    let Some(f) = transfer.import(std::slice::from_ref(f))?.pop() else { return Ok(true) };
    let (relations, generators) =
        (transfer.import(ideal.ring().relations())?, transfer.import(ideal.generators())?);
    control.run(|| decide_integral(&transfer.ring, &relations, generators, f, control))?
}

/// An equation of integral dependence says that f t is nilpotent in the associated graded ring of the
/// larger ideal, modulo the other generators.
fn decide_integral(
    ring: &Ambient,
    relations: &[Poly],
    mut generators: Vec<Poly>,
    f: Poly,
    control: &Control,
) -> Result<bool> {
    let count = generators.len();
    generators.push(f);
    let algebra = ExtendedRees::new(ring, relations, &Generator::of_ideal(&generators), control)?;
    let mut equations = Vec::from_iter((0..count).map(|position| algebra.variable(position)));
    equations.extend([algebra.u.clone(), algebra.variable(count) - 1]);
    Ok(algebra.kernel.size_with(&equations)?.is_none())
}
