//! Rational coefficients from their images modulo more and more primes.
//!
//! A result is accepted only if it reduces to a witness: a whole computation at a prime that took no
//! part in the lifting. So an unlucky prime costs time, and a wrong answer takes two that fail in the
//! same way.

use std::collections::HashSet;

use multirees_rings::{BigRational, Control, Interrupted, PrimeField, Random, Residue};

use crate::Reconstruction;

/// After so many unlucky starts the caller should compute in Q itself.
const ATTEMPTS: usize = 8;
/// From so many coefficients on, several threads compare a result with its witness.
const PARALLEL_TERMS: usize = 1 << 12;

/// Rows of coefficients modulo `N` primes below 2³¹: for each coefficient, its `N` residues.
pub type Batch<const N: usize> = Vec<Vec<[u32; N]>>;

/// Rows of rationals modulo `N` primes below 2³¹, or `None` if one of these divides a denominator.
pub fn residues<'a, const N: usize>(
    rows: impl IntoIterator<Item = &'a [BigRational]>,
    primes: &[PrimeField; N],
) -> Option<Batch<N>> {
    let words = |c: &BigRational| {
        let mut words = [0; N];
        for (word, prime) in words.iter_mut().zip(primes) {
            *word = prime.rational(c)?.value() as u32;
        }
        Some(words)
    };
    rows.into_iter().map(|row| row.iter().map(words).collect()).collect()
}

/// Rows of coefficients, each with a label such as its monomial.
pub type LabelledRows<L, C> = Vec<Vec<(L, C)>>;

/// Rows of coefficients modulo one prime, which the lifted rows must reduce to.
#[derive(Clone, Debug)]
pub struct Witness {
    prime: PrimeField,
    rows: Vec<Vec<Residue>>,
}

impl Witness {
    /// The witness with these rows.
    pub fn new(prime: PrimeField, rows: Vec<Vec<Residue>>) -> Self {
        Self { prime, rows }
    }

    /// Whether `reduce`, a map to this witness's field, takes `rows` to its rows.
    pub fn confirms<E: Sync>(
        &self,
        rows: &[Vec<E>],
        reduce: impl Fn(&E) -> Option<Residue> + Sync,
        control: &Control,
    ) -> bool {
        let agrees = |(row, own): (&Vec<E>, &Vec<Residue>)| {
            row.iter().map(&reduce).eq(own.iter().copied().map(Some))
        };
        let control =
            control.parallel_if(rows.iter().map(Vec::len).sum::<usize>() > PARALLEL_TERMS);
        rows.len() == self.rows.len()
            && !control.map(rows.iter().zip(&self.rows).collect(), agrees).contains(&false)
    }
}

/// The pattern that a first prime shows, and its image if that can confirm the lifted result.
pub type Start<Pattern> = (Pattern, Option<Witness>);

/// A computation over Q that can be done modulo `N` primes at a time.
pub trait Modular<const N: usize>: Sync {
    /// What one prime tells about all: which coefficients there are, and perhaps how to find them.
    type Pattern: Sync;
    /// Why the computation failed.
    type Error: From<Interrupted> + Send;

    /// The pattern at a random prime and a witness, or `None` if the draw is unlucky. Without a
    /// witness the result is only a candidate.
    ///
    /// # Errors
    /// If the computation fails.
    fn start(&self, random: &mut Random) -> Result<Option<Start<Self::Pattern>>, Self::Error>;

    /// The coefficients modulo these primes, or `None` if one of them does not fit the pattern.
    ///
    /// # Errors
    /// If the computation fails.
    fn images(
        &self,
        pattern: &Self::Pattern,
        primes: [PrimeField; N],
    ) -> Result<Option<Batch<N>>, Self::Error>;

    /// Whether a batch of images outlasts the start of a thread.
    fn is_large(&self, _pattern: &Self::Pattern) -> bool {
        true
    }
}

/// A pattern and its rational coefficients.
pub type Lifted<P> = (P, Vec<Vec<BigRational>>);

/// The result of a computation over Q, or `None` if too many primes were unlucky.
///
/// # Errors
/// The first error of the computation.
pub fn lift<const N: usize, M: Modular<N>>(
    computation: &M,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Lifted<M::Pattern>>, M::Error> {
    for _ in 0..ATTEMPTS {
        let Some((pattern, witness)) = computation.start(random)? else { continue };
        let used = witness.iter().map(|witness| witness.prime).collect();
        let images = |primes| computation.images(&pattern, primes);
        let control = &control.parallel_if(computation.is_large(&pattern));
        let Some(rows) = reconstruct(used, random, control, &images)? else { continue };
        if witness
            .is_none_or(|witness| witness.confirms(&rows, |c| witness.prime.rational(c), control))
        {
            return Ok(Some((pattern, rows)));
        }
    }
    Ok(None)
}

/// [`lift`] for a computation that is simply repeated for each prime. `solve` returns `None` for a
/// prime at which the input has a zero or a pole.
///
/// ```
/// use multirees_linalg::lifting::lift_terms;
/// use multirees_rings::{Control, Interrupted, Random, Ring};
///
/// let third = |p: multirees_rings::PrimeField| p.inverse(&p.residue(3)).map(|c| vec![vec![("x", c)]]);
/// let rows = lift_terms(&|p| Ok::<_, Interrupted>(third(p)), &mut Random::new(0), &Control::new())?;
/// assert_eq!(rows.unwrap()[0][0].1.to_string(), "1/3");
/// # Ok::<(), Interrupted>(())
/// ```
///
/// # Errors
/// The first error of `solve`.
pub fn lift_terms<L: PartialEq + Sync, E: From<Interrupted> + Send>(
    solve: Solver<'_, L, E>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<LabelledRows<L, BigRational>>, E> {
    let Some((labels, rows)) = lift(&Repeated(solve), random, control)? else { return Ok(None) };
    let join = |(labels, row): (Vec<L>, Vec<_>)| labels.into_iter().zip(row).collect();
    Ok(Some(labels.into_iter().zip(rows).map(join).collect()))
}

/// A computation modulo one prime, for [`lift_terms`].
pub type Solver<'a, L, E> =
    &'a (dyn Fn(PrimeField) -> Result<Option<LabelledRows<L, Residue>>, E> + Sync);

struct Repeated<'a, L, E>(Solver<'a, L, E>);

impl<L: PartialEq + Sync, E: From<Interrupted> + Send> Modular<1> for Repeated<'_, L, E> {
    type Pattern = Vec<Vec<L>>;
    type Error = E;

    /// The other primes take only the labels from this one, so it can be the witness too.
    fn start(&self, random: &mut Random) -> Result<Option<(Vec<Vec<L>>, Option<Witness>)>, E> {
        let prime = random.prime_field();
        let Some(terms) = self.0(prime)? else { return Ok(None) };
        let (labels, rows) = terms.into_iter().map(|row| row.into_iter().unzip()).unzip();
        Ok(Some((labels, Some(Witness::new(prime, rows)))))
    }

    fn images(
        &self,
        labels: &Vec<Vec<L>>,
        [prime]: [PrimeField; 1],
    ) -> Result<Option<Batch<1>>, E> {
        let Some(terms) = self.0(prime)? else { return Ok(None) };
        let fits =
            |(row, labels): (&Vec<(L, _)>, &Vec<L>)| row.iter().map(|term| &term.0).eq(labels);
        if terms.len() != labels.len() || !terms.iter().zip(labels).all(fits) {
            return Ok(None);
        }
        let words = |row: &Vec<(L, Residue)>| row.iter().map(|(_, c)| [c.value() as u32]).collect();
        Ok(Some(terms.iter().map(words).collect()))
    }
}

type Images<'a, const N: usize, E> =
    &'a (dyn Fn([PrimeField; N]) -> Result<Option<Batch<N>>, E> + Sync);

/// Draws primes other than those `drawn` already, until every row is reconstructed or most have failed.
fn reconstruct<const N: usize, E: From<Interrupted> + Send>(
    mut drawn: HashSet<PrimeField>,
    random: &mut Random,
    control: &Control,
    images: Images<'_, N, E>,
) -> Result<Option<Vec<Vec<BigRational>>>, E> {
    let (mut primes, mut batches, mut failures) = (Vec::new(), Vec::<Batch<N>>::new(), 0);
    let mut lifted = Vec::new();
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
        for (fields, batch) in draws.iter().zip(control.map(draws.clone(), images)) {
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
