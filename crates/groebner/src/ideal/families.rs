//! The ideals that experiments start from.

use multirees_poly::{Monomial, PolyError, PolyMatrix, PolyRing, RingMap};
use multirees_rings::{Control, PrincipalIdealRing, Random, Ring};

use crate::{AffineRing, GroebnerError, Ideal, kernel_with};

/// The ideals of a matrix.
pub trait MatrixIdeals<R: Ring> {
    /// The ideal of the minors of this size.
    ///
    /// # Errors
    /// If a limit is exceeded.
    fn minors_ideal(&self, size: usize) -> Result<Ideal<R>, GroebnerError>;

    /// The ideal of the Pfaffians of this size.
    ///
    /// # Errors
    /// If the matrix is not alternating, or a limit is exceeded.
    fn pfaffians_ideal(&self, size: usize) -> Result<Ideal<R>, GroebnerError>;

    /// [`minors_ideal`](Self::minors_ideal) under a control.
    ///
    /// # Errors
    /// As `minors_ideal`, or if it is interrupted.
    fn minors_ideal_with(&self, size: usize, control: &Control) -> Result<Ideal<R>, GroebnerError> {
        control.run(|| self.minors_ideal(size))?
    }

    /// [`pfaffians_ideal`](Self::pfaffians_ideal) under a control.
    ///
    /// # Errors
    /// As `pfaffians_ideal`, or if it is interrupted.
    fn pfaffians_ideal_with(
        &self,
        size: usize,
        control: &Control,
    ) -> Result<Ideal<R>, GroebnerError> {
        control.run(|| self.pfaffians_ideal(size))?
    }
}

impl<R: Ring> MatrixIdeals<R> for PolyMatrix<R> {
    fn minors_ideal(&self, size: usize) -> Result<Ideal<R>, GroebnerError> {
        self.ring().ideal(self.minors(size)?)
    }

    fn pfaffians_ideal(&self, size: usize) -> Result<Ideal<R>, GroebnerError> {
        self.ring().ideal(self.pfaffians(size)?)
    }
}

/// The ideal of the products xᵢxⱼ over the edges (i, j) of a graph, whose vertices are counted from 0.
///
/// # Errors
/// If the ring has no variable for a vertex.
pub fn edge_ideal<R: Ring>(
    ring: &PolyRing<R>,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Ideal<R>, GroebnerError> {
    let product = |(i, j): (usize, usize)| {
        let (index, count) = (i.max(j), ring.variable_count());
        if index >= count {
            return Err(PolyError::VariableIndex { index, count });
        }
        ring.monomial(Monomial::from_iter(
            (0..ring.variable_count()).map(|k| u32::from(k == i) + u32::from(k == j)),
        ))
    };
    ring.ideal(edges.into_iter().map(product).collect::<Result<Vec<_>, _>>()?)
}

/// The ideal of the affine curve (t^a₁, ..., t^aₙ), with one exponent for each variable.
///
/// # Errors
/// If the number of exponents is wrong, or a limit is exceeded.
pub fn monomial_curve<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    exponents: &[u32],
) -> Result<Ideal<R>, GroebnerError> {
    monomial_curve_with(ring, exponents, &Control::new())
}

/// [`monomial_curve`] under a control.
///
/// # Errors
/// As `monomial_curve`, or if it is interrupted.
pub fn monomial_curve_with<R: PrincipalIdealRing>(
    ring: &PolyRing<R>,
    exponents: &[u32],
    control: &Control,
) -> Result<Ideal<R>, GroebnerError> {
    let line = PolyRing::new(ring.coefficient_ring().clone(), ring.fresh_names(["t"]))?;
    let powers = exponents.iter().map(|&a| line.monomial([a])).collect::<Result<Vec<_>, _>>()?;
    kernel_with(&RingMap::new(ring, &line, powers)?, &control.into())
}

/// An ideal of dense forms of these degrees, whose coefficients are integers between -1000 and 1000.
/// The same seed gives the same forms.
///
/// # Errors
/// If a form has too many terms.
pub fn random_forms<R: Ring>(
    ring: &PolyRing<R>,
    degrees: &[u32],
    seed: u64,
) -> Result<Ideal<R>, GroebnerError> {
    let mut random = Random::new(seed);
    let form = |&degree: &u32| -> Result<_, PolyError> {
        let term = |monomial| {
            (monomial, ring.coefficient_ring().small_integer(random.below(2001) as i64 - 1000))
        };
        ring.polynomial(Monomial::of_degree(ring.variable_count(), degree)?.into_iter().map(term))
    };
    ring.ideal(degrees.iter().map(form).collect::<Result<Vec<_>, _>>()?)
}
