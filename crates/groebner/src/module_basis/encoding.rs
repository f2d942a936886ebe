//! A vector as a polynomial that is linear in one further variable for each component. The engine forms
//! no pair across components.

use multirees_poly::{MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::Ring;

use crate::error::{GroebnerError, Result};

/// The order of a free module has a dense row for each variable of the ring, and a term has an
/// exponent for each component.
const LARGEST_RANK: usize = 1 << 13;

pub(crate) type Vector<R> = Vec<Polynomial<R>>;

/// Vectors as polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Encoding<R: Ring> {
    ambient: PolyRing<R>,
    /// The variables, and then the components unless there is only one.
    pub(crate) ring: PolyRing<R>,
    rank: usize,
}

impl<R: Ring> Encoding<R> {
    pub(crate) fn new(ambient: &PolyRing<R>, rank: usize) -> Result<Self> {
        if rank > LARGEST_RANK {
            return Err(GroebnerError::TooLarge("the rank of a free module"));
        }
        let count = if rank == 1 { 0 } else { rank };
        let components = ambient.fresh_names((0..count).map(|i| format!("e{i}")));
        let names = ambient.names().iter().chain(&components);
        let ring = PolyRing::new(ambient.coefficient_ring().clone(), names)?;
        Ok(Self { ambient: ambient.clone(), ring, rank })
    }

    /// The indices of the variables that stand for components.
    pub(crate) fn components(&self) -> Vec<usize> {
        (self.ambient.variable_count()..self.ring.variable_count()).collect()
    }

    /// For each component, the ideal of the encoded monomials that lie in it.
    pub(crate) fn by_component<'a>(
        &self,
        monomials: impl Iterator<Item = &'a [u32]>,
    ) -> Result<Vec<MonomialIdeal>> {
        let mut lists = vec![Vec::new(); self.rank];
        for (component, exponents) in monomials.map(|monomial| self.split(monomial)) {
            lists[component].push(exponents);
        }
        let n = self.ambient.variable_count();
        lists.into_iter().map(|list| Ok(MonomialIdeal::new(n, list)?)).collect()
    }

    pub(crate) fn encode_all(&self, vectors: &[Vector<R>]) -> Result<Vec<Polynomial<R>>> {
        vectors.iter().map(|vector| self.encode(vector)).collect()
    }

    pub(crate) fn encode(&self, vector: &[Polynomial<R>]) -> Result<Polynomial<R>> {
        GroebnerError::check_length("entries in a vector", self.rank, vector.len())?;
        let (n, mut terms) = (self.ambient.variable_count(), Vec::new());
        for (component, entry) in vector.iter().enumerate() {
            self.ambient.check_same(entry.ring())?;
            for (monomial, c) in entry.terms() {
                let unit = (n..self.ring.variable_count()).map(|i| u32::from(i == n + component));
                terms.push((Vec::from_iter(monomial.iter().copied().chain(unit)), c.clone()));
            }
        }
        Ok(self.ring.polynomial(terms)?)
    }

    /// The component and the exponents of an encoded monomial.
    pub(crate) fn split<'a>(&self, monomial: &'a [u32]) -> (usize, &'a [u32]) {
        let (exponents, unit) =
            monomial.split_at(self.ambient.variable_count().min(monomial.len()));
        (unit.iter().position(|&e| e == 1).unwrap_or(0), exponents)
    }

    pub(crate) fn decode(&self, f: &Polynomial<R>) -> Result<Vector<R>> {
        let mut entries = vec![Vec::new(); self.rank];
        for (monomial, c) in f.terms() {
            let (component, exponents) = self.split(monomial);
            entries[component].push((exponents, c.clone()));
        }
        entries.into_iter().map(|terms| Ok(self.ambient.polynomial(terms)?)).collect()
    }

    /// The matrix whose rows are the vectors of these linear forms.
    #[cfg(feature = "serde")]
    pub(crate) fn rows(&self, forms: &[Polynomial<R>]) -> multirees_poly::PolyMatrix<R> {
        const FITS: &str = "the forms were encoded here";
        let rows = Vec::from_iter(forms.iter().map(|f| self.decode(f).expect(FITS)));
        multirees_poly::PolyMatrix::with_columns(&self.ambient, self.rank, &rows).expect(FITS)
    }

    /// Terms in the first `eliminated` components are the largest. Then the order goes by weight,
    /// reverse lexicographically by the monomial, and by the component.
    pub(crate) fn order(&self, weights: &[u32], eliminated: usize) -> MonomialOrder {
        let (n, all) = (self.ambient.variable_count(), self.ring.variable_count());
        let mut rows = Vec::<Vec<i64>>::new();
        if eliminated > 0 && all > n {
            rows.push((0..all).map(|i| (n..n + eliminated).contains(&i).into()).collect());
        }
        rows.push(weights[..all].iter().map(|&w| w.into()).collect());
        if all > n {
            rows.extend((0..n).rev().map(|j| (0..all).map(|i| -i64::from(i == j)).collect()));
        } else if weights[..n].iter().all(|&w| w == 1) {
            return MonomialOrder::grevlex();
        }
        MonomialOrder::refined(rows, MonomialOrder::reverse_lex())
    }
}
