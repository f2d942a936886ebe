//! The normal cone gr<sub>I</sub>(R), and the bigraded ring grₘ(gr<sub>I</sub> R) (Chen, Kim and
//! Montaño, "Computing multiplicity sequences", section 2).

use std::fmt;

use multirees_groebner::Ideal;
use multirees_hilbert::{HilbertPolynomial, HilbertSeries};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{Grading, MonomialIdeal};
use multirees_rees::{GradedAlgebra, multi_rees_with};
use multirees_rings::{BigInt, Control, Field};

use crate::Result;
use crate::lazard::{Along, FormRing};
use crate::local::{check_proper, simplified};

/// The normal cone gr<sub>I</sub>(R), the sum of all Iᵏ / Iᵏ⁺¹, as R\[T\] modulo an ideal.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let cone = normal_cone(&r.parse_ideal("x^2, y^3")?)?;
/// assert_eq!(cone.ideal().groebner_basis()?.to_string(), "[x^2, y^3]");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If a limit is exceeded.
pub fn normal_cone<K: Field>(ideal: &Ideal<K>) -> Result<GradedAlgebra<K>> {
    normal_cone_with(ideal, &Control::new())
}

/// [`normal_cone`] under a control.
///
/// # Errors
/// As `normal_cone`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn normal_cone_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<GradedAlgebra<K>> {
    Ok(multi_rees_with(std::slice::from_ref(ideal), &control.into())?.associated_graded(0)?)
}

/// The ring grₘ(gr<sub>I</sub> R), as a polynomial ring in the T's and the variables modulo an
/// ideal. Its piece of degree (i, j) is (mⁱ Iʲ + Iʲ⁺¹) / (mⁱ⁺¹ Iʲ + Iʲ⁺¹).
#[derive(Clone, Debug)]
pub struct TangentNormalCone<K: Field> {
    ideal: Ideal<K>,
    grading: Grading,
}

impl<K: Field> TangentNormalCone<K> {
    /// The defining ideal.
    pub fn ideal(&self) -> &Ideal<K> {
        &self.ideal
    }

    /// The grading, with degree (1, 0) for the variables of R and (0, 1) for the T's.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }
}

/// As the quotient ring that it is.
impl<K: Field> fmt::Display for TangentNormalCone<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ideal.quotient_ring().fmt(f)
    }
}

/// The bigraded ring grₘ(gr<sub>I</sub> R) at the origin.
///
/// ```
/// # use multirees_groebner::AffineRing;
/// # use multirees_poly::PolyRing;
/// # use multirees_rings::Rationals;
/// # use multirees_multiplicity::*;
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let cone = tangent_normal_cone(&r.parse_ideal("y^2 - x^3")?)?;
/// assert_eq!(cone.ideal().groebner_basis()?.to_string(), "[y^2]");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin, or a limit is exceeded.
pub fn tangent_normal_cone<K: Field>(ideal: &Ideal<K>) -> Result<TangentNormalCone<K>> {
    tangent_normal_cone_with(ideal, &Control::new())
}

/// [`tangent_normal_cone`] under a control.
///
/// # Errors
/// As `tangent_normal_cone`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn tangent_normal_cone_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<TangentNormalCone<K>> {
    check_proper(std::slice::from_ref(ideal))?;
    let cone = bigraded(ideal, control)?;
    Ok(TangentNormalCone { ideal: cone.cone.ideal(control)?, grading: cone.grading })
}

fn bigraded<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<FormRing<K>> {
    FormRing::new(
        ideal.ring(),
        Along::MaximalIdealOfNormalCone,
        std::slice::from_ref(ideal),
        control,
    )
}

/// The polynomial that the double sum of the lengths of grₘ(gr<sub>I</sub> R), over all degrees up
/// to (m, n), eventually equals.
///
/// It prints as a table of the coefficients of C(m + k - i, k - i) C(n + i, i), with a row for each
/// k from d down and a column for each i. The top row is the multiplicity sequence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertCoefficients(pub(crate) HilbertPolynomial);

impl HilbertCoefficients {
    /// The polynomial, whose first variable goes with the powers of the maximal ideal.
    pub fn polynomial(&self) -> &HilbertPolynomial {
        &self.0
    }

    /// The total degree d, which is the dimension of the local ring.
    pub fn dimension(&self) -> usize {
        self.0.degree().unwrap_or(0)
    }

    /// The coefficients of total degree k, by the power i of n.
    pub fn row(&self, k: usize) -> Vec<BigInt> {
        (0..=k)
            .take(self.dimension() + 1)
            .map(|i| self.0.binomial_coefficient(&[k - i, i]))
            .collect()
    }
}

impl fmt::Display for HilbertCoefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (d, text) =
            (
                self.dimension(),
                |c: &BigInt| if *c == BigInt::ZERO { ".".to_owned() } else { c.to_string() },
            );
        let rows: Vec<Vec<_>> = (0..=d).map(|k| self.row(k).iter().map(text).collect()).collect();
        let (margin, header) =
            (d.to_string().len(), Vec::from_iter((0..=d).map(|i| i.to_string())));
        let width = rows.iter().flatten().map(String::len).fold(margin, usize::max) + 1;
        let line = |cells: &[String]| {
            Vec::from_iter(cells.iter().map(|cell| format!("{cell:>width$}"))).concat()
        };
        write!(
            f,
            "{:margin$} |{}\n{}-+{}",
            "",
            line(&header),
            "-".repeat(margin),
            "-".repeat(width * (d + 1))
        )?;
        rows.iter()
            .enumerate()
            .rev()
            .try_for_each(|(k, row)| write!(f, "\n{k:>margin$} |{}", line(row)))
    }
}

/// The table of Hilbert coefficients of grₘ(gr<sub>I</sub> R) at the origin. The ideal remembers
/// it.
///
/// ```
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let table = multirees_multiplicity::hilbert_coefficients(&r.parse_ideal("x^2, x*y")?)?;
/// assert_eq!(table.row(2), [0, 1, 2].map(Into::into));
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the ring or the ideal misses the origin, or a limit is exceeded.
pub fn hilbert_coefficients<K: Field>(ideal: &Ideal<K>) -> Result<HilbertCoefficients> {
    hilbert_coefficients_with(ideal, &Control::new())
}

/// [`hilbert_coefficients`] under a control.
///
/// # Errors
/// As `hilbert_coefficients`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn hilbert_coefficients_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<HilbertCoefficients> {
    fn compute<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<HilbertCoefficients> {
        let cone = bigraded(&simplified(ideal, control)?, control)?;
        // One more free variable in each degree sums the Hilbert function.
        let leads = cone.cone.initial_ideal(control)?;
        let summed = MonomialIdeal::new(
            leads.variable_count() + 2,
            leads.generators().iter().map(|m| [&**m, &[0, 0]].concat()),
        )?;
        let grading = Grading::new([cone.grading.degrees(), &[vec![1, 0], vec![0, 1]]].concat())?;
        Ok(HilbertCoefficients(
            HilbertSeries::of_monomial_ideal_with(&summed, &grading, control)?.polynomial()?,
        ))
    }
    let ideals = std::slice::from_ref(ideal);
    check_proper(ideals)?;
    ideal.remembered(control, || invariant!(ideals, control, |ideals| compute(&ideals[0], control)))
}
