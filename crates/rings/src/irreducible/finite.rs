//! Factors of monic separable polynomials over finite fields, after Cantor and Zassenhaus.

use num_bigint::BigInt;

use crate::{
    Field, GaloisElement, GaloisField, PrimeField, PrincipalIdealRing, Random, Residue, Ring,
    Univariate, UnivariateRing,
};

type Poly<K> = Univariate<<K as Ring>::Element>;

fn power_modulo<K: Field>(
    ring: &UnivariateRing<K>,
    base: &Poly<K>,
    exponent: &BigInt,
    modulus: &Poly<K>,
) -> Poly<K> {
    let product = |a: &Poly<K>, b: &Poly<K>| ring.div_rem(&ring.mul(a, b), modulus).1;
    (0..exponent.bits()).rev().fold(ring.one(), |power, bit| {
        let square = product(&power, &power);
        if exponent.bit(bit) { product(&square, base) } else { square }
    })
}

/// For each degree up to `largest` that occurs, the product of the factors of that degree:
/// they are the ones that divide t^(qᵈ) - t.
fn distinct_degree_parts<K: Field>(
    ring: &UnivariateRing<K>,
    f: &Poly<K>,
    order: &BigInt,
    largest: usize,
) -> Vec<(usize, Poly<K>)> {
    let (mut rest, mut frobenius, mut parts) = (f.clone(), ring.generator(), Vec::new());
    for degree in 1..=largest {
        let left = rest.degree().unwrap_or(0);
        if left < 2 * degree {
            parts.extend((1..=largest).contains(&left).then_some((left, rest)));
            break;
        }
        frobenius = power_modulo(ring, &frobenius, order, &rest);
        let part = ring.gcd(&ring.sub(&frobenius, &ring.generator()), &rest);
        if !ring.is_one(&part) {
            rest = ring.div_rem(&rest, &part).0;
            parts.push((degree, part));
        }
    }
    parts
}

/// The degrees of the irreducible factors over a field of `order` elements.
pub(super) fn factor_degrees<K: Field>(
    ring: &UnivariateRing<K>,
    f: &Poly<K>,
    order: &BigInt,
) -> Vec<usize> {
    let parts = distinct_degree_parts(ring, f, order, usize::MAX).into_iter();
    parts.flat_map(|(degree, part)| vec![degree; part.degree().unwrap_or(0) / degree]).collect()
}

/// The irreducible factors of degree at most `largest`, for an odd prime.
pub(super) fn factors(
    ring: &UnivariateRing<PrimeField>,
    f: &Univariate<Residue>,
    largest: usize,
    random: &mut Random,
) -> Vec<Univariate<Residue>> {
    let field = ring.base();
    let order = field.characteristic();
    let mut unsplit = distinct_degree_parts(ring, f, &order, largest);
    let mut factors = Vec::new();
    while let Some((degree, part)) = unsplit.pop() {
        if part.degree() == Some(degree) {
            factors.push(part);
            continue;
        }
        // A random element is a square modulo about half of the factors.
        let draws = part.coefficients().iter().map(|_| field.residue(random.word()));
        let exponent = order.pow(degree as u32) >> 1;
        let character = power_modulo(ring, &ring.with_coefficients(draws), &exponent, &part);
        let half = ring.gcd(&ring.sub(&character, &ring.one()), &part);
        let halves = [ring.div_rem(&part, &half).0, half];
        unsplit.extend(halves.into_iter().filter(|g| !ring.is_one(g)).map(|g| (degree, g)));
    }
    factors
}

/// A root of a nonzero polynomial, if it has one.
pub(crate) fn any_root(
    field: &GaloisField,
    coefficients: Vec<GaloisElement>,
    random: &mut Random,
) -> Option<GaloisElement> {
    let ring = UnivariateRing::anonymous(field.clone());
    let f = ring.normalize(&ring.with_coefficients(coefficients));
    let (_, linear) = distinct_degree_parts(&ring, &f, &field.cardinality()?, 1).pop()?;
    Some(root(field, linear.into_coefficients(), || field.random_element(random)))
}

/// A root of a polynomial of positive degree that splits into distinct linear factors over a finite
/// field. `draw` gives uniform elements.
pub(crate) fn root<K: Field>(
    field: &K,
    coefficients: Vec<K::Element>,
    mut draw: impl FnMut() -> K::Element,
) -> K::Element {
    let ring = UnivariateRing::anonymous(field.clone());
    let (mut f, order) = (
        ring.normalize(&ring.with_coefficients(coefficients)),
        field.cardinality().unwrap_or_default(),
    );
    while f.degree() > Some(1) {
        // This vanishes at about half of the roots: where a random linear function is a square, or
        // in characteristic 2 has trace zero.
        let linear = ring.with_coefficients([draw(), draw()]);
        let splitter = if order.bit(0) {
            ring.sub(&power_modulo(&ring, &linear, &(&order >> 1), &f), &ring.one())
        } else {
            (2..order.bits()).fold(linear.clone(), |trace, _| {
                ring.add(&ring.div_rem(&ring.mul(&trace, &trace), &f).1, &linear)
            })
        };
        let factor = ring.gcd(&splitter, &f);
        if !ring.is_one(&factor) {
            f = factor;
        }
    }
    field.neg(&f.coefficients()[0])
}
