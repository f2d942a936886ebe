//! Numerical dual spaces at a point and in a grading.

use std::fmt;
use std::sync::Arc;

use multirees_poly::Monomial;
use multirees_rings::Control;

use super::closedness::{Ranks, Space};
use super::{Complex, NumericalPolynomial, NumericalSystem};
use crate::error::check_length;
use crate::local::{bezout_bound, describe};
use crate::{AbelianGrading, DualError, HilbertTable, Result};

/// The tolerance of a numerical dual space, and how it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NumericalOptions {
    /// Singular values below this count as zero; 1e-6 by default. It should lie well above the error
    /// of the root and the coefficients.
    pub tolerance: f64,
    /// At a point, the highest order to compute. With it the point need not be isolated.
    pub order: Option<usize>,
    /// The deadline and cancellation, which are checked between decompositions.
    pub control: Control,
}

impl Default for NumericalOptions {
    fn default() -> Self {
        Self::new(1e-6)
    }
}

impl NumericalOptions {
    /// This tolerance, without truncation.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, order: None, control: Control::new() }
    }

    /// Stops at this order.
    #[must_use]
    pub fn with_order(self, order: usize) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Replaces the control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    fn ranks(&self) -> Result<Ranks> {
        (self.tolerance > 0.0 && self.tolerance < 1.0)
            .then_some(Ranks { tolerance: self.tolerance, gap: f64::INFINITY })
            .ok_or(DualError::Tolerance)
    }
}

/// The multiplicity structure of an approximate root. The accessors mean what those of
/// [`DualSpace`](crate::DualSpace) do.
#[derive(Clone, Debug)]
pub struct NumericalDualSpace {
    hilbert_function: Vec<usize>,
    directional: Vec<usize>,
    primal_basis: Vec<Monomial>,
    functionals: Vec<NumericalPolynomial>,
    gap: f64,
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
    /// imaginary parts below the tolerance are left out.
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
    hilbert_function: HilbertTable,
    functionals: Vec<NumericalPolynomial>,
    gap: f64,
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

impl NumericalSystem {
    fn centred(&self, point: &[Complex], control: &Control) -> Result<Vec<NumericalPolynomial>> {
        check_length("coordinates", self.names.len(), point.len())?;
        if !point.iter().all(|p| p.is_finite()) {
            return Err(DualError::NotFinite);
        }
        self.polynomials().iter().map(|f| f.centred(point, control)).collect()
    }

    fn paired(
        &self,
        space: &Space,
        counts: &[usize],
        tolerance: f64,
    ) -> Result<(Vec<Monomial>, Vec<NumericalPolynomial>)> {
        let (names, (primal, symbols)) = (
            Arc::from_iter(self.names.iter().map(|name| format!("d{name}"))),
            space.paired(counts, tolerance),
        );
        Ok((
            primal,
            symbols
                .into_iter()
                .map(|terms| NumericalPolynomial::new(Arc::clone(&names), terms))
                .collect::<Result<_>>()?,
        ))
    }

    /// The dual space at an approximate isolated root, with the tolerance 1e-6.
    ///
    /// # Errors
    /// If the point has the wrong length or is not a root within the tolerance, a rank is unclear,
    /// the multiplicity passes Bézout's number and so the root is not isolated, or a matrix exceeds
    /// its size limit.
    pub fn dual_space_at(&self, point: &[Complex]) -> Result<NumericalDualSpace> {
        self.dual_space_at_with(point, &NumericalOptions::default())
    }

    /// [`dual_space_at`](Self::dual_space_at) with options.
    ///
    /// # Errors
    /// As `dual_space_at`; or if the tolerance is not between 0 and 1, or it is interrupted.
    pub fn dual_space_at_with(
        &self,
        point: &[Complex],
        options: &NumericalOptions,
    ) -> Result<NumericalDualSpace> {
        let (ranks, n, generators) =
            (&mut options.ranks()?, point.len(), self.centred(point, &options.control)?);
        for (index, f) in generators.iter().enumerate() {
            if ranks.count(&[f.coefficient(&Monomial::one(n)).norm()], || "order 0".to_owned())? > 0
            {
                return Err(DualError::NotARoot { position: index + 1 });
            }
        }
        let degrees = generators
            .iter()
            .filter_map(|f| f.terms().next())
            .map(|(m, _)| Monomial::from(m).degree());
        let (bound, generators) = (bezout_bound(n, degrees.collect()), Vec::from_iter(&generators));
        let (mut space, mut counts) = (Space::root(n, 1), vec![1]);
        while options.order.is_none_or(|order| counts.len() <= order) {
            options.control.check()?;
            if options.order.is_none() && space.basis.ncols() > bound {
                return Err(DualError::NotIsolated);
            }
            let next =
                Space::above(&vec![Some(&space); n], &generators, Some(&space), ranks, || {
                    format!("order {}", counts.len())
                })?;
            match next.basis.ncols() - space.basis.ncols() {
                0 => break,
                found => counts.push(found),
            }
            space = next;
            options.control.report("dual space: functionals", space.basis.ncols() as u64);
        }
        let along = |k: usize| {
            let powers =
                space.monomials.iter().enumerate().filter(|(_, m)| m.degree() == m[k].into());
            ranks.count(&Vec::from_iter(powers.map(|(i, _)| space.basis.row(i).norm_l2())), || {
                format!("the powers of {}", self.names[k])
            })
        };
        let directional = (0..n).map(along).collect::<Result<_>>()?;
        let (primal_basis, functionals) = self.paired(&space, &counts, options.tolerance)?;
        Ok(NumericalDualSpace {
            hilbert_function: counts,
            directional,
            primal_basis,
            functionals,
            gap: ranks.gap,
        })
    }

    /// The graded dual space up to a degree, with the tolerance 1e-6.
    ///
    /// # Errors
    /// As [`graded_dual`](crate::graded_dual); or if the degree has the wrong length, a rank is
    /// unclear, or a matrix exceeds its size limit.
    pub fn graded_dual(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
    ) -> Result<NumericalGradedDual> {
        self.graded_dual_with(grading, degree, &NumericalOptions::default())
    }

    /// [`graded_dual`](Self::graded_dual) with options.
    ///
    /// # Errors
    /// As `graded_dual`; or if the tolerance is not between 0 and 1, or it is interrupted.
    pub fn graded_dual_with(
        &self,
        grading: &AbelianGrading,
        degree: &[i64],
        options: &NumericalOptions,
    ) -> Result<NumericalGradedDual> {
        let (ranks, n) = (&mut options.ranks()?, self.names.len());
        check_length("degree vectors", n, grading.degrees().len())?;
        let (interval, generators) = (
            grading.interval(degree, &options.control)?,
            self.centred(&vec![Complex::ZERO; n], &options.control)?,
        );
        let degrees = self
            .polynomials()
            .iter()
            .map(|f| grading.common_degree(f.terms().map(|(m, _)| m), || f.to_string()));
        let (degrees, mut spaces) = (degrees.collect::<Result<Vec<_>>>()?, Vec::<Space>::new());
        for (degree, lower) in interval.degrees.iter().zip(&interval.lower) {
            options.control.check()?;
            let here = Vec::from_iter(
                generators
                    .iter()
                    .zip(&degrees)
                    .filter(|(_, d)| d.as_ref() == Some(degree))
                    .map(|(f, _)| f),
            );
            let lower = Vec::from_iter(lower.iter().map(|i| spaces.get((*i)?)));
            spaces.push(if spaces.is_empty() {
                Space::root(n, here.is_empty().into())
            } else {
                Space::above(&lower, &here, None, ranks, || format!("degree {degree:?}"))?
            });
        }
        let top = spaces
            .last()
            .map(|top| self.paired(top, &[top.basis.ncols()], options.tolerance))
            .transpose()?;
        Ok(NumericalGradedDual {
            hilbert_function: HilbertTable(
                interval
                    .degrees
                    .into_iter()
                    .zip(spaces.iter().map(|space| space.basis.ncols()))
                    .collect(),
            ),
            functionals: top.map_or_else(Vec::new, |(_, functionals)| functionals),
            gap: ranks.gap,
        })
    }
}
