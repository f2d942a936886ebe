//! The Rees algebra of a submodule of a free module.

use std::fmt;

use multirees_groebner::{AffineRing, Ideal, Submodule};
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Grading, MonomialOrder};
use multirees_rings::{Control, Field, PrincipalIdealRing, Ring};

use crate::derived::fibre_of;
use crate::presentation::{embed, prepend};
use crate::{GradedAlgebra, ReesError};

/// The Rees algebra of a module, as a quotient of R\[T1_1, T1_2, ...\] with one T for each column.
#[derive(Clone, Debug)]
pub struct ModuleRees<R: Ring> {
    pub(crate) algebra: GradedAlgebra<R>,
    pub(crate) column_count: usize,
}

/// The image of the symmetric algebra of a submodule in that of the free module. Over a domain it is the
/// symmetric algebra modulo its torsion, and does not depend on the embedding.
///
/// # Errors
/// If a limit is exceeded.
pub fn module_rees<R: PrincipalIdealRing>(
    module: &Submodule<R>,
) -> Result<ModuleRees<R>, ReesError> {
    module_rees_with(module, &Control::new())
}

/// [`module_rees`] under a control.
///
/// # Errors
/// As `module_rees`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn module_rees_with<R: PrincipalIdealRing>(
    module: &Submodule<R>,
    control: &Control,
) -> Result<ModuleRees<R>, ReesError> {
    let (matrix, base) = (module.matrix(), module.ring());
    let (rank, column_count) = (matrix.row_count(), matrix.column_count());
    let target = prepend(base.ambient(), (1..=column_count).map(|j| format!("T1_{j}")))?
        .with_order(MonomialOrder::grevlex())?;
    let joined = prepend(&target, (1..=rank).map(|i| format!("e{i}")))?;
    let (variables, mut graph) = (joined.variables(), embed(base.relations(), &joined)?);
    for (column, t) in matrix.transpose().rows().iter().zip(&variables[rank..]) {
        let products =
            embed(column, &joined)?.into_iter().zip(&variables).map(|(f, e)| f.checked_mul(e));
        graph.push(t - joined.sum(products.collect::<Result<Vec<_>, _>>()?)?);
    }
    let equations =
        joined.ideal(graph)?.eliminate_with(&joined.names()[..rank], &control.into())?;
    let ring = target.modulo(embed(base.relations(), &target)?)?;
    let grading =
        Grading::weighted((0..target.variable_count()).map(|i| i64::from(i < column_count)));
    let ideal = ring.ideal(embed(equations.generators(), &target)?)?;
    Ok(ModuleRees { algebra: GradedAlgebra { ideal, grading }, column_count })
}

impl<R: Ring> ModuleRees<R> {
    /// The defining ideal. Its ring has the T's, then the variables of the base ring.
    pub fn ideal(&self) -> &Ideal<R> {
        self.algebra.ideal()
    }

    /// The algebra in its grading by the T's, which has a depth, Betti numbers and a regularity.
    pub fn algebra(&self) -> &GradedAlgebra<R> {
        &self.algebra
    }

    /// The algebra modulo the variables of the base ring.
    ///
    /// # Errors
    /// If a limit is exceeded.
    pub fn special_fibre(&self) -> Result<GradedAlgebra<R>, ReesError> {
        fibre_of(self.ideal(), &[self.column_count])
    }
}

impl<K: Field> ModuleRees<K> {
    with_default! {
        /// The dimension of the special fibre; `None` if the ring's relations do not vanish at the origin.
        ///
        /// # Errors
        /// If a limit is exceeded.
        analytic_spread analytic_spread_with() -> Option<usize>
    }

    /// [`analytic_spread`](Self::analytic_spread) under a control.
    ///
    /// # Errors
    /// As `analytic_spread`, or if it is interrupted.
    pub fn analytic_spread_with(&self, control: &Control) -> Result<Option<usize>, ReesError> {
        Ok(self.special_fibre()?.ideal().dimension_with(&control.into())?)
    }
}

impl<R: Ring> fmt::Display for ModuleRees<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.algebra.fmt(f)
    }
}
