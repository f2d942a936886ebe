//! The long loops in AVX-512, where all eight sums fit one register. As in the AVX2 kernels, every
//! index is checked.

use std::arch::x86_64::{
    __m256i, __m512i, _mm512_add_epi64, _mm512_broadcast_i64x4, _mm512_mask_srli_epi64,
    _mm512_min_epu32, _mm512_mul_epu32, _mm512_set1_epi32, _mm512_slli_epi64, _mm512_sub_epi32,
};
use std::mem::transmute;

use super::{Moduli, Sums, Words, corrects};

/// The 64-bit slots that hold the odd lanes.
const ODD: u8 = 0b1111_0000;

/// Proof that the processor has AVX-512: only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx512f").then_some(Self(()))
    }

    pub(super) fn scatter<const N: usize, const SMALL: bool>(
        self,
        moduli: &Moduli,
        sums: &mut [Sums],
        columns: &[u32],
        rows: &[(Words, &[u32]); N],
    ) {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { scatter::<N, SMALL>(moduli, sums, columns, rows) }
    }

    pub(super) fn add_rows<const N: usize>(
        self,
        moduli: &Moduli,
        sums: &mut [Sums],
        columns: impl ExactSizeIterator<Item = usize>,
        rows: &[(Words, &[Words]); N],
    ) {
        // SAFETY: `self` proves that the processor has AVX-512.
        unsafe { add_rows(moduli, sums, columns, rows) }
    }
}

/// Each lane in the lower half of its slot, which is what the 32-by-32-bit product reads.
#[inline]
#[target_feature(enable = "avx512f")]
fn operand(words: &Words) -> __m512i {
    // SAFETY: both types are 32 bytes in which every bit pattern is valid.
    let twice = _mm512_broadcast_i64x4(unsafe { transmute::<Words, __m256i>(*words) });
    _mm512_mask_srli_epi64::<32>(twice, ODD, twice)
}

/// Adds the products of `factors` and `entry(0)`, ..., `entry(N - 1)` to `target`.
#[inline]
#[target_feature(enable = "avx512f")]
fn add_products<const N: usize>(
    target: &mut Sums,
    factors: &[__m512i; N],
    entry: impl Fn(usize) -> __m512i,
    bound: Option<__m512i>,
) {
    // SAFETY: both types are 64 bytes in which every bit pattern is valid.
    let mut sum = unsafe { transmute::<[u64; 8], __m512i>(target.0) };
    for (r, &factor) in factors.iter().enumerate() {
        sum = _mm512_add_epi64(sum, _mm512_mul_epu32(factor, entry(r)));
        if let Some(bound) = bound.filter(|_| corrects(r, N)) {
            sum = _mm512_min_epu32(sum, _mm512_sub_epi32(sum, bound));
        }
    }
    // SAFETY: as above.
    target.0 = unsafe { transmute::<__m512i, [u64; 8]>(sum) };
}

#[target_feature(enable = "avx512f")]
fn scatter<const N: usize, const SMALL: bool>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: &[u32],
    rows: &[(Words, &[u32]); N],
) {
    let bound = (!SMALL).then_some(_mm512_slli_epi64::<32>(operand(&moduli.primes)));
    let factors: [_; N] = std::array::from_fn(|r| operand(&rows[r].0));
    let rows: [&[u32]; N] = std::array::from_fn(|r| &rows[r].1[..columns.len()]);
    for (j, &column) in columns.iter().enumerate() {
        let entry = |r: usize| _mm512_set1_epi32(rows[r][j] as i32);
        add_products(&mut sums[column as usize], &factors, entry, bound);
    }
}

#[target_feature(enable = "avx512f")]
fn add_rows<const N: usize>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: impl ExactSizeIterator<Item = usize>,
    rows: &[(Words, &[Words]); N],
) {
    let (bound, length) = (_mm512_slli_epi64::<32>(operand(&moduli.primes)), columns.len());
    let factors: [_; N] = std::array::from_fn(|r| operand(&rows[r].0));
    let rows: [&[Words]; N] = std::array::from_fn(|r| &rows[r].1[..length]);
    for (j, column) in (0..length).zip(columns) {
        add_products(&mut sums[column], &factors, |r| operand(&rows[r][j]), Some(bound));
    }
}
