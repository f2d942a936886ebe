//! A trie of divisibility masks, which finds those that are subsets of a given one.
//!
//! A mask is filed under its bits from the lowest up, for as long as that separates it from others. A
//! search follows only the bits that it has. In many variables a monomial has few, so it meets a small
//! part of the tree.

use crate::tuning::MASKS_IN_A_LEAF;

/// A mask and the rank of its monomial.
type Entry = (u64, u64);

#[derive(Clone, Debug)]
pub(super) struct MaskTree {
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
struct Node {
    /// The bits that all masks in and below this node have.
    common: u64,
    least_rank: u64,
    greatest_rank: u64,
    /// The bits that have a child. It is 0 in a leaf.
    branches: u64,
    /// The child for each of those bits, from the lowest up.
    children: Vec<u32>,
    /// By increasing rank. In an inner node, only the masks that have no further bit.
    entries: Vec<Entry>,
}

impl Node {
    fn new() -> Self {
        let (children, entries) = Default::default();
        Self { common: !0, least_rank: !0, greatest_rank: 0, branches: 0, children, entries }
    }

    /// Where the child for this bit is, or would be.
    fn slot(&self, bit: u64) -> usize {
        (self.branches & (bit - 1)).count_ones() as usize
    }
}

impl MaskTree {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::new()] }
    }

    pub(super) fn insert(&mut self, mask: u64, rank: u64) {
        self.insert_at(0, !0, (mask, rank));
    }

    /// `unused` has the bits above those that lead to this node.
    fn insert_at(&mut self, index: usize, unused: u64, (mask, rank): Entry) {
        let node = &mut self.nodes[index];
        node.common &= mask;
        node.least_rank = node.least_rank.min(rank);
        node.greatest_rank = node.greatest_rank.max(rank);
        if node.branches != 0 && mask & unused != 0 {
            return self.pass_down(index, unused, (mask, rank));
        }
        node.entries.insert(node.entries.partition_point(|entry| entry.1 < rank), (mask, rank));
        if mask & unused != 0 && node.entries.len() > MASKS_IN_A_LEAF {
            let longer = Vec::from_iter(node.entries.extract_if(.., |entry| entry.0 & unused != 0));
            longer.into_iter().for_each(|entry| self.pass_down(index, unused, entry));
        }
    }

    fn pass_down(&mut self, index: usize, unused: u64, entry: Entry) {
        let bit = 1 << (entry.0 & unused).trailing_zeros();
        let (slot, new) = (self.nodes[index].slot(bit), self.nodes.len() as u32);
        if self.nodes[index].branches & bit == 0 {
            self.nodes[index].branches |= bit;
            self.nodes[index].children.insert(slot, new);
            self.nodes.push(Node::new());
        }
        self.insert_at(self.nodes[index].children[slot] as usize, !(bit | (bit - 1)), entry);
    }

    /// Gives each entry a new rank, or drops it. The order of the ranks must stay the same, and none
    /// may grow.
    pub(super) fn rerank(&mut self, new_rank: impl Fn(u64) -> Option<u64>) {
        // A child comes after its parent.
        for index in (0..self.nodes.len()).rev() {
            let (node, later) =
                self.nodes[index..].split_first_mut().expect("there is such a node");
            node.entries.retain_mut(|entry| new_rank(entry.1).map(|rank| entry.1 = rank).is_some());
            let below =
                node.children.iter().map(|&child| later[child as usize - index - 1].least_rank);
            node.least_rank =
                below.chain(node.entries.first().map(|entry| entry.1)).fold(!0, u64::min);
        }
    }

    /// The least rank whose mask is a subset of `mask` and that passes `accept`.
    #[inline]
    pub(super) fn least(&self, mask: u64, accept: impl Fn(u64) -> bool) -> Option<u64> {
        let mut best = u64::MAX;
        self.improve(&self.nodes[0], mask, &accept, &mut best);
        (best != u64::MAX).then_some(best)
    }

    fn improve(&self, node: &Node, mask: u64, accept: &impl Fn(u64) -> bool, best: &mut u64) {
        let mut candidates = node.entries.iter().take_while(|entry| entry.1 < *best);
        if let Some(entry) = candidates.find(|entry| entry.0 & !mask == 0 && accept(entry.1)) {
            *best = entry.1;
        }
        for child in self.children(node, mask) {
            if child.least_rank < *best {
                self.improve(child, mask, accept, best);
            }
        }
    }

    /// Some rank from `start` on whose mask is a subset of `mask` and that passes `accept`.
    #[inline]
    pub(super) fn any(
        &self,
        mask: u64,
        start: u64,
        mut accept: impl FnMut(u64) -> bool,
    ) -> Option<u64> {
        self.any_below(&self.nodes[0], mask, start, &mut accept)
    }

    fn any_below(
        &self,
        node: &Node,
        mask: u64,
        start: u64,
        accept: &mut impl FnMut(u64) -> bool,
    ) -> Option<u64> {
        let own = node.entries.iter().find(|e| e.0 & !mask == 0 && e.1 >= start && accept(e.1));
        own.map(|entry| entry.1).or_else(|| {
            self.children(node, mask)
                .filter(|child| child.greatest_rank >= start)
                .find_map(|child| self.any_below(child, mask, start, accept))
        })
    }

    /// The children that can hold a subset of `mask`.
    #[inline]
    fn children<'a>(&'a self, node: &'a Node, mask: u64) -> impl Iterator<Item = &'a Node> {
        let mut bits = node.branches & mask;
        let next = move || {
            let lowest = Some(bits & bits.wrapping_neg()).filter(|&bit| bit != 0)?;
            bits ^= lowest;
            Some(&self.nodes[node.children[node.slot(lowest)] as usize])
        };
        std::iter::from_fn(next).filter(move |child| child.common & !mask == 0)
    }
}
