//! Differences of two monomials, stored by their supports, and the orders that compare them.

use std::cmp::Ordering;

/// A variable and its positive exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Power {
    pub(super) variable: u32,
    pub(super) exponent: u32,
}

impl Power {
    pub(super) fn index(self) -> usize {
        self.variable as usize
    }
}

/// The powers in a monomial, by increasing variable.
pub(super) fn sparse(exponents: &[u32]) -> Vec<Power> {
    let powers = exponents.iter().zip(0..).filter(|(exponent, _)| **exponent > 0);
    powers.map(|(&exponent, variable)| Power { variable, exponent }).collect()
}

pub(super) fn write_dense(monomial: &[Power], exponents: &mut [u32]) {
    exponents.fill(0);
    for power in monomial {
        exponents[power.index()] = power.exponent;
    }
}

pub(super) fn dense(monomial: &[Power], variables: usize) -> Vec<u32> {
    let mut exponents = vec![0; variables];
    write_dense(monomial, &mut exponents);
    exponents
}

/// The degree in these weights.
pub(super) fn degree(monomial: &[Power], weights: &[u32]) -> u128 {
    monomial.iter().map(|p| u128::from(p.exponent) * u128::from(weights[p.index()])).sum()
}

/// `lead - tail`. Only in a basis is `lead` sure to be the larger.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Binomial {
    pub(super) lead: Vec<Power>,
    pub(super) tail: Vec<Power>,
}

impl Binomial {
    pub(super) fn powers(&self) -> impl Iterator<Item = Power> {
        self.lead.iter().chain(&self.tail).copied()
    }

    pub(super) fn is_homogeneous(&self, weights: &[u32]) -> bool {
        degree(&self.lead, weights) == degree(&self.tail, weights)
    }

    /// Gives a variable that does not occur yet this entry in the vector `lead - tail`. `None` if it
    /// exceeds an exponent.
    pub(super) fn extend(&mut self, variable: usize, entry: i128) -> Option<()> {
        let side = match entry.cmp(&0) {
            Ordering::Greater => &mut self.lead,
            Ordering::Less => &mut self.tail,
            Ordering::Equal => return Some(()),
        };
        let exponent = entry.unsigned_abs().try_into().ok()?;
        let place = side.partition_point(|power| power.index() < variable);
        side.insert(place, Power { variable: variable as u32, exponent });
        Some(())
    }

    /// The value of a linear form on the vector `lead - tail`.
    pub(super) fn value(&self, form: &[i64]) -> i128 {
        let term = |p: &Power| i128::from(form[p.index()]) * i128::from(p.exponent);
        self.lead.iter().map(term).sum::<i128>() - self.tail.iter().map(term).sum::<i128>()
    }
}

/// Monomials compare as their values under these sparse rows do, one row after the other.
pub(super) struct Order(pub(super) Vec<Vec<(usize, i64)>>);

impl Order {
    pub(super) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let term = |&(i, weight): &(usize, i64)| {
            i128::from(weight) * i128::from(i64::from(a[i]) - i64::from(b[i]))
        };
        let mut gaps = self.0.iter().map(|row| row.iter().map(term).sum::<i128>());
        gaps.find(|&gap| gap != 0).unwrap_or(0).cmp(&0)
    }
}
