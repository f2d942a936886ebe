//! Barvinok's algorithm.
//!
//! By Brion's theorem the generating function of the lattice points of tP is the sum of those of
//! its vertex cones. Each normal cone is written as a signed sum of unimodular ones, whose duals
//! have the function xᵗᵛ / prod (1 - xᵘ). The count is the constant term along x = exp(sξ),
//! for any ξ that is orthogonal to no u. It is summed modulo enough primes to fix the integers.

use multirees_linalg::chinese_remainder;
use multirees_linalg::lattice::lll;
use multirees_rings::{BigInt, Control, PrimeField, Random, Residue, Ring};

use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::factorial;
use crate::integer::{
    Int, Vector, divided, dot, dual_basis, magnitude, nearest, primitive, transpose,
};

pub(super) fn scaled_coefficients(
    hull: &Hull,
    volume: &BigInt,
    control: &Control,
) -> Result<Vec<BigInt>, PolytopeError> {
    let d = hull.rank - 1;
    // The h*-vector is nonnegative and sums to the volume, which bounds the coefficients.
    let prime_count = (volume * factorial(d + 1)).bits() as usize / 61 + 2;
    let primes: Vec<_> =
        (1u64 << 62..).filter_map(|n| PrimeField::new(n).ok()).take(prime_count).collect();
    let mut random = Random::new(0);
    loop {
        let mut sums: Vec<_> =
            primes.iter().map(|&field| Sum::new(field, d, &mut random)).collect();
        let mut is_generic = true;
        for &vertex in &hull.extreme {
            let facets = hull.facets_through[vertex as usize]
                .iter()
                .map(|&i| hull.facets[i as usize].normal[1..].to_vec());
            let (normal_cone, point) =
                (Hull::of(facets.collect(), d, control)?, &hull.generators[vertex as usize][1..]);
            normal_cone.each_simplex(control, |simplex| {
                decompose(normal_cone.select(simplex), control, |positive, edges| {
                    sums.iter_mut()
                        .for_each(|sum| is_generic &= sum.add(positive, point, edges).is_some());
                })
            })?;
        }
        let lift = |k: usize| {
            let residue = |sum: &Sum| {
                sum.field
                    .mul(&sum.coefficients[k], &sum.field.integer(&factorial(d)))
                    .value()
                    .into()
            };
            let (value, modulus) = chinese_remainder(
                sums.iter().map(|sum| (residue(sum), sum.field.characteristic())),
            )?;
            Some(if &value * 2 > modulus { value - modulus } else { value })
        };
        if let Some(coefficients) = (0..=d).map(lift).collect::<Option<_>>().filter(|_| is_generic)
        {
            return Ok(coefficients);
        }
    }
}

/// Passes the sign and the dual basis of each unimodular cone of a decomposition to `visit`.
fn decompose(
    cone: Vec<Vector>,
    control: &Control,
    mut visit: impl FnMut(bool, &[Vector]),
) -> Result<(), PolytopeError> {
    let (d, mut stack) = (cone.len(), vec![(true, cone)]);
    while let Some((positive, cone)) = stack.pop() {
        control.check()?;
        let basis = dual_basis(&cone);
        let index = basis.index().clone();
        if index == Int::ONE {
            visit(positive, &basis.forms());
            continue;
        }
        // A lattice vector with small coordinates in the cone's basis. Exchanging it for a
        // generator multiplies the index by that coordinate.
        let mut lattice = basis.units().to_vec();
        lll(&mut lattice, d).expect("the cone is simplicial");
        let centred = lattice
            .iter()
            .map(|row| Vector::from_iter(row.iter().map(|x| x - &(&nearest(x, &index) * &index))));
        let size = |row: &Vector| row.iter().map(magnitude).max().filter(|size| !size.is_zero());
        let mut short = centred
            .filter(|row| size(row).is_some())
            .min_by_key(size)
            .expect("the index exceeds 1");
        if short.iter().all(|x| *x <= Int::ZERO) {
            short = short.iter().map(|x| -x).collect();
        }
        let vector = primitive(
            transpose(&cone, d)
                .iter()
                .map(|column| divided(&dot(column, &short), &index))
                .collect(),
        );
        for (i, coordinate) in short.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            let mut child = cone.clone();
            child[i] = vector.clone();
            stack.push((positive == (*coordinate > Int::ZERO), child));
        }
    }
    Ok(())
}

/// The Ehrhart polynomial so far, modulo one prime.
struct Sum {
    field: PrimeField,
    direction: Vec<Residue>,
    /// 1/k!, and the coefficients of s / (eˢ - 1).
    exponential: Vec<Residue>,
    bernoulli: Vec<Residue>,
    coefficients: Vec<Residue>,
}

impl Sum {
    fn new(field: PrimeField, d: usize, random: &mut Random) -> Self {
        let exponential: Vec<_> =
            (0..=d + 1).filter_map(|k| field.inverse(&field.integer(&factorial(k)))).collect();
        let mut bernoulli = vec![field.one()];
        for k in 1..=d {
            let reversed: Vec<_> = exponential[2..=k + 1].iter().rev().copied().collect();
            bernoulli.push(field.neg(&field.dot(&bernoulli, &reversed)));
        }
        let direction = (0..d).map(|_| field.residue(random.word())).collect();
        Self { field, direction, exponential, bernoulli, coefficients: vec![field.zero(); d + 1] }
    }

    fn along(&self, vector: &[Int]) -> Residue {
        self.field.dot(
            &self.direction,
            &Vec::from_iter(vector.iter().map(|x| self.field.integer(&x.clone().into()))),
        )
    }

    /// The series with s replaced by `factor * s`.
    fn dilated(&self, series: &[Residue], factor: Residue) -> Vec<Residue> {
        let powers = std::iter::successors(Some(self.field.one()), |power| {
            Some(self.field.mul(power, &factor))
        });
        series.iter().zip(powers).map(|(c, power)| self.field.mul(c, &power)).collect()
    }

    /// `None` if the direction is orthogonal to an edge.
    fn add(&mut self, positive: bool, vertex: &[Int], edges: &[Vector]) -> Option<()> {
        let (field, d) = (self.field, edges.len());
        let (mut todd, mut denominator) =
            (vec![field.one()], field.small_integer(if positive { 1 } else { -1 }));
        for slope in edges.iter().map(|edge| self.along(edge)) {
            todd = field.polynomial_product(&todd, &self.dilated(&self.bernoulli, slope));
            todd.truncate(d + 1);
            denominator = field.mul(&denominator, &field.neg(&slope));
        }
        let (scale, exponential) =
            (field.inverse(&denominator)?, self.dilated(&self.exponential, self.along(vertex)));
        for ((sum, power), part) in
            self.coefficients.iter_mut().zip(exponential).zip(todd.iter().rev())
        {
            field.add_product(sum, &scale, &field.mul(&power, part));
        }
        Some(())
    }
}
