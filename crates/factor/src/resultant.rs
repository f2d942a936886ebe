//! Resultants and discriminants.
//!
//! Over Z and the library's fields they come from
//! [`MultivariateRing::resultant`](multirees_rings::MultivariateRing::resultant). Other rings may have
//! zero divisors, and get the determinant of Sylvester's matrix.

use multirees_poly::{PolyError, PolyMatrix, Polynomial, Variable};
use multirees_rings::{Control, Ring};

use crate::FactorError;
use crate::coefficients::Flattened;

/// A matrix with more rows has more entries than fit in memory.
const LARGEST_MATRIX: u64 = 1 << 11;

/// Sylvester's determinant of `f` and `g` in a variable, with the rows of `f` first.
/// It is 0 if either is zero, and otherwise 1 if neither has the variable.
///
/// ```
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// let r = PolyRing::new(Rationals, ["t", "x", "y"])?;
/// let cusp = multirees_factor::resultant(&r.parse("t^2 - x")?, &r.parse("t^3 - y")?, 0)?;
/// assert_eq!(cusp.to_string(), "-x^3 + y^2");
/// # Ok::<(), multirees_factor::FactorError>(())
/// ```
///
/// # Errors
/// If the rings differ, there is no such variable, or the result is too large.
pub fn resultant<R: Ring>(
    f: &Polynomial<R>,
    g: &Polynomial<R>,
    variable: impl Variable<R>,
) -> Result<Polynomial<R>, FactorError> {
    let (ring, k) = (f.ring(), f.ring().coefficient_ring());
    ring.check_same(g.ring())?;
    let variable = variable.index_in(ring)?;
    let (m, n) = (degree(f, variable), degree(g, variable));
    if f.is_zero() || g.is_zero() {
        return Ok(ring.zero());
    }
    let Some(flattened) = Flattened::new(ring)? else {
        return determinant(f, sylvester([(f, m), (g, n)], variable)?);
    };
    let (a, b) = (flattened.import(f)?, flattened.import(g)?);
    let found = flattened.export(&flattened.flat.ring().resultant(&a, &b, variable)?)?;
    // The resultant is homogeneous in each polynomial, which undoes the common denominators.
    let mut scale = k.one();
    for (original, multiple, exponent) in [(f, a, n), (g, b, m)] {
        let ratio =
            k.divide(&original.coefficients()[0], &flattened.export(&multiple)?.coefficients()[0]);
        scale = k.mul(&scale, &k.pow(&ratio.ok_or(PolyError::NotDivisible)?, exponent.into()));
    }
    Ok(found.scale(&scale))
}

/// [`resultant`] under a control.
///
/// # Errors
/// As `resultant`, or if it is interrupted.
pub fn resultant_with<R: Ring>(
    f: &Polynomial<R>,
    g: &Polynomial<R>,
    variable: impl Variable<R>,
    control: &Control,
) -> Result<Polynomial<R>, FactorError> {
    control.run(|| resultant(f, g, variable))?
}

/// The discriminant in a variable: c²ⁿ⁻² times the product of the squared
/// differences of the n roots, where c is the leading coefficient.
///
/// # Errors
/// If `f` does not have that variable, or the result is too large.
pub fn discriminant<R: Ring>(
    f: &Polynomial<R>,
    variable: impl Variable<R>,
) -> Result<Polynomial<R>, FactorError> {
    let variable = variable.index_in(f.ring())?;
    let (ring, n, derivative) = (f.ring(), degree(f, variable), f.derivative(variable)?);
    if n == 0 {
        return Err(FactorError::Constant(ring.names()[variable].clone()));
    }
    let unsigned = if Flattened::new(ring)?.is_some() {
        // The derivative counts as of degree n - 1, though the characteristic may divide n.
        let (leading, gap) = (coefficient(f, variable, n)?, n - 1 - degree(&derivative, variable));
        let found = resultant(f, &derivative, variable)?;
        match gap {
            _ if found.is_zero() => found,
            0 => found.exact_div(&leading)?,
            _ => found.checked_mul(&leading.checked_pow(gap - 1)?)?,
        }
    } else {
        // The leading coefficient is taken out of the first column.
        let mut rows = sylvester([(f, n), (&derivative, n - 1)], variable)?;
        rows[0][0] = ring.one();
        rows[n as usize - 1][0] = ring.constant(ring.coefficient_ring().small_integer(n.into()));
        determinant(f, rows)?
    };
    Ok(if n % 4 < 2 { unsigned } else { -unsigned })
}

/// [`discriminant`] under a control.
///
/// # Errors
/// As `discriminant`, or if it is interrupted.
pub fn discriminant_with<R: Ring>(
    f: &Polynomial<R>,
    variable: impl Variable<R>,
    control: &Control,
) -> Result<Polynomial<R>, FactorError> {
    control.run(|| discriminant(f, variable))?
}

fn degree<R: Ring>(f: &Polynomial<R>, variable: usize) -> u32 {
    f.monomials().map(|monomial| monomial[variable]).max().unwrap_or(0)
}

fn coefficient<R: Ring>(
    f: &Polynomial<R>,
    variable: usize,
    power: u32,
) -> Result<Polynomial<R>, PolyError> {
    f.filter_terms(|monomial| monomial[variable] == power).dehomogenize(variable)
}

/// The matrix for two polynomials that count as of these degrees.
fn sylvester<R: Ring>(
    pair: [(&Polynomial<R>, u32); 2],
    variable: usize,
) -> Result<Vec<Vec<Polynomial<R>>>, PolyError> {
    let size = u64::from(pair[0].1) + u64::from(pair[1].1);
    if size > LARGEST_MATRIX {
        return Err(PolyError::TooLarge("Sylvester's matrix"));
    }
    let mut rows = Vec::new();
    for (f, degree) in pair {
        let mut row = vec![f.ring().zero(); size as usize];
        for (entry, power) in row.iter_mut().zip((0..=degree).rev()) {
            *entry = coefficient(f, variable, power)?;
        }
        for _ in u64::from(degree)..size {
            rows.push(row.clone());
            row.rotate_right(1);
        }
    }
    Ok(rows)
}

fn determinant<R: Ring>(
    f: &Polynomial<R>,
    rows: Vec<Vec<Polynomial<R>>>,
) -> Result<Polynomial<R>, FactorError> {
    Ok(PolyMatrix::with_columns(f.ring(), rows.len(), rows)?.determinant()?)
}
