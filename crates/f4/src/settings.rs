//! What a run of the engine is asked for, and what it may assume about its input.

use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::Ring;

use crate::monomials::Layout;
use crate::tuning::HIGHEST_RANK_OF_A_SERIES;

/// What a run is to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The reduced Gröbner basis.
    ReducedBasis,
    /// Only its leading monomials, which saves the reduction of the tails.
    LeadingMonomials,
    /// For homogeneous input, which of the inputs are needed to generate the ideal.
    MinimalGenerators {
        /// So many first inputs are relations of the ring: they are used, but never counted as needed.
        relations: usize,
    },
}

/// What a run is asked for, and what it may assume about its input.
#[derive(Clone, Debug)]
pub struct Settings {
    /// What the run is to find.
    pub goal: Goal,
    /// Pairs are taken by increasing degree in these weights.
    pub weights: Vec<u32>,
    /// Whether the degree of a pair is its sugar, the degree it would have after homogenising.
    pub sugar: bool,
    /// New elements are divided by these variables, which leads to a saturation.
    pub saturate: Vec<usize>,
    /// Elements with these variables in their leading monomial are left out of the result.
    pub eliminate: Vec<usize>,
    /// This variable is set to 1 in the result. The order must decide by the other variables first.
    pub dehomogenize: Option<usize>,
    /// The input is linear in these variables, which stand for the basis of a free module, and
    /// only the linear part of the result is wanted.
    pub linear_in: Vec<usize>,
    /// Whether the inputs, among which minimal generators are sought, hold a Gröbner basis.
    pub holds_basis: bool,
    /// Whether a run over a field records a [`Trace`](crate::Trace).
    pub records_trace: bool,
    /// Whether matrix entries are passed to `Control::spend`. A run that may or may not be on another
    /// thread must not do so, because the total would depend on that.
    pub is_metered: bool,
    /// Whether a run in a local order drops the terms below the highest corner once it has one. Its
    /// elements then lie in the ideal only after localising.
    pub seeks_corner: bool,
    /// Weights, and the degree in them from which on a monomial counts as zero, in any order. The results
    /// are then elements of the ideal up to such monomials, and need not be a basis.
    pub negligible: Option<(Vec<u32>, u64)>,
    pub(crate) known_leads: Option<KnownLeads>,
    /// Whether some variables are less than 1 in the order.
    pub(crate) is_local: bool,
    /// Terms of this degree or more are dropped.
    pub(crate) ceiling: Option<u64>,
    pub(crate) order: MonomialOrder,
    pub(crate) order_rows: Vec<Vec<(usize, i64)>>,
    /// A hash of each variable's degree in the finest grading of the input; empty if there is none.
    /// Pairs of different multidegrees share no monomial, so each gets its own small matrix. A
    /// collision only merges two matrices.
    pub(crate) degree_hashes: Vec<u32>,
}

/// A monomial ideal with the Hilbert series of the result.
#[derive(Clone, Debug)]
pub(crate) struct KnownLeads {
    pub(crate) leads: MonomialIdeal,
    /// For the grading of the series, which is no finer than that of the matrices.
    pub(crate) degree_hashes: Vec<u32>,
}

/// A hash of each variable's degree in the grading with these rows.
fn degree_hashes(variables: usize, rows: &[Vec<(usize, i64)>]) -> Vec<u32> {
    let (mut hashes, mut factor) = (vec![0u32; variables], 1u32);
    for row in rows.iter().rev() {
        for &(variable, weight) in row {
            hashes[variable] = hashes[variable].wrapping_add(factor.wrapping_mul(weight as u32));
        }
        factor = factor.wrapping_mul(0x9e37_79b9);
    }
    hashes
}

impl Settings {
    /// A reduced basis in the ring's order, with pairs taken by total degree.
    pub fn new<R: Ring>(ring: &PolyRing<R>) -> Self {
        Self {
            goal: Goal::ReducedBasis,
            weights: vec![1; ring.variable_count()],
            sugar: false,
            saturate: Vec::new(),
            eliminate: Vec::new(),
            dehomogenize: None,
            linear_in: Vec::new(),
            known_leads: None,
            holds_basis: false,
            records_trace: false,
            is_metered: true,
            seeks_corner: true,
            negligible: None,
            is_local: false,
            ceiling: None,
            order: ring.order().clone(),
            order_rows: ring.order().weight_rows(ring.variable_count()),
            degree_hashes: Vec::new(),
        }
    }

    /// As [`new`](Self::new), and with one matrix for each multidegree in which `inputs` are homogeneous.
    pub fn graded_as<R: Ring>(ring: &PolyRing<R>, inputs: &[Polynomial<R>]) -> Self {
        let rows = Grading::finest_rows(ring, inputs).unwrap_or_default();
        Self { degree_hashes: degree_hashes(ring.variable_count(), &rows), ..Self::new(ring) }
    }

    /// For an ideal that will have the Hilbert series of `leads` once all its generators are added, in
    /// every grading in which the `forms` are homogeneous. So must be the generators, and the weights must
    /// be such a grading.
    #[must_use]
    pub fn with_known_leads<R: Ring>(
        self,
        leads: MonomialIdeal,
        ring: &PolyRing<R>,
        forms: &[Polynomial<R>],
    ) -> Self {
        let rows = Grading::finest_rows(ring, forms).unwrap_or_default();
        let rows = if rows.len() <= HIGHEST_RANK_OF_A_SERIES { &rows[..] } else { &[] };
        let degree_hashes = degree_hashes(ring.variable_count(), rows);
        Self { known_leads: Some(KnownLeads { leads, degree_hashes }), ..self }
    }

    /// For a standard basis over a field in `order`, which need not be global and takes the place of the
    /// ring's. Degrees and ecarts are in `weights`. Tails are reduced only under a ceiling.
    #[must_use]
    pub fn in_local_order(self, order: &MonomialOrder, weights: &[u32]) -> Self {
        let (order_rows, weights) = (order.weight_rows(weights.len()), weights.to_vec());
        Self { is_local: true, order: order.clone(), order_rows, weights, ..self }
    }

    /// Works modulo all monomials of degree `ceiling` or more. The order must go by lowest degree first.
    #[must_use]
    pub fn with_ceiling(self, ceiling: Option<u64>) -> Self {
        debug_assert!(ceiling.is_none() || self.has_degree_order());
        Self { ceiling, ..self }
    }

    pub(crate) fn is_negligible(&self, layout: &Layout, monomial: &[u64]) -> bool {
        self.negligible
            .as_ref()
            .is_some_and(|(weights, from)| layout.weight(monomial, weights) >= (*from).into())
    }

    /// Whether the order goes by lowest degree in the weights first.
    pub(crate) fn has_degree_order(&self) -> bool {
        let negated = self.weights.iter().map(|&weight| -i64::from(weight)).enumerate();
        self.order_rows.first().is_none_or(|row| row.iter().copied().eq(negated))
    }
}
