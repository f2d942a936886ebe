//! Finding the gradings that make given polynomials homogeneous: they are the integer forms that
//! vanish on the differences of exponents within each polynomial.

use multirees_linalg::Matrix;
use multirees_rings::{BigInt, Integers, Rationals, Ring};
use num_traits::ToPrimitive;

use crate::{Grading, PolyError, PolyRing, Polynomial};

/// The lattice of forms that vanish on the differences seen so far.
struct Forms {
    basis: Vec<Vec<i64>>,
    /// Independent differences that cut out the lattice.
    constraints: Vec<Vec<i64>>,
}

impl Forms {
    fn of<R: Ring>(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self, PolyError> {
        let n = ring.variable_count();
        let basis = (0..n).map(|i| (0..n).map(|j| i64::from(i == j)).collect()).collect();
        let (mut forms, mut gaps) = (Self { basis, constraints: Vec::new() }, Vec::new());
        for f in polynomials {
            ring.check_same(f.ring())?;
            for (a, b) in f.monomials().zip(f.monomials().skip(1)) {
                if forms.basis.is_empty() {
                    break;
                }
                gaps.clear();
                let all = a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b));
                gaps.extend(all.clone().enumerate().filter(|&(_, gap)| gap != 0));
                if forms.cut(&gaps).ok_or(PolyError::DegreeOverflow)? {
                    forms.constraints.push(all.collect());
                }
            }
        }
        Ok(forms)
    }

    /// Runs Euclid's algorithm on the basis until one form alone is nonzero on `gaps`, and drops
    /// it. Returns whether the lattice shrank, or `None` on overflow.
    fn cut(&mut self, gaps: &[(usize, i64)]) -> Option<bool> {
        let value = |form: &Vec<i64>| {
            gaps.iter().map(|&(i, gap)| i128::from(form[i]) * i128::from(gap)).sum()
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
            let pivot = self.basis[least].clone();
            for i in nonzero.into_iter().filter(|&i| i != least) {
                let quotient = i64::try_from(values[i] / values[least]).ok()?;
                values[i] %= values[least];
                for (entry, step) in self.basis[i].iter_mut().zip(&pivot) {
                    *entry = entry.checked_sub(step.checked_mul(quotient)?)?;
                }
            }
        }
    }
}

impl Grading {
    /// The finest grading by some Zᵏ in which all `polynomials` are homogeneous.
    ///
    /// # Errors
    /// If one belongs to another ring, or a degree overflows.
    pub fn finest<R: Ring>(
        ring: &PolyRing<R>,
        polynomials: &[Polynomial<R>],
    ) -> Result<Self, PolyError> {
        let basis = Forms::of(ring, polynomials)?.basis;
        let degree = |i: usize| basis.iter().map(|form| form[i]).collect();
        Ok(Self { rank: basis.len(), degrees: (0..ring.variable_count()).map(degree).collect() })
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
        // Weights 1 + v with v >= 0.
        let target: Vec<BigInt> =
            forms.constraints.iter().map(|c| (-c.iter().sum::<i64>()).into()).collect();
        let system = Matrix::from_integers(Integers, &forms.constraints).ok()?;
        let excess = system.nonnegative_solution(&target).ok()??;
        let (numerators, denominator) = Rationals.clear_denominators(&excess);
        numerators.into_iter().map(|v| (v + &denominator).to_u32()).collect()
    }
}
