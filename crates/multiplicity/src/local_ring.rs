//! Local algebra at a point, from a standard basis for the order that prefers terms of low degree.

use std::fmt;

use multirees_groebner::{Ideal, LocalOrder, StandardBasis, TangentCone};
use multirees_hilbert::HilbertSeries;
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal, Polynomial};
use multirees_rings::{BigInt, Control, Field};

use crate::Result;

/// The ring modulo an ideal, localised at a point. It is the zero ring if the ideal misses the point.
///
/// It keeps its standard basis, whose coefficients are computed when they are first needed.
/// Polynomials that it returns are in coordinates centred at the point.
#[derive(Clone, Debug)]
pub struct LocalRing<K: Field> {
    /// Moved to the origin. It remembers its standard basis.
    pub(crate) ideal: Ideal<K>,
    pub(crate) point: Vec<K::Element>,
    pub(crate) initial_ideal: MonomialIdeal,
    pub(crate) series: HilbertSeries,
}

/// The ring modulo `ideal`, localised at the origin. Use the zero ideal for the ring itself.
///
/// The default is [randomised](crate#exact-and-randomised).
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let node = multirees_multiplicity::localize(&r.parse_ideal("y^2 - x^2 - x^3")?)?;
/// assert_eq!((node.dimension(), node.multiplicity()), (Some(1), 2.into()));
/// assert_eq!(node.tangent_cone()?.to_string(), "ideal(x^2 - y^2)");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If a limit is exceeded.
pub fn localize<K: Field>(ideal: &Ideal<K>) -> Result<LocalRing<K>> {
    localize_with(ideal, &Control::new())
}

/// [`localize`] under a control.
///
/// # Errors
/// As `localize`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn localize_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<LocalRing<K>> {
    let ambient = ideal.ambient();
    localize_at_with(
        ideal,
        &vec![ambient.coefficient_ring().zero(); ambient.variable_count()],
        control,
    )
}

/// [`localize`] at another point.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let node = localize_at(&r.parse_ideal("y^2 - x*(x - 1)^2")?, &r.parse_constants("1, 0")?)?;
/// assert_eq!(node.multiplicity().to_string(), "2");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// As `localize`, or if there is not one coordinate for each variable.
pub fn localize_at<K: Field>(ideal: &Ideal<K>, point: &[K::Element]) -> Result<LocalRing<K>> {
    localize_at_with(ideal, point, &Control::new())
}

/// [`localize_at`] under a control.
///
/// # Errors
/// As `localize_at`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn localize_at_with<K: Field>(
    ideal: &Ideal<K>,
    point: &[K::Element],
    control: &Control,
) -> Result<LocalRing<K>> {
    let (ideal, n) = (ideal.translate(point)?, point.len());
    let initial_ideal = ideal.local_initial_ideal_with(&LocalOrder::degree(), &control.into())?;
    let series =
        HilbertSeries::of_monomial_ideal_with(&initial_ideal, &Grading::standard(n), control)?;
    Ok(LocalRing { ideal, point: point.to_vec(), initial_ideal, series })
}

/// The length at the origin of the ring modulo `ideal`, or `None` if it is infinite. It is the
/// [length](LocalRing::length) of the local ring, found with less work.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// assert_eq!(local_length(&r.parse_ideal("x^2 - x^3, y^3")?)?, Some(6.into()));
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If a limit is exceeded.
pub fn local_length<K: Field>(ideal: &Ideal<K>) -> Result<Option<BigInt>> {
    local_length_with(ideal, &Control::new())
}

/// [`local_length`] under a control.
///
/// # Errors
/// As `local_length`, or if it is interrupted.
pub fn local_length_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<Option<BigInt>> {
    Ok(ideal.local_colength_with(control)?)
}

#[precompiled]
impl<K: Field> LocalRing<K> {
    /// The Krull dimension, or `None` for the zero ring.
    pub fn dimension(&self) -> Option<usize> {
        self.series.dimension()
    }

    /// The Hilbert-Samuel multiplicity of the maximal ideal. In dimension 0 it is the length.
    pub fn multiplicity(&self) -> BigInt {
        self.series.degree().expect("the grading is standard")
    }

    /// The length, or `None` if it is infinite.
    pub fn length(&self) -> Option<BigInt> {
        (self.dimension() <= Some(0)).then(|| self.multiplicity())
    }

    /// The Hilbert series of the tangent cone, which counts the lengths of mᵏ / mᵏ⁺¹.
    pub fn hilbert_series(&self) -> &HilbertSeries {
        &self.series
    }

    /// The Hilbert-Samuel function: the length of the ring modulo mᵏ⁺¹.
    pub fn hilbert_samuel_function(&self, k: u32) -> BigInt {
        let n = self.point.len();
        let binomial =
            |top: i64| (1..=n).fold(BigInt::from(1), |product, i| product * (top + i as i64) / i);
        let terms = self.series.numerator().terms().filter(|(degree, _)| degree[0] <= k.into());
        terms.map(|(degree, c)| c * binomial(i64::from(k) - degree[0])).sum()
    }

    /// The leading monomials, for the [order](LocalOrder::degree) that goes by lowest total degree first.
    pub fn initial_ideal(&self) -> &MonomialIdeal {
        &self.initial_ideal
    }

    /// Elements of the ideal's preimage whose leading monomials are the minimal generators of the
    /// [initial ideal](Self::initial_ideal). They generate it locally. If the length is finite, the
    /// [reduced basis](Self::reduced_basis) is much cheaper.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn standard_basis(&self) -> Result<Vec<Polynomial<K>>> {
        self.standard_basis_with(&Control::new())
    }

    /// [`standard_basis`](Self::standard_basis) under a control.
    ///
    /// # Errors
    /// As `standard_basis`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn standard_basis_with(&self, control: &Control) -> Result<Vec<Polynomial<K>>> {
        Ok(TangentCone::at_origin(&self.ideal, control)?.standard_basis(control)?)
    }

    /// The standard basis that normal forms are taken by. Its elements lie in the ideal only after
    /// localising. If the length is finite their tails are reduced, and it is unique.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn reduced_basis(&self) -> Result<StandardBasis<K>> {
        self.reduced_basis_with(&Control::new())
    }

    /// [`reduced_basis`](Self::reduced_basis) under a control.
    ///
    /// # Errors
    /// As `reduced_basis`, or if it is interrupted.
    pub fn reduced_basis_with(&self, control: &Control) -> Result<StandardBasis<K>> {
        Ok(self.ideal.standard_basis_with(&LocalOrder::degree(), &control.into())?)
    }

    /// The [normal form](StandardBasis::normal_form) of `f`, which is in the original coordinates.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_multiplicity::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let local = localize(&r.parse_ideal("x - y^2 - x*y, y^4")?)?;
    /// assert_eq!(local.normal_form(&r.parse("x")?)?, r.parse("y^2 + y^3")?);
    /// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
    /// ```
    ///
    /// # Errors
    /// If `f` belongs to another ring, or a limit is exceeded.
    pub fn normal_form(&self, f: &Polynomial<K>) -> Result<Polynomial<K>> {
        self.normal_form_with(f, &Control::new())
    }

    /// [`normal_form`](Self::normal_form) under a control.
    ///
    /// # Errors
    /// As `normal_form`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(&self, f: &Polynomial<K>, control: &Control) -> Result<Polynomial<K>> {
        self.ideal.ambient().check_same(f.ring())?;
        Ok(self
            .reduced_basis_with(control)?
            .normal_form_with(&f.translate(&self.point)?, control)?)
    }

    /// The ideal of the tangent cone in the ambient polynomial ring: the lowest forms of all
    /// elements of the ideal.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn tangent_cone(&self) -> Result<Ideal<K>> {
        self.tangent_cone_with(&Control::new())
    }

    /// [`tangent_cone`](Self::tangent_cone) under a control.
    ///
    /// # Errors
    /// As `tangent_cone`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn tangent_cone_with(&self, control: &Control) -> Result<Ideal<K>> {
        Ok(TangentCone::at_origin(&self.ideal, control)?.ideal(control)?)
    }

    /// Whether `f`, in the original coordinates, lies in the ideal after localising.
    ///
    /// # Errors
    /// If `f` belongs to another ring, or a limit is exceeded.
    pub fn is_zero(&self, f: &Polynomial<K>) -> Result<bool> {
        self.is_zero_with(f, &Control::new())
    }

    /// [`is_zero`](Self::is_zero) under a control.
    ///
    /// # Errors
    /// As `is_zero`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn is_zero_with(&self, f: &Polynomial<K>, control: &Control) -> Result<bool> {
        self.ideal.ambient().check_same(f.ring())?;
        Ok(self.reduced_basis_with(control)?.contains_with(&f.translate(&self.point)?, control)?)
    }
}

impl<K: Field> fmt::Display for LocalRing<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.dimension() {
            Some(dimension) => write!(
                f,
                "local ring of dimension {dimension} and multiplicity {}",
                self.multiplicity()
            ),
            None => f.write_str("zero ring"),
        }
    }
}
