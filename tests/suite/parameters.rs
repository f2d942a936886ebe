//! Bases and multiplicities over fields of rational functions.

use multirees::Result;
use multirees::multiplicity::{
    exceptional_polynomial_of_milnor_numbers, exceptional_polynomial_of_multiplicities,
};
use multirees::prelude::*;
use multirees::rings::Random;

use crate::random::polynomial;

fn ring(text: &str) -> PolyRing<DynField> {
    text.parse().unwrap()
}

fn random_ideal(
    ring: &PolyRing<DynField>,
    seed: u64,
    least_degree: u64,
) -> Result<Ideal<DynField>> {
    let random = &mut Random::new(seed);
    Ok(ring.ideal((0..2 + seed % 2).map(|_| polynomial(ring, random, 3, least_degree..=2)))?)
}

/// The polynomials of `target` that arise when these integers are put for s and t.
fn at(
    list: &[Polynomial<DynField>],
    [s, t]: [i64; 2],
    target: &PolyRing<DynField>,
) -> Result<Vec<Polynomial<DynField>>> {
    let text = |f: &Polynomial<_>| {
        f.to_string().replace('s', &format!("({s})")).replace('t', &format!("({t})"))
    };
    Ok(list.iter().map(|f| target.parse(&text(f))).collect::<Result<_, _>>()?)
}

fn vanishes(f: &Polynomial<DynField>, point: &[i64]) -> Result<bool> {
    let field = f.ring().coefficient_ring();
    Ok(field.is_zero(&f.evaluate(&Vec::from_iter(point.iter().map(|&a| field.small_integer(a))))?))
}

#[test]
fn every_route_gives_buchbergers_basis() -> Result<()> {
    for base in ["QQ", "ZZ/2", "ZZ/3", "ZZ/32003", "ZZ/2147483629", "GF(4)", "QQ[a]/(a^2-2)"] {
        for (seed, order) in
            (0..6).zip([MonomialOrder::grevlex(), MonomialOrder::lex()].iter().cycle())
        {
            let r = ring(&format!("{base}(s,t)[x,y]")).with_order(order.clone())?;
            let basis = |options: GroebnerOptions| {
                Ok::<_, multirees::Error>(random_ideal(&r, seed, 0)?.groebner_basis_with(&options)?)
            };
            let expected = basis(GroebnerOptions::new(GroebnerStrategy::Buchberger))?;
            assert_eq!(basis(GroebnerOptions::default())?, expected, "{base} {seed}");
            assert_eq!(
                basis((&Control::new().with_certify(true)).into())?,
                expected,
                "{base} {seed}"
            );
            assert_eq!(random_ideal(&r, seed, 0)?.initial_ideal()?, expected.initial_ideal());
        }
    }
    Ok(())
}

#[test]
fn small_characteristic_has_a_modular_route() -> Result<()> {
    let control = Control::new();
    let ideal = ring("ZZ/2(t)[x,y]").parse_ideal("x^2 + t*y + 1, (t^2 + t)*x*y + x + t")?;
    assert_eq!(ideal.initial_ideal_with(&(&control).into())?.colength()?, Some(3.into()));
    assert_eq!(control.statistics().primes, 2);
    Ok(())
}

#[test]
fn nested_and_flat_fields_give_the_same_basis() -> Result<()> {
    let nested = RationalFunctions::new(RationalFunctions::new(Rationals, "s")?, "t")?;
    let (flat, nested) = (ring("QQ(s,t)[x,y,z]"), PolyRing::new(nested, ["x", "y", "z"])?);
    for seed in 0..6 {
        let ideal = random_ideal(&flat, seed, 0)?;
        let same = nested.parse_ideal(&ideal.to_string())?;
        assert_eq!(same.groebner_basis()?.to_string(), ideal.groebner_basis()?.to_string());
    }
    // Version 1 printed fractions inside fractions.
    let printed = "(1/s*t)/(t+(1/s)/(s+1))*x";
    assert_eq!(
        nested.parse(printed)?.to_string(),
        flat.parse("t*(s+1)/(s*t*(s+1)+1)*x")?.to_string()
    );
    Ok(())
}

#[test]
fn a_basis_specializes_outside_its_exceptional_polynomial() -> Result<()> {
    let mut counts = [0; 2];
    for (base, seed) in ["QQ", "ZZ/5"].into_iter().cycle().zip(0..12) {
        let (generic, special) =
            (ring(&format!("{base}(s,t)[x,y]")), ring(&format!("{base}[x,y]")));
        let ideal = random_ideal(&generic, seed, 0)?;
        let (basis, exceptional) = (ideal.groebner_basis()?, ideal.exceptional_polynomial()?);
        for point in (-3..=3).flat_map(|s| (-2..=2).map(move |t| [s, t])) {
            let is_exceptional = vanishes(&exceptional, &point)?;
            counts[usize::from(is_exceptional)] += 1;
            if !is_exceptional {
                let own =
                    special.ideal(at(ideal.generators(), point, &special)?)?.groebner_basis()?;
                assert_eq!(own.polynomials(), at(&basis, point, &special)?, "{ideal} at {point:?}");
            }
        }
    }
    assert!(counts[0] > counts[1] && counts[1] > 0, "{counts:?}");
    Ok(())
}

#[test]
fn multiplicities_are_generic_outside_their_exceptional_polynomial() -> Result<()> {
    let (generic, special) = (ring("QQ(s,t)[x,y]"), ring("QQ[x,y]"));
    let mut jumps = 0;
    for text in [
        "x^2 + s*y + y^3, t*x*y + x^3",
        "(x + s*y)^2, (t*x + y)^2, x^3, y^3",
        "s*x^2 + x^3, t*x*y + x*y^2",
    ] {
        let ideal = generic.parse_ideal(text)?;
        let exceptional = exceptional_polynomial_of_multiplicities(std::slice::from_ref(&ideal))?;
        let sequence = multiplicity_sequence(&ideal)?;
        for point in (-1..=2).flat_map(|s| (-1..=2).map(move |t| [s, t])) {
            let own =
                multiplicity_sequence(&special.ideal(at(ideal.generators(), point, &special)?)?)?;
            assert!(own == sequence || vanishes(&exceptional, &point)?, "{text} at {point:?}");
            jumps += usize::from(own != sequence);
        }
    }
    assert!(jumps > 0);
    Ok(())
}

#[test]
fn the_briancon_speder_family_is_exceptional_at_zero() -> Result<()> {
    let f = ring("QQ(t)[x,y,z]").parse("z^5 + t*y^6*z + x*y^7 + x^15")?;
    let exceptional = exceptional_polynomial_of_milnor_numbers(&f)?;
    assert!(vanishes(&exceptional, &[0])? && !vanishes(&exceptional, &[1])?, "{exceptional}");
    Ok(())
}
