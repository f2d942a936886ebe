//! The two linear problems of interpolation: Newton's for dense polynomials in one variable, and
//! Zippel's transposed Vandermonde systems for known monomials.

use super::euclid::scale;
use crate::checkpoint;
use crate::multivariate::coefficients::Coefficients;

/// Many univariate polynomials, interpolated at the same points.
pub(in crate::multivariate) struct Newton<C> {
    /// For each power of the variable, its coefficient in each polynomial.
    pub(in crate::multivariate) rows: Vec<Vec<C>>,
    /// The monic polynomial with the points so far as roots.
    vanishing: Vec<C>,
}

impl<C: Clone> Newton<C> {
    pub(in crate::multivariate) fn new<K: Coefficients<Element = C>>(k: &K) -> Self {
        Self { rows: Vec::new(), vanishing: vec![k.one()] }
    }

    /// Takes `values` at `point`, and tells whether they were new. `None` for a repeated point.
    pub(in crate::multivariate) fn add<K: Coefficients<Element = C>>(
        &mut self,
        k: &K,
        point: &C,
        mut values: Vec<C>,
    ) -> Option<bool> {
        let weight = k.inverse(&evaluate(k, &self.vanishing, point))?;
        let mut power = k.neg(&k.one());
        for row in &self.rows {
            checkpoint(row.len());
            values.iter_mut().zip(row).for_each(|(error, c)| k.add_product(error, c, &power));
            power = k.mul(&power, point);
        }
        if values.iter().all(|error| k.is_zero(error)) {
            return Some(false);
        }
        scale(k, &mut values, &weight);
        for (row, factor) in self.rows.iter_mut().zip(&self.vanishing) {
            row.iter_mut().zip(&values).for_each(|(c, error)| k.add_product(c, error, factor));
        }
        self.rows.push(values);
        add_root(k, &mut self.vanishing, point);
        Some(true)
    }

    /// Counts a point whose values were not new.
    pub(in crate::multivariate) fn pass<K: Coefficients<Element = C>>(&mut self, k: &K, point: &C) {
        self.rows.push(vec![k.zero(); self.rows.first().map_or(0, Vec::len)]);
        add_root(k, &mut self.vanishing, point);
    }
}

pub(in crate::multivariate) fn evaluate<K: Coefficients>(
    k: &K,
    f: &[K::Element],
    point: &K::Element,
) -> K::Element {
    f.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, point), c))
}

/// Multiplies `f` by `x - root`.
fn add_root<K: Coefficients>(k: &K, f: &mut Vec<K::Element>, root: &K::Element) {
    checkpoint(f.len());
    let factor = k.neg(root);
    f.insert(0, k.zero());
    for i in 1..f.len() {
        let (low, high) = f.split_at_mut(i);
        k.add_product(&mut low[i - 1], &high[0], &factor);
    }
}

/// The cᵢ with Σ cᵢ `roots[i]`^(j+1) = `sums[j]`. `None` unless the roots are distinct units.
pub(in crate::multivariate) fn vandermonde<K: Coefficients>(
    k: &K,
    roots: &[K::Element],
    sums: &[K::Element],
) -> Option<Vec<K::Element>> {
    let mut master = vec![k.one()];
    roots.iter().for_each(|root| add_root(k, &mut master, root));
    // The quotients of the master polynomial by all `x - root`, one coefficient at a time.
    let mut quotients = vec![k.zero(); roots.len()];
    let mut numerators = vec![k.empty_sum(); roots.len()];
    let mut denominators = vec![k.zero(); roots.len()];
    for j in (0..roots.len()).rev() {
        checkpoint(roots.len());
        for (i, root) in roots.iter().enumerate() {
            quotients[i] = k.add(&k.mul(&quotients[i], root), &master[j + 1]);
            k.accumulate(&mut numerators[i], &quotients[i], &sums[j]);
            denominators[i] = k.mul(&k.add(&denominators[i], &quotients[i]), root);
        }
    }
    // One inverse serves for all denominators.
    let mut solution = Vec::with_capacity(roots.len());
    let mut product = k.one();
    for (numerator, denominator) in numerators.iter_mut().zip(&denominators) {
        solution.push(k.mul(&k.take(numerator), &product));
        product = k.mul(&product, denominator);
    }
    let mut inverse = k.inverse(&product)?;
    for (c, denominator) in solution.iter_mut().zip(&denominators).rev() {
        *c = k.mul(c, &inverse);
        inverse = k.mul(&inverse, denominator);
    }
    Some(solution)
}
