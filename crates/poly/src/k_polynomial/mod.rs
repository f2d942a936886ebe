//! The numerator N of the Hilbert series of a monomial ideal, by Bigatti's pivot algorithm.
//!
//! For a power p of a variable, N(I) = N(I + p) + t^deg(p) N(I : p). The pivot is the most
//! frequent variable to its median exponent, which halves the generators. Generators that share
//! no variable give a product, and subproblems that recur are remembered.
//!
//! A degree in Zᵏ is packed into one integer, so the recursion sees only one variable t.

mod generators;
mod terms;

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::{DefaultHashBuilder, HashMap};
use multirees_macros::interruptible;
use multirees_rings::{BigInt, Control, HybridInt, checkpoint};
use num_traits::Signed;

use self::generators::{Fields, Words};
use self::terms::Terms;
use crate::error::check_length;
use crate::{Grading, Monomial, MonomialIdeal, PolyError};

/// The memory for remembered subproblems, in words.
const MOST_REMEMBERED: usize = 1 << 21;
/// Fewer generators are split sooner than they are looked up.
const FEWEST_REMEMBERED: usize = 6;
/// From so many linked generators on, the recursion outlasts the start of a thread.
const PARALLEL_GENERATORS: usize = 64;
/// Subproblems differ widely in cost, so each thread needs many. It has as many locks on the memory.
const SHARES_PER_THREAD: usize = 32;

impl MonomialIdeal {
    /// The K-polynomial N as a table from degrees to nonzero coefficients. The Hilbert series of
    /// the quotient ring is N divided by the product of all `1 - t^deg(x)`.
    ///
    /// # Errors
    /// If the grading has another number of variables, a degree overflows, or N is too large.
    pub fn k_polynomial(&self, grading: &Grading) -> Result<BTreeMap<Vec<i64>, BigInt>, PolyError> {
        self.k_polynomial_with(grading, &Control::new())
    }

    /// [`k_polynomial`](Self::k_polynomial) under a control.
    ///
    /// # Errors
    /// As `k_polynomial`, or if it is interrupted.
    #[interruptible]
    pub fn k_polynomial_with(
        &self,
        grading: &Grading,
        control: &Control,
    ) -> Result<BTreeMap<Vec<i64>, BigInt>, PolyError> {
        check_length("degree vectors", self.variable_count(), grading.variable_count())?;
        let lcm =
            self.generators().iter().fold(Monomial::one(self.variable_count()), |l, m| l.lcm(m));
        let bound = |j: usize| -> BigInt {
            grading.degrees().iter().zip(&*lcm).map(|(d, &e)| BigInt::from(d[j]).abs() * e).sum()
        };
        let bounds: Vec<_> = (0..grading.rank()).map(bound).collect();
        let pack = |degree: &Vec<i64>| {
            let digits = degree.iter().zip(&bounds).rev();
            digits.fold(BigInt::ZERO, |packed, (d, bound)| packed * (bound * 2 + 1) + d).into()
        };
        let radices =
            Vec::from_iter(bounds.iter().map(|b| [b.clone(), b * 2 + 1].map(HybridInt::from)));
        let unpack = |mut rest: HybridInt| {
            let digit = |[bound, radix]: &[HybridInt; 2]| {
                let digit;
                (rest, digit) = (&rest + bound).div_rem_euclid(radix)?;
                (&digit - bound).to_i64()
            };
            radices.iter().map(digit).collect::<Option<Vec<_>>>().ok_or(PolyError::DegreeOverflow)
        };
        let degrees = grading.degrees().iter().map(pack).collect();
        let fields = Fields::new(self.variable_count(), lcm.iter().copied().max().unwrap_or(0));
        let numerator = match fields.words {
            0..=1 => numerator::<[u64; 1]>,
            2 => numerator::<[u64; 2]>,
            3..=4 => numerator::<[u64; 4]>,
            _ => numerator::<Vec<u64>>,
        };
        let terms = numerator(self.generators(), fields, degrees, control)?;
        terms
            .to_large()
            .iter()
            .cloned()
            .map(|(degree, c)| Ok((unpack(degree)?, c.into())))
            .collect()
    }
}

fn numerator<M: Words>(
    generators: &[Monomial],
    fields: Fields,
    degrees: Vec<HybridInt>,
    control: &Control,
) -> Result<Terms, PolyError> {
    let pack = |m: &Monomial| fields.pack::<M>(m.support().map(|i| (i, m[i])));
    let generators = Vec::from_iter(generators.iter().map(pack));
    let threads =
        if generators.len() < PARALLEL_GENERATORS { 1 } else { 1 + control.idle_threads() };
    let shares = if threads == 1 { 1 } else { threads * SHARES_PER_THREAD };
    let memory = Vec::from_iter((0..shares).map(|_| Mutex::default()));
    let (words, hasher) = Default::default();
    let recursion = Recursion { fields, degrees, control, memory, words, hasher };
    recursion.numerator(generators, shares)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Recursion<'a, M> {
    fields: Fields,
    degrees: Vec<HybridInt>,
    control: &'a Control,
    /// Numerators by their sorted generators, and the words that they take.
    memory: Vec<Mutex<HashMap<Vec<M>, Terms>>>,
    words: AtomicUsize,
    /// It chooses the part of the memory.
    hasher: DefaultHashBuilder,
}

impl<M: Words> Recursion<'_, M> {
    fn power_degree(&self, variable: usize, exponent: u32) -> HybridInt {
        &self.degrees[variable] * &i64::from(exponent).into()
    }

    /// The numerator for minimal generators. A large component is cut into so many `shares` for the threads.
    fn numerator(&self, mut generators: Vec<M>, shares: usize) -> Result<Terms, PolyError> {
        checkpoint(generators.len() * self.fields.words + self.degrees.len());
        let (isolated, mut linked) = (self.fields.take_isolated(&mut generators), None::<Terms>);
        if !generators.is_empty() {
            for component in self.fields.components(generators) {
                let factor = if shares > 1 && component.len() >= PARALLEL_GENERATORS {
                    self.in_shares(component, shares)?
                } else {
                    self.remembered(component)?
                };
                linked = Some(match linked {
                    Some(so_far) => so_far.product(&factor)?,
                    None => factor,
                });
            }
        }
        isolated.iter().try_fold(linked.unwrap_or_else(Terms::one), |so_far, generator| {
            let mut degree = HybridInt::ZERO;
            self.fields.each_power(generator, |i, e| degree += &self.power_degree(i, e));
            so_far.add_multiple(&(-1).into(), &degree, &so_far)
        })
    }

    /// The generators of I + p and of I : p, and the degree of the pivot p.
    fn split(&self, generators: &[M]) -> ([Vec<M>; 2], HybridInt) {
        let pivot = self.fields.choose_pivot(generators);
        (self.fields.split(generators, pivot), self.power_degree(pivot.variable, pivot.exponent))
    }

    fn by_pivot(&self, generators: &[M]) -> Result<Terms, PolyError> {
        let ([sum, colon], shift) = self.split(generators);
        self.numerator(sum, 1)?.add_multiple(&HybridInt::ONE, &shift, &self.numerator(colon, 1)?)
    }

    fn remembered(&self, mut generators: Vec<M>) -> Result<Terms, PolyError> {
        if generators.len() < FEWEST_REMEMBERED {
            return self.by_pivot(&generators);
        }
        self.control.check()?;
        generators.sort_unstable();
        let part =
            self.hasher.hash_one(&generators[generators.len() / 2]) as usize % self.memory.len();
        let memory = &self.memory[part];
        if let Some(terms) = lock(memory).get(&generators) {
            return Ok(terms.clone());
        }
        let terms = self.by_pivot(&generators)?;
        let size = generators.capacity() * self.fields.words + 2 * terms.len() + 16;
        if self.words.fetch_add(size, Ordering::Relaxed) > MOST_REMEMBERED {
            self.words.store(size, Ordering::Relaxed);
            self.memory.iter().for_each(|part| lock(part).clear());
        }
        let copy = terms.clone();
        lock(memory).insert(generators, copy);
        Ok(terms)
    }

    /// Splits the ideal with the most generators until there are so many, which go to the threads. One that
    /// has fallen apart is cheaper as a product.
    fn in_shares(&self, generators: Vec<M>, shares: usize) -> Result<Terms, PolyError> {
        let (mut open, mut parts) = (vec![(HybridInt::ZERO, generators)], Vec::new());
        while open.len() + parts.len() < shares
            && let Some((shift, largest)) = open.pop()
        {
            let mut linked = largest.clone();
            self.fields.take_isolated(&mut linked);
            if linked.len() < FEWEST_REMEMBERED || self.fields.components(linked).len() > 1 {
                parts.push((shift, largest));
                continue;
            }
            let ([sum, colon], more) = self.split(&largest);
            open.extend([(&shift + &more, colon), (shift, sum)]);
            open.sort_by_key(|(_, generators)| generators.len());
        }
        parts.extend(open.into_iter().rev());
        let summands = self.control.map(parts, |(shift, part)| (shift, self.numerator(part, 1)));
        summands.into_iter().try_fold(Terms::ZERO, |so_far, (shift, summand)| {
            so_far.add_multiple(&HybridInt::ONE, &shift, &summand?)
        })
    }
}
