#![doc = include_str!("../README.md")]

mod error;

pub use error::{Error, Result};
#[doc(inline)]
pub use multirees_groebner as groebner;
#[doc(inline)]
pub use multirees_hilbert as hilbert;
#[doc(inline)]
pub use multirees_linalg as linalg;
#[doc(inline)]
pub use multirees_multiplicity as multiplicity;
#[doc(inline)]
pub use multirees_poly as poly;
#[doc(inline)]
pub use multirees_rees as rees;
#[doc(inline)]
pub use multirees_rings as rings;

/// The names that most programs need: `use multirees::prelude::*`.
pub mod prelude {
    pub use crate::groebner::{
        AffineRing, GroebnerBasis, GroebnerOptions, GroebnerStrategy, Ideal, QuotientRing, kernel,
        kernel_with,
    };
    pub use crate::hilbert::{
        HilbertPolynomial, HilbertSeries, hilbert_series, hilbert_series_with,
    };
    pub use crate::multiplicity::{
        MilnorNumbers, MixedMultiplicities, MultiplicityOptions, MultiplicityStrategy,
        euler_characteristic, euler_characteristic_with, hilbert_samuel_multiplicity,
        hilbert_samuel_multiplicity_with, milnor_number, milnor_number_with, milnor_numbers,
        milnor_numbers_at, milnor_numbers_at_with, milnor_numbers_with, mixed_multiplicities,
        mixed_multiplicities_with, mixed_multiplicity, mixed_multiplicity_with,
    };
    pub use crate::poly::{
        Grading, Monomial, MonomialIdeal, MonomialOrder, PolyMatrix, PolyRing, Polynomial, RingMap,
    };
    pub use crate::rees::{
        MultiRees, ReesOptions, ReesStrategy, is_linear_type, is_linear_type_with, multi_rees,
        multi_rees_with, symmetric_algebra, symmetric_algebra_with,
    };
    pub use crate::rings::{
        BigInt, BigRational, Cancellation, Control, Field, GaussianIntegers, Integers, Options,
        PrimeField, PrincipalIdealRing, Quotient, RationalFunctions, Rationals, Ring,
        SimpleExtension, UnivariateRing,
    };
}
