//! One step of the closedness condition, with ranks from singular values.

use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder};
use multirees_rings::Control;

use super::Complex;
use super::balance::Scales;
use super::matrix::{Matrix, add_multiple, dot};
use super::orthogonal::{Qr, kernel, row_space};
use super::polynomial::NumericalPolynomial;
use crate::layer::times;
use crate::row::Budget;
use crate::{Result, Terms};

/// Orthonormal functionals, as columns, on all monomials of their degree or up to their order.
pub(super) struct Space {
    pub(super) monomials: Vec<Monomial>,
    pub(super) basis: Matrix,
}

impl Space {
    /// Evaluation at the point, or nothing.
    pub(super) fn root(variables: usize, dimension: usize) -> Self {
        let basis = Matrix::from_columns(1, vec![vec![Complex::ONE]; dimension]);
        Self { monomials: vec![Monomial::one(variables)], basis }
    }

    /// The functionals whose derivatives lie in `lower` and that vanish on `generators`. Those that
    /// are `known` come first, as they are. `rank` decides from the singular values.
    pub(super) fn above(
        lower: &[Option<&Self>],
        generators: &[&NumericalPolynomial],
        known: Option<&Self>,
        control: &Control,
        rank: impl FnOnce(&[f64]) -> Result<usize>,
    ) -> Result<Self> {
        // The unknowns are the coordinates of the derivatives. Each gives a value to a product x_k m.
        let (mut monomials, mut offset) =
            (known.map_or_else(Vec::new, |known| known.monomials.clone()), 0);
        let mut index: HashMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        let (mut firsts, mut repeats) = (HashMap::new(), Vec::new());
        let mut budget = Budget::default();
        for (k, space) in lower.iter().enumerate().filter_map(|(k, space)| Some((k, (*space)?))) {
            for (i, monomial) in space.monomials.iter().enumerate() {
                control.check()?;
                budget.spend(128 + 2 * size_of_val(&**monomial))?;
                let position = *index
                    .entry(times(monomial, k))
                    .or_insert_with_key(|m| (monomials.len(), monomials.push(m.clone())).0);
                let source = (offset, &space.basis, i);
                match firsts.get(&position) {
                    Some(_) => repeats.push((position, source)),
                    None => _ = firsts.insert(position, source),
                }
            }
            offset += space.basis.width();
        }
        let (unknowns, old) = (offset, known.map_or(0, |known| known.basis.width()));
        let mut values = Matrix::zeros(monomials.len(), unknowns)?;
        for (&position, &(offset, basis, row)) in &firsts {
            control.check()?;
            basis.row(row).enumerate().for_each(|(j, c)| values[(position, offset + j)] = c);
        }
        let mut system = Matrix::zeros(repeats.len() + generators.len() + old, unknowns)?;
        for (i, &(position, (offset, basis, row))) in repeats.iter().enumerate() {
            control.check()?;
            values.row(position).enumerate().for_each(|(j, c)| system[(i, j)] = c);
            basis.row(row).enumerate().for_each(|(j, c)| system[(i, offset + j)] -= c);
        }
        for (i, f) in generators.iter().enumerate() {
            for (position, c) in
                f.terms().filter_map(|(monomial, c)| Some((*index.get(monomial)?, c)))
            {
                control.check()?;
                (0..unknowns)
                    .for_each(|j| system[(repeats.len() + i, j)] += c * values[(position, j)]);
            }
        }
        if let Some(known) = known {
            for i in 0..old {
                control.check()?;
                for j in 0..unknowns {
                    system[(repeats.len() + generators.len() + i, j)] =
                        dot(known.basis.column(i), values.column(j));
                }
            }
        }

        let new = values.times(&kernel(system, control, rank)?, control)?;
        let found = new.width();
        let mut basis = Matrix::zeros(monomials.len(), old + found)?;
        if let Some(known) = known {
            for j in 0..old {
                basis.column_mut(j)[..known.monomials.len()].copy_from_slice(known.basis.column(j));
            }
        }
        let new = Qr::new(new, control)?.q(0..found, control)?;
        (0..found).for_each(|j| basis.column_mut(old + j).copy_from_slice(new.column(j)));
        Ok(Self { monomials, basis })
    }

    /// The sum of the images of spaces under Φ<sub>g</sub>, on all `monomials` of its degree. `rank`
    /// decides from one singular value for each of them.
    pub(super) fn images(
        monomials: &[Monomial],
        parts: &[(&Self, &NumericalPolynomial)],
        control: &Control,
        rank: impl FnOnce(&[f64]) -> Result<usize>,
    ) -> Result<Self> {
        // The rows are the conjugates of the images.
        let height = parts.iter().map(|(space, _)| space.basis.width()).sum();
        let (mut adjoint, mut offset) = (Matrix::zeros(height, monomials.len())?, 0);
        for (space, g) in parts {
            let index: HashMap<_, _> = space.monomials.iter().zip(0..).collect();
            for (j, monomial) in monomials.iter().enumerate() {
                for (factor, c) in g.terms() {
                    control.check()?;
                    let values = space.basis.row(index[&monomial.checked_mul(factor)?]);
                    for (entry, value) in adjoint.column_mut(j)[offset..].iter_mut().zip(values) {
                        *entry += (c * value).conj();
                    }
                }
            }
            offset += space.basis.width();
        }
        let (rows, rank) = row_space(adjoint, control, rank)?;
        Ok(Self { monomials: monomials.to_vec(), basis: rows.q(0..rank, control)? })
    }

    /// The basis that is paired with a primal basis, where `counts` tells how many functionals have
    /// each order; a single count stands for one degree. Among large pivots the least monomial is
    /// taken, which gives the exact method's basis unless that is ill conditioned. With `units`, the
    /// monomial with the largest unit is taken instead.
    pub(super) fn paired(
        &self,
        counts: &[usize],
        negligible: f64,
        units: Option<&Scales>,
        control: &Control,
    ) -> Result<(Vec<Monomial>, Vec<Terms<Complex>>)> {
        let (mut basis, order) = (self.basis.clone(), MonomialOrder::grevlex());
        let mut rows = Vec::from_iter(0..self.monomials.len());
        rows.sort_by(|&a, &b| order.compare(&self.monomials[a], &self.monomials[b]));
        if let Some(units) = units {
            let size = |&i: &usize| units.of(&self.monomials[i]);
            rows.sort_by(|a, b| size(b).total_cmp(&size(a)));
        }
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
                control.check()?;
                let entries = || eligible.iter().flat_map(|&&i| (column..end).map(move |j| (i, j)));
                let largest = entries().map(|entry| basis[entry].norm()).fold(0.0, f64::max);
                let Some((i, _)) = entries().find(|&entry| basis[entry].norm() >= largest / 100.0)
                else {
                    continue;
                };
                let best = (column..end)
                    .max_by(|&a, &b| basis[(i, a)].norm().total_cmp(&basis[(i, b)].norm()))
                    .unwrap_or(column);
                basis.swap_columns(column, best);
                let pivot =
                    Vec::from_iter(basis.column(column).iter().map(|c| c / basis[(i, column)]));
                // Functionals of lower order have no such term.
                for j in start..basis.width() {
                    control.check()?;
                    let factor = basis[(i, j)];
                    add_multiple(basis.column_mut(j), -factor, &pivot);
                }
                basis.column_mut(column).copy_from_slice(&pivot);
                basis[(i, column)] = Complex::ONE;
                primal.push((self.monomials[i].clone(), column));
            }
            primal[start..].sort_by(|(a, _), (b, _)| order.compare(b, a));
        }
        let clean = |x: f64| if x.abs() > negligible { x } else { 0.0 };
        let mut functionals = Vec::new();
        for (_, j) in &primal {
            control.check()?;
            let values = basis.column(*j).iter().map(|c| Complex::new(clean(c.re), clean(c.im)));
            let terms = self.monomials.iter().zip(values).filter(|(_, c)| *c != Complex::ZERO);
            functionals.push(terms.map(|(monomial, c)| (monomial.clone(), c)).collect());
        }
        Ok((primal.into_iter().map(|(monomial, _)| monomial).collect(), functionals))
    }
}
