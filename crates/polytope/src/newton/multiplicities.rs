//! Multiplicities of a monomial ideal I that need more than the volume below its polyhedron N.
//!
//! The blow-up of mI has one divisor over the origin for each bounded facet of M + N, where M is the
//! polyhedron of the maximal ideal m. Let w be the normal. The curve that k general elements of I and
//! n - 1 - k general linear forms leave outside the zeros of I meets that divisor in
//! MV(N_w, k; M_w, n - 1 - k) points, a mixed volume of faces. There a monomial has the order w · a,
//! which gives the curve's multiplicity and its intersection number with I. All these mixed volumes
//! come from one triangulation of the Cayley cone of M and N.

use multirees_macros::{interruptible, with_default};
use multirees_rings::{BigInt, BigRational, Control};
use num_traits::{Signed, Zero};

use super::NewtonPolyhedron;
use crate::hull::Hull;
use crate::integer::{Int, Vector, divided, unit};
use crate::triangulation::{MovingSimplex, Pulling};
use crate::{AffineForm, PolytopeError, RationalPolytope};

impl NewtonPolyhedron {
    /// Its generators are the variables over (1, 0), the vertices over (0, 1), and the axes.
    fn cayley_cone(&self, control: &Control) -> Result<Hull, PolytopeError> {
        let n = self.hull.rank - 1;
        let variables = (0..n).map(|i| [unit(2, 0), unit(n, i)].concat());
        let vertices = self.vertices.iter().map(|vertex| {
            Vector::from_iter([0, 1].iter().chain(&**vertex).map(|&e| i64::from(e).into()))
        });
        let axes = (0..n).map(|i| unit(n + 2, i + 2));
        Hull::of(variables.chain(vertices).chain(axes).collect(), n + 2, control)
    }

    with_default! {
        /// The multiplicity sequence c₀, ..., cₙ of the ideal at the origin. The last entry is the
        /// [normalised covolume](Self::normalized_covolume).
        multiplicity_sequence multiplicity_sequence_with() -> Vec<BigInt>
    }

    /// [`multiplicity_sequence`](Self::multiplicity_sequence) under a control.
    #[interruptible]
    pub fn multiplicity_sequence_with(
        &self,
        control: &Control,
    ) -> Result<Vec<BigInt>, PolytopeError> {
        let n = self.hull.rank - 1;
        if n == 0 {
            return Ok(vec![BigInt::ZERO]);
        }
        let hull = &self.cayley_cone(control)?;
        let (first_axis, mut sequence) = ((n + self.vertices.len()) as u32, vec![Int::ZERO; n + 1]);
        sequence[0] = Int::ONE;
        let (mut pulling, mut simplex) = (Pulling::new(hull), MovingSimplex::new(hull));
        for (position, facet) in hull.facets.iter().enumerate() {
            if facet.generators.last().is_none_or(|&g| g >= first_axis) {
                continue;
            }
            // The normal starts with minus the orders of m and I, and then the axis has its height.
            let [of_variables, of_ideal, height, ..] = &facet.normal[..] else { unreachable!() };
            pulling.each_simplex(first_axis, position, &mut |generators| {
                control.check()?;
                let k = generators[1..].iter().filter(|&&g| g as usize >= n).count() - 1;
                let points = divided(simplex.move_to(generators), height);
                sequence[k] += &(&points * of_variables);
                sequence[k + 1] -= &(&points * of_ideal);
                Ok(())
            })?;
        }
        debug_assert!(sequence[0].is_zero());
        Ok(sequence.into_iter().map(BigInt::from).collect())
    }

    with_default! {
        /// The ε-multiplicity of the ideal: the limit of n! / kⁿ times the length of the saturation
        /// of Iᵏ modulo Iᵏ. It is n! times the volume of the region that only bounded facets cut off
        /// (Jeffries and Montaño, "The j-multiplicity of monomial ideals").
        epsilon_multiplicity epsilon_multiplicity_with() -> BigRational
    }

    /// [`epsilon_multiplicity`](Self::epsilon_multiplicity) under a control.
    #[interruptible]
    pub fn epsilon_multiplicity_with(
        &self,
        control: &Control,
    ) -> Result<BigRational, PolytopeError> {
        let n = self.hull.rank - 1;
        let (bounded, mut forms): (Vec<_>, Vec<_>) =
            self.facets().into_iter().partition(|form| form.normal.iter().all(Signed::is_positive));
        // The region lies below the bounded facets, and so in degrees up to this.
        let reach = |form: &AffineForm| Some(-&form.offset / form.normal.iter().min()? + 1);
        let Some::<BigInt>(degree) = bounded.iter().filter_map(reach).max() else {
            return Ok(BigRational::zero());
        };
        forms.extend((0..n).map(|i| AffineForm::new(unit(n, i), 0)));
        forms.push(AffineForm::new(vec![-1; n], degree));
        let volume = |forms: &[AffineForm]| {
            RationalPolytope::from_inequalities_with(forms, &[], control)?
                .normalized_volume_with(control)
        };
        let saturated = volume(&forms)?;
        forms.extend(bounded);
        Ok(saturated - volume(&forms)?)
    }
}
