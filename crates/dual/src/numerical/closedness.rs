//! One step of the closedness condition, with ranks from singular values.

use faer::{Mat, MatRef};
use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder};

use super::{Complex, NumericalPolynomial};
use crate::layer::times;
use crate::{DualError, Result, Terms};

/// A singular value within this factor of the tolerance decides nothing.
const MARGIN: f64 = 10.0;
const MOST_ENTRIES: usize = 20_000_000;

/// The decisions between zero and nonzero, and the closest of them.
pub(super) struct Ranks {
    pub(super) tolerance: f64,
    pub(super) gap: f64,
}

impl Ranks {
    /// How many of `values` are not zero.
    pub(super) fn count(&mut self, values: &[f64], place: impl Fn() -> String) -> Result<usize> {
        if let Some(value) =
            values.iter().find(|&&value| (1.0 / MARGIN..MARGIN).contains(&(value / self.tolerance)))
        {
            return Err(DualError::UnclearRank {
                place: place(),
                exponent: value.log10().round() as i32,
            });
        }
        let (kept, dropped): (Vec<_>, Vec<_>) =
            values.iter().partition(|&&value| value > self.tolerance);
        self.gap = self.gap.min(
            kept.iter().copied().fold(1.0, f64::min)
                / dropped.into_iter().fold(f64::EPSILON, f64::max),
        );
        Ok(kept.len())
    }
}

/// Orthonormal functionals, as columns, on all monomials of their degree or up to their order.
pub(super) struct Space {
    pub(super) monomials: Vec<Monomial>,
    pub(super) basis: Mat<Complex>,
}

fn zeros(rows: usize, columns: usize) -> Result<Mat<Complex>> {
    (rows.saturating_mul(columns.max(8)) <= MOST_ENTRIES)
        .then(|| Mat::zeros(rows, columns))
        .ok_or(DualError::too_large("the numerical matrix"))
}

impl Space {
    /// Evaluation at the point, or nothing.
    pub(super) fn root(variables: usize, dimension: usize) -> Self {
        Self { monomials: vec![Monomial::one(variables)], basis: Mat::identity(1, dimension) }
    }

    /// The functionals whose derivatives lie in `lower` and that vanish on `generators`. Those that
    /// are `known` come first, as they are.
    pub(super) fn above(
        lower: &[Option<&Self>],
        generators: &[&NumericalPolynomial],
        known: Option<&Self>,
        ranks: &mut Ranks,
        place: impl Fn() -> String,
    ) -> Result<Self> {
        // The unknowns are the coordinates of the derivatives. Each gives a value to a product x_k m.
        let (mut monomials, mut offset) =
            (known.map_or_else(Vec::new, |known| known.monomials.clone()), 0);
        let mut index: HashMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        let (mut firsts, mut repeats) = (HashMap::new(), Vec::new());
        for (k, space) in lower.iter().enumerate().filter_map(|(k, space)| Some((k, (*space)?))) {
            for (i, monomial) in space.monomials.iter().enumerate() {
                let position = *index
                    .entry(times(monomial, k))
                    .or_insert_with_key(|m| (monomials.len(), monomials.push(m.clone())).0);
                let source = (offset, space.basis.row(i));
                match firsts.get(&position) {
                    Some(_) => repeats.push((position, source)),
                    None => _ = firsts.insert(position, source),
                }
            }
            offset += space.basis.ncols();
        }
        let (unknowns, old) = (offset, known.map_or(0, |known| known.basis.ncols()));
        let mut values = zeros(monomials.len(), unknowns)?;
        for (&position, (offset, row)) in &firsts {
            row.iter().enumerate().for_each(|(j, c)| values[(position, offset + j)] = *c);
        }
        let mut system = zeros((repeats.len() + generators.len() + old).max(unknowns), unknowns)?;
        for (i, (position, (offset, row))) in repeats.iter().enumerate() {
            system.row_mut(i).copy_from(values.row(*position));
            row.iter().enumerate().for_each(|(j, c)| system[(i, offset + j)] -= c);
        }
        for (i, f) in generators.iter().enumerate() {
            for (position, c) in
                f.terms().filter_map(|(monomial, c)| Some((*index.get(monomial)?, c)))
            {
                (0..unknowns)
                    .for_each(|j| system[(repeats.len() + i, j)] += c * values[(position, j)]);
            }
        }
        if let Some(known) = known {
            let overlap =
                known.basis.adjoint().to_owned() * values.subrows(0, known.monomials.len());
            system.subrows_mut(repeats.len() + generators.len(), old).copy_from(overlap.as_ref());
        }

        let new = &values * kernel(system.as_ref(), ranks, place)?;
        let mut basis = zeros(monomials.len(), old + new.ncols())?;
        if let Some(known) = known {
            basis.submatrix_mut(0, 0, known.monomials.len(), old).copy_from(known.basis.as_ref());
        }
        if new.ncols() > 0 {
            basis
                .subcols_mut(old, new.ncols())
                .copy_from(new.thin_svd().or(Err(DualError::NoConvergence))?.U());
        }
        Ok(Self { monomials, basis })
    }

    /// The basis that is paired with a primal basis, where `counts` tells how many functionals have
    /// each order; a single count stands for one degree. Among large pivots the least monomial is
    /// taken, which gives the exact method's basis unless that is ill conditioned.
    pub(super) fn paired(
        &self,
        counts: &[usize],
        tolerance: f64,
    ) -> (Vec<Monomial>, Vec<Terms<Complex>>) {
        let (mut basis, order) = (self.basis.clone(), MonomialOrder::grevlex());
        let mut rows = Vec::from_iter(0..self.monomials.len());
        rows.sort_by(|&a, &b| order.compare(&self.monomials[a], &self.monomials[b]));
        let (mut primal, mut end) = (Vec::new(), 0);
        for (degree, count) in counts.iter().enumerate() {
            let (start, eligible) = (
                end,
                Vec::from_iter(rows.iter().filter(|&&i| {
                    counts.len() == 1 || self.monomials[i].degree() == degree as u64
                })),
            );
            end += count;
            for column in start..end {
                let entries = || eligible.iter().flat_map(|&&i| (column..end).map(move |j| (i, j)));
                let largest = entries().map(|entry| basis[entry].norm()).fold(0.0, f64::max);
                let Some((i, _)) = entries().find(|&entry| basis[entry].norm() >= largest / 100.0)
                else {
                    continue;
                };
                let best = (column..end)
                    .max_by(|&a, &b| basis[(i, a)].norm().total_cmp(&basis[(i, b)].norm()))
                    .unwrap_or(column);
                faer::perm::swap_cols_idx(basis.as_mut(), column, best);
                let pivot =
                    Vec::from_iter(basis.col(column).iter().map(|c| c / basis[(i, column)]));
                // Functionals of lower order have no such term.
                for j in start..basis.ncols() {
                    let factor = basis[(i, j)];
                    for (entry, c) in basis.col_mut(j).iter_mut().zip(&pivot) {
                        *entry = if j == column { *c } else { *entry - factor * c };
                    }
                }
                basis[(i, column)] = Complex::ONE;
                primal.push((self.monomials[i].clone(), column));
            }
            primal[start..].sort_by(|(a, _), (b, _)| order.compare(b, a));
        }
        let clean = |x: f64| if x.abs() > tolerance { x } else { 0.0 };
        let terms = |j: usize| {
            self.monomials
                .iter()
                .cloned()
                .zip(basis.col(j).iter().map(|c| Complex::new(clean(c.re), clean(c.im))))
                .collect()
        };
        primal.into_iter().map(|(monomial, j)| (monomial, terms(j))).unzip()
    }
}

/// An orthonormal basis of the kernel of a matrix that has no fewer rows than columns.
fn kernel(
    matrix: MatRef<'_, Complex>,
    ranks: &mut Ranks,
    place: impl Fn() -> String,
) -> Result<Mat<Complex>> {
    if matrix.ncols() == 0 {
        return Ok(Mat::zeros(0, 0));
    }
    let svd = matrix.thin_svd().or(Err(DualError::NoConvergence))?;
    let rank = ranks
        .count(&Vec::from_iter(svd.S().column_vector().iter().map(|value| value.re)), place)?;
    Ok(svd.V().subcols(rank, matrix.ncols() - rank).to_owned())
}
