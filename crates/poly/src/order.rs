//! Monomial orders.

use std::cmp::Ordering;
use std::fmt;

use multirees_rings::checkpoint;

use crate::PolyError;
use crate::error::check_length;
use crate::monomial::total_degree;

/// A total order on monomials that respects products. In `lex`, `graded_lex` and `grevlex` the
/// first variable is the largest.
///
/// A ring accepts an order if its sizes fit and every variable is larger than 1.
///
/// ```
/// use multirees_poly::MonomialOrder;
///
/// let (xz, yy) = ([1, 0, 1], [0, 2, 0]);
/// assert!(MonomialOrder::graded_lex().compare(&xz, &yy).is_gt());
/// assert!(MonomialOrder::grevlex().compare(&xz, &yy).is_lt());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct MonomialOrder(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
enum Kind {
    Lex,
    GradedLex,
    #[default]
    Grevlex,
    ReverseLex,
    Weights(Vec<Row>, Box<MonomialOrder>),
    Blocks(Vec<(usize, MonomialOrder)>),
}

/// A row of weights. Most are nearly all zero, so only the others are kept.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "Vec<i64>", into = "Vec<i64>")
)]
struct Row {
    length: usize,
    /// The position and the weight.
    entries: Vec<(usize, i64)>,
}

impl From<Vec<i64>> for Row {
    fn from(weights: Vec<i64>) -> Self {
        let entries = weights.iter().copied().enumerate().filter(|&(_, weight)| weight != 0);
        Self { length: weights.len(), entries: entries.collect() }
    }
}

impl From<Row> for Vec<i64> {
    fn from(row: Row) -> Self {
        let mut weights = vec![0; row.length];
        row.entries.into_iter().for_each(|(i, weight)| weights[i] = weight);
        weights
    }
}

impl fmt::Debug for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Vec::from(self.clone()).fmt(f)
    }
}

impl MonomialOrder {
    /// The lexicographic order.
    pub fn lex() -> Self {
        Self(Kind::Lex)
    }

    /// By total degree, then lexicographic.
    pub fn graded_lex() -> Self {
        Self(Kind::GradedLex)
    }

    /// By total degree, then the smaller power of the last variable that differs. The default.
    pub fn grevlex() -> Self {
        Self(Kind::Grevlex)
    }

    /// By the smaller power of the last variable that differs. It ranks every variable below 1, so a
    /// ring takes it only to break the ties of positive weights: see [`refined`](Self::refined).
    pub fn reverse_lex() -> Self {
        Self(Kind::ReverseLex)
    }

    /// By weight, then by [`grevlex`](Self::grevlex).
    pub fn weighted(weights: impl IntoIterator<Item = i64>) -> Self {
        Self::refined([weights], Self::grevlex())
    }

    /// By each row of weights in turn. Ties that a singular matrix leaves are lexicographic.
    pub fn matrix(rows: impl IntoIterator<Item = impl IntoIterator<Item = i64>>) -> Self {
        Self::refined(rows, Self::lex())
    }

    /// By each row of weights in turn, then by `ties`.
    pub fn refined(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = i64>>,
        ties: Self,
    ) -> Self {
        let rows = rows.into_iter().map(|row| Vec::from_iter(row).into());
        Self(Kind::Weights(rows.collect(), Box::new(ties)))
    }

    /// Consecutive blocks of variables, each with its size and order. An earlier block decides
    /// before a later one, so the order eliminates it.
    pub fn block(blocks: impl IntoIterator<Item = (usize, Self)>) -> Self {
        Self(Kind::Blocks(blocks.into_iter().collect()))
    }

    /// Compares two exponent vectors of the length that the order is meant for.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        checkpoint(a.len());
        let by_degree = || total_degree(a).cmp(&total_degree(b));
        match &self.0 {
            Kind::Lex => a.cmp(b),
            Kind::GradedLex => by_degree().then_with(|| a.cmp(b)),
            Kind::Grevlex => by_degree().then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Kind::ReverseLex => b.iter().rev().cmp(a.iter().rev()),
            Kind::Weights(rows, ties) => {
                let term = |&(i, weight): &(usize, i64)| {
                    let gap = a.get(i).zip(b.get(i)).map(|(&a, &b)| i64::from(a) - i64::from(b));
                    i128::from(weight) * i128::from(gap.unwrap_or(0))
                };
                let difference = |row: &Row| row.entries.iter().map(term).sum::<i128>();
                checkpoint(rows.len());
                let decisive = rows.iter().map(difference).find(|&gap| gap != 0);
                decisive.map_or_else(|| ties.compare(a, b), |gap| gap.cmp(&0))
            }
            Kind::Blocks(blocks) => {
                let (mut a, mut b) = (a, b);
                let mut each = blocks.iter().map(|(size, order)| {
                    let (a, b) = (a.split_off(..*size), b.split_off(..*size));
                    order.compare(a.unwrap_or_default(), b.unwrap_or_default())
                });
                each.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
            }
        }
    }

    /// The order as a sparse matrix: monomials compare as their values under these rows do, one
    /// row after the other. A row lists `(variable, weight)` for its nonzero weights.
    pub fn weight_rows(&self, variables: usize) -> Vec<Vec<(usize, i64)>> {
        let degree = || std::iter::once((0..variables).map(|i| (i, 1)).collect());
        let mut rows: Vec<Vec<_>> = match &self.0 {
            Kind::Lex => (0..variables).map(|i| vec![(i, 1)]).collect(),
            Kind::GradedLex => degree().chain((1..variables).map(|i| vec![(i - 1, 1)])).collect(),
            Kind::Grevlex => degree().chain((1..variables).rev().map(|i| vec![(i, -1)])).collect(),
            Kind::ReverseLex => (0..variables).rev().map(|i| vec![(i, -1)]).collect(),
            Kind::Weights(rows, ties) => rows
                .iter()
                .map(|row| row.entries.clone())
                .chain(ties.weight_rows(variables))
                .collect(),
            Kind::Blocks(blocks) => {
                let (mut rows, mut start) = (Vec::new(), 0);
                for (size, order) in blocks {
                    let shift =
                        |row: Vec<_>| row.into_iter().map(|(i, w)| (start + i, w)).collect();
                    rows.extend(order.weight_rows(*size).into_iter().map(shift));
                    start += size;
                }
                rows
            }
        };
        rows.retain(|row| !row.is_empty());
        rows
    }

    /// The order on the monomials in the variables for which `keep` is true.
    pub(crate) fn restrict(&self, mut keep: &[bool]) -> Self {
        match &self.0 {
            Kind::Weights(rows, ties) => {
                let kept = |row: &Row| -> Vec<_> {
                    let weights = Vec::from(row.clone()).into_iter().zip(keep);
                    weights.filter(|(_, keep)| **keep).map(|(weight, _)| weight).collect()
                };
                Self::refined(rows.iter().map(kept), ties.restrict(keep))
            }
            Kind::Blocks(blocks) => Self::block(blocks.iter().map(|(size, order)| {
                let keep = keep.split_off(..*size).unwrap_or_default();
                (keep.iter().filter(|keep| **keep).count(), order.restrict(keep))
            })),
            _ => self.clone(),
        }
    }

    pub(crate) fn check_sizes(&self, variables: usize) -> Result<(), PolyError> {
        match &self.0 {
            Kind::Weights(rows, ties) => {
                rows.iter().try_for_each(|row| check_length("weights", variables, row.length))?;
                ties.check_sizes(variables)
            }
            Kind::Blocks(blocks) => {
                let total = blocks.iter().fold(0usize, |sum, (size, _)| sum.saturating_add(*size));
                check_length("variables in the order's blocks", variables, total)?;
                blocks.iter().try_for_each(|(size, order)| order.check_sizes(*size))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Lex => f.write_str("lex"),
            Kind::GradedLex => f.write_str("glex"),
            Kind::Grevlex => f.write_str("grevlex"),
            Kind::ReverseLex => f.write_str("revlex"),
            Kind::Weights(rows, ties) => write!(f, "weights {rows:?} then {ties}"),
            Kind::Blocks(blocks) => {
                let blocks: Vec<_> =
                    blocks.iter().map(|(n, order)| format!("{n}: {order}")).collect();
                write!(f, "blocks({})", blocks.join(", "))
            }
        }
    }
}
