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
