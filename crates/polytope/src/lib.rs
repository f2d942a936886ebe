#![doc = include_str!("../README.md")]

mod cone;
mod ehrhart;
mod error;
mod faces;
mod frame;
mod geometry;
mod hull;
mod inequalities;
mod integer;
mod lattice_points;
mod measure;
mod mixed;
mod newton;
mod operators;
mod polytope;
mod quasi_polynomial;
mod rational;
mod sets;
#[cfg(feature = "serde")]
mod stored;
mod tasks;
mod text;
mod triangulation;
mod tuning;
mod vertices;
mod volumes;

pub use cone::Cone;
pub use error::PolytopeError;
pub use mixed::{
    MixedCell, MixedCells, MixedVolumeOptions, MixedVolumeStrategy, bernstein_bound,
    bernstein_bound_with, mixed_cells, mixed_cells_with, mixed_ehrhart_polynomial,
    mixed_ehrhart_polynomial_with, mixed_volume, mixed_volume_with, repeated_mixed_volume,
    repeated_mixed_volume_with, volume_polynomial, volume_polynomial_with,
};
pub use newton::NewtonPolyhedron;
pub use polytope::{AffineForm, Face, Polytope};
pub use quasi_polynomial::QuasiPolynomial;
pub use rational::RationalPolytope;

use PolytopeError as Error;
