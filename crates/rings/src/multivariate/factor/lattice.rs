//! Van Hoeij's lattice: which sets of modular factors can multiply to a factor over Z.
//!
//! The lattice starts as Zʳ, and always holds the 0-1 vectors of the true factors. Each datum is a
//! real number for each modular factor, whose sum over a true factor is nearly an integer. It
//! becomes a further coordinate, a few bits at a time (van Hoeij and Novocin), in which true vectors
//! stay short. After reduction, a last basis vector with a long Gram-Schmidt part is in no short
//! vector, and is dropped.
//!
//! Entries are integers that `f64` holds exactly. Rounding can only make the reduction worse: a
//! vector is dropped on a proved lower bound.

use crate::checkpoint;

const LOVASZ: f64 = 0.9;
/// No entry reaches this, so that all arithmetic on the basis is exact.
const EXACT: f64 = (1u64 << 52) as f64;

pub(super) struct Lattice {
    rows: Vec<Vec<f64>>,
    factors: usize,
    /// The first coordinates are multiplied by this, to weigh as much as the rounding in the others.
    weight: f64,
    /// A bound on the squared length of a true vector.
    bound: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|i| sums[i] += a[i] * b[i]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn height(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |height, c| if c.abs() > height { c.abs() } else { height })
}

impl Lattice {
    pub(super) fn new(factors: usize) -> Self {
        let weight = (factors.isqrt() / 2).max(1) as f64;
        let unit = |i| (0..factors).map(|j| if i == j { weight } else { 0.0 }).collect();
        let bound = weight * weight * factors as f64;
        Self { rows: (0..factors).map(unit).collect(), factors, weight, bound }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The multiple of each modular factor in each basis vector.
    pub(super) fn combinations(&self) -> Vec<Vec<i64>> {
        let plain = |c: &f64| (c / self.weight) as i64;
        self.rows.iter().map(|row| row[..self.factors].iter().map(plain).collect()).collect()
    }

    /// Starts a coordinate modulo 1. Each factor's value in it is rounded to an integer, and the
    /// exact sum over a true factor must stay within 1 of a multiple of the modulus.
    pub(super) fn add_coordinate(&mut self) {
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        let mut modulus = vec![0.0; self.rows[0].len()];
        modulus[self.rows[0].len() - 1] = 1.0;
        self.rows.insert(0, modulus);
        self.bound += (1.0 + self.factors as f64 / 2.0).powi(2);
    }

    /// Multiplies the last coordinate by 2^`bits`, adds a digit for each factor, and reduces.
    /// `None` if an entry outgrows exact arithmetic, which spoils the lattice.
    pub(super) fn refine(&mut self, bits: u32, digits: &[f64]) -> Option<()> {
        let radix = f64::from(1u32 << bits);
        for row in &mut self.rows {
            if height(row) * radix * (self.factors + 1) as f64 >= EXACT {
                return None;
            }
            let last = row.len() - 1;
            row[last] = row[last] * radix + dot(&row[..self.factors], digits) / self.weight;
        }
        self.reduce()?;
        // If Cholesky's method succeeds with a diagonal that is smaller by more than all rounding
        // errors, its pivots are lower bounds (Rump, Verification of positive definiteness).
        let size = (self.rank() + self.rows[0].len() + 4) as f64;
        let (_, norms) = self.orthogonalize(1.0 - 4.0 * size * size * f64::EPSILON);
        if norms.iter().all(|&norm| norm > 0.0) {
            let long = norms.iter().rev().take_while(|&&norm| norm > 1.01 * self.bound).count();
            self.rows.truncate(self.rank() - long);
        }
        Some(())
    }

    /// Gram-Schmidt coefficients and squared lengths, with the diagonal of the Gram matrix scaled.
    fn orthogonalize(&self, scale: f64) -> (Vec<Vec<f64>>, Vec<f64>) {
        let (mut mu, mut norms) = (Vec::<Vec<f64>>::new(), Vec::<f64>::new());
        for (i, row) in self.rows.iter().enumerate() {
            checkpoint(i * row.len());
            let mut products = Vec::with_capacity(i);
            for (other, coefficients) in self.rows.iter().zip(&mu) {
                products.push(dot(row, other) - dot(coefficients, &products));
            }
            mu.push(products.iter().zip(&norms).map(|(product, norm)| product / norm).collect());
            norms.push(scale * dot(row, row) - dot(&mu[i], &products));
        }
        (mu, norms)
    }

    /// The algorithm of Lenstra, Lenstra and Lovász.
    fn reduce(&mut self) -> Option<()> {
        let (mut mu, mut norms) = self.orthogonalize(1.0);
        if !norms.iter().all(|&norm| norm > 0.0) {
            return None;
        }
        let mut k = 1;
        while k < self.rank() {
            checkpoint(self.rank());
            self.size_reduce(&mut mu, k, k - 1)?;
            let m = mu[k][k - 1];
            let swapped = norms[k] + m * m * norms[k - 1];
            if swapped >= LOVASZ * norms[k - 1] {
                (0..k - 1).rev().try_for_each(|j| self.size_reduce(&mut mu, k, j))?;
                k += 1;
                continue;
            }
            let new = m * norms[k - 1] / swapped;
            (norms[k - 1], norms[k]) = (swapped, norms[k - 1] * norms[k] / swapped);
            self.rows.swap(k - 1, k);
            mu.swap(k - 1, k);
            mu[k - 1].pop();
            mu[k].push(new);
            for row in &mut mu[k + 1..] {
                let old = row[k];
                row[k] = row[k - 1] - m * old;
                row[k - 1] = old + new * row[k];
            }
            k = (k - 1).max(1);
        }
        Some(())
    }

    #[inline]
    fn size_reduce(&mut self, mu: &mut [Vec<f64>], k: usize, j: usize) -> Option<()> {
        if mu[k][j].abs() <= 0.51 {
            return Some(());
        }
        let multiple = (mu[k][j] + 0.5f64.copysign(mu[k][j])) as i64 as f64;
        for matrix in [&mut self.rows[..], &mut *mu] {
            let (above, below) = matrix.split_at_mut(k);
            below[0].iter_mut().zip(&above[j]).for_each(|(a, b)| *a -= multiple * b);
        }
        mu[k][j] -= multiple;
        // A product that was rounded is at least twice the limit, and leaves an entry above it.
        (dot(&self.rows[k], &self.rows[k]) < EXACT * EXACT / 2.0).then_some(())
    }
}
