//! The support tree, which finds the leading monomials that divide a monomial.
//!
//! Each monomial is a path from the root, with one edge for each variable of its support. An edge
//! also has the exponent, and the variables that all monomials behind it share. So a search enters only
//! paths that divide so far, and few that fail further on.

use super::element::{Dense, Power, mask};

#[derive(Clone, Copy)]
struct Edge {
    /// Bits that the mask of every monomial behind it has.
    shared: u64,
    power: Power,
    child: u32,
}

#[derive(Clone, Default)]
struct Node {
    edges: Vec<Edge>,
    /// The element whose path ends here.
    element: Option<u32>,
}

pub(super) struct SupportTree {
    nodes: Vec<Node>,
}

/// What one thread needs to search a tree.
#[derive(Default)]
pub(super) struct Search {
    /// The nodes that it has yet to enter.
    stack: Vec<u32>,
    /// The edges that it has looked at, and any other steps that its owner counts.
    pub(super) work: u64,
}

impl SupportTree {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::default()] }
    }

    pub(super) fn insert(&mut self, monomial: &[Power], element: u32) {
        let (mut node, shared) = (0, mask(monomial));
        for &power in monomial {
            let fresh = self.nodes.len() as u32;
            let edges = &mut self.nodes[node].edges;
            let place = edges.binary_search_by_key(&power, |edge| edge.power).unwrap_or_else(|i| {
                edges.insert(i, Edge { shared, power, child: fresh });
                i
            });
            edges[place].shared &= shared;
            node = edges[place].child as usize;
            if node == fresh as usize {
                self.nodes.push(Node::default());
            }
        }
        debug_assert!(self.nodes[node].element.is_none());
        self.nodes[node].element = Some(element);
    }

    /// Removes a monomial of the tree, with the part of its path that no other shares.
    pub(super) fn remove(&mut self, monomial: &[Power]) {
        let (mut node, mut last_fork) = (0, None);
        for power in monomial {
            let Node { edges, element } = &self.nodes[node];
            let place = edges.partition_point(|edge| edge.power < *power);
            if node == 0 || edges.len() > 1 || element.is_some() {
                last_fork = Some((node, place));
            }
            node = edges[place].child as usize;
        }
        self.nodes[node].element = None;
        if let Some((fork, place)) = last_fork.filter(|_| self.nodes[node].edges.is_empty()) {
            self.nodes[fork].edges.remove(place);
        }
    }

    /// An element that `accepts` and whose monomial divides this one.
    pub(super) fn find(
        &self,
        monomial: &Dense,
        Search { stack, work }: &mut Search,
        mut accepts: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        let (mut node, absent) = (&self.nodes[0], !monomial.mask());
        stack.clear();
        loop {
            if let Some(element) = node.element.filter(|&element| accepts(element)) {
                return Some(element);
            }
            *work += node.edges.len() as u64;
            for edges in node.edges.chunks(u64::BITS as usize) {
                // No processor could predict which edges divide, so they are gathered without a branch.
                let mut open = edges.iter().rev().fold(0, |open, Edge { shared, power, .. }| {
                    let fits = power.exponent <= monomial[power.index()];
                    2 * open + u64::from(fits & (shared & absent == 0))
                });
                while open != 0 {
                    stack.push(edges[open.trailing_zeros() as usize].child);
                    open &= open - 1;
                }
            }
            node = &self.nodes[stack.pop()? as usize];
        }
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::super::element::sparse;
    use super::*;

    #[test]
    fn finds_exactly_the_divisors() {
        let mut random = Random::new(0);
        let (mut tree, mut kept) = (SupportTree::new(), Vec::<(Vec<u32>, u32)>::new());
        for element in 0..600 {
            let monomial = Vec::from_iter((0..4).map(|_| random.below(3) as u32));
            let (mut found, mut sought) = (Vec::new(), Dense::one(4));
            sought.write(&sparse(&monomial));
            tree.find(&sought, &mut Search::default(), |element| {
                found.push(element);
                false
            });
            found.sort_unstable();
            let divisors =
                kept.iter().filter(|(m, _)| m.iter().zip(&monomial).all(|(a, b)| a <= b));
            assert_eq!(found, Vec::from_iter(divisors.map(|&(_, element)| element)));
            if let Some(place) = kept.iter().position(|(m, _)| *m == monomial) {
                tree.remove(&sparse(&kept.remove(place).0));
            } else {
                tree.insert(&sparse(&monomial), element);
                kept.push((monomial, element));
            }
        }
    }
}
