//! Trying routes and orders in turn, with growing budgets.
//!
//! The first candidate is usually the fastest, but each other one beats it a hundredfold on some
//! input, and nothing cheap tells which. Budgets count matrix entries and not seconds, so the same
//! candidate wins on every machine.

use multirees_groebner::{GroebnerError, GroebnerOptions};
use multirees_rings::Control;

use crate::ReesError;

const FIRST_BUDGET: usize = 1 << 21;
const GROWTH: usize = 8;
/// The others get this fraction of the first candidate's budget.
const OTHERS_SHARE: usize = 4;

pub(crate) fn first_within_budget<C, T>(
    candidates: &[C],
    control: &Control,
    attempt: impl Fn(&C, &GroebnerOptions) -> Result<T, ReesError>,
) -> Result<T, ReesError> {
    in_turns(candidates, FIRST_BUDGET, control, attempt)
}

fn in_turns<C, T>(
    candidates: &[C],
    mut budget: usize,
    control: &Control,
    attempt: impl Fn(&C, &GroebnerOptions) -> Result<T, ReesError>,
) -> Result<T, ReesError> {
    // Beyond this no matrix fits in memory, so a refusal is no longer the budget's doing.
    while budget < u32::MAX as usize {
        for (position, candidate) in candidates.iter().enumerate() {
            let share = if position == 0 { budget } else { budget / OTHERS_SHARE };
            match attempt(candidate, &control.clone().with_matrix_budget(share).into()) {
                Err(ReesError::Groebner(GroebnerError::TooLarge(_))) => {}
                result => return result,
            }
        }
        budget = budget.saturating_mul(GROWTH);
    }
    attempt(&candidates[0], &control.into())
}

#[cfg(test)]
mod tests {
    use multirees_groebner::AffineRing;
    use multirees_poly::PolyRing;
    use multirees_rings::Rationals;

    use super::*;

    #[test]
    fn a_cheap_candidate_overtakes_a_dear_one_and_a_lone_one_finishes() -> Result<(), ReesError> {
        let ring = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
        let dear = "(a+b+c+d)^4, (a-b+2*c)^4 + d^4, (a+3*d)^4 - b*c^3, a*b*c*d";
        let winner = |candidates: &[&'static str]| {
            in_turns(candidates, 4, &Control::new(), |text, options| {
                Ok((*text, ring.parse_ideal(text)?.colength_with(options)?))
            })
        };
        let cheap = "a - b, b^2 - c, c^2 - d, d^2";
        assert_eq!(winner(&[dear, cheap])?, (cheap, Some(8.into())));
        assert_eq!(winner(&[dear])?, (dear, Some(256.into())));
        Ok(())
    }
}
