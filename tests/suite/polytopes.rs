//! Polytopes against counting, and mixed volumes against their axioms.

use multirees::Result;
use multirees::multiplicity::{milnor_bounds, mixed_volume_by_rees, monomial_reduction};
use multirees::polytope::{
    Cone, PolytopeError, mixed_cells, mixed_ehrhart_polynomial, repeated_mixed_volume,
    volume_polynomial,
};
use multirees::prelude::*;
use multirees::rings::Random;

use crate::random::{Draw, prime};

fn points(random: &mut Random, n: usize, width: u64) -> Vec<Vec<i64>> {
    let count = 1 + random.below(n as u64 + 4);
    let mut coordinate = || random.below(width) as i64 - 1;
    (0..count).map(|_| (0..n).map(|_| coordinate()).collect()).collect()
}

fn polytopes(random: &mut Random, n: usize, count: usize) -> Vec<Polytope> {
    (0..count).map(|_| Polytope::new(points(random, n, 4)).unwrap()).collect()
}

/// The image under a unimodular map with large entries.
fn sheared(polytope: &Polytope, factor: &BigInt) -> Result<Polytope, PolytopeError> {
    Polytope::new(polytope.vertices().iter().map(|vertex| {
        let mut image = vertex.clone();
        (1..image.len()).for_each(|i| image[i] = &image[i] + &image[i - 1] * factor);
        image.reverse();
        image
    }))
}

#[test]
fn mixed_volumes_are_symmetric_multilinear_and_invariant() -> Result<()> {
    for seed in 0..120 {
        let (random, n) = (&mut Random::new(seed), 1 + seed as usize % 5);
        let mut list = polytopes(random, n, n + 1);
        let (last, first) = (mixed_volume(&list[1..])?, mixed_volume(&list[..n])?);
        let extra = list.remove(n);
        let mut summed = list.clone();
        summed[0] = list[0].dilate(3).minkowski_sum(&extra)?;
        assert_eq!(mixed_volume(&summed)?, &first * 3 + last, "{list:?} {extra}");

        list.rotate_left(1);
        list[0] = list[0].translate(vec![-1_000_000_007i64; n])?;
        let factor = BigInt::from(7).pow(seed as u32 % 4 * 9);
        let moved = list.iter().map(|p| sheared(p, &factor)).collect::<Result<Vec<_>, _>>()?;
        assert_eq!(mixed_volume(&moved)?, first, "{moved:?}");
    }
    Ok(())
}

#[test]
fn strategies_cells_and_threads_agree() -> Result<()> {
    for seed in 0..80 {
        let (random, n) = (&mut Random::new(seed), 1 + seed as usize % 4);
        let list = polytopes(random, n, n);
        let volume = mixed_volume(&list)?;
        for strategy in [MixedVolumeStrategy::Cells, MixedVolumeStrategy::InclusionExclusion] {
            let options = Options::new(strategy).with_control(Control::new().with_threads(n));
            assert_eq!(mixed_volume_with(&list, &options)?, volume, "{list:?}");
        }
        let mut sum = BigInt::ZERO;
        for cell in mixed_cells(&list)? {
            let cell = cell?;
            let edge = |(p, edge): (&Polytope, &[usize; 2])| {
                Polytope::new(edge.map(|i| p.vertices()[i].clone()))
            };
            let edges = list.iter().zip(&cell.edges).map(edge).collect::<Result<Vec<_>, _>>()?;
            assert_eq!(mixed_volume(&edges)?, cell.volume);
            sum += cell.volume;
        }
        assert_eq!(sum, volume, "{list:?}");
        if n <= 2 {
            assert_eq!(mixed_volume_by_rees(&list)?, volume, "{list:?}");
            let top = mixed_ehrhart_polynomial(&list)?.coefficient(&[n as u32]);
            assert_eq!(top, volume.into(), "{list:?}");
        }
    }
    Ok(())
}

#[test]
fn threads_share_a_long_walk_in_words_and_in_wide_integers() -> Result<()> {
    let run = |start: usize, length| (0..7).map(move |i| i64::from((i + 7 - start) % 7 < length));
    let cyclic = (1..7).map(|length| Polytope::new((0..7).map(|start| run(start, length))));
    let cyclic = cyclic.chain([Polytope::new([[0; 7], [1; 7]])]).collect::<Result<Vec<_>, _>>()?;
    for scale in [1, 1000] {
        let scaled = Vec::from_iter(cyclic.iter().map(|polytope| polytope.dilate(scale)));
        for threads in [1, 2, 9] {
            let volume = mixed_volume_with(&scaled, &Control::new().with_threads(threads).into())?;
            assert_eq!(volume, BigInt::from(scale).pow(7) * 924, "the cyclic 7-roots");
        }
    }
    Ok(())
}

#[test]
fn the_volume_polynomial_measures_minkowski_sums() -> Result<()> {
    for seed in 0..30 {
        let (random, n) = (&mut Random::new(seed), 2 + seed as usize % 3);
        let mut pair = polytopes(random, n, 2);
        pair[0] = pair[0].minkowski_sum(&Polytope::standard_simplex(n))?;
        let sum = pair[0].dilate(2).minkowski_sum(&pair[1].dilate(5))?;
        let at = [2, 5].map(|l| Rationals.small_integer(l));
        assert_eq!(volume_polynomial(&pair)?.evaluate(&at)?, sum.volume()?, "{pair:?}");
        let listed = [vec![pair[0].clone(); n - 1], vec![pair[1].clone()]].concat();
        let repeated = [(pair[0].clone(), n - 1), (pair[1].clone(), 1)];
        let by_sums = Options::new(MixedVolumeStrategy::InclusionExclusion);
        assert_eq!(repeated_mixed_volume(&repeated)?, mixed_volume_with(&listed, &by_sums)?);
    }
    Ok(())
}

#[test]
fn ehrhart_polynomials_count_and_faces_satisfy_euler() -> Result<()> {
    for seed in 0..60 {
        let (random, n) = (&mut Random::new(seed), 1 + seed as usize % 3);
        let polytope = Polytope::new(points(random, n, 4))?;
        let (ehrhart, double) = (polytope.ehrhart_polynomial()?, polytope.dilate(2));
        let grid =
            (0..7i64.pow(n as u32)).map(|k| (0..n as u32).map(move |i| k / 7i64.pow(i) % 7 - 2));
        let inside =
            grid.filter(|point| double.contains(point.clone().map(BigInt::from)).unwrap()).count();
        assert_eq!(
            ehrhart.evaluate(&[Rationals.small_integer(2)])?,
            Rationals.small_integer(inside as i64)
        );
        assert_eq!(double.lattice_points()?.len(), inside, "{polytope}");

        let euler = polytope.f_vector()?.iter().rev().fold(0, |rest, &f| f as i64 - rest);
        assert_eq!(euler, polytope.dimension() as i64 % 2 * 2, "{polytope}");
        let moved = sheared(&polytope, &BigInt::from(10).pow(25))?;
        assert_eq!(moved.ehrhart_polynomial()?, ehrhart, "{polytope}");
        // So large a polytope is counted by Barvinok's method.
        let large = Rationals.small_integer(1_000_003);
        let count = polytope.dilate(1_000_003).lattice_point_count()?;
        assert_eq!(ehrhart.evaluate(&[large])?, count.into(), "{polytope}");
    }
    Ok(())
}

#[test]
fn picks_theorem_holds_for_a_huge_triangle() -> Result<()> {
    let triangle: Polytope = "(0,0), (1000000007,1), (5,998244353)".parse()?;
    // No edge has a lattice point inside it.
    let twice_area = BigInt::from(1_000_000_007i64 * 998_244_353 - 5);
    assert_eq!(triangle.normalized_volume()?, twice_area);
    assert_eq!(triangle.lattice_point_count()?, (twice_area + 4) / 2 + 1);
    assert!(matches!(triangle.lattice_points(), Err(PolytopeError::TooLarge(_))));
    Ok(())
}

#[test]
fn newton_polyhedra_agree_with_groebner_bases() -> Result<()> {
    for seed in 0..30 {
        let mut draw = Draw::new(prime(32003), 3, seed);
        let r = draw.ring.clone();
        let ideal = r.ideal((0..4).map(|_| draw.polynomial(1, 2..=4)))?;
        let by_series = &Options::new(SequenceStrategy::Hilbert);
        assert_eq!(j_multiplicity(&ideal)?, j_multiplicity_with(&ideal, by_series)?, "{ideal}");
        assert_eq!(analytic_spread(&ideal)?, analytic_spread_with(&ideal, by_series)?, "{ideal}");

        let closure = integral_closure(&ideal)?;
        assert!(is_reduction(&monomial_reduction(&ideal)?, &closure)?, "{ideal}");
        let other = draw.polynomial(1, 3..=4);
        let integral = is_reduction(&ideal, &ideal.sum(&r.ideal([&other])?)?)?;
        assert_eq!(closure.contains(&other)?, integral, "{ideal} {other}");

        let ideals = [r.parse_ideal("x^2, y^3, z^2")?.sum(&r.ideal([other])?)?, ideal];
        let [polyhedral, general] =
            [MultiplicityStrategy::Polyhedral, MultiplicityStrategy::GeneralElements]
                .map(|strategy| mixed_multiplicities_with(&ideals, &Options::new(strategy)));
        assert_eq!(polyhedral?, general?, "{ideals:?}");
    }
    Ok(())
}

#[test]
fn sequences_by_polyhedra_agree_with_hilbert_series() -> Result<()> {
    for seed in 0..60 {
        let mut draw = Draw::new(prime(32003), 1 + seed as usize % 4, seed);
        let r = draw.ring.clone();
        let ideal = r.ideal((0..=seed / 12).map(|_| draw.polynomial(1, 1..=4)))?;
        let by_series =
            multiplicity_sequence_with(&ideal, &Options::new(SequenceStrategy::Hilbert));
        assert_eq!(multiplicity_sequence(&ideal)?, by_series?, "{ideal}");
    }
    Ok(())
}

#[test]
fn huhs_bound_holds() -> Result<()> {
    for seed in 0..20 {
        let form = Draw::new(Rationals, 3, seed).polynomial(4, 4..=4);
        let (numbers, bounds) = (milnor_numbers(&form)?, milnor_bounds(&form)?);
        assert!(numbers.sectional().iter().zip(&bounds).all(|(e, bound)| e <= bound), "{form}");
    }
    Ok(())
}

#[test]
fn cones_know_their_rays_and_facets() -> Result<()> {
    let cone = Cone::new([[1, 0], [1, 1], [2, 4], [0, 0]])?;
    assert_eq!((cone.rays()?.len(), cone.facets().len()), (2, 2));
    assert!(cone.contains([3, 6].map(BigInt::from))? && !cone.contains([3, 7].map(BigInt::from))?);
    assert_eq!(Cone::new([[1, 0], [-1, 0], [0, 1]])?.rays(), Err(PolytopeError::NotPointed));
    Ok(())
}

#[test]
fn refusals_name_the_cause() {
    let triangle = Polytope::standard_simplex(2);
    assert_eq!(Polytope::new([[0; 2]; 0]), Err(PolytopeError::Empty));
    assert_eq!(
        Polytope::new([vec![0, 0], vec![1]]),
        Err(PolytopeError::Dimension { expected: 2, found: 1 })
    );
    assert_eq!(mixed_volume(&[triangle]), Err(PolytopeError::Count { dimension: 2, found: 1 }));
    for text in [
        "(0,0),(1,1",
        "(0,0),(1.5,1)",
        "(0,x)",
        "0,0\n#DIV/0!,1",
        "1.000,2",
        "1e-1,2",
        "1.25e1,2",
        "e1,2",
        "0;0\n;1",
    ] {
        assert!(matches!(text.parse::<Polytope>(), Err(PolytopeError::Parse { .. })), "{text}");
    }
}

#[test]
fn points_from_a_spreadsheet() -> Result<(), PolytopeError> {
    let triangle = Polytope::new([[0, 0], [20, 0], [-1, 3]])?;
    for text in [
        "0;0\n20;0\n;\n-1;3\n",
        "0,0;20,0\n-1,3",
        "0 0; 20 0; -1 3",
        "\"0\",\"0\"\n,\n\"20\",\"0\"\n\"-1\",\"3\"",
        "0.0\t0E+00\n2.000e+01\t0\n-1.00\t0.3e1 # as NumPy writes",
    ] {
        assert_eq!(text.parse::<Polytope>()?, triangle, "{text}");
    }
    assert_eq!("0;2;5".parse::<Polytope>()?, Polytope::new([[0], [5]])?);
    Ok(())
}
