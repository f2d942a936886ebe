//! Which Taylor coefficients at an approximate root are noise.
//!
//! Balancing must not see them: in small enough units, x² at 1e-10 is (u + 1)², which has no root
//! there. The *level* of a coefficient is the least error of the input that would account for it.
//! The levels are cut at a gap, so that the residuals are among what is dropped. A cut stands if
//! what it drops is still small in the units that balance the rest. The lowest such cut is taken
//! if it balances well. If not it may have kept noise, and the next must give the same answer.

use hashbrown::HashMap;
use multirees_rings::Control;

use super::NumericalOptions;
use super::balance::Scales;
use super::exact::Rounding;
use super::ranks::unclear;
use super::taylor::{Expansion, Term, size_of_sum};
use super::tuning::{LEAST_DISTANCE, MARGIN, NOISE_OVER_RESIDUAL, RESOLVED, ROUNDING, SEPARATION};
use crate::layer::over;
use crate::{DualError, Result};

const ZERO: f64 = f64::NEG_INFINITY;

/// Sizes to try for the units that balancing leaves free, as it does for a homogeneous system.
const FREE_SCALES: [f64; 3] = [0.0, 20.0, 60.0];

/// The generators without their noise, and units that balance them.
pub(super) struct Cleaned<'a> {
    pub(super) generators: Vec<Vec<&'a Term>>,
    pub(super) scales: Scales,
    /// The largest error of a coefficient, in those units and relative to its generator.
    pub(super) noise: f64,
    /// The same for the constant terms alone.
    pub(super) residual: f64,
    /// The smallest coefficient that is left, likewise.
    pub(super) smallest: f64,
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
struct Errors<'a> {
    generators: Vec<Vec<Uncertain<'a>>>,
    variables: usize,
}

impl<'a> Errors<'a> {
    /// Levels are distances by which the point is off. `point` has the absolute values of its
    /// coordinates, and `noise` has the relative error of each generator's coefficients.
    fn of_point(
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
        Ok(Self { generators, variables: point.len() })
    }

    /// Levels are errors of the coefficients, zeros included, relative to their generator's norm.
    fn of_coefficients(expansions: &'a [Expansion], variables: usize) -> Self {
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
        Self { generators: expansions.iter().map(generator).collect(), variables }
    }

    fn terms(&self) -> impl Iterator<Item = &Uncertain<'a>> {
        self.generators.iter().flatten()
    }

    /// The level of one generator's residual.
    fn residual(&self, index: usize) -> f64 {
        let constant = self.generators[index].iter().find(|u| u.term.is_constant());
        constant.map_or(ZERO, Uncertain::level)
    }

    fn largest_residual(&self) -> f64 {
        (0..self.generators.len()).map(|index| self.residual(index)).fold(ZERO, f64::max)
    }

    /// The levels at which to cut, in increasing order. A stated tolerance allows only itself.
    fn cuts(&self, options: &NumericalOptions) -> Result<Vec<f64>> {
        let (least, most) = (self.largest_residual(), (options.tolerance / MARGIN).log2());
        if least > most {
            return Ok(Vec::new());
        }
        let mut levels = Vec::from_iter(self.terms().map(Uncertain::level).filter(|&l| l > least));
        levels.extend([least, f64::INFINITY]);
        levels.sort_by(f64::total_cmp);
        let mut steps = levels.windows(2).filter(|step| step[0] <= most);
        if !options.is_tolerance_stated {
            let gaps = steps.filter(|step| step[1] - step[0] >= SEPARATION.log2());
            return Ok(gaps.map(|step| step[0]).collect());
        }
        match steps.next_back() {
            Some(step) if step[1] < (options.tolerance * MARGIN).log2() => {
                Err(unclear_size(step[1]))
            }
            last => Ok(Vec::from_iter(last.map(|step| step[0]))),
        }
    }

    /// Drops the terms up to a level, unless they are large in the units that balance the others.
    fn cut(&self, level: f64, options: &NumericalOptions) -> Result<Option<Cleaned<'a>>> {
        let kept = |f: &Vec<Uncertain<'a>>| {
            Vec::from_iter(f.iter().filter(|u| u.level() > level).map(|u| u.term))
        };
        let generators = Vec::from_iter(self.generators.iter().map(kept));
        // Rounding may have buried a true term, which large units would hide.
        let is_rounded = self.terms().any(|u| u.from_coefficients > ZERO);
        let mut best: Option<(f64, f64, f64, Scales)> = None;
        for &free in &FREE_SCALES[..if is_rounded { 1 } else { FREE_SCALES.len() }] {
            let start = vec![free; self.variables];
            let scales = Scales::balancing(&generators, start, 1.0, &options.control)?;
            let (mut noise, mut residual, mut buried) = (0f64, 0f64, 0f64);
            let mut smallest = 1f64;
            for (f, kept) in self.generators.iter().zip(&generators) {
                options.control.check()?;
                let norm = scales.norm(kept);
                for u in f {
                    let relative = |size: f64| (size + scales.of(&u.term.monomial) - norm).exp2();
                    let is_kept = u.level() > level;
                    let error = if is_kept { level + u.sensitivity } else { u.term.size };
                    noise = noise.max(relative(size_of_sum(error, u.from_rounding)));
                    buried = buried.max(relative(u.from_coefficients));
                    if is_kept {
                        smallest = smallest.min(relative(u.term.size));
                    } else if u.term.is_constant() {
                        residual = residual.max(relative(u.term.size));
                    }
                }
            }
            // A term that is kept here must not pass for zero among the singular values.
            let is_visible = smallest > options.tolerance || options.is_tolerance_stated;
            let stands = noise * SEPARATION < 1.0 && buried < options.tolerance && is_visible;
            if stands && best.as_ref().is_none_or(|(least, ..)| noise * MARGIN < *least) {
                best = Some((noise, residual, smallest, scales));
            }
        }
        let is_perturbed = level > ZERO;
        Ok(best.map(|(noise, residual, smallest, scales)| Cleaned {
            generators,
            scales,
            noise,
            residual,
            smallest,
            is_perturbed,
        }))
    }

    /// The cuts up to a level that stand, as far as the first that balances well.
    fn readings(&self, most: f64, options: &NumericalOptions) -> Result<Vec<Cleaned<'a>>> {
        let mut readings = Vec::new();
        for level in self.cuts(options)?.into_iter().filter(|&level| level <= most) {
            readings.extend(self.cut(level, options)?);
            if readings.last().is_some_and(|cleaned| cleaned.smallest > RESOLVED) {
                break;
            }
        }
        Ok(readings)
    }
}

fn unclear_size(size: f64) -> DualError {
    unclear("the Taylor coefficients".to_owned(), size.exp2())
}

/// The ways to separate the expansions at an approximate root from their noise. There is at least
/// one. `point` has the absolute values of the coordinates.
pub(super) fn readings<'a>(
    expansions: &'a [Expansion],
    point: &[f64],
    rounding: &[Rounding],
    options: &NumericalOptions,
) -> Result<Vec<Cleaned<'a>>> {
    let control = &options.control;
    let of_point =
        Errors::of_point(expansions, point, rounding.iter().map(|r| r.possible), control)?;
    let of_coefficients = Errors::of_coefficients(expansions, point.len());
    let far = (options.tolerance * MARGIN).log2();
    let misses =
        |&index: &usize| of_point.residual(index).min(of_coefficients.residual(index)) > far;
    if let Some(index) = (0..expansions.len()).find(misses) {
        return Err(DualError::NotARoot { position: index + 1 });
    }
    let mut readings = of_point.readings(f64::INFINITY, options)?;
    if readings.is_empty() && rounding.iter().any(|r| r.evident < r.possible) {
        readings =
            Errors::of_point(expansions, point, rounding.iter().map(|r| r.evident), control)?
                .readings(f64::INFINITY, options)?;
    }
    // Errors in the coefficients are assumed only if they are stated, or a residual shows them.
    let residual = of_coefficients.largest_residual();
    if readings.is_empty() && options.is_tolerance_stated {
        readings = of_coefficients.readings(f64::INFINITY, options)?;
    } else if readings.is_empty() && of_point.largest_residual() > ZERO {
        readings = of_coefficients.readings(residual + NOISE_OVER_RESIDUAL.log2(), options)?;
    }
    if readings.is_empty() { Err(unclear_size(residual)) } else { Ok(readings) }
}

/// At an exact root of rounded input nothing is dropped, so no coefficient may look like noise.
pub(super) fn check_significant(
    expansions: &[Expansion],
    variables: usize,
    rounding: &[Rounding],
    control: &Control,
) -> Result<()> {
    let noise = rounding.iter().map(|r| r.evident);
    let errors = Errors::of_point(expansions, &vec![0.0; variables], noise, control)?;
    let relative = Errors::of_coefficients(expansions, variables);
    for (u, relative) in errors.terms().zip(relative.terms()) {
        if !u.term.is_zero() && u.level() < LEAST_DISTANCE.log2() {
            return Err(unclear_size(relative.level()));
        }
    }
    Ok(())
}
