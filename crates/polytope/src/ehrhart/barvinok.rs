//! Barvinok's algorithm.
//!
//! By Brion's theorem the generating function of the lattice points of tP is the sum of those of
//! its vertex cones. Each normal cone is written as a signed sum of unimodular ones, whose duals
//! have the function xᵃ / prod (1 - xᵘ), for the lattice point a next to the dilated vertex. The count
//! is the constant term along x = exp(sξ), for any ξ that is orthogonal to no u. It is summed modulo
//! enough primes to fix the integers.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use multirees_linalg::chinese_remainder;
use multirees_linalg::lattice::lll;
use multirees_rings::{BigInt, Control, PrimeField, Random, Residue, Ring};

use super::todd::Todd;
use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{
    Int, Vector, divided, dot, dual_basis, factorial, magnitude, nearest, primitive, transpose,
};
use crate::tasks;
use crate::triangulation::Pulling;
use crate::volumes::Size;

/// For each residue modulo the period m, the coefficients times mᵈ d!. `None` if that takes more
/// than `budget` cones.
pub(super) fn scaled_constituents(
    hull: &Hull,
    size: &Size,
    period: usize,
    budget: u64,
    control: &Control,
) -> Result<Option<Vec<Vec<BigInt>>>, PolytopeError> {
    let (d, m) = (hull.rank as u32 - 1, BigInt::from(period));
    // Over (1 - xᵐ)ᵈ⁺¹ the series has a nonnegative numerator, of sum at most m times the volume of mP.
    let bound = size.volume().ceil().to_integer() * m.pow(d + 1) * (&m * (d + 1) + 1u32).pow(d);
    let Some(sums) = sum_modulo_primes(hull, 0..period, &bound, budget, control)? else {
        return Ok(None);
    };
    let scale = factorial(d as usize) * m.pow(d);
    let scales = Vec::from_iter(sums.iter().map(|(field, _)| field.integer(&scale)));
    let coefficient = |position: usize| {
        lift(
            sums.iter()
                .zip(&scales)
                .map(|((field, sum), scale)| (field, field.mul(&sum[position], scale))),
        )
    };
    Ok(Some(
        (0..period)
            .map(|r| (r * hull.rank..(r + 1) * hull.rank).map(coefficient).collect())
            .collect(),
    ))
}

/// The number of lattice points. `None` if that takes more than `budget` cones.
pub(super) fn count(
    hull: &Hull,
    size: &Size,
    budget: u64,
    control: &Control,
) -> Result<Option<BigInt>, PolytopeError> {
    // A point of height 1 is a generator, or lies in the parallelepiped of a simplex.
    let bound = BigInt::from(size.determinants.clone()) + hull.extreme.len();
    let at_one = |field: &PrimeField, sum: &[Residue]| {
        sum.iter().fold(field.zero(), |a, b| field.add(&a, b))
    };
    let sums = sum_modulo_primes(hull, 1..2, &bound, budget, control)?;
    Ok(sums.map(|sums| lift(sums.iter().map(|(field, sum)| (field, at_one(field, sum))))))
}

/// The integer of least absolute value with these residues.
fn lift<'a>(residues: impl Iterator<Item = (&'a PrimeField, Residue)>) -> BigInt {
    let pairs = residues.map(|(field, residue)| (residue.value().into(), field.characteristic()));
    let (value, modulus) = chinese_remainder(pairs).expect("the primes differ");
    if &value * 2 > modulus { value - modulus } else { value }
}

/// The cones that may still be looked at, by all threads together.
struct Budget(AtomicU64);

/// How a spent budget leaves the loops. It never reaches the caller.
const SPENT: PolytopeError = PolytopeError::TooLarge("Barvinok's decomposition");

impl Budget {
    fn left(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }

    fn spend(&self, cones: u64) -> Result<(), PolytopeError> {
        let update = self
            .0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(cones));
        update.map(drop).map_err(|_| SPENT)
    }
}

/// The d + 1 coefficients for each residue class, one class after another, modulo a prime.
type Sum = (PrimeField, Vec<Residue>);

/// The sums modulo primes whose product is more than twice `bound`.
fn sum_modulo_primes(
    hull: &Hull,
    classes: Range<usize>,
    bound: &BigInt,
    budget: u64,
    control: &Control,
) -> Result<Option<Vec<Sum>>, PolytopeError> {
    let d = hull.rank - 1;
    // Each vertex has a cone, and one more for each facet beyond the d-th.
    let least =
        hull.extreme.iter().map(|&v| (hull.facets_through[v as usize].len() + 1 - d) as u64);
    if least.sum::<u64>() > budget {
        return Ok(None);
    }
    let divides_no_height = |field: &PrimeField| {
        hull.extreme.iter().all(|&v| {
            !field.is_zero(&field.integer(&hull.generators[v as usize][0].clone().into()))
        })
    };
    let primes = (1u64 << 62..).filter_map(|n| PrimeField::new(n).ok()).filter(divides_no_height);
    let primes = Vec::from_iter(primes.take((bound.bits() as usize + 1).div_ceil(62)));
    let mut random = Random::new(0);
    loop {
        let todds = Vec::from_iter(primes.iter().map(|&field| Todd::new(field, d, &mut random)));
        let zeros = || {
            Vec::from_iter(primes.iter().map(|field| vec![field.zero(); classes.len() * hull.rank]))
        };
        let budget = Budget(budget.into());
        let parts = tasks::share(
            hull.extreme.len(),
            control,
            || (zeros(), true),
            |(sums, is_generic), task| {
                *is_generic &=
                    add_vertex(hull, hull.extreme[task], &classes, &todds, sums, &budget, control)?;
                Ok(())
            },
        );
        let parts = match parts {
            Err(error) if error == SPENT => return Ok(None),
            parts => parts?,
        };
        if parts.iter().all(|(_, is_generic)| *is_generic) {
            let mut totals = Vec::from_iter(primes.iter().copied().zip(zeros()));
            for (sums, _) in parts {
                for ((field, total), sum) in totals.iter_mut().zip(sums) {
                    total.iter_mut().zip(sum).for_each(|(a, b)| *a = field.add(a, &b));
                }
            }
            return Ok(Some(totals));
        }
    }
}

/// Adds the terms of one vertex to the sum for each prime. Returns whether ξ was generic.
fn add_vertex(
    hull: &Hull,
    vertex: u32,
    classes: &Range<usize>,
    todds: &[Todd],
    sums: &mut [Vec<Residue>],
    budget: &Budget,
    control: &Control,
) -> Result<bool, PolytopeError> {
    let (height, point) =
        hull.generators[vertex as usize].split_first().expect("there is a height");
    // The terms of a vertex repeat with its own denominator.
    let distinct = height.to_i64().map_or(usize::MAX, |q| q as usize).min(classes.len());
    let mut series =
        Vec::from_iter(todds.iter().map(|todd| vec![todd.field.zero(); distinct * hull.rank]));
    let mut is_generic = true;
    let mut add_cone = |positive: bool, normals: &[Vector], edges: &[Vector]| {
        let values = Vec::from_iter(normals.iter().map(|normal| dot(normal, point)));
        // The coordinates of a - t v along the edges, times the denominator.
        let gaps = |class: usize| {
            let gap = |value: &Int| {
                (value * &(-(class as i64)).into())
                    .div_rem_euclid(height)
                    .expect("heights are positive")
                    .1
            };
            Vector::from_iter(values.iter().map(gap))
        };
        let gaps = Vec::from_iter(classes.clone().take(distinct).map(gaps));
        for (todd, series) in todds.iter().zip(&mut series) {
            is_generic &= todd.add_cone(series, positive, edges, &gaps, height).is_some();
        }
    };
    let facets = hull.facets_through[vertex as usize].iter();
    let normals =
        Vec::from_iter(facets.map(|&i| primitive(hull.facets[i as usize].normal[1..].to_vec())));
    if normals.len() == point.len() {
        decompose(normals, budget, add_cone)?;
    } else {
        let facets = budget.left().try_into().unwrap_or(usize::MAX);
        let cone = Hull::within(facets, normals, point.len(), control)?.ok_or(SPENT)?;
        budget.spend(cone.facets.len() as u64)?;
        let ((apex, facets), mut pulling) = (cone.pyramids(), Pulling::new(&cone));
        for facet in facets {
            pulling.each_simplex(apex, facet, &mut |simplex| {
                decompose(cone.select(simplex), budget, &mut add_cone)
            })?;
        }
    }
    for ((todd, series), sum) in todds.iter().zip(&series).zip(sums) {
        todd.add_vertex(sum, series, point, height);
    }
    Ok(is_generic)
}

/// Passes the sign, the generators and the dual basis of each unimodular cone of a decomposition to `visit`.
fn decompose(
    cone: Vec<Vector>,
    budget: &Budget,
    mut visit: impl FnMut(bool, &[Vector], &[Vector]),
) -> Result<(), PolytopeError> {
    let (d, mut stack) = (cone.len(), vec![(true, cone)]);
    while let Some((positive, cone)) = stack.pop() {
        budget.spend(1)?;
        let basis = dual_basis(&cone);
        let index = basis.index().clone();
        if index == Int::ONE {
            visit(positive, &cone, &basis.forms());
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
