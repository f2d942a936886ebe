//! Fast arithmetic against its definition, and the refusals of ring constructors.

use multirees_rings::*;
use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn big() -> impl Strategy<Value = BigInt> {
    let limb = prop_oneof![any::<u32>(), Just(0), Just(u32::MAX), Just(1 << 31)];
    (any::<bool>(), prop::collection::vec(limb, 0..12)).prop_map(|(negative, limbs)| {
        let n = BigInt::from(num_bigint::BigUint::new(limbs));
        if negative { -n } else { n }
    })
}

fn rational_polynomial() -> impl Strategy<Value = Univariate<BigRational>> {
    prop::collection::vec((-40..40i64, 1..6i64), 0..6).prop_map(|pairs| {
        let fractions = pairs.into_iter().map(|(a, b)| Rationals.fraction(a, b).unwrap());
        UnivariateRing::new(Rationals, "t").unwrap().with_coefficients(fractions)
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 600, ..Config::default() })]

    #[test]
    fn lehmer_gcd_equals_the_binary_one(a in big(), b in big(), c in big()) {
        let (a, b) = (a * &c, b * &c);
        prop_assert_eq!(euclid::gcd(&a, &b), a.gcd(&b));
        let Bezout { gcd, s, t } = Integers.bezout(&a, &b);
        prop_assert_eq!(&gcd, &a.gcd(&b));
        prop_assert_eq!(s * a + t * b, gcd);
    }

    #[test]
    fn partial_euclid_stops_at_the_first_small_remainder(m in big(), r in big(), bits in 0..200u64) {
        let m = BigInt::from(m.magnitude() + 1u8);
        let (mut a, mut b) = (m.clone(), r.mod_floor(&m));
        while b.bits() > bits {
            (a, b) = (b.clone(), a % b);
        }
        let [before, last] = euclid::remainders_until(&m, &r, bits);
        prop_assert_eq!((&before.value, &last.value), (&a, &b));
        prop_assert_eq!((last.cofactor * r).mod_floor(&m), b);
    }

    #[test]
    fn hybrid_integers_never_wrap(a in big(), b in big(), shift in 0..400u32) {
        let (a, b) = (a >> shift, b >> shift);
        let (x, y) = (HybridInt::from(a.clone()), HybridInt::from(b.clone()));
        prop_assert_eq!(&x + &y, (&a + &b).into());
        prop_assert_eq!(&x * &y, (&a * &b).into());
        prop_assert_eq!(x.gcd(&y), a.gcd(&b).into());
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.exact_quotient(&y), Integers.divide(&a, &b).map(HybridInt::from));
        let mut difference = x;
        difference -= &y;
        prop_assert_eq!(difference, (a - b).into());
    }

    #[test]
    fn heuristic_gcd_equals_euclids(
        f in rational_polynomial(), g in rational_polynomial(), h in rational_polynomial()
    ) {
        let ring = UnivariateRing::new(Rationals, "t").unwrap();
        let (f, g) = (ring.mul(&f, &h), ring.mul(&g, &h));
        prop_assert_eq!(ring.gcd(&f, &g), ring.bezout(&f, &g).gcd);
    }
}

#[test]
fn the_most_negative_word_promotes() {
    let least = HybridInt::from(i64::MIN);
    let expected = HybridInt::from(-BigInt::from(i64::MIN));
    assert_eq!(-&least, expected);
    assert_eq!(least.gcd(&least), expected);
    assert_eq!(least.exact_quotient(&HybridInt::from(-1)), Some(expected));
}

#[test]
fn primality_matches_trial_division_and_rejects_strong_pseudoprimes() {
    for n in 0..20_000u64 {
        let prime = n > 1 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
        assert_eq!(PrimeField::new(n).is_ok(), prime, "{n}");
    }
    for n in [3215031751, 4759123141, 341550071728321, 3825123056546413051] {
        assert_eq!(PrimeField::new(n), Err(RingError::NotPrime(n)));
    }
    assert!(matches!(PrimeField::new(u64::MAX - 58), Err(RingError::ModulusTooLarge(_))));
}

#[test]
fn irreducible_polynomials_over_small_fields_are_counted_by_gauss() {
    for (p, degree, expected) in [(2u64, 6, 9), (2, 8, 30), (3, 4, 18), (5, 3, 40)] {
        let field = PrimeField::new(p).unwrap();
        let count = (p.pow(degree)..2 * p.pow(degree)).filter(|n| {
            let digits: Vec<_> = (0..=degree).map(|k| field.residue(n / p.pow(k))).collect();
            field.is_irreducible(&digits).unwrap()
        });
        assert_eq!(count.count(), expected);
    }
}

#[test]
fn irreducibility_over_q_is_decided_when_every_reduction_splits() {
    let ring = UnivariateRing::new(Rationals, "t").unwrap();
    let irreducible = [
        vec![1, 0, 0, 0, 1],
        vec![1, 0, -10, 0, 1],
        vec![576, 0, -960, 0, 352, 0, -40, 0, 1],
        vec![1, 0, 0, 0, 81],
        vec![0, 3],
        vec![1_000_000_007, -5, 6],
    ]
    .map(|coefficients| ring.with_integers(coefficients));
    for f in &irreducible {
        assert_eq!(Rationals.is_irreducible(f.coefficients()), Some(true));
        for g in &irreducible {
            assert_eq!(Rationals.is_irreducible(ring.mul(f, g).coefficients()), Some(false));
        }
    }
}

#[test]
fn constructors_name_the_fault() {
    let functions = RationalFunctions::new(Rationals, "t").unwrap();
    let repeated = UnivariateRing::new(functions.clone(), "t");
    assert_eq!(repeated, Err(RingError::RepeatedName("t".into())));
    assert_eq!(UnivariateRing::new(Rationals, "2x"), Err(RingError::InvalidName("2x".into())));
    assert_eq!(Quotient::new(Integers, (-1).into()), Err(RingError::TrivialModulus("-1".into())));

    let ring = UnivariateRing::new(functions.clone(), "a").unwrap();
    let root_of = |k| {
        let constant = functions.neg(&functions.pow(&functions.generator(), k));
        let modulus = ring.with_coefficients([constant, functions.zero(), functions.one()]);
        SimpleExtension::new(&ring, modulus)
    };
    assert_eq!(root_of(1).unwrap().to_string(), "QQ(t)[a]/(a^2-t)");
    assert!(matches!(root_of(2), Err(RingError::IrreducibilityUnknown(_))));
}

#[test]
fn consensus_outvotes_an_unlucky_draw() {
    let mut answers = [Some(9), None, Some(4), Some(4)].into_iter();
    let mut next = |_: &Specialization<BigRational>| Ok::<_, ()>(answers.next().unwrap());
    assert_eq!(modular_consensus(&Rationals, "", &Control::new(), &mut next), Ok(Some(4)));
    let certify = Control::new().with_certify(true);
    assert_eq!(modular_consensus(&Rationals, "", &certify, &mut next), Ok(None));
}
