//! General elements: the field that they are drawn from.
//!
//! It must be large beside the degrees of the input; [`confidence`] says how large. Q, K(t) and
//! number fields are reduced modulo a fresh prime for each draw. In small characteristic the parameters
//! get values in a large finite field, and a finite field is extended as far as is needed.

mod confidence;
pub(crate) mod curves;
mod sampler;
pub(crate) mod sections;

use std::collections::HashSet;

pub(crate) use confidence::BadLocus;
use confidence::vote;
use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_poly::Polynomial;
use multirees_rings::{Control, DynField, Field, FiniteField, PrimeField, Random, Ring};
use num_traits::ToPrimitive;
pub(crate) use sampler::Sampler;

use crate::modular::fingerprint;
use crate::{MultiplicityError, Result};

/// Evaluates `$body`, which must be generic in the field, by [`by_agreement`].
macro_rules! generically {
    ($input:expr, $locus:expr, $control:expr, |$ideals:ident, $sampler:ident| $body:expr) => {
        crate::general::by_agreement(
            $input,
            $locus,
            $control,
            &|$ideals, $sampler| $body,
            &|$ideals, $sampler| $body,
            &|$ideals, $sampler| $body,
        )
    };
}

/// Beyond this degree an extension is slower than any exact route.
const HIGHEST_DEGREE: usize = 256;
/// The bits of the primes that specializations go to, at least, and of those that replace them over Q.
const PRIME_BITS: [f64; 2] = [30.0, 62.0];

/// One draw over the field `K`.
type Draw<'a, K, T> = &'a dyn Fn(&[Ideal<K>], &mut Sampler<K>) -> Result<T>;

fn is_reducible<K: Field>(field: &K) -> bool {
    field.cardinality().is_none() && field.specialization(&mut Random::new(0)).is_some()
}

/// Whether the field has parameters over a small prime field, which can take values in an extension.
fn has_galois_images<K: Field>(field: &K) -> bool {
    field.cardinality().is_none() && field.galois_specialization(1, &mut Random::new(0)).is_some()
}

/// Whether general elements are allowed and can be drawn without growth of the coefficients.
pub(crate) fn is_available<K: Field>(field: &K, control: &Control) -> bool {
    !control.certify()
        && (is_reducible(field) || has_galois_images(field) || FiniteField::new(field).is_some())
}

/// The ideals over another field, or `None` if a coefficient has no image.
fn mapped<K: Field, L: Field>(
    ideals: &[Ideal<K>],
    field: &L,
    map: impl Fn(&K::Element) -> Option<L::Element>,
) -> Option<Vec<Ideal<L>>> {
    let ambient = ideals[0].ambient().with_coefficients(field.clone()).ok()?;
    let image = |f: &Polynomial<K>| {
        let coefficients = f.coefficients().iter().map(&map).collect::<Option<Vec<_>>>()?;
        ambient.polynomial(f.monomials().zip(coefficients)).ok()
    };
    let images = |list: &[Polynomial<K>]| list.iter().map(image).collect::<Option<Vec<_>>>();
    let ring = ambient.modulo(images(ideals[0].ring().relations())?).ok()?;
    ideals.iter().map(|ideal| ring.ideal(images(ideal.generators())?).ok()).collect()
}

/// The ideals over an extension of their finite field.
fn extended<K: Field>(ideals: &[Ideal<K>], degree: usize) -> Result<Vec<Ideal<DynField>>> {
    if degree > HIGHEST_DEGREE {
        return Err(GroebnerError::TooLarge("the field that general elements need").into());
    }
    let ambient = ideals[0].ambient();
    let finite = FiniteField::new(ambient.coefficient_ring());
    let extension =
        finite.and_then(|finite| finite.extension(degree, &ambient.fresh_names(["a"])[0]));
    let images =
        extension.and_then(|extension| mapped(ideals, extension.field(), |c| extension.image(c)));
    images.ok_or(MultiplicityError::FieldTooSmall)
}

/// The ideals modulo a random prime of 63 bits, if their field is Q.
fn modulo_large_prime<K: Field>(
    ideals: &[Ideal<K>],
    random: &mut Random,
) -> Option<Vec<Ideal<PrimeField>>> {
    let rationals = ideals[0].ambient().coefficient_ring().as_rationals()?;
    let prime = std::iter::repeat_with(|| PrimeField::new(1 << 62 | random.word() >> 2 | 1))
        .flatten()
        .next()?;
    mapped(ideals, &prime, |c| {
        prime.rational(&rationals.image(c)).filter(|image| !prime.is_zero(image))
    })
}

fn draw<K: Field, T>(
    compute: Draw<'_, K, T>,
    ideals: &[Ideal<K>],
    bits: f64,
    random: &mut Random,
    control: &Control,
) -> Result<T> {
    control.record(|counts| counts.draws += 1);
    let field = ideals[0].ambient().coefficient_ring();
    compute(ideals, &mut Sampler::with_bits(field, bits, Random::new(random.word())))
}

/// Repeats a computation with fresh general elements until one answer leads by enough draws. The
/// three closures are the same computation over the fields that it may run in.
pub(crate) fn by_agreement<K: Field, T: PartialEq>(
    ideals: &[Ideal<K>],
    locus: BadLocus,
    control: &Control,
    over_prime_field: Draw<'_, PrimeField, T>,
    over_extension: Draw<'_, DynField, T>,
    over_own_field: Draw<'_, K, T>,
) -> Result<T> {
    if control.certify() {
        return Err(MultiplicityError::CannotCertify);
    }
    let (field, random) =
        (ideals[0].ambient().coefficient_ring(), &mut control.random(&fingerprint(ideals)));
    let ample = locus.ample_bits();
    if is_reducible(field) {
        let is_large = ample > PRIME_BITS[0] && field.as_rationals().is_some();
        let bits = PRIME_BITS[usize::from(is_large)];
        let degree = locus.extension_degree(bits, true);
        return vote(locus.lead(bits * degree as f64), || {
            control.record(|counts| counts.primes += 1);
            let images = if is_large {
                modulo_large_prime(ideals, random)
            } else {
                let map = field.specialization(random).ok_or(MultiplicityError::Degenerate)?;
                ideals.iter().map(|ideal| ideal.specialize(&map)).collect()
            };
            let images = images.ok_or(MultiplicityError::Degenerate)?;
            if degree == 1 {
                return draw(over_prime_field, &images, ample, random, control);
            }
            draw(over_extension, &extended(&images, degree)?, ample, random, control)
        });
    }
    if has_galois_images(field) {
        let bits = field.characteristic().to_f64().unwrap_or(2.0).log2();
        let degree = if ample > PRIME_BITS[0] { (ample / bits).ceil() as usize } else { 1 };
        // Beyond a machine word there is no such field, and the parameters stay.
        if field.galois_specialization(degree, random).is_some() {
            return vote(locus.lead(ample.max(PRIME_BITS[0])), || {
                let map = field.galois_specialization(degree, random);
                let images = map.and_then(|map| {
                    ideals.iter().map(|ideal| ideal.specialize_to_galois(&map)).collect()
                });
                let images: Vec<_> = images.ok_or(MultiplicityError::Degenerate)?;
                draw(over_extension, &images, ample, random, control)
            });
        }
    }
    let Some(order) = field.cardinality() else {
        check_infinite(field)?;
        return vote(locus.lead(ample), || draw(over_own_field, ideals, ample, random, control));
    };
    let (bits, prime) =
        (order.to_f64().unwrap_or(f64::MAX).min(f64::MAX).log2(), field.as_prime_field());
    let degree = locus.extension_degree(bits, prime.is_some());
    let lead = locus.lead(bits * degree as f64);
    if degree > 1 {
        let images = extended(ideals, degree)?;
        return vote(lead, || draw(over_extension, &images, ample, random, control));
    }
    if let Some(images) =
        prime.and_then(|prime| mapped(ideals, prime.target(), |c| Some(prime.image(c))))
    {
        return vote(lead, || draw(over_prime_field, &images, ample, random, control));
    }
    FiniteField::new(field).ok_or(MultiplicityError::FieldTooSmall)?;
    vote(lead, || draw(over_own_field, ideals, ample, random, control))
}

/// Refuses a small finite field that does not tell its size: it gives itself away by repetitions.
fn check_infinite<K: Field>(field: &K) -> Result<()> {
    const SAMPLES: usize = 256;
    let mut sampler = Sampler::with_bits(field, 40.0, Random::new(0));
    // An element that grows with its degree is transcendental.
    if field.words(&sampler.element()) > 16 {
        return Ok(());
    }
    let distinct = HashSet::<_>::from_iter((0..SAMPLES).map(|_| sampler.element()));
    if distinct.len() == SAMPLES { Ok(()) } else { Err(MultiplicityError::FieldTooSmall) }
}
