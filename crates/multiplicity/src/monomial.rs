//! Monomial ideals through their Newton polyhedra (Chen, Kim and Montaño, section 3).

use multirees_components::integral_closure_of_power_with;
use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Monomial, MonomialIdeal};
use multirees_polytope::NewtonPolyhedron;
use multirees_rings::{Control, Field};

use crate::{MultiplicityError, Result};

/// The exponents of an ideal of a polynomial ring that its generators' own terms generate: each
/// term of a generator is a multiple of a generator that is a term.
pub(crate) fn as_monomial<K: Field>(ideal: &Ideal<K>) -> Option<MonomialIdeal> {
    let terms =
        ideal.generators().iter().filter(|f| f.term_count() == 1).flat_map(|f| f.monomials());
    let monomial = MonomialIdeal::new(ideal.ambient().variable_count(), terms).ok()?;
    let mut others =
        ideal.generators().iter().filter(|f| f.term_count() > 1).flat_map(|f| f.monomials());
    (ideal.ring().relations().is_empty() && others.all(|m| monomial.contains(m)))
        .then_some(monomial)
}

/// The exponents of a monomial ideal, however its generators are written.
pub(crate) fn exponents<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<MonomialIdeal> {
    let from_basis =
        || Ok(as_monomial(&ideal.ring().ideal(&ideal.groebner_basis_with(&control.into())?)?));
    as_monomial(ideal)
        .map_or_else(from_basis, |monomial| Ok::<_, MultiplicityError>(Some(monomial)))?
        .ok_or(MultiplicityError::NotMonomial)
}

/// The Newton polyhedron of a nonzero monomial ideal of a polynomial ring.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(newton_polyhedron(&r.parse_ideal("x^2, x*y, y^2")?)?.vertices().len(), 2);
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ideal is not such, or a limit is exceeded.
pub fn newton_polyhedron<K: Field>(ideal: &Ideal<K>) -> Result<NewtonPolyhedron> {
    newton_polyhedron_with(ideal, &Control::new())
}

/// [`newton_polyhedron`] under a control.
///
/// # Errors
/// As `newton_polyhedron`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn newton_polyhedron_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<NewtonPolyhedron> {
    Ok(NewtonPolyhedron::new_with(&exponents(ideal, control)?, control)?)
}

/// The ideal whose generators `choose` takes from the polyhedron; zero for the zero ideal.
fn from_polyhedron<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
    choose: impl Fn(NewtonPolyhedron) -> Result<Vec<Monomial>>,
) -> Result<Ideal<K>> {
    let exponents = exponents(ideal, control)?;
    let chosen = if exponents.generators().is_empty() {
        Vec::new()
    } else {
        choose(NewtonPolyhedron::new_with(&exponents, control)?)?
    };
    Ok(ideal.ring().ideal(
        chosen.iter().map(|m| ideal.ambient().monomial(m)).collect::<Result<Vec<_>, _>>()?,
    )?)
}

/// The least monomial ideal with the same integral closure: that of the polyhedron's vertices.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let reduction = monomial_reduction(&r.parse_ideal("x^2, x*y, y^2")?)?;
/// assert_eq!(reduction.groebner_basis()?.to_string(), "[y^2, x^2]");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ideal is not a monomial ideal of a polynomial ring, or a limit is exceeded.
pub fn monomial_reduction<K: Field>(ideal: &Ideal<K>) -> Result<Ideal<K>> {
    monomial_reduction_with(ideal, &Control::new())
}

/// [`monomial_reduction`] under a control.
///
/// # Errors
/// As `monomial_reduction`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn monomial_reduction_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Ideal<K>> {
    from_polyhedron(ideal, control, |polyhedron| Ok(polyhedron.vertices().to_vec()))
}

/// The integral closure of an ideal of a polynomial ring. For a monomial ideal it is spanned by the
/// monomials in the Newton polyhedron. Any other goes to [`integral_closure_of_power_with`].
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let ideal = PolyRing::new(Rationals, ["x", "y"])?.parse_ideal("x^2, y^3")?;
/// assert_eq!(multirees_multiplicity::integral_closure(&ideal)?.to_string(), "ideal(x^2, y^3, x*y^2)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring has relations, or a limit is exceeded.
pub fn integral_closure<K: Field>(ideal: &Ideal<K>) -> Result<Ideal<K>> {
    integral_closure_with(ideal, &Control::new())
}

/// [`integral_closure`] under a control.
///
/// # Errors
/// As `integral_closure`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn integral_closure_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Ideal<K>> {
    let monomials = from_polyhedron(ideal, control, |polyhedron| {
        Ok(polyhedron.lattice_ideal_with(control)?.generators().to_vec())
    });
    match monomials {
        Err(MultiplicityError::NotMonomial) => {
            Ok(integral_closure_of_power_with(ideal, 1, control)?)
        }
        result => result,
    }
}
