//! Newton interpolation on a grid that is cut off by a total degree.
//!
//! The exponents e with eᵢ ≤ dᵢ and |e| ≤ D name both the monomials and the points, whose i-th
//! coordinate is the eᵢ-th node of that axis. As the set is closed downwards, divided differences
//! can be taken along one axis after another.

use hashbrown::HashMap;
use multirees_rings::checkpoint;

use super::points::{FiniteField, invert_all};

/// The exponents, in lexicographic order.
pub(super) struct Grid {
    pub(super) exponents: Vec<Vec<u32>>,
    /// For each axis, the positions on each line that is parallel to it, from the origin on.
    pub(super) lines: Vec<Vec<Vec<usize>>>,
}

impl Grid {
    /// `None` if it has more than `most` points.
    pub(super) fn new(degrees: &[usize], total: usize, most: usize) -> Option<Self> {
        // How many points have each total degree.
        let mut counts = vec![0usize; total + 1];
        counts[0] = 1;
        for &degree in degrees {
            for sum in (0..=total).rev() {
                let earlier = counts[sum.saturating_sub(degree)..=sum].iter();
                counts[sum] = earlier.fold(0, |a, &b| b.saturating_add(a));
            }
        }
        if counts.into_iter().fold(0, usize::saturating_add) > most {
            return None;
        }
        let mut exponents = vec![Vec::<u32>::new()];
        for &degree in degrees {
            let extend = |e: Vec<u32>| {
                checkpoint(degree * (1 + e.len()));
                let room = degree.min(total - e.iter().sum::<u32>() as usize);
                (0..=room as u32).map(move |last| [&e[..], &[last]].concat())
            };
            exponents = exponents.into_iter().flat_map(extend).collect();
        }
        let along = |axis: usize| {
            let (mut lines, mut positions) = (Vec::<Vec<usize>>::new(), HashMap::new());
            for (point, e) in exponents.iter().enumerate() {
                checkpoint(16 + e.len());
                let line = *positions.entry((&e[..axis], &e[axis + 1..])).or_insert(lines.len());
                lines.resize(lines.len().max(line + 1), Vec::new());
                lines[line].push(point);
            }
            lines
        };
        Some(Self { lines: (0..degrees.len()).map(along).collect(), exponents })
    }

    /// Replaces the values of a polynomial at the points by its coefficients.
    pub(super) fn interpolate<F: FiniteField>(
        &self,
        field: &F,
        axes: &[Newton<F>],
        values: &mut [F::Element],
    ) {
        let mut line_values = Vec::new();
        for is_second_pass in [false, true] {
            for (lines, newton) in self.lines.iter().zip(axes) {
                for line in lines.iter().filter(|line| line.len() > 1) {
                    line_values.clear();
                    line_values.extend(line.iter().map(|&point| values[point]));
                    for (k, &point) in line.iter().enumerate() {
                        values[point] = if is_second_pass {
                            field.dot(&newton.expansions[k][..line.len() - k], &line_values[k..])
                        } else {
                            field.dot(&newton.differences[k], &line_values[..=k])
                        };
                    }
                }
            }
        }
    }
}

/// The triangular matrices of Newton's interpolation at the nodes of one axis.
pub(super) struct Newton<F: FiniteField> {
    /// The k-th divided difference, as a combination of the first k + 1 values.
    differences: Vec<Vec<F::Element>>,
    /// The coefficients of tᵏ in the Newton polynomials of degrees k, k + 1, ...
    expansions: Vec<Vec<F::Element>>,
}

impl<F: FiniteField> Newton<F> {
    /// `None` if two nodes are equal.
    pub(super) fn new(field: &F, nodes: &[F::Element]) -> Option<Self> {
        let (mut differences, mut expansions) = (Vec::new(), vec![Vec::new(); nodes.len()]);
        let (mut products, mut polynomial) = (Vec::new(), vec![field.one()]);
        for (k, a) in nodes.iter().enumerate() {
            checkpoint(8 * k);
            let mut own = field.one();
            for (product, b) in products.iter_mut().zip(nodes) {
                *product = field.mul(product, &field.sub(b, a));
                own = field.mul(&own, &field.sub(a, b));
            }
            products.push(own);
            let mut row = products.clone();
            invert_all(field, &mut row)?;
            differences.push(row);
            expansions.iter_mut().zip(&polynomial).for_each(|(expansion, &c)| expansion.push(c));
            polynomial.insert(0, field.zero());
            for j in 0..=k {
                polynomial[j] = field.sub(&polynomial[j], &field.mul(a, &polynomial[j + 1]));
            }
        }
        Some(Self { differences, expansions })
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::{PrimeField, Random, Ring};

    use super::*;

    #[test]
    fn coefficients_come_back_from_their_values() {
        let (field, random) = (PrimeField::new(1_000_003).unwrap(), &mut Random::new(0));
        let (degrees, total) = ([3, 0, 5, 2], 6);
        let grid = Grid::new(&degrees, total, 1000).unwrap();
        assert!(Grid::new(&degrees, total, grid.exponents.len() - 1).is_none());
        let mut draws = |count| Vec::from_iter((0..count).map(|_| field.draw(random)));
        let (nodes, coefficients) = (degrees.map(|d| draws(d + 1)), draws(grid.exponents.len()));
        let value = |point: &Vec<u32>| {
            let monomial = |e: &Vec<u32>| {
                let powers = (0..4).map(|i| field.pow(&nodes[i][point[i] as usize], e[i].into()));
                powers.fold(field.one(), |a, b| field.mul(&a, &b))
            };
            field.dot(&coefficients, &Vec::from_iter(grid.exponents.iter().map(monomial)))
        };
        let mut values = Vec::from_iter(grid.exponents.iter().map(value));
        let axes = nodes.each_ref().map(|nodes| Newton::new(&field, nodes).unwrap());
        grid.interpolate(&field, &axes, &mut values);
        assert_eq!(values, coefficients);
    }
}
