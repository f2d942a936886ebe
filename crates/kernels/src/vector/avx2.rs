//! The kernels in AVX2. Every index is checked; the only unsafe steps are entering code that
//! needs the feature, and viewing plain integers as vectors.

use std::arch::x86_64::{
    __m256i, _mm256_add_epi32, _mm256_add_epi64, _mm256_blend_epi32, _mm256_min_epu32,
    _mm256_mul_epu32, _mm256_mullo_epi32, _mm256_set1_epi32, _mm256_slli_epi64, _mm256_srli_epi64,
    _mm256_sub_epi32,
};
use std::mem::transmute;

use super::{Moduli, Sums, Words, corrects};

/// The even lanes and the odd lanes, each in 64-bit slots.
type Halves = [__m256i; 2];

const ODD: i32 = 0b1010_1010;

/// Proof that the processor has AVX2: only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline]
    pub(super) fn reduce(self, moduli: &Moduli, sums: &Sums) -> Words {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { reduce(moduli, sums) }
    }

    pub(super) fn reduce_all(self, moduli: &Moduli, sums: &[Sums], words: &mut [Words]) {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { reduce_all(moduli, sums, words) }
    }

    pub(super) fn scatter<const N: usize, const SMALL: bool>(
        self,
        moduli: &Moduli,
        sums: &mut [Sums],
        columns: &[u32],
        rows: &[(Words, &[u32]); N],
    ) {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { scatter::<N, SMALL>(moduli, sums, columns, rows) }
    }

    pub(super) fn add_rows<const N: usize>(
        self,
        moduli: &Moduli,
        sums: &mut [Sums],
        columns: impl ExactSizeIterator<Item = usize>,
        rows: &[(Words, &[Words]); N],
    ) {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { add_rows(moduli, sums, columns, rows) }
    }
}

#[inline(always)]
fn vector(words: &Words) -> __m256i {
    // SAFETY: both types are 32 bytes in which every bit pattern is valid.
    unsafe { transmute(*words) }
}

#[inline(always)]
fn halves(sums: &Sums) -> Halves {
    // SAFETY: both types are 64 bytes in which every bit pattern is valid.
    unsafe { transmute(sums.0) }
}

#[inline(always)]
fn store(sums: &mut Sums, halves: Halves) {
    // SAFETY: both types are 64 bytes in which every bit pattern is valid.
    sums.0 = unsafe { transmute::<Halves, [u64; 8]>(halves) };
}

/// Operands of the 32-by-32-bit product, which reads the lower half of each slot.
#[inline]
#[target_feature(enable = "avx2")]
fn operands(words: __m256i) -> Halves {
    [words, _mm256_srli_epi64::<32>(words)]
}

/// Subtracts `bound` from each 32-bit word that is not below it.
#[inline]
#[target_feature(enable = "avx2")]
fn below(words: __m256i, bound: __m256i) -> __m256i {
    _mm256_min_epu32(words, _mm256_sub_epi32(words, bound))
}

#[inline]
#[target_feature(enable = "avx2")]
fn bounds(moduli: &Moduli) -> Halves {
    let [even, odd] = operands(vector(&moduli.primes));
    [_mm256_slli_epi64::<32>(even), _mm256_slli_epi64::<32>(odd)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_products(sums: &mut Halves, a: &Halves, b: Halves, bounds: Option<&Halves>) {
    for half in 0..2 {
        sums[half] = _mm256_add_epi64(sums[half], _mm256_mul_epu32(a[half], b[half]));
        if let Some(bounds) = bounds {
            sums[half] = below(sums[half], bounds[half]);
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn upper_words([even, odd]: Halves) -> __m256i {
    _mm256_blend_epi32::<ODD>(_mm256_srli_epi64::<32>(even), odd)
}

#[target_feature(enable = "avx2")]
fn reduce_all(moduli: &Moduli, sums: &[Sums], words: &mut [Words]) {
    for (words, sums) in words.iter_mut().zip(sums) {
        *words = reduce(moduli, sums);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn reduce(moduli: &Moduli, sums: &Sums) -> Words {
    let primes = vector(&moduli.primes);
    let shoup = |x, product, quotient: &Words| {
        let (x, quotient) = (operands(x), operands(vector(quotient)));
        let estimate =
            upper_words([_mm256_mul_epu32(x[0], quotient[0]), _mm256_mul_epu32(x[1], quotient[1])]);
        below(_mm256_sub_epi32(product, _mm256_mullo_epi32(estimate, primes)), primes)
    };
    let [even, odd] = halves(sums);
    let upper = upper_words([even, odd]);
    let lower = _mm256_blend_epi32::<ODD>(even, _mm256_slli_epi64::<32>(odd));
    let shifted = _mm256_mullo_epi32(upper, vector(&moduli.radix));
    let sum = _mm256_add_epi32(
        shoup(upper, shifted, &moduli.radix_quotient),
        shoup(lower, lower, &moduli.unit_quotient),
    );
    // SAFETY: both types are 32 bytes in which every bit pattern is valid.
    unsafe { transmute(below(sum, primes)) }
}

#[target_feature(enable = "avx2")]
fn scatter<const N: usize, const SMALL: bool>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: &[u32],
    rows: &[(Words, &[u32]); N],
) {
    let bounds = bounds(moduli);
    let factors: [Halves; N] = std::array::from_fn(|r| operands(vector(&rows[r].0)));
    let rows: [&[u32]; N] = std::array::from_fn(|r| &rows[r].1[..columns.len()]);
    for (j, &column) in columns.iter().enumerate() {
        let target = &mut sums[column as usize];
        let mut sum = halves(target);
        for r in 0..N {
            let entry = [_mm256_set1_epi32(rows[r][j] as i32); 2];
            add_products(
                &mut sum,
                &factors[r],
                entry,
                (!SMALL && corrects(r, N)).then_some(&bounds),
            );
        }
        store(target, sum);
    }
}

#[target_feature(enable = "avx2")]
fn add_rows<const N: usize>(
    moduli: &Moduli,
    sums: &mut [Sums],
    columns: impl ExactSizeIterator<Item = usize>,
    rows: &[(Words, &[Words]); N],
) {
    let (bounds, length) = (bounds(moduli), columns.len());
    let factors: [Halves; N] = std::array::from_fn(|r| operands(vector(&rows[r].0)));
    let rows: [&[Words]; N] = std::array::from_fn(|r| &rows[r].1[..length]);
    for (j, column) in (0..length).zip(columns) {
        let target = &mut sums[column];
        let mut sum = halves(target);
        for r in 0..N {
            let entry = operands(vector(&rows[r][j]));
            add_products(&mut sum, &factors[r], entry, corrects(r, N).then_some(&bounds));
        }
        store(target, sum);
    }
}
