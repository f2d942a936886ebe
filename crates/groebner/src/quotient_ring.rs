//! The rings that ideals live in.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use multirees_macros::precompiled;
use multirees_poly::{FromDynRing, MonomialOrder, PolyError, PolyRing, Polynomial, RingText};
use multirees_rings::{Control, Ring};

use crate::error::GroebnerError;
use crate::variables::move_all;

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
    /// The relations belong to `ambient`.
    pub(crate) fn new(ambient: PolyRing<R>, mut relations: Vec<Polynomial<R>>) -> Self {
        debug_assert!(relations.iter().all(|f| *f.ring() == ambient));
        relations.retain(|f| !f.is_zero());
        Self { ambient, relations: relations.into() }
    }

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
        Ok(Self::new(ring, relations))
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
