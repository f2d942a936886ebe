//! Gradings by finitely generated abelian groups.

use std::fmt;

use multirees_linalg::Matrix;
use multirees_poly::{Grading, PolyError, PolyRing, Polynomial};
use multirees_rings::{BigInt, Integers, Ring};
use num_traits::{Euclid, Signed, ToPrimitive, Zero};

use crate::error::check_length;
use crate::{DualError, Result};

/// A degree in Zᵏ × Z/n₁ × ... × Z/nₜ for each variable.
///
/// A degree is a list of k + t integers, of which the last t count modulo the nᵢ.
///
/// ```
/// use multirees_dual::AbelianGrading;
///
/// // Degrees 3 and 5, and the parity of the exponent of the second variable.
/// let grading = AbelianGrading::new([[3, 0], [5, 1]], [2])?;
/// assert_eq!(grading.monomials(&[15, 1])?, [[0, 3].into()]);
/// assert!(!grading.has_degree(&[7, 0])?);
/// # Ok::<(), multirees_dual::DualError>(())
/// ```
///
/// # Errors
/// A method fails if a degree has the wrong length or overflows. Those that list degrees or
/// monomials fail also if a piece has infinite dimension, or the list exceeds its size limit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AbelianGrading {
    /// The same degrees in Zᵏ⁺ᵗ, with entries in `0..n_i` for the cyclic factors.
    lift: Grading,
    torsion: Vec<i64>,
}

impl AbelianGrading {
    /// The grading with one degree for each variable, whose last entries count modulo the orders in
    /// `torsion`. Fails also if an order is not positive.
    pub fn new(
        degrees: impl IntoIterator<Item = impl IntoIterator<Item = i64>>,
        torsion: impl IntoIterator<Item = i64>,
    ) -> Result<Self> {
        let (lift, torsion) = (Grading::new(degrees)?, Vec::from_iter(torsion));
        if let Some(&order) = torsion.iter().find(|&&order| order < 1) {
            return Err(DualError::TorsionOrder(order));
        }
        let given = Self { lift, torsion };
        let degrees = given.degrees().iter().map(|degree| given.reduced(degree));
        Ok(Self { lift: Grading::new(degrees.collect::<Result<Vec<_>>>()?)?, ..given })
    }

    /// The finest grading in which all `polynomials` are homogeneous: by Zⁿ modulo the differences
    /// of the exponents within each. Its pieces may have infinite dimension.
    ///
    /// ```
    /// use multirees_dual::AbelianGrading;
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::Rationals;
    ///
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let grading = AbelianGrading::finest(&r, &[r.parse("x^3 - y^3")?])?;
    /// assert_eq!((grading.rank(), grading.torsion()), (1, &[3][..]));
    /// # Ok::<(), multirees_dual::DualError>(())
    /// ```
    pub fn finest<R: Ring>(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self> {
        let (free, n) = (Grading::finest(ring, polynomials)?, ring.variable_count());
        let difference = |(a, b): (&[u32], &[u32])| {
            Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| BigInt::from(a) - b))
        };
        let differences = Vec::from_iter(
            polynomials
                .iter()
                .flat_map(|f| f.monomials().zip(f.monomials().skip(1)))
                .map(difference),
        );
        let mut lattice = Vec::new();
        for chunk in differences.chunks(n.max(8)) {
            lattice = row_basis(&[&lattice, chunk].concat(), n);
        }
        // Hermite forms of rows and of columns in turn end in a diagonal matrix.
        let mut coordinates = Matrix::identity(Integers, n);
        while lattice
            .iter()
            .enumerate()
            .any(|(i, row)| row.iter().enumerate().any(|(j, a)| i != j && !a.is_zero()))
        {
            let columns = matrix(&lattice, n).transpose().hermite_form();
            coordinates = columns.transform().product(&coordinates).expect("both are n by n");
            lattice = row_basis(columns.form().transpose().rows(), n);
        }
        let (mut degrees, mut torsion) = (free.degrees().to_vec(), Vec::new());
        for (i, order) in lattice
            .iter()
            .enumerate()
            .map(|(i, row)| (i, row[i].abs()))
            .filter(|(_, order)| *order > 1.into())
        {
            torsion.push(order.to_i64().ok_or(PolyError::DegreeOverflow)?);
            degrees
                .iter_mut()
                .zip(&coordinates.rows()[i])
                .for_each(|(degree, a)| degree.extend(a.rem_euclid(&order).to_i64()));
        }
        if torsion.is_empty() { Ok(free.into()) } else { Self::new(degrees, torsion) }
    }

    /// The k of Zᵏ.
    pub fn rank(&self) -> usize {
        self.lift.rank().saturating_sub(self.torsion.len())
    }

    /// The orders nᵢ of the cyclic factors.
    pub fn torsion(&self) -> &[i64] {
        &self.torsion
    }

    /// The degree of each variable, with entries in `0..n_i` for the cyclic factors.
    pub fn degrees(&self) -> &[Vec<i64>] {
        self.lift.degrees()
    }

    fn narrowed(&self, entries: impl Iterator<Item = i128>) -> Result<Vec<i64>> {
        let reduce = |(i, entry): (usize, i128)| match i.checked_sub(self.rank()) {
            Some(factor) => Ok(entry.rem_euclid(self.torsion[factor].into()) as i64),
            None => i64::try_from(entry).or(Err(PolyError::DegreeOverflow.into())),
        };
        entries.enumerate().map(reduce).collect()
    }

    pub(crate) fn reduced(&self, degree: &[i64]) -> Result<Vec<i64>> {
        check_length("entries in a degree", self.rank() + self.torsion.len(), degree.len())?;
        self.narrowed(degree.iter().map(|&entry| entry.into()))
    }

    /// `a + sign * b`.
    pub(crate) fn shifted(&self, a: &[i64], sign: i128, b: &[i64]) -> Result<Vec<i64>> {
        self.narrowed(a.iter().zip(b).map(|(&a, &b)| i128::from(a) + sign * i128::from(b)))
    }

    /// The degree of a monomial.
    pub fn monomial_degree(&self, exponents: &[u32]) -> Result<Vec<i64>> {
        Ok(self.lift.monomial_degree_modulo(exponents, &self.torsion)?)
    }

    /// The degree of a homogeneous polynomial, or `None` for zero. Fails also if it is not
    /// homogeneous, and then names two of its degrees.
    pub fn degree<R: Ring>(&self, f: &Polynomial<R>) -> Result<Option<Vec<i64>>> {
        Ok(self.lift.degree_modulo(f, &self.torsion)?)
    }
}

fn matrix(rows: &[Vec<BigInt>], columns: usize) -> Matrix<Integers> {
    Matrix::from_fn(Integers, rows.len(), columns, |i, j| rows[i][j].clone())
}

fn row_basis(rows: &[Vec<BigInt>], columns: usize) -> Vec<Vec<BigInt>> {
    let hermite = matrix(rows, columns).hermite_form();
    hermite.form().rows()[..hermite.rank()].to_vec()
}

impl From<Grading> for AbelianGrading {
    fn from(grading: Grading) -> Self {
        Self { lift: grading, torsion: Vec::new() }
    }
}

/// As `3,0;5,1 in ZZ^1 x ZZ/2`.
impl fmt::Display for AbelianGrading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in ZZ^{}", self.lift, self.rank())?;
        self.torsion.iter().try_for_each(|order| write!(f, " x ZZ/{order}"))
    }
}
