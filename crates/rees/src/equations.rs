//! What the equations of a Rees algebra say: their degrees, and their types.

use std::fmt;

use multirees_groebner::AffineRing;
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{PolyMatrix, Polynomial};
use multirees_rings::{Control, Field, PrincipalIdealRing, Ring};

use crate::presentation::embed;
use crate::{MultiRees, ReesError};

/// The degrees of an equation of a multi-Rees algebra. It prints as `(in the variables; in the T's)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bidegree {
    pub(crate) in_ts: Vec<u64>,
    pub(crate) in_variables: u64,
}

impl Bidegree {
    /// The degree in the T's of each ideal.
    pub fn in_ts(&self) -> &[u64] {
        &self.in_ts
    }

    /// The highest degree of a term in the variables of the base ring.
    pub fn in_variables(&self) -> u64 {
        self.in_variables
    }
}

impl fmt::Display for Bidegree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_ts = Vec::from_iter(self.in_ts.iter().map(u64::to_string));
        write!(f, "({}; {})", self.in_variables, in_ts.join(", "))
    }
}

fn total(exponents: &[u32]) -> u64 {
    exponents.iter().copied().map(u64::from).sum()
}

impl<R: Ring> MultiRees<R> {
    fn bidegree(&self, equation: &Polynomial<R>) -> Bidegree {
        let (count, blocks) = (self.presentation.t_count(), &self.presentation.blocks);
        let mut bidegree = Bidegree { in_ts: vec![0; blocks.len()], in_variables: 0 };
        for monomial in equation.monomials() {
            let mut start = 0;
            for (degree, block) in bidegree.in_ts.iter_mut().zip(blocks) {
                *degree = total(&monomial[start..start + block.len()]);
                start += block.len();
            }
            bidegree.in_variables = bidegree.in_variables.max(total(&monomial[count..]));
        }
        bidegree
    }

    fn degree_in_ts(&self, equation: &Polynomial<R>) -> u64 {
        self.bidegree(equation).in_ts.iter().sum()
    }
}

#[precompiled]
impl<R: PrincipalIdealRing> MultiRees<R> {
    with_default! {
        /// The bidegrees of the [generators](Self::generators), sorted by their degrees in the T's.
        ///
        /// # Errors
        /// If a limit is exceeded.
        bidegrees bidegrees_with() -> Vec<Bidegree>
    }

    /// [`bidegrees`](Self::bidegrees) under a control.
    ///
    /// # Errors
    /// As `bidegrees`, or if it is interrupted.
    pub fn bidegrees_with(&self, control: &Control) -> Result<Vec<Bidegree>, ReesError> {
        let mut all =
            Vec::from_iter(self.generators_with(control)?.iter().map(|f| self.bidegree(f)));
        all.sort();
        Ok(all)
    }

    with_default! {
        /// The least k ≥ 1 such that the equations of total degree at most k in the T's generate all. It
        /// does not depend on the generators of the ideals, and is 1 for ideals of linear type.
        ///
        /// # Errors
        /// If a limit is exceeded.
        relation_type relation_type_with() -> u64
    }

    /// [`relation_type`](Self::relation_type) under a control.
    ///
    /// # Errors
    /// As `relation_type`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn relation_type_with(&self, control: &Control) -> Result<u64, ReesError> {
        let equations = self.generators_with(control)?;
        let up_to =
            |degree| self.ring().ideal(equations.iter().filter(|f| self.degree_in_ts(f) <= degree));
        let mut degree = equations.iter().map(|f| self.degree_in_ts(f)).fold(1, u64::max);
        // Only graded equations over a field are known to be minimal.
        while !(self.presentation.is_graded && R::IS_FIELD) && degree > 1 {
            let lower = equations
                .iter()
                .map(|f| self.degree_in_ts(f))
                .filter(|&d| d < degree)
                .fold(1, u64::max);
            if !up_to(lower)?.contains_ideal_with(&up_to(degree)?, &control.into())? {
                break;
            }
            degree = lower;
        }
        Ok(degree)
    }

    with_default! {
        /// A matrix B whose product x·B with the row of the base ring's variables is the row of the equations
        /// that are linear in the T's. A term goes to the row of its first variable. For a linear
        /// presentation there is no choice, and the entries are linear forms in the T's.
        ///
        /// # Errors
        /// If the generators of the ideals are not minimal at the origin.
        jacobian_dual jacobian_dual_with() -> PolyMatrix<R>
    }

    /// [`jacobian_dual`](Self::jacobian_dual) under a control.
    ///
    /// # Errors
    /// As `jacobian_dual`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn jacobian_dual_with(&self, control: &Control) -> Result<PolyMatrix<R>, ReesError> {
        let (ambient, count) = (self.ring().ambient(), self.presentation.t_count());
        let (rows, mut columns) = (ambient.variable_count() - count, Vec::new());
        for equation in self.generators_with(control)?.iter().filter(|f| self.degree_in_ts(f) == 1)
        {
            let mut terms = vec![Vec::new(); rows];
            for (monomial, coefficient) in equation.monomials().zip(equation.coefficients()) {
                let mut exponents = monomial.to_vec();
                let row =
                    exponents[count..].iter().position(|&e| e > 0).ok_or(ReesError::NotMinimal)?;
                exponents[count + row] -= 1;
                terms[row].push((exponents, coefficient.clone()));
            }
            columns.push(
                terms
                    .into_iter()
                    .map(|terms| ambient.polynomial(terms))
                    .collect::<Result<Vec<_>, _>>()?,
            );
        }
        Ok(PolyMatrix::with_columns(ambient, rows, columns)?.transpose())
    }
}

#[precompiled]
impl<K: Field> MultiRees<K> {
    with_default! {
        /// Whether the equations that are linear in the T's and those of the special fibre generate all.
        ///
        /// # Errors
        /// If a limit is exceeded.
        is_fibre_type is_fibre_type_with() -> bool
    }

    /// [`is_fibre_type`](Self::is_fibre_type) under a control.
    ///
    /// # Errors
    /// As `is_fibre_type`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn is_fibre_type_with(&self, control: &Control) -> Result<bool, ReesError> {
        let (equations, options) = (self.generators_with(control)?, &control.into());
        let of_fibre = embed(self.special_fibre()?.ideal().generators(), self.ring().ambient())?;
        let linear = equations.iter().filter(|f| self.degree_in_ts(f) == 1);
        let expected = self.ring().ideal(linear.chain(&of_fibre))?;
        Ok(expected.equals_with(self.ideal(), options)?)
    }
}
