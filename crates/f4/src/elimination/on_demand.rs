//! Reduction of up to eight sparse rows modulo a small prime, without a matrix.
//!
//! Symbolic preprocessing seeks a reducer for every monomial that might occur. In sparse rows most of
//! them cancel, and so would all that their reducers bring. Here the rows are one polynomial whose
//! coefficients are vectors. A heap gives its monomials from the largest down, and only one whose
//! coefficient is not zero gets a reducer (compare Monagan and Pearce, "Sparse polynomial division using
//! a heap").

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use multirees_kernels::{LANES, Sums};
use multirees_rings::Control;

use super::blocks::{BlockEchelon, cancelling};
use super::modular::SmallPrime;
use super::reduction::Echelon;
use crate::error::EngineError;
use crate::matrix::FreeColumns;
use crate::monomials::sorting::Keys;
use crate::monomials::{Layout, Leads, MonomialTable, Packed, Support, quotient};
use crate::tuning::ENTRIES_IN_A_SHARE;

/// Multiples of polynomials, each given by its leading monomial, and the basis to reduce them by.
pub(crate) struct Multiples<'a, C> {
    /// At most one for each lane of a vector.
    pub(crate) rows: &'a [(&'a [u64], u32)],
    /// They take the place of the basis for their leads.
    pub(crate) pivots: &'a [(&'a [u64], u32)],
    pub(crate) basis: &'a Leads,
    pub(crate) supports: &'a [Support],
    pub(crate) coefficients: &'a [Vec<C>],
    pub(crate) keys: &'a Keys,
    /// Whether entries are passed to `Control::spend`.
    pub(crate) is_metered: bool,
    pub(crate) control: &'a Control,
}

/// What the matrix of the same multiples would give.
pub(crate) struct Remainders<C> {
    pub(crate) echelon: Echelon<C>,
    pub(crate) free: FreeColumns,
    /// The reducers that were used, and the monomials that were met.
    pub(crate) shape: (usize, usize),
    pub(crate) entries: usize,
}

/// The memory of a reduction, which serves the next one too.
pub(crate) struct Workspace {
    table: MonomialTable,
    /// The keys of the monomials that have not been looked at.
    heap: BinaryHeap<Reverse<u128>>,
    /// The coefficients of each monomial, one for each row. Between reductions they are zero.
    sums: Vec<Sums>,
    /// The monomials of the multiple at hand.
    ids: Vec<u32>,
    keys: Vec<u128>,
}

impl Workspace {
    pub(crate) fn new(layout: Layout) -> Self {
        let (heap, sums, ids, keys) = Default::default();
        Self { table: MonomialTable::new(layout), heap, sums, ids, keys }
    }

    /// Numbers the monomials of a multiple of `monomials`, and queues the new ones. `None` if one has no key.
    #[inline]
    fn multiply(&mut self, multiplier: &[u64], monomials: &[u64], keys: &Keys) -> Option<()> {
        let known = self.table.len();
        self.ids.clear();
        self.table.products(multiplier, monomials, &mut self.ids).ok()?;
        if self.table.len() > known {
            self.keys.clear();
            keys.extend(self.table.since(known), known, &mut self.keys)?;
            self.keys.iter().for_each(|&key| self.heap.push(Reverse(key)));
            if self.sums.len() < self.table.len() {
                self.sums.resize(2 * self.table.len(), Sums::default());
            }
        }
        Some(())
    }
}

/// `None` if a monomial is beyond the keys. Then a matrix must do the work.
pub(super) fn reduce(
    prime: &SmallPrime,
    multiples: &Multiples<'_, u32>,
    space: &mut Workspace,
) -> Result<Option<Remainders<u32>>, EngineError> {
    let outcome = try_reduce(prime, multiples, space).transpose();
    if !matches!(outcome, Ok(Some(_))) {
        space.heap.clear();
        space.sums.clear();
    }
    outcome
}

fn try_reduce(
    prime: &SmallPrime,
    multiples: &Multiples<'_, u32>,
    space: &mut Workspace,
) -> Option<Result<Remainders<u32>, EngineError>> {
    let Multiples { rows, supports, coefficients, keys, control, .. } = *multiples;
    debug_assert!(rows.len() <= LANES);
    let (moduli, one) = (&prime.moduli, Packed::from_elem(0, space.table.words()));
    let mut entries = 0;
    space.table.clear();
    // These leads differ, so the number of each is its position.
    for (lead, _) in multiples.pivots {
        space.multiply(&one, lead, keys)?;
    }
    for (i, &(lead, polynomial)) in rows.iter().enumerate() {
        let support = &supports[polynomial as usize];
        let multiplier = quotient(lead, &support.lead);
        let (first, rest) = coefficients[polynomial as usize].split_at(1);
        for (monomials, row) in [(&support.lead[..], first), (&support.tail[..], rest)] {
            space.multiply(&multiplier, monomials, keys)?;
            for (&id, &c) in space.ids.iter().zip(row) {
                space.sums[id as usize].set(i, c);
            }
        }
        entries += rest.len();
    }

    let (mut free, mut remainders, mut reducers, mut spent) = (Vec::new(), Vec::new(), 0, 0);
    while let Some(Reverse(key)) = space.heap.pop() {
        let id = Keys::id(key);
        let Some(factors) = cancelling(moduli, &mut space.sums[id]) else { continue };
        let monomial = space.table.get(id as u32);
        let given = multiples.pivots.get(id).map(|&(_, polynomial)| polynomial);
        let Some(polynomial) = given.or_else(|| multiples.basis.reducer(monomial)) else {
            free.extend_from_slice(monomial);
            // The sign of a whole row does not matter.
            remainders.push(Sums::from_words(&factors));
            continue;
        };
        let (support, row) = (&supports[polynomial as usize], &coefficients[polynomial as usize]);
        debug_assert_eq!(row[0], 1);
        space.multiply(&quotient(monomial, &support.lead), &support.tail, keys)?;
        moduli.scatter(&mut space.sums, &space.ids, &[(factors, &row[1..])]);
        (reducers, entries) = (reducers + 1, entries + space.ids.len());
        if entries - spent > ENTRIES_IN_A_SHARE {
            if let Err(cause) = multiples.spend(entries - spent) {
                return Some(Err(cause));
            }
            spent = entries;
        }
    }
    let echelon =
        multiples.spend(entries - spent).and_then(|()| echelon(prime, remainders, control));
    let (free, shape) = (FreeColumns::new(one.len(), free), (reducers, space.table.len()));
    Some(echelon.map(|echelon| Remainders { echelon, free, shape, entries }))
}

impl<C> Multiples<'_, C> {
    fn spend(&self, entries: usize) -> Result<(), EngineError> {
        Ok(self.control.spend(if self.is_metered { entries as u64 } else { 0 })?)
    }
}

fn echelon(
    prime: &SmallPrime,
    mut sums: Vec<Sums>,
    control: &Control,
) -> Result<Echelon<u32>, EngineError> {
    if sums.is_empty() {
        return Ok(Echelon { rows: Vec::new(), sources: Vec::new() });
    }
    let blocks = BlockEchelon::new(prime, sums.len());
    let is_new = blocks.insert(&mut blocks.reduce(&mut sums), &mut Vec::new());
    let sources = (0..LANES).filter(|&lane| is_new[lane]).collect();
    Ok(Echelon { rows: blocks.into_rows(control)?, sources })
}
