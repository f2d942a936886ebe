//! Mixed volumes as mixed multiplicities, and Milnor numbers bounded by mixed volumes (Goel, Roy
//! and Verma, sections 4 and 5).

use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_polytope::{Polytope, PolytopeError, repeated_mixed_volume_with};
use multirees_rings::{BigInt, Control, Field, Options, Rationals, Ring};
use num_traits::ToPrimitive;

use crate::{MultiplicityError, MultiplicityStrategy, Result, mixed_multiplicity_with};

/// The monomial ideal of a polytope in Zⁿ, in a ring of n + 1 variables: its vertices, moved into
/// the orthant and brought to one degree by the last variable.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_polytope::Polytope;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// let ideal = polytope_ideal(&Polytope::new([[-1, 0], [1, 0], [0, 1]])?, &r)?;
/// assert_eq!(ideal.groebner_basis()?.to_string(), "[z^2, x*y, x^2]");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring has another number of variables, or an exponent overflows.
pub fn polytope_ideal<R: Ring>(polytope: &Polytope, ring: &PolyRing<R>) -> Result<Ideal<R>> {
    let moved = polytope.in_orthant();
    let degree = moved
        .vertices()
        .iter()
        .map(|vertex| vertex.iter().sum::<BigInt>())
        .max()
        .unwrap_or_default();
    let monomial = |vertex: &Vec<BigInt>| {
        let exponents: Option<Vec<_>> = vertex
            .iter()
            .chain([&(&degree - vertex.iter().sum::<BigInt>())])
            .map(BigInt::to_u32)
            .collect();
        ring.monomial(exponents.ok_or(PolyError::ExponentOverflow)?)
    };
    Ok(ring.ideal(moved.vertices().iter().map(monomial).collect::<Result<Vec<_>, _>>()?)?)
}

/// The mixed volume by the paper's route: the polytopes' [ideals](polytope_ideal), their multi-Rees
/// algebra with the maximal ideal, its Hilbert series, and the entry e<sub>0,1,...,1</sub>.
///
/// It is far slower than [`multirees_polytope::mixed_volume`], and independent of it.
///
/// ```
/// # use multirees_polytope::Polytope;
/// # use multirees_multiplicity::*;
/// let square = Polytope::new([[0, 0], [1, 0], [0, 1], [1, 1]])?;
/// assert_eq!(mixed_volume_by_rees(&[square.clone(), square])?, 2.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the polytopes are not n in Zⁿ, or a limit is exceeded.
pub fn mixed_volume_by_rees(polytopes: &[Polytope]) -> Result<BigInt> {
    mixed_volume_by_rees_with(polytopes, &Control::new())
}

/// [`mixed_volume_by_rees`] under a control.
///
/// # Errors
/// As `mixed_volume_by_rees`, or if it is interrupted.
#[interruptible]
pub fn mixed_volume_by_rees_with(polytopes: &[Polytope], control: &Control) -> Result<BigInt> {
    let n = polytopes.first().map_or(0, Polytope::ambient_dimension);
    if let Some(found) = polytopes.iter().map(Polytope::ambient_dimension).find(|&found| found != n)
    {
        return Err(PolytopeError::Dimension { expected: n, found }.into());
    } else if polytopes.len() != n {
        return Err(PolytopeError::Count { dimension: n, found: polytopes.len() }.into());
    }
    let ring = PolyRing::new(Rationals, (0..=n).map(|i| format!("x{i}")))?;
    let ideals = [Ok(ring.maximal_ideal())]
        .into_iter()
        .chain(polytopes.iter().map(|polytope| polytope_ideal(polytope, &ring)));
    // Binomial bases are exact anyway, so proof saves the second run of a consensus.
    let options =
        Options::new(MultiplicityStrategy::Rees).with_control(control.clone().with_certify(true));
    mixed_multiplicity_with(
        &ideals.collect::<Result<Vec<_>>>()?,
        &Vec::from_iter((0..=n).map(|j| j.min(1))),
        &options,
    )
}

/// Huh's upper bounds for the sectional Milnor numbers of a form in n + 1 variables: for each i up
/// to n, the mixed volume of the standard simplex n - i times and, i times, the hull of the
/// exponents of all partial derivatives with the first variable set to 1.
///
/// ```
/// use multirees_multiplicity::{milnor_bounds, milnor_numbers};
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let h = PolyRing::new(Rationals, ["x", "y", "z"])?.parse("x^2*y + x^2*z + y^2*z + y*z^2")?;
/// assert_eq!(milnor_bounds(&h)?, [1, 2, 4].map(Into::into));
/// assert_eq!(milnor_numbers(&h)?.sectional(), [1, 2, 2].map(Into::into));
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the polynomial is not homogeneous, or every partial derivative is zero.
pub fn milnor_bounds<K: Field>(form: &Polynomial<K>) -> Result<Vec<BigInt>> {
    milnor_bounds_with(form, &Control::new())
}

/// [`milnor_bounds`] under a control.
///
/// # Errors
/// As `milnor_bounds`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn milnor_bounds_with<K: Field>(
    form: &Polynomial<K>,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let gradient = form.gradient();
    if !form.is_homogeneous() {
        return Err(MultiplicityError::NotHomogeneous);
    } else if gradient.iter().all(Polynomial::is_zero) {
        return Err(MultiplicityError::ZeroJacobian);
    }
    let hull = Polytope::new_with(
        gradient.iter().flat_map(Polynomial::monomials).map(|m| m[1..].iter().copied()),
        control,
    )?;
    let (n, options) = (hull.ambient_dimension(), &control.into());
    (0..=n)
        .map(|i| {
            Ok(repeated_mixed_volume_with(
                &[(Polytope::standard_simplex(n), n - i), (hull.clone(), i)],
                options,
            )?)
        })
        .collect()
}
