//! Multiplicity sequences, local algebra and reductions.

use multirees::Result;
use multirees::multiplicity::{
    MultiplicityError, extended_rees_algebra_multiplicity, form_ring_multiplicity,
    have_same_integral_closure, hilbert_coefficients, is_equidimensional, is_joint_reduction,
    local_length, multiplicity_sequence_entry_with, rees_algebra_multiplicity, tangent_normal_cone,
};
use multirees::prelude::*;

use crate::random::{Draw, prime};

fn general(seed: u64) -> SequenceOptions {
    Options::new(SequenceStrategy::GeneralElements).with_control(Control::new().with_seed(seed))
}

#[test]
fn strategies_agree_and_powers_scale_the_sequence() -> Result<()> {
    for seed in 0..60 {
        let mut draw = Draw::new(prime([2, 3, 32003][seed as usize % 3]), 3, seed);
        let graded = seed % 2 == 0;
        let ring =
            draw.ring.clone().modulo(draw.polynomials((seed % 5 == 0).into(), 2, 2, graded))?;
        let ideal =
            ring.ideal(draw.polynomials(2 + seed % 4 / 3, 2, 2 + u64::from(graded), graded))?;
        let sequence =
            multiplicity_sequence_with(&ideal, &Options::new(SequenceStrategy::Hilbert))?;
        assert_eq!(multiplicity_sequence_with(&ideal, &general(seed))?, sequence, "{ideal:?}");
        assert_eq!(multiplicity_sequence(&ideal)?, sequence, "{ideal:?}");
        let squared = multiplicity_sequence(&ideal.power(2)?)?;
        for (i, c) in sequence.entries().iter().enumerate() {
            assert_eq!(squared.entries()[i], c << i, "{ideal:?}");
            assert_eq!(multiplicity_sequence_entry_with(&ideal, i, &general(seed + 1))?, *c);
        }
        let spread = analytic_spread_with(&ideal, &Options::new(SequenceStrategy::Hilbert))?;
        assert_eq!(analytic_spread_with(&ideal, &general(seed))?, spread, "{ideal:?}");
        assert_eq!(spread == sequence.dimension(), j_multiplicity(&ideal)? > BigInt::ZERO);
    }
    Ok(())
}

#[test]
fn every_seed_gives_the_same_answer_over_the_smallest_field() -> Result<()> {
    // No linear form over Z/2 is general for these three lines.
    let ideal = PolyRing::new(prime(2), ["x", "y"])?.parse_ideal("x^2*y*(x + y), x*y^3*(x + y)")?;
    let expected = multiplicity_sequence_with(&ideal, &Options::new(SequenceStrategy::Hilbert))?;
    for seed in 0..40 {
        assert_eq!(multiplicity_sequence_with(&ideal, &general(seed))?, expected);
    }
    Ok(())
}

#[test]
fn the_table_of_chen_kim_and_montano() -> Result<()> {
    let r = PolyRing::new(Rationals, ["a", "b", "c", "d", "e"])?;
    let relations = r.parse_ideal("a - b, c")?.product(&r.parse_ideal("c, d, e")?)?;
    let ideal = relations.quotient_ring().parse_ideal("a^2 - b*d, b^4, e^3")?;
    let table = hilbert_coefficients(&ideal)?;
    assert_eq!(table.row(3), [0, 0, 3, 12].map(BigInt::from));
    assert_eq!(table.row(2), [0, 0, 2].map(BigInt::from));
    assert_eq!(table.to_string().lines().nth(2), Some("3 |  .  .  3 12"));
    assert!(!is_equidimensional(ideal.ring())?);
    assert_eq!(
        multiplicity_sequence_with(&ideal, &general(0)),
        Err(MultiplicityError::NotEquidimensional)
    );
    Ok(())
}

#[test]
fn the_bigraded_ring_has_the_lengths_of_its_definition() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (m, ideal) = (r.maximal_ideal(), r.parse_ideal("x^2 - y^3, x*y^2 + x^4")?);
    let cone = tangent_normal_cone(&ideal)?;
    let series = hilbert_series(cone.ideal(), cone.grading())?;
    for (i, j) in [(0, 0), (2, 0), (1, 1), (3, 1), (2, 2)] {
        let length = |i| -> Result<_> {
            Ok(local_length(&m.power(i)?.product(&ideal.power(j)?)?.sum(&ideal.power(j + 1)?)?)?
                .unwrap())
        };
        assert_eq!(series.function(&[i.into(), j.into()])?, length(i + 1)? - length(i)?);
    }
    Ok(())
}

#[test]
fn local_rings_have_the_lengths_of_their_truncations() -> Result<()> {
    for seed in 0..40 {
        let mut draw = Draw::new(prime([2, 32003][seed as usize % 2]), 3, seed);
        let r = draw.ring.clone();
        let ideal = r.ideal(draw.polynomials(1 + seed % 3, 3, 4, false))?;
        let local = localize(&ideal)?;
        let cone = hilbert_series(&local.tangent_cone()?, &Grading::standard(3))?;
        assert_eq!(cone.numerator(), local.hilbert_series().numerator(), "{ideal}");
        for k in [0, 2, 5] {
            let length = ideal.sum(&r.maximal_ideal().power(k + 1)?)?.colength()?;
            assert_eq!(Some(local.hilbert_samuel_function(k)), length, "{ideal}");
        }
        assert_eq!(local.length(), local_length(&ideal)?, "{ideal}");
        let smaller = localize(&r.ideal(local.standard_basis()?)?)?;
        assert!(ideal.generators().iter().all(|f| smaller.is_zero(f).unwrap()), "{ideal}");
    }
    Ok(())
}

#[test]
fn reductions_are_those_that_keep_the_sequence() -> Result<()> {
    for seed in 0..24 {
        let mut draw = Draw::new(Rationals, 2 + seed as usize % 2, seed);
        let r = draw.ring.clone();
        let large = r.ideal((0..4).map(|_| draw.polynomial(1 + seed % 2, 2..=2)))?;
        let minimal = minimal_reduction(&large)?;
        assert_eq!(minimal.generators().len(), analytic_spread(&large)?, "{large}");
        assert!(have_same_integral_closure(&minimal, &large)? && is_reduction(&minimal, &large)?);
        let small = r.ideal(&large.generators()[..2])?;
        assert_eq!(
            have_same_integral_closure(&small, &large)?,
            is_reduction(&small, &large)?,
            "{large}"
        );
    }
    Ok(())
}

/// Goel, Roy and Verma, section 5.1. The length of a joint reduction is the mixed multiplicity.
#[test]
fn the_joint_reductions_of_the_briancon_speder_family() -> Result<()> {
    let r = PolyRing::new(RationalFunctions::new(Rationals, "t")?, ["x", "y", "z"])?;
    let x = r.parse("x")?;
    for (text, chosen, length) in
        [("z^5 + x*y^7 + x^15", [0, 2], 28), ("z^5 + t*y^6*z + x*y^7 + x^15", [1, 2], 26)]
    {
        let gradient = r.parse(text)?.gradient();
        let jacobian = r.ideal(&gradient)?;
        let list = |first: &Polynomial<_>| {
            let derivatives = chosen.map(|i| (gradient[i].clone(), jacobian.clone()));
            [&[(first.clone(), r.maximal_ideal())], &derivatives[..]].concat()
        };
        assert!(is_joint_reduction(&list(&x))? && !is_joint_reduction(&list(&x.pow(2)))?, "{text}");
        assert_eq!(
            local_length(&r.ideal(list(&x).into_iter().map(|(f, _)| f))?)?,
            Some(length.into())
        );
    }
    Ok(())
}

#[test]
fn blow_up_algebras_have_the_multiplicities_of_the_formulas() -> Result<()> {
    for seed in 0..16 {
        let mut draw = Draw::new(prime(32003), 2, seed);
        let r = draw.ring.clone();
        let ring = r.modulo((seed % 4 == 3).then(|| r.parse("x^2 - y^3").unwrap()))?;
        let ideals = (0..=seed % 2).map(|_| ring.ideal(draw.polynomials(2, 1 + seed / 8, 3, true)));
        let ideals = ideals.collect::<Result<Vec<_>, _>>()?;
        let rees = multi_rees(&ideals)?;
        assert_eq!(
            rees_algebra_multiplicity(&ideals)?,
            localize(rees.ideal())?.multiplicity(),
            "{ideals:?}"
        );
        let extended = localize(rees.extended()?.ideal())?.multiplicity();
        assert_eq!(extended_rees_algebra_multiplicity(&ideals)?, extended, "{ideals:?}");

        let with_primary = [ring.parse_ideal("x^2, y")?, ideals[0].clone()];
        let form_ring = multi_rees(&with_primary)?.associated_graded(0)?;
        let weights = form_ring.grading().degrees().iter().map(|degree| degree.iter().sum());
        let (algebra, variables) =
            (form_ring.ideal().quotient_ring(), form_ring.ideal().ambient().variables());
        let positive =
            variables.into_iter().zip(weights).filter(|(_, weight): &(_, i64)| *weight > 0);
        let direct = hilbert_samuel_multiplicity(&algebra.ideal(positive.map(|(t, _)| t))?)?;
        assert_eq!(form_ring_multiplicity(&with_primary)?, direct, "{with_primary:?}");
    }
    Ok(())
}

#[test]
fn tjurina_numbers_equal_milnor_numbers_just_for_weighted_forms() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    for (text, milnor, tjurina) in
        [("x^2 + y^3 + z^7", 12, 12), ("x^3 + y^4 + z^5 + x*y*z", 11, 10)]
    {
        let f = r.parse(text)?;
        assert_eq!(
            [milnor_number(&f)?, tjurina_number(&f)?],
            [milnor, tjurina].map(|n| Some(n.into()))
        );
    }
    Ok(())
}

#[test]
fn degenerate_input_has_its_documented_answer() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let (cone, point) =
        (r.modulo([r.parse("x*y - z^2")?])?, r.modulo(r.parse_list("x^2, y^3, z")?)?);
    for options in [Options::default(), Options::new(SequenceStrategy::Hilbert), general(0)] {
        assert_eq!(
            multiplicity_sequence_with(&cone.zero_ideal(), &options)?.to_string(),
            "(2, 0, 0)"
        );
        assert_eq!(analytic_spread_with(&cone.zero_ideal(), &options)?, 0);
        assert_eq!(
            multiplicity_sequence_with(&point.parse_ideal("y")?, &options)?.to_string(),
            "(6)"
        );
        assert_eq!(
            multiplicity_sequence_with(&r.parse_ideal("x - 1")?, &options),
            Err(MultiplicityError::UnitIdeal)
        );
    }
    for (relations, expected) in [
        ("x*y, x*z", false),
        ("x*y, x*z, y*z", true),
        ("x^2, x*y", true),
        ("x*(z - 1), y*(z - 1)", true),
    ] {
        assert_eq!(
            is_equidimensional(&r.modulo(r.parse_list(relations)?)?)?,
            expected,
            "{relations}"
        );
    }
    assert_eq!(
        is_reduction(&r.parse_ideal("x")?, &r.parse_ideal("y")?),
        Err(MultiplicityError::NotContained)
    );
    Ok(())
}
