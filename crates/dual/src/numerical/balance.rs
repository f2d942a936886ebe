//! Units for the variables in which the terms of each generator have about one size.
//!
//! With x = 2^s u the term c x^a has the size log |c| + a·s. The scales s minimise the squared
//! deviations of these sizes from their generator's mean. A rescaling of the input only translates
//! s, so the balanced system does not depend on the units in which the input was written.

use std::sync::Arc;

use multirees_rings::Control;

use super::polynomial::NumericalPolynomial;
use super::taylor::{Term, size_of_sum};
use crate::Result;

/// Scales are multiples of this, so that sums of them are exact in floating point.
const GRAIN: f64 = 1.0 / 1024.0;

/// For each variable, the logarithm to base 2 of its unit.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scales(pub(super) Vec<f64>);

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Scales {
    /// The best scales that are nearest to `start`. A term weighs `decay` times as much as one of
    /// the degree below.
    pub(super) fn balancing(
        generators: &[Vec<&Term>],
        start: Vec<f64>,
        decay: f64,
        control: &Control,
    ) -> Result<Self> {
        // The gradient of the squared deviations; without the coefficients, its linear part.
        let gradient = |scales: &Self, with_coefficients: bool| -> Result<Vec<f64>> {
            let mut gradient = vec![0.0; scales.0.len()];
            for f in generators {
                control.check()?;
                let order = f.iter().map(|term| term.monomial.degree()).min().unwrap_or(0);
                let weight = |term: &&Term| decay.powf((term.monomial.degree() - order) as f64);
                let size = |term: &&Term| {
                    scales.of(&term.monomial) + if with_coefficients { term.size } else { 0.0 }
                };
                let weights = Vec::from_iter(f.iter().map(weight));
                let sizes = Vec::from_iter(f.iter().map(size));
                let mean = dot(&weights, &sizes) / weights.iter().sum::<f64>();
                for (i, term) in f.iter().enumerate() {
                    for k in term.monomial.support() {
                        gradient[k] += weights[i] * (sizes[i] - mean) * f64::from(term.monomial[k]);
                    }
                }
            }
            Ok(gradient)
        };

        // Conjugate gradients never move along a direction that changes no deviation.
        let mut scales = Self(start);
        let mut residual = gradient(&scales, true)?;
        let (mut direction, mut square) = (Self(residual.clone()), dot(&residual, &residual));
        let enough = 1e-12f64.max(1e-20 * square);
        for _ in 0..4 * residual.len() {
            let image = gradient(&direction, false)?;
            let curvature = dot(&direction.0, &image);
            if square <= enough || curvature <= 0.0 {
                break;
            }
            for (k, change) in image.iter().enumerate() {
                scales.0[k] -= square / curvature * direction.0[k];
                residual[k] -= square / curvature * change;
            }
            let previous = std::mem::replace(&mut square, dot(&residual, &residual));
            for (d, r) in direction.0.iter_mut().zip(&residual) {
                *d = r + square / previous * *d;
            }
        }
        Ok(Self(scales.0.iter().map(|s| (s / GRAIN).round() * GRAIN).collect()))
    }

    /// The size of a monomial's unit.
    pub(super) fn of(&self, monomial: &[u32]) -> f64 {
        monomial.iter().zip(&self.0).map(|(&e, s)| f64::from(e) * s).sum()
    }

    /// The size of a generator's Euclidean norm in these units.
    pub(super) fn norm(&self, f: &[&Term]) -> f64 {
        let squares = f.iter().map(|term| 2.0 * (term.size + self.of(&term.monomial)));
        (squares.fold(f64::NEG_INFINITY, size_of_sum) / 2.0 / GRAIN).round() * GRAIN
    }

    /// The degree of each term, and its size in these units relative to its generator.
    pub(super) fn sizes(&self, generators: &[Vec<&Term>]) -> Vec<(u64, f64)> {
        let mut sizes = Vec::new();
        for f in generators {
            let norm = self.norm(f);
            sizes.extend(
                f.iter().map(|t| (t.monomial.degree(), t.size + self.of(&t.monomial) - norm)),
            );
        }
        sizes
    }

    /// The generators in these units, rounded, with norm 1, and then cut off above a degree.
    pub(super) fn apply(
        &self,
        names: &Arc<[String]>,
        generators: &[Vec<&Term>],
        degree: u64,
        control: &Control,
    ) -> Result<Vec<NumericalPolynomial>> {
        let scaled = |f: &Vec<&Term>| {
            control.check()?;
            let norm = self.norm(f);
            let mut terms = Vec::new();
            for term in f.iter().filter(|term| term.monomial.degree() <= degree) {
                control.check()?;
                terms.push((term.monomial.clone(), term.scaled(self.of(&term.monomial) - norm)));
            }
            NumericalPolynomial::new(names.clone(), terms)
        };
        generators.iter().map(scaled).collect()
    }
}
