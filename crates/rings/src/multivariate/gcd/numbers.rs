//! Gcds over a number field Q\[a\]/(m), from their images modulo primes (Encarnación).
//!
//! Where m has all its roots modulo p, each root gives an image in machine words, and interpolation
//! in a joins them. Such primes have the density 1 / |Galois group|. If none is found, the image is
//! computed in Z/p\[a\]/(m): a product of fields so large that its zero divisors are hardly ever met.

use std::sync::Mutex;

use num_rational::BigRational;

use super::Attempt;
use super::interpolation::{Inputs, Problem, interpolate};
use super::lifting::{Remainders, longest, random_prime};
use super::solve::{Newton, evaluate};
use super::trie::Trie;
use crate::dynamic::{Variant, inner};
use crate::irreducible::roots;
use crate::memo::{Recent, recall};
use crate::multivariate::coefficients::WordField;
use crate::multivariate::sparse::Poly;
use crate::{DynElement, DynField, Random, Rationals, Residue, Ring, Univariate};

/// An algebraic number, or the minimal polynomial.
type Number = Univariate<BigRational>;

/// `None` if the prime divides a denominator.
fn reduce(k: &WordField, a: &Number) -> Option<Vec<u64>> {
    a.coefficients().iter().map(|c| Some(k.prime.rational(c)?.value())).collect()
}

/// The prime with this number among those modulo which `modulus` splits, and the roots there.
fn split_prime(modulus: &Number, number: u64) -> Option<(WordField, Vec<u64>)> {
    type Found = Option<(WordField, Vec<u64>)>;
    static RECENT: Recent<(Number, u64), Found> = Mutex::new(Vec::new());
    let degree = modulus.degree()?;
    // Enough for every group up to degree 4, and beyond for normal extensions.
    let candidates = if degree <= 4 { 256 } else { 4 * degree.min(32) };
    let random = &mut Random::new(number);
    let mut search = || {
        (0..candidates).find_map(|_| {
            let k = random_prime(random);
            let image = reduce(&k, modulus)?.into_iter().map(|c| k.prime.residue(c));
            let roots = roots(k.prime, image.collect(), random);
            (roots.len() == degree).then(|| (k, roots.into_iter().map(Residue::value).collect()))
        })
    };
    recall(&RECENT, (modulus.clone(), number), || Some(search()))?
}

/// The coefficients of the powers of a in an image, term after term.
fn image_at_roots(
    (k, roots): &(WordField, Vec<u64>),
    problem: &Problem,
    skeleton: &mut Trie,
    inputs: &Inputs<Vec<u64>>,
    random: &mut Random,
) -> Option<Vec<u64>> {
    let mut newton = Newton::new(k);
    for root in roots {
        let values = inputs.each_ref().map(|f| f.iter().map(|c| evaluate(k, c, root)).collect());
        let image = interpolate(k, problem, skeleton, &values, &mut || random.below(k.modulus()))?;
        if !newton.add(k, root, image)? {
            // A first image is not zero, unless the prime is unlucky.
            newton.rows.first()?;
            newton.pass(k, root);
        }
    }
    let rows = &newton.rows;
    Some((0..rows[0].len()).flat_map(|term| rows.iter().map(move |row| row[term])).collect())
}

/// As [`image_at_roots`], for any prime.
fn image_in_quotient(
    k: &WordField,
    modulus: &Number,
    problem: &Problem,
    skeleton: &mut Trie,
    inputs: &Inputs<Vec<u64>>,
    random: &mut Random,
) -> Option<Vec<u64>> {
    let (prime, degree) = (DynField::from(k.prime), modulus.degree()?);
    let wrapped =
        |digits: &[u64]| Vec::from_iter(digits.iter().map(|&c| k.prime.residue(c).wrap()));
    let ring = prime.unchecked_extension("a", wrapped(&reduce(k, modulus)?))?;
    let inputs =
        inputs.each_ref().map(|f| f.iter().map(|c| ring.with_digits(wrapped(c))).collect());
    let draw = &mut || ring.small_integer(random.word() as i64);
    let image = interpolate(&ring, problem, skeleton, &inputs, draw)?;
    let mut digits = vec![0; image.len() * degree];
    for (row, c) in digits.chunks_exact_mut(degree).zip(&image) {
        row.iter_mut()
            .zip(ring.digits(c))
            .for_each(|(digit, c)| *digit = inner::<Residue>(&c).value());
    }
    Some(digits)
}

/// [`GcdDomain::guess`](super::GcdDomain::guess) for the `field` Q\[a\]/(`modulus`).
pub(super) fn guess(
    field: &DynField,
    modulus: &Number,
    problem: &Problem,
    inputs: &Inputs<DynElement>,
    attempt: &mut Attempt,
    accept: &mut dyn FnMut(Poly<DynField>) -> bool,
) -> Option<()> {
    let (mut skeleton, mut remainders) = (Trie::default(), Remainders::new());
    let mut splits = true;
    for index in 0..attempt.most_primes(problem, longest(field, inputs)) {
        let number = u64::from(attempt.number) << 32 | index as u64;
        let split = if splits { split_prime(modulus, number) } else { None };
        splits = split.is_some();
        let k = split.as_ref().map_or_else(|| attempt.prime(index), |(k, _)| *k);
        let [f, g, gamma] = inputs
            .each_ref()
            .map(|f| f.iter().map(|c| reduce(&k, inner(c))).collect::<Option<_>>());
        let (reduced, random) = ([f?, g?, gamma?], &mut attempt.random);
        let digits = match &split {
            Some(split) => image_at_roots(split, problem, &mut skeleton, &reduced, random)?,
            None => image_in_quotient(&k, modulus, problem, &mut skeleton, &reduced, random)?,
        };
        remainders.add(&k, &digits)?;
        if let Some(fractions) = remainders.fractions() {
            let number = |row: &[BigRational]| Univariate::trimmed(&Rationals, row.to_vec()).wrap();
            let values = Vec::from_iter(fractions.chunks_exact(modulus.degree()?).map(number));
            if accept(problem.polynomial(field, &skeleton, &values)) {
                break;
            }
        }
    }
    Some(())
}
