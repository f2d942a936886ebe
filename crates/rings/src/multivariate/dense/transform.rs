//! Products of polynomials with word-sized coefficients, by number-theoretic transforms modulo up
//! to three primes and Garner's remaindering. Butterflies reduce lazily, after Harvey.

use crate::checkpoint;

/// Primes below 2⁶² that are 1 modulo 2⁵⁵, each with a primitive root.
const PRIMES: [(u64, u64); 3] = [((29 << 57) + 1, 3), ((69 << 55) + 1, 5), ((27 << 56) + 1, 5)];

/// Arithmetic in which a product is divided by R = 2⁶⁴.
struct Montgomery {
    p: u64,
    inverse: u64,
    /// R and R² modulo p.
    one: u64,
    square: u64,
}

#[inline]
fn below(a: u64, bound: u64) -> u64 {
    a.min(a.wrapping_sub(bound))
}

impl Montgomery {
    fn new(p: u64) -> Self {
        let one = u64::MAX % p + 1;
        let square = (u128::from(one) * u128::from(one) % u128::from(p)) as u64;
        // (p - 1)² is 0 modulo R, so 2 - p inverts p.
        Self { p, inverse: 2u64.wrapping_sub(p), one, square }
    }

    /// a b / R, below 2 p. The product must be below p R.
    #[inline]
    fn lazy(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        (product >> 64) as u64 + self.p - (multiple >> 64) as u64
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        below(self.lazy(a, b), self.p)
    }

    /// R aᵉ.
    fn pow(&self, a: u64, exponent: u64) -> u64 {
        let a = self.mul(a, self.square);
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// Half of the powers of a root of unity of order `size`, in bit-reversed order.
    fn twiddles(&self, mut root: u64, size: usize) -> Vec<u64> {
        let mut roots = Vec::new();
        for _ in 1..size.ilog2() {
            roots.push(root);
            root = self.mul(root, root);
        }
        let mut table = Vec::with_capacity(size / 2);
        table.push(self.one);
        for &root in roots.iter().rev() {
            for i in 0..table.len() {
                table.push(self.mul(table[i], root));
            }
        }
        table
    }

    /// Values below 4 p, in bit-reversed order.
    fn transform(&self, f: &[u64], size: usize, twiddles: &[u64]) -> Vec<u64> {
        let mut values = Vec::with_capacity(size);
        values.extend(f.iter().map(|&c| if c < self.p { c } else { self.lazy(c, self.one) }));
        values.resize(size, 0);
        for half in (0..size.ilog2()).rev().map(|level| 1 << level) {
            checkpoint(size);
            for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(twiddles) {
                let (low, high) = block.split_at_mut(half);
                for (x, y) in low.iter_mut().zip(high) {
                    let (a, b) = (below(*x, 2 * self.p), self.lazy(*y, twiddle));
                    (*x, *y) = (a + b, a + 2 * self.p - b);
                }
            }
        }
        values
    }

    fn product(&self, generator: u64, f: &[u64], g: &[u64]) -> Vec<u64> {
        let (length, twice) = (f.len() + g.len() - 1, 2 * self.p);
        let size = length.next_power_of_two().max(2);
        let cofactor = (self.p - 1) / size as u64;
        let twiddles = self.twiddles(self.pow(generator, cofactor), size);
        let mut values = self.transform(f, size, &twiddles);
        for (a, b) in values.iter_mut().zip(self.transform(g, size, &twiddles)) {
            *a = self.lazy(below(*a, twice), below(b, twice));
        }
        let twiddles = self.twiddles(self.pow(generator, self.p - 1 - cofactor), size);
        for half in (0..size.ilog2()).map(|level| 1 << level) {
            checkpoint(size);
            for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(&twiddles) {
                let (low, high) = block.split_at_mut(half);
                for (x, y) in low.iter_mut().zip(high) {
                    (*x, *y) = (below(*x + *y, twice), self.lazy(*x + twice - *y, twiddle));
                }
            }
        }
        let scale = self.mul(self.mul(self.p - cofactor, self.square), self.square);
        values.truncate(length);
        values.iter_mut().for_each(|c| *c = self.mul(*c, scale));
        values
    }
}

/// The product over Z of two nonempty lists whose entries have at most `bits` bits. Each
/// coefficient is three words, the lowest first.
pub(in crate::multivariate) fn convolution(f: &[u64], g: &[u64], bits: u32) -> Vec<[u64; 3]> {
    let needed = 2 * bits + f.len().min(g.len()).ilog2() + 1;
    let [(p, a), (q, b), (r, c)] = PRIMES;
    let first = Montgomery::new(p).product(a, f, g);
    if needed <= 61 {
        return first.into_iter().map(|c| [c, 0, 0]).collect();
    }
    let k = Montgomery::new(q);
    let over_p = k.pow(p, q - 2);
    let digit = |(&x, y): (&u64, u64)| k.mul(y + 2 * q - x, over_p);
    let second = Vec::from_iter(first.iter().zip(k.product(b, f, g)).map(digit));
    let low = |i: usize| u128::from(first[i]) + u128::from(p) * u128::from(second[i]);
    if needed <= 122 {
        return (0..first.len()).map(|i| [low(i) as u64, (low(i) >> 64) as u64, 0]).collect();
    }
    let k = Montgomery::new(r);
    let (over_p, over_q, radix) = (k.pow(p, r - 2), k.pow(q, r - 2), u128::from(p) * u128::from(q));
    let combine = |(i, z): (usize, u64)| {
        let digit = k.mul(k.mul(z + 3 * r - first[i], over_p) + 2 * r - second[i], over_q);
        let bottom = u128::from(radix as u64) * u128::from(digit) + low(i);
        let top = (radix >> 64) * u128::from(digit) + (bottom >> 64);
        [bottom as u64, top as u64, (top >> 64) as u64]
    };
    k.product(c, f, g).into_iter().enumerate().map(combine).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BigInt, Random};

    #[test]
    fn transforms_multiply_as_integers_do() {
        let random = &mut Random::new(0);
        for (m, n, bits) in [(1, 1, 5), (9, 8, 28), (33, 70, 29), (40, 25, 58), (64, 65, 64)] {
            for is_extreme in [false, true] {
                let mut draw = || if is_extreme { u64::MAX } else { random.word() } >> (64 - bits);
                let [f, g] = [m, n].map(|length| Vec::from_iter((0..length).map(|_| draw())));
                let mut expected = vec![BigInt::ZERO; m + n - 1];
                for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
                    expected[i + j] += BigInt::from(f[i]) * g[j];
                }
                let value = |c: [u64; 3]| c.iter().rev().fold(BigInt::ZERO, |n, w| (n << 64) + w);
                assert!(convolution(&f, &g, bits).into_iter().map(value).eq(expected));
            }
        }
    }
}
