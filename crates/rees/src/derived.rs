//! The algebras that a multi-Rees algebra gives by substitution.

use std::fmt;

use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::precompiled;
use multirees_poly::Grading;
use multirees_rings::Ring;

use crate::presentation::{embed, prepend};
use crate::{MultiRees, ReesError};

/// A ring modulo a homogeneous ideal, with its grading.
#[derive(Clone, Debug)]
pub struct GradedAlgebra<R: Ring> {
    pub(crate) ideal: Ideal<R>,
    pub(crate) grading: Grading,
}

impl<R: Ring> GradedAlgebra<R> {
    /// The defining ideal.
    pub fn ideal(&self) -> &Ideal<R> {
        &self.ideal
    }

    /// The grading, by Zʳ for r ideals.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }
}

/// As the quotient ring that it is.
impl<R: Ring> fmt::Display for GradedAlgebra<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ideal.quotient_ring().fmt(f)
    }
}

#[precompiled]
impl<R: Ring> MultiRees<R> {
    /// The special fibre at the origin: the algebra modulo the variables of R, in the T's alone.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_rees::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let fibre = multi_rees(&[r.parse_ideal("x^3, x*y, y^3")?])?.special_fibre()?;
    /// assert_eq!(fibre.ideal().groebner_basis()?.to_string(), "[T1_1*T1_3]");
    /// # Ok::<(), multirees_rees::ReesError>(())
    /// ```
    #[precompiled]
    pub fn special_fibre(&self) -> Result<GradedAlgebra<R>, ReesError> {
        fibre_of(&self.ideal, &Vec::from_iter(self.presentation.blocks.iter().map(Vec::len)))
    }

    /// The algebra modulo the ideal at `position`, counted from 0. For a single ideal I this is
    /// the associated graded ring, the sum of all Iᵏ / Iᵏ⁺¹.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_rees::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let cusp = r.modulo([r.parse("y^2 - x^3")?])?;
    /// let graded = multi_rees(&[cusp.maximal_ideal()])?.associated_graded(0)?;
    /// assert_eq!(graded.ideal().groebner_basis()?.to_string(), "[y, x, T1_2^2]");
    /// # Ok::<(), multirees_rees::ReesError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such ideal.
    #[precompiled]
    pub fn associated_graded(&self, position: usize) -> Result<GradedAlgebra<R>, ReesError> {
        let block =
            self.presentation.blocks.get(position).ok_or(ReesError::NoSuchIdeal(position))?;
        let generators = Vec::from_iter(block.iter().map(|g| g.polynomial.clone()));
        let ideal =
            self.ring().ideal(embed(&generators, self.ring().ambient())?)?.sum(&self.ideal)?;
        Ok(GradedAlgebra { ideal, grading: self.grading() })
    }

    /// The extended Rees algebra R\[I₁ t₁, ..., Iᵣ tᵣ, 1/t₁, ..., 1/tᵣ\]. Its first
    /// variables `u1, ..., ur` stand for the 1/tᵢ.
    ///
    /// ```
    /// # use multirees_groebner::AffineRing;
    /// # use multirees_poly::PolyRing;
    /// # use multirees_rings::Rationals;
    /// # use multirees_rees::*;
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// let extended = multi_rees(&[r.maximal_ideal()])?.extended()?;
    /// assert!(extended.ideal().contains(&extended.ideal().ambient().parse("u1*T1_1 - x")?)?);
    /// # Ok::<(), multirees_rees::ReesError>(())
    /// ```
    #[precompiled]
    pub fn extended(&self) -> Result<GradedAlgebra<R>, ReesError> {
        let ambient =
            prepend(self.ring().ambient(), (1..=self.ideals().len()).map(|i| format!("u{i}")))?;
        let mut generators = embed(self.ideal.generators(), &ambient)?;
        for (block, u) in self.presentation.blocks.iter().zip(ambient.variables()) {
            for g in block {
                generators
                    .push(g.variable.to_ring(&ambient)? * &u - g.polynomial.to_ring(&ambient)?);
            }
        }
        let rank = self.ideals().len();
        let inverses = (0..rank).map(|i| (0..rank).map(|j| -i64::from(i == j)).collect());
        let grading = Grading::new(inverses.chain(self.grading().degrees().to_vec()))?;
        let ideal = ambient.modulo(embed(self.ring().relations(), &ambient)?)?.ideal(generators)?;
        Ok(GradedAlgebra { ideal, grading })
    }
}

/// An algebra modulo the variables that follow its blocks of T's.
pub(crate) fn fibre_of<R: Ring>(
    ideal: &Ideal<R>,
    sizes: &[usize],
) -> Result<GradedAlgebra<R>, ReesError> {
    let (ambient, count) = (ideal.ambient(), sizes.iter().sum());
    let ring = ambient.without_variables(&Vec::from_iter(count..ambient.variable_count()))?;
    let lifted = ideal.lift();
    let at_origin =
        lifted.generators().iter().map(|f| f.filter_terms(|m| m[count..].iter().all(|&e| e == 0)));
    let generators: Vec<_> = at_origin.filter(|f| !f.is_zero()).collect();
    Ok(GradedAlgebra {
        ideal: ring.ideal(embed(&generators, &ring)?)?,
        grading: Grading::blocks(sizes),
    })
}
