//! Cancellation reaches every layer and spoils nothing, and absurd requests are refused.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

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

#[test]
fn a_certified_run_skips_no_row() -> Result<()> {
    let r = PolyRing::new(Rationals, ["s", "t", "x", "y", "z", "w"])?;
    let new = || {
        r.parse_ideal(
            "(s+2*t+x)^2 - y*z + w^2, (s-t+y)^2 + 3*x*w - z^2, (s+z-w)^2 + t*x - 5*y^2, (t+x-y+z)^2 + s*w",
        )
    };
    let [default, certified] = [false, true].map(|certify| Control::new().with_certify(certify));
    let eliminated = |control: &Control| new()?.eliminate_with(&["s", "t"], &control.into());
    assert_eq!(eliminated(&default)?.generators(), eliminated(&certified)?.generators());
    assert!(default.statistics().skipped_rows > 0);
    // The proof goes through primes too.
    assert!(certified.statistics().primes > 0);
    assert_eq!(certified.statistics().skipped_rows, 0);
    Ok(())
}

/// Each of these takes minutes or more, most of them inside one arithmetic operation.
#[test]
fn a_deadline_ends_arithmetic() -> Result<()> {
    let control = || Control::new().with_timeout(Duration::from_millis(50));
    let r = PolyRing::new(Rationals, (0..7).map(|i| format!("x{i}")))?;
    let (term, linear) = (r.parse("3/7*x0")?, r.sum(r.variables())?);
    let monomials = |degree| MonomialIdeal::new(7, Monomial::of_degree(7, degree)?);
    let nested = RationalFunctions::new(RationalFunctions::new(Rationals, "s")?, "t")?;
    let parametric = PolyRing::new(nested, ["x", "y", "z"])?
        .parse_ideal("s*x^9+t*y^8+z^7+x*y-1, (x+s*y+t*z)^8-s^2*x+y, (s*t+x+z)^7+y^9+s*z+1")?;
    let polynomials = UnivariateRing::new(Rationals, "a")?;
    let modulus = polynomials.with_integers((0..=5000).map(|k| k % 7 - 3));
    let wide = hilbert_series(&r.zero_ideal(), &Grading::weighted(1..8))?;
    let results: [Result<()>; 7] = [
        term.checked_pow_with(100_000_000, &control()).map(drop).map_err(Into::into),
        linear.checked_pow_with(36, &control()).map(drop).map_err(Into::into),
        r.parse("x0^9000")?
            .translate_with(&vec![Rationals.one(); 7], &control())
            .map(drop)
            .map_err(Into::into),
        monomials(8)?.intersection_with(&monomials(7)?, &control()).map(drop).map_err(Into::into),
        parametric.groebner_basis_with(&control().into()).map(drop).map_err(Into::into),
        SimpleExtension::new_with(&polynomials, modulus, &control()).map(drop).map_err(Into::into),
        wide.function_with(&[4_000_000], &control()).map(drop).map_err(Into::into),
    ];
    for (position, result) in results.into_iter().enumerate() {
        assert_eq!(result, Err(Interrupted::Deadline.into()), "{position}");
    }
    Ok(())
}

#[test]
fn limits_count_the_variables() -> Result<()> {
    let r = PolyRing::new(Rationals, (0..10_000).map(|i| format!("x{i}")))?;
    let sum = r.sum((0..600).map(|i| r.variable(&format!("x{i}")).unwrap()))?;
    let plane = PolyRing::new(Rationals, ["x", "y"])?;
    let many = plane.ideal((0..25_000).map(|i| plane.monomial([i, 25_000 - i]).unwrap()))?;
    let messages = [
        sum.checked_pow(2).unwrap_err().to_string(),
        Monomial::of_degree(2_000, 2).unwrap_err().to_string(),
        many.syzygies().unwrap_err().to_string(),
        multi_rees(&[many]).unwrap_err().to_string(),
    ];
    assert!(messages.iter().all(|message| message.contains("too large")), "{messages:?}");
    let binomials = r.parse_ideal("x0*x1 - x2^2, x0^2 - x9999")?;
    assert_eq!(binomials.groebner_basis()?.len(), 4);
    Ok(())
}

#[test]
fn a_coefficient_needs_one_exponent_for_each_variable() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (f, series) =
        (r.parse("3*x")?, hilbert_series(&r.parse_ideal("x")?, &Grading::standard(2))?);
    assert_eq!(f.checked_coefficient(&[1, 0])?, Rationals.small_integer(3));
    assert_eq!(series.numerator().checked_coefficient(&[1])?, (-1).into());
    assert!(f.checked_coefficient(&[1]).is_err());
    assert!(series.numerator().checked_coefficient(&[1, 0]).is_err());
    assert!(series.polynomial()?.checked_binomial_coefficient(&[]).is_err());
    Ok(())
}

#[test]
fn an_ideal_keeps_what_it_has_learnt() -> Result<()> {
    let r: PolyRing<PrimeField> = "ZZ/32003[x,y,z,w]".parse()?;
    let text = "x^2*y + y^2*z + w + 1, x*y^2 + x*z*w + 2*x, x*z^2 + z^3 + 3*y";
    let (ideal, more) = (r.parse_ideal(text)?, r.parse_ideal("x*y*z^2*w + 1")?);
    let pairs = |work: &dyn Fn(&GroebnerOptions) -> Result<()>| {
        let control = Control::new();
        work(&(&control).into()).map(|()| control.statistics().pairs)
    };
    let leads = |options: &GroebnerOptions| Ok(ideal.initial_ideal_with(options).map(drop)?);
    assert!(pairs(&leads)? > 0 && pairs(&leads)? == 0);

    let fresh = r.parse_ideal(text)?.sum(&more)?;
    ideal.groebner_basis()?;
    let seeded = ideal.sum(&more)?;
    let [from_nothing, from_a_basis] = [&fresh, &seeded]
        .map(|sum| pairs(&|options| Ok(sum.groebner_basis_with(options).map(drop)?)));
    assert!(from_a_basis? < from_nothing?);
    assert_eq!(seeded.groebner_basis()?, fresh.groebner_basis()?);
    Ok(())
}

#[test]
fn every_kind_of_twin_takes_a_plain_control() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let ideal = || r.parse_ideal("x^2 + y^3, x*y");
    let square = Polytope::new([[0, 0], [0, 1], [1, 0], [1, 1]])?;
    for control in [Control::new(), Control::new().with_timeout(Duration::ZERO)] {
        let succeeded = [
            ideal()?.groebner_basis_with(&control).is_ok(),
            ideal()?.standard_basis_with(&LocalOrder::degree(), &control).is_ok(),
            multi_rees_with(&[ideal()?], &control).is_ok(),
            hilbert_samuel_multiplicity_with(&ideal()?, &control).is_ok(),
            multiplicity_sequence_with(&ideal()?, &control).is_ok(),
            mixed_volume_with(&[square.clone(), square.clone()], &control).is_ok(),
            dual_space_with(&ideal()?, &control).is_ok(),
        ];
        assert_eq!(succeeded, [control.deadline().is_none(); 7]);
    }
    Ok(())
}
