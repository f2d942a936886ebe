//! Sparse Laurent polynomials in one variable, on machine integers for as long as those suffice.

use std::borrow::Cow;

use multirees_rings::{HybridInt, checkpoint};

use crate::PolyError;

const MOST_TERMS: usize = 1 << 25;

/// `(degree, coefficient)` by increasing degree, without zeros.
#[derive(Clone, Debug)]
pub(super) enum Terms {
    Small(Vec<(i64, i64)>),
    Large(Vec<(HybridInt, HybridInt)>),
}

/// An integer whose operations give `None` on overflow.
trait Integer: Clone + Ord {
    fn plus(&self, other: &Self) -> Option<Self>;
    fn times(&self, other: &Self) -> Option<Self>;
    fn vanishes(&self) -> bool;
}

impl Integer for i64 {
    fn plus(&self, other: &Self) -> Option<Self> {
        self.checked_add(*other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.checked_mul(*other)
    }

    fn vanishes(&self) -> bool {
        *self == 0
    }
}

impl Integer for HybridInt {
    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }
}

/// `a + factor * t^shift * b`.
fn merge<N: Integer>(a: &[(N, N)], (shift, factor): &(N, N), b: &[(N, N)]) -> Option<Vec<(N, N)>> {
    checkpoint(a.len() + b.len());
    let (mut sum, mut next) = (Vec::with_capacity(a.len() + b.len()), 0);
    for (degree, c) in b {
        let (degree, mut c) = (degree.plus(shift)?, c.times(factor)?);
        while let Some(lower) = a.get(next).filter(|(lower, _)| *lower < degree) {
            sum.push(lower.clone());
            next += 1;
        }
        if let Some((_, other)) = a.get(next).filter(|(same, _)| *same == degree) {
            c = c.plus(other)?;
            next += 1;
        }
        if !c.vanishes() {
            sum.push((degree, c));
        }
    }
    sum.extend_from_slice(&a[next..]);
    Some(sum)
}

impl Terms {
    pub(super) const ZERO: Self = Self::Small(Vec::new());

    pub(super) fn one() -> Self {
        Self::Small(vec![(0, 1)])
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Small(terms) => terms.len(),
            Self::Large(terms) => terms.len(),
        }
    }

    pub(super) fn to_large(&self) -> Cow<'_, [(HybridInt, HybridInt)]> {
        match self {
            Self::Small(terms) => terms.iter().map(|&(d, c)| (d.into(), c.into())).collect(),
            Self::Large(terms) => terms.into(),
        }
    }

    /// `self + factor * t^shift * other`.
    pub(super) fn add_multiple(
        &self,
        factor: &HybridInt,
        shift: &HybridInt,
        other: &Self,
    ) -> Result<Self, PolyError> {
        let sum = if let (Self::Small(a), Self::Small(b)) = (self, other)
            && let Some(term) = shift.to_i64().zip(factor.to_i64())
            && let Some(sum) = merge(a, &term, b)
        {
            Self::Small(sum)
        } else {
            let sum = merge(&self.to_large(), &(shift.clone(), factor.clone()), &other.to_large());
            Self::Large(sum.expect("these integers do not overflow"))
        };
        if sum.len() > MOST_TERMS {
            return Err(PolyError::TooLarge("the Hilbert numerator"));
        }
        Ok(sum)
    }

    pub(super) fn product(&self, other: &Self) -> Result<Self, PolyError> {
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        long.times_terms(&short.to_large())
    }

    /// Halves the terms, so that the partial sums merge like a merge sort.
    fn times_terms(&self, terms: &[(HybridInt, HybridInt)]) -> Result<Self, PolyError> {
        match terms {
            [] => Ok(Self::ZERO),
            [rest @ .., (shift, factor)] if rest.len() < 4 => {
                self.times_terms(rest)?.add_multiple(factor, shift, self)
            }
            _ => {
                let (low, high) = terms.split_at(terms.len() / 2);
                let (low, high) = (self.times_terms(low)?, self.times_terms(high)?);
                low.add_multiple(&HybridInt::ONE, &HybridInt::ZERO, &high)
            }
        }
    }
}
