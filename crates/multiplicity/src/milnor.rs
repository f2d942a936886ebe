//! Milnor numbers. By Teissier's theorem the Milnor number of a general i-dimensional section of
//! an isolated singularity f is the mixed multiplicity e<sub>n-1-i, i</sub>(m | J(f)) of the
//! maximal ideal and the Jacobian ideal. These are defined for other singularities too.

use std::fmt;

use multirees_groebner::AffineRing;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, Control, Field};

use crate::{MultiplicityError, MultiplicityOptions, local_length_with, mixed_multiplicities_with};

/// The sectional Milnor numbers and the Milnor number of a function at a point.
///
/// It prints as the sequence of all of them, with `infinite` last for a singularity that is not
/// isolated.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MilnorNumbers {
    pub(crate) sectional: Vec<BigInt>,
    pub(crate) milnor: Option<BigInt>,
    pub(crate) of_form: bool,
}

impl MilnorNumbers {
    /// The sectional numbers e₀, ..., eₙ₋₁ for n variables.
    pub fn sectional(&self) -> &[BigInt] {
        &self.sectional
    }

    /// The Milnor number, or `None` if the singularity is not isolated.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_multiplicity::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// assert_eq!(milnor_number(&r.parse("x^4 + y^5 + x^2*y^3")?)?, Some(12.into()));
    /// assert_eq!(milnor_number(&r.parse("x^2*y")?)?, None);
    /// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
    /// ```
    pub fn milnor_number(&self) -> Option<&BigInt> {
        self.milnor.as_ref()
    }

    /// For a homogeneous polynomial at the origin, the [alternating sum](Self::alternating_sum). In
    /// characteristic 0 that is its [`euler_characteristic`].
    pub fn euler_characteristic(&self) -> Option<BigInt> {
        self.of_form.then(|| self.alternating_sum())
    }

    /// e₀ - e₁ + e₂ - ... of the sectional numbers.
    pub fn alternating_sum(&self) -> BigInt {
        self.sectional.iter().rev().fold(BigInt::ZERO, |rest, e| e - rest)
    }
}

impl fmt::Display for MilnorNumbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let last = self.milnor.as_ref().map_or_else(|| "infinite".to_owned(), BigInt::to_string);
        let numbers: Vec<_> = self.sectional.iter().map(BigInt::to_string).chain([last]).collect();
        write!(f, "({})", numbers.join(", "))
    }
}

/// The sectional Milnor numbers and the Milnor number of `f` at the origin.
///
/// Only the derivatives matter, so `f` need not vanish there. The default is
/// [randomised](crate#exact-and-randomised).
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// assert_eq!(milnor_numbers(&r.parse("x^3 + y^4 + z^5")?)?.to_string(), "(1, 2, 6, 24)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If every partial derivative is zero.
pub fn milnor_numbers<K: Field>(f: &Polynomial<K>) -> Result<MilnorNumbers, MultiplicityError> {
    milnor_numbers_with(f, &MultiplicityOptions::default())
}

/// [`milnor_numbers`] with options.
///
/// # Errors
/// As `milnor_numbers`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn milnor_numbers_with<K: Field>(
    f: &Polynomial<K>,
    options: &MultiplicityOptions,
) -> Result<MilnorNumbers, MultiplicityError> {
    let jacobian = f.ring().ideal(f.gradient())?;
    if jacobian.generators().iter().all(Polynomial::is_zero) {
        return Err(MultiplicityError::ZeroJacobian);
    }
    let table = mixed_multiplicities_with(&[f.ring().maximal_ideal(), jacobian], options)?;
    let (sectional, milnor) = (
        table.iter().rev().map(|(_, e)| e.clone()).collect(),
        milnor_number_with(f, &options.control)?,
    );
    Ok(MilnorNumbers { sectional, milnor, of_form: f.is_homogeneous() })
}

/// [`milnor_numbers`] at another point.
///
/// ```
/// use multirees_multiplicity::milnor_numbers_at;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let numbers = milnor_numbers_at(&r.parse("(x - 1)^3 - (y + 2)^5")?, &r.parse_constants("1, -2")?)?;
/// assert_eq!(numbers.to_string(), "(1, 2, 8)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// As `milnor_numbers`, or if there is not one coordinate for each variable.
pub fn milnor_numbers_at<K: Field>(
    f: &Polynomial<K>,
    point: &[K::Element],
) -> Result<MilnorNumbers, MultiplicityError> {
    milnor_numbers_at_with(f, point, &MultiplicityOptions::default())
}

/// [`milnor_numbers_at`] with options.
///
/// # Errors
/// As `milnor_numbers_at`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn milnor_numbers_at_with<K: Field>(
    f: &Polynomial<K>,
    point: &[K::Element],
    options: &MultiplicityOptions,
) -> Result<MilnorNumbers, MultiplicityError> {
    let moved = f.translate(point)?;
    let numbers = milnor_numbers_with(&moved, options)?;
    Ok(MilnorNumbers { of_form: numbers.of_form && moved == *f, ..numbers })
}

/// The Milnor number alone: the length of the local ring at the origin modulo the partial
/// derivatives, or `None` if that is infinite. Critical points elsewhere do not count.
///
/// # Errors
/// If a limit is exceeded.
pub fn milnor_number<K: Field>(f: &Polynomial<K>) -> Result<Option<BigInt>, MultiplicityError> {
    milnor_number_with(f, &Control::new())
}

/// [`milnor_number`] under a control.
///
/// # Errors
/// As `milnor_number`, or if it is interrupted.
pub fn milnor_number_with<K: Field>(
    f: &Polynomial<K>,
    control: &Control,
) -> Result<Option<BigInt>, MultiplicityError> {
    local_length_with(&f.ring().ideal(f.gradient())?, control)
}

/// The Tjurina number: the length of the local ring at the origin modulo `f` and its partial
/// derivatives, or `None` if that is infinite.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(tjurina_number(&r.parse("x^4 + y^5 + x^2*y^3")?)?, Some(11.into()));
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If a limit is exceeded.
pub fn tjurina_number<K: Field>(f: &Polynomial<K>) -> Result<Option<BigInt>, MultiplicityError> {
    tjurina_number_with(f, &Control::new())
}

/// [`tjurina_number`] under a control.
///
/// # Errors
/// As `tjurina_number`, or if it is interrupted.
pub fn tjurina_number_with<K: Field>(
    f: &Polynomial<K>,
    control: &Control,
) -> Result<Option<BigInt>, MultiplicityError> {
    local_length_with(&f.ring().ideal(f.gradient().iter().chain([f]))?, control)
}

/// The Euler characteristic of the complement of the projective hypersurface `f = 0`: the
/// alternating sum of the sectional Milnor numbers (Huh).
///
/// The theorem is about the complex numbers. In positive characteristic the result is only that sum,
/// and no Euler characteristic: for a smooth conic over Z/2 it is 0, not 1.
///
/// ```
/// use multirees_multiplicity::euler_characteristic;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// assert_eq!(euler_characteristic(&r.parse("x^3 + y^3 + z^3")?)?, 3.into());
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If `f` is not homogeneous, or every partial derivative is zero.
pub fn euler_characteristic<K: Field>(f: &Polynomial<K>) -> Result<BigInt, MultiplicityError> {
    euler_characteristic_with(f, &MultiplicityOptions::default())
}

/// [`euler_characteristic`] with options.
///
/// # Errors
/// As `euler_characteristic`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn euler_characteristic_with<K: Field>(
    f: &Polynomial<K>,
    options: &MultiplicityOptions,
) -> Result<BigInt, MultiplicityError> {
    let numbers = f.is_homogeneous().then(|| milnor_numbers_with(f, options)).transpose()?;
    numbers
        .and_then(|numbers| numbers.euler_characteristic())
        .ok_or(MultiplicityError::NotHomogeneous)
}
