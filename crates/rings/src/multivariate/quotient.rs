//! Exact division: in an array if the dividend is dense, and otherwise with a heap.
//!
//! The division is that of the Kronecker images. It gives up at the first term outside the degrees
//! that a quotient must have. Within them no exponent carries, so the images multiply as the
//! polynomials do.

use num_bigint::BigUint;

use super::coefficients::Coefficients;
use super::heap::Heap;
use super::kronecker::{Key, Kronecker};
use super::product::{ENTRIES_PER_STEP, LARGEST_ARRAY};
use super::sparse::{Poly, Sparse};
use super::support::{Exponents, Layout, Support};
use crate::checkpoint;

/// `f / g`, or `None` if that is no polynomial.
pub(super) fn quotient<K: Coefficients>(k: &K, f: &Poly<K>, g: &Poly<K>) -> Option<Poly<K>> {
    let leading = g.coefficients.first()?;
    if f.is_zero() || g.is_one(k) {
        return Some(f.clone());
    }
    let divisor = Divisor { leading, inverse: k.inverse(leading) };
    if g.len() == 1 {
        checkpoint(f.len());
        let support = f.support.over(&g.support)?;
        let coefficients = f.coefficients.iter().map(|c| divisor.divide(k, c));
        return Some(Sparse { support, coefficients: coefficients.collect::<Option<_>>()? });
    }
    let count = f.support.variables().max(g.support.variables());
    let dividend_degrees = f.support.degrees(count);
    let mut degrees = g.support.degrees(count);
    for (variable, degree) in degrees.iter_mut().enumerate() {
        *degree = dividend_degrees[variable].checked_sub(*degree)?;
        // The last terms divide too, which ends most failures before they start.
        let last = |f: &Poly<K>| f.support.exponent(f.len() - 1, variable);
        last(f).checked_sub(last(g))?;
    }
    let code = Kronecker::new(&dividend_degrees);
    let support = Support::new(Layout::for_degrees(&degrees));
    let mut terms = Terms { divisor, degrees, support, coefficients: Vec::new() };
    // There is a step for each term of the dividend, and usually several.
    let steps = f.len() as u64 * (g.len() as u64).min(16);
    if code.volume <= LARGEST_ARRAY.min(steps * ENTRIES_PER_STEP) {
        in_array(k, f, g, &code, &mut terms)?;
    } else if code.bits <= 64 {
        by_heap::<K, u64>(k, f, g, &code, &mut terms)?;
    } else if code.bits <= 128 {
        by_heap::<K, u128>(k, f, g, &code, &mut terms)?;
    } else {
        by_heap::<K, BigUint>(k, f, g, &code, &mut terms)?;
    }
    Some(Sparse::new(terms.support, terms.coefficients))
}

struct Divisor<'a, C> {
    leading: &'a C,
    inverse: Option<C>,
}

impl<C> Divisor<'_, C> {
    fn divide<K: Coefficients<Element = C>>(&self, k: &K, c: &C) -> Option<C> {
        match &self.inverse {
            Some(inverse) => Some(k.mul(c, inverse)),
            None => k.divide(c, self.leading),
        }
    }
}

/// The quotient so far.
struct Terms<'a, C> {
    divisor: Divisor<'a, C>,
    degrees: Exponents,
    support: Support,
    coefficients: Vec<C>,
}

impl<C> Terms<'_, C> {
    /// Appends the term that cancels `remainder`, and returns its coefficient.
    fn push<K: Coefficients<Element = C>>(
        &mut self,
        k: &K,
        powers: impl Iterator<Item = (usize, u64)> + Clone,
        remainder: &C,
    ) -> Option<&C> {
        if powers.clone().any(|(variable, exponent)| exponent > self.degrees[variable]) {
            return None;
        }
        self.support.push(powers);
        self.coefficients.push(self.divisor.divide(k, remainder)?);
        self.coefficients.last()
    }
}

fn in_array<K: Coefficients>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    code: &Kronecker,
    terms: &mut Terms<K::Element>,
) -> Option<()> {
    let (dividend, divisor) = (code.indices(&f.support), code.indices(&g.support));
    let (mut sums, one) = (vec![k.empty_sum(); dividend[0] + 1], k.one());
    for (&index, c) in dividend.iter().zip(&f.coefficients) {
        k.accumulate(&mut sums[index], c, &one);
    }
    for index in (0..sums.len()).rev() {
        let remainder = k.take(&mut sums[index]);
        if k.is_zero(&remainder) {
            continue;
        }
        checkpoint(divisor.len());
        let shift = index.checked_sub(divisor[0])?;
        let factor = k.neg(terms.push(k, code.of_index(shift), &remainder)?);
        let sums = &mut sums[shift..];
        for (&column, b) in divisor.iter().zip(&g.coefficients).skip(1) {
            k.accumulate(&mut sums[column], &factor, b);
        }
    }
    Some(())
}

/// The heap has a row for each term of the quotient. As in a product, a row enters only when the
/// one above is out of its way, so there are never more rows in it than the divisor has terms.
fn by_heap<K: Coefficients, M: Key>(
    k: &K,
    f: &Poly<K>,
    g: &Poly<K>,
    code: &Kronecker,
    terms: &mut Terms<K::Element>,
) -> Option<()> {
    let (dividend, divisor) = (code.keys::<M>(&f.support), code.keys::<M>(&g.support));
    let negated = Vec::from_iter(g.coefficients.iter().map(|c| k.neg(c)));
    let (mut keys, mut columns) = (Vec::<M>::new(), Vec::<usize>::new());
    let (mut heap, mut rows) = (Heap::new(), Vec::new());
    let (mut sum, one, mut next) = (k.empty_sum(), k.one(), 0);
    while let Some(key) = heap.largest().max(dividend.get(next)).cloned() {
        if dividend.get(next) == Some(&key) {
            k.accumulate(&mut sum, &f.coefficients[next], &one);
            next += 1;
        }
        heap.extract(&key, &mut rows);
        checkpoint(1 + rows.len());
        for row in rows.drain(..) {
            let column = columns[row];
            k.accumulate(&mut sum, &terms.coefficients[row], &negated[column]);
            columns[row] += 1;
            if column + 1 < divisor.len() && (row == 0 || columns[row - 1] > column + 1) {
                heap.insert(keys[row].plus(&divisor[column + 1]), row);
            }
            if columns.get(row + 1) == Some(&column) {
                heap.insert(keys[row + 1].plus(&divisor[column]), row + 1);
            }
        }
        let remainder = k.take(&mut sum);
        if k.is_zero(&remainder) {
            continue;
        }
        let shift = key.minus(&divisor[0])?;
        terms.push(k, code.of_key(&shift), &remainder)?;
        if columns.last().is_none_or(|&column| column > 1) {
            heap.insert(shift.plus(&divisor[1]), keys.len());
        }
        keys.push(shift);
        columns.push(1);
    }
    Some(())
}
