//! Polynomial rings, and the construction of their elements.

use std::fmt;
use std::sync::Arc;

use multirees_macros::precompiled;
use multirees_rings::{Ring, checkpoint, text};

use crate::error::check_length;
use crate::limits::check_exponents;
use crate::{Monomial, MonomialOrder, PolyError, Polynomial};

/// A coefficient ring, named variables and a monomial order. Cloning is cheap.
///
/// Two rings are the same ring when all three agree.
#[derive(Clone)]
pub struct PolyRing<R>(Arc<Definition<R>>);

#[derive(PartialEq)]
struct Definition<R> {
    coefficients: R,
    names: Vec<String>,
    order: MonomialOrder,
}

#[precompiled]
impl<R: Ring> PolyRing<R> {
    /// The ring with these variables, in the [grevlex](MonomialOrder::grevlex) order.
    ///
    /// # Errors
    /// If a name is malformed, repeated, or a parameter of the coefficient ring.
    pub fn new(
        coefficients: R,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, PolyError> {
        let names: Vec<_> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
        text::check_names(&coefficients, &names)?;
        Ok(Self(Arc::new(Definition { coefficients, names, order: MonomialOrder::grevlex() })))
    }

    /// The same variables in another order. Move polynomials with [`Polynomial::to_ring`].
    ///
    /// # Errors
    /// If the order's sizes do not fit, or it ranks a variable below 1.
    #[precompiled]
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, PolyError> {
        let names = self.0.names.clone();
        order.check_sizes(names.len())?;
        let mut first_weights = vec![0; names.len()];
        for (variable, weight) in order.weight_rows(names.len()).into_iter().rev().flatten() {
            first_weights[variable] = weight;
        }
        if let Some(variable) = first_weights.iter().position(|&weight| weight < 0) {
            return Err(PolyError::OrderNotGlobal(names[variable].clone()));
        }
        Ok(Self(Arc::new(Definition { coefficients: self.0.coefficients.clone(), names, order })))
    }

    /// The same variables and order over other coefficients.
    ///
    /// # Errors
    /// If a variable has the name of a parameter of `coefficients`.
    pub fn with_coefficients<S: Ring>(&self, coefficients: S) -> Result<PolyRing<S>, PolyError> {
        let (names, order) = (self.0.names.clone(), self.0.order.clone());
        text::check_names(&coefficients, &names)?;
        Ok(PolyRing(Arc::new(Definition { coefficients, names, order })))
    }

    /// The subring without the variables at these indices, in the induced order.
    ///
    /// # Errors
    /// If an index is out of range.
    #[precompiled]
    pub fn without_variables(&self, indices: &[usize]) -> Result<Self, PolyError> {
        let mut keep = vec![true; self.variable_count()];
        for &index in indices {
            self.check_index(index)?;
            keep[index] = false;
        }
        let kept = self.0.names.iter().zip(&keep).filter(|(_, keep)| **keep);
        Ok(Self(Arc::new(Definition {
            coefficients: self.0.coefficients.clone(),
            names: kept.map(|(name, _)| name.clone()).collect(),
            order: self.0.order.restrict(&keep),
        })))
    }

    /// The coefficient ring.
    pub fn coefficient_ring(&self) -> &R {
        &self.0.coefficients
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.0.names.len()
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    /// The position of a variable, counted from 0.
    ///
    /// # Errors
    /// If there is no such variable.
    pub fn index_of(&self, name: &str) -> Result<usize, PolyError> {
        checkpoint(self.variable_count());
        let position = self.0.names.iter().position(|known| known == name);
        position.ok_or_else(|| PolyError::UnknownVariable(name.to_owned()))
    }

    /// Names for new variables: `wanted`, with the first letter of all of them doubled as often as
    /// it takes to avoid this ring's variables and parameters.
    pub fn fresh_names(&self, wanted: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
        let mut names: Vec<_> = wanted.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let parameters = self.0.coefficients.parameters();
        let taken = |name: &String| {
            checkpoint(self.variable_count());
            self.0.names.contains(name) || parameters.iter().any(|(p, _)| p == name)
        };
        while names.iter().any(taken) {
            names = names
                .iter()
                .map(|name| name.chars().take(1).chain(name.chars()).collect())
                .collect();
        }
        names
    }

    /// The variable with this name.
    ///
    /// # Errors
    /// If there is no such variable.
    pub fn variable(&self, name: &str) -> Result<Polynomial<R>, PolyError> {
        Ok(self.variable_at(self.index_of(name)?))
    }

    pub(crate) fn variable_at(&self, index: usize) -> Polynomial<R> {
        checkpoint(self.variable_count());
        let exponents = Monomial::power(self.variable_count(), index, 1).to_vec();
        Polynomial { ring: self.clone(), exponents, coefficients: vec![self.0.coefficients.one()] }
    }

    /// All variables, as polynomials.
    pub fn variables(&self) -> Vec<Polynomial<R>> {
        (0..self.variable_count()).map(|index| self.variable_at(index)).collect()
    }

    /// All variables as an array, to bind by a pattern: `let [x, y] = ring.generators()?`.
    ///
    /// # Errors
    /// If the ring does not have `N` variables.
    pub fn generators<const N: usize>(&self) -> Result<[Polynomial<R>; N], PolyError> {
        check_length("variables", self.variable_count(), N)?;
        Ok(std::array::from_fn(|index| self.variable_at(index)))
    }

    /// 0.
    pub fn zero(&self) -> Polynomial<R> {
        Polynomial { ring: self.clone(), exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// 1.
    pub fn one(&self) -> Polynomial<R> {
        self.constant(self.0.coefficients.one())
    }

    /// A coefficient as a polynomial.
    pub fn constant(&self, value: R::Element) -> Polynomial<R> {
        Polynomial::normalized(self, vec![0; self.variable_count()], vec![value])
    }

    /// The monomial with these exponents.
    ///
    /// # Errors
    /// If there is not one exponent for each variable.
    pub fn monomial(&self, exponents: impl AsRef<[u32]>) -> Result<Polynomial<R>, PolyError> {
        self.polynomial([(exponents, self.0.coefficients.one())])
    }

    /// The sum of these `(exponents, coefficient)` terms, in any order.
    ///
    /// # Errors
    /// If a term does not have one exponent for each variable.
    pub fn polynomial(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, R::Element)>,
    ) -> Result<Polynomial<R>, PolyError> {
        let terms = terms.into_iter();
        let mut exponents = Vec::with_capacity(terms.size_hint().0 * self.variable_count());
        let mut coefficients = Vec::with_capacity(terms.size_hint().0);
        for (monomial, coefficient) in terms {
            checkpoint(1 + self.variable_count());
            check_length("exponents", self.variable_count(), monomial.as_ref().len())?;
            exponents.extend_from_slice(monomial.as_ref());
            coefficients.push(coefficient);
        }
        Ok(Polynomial::normalized(self, exponents, coefficients))
    }

    /// The sum of many polynomials, in time close to their total length.
    ///
    /// # Errors
    /// If one belongs to another ring, or together they exceed the [limits](crate::limits).
    pub fn sum(
        &self,
        summands: impl IntoIterator<Item = Polynomial<R>>,
    ) -> Result<Polynomial<R>, PolyError> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for summand in summands {
            self.check_same(&summand.ring)?;
            checkpoint(summand.exponents.len());
            check_exponents("the sum", coefficients.len(), self.variable_count())?;
            exponents.extend(summand.exponents);
            coefficients.extend(summand.coefficients);
        }
        Ok(Polynomial::normalized(self, exponents, coefficients))
    }

    /// Checks that `other` is this ring.
    ///
    /// # Errors
    /// [`PolyError::MixedRings`] if it is not.
    pub fn check_same(&self, other: &Self) -> Result<(), PolyError> {
        if self == other { Ok(()) } else { Err(self.mixed_with(other)) }
    }

    pub(crate) fn check_same_coefficients(&self, other: &Self) -> Result<(), PolyError> {
        if self.0.coefficients == other.0.coefficients {
            Ok(())
        } else {
            Err(self.mixed_with(other))
        }
    }

    fn mixed_with(&self, other: &Self) -> PolyError {
        PolyError::MixedRings { expected: format!("{self:?}"), found: format!("{other:?}") }
    }

    pub(crate) fn check_index(&self, index: usize) -> Result<(), PolyError> {
        let count = self.variable_count();
        if index < count { Ok(()) } else { Err(PolyError::VariableIndex { index, count }) }
    }
}

impl<R: Ring> PartialEq for PolyRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<R: Ring> Eq for PolyRing<R> {}

impl<R: Ring> fmt::Display for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.0.coefficients, self.0.names.join(","))
    }
}

impl<R: Ring> fmt::Debug for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({})", self.0.order)
    }
}
