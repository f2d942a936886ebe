//! Differential functionals at a point.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Monomial, PolyError, PolyRing, Polynomial, Variable};
use multirees_rings::{Control, Field, Ring};

use crate::error::check_length;
use crate::row::Budget;
use crate::{Result, Terms};

/// A finite combination of the maps `dx^a` that read the coefficient of (x - p)ᵃ.
///
/// It is held as its symbol: the polynomial with xᵃ in place of `dx^a`.
///
/// ```
/// use multirees_dual::Functional;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let functional = Functional::new(r.parse("x^2 + 3*y")?, &r.parse_constants("1, 0")?)?;
/// assert_eq!(functional.to_string(), "dx^2 + 3*dy");
/// assert_eq!(functional.apply(&r.parse("x^4 + x*y")?)?.to_string(), "9");
/// assert_eq!(functional.integral(1)?.derivative(0)?.to_string(), "dx*dy");
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// A method fails if an argument belongs to another ring, an index names no variable, or an
/// exponent overflows.
#[derive(Clone)]
pub struct Functional<R: Ring> {
    symbol: Polynomial<R>,
    point: Arc<[R::Element]>,
}

#[precompiled]
impl<R: Ring> Functional<R> {
    /// The functional with this symbol at `point`. Fails if the point has the wrong length.
    pub fn new(symbol: Polynomial<R>, point: &[R::Element]) -> Result<Self> {
        check_length("coordinates", symbol.ring().variable_count(), point.len())?;
        Ok(Self { symbol, point: point.into() })
    }

    /// The functional with this symbol at the origin.
    pub fn at_origin(symbol: Polynomial<R>) -> Self {
        Self { point: origin(symbol.ring()).into(), symbol }
    }

    pub(crate) fn list(
        ring: &PolyRing<R>,
        point: &[R::Element],
        symbols: Vec<Terms<R::Element>>,
    ) -> Result<Vec<Self>> {
        let point = Arc::<[_]>::from(point);
        symbols
            .into_iter()
            .map(|terms| Ok(Self { symbol: ring.polynomial(terms)?, point: point.clone() }))
            .collect()
    }

    /// The polynomial with xᵃ in place of `dx^a`.
    pub fn symbol(&self) -> &Polynomial<R> {
        &self.symbol
    }

    /// The point.
    pub fn point(&self) -> &[R::Element] {
        &self.point
    }

    /// The highest order of a derivative in it, or `None` for zero.
    pub fn order(&self) -> Option<u64> {
        self.symbol.degree()
    }

    fn with_symbol(&self, symbol: Polynomial<R>) -> Self {
        Self { symbol, point: self.point.clone() }
    }

    fn centred(&self, f: &Polynomial<R>) -> Result<Polynomial<R>, PolyError> {
        self.symbol.ring().check_same(f.ring())?;
        f.translate(&self.point)
    }

    fn variable(&self, index: usize) -> Result<Monomial, PolyError> {
        let count = self.point.len();
        (index < count)
            .then(|| Monomial::power(count, index, 1))
            .ok_or(PolyError::VariableIndex { index, count })
    }

    /// The symbol in the variables `dx`.
    #[precompiled]
    fn in_differentials(&self) -> Polynomial<R> {
        let ring = self.symbol.ring();
        let names = ring.fresh_names(ring.names().iter().map(|name| format!("d{name}")));
        let dual = PolyRing::new(ring.coefficient_ring().clone(), names);
        dual.and_then(|dual| self.symbol.rename(&dual, &Vec::from_iter(0..self.point.len())))
            .unwrap_or_else(|_| self.symbol.clone())
    }

    /// The value on `f`.
    #[precompiled]
    pub fn apply(&self, f: &Polynomial<R>) -> Result<R::Element> {
        Ok(pairing(&self.symbol, &self.centred(f)?))
    }

    /// The derivative by a variable, which lowers its exponent in each `dx^a`: the functional that
    /// sends f to the value on (x - p) f.
    pub fn derivative(&self, variable: impl Variable<R>) -> Result<Self> {
        self.derivative_at(variable.index_in(self.symbol.ring())?)
    }

    #[precompiled]
    fn derivative_at(&self, index: usize) -> Result<Self> {
        Ok(self.with_symbol(contraction(
            &self.symbol,
            &self.symbol.ring().monomial(self.variable(index)?)?,
        )?))
    }

    /// The integral by a variable, which raises its exponent in each `dx^a`.
    pub fn integral(&self, variable: impl Variable<R>) -> Result<Self> {
        self.integral_at(variable.index_in(self.symbol.ring())?)
    }

    #[precompiled]
    fn integral_at(&self, index: usize) -> Result<Self> {
        Ok(self.with_symbol(
            self.symbol
                .mul_term(&self.variable(index)?, &self.symbol.ring().coefficient_ring().one())?,
        ))
    }

    /// The operator Φ<sub>g</sub> of Cummings and Hauenstein: the functional that sends f to the
    /// value on g f.
    #[doc(alias = "phi")]
    #[precompiled]
    pub fn contract(&self, g: &Polynomial<R>) -> Result<Self> {
        Ok(self.with_symbol(contraction(&self.symbol, &self.centred(g)?)?))
    }
}

#[precompiled]
impl<K: Field> Functional<K> {
    with_default! {
        /// Their right inverse Ψ<sub>g</sub>: a functional whose [contraction](Self::contract) by g
        /// is this one. It is the only such whose terms are multiples of the lexicographically
        /// least term of g at the point. Fails also if g is zero.
        #[doc(alias = "psi")]
        uncontract uncontract_with(g: &Polynomial<K>) -> Self
    }

    /// [`uncontract`](Self::uncontract) under a control.
    #[precompiled]
    #[interruptible]
    pub fn uncontract_with(&self, g: &Polynomial<K>, control: &Control) -> Result<Self> {
        let (g, field) = (self.centred(g)?, g.ring().coefficient_ring());
        let (least, pivot) = g.terms().min_by_key(|(m, _)| *m).ok_or(PolyError::DivisionByZero)?;
        let inverse = field.inverse(pivot).ok_or(PolyError::DivisionByZero)?;
        let mut rest: BTreeMap<_, _> =
            self.symbol.terms().map(|(m, c)| (m.to_vec(), c.clone())).collect();
        let (mut terms, mut budget) = (Vec::new(), Budget::default());
        // Matching the largest term that is left disturbs only smaller ones.
        while let Some((monomial, value)) = rest.pop_last() {
            control.check()?;
            budget.spend(64 * least.len().max(4))?;
            let (raised, c) =
                (Monomial::from(least).checked_mul(&monomial)?, field.mul(&value, &inverse));
            for (m, a) in g.terms().filter(|(m, _)| {
                !field.is_zero(&c) && *m != least && Monomial::from(*m).divides(&raised)
            }) {
                let slot = rest.entry(raised.colon(m).to_vec()).or_insert_with(|| field.zero());
                *slot = field.sub(slot, &field.mul(a, &c));
            }
            terms.push((raised, c));
        }
        Ok(self.with_symbol(g.ring().polynomial(terms)?))
    }
}

pub(crate) fn origin<R: Ring>(ring: &PolyRing<R>) -> Vec<R::Element> {
    vec![ring.coefficient_ring().zero(); ring.variable_count()]
}

/// The value at the origin of the functional with this symbol on `f`.
pub(crate) fn pairing<R: Ring>(symbol: &Polynomial<R>, f: &Polynomial<R>) -> R::Element {
    let (short, long) =
        if symbol.term_count() < f.term_count() { (symbol, f) } else { (f, symbol) };
    let matching = Vec::from_iter(short.monomials().map(|m| long.coefficient(m)));
    f.ring().coefficient_ring().dot(short.coefficients(), &matching)
}

fn contraction<R: Ring>(
    symbol: &Polynomial<R>,
    g: &Polynomial<R>,
) -> Result<Polynomial<R>, PolyError> {
    let base = g.ring().coefficient_ring();
    g.ring().polynomial(g.terms().flat_map(|(b, factor)| {
        let divisor = Monomial::from(b);
        let multiples = symbol.terms().filter(move |(a, _)| divisor.divides(a));
        multiples.map(move |(a, c)| (Monomial::from(a).colon(b), base.mul(c, factor)))
    }))
}

impl<R: Ring> PartialEq for Functional<R> {
    fn eq(&self, other: &Self) -> bool {
        self.symbol == other.symbol && self.point == other.point
    }
}

impl<R: Ring> Eq for Functional<R> {}

/// As a polynomial in `dx` for each variable `x`. The point is not shown.
impl<R: Ring> fmt::Display for Functional<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.in_differentials(), f)
    }
}

impl<R: Ring> fmt::Debug for Functional<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base = self.symbol.ring().coefficient_ring();
        write!(
            f,
            "{self} at ({})",
            Vec::from_iter(self.point.iter().map(|a| base.format(a))).join(", ")
        )
    }
}
