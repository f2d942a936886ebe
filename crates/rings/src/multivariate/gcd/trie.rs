//! The monomials of a polynomial as a tree with one level for each variable.
//!
//! A vector of coefficients on a level is a polynomial in the variables up to that one.
//! Substituting a value for the last of them adds each entry to that of its parent.

use crate::checkpoint;
use crate::multivariate::coefficients::Coefficients;
use crate::multivariate::sparse::powers;
use crate::multivariate::support::Support;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) parent: u32,
    pub(super) exponent: u32,
    /// The exponent of the first variable.
    pub(super) main: u32,
}

/// Nodes are sorted by their parents.
pub(super) struct Level {
    pub(super) nodes: Vec<Node>,
    pub(super) degree: usize,
}

#[derive(Default)]
pub(super) struct Trie(pub(super) Vec<Level>);

impl Trie {
    /// The tree with the levels `variables`, and the term that each leaf stands for.
    pub(super) fn new(support: &Support, variables: &[usize]) -> (Self, Vec<usize>) {
        let count = variables.len();
        let mut exponents = vec![0; support.len() * count];
        for (level, &variable) in variables.iter().enumerate() {
            for (term, e) in support.column(variable).enumerate() {
                exponents[term * count + level] = e as u32;
            }
        }
        let row = |term: usize| &exponents[term * count..][..count];
        let mut leaves = Vec::from_iter(0..support.len());
        leaves.sort_by(|&i, &j| row(j).cmp(row(i)));
        let mut levels = vec![Vec::new(); count];
        let mut previous: &[u32] = &[];
        for monomial in leaves.iter().map(|&term| row(term)) {
            let shared = previous.iter().zip(monomial).take_while(|(a, b)| a == b).count();
            for level in shared..count {
                let parent = if level == 0 { 0 } else { levels[level - 1].len() as u32 - 1 };
                levels[level].push(Node { parent, exponent: monomial[level], main: monomial[0] });
            }
            previous = monomial;
        }
        let mut trie = Self::default();
        levels.into_iter().for_each(|nodes| trie.push(nodes));
        (trie, leaves)
    }

    pub(super) fn push(&mut self, nodes: Vec<Node>) {
        let degree = nodes.iter().map(|node| node.exponent as usize).max().unwrap_or(0);
        self.0.push(Level { nodes, degree });
    }

    /// The exponents of `count` variables, leaf after leaf. The levels are those of `variables`.
    pub(super) fn exponents(&self, variables: &[usize], count: usize) -> Vec<u64> {
        let mut exponents = vec![0; self.0[self.0.len() - 1].nodes.len() * count];
        for (mut index, row) in exponents.chunks_exact_mut(count).enumerate() {
            for (level, &variable) in self.0.iter().zip(variables).rev() {
                row[variable] = level.nodes[index].exponent.into();
                index = level.nodes[index].parent as usize;
            }
        }
        exponents
    }

    /// The coefficients on the level above, with `point` for the variable of `level`.
    pub(super) fn substitute<K: Coefficients>(
        &self,
        k: &K,
        level: usize,
        coefficients: &[K::Element],
        point: &K::Element,
    ) -> Vec<K::Element> {
        let Level { nodes, degree } = &self.0[level];
        checkpoint(nodes.len());
        let powers = powers(k, point, *degree);
        let mut sums = vec![k.empty_sum(); self.0[level - 1].nodes.len()];
        for (node, c) in nodes.iter().zip(coefficients) {
            k.accumulate(&mut sums[node.parent as usize], c, &powers[node.exponent as usize]);
        }
        sums.iter_mut().map(|sum| k.take(sum)).collect()
    }

    /// The values of the monomials on the level `point.len()`, with 1 for the first variable.
    pub(super) fn values<K: Coefficients>(&self, k: &K, point: &[K::Element]) -> Vec<K::Element> {
        let mut values = vec![k.one(); self.0[0].nodes.len()];
        for (level, a) in self.0[1..].iter().zip(point) {
            checkpoint(level.nodes.len());
            let powers = powers(k, a, level.degree);
            let value = |node: &Node| match node.exponent {
                0 => values[node.parent as usize].clone(),
                e => k.mul(&values[node.parent as usize], &powers[e as usize]),
            };
            values = level.nodes.iter().map(value).collect();
        }
        values
    }

    /// The dense polynomial in the first variable, with 1 for the others.
    pub(super) fn univariate<K: Coefficients>(
        &self,
        k: &K,
        level: usize,
        coefficients: &[K::Element],
    ) -> Vec<K::Element> {
        let mut dense = vec![k.zero(); self.0[0].degree + 1];
        for (node, c) in self.0[level].nodes.iter().zip(coefficients) {
            dense[node.main as usize] = k.add(&dense[node.main as usize], c);
        }
        dense
    }
}
