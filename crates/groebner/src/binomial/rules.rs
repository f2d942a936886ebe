//! What a completion is told about the order and the variables.

use super::element::Order;

/// What a variable means when it divides both monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CommonFactor {
    Stays,
    /// It is divided out, which may enlarge the ideal towards its saturation.
    Cancels,
    /// The cancellation criterion applies.
    Drops,
}

/// What a completion is told. The lists have an entry for each variable.
pub(super) struct Rules {
    /// It must be a well-order on the monomials of each class modulo the ideal.
    pub(super) order: Order,
    /// Work is taken by increasing degree in these.
    pub(super) weights: Vec<u32>,
    pub(super) factors: Vec<CommonFactor>,
}

impl Rules {
    pub(super) fn drops(&self, variable: usize) -> bool {
        self.factors[variable] == CommonFactor::Drops
    }
}
