//! Gradings of the variables by Zᵏ.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use multirees_linalg::Matrix;
use multirees_rings::{BigInt, Integers, Rationals, Ring, checkpoint};

use crate::error::check_length;
use crate::{PolyError, Polynomial};

/// A degree in Zᵏ for each variable.
///
/// ```
/// use multirees_poly::{Grading, PolyRing};
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["a", "b", "x"])?;
/// let grading = Grading::new([[1, 0], [1, 0], [0, 1]])?;
/// assert_eq!(grading.degree(&r.parse("a^2*x + a*b*x")?)?, Some(vec![2, 1]));
/// assert!(grading.degree(&r.parse("a + x")?).is_err());
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grading {
    pub(crate) rank: usize,
    pub(crate) degrees: Vec<Vec<i64>>,
}

impl Grading {
    /// The grading with one degree vector for each variable.
    ///
    /// # Errors
    /// If the vectors differ in length.
    pub fn new(
        degrees: impl IntoIterator<Item = impl IntoIterator<Item = i64>>,
    ) -> Result<Self, PolyError> {
        let degrees: Vec<_> = degrees.into_iter().map(Vec::from_iter).collect();
        let rank = degrees.first().map_or(1, Vec::len);
        degrees.iter().try_for_each(|d| check_length("entries in a degree", rank, d.len()))?;
        Ok(Self { rank, degrees })
    }

    /// Degree 1 for every variable.
    pub fn standard(variables: usize) -> Self {
        Self::weighted(vec![1; variables])
    }

    /// One integer degree for each variable.
    pub fn weighted(weights: impl IntoIterator<Item = i64>) -> Self {
        Self { rank: 1, degrees: weights.into_iter().map(|weight| vec![weight]).collect() }
    }

    /// The standard multigrading: `sizes[i]` consecutive variables have the i-th unit vector.
    pub fn blocks(sizes: &[usize]) -> Self {
        let unit = |i| (0..sizes.len()).map(|j| i64::from(i == j)).collect();
        let degrees = sizes.iter().enumerate().flat_map(|(i, &size)| vec![unit(i); size]).collect();
        Self { rank: sizes.len(), degrees }
    }

    /// The k of Zᵏ.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.degrees.len()
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.degrees
    }

    /// For a standard multigrading, the number of variables of each unit vector's degree.
    /// `None` if some degree is not a unit vector, or some unit vector is not a degree.
    pub fn block_sizes(&self) -> Option<Vec<usize>> {
        let mut sizes = vec![0; self.rank];
        for degree in &self.degrees {
            let mut nonzero = degree.iter().enumerate().filter(|(_, d)| **d != 0);
            let (Some((block, 1)), None) = (nonzero.next(), nonzero.next()) else { return None };
            sizes[block] += 1;
        }
        (!sizes.contains(&0)).then_some(sizes)
    }

    /// A linear form on Zᵏ that is positive on the degree of every variable. There is one
    /// exactly when every degree has finitely many monomials.
    pub fn positive_form(&self) -> Option<Vec<BigInt>> {
        if self.degrees.iter().all(|d| d.iter().map(|&d| i128::from(d)).sum::<i128>() > 0) {
            return Some(vec![1.into(); self.rank]);
        }
        // The form is a difference of nonnegative vectors, and each distinct degree gets a slack.
        let distinct = Vec::from_iter(BTreeSet::from_iter(&self.degrees));
        let (k, n) = (self.rank, distinct.len());
        let system = Matrix::from_fn(Integers, n, 2 * k + n, |i, j| match j {
            _ if j < k => distinct[i][j].into(),
            _ if j < 2 * k => -BigInt::from(distinct[i][j - k]),
            _ => (-i64::from(j - 2 * k == i)).into(),
        });
        let solution = system.nonnegative_solution(&vec![1.into(); n]).ok()??;
        let form: Vec<_> = (0..k).map(|j| &solution[j] - &solution[k + j]).collect();
        Some(Rationals.clear_denominators(&form).0)
    }

    /// The degree of a monomial.
    ///
    /// # Errors
    /// If there is not one exponent for each variable, or the degree overflows.
    pub fn monomial_degree(&self, exponents: &[u32]) -> Result<Vec<i64>, PolyError> {
        self.monomial_degree_modulo(exponents, &[])
    }

    /// The degree of a monomial in a group with torsion: the last entries count modulo `orders`.
    ///
    /// # Errors
    /// As [`monomial_degree`](Self::monomial_degree); or if there are more orders than entries.
    pub fn monomial_degree_modulo(
        &self,
        exponents: &[u32],
        orders: &[i64],
    ) -> Result<Vec<i64>, PolyError> {
        check_length("degree vectors", exponents.len(), self.degrees.len())?;
        let length = self.rank.max(orders.len());
        if !self.degrees.is_empty() {
            check_length("entries in a degree", length, self.rank)?;
        }
        checkpoint(length * exponents.len());
        let entry = |j: usize| {
            let parts = self.degrees.iter().zip(exponents);
            let sum: i128 = parts.map(|(degree, &e)| i128::from(degree[j]) * i128::from(e)).sum();
            let order = (j + orders.len()).checked_sub(length).map(|factor| orders[factor]);
            let residue = order.and_then(|order| sum.checked_rem_euclid(order.into()));
            i64::try_from(residue.unwrap_or(sum)).or(Err(PolyError::DegreeOverflow))
        };
        (0..length).map(entry).collect()
    }

    /// The degree of a homogeneous polynomial, or `None` for zero.
    ///
    /// # Errors
    /// If `f` has terms of two degrees, or the grading does not fit its ring.
    pub fn degree<R: Ring>(&self, f: &Polynomial<R>) -> Result<Option<Vec<i64>>, PolyError> {
        self.degree_modulo(f, &[])
    }

    /// [`degree`](Self::degree) in a group with torsion: the last entries count modulo `orders`.
    ///
    /// # Errors
    /// As `degree`; or if there are more orders than entries.
    pub fn degree_modulo<R: Ring>(
        &self,
        f: &Polynomial<R>,
        orders: &[i64],
    ) -> Result<Option<Vec<i64>>, PolyError> {
        check_length("degree vectors", f.ring().variable_count(), self.degrees.len())?;
        let mut degrees =
            f.monomials().map(|monomial| self.monomial_degree_modulo(monomial, orders));
        let Some(first) = degrees.next().transpose()? else { return Ok(None) };
        match degrees.find(|degree| degree.as_ref() != Ok(&first)).transpose()? {
            Some(second) => {
                Err(PolyError::NotHomogeneous { polynomial: f.abbreviated(), first, second })
            }
            None => Ok(Some(first)),
        }
    }

    /// The nonzero homogeneous components of `f`, by degree.
    ///
    /// # Errors
    /// If the grading does not fit the ring of `f`, or a degree overflows.
    pub fn components<R: Ring>(
        &self,
        f: &Polynomial<R>,
    ) -> Result<BTreeMap<Vec<i64>, Polynomial<R>>, PolyError> {
        let mut components = BTreeMap::new();
        for (monomial, c) in f.terms() {
            let slot = components.entry(self.monomial_degree(monomial)?);
            slot.or_insert_with(|| f.ring().zero()).push(monomial, c.clone());
        }
        Ok(components)
    }
}

/// As `1,0;1,0;0,1`.
impl fmt::Display for Grading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vector = |d: &Vec<i64>| d.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
        f.write_str(&self.degrees.iter().map(vector).collect::<Vec<_>>().join(";"))
    }
}
