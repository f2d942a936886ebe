//! The Ehrhart series from a half-open triangulation, counted as it is found.
//!
//! Removing from each simplex the facets that face one generic point makes the simplices disjoint
//! (Köppe and Verdoolaege). The series of each has the heights of the lattice points in its half-open
//! parallelepiped as numerator. No simplex needs to know another, so none is stored.

use std::ops::Range;

use multirees_rings::{Control, checkpoint};

use super::series::Series;
use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{DualBasis, Int};
use crate::tasks;
use crate::triangulation::{MovingSimplex, Pulling};
use crate::tuning::POINTS_PER_TASK;

/// Two coordinates then add up within a word.
const LARGEST_INDEX: i64 = 1 << 62;

pub(super) fn series(hull: &Hull, control: &Control) -> Result<Series, PolytopeError> {
    let ((apex, facets), centre) = (hull.pyramids(), hull.centre());
    let start = || {
        let mut simplex = MovingSimplex::new(hull);
        simplex.basis.track(&centre).expect("the centre has the length of a generator");
        (Pulling::new(hull), simplex, Series::default(), Vec::new())
    };
    let states =
        tasks::share(facets.len(), control, start, |(pulling, simplex, series, large), task| {
            let mut parallelepiped = Parallelepiped::default();
            pulling.each_simplex(apex, facets[task], &mut |generators| {
                simplex.move_to(generators);
                parallelepiped.set(hull, simplex)?;
                if parallelepiped.index > 4 * POINTS_PER_TASK {
                    large.push(parallelepiped.clone());
                } else {
                    parallelepiped.count(0..parallelepiped.index, series);
                }
                Ok(())
            })
        })?;
    let mut total = Series::default();
    for (_, _, series, large) in states {
        total.add(series);
        // A single simplex can be most of the work, so all threads share each large one.
        for parallelepiped in large {
            let parts = parallelepiped.index.div_ceil(POINTS_PER_TASK) as usize;
            let counts = tasks::share(parts, control, Series::default, |series, part| {
                let first = part as u64 * POINTS_PER_TASK;
                parallelepiped
                    .count(first..parallelepiped.index.min(first + POINTS_PER_TASK), series);
                Ok(())
            })?;
            counts.into_iter().for_each(|series| total.add(series));
        }
    }
    Ok(total)
}

/// The lattice modulo the generators of a simplex, in barycentric coordinates times the index.
#[derive(Clone, Default)]
struct Parallelepiped {
    index: u64,
    heights: Vec<u64>,
    sorted_heights: Vec<u64>,
    /// 1 for a coordinate that runs from 1 to the index, and 0 if it runs from 0 to one less.
    open: Vec<u64>,
    /// Each point is, in one way, a sum of multiples of these steps below their orders.
    axes: Vec<Axis>,
}

#[derive(Clone)]
struct Axis {
    order: u64,
    step: Vec<u64>,
}

/// `(a * x + b * y) mod modulus`.
fn combine(a: u64, x: u64, b: u64, y: u64, modulus: u64) -> u64 {
    let sum = u128::from(a) * u128::from(x) + u128::from(b) * u128::from(y);
    u64::try_from(sum).map_or_else(|_| (sum % u128::from(modulus)) as u64, |sum| sum % modulus)
}

/// The gcd of two numbers below 2⁶³, and s and t such that it is `s * a + t * b`.
fn bezout(a: u64, b: u64) -> (u64, i64, i64) {
    let (mut old, mut new) = ((a, 1, 0), (b, 0, 1));
    while new.0 != 0 {
        let quotient = (old.0 / new.0) as i64;
        (old, new) = (new, (old.0 % new.0, old.1 - quotient * new.1, old.2 - quotient * new.2));
    }
    old
}

/// A chain of cyclic subgroups, one coordinate at a time, from the classes of the unit vectors.
fn axes(basis: &DualBasis, index: u64) -> Vec<Axis> {
    let residue = |x: &Int| {
        x.div_rem_euclid(basis.index())
            .and_then(|(_, rest)| rest.to_i64())
            .expect("the index is a word") as u64
    };
    let reduce = |x: i64| x.rem_euclid(index as i64) as u64;
    let (n, mut axes, mut remaining) = (basis.units().len(), Vec::new(), index);
    // They generate the points whose coordinates so far are 0. A unit vector joins when it is needed.
    let mut rows = Vec::<Vec<u64>>::new();
    let mut units = basis.units().iter().map(|unit| Vec::from_iter(unit.iter().map(residue)));
    for i in 0..n {
        // The pivot's coordinate i divides the index, and stands for the index itself at first.
        let (mut pivot, mut value) = (vec![0; n], index);
        for k in 0.. {
            if k == rows.len() {
                let Some(unit) = units.next() else { break };
                rows.push(unit);
            }
            let row = &mut rows[k];
            if row[i] != 0 {
                let (gcd, s, t) = bezout(value, row[i]);
                let (s, t, u, v) = (reduce(s), reduce(t), index - row[i] / gcd, value / gcd);
                for (x, y) in pivot.iter_mut().zip(row).skip(i) {
                    (*x, *y) = (combine(s, *x, t, *y, index), combine(u, *x, v, *y, index));
                }
                value = gcd;
            }
            if index / value == remaining {
                break;
            }
        }
        checkpoint(n * rows.len());
        if value < index {
            axes.push(Axis { order: index / value, step: pivot });
            remaining /= index / value;
        }
        if remaining == 1 {
            break;
        }
    }
    debug_assert_eq!(remaining, 1);
    axes.sort_unstable_by_key(|axis| std::cmp::Reverse(axis.order));
    axes
}

impl Parallelepiped {
    fn set(&mut self, hull: &Hull, simplex: &MovingSimplex<'_>) -> Result<(), PolytopeError> {
        let word = |n: &Int| {
            n.to_i64()
                .filter(|n| *n < LARGEST_INDEX)
                .map(|n| n as u64)
                .ok_or(PolytopeError::TooLarge("a simplex"))
        };
        let basis = &simplex.basis;
        self.index = word(basis.index())?;
        self.heights.clear();
        for &generator in &simplex.members {
            self.heights.push(word(&hull.generators[generator as usize][0])?);
        }
        self.sorted_heights.clone_from(&self.heights);
        self.sorted_heights.sort_unstable();
        // The generic point is the centre plus ε e₁ + ε² e₂ + ...
        let is_open = |i: usize| {
            let mut values = basis.tracked().iter().chain(basis.units()).map(|column| &column[i]);
            values.find(|value| !value.is_zero()).is_some_and(|value| *value < Int::ZERO)
        };
        self.open.clear();
        self.open.extend((0..hull.rank).map(|i| u64::from(is_open(i))));
        self.axes = if self.index == 1 { Vec::new() } else { axes(basis, self.index) };
        Ok(())
    }

    /// The height of the vector with these coordinates.
    fn height(&self, coordinates: impl Iterator<Item = u64>) -> u64 {
        let sum: u128 = coordinates
            .zip(&self.heights)
            .map(|(x, &height)| u128::from(x) * u128::from(height))
            .sum();
        debug_assert!(sum.is_multiple_of(self.index.into()));
        u64::try_from(sum)
            .map_or_else(|_| (sum / u128::from(self.index)) as u64, |sum| sum / self.index)
    }

    /// Counts the points with these numbers, whose digits are the multiples of the axes.
    fn count(&self, points: Range<u64>, series: &mut Series) {
        let (counts, index) = (series.numerator(&self.sorted_heights), self.index);
        let Some((first, others)) = self.axes.split_first() else {
            counts[self.height(self.open.iter().copied()) as usize] += 1;
            return;
        };
        let rise = self.height(first.step.iter().copied());
        let (mut number, mut point) = (points.start, Vec::new());
        while number < points.end {
            // Open coordinates are held less 1, so that all wrap around at the index.
            point.clear();
            point.extend(self.open.iter().map(|open| open * (index - 1)));
            let mut digits = number;
            for Axis { order, step } in [first].into_iter().chain(others) {
                let digit = digits % order;
                digits /= order;
                if digit > 0 {
                    point
                        .iter_mut()
                        .zip(step)
                        .for_each(|(x, &step)| *x = combine(1, *x, digit, step, index));
                }
            }
            let mut height = self.height(point.iter().zip(&self.open).map(|(x, open)| x + open));
            let run = (first.order - number % first.order).min(points.end - number);
            checkpoint(run as usize);
            for _ in 0..run {
                counts[height as usize] += 1;
                height += rise;
                for ((x, step), weight) in point.iter_mut().zip(&first.step).zip(&self.heights) {
                    let wrapped = (*x + step).wrapping_sub(index);
                    let stays = ((wrapped as i64) >> 63) as u64;
                    *x = wrapped.wrapping_add(index & stays);
                    height -= weight & !stays;
                }
            }
            number += run;
        }
    }
}
