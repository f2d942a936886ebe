//! A proved basis of a complete intersection, without the rows that reduce to zero.
//!
//! Let the order go by a degree first. If the generators' forms of highest degree are a regular sequence
//! modulo a prime, they are one over the field itself. The initial ideal over the field then has the Hilbert
//! series of theirs, which depends on their degrees alone. An exact replay of the prime's useful rows gives
//! elements of the ideal. If their leads generate the initial ideal of those forms, none is missing.

use multirees_f4::{Goal, Pause, Settings};
use multirees_poly::Polynomial;
use multirees_rings::{PrincipalIdealRing, Specialization};

use super::Planner;
use crate::error::GroebnerError;
use crate::specialization::{FiniteMap, maps_to_prime_fields};
use crate::system::Basis;

impl<R: PrincipalIdealRing> Planner<R> {
    /// The degree that the order goes by, if a proof is wanted and this one may apply.
    fn weights_for_proof(&self) -> Option<Vec<u32>> {
        let (field, n) = (self.ring.coefficient_ring(), self.ring.variable_count());
        let applies = R::IS_FIELD
            && self.control().certify()
            && self.eliminate.is_empty()
            && matches!(self.goal, Goal::ReducedBasis | Goal::LeadingMonomials)
            && (2..=n).contains(&self.generators.len())
            && self.generators.iter().any(|f| f.term_count() > 2)
            && field.as_function_field().is_none()
            && maps_to_prime_fields(field);
        applies.then(|| self.order_weights())?
    }

    /// `None` if the ideal is not seen to be such a complete intersection.
    pub(super) fn as_complete_intersection(&self) -> Result<Option<Basis<R>>, GroebnerError> {
        let Some(weights) = self.weights_for_proof() else { return Ok(None) };
        let (field, control) = (self.ring.coefficient_ring(), self.control());
        let map = Specialization::draw(field, &mut control.random(&self.generators));
        let Some((ring, images)) = map.and_then(|map| map.image(&self.ring, &self.generators))
        else {
            return Ok(None);
        };
        control.record(|counts| counts.primes += 1);
        let mut settings = self.settings();
        (settings.goal, settings.records_trace) = (Goal::ReducedBasis, true);
        let system = self.system(&settings);
        let mut engine = system.with_images(&ring, &images).engine(settings.clone());
        engine.advance(Pause::Never, control)?;
        let (entries, mut learnt) = (engine.entries(), engine.finish(control)?);
        if learnt.leads.dimension_with(control)? != Some(ring.variable_count() - images.len()) {
            return Ok(None);
        }

        let highest_form = |f: &Polynomial<_>| {
            let degree = |m: &[u32]| -> u128 {
                m.iter().zip(&weights).map(|(&e, &weight)| u128::from(e) * u128::from(weight)).sum()
            };
            let highest = f.leading_monomial().map(degree);
            let terms = f.terms().take_while(|(m, _)| Some(degree(m)) == highest);
            ring.polynomial(terms.map(|(m, &c)| (m, c)))
        };
        let forms = images.iter().map(highest_form).collect::<Result<Vec<_>, _>>()?;
        if forms != images {
            let mut graded = Settings::graded_as(&ring, &forms);
            graded.weights = weights;
            let mut engine = system.with_images(&ring, &forms).engine(graded);
            // The matrices of a regular sequence are about parts of those above. Other forms can cost far more.
            let is_complete = engine.advance(Pause::AfterEntries(2 * entries), control)?;
            if !is_complete || engine.leading_ideal() != learnt.leads {
                return Ok(None);
            }
        }

        let Some(trace) = learnt.trace.take() else { return Ok(None) };
        let inputs = self.generators.iter().map(|f| f.coefficients().to_vec()).collect();
        let rows = trace.replay_over(field, inputs, control)?;
        rows.map(|rows| system.basis(learnt, rows)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use multirees_poly::PolyRing;
    use multirees_rings::{Control, Rationals};

    use super::*;

    #[test]
    fn only_a_regular_sequence_of_highest_forms_is_proved_so() {
        let ring = PolyRing::new(Rationals, ["x", "y", "z"]).unwrap();
        let options = Control::new().with_certify(true).into();
        for (text, is_regular) in [
            ("x^2 + 3*y*z - 1, x*y - 5*z^2 + x, y^2 + 7*x*z - z", true),
            ("x^2 + 3*y*z + z^2, x*y^2 - 5*z^3", true),
            // A point at infinity, too high a dimension, and no point at all.
            ("x*y + x*z - 1, x*z - 2*y*z + y, y*z + 3*x*y - z", false),
            ("x^2 + x*y + x*z, x*y - 2*x*z", false),
            ("x^2 + y + z, x^2 + y + z + 1", false),
        ] {
            let planner = Planner::new(&ring, ring.parse_list(text).unwrap(), &options);
            let proved = planner.as_complete_intersection().unwrap().map(|b| b.polynomials);
            let expected = is_regular.then(|| planner.by_buchberger().unwrap().polynomials);
            assert_eq!(proved, expected, "{text}");
        }
    }
}
