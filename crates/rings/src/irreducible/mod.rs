//! Irreducibility of univariate polynomials, so that a quotient called a field is one.
//!
//! Over a field of ours the polynomial is factored. Any other field has only its reductions to finite
//! fields, which a factorisation of a monic polynomial survives. So if no degree is a sum of factor
//! degrees under every reduction tried, the polynomial is irreducible.

mod finite;

pub(crate) use finite::{any_root, root};

use crate::{
    Field, PrimeField, PrincipalIdealRing, Random, Residue, Ring, Specialization, Univariate,
    UnivariateRing,
};

const REDUCTIONS: usize = 40;

pub(crate) fn decide<K: Field>(field: &K, f: &[K::Element]) -> Option<bool> {
    let ring = UnivariateRing::anonymous(field.clone());
    let f = ring.normalize(&ring.with_coefficients(f.iter().cloned()));
    let degree = f.degree().unwrap_or(0);
    if degree <= 1 {
        return Some(degree == 1);
    }
    if let Some(known) = field.as_dyn_field() {
        let image = Vec::from_iter(f.coefficients().iter().map(|c| known.image(c)));
        return crate::multivariate::is_irreducible(known.target(), &image).ok();
    }
    if !is_separable(&ring, &f) {
        // Only over an imperfect field can a polynomial in t^p be irreducible.
        let perfect = field.cardinality().is_some() || !ring.is_zero(&ring.derivative(&f));
        return perfect.then_some(false);
    }
    if let Some(order) = field.cardinality() {
        return Some(finite::factor_degrees(&ring, &f, &order) == [degree]);
    }
    let mut possible: Vec<usize> = (1..degree).collect();
    let mut random = Random::new(0);
    for round in 0..REDUCTIONS {
        let parts = reduced_degrees(field, &f, round, &mut random)?;
        if parts.is_empty() {
            continue;
        }
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for part in parts {
            (part..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - part]);
        }
        possible.retain(|&sum| is_sum[sum]);
        if possible.is_empty() {
            return Some(true);
        }
    }
    None
}

/// A root of the image of a monic `f`, if that image is separable and has one.
pub(crate) fn simple_root<E>(
    f: &Univariate<E>,
    map: &Specialization<E>,
    random: &mut Random,
) -> Option<Residue> {
    let (ring, image) = separable_image(f, map)?;
    let linear = finite::factors(&ring, &image, 1, random).into_iter().next()?;
    Some(map.target().neg(&linear.coefficients()[0]))
}

/// The distinct roots of a monic polynomial modulo an odd prime.
pub(crate) fn roots(field: PrimeField, f: Vec<Residue>, random: &mut Random) -> Vec<Residue> {
    let ring = UnivariateRing::anonymous(field);
    let linear = finite::factors(&ring, &ring.with_coefficients(f), 1, random);
    linear.iter().map(|factor| field.neg(&factor.coefficients()[0])).collect()
}

/// The degrees of the factors of `f` under one reduction; none if that has a pole or a multiple
/// root. `None` if the field has no reductions.
fn reduced_degrees<K: Field>(
    field: &K,
    f: &Univariate<K::Element>,
    round: usize,
    random: &mut Random,
) -> Option<Vec<usize>> {
    if let Some(map) = field.specialization(random) {
        let Some((ring, image)) = separable_image(f, &map) else { return Some(Vec::new()) };
        return Some(finite::factor_degrees(&ring, &image, &map.target().characteristic()));
    }
    // A polynomial with constant coefficients stays irreducible only in fields of coprime degree.
    let degree = if round < REDUCTIONS - 4 { 1 } else { [5, 7, 11, 13][round % 4] };
    let map = field.galois_specialization(degree, random);
    let map = map.or_else(|| field.galois_specialization(1, random))?;
    let ring = UnivariateRing::anonymous(map.target().clone());
    let image = f.coefficients().iter().map(|c| map.apply(c)).collect::<Option<Vec<_>>>();
    match image.map(|image| ring.with_coefficients(image)) {
        Some(image) if is_separable(&ring, &image) => {
            Some(finite::factor_degrees(&ring, &image, &map.target().cardinality()?))
        }
        _ => Some(Vec::new()),
    }
}

pub(crate) fn is_separable<K: Field>(ring: &UnivariateRing<K>, f: &Univariate<K::Element>) -> bool {
    ring.is_one(&ring.gcd(f, &ring.derivative(f)))
}

fn separable_image<E>(
    f: &Univariate<E>,
    map: &Specialization<E>,
) -> Option<(UnivariateRing<PrimeField>, Univariate<Residue>)> {
    let ring = UnivariateRing::anonymous(map.target());
    let coefficients: Option<Vec<_>> = f.coefficients().iter().map(|c| map.apply(c)).collect();
    let image = ring.with_coefficients(coefficients?);
    is_separable(&ring, &image).then_some((ring, image))
}
