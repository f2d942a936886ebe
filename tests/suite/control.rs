//! Cancellation reaches every layer and spoils nothing, and absurd requests are refused.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use multirees::linalg::Matrix;
use multirees::prelude::*;
use multirees::rings::Interrupted;
use multirees::{Error, Result};

/// Cancels `work` from its progress callback at each report in turn, and then lets it finish.
/// It must give what `fresh` does, whatever the interruptions left in its caches.
fn survives<T: PartialEq + std::fmt::Debug>(
    fresh: Result<T>,
    work: impl Fn(&Control) -> Result<T>,
) {
    for allowed in 0.. {
        let (cancellation, reports) = (Cancellation::new(), Arc::new(AtomicU64::new(0)));
        let control = Control::new().with_cancellation(&cancellation).with_progress(move |_| {
            if reports.fetch_add(1, Ordering::Relaxed) == allowed {
                cancellation.cancel();
            }
        });
        match work(&control) {
            Err(Error::Interrupted(Interrupted::Cancelled)) => {}
            answer => {
                return assert!(
                    allowed > 0 && answer == fresh,
                    "after {allowed} interruptions: {answer:?}"
                );
            }
        }
    }
}

#[test]
fn cached_state_survives_cancellation() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let new = || r.parse_ideal("x^2 - 3*y*z, y^3 - x*z^2/7, z^3 + x*y^2 + x*y*z").unwrap();
    let (ideal, grading) = (new(), Grading::standard(3));
    survives(
        Ok(new().groebner_basis()?),
        |control| Ok(ideal.groebner_basis_with(&control.into())?),
    );
    survives(Ok(multiplicity_sequence(&new())?), |control| {
        Ok(multiplicity_sequence_with(&ideal, &control.into())?)
    });
    survives(Ok(multi_rees(&[new()])?.generators()?), |control| {
        Ok(multi_rees_with(&[new()], &control.into())?.generators_with(control)?)
    });
    let space = dual_space(&ideal)?;
    survives(Ok(dual_space(&new())?.normal_form(&r.parse("x^3")?)?), |control| {
        Ok(space.normal_form_with(&r.parse("x^3")?, control)?)
    });
    let graded = graded_dual(&ideal, &grading.clone().into())?;
    survives(Ok(graded_dual(&new(), &grading.into())?.hilbert_function(&[6])?), |control| {
        Ok(graded.hilbert_function_with(&[6], control)?)
    });
    Ok(())
}

#[test]
fn a_cancelled_control_stops_every_layer() -> Result<()> {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let (control, r) =
        (&Control::new().with_cancellation(&cancellation), PolyRing::new(Rationals, ["x", "y"])?);
    let (f, ideal) = (r.parse("x^3 + x*y^3 + y^5")?, r.parse_ideal("x^2 - y^3, x*y^2")?);
    let (matrix, polygon) =
        (Matrix::from_integers(Rationals, [[1, 2], [3, 4]])?, Polytope::newton(&(&f + 1))?);
    let weights = Grading::weighted([3, 2]);
    let results: [Result<()>; 15] = [
        matrix.inverse_with(control).map(drop).map_err(Into::into),
        matrix.determinant_with(control).map(drop).map_err(Into::into),
        matrix.hermite_form_with(control).map(drop).map_err(Into::into),
        f.checked_pow_with(3, control).map(drop).map_err(Into::into),
        PolyMatrix::jacobian(&r, ideal.generators())?
            .minors_with(2, control)
            .map(drop)
            .map_err(Into::into),
        ideal.power_with(2, &control.into()).map(drop).map_err(Into::into),
        ideal.saturation_with(&r.maximal_ideal(), &control.into()).map(drop).map_err(Into::into),
        hilbert_series_with(&ideal, &weights, &control.into()).map(drop).map_err(Into::into),
        hilbert_series(&ideal, &weights)?
            .function_with(&[9], control)
            .map(drop)
            .map_err(Into::into),
        polygon.ehrhart_polynomial_with(control).map(drop).map_err(Into::into),
        polygon.lattice_points_with(control).map(drop).map_err(Into::into),
        mixed_volume_with(&[polygon.clone(), polygon.dilate(2)], &control.into())
            .map(drop)
            .map_err(Into::into),
        milnor_numbers_with(&f, &control.into()).map(drop).map_err(Into::into),
        dual_space_with(&ideal, &control.into()).map(drop).map_err(Into::into),
        AbelianGrading::from(weights.clone())
            .monomials_with(&[30], control)
            .map(drop)
            .map_err(Into::into),
    ];
    for (position, result) in results.into_iter().enumerate() {
        assert_eq!(result, Err(Interrupted::Cancelled.into()), "{position}");
    }
    Ok(())
}

#[test]
fn astronomical_requests_are_refused() -> Result<()> {
    let r = PolyRing::new(Rationals, (0..12).map(|i| format!("x{i}")))?;
    let messages = [
        r.maximal_ideal().power(100).unwrap_err().to_string(),
        r.sum(r.variables())?.checked_pow(1000).unwrap_err().to_string(),
        Monomial::of_degree(12, 1000).unwrap_err().to_string(),
        AbelianGrading::from(Grading::standard(12)).monomials(&[1000]).unwrap_err().to_string(),
        Polytope::standard_simplex(12).dilate(1000).lattice_points().unwrap_err().to_string(),
    ];
    assert!(messages.iter().all(|message| message.contains("too large")), "{messages:?}");
    assert_eq!(
        PolyRing::new(Rationals, ["x", "y"])?
            .maximal_ideal()
            .power(5)?
            .power(40)?
            .generators()
            .len(),
        201
    );
    Ok(())
}
