//! The rings that ideals live in.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use multirees_macros::precompiled;
use multirees_poly::{FromDynRing, MonomialOrder, PolyError, PolyRing, Polynomial, RingText};
use multirees_rings::{Control, Ring};

use crate::variables::move_all;
use crate::{GroebnerError, Ideal};

/// A polynomial ring modulo relations, possibly none. Cloning is cheap.
///
/// Its elements are written as polynomials of the ambient ring. Two quotients are the same ring
/// when they have the same ambient ring and the same list of relations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuotientRing<R: Ring> {
    ambient: PolyRing<R>,
    relations: Arc<[Polynomial<R>]>,
}

#[precompiled]
impl<R: Ring> QuotientRing<R> {
    /// The polynomial ring.
    pub fn ambient(&self) -> &PolyRing<R> {
        &self.ambient
    }

    /// The nonzero relations, as they were given.
    pub fn relations(&self) -> &[Polynomial<R>] {
        &self.relations
    }

    /// The variables, as [`PolyRing::generators`] of the polynomial ring gives them.
    ///
    /// # Errors
    /// If there are not `N` of them.
    pub fn generators<const N: usize>(&self) -> Result<[Polynomial<R>; N], PolyError> {
        self.ambient.generators()
    }

    /// Reads a representative in the polynomial ring, as [`PolyRing::parse`] does.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn parse(&self, text: &str) -> Result<Polynomial<R>, PolyError> {
        self.ambient.parse(text)
    }

    /// [`parse`](Self::parse) under a control.
    ///
    /// # Errors
    /// As `parse`, or if it is interrupted.
    pub fn parse_with(&self, text: &str, control: &Control) -> Result<Polynomial<R>, PolyError> {
        self.ambient.parse_with(text, control)
    }

    /// The same ring in another monomial order.
    ///
    /// # Errors
    /// If the order does not suit the variables.
    #[precompiled]
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, GroebnerError> {
        let ambient = self.ambient.with_order(order)?;
        Ok(Self { relations: move_all(&self.relations, &ambient)?.into(), ambient })
    }

    /// Checks that `other` is this ring.
    ///
    /// # Errors
    /// [`PolyError::MixedRings`] if it is not.
    pub fn check_same(&self, other: &Self) -> Result<(), GroebnerError> {
        self.ambient.check_same(&other.ambient)?;
        if self.relations == other.relations {
            return Ok(());
        }
        Err(PolyError::MixedRings { expected: self.to_string(), found: other.to_string() }.into())
    }
}

/// Reads a ring such as `QQ(s,t)[x,y]/(x*y)`, with or without relations; see [`RingText`].
impl<R: FromDynRing> FromStr for QuotientRing<R> {
    type Err = GroebnerError;

    fn from_str(text: &str) -> Result<Self, GroebnerError> {
        let (text, control) = (RingText::new(text)?, &Control::new());
        let (ring, relations) = text.over(text.coefficient_ring(control)?, control)?;
        ring.modulo(relations)
    }
}

impl<R: Ring> fmt::Display for QuotientRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relations: Vec<_> = self.relations.iter().map(|f| format!("{f:#}")).collect();
        match relations.len() {
            0 => write!(f, "{}", self.ambient),
            _ => write!(f, "{}/({})", self.ambient, relations.join(",")),
        }
    }
}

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
        generators.iter().try_for_each(|f| ring.ambient.check_same(f.ring()))?;
        Ok(Ideal::from_parts(ring, generators.into()))
    }

    /// The ideal whose generators [`PolyRing::parse_list`] reads from `text`.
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
        self.ideal(self.to_quotient().ambient.parse_list_with(text, control)?)
    }

    /// The ideal of the origin, which the variables generate.
    fn maximal_ideal(&self) -> Ideal<R> {
        let ring = self.to_quotient();
        let variables = ring.ambient.variables();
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
        QuotientRing { ambient: self.clone(), relations: [].into() }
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
        QuotientRing {
            ambient: self.ambient().clone(),
            relations: self.preimage_generators().into(),
        }
    }
}
