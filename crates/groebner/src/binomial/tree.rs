//! The support tree, which finds the leading monomials that divide a monomial.
//!
//! Each monomial is a path from the root, with one edge for each variable of its support. An edge
//! also has the exponent, so a search enters only paths that divide so far.

use super::element::Power;

#[derive(Clone, Copy)]
struct Edge {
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
    /// The nodes that a search has yet to enter, at the bottom of room for all.
    stack: Vec<u32>,
    /// The edges that searches have looked at.
    pub(super) work: u64,
}

impl SupportTree {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::default()], stack: Vec::new(), work: 0 }
    }

    pub(super) fn insert(&mut self, monomial: &[Power], element: u32) {
        let mut node = 0;
        for &power in monomial {
            let fresh = self.nodes.len() as u32;
            let edges = &mut self.nodes[node].edges;
            let place = edges.binary_search_by_key(&power, |edge| edge.power).unwrap_or_else(|i| {
                edges.insert(i, Edge { power, child: fresh });
                i
            });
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

    /// An element that `accepts` and whose monomial divides the one with these exponents.
    pub(super) fn find(
        &mut self,
        exponents: &[u32],
        mut accepts: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        self.stack.resize(self.nodes.len(), 0);
        let (mut node, mut height) = (&self.nodes[0], 0);
        loop {
            if let Some(element) = node.element.filter(|&element| accepts(element)) {
                return Some(element);
            }
            self.work += node.edges.len() as u64;
            // No processor could predict which edges divide, so all are written and some are counted.
            for edge in &node.edges {
                self.stack[height] = edge.child;
                height += usize::from(edge.power.exponent <= exponents[edge.power.index()]);
            }
            height = height.checked_sub(1)?;
            node = &self.nodes[self.stack[height] as usize];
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
            let mut found = Vec::new();
            tree.find(&monomial, |element| {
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
