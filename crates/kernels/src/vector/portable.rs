//! The kernels in plain Rust: the definition that the AVX2 twin is tested against.

use super::{LANES, Moduli, Sums, Words, slot};

#[inline(always)]
fn add_products(moduli: &Moduli, sums: &mut Sums, a: &Words, b: &Words, correct: bool) {
    for lane in 0..LANES {
        let sum = sums.0[slot(lane)] + u64::from(a[lane]) * u64::from(b[lane]);
        let bound = u64::from(moduli.primes[lane]) << 32;
        sums.0[slot(lane)] = if correct { sum.min(sum.wrapping_sub(bound)) } else { sum };
    }
}

pub(super) fn reduce(moduli: &Moduli, sums: &Sums) -> Words {
    std::array::from_fn(|lane| {
        let p = moduli.primes[lane];
        let below_p = |x: u32| x.min(x.wrapping_sub(p));
        let times = |x: u32, factor: u32, quotient: u32| {
            let estimate = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
            below_p(x.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(p)))
        };
        let sum = sums.0[slot(lane)];
        let upper = times((sum >> 32) as u32, moduli.radix[lane], moduli.radix_quotient[lane]);
        below_p(upper + times(sum as u32, 1, moduli.unit_quotient[lane]))
    })
}

pub(super) fn reduce_all(moduli: &Moduli, sums: &[Sums], words: &mut [Words]) {
    words.iter_mut().zip(sums).for_each(|(words, sums)| *words = reduce(moduli, sums));
}

pub(super) fn scatter<const N: usize, const SMALL: bool>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: &[u32],
    rows: &[(Words, &[u32]); N],
) {
    for (j, &column) in columns.iter().enumerate() {
        for (factor, row) in rows {
            add_products(moduli, &mut sums[column as usize], factor, &[row[j]; LANES], !SMALL);
        }
    }
}

pub(super) fn add_rows<const N: usize>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: impl Iterator<Item = usize>,
    rows: &[(Words, &[Words]); N],
) {
    for (j, column) in columns.enumerate() {
        for (factor, row) in rows {
            add_products(moduli, &mut sums[column], factor, &row[j], !moduli.small);
        }
    }
}
