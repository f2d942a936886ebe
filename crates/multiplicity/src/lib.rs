#![doc = include_str!("../README.md")]

mod error;
mod form_ring;
mod local;
mod milnor;
mod mixed;
mod options;
mod table;

pub use error::MultiplicityError;
pub use milnor::{
    MilnorNumbers, euler_characteristic, euler_characteristic_with, milnor_number,
    milnor_number_with, milnor_numbers, milnor_numbers_at, milnor_numbers_at_with,
    milnor_numbers_with,
};
pub use mixed::{
    hilbert_samuel_multiplicity, hilbert_samuel_multiplicity_with, mixed_multiplicities,
    mixed_multiplicities_with, mixed_multiplicity, mixed_multiplicity_with,
};
pub use options::{MultiplicityOptions, MultiplicityStrategy};
pub use table::MixedMultiplicities;
