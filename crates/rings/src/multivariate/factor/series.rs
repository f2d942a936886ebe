//! Hensel's lemma over K\[\[y\]\], one power of y at a time.
//!
//! f = c(y) g₁ ⋯ gᵣ with gᵢ monic in x. The next coefficient of gᵢ is the next error of the product,
//! divided by the other factors modulo gᵢ at y = 0.

use crate::multivariate::dense::{self, Dense, List};

/// A polynomial in two variables as its coefficients in one of them.
pub(super) type Table<K> = Vec<List<K>>;

/// The coefficients in the other variable.
pub(super) fn transpose<K: Dense>(k: &K, f: &[List<K>]) -> Table<K> {
    let entry = |row: &List<K>, j: usize| row.get(j).cloned().unwrap_or_else(|| k.zero());
    let column = |j| dense::trimmed(k, f.iter().map(|row| entry(row, j)).collect());
    (0..f.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect()
}

/// The sum of the products `f[i] * g[power - i]` whose factors both exist.
fn diagonal<K: Dense>(k: &K, f: &[List<K>], g: &[List<K>], power: usize) -> Vec<K::Sum> {
    let mut sums = vec![k.empty_sum(); f[0].len() + g[0].len() - 1];
    for i in (power + 1).saturating_sub(g.len())..f.len().min(power + 1) {
        dense::accumulate(k, &mut sums, &f[i], &g[power - i]);
    }
    sums
}

pub(super) struct Lifting<'a, K: Dense> {
    k: &'a K,
    /// All tables here are by powers of y.
    f: Table<K>,
    factors: Vec<Table<K>>,
    /// For each factor, the product of c and the factors before it.
    prefixes: Vec<Table<K>>,
    inverses: Vec<List<K>>,
}

impl<'a, K: Dense> Lifting<'a, K> {
    /// `f` is by powers of x, and `factors` are its monic factors at y = 0. `None` if the degree
    /// drops there, or they are not coprime.
    pub(super) fn new(k: &'a K, f: &[List<K>], factors: &[List<K>]) -> Option<Self> {
        let mut prefix = vec![f.last()?.first().filter(|c| !k.is_zero(c))?.clone()];
        let f = transpose(k, f);
        let (mut prefixes, mut inverses) = (Vec::new(), Vec::new());
        for g in factors {
            inverses.push(dense::inverse_modulo(k, &dense::div_rem(k, &f[0], g).0, g)?);
            let next = dense::mul(k, &prefix, g);
            prefixes.push(vec![std::mem::replace(&mut prefix, next)]);
        }
        let factors = factors.iter().map(|g| vec![g.clone()]).collect();
        (prefix == f[0]).then_some(Self { k, f, factors, prefixes, inverses })
    }

    /// Lifts until the factors are known modulo y^`precision`.
    pub(super) fn lift(&mut self, precision: usize) {
        let (k, degree) = (self.k, self.f[0].len() - 1);
        for power in self.factors[0].len()..precision {
            let wanted = self.f.get(power).map_or(&[][..], Vec::as_slice);
            let leading = Vec::from_iter(wanted.get(degree).cloned());
            let (mut product, mut known) = (leading.clone(), Vec::new());
            for (prefix, g) in self.prefixes.iter().zip(&self.factors) {
                let mut sums = diagonal(k, prefix, g, power);
                known.push(sums.clone());
                dense::accumulate(k, &mut sums, &product, &g[0]);
                product = dense::take(k, &mut sums);
            }
            let error = dense::sub(k, wanted, &product);
            product = leading;
            for (i, mut sums) in known.into_iter().enumerate() {
                let (prefix, g) = (&mut self.prefixes[i], &mut self.factors[i]);
                let step = dense::mul(k, &dense::rem(k, &error, &g[0]), &self.inverses[i]);
                g.push(dense::rem(k, &step, &g[0]));
                dense::accumulate(k, &mut sums, &product, &g[0]);
                dense::accumulate(k, &mut sums, &prefix[0], &g[power]);
                prefix.push(std::mem::replace(&mut product, dense::take(k, &mut sums)));
            }
        }
    }

    /// The product of the factors in `class` modulo y^`precision`, by powers of x.
    pub(super) fn product(&self, class: &[usize], precision: usize) -> Table<K> {
        let k = self.k;
        let mut product = self.factors[class[0]][..precision].to_vec();
        for &i in &class[1..] {
            let row = |power| dense::take(k, &mut diagonal(k, &product, &self.factors[i], power));
            product = (0..precision).map(row).collect();
        }
        transpose(k, &product)
    }
}
