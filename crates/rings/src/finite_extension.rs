//! Any finite field as a subfield of a larger one.
//!
//! Only the operations of the field's trait are used. A generator θ over Z/p is found by trial, and
//! goes to a root of its minimal polynomial. An element is c(θ) for the polynomial c that takes the
//! conjugates of θ to the conjugates of the element, which Lagrange's formula gives.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::irreducible::root;
use crate::{DynElement, DynField, Field, Random, Ring, UnivariateRing};

/// At least half of the elements of a finite field generate it.
const TRIALS: usize = 100;
/// Up to this characteristic the integers are listed, which needs no assumption about their text.
const LARGEST_LISTED: u64 = 1 << 12;

/// A finite field with a generator over its prime field.
#[derive(Clone, Debug)]
pub struct FiniteField<K: Field> {
    field: K,
    /// The generator and its images under the powers of the Frobenius map.
    conjugates: Vec<K::Element>,
}

impl<K: Field> FiniteField<K> {
    /// `None` if the [cardinality](Ring::cardinality) is unknown, or the
    /// [parameters](Ring::parameters) do not generate the field.
    pub fn new(field: &K) -> Option<Self> {
        let (order, p) = (field.cardinality()?, field.characteristic());
        let powers = std::iter::successors(Some(p.clone()), |power| Some(power * &p));
        let degree = powers.take(order.bits() as usize).position(|power| power == order)? + 1;
        let mut known = Self { field: field.clone(), conjugates: vec![field.one(); degree] };
        let (parameters, random) = (field.parameters(), &mut Random::new(0));
        for trial in 0..TRIALS {
            let mut candidate = known.conjugates[0].clone();
            for (_, parameter) in &parameters {
                let offset = if trial == 0 { field.zero() } else { known.random_integer(random) };
                candidate = field.add(&field.mul(&candidate, parameter), &offset);
            }
            known.conjugates = known.conjugates_of(candidate);
            if !known.conjugates[1..].contains(&known.conjugates[0]) {
                return Some(known);
            }
        }
        None
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.conjugates.len()
    }

    fn conjugates_of(&self, a: K::Element) -> Vec<K::Element> {
        let (field, p) = (&self.field, self.field.characteristic());
        let mut conjugates = vec![a];
        while let [.., last] = &conjugates[..]
            && conjugates.len() < self.degree()
        {
            conjugates.push((0..p.bits()).rev().fold(field.one(), |power, bit| {
                let square = field.mul(&power, &power);
                if p.bit(bit) { field.mul(&square, last) } else { square }
            }));
        }
        conjugates
    }

    fn random_integer(&self, random: &mut Random) -> K::Element {
        self.field.integer(&random.integer(self.field.characteristic().bits() + 64))
    }

    /// A uniform element.
    pub fn random_element(&self, random: &mut Random) -> K::Element {
        let field = &self.field;
        (1..self.degree()).fold(self.random_integer(random), |value, _| {
            field.add(&field.mul(&value, &self.conjugates[0]), &self.random_integer(random))
        })
    }

    /// An extension of this degree, whose generator is called `name`. `None` if
    /// [`DynField::finite`] refuses it, or the field prints its integers as something else.
    pub fn extension(&self, degree: usize, name: &str) -> Option<FiniteExtension<K>> {
        let (field, p) = (&self.field, self.field.characteristic().to_u64()?);
        let large = DynField::finite(p, self.degree().checked_mul(degree)?, name).ok()?;
        let ring = UnivariateRing::anonymous(field.clone());
        let linear = |root: &K::Element| ring.with_coefficients([field.neg(root), field.one()]);
        let minimal =
            self.conjugates.iter().fold(ring.one(), |f, root| ring.mul(&f, &linear(root)));
        let lagrange = |root: &K::Element| {
            let others = ring.divide(&minimal, &linear(root))?;
            Some(
                ring.scale(&others, &field.inverse(&ring.evaluate(&others, root))?)
                    .into_coefficients(),
            )
        };
        let listed = 0..if p <= LARGEST_LISTED { p as i64 } else { 0 };
        let mut extension = FiniteExtension {
            subfield: self.clone(),
            lagrange: self.conjugates.iter().map(lagrange).collect::<Option<_>>()?,
            integers: listed.map(|n| (field.small_integer(n), n)).collect(),
            generator: large.zero(),
            large: FiniteField::new(&large)?,
        };
        let image = minimal.coefficients().iter().map(|c| extension.image_of_integer(c));
        let image = image.collect::<Option<Vec<_>>>()?;
        let random = &mut Random::new(0);
        extension.generator = root(&large, image, || extension.large.random_element(random));
        Some(extension)
    }
}

/// An embedding of a finite field in a larger one, from [`FiniteField::extension`].
///
/// ```
/// use multirees_rings::{FiniteField, GaloisField, Ring};
///
/// let four = GaloisField::new(2, 2, "a")?;
/// let extension = FiniteField::new(&four).unwrap().extension(5, "b").unwrap();
/// let (large, a) = (extension.field(), extension.image(&four.generator()).unwrap());
/// assert_eq!((large.cardinality(), large.pow(&a, 3)), (Some(1024.into()), large.one()));
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Debug)]
pub struct FiniteExtension<K: Field> {
    subfield: FiniteField<K>,
    large: FiniteField<DynField>,
    /// For each conjugate of θ, the polynomial that is 1 there and 0 at the others.
    lagrange: Vec<Vec<K::Element>>,
    integers: HashMap<K::Element, i64>,
    /// The image of θ.
    generator: DynElement,
}

impl<K: Field> FiniteExtension<K> {
    /// The larger field.
    pub fn field(&self) -> &DynField {
        &self.large.field
    }

    /// The image of `a`, or `None` if the subfield prints one of its integers as something else.
    pub fn image(&self, a: &K::Element) -> Option<DynElement> {
        let (field, large) = (&self.subfield.field, self.field());
        let conjugates = self.subfield.conjugates_of(a.clone());
        (0..conjugates.len()).rev().try_fold(large.zero(), |value, power| {
            let weights = Vec::from_iter(self.lagrange.iter().map(|f| f[power].clone()));
            let coefficient = self.image_of_integer(&field.dot(&conjugates, &weights))?;
            Some(large.add(&large.mul(&value, &self.generator), &coefficient))
        })
    }

    fn image_of_integer(&self, a: &K::Element) -> Option<DynElement> {
        let field = &self.subfield.field;
        let integer = match (self.integers.get(a), field.as_prime_field()) {
            (Some(&n), _) => n.into(),
            (_, Some(prime)) => prime.image(a).value().into(),
            _ => field.format(a).parse::<BigInt>().ok()?,
        };
        Some(self.field().integer(&integer))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{PrimeField, SimpleExtension};

    fn embeds<K: Field>(field: &K, degree: usize) {
        let finite = FiniteField::new(field).unwrap();
        let (extension, random) = (finite.extension(degree, "z").unwrap(), &mut Random::new(1));
        let (large, image) = (extension.field(), |a: &_| extension.image(a).unwrap());
        assert_eq!(large.cardinality(), field.cardinality().map(|q| q.pow(degree as u32)));
        assert_eq!(image(&field.one()), large.one());
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| finite.random_element(random));
            assert_eq!(image(&field.add(&a, &b)), large.add(&image(&a), &image(&b)), "{field}");
            assert_eq!(image(&field.mul(&a, &b)), large.mul(&image(&a), &image(&b)), "{field}");
        }
    }

    #[test]
    fn embeddings_are_ring_maps() {
        for (p, degree) in [(2, 17), (3, 1), (16411, 3), ((1 << 61) - 1, 2)] {
            embeds(&PrimeField::new(p).unwrap(), degree);
        }
        for (p, k, degree) in [(2, 11, 3), (2, 3, 23), (3, 2, 5), (32003, 2, 2)] {
            embeds(&DynField::finite(p, k, "a").unwrap(), degree);
        }
        // In a tower, no single parameter need generate the field.
        let ring = UnivariateRing::new(DynField::finite(2, 2, "a").unwrap(), "b").unwrap();
        embeds(&SimpleExtension::new(&ring, ring.with_integers([1, 1, 0, 1])).unwrap(), 2);
    }
}
