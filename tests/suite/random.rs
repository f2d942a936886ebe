//! Seeded random input.

use std::ops::RangeInclusive;

use multirees::prelude::*;
use multirees::rings::Random;

pub(crate) fn prime(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

pub(crate) fn ideal(ring: &str, text: &str) -> Ideal<DynField> {
    ring.parse::<QuotientRing<DynField>>().unwrap().evaluate_ideal(text).unwrap()
}

pub(crate) fn square_root_of_two() -> SimpleExtension<Rationals> {
    let ring = UnivariateRing::new(Rationals, "a").unwrap();
    SimpleExtension::new(&ring, ring.with_integers([-2, 0, 1])).unwrap()
}

pub(crate) struct Draw<R: Ring> {
    pub(crate) ring: PolyRing<R>,
    random: Random,
}

impl<R: Ring> Draw<R> {
    pub(crate) fn new(coefficients: R, variables: usize, seed: u64) -> Self {
        Self {
            ring: PolyRing::new(coefficients, &["x", "y", "z", "w"][..variables]).unwrap(),
            random: Random::new(seed),
        }
    }

    pub(crate) fn number(&mut self, range: RangeInclusive<u64>) -> u64 {
        range.start() + self.random.below(range.end() - range.start() + 1)
    }

    /// A sum of `terms` terms whose degrees lie in `degrees`.
    pub(crate) fn polynomial(&mut self, terms: u64, degrees: RangeInclusive<u64>) -> Polynomial<R> {
        let variables = self.ring.variables();
        (0..terms).fold(self.ring.zero(), |sum, _| {
            let coefficient = self.ring.one() * [1, -1, 2, 3, 5][self.number(0..=4) as usize];
            let factors = 0..self.number(degrees.clone());
            sum + factors.fold(coefficient, |term, _| {
                term * &variables[self.number(1..=variables.len() as u64) as usize - 1]
            })
        })
    }

    /// `count` polynomials of degree up to `degree` without constant terms, forms if `graded`.
    pub(crate) fn polynomials(
        &mut self,
        count: u64,
        terms: u64,
        degree: u64,
        graded: bool,
    ) -> Vec<Polynomial<R>> {
        let draw = |_| {
            let degree = self.number(1..=degree);
            self.polynomial(terms, if graded { degree } else { 1 }..=degree)
        };
        (0..count).map(draw).collect()
    }
}

/// A polynomial of up to `terms` terms whose degrees lie in `degrees`.
pub(crate) fn polynomial<R: Ring>(
    ring: &PolyRing<R>,
    random: &mut Random,
    terms: u64,
    degrees: RangeInclusive<u64>,
) -> Polynomial<R> {
    let (base, n) = (ring.coefficient_ring(), ring.variable_count());
    let parameters = base.parameters();
    let term = |_| {
        let mut exponents = vec![0; n];
        for _ in 0..degrees.start() + random.below(degrees.end() - degrees.start() + 1) {
            exponents[random.below(n as u64) as usize] += 1;
        }
        let integer = base.small_integer(random.below(11) as i64 - 5);
        let parameter = parameters.get(random.below(4) as usize);
        (exponents, parameter.map_or(integer.clone(), |(_, t)| base.add(&integer, t)))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}
