//! Sorting packed monomials in a monomial order.
//!
//! The first rows of the order's matrix are folded into one linear form with 127-bit values, each
//! row getting as many bits as it can need on these monomials. The lowest bits hold the monomial's
//! position. Ties go by the other rows, which are mostly single exponents.

use std::cmp::Ordering;

use multirees_rings::{Control, checkpoint};

use super::packing::{Layout, Packed};
use super::support::Support;
use crate::settings::Settings;
use crate::tuning::PARALLEL_SORT;

/// Sorts polynomials by increasing leading monomial.
pub(crate) fn by_increasing_lead(
    settings: &Settings,
    layout: &Layout,
    supports: &[Support],
    polynomials: Vec<u32>,
) -> Vec<u32> {
    let leads: Vec<_> =
        polynomials.iter().flat_map(|&i| &supports[i as usize].lead).copied().collect();
    let order = sorted(settings, layout, &leads, |keyed, sort| sort(keyed));
    order.into_iter().rev().map(|i| polynomials[i as usize]).collect()
}

/// The positions of the monomials in `words`, from the largest monomial down.
pub(crate) fn descending(
    settings: &Settings,
    layout: &Layout,
    words: &[u64],
    control: &Control,
) -> Vec<u32> {
    sorted(settings, layout, words, |keyed, sort| {
        if keyed.len() < PARALLEL_SORT || control.idle_threads() == 0 {
            return sort(keyed);
        }
        let length = keyed.len().div_ceil(1 + control.idle_threads());
        control.map(keyed.chunks_mut(length).collect(), sort);
        // The stable sort finds the runs, and merges them.
        keyed.sort();
    })
}

/// `schedule` must sort its first argument. The second fills in the keys of a part and sorts that.
fn sorted(
    settings: &Settings,
    layout: &Layout,
    words: &[u64],
    schedule: impl FnOnce(&mut [i128], &(dyn Fn(&mut [i128]) + Sync)),
) -> Vec<u32> {
    let monomials = || words.chunks_exact(layout.words);
    let mut union = Packed::from_elem(0, layout.words);
    monomials().for_each(|m| union.iter_mut().zip(m).for_each(|(union, word)| *union |= word));
    let bound = |variable| u128::from(layout.exponent(&union, variable));

    let position_bits = usize::BITS - monomials().len().leading_zeros();
    let (mut form, mut bits_left) = (vec![0i128; layout.variables], 126 - position_bits);
    let mut other_rows = &settings.order_rows[..];
    while let Some((row, rest)) = other_rows.split_first() {
        let range: u128 = row.iter().map(|&(i, w)| u128::from(w.unsigned_abs()) * bound(i)).sum();
        let Some(left) = bits_left.checked_sub(u128::BITS - range.leading_zeros()) else { break };
        (bits_left, other_rows) = (left, rest);
        row.iter()
            .filter(|(i, _)| bound(*i) > 0)
            .for_each(|&(i, w)| form[i] -= i128::from(w) << (left + position_bits));
    }
    let position = |key: i128| (key & ((1 << position_bits) - 1)) as u32;
    let monomial = |id: u32| &words[id as usize * layout.words..][..layout.words];
    let mut keyed = Vec::from_iter(0..monomials().len() as i128);
    schedule(&mut keyed, &|part| {
        for key in part.iter_mut() {
            checkpoint(layout.words);
            layout.each_factor(monomial(*key as u32), |i, e| *key += i128::from(e) * form[i]);
        }
        part.sort_unstable();
    });
    let mut order = Vec::with_capacity(keyed.len());
    for tied in keyed.chunk_by(|a, b| (a ^ b) >> position_bits == 0) {
        let start = order.len();
        order.extend(tied.iter().map(|&key| position(key)));
        order[start..]
            .sort_unstable_by(|&a, &b| compare(layout, other_rows, monomial(b), monomial(a)));
    }
    order
}

fn compare(layout: &Layout, rows: &[Vec<(usize, i64)>], a: &[u64], b: &[u64]) -> Ordering {
    checkpoint(rows.len());
    let gap = |i| i128::from(layout.exponent(a, i)) - i128::from(layout.exponent(b, i));
    let mut gaps = rows.iter().map(|row| row.iter().map(|&(i, w)| i128::from(w) * gap(i)).sum());
    gaps.find(|gap: &i128| *gap != 0).map_or(Ordering::Equal, |gap| gap.cmp(&0))
}

#[cfg(test)]
mod tests {
    use multirees_poly::{MonomialOrder, PolyRing};
    use multirees_rings::Rationals;

    use super::*;
    use crate::monomials::random_exponents;

    #[test]
    fn packed_monomials_sort_as_the_order_says() {
        for (n, largest) in [(3, 5), (40, 9), (70, 1), (9, u32::MAX)] {
            let blocks = [(2, MonomialOrder::lex()), (n - 2, MonomialOrder::grevlex())];
            let weighted = MonomialOrder::weighted((1..=n as i64).map(|i| i << 40));
            for order in [MonomialOrder::grevlex(), MonomialOrder::block(blocks), weighted] {
                let ring = PolyRing::new(Rationals, (0..n).map(|i| format!("x{i}"))).unwrap();
                let settings = Settings::new(&ring.with_order(order.clone()).unwrap());
                let (layout, mut monomials) =
                    (Layout::fitting(n, largest), random_exponents(n, largest, 100));
                // Neighbours that differ only where the order looks last.
                for i in 0..100 {
                    let mut twin = monomials[i].clone();
                    twin.swap(0, 1 + i % 2);
                    monomials.push(twin);
                }
                let words = Vec::from_iter(monomials.iter().flat_map(|m| layout.pack(m)));
                let sorted = descending(&settings, &layout, &words, &Control::new());
                let follows = |&a: &u32, &b: &u32| {
                    order.compare(&monomials[a as usize], &monomials[b as usize]).is_ge()
                };
                assert!(sorted.len() == 200 && sorted.is_sorted_by(follows));
            }
        }
    }
}
