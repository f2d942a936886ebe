//! Minimal free resolutions, from Schreyer's.
//!
//! If the image of a generator a has a nonzero constant at a generator b, the two split off as an
//! exact summand. Multiples of that image clear b from the other images, and a is left out of the
//! images one position up.

use std::collections::BTreeMap;

use multirees_poly::{PolyMatrix, PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use crate::BettiTable;
use crate::error::{Result, too_large};
use crate::schreyer::Schreyer;

/// The maps are dense matrices.
const MOST_ENTRIES: usize = 1 << 24;

/// A minimal graded free resolution F₀ ← F₁ ← ... over the polynomial ring.
#[derive(Clone, Debug)]
pub struct FreeResolution<K: Field> {
    pub(crate) maps: Vec<PolyMatrix<K>>,
    pub(crate) degrees: Vec<Vec<Vec<i64>>>,
    pub(crate) table: BettiTable,
}

impl<K: Field> FreeResolution<K> {
    /// The matrices of F₀ ← F₁, F₁ ← F₂ and so on. A column is the image of a generator.
    pub fn maps(&self) -> &[PolyMatrix<K>] {
        &self.maps
    }

    /// The degrees of the generators in a position.
    pub fn degrees(&self, position: usize) -> &[Vec<i64>] {
        self.degrees.get(position).map_or(&[], Vec::as_slice)
    }

    /// The Betti numbers.
    pub fn betti_table(&self) -> &BettiTable {
        &self.table
    }
}

/// The nonzero entries of a vector.
type Sparse<K> = BTreeMap<usize, Polynomial<K>>;

/// Subtracts the multiple of `pivot`, which has 1 in the component `at`, that clears it.
fn clear<K: Field>(vector: &mut Sparse<K>, at: usize, pivot: &Sparse<K>) -> Result<()> {
    let Some(factor) = vector.get(&at).map(|f| -f) else { return Ok(()) };
    for (&component, entry) in pivot {
        let mut sum = factor.checked_mul(entry)?;
        if let Some(old) = vector.remove(&component) {
            sum = sum.checked_add(&old)?;
        }
        if !sum.is_zero() {
            vector.insert(component, sum);
        }
    }
    Ok(())
}

pub(crate) fn minimize<K: Field>(
    schreyer: &Schreyer<K>,
    ring: &PolyRing<K>,
    form: &[i64],
    control: &Control,
) -> Result<FreeResolution<K>> {
    let frame = &schreyer.frame;
    // For each position, the generators that remain, with their images.
    let mut kept = vec![Vec::from_iter((0..frame.levels[0].len()).map(|i| (i, Sparse::new())))];
    let mut tails = schreyer.first_tails(false);
    for position in 1..frame.levels.len() {
        if position > 1 {
            tails = schreyer.all_tails(position, &tails, control)?;
        }
        let mut is_kept = vec![false; frame.levels[position - 1].len()];
        kept[position - 1].iter().for_each(|(i, _)| is_kept[*i] = true);
        let mut order = Vec::from_iter(0..tails.len());
        order.sort_by_key(|&i| frame.degree(position, i).weight);
        let (mut pivots, mut survivors) = (Vec::<(usize, Sparse<K>)>::new(), Vec::new());
        for i in order {
            control.check()?;
            let mut image = schreyer.image(position, i, &tails[i], ring)?;
            image.retain(|component, _| is_kept[*component]);
            // A pivot is clear of the earlier ones, so one pass will do.
            pivots.iter().try_for_each(|(at, pivot)| clear(&mut image, *at, pivot))?;
            let inverse = |(&at, f): (&usize, &Polynomial<K>)| {
                Some((at, ring.coefficient_ring().inverse(&f.constant_term())?))
            };
            match image.iter().find_map(inverse) {
                Some((at, inverse)) => {
                    image.values_mut().for_each(|f| *f = f.scale(&inverse));
                    pivots.push((at, image));
                }
                None => survivors.push((i, image)),
            }
        }
        pivots.iter().for_each(|(at, _)| is_kept[*at] = false);
        kept[position - 1].retain(|(i, _)| is_kept[*i]);
        kept.push(survivors);
    }
    kept.truncate(frame.longest + 1);
    kept.retain(|generators| !generators.is_empty());

    let mut maps = Vec::new();
    for pair in kept.windows(2) {
        if pair[0].len().saturating_mul(pair[1].len()) > MOST_ENTRIES {
            return Err(too_large("a matrix of the resolution"));
        }
        let row = |(i, _): &(usize, _)| {
            let entry =
                |(_, image): &(_, Sparse<K>)| image.get(i).cloned().unwrap_or_else(|| ring.zero());
            Vec::from_iter(pair[1].iter().map(entry))
        };
        maps.push(PolyMatrix::new(ring, pair[0].iter().map(row))?);
    }
    let degrees = Vec::from_iter(kept.iter().enumerate().map(|(position, generators)| {
        Vec::from_iter(generators.iter().map(|(i, _)| frame.degree(position, *i).given.clone()))
    }));
    let counts = degrees.iter().enumerate().flat_map(|(position, degrees)| {
        degrees.iter().map(move |degree| ((position, degree.clone()), 1))
    });
    let table = BettiTable::new(ring.variable_count(), form, counts);
    Ok(FreeResolution { maps, degrees, table })
}
