//! Operations on ideals against textbook constructions and identities.

use multirees::groebner::*;
use multirees::poly::*;
use multirees::rings::*;

use crate::random::polynomial;

type Checked = Result<(), GroebnerError>;

/// Pairs of ideals, graded or not, in a polynomial ring or a quotient. The first has factors in
/// common with the second, so that quotients are not trivial.
fn pairs<K: Field>(field: K, seeds: u64) -> impl Iterator<Item = (Ideal<K>, Ideal<K>)> {
    let r = PolyRing::new(field, ["x", "y", "z"]).unwrap();
    (0..seeds).map(move |seed| {
        let random = &mut Random::new(seed);
        let mut draw = |degree| {
            let terms = 1 + random.below(2);
            polynomial(&r, random, terms, if seed % 2 == 0 { degree } else { 0 }..=degree)
        };
        let ring = r.modulo((seed % 3 == 0).then(|| draw(1) * draw(2))).unwrap();
        let (f, g) = (draw(1), draw(2));
        let first = ring.ideal([f.pow(2) * draw(1), &g * draw(2), &f * &g * draw(1)]).unwrap();
        (first, ring.ideal([f, g].into_iter().take(1 + seed as usize % 5 / 2)).unwrap())
    })
}

/// The same ideal with `extra(t)` added and t eliminated, by Buchberger's algorithm.
fn textbook<K: Field>(
    ideal: &Ideal<K>,
    generators: impl Fn(&dyn Fn(&Polynomial<K>) -> Polynomial<K>, Polynomial<K>) -> Vec<Polynomial<K>>,
) -> Result<Ideal<K>, GroebnerError> {
    let larger = PolyRing::new(ideal.ambient().coefficient_ring().clone(), ["t", "x", "y", "z"])?;
    let generators = generators(&|f| f.to_ring(&larger).unwrap(), larger.variable("t")?);
    let contraction = larger
        .ideal(generators)?
        .eliminate_with(&["t"], &Options::new(GroebnerStrategy::Buchberger))?;
    ideal.ring().ideal(contraction.generators())
}

fn check_operations<K: Field>(field: K, seeds: u64) -> Checked {
    for (i, j) in pairs(field, seeds) {
        let meet = textbook(&i, |embed, t| {
            let (first, second) = (i.lift(), j.lift());
            let first = first.generators().iter().map(|f| embed(f) * &t);
            first.chain(second.generators().iter().map(|f| embed(f) * (1 - &t))).collect()
        })?;
        assert!(i.intersection(&j)?.equals(&meet)?, "{i:?} {j}");
        assert!(meet.contains_ideal(&i.product(&j)?)? && i.sum(&j)?.contains_ideal(&j)?);

        let saturation = textbook(&i, |embed, t| {
            let sum =
                j.generators().iter().rev().fold(t.ring().zero(), |sum, f| (sum + embed(f)) * &t);
            i.lift().generators().iter().map(embed).chain([1 - sum]).collect()
        })?;
        for options in [Options::default(), Options::new(GroebnerStrategy::Buchberger)] {
            assert!(i.saturation_with(&j, &options)?.equals(&saturation)?, "{i:?} {j}");
        }

        let quotient = i.quotient(&j)?;
        assert!(i.contains_ideal(&quotient.product(&j)?)?);
        assert!(quotient.quotient(&j)?.equals(&i.quotient(&j.power(2)?)?)?, "{i:?} {j}");
        assert!(i.quotient(&j.power(6)?)?.equals(&saturation)?, "{i:?} {j}");
    }
    Ok(())
}

#[test]
fn intersections_quotients_and_saturations() -> Checked {
    check_operations(PrimeField::new(2).unwrap(), 60)?;
    check_operations(PrimeField::new(32003).unwrap(), 60)?;
    check_operations(Rationals, 30)
}

#[test]
fn minimal_generators_generate_and_none_is_redundant() -> Checked {
    for (i, j) in pairs(Rationals, 60).step_by(2) {
        let padded = i.sum(&j.product(&i)?)?.sum(&j.power(2)?)?.sum(&i)?;
        let minimal = padded.minimal_generators()?;
        assert_eq!(
            padded.minimal_generators_with(&Control::new().with_certify(true).into())?,
            minimal
        );
        assert!(i.ring().ideal(&minimal)?.equals(&padded)?);
        for (k, f) in minimal.iter().enumerate() {
            assert!(!i.ring().ideal(minimal[..k].iter().chain(&minimal[k + 1..]))?.contains(f)?);
        }
    }
    Ok(())
}

#[test]
fn kernels_with_shared_names_and_into_quotients() -> Checked {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let map = RingMap::new(&r, &r, r.parse_list("x^2 - 1, x^3 - x")?)?;
    assert_eq!(kernel(&map)?.to_string(), "ideal(x^3 + x^2 - y^2)");
    let circle = r.modulo([r.parse("x^2 + y^2 - 1")?])?;
    let squares = RingMap::new(&r, &r, r.parse_list("x^2, y^2")?)?;
    assert_eq!(circle.zero_ideal().preimage(&squares)?.to_string(), "ideal(x + y - 1)");
    Ok(())
}

#[test]
fn bad_operands_are_refused() -> Checked {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (plane, cross) = (r.maximal_ideal(), r.modulo([r.parse("x*y")?])?.maximal_ideal());
    assert_eq!(
        plane.sum(&cross).unwrap_err().to_string(),
        "mixed rings: expected QQ[x,y], found QQ[x,y]/(x*y)"
    );
    let other = PolyRing::new(Rationals, ["x"])?;
    assert!(matches!(
        plane.contains(&other.one()),
        Err(GroebnerError::Poly(PolyError::MixedRings { .. }))
    ));
    assert_eq!(plane.eliminate(&["z"]).unwrap_err(), PolyError::UnknownVariable("z".into()).into());
    assert_eq!(r.parse_ideal("x*y - 1")?.minimal_generators(), Err(GroebnerError::NotGraded));
    assert!(matches!(plane.power(u32::MAX), Err(GroebnerError::TooLarge(_))));

    let polynomials = UnivariateRing::new(PrimeField::new(5).unwrap(), "a").unwrap();
    let fake =
        SimpleExtension::assume_irreducible(&polynomials, polynomials.with_integers([0, 0, 1]))
            .unwrap();
    let ideal = PolyRing::new(fake, ["x"])?.parse_ideal("a*x + 1")?;
    assert_eq!(ideal.groebner_basis(), Err(GroebnerError::NotAField));
    Ok(())
}
