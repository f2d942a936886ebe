//! Multiply-and-add on eight residues at once, modulo primes below 2³¹.
//!
//! A sum is a 64-bit word kept below p·2³². Two products of residues add less than p·2³², and
//! one conditional subtraction on the upper half restores the bound. Nothing divides until a sum
//! is read.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod portable;

/// The residues in one vector.
pub const LANES: usize = 8;

/// One residue in each lane.
pub type Words = [u32; LANES];

/// One unreduced sum in each lane: the even lanes first, as the processor multiplies them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Sums([u64; LANES]);

#[inline]
const fn slot(lane: usize) -> usize {
    lane / 2 + lane % 2 * (LANES / 2)
}

/// Whether the sum is corrected after row `r` of `n`: after every second one and the last.
#[cfg(target_arch = "x86_64")]
const fn corrects(r: usize, n: usize) -> bool {
    r % 2 == 1 || r + 1 == n
}

impl Sums {
    /// The sums that hold these residues.
    #[inline]
    pub fn from_words(words: &Words) -> Self {
        Self(std::array::from_fn(|i| words[i % 4 * 2 + i / 4].into()))
    }

    /// Sets a lane to a residue.
    #[inline]
    pub fn set(&mut self, lane: usize, residue: u32) {
        self.0[slot(lane)] = residue.into();
    }

    /// Adds a sum below p·2³² to a lane whose prime is p.
    #[inline]
    pub fn add(&mut self, lane: usize, sum: u64, p: u64) {
        let total = self.0[slot(lane)] + sum;
        self.0[slot(lane)] = total.min(total.wrapping_sub(p << 32));
    }

    /// Whether every sum is literally zero, before reduction.
    #[inline]
    pub fn is_clear(&self) -> bool {
        self.0.iter().fold(0, |any, sum| any | sum) == 0
    }
}

/// A prime for each lane, with what reduction needs.
#[derive(Clone, Debug)]
pub struct Moduli {
    primes: Words,
    /// 2³² modulo the prime.
    radix: Words,
    /// Shoup's quotients for multiplying by `radix` and by 1.
    radix_quotient: Words,
    unit_quotient: Words,
    /// Whether 2³² products fit a word, so that sums need no correction.
    small: bool,
    #[cfg(target_arch = "x86_64")]
    avx2: Option<avx2::Avx2>,
    #[cfg(target_arch = "x86_64")]
    avx512: Option<avx512::Avx512>,
}

/// Runs a kernel with the first of the listed instruction sets that the processor has.
macro_rules! dispatch {
    ([], $moduli:ident.$($call:tt)*) => { portable::$($call)* };
    ([$first:ident $(, $rest:ident)*], $moduli:ident.$($call:tt)*) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some(kernels) = $moduli.$first {
            return kernels.$($call)*;
        }
        dispatch!([$($rest),*], $moduli.$($call)*)
    }};
}

impl Moduli {
    /// # Panics
    /// If a modulus is not in `2..2^31`.
    pub fn new(primes: Words) -> Self {
        assert!(primes.iter().all(|p| (2..1 << 31).contains(p)), "moduli must be below 2^31");
        let each = |f: fn(u64) -> u64| primes.map(|p| f(p.into()) as u32);
        Self {
            primes,
            radix: each(|p| (1 << 32) % p),
            radix_quotient: each(|p| (((1 << 32) % p) << 32) / p),
            unit_quotient: each(|p| (1 << 32) / p),
            small: primes.iter().all(|p| p >> 16 == 0),
            #[cfg(target_arch = "x86_64")]
            avx2: avx2::Avx2::detect(),
            #[cfg(target_arch = "x86_64")]
            avx512: avx512::Avx512::detect(),
        }
    }

    /// The prime of each lane.
    pub fn primes(&self) -> &Words {
        &self.primes
    }

    /// The negative of each residue.
    #[inline]
    pub fn negate(&self, words: &Words) -> Words {
        std::array::from_fn(|i| if words[i] == 0 { 0 } else { self.primes[i] - words[i] })
    }

    /// The residues of `sums`.
    #[inline]
    pub fn reduce(&self, sums: &Sums) -> Words {
        dispatch!([avx2], self.reduce(self, sums))
    }

    /// The residues of each sum.
    pub fn reduce_all(&self, sums: &[Sums], words: &mut [Words]) {
        dispatch!([avx2], self.reduce_all(self, sums, words))
    }

    /// Empties a sum, and returns its residues unless they are all zero.
    #[inline]
    pub fn take(&self, sum: &mut Sums) -> Option<Words> {
        (!sum.is_clear())
            .then(|| self.reduce(&std::mem::take(sum)))
            .filter(|words| *words != [0; LANES])
    }

    /// Empties all sums, and appends the positions and the residues of those that are not zero.
    pub fn take_all(&self, sums: &mut [Sums], positions: &mut Vec<u32>, words: &mut Vec<Words>) {
        const RUN: usize = 32;
        let mut residues = [[0; LANES]; RUN];
        for (run, first) in sums.chunks_mut(RUN).zip((0..).step_by(RUN)) {
            if run.iter().all(Sums::is_clear) {
                continue;
            }
            self.reduce_all(run, &mut residues);
            run.fill(Sums::default());
            for (residues, position) in residues[..run.len()].iter().zip(first..) {
                if *residues != [0; LANES] {
                    positions.push(position);
                    words.push(*residues);
                }
            }
        }
    }

    /// `sums[columns[j]] += factor * row[j]` for each `(factor, row)`, with `row[j]` in all lanes.
    pub fn scatter(&self, sums: &mut [Sums], columns: &[u32], rows: &[(Words, &[u32])]) {
        if self.small {
            self.scatter_in_runs::<true>(sums, columns, rows);
        } else {
            self.scatter_in_runs::<false>(sums, columns, rows);
        }
    }

    /// Takes several rows in one pass, which shares the loads and stores of the sums.
    fn scatter_in_runs<const SMALL: bool>(
        &self,
        sums: &mut [Sums],
        columns: &[u32],
        rows: &[(Words, &[u32])],
    ) {
        let (eights, rest) = rows.as_chunks::<8>();
        let (fours, rest) = rest.as_chunks::<4>();
        let (twos, rest) = rest.as_chunks::<2>();
        eights.iter().for_each(|run| self.scatter_run::<8, SMALL>(sums, columns, run));
        fours.iter().for_each(|run| self.scatter_run::<4, SMALL>(sums, columns, run));
        twos.iter().for_each(|run| self.scatter_run::<2, SMALL>(sums, columns, run));
        rest.iter().for_each(|&row| self.scatter_run::<1, SMALL>(sums, columns, &[row]));
    }

    fn scatter_run<const N: usize, const SMALL: bool>(
        &self,
        sums: &mut [Sums],
        columns: &[u32],
        rows: &[(Words, &[u32]); N],
    ) {
        dispatch!([avx512, avx2], self.scatter::<N, SMALL>(self, sums, columns, rows))
    }

    /// `sums[columns[j]] += factor * row[j]` for each `(factor, row)`, lane by lane.
    pub fn scatter_lanes(&self, sums: &mut [Sums], columns: &[u32], rows: &[(Words, &[Words])]) {
        self.add_rows(sums, columns.iter().map(|&column| column as usize), rows);
    }

    /// `sums[j] += factor * row[j]` for each `(factor, row)`, lane by lane.
    pub fn accumulate(&self, sums: &mut [Sums], rows: &[(Words, &[Words])]) {
        self.add_rows(sums, 0..sums.len(), rows);
    }

    fn add_rows(
        &self,
        sums: &mut [Sums],
        columns: impl ExactSizeIterator<Item = usize> + Clone,
        rows: &[(Words, &[Words])],
    ) {
        let (fours, rest) = rows.as_chunks::<4>();
        fours.iter().for_each(|run| self.add_run(sums, columns.clone(), run));
        rest.iter().for_each(|&row| self.add_run(sums, columns.clone(), &[row]));
    }

    fn add_run<const N: usize>(
        &self,
        sums: &mut [Sums],
        columns: impl ExactSizeIterator<Item = usize>,
        rows: &[(Words, &[Words]); N],
    ) {
        dispatch!([avx512, avx2], self.add_rows(self, sums, columns, rows))
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::Random;

    use super::*;

    /// The best kernels, those without AVX-512, and the portable ones.
    fn twins(primes: Words) -> [Moduli; 3] {
        let detected = Moduli::new(primes);
        let narrow = Moduli {
            #[cfg(target_arch = "x86_64")]
            avx512: None,
            ..detected.clone()
        };
        let portable = Moduli {
            #[cfg(target_arch = "x86_64")]
            avx2: None,
            ..narrow.clone()
        };
        [detected, narrow, portable]
    }

    /// Half of the draws are p - 1, the worst case for overflow.
    fn draw(random: &mut Random, p: u32) -> u32 {
        (random.below(2 * u64::from(p)) as u32).min(p - 1)
    }

    #[test]
    fn all_twins_equal_wide_arithmetic() {
        const COLUMNS: [u32; 5] = [4, 0, 3, 1, 2];
        let mixed = [2147483647, 2147483629, 1073741827, 65537, 65521, 32003, 3, 2];
        for primes in [[2147483647; LANES], [65521; LANES], [2; LANES], mixed] {
            let random = &mut Random::new(7);
            let least = primes.into_iter().min().unwrap();
            let (mut sums, mut expected) = ([[Sums::default(); 5]; 3], [[0u128; LANES]; 5]);
            for count in (1..17).cycle().take(60) {
                let mut words = || primes.map(|p| draw(random, p));
                let factors: Vec<Words> = (0..count).map(|_| words()).collect();
                let wide: Vec<[Words; 5]> = (0..count).map(|_| [(); 5].map(|()| words())).collect();
                let plain: Vec<_> =
                    (0..count).map(|_| [(); 5].map(|()| draw(random, least))).collect();
                for (moduli, sums) in twins(primes).iter().zip(&mut sums) {
                    let rows: Vec<_> = (0..count).map(|r| (factors[r], &plain[r][..])).collect();
                    moduli.scatter(sums, &COLUMNS, &rows);
                    let rows: Vec<_> = (0..count).map(|r| (factors[r], &wide[r][..])).collect();
                    moduli.scatter_lanes(sums, &COLUMNS, &rows);
                    moduli.accumulate(sums, &rows);
                }
                for (r, j) in (0..count).flat_map(|r| (0..5).map(move |j| (r, j))) {
                    for (lane, &factor) in factors[r].iter().enumerate() {
                        let product = |c: u32| u128::from(factor) * u128::from(c);
                        expected[j][lane] += product(wide[r][j][lane]);
                        expected[COLUMNS[j] as usize][lane] +=
                            product(plain[r][j]) + product(wide[r][j][lane]);
                    }
                }
            }
            for (moduli, sums) in twins(primes).iter().zip(&sums) {
                let mut all = [[0; LANES]; 5];
                moduli.reduce_all(sums, &mut all);
                assert_eq!(all, sums.map(|sum| moduli.reduce(&sum)));
                for (sum, expected) in sums.iter().zip(expected) {
                    let residue = |i: usize| (expected[i] % u128::from(primes[i])) as u32;
                    assert_eq!(moduli.reduce(sum), std::array::from_fn(residue));
                }
            }
        }
    }
}
