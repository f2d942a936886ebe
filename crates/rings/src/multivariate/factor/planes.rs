//! Any number of variables over a field, from images in planes.
//!
//! The factors on a line in the direction x are grouped by factoring in each coordinate plane
//! through that line. At a general point the groups are the true factors, because an algebraic
//! function that is rational in each variable is rational. The planes also show how the factors of
//! the leading coefficient are shared out (Kaltofen). Then one variable is added at a time: the
//! terms so far are assumed to be all, and their coefficients are interpolated from lifts in planes
//! (Zippel; Monagan and Tuncer).
//!
//! No group can exceed a true factor. So factors that multiply to the polynomial are irreducible.

use super::bivariate::{self, Factor, degree_in_y};
use super::series::{Lifting, Table};
use super::tuning::POINTS_TRIED;
use crate::checkpoint;
use crate::multivariate::dense::{self, Dense, List};
use crate::multivariate::gcd::solve::vandermonde;
use crate::multivariate::product::product;
use crate::multivariate::sparse::{Poly, Sparse, evaluate_terms};

/// Irreducible polynomials with their exponents.
pub(super) type Powers<K> = Vec<(Poly<K>, u64)>;

/// The image of `f` on the line through `point` in the direction `x`.
pub(super) fn on_line<K: Dense>(k: &K, f: &Poly<K>, x: usize, point: &[K::Element]) -> List<K> {
    let mut image = vec![k.zero(); f.support.column(x).max().unwrap_or(0) as usize + 1];
    for (e, value) in
        f.support.column(x).zip(term_values(k, f, &[x], point, f.coefficients.to_vec()))
    {
        image[e as usize] = k.add(&image[e as usize], &value);
    }
    image
}

/// `values` times the monomials of `f` at `point`, with 1 for the variables `kept`.
fn term_values<K: Dense>(
    k: &K,
    f: &Poly<K>,
    kept: &[usize],
    point: &[K::Element],
    mut values: List<K>,
) -> List<K> {
    let mut point = point.to_vec();
    kept.iter().for_each(|&variable| point[variable] = k.one());
    checkpoint(values.len() * point.len());
    evaluate_terms(k, &f.support, dense::low(&point, f.support.variables()), &mut values);
    values
}

/// The images of a polynomial in parallel planes, at points in geometric progression.
struct Progression<K: Dense> {
    cells: Vec<(usize, usize)>,
    shape: (usize, usize),
    values: List<K>,
    ratios: List<K>,
}

impl<K: Dense> Progression<K> {
    fn new(
        k: &K,
        f: &Poly<K>,
        [x, y]: [usize; 2],
        start: &[K::Element],
        ratio: &[K::Element],
    ) -> Self {
        let cells = f.support.column(x).zip(f.support.column(y));
        let cells = Vec::from_iter(cells.map(|(i, j)| (i as usize, j as usize)));
        Self {
            shape: cells.iter().fold((0, 0), |(m, n), &(i, j)| (m.max(i + 1), n.max(j + 1))),
            cells,
            values: term_values(k, f, &[x, y], start, f.coefficients.to_vec()),
            ratios: term_values(k, f, &[x, y], ratio, vec![k.one(); f.len()]),
        }
    }

    /// The next image by powers of x, with y moved so that `origin` becomes 0.
    fn next(&mut self, k: &K, origin: &K::Element) -> Table<K> {
        checkpoint(self.cells.len());
        let mut table = vec![vec![k.zero(); self.shape.1]; self.shape.0];
        for ((value, ratio), &(i, j)) in self.values.iter_mut().zip(&self.ratios).zip(&self.cells) {
            *value = k.mul(value, ratio);
            table[i][j] = k.add(&table[i][j], value);
        }
        let moved = |row| {
            let mut row = dense::trimmed(k, row);
            dense::translate(k, &mut row, origin);
            row
        };
        table.into_iter().map(moved).collect()
    }
}

/// A polynomial that is primitive and separable in its first variable, and a point to lift from.
pub(super) struct Problem<'a, K: Dense> {
    pub(super) k: &'a K,
    pub(super) f: &'a Poly<K>,
    /// The variables that occur, of which there are at least two.
    pub(super) variables: &'a [usize],
    pub(super) point: &'a [K::Element],
}

impl<K: Dense> Problem<'_, K> {
    /// The irreducible factors, up to constants, or `None` if the choices were unlucky.
    ///
    /// `line` are the monic factors at the point. They need not be irreducible, and are then not
    /// split. `leading` factors the leading coefficient.
    pub(super) fn factors(
        &self,
        mut line: Vec<List<K>>,
        leading: &mut dyn FnMut() -> Option<Powers<K>>,
        draw: &mut dyn FnMut() -> K::Element,
    ) -> Option<Vec<Poly<K>>> {
        let (k, others) = (self.k, &self.variables[1..]);
        let mut planes: Vec<Vec<Factor<K>>> = Vec::new();
        while planes.len() < others.len() && line.len() > 1 {
            let plane = bivariate::factors(k, &self.in_plane(self.f, others[planes.len()]), &line)?;
            if plane.len() < line.len() {
                let members = |g: &Factor<K>| Vec::from_iter(g.class.iter().map(|&i| &line[i][..]));
                line = plane.iter().map(|g| dense::product(k, &members(g))).collect();
                if !planes.is_empty() {
                    planes.clear();
                    continue;
                }
            }
            planes.push(plane);
        }
        if line.len() == 1 {
            return Some(vec![self.f.clone()]);
        }
        let mut factors =
            Vec::from_iter(planes[0].iter().map(|g| self.sparse(&g.table, others[0])));
        if others.len() == 1 {
            return Some(factors);
        }
        let leading = self.share_out(&leading()?, &planes)?;
        for (stage, plane) in planes.iter().enumerate().skip(1) {
            let degrees = Vec::from_iter(plane.iter().map(|g| degree_in_y(&g.table)));
            let mut tries = 0..POINTS_TRIED;
            factors = tries
                .find_map(|_| self.add_variable(stage + 1, &factors, &leading, &degrees, draw))?;
        }
        let whole = factors[1..].iter().fold(factors[0].clone(), |f, g| product(k, &f, g));
        let unit = k.divide(&self.f.coefficients[0], whole.coefficients.first()?)?;
        (whole.scale(k, &unit) == *self.f).then_some(factors)
    }

    fn in_plane(&self, f: &Poly<K>, y: usize) -> Table<K> {
        let (k, ones) = (self.k, vec![self.k.one(); self.point.len()]);
        Progression::new(k, f, [self.variables[0], y], self.point, &ones).next(k, &self.point[y])
    }

    /// The inverse of [`in_plane`](Self::in_plane) for a polynomial in those two variables.
    fn sparse(&self, table: &[List<K>], y: usize) -> Poly<K> {
        let (mut exponents, mut values) = (Vec::new(), Vec::new());
        let mut monomial = vec![0; self.point.len()];
        for (i, mut row) in table.iter().cloned().enumerate() {
            dense::translate(self.k, &mut row, &self.k.neg(&self.point[y]));
            for (j, c) in row.into_iter().enumerate() {
                (monomial[self.variables[0]], monomial[y]) = (i as u64, j as u64);
                exponents.extend_from_slice(&monomial);
                values.push(c);
            }
        }
        Sparse::with_terms(self.k, &exponents, &values)
    }

    /// The leading coefficient of each factor, up to a constant.
    fn share_out(&self, leading: &Powers<K>, planes: &[Vec<Factor<K>>]) -> Option<Vec<Poly<K>>> {
        let k = self.k;
        let mut shares = vec![Sparse::constant(k, k.one()); planes[0].len()];
        let images_in =
            |&y| Vec::from_iter(leading.iter().map(|(g, _)| self.in_plane(g, y).remove(0)));
        let images = Vec::from_iter(self.variables[1..].iter().map(images_in));
        for (index, (g, exponent)) in leading.iter().enumerate() {
            let stands_out = |images: &Table<K>| {
                let is_coprime =
                    |other: usize| dense::gcd(k, &images[index], &images[other]).len() == 1;
                images[index].len() > 1 && (0..images.len()).filter(|&i| i != index).all(is_coprime)
            };
            let plane = images.iter().position(stands_out)?;
            let mut total = 0;
            for (share, factor) in shares.iter_mut().zip(&planes[plane]) {
                let mut rest = factor.table.last()?.clone();
                while let (quotient, remainder) = dense::div_rem(k, &rest, &images[plane][index])
                    && remainder.is_empty()
                {
                    (rest, *share) = (quotient, product(k, share, g));
                    total += 1;
                }
            }
            if total != *exponent {
                return None;
            }
        }
        Some(shares)
    }

    /// The factors in the variables up to the position `stage`, from those in the ones before it.
    fn add_variable(
        &self,
        stage: usize,
        factors: &[Poly<K>],
        leading: &[Poly<K>],
        degrees: &[usize],
        draw: &mut dyn FnMut() -> K::Element,
    ) -> Option<Vec<Poly<K>>> {
        let (k, count, x, y) = (self.k, self.point.len(), self.variables[0], self.variables[stage]);
        let (mut start, mut ratio) = (self.point.to_vec(), vec![k.one(); count]);
        for &variable in &self.variables[1..stage] {
            (start[variable], ratio[variable]) = (k.one(), draw());
        }
        let progression = |f| Progression::new(k, f, [x, y], &start, &ratio);
        let mut whole = progression(self.f);
        let mut known = Vec::from_iter(factors.iter().map(progression));
        let mut leading = Vec::from_iter(leading.iter().map(progression));
        // For each factor and each power of x, the positions of its terms.
        let blocks = Vec::from_iter(known.iter().map(|g| {
            let mut blocks = vec![Vec::new(); g.shape.0];
            g.cells.iter().enumerate().for_each(|(term, &(i, _))| blocks[i].push(term));
            blocks
        }));

        let origin = &self.point[y];
        let mut samples: Vec<Vec<Table<K>>> = vec![Vec::new(); factors.len()];
        for _ in 0..blocks.iter().flatten().map(Vec::len).max()? {
            let mut line = Vec::new();
            for g in &mut known {
                let table = g.next(k, origin);
                table.last()?.first()?;
                let constant = |mut row: List<K>| row.pop().unwrap_or_else(|| k.zero());
                line.push(dense::monic(k, &Vec::from_iter(table.into_iter().map(constant))));
            }
            let mut lifting = Lifting::new(k, &whole.next(k, origin), &line)?;
            lifting.lift(degrees.iter().max()? + 1);
            for (i, degree) in degrees.iter().enumerate() {
                let leading = leading[i].next(k, origin).remove(0);
                let restore = |c: &List<K>| {
                    let mut c = dense::mul_low(k, c, &leading, degree + 1);
                    dense::translate(k, &mut c, &k.neg(origin));
                    c
                };
                samples[i].push(lifting.product(&[i], degree + 1).iter().map(restore).collect());
            }
        }

        let mut lifted = Vec::new();
        for (i, g) in factors.iter().enumerate() {
            let (old, mut exponents, mut values) = (g.exponents(count), Vec::new(), Vec::new());
            for (row, block) in blocks[i].iter().enumerate().filter(|(_, block)| !block.is_empty())
            {
                let roots = Vec::from_iter(block.iter().map(|&term| known[i].ratios[term].clone()));
                for power in 0..=degrees[i] {
                    let entry = |table: &Table<K>| {
                        table[row].get(power).cloned().unwrap_or_else(|| k.zero())
                    };
                    let sums = Vec::from_iter(samples[i][..block.len()].iter().map(entry));
                    if sums.iter().all(|c| k.is_zero(c)) {
                        continue;
                    }
                    for (&term, c) in block.iter().zip(vandermonde(k, &roots, &sums)?) {
                        exponents.extend_from_slice(&old[term * count..][..count]);
                        exponents[values.len() * count + y] = power as u64;
                        values.push(c);
                    }
                }
            }
            lifted.push(Some(Sparse::with_terms(k, &exponents, &values)).filter(|g| !g.is_zero())?);
        }
        Some(lifted)
    }
}
