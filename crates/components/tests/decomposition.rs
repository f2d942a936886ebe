//! Planted primes are found, and decompositions satisfy their definitions.

use std::time::Duration;

use multirees_components::*;
use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{PolyRing, Polynomial, RingMap};
use multirees_rings::{BigInt, Control, DynField, Random, Rationals, Ring};

type Poly = Polynomial<DynField>;
type Dyn = Ideal<DynField>;

fn ideal(ring: &str, generators: &str) -> Dyn {
    ring.parse::<QuotientRing<DynField>>().unwrap().parse_ideal(generators).unwrap()
}

fn equal(a: &Dyn, b: &Dyn) -> bool {
    a.equals(b).unwrap()
}

fn intersection<'a>(like: &Dyn, ideals: impl IntoIterator<Item = &'a Dyn>) -> Dyn {
    let unit = like.ring().ideal([like.ambient().one()]).unwrap();
    ideals.into_iter().fold(unit, |all, next| all.intersection(next).unwrap())
}

/// The number of points in a section by linear forms, counted on the initial ideal.
fn degree(ideal: &Dyn) -> BigInt {
    let (leads, n) = (ideal.initial_ideal().unwrap(), ideal.ambient().variable_count());
    let sets = (0..1u32 << n).filter(|set| Some(set.count_ones() as usize) == leads.dimension());
    let count = |set: u32| {
        let others = Vec::from_iter((0..n).filter(|i| set >> i & 1 == 0));
        let local = leads.generators().iter().map(|m| Vec::from_iter(others.iter().map(|&i| m[i])));
        multirees_poly::MonomialIdeal::new(others.len(), local)
            .unwrap()
            .colength()
            .unwrap()
            .unwrap()
    };
    sets.map(count).sum()
}

/// Holds every function against the others and against ideal arithmetic.
fn check(ideal: &Dyn) -> Vec<PrimaryComponent<DynField>> {
    let (all, minimal) = (primary_decomposition(ideal).unwrap(), minimal_primes(ideal).unwrap());
    assert!(equal(&intersection(ideal, all.iter().map(|c| c.primary())), ideal), "{ideal:?}");
    for (i, c) in all.iter().enumerate() {
        let others = all.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, c)| c);
        assert!(
            !equal(&intersection(ideal, others.clone().map(|c| c.primary())), ideal),
            "{ideal:?}"
        );
        assert_eq!(
            others.clone().any(|d| c.prime().contains_ideal(d.prime()).unwrap()),
            c.is_embedded()
        );
        assert!(is_prime(c.prime()).unwrap() && is_primary(c.primary()).unwrap(), "{c}");
        assert!(equal(&radical(c.primary()).unwrap(), c.prime()), "{c}");
        assert_eq!(
            (c.prime().dimension().unwrap(), &degree(c.prime())),
            (Some(c.dimension()), c.degree())
        );
        if !c.is_embedded() {
            assert_eq!(degree(c.primary()), c.length() * c.degree(), "{c}");
            assert_eq!(minimal[i].to_string(), Component::to_string(c));
        }
    }
    assert_eq!(minimal.len(), all.iter().filter(|c| !c.is_embedded()).count());
    let top =
        Vec::from_iter(all.iter().filter(|c| Some(c.dimension()) == ideal.dimension().unwrap()));
    assert_eq!(
        top.iter().map(|c| c.length() * c.degree()).sum::<BigInt>(),
        degree(ideal),
        "{ideal:?}"
    );
    assert!(equal(
        &equidimensional_part(ideal).unwrap(),
        &intersection(ideal, top.iter().map(|c| c.primary()))
    ));
    let reduced = intersection(ideal, minimal.iter().map(Component::prime));
    assert!(equal(&radical(ideal).unwrap(), &reduced));
    assert_eq!(is_radical(ideal).unwrap(), equal(ideal, &reduced));
    assert_eq!(is_primary(ideal).unwrap(), all.len() == 1);
    assert_eq!(is_prime(ideal).unwrap(), all.len() == 1 && equal(ideal, &reduced));
    all
}

fn draw(
    ring: &PolyRing<DynField>,
    first: usize,
    terms: u64,
    degree: u64,
    random: &mut Random,
) -> Poly {
    let n = ring.variable_count();
    let term = |_| {
        let mut monomial = vec![0; n];
        for _ in 0..if first < n { random.below(degree + 1) } else { 0 } {
            monomial[first + random.below((n - first) as u64) as usize] += 1;
        }
        (monomial, ring.coefficient_ring().small_integer(random.below(7) as i64 - 3))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

/// A triangular automorphism, whose variables are in reverse order.
fn shear(ring: &PolyRing<DynField>, random: &mut Random) -> impl Fn(&Dyn) -> Dyn + use<> {
    let variables = ring.variables().into_iter().enumerate();
    let images = Vec::from_iter(variables.map(|(i, x)| x + draw(ring, i + 1, 2, 1, random)));
    let map = RingMap::new(ring, ring, images).unwrap();
    move |ideal| {
        map.source().ideal(ideal.generators().iter().map(|f| map.apply(f).unwrap())).unwrap()
    }
}

#[test]
fn planted_primes_are_found() {
    let random = &mut Random::new(1);
    for field in ["QQ", "ZZ/2", "ZZ/3", "ZZ/32003", "GF(4)"] {
        let ring: PolyRing<DynField> = format!("{field}[x,y,z]").parse().unwrap();
        let shapes = [
            "x - y^2, y^3 - z^2",
            "x*y - z^2 - z",
            "x, y - z",
            "x - 1, y, z",
            "y^2 - x^3 - z, x*z - 1",
        ];
        for _ in 0..3 {
            let mut prime = || {
                shear(&ring, random)(&ring.parse_ideal(shapes[random.below(5) as usize]).unwrap())
            };
            let primes = [prime(), prime()];
            let found = check(&primes[0].product(&primes[1]).unwrap());
            for (p, q) in [(&primes[0], &primes[1]), (&primes[1], &primes[0])] {
                let is_minimal = equal(p, q) || !p.contains_ideal(q).unwrap();
                assert_eq!(
                    found.iter().any(|c| !c.is_embedded() && equal(c.prime(), p)),
                    is_minimal
                );
            }
        }
    }
}

#[test]
fn random_ideals_decompose() {
    let random = &mut Random::new(2);
    for (field, rounds) in [("QQ", 10), ("ZZ/2", 20), ("ZZ/3", 15), ("ZZ/101", 10)] {
        let ring: PolyRing<DynField> = format!("{field}[x,y,z]").parse().unwrap();
        for round in 0..rounds {
            let generator =
                |_| draw(&ring, 0, 2, 2, random) * draw(&ring, 0, 1 + round % 2, 2, random);
            check(&ring.ideal((0..2 + round % 3).map(generator)).unwrap());
        }
    }
}

#[test]
fn monomial_ideals_decompose_alike_in_other_coordinates() {
    let (ring, random): (PolyRing<DynField>, _) =
        ("ZZ/32003[x,y,z]".parse().unwrap(), &mut Random::new(3));
    for _ in 0..10 {
        let monomial = |_| ring.monomial([(); 3].map(|()| random.below(3) as u32)).unwrap();
        let (ideal, change) = (ring.ideal((0..3).map(monomial)).unwrap(), shear(&ring, random));
        let (before, after) = (check(&ideal), primary_decomposition(&change(&ideal)).unwrap());
        assert_eq!(before.len(), after.len());
        for c in before {
            assert!(
                after
                    .iter()
                    .any(|d| equal(d.prime(), &change(c.prime())) && d.length() == c.length())
            );
        }
    }
}

#[test]
fn known_ideals_have_their_degrees_and_lengths() {
    type DegreesAndLengths = &'static [(u32, u32)];
    let cases: [(&str, &str, DegreesAndLengths); 15] = [
        ("QQ[x,y]", "0", &[(1, 1)]),
        ("QQ[x,y]", "x, x - 1", &[]),
        // No variable generates the residue field.
        ("QQ[x,y]", "x^2 - 2, y^2 - 3", &[(4, 1)]),
        ("QQ[x,y]", "x^2 - 2, y^2 - 8", &[(2, 1), (2, 1)]),
        ("QQ[a]/(a^2-2)[x,y]", "x^2 - 2, y^2 - 3", &[(2, 1), (2, 1)]),
        ("ZZ/2[x,y,z]", "x^2 + x + 1, y^2 + y + 1, z^3 + z + 1", &[(6, 1), (6, 1)]),
        // No element does.
        ("ZZ/2(s,t)[x,y]", "x^2 - s, y^2 - t", &[(4, 1)]),
        ("ZZ/2(s,t)[x,y,z]", "x^2 - s, y^2 - t, z^2 - s*t - s - 1", &[(4, 2)]),
        ("ZZ/2[x,y,z,s,t]", "x^2 - s^3 - s, y^2 - t^3 - t, z^2 - s^3 - t^3 - s - t", &[(9, 2)]),
        ("ZZ/3(t)[x,y]", "x^3 - t, y^3 - t", &[(3, 3)]),
        ("QQ(t)[x,y,z]", "x^2 - t*z, y^2 - t^3*z", &[(2, 1), (2, 1)]),
        // Lattices that are not saturated.
        ("QQ[x,y,z,w]", "x^2 - y^2*z^2, w^3 - z^3", &[(2, 1), (2, 1), (4, 1), (4, 1)]),
        ("ZZ/3[x,y,z,w]", "x^2 - y^2*z^2, w^3 - z^3", &[(2, 3), (2, 3)]),
        ("QQ[x,y,z]/(x*y - z^2)", "x", &[(1, 2)]),
        ("QQ[x,y,z]/(x*y - z^2)", "x^2, x*z, z^2", &[(1, 2), (1, 1)]),
    ];
    for (ring, generators, expected) in cases {
        let found = check(&ideal(ring, generators));
        let numbers =
            Vec::from_iter(found.iter().map(|c| (c.degree().clone(), c.length().clone())));
        let expected = Vec::from_iter(expected.iter().map(|&(d, l)| (d.into(), l.into())));
        assert_eq!(numbers, expected, "{generators} in {ring}");
    }
}

#[test]
fn points_are_zeros_over_their_residue_fields() {
    for (ring, generators) in [
        ("QQ[x,y]", "(x^2 - 2)*(x - 1)^2, (y^2 - 3)*(y - x)"),
        ("ZZ/2[a,b]", "a^4 + a, b^8 + b"),
        ("ZZ/2(s,t)[x,y]", "x^2 - s, y^2 - t"),
        ("QQ[a]/(a^2+1)[x,y]", "x^4 + 1, y^2 - a*x*y"),
    ] {
        let (ideal, mut total) = (ideal(ring, generators), BigInt::ZERO);
        for root in roots(&ideal).unwrap() {
            let point = root.point().unwrap();
            for f in point.extend_ideal(root.prime()).unwrap().generators() {
                assert!(
                    point.field().is_zero(&f.evaluate(point.coordinates()).unwrap()),
                    "{point}"
                );
            }
            total += root.length() * root.degree();
        }
        assert_eq!(Some(total), ideal.colength().unwrap());
    }
}

#[test]
fn closures_of_monomial_ideals_are_the_same_in_other_coordinates() {
    let random = &mut Random::new(4);
    for (ring, bound, rounds) in [("QQ[x,y]", 5, 4), ("ZZ/2[x,y]", 5, 6), ("ZZ/32003[x,y,z]", 3, 6)]
    {
        let ring: PolyRing<DynField> = ring.parse().unwrap();
        let n = ring.variable_count();
        for _ in 0..rounds {
            let mut generators = Vec::from_iter(
                ring.variables()[..2].iter().map(|x| x.pow(2 + random.below(bound - 1) as u32)),
            );
            generators.push(
                ring.monomial(Vec::from_iter((0..n).map(|_| 1 + random.below(bound - 1) as u32)))
                    .unwrap(),
            );
            generators[0] = &generators[0] * ring.variables()[n - 1].pow(random.below(2) as u32);
            let (ideal, change) = (ring.ideal(generators).unwrap(), shear(&ring, random));
            let (moved, mut is_closed) = (change(&ideal), true);
            for exponent in [1, 2] {
                let closure = integral_closure_of_power(&ideal, exponent).unwrap();
                assert!(
                    equal(&integral_closure_of_power(&moved, exponent).unwrap(), &change(&closure)),
                    "{moved}"
                );
                is_closed &= equal(&closure, &ideal.power(exponent).unwrap());
            }
            // In n variables the first n - 1 powers of a monomial ideal decide (Reid, Roberts and Vitulli).
            assert_eq!(is_normal(&moved).unwrap(), is_closed, "{moved}");
            let f = ring
                .ideal([ring
                    .monomial(Vec::from_iter((0..n).map(|_| random.below(bound) as u32)))
                    .unwrap()])
                .unwrap();
            let expected =
                integral_closure_of_power(&ideal, 1).unwrap().contains_ideal(&f).unwrap();
            assert_eq!(is_integral_over(&change(&f).generators()[0], &moved).unwrap(), expected);
        }
    }
}

#[test]
fn refusals_name_the_cause() {
    let r = PolyRing::new(Rationals, ["x", "y"]).unwrap();
    let parse = |text| r.parse_ideal(text).unwrap();
    let along = |i, p| hilbert_samuel_multiplicity_along(&parse(i), &parse(p));
    for prime in ["x^2", "x*y", "1"] {
        assert_eq!(along("x^2*y", prime), Err(ComponentError::NotPrime));
    }
    for prime in ["x, y", "x - 1"] {
        assert_eq!(along("x^2, x*y", prime), Err(ComponentError::NotMinimal));
    }
    assert_eq!(along("x*(x - 1)^2, x*y^3", "x - 1, y"), Ok(6.into()));
    assert_eq!(roots(&parse("x")).unwrap_err(), ComponentError::NotZeroDimensional(1));
    assert_eq!(
        minimal_primes(&parse("x")).unwrap()[0].point().unwrap_err(),
        ComponentError::NotZeroDimensional(1)
    );
    assert_eq!(
        singularities(&r.parse("x^2*y").unwrap()).unwrap_err(),
        ComponentError::NotIsolated(1)
    );
    assert_eq!(is_normal(&ideal("QQ[x,y]/(x*y)", "x")), Err(ComponentError::QuotientRing));
    let control = Control::new().with_timeout(Duration::from_millis(20));
    assert!(
        radical_with(&parse("x^90 - y - 1, y^90 - x*y - 2"), &control)
            .unwrap_err()
            .limit()
            .is_some()
    );
}
