//! Sorting packed monomials in a monomial order.
//!
//! The first rows of the order's matrix are folded into one linear form with 64-bit values, each row
//! getting as many bits as it can need on these monomials. The lowest bits hold the monomial's
//! position. Monomials that tie are sorted likewise by the next rows.

use std::cmp::Ordering;

use multirees_kernels::with_widest_vectors;
use multirees_rings::{Control, checkpoint};

use super::packing::{Layout, LinearForm, Packed};
use super::support::Support;
use crate::settings::Settings;
use crate::tuning::{FEW_MONOMIALS, PARALLEL_SORT};

/// Sorts polynomials by increasing leading monomial.
pub(crate) fn by_increasing_lead(
    settings: &Settings,
    layout: &Layout,
    supports: &[Support],
    polynomials: Vec<u32>,
) -> Vec<u32> {
    let leads: Vec<_> =
        polynomials.iter().flat_map(|&i| &supports[i as usize].lead).copied().collect();
    let order = descending(settings, layout, &leads, None);
    order.into_iter().rev().map(|i| polynomials[i as usize]).collect()
}

/// The positions of the monomials in `words`, from the largest monomial down. With a control, its idle
/// threads help.
pub(crate) fn descending(
    settings: &Settings,
    layout: &Layout,
    words: &[u64],
    control: Option<&Control>,
) -> Vec<u32> {
    let mut union = Packed::from_elem(0, layout.words);
    for (word, union) in union.iter_mut().enumerate() {
        *union = words.iter().skip(word).step_by(layout.words).fold(0, |any, word| any | word);
    }
    let count = words.len() / layout.words;
    let position_bits = usize::BITS - count.leading_zeros();
    let sorter = Sorter { layout, words, union, position_bits };
    let mut keys = Vec::from_iter(0..count as u64);
    sorter.sort(&mut keys, &settings.order_rows, &mut None, control);
    keys.into_iter().map(|key| sorter.position(key) as u32).collect()
}

type Rows<'a> = &'a [Vec<(usize, i64)>];

/// Some first rows of an order as one linear form, whose values grow as the monomials fall.
struct Form<'a> {
    /// It makes every value positive.
    offset: u64,
    linear: LinearForm,
    later_rows: Rows<'a>,
    /// The form of those, once it has been needed.
    next: Option<Box<Self>>,
}

impl<'a> Form<'a> {
    /// As many rows as fit above `spare_bits`, which may be none, for the divisors of `bound`.
    fn new(layout: &Layout, bound: &[u64], mut rows: Rows<'a>, spare_bits: u32) -> Self {
        let bound = |variable| u128::from(layout.exponent(bound, variable));
        let (mut weights, mut offset, mut shift) = (vec![0u64; layout.variables], 0, u64::BITS);
        while let Some((row, rest)) = rows.split_first() {
            let (mut range, mut highest) = (0, 0);
            for &(i, weight) in row {
                range += u128::from(weight.unsigned_abs()) * bound(i);
                highest += weight.max(0) as u128 * bound(i);
            }
            let bits = u128::BITS - range.leading_zeros();
            if spare_bits + bits > shift {
                break;
            }
            (rows, shift) = (rest, shift - bits);
            if bits > 0 {
                offset += (highest as u64) << shift;
                for &(i, weight) in row {
                    weights[i] = weights[i].wrapping_sub((weight as u64) << shift);
                }
            }
        }
        Self { offset, linear: layout.form(&weights), later_rows: rows, next: None }
    }
}

/// Numbers that grow as monomials fall, for those whose exponents are below some powers of two. The
/// lowest bits of a key hold the number of its monomial in a table.
pub(crate) struct Keys {
    /// The bits that exponents may have.
    bound: Packed,
    /// The offset and the linear part of each half.
    halves: [(u64, LinearForm); 2],
}

impl Keys {
    const ID_BITS: u32 = 18;

    /// For monomials with the bits of `union`, and with a bit or two more if the order still fits.
    pub(crate) fn new(settings: &Settings, layout: &Layout, union: &[u64]) -> Option<Self> {
        [2, 1, 0].into_iter().find_map(|more| {
            let widen = |e: u32| ((u64::from(e) + 1).next_power_of_two() << more) - 1;
            let exponents = layout.exponents(union).map(|e| if e == 0 { 0 } else { widen(e) });
            let largest = u64::from(layout.largest_exponent());
            let bound = layout.pack(&Vec::from_iter(exponents.map(|e| e.min(largest) as u32)));
            let high = Form::new(layout, &bound, &settings.order_rows, 0);
            let low = Form::new(layout, &bound, high.later_rows, Self::ID_BITS);
            let fits = low.later_rows.is_empty();
            fits.then(|| Self { bound, halves: [high, low].map(|form| (form.offset, form.linear)) })
        })
    }

    /// Appends the keys of monomials that are numbered from `first` on. `None` if one has no key.
    pub(crate) fn extend(&self, words: &[u64], first: usize, keys: &mut Vec<u128>) -> Option<()> {
        with_widest_vectors(
            #[inline(always)]
            || {
                let (mut outside, mut id, mut rest) = (0, first, words);
                while let Some(monomial) = rest.split_off(..self.bound.len()) {
                    let [(high_offset, high), (low_offset, low)] = &self.halves;
                    let high = high_offset.wrapping_add(high.value(monomial));
                    let low = low_offset.wrapping_add(low.value(monomial));
                    keys.push(u128::from(high) << 64 | u128::from(low | id as u64));
                    outside =
                        monomial.iter().zip(&self.bound).fold(outside, |any, (w, b)| any | w & !b);
                    id += 1;
                }
                (outside == 0 && id >> Self::ID_BITS == 0).then_some(())
            },
        )
    }

    #[inline]
    pub(crate) fn id(key: u128) -> usize {
        key as usize & ((1 << Self::ID_BITS) - 1)
    }
}

struct Sorter<'a> {
    layout: &'a Layout,
    words: &'a [u64],
    /// A multiple of all the monomials.
    union: Packed,
    position_bits: u32,
}

impl Sorter<'_> {
    #[inline]
    fn position(&self, key: u64) -> usize {
        (key & ((1 << self.position_bits) - 1)) as usize
    }

    #[inline]
    fn monomial(&self, key: u64) -> &[u64] {
        &self.words[self.position(key) * self.layout.words..][..self.layout.words]
    }

    /// Sorts keys by `rows`, whose `form` may be known.
    fn sort<'r>(
        &self,
        keys: &mut [u64],
        rows: Rows<'r>,
        form: &mut Option<Box<Form<'r>>>,
        control: Option<&Control>,
    ) {
        if keys.len() > FEW_MONOMIALS && !rows.is_empty() {
            let form = form.get_or_insert_with(|| {
                Form::new(self.layout, &self.union, rows, self.position_bits).into()
            });
            if form.later_rows.len() < rows.len() {
                return self.sort_by_form(keys, form, control);
            }
        }
        keys.sort_unstable_by(|&a, &b| {
            compare(self.layout, rows, self.monomial(b), self.monomial(a))
        });
    }

    fn sort_by_form(&self, keys: &mut [u64], form: &mut Form<'_>, control: Option<&Control>) {
        let sort = |part: &mut [u64]| {
            for keys in part.chunks_mut(PARALLEL_SORT) {
                checkpoint(keys.len() * self.layout.words);
                with_widest_vectors(
                    #[inline(always)]
                    || {
                        for key in keys {
                            let value = form.linear.value(self.monomial(*key));
                            *key = form.offset.wrapping_add(value) + self.position(*key) as u64;
                        }
                    },
                );
            }
            part.sort_unstable();
        };
        match control.filter(|control| keys.len() >= PARALLEL_SORT && control.idle_threads() > 0) {
            None => sort(keys),
            Some(control) => {
                let length = keys.len().div_ceil(1 + control.idle_threads());
                control.map(keys.chunks_mut(length).collect(), sort);
                // The stable sort finds the runs, and merges them.
                keys.sort();
            }
        }
        for tied in keys.chunk_by_mut(|a, b| (a ^ b) >> self.position_bits == 0) {
            if tied.len() > 1 {
                self.sort(tied, form.later_rows, &mut form.next, None);
            }
        }
    }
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
                let sorted = descending(&settings, &layout, &words, Some(&Control::new()));
                let follows = |&a: &u32, &b: &u32| {
                    order.compare(&monomials[a as usize], &monomials[b as usize]).is_ge()
                };
                assert!(sorted.len() == 200 && sorted.is_sorted_by(follows));
            }
        }
    }

    #[test]
    fn keys_grow_as_monomials_fall_and_none_is_beyond_its_bound() {
        for (n, largest) in [(3, 5), (9, 30), (30, 2)] {
            let blocks = [(2, MonomialOrder::lex()), (n - 2, MonomialOrder::grevlex())];
            for order in
                [MonomialOrder::grevlex(), MonomialOrder::lex(), MonomialOrder::block(blocks)]
            {
                let ring = PolyRing::new(Rationals, (0..n).map(|i| format!("x{i}"))).unwrap();
                let settings = Settings::new(&ring.with_order(order.clone()).unwrap());
                let (layout, monomials) =
                    (Layout::fitting(n, 1000), random_exponents(n, largest, 100));
                let union = layout.pack(&vec![(largest + 1).next_power_of_two() - 1; n]);
                let (keys, mut all) = (Keys::new(&settings, &layout, &union).unwrap(), Vec::new());
                let words = Vec::from_iter(monomials.iter().flat_map(|m| layout.pack(m)));
                keys.extend(&words, 0, &mut all).unwrap();
                all.sort_unstable();
                let monomial = |key: &u128| &monomials[Keys::id(*key)];
                assert!(all.is_sorted_by(|a, b| order.compare(monomial(a), monomial(b)).is_ge()));
                assert_eq!(keys.extend(&layout.pack(&vec![1000; n]), 0, &mut all), None);
            }
        }
    }
}
