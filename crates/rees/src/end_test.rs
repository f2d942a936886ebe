//! A test that the equations up to some degree generate the defining ideal, over a field.
//!
//! Let A be a graded algebra, I = (f₁, ..., fₖ) an ideal of forms of positive degree, and K the kernel of
//! A\[T\] → A\[It\]. Give Tⱼ the degree of fⱼ. The equations up to degree δ generate an ideal J. It is all
//! of K if it holds the fᵢ Tⱼ - fⱼ Tᵢ and A\[T\] / (J + I) has the Hilbert series of A:
//!
//! That ring maps onto gr_I(A), which has this series, so J + I = K + I. An equation of degree above δ is then
//! Σ fⱼ Gⱼ modulo J. Σ Tⱼ Gⱼ is an equation of the same degree and of higher degree in the T's, so by induction
//! it is a combination of equations of degree at most δ. Putting fⱼ back for one Tⱼ in each term of those
//! gives equations of degree at most δ again, and their combination is Σ fⱼ Gⱼ modulo the fᵢ Tⱼ - fⱼ Tᵢ.
//!
//! A basis of J + I is often far smaller than one of the elimination of t. Where it falls short of the series
//! an equation is missing, and the elimination goes on to that degree.

use multirees_f4::{Deficit, Engine, Pause};
use multirees_groebner::GroebnerError;
use multirees_rings::{Control, PrincipalIdealRing};

use crate::extension::{Extension, weighted_degree};
use crate::tuning::{END_TEST_HEAD_START, END_TEST_PARTS};

/// The degrees of the test, in which t has degree 0 and each T that of its f.
struct Degrees {
    weights: Vec<u32>,
    /// The least degree of an f, and the largest.
    range: [u64; 2],
}

impl Degrees {
    /// `None` if an f is constant, or there is none.
    fn new<K: PrincipalIdealRing>(extension: &Extension<K>) -> Option<Self> {
        // The variable t does not occur in the test, so it may keep its weight.
        let mut weights = extension.weights();
        extension.ts().for_each(|i| weights[i] -= 1);
        let degrees = || extension.ts().map(|i| u64::from(weights[i]));
        let range = [degrees().min().filter(|&least| least > 0)?, degrees().max()?];
        Some(Self { weights, range })
    }

    /// Where the elimination, in which each T weighs one more, has all equations up to this degree.
    fn pause(&self, degree: u64) -> Pause {
        Pause::AfterDegree(degree.saturating_add(degree / self.range[0]))
    }
}

/// Advances the `elimination` of an extension until its equations generate all. Returns whether it has ended.
pub(crate) fn advance_until_complete<K: PrincipalIdealRing>(
    extension: &Extension<K>,
    elimination: &mut Engine<K>,
    control: &Control,
) -> Result<bool, GroebnerError> {
    let Some(degrees) = Degrees::new(extension) else {
        return Ok(elimination.advance(Pause::Never, control)?);
    };
    // The test has all equations up to this degree.
    let mut reached = degrees.range[1].saturating_mul(2);
    if elimination.advance(degrees.pause(reached), control)? {
        return Ok(true);
    }
    let mut test =
        extension.associated_graded(&degrees.weights, elimination.contraction(control)?)?;
    let (mut completed, mut series_cost) = (None, 0);
    loop {
        // The test may be the larger computation, so it never gets far ahead.
        while test.entries() + series_cost
            > END_TEST_HEAD_START + elimination.entries() / END_TEST_PARTS
        {
            let next = elimination.next_degree().and_then(|degree| degree.try_into().ok());
            if elimination.advance(next.map_or(Pause::Never, Pause::AfterDegree), control)? {
                return Ok(true);
            }
        }
        series_cost += test.series_cost();
        let missing = match test.deficit(control)? {
            Deficit::None => return Ok(false),
            Deficit::FromDegree(missing) if completed != Some(missing) => missing,
            Deficit::FromDegree(missing) if missing > reached => {
                if elimination.advance(degrees.pause(missing), control)? {
                    return Ok(true);
                }
                let is_new = |lead: &[u32]| weighted_degree(lead, &degrees.weights) == missing;
                test.add_generators(&elimination.contraction_where(is_new, control)?);
                reached = missing;
                missing
            }
            // The series is too large, or a random combination of rows has hidden an element.
            _ => return Ok(elimination.advance(Pause::Never, control)?),
        };
        test.advance(Pause::AfterDegree(missing), control)?;
        completed = Some(missing);
    }
}
