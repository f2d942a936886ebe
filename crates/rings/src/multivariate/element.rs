//! One type for polynomials with any of the three kinds of coefficients.

use num_rational::BigRational;

use super::coefficients::{HybridIntegers, WordField};
use super::gcd::GcdDomain;
use super::sparse::{Poly, Sparse};
use super::support::Support;
use crate::dynamic::{Variant, inner};
use crate::{DynElement, DynField, HybridInt, Residue};

/// An element of a [`MultivariateRing`](crate::MultivariateRing).
///
/// Only that ring can use it, and those with the same base and further parameters. A ring with
/// another kind of base panics.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multivariate(Terms);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Terms {
    Integers(Sparse<HybridInt>),
    Words(Sparse<u64>),
    General(Sparse<DynElement>),
}

impl Multivariate {
    /// The number of nonzero terms.
    pub fn term_count(&self) -> usize {
        self.support().len()
    }

    /// Whether no parameter occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.support().variables() == 0
    }

    /// The largest exponent of the parameter with this index, which is 0 if it does not occur.
    pub fn degree_in(&self, index: usize) -> u64 {
        let support = self.support();
        if index < support.variables() { support.column(index).max().unwrap_or(0) } else { 0 }
    }

    pub(super) fn support(&self) -> &Support {
        match &self.0 {
            Terms::Integers(f) => &f.support,
            Terms::Words(f) => &f.support,
            Terms::General(f) => &f.support,
        }
    }
}

/// How one kind of coefficients meets the public types.
pub(super) trait Storage: GcdDomain {
    fn view<'a>(&self, f: &'a Multivariate) -> &'a Poly<Self>;

    fn store(&self, f: Poly<Self>) -> Multivariate;

    /// `None` for a fraction, where the coefficients are integers.
    fn import(&self, c: &DynElement) -> Option<Self::Element>;

    fn export(&self, c: &Self::Element) -> DynElement;
}

macro_rules! stored_as {
    ($Variant:ident) => {
        #[inline]
        fn view<'a>(&self, f: &'a Multivariate) -> &'a Poly<Self> {
            let Terms::$Variant(f) = &f.0 else { panic!("the element belongs to another ring") };
            f
        }

        #[inline]
        fn store(&self, f: Poly<Self>) -> Multivariate {
            Multivariate(Terms::$Variant(f))
        }
    };
}

impl Storage for HybridIntegers {
    stored_as!(Integers);

    fn import(&self, c: &DynElement) -> Option<HybridInt> {
        let c: &BigRational = inner(c);
        c.is_integer().then(|| c.numer().clone().into())
    }

    fn export(&self, c: &HybridInt) -> DynElement {
        BigRational::from_integer(c.clone().into()).wrap()
    }
}

impl Storage for WordField {
    stored_as!(Words);

    fn import(&self, c: &DynElement) -> Option<u64> {
        Some(inner::<Residue>(c).value())
    }

    fn export(&self, c: &u64) -> DynElement {
        self.prime.residue(*c).wrap()
    }
}

impl Storage for DynField {
    stored_as!(General);

    fn import(&self, c: &DynElement) -> Option<DynElement> {
        Some(c.clone())
    }

    fn export(&self, c: &DynElement) -> DynElement {
        c.clone()
    }
}
