//! Elimination without fractions, after Bareiss and Edmonds. Every entry is a minor of the input, so
//! by Sylvester's identity each step divides exactly by the pivot of the step before.

use multirees_rings::{HybridInt as Int, checkpoint};

use super::vector::{cross, divided, primitive};
use crate::LinalgError;
use crate::error::check_length;

/// `(x * a - y * b) / divisor`, for a positive divisor that divides it.
#[inline]
pub(super) fn minor(x: &Int, a: &Int, y: &Int, b: &Int, divisor: &Int) -> Int {
    let in_words = || {
        let first = x.to_i64()?.checked_mul(a.to_i64()?)?;
        let difference = first.checked_sub(y.to_i64()?.checked_mul(b.to_i64()?)?)?;
        match divisor.to_i64()? {
            1 => Some(difference),
            divisor => difference.checked_div(divisor),
        }
    };
    in_words().map_or_else(|| long_minor(x, a, y, b, divisor), Int::from)
}

#[cold]
fn long_minor(x: &Int, a: &Int, y: &Int, b: &Int, divisor: &Int) -> Int {
    let in_double_words = || {
        let wide = |n: &Int| n.to_i64().map(i128::from);
        let difference = (wide(x)? * wide(a)?).checked_sub(wide(y)? * wide(b)?)?;
        i64::try_from(difference / wide(divisor)?).ok()
    };
    in_double_words().map_or_else(|| divided(&(&(x * a) - &(y * b)), divisor), Int::from)
}

/// The pivot step `row = (pivot * row - factor * pivot_row) / previous`, for positive pivots.
#[inline]
pub(crate) fn eliminate(
    row: &mut [Int],
    pivot: &Int,
    factor: &Int,
    pivot_row: &[Int],
    previous: &Int,
) {
    if factor.is_zero() && pivot == previous {
        return;
    }
    checkpoint(row.len());
    for (entry, above) in row.iter_mut().zip(pivot_row) {
        *entry = minor(pivot, entry, factor, above, previous);
    }
}

/// The positions of the first maximal independent set among vectors of one length.
pub fn independent(vectors: &[Vec<Int>]) -> Vec<usize> {
    let (mut echelon, mut positions) = (Vec::<(usize, Vec<Int>)>::new(), Vec::new());
    for (position, vector) in vectors.iter().enumerate() {
        if echelon.len() >= vector.len() {
            break;
        }
        let clear = |rest: Vec<Int>, (pivot, row): &(usize, Vec<Int>)| {
            if rest.get(*pivot).is_none_or(Int::is_zero) {
                rest
            } else {
                primitive(cross(&row[*pivot], &rest, &rest[*pivot], row))
            }
        };
        let rest = echelon.iter().fold(vector.clone(), clear);
        if let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) {
            echelon.push((pivot, rest));
            positions.push(position);
        }
    }
    positions
}

/// Coordinates with respect to n independent vectors of Zⁿ. They are scaled by the
/// [index](Self::index), which makes them integers.
///
/// ```
/// use multirees_linalg::lattice::DualBasis;
///
/// let vector = |v: [i64; 2]| v.map(Into::into).to_vec();
/// let mut basis = DualBasis::of(&[vector([2, 0]), vector([1, 3])])?;
/// assert_eq!(*basis.index(), 6.into());
/// let coordinates = basis.coordinates(&vector([0, 1]))?;
/// assert_eq!(coordinates, vector([-1, 2]));
/// basis.exchange(0, &vector([0, 1]))?;
/// assert_eq!(basis.forms(), [vector([-3, 1]), vector([1, 0])]);
/// # Ok::<(), multirees_linalg::LinalgError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DualBasis {
    size: usize,
    /// The coordinates of the unit vectors, and then of the tracked ones.
    columns: Vec<Vec<Int>>,
    index: Int,
    /// Room for the coordinates of a vector that enters.
    entering: Vec<Int>,
}

impl DualBasis {
    /// For the unit vectors of Zⁿ.
    pub fn standard(n: usize) -> Self {
        let unit = |i| {
            checkpoint(n);
            (0..n).map(|j| i64::from(i == j).into()).collect()
        };
        Self { size: n, columns: (0..n).map(unit).collect(), index: Int::ONE, entering: Vec::new() }
    }

    /// For these vectors, in their order.
    ///
    /// # Errors
    /// If they are not n vectors of length n, or are dependent.
    pub fn of(vectors: &[Vec<Int>]) -> Result<Self, LinalgError> {
        let mut basis = Self::standard(vectors.len());
        for (k, vector) in vectors.iter().enumerate() {
            let position = basis.exchange_any(vector, |i| i >= k)?;
            basis.columns.iter_mut().for_each(|column| column.swap(k, position));
        }
        Ok(basis)
    }

    /// The absolute value of the determinant.
    pub fn index(&self) -> &Int {
        &self.index
    }

    /// The linear forms that give the coordinates: the i-th is the index on the i-th vector, and 0
    /// on the others.
    pub fn forms(&self) -> Vec<Vec<Int>> {
        let form = |i: usize| self.units().iter().map(|column| column[i].clone()).collect();
        (0..self.size).map(form).collect()
    }

    /// The coordinates of each unit vector.
    pub fn units(&self) -> &[Vec<Int>] {
        &self.columns[..self.size]
    }

    /// The coordinates of a vector.
    ///
    /// # Errors
    /// If it has the wrong length.
    pub fn coordinates(&self, vector: &[Int]) -> Result<Vec<Int>, LinalgError> {
        let mut coordinates = Vec::new();
        self.write_coordinates(vector, &mut coordinates).map(|()| coordinates)
    }

    fn write_coordinates(&self, vector: &[Int], sums: &mut Vec<Int>) -> Result<(), LinalgError> {
        check_length(self.size, vector.len())?;
        sums.clear();
        sums.resize(self.size, Int::ZERO);
        for (x, column) in vector.iter().zip(&self.columns).filter(|(x, _)| !x.is_zero()) {
            eliminate(sums, &Int::ONE, &-x, column, &Int::ONE);
        }
        Ok(())
    }

    /// Keeps the coordinates of a vector up to date from now on, at the end of
    /// [`tracked`](Self::tracked).
    ///
    /// # Errors
    /// If it has the wrong length.
    pub fn track(&mut self, vector: &[Int]) -> Result<(), LinalgError> {
        self.columns.push(self.coordinates(vector)?);
        Ok(())
    }

    /// The coordinates of the vectors given to [`track`](Self::track).
    pub fn tracked(&self) -> &[Vec<Int>] {
        &self.columns[self.size..]
    }

    /// Puts `vector` in the place of the one at `position`, in one pivot step.
    ///
    /// # Errors
    /// If it has the wrong length, or the vectors would be dependent. Then nothing changes.
    pub fn exchange(&mut self, position: usize, vector: &[Int]) -> Result<(), LinalgError> {
        self.exchange_any(vector, |i| i == position).map(drop)
    }

    /// Puts `vector` in the first place that `may_leave` allows and that keeps the vectors
    /// independent, and returns that place.
    ///
    /// # Errors
    /// If it has the wrong length, or there is no such place. Then nothing changes.
    pub fn exchange_any(
        &mut self,
        vector: &[Int],
        may_leave: impl Fn(usize) -> bool,
    ) -> Result<usize, LinalgError> {
        let mut entering = std::mem::take(&mut self.entering);
        self.write_coordinates(vector, &mut entering)?;
        let position = (0..self.size).find(|&i| !entering[i].is_zero() && may_leave(i));
        let position = position.ok_or(LinalgError::Singular)?;
        self.pivot(position, &entering);
        self.entering = entering;
        Ok(position)
    }

    fn pivot(&mut self, position: usize, entering: &[Int]) {
        let is_negative = entering[position] < Int::ZERO;
        let signed = |n: &Int| if is_negative { -n } else { n.clone() };
        let index = signed(&entering[position]);
        for column in &mut self.columns {
            let factor = signed(&column[position]);
            eliminate(column, &index, &factor, entering, &self.index);
            column[position] = factor;
        }
        self.index = index;
    }
}
