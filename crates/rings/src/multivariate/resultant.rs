//! Resultants: by evaluation and interpolation modulo primes (Collins), or where the result must be
//! sparse, and over fields other than Q and Z/p, by the subresultant sequence (Brown and Traub).
//!
//! The bounds on degrees and coefficients are proved, so no prime or point can be unlucky.

use num_bigint::BigInt;
use num_traits::Signed;

use super::coefficients::{HybridIntegers, WordField};
use super::element::Storage;
use super::factor::{add_residue, large_prime};
use super::gcd::solve::Newton;
use super::gcd::total_degrees;
use super::sparse::Sparse;
use super::{Kind, Multivariate, MultivariateRing, dense};
use crate::{HybridInt, Random, Ring, RingError, checkpoint};

/// The most points of a grid, and the highest degree in the variable to eliminate. Each takes tens
/// of bytes.
const LARGEST_GRID: f64 = (1 << 24) as f64;

/// Sylvester's determinant for the degrees that the lengths give, which may exceed the true ones.
fn univariate(k: &WordField, f: &[u64], g: &[u64]) -> u64 {
    let (mut f, mut g, mut result) = (f.to_vec(), g.to_vec(), 1);
    loop {
        let (m, n) = (f.len() - 1, g.len() - 1);
        if m == 0 || n == 0 {
            return k.mul(&result, &k.mul(&k.pow(&f[0], n as u64), &k.pow(&g[0], m as u64)));
        }
        if f[m] == 0 {
            result = k.mul(&result, &if n % 2 == 0 { g[n] } else { k.neg(&g[n]) });
            f.pop();
        } else if m > n || g[n] == 0 {
            std::mem::swap(&mut f, &mut g);
            result = if m * n % 2 == 0 { result } else { k.neg(&result) };
        } else {
            g = dense::rem(k, &g, &f);
            g.resize(m, 0);
            result = k.mul(&result, &k.pow(&f[m], (n + 1 - m) as u64));
        }
    }
}

/// A variable that stays, with its degrees in the two polynomials and a bound in the resultant.
struct Axis {
    variable: usize,
    degrees: [usize; 2],
    bound: usize,
}

/// The resultant of two dense arrays as one. The first axis varies slowest, and the variable to
/// eliminate fastest.
fn interpolate(k: &WordField, pair: [&[u64]; 2], axes: &[Axis]) -> Vec<u64> {
    let Some((axis, rest)) = axes.split_first() else {
        return vec![univariate(k, pair[0], pair[1])];
    };
    let (mut newton, mut size) = (Newton::new(k), 0);
    for point in 0..=axis.bound as u64 {
        let [f, g] = [0, 1].map(|i| {
            checkpoint(pair[i].len());
            let mut value = vec![0; pair[i].len() / (axis.degrees[i] + 1)];
            for block in pair[i].chunks(value.len()).rev() {
                value.iter_mut().zip(block).for_each(|(a, c)| *a = k.add(&k.mul(a, &point), c));
            }
            value
        });
        let values = interpolate(k, [&f, &g], rest);
        size = values.len();
        if newton.add(k, &point, values) == Some(false) {
            newton.pass(k, &point);
            // A row from before the first nonzero value is empty.
            newton.rows.iter_mut().for_each(|row| row.resize(size, 0));
        }
    }
    debug_assert!(newton.rows.iter().all(|row| row.len() == size));
    newton.rows.concat()
}

/// The grid on which a resultant is interpolated.
struct Grid {
    variable: usize,
    degrees: [usize; 2],
    axes: Vec<Axis>,
}

impl Grid {
    /// `None` if it has more points than the determinant can have terms, or too many.
    fn new(ring: &MultivariateRing, pair: [&Multivariate; 2], variable: usize) -> Option<Self> {
        let [m, n] = pair.map(|f| f.degree_in(variable) as f64);
        let [s, t] = pair.map(|f| with_coefficients!(ring, k => total_degrees(k.view(f)).max()));
        let bezout = n * s? as f64 + m * t? as f64 - m * n;
        let (mut axes, mut volume, mut inputs) = (Vec::new(), 1.0, [m + 1.0, n + 1.0]);
        for other in (0..ring.names().len()).filter(|&other| other != variable) {
            let [d, e] = pair.map(|f| f.degree_in(other) as f64);
            let bound = bezout.min(n * d + m * e);
            (volume, inputs) =
                (volume * (bound + 1.0), [inputs[0] * (d + 1.0), inputs[1] * (e + 1.0)]);
            if d + e > 0.0 {
                axes.push(Axis {
                    variable: other,
                    degrees: [d as usize, e as usize],
                    bound: bound as usize,
                });
            }
        }
        // The monomials of degree n in the terms of one polynomial, times those of the other.
        let monomials = |f: &Multivariate, degree: f64| {
            (1..f.term_count()).map(|i| 1.0 + degree / i as f64).product::<f64>()
        };
        let terms = monomials(pair[0], n) * monomials(pair[1], m);
        let fits = volume.max(inputs[0]).max(inputs[1]) <= LARGEST_GRID;
        (fits && volume <= terms).then_some(Self {
            variable,
            degrees: [m as usize, n as usize],
            axes,
        })
    }

    fn resultant(
        &self,
        k: &WordField,
        pair: [&Multivariate; 2],
        values: [Vec<u64>; 2],
    ) -> Vec<u64> {
        let [f, g] = [0, 1].map(|i| {
            let shape = self.axes.iter().map(|axis| (axis.variable, axis.degrees[i] + 1));
            let shape = shape.chain([(self.variable, self.degrees[i] + 1)]);
            let mut array = vec![0; shape.clone().map(|(_, length)| length).product()];
            let mut indices = vec![0; values[i].len()];
            for (variable, length) in shape {
                let column = pair[i].support().column(variable);
                indices.iter_mut().zip(column).for_each(|(j, e)| *j = *j * length + e as usize);
            }
            indices.into_iter().zip(&values[i]).for_each(|(j, &c)| array[j] = c);
            array
        });
        interpolate(k, [&f, &g], &self.axes)
    }

    /// The resultant over Z, where no coefficient exceeds Hadamard's bound on the unit circle
    /// (Goldstein and Graham).
    fn integer_resultant(&self, pair: [&Multivariate; 2], values: [Vec<BigInt>; 2]) -> Vec<BigInt> {
        let [s, t] = [0, 1].map(|i| {
            let mut sums = vec![BigInt::ZERO; self.degrees[i] + 1];
            let column = pair[i].support().column(self.variable);
            column.zip(&values[i]).for_each(|(e, c)| sums[e as usize] += c.abs());
            sums.iter().map(|sum| sum * sum).sum::<BigInt>().bits()
        });
        let bits = (s * self.degrees[1] as u64 + t * self.degrees[0] as u64) / 2 + 3;
        let (mut result, mut modulus, random) = (Vec::new(), BigInt::from(1), &mut Random::new(0));
        while modulus.bits() <= bits {
            let k = &large_prime(random);
            let Some(inverse) = k.inverse(&k.integer(&modulus)) else { continue };
            let images = values.each_ref().map(|f| f.iter().map(|c| k.integer(c)).collect());
            let residues = self.resultant(k, pair, images);
            result.resize(residues.len(), BigInt::ZERO);
            for (value, residue) in result.iter_mut().zip(residues) {
                add_residue(value, &modulus, (k, inverse), residue);
            }
            modulus *= k.modulus();
        }
        result
    }

    fn polynomial<K: Storage>(&self, k: &K, count: usize, array: Vec<K::Element>) -> Multivariate {
        let (mut exponents, mut values) = (Vec::new(), Vec::new());
        for (mut index, c) in array.into_iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            exponents.resize(exponents.len() + count, 0);
            for axis in self.axes.iter().rev() {
                exponents[values.len() * count + axis.variable] = (index % (axis.bound + 1)) as u64;
                index /= axis.bound + 1;
            }
            values.push(c);
        }
        k.store(Sparse::with_terms(k, &exponents, &values))
    }
}

impl MultivariateRing {
    /// Sylvester's determinant of `f` and `g` in the parameter with this index. It is 0 if either is
    /// zero, and otherwise 1 if neither has the parameter.
    ///
    /// # Errors
    /// [`RingError::TooLarge`] if a degree in that parameter exceeds 2²⁴, or one of the result could
    /// reach 2⁶².
    pub fn resultant(
        &self,
        f: &Multivariate,
        g: &Multivariate,
        index: usize,
    ) -> Result<Multivariate, RingError> {
        if self.is_zero(f) || self.is_zero(g) {
            return Ok(self.zero());
        }
        let (pair, count) = ([f, g], self.names().len());
        let [m, n] = pair.map(|f| f.degree_in(index));
        let highest = pair.map(|f| f.support().degrees(count).iter().copied().max().unwrap_or(0));
        if m.max(n) as f64 > LARGEST_GRID
            || highest.iter().any(|d| d.saturating_mul(m + n) >> 61 > 0)
        {
            return Err(RingError::TooLarge("the degree of a resultant"));
        }
        if m == 0 || n == 0 {
            return Ok(self.mul(&self.pow(f, n), &self.pow(g, m)));
        }
        let grid = if m.min(n) > 1 { Grid::new(self, pair, index) } else { None };
        Ok(match (&self.0.kind, grid) {
            (Kind::Integers(k), Some(grid)) => {
                let values = pair
                    .map(|f| k.view(f).coefficients.iter().cloned().map(BigInt::from).collect());
                let array = grid.integer_resultant(pair, values).into_iter().map(HybridInt::from);
                grid.polynomial(&HybridIntegers, count, array.collect())
            }
            (Kind::Words(k), Some(grid)) => {
                let values = pair.map(|f| k.view(f).coefficients.to_vec());
                if grid.axes.iter().all(|axis| (axis.bound as u64) < k.modulus()) {
                    return Ok(grid.polynomial(k, count, grid.resultant(k, pair, values)));
                }
                // The field has too few points, but the determinant is the image of one over Z.
                let lifts = values.map(|f| f.into_iter().map(BigInt::from).collect());
                let array = grid.integer_resultant(pair, lifts);
                grid.polynomial(k, count, array.iter().map(|c| k.integer(c)).collect())
            }
            _ => self.subresultants(self.split(f, index), self.split(g, index)),
        })
    }

    /// The resultant of two polynomials of positive degree with these coefficients.
    fn subresultants(&self, mut f: Vec<Multivariate>, mut g: Vec<Multivariate>) -> Multivariate {
        let exact = |a: &Multivariate, b: &Multivariate| {
            self.divide(a, b).expect("a minor is a polynomial")
        };
        let both_odd = |f: &[Multivariate], g: &[Multivariate]| {
            f.len().is_multiple_of(2) && g.len().is_multiple_of(2)
        };
        let mut is_negated = f.len() < g.len() && both_odd(&f, &g);
        if f.len() < g.len() {
            std::mem::swap(&mut f, &mut g);
        }
        let (mut leading, mut minor) = (self.one(), self.one());
        loop {
            let gap = (f.len() - g.len()) as u64;
            let next = g[g.len() - 1].clone();
            let next_minor = match gap {
                0 => minor.clone(),
                _ => {
                    (1..gap).fold(next.clone(), |power, _| exact(&self.mul(&power, &next), &minor))
                }
            };
            if g.len() == 1 {
                return if is_negated { self.neg(&next_minor) } else { next_minor };
            }
            is_negated ^= both_odd(&f, &g);
            let divisor = self.mul(&leading, &self.pow(&minor, gap));
            let rest =
                Vec::from_iter(self.pseudo_remainder(f, &g).iter().map(|c| exact(c, &divisor)));
            if rest.is_empty() {
                return self.zero();
            }
            (f, g, leading, minor) = (g, rest, next, next_minor);
        }
    }

    fn pseudo_remainder(&self, mut f: Vec<Multivariate>, g: &[Multivariate]) -> Vec<Multivariate> {
        let (leading, tail) = g.split_last().expect("the divisor is not zero");
        // A coefficient is scaled only once the divisor reaches it.
        let mut scale = self.one();
        for shift in (0..f.len() - tail.len()).rev() {
            let top = f.pop().expect("the dividend is as long as the divisor");
            f[shift] = self.mul(&f[shift], &scale);
            for (c, b) in f[shift..].iter_mut().zip(tail) {
                checkpoint(1);
                *c = self.sub(&self.mul(c, leading), &self.mul(&top, b));
            }
            scale = self.mul(&scale, leading);
        }
        dense::trimmed(self, f)
    }
}
