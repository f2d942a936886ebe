//! Monomial ideals against membership in a box and against inclusion-exclusion.

use std::collections::BTreeMap;

use multirees_poly::*;
use multirees_rings::{BigInt, Control, Random};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn ideal() -> impl Strategy<Value = MonomialIdeal> {
    let generators =
        prop::collection::vec(prop::array::uniform4(prop_oneof![Just(0), 0..4u32]), 0..9);
    generators.prop_map(|generators| MonomialIdeal::new(4, generators).unwrap())
}

fn cube(side: u32) -> impl Iterator<Item = Monomial> {
    (0..side.pow(4)).map(move |n| (0..4).rev().map(|i| n / side.pow(i) % side).collect())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn operations_meet_their_definitions(a in ideal(), b in ideal()) {
        let (sum, meet, product) = (a.sum(&b)?, a.intersection(&b)?, a.product(&b)?);
        let (quotient, saturation) = (a.quotient(&b)?, a.saturation(&b)?);
        for m in cube(5) {
            let lands = |g: &Monomial, k: u32| a.contains(&m.iter().zip(&**g).map(|(m, g)| m + k * g).collect::<Monomial>());
            prop_assert_eq!(sum.contains(&m), a.contains(&m) || b.contains(&m));
            prop_assert_eq!(meet.contains(&m), a.contains(&m) && b.contains(&m));
            prop_assert_eq!(product.contains(&m), b.generators().iter().any(|g| g.divides(&m) && a.contains(&m.colon(g))));
            prop_assert_eq!(quotient.contains(&m), b.generators().iter().all(|g| lands(g, 1)));
            prop_assert_eq!(saturation.contains(&m), b.generators().iter().all(|g| lands(g, 4)));
        }
        let free = cube(2).filter(|m| !a.radical().contains(m));
        prop_assert_eq!(a.dimension(), free.map(|m| m.support().count()).max());
    }

    #[test]
    fn numerators_equal_inclusion_exclusion(a in ideal(), degrees in prop::array::uniform4(prop::array::uniform2(-2..3i64))) {
        let grading = Grading::new(degrees)?;
        let mut expected = BTreeMap::<_, BigInt>::new();
        for subset in 0..1u32 << a.generators().len() {
            let chosen = a.generators().iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
            let lcm = chosen.fold(Monomial::one(4), |lcm, (_, g)| lcm.lcm(g));
            *expected.entry(grading.monomial_degree(&lcm)?).or_default() += (-1i32).pow(subset.count_ones());
        }
        expected.retain(|_, c| *c != BigInt::ZERO);
        prop_assert_eq!(a.k_polynomial(&grading)?, expected);
    }

    #[test]
    fn standard_monomials_are_counted(a in ideal()) {
        let a = a.sum(&MonomialIdeal::new(4, (0..4).map(|i| Monomial::power(4, i, 4)))?)?;
        let outside: Vec<_> = cube(4).filter(|m| !a.contains(m)).collect();
        prop_assert_eq!(a.colength()?, Some(outside.len().into()));
        prop_assert_eq!(a.standard_monomials()?, outside);
    }
}

#[test]
fn thousands_of_generators() {
    let ideal = MonomialIdeal::new(4, cube(31).filter(|m| m.degree() == 30)).unwrap();
    assert_eq!(ideal.generators().len(), 5456);
    assert_eq!(ideal.colength().unwrap(), Some((33 * 32 * 31 * 30 / 24).into()));
}

#[test]
fn a_long_cycle_and_huge_exponents() {
    let edge = |i| Monomial::power(201, i, 1).lcm(&Monomial::power(201, (i + 1) % 201, 1));
    assert_eq!(MonomialIdeal::new(201, (0..201).map(edge)).unwrap().dimension(), Some(100));
    let box_ideal = MonomialIdeal::new(3, (0..3).map(|i| Monomial::power(3, i, 1 << 31))).unwrap();
    assert_eq!(box_ideal.colength().unwrap(), Some(BigInt::from(1) << 93));
    assert!(matches!(box_ideal.standard_monomials(), Err(PolyError::TooLarge(_))));
}

/// By Stanley and Reisner, each face F adds t^|F| (1 - t)^(n - |F|) to the numerator.
#[test]
fn numerators_of_large_squarefree_ideals_count_the_faces() {
    const N: usize = 13;
    // The variables are spread out and raised to a power, so that a monomial takes one word or many.
    for (seed, spread, power) in [(0, 1, 1), (1, 3, 1), (2, 1, 300), (3, 20, 5), (4, 2, 1 << 20)] {
        let mut random = Random::new(seed);
        let mut subset = || (0..5).fold(0u32, |set, _| set | 1 << random.below(N as u64));
        let sets = Vec::from_iter(
            std::iter::repeat_with(&mut subset).filter(|set| set.count_ones() > 3).take(150),
        );
        let mut expected = BTreeMap::<_, BigInt>::new();
        for face in (0..1u32 << N).filter(|face| sets.iter().all(|set| set & !face != 0)) {
            let (size, mut binomial) = (i64::from(face.count_ones()), 1);
            for k in 0..=N as i64 - size {
                *expected.entry(vec![(size + k) * i64::from(power)]).or_default() += binomial;
                binomial = -binomial * (N as i64 - size - k) / (k + 1);
            }
        }
        expected.retain(|_, c| *c != BigInt::ZERO);
        let exponent = |set: u32, i: usize| {
            power * u32::from(i.is_multiple_of(spread) && set >> (i / spread) & 1 == 1)
        };
        let monomials =
            sets.iter().map(|&set| Vec::from_iter((0..N * spread).map(|i| exponent(set, i))));
        let ideal = MonomialIdeal::new(N * spread, monomials).unwrap();
        assert!(ideal.generators().len() > 64);
        for threads in [1, 3] {
            let (grading, control) =
                (Grading::standard(N * spread), Control::new().with_threads(threads));
            assert_eq!(ideal.k_polynomial_with(&grading, &control).unwrap(), expected, "{seed}");
        }
    }
}
