//! A polynomial as a constant times powers of irreducible polynomials.
//!
//! By Gauss's lemma the parameters of the coefficient field can be further variables. The algorithms
//! are those of [`MultivariateRing::factor`](multirees_rings::MultivariateRing::factor).

use std::fmt;

use multirees_poly::{PolyError, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Ring};

use crate::FactorError;
use crate::coefficients::Flattened;

/// The result of [`factor`]. It prints as a product that parses back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<R: Ring> {
    pub(crate) constant: Polynomial<R>,
    pub(crate) factors: Vec<(Polynomial<R>, u32)>,
}

impl<R: Ring> Factorization<R> {
    /// The constant factor. Over a field it is the leading coefficient. Over Z it is the content with
    /// that coefficient's sign, and is not split into primes.
    pub fn constant(&self) -> &R::Element {
        &self.constant.coefficients()[0]
    }

    /// The distinct irreducible factors of positive degree with their exponents, by increasing degree.
    /// They are monic in the ring's order, or over Z primitive with a positive leading coefficient.
    pub fn factors(&self) -> &[(Polynomial<R>, u32)] {
        &self.factors
    }

    /// Whether there is one factor of positive degree, and it is simple.
    pub fn is_irreducible(&self) -> bool {
        matches!(self.factors[..], [(_, 1)])
    }
}

impl<R: Ring> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        if self.factors.is_empty()
            || !self.constant.ring().coefficient_ring().is_one(self.constant())
        {
            parts.push((&self.constant, 1));
        }
        parts.extend(self.factors.iter().map(|(g, exponent)| (g, *exponent)));
        for (position, &(g, exponent)) in parts.iter().enumerate() {
            let text = if f.alternate() { format!("{g:#}") } else { g.to_string() };
            let is_sum = text.chars().skip(1).any(|c| c == '+' || c == '-');
            f.write_str(if position == 0 { "" } else { "*" })?;
            if is_sum && (parts.len() > 1 || exponent > 1) {
                write!(f, "({text})")?;
            } else {
                f.write_str(&text)?;
            }
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

/// The factorisation into irreducible polynomials over the given coefficients. It is proved.
///
/// ```
/// use multirees_factor::factor;
/// use multirees_poly::PolyRing;
/// use multirees_rings::{Integers, PrimeField};
///
/// let f = PolyRing::new(Integers, ["x", "y"])?.parse("24y^2 - 6x^4")?;
/// assert_eq!(factor(&f)?.to_string(), "-6*(x^2 + 2*y)*(x^2 - 2*y)");
/// let g = PolyRing::new(PrimeField::new(2)?, ["x", "y"])?.parse("x^4 + y^2 + 1")?;
/// assert_eq!(factor(&g)?.to_string(), "(x^2 + y + 1)^2");
/// # Ok::<(), multirees_factor::FactorError>(())
/// ```
///
/// # Errors
/// If `f` is zero, the coefficients are neither Z nor a field of the library, or the degrees are too
/// high for dense images: 2¹⁷ in every variable, or 2²⁶ for a product of two.
pub fn factor<R: PrincipalIdealRing>(f: &Polynomial<R>) -> Result<Factorization<R>, FactorError> {
    let (ring, k) = (f.ring(), f.ring().coefficient_ring());
    let flattened =
        Flattened::new(ring)?.ok_or_else(|| FactorError::Coefficients(k.to_string()))?;
    let mut constant = f.leading_coefficient().ok_or(FactorError::Zero)?.clone();
    let mut factors = Vec::new();
    for (g, exponent) in flattened.flat.ring().factor(&flattened.import(f)?)? {
        let g = flattened.export(&g)?;
        if !g.is_constant() {
            let g = g.scale(&k.normalizing_unit(&g.coefficients()[0]));
            let leading = k.pow(&g.coefficients()[0], exponent);
            constant = k.divide(&constant, &leading).ok_or(PolyError::NotDivisible)?;
            factors.push((g, exponent.try_into().or(Err(PolyError::ExponentOverflow))?));
        }
    }
    factors.sort_by_cached_key(|(g, _)| (g.degree(), g.term_count(), g.to_string()));
    Ok(Factorization { constant: ring.constant(constant), factors })
}

/// [`factor`] under a control.
///
/// # Errors
/// As `factor`, or if it is interrupted.
pub fn factor_with<R: PrincipalIdealRing>(
    f: &Polynomial<R>,
    control: &Control,
) -> Result<Factorization<R>, FactorError> {
    control.run(|| factor(f))?
}
