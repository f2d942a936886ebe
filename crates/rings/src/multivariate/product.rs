//! Products: in an array if they are dense, and otherwise by Johnson's merge with a heap.

use num_bigint::BigUint;

use super::coefficients::Coefficients;
use super::heap::Heap;
use super::kronecker::{Key, Kronecker};
use super::sparse::{Poly, Sparse};
use super::support::{Layout, Support};
use crate::checkpoint;

/// The most entries of an array of sums, which take up to 128 MB.
pub(super) const LARGEST_ARRAY: u64 = 1 << 22;
/// A step of the heap costs at least as much as clearing and reading so many entries of an array.
pub(super) const ENTRIES_PER_STEP: u64 = 4;

pub(super) fn product<K: Coefficients>(k: &K, f: &Poly<K>, g: &Poly<K>) -> Poly<K> {
    let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if f.is_zero() {
        return Sparse::zero();
    }
    if f.len() == 1 {
        let mut product = g.scale(k, &f.coefficients[0]);
        if !f.is_constant() {
            product.support = g.support.times(&f.support);
        }
        return product;
    }
    if let Some(product) = k.whole_product(f, g) {
        return product;
    }
    let count = f.support.variables().max(g.support.variables());
    let mut degrees = f.support.degrees(count);
    degrees.iter_mut().zip(g.support.degrees(count)).for_each(|(sum, degree)| *sum += degree);
    let support = Support::new(Layout::for_degrees(&degrees));
    let code = Kronecker::new(&degrees);
    let steps = (f.len() as u64).saturating_mul(g.len() as u64);
    if code.volume <= LARGEST_ARRAY.min(steps.saturating_mul(ENTRIES_PER_STEP)) {
        return in_array(k, f, g, &code, support);
    }
    match code.bits {
        0..=64 => by_heap::<K, u64>(k, f, g, &code, support),
        65..=128 => by_heap::<K, u128>(k, f, g, &code, support),
        _ => by_heap::<K, BigUint>(k, f, g, &code, support),
    }
}

fn in_array<K: Coefficients>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    code: &Kronecker,
    mut support: Support,
) -> Poly<K> {
    let (rows, columns) = (code.indices(&f.support), code.indices(&g.support));
    let mut sums = vec![k.empty_sum(); rows[0] + columns[0] + 1];
    for (&row, a) in rows.iter().zip(&f.coefficients) {
        checkpoint(columns.len());
        let sums = &mut sums[row..];
        for (&column, b) in columns.iter().zip(&g.coefficients) {
            k.accumulate(&mut sums[column], a, b);
        }
    }
    let mut coefficients = Vec::with_capacity(f.len() + g.len());
    for (index, sum) in sums.iter_mut().enumerate().rev() {
        let c = k.take(sum);
        if !k.is_zero(&c) {
            support.push(code.of_index(index));
            coefficients.push(c);
        }
    }
    Sparse::new(support, coefficients)
}

fn by_heap<K: Coefficients, M: Key>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    code: &Kronecker,
    mut support: Support,
) -> Poly<K> {
    let (left, right) = (code.keys::<M>(&f.support), code.keys::<M>(&g.support));
    let (a, b) = (&*f.coefficients, &*g.coefficients);
    let mut columns = vec![0; a.len()];
    let mut coefficients = Vec::with_capacity(a.len() + b.len());
    let (mut heap, mut rows, mut sum) = (Heap::new(), Vec::new(), k.empty_sum());
    heap.insert(left[0].plus(&right[0]), 0);
    while let Some(key) = heap.largest().cloned() {
        heap.extract(&key, &mut rows);
        checkpoint(rows.len());
        for row in rows.drain(..) {
            let column = columns[row];
            k.accumulate(&mut sum, &a[row], &b[column]);
            columns[row] += 1;
            // A row enters the heap only when the one above is no longer in its way.
            if column + 1 < b.len() && (row == 0 || columns[row - 1] > column + 1) {
                heap.insert(left[row].plus(&right[column + 1]), row);
            }
            if row + 1 < a.len() && columns[row + 1] == column {
                heap.insert(left[row + 1].plus(&right[column]), row + 1);
            }
        }
        let c = k.take(&mut sum);
        if !k.is_zero(&c) {
            support.push(code.of_key(&key));
            coefficients.push(c);
        }
    }
    Sparse::new(support, coefficients)
}
