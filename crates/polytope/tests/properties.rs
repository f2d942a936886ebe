//! Hulls, faces, volumes and counts against their definitions, on seeded random input.

use std::collections::BTreeSet;

use multirees_poly::MonomialIdeal;
use multirees_polytope::{AffineForm, NewtonPolyhedron, Polytope, PolytopeError, RationalPolytope};
use multirees_rings::{BigInt, BigRational, Random};
use num_traits::{Signed, ToPrimitive, Zero};

type Result = std::result::Result<(), PolytopeError>;

fn integer(random: &mut Random, reach: u64) -> i64 {
    random.below(2 * reach + 1) as i64 - reach as i64
}

fn value(form: &AffineForm, point: &[BigInt]) -> BigInt {
    form.normal.iter().zip(point).map(|(a, x)| a * x).sum::<BigInt>() + &form.offset
}

/// The lattice points of the dilation by t, which lies within `reach` times t of the origin.
fn count(inequalities: &[AffineForm], equations: &[AffineForm], reach: i64, t: i64) -> usize {
    let words = |forms: &[AffineForm]| {
        let row = |form: &AffineForm| {
            Vec::from_iter(
                [&form.offset].into_iter().chain(&form.normal).map(|a| a.to_i64().unwrap()),
            )
        };
        Vec::from_iter(forms.iter().map(row))
    };
    let (inequalities, equations, side) =
        (words(inequalities), words(equations), 2 * reach * t + 1);
    let n = inequalities.iter().chain(&equations).next().unwrap().len() as u32 - 1;
    let is_inside = |code: &i64| {
        let point = Vec::from_iter(
            [t].into_iter().chain((0..n).map(|i| code / side.pow(i) % side - reach * t)),
        );
        let value = |row: &Vec<i64>| row.iter().zip(&point).map(|(a, x)| a * x).sum::<i64>();
        equations.iter().all(|row| value(row) == 0)
            && inequalities.iter().all(|row| value(row) >= 0)
    };
    (0..side.pow(n)).filter(is_inside).count()
}

#[test]
fn faces_are_the_intersections_of_facets() -> Result {
    let mut random = Random::new(1);
    for round in 0..120 {
        let (n, width) = (1 + round % 6, [2, 2, 3, 9][round / 6 % 4]);
        let count = 2 + random.below(if n < 5 { 40 } else { 14 });
        let mut point = |_| Vec::from_iter((0..n).map(|_| BigInt::from(random.below(width))));
        let points = Vec::from_iter((0..count).map(&mut point));
        let polytope = Polytope::new(points.clone())?;
        let (facets, vertices, d) = (polytope.facets()?, polytope.vertices(), polytope.dimension());
        assert!(facets.iter().all(|form| points.iter().all(|p| !value(form, p).is_negative())));
        let mut faces = BTreeSet::from([Vec::from_iter(0..vertices.len())]);
        for form in &facets {
            for mut face in faces.clone() {
                face.retain(|&i| value(form, &vertices[i]).is_zero());
                faces.insert(face);
            }
        }
        let mut by_dimension = vec![Vec::new(); d + 1];
        for face in faces.into_iter().filter(|face| !face.is_empty()) {
            let span = Polytope::new(face.iter().map(|&i| vertices[i].clone()))?;
            by_dimension[span.dimension()].push(face);
        }
        let f_vector = Vec::from_iter(by_dimension[..d].iter().map(Vec::len));
        assert_eq!(polytope.f_vector()?, f_vector, "{polytope}");
        assert_eq!(by_dimension[0].len(), vertices.len());
        // A missing facet would break Euler's relation.
        assert_eq!(by_dimension.iter().rev().fold(0, |sum, faces| faces.len() as i64 - sum), 1);
        for (k, faces) in by_dimension.iter().enumerate() {
            assert!(polytope.faces(k)?.iter().map(|face| &face.vertices).eq(faces));
        }
        let ehrhart = polytope.ehrhart_polynomial()?;
        assert_eq!(ehrhart.coefficient(&[d as u32]), polytope.volume()?);
        if width < 9 || n < 4 {
            assert_eq!(polytope.lattice_point_count()?, polytope.lattice_points()?.len().into());
        }
    }
    Ok(())
}

#[test]
fn quasi_polynomials_count_the_points_of_dilations() -> Result {
    let mut random = Random::new(2);
    for round in 0..90 {
        let mut coordinate = || {
            let denominator = 1 + random.below(3);
            BigRational::new(integer(&mut random, denominator).into(), denominator.into())
        };
        let points = (0..1 + round / 3 % 6)
            .map(|_| Vec::from_iter((0..1 + round % 3).map(|_| coordinate())));
        let points = Vec::from_iter(points);
        let polytope = RationalPolytope::new(points.clone())?;
        assert!(points.into_iter().all(|point| polytope.contains(point) == Ok(true)));
        let (facets, equations) = (polytope.facets(), polytope.equations());
        let ehrhart = polytope.ehrhart_quasi_polynomial()?;
        for t in 0..8 {
            let expected = BigInt::from(count(&facets, &equations, 1, t));
            assert_eq!(ehrhart.evaluate(t), expected.into(), "{polytope} at {t}");
        }
        assert_eq!(ehrhart.evaluate(1), polytope.lattice_point_count()?.into());
        let leading = ehrhart.constituents()[0].coefficient(&[polytope.dimension() as u32]);
        assert_eq!(leading, polytope.volume()?);
        let again = RationalPolytope::from_inequalities(&facets, &equations)?;
        assert_eq!((&again, again.f_vector()?), (&polytope, polytope.f_vector()?));
        assert_eq!(again.ehrhart_quasi_polynomial()?, ehrhart);
        assert_eq!(polytope.to_string().parse(), Ok(polytope));
    }
    Ok(())
}

#[test]
fn inequalities_give_the_polytope_of_their_solutions() -> Result {
    let (mut random, mut solved) = (Random::new(3), 0);
    for round in 0..150 {
        let n = 1 + round % 4;
        let wall =
            |k: usize| AffineForm::new((0..n).map(|i| i32::from(i == k / 2) * [1, -1][k % 2]), 1);
        let mut form = |_| {
            let offset = integer(&mut random, 2) + 1;
            AffineForm::new((0..n).map(|_| integer(&mut random, 2)), offset)
        };
        let equations = Vec::from_iter((0..round % 3 / 2).map(&mut form));
        let inequalities = Vec::from_iter((0..2 * n).map(wall).chain((0..round % 5).map(form)));
        let counts = [1, 2, 3].map(|t| BigInt::from(count(&inequalities, &equations, 1, t)));
        match RationalPolytope::from_inequalities(&inequalities, &equations) {
            Err(PolytopeError::Infeasible) => assert!(counts.iter().all(Zero::is_zero)),
            polytope => {
                let polytope = polytope?;
                let ehrhart = polytope.ehrhart_quasi_polynomial()?;
                assert_eq!([1, 2, 3].map(|t| ehrhart.evaluate(t).to_integer()), counts);
                let hull = RationalPolytope::new(polytope.vertices().to_vec())?;
                assert_eq!(
                    (hull.f_vector()?, hull.volume()?),
                    (polytope.f_vector()?, polytope.volume()?)
                );
                solved += 1;
            }
        }
    }
    assert!(solved > 100);
    Ok(())
}

#[test]
fn huge_denominators_leave_the_count_and_refuse_the_period() -> Result {
    let triangle: RationalPolytope =
        "x >= 0, y >= 0, 1000000007x + 998244353y <= 3000000000".parse()?;
    assert_eq!(triangle.lattice_point_count()?, 9.into());
    assert!(matches!(triangle.ehrhart_quasi_polynomial(), Err(PolytopeError::TooLarge(_))));
    Ok(())
}

#[test]
fn constraints_and_files_of_normaliz_are_read() {
    let read = |text: &str| {
        text.parse::<RationalPolytope>().map_or_else(|e| e.to_string(), |p| p.to_string())
    };
    for text in [
        "(0,0), (1/2,0), (0,1), (1/8,1/8)",
        "x,y\n0,0\n1/2,0\n0,1",
        "0 ≤ x; y >= 0\nx <= 1/2 - y/2",
        "x10 >= 0, 0 <= 2*x2 <= 1 - x10",
        "/* a triangle */ amb_space 3 polytope 3 0 0 1/2 0 0 1 EhrhartSeries",
        "amb_space 2\nvertices 3\n0 0 1\n1 0 2\n0 3 3\nVolume",
        "amb_space auto inhom_inequalities [[1,0,0],[0,1,0],[-2,-1,1]]",
        "amb_space 2 constraints 1 2 1 <= 1 nonnegative",
        "amb_space 2 constraints 1 symbolic 2x[1] + x[2] <= 1; inequalities 2 1 0 0 1",
        "amb_space 2 vertices 3 0 0 1 5 0 1 0 5 1 inhom_inequalities 1 -2 -1 1",
    ] {
        assert_eq!(read(text), "(0,0), (0,1), (1/2,0)", "{text}");
    }
    for (text, expected) in [
        ("amb_space 2 cone 2 1 2 0 1 grading unit_vector 2", "(0,1), (1/2,1)"),
        ("amb_space 3 equations 1 1 1 -2 total_degree", "(0,2/3,1/3), (2/3,0,1/3)"),
        ("amb_space 2 inhom_equations 1 2 3 -6", "(0,2), (3,0)"),
        ("x >= 0, y >= 0", "unbounded"),
        ("0 <= x + y <= 1", "unbounded"),
        ("x >= 1, x <= 0, y >= 0", "no solution"),
        ("x >= 0, x = 1, x = 2", "no solution"),
        ("0 <= x < 1", "closed"),
        ("0 <= x*y <= 1", "not linear"),
        ("(1/0,1)", "not an integer"),
        ("amb_space 2 cone 1 1 0", "needs a grading"),
        ("amb_space 2 congruences 1 1 1 2", "found `congruences` at line 1, column 13"),
        ("amb_space 3 polytope 2 0 0 1", "ends too early"),
        ("amb_space 3 polytope 1 0 0 1", "found `1`"),
    ] {
        assert!(read(text).contains(expected), "{text}: {}", read(text));
    }
    assert_eq!("0 <= x <= 2".parse(), Polytope::new([[0], [2]]));
    assert_eq!("0 <= 2x <= 1".parse::<Polytope>(), Err(PolytopeError::NotIntegral("(1/2)".into())));
}

/// The length of the saturation of `ideal` modulo it, whose monomials lie below the generators' lcm.
fn local_cohomology(ideal: &MonomialIdeal) -> i64 {
    let n = ideal.variable_count();
    let side = ideal.generators().iter().flat_map(|m| m.iter().copied()).max().unwrap();
    let is_torsion = |code: &u32| {
        let point = Vec::from_iter((0..n as u32).map(|i| code / side.pow(i) % side));
        let raised = |i: usize| [&point[..i], &[side], &point[i + 1..]].concat();
        !ideal.contains(&point) && (0..n).all(|i| ideal.contains(&raised(i)))
    };
    (0..side.pow(n as u32)).filter(is_torsion).count() as i64
}

#[test]
fn the_epsilon_multiplicity_is_the_growth_of_lengths() -> Result {
    let (mut random, mut fractions) = (Random::new(4), 0);
    for round in 0..18 {
        let n = if round < 8 { 2 } else { 3 };
        let mut generators =
            Vec::from_iter((0..3).map(|_| Vec::from_iter((0..n).map(|_| random.below(3) as u32))));
        generators.retain(|exponents| exponents.iter().sum::<u32>() > 1);
        generators.push([vec![1, 1], vec![0; n - 2]].concat());
        let ideal = MonomialIdeal::new(n, generators).unwrap();
        let polyhedron = NewtonPolyhedron::new(&ideal)?;
        let epsilon = polyhedron.epsilon_multiplicity()?;
        let j = polyhedron.normalized_covolume()?;
        assert!(epsilon <= j.clone().into() && epsilon.is_zero() == j.is_zero(), "{ideal}");
        assert_eq!(polyhedron.multiplicity_sequence()?[n], j);
        // The lengths are a quasi-polynomial in the end. Differences in steps of 6 give the limit if
        // the period divides 6, and come close otherwise.
        let next = |power: &MonomialIdeal| power.product(&ideal).ok();
        let powers = std::iter::successors(Some(ideal.clone()), next).skip(3).step_by(6);
        let mut lengths = Vec::from_iter(powers.take(n + 1).map(|power| local_cohomology(&power)));
        while lengths.len() > 1 {
            lengths = lengths.windows(2).map(|pair| pair[1] - pair[0]).collect();
        }
        let growth = BigRational::new(lengths[0].into(), 6i32.pow(n as u32).into());
        assert!((growth - &epsilon).abs() < BigRational::new(1.into(), 100.into()), "{ideal}");
        fractions += usize::from(!epsilon.is_integer());
    }
    assert!(fractions > 0);
    Ok(())
}
