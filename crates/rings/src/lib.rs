#![doc = include_str!("../README.md")]

mod control;
mod error;
pub mod euclid;
mod extension;
mod hybrid;
mod integers;
mod irreducible;
pub mod laws;
mod prime_field;
mod quotient;
mod random;
mod rational_functions;
mod rationals;
mod scalar;
mod specialization;
pub mod text;
mod traits;
mod univariate;

pub use control::{Cancellation, Control, Interrupted, Options, Progress};
pub use error::RingError;
pub use extension::SimpleExtension;
pub use hybrid::HybridInt;
pub use integers::Integers;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use prime_field::{PrimeField, Residue};
pub use quotient::Quotient;
pub use random::Random;
pub use rational_functions::{RationalFunction, RationalFunctions};
pub use rationals::Rationals;
pub use scalar::Scalar;
pub use specialization::{Specialization, modular_consensus};
pub use traits::{Bezout, EuclideanDomain, Field, PrincipalIdealRing, Ring};
pub use univariate::{Univariate, UnivariateRing};
