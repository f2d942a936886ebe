//! Mixed multiplicities against their definition, each other, and classical theorems.

use multirees::Result;
use multirees::multiplicity::MultiplicityError;
use multirees::prelude::*;

use crate::random::{Draw, prime};

fn all_routes<K: Field>(ideals: &[Ideal<K>]) -> Result<MixedMultiplicities, MultiplicityError> {
    let table = mixed_multiplicities(ideals);
    let proving = Control::new().with_certify(true);
    let routes = [MultiplicityStrategy::Rees, MultiplicityStrategy::GeneralElements];
    for options in routes.map(Options::new).into_iter().chain([proving.into()]) {
        assert_eq!(mixed_multiplicities_with(ideals, &options), table, "{ideals:?}");
    }
    table
}

/// The length of I^u J^v / I^(u+1) J^v, where the origin is the only zero of both.
fn length<K: Field>(i: &Ideal<K>, j: &Ideal<K>, u: u32, v: u32) -> Result<BigInt> {
    let colength =
        |u| Ok::<_, multirees::Error>(i.power(u)?.product(&j.power(v)?)?.colength()?.unwrap());
    Ok(colength(u + 1)? - colength(u)?)
}

#[test]
fn entries_are_the_growth_of_lengths_in_the_plane() -> Result<()> {
    for seed in 0..12 {
        let mut draw = Draw::new(prime(32003), 2, seed);
        let mut primary = |text| {
            draw.ring
                .parse_ideal(text)?
                .sum(&draw.ring.clone().ideal(draw.polynomials(1, 2, 3, false))?)
        };
        let (i, j) = (primary("x^3, y^2")?, primary("x^3, y^4")?);
        let table = all_routes(&[i.clone(), j.clone()])?;
        let corner = length(&i, &j, 4, 4)?;
        assert_eq!(table.get(&[1, 0]), Some(&(length(&i, &j, 5, 4)? - &corner)), "{i} {j}");
        assert_eq!(table.get(&[0, 1]), Some(&(length(&i, &j, 4, 5)? - &corner)), "{i} {j}");
    }
    Ok(())
}

#[test]
fn routes_agree_and_powers_scale_the_table() -> Result<()> {
    for seed in 0..36 {
        let mut draw = Draw::new(prime([2, 3, 32003][seed as usize % 3]), 3, seed);
        let graded = seed % 2 == 0;
        let ring =
            draw.ring.clone().modulo(draw.polynomials((seed % 4 > 1).into(), 2, 2, graded))?;
        let first = if seed % 5 == 0 {
            ring.parse_ideal("x, y^2 + x*z, z^2")?
        } else {
            ring.maximal_ideal()
        };
        let second = ring.ideal(draw.polynomials(2, 2, 2, graded))?;
        let Ok(table) = all_routes(&[first.clone(), second.clone()]) else { continue };
        let squared = mixed_multiplicities(&[first.clone(), second.power(2)?])?;
        let repeated =
            mixed_multiplicities(&[first.clone(), second.clone(), second.sum(&second)?])?;
        for (index, entry) in table.iter() {
            assert_eq!(squared.get(index), Some(&(entry << index[1])));
            assert_eq!(repeated.get(&[index[0], 0, index[1]]), Some(entry));
            assert_eq!(mixed_multiplicity(&[first.clone(), second.clone()], index)?, *entry);
        }
    }
    Ok(())
}

#[test]
fn routes_agree_on_several_ideals_of_forms_with_and_without_common_zeros() -> Result<()> {
    for seed in 0..48 {
        let mut draw = Draw::new(prime([2, 3, 32003][seed as usize % 3]), 3, seed);
        let ring =
            draw.ring.clone().modulo(draw.polynomials((seed % 4 == 3).into(), 2, 3, true))?;
        let mut ideals = vec![ring.maximal_ideal()];
        for _ in 0..2 + seed % 5 / 4 {
            let (count, degree) = (draw.number(1..=3), draw.number(1..=2));
            ideals.push(ring.ideal((0..count).map(|_| draw.polynomial(2, degree..=degree)))?);
        }
        if let Err(refusal) = all_routes(&ideals) {
            assert_eq!(refusal, MultiplicityError::DimensionZero);
        }
    }
    Ok(())
}

#[test]
fn forms_with_several_base_loci_have_the_table_of_their_polytopes() -> Result<()> {
    // The products of the forms that are cleared have degrees that 2, 3 and 5 divide.
    for p in [2, 3, 5, 32003] {
        let r = PolyRing::new(prime(p), ["x", "y", "z", "w"])?;
        let shear = RingMap::new(&r, &r, r.parse_list("x + y, y + z + w, z + w, w")?)?;
        let (mut monomial, mut sheared) = (Vec::new(), Vec::new());
        for text in ["x, y, z, w", "x^2, x*y, z*w", "y^3, z^3, x*y*w", "x, w"] {
            monomial.push(r.parse_ideal(text)?);
            let images = r.parse_list(text)?.into_iter().map(|f| shear.apply(&f).unwrap());
            sheared.push(r.ideal(images)?);
        }
        let by = |ideals, strategy| mixed_multiplicities_with(ideals, &Options::new(strategy));
        let expected = by(&monomial, MultiplicityStrategy::Polyhedral)?;
        assert_eq!(by(&sheared, MultiplicityStrategy::GeneralElements)?, expected, "modulo {p}");
    }
    Ok(())
}

#[test]
fn two_nets_of_quadrics_are_proved_to_have_bezout_numbers() -> Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d"])?;
    let ideals = [
        r.maximal_ideal(),
        r.parse_ideal("3*b*d + 6*d^2 + a^2, 4*b*d + 7*b^2 + 2*c^2, c*d + 9*a*c + b^2")?,
        r.parse_ideal("4*d^2 + b^2 + 9*a*c, 7*a*b + b*c + 4*c^2, 7*b*d + 6*b*c + 5*a*d")?,
    ];
    let table = mixed_multiplicities_with(&ideals, &Control::new().with_certify(true).into())?;
    for (index, entry) in table.iter() {
        // Three quadrics of one net meet only in its base points.
        let expected = if index[1..].contains(&3) { 0 } else { 8 >> index[0] };
        assert_eq!(*entry, expected.into(), "{index:?}");
    }
    Ok(())
}

#[test]
fn milnor_numbers_are_those_of_sections_and_survive_coordinate_changes() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let plane = PolyRing::new(Rationals, ["x", "y"])?;
    let section = RingMap::new(&r, &plane, plane.parse_list("x, y, 17*x - 29*y")?)?;
    let shear = RingMap::new(&r, &r, r.parse_list("x + z - 1, y - 2, z")?)?;
    // Brieskorn's formula, and p + q + r - 1 for the hyperbolic singularities.
    for (text, milnor) in [
        ("x^2 + y^3 + z^5", 8),
        ("x^3 + y^4 + z^4", 18),
        ("x^3 + y^3 + z^4 + x*y*z", 9),
        ("x^2 + y^3 + z^40 + x*y*z", 44),
    ] {
        let f = r.parse(text)?;
        let numbers = milnor_numbers(&f)?;
        assert_eq!(numbers.milnor_number(), Some(&milnor.into()));
        assert_eq!(Some(&numbers.sectional()[2]), milnor_number(&section.apply(&f)?)?.as_ref());
        assert_eq!(numbers.sectional()[1], (f.lowest_degree().unwrap() - 1).into());
        assert_eq!(milnor_numbers_at(&shear.apply(&f)?, &r.parse_constants("1, 2, 0")?)?, numbers);
    }
    Ok(())
}

#[test]
fn critical_loci_elsewhere_do_not_count() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    assert_eq!(milnor_numbers(&r.parse("(x^2 - y^19)*(x - 1)^2")?)?.to_string(), "(1, 1, 18)");
    assert_eq!(milnor_numbers(&r.parse("(y - x^2 - x^3)^2")?)?.to_string(), "(1, 0, infinite)");
    assert_eq!(milnor_number(&r.one())?, None);
    Ok(())
}

#[test]
fn euler_characteristics_of_smooth_curves_and_arrangements() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    for degree in 1..6i64 {
        let fermat = r.parse(&format!("x^{degree} + y^{degree} + z^{degree}"))?;
        assert_eq!(euler_characteristic(&fermat)?, (1 + (degree - 1) * (degree - 2)).into());
    }
    assert_eq!(euler_characteristic(&r.parse("x*y*z")?)?, 0.into());
    assert_eq!(euler_characteristic(&r.parse("x^3*y^2*z*(x + y + z)")?)?, 1.into());
    assert_eq!(euler_characteristic(&r.parse("x + y^2")?), Err(MultiplicityError::NotHomogeneous));
    Ok(())
}

#[test]
fn ideals_of_height_zero_and_rings_of_dimension_zero() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let plane_and_line = r.modulo(r.parse_list("x*z, y*z")?)?;
    let table = all_routes(&[plane_and_line.maximal_ideal(), plane_and_line.parse_ideal("z^2")?])?;
    assert_eq!((table.dimension(), table.to_string()), (1, "e(0, 0) = 1".to_owned()));
    let artinian = r.modulo(r.parse_list("x^2 - x^3, y^3, z")?)?;
    for options in [Options::default(), Options::new(MultiplicityStrategy::Rees)] {
        for ideal in [artinian.maximal_ideal(), artinian.parse_ideal("y")?, artinian.zero_ideal()] {
            assert_eq!(hilbert_samuel_multiplicity_with(&ideal, &options)?, 6.into());
        }
    }
    assert_eq!(all_routes(&[artinian.maximal_ideal()]), Err(MultiplicityError::DimensionZero));
    Ok(())
}

#[test]
fn refusals_name_the_cause() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (m, far) = (r.maximal_ideal(), r.modulo([r.parse("x - 1")?])?);
    for (ideals, error) in [
        (vec![], MultiplicityError::NoIdeals),
        (vec![r.parse_ideal("x*(y + 1), x^2 - x*y^3")?], MultiplicityError::NotPrimary),
        (vec![r.parse_ideal("x - 1, y")?, m.clone()], MultiplicityError::MissesPoint),
        (vec![far.maximal_ideal()], MultiplicityError::RingMissesPoint),
        (vec![m.clone(), r.zero_ideal()], MultiplicityError::DimensionZero),
    ] {
        assert_eq!(all_routes(&ideals), Err(error));
    }
    let wrong_sum = mixed_multiplicity(&[m.clone(), m], &[1, 1]).unwrap_err();
    assert_eq!(wrong_sum, MultiplicityError::Index { index: vec![1, 1], ideals: 2, sum: 1 });
    let frobenius = PolyRing::new(prime(3), ["x", "y"])?.parse("x^3 + y^6")?;
    assert_eq!(milnor_numbers(&frobenius), Err(MultiplicityError::ZeroJacobian));
    Ok(())
}

#[test]
fn degrees_too_high_for_general_elements_take_the_exact_route() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let curve = r.parse_ideal("x^10000000 + y^10000000, y^10000000 + z^10000000")?;
    let table = mixed_multiplicities(&[r.parse_ideal("x, y, z")?, curve])?;
    assert_eq!(table.get(&[1, 1]), Some(&10_000_000.into()), "the order of the ideal");
    Ok(())
}

/// Over a field of q elements every rational line is tangent to x^q y - x y^q, so all draws from
/// that field would agree on a wrong number.
#[test]
fn general_elements_come_from_a_field_larger_than_the_degrees() -> Result<()> {
    let general = MultiplicityOptions::new(MultiplicityStrategy::GeneralElements);
    for (p, k) in [(2, 1), (3, 4), (1031, 1), (2, 11), (16411, 1)] {
        let (field, q) = (DynField::finite(p, k, "a")?, p.pow(k as u32));
        let r = PolyRing::new(field, ["x", "y"])?;
        let ideal = r.parse_ideal(&format!("x^{q}*y - x*y^{q}, x^{}, y^{0}", q + 2))?;
        let entry = mixed_multiplicity_with(&[r.maximal_ideal(), ideal], &[0, 1], &general)?;
        assert_eq!(entry, (q + 1).into(), "{r}");
    }
    Ok(())
}

#[test]
fn general_elements_serve_high_degrees_in_every_field() -> Result<()> {
    let general = MultiplicityOptions::new(MultiplicityStrategy::GeneralElements);
    let (rationals, two) = (DynField::from(Rationals), DynField::finite(2, 1, "a")?);
    for field in
        [rationals.rational_functions(["t"])?, rationals, two.rational_functions(["t"])?, two]
    {
        let r = PolyRing::new(field, ["x", "y", "z"])?;
        let ideal = r.parse_ideal("x^3000 + y^3000, y^3000, z^3000")?;
        assert_eq!(hilbert_samuel_multiplicity_with(&ideal, &general)?, 27_000_000_000u64.into());
    }
    Ok(())
}
