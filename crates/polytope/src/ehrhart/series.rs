//! The Ehrhart series as a sum of rational functions, and the quasi-polynomial of its coefficients.

use hashbrown::HashMap;
use multirees_rings::{BigInt, checkpoint};

use crate::integer::Int;

/// For each sorted list of heights h, the coefficients of a numerator over the product of all
/// 1 - xʰ. Its degree is less than that of the product.
#[derive(Default)]
pub(super) struct Series(HashMap<Vec<u64>, Vec<u64>>);

impl Series {
    pub(super) fn numerator(&mut self, sorted_heights: &[u64]) -> &mut [u64] {
        self.0
            .entry_ref(sorted_heights)
            .or_insert_with(|| vec![0; sorted_heights.iter().sum::<u64>() as usize])
    }

    pub(super) fn add(&mut self, other: Self) {
        for (heights, counts) in other.0 {
            self.numerator(&heights).iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
    }

    /// The first coefficients.
    pub(super) fn expand(&self, length: usize) -> Vec<Int> {
        let mut sums = vec![Int::ZERO; length];
        for (heights, counts) in &self.0 {
            let mut terms = Vec::from_iter(
                counts.iter().take(length).map(|&count| Int::from(BigInt::from(count))),
            );
            terms.resize(length, Int::ZERO);
            for &height in heights {
                checkpoint(length);
                (height as usize..length)
                    .for_each(|k| terms[k] = &terms[k] + &terms[k - height as usize]);
            }
            sums.iter_mut().zip(&terms).for_each(|(sum, term)| *sum += term);
        }
        sums
    }

    /// For each residue modulo the period m, the coefficients times mᵈ d!, where d + 1 is the rank.
    /// They come from Newton's interpolation formula.
    pub(super) fn scaled_constituents(&self, period: usize, rank: usize) -> Vec<Vec<BigInt>> {
        let values = self.expand(period * rank);
        let constituent = |residue: usize| {
            let mut differences = Vec::from_iter(values[residue..].iter().step_by(period).cloned());
            for order in 1..rank {
                checkpoint(rank);
                (order..rank)
                    .rev()
                    .for_each(|k| differences[k] = &differences[k] - &differences[k - 1]);
            }
            let (mut coefficients, mut scale) = (Vec::<Int>::new(), Int::ONE);
            for (k, difference) in differences.iter().enumerate().rev() {
                checkpoint(rank);
                let root = Int::from((residue + k * period) as i64);
                coefficients.insert(0, difference * &scale);
                for i in 1..coefficients.len() {
                    coefficients[i - 1] = &coefficients[i - 1] - &(&root * &coefficients[i]);
                }
                scale *= &((k * period) as i64).into();
            }
            coefficients.into_iter().map(BigInt::from).collect()
        };
        (0..period).map(constituent).collect()
    }
}
