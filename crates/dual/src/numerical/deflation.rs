//! Newton's method at a multiple root, by deflation without new variables.
//!
//! Take a small polydisc around the point that contains the root. An equation whose linear part
//! dominates its higher terms there is regular: it is solved for one variable, as a power series in
//! the others. When none is left, the gradients of the others vanish at the root too, and replace
//! them. This lowers the multiplicity, and ends with a value for every variable.
//!
//! A cluster of roots inside the polydisc leads to its centre. So a result is only a candidate, which
//! the caller must show to be a root.

use multirees_rings::Control;

use super::Complex;
use super::balance::Scales;
use super::exact::Exact;
use super::series::{Arithmetic, Ball, Series};
use super::taylor::{Expansion, expansion};
use super::tuning::{MARGIN, NEWTON_ROUNDS, ROUNDING};
use crate::{DualError, Result, Terms};

/// A fixed point of the iteration.
pub(super) struct Candidate {
    pub(super) point: Vec<Complex>,
    /// A bound on the error of each coordinate.
    pub(super) errors: Vec<f64>,
}

pub(super) struct Deflation<'a> {
    generators: &'a [Terms<Exact>],
    /// The relative error of each generator's coefficients.
    noise: Vec<f64>,
    arithmetic: Arithmetic<'a>,
    control: &'a Control,
}

/// What the terms of an equation say about its zeros in the polydisc.
enum Shape {
    NoZero,
    Singular,
    /// The term `slope` times `variable` exceeds all of higher degree by the factor `dominance`.
    Regular {
        variable: usize,
        slope: Ball,
        dominance: f64,
    },
}

fn shape(f: &Series, radius: f64) -> Shape {
    let (mut constant, mut linear, mut higher) = (0.0, 0.0, 0.0);
    let mut steepest: Option<(usize, Ball)> = None;
    for (monomial, c) in f.terms() {
        let (least, most) = (c.value.norm() - MARGIN * c.error, c.value.norm() + c.error);
        match (monomial.degree(), monomial.support().next()) {
            (1, Some(k)) => {
                linear += most;
                if least > steepest.map_or(0.0, |(_, slope)| slope.value.norm()) {
                    steepest = Some((k, *c));
                }
            }
            (0, _) => constant = least,
            (degree, _) => higher += most * radius.powi(degree as i32 - 1),
        }
    }
    match steepest {
        _ if constant > (linear + higher) * radius => Shape::NoZero,
        Some((variable, slope)) if slope.value.norm() > higher => {
            let dominance = slope.value.norm() / (higher + slope.error);
            Shape::Regular { variable, slope, dominance }
        }
        _ => Shape::Singular,
    }
}

enum Step {
    Move(Vec<Ball>),
    /// The derivatives have used up the order of the series.
    Deeper,
    NoRoot,
}

impl<'a> Deflation<'a> {
    pub(super) fn new(
        generators: &'a [Terms<Exact>],
        noise: Vec<f64>,
        control: &'a Control,
    ) -> Self {
        Self { generators, noise, arithmetic: Arithmetic::new(control), control }
    }

    /// The candidate that `start` leads to, with polydiscs of `radius` times the `units`.
    pub(super) fn run(
        &mut self,
        start: &[Complex],
        units: &[f64],
        radius: f64,
        [lowest_order, highest_order]: [u64; 2],
    ) -> Result<Option<Candidate>> {
        let (mut point, mut order) = (start.to_vec(), lowest_order);
        for _ in 0..NEWTON_ROUNDS {
            let exact = point.iter().map(|&p| Exact::decimal(p)).collect::<Result<Vec<_>>>()?;
            let expansions = self.generators.iter().map(|f| expansion(f, &exact, self.control));
            let expansions = expansions.collect::<Result<Vec<_>>>()?;
            let moves = loop {
                match self.step(&expansions, units, radius, order)? {
                    Step::Move(moves) => break moves,
                    Step::NoRoot => return Ok(None),
                    Step::Deeper if order < highest_order => order += 1 + order / 3,
                    Step::Deeper => return Err(DualError::too_large("the deflation")),
                }
            };
            if !moves.iter().all(|change| change.value.norm() <= radius) {
                return Ok(None);
            }
            let (mut errors, mut is_fixed) = (Vec::new(), true);
            for ((p, change), unit) in point.iter_mut().zip(moves).zip(units) {
                let error = (change.error + ROUNDING) * unit;
                let beyond_error = |x: f64| if x.abs() > ROUNDING * unit { x } else { 0.0 };
                let moved = *p + change.value * unit;
                *p = Complex::new(beyond_error(moved.re), beyond_error(moved.im));
                is_fixed &= change.value.norm() * unit <= error;
                errors.push(error);
            }
            if is_fixed {
                return Ok(Some(Candidate { point, errors }));
            }
        }
        Ok(None)
    }

    /// The generators in the `units`, up to an order, each with largest coefficient 1.
    fn equations(&self, expansions: &[Expansion], units: &[f64], order: u64) -> Vec<Series> {
        let scales = Scales(units.iter().map(|unit| unit.log2()).collect());
        let equation = |(f, noise): (&Expansion, &f64)| {
            let terms = || f.iter().filter(|term| term.monomial.degree() <= order);
            let sizes = terms().map(|term| term.size + scales.of(&term.monomial));
            let largest = sizes.fold(f64::NEG_INFINITY, f64::max).ceil();
            if largest == f64::NEG_INFINITY {
                return Series::default();
            }
            Series::new(terms().map(|term| {
                let exponent = scales.of(&term.monomial) - largest;
                let value = term.scaled(exponent);
                let inherited = (term.uncancelled + noise.log2() + exponent).exp2();
                (term.monomial.clone(), Ball { value, error: ROUNDING * value.norm() + inherited })
            }))
        };
        expansions.iter().zip(&self.noise).map(equation).collect()
    }

    /// The way to the root, in the `units`, from series of this order.
    fn step(
        &mut self,
        expansions: &[Expansion],
        units: &[f64],
        radius: f64,
        order: u64,
    ) -> Result<Step> {
        let (n, mut solved) = (units.len(), Vec::<(usize, Series)>::new());
        // An equation is differentiated only by the variables from its last one on, since partial
        // derivatives commute.
        let mut equations =
            Vec::from_iter(self.equations(expansions, units, order).into_iter().map(|f| (f, 0)));
        let arithmetic = &mut self.arithmetic;
        arithmetic.order = order;
        while solved.len() < n {
            let (mut best, mut most) = (None, 0.0);
            for (index, (f, _)) in equations.iter().enumerate() {
                match shape(f, radius) {
                    Shape::NoZero => return Ok(Step::NoRoot),
                    Shape::Regular { variable, slope, dominance } if dominance > most => {
                        (best, most) = (Some((index, variable, slope)), dominance);
                    }
                    _ => {}
                }
            }
            let mut next = Vec::new();
            if let Some((index, k, slope)) = best {
                let value = arithmetic.solve(&equations.swap_remove(index).0, k, slope)?;
                for (f, _) in &equations {
                    next.push((arithmetic.substitute(f, k, &value)?, 0));
                }
                solved.push((k, value));
            } else if arithmetic.order <= 2 {
                return Ok(Step::Deeper);
            } else {
                arithmetic.order -= 1;
                for (f, first) in &equations {
                    arithmetic.spend(n * f.terms().len())?;
                    next.extend((*first..n).map(|k| (f.derivative(k), k)));
                }
            }
            next.retain(|(f, _)| !f.terms().is_empty());
            equations = next;
        }
        let mut moves = vec![Ball::default(); n];
        for (k, value) in solved.iter().rev() {
            moves[*k] = value.evaluate(&moves);
        }
        Ok(Step::Move(moves))
    }
}
