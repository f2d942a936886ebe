//! Random coefficients, and the combinations of generators that they make.

use multirees_groebner::Ideal;
use multirees_poly::Polynomial;
use multirees_rings::{Field, FiniteField, Random};
use num_traits::ToPrimitive;

use crate::Result;

/// The bits of an element of an infinite field, for choices that are checked afterwards.
const USUAL_BITS: f64 = 14.0;

/// Random elements of one field.
pub(crate) struct Sampler<K: Field> {
    field: K,
    finite: Option<FiniteField<K>>,
    parameters: Vec<K::Element>,
    /// In an infinite field, no element is drawn with a chance above two to minus this.
    bits: f64,
    random: Random,
}

impl<K: Field> Sampler<K> {
    pub(crate) fn new(field: &K, random: Random) -> Self {
        Self::with_bits(field, USUAL_BITS, random)
    }

    pub(super) fn with_bits(field: &K, bits: f64, random: Random) -> Self {
        let parameters = field.parameters().into_iter().map(|(_, parameter)| parameter).collect();
        Self { field: field.clone(), finite: FiniteField::new(field), parameters, bits, random }
    }

    /// A random polynomial in the parameters of this degree, with integers of `bits` bits.
    pub(crate) fn expression(&mut self, degree: usize, bits: u32) -> K::Element {
        let Self { field, parameters, random, .. } = self;
        let degree = if parameters.is_empty() { 0 } else { degree };
        (0..=degree).fold(field.zero(), |value, _| {
            let integer = field.small_integer(random.word() as i64 >> (64 - bits));
            match parameters.get(random.below(parameters.len() as u64) as usize) {
                Some(parameter) => field.add(&field.mul(&value, parameter), &integer),
                None => integer,
            }
        })
    }

    pub(crate) fn element(&mut self) -> K::Element {
        let Self { field, finite, parameters, bits, random } = self;
        if let Some(finite) = finite {
            return finite.random_element(random);
        }
        let characteristic = field.characteristic();
        if characteristic.bits() == 0 {
            return field.integer(&random.integer(bits.ceil() as u64));
        }
        // Some parameter is transcendental, but nothing tells which: each gets a polynomial.
        let degree =
            (*bits / characteristic.to_f64().unwrap_or(f64::MAX).log2()).ceil() as usize - 1;
        let mut digit = || field.integer(&random.integer(characteristic.bits() + 64));
        let mut sum = digit();
        for parameter in parameters {
            let step = |value, _| field.mul(&field.add(&value, &digit()), parameter);
            sum = field.add(&sum, &(0..degree).fold(field.zero(), step));
        }
        sum
    }

    /// A general linear combination of the generators.
    pub(crate) fn element_of(&mut self, ideal: &Ideal<K>) -> Result<Polynomial<K>> {
        Ok(ideal.ambient().sum(ideal.generators().iter().map(|f| f.scale(&self.element())))?)
    }
}
