//! The entries of a matrix: the monomials of each multiple of a tail, as numbers.
//!
//! Each thread numbers its share of the products in a table of its own, so none waits for another.
//! Only the distinct monomials of the further tables are then looked up in the first.

use std::sync::{Mutex, PoisonError};

use multirees_rings::{Control, checkpoint};

use super::storage::{Entries, Span};
use crate::error::EngineError;
use crate::monomials::{Layout, MonomialTable, Packed};
use crate::tuning::{
    ENTRIES_IN_A_SHARE, MOST_COLUMN_WORDS, MOST_COLUMNS, MOST_SHARDS, PARALLEL_WORDS,
};

struct Shard {
    table: MonomialTable,
    entries: Entries,
    /// For each monomial, its number in the first table. Empty in the first shard.
    numbers: Vec<u32>,
}

/// The multipliers, one after the other, and the tails of some lists.
type Products<'a> = (&'a [u64], &'a [&'a [u64]]);

pub(super) struct Lists<'a> {
    layout: Layout,
    shards: Vec<Shard>,
    /// The shard of each list that has its entries, and its place there.
    places: Vec<(u32, Span)>,
    /// The multipliers and the tails of the lists that wait for their entries.
    multipliers: Vec<u64>,
    waiting: Vec<&'a [u64]>,
    filled: usize,
    promised: usize,
}

fn check_size(table: &MonomialTable) -> Result<(), EngineError> {
    if table.len() > MOST_COLUMNS || table.len() * table.words() > MOST_COLUMN_WORDS {
        return Err(EngineError::TooLarge);
    }
    Ok(())
}

impl Shard {
    fn new(layout: Layout) -> Self {
        Self { table: MonomialTable::new(layout), entries: Entries::default(), numbers: Vec::new() }
    }

    fn fill(
        &mut self,
        index: u32,
        (multipliers, tails): Products<'_>,
        places: &mut [(u32, Span)],
    ) -> Result<(), EngineError> {
        let multipliers = multipliers.chunks_exact(self.table.words());
        for ((multiplier, tail), place) in multipliers.zip(tails).zip(places) {
            checkpoint(tail.len());
            let (span, block) = self.entries.room_for(tail.len() / multiplier.len());
            self.table.products(multiplier, tail, block)?;
            *place = (index, span);
            check_size(&self.table)?;
        }
        Ok(())
    }
}

impl<'a> Lists<'a> {
    pub(super) fn new(layout: Layout) -> Self {
        let (places, multipliers, waiting, filled, promised) = Default::default();
        Self {
            layout,
            shards: vec![Shard::new(layout)],
            places,
            multipliers,
            waiting,
            filled,
            promised,
        }
    }

    /// The monomials so far, without those of the lists that wait.
    pub(super) fn table(&self) -> &MonomialTable {
        &self.shards[0].table
    }

    /// The number of the monomial `a * b`.
    pub(super) fn number(&mut self, a: &[u64], b: &[u64]) -> Result<u32, EngineError> {
        Ok(self.shards[0].table.product(a, b)?)
    }

    /// The number of entries, with those of the lists that wait.
    pub(super) fn promised(&self) -> usize {
        self.promised
    }

    /// Adds a list that waits for [`fill`](Self::fill), and returns its number.
    pub(super) fn promise(&mut self, multiplier: &[u64], tail: &'a [u64]) -> u32 {
        self.promised += tail.len() / self.layout.words;
        self.multipliers.extend(multiplier.iter().copied());
        self.waiting.push(tail);
        (self.places.len() + self.waiting.len() - 1) as u32
    }

    /// Gives the waiting lists their entries.
    pub(super) fn fill(&mut self, control: &Control) -> Result<(), EngineError> {
        let (first, shares) =
            (self.places.len(), (self.promised - self.filled) / ENTRIES_IN_A_SHARE);
        self.places.resize(first + self.waiting.len(), Default::default());
        if shares < 2 {
            self.shards[0].fill(
                0,
                (&self.multipliers, &self.waiting),
                &mut self.places[first..],
            )?;
        } else {
            self.fill_in_shares(first, shares, control)?;
        }
        self.filled = self.promised;
        self.multipliers.clear();
        self.waiting.clear();
        Ok(())
    }

    fn fill_in_shares(
        &mut self,
        first: usize,
        shares: usize,
        control: &Control,
    ) -> Result<(), EngineError> {
        let (count, layout) =
            ((1 + control.idle_threads()).min(shares).min(MOST_SHARDS), self.layout);
        self.shards.resize_with(count.max(self.shards.len()), || Shard::new(layout));
        let length = self.waiting.len().div_ceil(shares);
        let products =
            self.multipliers.chunks(length * layout.words).zip(self.waiting.chunks(length));
        let queue = Mutex::new(products.zip(self.places[first..].chunks_mut(length)));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let shards = self.shards[..count].iter_mut().zip(0..).collect();
        let outcomes = control.map(shards, |(shard, index)| {
            std::iter::from_fn(next).try_for_each(|(products, places)| {
                control.check()?;
                shard.fill(index, products, places)
            })
        });
        outcomes.into_iter().collect::<Result<(), EngineError>>()?;
        let (main, others) = self.shards.split_at_mut(1);
        let one = Packed::from_elem(0, layout.words);
        for Shard { table, numbers, .. } in others {
            main[0].table.products(&one, table.since(numbers.len()), numbers)?;
        }
        check_size(self.table())
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// The entries and the lists, with `columns` in place of the numbers of the monomials.
    pub(super) fn into_columns(
        mut self,
        columns: &[u32],
        control: &Control,
    ) -> (Entries, Vec<Span>) {
        let mut blocks = Vec::new();
        for (Shard { entries, numbers, .. }, index) in self.shards.iter_mut().zip(0..) {
            numbers.iter_mut().for_each(|number| *number = columns[*number as usize]);
            let columns = if index == 0 { columns } else { &numbers[..] };
            blocks.extend(entries.blocks_mut().map(|block| (block, columns)));
        }
        control.parallel_if(self.promised > PARALLEL_WORDS).map(blocks, |(block, columns)| {
            block.iter_mut().for_each(|id| *id = columns[*id as usize]);
        });
        let mut all = Entries::default();
        let moves = Vec::from_iter(self.shards.into_iter().map(|shard| all.append(shard.entries)));
        (all, self.places.iter().map(|&(shard, span)| span.moved(moves[shard as usize])).collect())
    }
}
