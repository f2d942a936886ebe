//! Rational coefficients from their images modulo more and more primes.

use hashbrown::HashSet;
use multirees_linalg::Reconstruction;
use multirees_linalg::vector::{LANES, Words};
use multirees_rings::{BigRational, Control, PrimeField, Random, Residue};

use crate::f4::Stop;

/// For each polynomial and term, its images modulo eight primes.
pub(crate) type Batch = Vec<Vec<Words>>;

/// The words for `terms` terms from `image(lane, term)`.
pub(crate) fn interleave(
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
pub(crate) fn lift(
    random: &mut Random,
    control: &Control,
    images: impl Fn([PrimeField; LANES]) -> Result<Option<Batch>, Stop> + Sync,
) -> Result<Option<Vec<Vec<BigRational>>>, Stop> {
    let (mut primes, mut batches, mut failures) = (Vec::new(), Vec::<Batch>::new(), 0);
    let (mut drawn, mut lifted) = (HashSet::new(), Vec::new());
    loop {
        // Growing by a fraction keeps the failed attempts cheap beside the images.
        let wanted =
            if batches.is_empty() { 1 } else { (batches.len() / 6).max(control.threads()) };
        let mut fresh = || loop {
            let field = random.prime_field();
            if drawn.insert(field) {
                break field;
            }
        };
        let draws: Vec<[PrimeField; LANES]> =
            (0..wanted).map(|_| std::array::from_fn(|_| fresh())).collect();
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
        for polynomial in lifted.len()..first.len() {
            control.check()?;
            let image = |term: usize, i: usize| {
                primes[i].residue(batches[i / LANES][polynomial][term][i % LANES].into())
            };
            let Some(coefficients) = reconstruction.rationals(batches[0][polynomial].len(), image)
            else {
                break;
            };
            lifted.push(coefficients);
            batches.iter_mut().for_each(|batch| batch[polynomial] = Vec::new());
        }
        if lifted.len() == batches[0].len() {
            return Ok(Some(lifted));
        }
    }
}
