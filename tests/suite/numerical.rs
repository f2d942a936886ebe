//! Floating-point dual spaces against the exact ones.

use multirees::Result;
use multirees::dual::DualError;
use multirees::dual::numerical::{Complex, NumericalOptions, NumericalSystem};
use multirees::prelude::*;
use multirees::rings::Random;

use crate::dual::EXAMPLES;

#[test]
fn perturbed_roots_have_the_exact_structure() -> Result<()> {
    for (seed, (names, text, point)) in (0..12).zip(EXAMPLES.into_iter().cycle()) {
        let r = PolyRing::new(Rationals, names)?;
        let exact = dual_space_at(&r.parse_ideal(text)?, &r.parse_constants(point)?)?;
        let (system, random) = (NumericalSystem::parse(names, text)?, &mut Random::new(seed));
        let mut noise = || Complex::from_polar(1e-10, random.below(628) as f64 / 100.0);
        let space = system.dual_space_at(&Vec::from_iter(
            system.parse_point(point)?.into_iter().map(|p| p + noise()),
        ))?;
        assert_eq!(space.hilbert_function(), exact.hilbert_function(), "{text}");
        assert_eq!(
            space.directional_multiplicities(),
            exact.directional_multiplicities(),
            "{text}"
        );
        assert!(space.gap() > 1e3, "{text}: {}", space.gap());

        let primal = space
            .primal_basis()
            .iter()
            .map(|b| r.monomial(b)?.translate(&Vec::from_iter(exact.point().iter().map(|a| -a))));
        let expected = exact.functionals_dual_to(&primal.collect::<Result<Vec<_>, _>>()?)?;
        let expected =
            NumericalSystem::from_ideal(&r.ideal(expected.iter().map(Functional::symbol))?)?;
        for (found, expected) in space.functionals().iter().zip(expected.polynomials()) {
            let distance = |(m, _)| (found.coefficient(m) - expected.coefficient(m)).norm();
            assert!(
                found.terms().chain(expected.terms()).map(distance).all(|error| error < 1e-4),
                "{found} against {expected}"
            );
        }
    }
    Ok(())
}

#[test]
fn doubt_is_reported() -> Result<()> {
    let system = NumericalSystem::parse(["x", "y"], "x^2 - 1e-12, y")?;
    let root = system.parse_point("1e-6, 0")?;
    assert!(matches!(
        system.dual_space_at(&root),
        Err(DualError::UnclearRank { exponent: -6, .. })
    ));
    assert_eq!(system.dual_space_at_with(&root, &NumericalOptions::new(1e-9))?.multiplicity(), 1);
    assert_eq!(system.dual_space_at_with(&root, &NumericalOptions::new(1e-3))?.multiplicity(), 2);
    assert_eq!(
        system.dual_space_at(&system.parse_point("0, 0.1")?).unwrap_err(),
        DualError::NotARoot { position: 2 }
    );
    assert_eq!(system.dual_space_at(&[f64::NAN.into(); 2]).unwrap_err(), DualError::NotFinite);
    assert_eq!(
        system.dual_space_at_with(&root, &NumericalOptions::new(0.0)).unwrap_err(),
        DualError::Tolerance
    );
    assert_eq!(NumericalSystem::parse(["x"], "1e999*x"), Err(DualError::NotFinite));

    let (axes, origin) =
        (NumericalSystem::parse(["x", "y", "z"], "x*y, y*z, x*z")?, [Complex::ZERO; 3]);
    assert_eq!(axes.dual_space_at(&origin).unwrap_err(), DualError::NotIsolated);
    assert_eq!(
        axes.dual_space_at_with(&origin, &NumericalOptions::default().with_order(3))?
            .hilbert_function(),
        [1, 3, 3, 3]
    );
    Ok(())
}

#[test]
fn graded_pieces_survive_rounding() -> Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
    let grading = AbelianGrading::new([[1, -2], [0, 1], [1, 0], [0, 1]], [])?;
    let ideal = r.parse_ideal("(b/3 - d/7)*(c - a*b^2/11), (b/3 - d/7)*(a*d^2 + c/13)")?;
    let (exact, rounded) = (
        graded_dual(&ideal, &grading)?,
        NumericalSystem::from_ideal(&ideal)?.graded_dual(&grading, &[3, 3])?,
    );
    assert_eq!(*rounded.hilbert_function(), exact.hilbert_function(&[3, 3])?);
    assert_eq!(rounded.functionals().len(), exact.dimension(&[3, 3])?);
    Ok(())
}
