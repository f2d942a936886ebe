//! The mixed volume, by cells or by inclusion and exclusion.

use multirees_macros::interruptible;
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, Options, Ring};

use super::sums::{check_count, each_minkowski_sum, origin};
use super::{homotopy, traversal};
use crate::integer::factorial;
use crate::{Polytope, PolytopeError};

pub use multirees_control::strategies::MixedVolumeStrategy;

/// A [`MixedVolumeStrategy`] and a [`Control`](multirees_rings::Control).
pub type MixedVolumeOptions = Options<MixedVolumeStrategy>;

/// The mixed volume of n polytopes in Zⁿ, normalised so that MV(P, ..., P) = n! vol(P).
/// Polytopes that are translates of each other are handled once.
///
/// ```
/// # use multirees_polytope::Polytope;
/// # use multirees_polytope::*;
/// let (across, up) = (Polytope::new([[0, 0], [2, 0]])?, Polytope::new([[0, 0], [1, 3]])?);
/// assert_eq!(mixed_volume(&[across, up])?, 6.into());
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// If they lie in different spaces, or their number is not the dimension.
pub fn mixed_volume(polytopes: &[Polytope]) -> Result<BigInt, PolytopeError> {
    mixed_volume_with(polytopes, &MixedVolumeOptions::default())
}

/// [`mixed_volume`] with options.
///
/// # Errors
/// As `mixed_volume`, or if it is interrupted.
#[interruptible]
pub fn mixed_volume_with(
    polytopes: &[Polytope],
    options: &MixedVolumeOptions,
) -> Result<BigInt, PolytopeError> {
    repeated_mixed_volume_with(
        &Vec::from_iter(polytopes.iter().map(|polytope| (polytope.clone(), 1))),
        options,
    )
}

/// MV(P₁, d₁; ...; Pₖ, dₖ), in which Pᵢ stands dᵢ times.
///
/// ```
/// use multirees_polytope::{Polytope, repeated_mixed_volume};
///
/// let simplex = Polytope::standard_simplex(30);
/// let repeated = [(simplex.dilate(2), 20), (simplex.dilate(3), 10)];
/// assert_eq!(repeated_mixed_volume(&repeated)?, (2u64.pow(20) * 3u64.pow(10)).into());
/// # Ok::<(), multirees_polytope::PolytopeError>(())
/// ```
///
/// # Errors
/// If the polytopes lie in different spaces, or the dᵢ do not sum to the dimension.
pub fn repeated_mixed_volume(polytopes: &[(Polytope, usize)]) -> Result<BigInt, PolytopeError> {
    repeated_mixed_volume_with(polytopes, &MixedVolumeOptions::default())
}

/// [`repeated_mixed_volume`] with options.
///
/// # Errors
/// As `repeated_mixed_volume`, or if it is interrupted.
#[interruptible]
pub fn repeated_mixed_volume_with(
    polytopes: &[(Polytope, usize)],
    options: &MixedVolumeOptions,
) -> Result<BigInt, PolytopeError> {
    let n = check_count(polytopes)?;
    let mut distinct = Vec::<(Polytope, usize)>::new();
    for (polytope, count) in polytopes.iter().filter(|(_, count)| *count > 0) {
        let polytope = polytope.in_orthant();
        match distinct.iter_mut().find(|(known, _)| *known == polytope) {
            Some((_, total)) => *total += count,
            None => distinct.push((polytope, *count)),
        }
    }
    if options.strategy != MixedVolumeStrategy::InclusionExclusion {
        return traversal::total_volume(
            &homotopy::Configurations::new(&distinct, n),
            &options.control,
        );
    }
    let mut sum = BigInt::ZERO;
    each_minkowski_sum(
        &distinct,
        origin(n)?,
        1.into(),
        &options.control,
        &mut |polytope, weight| {
            if polytope.dimension() == n {
                sum += polytope.normalized_volume_with(&options.control)? * weight;
            }
            Ok(())
        },
    )?;
    Ok(sum / factorial(n))
}

/// Bernstein's bound on the isolated roots in the torus of n polynomials in n variables: the mixed
/// volume of their Newton polytopes. General coefficients attain it.
///
/// ```
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let system = PolyRing::new(Rationals, ["x", "y"])?.parse_list("x*y + x + y + 1, x*y - 2")?;
/// assert_eq!(multirees_polytope::bernstein_bound(&system)?, 2.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a polynomial is zero, or their number is not that of the variables.
pub fn bernstein_bound<R: Ring>(system: &[Polynomial<R>]) -> Result<BigInt, PolytopeError> {
    bernstein_bound_with(system, &MixedVolumeOptions::default())
}

/// [`bernstein_bound`] with options.
///
/// # Errors
/// As `bernstein_bound`, or if it is interrupted.
#[interruptible]
pub fn bernstein_bound_with<R: Ring>(
    system: &[Polynomial<R>],
    options: &MixedVolumeOptions,
) -> Result<BigInt, PolytopeError> {
    let newton = |f: &Polynomial<R>| {
        Polytope::new_with(f.monomials().map(|m| m.iter().copied()), &options.control)
    };
    mixed_volume_with(&system.iter().map(newton).collect::<Result<Vec<_>, _>>()?, options)
}
