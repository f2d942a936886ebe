//! Monomial orders in which variables may be less than 1.

use multirees_f4::{Settings, ceiling_of};
use multirees_poly::{MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{Control, Ring};

/// The order of a [`StandardBasis`](crate::StandardBasis). Variables may be less than 1 in it.
///
/// It stands for the ring in which every polynomial with the leading monomial 1 is a unit. If all
/// variables are less than 1, that is the local ring at the origin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LocalOrder(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Kind {
    #[default]
    Degree,
    Mixed(Vec<usize>),
    Any(MonomialOrder),
    /// So many last variables are the components of a free module.
    Module(Box<LocalOrder>, usize),
}

impl LocalOrder {
    /// By the lowest total degree, then by the smaller power of the last variable that differs. It is the
    /// default, and Singular's `ds`.
    pub fn degree() -> Self {
        Self(Kind::Degree)
    }

    /// As [`degree`](Self::degree), with one weight for each variable: Singular's `ws`.
    pub fn weighted(weights: impl IntoIterator<Item = u32>) -> Self {
        let row = weights.into_iter().map(|weight| -i64::from(weight));
        MonomialOrder::refined([row], MonomialOrder::reverse_lex()).into()
    }

    /// Only the variables at the indices `local` are less than 1. It goes by the highest degree in the
    /// others, which it eliminates, and then as [`degree`](Self::degree).
    pub fn mixed(local: impl IntoIterator<Item = usize>) -> Self {
        Self(Kind::Mixed(local.into_iter().collect()))
    }

    /// The order for forms that are linear in `count` further variables.
    pub(crate) fn with_components(&self, count: usize) -> Self {
        if count == 0 { self.clone() } else { Self(Kind::Module(self.clone().into(), count)) }
    }

    /// The order on the monomials of `ring`.
    pub(super) fn on<R: Ring>(&self, ring: &PolyRing<R>) -> Result<TermOrder, PolyError> {
        let count = ring.variable_count();
        let by_rows =
            |rows: Vec<Vec<i64>>| MonomialOrder::refined(rows, MonomialOrder::reverse_lex());
        let order = match &self.0 {
            Kind::Degree => by_rows(vec![vec![-1; count]]),
            Kind::Mixed(local) => {
                let mut global = vec![1; count];
                for &index in local {
                    *global.get_mut(index).ok_or(PolyError::VariableIndex { index, count })? = 0;
                }
                by_rows(vec![global, vec![-1; count]])
            }
            Kind::Any(order) => order.clone(),
            Kind::Module(order, rank) => {
                let components = Vec::from_iter(count - rank..count);
                return Ok(order
                    .on(&ring.without_variables(&components)?)?
                    .with_components(components));
            }
        };
        // After the total degree any order is global, so a ring checks its sizes.
        ring.with_order(MonomialOrder::refined([vec![1; count]], order.clone()))?;
        Ok(TermOrder::new(order, count))
    }
}

/// Any order, also one that a ring would refuse: negative weights, or blocks of both kinds.
impl From<MonomialOrder> for LocalOrder {
    fn from(order: MonomialOrder) -> Self {
        Self(Kind::Any(order))
    }
}

/// An order on the monomials of one ring, and what the algorithms need to know of it.
#[derive(Clone, Debug)]
pub(super) struct TermOrder {
    pub(super) order: MonomialOrder,
    /// Degrees and ecarts are measured in these.
    pub(super) weights: Vec<u32>,
    /// Whether it goes by the lowest degree first. Only then are terms cut off at a ceiling.
    pub(super) goes_by_degree: bool,
    /// Whether every variable is less than 1.
    pub(super) is_local: bool,
    /// The last variables, if they stand for the components of a free module.
    pub(super) components: Vec<usize>,
}

impl TermOrder {
    fn new(order: MonomialOrder, count: usize) -> Self {
        let rows = order.weight_rows(count);
        let negated = |row: &Vec<(usize, i64)>| -> Option<Vec<u32>> {
            row.iter().map(|&(_, weight)| u32::try_from(weight.checked_neg()?).ok()).collect()
        };
        let weights = rows.first().filter(|row| row.len() == count).and_then(negated);
        let mut first_weights = vec![0; count];
        rows.iter().rev().flatten().for_each(|&(i, weight)| first_weights[i] = weight);
        Self {
            goes_by_degree: weights.is_some(),
            weights: weights.unwrap_or_else(|| vec![1; count]),
            is_local: first_weights.iter().all(|&weight| weight < 0),
            order,
            components: Vec::new(),
        }
    }

    /// The order that goes by this one and then by the component. Each component has the degree 1.
    fn with_components(self, components: Vec<usize>) -> Self {
        let (n, all) = (self.weights.len(), self.weights.len() + components.len());
        let mut rows = Vec::new();
        for sparse in self.order.weight_rows(n) {
            let mut row = vec![0; all];
            sparse.into_iter().for_each(|(i, weight)| row[i] = weight);
            rows.push(row);
        }
        let goes_by_degree = self.goes_by_degree || n == 0;
        if goes_by_degree {
            rows.resize(rows.len().max(1), vec![0; all]);
            rows[0][n..].fill(-1);
        }
        let weights = Vec::from_iter(self.weights.into_iter().chain(vec![1; components.len()]));
        let order = MonomialOrder::refined(rows, MonomialOrder::reverse_lex());
        Self { order, weights, goes_by_degree, components, ..self }
    }

    /// The order on the variables of the ring, which come before the components.
    #[cfg(feature = "serde")]
    pub(super) fn without_components(&self) -> MonomialOrder {
        let n = self.weights.len() - self.components.len();
        let dense = |sparse: Vec<(usize, i64)>| {
            let mut row = vec![0; self.weights.len()];
            sparse.into_iter().for_each(|(i, weight)| row[i] = weight);
            row.into_iter().take(n)
        };
        // A row that has occurred, or is zero, decides nothing.
        let mut seen = std::collections::BTreeSet::from([vec![0; n]]);
        let rows = self.order.weight_rows(self.weights.len()).into_iter().map(dense);
        let rows = rows.map(Vec::from_iter).filter(|row| seen.insert(row.clone()));
        MonomialOrder::refined(rows, MonomialOrder::reverse_lex())
    }

    /// The least degree from which on all monomials are `leads`, if terms can be cut off there.
    pub(super) fn ceiling(
        &self,
        leads: &MonomialIdeal,
        control: &Control,
    ) -> Result<Option<u64>, PolyError> {
        if !self.goes_by_degree {
            return Ok(None);
        }
        let Some(&n) = self.components.first() else {
            return ceiling_of(leads, &self.weights, control);
        };
        let mut highest = 0;
        for &component in &self.components {
            let own = leads.generators().iter().filter(|lead| lead[component] > 0);
            let own = MonomialIdeal::new(n, own.map(|lead| &lead[..n]))?;
            let Some(ceiling) = ceiling_of(&own, &self.weights[..n], control)? else {
                return Ok(None);
            };
            highest = highest.max(ceiling + 1);
        }
        Ok(Some(highest))
    }

    /// The engine's settings for this order.
    pub(super) fn apply(&self, settings: Settings) -> Settings {
        let mut settings = settings.in_local_order(&self.order, &self.weights);
        settings.linear_in.clone_from(&self.components);
        settings
    }

    /// The degree of a monomial, or `u64::MAX` if it is higher.
    pub(super) fn degree(&self, monomial: &[u32]) -> u64 {
        let parts = monomial.iter().zip(&self.weights);
        parts.fold(0, |sum, (&e, &weight)| sum.saturating_add(u64::from(e) * u64::from(weight)))
    }

    /// The leading term of a nonzero polynomial.
    pub(super) fn lead<'a, R: Ring>(&self, f: &'a Polynomial<R>) -> (&'a [u32], &'a R::Element) {
        f.terms().max_by(|a, b| self.order.compare(a.0, b.0)).expect("it is not zero")
    }

    /// The terms of lowest degree of a nonzero polynomial. The order must go by degree.
    pub(super) fn lowest_form<R: Ring>(&self, f: &Polynomial<R>) -> Polynomial<R> {
        let lowest = self.degree(self.lead(f).0);
        f.filter_terms(|monomial| self.degree(monomial) == lowest)
    }
}
