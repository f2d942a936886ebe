//! Finding the gradings that make given polynomials homogeneous: they are the integer forms that
//! vanish on the differences of exponents within each polynomial.

use multirees_linalg::Matrix;
use multirees_rings::{BigInt, Integers, Rationals, Ring, checkpoint};
use num_traits::ToPrimitive;

use crate::limits::check_exponents;
use crate::{Grading, PolyError, PolyRing, Polynomial};

/// The nonzero entries of a vector, by increasing index.
type Sparse = Vec<(usize, i64)>;

/// The most entries of the linear program for positive weights.
const LARGEST_PROGRAM: usize = 1 << 24;

/// The lattice of forms that vanish on the differences seen so far.
struct Forms {
    basis: Vec<Sparse>,
    /// Independent differences that cut out the lattice.
    constraints: Vec<Sparse>,
}

impl Forms {
    fn of<R: Ring>(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self, PolyError> {
        let basis = (0..ring.variable_count()).map(|i| vec![(i, 1)]).collect();
        let (mut forms, mut gaps) = (Self { basis, constraints: Vec::new() }, Vec::new());
        for f in polynomials {
            ring.check_same(f.ring())?;
            for (a, b) in f.monomials().zip(f.monomials().skip(1)) {
                if forms.basis.is_empty() {
                    break;
                }
                gaps.clear();
                gaps.extend(a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b)));
                if forms.cut(&gaps).ok_or(PolyError::DegreeOverflow)? {
                    let nonzero = gaps.iter().copied().enumerate().filter(|&(_, gap)| gap != 0);
                    forms.constraints.push(nonzero.collect());
                }
            }
        }
        Ok(forms)
    }

    /// Runs Euclid's algorithm on the basis until one form alone is nonzero on `gaps`, and drops
    /// it. Returns whether the lattice shrank, or `None` on overflow.
    fn cut(&mut self, gaps: &[i64]) -> Option<bool> {
        checkpoint(gaps.len());
        let value = |form: &Sparse| {
            form.iter().map(|&(i, weight)| i128::from(weight) * i128::from(gaps[i])).sum()
        };
        if self.basis.iter().map(value).all(|value: i128| value == 0) {
            return Some(false);
        }
        let mut values: Vec<i128> = self.basis.iter().map(value).collect();
        loop {
            let nonzero: Vec<_> = (0..values.len()).filter(|&i| values[i] != 0).collect();
            let least = nonzero.iter().copied().min_by_key(|&i| values[i].unsigned_abs())?;
            if nonzero.len() == 1 {
                self.basis.remove(least);
                return Some(true);
            }
            for i in nonzero.into_iter().filter(|&i| i != least) {
                let quotient = i64::try_from(values[i] / values[least]).ok()?;
                values[i] %= values[least];
                self.basis[i] = minus_multiple(&self.basis[i], quotient, &self.basis[least])?;
            }
        }
    }
}

/// `a - factor * b`, or `None` on overflow.
fn minus_multiple(a: &Sparse, factor: i64, b: &Sparse) -> Option<Sparse> {
    checkpoint(a.len() + b.len());
    let (mut difference, mut a) = (Vec::new(), a.iter().copied().peekable());
    for &(index, step) in b {
        difference.extend(std::iter::from_fn(|| a.next_if(|&(earlier, _)| earlier < index)));
        let entry = a.next_if(|&(same, _)| same == index).map_or(0, |(_, entry)| entry);
        let entry = entry.checked_sub(step.checked_mul(factor)?)?;
        if entry != 0 {
            difference.push((index, entry));
        }
    }
    difference.extend(a);
    Some(difference)
}

impl Grading {
    /// The finest grading by some Zᵏ in which all `polynomials` are homogeneous.
    ///
    /// # Errors
    /// If one belongs to another ring, a degree overflows, or the degrees would take over 1 GB.
    pub fn finest<R: Ring>(
        ring: &PolyRing<R>,
        polynomials: &[Polynomial<R>],
    ) -> Result<Self, PolyError> {
        let rows = Self::finest_rows(ring, polynomials)?;
        check_exponents("the finest grading", 2 * rows.len(), ring.variable_count())?;
        let mut degrees = vec![vec![0; rows.len()]; ring.variable_count()];
        for (j, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(variable, weight)| degrees[variable][j] = weight);
        }
        Ok(Self { rank: rows.len(), degrees })
    }

    /// The [finest](Self::finest) grading as a sparse matrix, which stays small in many variables. Each
    /// entry of a degree has a row, which lists `(variable, weight)` for its nonzero weights.
    ///
    /// # Errors
    /// If a polynomial belongs to another ring, or a degree overflows.
    pub fn finest_rows<R: Ring>(
        ring: &PolyRing<R>,
        polynomials: &[Polynomial<R>],
    ) -> Result<Vec<Vec<(usize, i64)>>, PolyError> {
        Ok(Forms::of(ring, polynomials)?.basis)
    }

    /// Positive weights below 2³² for which all `polynomials` are homogeneous, if some are
    /// found: all 1 if that will do, and otherwise a vertex of the polyhedron of such weights.
    ///
    /// ```
    /// use multirees_poly::{Grading, PolyRing};
    /// use multirees_rings::Rationals;
    ///
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// assert_eq!(Grading::positive_weights(&r, &[r.parse("y^2 - x^3")?]), Some(vec![2, 3]));
    /// assert_eq!(Grading::positive_weights(&r, &[r.parse("x*y - 1")?]), None);
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    pub fn positive_weights<R: Ring>(
        ring: &PolyRing<R>,
        polynomials: &[Polynomial<R>],
    ) -> Option<Vec<u32>> {
        if polynomials.iter().all(|f| f.ring() == ring && f.is_homogeneous()) {
            return Some(vec![1; ring.variable_count()]);
        }
        let forms = Forms::of(ring, polynomials).ok().filter(|forms| !forms.basis.is_empty())?;
        // The weights are 1 + v with v >= 0, and v is 0 for a variable that no constraint has.
        let mut linked = Vec::from_iter(forms.constraints.iter().flatten().map(|&(i, _)| i));
        linked.sort_unstable();
        linked.dedup();
        if linked.len() * forms.constraints.len() > LARGEST_PROGRAM {
            return None;
        }
        let dense = |constraint: &Sparse| {
            let mut row = vec![0; linked.len()];
            constraint.iter().for_each(|&(i, gap)| row[linked.partition_point(|&j| j < i)] = gap);
            row
        };
        let rows = Vec::from_iter(forms.constraints.iter().map(dense));
        let target = Vec::from_iter(rows.iter().map(|row| BigInt::from(-row.iter().sum::<i64>())));
        let system = Matrix::from_integers(Integers, &rows).ok()?;
        let excess = system.nonnegative_solution(&target).ok()??;
        let (numerators, denominator) = Rationals.clear_denominators(&excess);
        let mut weights = vec![denominator.to_u32()?; ring.variable_count()];
        for (variable, v) in linked.into_iter().zip(numerators) {
            weights[variable] = (v + &denominator).to_u32()?;
        }
        Some(weights)
    }
}
