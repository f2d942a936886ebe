//! The axioms of each trait as checks, run on every ring here and usable on your own.
//!
//! ```
//! use multirees_rings::{Rationals, laws};
//!
//! laws::check_field(&Rationals, &laws::samples(&Rationals, 6, 1))?;
//! # Ok::<(), laws::Violation>(())
//! ```

use num_bigint::BigInt;

use crate::{EuclideanDomain, Field, PrincipalIdealRing, Random, Ring};

/// A law that fails, and the elements it fails on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{law}` fails in {ring} for {elements:?}")]
#[non_exhaustive]
pub struct Violation {
    /// The law, as code.
    pub law: &'static str,
    /// The ring, as text.
    pub ring: String,
    /// The elements, as text.
    pub elements: Vec<String>,
}

macro_rules! require {
    ($ring:expr, [$($element:expr),*], $($law:expr),+ $(,)?) => {{
        let elements = || vec![$($ring.format($element)),*];
        $(if !$law {
            let (law, ring) = (stringify!($law), $ring.to_string());
            return Err(Violation { law, ring, elements: elements() });
        })+
    }};
}

/// 0, 1, -1 and `count` random expressions in integers and the ring's parameters.
pub fn samples<R: Ring>(ring: &R, count: usize, seed: u64) -> Vec<R::Element> {
    let mut random = Random::new(seed);
    let parameters = ring.parameters();
    let mut draw = || {
        let shift = [60, 57, 1][random.below(3) as usize];
        let mut value = ring.small_integer(random.word() as i64 >> shift);
        for (_, parameter) in &parameters {
            for _ in 0..random.below(3) {
                let constant = ring.small_integer(random.word() as i64 >> 61);
                value = ring.add(&ring.mul(&value, parameter), &constant);
            }
        }
        value
    };
    let mut samples = vec![ring.zero(), ring.one(), ring.small_integer(-1)];
    for i in 0..count {
        let (a, b) = (draw(), draw());
        let quotient = ring.divide(&a, &b).filter(|_| i % 2 == 0);
        samples.push(quotient.unwrap_or_else(|| ring.mul(&a, &b)));
    }
    samples
}

fn pairs<E>(samples: &[E]) -> impl Iterator<Item = (&E, &E)> {
    samples.iter().flat_map(move |a| samples.iter().map(move |b| (a, b)))
}

/// Checks the laws of [`Ring`] on all triples of `samples`.
///
/// # Errors
/// The first law that fails.
pub fn check_ring<R: Ring>(r: &R, samples: &[R::Element]) -> Result<(), Violation> {
    let (zero, one) = (&r.zero(), &r.one());
    let large = BigInt::from(i64::MIN);
    require!(
        r,
        [],
        zero != one,
        r.is_zero(&r.integer(&r.characteristic())),
        r.dot(samples, samples) == samples.iter().fold(r.zero(), |s, a| r.add(&s, &r.mul(a, a))),
        r.small_integer(-3) == r.neg(&r.add(one, &r.add(one, one))),
        r.integer(&(&large * &large)) == r.pow(&r.small_integer(i64::MIN), 2),
    );
    let map = r.specialization(&mut Random::new(0));
    let galois = r.galois_specialization(1, &mut Random::new(0));
    let dynamic = r.as_dyn_field();
    for (a, b) in pairs(samples) {
        let (sum, product) = (&r.add(a, b), &r.mul(a, b));
        let mut accumulated = a.clone();
        r.add_product(&mut accumulated, a, b);
        let square = r.polynomial_product(&[a.clone(), one.clone()], &[b.clone(), one.clone()]);
        require!(
            r,
            [a, b],
            r.add(a, zero) == *a,
            r.mul(a, one) == *a,
            r.is_zero(a) == (a == zero),
            r.is_one(a) == (a == one),
            r.add(a, &r.neg(a)) == *zero,
            r.pow(a, 3) == r.mul(a, &r.mul(a, a)),
            r.divide(a, zero).is_none(),
            r.inverse(a).is_none_or(|inverse| r.mul(a, &inverse) == *one),
            *sum == r.add(b, a),
            *product == r.mul(b, a),
            r.sub(sum, b) == *a,
            accumulated == r.add(a, product),
            b == zero || r.divide(product, b).is_some_and(|q| r.mul(&q, b) == *product),
            r.divide(a, b).is_none_or(|q| r.mul(&q, b) == *a),
            (a == b) == (r.format(a) == r.format(b)),
            square == [product.clone(), sum.clone(), one.clone()],
        );
        if let Some(map) = &map
            && let (Some(x), Some(y)) = (map.apply(a), map.apply(b))
        {
            require!(
                r,
                [a, b],
                map.apply(one) == Some(map.target().one()),
                map.apply(sum) == Some(map.target().add(&x, &y)),
                map.apply(product) == Some(map.target().mul(&x, &y)),
            );
        }
        if let Some(map) = &galois
            && let (Some(x), Some(y)) = (map.apply(a), map.apply(b))
        {
            require!(
                r,
                [a, b],
                map.apply(one) == Some(map.target().one()),
                map.apply(sum) == Some(map.target().add(&x, &y)),
                map.apply(product) == Some(map.target().mul(&x, &y)),
            );
        }
        if let Some(map) = &dynamic {
            let (x, y) = (map.image(a), map.image(b));
            require!(
                r,
                [a, b],
                map.image(sum) == map.target().add(&x, &y),
                map.image(product) == map.target().mul(&x, &y),
                map.preimage(map.image(product)) == *product,
            );
        }
        for c in samples {
            require!(
                r,
                [a, b, c],
                r.add(sum, c) == r.add(a, &r.add(b, c)),
                r.mul(product, c) == r.mul(a, &r.mul(b, c)),
                r.mul(sum, c) == r.add(&r.mul(a, c), &r.mul(b, c)),
            );
        }
    }
    Ok(())
}

/// Checks the laws of [`PrincipalIdealRing`] and of [`Ring`].
///
/// # Errors
/// The first law that fails.
pub fn check_principal_ideal_ring<R: PrincipalIdealRing>(
    r: &R,
    samples: &[R::Element],
) -> Result<(), Violation> {
    check_ring(r, samples)?;
    let divides = |a: &R::Element, b: &R::Element| r.divides(a, b);
    for (a, b) in pairs(samples) {
        let ((quotient, remainder), bezout) = (r.div_rem(a, b), r.bezout(a, b));
        let (unit, lcm) = (r.normalizing_unit(a), r.lcm(a, b));
        require!(
            r,
            [a, b],
            r.add(&r.mul(&quotient, b), &remainder) == *a,
            r.div_rem(a, &r.normalize(b)).1 == remainder,
            r.add(&r.mul(&bezout.s, a), &r.mul(&bezout.t, b)) == bezout.gcd,
            divides(&bezout.gcd, a) && divides(&bezout.gcd, b),
            r.gcd(b, a) == bezout.gcd && r.normalize(&bezout.gcd) == bezout.gcd,
            divides(a, &lcm) && divides(b, &lcm),
            r.inverse(&unit).is_some() && r.mul(&unit, a) == r.normalize(a),
            (divides(a, b) && divides(b, a)) == (r.normalize(a) == r.normalize(b)),
            r.is_zero(&r.mul(a, &r.annihilator(a))),
            r.is_zero(&r.mul(a, b)) == divides(&r.annihilator(a), b),
        );
        for c in samples {
            require!(
                r,
                [a, b, c],
                r.div_rem(&r.add(a, &r.mul(b, c)), b).1 == remainder,
                (divides(a, c) && divides(b, c)) == divides(&lcm, c),
            );
        }
    }
    Ok(())
}

/// Checks the laws of [`EuclideanDomain`] and of the traits below it.
///
/// # Errors
/// The first law that fails.
pub fn check_euclidean_domain<R: EuclideanDomain>(
    r: &R,
    samples: &[R::Element],
) -> Result<(), Violation> {
    check_principal_ideal_ring(r, samples)?;
    for (a, b) in pairs(samples) {
        require!(
            r,
            [a, b],
            r.is_zero(a) == (r.size(a) == BigInt::ZERO),
            r.is_zero(&r.mul(a, b)) == (r.is_zero(a) || r.is_zero(b)),
            r.is_zero(b) || r.size(&r.div_rem(a, b).1) < r.size(b),
        );
    }
    Ok(())
}

/// Checks the laws of [`Field`] and of the traits below it.
///
/// # Errors
/// The first law that fails.
pub fn check_field<K: Field>(k: &K, samples: &[K::Element]) -> Result<(), Violation> {
    check_euclidean_domain(k, samples)?;
    for a in samples {
        require!(k, [a], k.is_zero(a) == k.inverse(a).is_none());
    }
    Ok(())
}
