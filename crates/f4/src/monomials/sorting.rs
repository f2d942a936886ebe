//! Sorting packed monomials in a monomial order.
//!
//! The first rows of the order's matrix are folded into one linear form with 127-bit values, each
//! row getting as many bits as it can need on these monomials. The lowest bits hold the monomial's
//! position. Only ties call the order itself.

use multirees_poly::Monomial;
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
    let bounds: Monomial = layout.exponents(&union).collect();

    let position_bits = usize::BITS - monomials().len().leading_zeros();
    let (mut form, mut bits_left) = (vec![0i128; layout.variables], 126 - position_bits);
    for row in &settings.order_rows {
        let range: u128 =
            row.iter().map(|&(i, w)| u128::from(w.unsigned_abs()) * u128::from(bounds[i])).sum();
        let Some(left) = bits_left.checked_sub(u128::BITS - range.leading_zeros()) else { break };
        bits_left = left;
        row.iter()
            .filter(|(i, _)| bounds[*i] > 0)
            .for_each(|&(i, w)| form[i] -= i128::from(w) << (left + position_bits));
    }
    let position = |key: i128| (key & ((1 << position_bits) - 1)) as u32;
    let exponents = |id: u32| layout.exponents(&words[id as usize * layout.words..]);
    let mut keyed = Vec::from_iter(0..monomials().len() as i128);
    schedule(&mut keyed, &|part| {
        for key in part.iter_mut() {
            checkpoint(form.len());
            *key += exponents(*key as u32).zip(&form).map(|(e, w)| i128::from(e) * w).sum::<i128>();
        }
        part.sort_unstable();
    });
    let mut order = Vec::with_capacity(keyed.len());
    for tied in keyed.chunk_by(|a, b| (a ^ b) >> position_bits == 0) {
        let ids = tied.iter().map(|&key| position(key));
        if tied.len() == 1 {
            order.extend(ids);
            continue;
        }
        let mut unpacked = Vec::from_iter(ids.map(|id| (exponents(id).collect::<Monomial>(), id)));
        unpacked.sort_unstable_by(|a, b| settings.order.compare(&b.0, &a.0));
        order.extend(unpacked.into_iter().map(|(_, id)| id));
    }
    order
}
