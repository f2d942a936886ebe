//! How large a field general elements need, and how many draws must agree.
//!
//! The elements for one curve fail if, after blowing up the ideals, they have a common zero over the
//! origin. That is the vanishing of a resultant in their coefficients. Its degree in those of one
//! element is a mixed multiplicity of the others, which Bezout's theorem bounds. So all bad choices
//! lie on a hypersurface of known degree D, and in a field of q elements a draw is bad with a chance
//! of at most D/q (Schwartz and Zippel). A field that is large by itself is not enough: over Z/p
//! every rational line is tangent to xᵖy - xyᵖ.

use multirees_groebner::Ideal;
use multirees_poly::Polynomial;
use multirees_rings::{GaloisField, Ring};

use crate::{MultiplicityError, Result};

/// A wrong answer is accepted with a chance below two to minus this.
const CONFIDENCE_BITS: f64 = 30.0;
/// A field is chosen so that this many draws suffice.
const FEW_DRAWS: usize = 4;
/// Arithmetic in a prime field or with tables is so much faster that it is worth this many.
const MANY_DRAWS: usize = 12;
/// Beyond this many draws the elements are taken to be degenerate.
const MOST_DRAWS: usize = 64;

/// The logarithm to base 2 of the degree D of a hypersurface that holds all bad choices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BadLocus(f64);

impl BadLocus {
    /// For curves from elements of `first`, or from linear forms if that is `None`, and of `others`.
    pub(crate) fn of<R: Ring>(first: Option<&Ideal<R>>, others: &[Ideal<R>]) -> Self {
        let ideals = || first.into_iter().chain(others);
        let ring = ideals().next().expect("there is an ideal").ring();
        let (n, field) = (ring.ambient().variable_count(), ring.ambient().coefficient_ring());
        let degree = |f: &Polynomial<R>| f.degree().unwrap_or(0).max(1) as f64;
        let top =
            |ideal: &Ideal<R>| ideal.generators().iter().map(degree).fold(1.0, f64::max).log2();

        // `sums[k]` is the logarithm of the sum of the Bezout numbers of all choices of k elements.
        // A curve takes fewer elements of an ideal than it has generators, and one more element meets
        // or saturates it.
        let first_degree = first.map_or(0.0, top);
        let mut sums = Vec::from_iter((0..n.max(1)).map(|k| first_degree * (k + 1) as f64));
        for ideal in others {
            let (count, step) = (ideal.generators().len().max(1), top(ideal));
            for k in (1..sums.len()).rev() {
                multirees_rings::checkpoint(k.min(count));
                let choices = (0..=count.min(k)).map(|taken| sums[k - taken] + step * taken as f64);
                sums[k] = choices.fold(f64::NEG_INFINITY, log_of_sum);
            }
        }
        let mut relations = Vec::from_iter(ring.relations().iter().map(|f| degree(f).log2()));
        relations.sort_by(|a, b| b.total_cmp(a));
        let of_ring: f64 = relations.iter().take(n).sum();

        // Values of the parameters are drawn too, and the resultant has this many times its degree in them.
        let polynomials = ideals().flat_map(Ideal::generators).chain(ring.relations());
        let sizes = polynomials.flat_map(Polynomial::coefficients).map(|c| field.words(c));
        let has_parameters = field.cardinality().is_none() && !field.parameters().is_empty();
        let in_parameters = if has_parameters { sizes.max().unwrap_or(1).max(1) } else { 1 };

        let elements = (n + others.len() + 1) as f64;
        Self(sums[sums.len() - 1] + of_ring + (elements * in_parameters as f64).log2())
    }

    /// By how many draws an answer must lead all others together, in a field of so many bits. If a draw
    /// is bad with the chance ε, a wrong answer ever gets a lead of k with at most (ε / (1 - ε))ᵏ.
    pub(crate) fn lead(self, bits: f64) -> usize {
        let odds = (bits - self.0).min(64.0).exp2() - 1.0;
        if odds < 2.0 {
            return usize::MAX;
        }
        ((CONFIDENCE_BITS / odds.log2()).ceil() as usize).max(2)
    }

    /// The bits of a field in which few draws suffice.
    pub(crate) fn ample_bits(self) -> f64 {
        self.0 + CONFIDENCE_BITS / FEW_DRAWS as f64 + 0.1
    }

    /// The degree of the extension to draw from, for a finite field of so many bits.
    pub(crate) fn extension_degree(self, bits: f64, is_prime: bool) -> usize {
        let ample = (self.ample_bits() / bits).ceil() as usize;
        let with_tables = ((GaloisField::LARGEST_WITH_TABLES as f64).log2() / bits) as usize;
        let suffices = |degree: usize| self.lead(bits * degree as f64) <= MANY_DRAWS;
        if is_prime && suffices(1) {
            1
        } else if with_tables < ample && suffices(with_tables) {
            with_tables
        } else {
            ample
        }
    }
}

/// The logarithm of the sum of two numbers that are given by their logarithms.
fn log_of_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2()
}

/// Repeats `draw` until one answer has occurred `lead` times more often than all others together.
pub(super) fn vote<T: PartialEq>(lead: usize, mut draw: impl FnMut() -> Result<T>) -> Result<T> {
    debug_assert!(lead <= MANY_DRAWS);
    let mut answers = Vec::new();
    for _ in 0..MOST_DRAWS {
        let answer = match draw() {
            Err(failure) if failure.is_failure() => return Err(failure),
            Err(MultiplicityError::Degenerate) => continue,
            answer => answer,
        };
        let others = answers.iter().filter(|other| **other != answer).count();
        if answers.len() + 1 - others >= others + lead {
            return answer;
        }
        answers.push(answer);
    }
    Err(MultiplicityError::Degenerate)
}

#[cfg(test)]
mod tests {
    use multirees_groebner::AffineRing;
    use multirees_poly::PolyRing;
    use multirees_rings::Rationals;

    use super::*;

    fn outcome(lead: usize, draws: &[u8]) -> Result<u8> {
        let mut draws = draws.iter();
        vote(lead, || {
            draws.next().copied().filter(|&draw| draw > 0).ok_or(MultiplicityError::Degenerate)
        })
    }

    #[test]
    fn an_answer_must_lead_by_enough_draws() {
        assert_eq!(outcome(2, &[7, 0, 7]), Ok(7));
        assert_eq!(outcome(2, &[9, 7, 7]), Err(MultiplicityError::Degenerate));
        assert_eq!(outcome(2, &[9, 7, 7, 7]), Ok(7));
        assert_eq!(outcome(4, &[9, 9, 9, 7, 7, 7, 7, 7, 7, 7]), Ok(7));
    }

    #[test]
    fn the_field_grows_with_the_degrees() {
        let ring = PolyRing::new(Rationals, ["x", "y", "z"]).unwrap();
        let locus = |text| BadLocus::of(None, &[ring.parse_ideal(text).unwrap()]);
        let (low, high) = (locus("x^2, y^2, z^2"), locus("x^1000, y^1000, z^1000"));
        // Five elements, and curves from none, one or two of the ideal.
        assert!((low.0.exp2() - 5.0 * 7.0).abs() < 1e-6);
        // A general line must avoid the 32 tangents of this curve.
        assert!(locus("x^31*y - x*y^31").0.exp2() > 32.0);
        assert_eq!([low, high].map(|locus| locus.extension_degree(15.0, true)), [1, 2]);
        for bits in [1.0, 1.6, 9.0, 15.0, 31.0] {
            for locus in [low, high] {
                assert!(locus.lead(bits * locus.extension_degree(bits, true) as f64) <= MANY_DRAWS);
            }
        }
    }
}
