//! Sorting packed monomials in a monomial order.
//!
//! The first rows of the order's matrix are folded into one linear form with 127-bit values, each
//! row getting as many bits as it can need on these monomials. Only ties call the order itself.

use multirees_poly::Monomial;
use multirees_rings::Control;

use super::{Job, Shape};
use crate::packing::{Layout, Packed};

/// From so many monomials on, each thread sorts a part.
const PARALLEL_MONOMIALS: usize = 1 << 11;

/// Sorts polynomials by increasing leading monomial.
pub(crate) fn by_increasing_lead(
    job: &Job,
    layout: &Layout,
    shapes: &[Shape],
    polynomials: Vec<u32>,
) -> Vec<u32> {
    let leads: Vec<_> =
        polynomials.iter().flat_map(|&i| &shapes[i as usize].lead).copied().collect();
    let order = sorted(job, layout, &leads, |keyed, sort| sort(keyed));
    order.into_iter().rev().map(|i| polynomials[i as usize]).collect()
}

/// The positions of the monomials in `words`, from the largest monomial down.
pub(super) fn descending(job: &Job, layout: &Layout, words: &[u64], control: &Control) -> Vec<u32> {
    sorted(job, layout, words, |keyed, sort| {
        if keyed.len() < PARALLEL_MONOMIALS || control.idle_threads() == 0 {
            return sort(keyed);
        }
        let length = keyed.len().div_ceil(1 + control.idle_threads());
        control.map(keyed.chunks_mut(length).collect(), sort);
        // The stable sort finds the runs, and merges them.
        keyed.sort_by_key(|(key, _)| *key);
    })
}

/// A key and a position.
type Keyed = (i128, u32);

/// `schedule` must sort its first argument. The second fills in the keys of a part and sorts that.
fn sorted(
    job: &Job,
    layout: &Layout,
    words: &[u64],
    schedule: impl FnOnce(&mut [Keyed], &(dyn Fn(&mut [Keyed]) + Sync)),
) -> Vec<u32> {
    let monomials = || words.chunks_exact(layout.words);
    let mut union = Packed::from_elem(0, layout.words);
    monomials().for_each(|m| union.iter_mut().zip(m).for_each(|(union, word)| *union |= word));
    let bounds: Monomial = layout.exponents(&union).collect();

    let (mut form, mut bits_left) = (vec![0i128; layout.variables], 126u32);
    for row in &job.order_rows {
        let range: u128 =
            row.iter().map(|&(i, w)| u128::from(w.unsigned_abs()) * u128::from(bounds[i])).sum();
        let Some(left) = bits_left.checked_sub(u128::BITS - range.leading_zeros()) else { break };
        bits_left = left;
        row.iter()
            .filter(|(i, _)| bounds[*i] > 0)
            .for_each(|&(i, w)| form[i] -= i128::from(w) << left);
    }
    let exponents = |id: u32| layout.exponents(&words[id as usize * layout.words..]);
    let mut keyed = Vec::from_iter((0..monomials().len() as u32).map(|id| (0, id)));
    schedule(&mut keyed, &|part| {
        for (key, id) in part.iter_mut() {
            *key = exponents(*id).zip(&form).map(|(e, w)| i128::from(e) * w).sum();
        }
        part.sort_unstable_by_key(|(key, _)| *key);
    });
    let unpack = |id: u32| exponents(id).collect::<Monomial>();
    for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1) {
        let mut unpacked: Vec<_> = tied.iter().map(|(_, id)| (unpack(*id), *id)).collect();
        unpacked.sort_unstable_by(|a, b| job.order.compare(&b.0, &a.0));
        tied.iter_mut().zip(unpacked).for_each(|(slot, (_, id))| slot.1 = id);
    }
    keyed.into_iter().map(|(_, id)| id).collect()
}
