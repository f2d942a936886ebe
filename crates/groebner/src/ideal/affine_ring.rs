//! Making ideals in a ring, and rings from ideals.

use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use super::expression::{Operation, Reader};
use crate::{GroebnerError, Ideal, QuotientRing};

/// A polynomial ring or a quotient of one: where ideals are made.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
/// let [x, y, z] = r.generators()?;
/// let cone = r.modulo([&x * &z - y.pow(2)])?;
/// assert!(cone.ideal([&x])?.contains(&y.pow(2))?);
/// # Ok::<(), multirees_groebner::GroebnerError>(())
/// ```
pub trait AffineRing<R: Ring>: sealed::Sealed {
    /// This ring as a quotient.
    fn to_quotient(&self) -> QuotientRing<R>;

    /// The quotient by further relations.
    ///
    /// # Errors
    /// If one belongs to another ring.
    fn modulo(
        &self,
        relations: impl IntoIterator<Item = impl Into<Polynomial<R>>>,
    ) -> Result<QuotientRing<R>, GroebnerError> {
        Ok(self.ideal(relations)?.quotient_ring())
    }

    /// The ideal with these generators.
    ///
    /// # Errors
    /// If one belongs to another ring.
    fn ideal(
        &self,
        generators: impl IntoIterator<Item = impl Into<Polynomial<R>>>,
    ) -> Result<Ideal<R>, GroebnerError> {
        let (ring, generators) =
            (self.to_quotient(), Vec::from_iter(generators.into_iter().map(Into::into)));
        generators.iter().try_for_each(|f| ring.ambient().check_same(f.ring()))?;
        Ok(Ideal::from_parts(ring, generators.into()))
    }

    /// The ideal whose generators [`PolyRing::parse_list`] reads from `text`, or that an expression gives:
    /// sums, products and powers such as `(x, y)^2 + z*(x, z)`, `minors(2, {{x, y}, {y, z}})` and
    /// `jacobian(f)`. [`evaluate_ideal`](Self::evaluate_ideal) knows more operations.
    ///
    /// # Errors
    /// If the text cannot be read.
    fn parse_ideal(&self, text: &str) -> Result<Ideal<R>, GroebnerError> {
        self.parse_ideal_with(text, &Control::new())
    }

    /// [`parse_ideal`](Self::parse_ideal) under a control.
    ///
    /// # Errors
    /// As `parse_ideal`, or if it is interrupted.
    fn parse_ideal_with(&self, text: &str, control: &Control) -> Result<Ideal<R>, GroebnerError> {
        Reader { ring: &self.to_quotient(), options: &control.into(), apply: None }.read(text)
    }

    /// As [`parse_ideal`](Self::parse_ideal), and also with the operations that need Gröbner bases:
    /// `intersect(I, J, ...)`, `quotient(I, J)`, `saturate(I, J)`, and `saturate(I)` by the variables.
    ///
    /// # Errors
    /// If the text cannot be read, or a limit is exceeded.
    fn evaluate_ideal(&self, text: &str) -> Result<Ideal<R>, GroebnerError>
    where
        R: PrincipalIdealRing,
    {
        self.evaluate_ideal_with(text, &Control::new())
    }

    /// [`evaluate_ideal`](Self::evaluate_ideal) under a control.
    ///
    /// # Errors
    /// As `evaluate_ideal`, or if it is interrupted.
    fn evaluate_ideal_with(&self, text: &str, control: &Control) -> Result<Ideal<R>, GroebnerError>
    where
        R: PrincipalIdealRing,
    {
        Reader {
            ring: &self.to_quotient(),
            options: &control.into(),
            apply: Some(Operation::apply),
        }
        .read(text)
    }

    /// The ideal of the origin, which the variables generate.
    fn maximal_ideal(&self) -> Ideal<R> {
        let ring = self.to_quotient();
        let variables = ring.ambient().variables();
        Ideal::from_parts(ring, variables.into())
    }

    /// The ideal without generators.
    fn zero_ideal(&self) -> Ideal<R> {
        Ideal::from_parts(self.to_quotient(), [].into())
    }
}

mod sealed {
    pub trait Sealed {}
}

impl<R: Ring> sealed::Sealed for PolyRing<R> {}
impl<R: Ring> sealed::Sealed for QuotientRing<R> {}

impl<R: Ring> AffineRing<R> for PolyRing<R> {
    fn to_quotient(&self) -> QuotientRing<R> {
        QuotientRing::new(self.clone(), Vec::new())
    }
}

impl<R: Ring> AffineRing<R> for QuotientRing<R> {
    fn to_quotient(&self) -> Self {
        self.clone()
    }
}

impl<R: Ring> Ideal<R> {
    /// The ring modulo this ideal.
    pub fn quotient_ring(&self) -> QuotientRing<R> {
        QuotientRing::new(self.ambient().clone(), self.preimage_generators())
    }
}
