//! F4 against Buchberger's algorithm, and its fast paths against each other.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use multirees::groebner::GroebnerStrategy::*;
use multirees::groebner::*;
use multirees::poly::*;
use multirees::rings::*;

use crate::random::polynomial;

fn orders() -> [MonomialOrder; 6] {
    [
        MonomialOrder::grevlex(),
        MonomialOrder::graded_lex(),
        MonomialOrder::lex(),
        MonomialOrder::weighted([1, 3, 2]),
        MonomialOrder::block([(1, MonomialOrder::lex()), (2, MonomialOrder::grevlex())]),
        MonomialOrder::matrix([[0, 1, 1], [2, -1, 0]]),
    ]
}

fn certify() -> GroebnerOptions {
    Control::new().with_certify(true).into()
}

fn agrees_with_buchberger<K: Field>(field: K, seeds: u64, largest_degree: u64) {
    for (seed, order) in (0..seeds).flat_map(|seed| orders().map(|order| (seed, order))) {
        let ring =
            PolyRing::new(field.clone(), ["x", "y", "z"]).unwrap().with_order(order).unwrap();
        let random = &mut Random::new(seed);
        let least = if seed % 3 == 0 { largest_degree } else { 0 };
        let generators = (0..2 + seed % 2)
            .map(|_| polynomial(&ring, random, 2 + seed % 5 / 2, least..=largest_degree));
        let ideal = ring.ideal(generators).unwrap();
        let (leads, automatic) = (ideal.initial_ideal().unwrap(), ideal.groebner_basis().unwrap());
        let expected = ideal.groebner_basis_with(&Options::new(Buchberger)).unwrap();
        assert_eq!(automatic, expected, "{ideal:?}");
        assert_eq!(leads, expected.initial_ideal(), "{ideal:?}");
        for options in [Options::new(F4), certify()] {
            assert_eq!(ideal.groebner_basis_with(&options).unwrap(), expected, "{ideal:?}");
        }
        match ideal.groebner_basis_with(&Options::new(Fglm)) {
            Ok(converted) => assert_eq!(converted, expected, "{ideal:?}"),
            Err(error) => {
                assert_eq!(error, PolyError::NotZeroDimensional.into());
                assert!(!leads.has_finite_colength());
            }
        }
        let f = polynomial(&ring, random, 6, 0..=4);
        assert_eq!(ideal.normal_form(&f).unwrap(), f.div_rem(&expected).unwrap().remainder);
    }
}

#[test]
fn prime_fields_in_every_order() {
    for p in [2, 3, 32003, (1 << 31) - 1, (1 << 63) - 25] {
        agrees_with_buchberger(PrimeField::new(p).unwrap(), 40, 3);
    }
}

#[test]
fn rationals_in_every_order() {
    agrees_with_buchberger(Rationals, 40, 3);
}

#[test]
fn function_fields_and_extensions_in_every_order() {
    agrees_with_buchberger(RationalFunctions::new(Rationals, "t").unwrap(), 12, 2);
    agrees_with_buchberger(
        RationalFunctions::new(PrimeField::new(3).unwrap(), "t").unwrap(),
        12,
        2,
    );
    let ring = UnivariateRing::new(Rationals, "a").unwrap();
    agrees_with_buchberger(
        SimpleExtension::new(&ring, ring.with_integers([-2, 0, 0, 1])).unwrap(),
        12,
        2,
    );
    let ring = UnivariateRing::new(PrimeField::new(2).unwrap(), "a").unwrap();
    agrees_with_buchberger(
        SimpleExtension::new(&ring, ring.with_integers([1, 1, 1])).unwrap(),
        12,
        3,
    );
}

fn dense_quadrics<K: Field>(
    field: K,
    variables: usize,
    count: usize,
    least_degree: u64,
) -> Ideal<K> {
    let ring = PolyRing::new(field, (0..variables).map(|i| format!("x{i}"))).unwrap();
    let random = &mut Random::new(variables as u64);
    ring.ideal(
        (0..count).map(|_| {
            polynomial(&ring, random, 10 * (variables * variables) as u64, least_degree..=2)
        }),
    )
    .unwrap()
}

/// Buchberger's criterion by plain division, for bases too large for his algorithm.
fn assert_is_basis_of<K: Field>(basis: &[Polynomial<K>], ideal: &Ideal<K>) {
    let one = ideal.ambient().coefficient_ring().one();
    let lead = |f: &Polynomial<K>| Monomial::from(f.leading_monomial().unwrap());
    let mut members = ideal.generators().to_vec();
    for (i, f) in basis.iter().enumerate() {
        for g in basis[..i].iter().filter(|g| lead(g).colon(&lead(f)).degree() == 1) {
            let raised = |f: &Polynomial<K>, g| f.mul_term(&lead(g).colon(&lead(f)), &one).unwrap();
            members.push(raised(f, g) - raised(g, f));
        }
    }
    assert!(members.iter().all(|f| f.div_rem(basis).unwrap().remainder.is_zero()));
}

#[test]
fn dense_systems_take_the_randomised_and_threaded_kernels() {
    for p in [2, 3, 32003, (1 << 31) - 1, (1 << 61) - 1] {
        let fresh = || dense_quadrics(PrimeField::new(p).unwrap(), 8, 8, 0);
        let proved = fresh().groebner_basis_with(&certify()).unwrap();
        for threads in [1, 3] {
            let options = Control::new().with_threads(threads).with_seed(p).into();
            assert_eq!(fresh().groebner_basis_with(&options).unwrap(), proved);
        }
        if p > 3 {
            assert_eq!(fresh().colength().unwrap(), Some(256.into()), "Bézout's number");
        }
        let smaller = dense_quadrics(PrimeField::new(p).unwrap(), 5, 5, 0);
        assert_is_basis_of(&smaller.groebner_basis().unwrap(), &smaller);
    }
}

/// Noonburg's network, sparse and of 3<sup>n</sup> - 2n roots.
fn noon<K: Field>(field: K, n: usize) -> Ideal<K> {
    let ring = PolyRing::new(field, (0..n).map(|i| format!("x{i}"))).unwrap();
    let squares = ring.sum(ring.variables().iter().map(|x| x.pow(2))).unwrap();
    ring.ideal(ring.variables().iter().map(|x| x * (&squares - x.pow(2)) * 10 - x * 11 + 10))
        .unwrap()
}

fn threads_change_nothing<K: Field>(field: K, n: usize, certify: bool) {
    let solve = |threads| {
        let ideal = noon(field.clone(), n);
        let control = Control::new().with_threads(threads).with_certify(certify);
        let basis = ideal.groebner_basis_with(&control.into()).unwrap();
        assert_eq!(ideal.colength().unwrap(), Some((3usize.pow(n as u32) - 2 * n).into()));
        basis
    };
    let alone = solve(1);
    assert!([2, 5].into_iter().all(|threads| solve(threads) == alone));
}

#[test]
fn sparse_systems_give_one_basis_on_any_number_of_threads() {
    for p in [32003, (1 << 61) - 1] {
        threads_change_nothing(PrimeField::new(p).unwrap(), 7, false);
        threads_change_nothing(PrimeField::new(p).unwrap(), 6, true);
    }
    threads_change_nothing(Rationals, 6, false);
    threads_change_nothing(Rationals, 5, true);
}

/// Their matrices are many and small, so most rows are reduced on demand. A prime above 2³¹ has no such path.
#[test]
fn wide_multigraded_ideals_have_the_basis_of_buchberger() {
    for seed in 0..12 {
        let (mut random, [rows, columns]) =
            (Random::new(seed), [[3, 4], [4, 9], [5, 14]][seed as usize % 3]);
        let field =
            PrimeField::new([3, 32003, (1 << 31) - 1, (1 << 61) - 1][seed as usize % 4]).unwrap();
        let ring = PolyRing::new(field, (0..rows * columns).map(|i| format!("x{i}"))).unwrap();
        let ring = ring
            .with_order(if seed < 8 { MonomialOrder::grevlex() } else { MonomialOrder::lex() })
            .unwrap();
        let x = ring.variables();
        // Bilinear in two columns.
        let form = |_| {
            let [first, second] = [(); 2].map(|()| random.below(4) as usize * (columns / 4));
            let term = |_| {
                let [a, b] =
                    [first, second].map(|j| &x[random.below(rows as u64) as usize * columns + j]);
                a * b * (1 + random.below(9) as i64)
            };
            ring.sum((0..3).map(term)).unwrap()
        };
        let forms = Vec::from_iter((0..6).map(form));
        let basis = |options| ring.ideal(&forms).unwrap().groebner_basis_with(&options).unwrap();
        let expected = basis(GroebnerOptions::new(Buchberger));
        assert_eq!(basis(GroebnerOptions::new(F4)), expected, "{seed}");
        assert_eq!(basis(Control::new().with_threads(3).into()), expected, "{seed}");
    }
}

/// Three quadrics, and 300 quartics that lie in their ideal except at three far-apart places.
fn late_generators_are_found<K: Field>(field: K) {
    let mut draw = crate::random::Draw::new(field, 4, 1);
    let quadrics = draw.ring.parse_list("x^2 + y*z + z*w, y^2 + x*w + w^2, x*y + z^2").unwrap();
    let mut multiple = |q: &Polynomial<K>| q * draw.polynomial(12, 2..=2);
    let mut quartics = Vec::from_iter(
        (0..300).map(|_| multiple(&quadrics[0]) + multiple(&quadrics[1]) + multiple(&quadrics[2])),
    );
    let ring = draw.ring;
    let complete_intersection = ring.ideal(&quadrics).unwrap();
    let standard =
        Monomial::of_degree(4, 4).unwrap().into_iter().map(|m| ring.monomial(&m).unwrap());
    let standard = standard.filter(|m| complete_intersection.normal_form(m).unwrap() == *m);
    let mut expected = quadrics.clone();
    for (place, monomial) in [3, 140, 299].into_iter().zip(standard) {
        quartics[place] += monomial;
        expected.push(quartics[place].clone());
    }
    let ideal = ring.ideal([quadrics, quartics].concat()).unwrap();
    assert_eq!(ideal.minimal_generators().unwrap(), expected);
    let proving = Control::new().with_certify(true).into();
    let proved = ring.ideal(expected).unwrap().groebner_basis_with(&proving).unwrap();
    assert!(ideal.groebner_basis().unwrap() == proved);
}

#[test]
fn a_new_row_after_many_that_vanish_is_not_missed() {
    for p in [2, 3, 32003, (1 << 31) - 1] {
        late_generators_are_found(PrimeField::new(p).unwrap());
    }
    late_generators_are_found(Rationals);
}

#[test]
fn lifting_needs_many_primes_and_equals_exact_arithmetic() {
    let ideal = dense_quadrics(Rationals, 5, 5, 0);
    let lifted = ideal.groebner_basis().unwrap();
    assert!(lifted.last().unwrap().constant_term().denom().bits() > 400);
    assert_eq!(ideal.groebner_basis_with(&certify()).unwrap(), lifted);
}

fn changes_order<K: Field>(ideal: Ideal<K>, order: MonomialOrder) {
    let reordered = ideal.with_order(order).unwrap();
    let converted = reordered.groebner_basis().unwrap();
    assert_is_basis_of(&converted, &reordered);
    assert!(
        converted.iter().all(|f| ideal.contains(&f.to_ring(ideal.ambient()).unwrap()).unwrap())
    );
    assert_eq!(reordered.groebner_basis_with(&certify()).unwrap(), converted);
}

#[test]
fn every_change_of_order_gives_a_basis_of_the_same_ideal() {
    let field = PrimeField::new(32003).unwrap();
    let block =
        || MonomialOrder::block([(2, MonomialOrder::grevlex()), (4, MonomialOrder::grevlex())]);
    changes_order(dense_quadrics(field, 5, 5, 0), MonomialOrder::lex());
    changes_order(dense_quadrics(field, 6, 3, 0), block());
    changes_order(dense_quadrics(field, 6, 4, 2), block());
    changes_order(dense_quadrics(Rationals, 3, 3, 0), MonomialOrder::lex());
    changes_order(dense_quadrics(Rationals, 4, 2, 0), MonomialOrder::lex());
}

#[test]
fn exponents_widen_up_to_their_limit() -> Result<(), GroebnerError> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?.with_order(MonomialOrder::lex())?;
    let basis = r.parse_ideal("x - y^60, y - 2*z^60, x^20 - z")?.groebner_basis()?;
    assert_eq!(basis[0].leading_monomial(), Some(&[0, 0, 72000][..]));
    let huge = r.parse_ideal("x - y^2147483648, x*y - z")?.groebner_basis()?;
    assert_eq!(huge.to_string(), "[y^2147483649 - z, x - y^2147483648]");
    let beyond = r.parse_ideal("x - y^2147483648, x^2 - z")?.groebner_basis();
    assert_eq!(beyond, Err(PolyError::ExponentOverflow.into()));
    Ok(())
}

#[test]
fn rings_without_variables() -> Result<(), GroebnerError> {
    let r = PolyRing::new(Rationals, [""; 0])?;
    assert_eq!(r.parse_ideal("3, 0")?.groebner_basis()?.to_string(), "[1]");
    assert_eq!(r.zero_ideal().dimension()?, Some(0));
    assert_eq!(r.zero_ideal().normal_form(&r.parse("2/3")?)?.to_string(), "2/3");
    Ok(())
}

#[test]
fn interruption_leaves_the_ideal_usable() {
    let ideal = dense_quadrics(Rationals, 4, 4, 0);
    let late = Control::new().with_timeout(Duration::ZERO);
    assert_eq!(ideal.groebner_basis_with(&late.into()), Err(Interrupted::Deadline.into()));

    let (cancellation, reports) = (Cancellation::new(), Arc::new(AtomicUsize::new(0)));
    let control = Control::new().with_cancellation(&cancellation).with_progress({
        let reports = reports.clone();
        move |_| {
            reports.fetch_add(1, Ordering::Relaxed);
            cancellation.cancel();
        }
    });
    assert_eq!(ideal.groebner_basis_with(&control.into()), Err(Interrupted::Cancelled.into()));
    assert_eq!(reports.load(Ordering::Relaxed), 1);
    assert_eq!(ideal.colength().unwrap(), Some(16.into()));
}

#[test]
fn changes_of_order_are_proved_from_primes() -> multirees::Result<()> {
    for seed in 0..12 {
        let mut draw = crate::random::Draw::new(Rationals, 3, seed);
        let generators = draw.polynomials(2 + (seed % 3).min(1), 4, 2, false);
        let ideal = || draw.ring.ideal(&generators)?.with_order(MonomialOrder::lex());
        let expected = ideal()?.groebner_basis_with(&Options::new(GroebnerStrategy::F4))?;
        let control = Control::new().with_certify(true);
        assert_eq!(ideal()?.groebner_basis_with(&control.into())?, expected, "{seed}");
        if ideal()?.dimension()? == Some(0) {
            assert_eq!(
                ideal()?.groebner_basis_with(&Options::new(GroebnerStrategy::Fglm))?,
                expected
            );
        }
    }
    Ok(())
}
