//! Dual spaces at a point (Mantzaflaris, Rahkooy and Zafeirakopoulos).

mod algebra;
mod border;
mod component;
mod explicit;
mod integration;
mod macaulay;
mod options;
mod orders;
mod source;
mod space;
#[cfg(feature = "serde")]
mod stored;

use multirees_groebner::Ideal;
use multirees_macros::{interruptible, precompiled};
use multirees_rings::Field;
pub use options::{DualOptions, DualStrategy, Step};
#[cfg(feature = "numerical")]
pub(crate) use orders::bezout_bound;
use source::Source;
pub use space::DualSpace;

use crate::functional::origin;
use crate::{DualError, Result};

/// The dual space of an ideal at the origin, which must be an isolated zero of it.
///
/// There may be more generators than variables, and other components elsewhere. In a quotient ring
/// the relations count as generators. The default is [randomised](crate#exact-and-randomised).
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let space = multirees_dual::dual_space(&r.parse_ideal("x^8 + y^5, x^7*y^4")?)?;
/// assert_eq!((space.multiplicity(), space.nil_index()), (67, 17));
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// If the origin is not a zero or not isolated, or the order exceeds 100 000.
pub fn dual_space<K: Field>(ideal: &Ideal<K>) -> Result<DualSpace<K>> {
    dual_space_with(ideal, &DualOptions::default())
}

/// [`dual_space`] with options.
///
/// # Errors
/// As `dual_space`, or if it is interrupted.
pub fn dual_space_with<K: Field>(ideal: &Ideal<K>, options: &DualOptions) -> Result<DualSpace<K>> {
    dual_space_at_with(ideal, &origin(ideal.ambient()), options)
}

/// [`dual_space`] at another point. For an algebraic point, extend the field first.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_dual::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let tangency = r.parse_ideal("x^2 + y^2 - 1, y - 1")?;
/// assert_eq!(dual_space_at(&tangency, &r.parse_constants("0, 1")?)?.multiplicity(), 2);
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// As `dual_space`, or if there is not one coordinate for each variable.
pub fn dual_space_at<K: Field>(ideal: &Ideal<K>, point: &[K::Element]) -> Result<DualSpace<K>> {
    dual_space_at_with(ideal, point, &DualOptions::default())
}

/// [`dual_space_at`] with options.
///
/// # Errors
/// As `dual_space_at`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn dual_space_at_with<K: Field>(
    ideal: &Ideal<K>,
    point: &[K::Element],
    options: &DualOptions,
) -> Result<DualSpace<K>> {
    compute(ideal, point, None, options)
}

/// The functionals of order at most `order` at any zero, isolated or not. This is the dual space of
/// the ideal plus the power `order + 1` of the point's maximal ideal.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let (cusp, point) = (r.parse_ideal("y^2 - x^3")?, r.parse_constants("0, 0")?);
/// assert_eq!(multirees_dual::truncated_dual_space(&cusp, &point, 3)?.hilbert_function(), [1, 2, 2, 2]);
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// If the point is not a zero or has the wrong length, or a limit is exceeded.
pub fn truncated_dual_space<K: Field>(
    ideal: &Ideal<K>,
    point: &[K::Element],
    order: usize,
) -> Result<DualSpace<K>> {
    truncated_dual_space_with(ideal, point, order, &DualOptions::default())
}

/// [`truncated_dual_space`] with options.
///
/// # Errors
/// As `truncated_dual_space`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn truncated_dual_space_with<K: Field>(
    ideal: &Ideal<K>,
    point: &[K::Element],
    order: usize,
    options: &DualOptions,
) -> Result<DualSpace<K>> {
    compute(ideal, point, Some(order), options)
}

fn compute<K: Field>(
    ideal: &Ideal<K>,
    point: &[K::Element],
    truncation: Option<usize>,
    options: &DualOptions,
) -> Result<DualSpace<K>> {
    let centred = ideal.translate(point)?;
    let mut polynomials = centred.generators().iter().chain(centred.ring().relations());
    if let Some(index) = polynomials.position(|f| f.lowest_degree() == Some(0)) {
        return Err(DualError::NotARoot { position: index + 1 });
    }
    let source = Source {
        ideal: centred.lift(),
        strategy: options.strategy,
        truncation,
        kept: (0..point.len()).collect(),
    };
    DualSpace::new(ideal.ambient().clone(), point.to_vec(), source, &options.control)
}
