//! Refusals and their exit status.

use std::process::ExitCode;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("--ring is required, as in --ring \"QQ[x,y]\"")]
    NoRing,
    #[error("cannot read the ring: {0}")]
    Ring(String),
    #[error("this command needs a field of coefficients, and {0} is not known to be one")]
    NotAField(String),
    #[error("{0} needs exact coefficients, not RR or CC; decimals are read exactly over QQ")]
    Inexact(&'static str),
    #[error(
        "--exceptional needs a ring with parameters, and one of groebner, dimension, hilbert, milnor without --tjurina, \
         mixed-multiplicities, hilbert-samuel, multiplicity-sequence, j-multiplicity and analytic-spread"
    )]
    NoExceptionalPolynomial,
    #[error("cannot read --{option}: {cause}")]
    Option { option: &'static str, cause: String },
    #[error("cannot read {name}: {cause}")]
    Input { name: String, cause: String },
    #[error("expected {expected} {what}, found {found}")]
    Count { what: &'static str, expected: usize, found: usize },
    #[error("cannot write the output: {0}")]
    Output(#[from] std::io::Error),
    #[error(transparent)]
    Library(multirees::Error),
}

impl Failure {
    pub(crate) fn status(&self) -> ExitCode {
        ExitCode::from(if matches!(self, Self::NoRing) { 2 } else { 1 })
    }

    pub(crate) fn in_option<E: ToString>(option: &'static str) -> impl Fn(E) -> Self {
        move |cause| Self::Option { option, cause: cause.to_string() }
    }
}

macro_rules! from_library {
    ($($Error:ty),*) => {$(
        impl From<$Error> for Failure {
            fn from(error: $Error) -> Self {
                Self::Library(error.into())
            }
        }
    )*};
}

from_library!(
    multirees::rings::Interrupted,
    multirees::rings::RingError,
    multirees::components::ComponentError,
    multirees::resolution::ResolutionError,
    multirees::dual::DualError,
    multirees::factor::FactorError,
    multirees::formats::FormatError,
    multirees::poly::PolyError,
    multirees::groebner::GroebnerError,
    multirees::rees::ReesError,
    multirees::polytope::PolytopeError,
    multirees::hilbert::HilbertError,
    multirees::multiplicity::MultiplicityError
);
