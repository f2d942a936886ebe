//! Mixed volumes: MV(P₁, ..., Pₙ) is the coefficient of l₁ ... lₙ in the volume of
//! l₁ P₁ + ... + lₙ Pₙ.

mod cells;
mod homotopy;
mod number;
mod polynomials;
mod sums;
mod traversal;
mod volume;

pub use cells::{MixedCell, MixedCells, mixed_cells, mixed_cells_with};
pub use polynomials::{
    mixed_ehrhart_polynomial, mixed_ehrhart_polynomial_with, volume_polynomial,
    volume_polynomial_with,
};
pub use volume::{
    MixedVolumeOptions, MixedVolumeStrategy, bernstein_bound, bernstein_bound_with, mixed_volume,
    mixed_volume_with, repeated_mixed_volume, repeated_mixed_volume_with,
};
