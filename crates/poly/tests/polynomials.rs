//! Arithmetic against evaluation, and orders, maps and minors against their definitions.

use multirees_linalg::Matrix;
use multirees_poly::*;
use multirees_rings::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

type Terms = Vec<([u32; 3], i64)>;

fn terms() -> impl Strategy<Value = Terms> {
    prop::collection::vec((prop::array::uniform3(0..4u32), -5..6i64), 0..6)
}

fn orders() -> Vec<MonomialOrder> {
    vec![
        MonomialOrder::lex(),
        MonomialOrder::graded_lex(),
        MonomialOrder::grevlex(),
        MonomialOrder::weighted([3, 0, 2]),
        MonomialOrder::block([(1, MonomialOrder::lex()), (2, MonomialOrder::grevlex())]),
        MonomialOrder::matrix([[0, 1, 1], [2, -1, 0]]),
    ]
}

fn ring(order: usize) -> PolyRing<Integers> {
    let ring = PolyRing::new(Integers, ["x", "y", "z"]).unwrap();
    ring.with_order(orders().swap_remove(order)).unwrap()
}

fn build(ring: &PolyRing<Integers>, terms: Terms) -> Polynomial<Integers> {
    ring.polynomial(terms.into_iter().map(|(m, c)| (m, c.into()))).unwrap()
}

/// So far apart that small polynomials with equal values are equal.
fn point() -> [BigInt; 3] {
    [20, 400, 8000].map(|bits| BigInt::from(1) << bits)
}

fn value(f: &Polynomial<Integers>) -> BigInt {
    f.evaluate(&point()).unwrap()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 100, ..Config::default() })]

    #[test]
    fn arithmetic_commutes_with_evaluation(f in terms(), g in terms(), order in 0..6usize) {
        let r = ring(order);
        let (f, g) = (build(&r, f), build(&r, g));
        prop_assert_eq!(value(&(&f + &g)), value(&f) + value(&g));
        prop_assert_eq!(value(&(3 - &f * 2u8)), 3 - value(&f) * 2);
        prop_assert_eq!(value(&(&f * &g)), value(&f) * value(&g));
        prop_assert_eq!(f.pow(3), &f * &f * &f);
        prop_assert_eq!((&f * &g).derivative(1)?, f.derivative(1)? * &g + &f * g.derivative(1)?);
        prop_assert_eq!(r.parse(&f.to_string())?, r.parse(&format!("{f:#}"))?);
        prop_assert_eq!(r.parse(&f.to_string())?, f);
    }

    #[test]
    fn division_recovers_its_input(f in terms(), g in terms(), h in terms(), order in 0..6usize) {
        let r = ring(order);
        let [f, g, h] = [f, g, h].map(|terms| build(&r, terms));
        prop_assume!(!g.is_zero() && !h.is_zero());
        prop_assert_eq!(&(&f * &g).exact_div(&g)?, &f);
        let Division { quotients, remainder, .. } = f.div_rem(&[g.clone(), h.clone()])?;
        prop_assert_eq!(&quotients[0] * &g + &quotients[1] * &h + &remainder, f);
        prop_assert_eq!(remainder.div_rem(&[g, h])?.remainder, remainder);
    }

    #[test]
    fn maps_commute_with_evaluation(f in terms(), images in prop::array::uniform3(terms())) {
        let r = ring(2);
        let (f, images) = (build(&r, f), images.map(|terms| build(&r, terms)));
        let at = [2, -3, 5].map(BigInt::from);
        let moved = images.each_ref().map(|g| g.evaluate(&at).unwrap());
        prop_assert_eq!(RingMap::new(&r, &r, &images)?.apply(&f)?.evaluate(&at)?, f.evaluate(&moved)?);
        prop_assert_eq!(f.translate(&at)?.constant_term(), f.evaluate(&at)?);

        let larger = PolyRing::new(Integers, ["h", "z", "y", "x"])?;
        let form = f.to_ring(&larger)?.homogenize(0)?;
        prop_assert!(form.is_homogeneous());
        prop_assert_eq!(form.dehomogenize(0)?.to_ring(&r)?, f);
    }

    #[test]
    fn orders_equal_their_matrices(a in prop::array::uniform3(0..3u32), b in prop::array::uniform3(0..3u32)) {
        for order in orders() {
            let key = |m: [u32; 3]| -> Vec<i64> {
                let rows = order.weight_rows(3).into_iter();
                rows.map(|row| row.iter().map(|&(i, w)| w * i64::from(m[i])).sum()).collect()
            };
            prop_assert_eq!(order.compare(&a, &b), key(a).cmp(&key(b)));
            prop_assert_eq!(order.compare(&a, &b).is_eq(), a == b);
        }
    }

    #[test]
    fn determinants_commute_with_evaluation(entries in prop::collection::vec(terms(), 9)) {
        let r = ring(2);
        let entries: Vec<_> = entries.into_iter().map(|terms| build(&r, terms)).collect();
        let at = [2, -3, 5].map(BigInt::from);
        let values = Matrix::from_fn(Integers, 3, 3, |i, j| entries[3 * i + j].evaluate(&at).unwrap());
        let determinant = PolyMatrix::new(&r, entries.chunks(3))?.determinant()?;
        prop_assert_eq!(determinant.evaluate(&at)?, values.determinant()?);
    }

    #[test]
    fn found_gradings_make_polynomials_homogeneous(f in terms()) {
        let r = ring(2);
        let f = [build(&r, f.into_iter().take(3).collect())];
        let finest = Grading::finest(&r, &f)?;
        prop_assert!(finest.degree(&f[0]).is_ok());
        prop_assert!(finest.rank() + f[0].term_count() >= 3);
        let weights = Grading::positive_weights(&r, &f);
        prop_assert_eq!(weights.is_some(), finest.positive_form().is_some());
        if let Some(weights) = weights {
            prop_assert!(Grading::weighted(weights.into_iter().map(i64::from)).degree(&f[0]).is_ok());
        }
    }
}

#[test]
fn minors_of_a_hankel_matrix() -> Result<(), PolyError> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
    let matrix = PolyMatrix::new(&r, r.variables().windows(3))?;
    assert_eq!(matrix.minors(2)?, r.parse_list("ac - b^2, ad - bc, bd - c^2")?);
    assert_eq!(matrix.transpose().minors(2)?, matrix.minors(2)?);
    assert_eq!((matrix.minors(0)?, matrix.minors(3)?), (vec![r.one()], vec![]));
    assert!(matches!(matrix.determinant(), Err(PolyError::Length { .. })));
    Ok(())
}

#[test]
fn exponents_reach_their_limit_and_never_wrap() -> Result<(), PolyError> {
    let r = PolyRing::new(Rationals, (1..=100).map(|i| format!("x{i}")))?;
    let power = r.variable("x100")?.pow(1 << 31);
    assert_eq!((&power + 1).to_string(), "x100^2147483648 + 1");
    assert_eq!(power.checked_mul(&power), Err(PolyError::ExponentOverflow));
    assert_eq!((&power + 1).checked_mul(&(&power - 1)), Err(PolyError::ExponentOverflow));
    assert_eq!(power.checked_pow(2), Err(PolyError::ExponentOverflow));
    Ok(())
}

#[test]
fn bad_rings_and_operands_are_refused() -> Result<(), PolyError> {
    let (lex, grevlex) = (ring(0), ring(2));
    let mixed = lex.one().checked_add(&grevlex.one()).unwrap_err();
    assert_eq!(
        mixed.to_string(),
        "mixed rings: expected ZZ[x,y,z] (lex), found ZZ[x,y,z] (grevlex)"
    );
    assert_eq!(lex.variable("w"), Err(PolyError::UnknownVariable("w".into())));
    assert!(matches!(lex.generators::<2>(), Err(PolyError::Length { expected: 3, found: 2, .. })));
    let local = MonomialOrder::weighted([1, -1, 0]);
    assert_eq!(lex.with_order(local), Err(PolyError::OrderNotGlobal("y".into())));
    assert!(lex.with_order(MonomialOrder::block([(2, MonomialOrder::lex())])).is_err());
    assert_eq!(lex.parse("x")?.exact_div(&lex.parse("2")?), Err(PolyError::NotDivisible));
    assert_eq!(lex.one().exact_div(&lex.zero()), Err(PolyError::DivisionByZero));
    assert_eq!(lex.fresh_names(["x", "t"]), ["xx", "tt"]);
    Ok(())
}
