//! Generators of a lattice ideal by Hemmecke and Malkin's project-and-lift.
//!
//! The lattice is projected to its pivots, where generators are known, and the other coordinates return
//! one at a time. Each time the ideal must be saturated by the new variable x. If a nonnegative vector
//! has x, it makes x a unit, and adding it is enough. Otherwise x is bounded in each class of monomials.
//! Then the order that prefers the lower power of x is a well-order on the projection, and a basis for
//! it lifts to generators: its reductions join any two monomials without lowering their power of x.

use multirees_poly::PolyError;
use multirees_rings::{Control, HybridInt as Int};

use super::completion::Completion;
use super::element::{Binomial, Order};
use super::lattice::{Form, Lattice};
use super::rules::{CommonFactor, Rules};
use crate::error::GroebnerError;
use crate::tuning::LARGEST_LIFTING_WEIGHT;

const OVERFLOW: PolyError = PolyError::ExponentOverflow;

/// Generators of the ideal of a projection.
pub(super) struct Projection<'a> {
    lattice: &'a Lattice,
    lifted: Vec<&'a Form>,
    pub(super) generators: Vec<Binomial>,
    /// A nonnegative grading of the projection, which shows the variables of positive weight to be bounded.
    grading: Vec<Int>,
}

impl<'a> Projection<'a> {
    /// The whole lattice, in `n` variables.
    pub(super) fn lift_all(
        lattice: &'a Lattice,
        n: usize,
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let generators = lattice.projected_generators().ok_or(OVERFLOW)?;
        let mut projection =
            Self { lattice, lifted: Vec::new(), generators, grading: vec![Int::ZERO; n] };
        let mut remaining = Vec::from_iter(&lattice.forms);
        while let Some(next) =
            (0..remaining.len()).min_by_key(|&k| projection.difficulty(remaining[k]))
        {
            projection.lift(remaining.remove(next), control)?;
        }
        Ok(projection)
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        self.lattice.pivots.iter().copied().chain(self.lifted.iter().map(|form| form.variable))
    }

    /// Whether a multiple of the grading outweighs the positive part of the form.
    fn is_evidently_bounded(&self, form: &Form) -> bool {
        self.lattice.pivots.iter().all(|&i| form.numerators[i] <= 0 || !self.grading[i].is_zero())
    }

    /// The coordinate that fewest generators have is lifted first, so that bases stay small for long.
    fn difficulty(&self, form: &Form) -> usize {
        multirees_rings::checkpoint(self.generators.len());
        self.generators.iter().filter(|g| g.value(&form.numerators) != 0).count()
    }

    fn lift(&mut self, form: &'a Form, control: &Control) -> Result<(), GroebnerError> {
        if let Some(grading) = self.grading_with(form) {
            let cost = self.lattice.pivots.iter().map(|&i| (i, -form.numerators[i]));
            let mut variables = Vec::from_iter(self.variables());
            variables.sort_unstable();
            let degree = variables.iter().map(|&i| (i, 1)).collect();
            let reverse = variables.iter().rev().map(|&i| vec![(i, -1)]);
            let order = Order([cost.collect(), degree].into_iter().chain(reverse).collect());
            self.generators =
                Completion::new(&self.rules(order), control).basis(&self.generators)?;
            self.grading = grading;
        } else {
            let mut ray = self.lattice.ray(&self.lifted, form).ok_or(OVERFLOW)?;
            self.lifted.iter().try_for_each(|form| form.lift(&mut ray)).ok_or(OVERFLOW)?;
            self.generators.push(ray);
        }
        self.lifted.push(form);
        Ok(self.generators.iter_mut().try_for_each(|g| form.lift(g)).ok_or(OVERFLOW)?)
    }

    /// A grading that is positive on the new coordinate too, unless that is unbounded.
    fn grading_with(&self, form: &Form) -> Option<Vec<Int>> {
        let (pivots, mut grading) = (&self.lattice.pivots, self.grading.clone());
        if !self.is_evidently_bounded(form) {
            let weights = self.lattice.grading(&self.lifted, form)?;
            self.variables()
                .chain([form.variable])
                .zip(weights)
                .for_each(|(i, w)| grading[i] += &w);
            return Some(grading);
        }
        let quotients = pivots
            .iter()
            .filter_map(|&i| Some(Int::from(form.numerators[i]).div_rem_euclid(&grading[i])?.0));
        let factor = &quotients.fold(Int::ZERO, Int::max) + &Int::ONE;
        grading.iter_mut().for_each(|weight| *weight *= &factor);
        pivots.iter().for_each(|&i| grading[i] -= &form.numerators[i].into());
        grading[form.variable] = form.denominator.into();
        Some(grading)
    }

    /// The rules for a basis of the projection in this order.
    pub(super) fn rules(&self, order: Order) -> Rules {
        let factor = |weight: &Int| match weight.is_zero() {
            true => CommonFactor::Cancels,
            false => CommonFactor::Drops,
        };
        // The weights only say what comes first, so they may be rounded.
        let quotient = |a: &Int, b: &Int| a.div_rem_euclid(b).expect("the divisor is positive").0;
        let largest = self.grading.iter().max().unwrap_or(&Int::ZERO).clone();
        let unit = &quotient(&largest, &LARGEST_LIFTING_WEIGHT.into()) + &Int::ONE;
        let rounded = |weight| quotient(weight, &unit).to_i64().map_or(1, |w| w.max(1) as u32);
        Rules {
            order,
            weights: self.grading.iter().map(rounded).collect(),
            factors: self.grading.iter().map(factor).collect(),
        }
    }
}
