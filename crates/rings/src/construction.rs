//! How a coefficient ring is built, for code that writes it down for another program.

use num_bigint::BigInt;

/// A ring as a prime ring and the elements that are adjoined to it in turn, from
/// [`Ring::construction`](crate::Ring::construction).
///
/// ```
/// use multirees_rings::{Adjunction, FunctionField, PrimeRing, Rationals, Ring};
///
/// let construction = FunctionField::new(Rationals, ["t"])?.construction().unwrap();
/// assert_eq!(construction.base(), &PrimeRing::Rationals);
/// assert_eq!(construction.adjunctions(), [Adjunction::Parameter("t".into())]);
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Construction {
    base: PrimeRing,
    adjunctions: Vec<Adjunction>,
}

/// Where a [`Construction`] starts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrimeRing {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// Z modulo this number, which may be prime.
    Residues(BigInt),
}

/// One step of a [`Construction`], from a ring R to a larger one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Adjunction {
    /// The rational functions R(t), with this name for t.
    Parameter(String),
    /// The polynomials R\[t\], with this name for t.
    Variable(String),
    /// R\[a\] modulo one polynomial, which need not be irreducible.
    Root {
        /// The name of a.
        name: String,
        /// The polynomial, as text in a and the earlier names.
        modulus: String,
    },
}

impl Construction {
    /// The prime ring itself.
    pub fn new(base: PrimeRing) -> Self {
        Self { base, adjunctions: Vec::new() }
    }

    /// The ring after one more step.
    #[must_use]
    pub fn adjoin(mut self, adjunction: Adjunction) -> Self {
        self.adjunctions.push(adjunction);
        self
    }

    /// The prime ring.
    pub fn base(&self) -> &PrimeRing {
        &self.base
    }

    /// The steps, innermost first.
    pub fn adjunctions(&self) -> &[Adjunction] {
        &self.adjunctions
    }

    /// The quotient by the element with this text, if that is a construction again.
    pub(crate) fn modulo(mut self, modulus: String) -> Option<Self> {
        match self.adjunctions.pop() {
            None => Some(Self::new(PrimeRing::Residues(modulus.parse().ok()?))),
            Some(Adjunction::Variable(name)) => {
                Some(self.adjoin(Adjunction::Root { name, modulus }))
            }
            Some(_) => None,
        }
    }
}
