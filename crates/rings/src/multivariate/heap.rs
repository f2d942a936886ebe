//! A heap that merges rows of descending monomials. Rows that meet at one monomial share a node
//! (Monagan and Pearce), so that the heap stays small when the polynomials are dense.

use std::cmp::Ordering;

const END: u32 = u32::MAX;

pub(super) struct Heap<K> {
    /// A monomial and the first row of its chain.
    nodes: Vec<(K, u32)>,
    /// The row after each in its chain.
    next: Vec<u32>,
}

impl<K: Ord> Heap<K> {
    pub(super) fn new() -> Self {
        Self { nodes: Vec::new(), next: Vec::new() }
    }

    #[inline]
    pub(super) fn largest(&self) -> Option<&K> {
        self.nodes.first().map(|(key, _)| key)
    }

    /// `row` must not be in the heap.
    #[inline]
    pub(super) fn insert(&mut self, key: K, row: usize) {
        if row >= self.next.len() {
            self.next.resize(row + 1, END);
        }
        let mut place = if self.largest() == Some(&key) { 1 } else { self.nodes.len() };
        while place > 0 {
            let parent = &mut self.nodes[(place - 1) / 2];
            match key.cmp(&parent.0) {
                Ordering::Less => break,
                Ordering::Greater => place = (place - 1) / 2,
                Ordering::Equal => {
                    self.next[row] = std::mem::replace(&mut parent.1, row as u32);
                    return;
                }
            }
        }
        self.next[row] = END;
        let mut position = self.nodes.len();
        self.nodes.push((key, row as u32));
        while position > place {
            self.nodes.swap(position, (position - 1) / 2);
            position = (position - 1) / 2;
        }
    }

    /// Moves the rows at `key` to `rows`. No monomial in the heap may be larger.
    #[inline]
    pub(super) fn extract(&mut self, key: &K, rows: &mut Vec<usize>) {
        while self.largest() == Some(key) {
            let mut row = self.nodes.swap_remove(0).1;
            while row != END {
                rows.push(row as usize);
                row = self.next[row as usize];
            }
            let (nodes, mut child) = (&mut self.nodes[..], 1);
            while child < nodes.len() {
                let parent = child / 2;
                if child + 1 < nodes.len() {
                    child += usize::from(nodes[child + 1].0 > nodes[child].0);
                }
                if nodes[parent].0 >= nodes[child].0 {
                    break;
                }
                nodes.swap(parent, child);
                child = 2 * child + 1;
            }
        }
    }
}
