//! General elements: where they are drawn from, and when to believe them.
//!
//! A random choice fails only on a proper closed subset, so its chance of failing falls with the
//! size of the field. Q, K(t) and number fields are reduced modulo a fresh prime near 2³¹ for each
//! draw, and a small finite field is embedded in an extension. An answer is accepted when enough
//! independent draws agree: two in a field of 2³⁰ elements, four in one of 2¹⁴.

pub(crate) mod curves;
mod galois;

use std::any::Any;

pub(crate) use galois::GaloisField;
use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::Polynomial;
use multirees_rings::{Control, Field, PrimeField, Random};
use num_traits::ToPrimitive;

use crate::modular::fingerprint;
use crate::{MultiplicityError, Result};

/// Evaluates `$body`, which must be generic in the field, by [`by_agreement`].
macro_rules! generically {
    ($input:expr, $control:expr, |$ideals:ident, $sampler:ident| $body:expr) => {
        crate::general::by_agreement(
            $input,
            $control,
            |$ideals, $sampler| $body,
            |$ideals, $sampler| $body,
            |$ideals, $sampler| $body,
        )
    };
}

/// Fields with fewer bits than this are not drawn from by default.
const LEAST_BITS: f64 = 14.0;
/// The bits that agreeing draws must add up to.
const CONFIDENCE_BITS: f64 = 56.0;
const MOST_DRAWS: usize = 64;

/// Random elements of one field.
pub(crate) struct Sampler<K: Field> {
    field: K,
    parameters: Vec<K::Element>,
    random: Random,
}

impl<K: Field> Sampler<K> {
    pub(crate) fn new(field: &K, random: Random) -> Self {
        let parameters = field.parameters().into_iter().map(|(_, parameter)| parameter).collect();
        Self { field: field.clone(), parameters, random }
    }

    /// A random polynomial in the parameters of this degree, with integers of `bits` bits.
    pub(crate) fn expression(&mut self, degree: usize, bits: u32) -> K::Element {
        let Self { field, parameters, random } = self;
        let degree = if parameters.is_empty() { 0 } else { degree };
        (0..=degree).fold(field.zero(), |value, _| {
            let integer = field.small_integer(random.word() as i64 >> (64 - bits));
            let parameter = parameters.get(random.below(parameters.len() as u64) as usize);
            parameter.map_or(integer.clone(), |parameter| {
                field.add(&field.mul(&value, parameter), &integer)
            })
        })
    }

    pub(crate) fn element(&mut self) -> K::Element {
        if let Some(galois) = (&self.field as &dyn Any).downcast_ref::<GaloisField>()
            && let Some(element) =
                (&galois.random(&mut self.random) as &dyn Any).downcast_ref::<K::Element>()
        {
            return element.clone();
        }
        // In an infinite field the degree is kept as low as gives enough elements.
        let degree = match (self.field.cardinality(), self.field.characteristic().bits()) {
            (Some(size), _) => 2 * size.bits() as usize,
            (None, 0) => 0,
            (None, bits) => LEAST_BITS as usize / (bits as usize - 1),
        };
        self.expression(degree, 48)
    }

    /// A general linear combination of the generators.
    pub(crate) fn element_of(&mut self, ideal: &Ideal<K>) -> Result<Polynomial<K>> {
        Ok(ideal.ambient().sum(ideal.generators().iter().map(|f| f.scale(&self.element())))?)
    }
}

fn bits<K: Field>(field: &K) -> f64 {
    match field.cardinality() {
        Some(size) => size.to_f64().unwrap_or(f64::MAX).log2(),
        None if field.characteristic().bits() == 0 => 48.0,
        None => LEAST_BITS,
    }
}

fn is_reducible<K: Field>(field: &K) -> bool {
    field.cardinality().is_none() && field.specialization(&mut Random::new(0)).is_some()
}

/// Whether general elements are allowed and can be drawn from a large field without growth.
pub(crate) fn is_available<K: Field>(field: &K, control: &Control) -> bool {
    let is_large = field.cardinality().is_some() && bits(field) >= LEAST_BITS;
    let is_small_prime = (field as &dyn Any).is::<PrimeField>() && GaloisField::can_extend(field);
    !control.certify() && (is_large || is_small_prime || is_reducible(field))
}

/// The ideals over another field.
fn extend<K: Field, L: Field>(
    ideals: &[Ideal<K>],
    field: &L,
    map: impl Fn(&K::Element) -> L::Element,
) -> Result<Vec<Ideal<L>>> {
    let ambient = ideals[0].ambient().with_coefficients(field.clone())?;
    let images = |list: &[Polynomial<K>]| {
        list.iter().map(|f| f.map_coefficients(&ambient, &map)).collect::<Result<Vec<_>, _>>()
    };
    let ring = ambient.modulo(images(ideals[0].ring().relations())?)?;
    ideals.iter().map(|ideal| Ok(ring.ideal(images(ideal.generators())?)?)).collect()
}

/// Repeats a computation with fresh general elements until one answer leads by enough draws. The
/// three closures are the same computation over the fields that it may run in.
pub(crate) fn by_agreement<K: Field, T: PartialEq>(
    ideals: &[Ideal<K>],
    control: &Control,
    reduced: impl Fn(&[Ideal<PrimeField>], &mut Sampler<PrimeField>) -> Result<T>,
    extended: impl Fn(&[Ideal<GaloisField>], &mut Sampler<GaloisField>) -> Result<T>,
    own: impl Fn(&[Ideal<K>], &mut Sampler<K>) -> Result<T>,
) -> Result<T> {
    if control.certify() {
        return Err(MultiplicityError::CannotCertify);
    }
    let (field, mut random) =
        (ideals[0].ambient().coefficient_ring(), control.random(&fingerprint(ideals)));
    if is_reducible(field) {
        return vote(30.0, || {
            let map = field.specialization(&mut random).ok_or(MultiplicityError::Degenerate)?;
            let images: Option<Vec<_>> =
                ideals.iter().map(|ideal| ideal.specialize(&map)).collect();
            reduced(
                &images.ok_or(MultiplicityError::Degenerate)?,
                &mut Sampler::new(&map.target(), Random::new(random.word())),
            )
        });
    }
    if GaloisField::can_extend(field) {
        let (large, embedding) =
            GaloisField::extending(field).ok_or(MultiplicityError::FieldTooSmall)?;
        let (images, mut sampler) =
            (extend(ideals, &large, |c| embedding[c])?, Sampler::new(&large, random));
        return vote(bits(&large), || extended(&images, &mut sampler));
    }
    let mut sampler = Sampler::new(field, random);
    vote(bits(field), || own(ideals, &mut sampler))
}

fn vote<T: PartialEq>(bits: f64, mut draw: impl FnMut() -> Result<T>) -> Result<T> {
    let lead = ((CONFIDENCE_BITS / bits).ceil() as usize).max(2);
    let mut answers = Vec::new();
    for _ in 0..MOST_DRAWS {
        match draw() {
            Err(failure) if failure.is_failure() => return Err(failure),
            Err(MultiplicityError::Degenerate) => {}
            answer
                if 2 * answers.iter().filter(|other| **other == answer).count() + 1
                    >= answers.len() + lead =>
            {
                return answer;
            }
            answer => answers.push(answer),
        }
    }
    Err(MultiplicityError::Degenerate)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(bits: f64, draws: &[u8]) -> Result<u8> {
        let mut draws = draws.iter();
        vote(bits, || {
            draws.next().copied().filter(|&draw| draw > 0).ok_or(MultiplicityError::Degenerate)
        })
    }

    #[test]
    fn an_answer_must_lead_by_enough_draws() {
        assert_eq!(outcome(30.0, &[7, 0, 7]), Ok(7));
        assert_eq!(outcome(30.0, &[9, 7, 7]), Err(MultiplicityError::Degenerate));
        assert_eq!(outcome(30.0, &[9, 7, 7, 7]), Ok(7));
        assert_eq!(outcome(14.0, &[9, 9, 9, 7, 7, 7, 7, 7, 7, 7]), Ok(7));
    }
}
