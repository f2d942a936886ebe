//! The ways to say which variable is meant.

use multirees_rings::Ring;

use crate::{PolyError, PolyRing, Polynomial};

/// A variable of a polynomial ring: its index from 0, its name, or the variable itself.
///
/// ```
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let (f, y) = (r.parse("x*y^2")?, r.variable("y")?);
/// assert_eq!(f.derivative("y")?, f.derivative(1)?);
/// assert_eq!(f.derivative(&y)?, f.derivative(1)?);
/// assert!(f.derivative("z").is_err() && f.derivative(&f).is_err());
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
pub trait Variable<R: Ring> {
    /// Its position among the variables of `ring`.
    ///
    /// # Errors
    /// If it is not one of them.
    fn index_in(&self, ring: &PolyRing<R>) -> Result<usize, PolyError>;
}

impl<R: Ring> Variable<R> for usize {
    fn index_in(&self, ring: &PolyRing<R>) -> Result<usize, PolyError> {
        ring.check_index(*self).map(|()| *self)
    }
}

impl<R: Ring> Variable<R> for &str {
    fn index_in(&self, ring: &PolyRing<R>) -> Result<usize, PolyError> {
        ring.index_of(self)
    }
}

impl<R: Ring> Variable<R> for &String {
    fn index_in(&self, ring: &PolyRing<R>) -> Result<usize, PolyError> {
        ring.index_of(self)
    }
}

impl<R: Ring> Variable<R> for &Polynomial<R> {
    fn index_in(&self, ring: &PolyRing<R>) -> Result<usize, PolyError> {
        ring.check_same(self.ring())?;
        let is_variable = self.degree() == Some(1)
            && matches!(self.coefficients(), [c] if ring.coefficient_ring().is_one(c));
        let lead = self.leading_monomial().filter(|_| is_variable).unwrap_or_default();
        let index = lead.iter().position(|&exponent| exponent == 1);
        index.ok_or_else(|| PolyError::UnknownVariable(self.to_string()))
    }
}

impl<R: Ring> PolyRing<R> {
    /// The indices of these variables, for a function that takes a list of them.
    ///
    /// # Errors
    /// If one is not a variable of this ring.
    pub fn indices_of(
        &self,
        variables: impl IntoIterator<Item = impl Variable<R>>,
    ) -> Result<Vec<usize>, PolyError> {
        variables.into_iter().map(|variable| variable.index_in(self)).collect()
    }
}
