//! One step of Jensen's tropical homotopy ("Tropical homotopy continuation"), with regeneration.
//!
//! Every polytope starts as the standard simplex, which has one mixed cell. At level i, the i-th
//! simplex is dilated until it contains the i-th polytope, and its points are then lowered without
//! bound. A cell stays a cell until some other point reaches its supporting plane; that point then
//! replaces one of the cell's. Cells that have lost all points of the simplex go on to level i + 1.
//!
//! The heights are infinitesimals in the lexicographic order of the points, so there are no ties.
//! When several cells merge, only one goes on, so the cells form a tree and need no memory.
//!
//! A polytope that stands d times gives d + 1 points to a cell. A cell keeps only the inverse of its
//! n edges, and evaluates the rows that it needs on the points, which are sparse.

use std::cmp::Ordering;
use std::ops::Range;

use super::number::Number;
use crate::Polytope;
use crate::integer::{Int, Vector, difference, dual_basis, unit};

/// Points as lists of `(coordinate, value)`.
struct Points<N> {
    entries: Vec<(u32, N)>,
    ends: Vec<usize>,
}

impl<N: Number> Points<N> {
    fn new(points: &[Vector]) -> Option<Self> {
        let (mut entries, mut ends) = (Vec::new(), vec![0]);
        for point in points {
            for (coordinate, value) in (0..).zip(point).filter(|(_, value)| !value.is_zero()) {
                entries.push((coordinate, N::from_int(value, i64::MAX)?));
            }
            ends.push(entries.len());
        }
        Some(Self { entries, ends })
    }

    #[inline]
    fn value(&self, form: &[N], point: u32) -> N {
        let mut sum = N::from(0);
        let entries = &self.entries[self.ends[point as usize]..self.ends[point as usize + 1]];
        entries
            .iter()
            .for_each(|(coordinate, value)| sum.add_product(&form[*coordinate as usize], value));
        sum
    }
}

/// For each polytope, the n + 1 points of its dilated simplex and then its own.
pub(super) struct Configurations {
    pub(super) n: usize,
    points: Vec<Vec<Vector>>,
    scales: Vec<Int>,
    /// The edges of a cell that belong to each polytope.
    pub(super) edges: Vec<Range<usize>>,
    /// The size up to which a machine word may be stored in a cell.
    pub(super) limit: i64,
}

fn simplex(n: usize, scale: &Int) -> Vec<Vector> {
    (0..=n).map(|i| unit(n + 1, i)[1..].iter().map(|x| x * scale).collect()).collect()
}

impl Configurations {
    /// For polytopes in the nonnegative orthant, with positive counts that sum to `n`.
    pub(super) fn new(polytopes: &[(Polytope, usize)], n: usize) -> Self {
        let degree = |point: &Vector| point.iter().fold(Int::ZERO, |sum, x| &sum + x);
        let own: Vec<_> = polytopes.iter().map(|(polytope, _)| polytope.points()).collect();
        let scales: Vec<_> =
            own.iter().map(|points| points.iter().map(degree).fold(Int::ONE, Int::max)).collect();
        let points = own
            .into_iter()
            .zip(&scales)
            .map(|(own, scale)| [simplex(n, scale), own].concat())
            .collect();
        let ends = polytopes
            .iter()
            .scan(0, |end, (_, count)| Some(std::mem::replace(end, *end + count)..*end));
        // A form is a sum of at most n rows, and is evaluated on differences of points.
        let largest = scales.iter().max().and_then(|scale| i64::from_int(scale, i64::MAX));
        let limit = largest.map_or(0, |scale| (i64::MAX >> 3) / scale.max(1) / (n as i64 + 1));
        Self { n, points, scales, edges: ends.collect(), limit }
    }

    /// The one cell of the standard simplices: each takes the next points in order.
    pub(super) fn root(&self) -> Cell<Int> {
        let (points, bases) = (
            simplex(self.n, &Int::ONE),
            Vec::from_iter(self.edges.iter().map(|edges| edges.start as u32)),
        );
        let edges = self.edges.iter().flat_map(|edges| {
            edges.clone().map(|edge| difference(&points[edge + 1], &points[edges.start]))
        });
        let inverse = dual_basis(&Vec::from_iter(edges)).forms().concat();
        Cell { entered: 0, bases, tips: (1..=self.n as u32).collect(), inverse, volume: Int::ONE }
    }
}

/// A mixed cell: in each polytope a base point and the tips of its edges.
#[derive(Clone)]
pub(super) struct Cell<N> {
    /// How many levels have begun. The last of them is under way.
    entered: usize,
    pub(super) bases: Vec<u32>,
    pub(super) tips: Vec<u32>,
    /// Row r is the form that is `volume` on edge r and 0 on the others.
    inverse: Vec<N>,
    pub(super) volume: N,
}

impl<N: Number> Cell<N> {
    pub(super) fn convert<M: Number>(&self, limit: i64) -> Option<Cell<M>> {
        let convert = |n: &N| M::from_int(&n.to_int(), limit);
        let (volume, inverse) =
            (convert(&self.volume)?, self.inverse.iter().map(convert).collect::<Option<_>>()?);
        Some(Cell {
            entered: self.entered,
            bases: self.bases.clone(),
            tips: self.tips.clone(),
            inverse,
            volume,
        })
    }
}

/// A point that approaches the cell's plane, and how fast.
struct Candidate<N> {
    polytope: u32,
    point: u32,
    rate: N,
}

pub(super) enum Step {
    /// The cell is a mixed cell of the given polytopes.
    Final,
    /// Its successors, possibly none, are on the stack.
    Continued,
    /// Machine words do not suffice, and the stack is unchanged.
    Overflow,
}

pub(super) struct Homotopy<'a, N> {
    configurations: &'a Configurations,
    points: Vec<Points<N>>,
    standard: Points<N>,
    /// Cells whose memory can be used again.
    pub(super) spare: Vec<Cell<N>>,
    candidates: Vec<Candidate<N>>,
    form: Vec<N>,
    /// The coordinates of the entering point in the cell's edges.
    coordinates: Vec<N>,
    order: Vec<(u32, Option<usize>)>,
}

impl<'a, N: Number> Homotopy<'a, N> {
    /// `None` if the points do not fit the numbers.
    pub(super) fn new(configurations: &'a Configurations) -> Option<Self> {
        Some(Self {
            configurations,
            points: configurations
                .points
                .iter()
                .map(|points| Points::new(points))
                .collect::<Option<_>>()?,
            standard: Points::new(&simplex(configurations.n, &Int::ONE))?,
            spare: Vec::new(),
            candidates: Vec::new(),
            form: vec![N::from(0); configurations.n],
            coordinates: Vec::new(),
            order: Vec::new(),
        })
    }

    pub(super) fn step(&mut self, cell: &Cell<N>, stack: &mut Vec<Cell<N>>) -> Step {
        let (n, edges) = (self.configurations.n as u32, &self.configurations.edges);
        let is_clear = |level: usize| {
            cell.bases[level] > n && cell.tips[edges[level].clone()].iter().all(|&tip| tip > n)
        };
        let before = stack.len();
        let fits = if cell.entered > 0 && !is_clear(cell.entered - 1) {
            self.first_to_arrive(cell)
                .map_or(Some(()), |(polytope, point)| self.exchange(cell, polytope, point, stack))
        } else if cell.entered < edges.len() {
            self.next_level(cell).map(|next| stack.push(next))
        } else {
            return Step::Final;
        };
        if fits.is_none() {
            stack.truncate(before);
            return Step::Overflow;
        }
        Step::Continued
    }

    fn copy(&mut self, cell: &Cell<N>) -> Cell<N> {
        let Some(mut copy) = self.spare.pop() else { return cell.clone() };
        copy.bases.clone_from(&cell.bases);
        copy.tips.clone_from(&cell.tips);
        copy.inverse.clone_from(&cell.inverse);
        Cell { entered: cell.entered, volume: cell.volume.clone(), ..copy }
    }

    /// Dilates the next simplex, one edge after the other.
    fn next_level(&mut self, cell: &Cell<N>) -> Option<Cell<N>> {
        let Configurations { n, edges, scales, limit, .. } = self.configurations;
        let (mut next, scale, zero) =
            (self.copy(cell), N::from_int(&scales[cell.entered], *limit)?, N::from(0));
        let one = N::from(1).divisor();
        for edge in edges[cell.entered].clone() {
            let others =
                next.inverse.chunks_exact_mut(*n).enumerate().filter(|(row, _)| *row != edge);
            for entry in others.flat_map(|(_, row)| row).chain([&mut next.volume]) {
                *entry = N::minor(&scale, entry, &zero, &zero, &one, *limit)?;
            }
        }
        next.entered += 1;
        Some(next)
    }

    /// Sets the form to a signed sum of rows.
    fn combine_rows(&mut self, cell: &Cell<N>, rows: impl Iterator<Item = usize>, sign: i64) {
        let (n, sign) = (self.configurations.n, N::from(sign));
        self.form.fill(N::from(0));
        for row in rows {
            self.form
                .iter_mut()
                .zip(&cell.inverse[row * n..])
                .for_each(|(sum, entry)| sum.add_product(entry, &sign));
        }
    }

    /// Lists the points whose distance from the cell's plane shrinks as the simplex sinks.
    fn find_candidates(&mut self, cell: &Cell<N>) {
        let (n, level) = (self.configurations.n as u32, cell.entered - 1);
        let base_sinks = cell.bases[level] <= n;
        let tilted = self.configurations.edges[level]
            .clone()
            .filter(|&edge| (cell.tips[edge] <= n) != base_sinks);
        let polytopes =
            if tilted.clone().next().is_some() { 0..self.points.len() } else { level..level + 1 };
        self.combine_rows(cell, tilted, if base_sinks { -1 } else { 1 });
        self.candidates.clear();
        for polytope in polytopes {
            let points = if polytope > level { &self.standard } else { &self.points[polytope] };
            let at_base = points.value(&self.form, cell.bases[polytope]);
            let mut add = |range: Range<u32>, sinking: i64| {
                let mut threshold = at_base.clone();
                threshold.add_product(&cell.volume, &sinking.into());
                for point in range {
                    let mut rate = points.value(&self.form, point);
                    if rate > threshold {
                        rate.add_product(&threshold, &N::from(-1));
                        self.candidates.push(Candidate { polytope: polytope as u32, point, rate });
                    }
                }
            };
            let (own, base_sinks) = (n + 1..points.ends.len() as u32 - 1, i64::from(base_sinks));
            match polytope.cmp(&level) {
                Ordering::Less => add(own, 0),
                Ordering::Equal => {
                    add(0..n + 1, 1 - base_sinks);
                    add(own, -base_sinks);
                }
                Ordering::Greater => add(0..n + 1, 0),
            }
        }
    }

    /// The point that reaches the plane first. Its time is its distance over its rate, and the
    /// distance is a vector of infinitesimals with entries at the cell's points and at its own.
    fn first_to_arrive(&mut self, cell: &Cell<N>) -> Option<(usize, u32)> {
        self.find_candidates(cell);
        for (polytope, edges) in self.configurations.edges.iter().enumerate() {
            self.order.clear();
            self.order.extend(
                edges
                    .clone()
                    .map(|edge| (cell.tips[edge], Some(edge)))
                    .chain([(cell.bases[polytope], None)]),
            );
            self.order.sort_unstable();
            for position in 0..=self.order.len() {
                let (first, next) = (self.candidates.first()?, self.order.get(position).copied());
                let is_here = first.polytope as usize == polytope;
                // At its own place a point's entry is negative, and every other's is zero.
                if self.candidates.len() == 1
                    || is_here && next.is_none_or(|(point, _)| first.point < point)
                {
                    return Some((first.polytope as usize, first.point));
                }
                // For points of later polytopes the last entry follows from the ones before.
                match next.filter(|_| is_here || position + 1 < self.order.len()) {
                    Some((_, Some(edge))) => self.combine_rows(cell, edge..edge + 1, 1),
                    Some((_, None)) => self.combine_rows(cell, edges.clone(), -1),
                    None => continue,
                }
                self.keep_earliest(
                    cell,
                    next.is_some_and(|(_, edge)| edge.is_none()).then_some(polytope),
                );
            }
        }
        None
    }

    /// Keeps the candidates with the least entry over rate, where the entry is the form's value.
    /// For the base point of a polytope, that polytope's own points add the volume.
    fn keep_earliest(&mut self, cell: &Cell<N>, base_of: Option<usize>) {
        let (mut kept, mut least) = (0, (N::from(0), N::from(0)));
        let (mut current, mut points, mut offset) = (u32::MAX, &self.standard, N::from(0));
        for i in 0..self.candidates.len() {
            let Candidate { polytope, point, rate } = &self.candidates[i];
            if *polytope != current {
                current = *polytope;
                points = if current as usize >= cell.entered {
                    &self.standard
                } else {
                    &self.points[current as usize]
                };
                offset = points.value(&self.form, cell.bases[current as usize]).negated();
                offset.add_product(
                    &cell.volume,
                    &i64::from(base_of == Some(current as usize)).into(),
                );
            }
            let mut entry = points.value(&self.form, *point);
            entry.add_product(&offset, &N::from(1));
            match if i == 0 {
                Ordering::Less
            } else {
                N::compare_ratios(&entry, rate, &least.0, &least.1)
            } {
                Ordering::Less => (kept, least) = (0, (entry, rate.clone())),
                Ordering::Equal => {}
                Ordering::Greater => continue,
            }
            self.candidates.swap(kept, i);
            kept += 1;
        }
        self.candidates.truncate(kept);
    }

    /// Brings `point` into the cell in place of each point that has a positive weight in it.
    fn exchange(
        &mut self,
        cell: &Cell<N>,
        polytope: usize,
        point: u32,
        stack: &mut Vec<Cell<N>>,
    ) -> Option<()> {
        let (n, edges, zero) =
            (self.configurations.n, self.configurations.edges[polytope].clone(), N::from(0));
        let points = if polytope >= cell.entered { &self.standard } else { &self.points[polytope] };
        let coordinate = |row: &[N]| {
            let mut value = points.value(row, point);
            value.add_product(&points.value(row, cell.bases[polytope]), &N::from(-1));
            value
        };
        let mut base_weight = cell.volume.clone();
        cell.inverse
            .chunks_exact(n)
            .skip(edges.start)
            .take(edges.len())
            .for_each(|row| base_weight.add_product(&coordinate(row), &N::from(-1)));
        // The cells that lack a point of negative weight meet the same wall. One of them goes on.
        let yields = |edge: usize| {
            cell.tips[edge] < point && coordinate(&cell.inverse[edge * n..][..n]) < zero
        };
        if base_weight < zero && cell.bases[polytope] < point || edges.clone().any(yields) {
            return Some(());
        }
        self.coordinates.clear();
        self.coordinates.extend(cell.inverse.chunks_exact(n).map(coordinate));
        for edge in edges.clone() {
            if self.coordinates[edge] > zero {
                let next = self.copy(cell);
                stack.push(self.pivot(next, edge, point)?);
            }
        }
        if base_weight > zero {
            // The first tip becomes the base, and the old base the tip to be replaced.
            let mut next = self.copy(cell);
            self.combine_rows(cell, edges.clone(), -1);
            let limit = self.configurations.limit;
            let one = N::from(1);
            for (entry, sum) in next.inverse[edges.start * n..].iter_mut().zip(&self.form) {
                *entry = N::minor(&one, sum, &zero, &zero, &one.divisor(), limit)?;
            }
            next.bases[polytope] = cell.tips[edges.start];
            self.coordinates[edges.start] = base_weight;
            stack.push(self.pivot(next, edges.start, point)?);
        }
        Some(())
    }

    fn pivot(&self, mut cell: Cell<N>, edge: usize, point: u32) -> Option<Cell<N>> {
        let (n, limit, zero) = (self.configurations.n, self.configurations.limit, N::from(0));
        let (weight, divisor) = (&self.coordinates[edge], cell.volume.divisor());
        let (before, rest) = cell.inverse.split_at_mut(edge * n);
        let (pivot, after) = rest.split_at_mut(n);
        let coordinates = self.coordinates[..edge].iter().chain(&self.coordinates[edge + 1..]);
        for (row, coordinate) in
            before.chunks_exact_mut(n).chain(after.chunks_exact_mut(n)).zip(coordinates)
        {
            if *coordinate != zero || *weight != cell.volume {
                for (entry, above) in row.iter_mut().zip(&*pivot) {
                    *entry = N::minor(weight, entry, coordinate, above, &divisor, limit)?;
                }
            }
        }
        cell.volume = N::minor(weight, &cell.volume, &zero, &zero, &divisor, limit)?;
        cell.tips[edge] = point;
        Some(cell)
    }
}
