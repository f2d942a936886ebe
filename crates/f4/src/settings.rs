//! What a run of the engine is asked to do, and why it may stop early.

use std::collections::BTreeMap;

use multirees_poly::{Grading, Monomial, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{BigInt, Interrupted, Ring};

use crate::GroebnerError;
use crate::packing::Layout;
use crate::table::Overflow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    ReducedBasis,
    LeadingMonomials,
    /// For homogeneous input: which inputs, after the first `relations`, are needed to generate.
    MinimalGenerators {
        relations: usize,
    },
}

/// Whether a run over Q or K(t) may go through prime fields. Whether it may skip rows is another
/// matter, which the control's `certify` alone decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primes {
    /// Only if the control asks for no proof.
    UnlessCertified,
    /// Always, and without a check: the result is a candidate that the caller will prove.
    ForCandidate,
}

#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub(crate) primes: Primes,
    pub(crate) goal: Goal,
    pub(crate) order: MonomialOrder,
    pub(crate) order_rows: Vec<Vec<(usize, i64)>>,
    /// Pairs are taken by increasing degree in these weights.
    pub(crate) weights: Vec<u32>,
    /// Whether the degree of a pair is its sugar, the degree it would have after homogenising.
    pub(crate) sugar: bool,
    /// Weights for which the input is homogeneous, mixed from its finest grading. Pairs of
    /// different classes share no monomial, so each class gets its own small matrix.
    pub(crate) classes: Vec<u32>,
    /// New elements are divided by these variables, which leads to a saturation.
    pub(crate) saturate: Vec<usize>,
    /// Elements with these variables in their leading monomial are left out of the result.
    pub(crate) eliminate: Vec<usize>,
    /// Set to 1 in the result. The order must decide by the other variables first.
    pub(crate) dehomogenize: Option<usize>,
    /// The input is linear in these variables, which stand for the basis of a free module, and
    /// only the linear part of the result is wanted.
    pub(crate) linear_in: Vec<usize>,
    /// The Hilbert numerator of the homogeneous ideal in `weights`, if it is known.
    pub(crate) numerator: Option<BTreeMap<Vec<i64>, BigInt>>,
    /// The run gives up after building matrices with so many entries.
    pub(crate) budget: usize,
}

impl Job {
    pub(crate) fn new<R: Ring>(
        ring: &PolyRing<R>,
        inputs: &[Polynomial<R>],
        weights: Vec<u32>,
    ) -> Self {
        let (mut classes, mut factor) = (vec![0u32; ring.variable_count()], 1u32);
        for row in Grading::finest_rows(ring, inputs).unwrap_or_default().into_iter().rev() {
            for (variable, weight) in row {
                classes[variable] =
                    classes[variable].wrapping_add(factor.wrapping_mul(weight as u32));
            }
            factor = factor.wrapping_mul(0x9e37_79b9);
        }
        Self { weights, classes, ..Self::plain(ring) }
    }

    /// A job that knows the ring's order and nothing else.
    pub(crate) fn plain<R: Ring>(ring: &PolyRing<R>) -> Self {
        Self {
            primes: Primes::UnlessCertified,
            goal: Goal::ReducedBasis,
            order: ring.order().clone(),
            order_rows: ring.order().weight_rows(ring.variable_count()),
            weights: Vec::new(),
            sugar: false,
            classes: Vec::new(),
            saturate: Vec::new(),
            eliminate: Vec::new(),
            dehomogenize: None,
            linear_in: Vec::new(),
            numerator: None,
            budget: usize::MAX,
        }
    }

    pub(crate) fn class(&self, layout: &Layout, monomial: &[u64]) -> u32 {
        layout.weight(monomial, &self.classes) as u32
    }

    pub(crate) fn needs_pair(&self, layout: &Layout, lcm: &[u64]) -> bool {
        if self.linear_in.is_empty() {
            return true;
        }
        let exponents: Monomial = layout.exponents(lcm).collect();
        self.linear_in.iter().filter(|&&i| exponents[i] > 0).count() <= 1
    }
}

#[derive(Debug)]
pub(crate) enum Stop {
    /// An exponent outgrew the layout; the run starts again with a wider one.
    Narrow,
    OverBudget,
    /// A nonzero coefficient has no inverse.
    NotInvertible,
    Failed(GroebnerError),
}

impl From<Overflow> for Stop {
    fn from(_: Overflow) -> Self {
        Self::Narrow
    }
}

impl From<Interrupted> for Stop {
    fn from(cause: Interrupted) -> Self {
        Self::Failed(cause.into())
    }
}

impl From<multirees_poly::PolyError> for Stop {
    fn from(cause: multirees_poly::PolyError) -> Self {
        Self::Failed(cause.into())
    }
}

impl From<GroebnerError> for Stop {
    fn from(cause: GroebnerError) -> Self {
        Self::Failed(cause)
    }
}

impl From<Stop> for GroebnerError {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Narrow => multirees_poly::PolyError::ExponentOverflow.into(),
            Stop::OverBudget => Self::TooLarge("a matrix of the Gröbner basis computation"),
            Stop::NotInvertible => Self::NotAField,
            Stop::Failed(error) => error,
        }
    }
}
