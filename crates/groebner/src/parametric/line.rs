//! The denominator of a rational function of one variable, from its values.
//!
//! Let M have the nodes a₁, ..., a_K as its roots, and let f = N/D with deg N ≤ deg D = d. The sums
//! s_m = Σ f(aₖ) aₖᵐ / M′(aₖ) vanish for a polynomial f of degree below K − 1 − m. So D is the minimal
//! polynomial of the sequence s₀, ..., s_(K−2), which 2d terms determine (Berlekamp and Massey).

use multirees_rings::checkpoint;

use super::points::{FiniteField, invert_all};

/// Distinct nodes, with the weights aₖᵐ / M′(aₖ).
pub(super) struct Line<F: FiniteField> {
    pub(super) nodes: Vec<F::Element>,
    weights: Vec<Vec<F::Element>>,
}

impl<F: FiniteField> Line<F> {
    /// `None` if two nodes are equal.
    pub(super) fn new(field: &F, nodes: Vec<F::Element>) -> Option<Self> {
        let derivative = |(k, a): (usize, &F::Element)| {
            checkpoint(nodes.len());
            let others = nodes[..k].iter().chain(&nodes[k + 1..]);
            others.fold(field.one(), |product, b| field.mul(&product, &field.sub(a, b)))
        };
        let mut row = Vec::from_iter(nodes.iter().enumerate().map(derivative));
        invert_all(field, &mut row)?;
        let mut weights = Vec::new();
        for _ in 1..nodes.len() {
            checkpoint(nodes.len());
            let next = row.iter().zip(&nodes).map(|(w, a)| field.mul(w, a)).collect();
            weights.push(std::mem::replace(&mut row, next));
        }
        Some(Self { nodes, weights })
    }

    /// A multiple of the denominator, leading coefficient first, from the first `terms` sums.
    pub(super) fn denominator(
        &self,
        field: &F,
        values: &[F::Element],
        terms: usize,
    ) -> Vec<F::Element> {
        // Reversed, so that a discrepancy is a dot product.
        let sums = Vec::from_iter(self.weights[..terms].iter().rev().map(|w| field.dot(w, values)));
        let (mut current, mut previous) = (vec![field.one()], vec![field.one()]);
        let (mut shift, mut previous_inverse) = (1, field.one());
        for m in 0..terms {
            let discrepancy = field.dot(&current, &sums[terms - 1 - m..][..current.len()]);
            if field.is_zero(&discrepancy) {
                shift += 1;
                continue;
            }
            let (order, factor) = (current.len() - 1, field.mul(&discrepancy, &previous_inverse));
            let before = (2 * order <= m).then(|| current.clone());
            if before.is_some() {
                current.resize(m + 2 - order, field.zero());
            }
            for (c, b) in current[shift..].iter_mut().zip(&previous) {
                *c = field.sub(c, &field.mul(&factor, b));
            }
            shift += 1;
            if let Some(before) = before {
                (previous, shift) = (before, 1);
                previous_inverse = field.inverse(&discrepancy).expect("it is not zero");
            }
        }
        current
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::{PrimeField, Random, Ring};

    use super::*;

    #[test]
    fn a_planted_denominator_is_found() {
        let (field, random) = (PrimeField::new(1_000_003).unwrap(), &mut Random::new(0));
        for degree in 0..12 {
            let mut draws = |count| Vec::from_iter((0..count).map(|_| field.draw(random)));
            let (numerator, mut denominator) = (draws(1 + degree / 2), draws(degree + 1));
            denominator[0] = field.one();
            if degree % 3 == 2 {
                denominator[degree] = field.zero();
            }
            let line = Line::new(&field, draws(2 * degree + 1)).unwrap();
            let at =
                |f: &[_], a| f.iter().fold(field.zero(), |v, c| field.add(&field.mul(&v, a), c));
            let value = |a| field.divide(&at(&numerator, a), &at(&denominator, a)).unwrap();
            let values = Vec::from_iter(line.nodes.iter().map(value));
            assert_eq!(line.denominator(&field, &values, 2 * degree), denominator);
        }
    }
}
