//! The replay of a trace over K(t₁, ..., tₙ).
//!
//! Two routes compete. Fraction-free elimination costs what the intermediate polynomials cost, which
//! is little if they are sparse. Interpolation from replays at points costs what a dense result
//! would, however the coefficients swell on the way. Both give the same reduced basis.

mod grid;
mod interpolation;
mod lifting;
mod line;
mod points;

use std::sync::Arc;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_f4::Trace;
use multirees_rings::{Control, Fraction, FunctionField, Random};

use crate::error::{GroebnerError, verdict};
use crate::tuning::FRACTION_FREE_HEAD_START;
use points::Family;

/// The coefficients of the monic result, from those of the inputs. `None` if the run goes another
/// way than in `trace`.
pub(crate) fn replay(
    trace: Trace,
    field: &FunctionField,
    inputs: &[Vec<Fraction>],
    seed: u64,
    control: &Control,
) -> Result<Option<Vec<Vec<Fraction>>>, GroebnerError> {
    let family = Arc::new(Family {
        trace,
        ring: field.polynomials().clone(),
        inputs: inputs.iter().map(|row| field.clear_denominators(row).numerators).collect(),
        control: control.clone(),
    });
    let rival = family.clone();
    let rows = Competition::new(control, Meter::Time)
        .rival("parameters by interpolation", Share::equal(), move || {
            match lifting::interpolate(&rival, &mut Random::new(seed)) {
                Ok(None) => Verdict::Withdrawn(Ok(None)),
                result => verdict(result),
            }
        })
        .run(
            "parameters without fractions",
            Share::equal().with_head_start(FRACTION_FREE_HEAD_START),
            || {
                let Family { trace, ring, inputs, control } = &*family;
                verdict(
                    trace.replay_fraction_free(ring, inputs.clone(), control).map_err(Into::into),
                )
            },
        )?;
    let control = control.parallel_if(rows.iter().flatten().flatten().any(|f| f.term_count() > 64));
    Ok(rows.map(|rows| control.map(rows, |row| field.monic(&row))))
}

#[cfg(test)]
mod tests {
    use multirees_f4::Settings;
    use multirees_poly::PolyRing;
    use multirees_rings::{DynField, GaloisSpecialization, Ring, Specialization};

    use super::*;
    use crate::specialization::FiniteMap;
    use crate::system::System;

    fn both_routes_agree<M: FiniteMap<DynField>>(ring: &str, generators: &str) {
        let ring: PolyRing<DynField> = ring.parse().unwrap();
        let (generators, control) = (ring.parse_list(generators).unwrap(), Control::new());
        let (field, random) = (ring.coefficient_ring(), &mut Random::new(0));
        let (image, images) = M::draw(field, random).unwrap().image(&ring, &generators).unwrap();
        let mut settings = Settings::new(&image);
        settings.records_trace = true;
        let system = System {
            ring: &image,
            polynomials: &images,
            known: 0,
            settings: &settings,
            control: &control,
        };
        let trace = system.engine(settings.clone()).finish(&control).unwrap().trace.unwrap();

        let functions = field.as_function_field().unwrap();
        let field = functions.target();
        let fractions = generators
            .iter()
            .map(|f| Vec::from_iter(f.coefficients().iter().map(|c| functions.image(c))));
        let inputs = fractions.map(|row| field.clear_denominators(&row).numerators).collect();
        let family = Family { trace, ring: field.polynomials().clone(), inputs, control };
        let exact =
            family.trace.replay_fraction_free(&family.ring, family.inputs.clone(), &family.control);
        let [exact, interpolated] =
            [exact.unwrap(), lifting::interpolate(&family, random).unwrap()]
                .map(|rows| Vec::from_iter(rows.unwrap().iter().map(|row| field.monic(row))));
        assert_eq!(interpolated, exact);
    }

    #[test]
    fn interpolation_equals_fraction_free_elimination() {
        for generators in [
            "s*x^2 + t*y + 1, (s+t)*x*y + u*x - s^2",
            "t*x^2 + y/(t+1) + 1, x*y + 100000000000*t^3*x - 1, x^3",
            "s*x + y, (t^2 + u)*y^2 + s*t*y + 1",
            "x^2 + t*y^2 + t^9*x + 1, x*y + y + t",
        ] {
            for base in ["QQ", "ZZ/2147483629", "ZZ/2305843009213693951"] {
                both_routes_agree::<Specialization<_>>(&format!("{base}(s,t,u)[x,y]"), generators);
            }
            for base in ["ZZ/3", "ZZ/32003"] {
                both_routes_agree::<GaloisSpecialization<_>>(
                    &format!("{base}(s,t,u)[x,y]"),
                    generators,
                );
            }
        }
    }
}
