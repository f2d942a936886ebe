//! Reduction to large prime fields.
//!
//! A computation over Q, Q(t) or a number field takes finitely many decisions of the form "is this
//! element zero?". Outside finitely many primes and parameter values they all come out the same
//! after reduction, so discrete invariants can be computed without coefficient growth.

use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

use crate::{Control, GaloisElement, GaloisField, PrimeField, Random, Residue, Ring};

type PartialMap<E> = dyn Fn(&E) -> Option<Residue> + Send + Sync;

/// A ring map from a subring of a ring with elements `E` to a prime field.
#[derive(Clone)]
pub struct Specialization<E> {
    target: PrimeField,
    map: Arc<PartialMap<E>>,
}

impl<E> Specialization<E> {
    /// Wraps `map`, which returns `None` for elements with a pole.
    pub fn new(
        target: PrimeField,
        map: impl Fn(&E) -> Option<Residue> + Send + Sync + 'static,
    ) -> Self {
        Self { target, map: Arc::new(map) }
    }

    /// The prime field.
    pub fn target(&self) -> PrimeField {
        self.target
    }

    /// The image of `a`, or `None` if it has a pole.
    pub fn apply(&self, a: &E) -> Option<Residue> {
        (self.map)(a)
    }

    /// The image of `a` if it is neither zero nor a pole.
    pub fn apply_to_unit(&self, a: &E) -> Option<Residue> {
        self.apply(a).filter(|image| image.value() != 0)
    }
}

impl<E> fmt::Debug for Specialization<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Specialization").field("target", &self.target).finish_non_exhaustive()
    }
}

type PartialGaloisMap<E> = dyn Fn(&E) -> Option<GaloisElement> + Send + Sync;

/// A ring map from a subring of a ring with elements `E` to a large finite field of small
/// characteristic, from [`Ring::galois_specialization`].
#[derive(Clone)]
pub struct GaloisSpecialization<E> {
    target: GaloisField,
    map: Arc<PartialGaloisMap<E>>,
}

impl<E> GaloisSpecialization<E> {
    /// Wraps `map`, which returns `None` for elements with a pole.
    pub fn new(
        target: GaloisField,
        map: impl Fn(&E) -> Option<GaloisElement> + Send + Sync + 'static,
    ) -> Self {
        Self { target, map: Arc::new(map) }
    }

    /// The finite field.
    pub fn target(&self) -> &GaloisField {
        &self.target
    }

    /// The image of `a`, or `None` if it has a pole.
    pub fn apply(&self, a: &E) -> Option<GaloisElement> {
        (self.map)(a)
    }

    /// The image of `a` if it is neither zero nor a pole.
    pub fn apply_to_unit(&self, a: &E) -> Option<GaloisElement> {
        self.apply(a).filter(|image| !self.target.is_zero(image))
    }

    /// The value at `point` of the image of a polynomial, constant term first.
    pub(crate) fn evaluate(&self, f: &[E], point: GaloisElement) -> Option<GaloisElement> {
        let field = &self.target;
        let step = |value, c| Some(field.add(&field.mul(&value, &point), &self.apply(c)?));
        f.iter().rev().try_fold(field.zero(), step)
    }
}

impl<E> fmt::Debug for GaloisSpecialization<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GaloisSpecialization").field("target", &self.target).finish_non_exhaustive()
    }
}

/// The first value that `compute` returns for two independent random specializations of `ring`.
///
/// `compute` returns `None` to reject a specialization. The draws depend on the control's seed
/// and on `input`. The result is `None` if the caller must compute in the ring itself: the control
/// asks for proof, the ring is a prime field already, or its specializations do not serve.
///
/// # Errors
/// The first error of `compute`.
pub fn modular_consensus<R: Ring, T: PartialEq, E>(
    ring: &R,
    input: &(impl Hash + ?Sized),
    control: &Control,
    compute: impl FnMut(&Specialization<R::Element>) -> Result<Option<T>, E>,
) -> Result<Option<T>, E> {
    if ring.as_prime_field().is_some() {
        return Ok(None);
    }
    consensus(input, control, |random| ring.specialization(random), compute)
}

/// [`modular_consensus`] in small characteristic, through [`Ring::galois_specialization`]. The
/// result is `None` for a finite ring too, whose coefficients cannot grow.
///
/// # Errors
/// The first error of `compute`.
pub fn galois_consensus<R: Ring, T: PartialEq, E>(
    ring: &R,
    input: &(impl Hash + ?Sized),
    control: &Control,
    compute: impl FnMut(&GaloisSpecialization<R::Element>) -> Result<Option<T>, E>,
) -> Result<Option<T>, E> {
    if ring.cardinality().is_some() {
        return Ok(None);
    }
    consensus(input, control, |random| ring.galois_specialization(1, random), compute)
}

fn consensus<M, T: PartialEq, E>(
    input: &(impl Hash + ?Sized),
    control: &Control,
    draw: impl Fn(&mut Random) -> Option<M>,
    mut compute: impl FnMut(&M) -> Result<Option<T>, E>,
) -> Result<Option<T>, E> {
    const MOST_DRAWS: usize = 16;
    if control.certify() {
        return Ok(None);
    }
    let mut random = control.random(input);
    let mut seen = Vec::new();
    for map in std::iter::from_fn(|| draw(&mut random)).take(MOST_DRAWS) {
        control.record(|counts| counts.primes += 1);
        match compute(&map)? {
            Some(value) if seen.contains(&value) => return Ok(Some(value)),
            value => seen.extend(value),
        }
    }
    Ok(None)
}
