//! Rational coefficients from their images modulo more and more primes.

use std::collections::HashSet;

use multirees_rings::{BigRational, Control, Interrupted, PrimeField, Random, Residue};

use crate::Reconstruction;
use crate::vector::{LANES, Words};

/// For each polynomial and term, its images modulo N primes.
pub type Batch<const N: usize> = Vec<Vec<[u32; N]>>;

/// The words for `terms` terms from `image(lane, term)`.
pub fn interleave(
    terms: usize,
    image: impl Fn(usize, usize) -> Option<Residue>,
) -> Option<Vec<Words>> {
    let mut words = vec![[0; LANES]; terms];
    for (term, words) in words.iter_mut().enumerate() {
        for (lane, word) in words.iter_mut().enumerate() {
            *word = image(lane, term)?.value() as u32;
        }
    }
    Some(words)
}

/// Asks for batches until every polynomial is reconstructed. `images` returns `None` for primes
/// that do not fit; when most do not, the pattern itself is unlucky and the result is `None`.
pub fn lift<const N: usize, E: From<Interrupted> + Send>(
    random: &mut Random,
    control: &Control,
    images: impl Fn([PrimeField; N]) -> Result<Option<Batch<N>>, E> + Sync,
) -> Result<Option<Vec<Vec<BigRational>>>, E> {
    let (mut primes, mut batches, mut failures) = (Vec::new(), Vec::<Batch<N>>::new(), 0);
    let (mut drawn, mut lifted) = (HashSet::new(), Vec::new());
    loop {
        // Growing by a fraction keeps the failed attempts cheap beside the images. While a spare
        // batch would be a large part of the work, the threads share one.
        let side_by_side = control.threads().min(1 + (3 + primes.len() / 4) / N);
        let wanted = (batches.len() / 6).max(1).next_multiple_of(side_by_side);
        let mut fresh = || loop {
            let field = random.prime_field();
            if drawn.insert(field) {
                break field;
            }
        };
        let draws: Vec<[PrimeField; N]> =
            (0..wanted).map(|_| std::array::from_fn(|_| fresh())).collect();
        control.record(|counts| counts.primes += (wanted * N) as u64);
        for (fields, batch) in draws.iter().zip(control.map(draws.clone(), &images)) {
            let Some(mut batch) = batch? else {
                failures += 1;
                continue;
            };
            batch[..lifted.len()].fill(Vec::new());
            primes.extend(fields);
            batches.push(batch);
        }
        if failures > batches.len() + 1 {
            return Ok(None);
        }
        control.report("lifting: primes", primes.len() as u64);
        let (Some(first), Ok(reconstruction)) = (batches.first(), Reconstruction::new(&primes))
        else {
            continue;
        };
        let start = lifted.len();
        let reconstruct = |(): &mut (), offset: usize| {
            let image = |term: usize, i: usize| {
                primes[i].residue(batches[i / N][start + offset][term][i % N].into())
            };
            reconstruction.rationals(first[start + offset].len(), image)
        };
        control.pipeline(first.len() - start, reconstruct, |coefficients| {
            coefficients.map(|coefficients| lifted.push(coefficients)).is_some()
                && control.check().is_ok()
        });
        control.check()?;
        batches.iter_mut().for_each(|batch| batch[start..lifted.len()].fill(Vec::new()));
        if lifted.len() == batches[0].len() {
            return Ok(Some(lifted));
        }
    }
}
