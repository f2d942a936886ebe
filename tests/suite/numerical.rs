//! Floating-point dual spaces against the exact ones.

use multirees::Result;
use multirees::dual::DualError;
use multirees::dual::numerical::{Complex, NumericalOptions, NumericalSystem};
use multirees::prelude::*;
use multirees::rings::{BigRational, Cancellation, Random};

use crate::dual::{EXAMPLES, singular};
use crate::graded_dual::ideal as graded_ideal;
use crate::random::Draw;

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

/// The multiplicity in x and y under the default options, or `None` if it is unclear.
fn multiplicity(text: &str, point: &str) -> Result<Option<usize>> {
    let system = NumericalSystem::parse(["x", "y"], text)?;
    let space = system.dual_space_at_text(point, &NumericalOptions::default());
    Ok(clear(space)?.map(|space| space.multiplicity()))
}

fn clear<T>(result: Result<T, DualError>) -> Result<Option<T>> {
    match result {
        Err(DualError::UnclearRank { .. }) => Ok(None),
        result => Ok(Some(result?)),
    }
}

#[test]
fn units_and_origins_do_not_matter() -> Result<()> {
    for (text, point, expected) in [
        ("y - 10000*x, x^2, y^3", "0, 0", 2),
        ("y - 10000*x, x^2, y^3", "1e-12, -1e-11", 2),
        ("y - 1e12*x, x^2, y^3", "1e-10, 1e-10", 2),
        ("y - 12345.678901234567*x, x^2, y^3", "0, 0", 2),
        ("x - 10*y, y^9", "0, 0", 9),
        ("x - 1e30*y, y^12", "0, 0", 12),
        ("x - 10*y, y^9", "1e-11, 1e-11*i", 9),
        ("(x - 100)^9, y", "100, 0", 9),
        ("(x - 100)^9, y", "100.00000001, 0", 9),
        ("(x - 100.123456789)^9, y", "100.123456789, 0", 9),
        ("(x - 100.123456789)^9, y", "100.1234567891, 0", 9),
        ("(x - 100.5)^9 + (x - 100.5)^2, y", "100.5, 0", 2),
        ("(x - 1e20/3)*(x - 1e20/3 - 1), y", "1e20/3, 0", 1),
        ("(x^50 - 1)^2, y", "1, 0", 2),
        ("x^2 - 1e-20*x, y", "0, 0", 1),
        ("x + y, x + 1.00000001*y", "0, 0", 1),
        ("(x^2 + 1)^2, y", "1.0e-12 + 1.0im, 0", 2),
        ("(x - 2.0im)^3, y", "2.0im, 0", 3),
    ] {
        assert_eq!(multiplicity(text, point)?, Some(expected), "{text} at {point}");
    }

    let system = NumericalSystem::parse(["x", "y"], "y - 10000*x, x^2, y^3")?;
    let space = system.dual_space_at(&[Complex::ZERO; 2])?;
    assert_eq!((space.nil_index(), space.directional_multiplicities()), (1, &[2, 2][..]));
    let tangent = &space.functionals()[1];
    assert!((tangent.coefficient(&[0, 1]) / tangent.coefficient(&[1, 0]) - 1e4).norm() < 1e-8);

    let system = NumericalSystem::parse(["x", "y"], "x - 10*y, y^8")?;
    let space = system.graded_dual(&AbelianGrading::new([[1], [1]], [])?, &[10])?;
    let values = Vec::from_iter(space.hilbert_function().iter().map(|(_, value)| value));
    assert_eq!(values, [1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0]);
    Ok(())
}

#[test]
fn only_noise_is_dropped() -> Result<()> {
    for (text, point, expected) in [
        // Rounded coefficients, approximate roots, and noise in place of zeros.
        ("x - 1.41421356237*y, 1.41421356237*x - 2*y + y^2", "0, 0", Some(2)),
        ("x^2 - 2.8284271247461903*x + 2, y", "1.4142135623730951, 0", Some(2)),
        ("(x^2 - 2)^3, y*(x^2 - 2), y^2", "1.4142135623730951, 0", Some(4)),
        ("y - x^2, y^2", "1e-10, 0", Some(4)),
        ("y - x^2, y^2", "1e-10, 1e-20", Some(4)),
        ("x - y + x^2, x - y + y^2", "1e-10, 1e-10", Some(3)),
        ("x^2 + 1e-12*y + 1e-12, y^2 - 2e-12*x", "0, 0", Some(4)),
        ("x - 10*y + 1e-11, y^9 + 1e-11", "0, 0", Some(9)),
        // Terms of very different sizes that no units can balance.
        ("x^50 - 2, y", "1.013959479790029, 0", Some(1)),
        ("(x^50 - 2)^2, y", "1.0139594797, 0", Some(2)),
        ("x^50 - 1, y - 1.4142135623730951*(x - 1)^2", "1, 0", Some(1)),
        ("x + 1.2345678901234567e-17*y - 1, x - y", "1, 1", Some(1)),
        // A simple root, located far better than the distance to the next.
        ("x^2 - 1e-9*x, y", "1e-22, 0", Some(1)),
        // As text, the root is exact.
        ("x^2 - 1e-12, y", "1e-6, 0", Some(1)),
        // A value of 1e-9 in sixteen digits, too few digits, and roots that are too coarse.
        ("x - 1.414213562373095*y, x - 1.414213561373095*y + y^2 + x*y + x^2", "0, 0", None),
        ("x - 1.414214*y, 1.414214*x - 2*y + y^2", "0, 0", None),
        ("x^2 + 1.2345678901234567e-17*x, y", "0, 0", None),
        // No error in x accounts for the term 3e-13*x, since x^2 shows how small it is.
        ("x^2, y - 3e-13*x + x^2", "1e-20, 1e-16", None),
        ("x^2, y", "1e-6, 0", None),
        ("x^2, y", "1e-4, 0", None),
        ("x^9, y", "1e-3, 0", None),
    ] {
        assert_eq!(multiplicity(text, point)?, expected, "{text} at {point}");
    }
    Ok(())
}

#[test]
fn systems_are_joined_without_rounding() -> Result<()> {
    let parse = |text| NumericalSystem::parse(["x", "y"], text);
    let system = parse("(x - 100/3)^9")?.chain(parse("y")?)?;
    assert_eq!(system.dual_space_at(&system.parse_point("100/3, 0")?)?.multiplicity(), 9);
    assert_eq!(system.chain(NumericalSystem::parse(["x"], "x")?), Err(DualError::MixedVariables));
    Ok(())
}

#[test]
fn a_cancelled_computation_stops() -> Result<()> {
    let cancellation = Cancellation::new();
    let control = Control::new().with_cancellation(&cancellation);
    let control = control.with_progress(move |_| cancellation.cancel());
    let system = NumericalSystem::parse(["x", "y"], "x^900, y^900")?;
    for options in [NumericalOptions::new(1e-6), NumericalOptions::default()] {
        let result = system.dual_space_at_text("0, 0", &options.with_control(control.clone()));
        assert_eq!(result.unwrap_err(), control.check().unwrap_err().into());
    }
    Ok(())
}

/// A random system in units of up to 1e±6, and with its root moved.
struct Sample {
    ideal: Ideal<Rationals>,
    units: Vec<BigRational>,
    point: Vec<BigRational>,
}

impl Sample {
    fn new(random: &mut Random, is_graded: bool) -> Result<Self> {
        let n = 2 + random.below(2) as usize;
        let r = PolyRing::new(Rationals, &["x", "y", "z"][..n])?;
        let (mut units, mut point, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        for name in r.names() {
            let unit = format!("{}e{}", 1 + random.below(9), random.below(13) as i64 - 6);
            let (numerator, denominator) = (random.below(201) as i64 - 100, 1 + random.below(7));
            let shift = if is_graded { 0 } else { numerator * random.below(2) as i64 };
            variables.push(format!("(({name})/({unit}) - ({shift})/{denominator})"));
            let constants = r.parse_constants(&format!("{unit}, ({shift})/{denominator}"))?;
            point.push(&constants[0] * &constants[1]);
            units.push(constants[0].clone());
        }
        let mut generators = Vec::new();
        for k in 0..n + random.below(2) as usize {
            let degree = 1 + random.below(if n == 2 { 5 } else { 3 });
            let mut text = format!("{}^{degree}", variables[k % n]);
            for _ in 0..random.below(4) {
                text += &format!(" + ({})", random.below(19) as i64 - 9);
                for _ in 0..if is_graded { degree } else { 1 + random.below(degree + 1) } {
                    text += &format!("*{}", variables[random.below(n as u64) as usize]);
                }
            }
            generators.push(r.parse(&text)?);
        }
        Ok(Self { ideal: r.ideal(generators)?, units, point })
    }

    /// The system as it is, and with its coefficients rounded to `f64`.
    fn systems(&self) -> Result<[NumericalSystem; 2]> {
        let exact = NumericalSystem::from_ideal(&self.ideal)?;
        let rounded =
            NumericalSystem::new(exact.names(), exact.polynomials().iter().map(|f| f.terms()))?;
        Ok([exact, rounded])
    }
}

fn list(numbers: &[BigRational]) -> String {
    Vec::from_iter(numbers.iter().map(BigRational::to_string)).join(", ")
}

const SAMPLES: u64 = 100;

#[test]
fn scaled_and_shifted_roots_are_right_or_unclear() -> Result<()> {
    // For exact input, a perturbed point, and rounded coefficients.
    let (mut isolated, mut unclear) = (0, [0; 3]);
    for seed in 0..SAMPLES {
        let random = &mut Random::new(seed);
        let sample = Sample::new(random, false)?;
        let [system, rounded] = sample.systems()?;
        let point = system.parse_point(&list(&sample.point))?;
        let exact = match dual_space_at(&sample.ideal, &sample.point) {
            Err(DualError::NotIsolated) => {
                assert_eq!(system.dual_space_at(&point).unwrap_err(), DualError::NotIsolated);
                continue;
            }
            exact => exact?,
        };
        isolated += 1;
        let mut perturbed = point.clone();
        for (p, unit) in perturbed.iter_mut().zip(system.parse_point(&list(&sample.units))?) {
            *p += Complex::from_polar(1e-11 * unit.re.min(1.0), random.below(628) as f64 / 100.0);
        }
        let inputs = [(&system, &point), (&system, &perturbed), (&rounded, &point)];
        for (kind, (system, point)) in inputs.into_iter().enumerate() {
            let Some(space) = clear(system.dual_space_at(point))? else {
                unclear[kind] += 1;
                continue;
            };
            assert_eq!(
                (space.hilbert_function(), space.directional_multiplicities()),
                (exact.hilbert_function(), exact.directional_multiplicities()),
                "seed {seed}, kind {kind}"
            );
        }
    }
    // Rounding before a long shift destroys digits that no method can bring back.
    for (count, percent) in unclear.into_iter().zip([1, 3, 20]) {
        assert!(count * 100 <= percent * isolated, "{unclear:?} of {isolated}");
    }
    Ok(())
}

#[test]
fn scaled_graded_pieces_are_right_or_unclear() -> Result<()> {
    let mut unclear = [0; 2];
    for seed in 0..SAMPLES {
        let sample = Sample::new(&mut Random::new(seed), true)?;
        let grading = AbelianGrading::new(vec![[1]; sample.point.len()], [])?;
        let exact = graded_dual(&sample.ideal, &grading)?.hilbert_function(&[9])?;
        for (kind, system) in sample.systems()?.iter().enumerate() {
            match clear(system.graded_dual(&grading, &[9]))? {
                Some(space) => assert_eq!(*space.hilbert_function(), exact, "seed {seed}"),
                None => unclear[kind] += 1,
            }
        }
    }
    println!("unclear: {unclear:?} of {SAMPLES}");
    assert!(unclear.iter().all(|count| count * 100 <= SAMPLES), "{unclear:?}");
    Ok(())
}

#[test]
fn a_stated_tolerance_is_in_the_units_of_the_input() -> Result<()> {
    let mut assigned = NumericalOptions::default();
    assigned.tolerance = 1e-5;
    for options in [NumericalOptions::new(1e-6), assigned] {
        for (text, expected) in [
            ("x^2 + 1e-12*y, y^2", &[1, 2, 1][..]),
            ("x + 1e-9*y, x + y^2", &[1, 1]),
            ("1e-3*x + 1e-3*y + y^2, 1e-3*x + 0.00100001*y + 2*x^2", &[1, 1]),
            // A product of true coefficients is not noise.
            ("y - 1000*x, x^3, y^4", &[1, 1, 1]),
        ] {
            let space =
                NumericalSystem::parse(["x", "y"], text)?.dual_space_at_text("0, 0", &options)?;
            assert_eq!(space.hilbert_function(), expected, "{text}");
        }
        for (text, expected) in
            [("x^2 + 1e-12*y^2, x*y", [1, 2, 1, 1, 1]), ("x - 500*y, y^3", [1, 1, 1, 0, 0])]
        {
            let system = NumericalSystem::parse(["x", "y"], text)?;
            let space = system.graded_dual_with(&Grading::standard(2).into(), &[4], &options)?;
            assert!(space.hilbert_function().iter().map(|(_, value)| value).eq(expected), "{text}");
        }
    }
    Ok(())
}

/// The point with errors of this size, or of this share of a coordinate above 1.
fn blurred(point: &[Complex], error: f64, random: &mut Random) -> Vec<Complex> {
    let mut noise = || Complex::from_polar(error, random.below(628) as f64 / 100.0);
    point.iter().map(|p| p + noise() * p.norm().max(1.0)).collect()
}

#[test]
fn six_digits_are_enough() -> Result<()> {
    for (seed, (names, text, point)) in (0..).zip(EXAMPLES) {
        let r = PolyRing::new(Rationals, names)?;
        let exact = dual_space_at(&r.parse_ideal(text)?, &r.parse_constants(point)?)?;
        let system = NumericalSystem::parse(names, text)?;
        let root = system.parse_point(point)?;
        let space = system.dual_space_at(&blurred(&root, 3e-6, &mut Random::new(seed)))?;
        assert_eq!(
            (space.hilbert_function(), space.point()),
            (exact.hilbert_function(), &root[..])
        );
    }
    for (text, point, expected) in [
        ("(x^2 - 2)^3, y*(x^2 - 2), y^2", "1.41421, 1e-6", Some(4)),
        ("(x^2 + x + 1)^7, (y - x)^2", "-0.5 + 0.866025*i, -0.500001 + 0.866026*i", Some(14)),
        ("x^2 - 2.8284271247461903*x + 2, y", "1.41421, 0", Some(2)),
        ("(x^2 - 20000)^2, y - x", "141.421, 141.422", Some(2)),
        ("x^3 - 2, x*y - 1", "1.25992, 0.793701", Some(1)),
        // The nearest root counts, and the centre of a cluster is none.
        ("(x - 1)^2*(x - 1.00001), y", "1.0000097, 0", Some(1)),
        ("(x - 1)^2*(x - 1.00001), y", "1.0000003, 0", Some(2)),
        ("(x - 1)^2*(x - 1 - 1e-9), y", "1.000002, 0", None),
        ("x*y, x*(x - y)", "1.23456e-6, 2.34567e-6", None),
    ] {
        assert_eq!(multiplicity(text, point)?, expected, "{text} at {point}");
    }
    let system = NumericalSystem::parse(["x", "y"], "(x^2 - 2)^4, y^2")?;
    let space =
        system.dual_space_at_text("1.414, 1e-4", &NumericalOptions::default().with_refinement())?;
    assert_eq!(space.multiplicity(), 8);
    assert!((space.point()[0] - 2f64.sqrt()).norm() < 1e-15 && space.point()[1] == Complex::ZERO);
    Ok(())
}

#[test]
fn refined_roots_are_right_or_unclear() -> Result<()> {
    // For exact and for rounded coefficients.
    let (mut isolated, mut unclear) = (0, [0; 2]);
    for seed in 0..SAMPLES {
        let mut draw = Draw::new(Rationals, 2 + seed as usize % 2, seed);
        let centred = singular(&mut draw, seed / 2)?;
        let Ok(exact) = dual_space(&centred) else { continue };
        isolated += 1;
        // No short fraction is near these coordinates, so they cannot be guessed.
        let mut coordinate =
            || BigRational::new(draw.number(1..=1 << 31).into(), 1_000_000_007.into());
        let point = Vec::from_iter((0..exact.point().len()).map(|_| coordinate()));
        let ideal = centred.translate(&Vec::from_iter(point.iter().map(|a| -a)))?;
        let sample = Sample { ideal, units: Vec::new(), point };
        for (kind, system) in sample.systems()?.iter().enumerate() {
            let root = system.parse_point(&list(&sample.point))?;
            let start = blurred(&root, 2e-6, &mut Random::new(seed));
            let Some(space) = clear(system.dual_space_at(&start))? else {
                unclear[kind] += 1;
                continue;
            };
            assert_eq!(
                (space.hilbert_function(), space.directional_multiplicities()),
                (exact.hilbert_function(), exact.directional_multiplicities()),
                "seed {seed}, kind {kind}"
            );
            assert!(space.point().iter().zip(root).all(|(p, q)| (p - q).norm() < 1e-9), "{seed}");
        }
    }
    println!("unclear: {unclear:?} of {isolated}");
    assert!(unclear.iter().all(|count| count * 20 <= isolated), "{unclear:?} of {isolated}");
    Ok(())
}

#[test]
fn quotients_and_their_elements_survive_rounding() -> Result<()> {
    let gradings = [(Grading::standard(4), vec![3]), (Grading::blocks(&[2, 2]), vec![2, 2])];
    for (seed, (grading, top)) in (0..12).zip(gradings.iter().cycle()) {
        let (mut draw, grading) = (Draw::new(Rationals, 4, seed), &grading.clone().into());
        let divisor = graded_ideal(&mut draw, grading, 1 + seed as usize % 3 / 2)?;
        let ideal = graded_ideal(&mut draw, grading, 2)?.product(&divisor)?;
        let quotient = ideal.quotient(&divisor)?;
        let exact = graded_dual(&quotient, grading)?;
        let expected = NumericalSystem::from_ideal(
            &draw.ring.ideal(exact.functionals(top)?.iter().map(Functional::symbol))?,
        )?;
        let (given, divisor) =
            (NumericalSystem::from_ideal(&ideal)?, NumericalSystem::from_ideal(&divisor)?);
        // Complex units keep the dimensions, and make every coefficient inexact.
        let unit = |m: &[u32]| Complex::from_polar(1.0, f64::from(m[0] + 3 * m[2])) / 7.0;
        let turned = |system: &NumericalSystem| {
            let terms =
                system.polynomials().iter().map(|f| f.terms().map(|(m, c)| (m, c * unit(m))));
            NumericalSystem::new(system.names(), terms)
        };
        let rounded = turned(&given)?.graded_quotient(&turned(&divisor)?, grading, top)?;
        let plain = given.graded_quotient(&divisor, grading, top)?;
        for (space, is_turned) in [(plain, false), (rounded, true)] {
            assert_eq!(*space.hilbert_function(), exact.hilbert_function(top)?, "{ideal}");
            let elements = space.ideal_elements();
            assert_eq!(elements.len(), exact.ideal_elements(top)?.len());
            for (f, functional) in
                elements.iter().flat_map(|f| expected.polynomials().iter().map(move |v| (f, v)))
            {
                let back = |m| if is_turned { unit(m) } else { Complex::ONE };
                let terms =
                    Vec::from_iter(f.terms().map(|(m, c)| c / back(m) * functional.coefficient(m)));
                let size: f64 = terms.iter().map(|c| c.norm()).sum();
                assert!(
                    terms.iter().sum::<Complex>().norm() <= 1e-8 * size,
                    "{f} against {functional}"
                );
            }
        }
    }
    Ok(())
}
