//! The degrees that have monomials, and their partial order: a ≤ b if b - a has a monomial.
//!
//! The semigroup may have gaps, so its cone only bounds a search, which follows the degrees of the
//! variables down from the top and then back up from zero.

use hashbrown::HashMap;
use multirees_macros::{interruptible, with_default};
use multirees_poly::limits::MOST_EXPONENTS;
use multirees_poly::{Monomial, PolyError};
use multirees_polytope::Cone;
use multirees_rings::{BigInt, Control};
use num_traits::{ToPrimitive, Zero};

use super::grading::AbelianGrading;
use crate::{DualError, Result};

const MOST_DEGREES: usize = 1_000_000;
const MOST_MONOMIALS: u128 = 5_000_000;

/// The degrees between zero and a top one, each after those below it.
#[derive(Default)]
pub(crate) struct Interval {
    pub(crate) degrees: Vec<Vec<i64>>,
    /// For each degree and variable, the position of the degree less by that variable's.
    pub(crate) lower: Vec<Vec<Option<usize>>>,
}

impl Interval {
    /// For each degree and k, the number of monomials in the first k variables. It saturates.
    fn monomial_counts(&self) -> Vec<Vec<u128>> {
        let mut counts = Vec::<Vec<u128>>::new();
        for below in &self.lower {
            let mut row = vec![u128::from(counts.is_empty())];
            for (k, i) in below.iter().enumerate() {
                row.push(row[k].saturating_add(i.map_or(0, |i| counts[i][k + 1])));
            }
            counts.push(row);
        }
        counts
    }

    /// A lower bound for the largest piece of the ring modulo forms of these degrees: the monomials
    /// of a degree, less the multiples of each form.
    pub(super) fn least_peak(&self, grading: &AbelianGrading, forms: &[&[i64]]) -> Result<u128> {
        let counts = self.monomial_counts().into_iter().map(|row| row[row.len() - 1]);
        let counts = HashMap::<_, _>::from_iter(self.degrees.iter().zip(counts));
        let mut peak = 0;
        for (degree, &count) in counts.iter().filter(|(_, count)| **count > MOST_MONOMIALS) {
            let mut rest = count;
            for form in forms {
                let multiples = counts.get(&grading.shifted(degree, -1, form)?);
                rest = rest.saturating_sub(multiples.copied().unwrap_or(0));
            }
            peak = peak.max(rest);
        }
        Ok(peak)
    }
}

impl AbelianGrading {
    /// The weight cone: the cone of the variables' degrees in Rᵏ, with its inequalities.
    pub fn weight_cone(&self) -> Result<Cone> {
        let zero = vec![0; self.rank()];
        Ok(Cone::new(
            self.degrees()
                .iter()
                .chain([&zero])
                .map(|degree| degree[..self.rank()].iter().copied()),
        )?)
    }

    /// The weight cone, if every piece has finite dimension.
    pub(crate) fn finite_cone(&self) -> Result<Cone> {
        let (cone, is_torsion) = (self.weight_cone()?, |degree: &Vec<i64>| {
            degree[..self.rank()].iter().all(Zero::is_zero)
        });
        (cone.is_pointed() && !self.degrees().iter().any(is_torsion))
            .then_some(cone)
            .ok_or(DualError::InfinitePieces)
    }

    pub(crate) fn interval(&self, top: &[i64], control: &Control) -> Result<Interval> {
        let (top, cone) = (self.reduced(top)?, self.finite_cone()?);
        if !cone.contains(top[..self.rank()].iter().map(|&entry| BigInt::from(entry)))? {
            return Ok(Interval::default());
        }
        // With 32 bits for a normal's entries, no sum below overflows.
        let normal = |facet: &Vec<BigInt>| facet.iter().map(BigInt::to_i32).collect();
        let facets: Vec<Vec<_>> = cone
            .facets()
            .iter()
            .map(normal)
            .collect::<Option<_>>()
            .ok_or(PolyError::DegreeOverflow)?;
        let height = |degree: &[i64]| {
            let value = |facet: &Vec<i32>| {
                facet.iter().zip(degree).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
            };
            facets
                .iter()
                .map(value)
                .try_fold(0, |sum, value: i128| (value >= 0).then_some(sum + value))
        };

        let (mut index, mut found, mut steps) =
            (HashMap::<_, _>::from([(top.clone(), 0)]), vec![top], Vec::new());
        while let Some(degree) = found.get(steps.len()).cloned() {
            control.check()?;
            if found.len() > MOST_DEGREES.min(50 * MOST_DEGREES / self.degrees().len().max(1)) {
                return Err(DualError::too_large("the list of degrees"));
            }
            let mut step = |by: &Vec<i64>| {
                let below = self.shifted(&degree, -1, by)?;
                let add = |below: &Vec<i64>| (found.len(), found.push(below.clone())).0;
                Ok(height(&below).map(|_| *index.entry(below).or_insert_with_key(add)))
            };
            steps.push(self.degrees().iter().map(&mut step).collect::<Result<Vec<_>>>()?);
        }
        let mut order = Vec::from_iter(0..found.len());
        order.sort_by_cached_key(|&i| (height(&found[i]), &found[i]));
        let (mut interval, mut position) = (Interval::default(), vec![None; found.len()]);
        for i in order {
            let lower = Vec::from_iter(steps[i].iter().map(|step| position[(*step)?]));
            if lower.iter().any(Option::is_some) || found[i].iter().all(Zero::is_zero) {
                position[i] = Some(interval.degrees.len());
                interval.degrees.push(std::mem::take(&mut found[i]));
                interval.lower.push(lower);
            }
        }
        Ok(interval)
    }

    with_default! {
        /// The degrees from zero up to `degree`, in a linear extension of their partial order. There
        /// are none if `degree` has no monomial.
        degrees_up_to degrees_up_to_with(degree: &[i64]) -> Vec<Vec<i64>>
    }

    /// [`degrees_up_to`](Self::degrees_up_to) under a control.
    #[interruptible]
    pub fn degrees_up_to_with(&self, degree: &[i64], control: &Control) -> Result<Vec<Vec<i64>>> {
        Ok(self.interval(degree, control)?.degrees)
    }

    /// Whether some monomial has this degree.
    pub fn has_degree(&self, degree: &[i64]) -> Result<bool> {
        Ok(!self.degrees_up_to(degree)?.is_empty())
    }

    /// [`has_degree`](Self::has_degree) under a control.
    ///
    /// # Errors
    /// As `has_degree`, or if it is interrupted.
    pub fn has_degree_with(&self, degree: &[i64], control: &Control) -> Result<bool> {
        control.run(|| self.has_degree(degree))?
    }

    with_default! {
        /// The monomials of a degree, of which there may be five million.
        monomials monomials_with(degree: &[i64]) -> Vec<Monomial>
    }

    /// [`monomials`](Self::monomials) under a control.
    #[interruptible]
    pub fn monomials_with(&self, degree: &[i64], control: &Control) -> Result<Vec<Monomial>> {
        let (interval, n) = (self.interval(degree, control)?, self.degrees().len());
        let (counts, lower) = (interval.monomial_counts(), &interval.lower);
        if counts
            .last()
            .is_some_and(|row| row[n] > MOST_MONOMIALS.min((MOST_EXPONENTS / n.max(1)) as u128))
        {
            return Err(DualError::too_large("the list of monomials"));
        }
        let (mut monomials, mut pending) = (
            Vec::new(),
            Vec::from_iter(lower.len().checked_sub(1).map(|top| (top, n, Monomial::one(n)))),
        );
        while let Some((i, k, mut monomial)) = pending.pop() {
            control.check()?;
            if i == 0 {
                monomials.push(monomial);
            } else if counts[i][k] > 0 {
                let without = (i, k - 1, monomial.clone());
                monomial[k - 1] += 1;
                pending.extend(lower[i][k - 1].map(|below| (below, k, monomial)));
                pending.push(without);
            }
        }
        Ok(monomials)
    }
}
