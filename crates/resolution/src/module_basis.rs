//! Gröbner bases of submodules. A vector is a polynomial that is linear in one further variable for
//! each component, and the engine forms no pair across components.

use multirees_groebner::{AffineRing, GroebnerBasis, linear_basis};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::error::{Result, check_length, too_large};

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

impl<R: PrincipalIdealRing> Encoding<R> {
    pub(crate) fn new(ambient: &PolyRing<R>, rank: usize) -> Result<Self> {
        if rank > LARGEST_RANK {
            return Err(too_large("the rank of a free module"));
        }
        let count = if rank == 1 { 0 } else { rank };
        let components = ambient.fresh_names((0..count).map(|i| format!("e{i}")));
        let names = ambient.names().iter().chain(&components);
        let ring = PolyRing::new(ambient.coefficient_ring().clone(), names)?;
        Ok(Self { ambient: ambient.clone(), ring, rank })
    }

    pub(crate) fn encode(&self, vector: &[Polynomial<R>]) -> Result<Polynomial<R>> {
        check_length("entries in a vector", self.rank, vector.len())?;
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
        let (exponents, unit) = monomial.split_at(self.ambient.variable_count());
        (unit.iter().position(|&e| e == 1).unwrap_or(0), exponents)
    }

    fn decode(&self, f: &Polynomial<R>) -> Result<Vector<R>> {
        let mut entries = vec![Vec::new(); self.rank];
        for (monomial, c) in f.terms() {
            let (component, exponents) = self.split(monomial);
            entries[component].push((exponents, c.clone()));
        }
        entries.into_iter().map(|terms| Ok(self.ambient.polynomial(terms)?)).collect()
    }

    /// Terms in the first `eliminated` components are the largest. Then the order goes by weight,
    /// reverse lexicographically by the monomial, and by the component.
    fn order(&self, weights: &[u32], eliminated: usize) -> MonomialOrder {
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

/// The reduced Gröbner basis of a submodule of a free module over a polynomial ring.
///
/// Its order goes by degree first, in positive weights for which the generators are homogeneous if
/// there are any, then reverse lexicographically by the monomial, and last by the component.
///
/// # Errors
/// Every method that returns a result fails if a vector has the wrong length or another ring, if a
/// limit is exceeded, or if it is interrupted.
#[derive(Clone, Debug)]
pub struct ModuleBasis<R: Ring> {
    pub(crate) encoding: Encoding<R>,
    pub(crate) basis: GroebnerBasis<R>,
}

#[precompiled]
impl<R: PrincipalIdealRing> ModuleBasis<R> {
    /// `weights` are those of the variables and then the components, for which `vectors` are
    /// homogeneous, if such are known.
    pub(crate) fn of(
        mut encoding: Encoding<R>,
        vectors: &[Vector<R>],
        weights: Option<Vec<u32>>,
        eliminated: usize,
        control: &Control,
    ) -> Result<Self> {
        let forms = vectors.iter().map(|v| encoding.encode(v)).collect::<Result<Vec<_>>>()?;
        let all = encoding.ring.variable_count();
        let weights = weights.or_else(|| Grading::positive_weights(&encoding.ring, &forms));
        let order = encoding.order(weights.as_deref().unwrap_or(&vec![1; all]), eliminated);
        encoding.ring = encoding.ring.with_order(order)?;
        let (ring, options) = (&encoding.ring, &control.into());
        let forms = forms.iter().map(|f| f.to_ring(ring)).collect::<Result<Vec<_>, _>>()?;
        let basis = match encoding.rank {
            0 | 1 => ring.ideal(forms)?.groebner_basis_with(options)?,
            rank => linear_basis(ring, forms, rank, weights, options)?,
        };
        Ok(Self { encoding, basis })
    }

    /// The elements, by increasing leading term.
    pub fn vectors(&self) -> Result<Vec<Vec<Polynomial<R>>>> {
        self.basis.iter().map(|f| self.encoding.decode(f)).collect()
    }

    /// For each component, the ideal of the leading monomials in it.
    pub fn initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        let mut leads = vec![Vec::new(); self.encoding.rank];
        for lead in self.basis.iter().filter_map(Polynomial::leading_monomial) {
            let (component, exponents) = self.encoding.split(lead);
            leads[component].push(exponents);
        }
        let n = self.encoding.ambient.variable_count();
        leads.into_iter().map(|leads| Ok(MonomialIdeal::new(n, leads)?)).collect()
    }

    with_default_control! {
        /// The canonical representative of a vector modulo the submodule.
        normal_form normal_form_with(vector: &[Polynomial<R>]) -> Vec<Polynomial<R>>
    }

    /// [`normal_form`](Self::normal_form) under a control.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(
        &self,
        vector: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>> {
        let forms = self.basis.normal_forms_with(&[self.encoding.encode(vector)?], control)?;
        self.encoding.decode(&forms[0])
    }
}
