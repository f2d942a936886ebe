//! The constant term of a unimodular cone's generating function along x = exp(sξ), modulo a prime.
//!
//! With cᵢ = ξ · uᵢ for the d edges, the function is exp(s ξ · a) T(s) / (sᵈ prod (-cᵢ)), where
//! T = prod s cᵢ / (exp(s cᵢ) - 1) is Todd's series. The logarithm of T is linear in the power sums of
//! the cᵢ, so T costs d² steps.

use multirees_rings::{PrimeField, Random, Residue, Ring, checkpoint};

use crate::integer::{Int, Vector, factorial};

pub(super) struct Todd {
    pub(super) field: PrimeField,
    /// ξ.
    direction: Vec<Residue>,
    /// 1/k, from k = 1 on.
    inverses: Vec<Residue>,
    /// The coefficients of the derivative of log (s / (eˢ - 1)).
    logarithm: Vec<Residue>,
}

impl Todd {
    pub(super) fn new(field: PrimeField, d: usize, random: &mut Random) -> Self {
        let inverse = |n: Residue| field.inverse(&n).expect("the prime exceeds the dimension");
        let exponential =
            Vec::from_iter((0..=d + 1).map(|k| inverse(field.integer(&factorial(k)))));
        // The coefficients of s / (eˢ - 1). The derivative has their negatives, but for the first.
        let mut bernoulli = vec![field.one()];
        for k in 1..=d {
            let reversed = Vec::from_iter(exponential[2..=k + 1].iter().rev().copied());
            bernoulli.push(field.neg(&field.dot(&bernoulli, &reversed)));
        }
        Self {
            field,
            direction: (0..d).map(|_| field.residue(random.word())).collect(),
            inverses: (1..=d as u64).map(|k| inverse(field.residue(k))).collect(),
            logarithm: (1..=d)
                .map(|k| if k == 1 { bernoulli[k] } else { field.neg(&bernoulli[k]) })
                .collect(),
        }
    }

    fn residue(&self, n: &Int) -> Residue {
        n.to_i64()
            .map_or_else(|| self.field.integer(&n.clone().into()), |n| self.field.small_integer(n))
    }

    fn pair(&self, weights: &[Residue], vector: &[Int]) -> Residue {
        let mut sum = self.field.zero();
        weights
            .iter()
            .zip(vector)
            .for_each(|(w, x)| self.field.add_product(&mut sum, w, &self.residue(x)));
        sum
    }

    fn reciprocal(&self, height: &Int) -> Residue {
        if *height == Int::ONE {
            return self.field.one();
        }
        self.field.inverse(&self.residue(height)).expect("the prime divides no height")
    }

    /// For each way a - t v = sum gapᵢ uᵢ / height, adds the first d + 1 coefficients of
    /// ± exp(s ξ · (a - t v)) T(s) / prod (-cᵢ) to `series`. `None` if ξ is orthogonal to an edge.
    pub(super) fn add_cone(
        &self,
        series: &mut [Residue],
        positive: bool,
        edges: &[Vector],
        gaps: &[Vector],
        height: &Int,
    ) -> Option<()> {
        let (field, d) = (self.field, edges.len());
        let slopes = Vec::from_iter(edges.iter().map(|edge| self.pair(&self.direction, edge)));
        let mut denominator = field.small_integer(if positive { 1 } else { -1 });
        let mut derivative = vec![field.zero(); d];
        for slope in &slopes {
            denominator = field.mul(&denominator, &field.neg(slope));
            let mut power = field.one();
            for (sum, c) in derivative.iter_mut().zip(&self.logarithm) {
                power = field.mul(&power, slope);
                field.add_product(sum, c, &power);
            }
        }
        let (scale, reciprocal) = (field.inverse(&denominator)?, self.reciprocal(height));
        let mut terms = Vec::with_capacity(d + 1);
        for (gaps, sums) in gaps.iter().zip(series.chunks_exact_mut(d + 1)) {
            checkpoint(1 + d * d);
            let shift = field.mul(&self.pair(&slopes, gaps), &reciprocal);
            terms.clear();
            terms.push(scale);
            for (k, inverse) in self.inverses.iter().enumerate() {
                let mut next = field.mul(&shift, &terms[k]);
                terms
                    .iter()
                    .rev()
                    .zip(&derivative)
                    .for_each(|(a, b)| field.add_product(&mut next, a, b));
                terms.push(field.mul(&next, inverse));
            }
            sums.iter_mut().zip(&terms).for_each(|(sum, term)| *sum = field.add(sum, term));
        }
        Some(())
    }

    /// Multiplies the series of the vertex v = `point / height` by exp(s t ξ · v), and adds the
    /// coefficient of sᵈ to the polynomial in t of each class.
    pub(super) fn add_vertex(
        &self,
        polynomials: &mut [Residue],
        series: &[Residue],
        point: &[Int],
        height: &Int,
    ) {
        let (field, rank) = (self.field, point.len() + 1);
        let slope = field.mul(&self.pair(&self.direction, point), &self.reciprocal(height));
        let mut exponential = vec![field.one()];
        for (k, inverse) in self.inverses.iter().enumerate() {
            exponential.push(field.mul(&exponential[k], &field.mul(&slope, inverse)));
        }
        for (polynomial, series) in
            polynomials.chunks_exact_mut(rank).zip(series.chunks_exact(rank).cycle())
        {
            checkpoint(rank);
            for ((sum, a), b) in polynomial.iter_mut().zip(&exponential).zip(series.iter().rev()) {
                field.add_product(sum, a, b);
            }
        }
    }
}
