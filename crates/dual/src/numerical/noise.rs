//! Which Taylor coefficients at an approximate root are noise.
//!
//! Balancing must not see them: in small enough units, x² at 1e-10 is (u + 1)², which has no root
//! there. The *level* of a coefficient is the least error of the input that would account for it.
//! The levels are cut at a gap, so that the residuals are among what is dropped. A cut stands if
//! one error accounts for all that it drops, and that is small in the units that balance the rest.

use hashbrown::HashMap;
use multirees_rings::Control;

use super::balance::Scales;
use super::options::NumericalOptions;
use super::taylor::{Expansion, Term, size_of_sum};
use super::tuning::{BOUND_ROUNDS, FREE_SCALES, MARGIN, ROUNDING, SEPARATION};
use crate::error::unclear;
use crate::layer::over;
use crate::{DualError, Result};

/// The size or level of zero.
const ZERO: f64 = f64::NEG_INFINITY;

/// The generators without their noise, and units that balance them.
pub(super) struct Cleaned<'a> {
    pub(super) generators: Vec<Vec<&'a Term>>,
    pub(super) scales: Scales,
    /// The largest error of a coefficient, in those units and relative to its generator.
    pub(super) noise: f64,
    /// The same for the constant terms alone.
    pub(super) residual: f64,
    /// Whether the input has errors beyond the rounding of its last digits.
    pub(super) is_perturbed: bool,
}

/// A term and its possible errors. All are logarithms to base 2.
struct Uncertain<'a> {
    term: &'a Term,
    /// What the rounding of the coefficients can cause.
    from_coefficients: f64,
    /// What that and the rounding of the point can cause.
    from_rounding: f64,
    /// What a further error of level 1 can cause.
    sensitivity: f64,
}

impl Uncertain<'_> {
    fn level(&self) -> f64 {
        if self.term.size <= self.from_rounding { ZERO } else { self.term.size - self.sensitivity }
    }
}

/// One account of where the errors come from.
pub(super) struct Errors<'a> {
    generators: Vec<Vec<Uncertain<'a>>>,
    variables: usize,
    is_of_point: bool,
}

impl<'a> Errors<'a> {
    /// Levels are distances by which the point is off. `point` has the absolute values of its
    /// coordinates, and `noise` has the relative error of each generator's coefficients.
    pub(super) fn of_point(
        expansions: &'a [Expansion],
        point: &[f64],
        noise: impl Iterator<Item = f64>,
        control: &Control,
    ) -> Result<Self> {
        let mut generators = Vec::new();
        for (f, noise) in expansions.iter().zip(noise) {
            let mut derivatives = HashMap::new();
            for term in f {
                control.check()?;
                for k in term.monomial.support() {
                    let size = term.size + f64::from(term.monomial[k]).log2();
                    let sums = derivatives.entry(over(&term.monomial, k)).or_insert((ZERO, ZERO));
                    sums.0 = size_of_sum(sums.0, size);
                    sums.1 = size_of_sum(sums.1, size + (ROUNDING * point[k]).log2());
                }
            }
            generators.push(Vec::from_iter(f.iter().map(|term| {
                let (sensitivity, from_point) =
                    derivatives.get(&term.monomial).copied().unwrap_or((ZERO, ZERO));
                let from_coefficients = term.uncancelled + noise.log2();
                let from_rounding = size_of_sum(from_coefficients, from_point);
                Uncertain { term, from_coefficients, from_rounding, sensitivity }
            })));
        }
        Ok(Self { generators, variables: point.len(), is_of_point: true })
    }

    /// Levels are errors of the coefficients, zeros included, relative to their generator's norm.
    pub(super) fn of_coefficients(expansions: &'a [Expansion], variables: usize) -> Self {
        let generator = |f: &'a Expansion| {
            let sensitivity = Scales(vec![0.0; variables]).norm(&Vec::from_iter(f));
            let uncertain = |term| Uncertain {
                term,
                from_coefficients: ZERO,
                from_rounding: ZERO,
                sensitivity,
            };
            f.iter().map(uncertain).collect()
        };
        Self {
            generators: expansions.iter().map(generator).collect(),
            variables,
            is_of_point: false,
        }
    }

    fn terms(&self) -> impl Iterator<Item = &Uncertain<'a>> {
        self.generators.iter().flatten()
    }

    /// The level of one generator's residual.
    pub(super) fn residual(&self, index: usize) -> f64 {
        let constant = self.generators[index].iter().find(|u| u.term.is_constant());
        constant.map_or(ZERO, Uncertain::level)
    }

    pub(super) fn largest_residual(&self) -> f64 {
        (0..self.generators.len()).map(|index| self.residual(index)).fold(ZERO, f64::max)
    }

    /// The levels at which to cut, in increasing order.
    pub(super) fn cuts(&self, options: &NumericalOptions) -> Vec<f64> {
        let (least, most) = (self.largest_residual(), (options.tolerance / MARGIN).log2());
        let mut levels = Vec::from_iter(self.terms().map(Uncertain::level).filter(|&l| l > least));
        levels.extend([least, f64::INFINITY]);
        levels.sort_by(f64::total_cmp);
        let steps = levels.windows(2).filter(|step| step[0] <= most);
        steps.filter(|step| step[1] - step[0] >= SEPARATION.log2()).map(|step| step[0]).collect()
    }

    /// The cut below a stated tolerance, if no level is near that.
    pub(super) fn at_stated_tolerance(
        &self,
        decay: f64,
        options: &NumericalOptions,
    ) -> Result<Option<Cleaned<'a>>> {
        let [low, high] = [1.0 / MARGIN, MARGIN].map(|factor| (options.tolerance * factor).log2());
        if self.largest_residual() > low || self.terms().any(|u| (low..high).contains(&u.level())) {
            return Ok(None);
        }
        self.cut(low, decay, options)
    }

    /// Whether one move of the point can account for all terms up to a level at once.
    ///
    /// A move by d adds about the sum of d_k (a_k + 1) c_(a + e_k) to the coefficient c_a. So a kept
    /// term above a dropped one bounds a d_k: beside x², whose linear term is 0, no other term can be
    /// blamed on an error in x.
    fn is_one_move(&self, level: f64, options: &NumericalOptions) -> Result<bool> {
        let mut equations = Vec::new();
        for f in &self.generators {
            // For each a: the variable, the size, and whether it is kept, of the terms above.
            let mut above = HashMap::<_, Vec<_>>::new();
            for u in f {
                options.control.check()?;
                for k in u.term.monomial.support() {
                    let size = u.term.size + f64::from(u.term.monomial[k]).log2();
                    above.entry(over(&u.term.monomial, k)).or_default().push((
                        k,
                        size,
                        u.level() > level,
                    ));
                }
            }
            for u in f {
                options.control.check()?;
                if let Some(terms) = above.remove(&u.term.monomial)
                    && u.level() <= level
                {
                    equations.push((u.term.size, u.from_rounding, terms));
                }
            }
            equations.extend(above.into_values().map(|terms| (ZERO, ZERO, terms)));
        }
        let mut bounds = vec![options.tolerance.log2(); self.variables];
        for _ in 0..BOUND_ROUNDS {
            let previous = bounds.clone();
            for (size, rounding, terms) in &equations {
                options.control.check()?;
                for &(k, slope, _) in terms.iter().filter(|(.., is_kept)| *is_kept) {
                    let others = terms.iter().filter(|(l, ..)| *l != k);
                    let others = others.map(|&(l, slope, _)| previous[l] + slope);
                    let most = others.fold(size_of_sum(*size, *rounding), size_of_sum);
                    bounds[k] = bounds[k].min(most - slope);
                }
            }
        }
        Ok(equations.iter().all(|(size, rounding, terms)| {
            let moved = terms.iter().map(|&(k, slope, _)| bounds[k] + slope + MARGIN.log2());
            *size <= moved.fold(*rounding, size_of_sum)
        }))
    }

    /// Drops the terms up to a level, unless they are large in the units that balance the others.
    pub(super) fn cut(
        &self,
        level: f64,
        decay: f64,
        options: &NumericalOptions,
    ) -> Result<Option<Cleaned<'a>>> {
        if self.is_of_point && !self.is_one_move(level, options)? {
            return Ok(None);
        }
        let kept = |f: &Vec<Uncertain<'a>>| {
            Vec::from_iter(f.iter().filter(|u| u.level() > level).map(|u| u.term))
        };
        let generators = Vec::from_iter(self.generators.iter().map(kept));
        // Rounding may have buried a true term, which large units would hide.
        let is_rounded = self.terms().any(|u| u.from_coefficients > ZERO);
        let mut best: Option<(f64, f64, Scales)> = None;
        for &free in &FREE_SCALES[..if is_rounded { 1 } else { FREE_SCALES.len() }] {
            let start = vec![free; self.variables];
            let scales = Scales::balancing(&generators, start, decay, &options.control)?;
            let (mut noise, mut residual, mut buried) = (0f64, 0f64, 0f64);
            for (f, kept) in self.generators.iter().zip(&generators) {
                options.control.check()?;
                let norm = scales.norm(kept);
                for u in f {
                    let relative = |size: f64| (size + scales.of(&u.term.monomial) - norm).exp2();
                    let is_kept = u.level() > level;
                    let error = if is_kept { level + u.sensitivity } else { u.term.size };
                    noise = noise.max(relative(size_of_sum(error, u.from_rounding)));
                    buried = buried.max(relative(u.from_coefficients));
                    if u.term.is_constant() {
                        residual = residual.max(relative(u.term.size));
                    }
                }
            }
            let stands = noise * SEPARATION < 1.0 && buried < options.tolerance;
            if stands && best.as_ref().is_none_or(|(least, ..)| noise * MARGIN < *least) {
                best = Some((noise, residual, scales));
            }
        }
        let is_perturbed = level > ZERO;
        Ok(best.map(|(noise, residual, scales)| Cleaned {
            generators,
            scales,
            noise,
            residual,
            is_perturbed,
        }))
    }

    /// The lowest level of a term that is not zero.
    pub(super) fn least_level(&self) -> f64 {
        let terms = self.terms().filter(|u| !u.term.is_zero());
        terms.map(Uncertain::level).fold(f64::INFINITY, f64::min)
    }
}

pub(super) fn unclear_coefficient(size: f64) -> DualError {
    unclear("the Taylor coefficients".to_owned(), size.exp2())
}
