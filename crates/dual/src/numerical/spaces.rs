//! The results of the floating-point dual spaces.

use std::fmt;

use multirees_poly::Monomial;

use super::polynomial::NumericalPolynomial;
use crate::HilbertTable;
use crate::summary::describe;

/// The multiplicity structure of an approximate root. The accessors mean what those of
/// [`DualSpace`](crate::DualSpace) do.
#[derive(Clone, Debug)]
pub struct NumericalDualSpace {
    pub(super) hilbert_function: Vec<usize>,
    pub(super) directional: Vec<usize>,
    pub(super) primal_basis: Vec<Monomial>,
    pub(super) functionals: Vec<NumericalPolynomial>,
    pub(super) gap: f64,
}

impl NumericalDualSpace {
    /// The dimension of the space.
    pub fn multiplicity(&self) -> usize {
        self.functionals.len()
    }

    /// The highest order of a functional.
    pub fn nil_index(&self) -> usize {
        self.hilbert_function.len() - 1
    }

    /// The number of functionals of order 1.
    pub fn breadth(&self) -> usize {
        self.hilbert_function.get(1).copied().unwrap_or(0)
    }

    /// The number of functionals of each order.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.hilbert_function.clone()
    }

    /// For each variable, the least power of x - p on which every functional vanishes.
    pub fn directional_multiplicities(&self) -> &[usize] {
        &self.directional
    }

    /// Monomials in x - p on which the functionals are well conditioned.
    pub fn primal_basis(&self) -> &[Monomial] {
        &self.primal_basis
    }

    /// The symbols of the basis that is paired with the primal basis, in the variables `dx`. Real and
    /// imaginary parts that are below the tolerance in balanced variables are left out.
    pub fn functionals(&self) -> &[NumericalPolynomial] {
        &self.functionals
    }

    /// The smallest ratio, in any one decision, of a singular value that was kept to one that was
    /// taken for zero. Kept values count as at most 1, and zeros as at least the machine epsilon.
    pub fn gap(&self) -> f64 {
        self.gap
    }
}

impl fmt::Display for NumericalDualSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, &self.hilbert_function, &self.directional)?;
        write!(f, "\nsmallest gap:     {:.1e}", self.gap)
    }
}

/// The numerical dual space of a homogeneous system up to a degree.
#[derive(Clone, Debug)]
pub struct NumericalGradedDual {
    pub(super) hilbert_function: HilbertTable,
    pub(super) functionals: Vec<NumericalPolynomial>,
    pub(super) gap: f64,
}

impl NumericalGradedDual {
    /// The dimensions of the pieces.
    pub fn hilbert_function(&self) -> &HilbertTable {
        &self.hilbert_function
    }

    /// A basis of the top piece, as for [a point](NumericalDualSpace::functionals).
    pub fn functionals(&self) -> &[NumericalPolynomial] {
        &self.functionals
    }

    /// The smallest gap between singular values, as for [a point](NumericalDualSpace::gap).
    pub fn gap(&self) -> f64 {
        self.gap
    }
}
