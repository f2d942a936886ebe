//! The generators of a monomial ideal with their exponents packed into words, and how a pivot splits them.
//!
//! The top bit of each field is a guard that stays clear, so divisibility is one subtraction a word.

use std::cmp::Reverse;
use std::hash::Hash;

use multirees_rings::checkpoint;

/// The words of one monomial.
pub(super) trait Words:
    AsRef<[u64]> + AsMut<[u64]> + Clone + Ord + Hash + Send + Sync
{
    fn zero(length: usize) -> Self;
}

impl<const N: usize> Words for [u64; N] {
    fn zero(_: usize) -> Self {
        [0; N]
    }
}

impl Words for Vec<u64> {
    fn zero(length: usize) -> Self {
        vec![0; length]
    }
}

/// Where the exponents are.
pub(super) struct Fields {
    variables: usize,
    pub(super) words: usize,
    value_bits: u32,
    per_word: usize,
    guards: u64,
    /// For the position of a guard, the number of its field.
    field_of: [u8; 64],
}

/// A power of a variable.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub(super) variable: usize,
    pub(super) exponent: u32,
}

impl Fields {
    pub(super) fn new(variables: usize, largest_exponent: u32) -> Self {
        let value_bits = largest_exponent.max(1).ilog2() + 1;
        let per_word = (u64::BITS / (value_bits + 1)) as usize;
        Self {
            variables,
            words: variables.div_ceil(per_word),
            value_bits,
            per_word,
            guards: (0..per_word as u32).map(|i| 1 << (i * (value_bits + 1) + value_bits)).sum(),
            field_of: std::array::from_fn(|bit| (bit as u32 / (value_bits + 1)) as u8),
        }
    }

    fn place(&self, variable: usize) -> (usize, u32) {
        (variable / self.per_word, (variable % self.per_word) as u32 * (self.value_bits + 1))
    }

    fn value(&self, word: u64, shift: u32) -> u32 {
        (word >> shift & ((1 << self.value_bits) - 1)) as u32
    }

    pub(super) fn pack<M: Words>(&self, powers: impl Iterator<Item = (usize, u32)>) -> M {
        let mut monomial = M::zero(self.words);
        for (variable, exponent) in powers {
            let (word, shift) = self.place(variable);
            monomial.as_mut()[word] |= u64::from(exponent) << shift;
        }
        monomial
    }

    /// The guards of the fields that are not zero.
    fn support(&self, word: u64) -> u64 {
        ((word | self.guards) - (self.guards >> self.value_bits)) & self.guards
    }

    /// Visits the variables that occur, with their exponents.
    pub(super) fn each_power(&self, monomial: &impl Words, mut visit: impl FnMut(usize, u32)) {
        for (index, &word) in monomial.as_ref().iter().enumerate() {
            let mut guards = self.support(word);
            while guards != 0 {
                let bit = guards.trailing_zeros();
                let variable = index * self.per_word + usize::from(self.field_of[bit as usize]);
                visit(variable, self.value(word, bit - self.value_bits));
                guards &= guards - 1;
            }
        }
    }

    fn divides<M: Words>(&self, a: &M, b: &M) -> bool {
        let words = a.as_ref().iter().zip(b.as_ref());
        words.fold(0, |any, (a, b)| any | b.wrapping_sub(*a)) & self.guards == 0
    }

    /// Whether the monomial shares a variable with those whose guards are in `support`.
    fn meets<M: Words>(&self, monomial: &M, support: &M) -> bool {
        let words = monomial.as_ref().iter().zip(support.as_ref());
        words.fold(0, |any, (&word, guards)| any | self.support(word) & guards) != 0
    }

    /// Takes out the generators that share no variable with another.
    pub(super) fn take_isolated<M: Words>(&self, generators: &mut Vec<M>) -> Vec<M> {
        let (mut once, mut twice) = (M::zero(self.words), M::zero(self.words));
        for generator in &*generators {
            for (i, &word) in generator.as_ref().iter().enumerate() {
                twice.as_mut()[i] |= once.as_ref()[i] & self.support(word);
                once.as_mut()[i] |= self.support(word);
            }
        }
        generators.extract_if(.., |generator| !self.meets(generator, &twice)).collect()
    }

    /// Whether a few passes show that all generators are linked through shared variables.
    fn are_seen_linked<M: Words>(&self, generators: &[M]) -> bool {
        let mut support = M::zero(self.words);
        (0..3).any(|_| {
            let mut all = true;
            for (position, generator) in generators.iter().enumerate() {
                let joins = position == 0 || self.meets(generator, &support);
                for (guards, &word) in support.as_mut().iter_mut().zip(generator.as_ref()) {
                    *guards |= if joins { self.support(word) } else { 0 };
                }
                all &= joins;
            }
            all
        })
    }

    /// Groups generators, none of which is 1, that are linked through shared variables.
    pub(super) fn components<M: Words>(&self, generators: Vec<M>) -> Vec<Vec<M>> {
        fn root(parents: &mut [usize], mut i: usize) -> usize {
            while parents[i] != i {
                parents[i] = parents[parents[i]];
                i = parents[i];
            }
            i
        }
        if self.are_seen_linked(&generators) {
            return vec![generators];
        }
        let (mut parents, mut roots) = (Vec::from_iter(0..self.variables), Vec::new());
        for generator in &generators {
            let mut target = None;
            self.each_power(generator, |variable, _| {
                let own = root(&mut parents, variable);
                parents[own] = *target.get_or_insert(own);
            });
            roots.extend(target);
        }
        let (mut groups, mut group_of) = (Vec::new(), vec![None; self.variables]);
        for (generator, variable) in generators.into_iter().zip(roots) {
            let group = *group_of[root(&mut parents, variable)].get_or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[group].push(generator);
        }
        groups
    }

    /// For generators of which two share a variable, a power of one outside the ideal that divides a
    /// generator.
    pub(super) fn choose_pivot<M: Words>(&self, generators: &[M]) -> Pivot {
        let mut counts = vec![0u32; self.variables];
        generators.iter().for_each(|g| self.each_power(g, |variable, _| counts[variable] += 1));
        // Scattered but fixed priorities cut a chain of generators near its middle, and at the same
        // places in every branch, so that the pieces recur.
        let priority =
            |i: usize| u64::from(counts[i]) << 32 | u64::from((i as u32).wrapping_mul(0x9e37_79b9));
        let variable = (0..self.variables).max_by_key(|&i| priority(i)).unwrap_or(0);
        if self.value_bits == 1 {
            return Pivot { variable, exponent: 1 };
        }
        let (word, shift) = self.place(variable);
        let exponents = generators.iter().map(|g| self.value(g.as_ref()[word], shift));
        let mut exponents = Vec::from_iter(exponents.filter(|&exponent| exponent > 0));
        // A pure power has the one highest exponent, which the lower median is not.
        let middle = (exponents.len() - 1) / 2;
        Pivot { variable, exponent: *exponents.select_nth_unstable(middle).1 }
    }

    /// From minimal generators of I, those of I + p and of I : p.
    pub(super) fn split<M: Words>(&self, generators: &[M], pivot: Pivot) -> [Vec<M>; 2] {
        let (word, shift) = self.place(pivot.variable);
        let [mut sum, mut colon] = [(); 2].map(|()| Vec::with_capacity(generators.len() + 1));
        let mut freed = Vec::with_capacity(generators.len());
        for generator in generators {
            let (own, mut divided) =
                (self.value(generator.as_ref()[word], shift), generator.clone());
            divided.as_mut()[word] -= u64::from(own.min(pivot.exponent)) << shift;
            if own < pivot.exponent {
                sum.push(generator.clone());
            }
            // A generator that keeps the variable after the division stays minimal.
            if own > pivot.exponent {
                colon.push(divided);
            } else {
                freed.push((Reverse(own), divided));
            }
        }
        sum.push(self.pack([(pivot.variable, pivot.exponent)].into_iter()));
        // Of the others, one can divide another only if it has lost more.
        freed.sort_unstable_by_key(|(lost, _)| *lost);
        let (start, mut end, mut level) = (colon.len(), colon.len(), None);
        for (lost, divided) in freed {
            if level.replace(lost) != Some(lost) {
                end = colon.len();
            }
            checkpoint((1 + end - start) * self.words);
            if !colon[start..end].iter().any(|other| self.divides(other, &divided)) {
                colon.push(divided);
            }
        }
        [sum, colon]
    }
}
