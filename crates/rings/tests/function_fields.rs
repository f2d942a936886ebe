//! Sparse polynomials, their gcds, and the fields of their fractions.

use multirees_rings::laws::{check_field, check_ring, samples};
use multirees_rings::*;

fn prime(p: u64) -> DynField {
    PrimeField::new(p).unwrap().into()
}

fn adjoin(base: DynField, name: &str, modulus: &[i64]) -> DynField {
    base.extension(name, &Vec::from_iter(modulus.iter().map(|&c| base.small_integer(c)))).unwrap()
}

/// One field for each route that a gcd can take.
fn bases() -> Vec<DynField> {
    let root = adjoin(Rationals.into(), "a", &[-2, 0, 1]);
    let four = DynField::finite(2, 2, "a").unwrap();
    let mut bases = vec![Rationals.into(), root.clone(), four.clone()];
    bases.extend([2, 3, 521, 32003, (1 << 63) - 25].map(prime));
    bases.push(DynField::finite(3, 7, "a").unwrap());
    bases.push(adjoin(Rationals.into(), "a", &[1, -3, 0, 2, 0, 7]));
    bases.push(adjoin(root, "b", &[-3, 0, 1]));
    bases.push(adjoin(four, "b", &[1, 1, 0, 1]));
    bases
}

fn field(base: impl Into<DynField>, count: usize) -> FunctionField {
    FunctionField::new(base, (0..count).map(|i| format!("t{i}"))).unwrap()
}

/// Up to `terms` terms with exponents below `bound`, of which about three are not zero.
fn draw(ring: &MultivariateRing, terms: u64, bound: u64, random: &mut Random) -> Multivariate {
    let count = ring.names().len() as u64;
    let mut sum = Vec::new();
    for _ in 0..=random.below(terms) {
        let shift = [60, 60, 1][random.below(3) as usize];
        let mut c = ring.base().small_integer(random.word() as i64 >> shift);
        for (_, a) in ring.base().parameters() {
            ring.base().add_product(&mut c, &a, &ring.base().small_integer(random.below(3) as i64));
        }
        let exponent = |_| if random.below(count) < 3 { random.below(bound) } else { 0 };
        sum.push((Vec::from_iter((0..count).map(exponent)), c));
    }
    ring.with_terms(sum).unwrap()
}

#[test]
fn products_and_quotients_agree_with_the_schoolbook() {
    let random = &mut Random::new(1);
    let numbers = adjoin(Rationals.into(), "a", &[1, 0, 3]);
    for base in [Rationals.into(), numbers, prime(2), prime((1 << 63) - 25), bases().swap_remove(2)]
    {
        // An array, keys of one word, two and more, and exponents at each width's end.
        for (count, bound) in
            [(2, 5), (5, 9), (3, 128), (2, 1 << 15), (3, 1 << 31), (4, 1 << 61), (70, 9)]
        {
            let ring = field(base.clone(), count).polynomials().clone();
            for _ in 0..10 {
                let [f, g] = [(); 2].map(|()| draw(&ring, 25, bound, random));
                let mut terms = Vec::new();
                for (a, c) in ring.terms(&f) {
                    for (b, d) in ring.terms(&g) {
                        let sum = Vec::from_iter(a.iter().zip(b).map(|(a, b)| a + b));
                        terms.push((sum, base.mul(&c, &d)));
                    }
                }
                let product = ring.mul(&f, &g);
                assert_eq!(product, ring.with_terms(terms).unwrap());
                assert_eq!(ring.sub(&ring.add(&product, &f), &product), f);
                if !g.is_constant() {
                    assert_eq!(ring.divide(&product, &g), Some(f));
                    assert_eq!(ring.divide(&ring.add(&product, &ring.one()), &g), None);
                }
            }
        }
    }
}

#[test]
fn planted_gcds_are_found() {
    let random = &mut Random::new(2);
    for (position, base) in bases().into_iter().enumerate() {
        let rounds = if position < 10 { 12 } else { 2 };
        for count in [1, 2, 3, 5, 32] {
            let ring = field(base.clone(), count).polynomials().clone();
            for round in 0..rounds {
                let [common, other, a, b] = [6, 3, 5, 3].map(|terms| draw(&ring, terms, 3, random));
                let common = if round % 2 == 0 { common } else { ring.mul(&common, &other) };
                // A divisor of a and of a b + 1 is a unit.
                let b = ring.add(&ring.mul(&a, &b), &ring.one());
                let (f, g) = (ring.mul(&common, &a), ring.mul(&common, &b));
                let found = ring.gcd(&f, &g);
                assert_eq!(found.gcd, ring.mul(&common, &ring.normalizing_unit(&common)), "{ring}");
                assert_eq!(ring.mul(&found.gcd, &found.left), f);
                assert_eq!(ring.mul(&found.gcd, &found.right), g);
                assert_eq!(ring.content([&ring.mul(&f, &g), &g, &ring.zero(), &f]), found.gcd);
            }
        }
    }
}

#[test]
fn dense_homogeneous_and_lacunary_gcds() {
    for base in [Rationals.into(), prime(2), prime(5), prime(521), prime(32003)] {
        let ring = field(base, 4).polynomials().clone();
        let [w, x, y, z] = [0, 1, 2, 3].map(|i| ring.scalar(ring.generator(i).unwrap()));
        let (sum, huge) = (&w + &x + &y + &z, w.pow(1 << 40));
        let cases = [
            [(&sum + 1).pow(6), (&sum - &x).pow(7) + 1, (&sum - &y).pow(7)],
            [sum.pow(5), (&w + &x).pow(3), (&y - &z).pow(4) + &w * x.pow(3)],
            [w.pow(300) * x.pow(7) + 1, w.pow(600) + x.pow(14), x.pow(21) + w.pow(900) + 1],
            [&huge * &x + &w + 1, &x + &y, &x * &y + 1],
            [&w * &x + (&y + 1) * 1_000_003 * 1_000_033 * i64::MAX, &w * i64::MAX + 1, &x + &z],
        ];
        for [common, a, b] in cases {
            let found = ring.gcd((&common * a).value(), (&common * b).value());
            assert_eq!(&found.gcd, common.value(), "{ring}");
        }
    }
}

#[test]
fn the_laws_hold() {
    for base in bases() {
        let field = field(base, 2);
        check_field(&field, &samples(&field, 2, 0)).unwrap();
        check_ring(field.polynomials(), &samples(field.polynomials(), 2, 1)).unwrap();
    }
}

#[test]
fn flat_fractions_have_the_values_of_their_expressions() {
    let (field, random) = (field(Rationals, 4), &mut Random::new(3));
    let map = field.specialization(random).unwrap();
    let (ring, prime) = (field.polynomials(), map.target());
    let factors = Vec::from_iter((0..5).map(|_| draw(ring, 3, 2, random)));
    let mut row = Vec::new();
    let (mut sum, mut value) = (field.zero(), prime.zero());
    for _ in 0..12 {
        let [a, b, c] = [(); 3].map(|()| &factors[random.below(5) as usize]);
        let Some(term) = field.fraction(a, &ring.mul(b, c)) else { continue };
        value = prime.add(&value, &map.apply(&term).unwrap());
        sum = field.add(&sum, &term);
        assert_eq!(map.apply(&sum), Some(value));
        assert!(ring.is_one(&ring.gcd(sum.numerator(), sum.denominator()).gcd));
        row.push(term);
    }
    let cleared = field.clear_denominators(&row);
    assert!(ring.is_one(&ring.content(cleared.numerators.iter().chain([&cleared.denominator]))));
    for (numerator, a) in cleared.numerators.iter().zip(&row) {
        assert_eq!(field.fraction(numerator, &cleared.denominator).as_ref(), Some(a));
    }
}

fn nested_is_flat<K: Field>(base: K) {
    let nested = RationalFunctions::new(RationalFunctions::new(base, "s").unwrap(), "t").unwrap();
    let map = nested.as_function_field().unwrap();
    assert_eq!(map.target().names(), ["s", "t"]);
    for (a, b) in samples(&nested, 8, 5).iter().zip(samples(map.target(), 8, 5)) {
        assert_eq!(map.image(a), b);
        assert_eq!(nested.format(a), map.target().format(&b));
        assert_eq!(map.preimage(b), *a);
    }
}

#[test]
fn nested_fields_are_flat_ones() {
    fn root_of_two<K: Field>(base: K) -> SimpleExtension<K> {
        let ring = UnivariateRing::new(base, "a").unwrap();
        SimpleExtension::new(&ring, ring.with_integers([-2, 0, 1])).unwrap()
    }
    nested_is_flat(Rationals);
    nested_is_flat(PrimeField::new(3).unwrap());
    nested_is_flat(root_of_two(Rationals));
    nested_is_flat(root_of_two(PrimeField::new(5).unwrap()));
}

#[test]
fn text() {
    let field = DynField::from(Rationals).rational_functions(["a"]).unwrap();
    let field = field.rational_functions(["b", "c"]).unwrap();
    assert_eq!(field.to_string(), "QQ(a,b,c)");
    let [a, b, c] = [0, 1, 2].map(|i| field.scalar(field.parameters().swap_remove(i).1));
    let over = |f: Scalar<_>, g: Scalar<_>| f.checked_div(&g).unwrap().to_string();
    assert_eq!(over(&b * &c, &a * &b * &c + 1), "b*c/(a*b*c+1)");
    assert_eq!(over(&a - 1, b.pow(2) * -1), "(-a+1)/b^2");
    assert_eq!(over(&a * 2 + 4, &c - &c + 4), "1/2*a+1");
    assert_eq!(over(a, b * 2), "a/(2*b)");
}

#[test]
fn bad_terms_and_names_are_refused() {
    let ring = field(Rationals, 1).polynomials().clone();
    let (one, half) =
        (ring.base().one(), ring.base().inverse(&ring.base().small_integer(2)).unwrap());
    for term in [(vec![1, 2], one.clone()), (vec![1 << 63], one), (vec![1], half)] {
        assert!(matches!(ring.with_terms([term]), Err(RingError::InvalidTerm(_))));
    }
    assert_eq!(
        FunctionField::new(field(Rationals, 1), ["t0"]),
        Err(RingError::RepeatedName("t0".into()))
    );
    assert_eq!(ring.evaluate_modulo(&ring.one(), PrimeField::new(5).unwrap(), &[]), None);
}

#[test]
fn small_characteristics_specialize_in_large_fields() {
    fn specializes<K: Field>(field: K) {
        let map = field.galois_specialization(1, &mut Random::new(7)).unwrap();
        assert!(map.target().cardinality().unwrap().bits() > 30);
        assert!(field.parameters().iter().all(|(_, a)| map.apply_to_unit(a).is_some()));
        check_field(&field, &samples(&field, 2, 0)).unwrap();
    }
    let four = DynField::finite(2, 2, "a").unwrap();
    for base in [prime(2), prime(32003), four.clone(), adjoin(four, "b", &[1, 1, 0, 1])] {
        specializes(field(base.clone(), 1));
        specializes(RationalFunctions::new(base, "t").unwrap());
    }
    // An inseparable extension, a separable one, and one with new constants.
    let ring = UnivariateRing::new(field(prime(2), 1), "r").unwrap();
    let (t, one, zero) = (ring.base().generator(0).unwrap(), ring.base().one(), ring.base().zero());
    for modulus in [[&t, &zero, &one], [&t, &one, &one], [&one, &one, &one]] {
        let modulus = ring.with_coefficients(modulus.map(Clone::clone));
        specializes(SimpleExtension::assume_irreducible(&ring, modulus).unwrap());
    }
    assert!(field(Rationals, 1).galois_specialization(1, &mut Random::new(0)).is_none());
}

#[test]
fn algebraic_extensions_of_function_fields() {
    for base in [Rationals.into(), prime(3), prime(32003)] {
        let below = base.rational_functions(["t"]).unwrap();
        let t = below.parameters().swap_remove(0).1;
        let root_of = |a| below.extension("r", &[below.neg(&a), below.zero(), below.one()]);
        assert!(root_of(below.mul(&t, &t)).is_err());
        let field = field(root_of(t.clone()).unwrap(), 2);
        let ring = field.polynomials();
        let [t, r, x, y] = [0, 1, 2, 3].map(|i| ring.scalar(ring.parameters().swap_remove(i).1));
        let (f, g) = (x.pow(2) - t * y.pow(2), (&x + &r * &y) * (&x * &y + 1));
        assert_eq!(ring.gcd(f.value(), g.value()).gcd, (x + r * y).into_value());
    }
}

#[test]
fn a_cancellation_ends_a_product() {
    let ring = field(Rationals, 12).polynomials().clone();
    let sum = ring.parameters().iter().fold(ring.one(), |sum, (_, t)| ring.add(&sum, t));
    let flag = Cancellation::new();
    let stopped = Control::new().with_cancellation(&flag).run(|| {
        flag.cancel();
        ring.pow(&sum, 1000)
    });
    assert_eq!(stopped, Err(Interrupted::Cancelled));
}
