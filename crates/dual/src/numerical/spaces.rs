//! The results of the floating-point dual spaces.

use std::fmt;
use std::sync::Arc;

use hashbrown::HashMap;
use multirees_poly::{Monomial, MonomialOrder};

use super::Complex;
use super::exact::Exact;
use super::polynomial::NumericalPolynomial;
use crate::summary::describe;
use crate::{HilbertTable, Result};

/// The multiplicity structure of an approximate root. The accessors mean what those of
/// [`DualSpace`](crate::DualSpace) do.
#[derive(Clone, Debug)]
pub struct NumericalDualSpace {
    pub(super) point: Vec<Complex>,
    pub(super) hilbert_function: Vec<usize>,
    pub(super) directional: Vec<usize>,
    pub(super) primal_basis: Vec<Monomial>,
    pub(super) functionals: Vec<NumericalPolynomial>,
    pub(super) gap: f64,
}

impl NumericalDualSpace {
    pub(super) fn at(self, point: &[Exact]) -> Result<Self> {
        Ok(Self { point: point.iter().map(Exact::rounded).collect::<Result<_>>()?, ..self })
    }

    /// The point that was given, or the root that it was refined to.
    pub fn point(&self) -> &[Complex] {
        &self.point
    }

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
    pub(super) names: Arc<[String]>,
    pub(super) hilbert_function: HilbertTable,
    /// All of the top degree.
    pub(super) monomials: Vec<Monomial>,
    pub(super) primal_basis: Vec<Monomial>,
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

    /// The monomials of the top degree that the functionals are paired with.
    pub fn primal_basis(&self) -> &[Monomial] {
        &self.primal_basis
    }

    /// A basis of the ideal's elements of the top degree, recovered as what the functionals
    /// annihilate: each monomial outside the primal basis, minus its normal form.
    pub fn ideal_elements(&self) -> Vec<NumericalPolynomial> {
        let mut tails =
            HashMap::<_, _>::from_iter(self.monomials.iter().map(|m| (&**m, Vec::new())));
        for (b, functional) in self.primal_basis.iter().zip(&self.functionals) {
            tails.remove(&**b);
            for (monomial, c) in functional.terms() {
                tails.get_mut(monomial).into_iter().for_each(|tail| tail.push((b.clone(), -c)));
            }
        }
        let mut tails = Vec::from_iter(tails);
        tails.sort_unstable_by(|(a, _), (b, _)| MonomialOrder::grevlex().compare(b, a));
        let element = |(monomial, tail): (&[u32], Vec<_>)| {
            let terms = tail.into_iter().chain([(monomial.into(), Complex::ONE)]);
            NumericalPolynomial::new(self.names.clone(), terms).expect("the functionals are finite")
        };
        tails.into_iter().map(element).collect()
    }

    /// The smallest gap between singular values, as for [a point](NumericalDualSpace::gap).
    pub fn gap(&self) -> f64 {
        self.gap
    }
}
