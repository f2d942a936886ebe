//! Which facets of a cone meet in a ridge.
//!
//! Two facets do so if no third contains what they share. A simplicial facet has a ridge opposite
//! each generator, and two such facets find each other in a hash table. For any other facet, the
//! shared generators are counted for 64 facets at once.

use hashbrown::hash_table::{Entry, HashTable};
use multirees_rings::checkpoint;

use crate::sets::{Sets, is_subset, members};

/// Passes each adjacent pair of positions to `visit` once. With any two facets, the list must hold
/// all that contain their intersection.
pub(super) fn each_adjacent_pair(
    facets: &[&[u32]],
    rank: usize,
    mut visit: impl FnMut(usize, usize),
) {
    if rank < 2 {
        return;
    }
    let is_simplicial = |i: usize| facets[i].len() == rank - 1;
    pair_simplicial(facets, rank, &mut visit);
    if (0..facets.len()).all(is_simplicial) {
        return;
    }
    let mut incidence = Incidence::of(facets);
    for i in (0..facets.len()).filter(|&i| !is_simplicial(i)) {
        let mut near = incidence.sharing(facets[i], rank - 2);
        near.retain(|&j| j != i);
        let meets = Sets::within(facets[i], near.iter().map(|&j| facets[j]));
        for (&j, meet) in near.iter().zip(meets.iter()) {
            checkpoint(near.len());
            let is_in_third = || {
                near.iter().zip(meets.iter()).any(|(&k, other)| k != j && is_subset(meet, other))
            };
            if is_simplicial(j) || i < j && !is_in_third() {
                visit(i, j);
            }
        }
    }
}

fn pair_simplicial(facets: &[&[u32]], rank: usize, visit: &mut impl FnMut(usize, usize)) {
    // The hash of a set is a sum, so that leaving one generator out is a subtraction.
    let hash = |g: &u32| {
        let mixed = (u64::from(*g) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(23)
    };
    let ridge = |facet: usize, omitted: usize| {
        facets[facet][..omitted].iter().chain(&facets[facet][omitted + 1..])
    };
    let mut waiting = HashTable::<(u64, u32, u32)>::with_capacity(facets.len() * rank.min(16) / 2);
    for (i, facet) in facets.iter().enumerate().filter(|(_, facet)| facet.len() == rank - 1) {
        checkpoint(rank);
        let whole = facet.iter().map(hash).fold(0, u64::wrapping_add);
        for (omitted, generator) in facet.iter().enumerate() {
            let key = whole.wrapping_sub(hash(generator));
            let is_same = |&(other, j, left_out): &(u64, u32, u32)| {
                other == key && ridge(i, omitted).eq(ridge(j as usize, left_out as usize))
            };
            match waiting.entry(key, is_same, |entry| entry.0) {
                Entry::Occupied(entry) => visit(entry.remove().0.1 as usize, i),
                Entry::Vacant(entry) => drop(entry.insert((key, i as u32, omitted as u32))),
            }
        }
    }
}

/// For each generator, the facets through it as bits.
struct Incidence {
    words: usize,
    /// Where the bits of each generator start.
    starts: hashbrown::HashMap<u32, usize>,
    bits: Vec<u64>,
    /// The binary digits of one counter for each facet, the lowest first.
    digits: Vec<u64>,
}

impl Incidence {
    fn of(facets: &[&[u32]]) -> Self {
        let words = facets.len().div_ceil(64);
        let (mut starts, mut bits) = (hashbrown::HashMap::new(), Vec::new());
        for (i, facet) in facets.iter().enumerate() {
            checkpoint(facet.len());
            for &generator in *facet {
                let start = *starts.entry(generator).or_insert_with(|| {
                    bits.resize(bits.len() + words, 0);
                    bits.len() - words
                });
                bits[start + i / 64] |= 1 << (i % 64);
            }
        }
        Self { words, starts, bits, digits: Vec::new() }
    }

    /// The facets that hold at least `least` of the generators, and at least one.
    fn sharing(&mut self, generators: &[u32], least: usize) -> Vec<usize> {
        // The counters start so far below a power of two that they overflow on reaching `least`.
        let top = least.next_power_of_two();
        let initial = top - least.max(1);
        self.digits.clear();
        for digit in 0..top.ilog2() {
            let word = if initial >> digit & 1 == 1 { u64::MAX } else { 0 };
            self.digits.extend(std::iter::repeat_n(word, self.words));
        }
        let mut reached = vec![0; self.words];
        let mut carries = vec![0; self.words];
        for generator in generators {
            checkpoint(self.words);
            carries.copy_from_slice(&self.bits[self.starts[generator]..][..self.words]);
            for digit in self.digits.chunks_exact_mut(self.words) {
                for (bits, carry) in digit.iter_mut().zip(&mut carries) {
                    (*bits, *carry) = (*bits ^ *carry, *bits & *carry);
                }
            }
            reached.iter_mut().zip(&carries).for_each(|(bits, carry)| *bits |= carry);
        }
        members(&reached).collect()
    }
}
