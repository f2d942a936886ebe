//! Characteristic classes of a subscheme of projective space, from projective degrees (Aluffi,
//! "Computing characteristic classes of projective schemes").

use std::fmt;

use multirees_components::minimal_primes_with;
use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{PolyMatrix, Polynomial};
use multirees_rings::{BigInt, Field, checkpoint};

use crate::{MultiplicityError, MultiplicityOptions, Result, projective_degrees_with};

/// A class in the Chow ring Z\[H\]/(Hⁿ⁺¹) of Pⁿ. It prints as a polynomial in the hyperplane class H.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ChowClass {
    /// The coefficients of H⁰, ..., Hⁿ.
    pub(crate) coefficients: Vec<BigInt>,
}

impl ChowClass {
    /// The coefficients of H⁰, ..., Hⁿ.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The degrees of its parts of dimension 0, ..., n, which are the coefficients backwards.
    pub fn degrees(&self) -> Vec<BigInt> {
        self.coefficients.iter().rev().cloned().collect()
    }

    /// c Hᵏ, in the space with `length` coordinates.
    fn term(length: usize, k: usize, c: BigInt) -> Self {
        Self {
            coefficients: (0..length)
                .map(|i| if i == k { c.clone() } else { BigInt::ZERO })
                .collect(),
        }
    }

    fn zero(length: usize) -> Self {
        Self::term(length, 0, BigInt::ZERO)
    }

    fn plus(mut self, sign: i32, other: &Self) -> Self {
        self.coefficients.iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a += sign * b);
        self
    }

    /// The product with (1 + dH)^exponent.
    fn twisted(mut self, d: u64, exponent: i64) -> Self {
        let c = &mut self.coefficients;
        for _ in 0..exponent.unsigned_abs() {
            checkpoint(c.len());
            for step in 1..c.len() {
                let i = if exponent > 0 { c.len() - step } else { step };
                let carried = &c[i - 1] * d * exponent.signum();
                c[i] += carried;
            }
        }
        self
    }
}

impl fmt::Display for ChowClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_first = true;
        for (k, c) in self.coefficients.iter().enumerate().filter(|(_, c)| **c != BigInt::ZERO) {
            f.write_str(match (is_first, *c < BigInt::ZERO) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            let power = if k == 1 { "H".into() } else { format!("H^{k}") };
            match c.magnitude() {
                size if k == 0 => write!(f, "{size}")?,
                size if size.bits() == 1 => f.write_str(&power)?,
                size => write!(f, "{size}*{power}")?,
            }
            is_first = false;
        }
        if is_first { f.write_str("0") } else { Ok(()) }
    }
}

/// The preimage of an ideal in the polynomial ring, with minimal generators.
fn homogeneous<K: Field>(ideal: &Ideal<K>, options: &MultiplicityOptions) -> Result<Ideal<K>> {
    let (mut lifted, options) = (ideal.lift(), &(&options.control).into());
    let has_forms = |ideal: &Ideal<K>| ideal.generators().iter().all(Polynomial::is_homogeneous);
    if !has_forms(&lifted) {
        lifted = lifted.ring().ideal(lifted.groebner_basis_with(options)?.iter())?;
    }
    if !has_forms(&lifted) {
        return Err(MultiplicityError::NotProjective);
    }
    Ok(lifted.ring().ideal(lifted.minimal_generators_with(options)?)?)
}

/// The Segre class s(X, Pⁿ) of the scheme X of a homogeneous ideal in n + 1 variables, pushed forward to
/// Pⁿ. For a smooth X it is the inverse of the Chern class of the normal bundle.
///
/// # Errors
/// If the ideal is not homogeneous, or the ring has relations.
pub fn segre_class<K: Field>(ideal: &Ideal<K>) -> Result<ChowClass> {
    segre_class_with(ideal, &MultiplicityOptions::default())
}

/// [`segre_class`] with options.
///
/// # Errors
/// As `segre_class`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn segre_class_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<ChowClass> {
    if !ideal.ring().relations().is_empty() {
        return Err(MultiplicityError::QuotientRing("the Segre class"));
    }
    let (ideal, variables) = (homogeneous(ideal, options)?, ideal.ambient().variables());
    let mut class = ChowClass::term(variables.len(), 0, 1.into());
    let Some(top) = ideal.generators().iter().filter_map(Polynomial::degree).max() else {
        return Ok(class);
    };
    // Powers of the variables have no common zero, so they raise a generator without changing X.
    let mut forms = Vec::new();
    for f in ideal.generators() {
        match u32::try_from(top - f.degree().unwrap_or(top))
            .or(Err(multirees_poly::PolyError::DegreeOverflow))?
        {
            0 => forms.push(f.clone()),
            gap => {
                for x in &variables {
                    forms.push(f.checked_mul(&x.pow(gap))?);
                }
            }
        }
    }
    for (i, degree) in
        projective_degrees_with(&ideal.ring().ideal(forms)?, options)?.into_iter().enumerate()
    {
        class = class
            .plus(-1, &ChowClass::term(variables.len(), i, degree).twisted(top, -1 - i as i64));
    }
    Ok(class)
}

/// The Chern-Schwartz-MacPherson class of the zeros of a homogeneous ideal in Pⁿ. If they are smooth it is
/// the Chern class of their tangent bundle. A singular component with k equations costs 2ᵏ - 1
/// hypersurfaces, unless k is 1.
///
/// # Errors
/// If the ideal is not homogeneous, or the characteristic is not 0.
pub fn chern_schwartz_macpherson_class<K: Field>(ideal: &Ideal<K>) -> Result<ChowClass> {
    chern_schwartz_macpherson_class_with(ideal, &MultiplicityOptions::default())
}

/// [`chern_schwartz_macpherson_class`] with options.
///
/// # Errors
/// As `chern_schwartz_macpherson_class`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn chern_schwartz_macpherson_class_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<ChowClass> {
    if ideal.ambient().coefficient_ring().characteristic() != BigInt::ZERO {
        return Err(MultiplicityError::PositiveCharacteristic(
            "the Euler characteristic, like the Chern-Schwartz-MacPherson class,",
        ));
    }
    of_zeros(&homogeneous(ideal, options)?, options)
}

/// The topological Euler characteristic of the complex zeros of a homogeneous ideal in Pⁿ.
///
/// # Errors
/// As [`chern_schwartz_macpherson_class`], whose part of dimension 0 it is.
pub fn projective_euler_characteristic<K: Field>(ideal: &Ideal<K>) -> Result<BigInt> {
    projective_euler_characteristic_with(ideal, &MultiplicityOptions::default())
}

/// [`projective_euler_characteristic`] with options.
///
/// # Errors
/// As `projective_euler_characteristic`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn projective_euler_characteristic_with<K: Field>(
    ideal: &Ideal<K>,
    options: &MultiplicityOptions,
) -> Result<BigInt> {
    Ok(chern_schwartz_macpherson_class_with(ideal, options)?.coefficients.pop().unwrap_or_default())
}

/// The class is additive: that of a union is the sum, less that of the intersection.
fn of_zeros<K: Field>(ideal: &Ideal<K>, options: &MultiplicityOptions) -> Result<ChowClass> {
    if let [f] = ideal.generators() {
        return of_hypersurface(f, options);
    }
    let control = &options.control;
    let (mut class, mut earlier) =
        (ChowClass::zero(ideal.ambient().variable_count()), None::<Ideal<K>>);
    for component in minimal_primes_with(ideal, control)?.iter().filter(|c| c.dimension() > 0) {
        let prime = homogeneous(component.prime(), options)?;
        class = class.plus(1, &of_variety(&prime, component.dimension(), options)?);
        earlier = Some(match earlier {
            None => prime,
            Some(union) => {
                class = class
                    .plus(-1, &of_zeros(&homogeneous(&union.sum(&prime)?, options)?, options)?);
                union.intersection_with(&prime, &control.into())?
            }
        });
    }
    Ok(class)
}

/// The class of the zeros of a prime whose cone has this dimension.
fn of_variety<K: Field>(
    prime: &Ideal<K>,
    dimension: usize,
    options: &MultiplicityOptions,
) -> Result<ChowClass> {
    let (ambient, control) = (prime.ambient(), &options.control);
    let length = ambient.variable_count();
    let is_smooth = dimension == 1 || dimension == length || {
        let minors = PolyMatrix::jacobian(ambient, prime.generators())?
            .minors_with(length - dimension, control)?;
        prime.sum(&ambient.ideal(minors)?)?.dimension_with(&control.into())?.unwrap_or(0) == 0
    };
    if is_smooth {
        return Ok(segre_class_with(prime, options)?.twisted(1, length as i64));
    }
    // By inclusion and exclusion, an intersection is an alternating sum of unions of hypersurfaces.
    let (mut class, mut unions) = (ChowClass::zero(length), vec![(-1, ambient.one())]);
    for f in prime.generators() {
        for index in 0..unions.len() {
            let (sign, product) = (-unions[index].0, unions[index].1.checked_mul(f)?);
            class = class.plus(sign, &of_hypersurface(&product, options)?);
            unions.push((sign, product));
        }
    }
    Ok(class)
}

/// (1 + H)ⁿ⁺¹ less the sum of gᵢ (-H)ⁱ (1 + H)ⁿ⁻ⁱ over the projective degrees gᵢ of the gradient.
fn of_hypersurface<K: Field>(
    f: &Polynomial<K>,
    options: &MultiplicityOptions,
) -> Result<ChowClass> {
    let (ring, length) = (f.ring(), f.ring().variable_count());
    if f.degree() == Some(0) {
        return Ok(ChowClass::zero(length));
    }
    let gradient = ring.ideal(f.gradient())?;
    let mut class = ChowClass::term(length, 0, 1.into()).twisted(1, length as i64);
    for (i, degree) in projective_degrees_with(&gradient, options)?.into_iter().enumerate() {
        let term = ChowClass::term(length, i, degree).twisted(1, (length - 1 - i) as i64);
        class = class.plus(if i.is_multiple_of(2) { -1 } else { 1 }, &term);
    }
    Ok(class)
}
