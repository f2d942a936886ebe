//! Milnor numbers. By Teissier's theorem the Milnor number of a general i-dimensional section of
//! an isolated singularity f is the mixed multiplicity e<sub>n-1-i, i</sub>(m | J(f)) of the
//! maximal ideal and the Jacobian ideal. These are defined for other singularities too.
//!
//! Where structure gives the numbers, it is used. The Milnor algebra of a sum of functions in separate
//! variables is the tensor product of theirs (Sebastiani and Thom), and for a function that is not
//! degenerate they are [volumes](crate::newton_numbers).

use std::cell::RefCell;
use std::fmt;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::Polynomial;
use multirees_rings::{BigInt, Control, Field};
use num_traits::{One, Zero};

use crate::general::{self, BadLocus, Sampler, sections};
use crate::newton_numbers::NewtonBoundary;
use crate::routes::verdict;
use crate::tuning::IMMEDIATE;
use crate::{
    MultiplicityError, MultiplicityOptions, MultiplicityStrategy, Result, local_length_with,
    mixed_multiplicities_with,
};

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
    let milnor = milnor_number_with(f, &options.control)?;
    let is_isolated = milnor.as_ref().is_some_and(|milnor| !milnor.is_zero());
    let sectional = if is_isolated && options.strategy == MultiplicityStrategy::Automatic {
        of_isolated(f, &jacobian, &options.control)?
    } else {
        from_table(&jacobian, options)?
    };
    Ok(MilnorNumbers { sectional, milnor, of_form: f.is_homogeneous() })
}

fn from_table<K: Field>(jacobian: &Ideal<K>, options: &MultiplicityOptions) -> Result<Vec<BigInt>> {
    let ideals = [jacobian.ring().maximal_ideal(), jacobian.clone()];
    Ok(mixed_multiplicities_with(&ideals, options)?.iter().rev().map(|(_, e)| e.clone()).collect())
}

/// The sectional numbers of an isolated singularity.
fn of_isolated<K: Field>(
    f: &Polynomial<K>,
    jacobian: &Ideal<K>,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let (n, field) = (f.ring().variable_count(), f.ring().coefficient_ring());
    let order = jacobian.generators().iter().filter_map(Polynomial::lowest_degree).min();
    // On a general line J has its order. If it is generated in that degree, Bezout's theorem gives the rest.
    if n <= 2 || jacobian.generators().iter().all(|g| g.degree() == order) {
        return Ok((0..n as u32).map(|i| BigInt::from(order.unwrap_or(0)).pow(i)).collect());
    }
    let (own, jacobian) = (control.clone(), jacobian.clone());
    let by_algebra = move || {
        if general::is_available(jacobian.ambient().coefficient_ring(), &own) {
            by_sections(&jacobian, &own)
        } else {
            from_table(&jacobian, &own.into())
        }
    };
    if !field.characteristic().is_zero() {
        return by_algebra();
    }
    let by_volumes = || {
        let boundary = NewtonBoundary::of_nondegenerate(f, control)?;
        boundary.map(|boundary| boundary.sectional_numbers(control)).transpose()
    };
    volumes_or_algebra(&by_volumes, Box::new(by_algebra), control)
}

/// The lengths of general elements of the Jacobian ideal on general subspaces.
fn by_sections<K: Field>(jacobian: &Ideal<K>, control: &Control) -> Result<Vec<BigInt>> {
    fn draw<K: Field>(
        ideals: &[Ideal<K>],
        ceilings: &mut [u64],
        sampler: &mut Sampler<K>,
        control: &Control,
    ) -> Result<Vec<BigInt>> {
        let each = ceilings.iter_mut().enumerate();
        each.map(|(i, ceiling)| sections::entry(ideals, &[i], ceiling, sampler, control)).collect()
    }
    let ideals = &[jacobian.simplified_at_origin()?];
    let ceilings = RefCell::new(vec![0; jacobian.ambient().variable_count()]);
    generically!(ideals, BadLocus::of(None, ideals), control, |ideals, sampler| draw(
        ideals,
        &mut ceilings.borrow_mut(),
        sampler,
        control
    ))
}

/// The answer of whichever route finishes first. The one by volumes has none if `f` is degenerate.
fn volumes_or_algebra<T: Send + 'static>(
    by_volumes: &dyn Fn() -> Result<Option<T>>,
    by_algebra: Box<dyn FnOnce() -> Result<T> + Send>,
    control: &Control,
) -> Result<T> {
    let first = || match by_volumes().transpose() {
        Some(result) => verdict(result),
        None => Verdict::Withdrawn(Err(MultiplicityError::Degenerate)),
    };
    // Algebra always applies, so its errors are the ones to report.
    Competition::new(control, Meter::Time)
        .rival("Milnor numbers by lengths", Share::equal(), || Verdict::Decided(by_algebra()))
        .run("Milnor numbers by volumes", Share::equal().with_head_start(IMMEDIATE), first)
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
/// The default is [randomised](crate#exact-and-randomised).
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
#[precompiled]
#[interruptible]
pub fn milnor_number_with<K: Field>(
    f: &Polynomial<K>,
    control: &Control,
) -> Result<Option<BigInt>, MultiplicityError> {
    if f.monomials().any(|monomial| monomial.iter().map(|&e| u64::from(e)).sum::<u64>() == 1) {
        return Ok(Some(BigInt::ZERO));
    }
    let Some(summands) = separate_summands(f)? else { return Ok(None) };
    let mut product = BigInt::one();
    for summand in summands {
        let (jacobian, own) = (summand.ring().ideal(summand.gradient())?, control.clone());
        let by_volumes = || {
            let boundary = NewtonBoundary::of_nondegenerate(&summand, control)?;
            boundary.map(|boundary| boundary.milnor_number(control).map(Some)).transpose()
        };
        let by_algebra = Box::new(move || local_length_with(&jacobian, &own));
        let Some(factor) = volumes_or_algebra(&by_volumes, by_algebra, control)? else {
            return Ok(None);
        };
        product *= factor;
    }
    Ok(Some(product))
}

/// The parts of `f` that share no variable, each in the ring of its own variables and without the
/// constant term. `None` if a variable does not occur.
fn separate_summands<K: Field>(f: &Polynomial<K>) -> Result<Option<Vec<Polynomial<K>>>> {
    if f.monomial_lcm().contains(&0) {
        return Ok(None);
    }
    // Each variable is labelled by one of its part.
    let n = f.ring().variable_count();
    let mut labels = Vec::from_iter(0..n);
    for monomial in f.monomials() {
        let mut support = (0..n).filter(|&i| monomial[i] > 0);
        let Some(label) = support.next().map(|first| labels[first]) else { continue };
        for i in support {
            let old = labels[i];
            if old != label {
                multirees_rings::checkpoint(n);
                labels.iter_mut().filter(|other| **other == old).for_each(|other| *other = label);
            }
        }
    }
    let summand = |label: usize| {
        let others = Vec::from_iter((0..n).filter(|&i| labels[i] != label));
        let part = f.filter_terms(|m| (0..n).any(|i| m[i] > 0 && labels[i] == label));
        Ok(part.to_ring(&f.ring().without_variables(&others)?)?)
    };
    (0..n).filter(|&i| labels[i] == i).map(summand).collect::<Result<_>>().map(Some)
}

/// [`milnor_number`] at another point.
///
/// ```
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let number = milnor_number_at(&r.parse("(x - 1)^3 - (y + 2)^5")?, &r.parse_constants("1, -2")?)?;
/// assert_eq!(number, Some(8.into()));
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// As `milnor_number`, or if there is not one coordinate for each variable.
pub fn milnor_number_at<K: Field>(
    f: &Polynomial<K>,
    point: &[K::Element],
) -> Result<Option<BigInt>, MultiplicityError> {
    milnor_number_at_with(f, point, &Control::new())
}

/// [`milnor_number_at`] under a control.
///
/// # Errors
/// As `milnor_number_at`, or if it is interrupted.
pub fn milnor_number_at_with<K: Field>(
    f: &Polynomial<K>,
    point: &[K::Element],
    control: &Control,
) -> Result<Option<BigInt>, MultiplicityError> {
    milnor_number_with(&f.translate_with(point, control)?, control)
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
