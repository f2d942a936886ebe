//! Differences of two monomials, stored by their supports, and the orders that compare them.

use std::cmp::Ordering;
use std::ops::Deref;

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

pub(super) fn dense(monomial: &[Power], variables: usize) -> Vec<u32> {
    let mut exponents = vec![0; variables];
    for power in monomial {
        exponents[power.index()] = power.exponent;
    }
    exponents
}

/// The bit of a variable in a mask. From 65 variables on they are shared.
pub(super) fn bit(variable: usize) -> u64 {
    1 << (variable % u64::BITS as usize)
}

pub(super) fn mask(monomial: &[Power]) -> u64 {
    monomial.iter().fold(0, |mask, power| mask | bit(power.index()))
}

/// A monomial that is being worked on.
#[derive(Clone)]
pub(super) struct Dense {
    exponents: Vec<u32>,
    /// It has the [`bit`] of each variable that occurs, and if bits are shared perhaps more.
    mask: u64,
}

impl Dense {
    pub(super) fn one(variables: usize) -> Self {
        Self { exponents: vec![0; variables], mask: 0 }
    }

    pub(super) fn mask(&self) -> u64 {
        self.mask
    }

    pub(super) fn set(&mut self, variable: usize, exponent: u32) {
        self.exponents[variable] = exponent;
        let is_gone = (exponent == 0) & (self.exponents.len() <= u64::BITS as usize);
        self.mask = (self.mask | bit(variable)) ^ (bit(variable) * u64::from(is_gone));
    }

    pub(super) fn write(&mut self, monomial: &[Power]) {
        self.exponents.fill(0);
        for power in monomial {
            self.exponents[power.index()] = power.exponent;
        }
        self.mask = mask(monomial);
    }

    /// Becomes the least common multiple with `monomial`.
    pub(super) fn join(&mut self, monomial: &[Power]) {
        for power in monomial {
            let entry = &mut self.exponents[power.index()];
            *entry = power.exponent.max(*entry);
            self.mask |= bit(power.index());
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.exponents.copy_from_slice(&other.exponents);
        self.mask = other.mask;
    }
}

impl Deref for Dense {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.exponents
    }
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
